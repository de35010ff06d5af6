// Turns subscripts (numbers, negative numbers, masks, names) into positions from 0, for reading and
// for replacing alike.

#ifndef ARL_BASE_VECTORS_SUBSCRIPT_H
#define ARL_BASE_VECTORS_SUBSCRIPT_H

#include "base/vectors/items.h"

typedef struct {
    ArlPositions positions; // ARL_NOWHERE for NA
    size_t extent;          // the length that the vector needs to hold them all
    const ArlVector *names; // the subscript, if it is made of names
} ArlSubscript;

// The subscript of `[`. Each distinct name that the vector lacks gets a position past the end.
ArlSubscript arl_resolve_subscript(const ArlVector *vector, ArlValue index);
// The subscript of `[[`: a position, which may be past the end, or ARL_NOWHERE for NA or a name
// that is not there.
int32_t arl_resolve_single(const ArlVector *vector, ArlValue index);

// The first item of a name, or failing that with `by_prefix` the only one whose name starts so; or
// ARL_NOWHERE. Allocates nothing.
int32_t arl_find_name(const ArlVector *vector, ArlValue name, bool by_prefix);
// The string for a single string or a symbol, or ARL_UNBOUND.
ArlValue arl_subscript_name(ArlValue index);

// A double or integer that is a position from 1 as one from 0; anything else as ARL_NOWHERE.
static inline int32_t arl_plain_position(ArlValue index) {
    if (arl_is_double(index)) {
        double number = arl_double_of(index);
        return number >= 1 && number <= ARL_MAX_LENGTH ? (int32_t)number - 1 : ARL_NOWHERE;
    }
    return arl_is_integer(index) && arl_integer_of(index) >= 1 ? arl_integer_of(index) - 1
                                                               : ARL_NOWHERE;
}

// A rectangle of a matrix.
typedef struct {
    ArlPositions along[2]; // the rows and the columns
    ArlPositions cells;    // column by column
} ArlBlock;

// Anything but two subscripts inside a matrix is an error.
ArlBlock arl_resolve_block(const ArlVector *matrix, int count, const ArlValue *indices);
// The same for `[[`, where each must pick one.
int32_t arl_resolve_cell(const ArlVector *matrix, int count, const ArlValue *indices);
// The same if both subscripts are plain positions inside a matrix, and else ARL_NOWHERE. Allocates
// nothing.
int32_t arl_plain_cell(const ArlVector *matrix, int count, const ArlValue *indices);
// The names of the rows (0) or of the columns (1), or null.
const ArlVector *arl_axis_names(const ArlVector *matrix, size_t axis);

// x as a vector to index: an error for a function, a symbol or the like.
const ArlVector *arl_subsettable(ArlValue x);
// The name by which an index reaches into an environment.
ArlValue arl_binding_name(ArlValue index);

#endif
