// Making a matrix: from its items, from its diagonal, or by turning another.

#include "base/factors/factor.h"
#include "base/matrices/matrix.h"
#include "base/vectors/attributes.h"
#include "base/vectors/convert.h"
#include "core/coerce.h"

enum { DATA, NROW, NCOL, BYROW, DIMNAMES };

// The count that an argument gives, or else the least that holds the items.
static ArlAxis arg_axis(const ArlCall *call, int index, size_t item_count) {
    int other = index == NROW ? NCOL : NROW;
    if (arl_has_arg(call, index)) {
        return (ArlAxis){.count = arl_arg_length(call, index, 0)};
    }
    if (!arl_has_arg(call, other)) {
        return (ArlAxis){.count = index == NROW ? item_count : 1};
    }
    size_t across = arl_arg_length(call, other, 0);
    if (across == 0 && item_count > 0) {
        arl_call_error(call, "data is too long for a matrix with no cells");
    }
    return (ArlAxis){.count = across == 0 ? 0 : (item_count + across - 1) / across};
}

static void warn_of_misfit(size_t length, size_t rows, size_t columns) {
    size_t cell_count = rows * columns;
    if (length <= 1 || (cell_count > 0 && cell_count % length == 0)) {
        return;
    }
    if (cell_count == 0) {
        arl_warning("data length exceeds size of matrix");
        return;
    }
    bool fits_rows = length % rows == 0 || rows % length == 0;
    if (fits_rows && (length % columns == 0 || columns % length == 0)) {
        arl_warning("data length differs from size of matrix: [%zu != %zu x %zu]", length, rows,
                    columns);
    } else {
        arl_warning("data length [%zu] is not a sub-multiple or multiple of the number of %s [%zu]",
                    length, fits_rows ? "columns" : "rows", fits_rows ? columns : rows);
    }
}

// Each copy doubles what is filled. No items give NA.
static ArlVector *recycled(const ArlVector *items, size_t length) {
    items = arl_size(items) == 0 ? arl_resize(items, 1) : items;
    ArlVector *result = arl_new_unset_vector(arl_vector_type(items), length);
    for (size_t filled = 0; filled < length; items = result) {
        size_t count = filled == 0 ? arl_size(items) : filled;
        count = count < length - filled ? count : length - filled;
        arl_copy_run(result, filled, items, 0, count);
        filled += count;
    }
    return result;
}

ARL_BUILTIN(matrix, "(matrix (data NA) (nrow 1) (ncol 1) (byrow #f) (dimnames #nil))", ARL_PURE,
            "A matrix of the items of data, recycled, column by column or byrow. Either count "
            "follows from the other. dimnames is a list of the names of the rows and columns.\n"
            "@examples ([ (matrix (c 1 2 3 4) 2) 1 2) ; => 3") {
    ArlValue data = arl_arg_or(call, DATA, ARL_NA);
    if (!arl_is_vector_type(arl_type_of(data))) {
        arl_arg_error(call, DATA, "a vector or a list");
    }
    const ArlVector *items = arl_decoded(arl_view(data));
    ArlAxis rows = arg_axis(call, NROW, arl_size(items));
    ArlAxis columns = arg_axis(call, NCOL, arl_size(items));
    size_t cell_count = arl_cell_count(rows, columns);
    warn_of_misfit(arl_size(items), rows.count, columns.count);
    ArlVector *cells = recycled(items, cell_count);
    if (arl_arg_flag(call, BYROW, false)) {
        cells = arl_transposed_items(&(ArlMatrix){cells, {columns, rows}});
    }
    return arl_with_checked_attribute(arl_finish_matrix(cells, rows, columns),
                                      ARL_SYMBOL("dimnames"), arl_arg_or(call, DIMNAMES, ARL_NIL));
}

ARL_BUILTIN(t, "(t x)", ARL_PURE | ARL_PARTIAL,
            "The matrix whose rows are the columns of x. A vector becomes one row.\n"
            "@examples (nrow (t (c 1 2 3))) ; => 1L") {
    ArlMatrix x = arl_arg_matrix(call, 0);
    ArlVector *cells = arl_transposed_items(&x);
    cells->attributes = x.items->attributes;
    return arl_finish_matrix(cells, x.axes[ARL_COLUMNS], x.axes[ARL_ROWS]);
}

enum { DIAGONAL_NAMES = 3 };

static ArlValue diagonal_of(const ArlMatrix *matrix, bool keeps_names) {
    ArlAxis rows = matrix->axes[ARL_ROWS];
    ArlAxis columns = matrix->axes[ARL_COLUMNS];
    ArlPositions cells = arl_new_positions(rows.count < columns.count ? rows.count : columns.count);
    for (size_t i = 0; i < cells.count; i++) {
        cells.at[i] = (int32_t)(i * (rows.count + 1));
    }
    ArlVector *diagonal = arl_gather(matrix->items, cells);
    if (keeps_names && rows.names && columns.names) {
        const ArlVector *names = arl_slice(rows.names, 0, cells.count);
        if (arl_identical(arl_finish(names),
                          arl_finish(arl_slice(columns.names, 0, cells.count)))) {
            arl_set_names(diagonal, names);
        }
    }
    return arl_finish(diagonal);
}

static ArlValue diagonal_matrix(const ArlCall *call, const ArlVector *items, size_t size) {
    ArlAxis rows = {.count = arl_arg_length(call, NROW, size)};
    ArlAxis columns = {.count = arl_arg_length(call, NCOL, rows.count)};
    size_t length = rows.count < columns.count ? rows.count : columns.count;
    if (length > 0 && arl_size(items) == 0) {
        arl_call_error(call, "'x' must have positive length");
    }
    items = arl_vector_type(items) > ARL_TYPE_COMPLEX || arl_vector_type(items) == ARL_TYPE_NULL
                ? arl_coerce(items, ARL_TYPE_DOUBLE)
                : items;
    ArlVector *cells = arl_new_vector(arl_vector_type(items), arl_cell_count(rows, columns));
    for (size_t i = 0; i < length; i++) {
        arl_copy_item(cells, i * (rows.count + 1), items, i % arl_size(items));
    }
    return arl_finish_matrix(cells, rows, columns);
}

ARL_BUILTIN(diag, "(diag (x 1) (nrow (length x)) (ncol nrow) (names #t))", ARL_PURE | ARL_PARTIAL,
            "The diagonal of a matrix; the matrix with a vector on its diagonal and zeros "
            "elsewhere; or for a single number, the identity matrix of that size.\n"
            "@examples (sum (diag 3)) ; => 3") {
    ArlValue x = arl_arg_or(call, DATA, arl_double(1));
    bool has_size = arl_has_arg(call, NROW) || arl_has_arg(call, NCOL);
    if (arl_dimension_count(x) >= 2) {
        if (has_size) {
            arl_call_error(call, "'nrow' or 'ncol' cannot be specified when 'x' is a matrix");
        }
        ArlMatrix matrix = arl_arg_matrix(call, DATA);
        return diagonal_of(&matrix, arl_arg_flag(call, DIAGONAL_NAMES, true));
    }
    if (arl_length(x) == 1 && !has_size) {
        return diagonal_matrix(call, arl_view(arl_double(1)), arl_arg_length(call, DATA, 1));
    }
    return diagonal_matrix(call, arl_view(x), arl_length(x));
}
