// Choosing items by their place or by a test: rev, head, tail, which and ifelse.

#include "base/frames/frame.h"
#include "base/matrices/matrix.h"
#include "core/builtin.h"
#include "core/coerce.h"
#include "core/hand_over.h"
#include <math.h>

ARL_BUILTIN(rev, "(rev x)", ARL_PURE,
            "The items of x from last to first.\n@examples (rev (list 1 2 3)) ; => (3 2 1)") {
    const ArlVector *x = arl_arg_view(call, 0);
    ArlPositions backwards = arl_reversed_positions(arl_size(x));
    return arl_is_data_frame(call->args[0]) ? arl_frame_columns(call->args[0], backwards)
                                            : arl_select(x, backwards);
}

enum { USUAL_COUNT = 6 };

// The first or last n of `length` positions; for a negative n, all but the others.
static ArlPositions end_positions(double n, size_t length, bool is_tail) {
    double wanted = n < 0 ? fmax((double)length + n, 0) : fmin(n, (double)length);
    size_t count = (size_t)(is_tail ? ceil(wanted) : wanted);
    return arl_position_range(is_tail ? length - count : 0, count);
}

// Names the rows or columns as print would, so that the last ones still show where they stood.
static const ArlVector *place_labels(size_t count, int axis) {
    ArlVector *labels = arl_new_vector(ARL_TYPE_CHARACTER, count);
    int width = (int)log10((double)count + 0.5) + 1 + (int)sizeof "[,]" - 1;
    for (size_t i = 0; i < count; i++) {
        labels->values[i] =
            arl_string(axis == ARL_ROWS ? arl_format("%*s", width, arl_format("[%zu,]", i + 1))
                                        : arl_format("[,%zu]", i + 1));
    }
    return labels;
}

// What to keep of one of two axes. n may hold a count for the columns too, and NA keeps all.
static bool cuts_axis(const ArlCall *call, int axis, size_t length, bool is_tail,
                      ArlPositions *kept) {
    const ArlVector *counts = arl_has_arg(call, 1) ? arl_arg_vector(call, 1, ARL_TYPE_DOUBLE)
                                                   : arl_view(arl_double(USUAL_COUNT));
    if (arl_size(counts) == 0 || arl_size(counts) > 2) {
        arl_arg_error(call, 1, "one number or two");
    }
    bool is_cut = (size_t)axis < arl_size(counts) && !isnan(counts->doubles[axis]);
    *kept = end_positions(is_cut ? counts->doubles[axis] : (double)length, length, is_tail);
    return is_cut;
}

static ArlValue frame_end(const ArlCall *call, bool is_tail) {
    ArlValue x = call->args[0];
    ArlPositions kept;
    if (cuts_axis(call, ARL_COLUMNS, arl_length(x), is_tail, &kept)) {
        x = arl_frame_columns(x, kept);
    }
    return cuts_axis(call, ARL_ROWS, arl_row_count(x), is_tail, &kept) ? arl_frame_rows(x, kept)
                                                                       : x;
}

static ArlValue matrix_end(const ArlCall *call, bool is_tail) {
    ArlMatrix x = arl_arg_matrix(call, 0);
    ArlPositions kept[2];
    for (int axis = ARL_ROWS; axis <= ARL_COLUMNS; axis++) {
        size_t length = x.axes[axis].count;
        bool is_cut = cuts_axis(call, axis, length, is_tail, &kept[axis]);
        if (is_tail && is_cut && !x.axes[axis].names) {
            x.axes[axis].names = place_labels(length, axis);
            ArlVector *labelled = arl_slice(x.items, 0, arl_size(x.items));
            labelled->attributes = x.items->attributes;
            x.items = arl_view(arl_finish_matrix(labelled, x.axes[ARL_ROWS], x.axes[ARL_COLUMNS]));
        }
    }
    return arl_matrix_part(&x, kept[ARL_ROWS], kept[ARL_COLUMNS]);
}

static ArlValue take_end(const ArlCall *call, bool is_tail) {
    if (arl_is_deep_array(call->args[0])) {
        return arl_hand_over_array(call);
    }
    if (arl_is_data_frame(call->args[0])) {
        return frame_end(call, is_tail);
    }
    if (arl_dimension_count(call->args[0]) == 2) {
        return matrix_end(call, is_tail);
    }
    const ArlVector *x = arl_arg_view(call, 0);
    return arl_select_undropped(
        x, end_positions(arl_arg_double(call, 1, USUAL_COUNT), arl_size(x), is_tail));
}

ARL_BUILTIN(head, "(head x (n 6))", ARL_PURE,
            "The first n items or rows of x; for a negative n, all but that many at the end.\n"
            "@examples (head (list 1 2 3) 2) ; => (1 2)") {
    return take_end(call, false);
}

ARL_BUILTIN(tail, "(tail x (n 6))", ARL_PURE,
            "The last n items or rows of x; for a negative n, all but that many at the start.\n"
            "@examples (tail (list 1 2 3) -1) ; => (2 3)") {
    return take_end(call, true);
}

static ArlValue named_numbers(ArlPositions positions, const ArlVector *names) {
    ArlVector *numbers = arl_position_numbers(positions);
    arl_set_names(numbers, names ? arl_gather(names, positions) : NULL);
    return arl_finish(numbers);
}

// A matrix with a row for each true cell, which holds its place along each axis.
static ArlValue true_cells(const ArlCall *call, bool uses_names) {
    static const char *const headings[] = {"row", "col", "dim1"};
    ArlMatrix x = arl_arg_matrix(call, 0);
    ArlPositions found = arl_true_positions(x.items);
    ArlAxis rows = {.count = found.count};
    ArlAxis columns = {.count = arl_dimension_count(call->args[0])};
    ArlPositions places = arl_new_positions(arl_cell_count(rows, columns));
    int32_t height = (int32_t)x.axes[ARL_ROWS].count;
    for (size_t i = 0; i < places.count; i++) {
        places.at[i] = i < found.count ? found.at[i] % height : found.at[i - found.count] / height;
    }
    if (uses_names) {
        const ArlVector *names = x.axes[ARL_ROWS].names;
        rows.names = names ? arl_gather(names, (ArlPositions){places.at, found.count}) : NULL;
        columns.names =
            arl_view(arl_strings(columns.count, headings + (columns.count == 2 ? 0 : 2)));
    }
    return arl_finish_matrix(arl_position_numbers(places), rows, columns);
}

ARL_BUILTIN(which, "(which x (arr.ind #f) (useNames #t))", ARL_PURE,
            "The positions at which a logical vector is true; with arr.ind, the rows and columns "
            "at which a matrix is.\n"
            "@examples (which (c #f #t NA)) ; => 2L") {
    if (arl_type_of(call->args[0]) != ARL_TYPE_LOGICAL) {
        arl_arg_error(call, 0, "logical");
    }
    if (arl_arg_flag(call, 1, false) && arl_dimension_count(call->args[0]) > 0) {
        return true_cells(call, arl_arg_flag(call, 2, true));
    }
    const ArlVector *x = arl_view(call->args[0]);
    return named_numbers(arl_true_positions(x), arl_arg_flag(call, 2, true) ? arl_names(x) : NULL);
}

// The first item that is largest when multiplied by the sign.
static inline ArlValue which_extreme(const ArlCall *call, double sign) {
    const ArlVector *x = arl_arg_vector(call, 0, ARL_TYPE_DOUBLE);
    int32_t best = ARL_NOWHERE;
    // NaN at first, which the first number replaces.
    double largest = NAN;
    for (size_t i = 0; i < arl_size(x); i++) {
        double item = sign * x->doubles[i];
        if (__builtin_expect_with_probability(!(item <= largest), false, 0.999) && !isnan(item)) {
            best = (int32_t)i;
            largest = item;
        }
    }
    return best == ARL_NOWHERE ? arl_finish(arl_new_vector(ARL_TYPE_INTEGER, 0))
                               : named_numbers((ArlPositions){&best, 1}, arl_names(x));
}

ARL_BUILTIN(which_max, "(which.max x)", ARL_PURE,
            "The position of the first largest number, ignoring NA.\n"
            "@examples (which.max (c 2 9 9)) ; => 2L") {
    return which_extreme(call, 1);
}

ARL_BUILTIN(which_min, "(which.min x)", ARL_PURE,
            "The position of the first smallest number, ignoring NA.\n"
            "@examples (which.min (c 2 9 9)) ; => 1L") {
    return which_extreme(call, -1);
}

// Stores the items of a branch, recycled, wherever the test has this truth.
static ArlVector *fill_branch(const ArlCall *call, ArlVector *result, const ArlVector *test,
                              bool truth) {
    const ArlVector *branch = NULL;
    for (size_t i = 0; i < arl_size(test); i++) {
        if (test->integers[i] != truth) {
            continue;
        }
        if (!branch) {
            int index = truth ? 1 : 2;
            ArlType type = arl_type_of(call->args[index]);
            if (!arl_is_vector_type(type)) {
                arl_arg_error(call, index, "a vector or a list");
            }
            type = arl_higher_type(type, arl_vector_type(result));
            branch = arl_arg_vector(call, index, type);
            branch = arl_size(branch) == 0 ? arl_resize(branch, 1) : branch;
            result = arl_copy_vector(arl_coerce(result, type));
        }
        arl_copy_item(result, i, branch, i % arl_size(branch));
    }
    return result;
}

ARL_BUILTIN(ifelse, "(ifelse test yes no)", ARL_PURE,
            "For each item of test, the item of yes or of no at its place, recycled; NA for NA.\n"
            "@examples (as.list (ifelse (c #t #f) \"y\" \"n\")) ; => (\"y\" \"n\")") {
    if (call->args[0] == ARL_TRUE || call->args[0] == ARL_FALSE) {
        ArlValue chosen = call->args[call->args[0] == ARL_TRUE ? 1 : 2];
        if (arl_length(chosen) == 1 && !arl_attributes(chosen)) {
            return chosen;
        }
    }
    const ArlVector *test = arl_arg_vector(call, 0, ARL_TYPE_LOGICAL);
    ArlVector *result = fill_branch(call, arl_copy_vector(test), test, true);
    return arl_finish(fill_branch(call, result, test, false));
}
