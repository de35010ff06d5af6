// Vectors as sets: matching, duplicates, union and its kin.

#include "base/factors/factor.h"
#include "base/frames/frame.h"
#include "base/matrices/matrix.h"
#include "base/vectors/combine.h"
#include "base/vectors/hashing.h"
#include "core/builtin.h"
#include "core/coerce.h"

static const ArlVector *items_arg(const ArlCall *call, int index) {
    if (arl_type_of(call->args[index]) > ARL_TYPE_LIST) {
        arl_arg_error(call, index, "a vector or a list");
    }
    return arl_view(call->args[index]);
}

// Items are compared in the higher of their types, and the elements of lists as text.
static ArlPositions match(const ArlVector *items, const ArlVector *table) {
    items = arl_decoded(items);
    table = arl_decoded(table);
    ArlType type = arl_higher_type(arl_vector_type(items), arl_vector_type(table));
    type = type == ARL_TYPE_LIST ? ARL_TYPE_CHARACTER : type;
    return arl_match_items(arl_coerce(items, type), arl_coerce(table, type));
}

static ArlVector *membership(const ArlVector *items, const ArlVector *table, bool if_present) {
    ArlPositions found = match(items, table);
    ArlVector *answers = arl_new_vector(ARL_TYPE_LOGICAL, found.count);
    for (size_t i = 0; i < found.count; i++) {
        answers->integers[i] = (found.at[i] != ARL_NOWHERE) == if_present;
    }
    return answers;
}

ARL_BUILTIN(match, "(match x table (nomatch NA_integer_))", ARL_PURE,
            "For each item of x, its first position in table, or nomatch.\n"
            "@examples (match \"c\" (c \"a\" \"b\" \"c\")) ; => 3L") {
    ArlVector *numbers = arl_position_numbers(match(items_arg(call, 0), items_arg(call, 1)));
    if (arl_has_arg(call, 2)) {
        int32_t nomatch = arl_resize(arl_arg_vector(call, 2, ARL_TYPE_INTEGER), 1)->integers[0];
        for (size_t i = 0; i < arl_size(numbers); i++) {
            numbers->integers[i] =
                numbers->integers[i] == ARL_NA_INT ? nomatch : numbers->integers[i];
        }
    }
    return arl_finish(numbers);
}

ARL_BUILTIN(in, "(%in% x table)", ARL_PURE,
            "Whether each item of x occurs in table.\n@examples (%in% 2 (c 1 2 3)) ; => #t") {
    ArlValue x = call->args[0];
    if (arl_is_string(x) && arl_has_type(call->args[1], ARL_TYPE_CHARACTER)) {
        const ArlVector *table = ARL_VECTOR(call->args[1]);
        size_t i = 0;
        while (i < arl_size(table) && !arl_string_equal(x, table->values[i])) {
            i++;
        }
        return arl_bool(i < arl_size(table));
    }
    return arl_finish(membership(items_arg(call, 0), items_arg(call, 1), true));
}

// Marks with `if_repeated` each item that equals an earlier one, or from the last a later one.
static ArlVector *repetition(const ArlVector *items, bool from_last, bool if_repeated) {
    ArlPositions first = arl_first_occurrences(items);
    ArlPositions keeper = arl_position_range(0, first.count);
    for (size_t i = 0; from_last && i < first.count; i++) {
        keeper.at[first.at[i]] = (int32_t)i;
    }
    ArlVector *marks = arl_new_vector(ARL_TYPE_LOGICAL, first.count);
    for (size_t i = 0; i < first.count; i++) {
        marks->integers[i] = ((size_t)keeper.at[first.at[i]] != i) == if_repeated;
    }
    return marks;
}

static ArlValue distinct(const ArlVector *items, bool from_last) {
    if (arl_vector_type(items) == ARL_TYPE_NULL) {
        return ARL_NIL;
    }
    ArlVector *result = arl_gather(items, arl_true_positions(repetition(items, from_last, false)));
    arl_keep_kind(result, items);
    return arl_finish(result);
}

static bool compares_rows(ArlValue x) {
    return arl_dimension_count(x) == 2 && !arl_inherits(x, "table");
}

ARL_BUILTIN(unique, "(unique x (fromLast #f))", ARL_PURE,
            "The items of x without repeats or names, each at its first place or its last; or the "
            "distinct rows of a matrix or data frame.\n"
            "@examples (unique (list 1 2 1)) ; => (1 2)") {
    const ArlVector *x = items_arg(call, 0);
    bool from_last = arl_arg_flag(call, 1, false);
    if (arl_is_data_frame(call->args[0])) {
        const ArlVector *keys = arl_frame_row_keys(call->args[0]);
        return arl_frame_rows(call->args[0],
                              arl_true_positions(repetition(keys, from_last, false)));
    }
    if (!compares_rows(call->args[0])) {
        return distinct(x, from_last);
    }
    ArlMatrix matrix = arl_matrix_of(x);
    const ArlVector *is_kept = repetition(arl_matrix_lines(&matrix, ARL_ROWS), from_last, false);
    return arl_matrix_part(&matrix, arl_true_positions(is_kept),
                           arl_position_range(0, matrix.axes[ARL_COLUMNS].count));
}

ARL_BUILTIN(duplicated, "(duplicated x (fromLast #f))", ARL_PURE,
            "Whether each item or row of x equals an earlier one, or with fromLast a later one.\n"
            "@examples (which (duplicated (c \"a\" \"b\" \"a\"))) ; => 3L") {
    const ArlVector *x = items_arg(call, 0);
    bool from_last = arl_arg_flag(call, 1, false);
    x = arl_is_data_frame(call->args[0]) ? arl_frame_row_keys(call->args[0]) : x;
    if (!compares_rows(call->args[0])) {
        return arl_finish(repetition(x, from_last, true));
    }
    ArlMatrix matrix = arl_matrix_of(x);
    ArlVector *marks = repetition(arl_matrix_lines(&matrix, ARL_ROWS), from_last, true);
    arl_set_names(marks, matrix.axes[ARL_ROWS].names);
    return arl_finish(marks);
}

static ArlValue joined(const ArlVector *a, const ArlVector *b) {
    return arl_combine(2, (ArlValue[]){arl_finish(a), arl_finish(b)}, NULL, (ArlCombining){0});
}

static const ArlVector *set_arg(const ArlCall *call, int index) {
    return arl_decoded(items_arg(call, index));
}

ARL_BUILTIN(union, "(union x y)", ARL_PURE,
            "The distinct items of x and then of y.\n"
            "@examples (union (list 1 2) (list 3 1)) ; => (1 2 3)") {
    return distinct(arl_view(joined(set_arg(call, 0), set_arg(call, 1))), false);
}

// A list keeps its names.
static ArlValue distinct_members(const ArlVector *x, const ArlVector *y, bool if_present) {
    ArlVector *is_kept = membership(x, y, if_present);
    const ArlVector *is_first = repetition(x, false, false);
    for (size_t i = 0; i < arl_size(x); i++) {
        is_kept->integers[i] &= is_first->integers[i];
    }
    bool is_list = arl_vector_type(x) == ARL_TYPE_LIST;
    return arl_select(is_list ? x : arl_bare(x), arl_true_positions(is_kept));
}

ARL_BUILTIN(intersect, "(intersect x y)", ARL_PURE,
            "The distinct items of x that are also in y.\n"
            "@examples (intersect (c 1 2) (c 2 3)) ; => 2") {
    if (call->args[0] == ARL_NIL || call->args[1] == ARL_NIL) {
        return ARL_NIL;
    }
    const ArlVector *y = set_arg(call, 1);
    const ArlVector *common = arl_view(distinct_members(set_arg(call, 0), y, true));
    ArlType type = arl_higher_type(arl_vector_type(common), arl_vector_type(y));
    return arl_finish(arl_coerce(arl_size(common) > 0 ? common : arl_bare(common), type));
}

ARL_BUILTIN(setdiff, "(setdiff x y)", ARL_PURE,
            "The distinct items of x that are not in y.\n"
            "@examples (setdiff (c 1 2) (c 2 3)) ; => 1") {
    return distinct_members(set_arg(call, 0), set_arg(call, 1), false);
}
