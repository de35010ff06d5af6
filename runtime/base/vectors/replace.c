// Copies of a value with a part replaced: [<-, [[<- and $<-. Only an environment changes in place.

#include "base/factors/factor.h"
#include "base/frames/frame.h"
#include "base/operators.h"
#include "base/vectors/hashing.h"
#include "base/vectors/subscript.h"
#include "core/builtin.h"
#include "core/coerce.h"
#include "core/env.h"
#include "core/hand_over.h"

// All attributes outlive a change of length, but for those that describe the old shape.
static void keep_shapeless_attributes(ArlVector *fresh, const ArlVector *old) {
    for (const ArlAttribute *each = old->attributes; each; each = each->next) {
        if (!arl_is_shape_attribute(each->name)) {
            arl_set_attribute(fresh, each->name, each->value);
        }
    }
}

// A copy to write into, of a type and a length no less than the vector's.
static ArlVector *writable(const ArlVector *vector, ArlType type, size_t length) {
    vector = arl_coerce(vector, type);
    if (length <= arl_size(vector)) {
        return arl_copy_vector(vector);
    }
    ArlVector *grown = arl_resize(vector, length);
    keep_shapeless_attributes(grown, vector);
    return grown;
}

// Names the items that a subscript of names has added after the first `old_length`.
static void name_new_items(ArlVector *fresh, size_t old_length, const ArlSubscript *subscript) {
    if (!subscript->names || arl_size(fresh) == old_length) {
        return;
    }
    const ArlVector *old = arl_names(fresh);
    ArlVector *names =
        old ? arl_copy_vector(old) : arl_new_vector(ARL_TYPE_CHARACTER, arl_size(fresh));
    for (size_t i = 0; i < subscript->positions.count; i++) {
        names->values[subscript->positions.at[i]] = subscript->names->values[i];
    }
    arl_set_names(fresh, names);
}

static ArlValue without_elements(const ArlVector *list, ArlPositions doomed) {
    ArlVector *mask = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(list));
    for (size_t i = 0; i < arl_size(list); i++) {
        mask->integers[i] = true;
    }
    for (size_t i = 0; i < doomed.count; i++) {
        if (doomed.at[i] != ARL_NOWHERE && (size_t)doomed.at[i] < arl_size(list)) {
            mask->integers[doomed.at[i]] = false;
        }
    }
    ArlPositions kept = arl_true_positions(mask);
    if (kept.count == arl_size(list)) {
        return arl_finish(arl_copy_vector(list));
    }
    if (kept.count == 0 && arl_vector_type(list) == ARL_TYPE_CALL) {
        return ARL_NIL;
    }
    ArlVector *result = arl_gather(list, kept);
    const ArlVector *names = arl_names(list);
    arl_set_names(result, names ? arl_gather(names, kept) : NULL);
    keep_shapeless_attributes(result, list);
    return arl_finish(result);
}

// Stores the items, recycled. Every replacement in a vector, list or call ends here, so this is
// where a class that restricts or encodes its items has its say.
static ArlValue with_items(const ArlVector *vector, const ArlSubscript *subscript,
                           const ArlVector *items) {
    if (arl_is_factor((ArlValue)vector)) {
        items = arl_encoded(items, (ArlValue)vector);
    }
    ArlType type = arl_higher_type(arl_vector_type(vector), arl_vector_type(items));
    ArlVector *result = writable(vector, type, subscript->extent);
    items = arl_coerce(items, type);
    for (size_t i = 0, j = 0; i < subscript->positions.count; i++) {
        if (subscript->positions.at[i] != ARL_NOWHERE) {
            arl_copy_item(result, (size_t)subscript->positions.at[i], items, j);
        } else if (arl_size(items) > 1) {
            arl_error("NAs are not allowed in subscripted assignments");
        }
        j = j + 1 == arl_size(items) ? 0 : j + 1;
    }
    name_new_items(result, arl_size(vector), subscript);
    return arl_finish(result);
}

static const ArlVector *list_of_one(ArlValue element) {
    ArlVector *list = arl_new_vector(ARL_TYPE_LIST, 1);
    list->values[0] = element;
    return list;
}

// What [<- stores: the items of a vector, or into a list any other value whole.
static const ArlVector *replacement_items(const ArlVector *vector, ArlValue value) {
    if (arl_type_of(value) <= ARL_TYPE_LIST) {
        return arl_view(value);
    }
    if (arl_is_atomic_type(arl_vector_type(vector))) {
        arl_error("incompatible types: %s vector cannot hold %s",
                  arl_type_name(arl_vector_type(vector)), arl_describe(value));
    }
    return list_of_one(value);
}

static ArlSubscript resolve_target(const ArlVector *vector, int count, const ArlValue *indices) {
    if (count > 1) {
        return (ArlSubscript){.positions = arl_resolve_block(vector, count, indices).cells};
    }
    return count == 1 ? arl_resolve_subscript(vector, indices[0])
                      : (ArlSubscript){.positions = arl_position_range(0, arl_size(vector))};
}

static ArlValue with_subset(ArlValue x, int count, const ArlValue *indices, ArlValue value) {
    if (arl_is_data_frame(x)) {
        return arl_frame_with_subset(x, count, indices, value);
    }
    const ArlVector *vector = arl_subsettable(x);
    const ArlVector *items = replacement_items(vector, value);
    bool is_alike =
        x == ARL_NIL || arl_type_of(value) == arl_type_of(x) || arl_type_of(value) == ARL_TYPE_LIST;
    if (arl_size(vector) == 0 && arl_size(items) == 0 && is_alike) {
        return x;
    }
    ArlSubscript subscript = resolve_target(vector, count, indices);
    if (value == ARL_NIL && arl_vector_type(vector) >= ARL_TYPE_LIST && count < 2) {
        return without_elements(writable(vector, arl_vector_type(vector), subscript.extent),
                                subscript.positions);
    }
    if (subscript.positions.count > 0 && arl_size(items) == 0) {
        arl_error("replacement has length zero");
    }
    if (subscript.positions.count > 0 && subscript.positions.count % arl_size(items) != 0) {
        const char *message = "number of items to replace is not a multiple of replacement length";
        if (count > 1) {
            arl_error("%s", message);
        }
        arl_warning("%s", message);
    }
    return with_items(vector, &subscript, items);
}

// What [[<- stores: a single item into an atomic vector, and anything whole into a list.
static const ArlVector *replacement_element(const ArlVector *vector, ArlValue value) {
    if (!arl_is_atomic_type(arl_vector_type(vector))) {
        return list_of_one(value);
    }
    const ArlVector *items = replacement_items(vector, value);
    if (arl_size(items) != 1) {
        arl_error("%s", arl_size(items) == 0 ? "replacement has length zero"
                                             : "more elements supplied than there are to replace");
    }
    return arl_vector_type(items) == ARL_TYPE_LIST ? list_of_one(value) : items;
}

static ArlValue with_element_at(const ArlVector *vector, int32_t position, ArlValue value) {
    ArlSubscript subscript = {.positions = {&position, 1}, .extent = (size_t)position + 1};
    return with_items(vector, &subscript, replacement_element(vector, value));
}

static ArlValue with_single(const ArlVector *vector, ArlValue index, ArlValue value) {
    int32_t position = arl_plain_position(index);
    position = position == ARL_NOWHERE ? arl_resolve_single(vector, index) : position;
    if (value == ARL_NIL && !arl_is_atomic_type(arl_vector_type(vector))) {
        return arl_vector_type(vector) == ARL_TYPE_NULL
                   ? ARL_NIL
                   : without_elements(vector, (ArlPositions){&position, 1});
    }
    if (position != ARL_NOWHERE) {
        return with_element_at(vector, position, value);
    }
    ArlValue name = arl_subscript_name(index);
    if (name == ARL_UNBOUND) {
        arl_error("[[<- cannot replace the element at an NA position");
    }
    position = (int32_t)arl_size(vector);
    ArlSubscript subscript = {{&position, 1}, arl_size(vector) + 1, arl_view(name)};
    return with_items(vector, &subscript, replacement_element(vector, value));
}

static ArlValue with_element_on_path(ArlValue x, const ArlVector *path, size_t level,
                                     ArlValue value) {
    arl_check_stack();
    ArlValue index = arl_item(path, level);
    if (level + 1 < arl_size(path)) {
        ArlValue inner = arl_is_list(x) ? arl_element(x, index) : ARL_NIL;
        if (inner == ARL_NIL) {
            arl_error("no such index at level %zu", level + 1);
        }
        value = with_element_on_path(inner, path, level + 1, value);
    }
    return arl_with_element(x, index, value);
}

// One more element at the end of a plain list or vector, in amortised O(1); or ARL_UNBOUND.
static ArlValue try_append(ArlValue x, int32_t position, ArlValue value) {
    ArlType type = arl_type_of(x);
    if (position == ARL_NOWHERE || !arl_is_vector_type(type) || arl_attributes(x) ||
        (size_t)position != arl_length(x) || value == ARL_NIL) {
        return ARL_UNBOUND;
    }
    if (type == ARL_TYPE_LIST) {
        return arl_list_append(arl_share(x), ARL_LIST(value));
    }
    if (arl_type_of(value) != type || arl_length(value) != 1 || arl_attributes(value)) {
        return ARL_UNBOUND;
    }
    ArlVector *longer = arl_extend(arl_view(arl_share(x)), 1);
    arl_set_item(longer, (size_t)position, value);
    return arl_finish(longer);
}

ArlValue arl_with_element(ArlValue x, ArlValue index, ArlValue value) {
    if (arl_is_env(x)) {
        arl_env_define(arl_env(x), arl_binding_name(index), value);
        return x;
    }
    ArlValue appended = try_append(x, arl_plain_position(index), value);
    if (appended != ARL_UNBOUND) {
        return appended;
    }
    const ArlVector *path = arl_stored_vector(index);
    if (path && arl_size(path) > 1 && arl_is_atomic_type(arl_vector_type(path)) && arl_is_list(x)) {
        return with_element_on_path(x, path, 0, value);
    }
    return arl_is_data_frame(x) ? arl_frame_with_column(x, index, value)
                                : with_single(arl_subsettable(x), index, value);
}

// The value is the argument of that name, or else the last one. Gives the number of subscripts.
static int split_off_value(const ArlCall *call, ArlValue *value) {
    if (arl_has_arg(call, 1)) {
        *value = call->args[1];
        return call->dot_count;
    }
    if (call->dot_count == 0) {
        arl_call_error(call, "argument \"value\" is missing");
    }
    *value = call->dots[call->dot_count - 1];
    return call->dot_count - 1;
}

// Whether the value would be a column of a data frame that has columns of its own.
static bool nests_columns(ArlValue x, ArlValue value) {
    if (arl_attributes(value) == NULL || !arl_is_data_frame(x)) {
        return false;
    }
    ArlValue dim = arl_attribute(value, ARL_SYMBOL("dim"));
    return arl_is_data_frame(value) ||
           (dim != ARL_NIL && (size_t)arl_view(dim)->integers[0] != arl_length(value));
}

static ArlValue replace_element(const ArlCall *call, ArlValue x, ArlValue index, ArlValue value) {
    return nests_columns(x, value) ? arl_hand_over(call, "a matrix or a data frame as one column")
                                   : arl_with_element(x, index, value);
}

ARL_BUILTIN(with_subset, "([<- x ... (value last))", ARL_PURE,
            "A copy of x with the part that the subscripts pick replaced by value, recycled. "
            "Writing past the end grows it, and #nil deletes from a list.\n"
            "@examples ([<- (list 1 2 3) (c 1 3) 0) ; => (0 2 0)") {
    if (arl_indexes_array(call)) {
        return arl_hand_over_array(call);
    }
    ArlValue value = ARL_NIL;
    int count = split_off_value(call, &value);
    if (count == 1 && arl_is_atomic_type(arl_type_of(value)) && !arl_stored_vector(value)) {
        ArlValue appended = try_append(call->args[0], arl_plain_position(call->dots[0]), value);
        if (appended != ARL_UNBOUND) {
            return appended;
        }
    }
    return with_subset(call->args[0], count, call->dots, value);
}

ARL_BUILTIN(with_element, "([[<- x ... (value last))", ARL_PURE,
            "A copy of x with one element replaced or added; #nil deletes from a list. An "
            "environment is changed in place.\n"
            "@examples ([[<- (list 1 2) 2 \"b\") ; => (1 \"b\")") {
    if (arl_indexes_array(call)) {
        return arl_hand_over_array(call);
    }
    ArlValue value = ARL_NIL;
    int count = split_off_value(call, &value);
    if (count == 0) {
        arl_call_error(call, "the subscript is missing");
    }
    if (count == 1) {
        return replace_element(call, call->args[0], call->dots[0], value);
    }
    if (arl_is_data_frame(call->args[0])) {
        return arl_frame_with_cell(call->args[0], count, call->dots, value);
    }
    const ArlVector *matrix = arl_subsettable(call->args[0]);
    return with_element_at(matrix, arl_resolve_cell(matrix, count, call->dots), value);
}

ARL_BUILTIN(with_field, "($<- x name value)", ARL_PURE,
            "A copy of a list with the element of exactly this name replaced or added; #nil "
            "deletes it. A bare symbol is the name itself. An environment is changed in place.\n"
            "@examples ($ ($<- (list :a 1) b 2) \"b\") ; => 2") {
    ArlValue x = call->args[0];
    ArlValue name = arl_arg_name(call, 1);
    if (arl_is_atomic_type(arl_type_of(x))) {
        arl_warning("Coercing LHS to a list");
        x = arl_finish(arl_coerce(arl_view(x), ARL_TYPE_LIST));
    }
    return replace_element(call, x, name, call->args[2]);
}

// All changes are made in one copy. Of several with one name, the first counts.
static ArlValue modified_list(ArlValue list, const ArlVector *changes) {
    arl_check_stack();
    const ArlVector *names = arl_names(changes);
    if (!names) {
        return list;
    }
    const ArlVector *old = arl_view(list);
    const ArlVector *old_names = arl_names(old) ? arl_names(old) : arl_slice(names, 0, 0);
    const int32_t *place = arl_match_items(names, old_names).at;
    const int32_t *first = arl_first_occurrences(names).at;
    ArlVector *values = arl_copy_vector(changes);
    ArlVector *is_stored = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(names));
    ArlPositions doomed = {arl_new_positions(arl_size(names)).at, 0};
    for (size_t i = 0; i < arl_size(names); i++) {
        if ((size_t)first[i] != i || arl_text_length(names->values[i]) == 0) {
            continue;
        }
        ArlValue value = changes->values[i];
        ArlValue earlier = place[i] == ARL_NOWHERE ? ARL_NIL : old->values[place[i]];
        is_stored->integers[i] = value != ARL_NIL;
        if (value == ARL_NIL) {
            doomed.at[doomed.count++] = place[i];
        } else if (arl_type_of(earlier) == ARL_TYPE_LIST && arl_type_of(value) == ARL_TYPE_LIST) {
            values->values[i] = modified_list(earlier, arl_view(value));
        }
    }
    ArlPositions stored = arl_true_positions(is_stored);
    ArlSubscript subscript = arl_resolve_subscript(old, arl_finish(arl_gather(names, stored)));
    return without_elements(arl_view(with_items(old, &subscript, arl_gather(values, stored))),
                            doomed);
}

ARL_BUILTIN(modifyList, "(modifyList x val)", ARL_PURE,
            "A copy of the list x with the named elements of val put in. Lists under one name are "
            "merged in turn, and #nil deletes.\n"
            "@examples ($ (modifyList (list :a 1) (list :a 2)) \"a\") ; => 2") {
    for (int i = 0; i < 2; i++) {
        if (arl_type_of(call->args[i]) != ARL_TYPE_LIST) {
            arl_arg_error(call, i, "a list");
        }
    }
    return modified_list(call->args[0], arl_view(call->args[1]));
}
