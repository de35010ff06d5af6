// Combining takes three walks over the parts: one to find the type and length, one to copy the
// items, and if any part has a name, one to name them.

#include "base/vectors/combine.h"
#include "base/factors/factor.h"
#include "base/numbers/classes.h"
#include "base/numbers/durations.h"
#include "base/vectors/items.h"
#include "core/builtin.h"
#include "core/coerce.h"

typedef struct {
    ArlType type;
    size_t length;
    bool has_names;
    bool has_non_factor;
} Survey;

// A vector that is being filled from the left.
typedef struct {
    ArlVector *vector;
    size_t filled;
} Output;

// How many items a part gives when it is not taken further apart. A call or a function is one.
static size_t item_count(ArlValue part) {
    return arl_type_of(part) <= ARL_TYPE_LIST ? arl_length(part) : 1;
}

static void survey_part(Survey *survey, ArlValue part, bool recursive) {
    ArlType type = arl_type_of(part);
    if (type <= ARL_TYPE_LIST && arl_stored_vector(part) && ARL_VECTOR(part)->attributes) {
        survey->has_names |= arl_names(ARL_VECTOR(part)) != NULL;
    }
    if (recursive && type == ARL_TYPE_LIST) {
        arl_check_stack();
        const ArlVector *list = arl_view(part);
        for (size_t i = 0; i < arl_size(list); i++) {
            survey_part(survey, list->values[i], true);
        }
        return;
    }
    survey->type = arl_higher_type(survey->type, type < ARL_TYPE_LIST ? type : ARL_TYPE_LIST);
    survey->length += item_count(part);
    survey->has_non_factor = survey->has_non_factor || !arl_is_factor(part);
}

// Adds the parts that are no lists, at any depth.
static void add_leaves(ArlListBuilder *leaves, size_t count, const ArlValue *parts) {
    arl_check_stack();
    for (size_t i = 0; i < count; i++) {
        if (arl_type_of(parts[i]) == ARL_TYPE_LIST) {
            add_leaves(leaves, arl_length(parts[i]), arl_view(parts[i])->values);
        } else {
            arl_list_add(leaves, parts[i]);
        }
    }
}

static ArlVector *joined_factors(size_t count, const ArlValue *parts) {
    ArlListBuilder leaves = {0};
    add_leaves(&leaves, count, parts);
    const ArlVector *factors = arl_view(arl_list_finish(&leaves));
    return arl_join_factors(arl_size(factors), factors->values);
}

static void copy_part(Output *output, ArlValue part, bool recursive) {
    ArlType type = arl_type_of(part);
    ArlType wanted = arl_vector_type(output->vector);
    bool is_scalar = arl_is_atomic_type(type) && !arl_stored_vector(part);
    if (type > ARL_TYPE_LIST || (is_scalar && (type == wanted || wanted == ARL_TYPE_LIST))) {
        arl_set_item(output->vector, output->filled++, part);
        return;
    }
    const ArlVector *items = arl_view(part);
    if (recursive && type == ARL_TYPE_LIST) {
        arl_check_stack();
        for (size_t i = 0; i < arl_size(items); i++) {
            copy_part(output, items->values[i], true);
        }
        return;
    }
    arl_copy_items(output->vector, output->filled, arl_coerce(items, wanted));
    output->filled += arl_size(items);
}

// The items under the nearest tag. One that has no name of its own is named after the tag: "tag" if
// it is alone, and otherwise "tag1", "tag2" by its place.
typedef struct {
    ArlValue prefix; // the tags so far, joined by dots; or ARL_UNBOUND
    size_t start;
    bool is_numbered;
} Scope;

static bool is_tag(ArlValue tag) {
    return tag != ARL_UNBOUND && arl_text_length(tag) > 0;
}

static ArlValue qualified(ArlValue prefix, ArlValue tag) {
    return prefix == ARL_UNBOUND ? tag
                                 : arl_string(arl_format("%s.%s", arl_text(prefix), arl_text(tag)));
}

// The items that no deeper tag claims.
static size_t untagged_count(ArlValue part, bool recursive) {
    if (!recursive || arl_type_of(part) != ARL_TYPE_LIST) {
        return item_count(part);
    }
    arl_check_stack();
    const ArlVector *list = arl_view(part);
    const ArlVector *tags = arl_names(list);
    size_t count = 0;
    for (size_t i = 0; i < arl_size(list); i++) {
        count += tags && is_tag(tags->values[i]) ? 0 : untagged_count(list->values[i], true);
    }
    return count;
}

static void name_item(Output *names, ArlValue tag, Scope scope) {
    ArlValue *name = &names->vector->values[names->filled++];
    if (is_tag(tag)) {
        *name = qualified(scope.prefix, tag);
    } else if (scope.is_numbered) {
        *name =
            arl_string(arl_format("%s%zu", arl_text(scope.prefix), names->filled - scope.start));
    } else if (scope.prefix != ARL_UNBOUND) {
        *name = scope.prefix;
    }
}

static void name_part(Output *names, ArlValue part, ArlValue tag, Scope scope, bool recursive) {
    arl_check_stack();
    if (is_tag(tag)) {
        scope = (Scope){qualified(scope.prefix, tag), names->filled,
                        untagged_count(part, recursive) != 1};
    }
    if (arl_type_of(part) > ARL_TYPE_LIST) {
        name_item(names, ARL_UNBOUND, scope);
        return;
    }
    const ArlVector *items = arl_view(part);
    const ArlVector *tags = arl_names(items);
    for (size_t i = 0; i < arl_size(items); i++) {
        ArlValue inner_tag = tags ? tags->values[i] : ARL_UNBOUND;
        if (recursive && arl_vector_type(items) == ARL_TYPE_LIST) {
            name_part(names, items->values[i], inner_tag, scope, true);
        } else {
            name_item(names, inner_tag, scope);
        }
    }
}

static ArlVector *joined_items(size_t count, const ArlValue *parts, Survey survey, bool recursive,
                               bool may_extend) {
    // Growing the first part in place of copying it makes building by (c v x) amortised O(1).
    bool extends = may_extend && !recursive && count > 1 && arl_has_type(parts[0], survey.type);
    Output output = {.filled = extends ? arl_length(parts[0]) : 0};
    output.vector = extends
                        ? arl_extend(ARL_VECTOR(arl_share(parts[0])), survey.length - output.filled)
                        : arl_new_vector(survey.type, survey.length);
    for (size_t i = extends; i < count; i++) {
        copy_part(&output, parts[i], recursive);
    }
    return output.vector;
}

ArlValue arl_combine(size_t count, const ArlValue *parts, const ArlValue *tags, ArlCombining how) {
    Survey survey = {.has_names = tags != NULL};
    for (size_t i = 0; i < count; i++) {
        survey_part(&survey, parts[i], how.recursive);
    }
    if (survey.type == ARL_TYPE_NULL) {
        return ARL_NIL;
    }
    bool is_named = how.use_names && survey.has_names && survey.length > 0;

    ArlVector *result = survey.has_non_factor
                            ? joined_items(count, parts, survey, how.recursive, !is_named)
                            : joined_factors(count, parts);
    if (is_named) {
        Output names = {arl_new_vector(ARL_TYPE_CHARACTER, survey.length), 0};
        for (size_t i = 0; i < count; i++) {
            name_part(&names, parts[i], tags ? tags[i] : ARL_UNBOUND, (Scope){0}, how.recursive);
        }
        arl_set_names(result, names.vector);
    }
    return arl_finish(result);
}

ArlValue arl_unlist(const ArlVector *list, ArlCombining how) {
    const ArlVector *names = arl_names(list);
    ArlValue joined = arl_combine(arl_size(list), list->values, names ? names->values : NULL, how);
    // Only c keeps the order of factors.
    return arl_is_factor(joined)
               ? arl_with_attribute(joined, ARL_SYMBOL("class"), arl_string("factor"))
               : joined;
}

static bool is_plain_list(ArlValue v) {
    return arl_type_of(v) == ARL_TYPE_LIST && !arl_attributes(v);
}

// A keyword on #nil gives the result no names, unless it is the first argument.
static const ArlValue *effective_tags(const ArlCall *call) {
    for (int i = 0; call->dot_names && i < call->dot_count; i++) {
        if (call->dot_names[i] != ARL_UNBOUND && (i == 0 || call->dots[i] != ARL_NIL)) {
            return call->dot_names;
        }
    }
    return NULL;
}

static ArlValue join_arguments(const ArlCall *call) {
    ArlCombining how = {arl_has_arg(call, 0) && arl_arg_flag(call, 0, false),
                        !arl_has_arg(call, 1) || arl_arg_flag(call, 1, true)};
    if (call->dot_count == 2 && !call->dot_names && !how.recursive &&
        is_plain_list(call->dots[0]) && is_plain_list(call->dots[1])) {
        return arl_list_append(arl_share(call->dots[0]), arl_share(call->dots[1]));
    }
    return arl_combine((size_t)call->dot_count, call->dots, effective_tags(call), how);
}

ARL_BUILTIN(c, "(c ... (recursive #f) (use.names #t))", ARL_PURE,
            "Join the items of the arguments into one vector of the highest type among them, or "
            "into a list if one is no atomic vector. Keywords become names.\n"
            "@examples (length (c 1 (c 2 3))) ; => 3L\n"
            "(c (list 1) 2) ; => (1 2)") {
    if (call->dot_count > 0 && arl_has_class(call->dots[0]) && arl_is_temporal(call->dots[0])) {
        return arl_reduce_classes(call, join_arguments, ARL_BY_PLACE);
    }
    return join_arguments(call);
}

ARL_BUILTIN(unlist, "(unlist x (recursive #t) (use.names #t))", ARL_PURE,
            "Join the elements of a list, and of the lists inside it, into one vector. Nested "
            "names are joined by dots.\n"
            "@examples (sum (unlist (list 1 (list 2 3)))) ; => 6") {
    if (arl_type_of(call->args[0]) != ARL_TYPE_LIST) {
        return call->args[0];
    }
    return arl_unlist(arl_view(call->args[0]),
                      (ArlCombining){arl_arg_flag(call, 1, true), arl_arg_flag(call, 2, true)});
}

ARL_BUILTIN(base_append, "(append x values (after (length x)))", ARL_PURE,
            "Insert values into x after a position, by default at the end.\n"
            "@examples (base::append (list 1 3) 2 :after 1) ; => (1 2 3)") {
    const ArlVector *x = arl_arg_view(call, 0);
    double after = arl_arg_double(call, 2, (double)arl_size(x));
    if (!(after >= 0)) {
        arl_arg_error(call, 2, "a position or 0");
    }
    ArlValue parts[] = {call->args[0], call->args[1], ARL_NIL};
    if (after < (double)arl_size(x)) {
        size_t cut = (size_t)after;
        parts[0] = arl_select(x, arl_position_range(0, cut));
        parts[2] = arl_select(x, arl_position_range(cut, arl_size(x) - cut));
    }
    return arl_combine(parts[2] == ARL_NIL ? 2 : 3, parts, NULL, (ArlCombining){.use_names = true});
}
