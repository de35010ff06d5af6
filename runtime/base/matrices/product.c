// The matrix product and the outer product.

#include "base/dispatch.h"
#include "base/factors/factor.h"
#include "base/matrices/matrix.h"
#include "base/numbers/items.h"
#include "core/coerce.h"
#include "core/hand_over.h"
#include "core/heap.h"
#include <string.h>

// A product is `rows` by `columns`, and each cell is a sum of `depth` terms.
typedef struct {
    size_t rows;
    size_t depth;
    size_t columns;
} Extents;

enum {
    LANES = 2,        // rows in one vector operation
    TERMS = 4,        // columns of the left operand that one pass over a column of the result adds
    BLOCK_ROWS = 256, // with BLOCK_DEPTH, the part of the left operand that stays in the cache
    BLOCK_DEPTH = 64
};

static size_t lesser(size_t a, size_t b) {
    return a < b ? a : b;
}

typedef double Lanes __attribute__((vector_size(LANES * sizeof(double))));

static inline Lanes lanes_at(const double *numbers) {
    Lanes lanes;
    memcpy(&lanes, numbers, sizeof lanes);
    return lanes;
}

// Adds to `count` sums the columns of a, each times its item of b.
static void add_columns(double *restrict sums, size_t count, const double *restrict a,
                        size_t stride, const double *restrict b, size_t depth) {
    size_t even_count = count - count % LANES;
    size_t even_depth = depth - depth % TERMS;
    for (size_t k = 0; k < even_depth; k += TERMS) {
        const double *column = a + k * stride;
        double by[TERMS] = {b[k], b[k + 1], b[k + 2], b[k + 3]};
        for (size_t i = 0; i < even_count; i += LANES) {
            Lanes sum = lanes_at(sums + i) + lanes_at(column + i) * by[0] +
                        lanes_at(column + stride + i) * by[1] +
                        lanes_at(column + 2 * stride + i) * by[2] +
                        lanes_at(column + 3 * stride + i) * by[3];
            memcpy(sums + i, &sum, sizeof sum);
        }
    }
    // What is left over: the last rows of those columns, and all of the last columns.
    for (size_t k = even_count == count ? even_depth : 0; k < depth; k++) {
        for (size_t i = k < even_depth ? even_count : 0; i < count; i++) {
            sums[i] += a[k * stride + i] * b[k];
        }
    }
}

// Each cell adds its terms from first to last, so the blocks do not change how it is rounded.
static void multiply_doubles(double *product, const double *a, const double *b, Extents size) {
    for (size_t k = 0; k < size.depth; k += BLOCK_DEPTH) {
        for (size_t i = 0; i < size.rows; i += BLOCK_ROWS) {
            for (size_t j = 0; j < size.columns; j++) {
                add_columns(product + j * size.rows + i, lesser(BLOCK_ROWS, size.rows - i),
                            a + k * size.rows + i, size.rows, b + j * size.depth + k,
                            lesser(BLOCK_DEPTH, size.depth - k));
            }
        }
    }
}

static void multiply_complexes(ArlComplex *product, const ArlComplex *a, const ArlComplex *b,
                               Extents size) {
    for (size_t j = 0; j < size.columns; j++) {
        ArlComplex *sums = product + j * size.rows;
        for (size_t k = 0; k < size.depth; k++) {
            ArlComplex y = b[j * size.depth + k];
            for (size_t i = 0; i < size.rows; i++) {
                ArlComplex x = a[k * size.rows + i];
                sums[i].real += x.real * y.real - x.imaginary * y.imaginary;
                sums[i].imaginary += x.real * y.imaginary + x.imaginary * y.real;
            }
        }
    }
}

static bool holds_numbers(const ArlVector *items) {
    return arl_is_number_type(arl_vector_type(items)) && !arl_is_factor((ArlValue)items);
}

static ArlValue multiply(const ArlCall *call, const ArlMatrix *x, const ArlMatrix *y) {
    if (!holds_numbers(x->items) || !holds_numbers(y->items)) {
        arl_call_error(call, "requires numeric/complex matrix/vector arguments");
    }
    ArlAxis rows = x->axes[ARL_ROWS];
    ArlAxis columns = y->axes[ARL_COLUMNS];
    Extents size = {rows.count, x->axes[ARL_COLUMNS].count, columns.count};
    if (size.depth != y->axes[ARL_ROWS].count) {
        arl_call_error(call, "non-conformable arguments: %zu by %zu and %zu by %zu", size.rows,
                       size.depth, y->axes[ARL_ROWS].count, size.columns);
    }
    ArlType type = arl_higher_type(arl_vector_type(x->items), arl_vector_type(y->items));
    type = arl_higher_type(type, ARL_TYPE_DOUBLE);
    const ArlVector *a = arl_coerce(x->items, type);
    const ArlVector *b = arl_coerce(y->items, type);
    ArlVector *product = arl_new_vector(type, arl_cell_count(rows, columns));
    if (type == ARL_TYPE_COMPLEX) {
        multiply_complexes(product->complexes, a->complexes, b->complexes, size);
    } else {
        multiply_doubles(product->doubles, a->doubles, b->doubles, size);
    }
    return arl_finish_matrix(product, rows, columns);
}

// Makes a vector a row or a column. Only an array keeps its names.
static void orient(ArlMatrix *vector, bool is_row) {
    bool is_array = arl_dimension_count((ArlValue)vector->items) == 1;
    vector->axes[is_row] =
        is_array ? vector->axes[ARL_ROWS] : (ArlAxis){.count = arl_size(vector->items)};
    vector->axes[!is_row] = (ArlAxis){.count = 1};
}

ARL_BUILTIN(matrix_product, "(%*% x y)", ARL_PURE | ARL_PARTIAL,
            "The matrix product. A vector is a row or a column, whichever fits, so two vectors of "
            "one length give their inner product.\n"
            "@examples (sum (%*% (c 1 2) (c 3 4))) ; => 11") {
    ArlMatrix x = arl_arg_matrix(call, 0);
    ArlMatrix y = arl_arg_matrix(call, 1);
    if (arl_dimension_count(call->args[0]) != 2) {
        orient(&x, arl_dimension_count(call->args[1]) != 2 ||
                       arl_size(x.items) == y.axes[ARL_ROWS].count);
    }
    if (arl_dimension_count(call->args[1]) != 2) {
        orient(&y, arl_size(y.items) != x.axes[ARL_COLUMNS].count);
    }
    return multiply(call, &x, &y);
}

enum { X, Y, FUN };

// Calls the function once, on two vectors that hold every pair of items, and on the dots.
static ArlValue call_on_pairs(const ArlCall *call, const ArlMatrix *x, const ArlMatrix *y) {
    size_t rows = x->axes[ARL_ROWS].count;
    size_t cell_count = arl_cell_count(x->axes[ARL_ROWS], y->axes[ARL_ROWS]);
    ArlPositions firsts = arl_new_positions(cell_count);
    ArlPositions seconds = arl_new_positions(cell_count);
    for (size_t cell = 0, j = 0; cell < cell_count; j++) {
        for (size_t i = 0; i < rows; i++, cell++) {
            firsts.at[cell] = (int32_t)i;
            seconds.at[cell] = (int32_t)j;
        }
    }
    size_t count = (size_t)call->dot_count + 2;
    ArlValue *arguments = arl_alloc(count * sizeof *arguments);
    ArlValue *names = arl_alloc(count * sizeof *names);
    arguments[0] = arl_select_flat(x->items, firsts);
    arguments[1] = arl_select_flat(y->items, seconds);
    for (int i = 0; i < call->dot_count; i++) {
        arguments[i + 2] = call->dots[i];
        names[i + 2] = call->dot_names ? call->dot_names[i] : ARL_UNBOUND;
    }
    return arl_apply(arl_arg_function(call, FUN), (int)count, arguments,
                     call->dot_names ? names : NULL);
}

ARL_BUILTIN(outer, "(outer X Y (FUN \"*\") ...)", ARL_PURE,
            "The matrix of FUN on each item of X, down the rows, and each item of Y. FUN is called "
            "once, on two long vectors.\n"
            "@examples ([ (outer (c 1 2) (c 10 20) +) 2 1) ; => 12") {
    if (arl_dimension_count(call->args[X]) > 1 || arl_dimension_count(call->args[Y]) > 1) {
        return arl_hand_over(call, "an array of more than 2 dimensions");
    }
    ArlMatrix x = arl_arg_matrix(call, X);
    ArlMatrix y = arl_arg_matrix(call, Y);
    ArlValue function = call->args[FUN];
    if (function == ARL_UNBOUND ||
        (arl_is_string(function) && strcmp(arl_text(function), "*") == 0)) {
        if (call->dot_count > 0) {
            arl_call_error(call, "using ... with FUN = \"*\" is an error");
        }
        return multiply(call, &x, &(ArlMatrix){y.items, {y.axes[ARL_COLUMNS], y.axes[ARL_ROWS]}});
    }
    ArlValue cells = call_on_pairs(call, &x, &y);
    size_t cell_count = arl_size(x.items) * arl_size(y.items);
    if (!arl_is_vector_type(arl_type_of(cells)) || arl_length(cells) != cell_count) {
        arl_call_error(call, "dims [product %zu] do not match the length of object [%zu]",
                       cell_count, arl_length(cells));
    }
    return arl_finish_matrix(arl_copy_vector(arl_view(cells)), x.axes[ARL_ROWS], y.axes[ARL_ROWS]);
}
