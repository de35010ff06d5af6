// Making factors. Items are hashed first, so that only the distinct ones are sorted and written.

#include "base/factors/factor.h"
#include "base/text/arguments.h"
#include "base/vectors/hashing.h"
#include "base/vectors/ordering.h"

typedef struct {
    const ArlVector *items;
    ArlPositions first;     // for each item, where it first occurs
    ArlPositions distinct;  // those places, in the order of their items
    const ArlVector *texts; // of the items there
} Census;

static bool holds_single_items(const ArlVector *list) {
    for (size_t i = 0; i < arl_size(list); i++) {
        if (!arl_is_atomic_type(arl_type_of(list->values[i])) || arl_length(list->values[i]) != 1) {
            return false;
        }
    }
    return true;
}

static Census take_census(ArlValue v, bool is_sorted) {
    ArlType type = arl_type_of(v);
    if (type > ARL_TYPE_LIST ||
        (type == ARL_TYPE_LIST &&
         (is_sorted ? arl_length(v) > 1 : !holds_single_items(arl_view(v))))) {
        arl_error("the items of a factor must be an atomic vector, not %s", arl_describe(v));
    }
    Census census = {.items = v == ARL_NIL ? arl_new_vector(ARL_TYPE_CHARACTER, 0) : arl_view(v)};
    census.first = arl_first_occurrences(census.items);
    census.distinct = arl_fixed_positions(census.first);
    if (is_sorted && type != ARL_TYPE_LIST) {
        arl_order_by(&census.distinct, census.items, (ArlOrdering){.na_place = ARL_NA_LAST});
    }
    census.texts = arl_as_text(arl_select(census.items, census.distinct));
    return census;
}

static ArlPositions codes_among(const Census *census, const ArlVector *levels) {
    ArlPositions found = arl_match_items(census->texts, levels);
    ArlPositions codes = arl_new_positions(census->first.count);
    for (size_t i = 0; i < found.count; i++) {
        codes.at[census->distinct.at[i]] = found.at[i];
    }
    for (size_t i = 0; i < codes.count; i++) {
        codes.at[i] = codes.at[census->first.at[i]];
    }
    return codes;
}

static const ArlVector *without(const ArlVector *strings, const ArlVector *excluded) {
    ArlPositions found = arl_match_items(strings, excluded);
    ArlPositions kept = {found.at, 0};
    for (size_t i = 0; i < found.count; i++) {
        if (found.at[i] == ARL_NOWHERE) {
            kept.at[kept.count++] = (int32_t)i;
        }
    }
    return arl_gather(strings, kept);
}

static const ArlVector *distinct(const ArlVector *strings) {
    return arl_gather(strings, arl_distinct_positions(strings));
}

static ArlValue finish_factor(const Census *census, ArlPositions codes, const ArlVector *levels,
                              bool is_ordered) {
    ArlVector *factor = arl_new_factor(codes, levels, is_ordered);
    arl_set_names(factor, arl_names(census->items));
    return arl_finish(factor);
}

ArlValue arl_factor_without(ArlValue v, const ArlVector *excluded) {
    Census census = take_census(v, true);
    // Doubles that differ past 15 digits share a level.
    const ArlVector *levels = without(distinct(census.texts), excluded);
    return finish_factor(&census, codes_among(&census, levels), levels, arl_inherits(v, "ordered"));
}

ArlValue arl_as_factor(ArlValue v) {
    return arl_is_factor(v) ? v : arl_factor_without(v, arl_view(arl_na_string()));
}

enum { X, LEVELS, LABELS, EXCLUDE, ORDERED };

// Levels with the same label become one, which changes the codes.
static const ArlVector *relabelled(const ArlCall *call, size_t level_count, ArlPositions codes) {
    const ArlVector *labels = arl_as_text(call->args[LABELS]);
    if (arl_size(labels) == level_count) {
        const ArlVector *levels = distinct(labels);
        const int32_t *new_code = arl_match_items(labels, levels).at;
        for (size_t i = 0; i < codes.count; i++) {
            codes.at[i] = codes.at[i] == ARL_NOWHERE ? ARL_NOWHERE : new_code[codes.at[i]];
        }
        return levels;
    }
    if (arl_size(labels) != 1) {
        arl_call_error(call, "invalid 'labels'; length %zu should be 1 or %zu", arl_size(labels),
                       level_count);
    }
    ArlVector *numbered = arl_new_vector(ARL_TYPE_CHARACTER, level_count);
    for (size_t i = 0; i < level_count; i++) {
        numbered->values[i] = arl_string(arl_format("%s%zu", arl_text(labels->values[0]), i + 1));
    }
    return numbered;
}

static void refuse_repeats(const ArlCall *call, const ArlVector *levels) {
    ArlPositions first = arl_first_occurrences(levels);
    for (size_t i = 0; i < first.count; i++) {
        if ((size_t)first.at[i] != i) {
            arl_call_error(call, "factor level [%zu] is duplicated", i + 1);
        }
    }
}

ARL_BUILTIN(factor, "(factor (x #nil) (levels sorted) (labels levels) (exclude NA) (ordered #f))",
            ARL_PURE,
            "The items of x as codes for some levels, by default its distinct items in order. An "
            "item that is no level, or is in exclude, becomes NA. labels renames the levels.\n"
            "@examples (as.list (levels (factor (c \"b\" \"a\" \"b\")))) ; => (\"a\" \"b\")") {
    ArlValue x = arl_arg_or(call, X, ARL_NIL);
    bool has_levels = arl_has_arg(call, LEVELS);
    Census census = take_census(x, !has_levels);
    const ArlVector *levels =
        without(has_levels ? arl_as_text(call->args[LEVELS]) : distinct(census.texts),
                arl_as_text(arl_arg_or(call, EXCLUDE, ARL_NA)));
    ArlPositions codes = codes_among(&census, levels);
    if (arl_has_arg(call, LABELS)) {
        levels = relabelled(call, arl_size(levels), codes);
    } else if (has_levels) {
        refuse_repeats(call, levels);
    }
    return finish_factor(&census, codes, levels,
                         arl_arg_flag(call, ORDERED, arl_inherits(x, "ordered")));
}

ARL_BUILTIN(as_factor, "(as.factor x)", ARL_PURE,
            "A factor as it is, with its unused levels; any other vector as factor gives it.\n"
            "@examples (nlevels (as.factor (c 5 7 5))) ; => 2L") {
    return arl_as_factor(call->args[0]);
}

ARL_BUILTIN(levels, "(levels x)", ARL_PURE,
            "The strings that the codes of a factor stand for; #nil for a value without levels.\n"
            "@examples (levels (factor (c \"a\" \"a\"))) ; => \"a\"") {
    return arl_attribute(call->args[0], ARL_SYMBOL("levels"));
}

ARL_BUILTIN(nlevels, "(nlevels x)", ARL_PURE,
            "How many levels x has, used or not.\n"
            "@examples (nlevels (factor \"a\" (c \"a\" \"b\"))) ; => 2L") {
    return arl_integer((int32_t)arl_length(arl_attribute(call->args[0], ARL_SYMBOL("levels"))));
}
