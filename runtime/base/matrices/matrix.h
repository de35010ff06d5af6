// A matrix is a vector that holds its items column by column, with the attribute "dim" and perhaps
// "dimnames". ArlMatrix is that vector taken apart, and indexed by axis so that a function of rows
// and its twin for columns are written once.

#ifndef ARL_BASE_MATRICES_MATRIX_H
#define ARL_BASE_MATRICES_MATRIX_H

#include "base/vectors/items.h"
#include "core/builtin.h"

enum { ARL_ROWS, ARL_COLUMNS };

typedef struct {
    size_t count;
    const ArlVector *names; // or null
    ArlValue title;         // the string that names the axis in dimnames, or ARL_UNBOUND
} ArlAxis;

typedef struct {
    const ArlVector *items;
    ArlAxis axes[2];
} ArlMatrix;

// The length of the attribute "dim": 0 for a plain vector or a data frame.
static inline size_t arl_dimension_count(ArlValue v) {
    return arl_length(arl_attribute(v, ARL_SYMBOL("dim")));
}

// A matrix taken apart. Any other vector is one column, whose rows have its names.
ArlMatrix arl_matrix_of(const ArlVector *vector);
// The same for an argument, which may be a data frame, and may not have more than two dimensions.
ArlMatrix arl_arg_matrix(const ArlCall *call, int index);
// rows.count * columns.count; an error if no vector is that long.
size_t arl_cell_count(ArlAxis rows, ArlAxis columns);
// Gives the items these axes in place of any shape that they had, and finishes them.
ArlValue arl_finish_matrix(ArlVector *fresh, ArlAxis rows, ArlAxis columns);
// The items column by column of the matrix whose rows are the columns of this one.
ArlVector *arl_transposed_items(const ArlMatrix *matrix);
// The matrix of some rows and columns.
ArlValue arl_matrix_part(const ArlMatrix *matrix, ArlPositions rows, ArlPositions columns);

// Where the items of a row or a column stand.
typedef struct {
    size_t start;
    size_t step;
    size_t count;
} ArlLine;

static inline ArlLine arl_line_at(const ArlMatrix *matrix, int axis, size_t index) {
    size_t rows = matrix->axes[ARL_ROWS].count;
    return axis == ARL_ROWS ? (ArlLine){index, rows, matrix->axes[ARL_COLUMNS].count}
                            : (ArlLine){index * rows, 1, rows};
}
// A list of the rows or of the columns, each a vector named by the other axis.
ArlVector *arl_matrix_lines(const ArlMatrix *x, int axis);

#endif
