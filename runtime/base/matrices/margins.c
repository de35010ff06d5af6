// One result for each row or each column: sums, means and apply.

#include "base/factors/factor.h"
#include "base/matrices/matrix.h"
#include "base/numbers/items.h"
#include "base/vectors/apply.h"
#include "base/vectors/combine.h"
#include "core/coerce.h"
#include "core/hand_over.h"

typedef struct {
    bool skips_na;
    bool is_mean;
} Totalling;

// In extended precision, as sum is.
static double total_of(const double *numbers, ArlLine line, Totalling how) {
    long double total = 0;
    size_t count = 0;
    for (size_t i = 0; i < line.count; i++) {
        double number = numbers[line.start + i * line.step];
        if (!how.skips_na || !isnan(number)) {
            total += number;
            count++;
        }
    }
    return (double)(how.is_mean ? total / (long double)count : total);
}

static ArlValue totals(const ArlCall *call, int axis, bool is_mean) {
    ArlMatrix x = arl_arg_matrix(call, 0);
    if (arl_dimension_count((ArlValue)x.items) != 2) {
        arl_call_error(call, "'x' must be an array of at least two dimensions");
    }
    if (!arl_is_number_type(arl_vector_type(x.items))) {
        arl_call_error(call, "'x' must be numeric");
    }
    Totalling how = {arl_arg_flag(call, 1, false), is_mean};
    ArlType type = arl_higher_type(arl_vector_type(x.items), ARL_TYPE_DOUBLE);
    const double *numbers = arl_coerce(x.items, type)->data;
    ArlVector *result = arl_new_vector(type, x.axes[axis].count);
    // A complex number is two doubles, each with a total of its own.
    size_t parts = type == ARL_TYPE_COMPLEX ? 2 : 1;
    for (size_t i = 0; i < arl_size(result) * parts; i++) {
        ArlLine line = arl_line_at(&x, axis, i / parts);
        line = (ArlLine){line.start * parts + i % parts, line.step * parts, line.count};
        result->doubles[i] = total_of(numbers, line, how);
    }
    arl_set_names(result, x.axes[axis].names);
    return arl_finish(result);
}

ARL_BUILTIN(rowSums, "(rowSums x (na.rm #f))", ARL_PURE | ARL_PARTIAL,
            "The sum of each row of a matrix or data frame.\n"
            "@examples (rowSums (matrix (c 1 2 3) 1)) ; => 6") {
    return totals(call, ARL_ROWS, false);
}

ARL_BUILTIN(colSums, "(colSums x (na.rm #f))", ARL_PURE | ARL_PARTIAL,
            "The sum of each column of a matrix or data frame.\n"
            "@examples (colSums (matrix (c 1 2 3))) ; => 6") {
    return totals(call, ARL_COLUMNS, false);
}

ARL_BUILTIN(rowMeans, "(rowMeans x (na.rm #f))", ARL_PURE | ARL_PARTIAL,
            "The mean of each row of a matrix or data frame.\n"
            "@examples (rowMeans (matrix (c 1 2 3) 1)) ; => 2") {
    return totals(call, ARL_ROWS, true);
}

ARL_BUILTIN(colMeans, "(colMeans x (na.rm #f))", ARL_PURE | ARL_PARTIAL,
            "The mean of each column of a matrix or data frame.\n"
            "@examples (colMeans (matrix (c 1 2 3))) ; => 2") {
    return totals(call, ARL_COLUMNS, true);
}

enum { X, MARGIN, FUN, SIMPLIFY };

// The axis that an item of MARGIN gives by its number or its title.
static int margin_axis(const ArlCall *call, const ArlMatrix *x, ArlValue margin) {
    for (int axis = 0; axis < (int)arl_dimension_count((ArlValue)x->items); axis++) {
        ArlValue title = x->axes[axis].title;
        if (margin == arl_double(axis + 1) || margin == arl_integer(axis + 1) ||
            (title != ARL_UNBOUND && arl_identical(margin, title))) {
            return axis;
        }
    }
    arl_call_error(call, "'MARGIN' does not match dim(X): %s", arl_describe(margin));
}

// The results joined into one vector, or null if they stay a list. There is at least one.
static ArlVector *joined(const ArlCall *call, const ArlVector *results) {
    ArlValue first = results->values[0];
    if (!arl_arg_flag(call, SIMPLIFY, true) || arl_type_of(first) >= ARL_TYPE_LIST) {
        return NULL;
    }
    for (size_t i = 1; i < arl_size(results); i++) {
        if (arl_length(results->values[i]) != arl_length(first)) {
            return NULL;
        }
    }
    const ArlVector *items = arl_view(arl_unlist(results, (ArlCombining){0}));
    return arl_size(items) == arl_length(first) * arl_size(results) ? arl_copy_vector(items) : NULL;
}

// The rows of a matrix of results have the names that all results share.
static ArlAxis result_axis(const ArlVector *results, ArlAxis across) {
    ArlAxis axis = {.count = arl_length(results->values[0])};
    ArlValue names = arl_stored_names(arl_view(results->values[0]));
    for (size_t i = 1; names != ARL_NIL && i < arl_size(results); i++) {
        ArlValue v = results->values[i];
        bool agrees = arl_is_viewable(v) && arl_identical(arl_stored_names(arl_view(v)), names);
        names = agrees ? names : ARL_NIL;
    }
    axis.names = names == ARL_NIL ? NULL : arl_view(names);
    if (axis.names && across.names && axis.count == across.count) {
        axis.title = across.title;
    }
    return axis;
}

// With no line to call it on, the function is called on zeros, to learn the type of its results.
static ArlValue apply_to_nothing(const ArlCall *call, const ArlMatrix *x, int axis) {
    ArlValue zeros = arl_finish(arl_new_vector(arl_vector_type(x->items), x->axes[!axis].count));
    ArlValue sample = arl_apply_to_each(call, FUN, arl_view(ARL_LIST(zeros)))->values[0];
    return arl_is_viewable(sample) ? arl_select(arl_view(sample), arl_new_positions(0)) : ARL_EMPTY;
}

static ArlValue apply_to_lines(const ArlCall *call, const ArlMatrix *x, int axis) {
    if (x->axes[axis].count == 0) {
        return apply_to_nothing(call, x, axis);
    }
    ArlVector *results = arl_apply_to_each(call, FUN, arl_matrix_lines(x, axis));
    ArlVector *items = joined(call, results);
    if (items && arl_size(items) > arl_size(results)) {
        return arl_finish_matrix(arl_copy_vector(arl_decoded(items)),
                                 result_axis(results, x->axes[!axis]), x->axes[axis]);
    }
    items = items ? items : results;
    arl_set_names(items, arl_size(items) > 0 ? x->axes[axis].names : NULL);
    return arl_finish(items);
}

static ArlValue apply_to_cells(const ArlCall *call, const ArlMatrix *x, int first_axis) {
    const ArlVector *cells = first_axis == ARL_ROWS ? x->items : arl_transposed_items(x);
    ArlVector *results = arl_apply_to_each(call, FUN, cells);
    ArlVector *items =
        arl_size(results) == 0 ? arl_new_vector(arl_vector_type(cells), 0) : joined(call, results);
    if (items && arl_size(items) > arl_size(results)) {
        arl_give_up("an array of 3 dimensions");
    }
    if (items && arl_size(items) < arl_size(results)) {
        return arl_finish(items);
    }
    return arl_finish_matrix(items ? arl_copy_vector(arl_decoded(items)) : results,
                             x->axes[first_axis], x->axes[!first_axis]);
}

ARL_BUILTIN(apply, "(apply X MARGIN FUN ... (simplify #t))", ARL_PURE | ARL_PARTIAL,
            "The result of FUN on each row (MARGIN 1), column (2) or cell (both) of a matrix. "
            "Results of one length become a vector, or the columns of a matrix.\n"
            "@examples (as.list (apply (matrix (c 1 2 3 4) 2) 1 sum)) ; => (4 6)") {
    ArlMatrix x = arl_arg_matrix(call, X);
    if (arl_dimension_count((ArlValue)x.items) == 0) {
        arl_call_error(call, "dim(X) must have a positive length");
    }
    const ArlVector *margins = arl_arg_view(call, MARGIN);
    if (arl_size(margins) == 1) {
        return apply_to_lines(call, &x, margin_axis(call, &x, arl_item(margins, 0)));
    }
    if (arl_size(margins) != 2 || margin_axis(call, &x, arl_item(margins, 0)) ==
                                      margin_axis(call, &x, arl_item(margins, 1))) {
        arl_arg_error(call, MARGIN, "1, 2 or both");
    }
    return apply_to_cells(call, &x, margin_axis(call, &x, arl_item(margins, 0)));
}
