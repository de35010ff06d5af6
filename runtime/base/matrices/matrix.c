#include "base/matrices/matrix.h"
#include "base/frames/frame.h"
#include "base/vectors/extract.h"
#include "base/vectors/subscript.h"
#include "core/hand_over.h"
#include <string.h>

static ArlAxis axis_of(const ArlVector *array, const ArlVector *dim, size_t axis) {
    ArlValue dimnames = arl_find_attribute(array->attributes, ARL_SYMBOL("dimnames"));
    const ArlVector *titles = arl_names(arl_view(dimnames));
    return (ArlAxis){(size_t)dim->integers[axis], arl_axis_names(array, axis),
                     titles ? titles->values[axis] : ARL_UNBOUND};
}

ArlMatrix arl_matrix_of(const ArlVector *vector) {
    const ArlVector *dim = arl_view(arl_find_attribute(vector->attributes, ARL_SYMBOL("dim")));
    ArlMatrix matrix = {
        vector, {{arl_size(vector), arl_names(vector), ARL_UNBOUND}, {1, NULL, ARL_UNBOUND}}};
    for (size_t axis = 0; arl_size(dim) <= 2 && axis < arl_size(dim); axis++) {
        matrix.axes[axis] = axis_of(vector, dim, axis);
    }
    return matrix;
}

ArlMatrix arl_arg_matrix(const ArlCall *call, int index) {
    ArlValue x = call->args[index];
    if (!arl_is_vector_type(arl_type_of(x))) {
        arl_arg_error(call, index, "a matrix or a vector");
    }
    if (arl_dimension_count(x) > 2) {
        arl_give_up("an array of %zu dimensions", arl_dimension_count(x));
    }
    return arl_matrix_of(arl_view(arl_is_data_frame(x) ? arl_frame_as_matrix(x) : x));
}

size_t arl_cell_count(ArlAxis rows, ArlAxis columns) {
    if (rows.count > ARL_MAX_LENGTH || columns.count > ARL_MAX_LENGTH ||
        rows.count * columns.count > ARL_MAX_LENGTH) {
        arl_error("a matrix holds %d items at most, not %zu by %zu", ARL_MAX_LENGTH, rows.count,
                  columns.count);
    }
    return rows.count * columns.count;
}

static ArlValue dimnames_of(const ArlAxis axes[2]) {
    ArlVector *dimnames = arl_new_vector(ARL_TYPE_LIST, 2);
    ArlVector *titles = arl_new_vector(ARL_TYPE_CHARACTER, 2);
    bool has_names = false;
    for (int axis = 0; axis < 2; axis++) {
        if (axes[axis].names && axes[axis].count > 0) {
            dimnames->values[axis] = arl_finish(arl_bare(axes[axis].names));
            has_names = true;
        }
        if (axes[axis].title != ARL_UNBOUND) {
            titles->values[axis] = axes[axis].title;
        }
    }
    if (axes[ARL_ROWS].title != ARL_UNBOUND || axes[ARL_COLUMNS].title != ARL_UNBOUND) {
        arl_set_names(dimnames, titles);
    }
    return has_names || dimnames->attributes ? arl_finish(dimnames) : ARL_NIL;
}

ArlValue arl_finish_matrix(ArlVector *fresh, ArlAxis rows, ArlAxis columns) {
    ArlVector *dim = arl_new_vector(ARL_TYPE_INTEGER, 2);
    dim->integers[ARL_ROWS] = (int32_t)rows.count;
    dim->integers[ARL_COLUMNS] = (int32_t)columns.count;
    arl_set_names(fresh, NULL);
    arl_set_attribute(fresh, ARL_SYMBOL("dim"), arl_finish(dim));
    arl_set_attribute(fresh, ARL_SYMBOL("dimnames"), dimnames_of((ArlAxis[]){rows, columns}));
    return arl_finish(fresh);
}

// Inlined for each size, so that a copy is one move. A band of rows at a time keeps the lines that
// are being written in the cache.
static inline void transpose_sized(char *to, const char *from, size_t rows, size_t columns,
                                   size_t item_size) {
    enum { BAND = 32 };
    for (size_t top = 0; top < rows; top += BAND) {
        size_t bottom = top + BAND < rows ? top + BAND : rows;
        for (size_t j = 0; j < columns; j++) {
            for (size_t i = top; i < bottom; i++) {
                memcpy(to + (i * columns + j) * item_size, from + (j * rows + i) * item_size,
                       item_size);
            }
        }
    }
}

ArlVector *arl_transposed_items(const ArlMatrix *matrix) {
    const ArlVector *items = matrix->items;
    size_t rows = matrix->axes[ARL_ROWS].count;
    size_t columns = matrix->axes[ARL_COLUMNS].count;
    ArlType type = arl_vector_type(items);
    ArlVector *result = arl_new_unset_vector(type, arl_size(items));
    if (type <= ARL_TYPE_INTEGER) {
        transpose_sized(result->data, items->data, rows, columns, sizeof(int32_t));
    } else if (type == ARL_TYPE_COMPLEX) {
        transpose_sized(result->data, items->data, rows, columns, sizeof(ArlComplex));
    } else {
        transpose_sized(result->data, items->data, rows, columns, sizeof(ArlValue));
    }
    return result;
}

ArlVector *arl_matrix_lines(const ArlMatrix *x, int axis) {
    ArlVector *lines = arl_new_vector(ARL_TYPE_LIST, x->axes[axis].count);
    ArlPositions cells = arl_new_positions(x->axes[!axis].count);
    for (size_t i = 0; i < arl_size(lines); i++) {
        ArlLine line = arl_line_at(x, axis, i);
        for (size_t j = 0; j < line.count; j++) {
            cells.at[j] = (int32_t)(line.start + j * line.step);
        }
        ArlVector *items = arl_gather(x->items, cells);
        arl_set_names(items, x->axes[!axis].names);
        lines->values[i] = arl_finish(items);
    }
    return lines;
}

ArlValue arl_matrix_part(const ArlMatrix *matrix, ArlPositions rows, ArlPositions columns) {
    ArlValue indices[] = {arl_finish(arl_position_numbers(rows)),
                          arl_finish(arl_position_numbers(columns))};
    return arl_subset_by(arl_finish(matrix->items), 2, indices, false);
}
