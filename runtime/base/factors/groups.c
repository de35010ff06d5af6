// Grouping is a counting sort of positions, so it takes time in proportion to items and groups.

#include "base/factors/groups.h"
#include "base/frames/frame.h"
#include "base/vectors/apply.h"
#include "base/vectors/combine.h"
#include "core/coerce.h"
#include "core/hand_over.h"
#include <string.h>

static ArlPositions zero_positions(size_t count) {
    ArlPositions zeros = arl_new_positions(count);
    memset(zeros.at, 0, count * sizeof *zeros.at);
    return zeros;
}

static void add_factor(ArlGrouping *grouping, ArlValue factor, size_t level_count) {
    ArlPositions codes = arl_factor_codes(factor);
    ArlPositions groups = grouping->group_of;
    if (codes.count == 0 && groups.count > 0) {
        arl_error("group length is 0 but data length > 0");
    }
    if (grouping->group_count * level_count > ARL_MAX_LENGTH) {
        arl_error("the factors have more than %d combinations of levels", ARL_MAX_LENGTH);
    }
    int32_t stride = (int32_t)grouping->group_count;
    for (size_t i = 0, j = 0; i < groups.count; i++, j = j + 1 == codes.count ? 0 : j + 1) {
        bool is_lost = groups.at[i] == ARL_NOWHERE || codes.at[j] == ARL_NOWHERE;
        groups.at[i] = is_lost ? ARL_NOWHERE : groups.at[i] + stride * codes.at[j];
    }
    grouping->group_count *= level_count;
}

ArlGrouping arl_grouping(const ArlVector *factors, size_t length) {
    ArlGrouping grouping = {zero_positions(length), 1,
                            arl_new_vector(ARL_TYPE_LIST, arl_size(factors))};
    for (size_t i = 0; i < arl_size(factors); i++) {
        ArlValue factor = arl_as_factor(factors->values[i]);
        const ArlVector *levels = arl_factor_levels(factor);
        grouping.levels->values[i] = arl_finish(levels);
        add_factor(&grouping, factor, arl_size(levels));
    }
    arl_set_names(grouping.levels, arl_names(factors));
    return grouping;
}

ArlVector *arl_group_sizes(const ArlGrouping *grouping) {
    ArlVector *sizes = arl_new_vector(ARL_TYPE_INTEGER, grouping->group_count);
    for (size_t i = 0; i < grouping->group_of.count; i++) {
        if (grouping->group_of.at[i] != ARL_NOWHERE) {
            sizes->integers[grouping->group_of.at[i]]++;
        }
    }
    return sizes;
}

void arl_shape_by_groups(ArlVector *cells, const ArlGrouping *grouping) {
    ArlVector *dimnames = arl_copy_vector(grouping->levels);
    ArlVector *dim = arl_new_vector(ARL_TYPE_INTEGER, arl_size(dimnames));
    for (size_t axis = 0; axis < arl_size(dim); axis++) {
        dim->integers[axis] = (int32_t)arl_length(dimnames->values[axis]);
        dimnames->values[axis] = dim->integers[axis] > 0 ? dimnames->values[axis] : ARL_NIL;
    }
    arl_set_attribute(cells, ARL_SYMBOL("dim"), arl_finish(dim));
    arl_set_attribute(cells, ARL_SYMBOL("dimnames"), arl_finish(dimnames));
}

// The rows of a data frame are its items.
static size_t item_count(const ArlVector *x) {
    return arl_is_data_frame((ArlValue)x) ? arl_row_count((ArlValue)x) : arl_size(x);
}

static ArlValue items_at(const ArlVector *x, ArlPositions positions) {
    return arl_is_data_frame((ArlValue)x) ? arl_frame_rows((ArlValue)x, positions)
                                          : arl_select(x, positions);
}

// A list of the items of x in each group.
static ArlVector *parts_of(const ArlVector *x, const ArlGrouping *grouping, const int32_t *sizes) {
    ArlPositions ends = arl_new_positions(grouping->group_count);
    for (size_t group = 0, start = 0; group < ends.count; start += (size_t)sizes[group++]) {
        ends.at[group] = (int32_t)start;
    }
    ArlPositions sorted = arl_new_positions(grouping->group_of.count);
    for (size_t i = 0; i < sorted.count; i++) {
        if (grouping->group_of.at[i] != ARL_NOWHERE) {
            sorted.at[ends.at[grouping->group_of.at[i]]++] = (int32_t)i;
        }
    }
    ArlVector *parts = arl_new_vector(ARL_TYPE_LIST, ends.count);
    for (size_t group = 0; group < ends.count; group++) {
        int32_t *members = sorted.at + ends.at[group] - sizes[group];
        parts->values[group] = items_at(x, (ArlPositions){members, (size_t)sizes[group]});
    }
    return parts;
}

static const ArlVector *arg_items(const ArlCall *call, int index) {
    if (!arl_is_vector_type(arl_type_of(call->args[index]))) {
        arl_arg_error(call, index, "a vector or a list");
    }
    return arl_view(call->args[index]);
}

static const ArlVector *arg_factors(const ArlCall *call, int index) {
    ArlValue given = call->args[index];
    if (arl_type_of(given) == ARL_TYPE_LIST && arl_length(given) == 0) {
        arl_arg_error(call, index, "a factor or a list of them");
    }
    return arl_view(arl_type_of(given) == ARL_TYPE_LIST ? given : ARL_LIST(given));
}

static const ArlVector *group_names(const ArlGrouping *grouping, const char *separator) {
    const ArlVector *names = arl_view(grouping->levels->values[0]);
    for (size_t axis = 1; axis < arl_size(grouping->levels); axis++) {
        const ArlVector *levels = arl_view(grouping->levels->values[axis]);
        ArlVector *longer = arl_new_vector(ARL_TYPE_CHARACTER, arl_size(names) * arl_size(levels));
        for (size_t i = 0; i < arl_size(longer); i++) {
            longer->values[i] =
                arl_string(arl_format("%s%s%s", arl_text(names->values[i % arl_size(names)]),
                                      separator, arl_text(levels->values[i / arl_size(names)])));
        }
        names = longer;
    }
    return names;
}

ARL_BUILTIN(split, "(split x f (drop #f) (sep \".\"))", ARL_PURE,
            "A list of the items or rows of x for each level of f, which is recycled. A list of "
            "factors gives each combination, named with sep. drop leaves out the empty groups.\n"
            "@examples ($ (split (list 1 2 3) (c \"a\" \"b\" \"a\")) \"a\") ; => (1 3)") {
    const ArlVector *x = arg_items(call, 0);
    const ArlVector *factors = arg_factors(call, 1);
    ArlGrouping grouping = arl_grouping(factors, item_count(x));
    for (size_t i = 0; i < arl_size(factors); i++) {
        size_t period = arl_length(factors->values[i]);
        if (period > 0 && item_count(x) % period != 0) {
            arl_warning("data length is not a multiple of split variable");
        }
    }
    const ArlVector *sizes = arl_group_sizes(&grouping);
    ArlVector *parts = parts_of(x, &grouping, sizes->integers);
    arl_set_names(parts, group_names(&grouping, arl_arg_text(call, 3, ".")));
    return arl_arg_flag(call, 2, false) ? arl_select(parts, arl_true_positions(sizes))
                                        : arl_finish(parts);
}

// The results of the groups that have items, in place among the others.
static ArlVector *spread(const ArlCall *call, const ArlVector *results, ArlPositions used,
                         size_t group_count) {
    bool simplifies = arl_arg_flag(call, 4, true);
    for (size_t i = 0; i < arl_size(results); i++) {
        simplifies = simplifies && arl_length(results->values[i]) == 1;
    }
    const ArlVector *filler = arl_view(ARL_LIST(ARL_NIL));
    if (simplifies) {
        results = arl_view(arl_unlist(results, (ArlCombining){0}));
        filler = arl_resize(arl_view(arl_arg_or(call, 3, ARL_NA)), 1);
    }
    ArlType type = arl_higher_type(arl_vector_type(results), arl_vector_type(filler));
    results = arl_coerce(results, type);
    ArlVector *cells = arl_gather(arl_coerce(filler, type), zero_positions(group_count));
    for (size_t i = 0; i < used.count; i++) {
        arl_copy_item(cells, (size_t)used.at[i], results, i);
    }
    return cells;
}

ARL_BUILTIN(tapply, "(tapply X INDEX (FUN #nil) ... (default NA) (simplify #t))", ARL_PURE,
            "The result of FUN on the items of X for each level of a factor, or as a matrix for a "
            "list of two. An empty group gives default. Without FUN, the group of each item.\n"
            "@examples ([[ (tapply (c 1 2 4) (c \"a\" \"b\" \"a\") sum) \"a\") ; => 5") {
    const ArlVector *x = arg_items(call, 0);
    const ArlVector *factors = arg_factors(call, 1);
    for (size_t i = 0; i < arl_size(factors); i++) {
        if (arl_length(factors->values[i]) != arl_size(x)) {
            arl_call_error(call, "arguments must have same length");
        }
    }
    if (arl_size(factors) > 2) {
        return arl_hand_over(call, "an array of %zu dimensions", arl_size(factors));
    }
    ArlGrouping grouping = arl_grouping(factors, item_count(x));
    if (arl_arg_or(call, 2, ARL_NIL) == ARL_NIL) {
        return arl_finish(arl_position_numbers(grouping.group_of));
    }
    const ArlVector *sizes = arl_group_sizes(&grouping);
    ArlPositions used = arl_true_positions(sizes);
    const ArlVector *parts = arl_gather(parts_of(x, &grouping, sizes->integers), used);
    ArlVector *cells = spread(call, arl_apply_to_each(call, 2, parts), used, grouping.group_count);
    arl_shape_by_groups(cells, &grouping);
    return arl_finish(cells);
}
