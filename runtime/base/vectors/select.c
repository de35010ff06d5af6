// Choosing items by their place or by a test: rev, head, tail, which and ifelse.

#include "base/vectors/attributes.h"
#include "base/vectors/extract.h"
#include "base/vectors/subscript.h"
#include "core/builtin.h"
#include "core/coerce.h"
#include <math.h>

ARL_BUILTIN(rev, "(rev x)", ARL_PURE,
            "The items of x from last to first.\n@examples (rev (list 1 2 3)) ; => (3 2 1)") {
    const ArlVector *x = arl_arg_view(call, 0);
    return arl_select(x, arl_reversed_positions(arl_size(x)));
}

// The first or last n of `length` positions; for a negative n, all but the others.
static ArlPositions end_positions(const ArlCall *call, size_t length, bool is_tail) {
    double n = arl_arg_double(call, 1, 6);
    double wanted = n < 0 ? fmax((double)length + n, 0) : fmin(n, (double)length);
    size_t count = (size_t)(is_tail ? ceil(wanted) : wanted);
    return arl_position_range(is_tail ? length - count : 0, count);
}

// Labels the rows as print would, so that the last ones still show where they stood.
static ArlValue with_row_numbers(ArlValue matrix, size_t row_count) {
    ArlVector *labels = arl_new_vector(ARL_TYPE_CHARACTER, row_count);
    int width = (int)log10((double)row_count + 0.5) + 1 + (int)sizeof "[,]" - 1;
    for (size_t i = 0; i < row_count; i++) {
        labels->values[i] = arl_string(arl_format("%*s", width, arl_format("[%zu,]", i + 1)));
    }
    const ArlVector *columns = arl_axis_names(arl_view(matrix), 1);
    return arl_with_checked_attribute(
        matrix, ARL_SYMBOL("dimnames"),
        ARL_LIST(arl_finish(labels), columns ? arl_finish(columns) : ARL_NIL));
}

static ArlValue take_end(const ArlCall *call, bool is_tail) {
    ArlValue x = call->args[0];
    const ArlVector *vector = arl_arg_view(call, 0);
    ArlValue dim = arl_attribute(x, ARL_SYMBOL("dim"));
    if (arl_length(dim) != 2) {
        return arl_select_undropped(vector, end_positions(call, arl_size(vector), is_tail));
    }
    size_t row_count = (size_t)arl_view(dim)->integers[0];
    if (is_tail && !arl_axis_names(vector, 0)) {
        x = with_row_numbers(x, row_count);
    }
    ArlValue rows = arl_finish(arl_position_numbers(end_positions(call, row_count, is_tail)));
    return arl_subset_by(x, 2, (ArlValue[]){rows, ARL_TRUE}, false);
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

ARL_BUILTIN(which, "(which x (arr.ind #f) (useNames #t))", ARL_PURE,
            "The positions at which a logical vector is true.\n"
            "@examples (which (c #f #t NA)) ; => 2L") {
    if (arl_type_of(call->args[0]) != ARL_TYPE_LOGICAL) {
        arl_arg_error(call, 0, "logical");
    }
    if (arl_arg_flag(call, 1, false)) {
        arl_refuse_arg(call, 1);
    }
    const ArlVector *x = arl_view(call->args[0]);
    return named_numbers(arl_true_positions(x), arl_arg_flag(call, 2, true) ? arl_names(x) : NULL);
}

// The first item that is largest when multiplied by the sign.
static ArlValue which_extreme(const ArlCall *call, double sign) {
    const ArlVector *x = arl_arg_vector(call, 0, ARL_TYPE_DOUBLE);
    int32_t best = ARL_NOWHERE;
    for (size_t i = 0; i < arl_size(x); i++) {
        if (best == ARL_NOWHERE ? !isnan(x->doubles[i])
                                : sign * x->doubles[i] > sign * x->doubles[best]) {
            best = (int32_t)i;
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
