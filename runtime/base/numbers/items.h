// Single numbers of each type, and the steps up from one type to the next.

#ifndef ARL_BASE_NUMBERS_ITEMS_H
#define ARL_BASE_NUMBERS_ITEMS_H

#include "base/vectors/items.h"
#include <math.h>

// Logical, integer, double or complex.
static inline bool arl_is_number_type(ArlType type) {
    return type >= ARL_TYPE_LOGICAL && type <= ARL_TYPE_COMPLEX;
}

static inline double arl_widen_integer(int32_t item) {
    return item == ARL_NA_INT ? arl_na_real() : (double)item;
}
static inline bool arl_either_is_na(int32_t x, int32_t y) {
    return (x == ARL_NA_INT) | (y == ARL_NA_INT);
}
// NA is its own negative.
static inline int32_t arl_negate_integer(int32_t x) {
    return (int32_t)(0U - (uint32_t)x);
}
static inline bool arl_is_nan_complex(ArlComplex item) {
    return isnan(item.real) || isnan(item.imaginary);
}

// Whether v is a scalar integer or logical, which then goes to `item`.
static inline bool arl_read_integer(ArlValue v, int32_t *item) {
    if (arl_is_integer(v)) {
        *item = arl_integer_of(v);
        return true;
    }
    *item = arl_logical_of(v);
    return arl_is_logical(v);
}

// The same for a scalar double, integer or logical.
static inline bool arl_read_real(ArlValue v, double *item) {
    if (arl_is_double(v)) {
        *item = arl_double_of(v);
        return true;
    }
    int32_t integer = 0;
    bool is_integer = arl_read_integer(v, &integer);
    *item = arl_widen_integer(integer);
    return is_integer;
}

// An item of a logical, integer or double vector.
static inline double arl_real_item(const ArlVector *vector, size_t index) {
    return arl_vector_type(vector) == ARL_TYPE_DOUBLE ? vector->doubles[index]
                                                      : arl_widen_integer(vector->integers[index]);
}

// An item of any vector of numbers.
static inline ArlComplex arl_complex_item(const ArlVector *vector, size_t index) {
    ArlType type = arl_vector_type(vector);
    if (type == ARL_TYPE_COMPLEX) {
        return vector->complexes[index];
    }
    double real = arl_real_item(vector, index);
    return (ArlComplex){real, type != ARL_TYPE_DOUBLE && isnan(real) ? real : 0};
}

#endif
