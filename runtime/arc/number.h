// Arc's numbers: fixnums, bignums, ratios, floats and complex numbers. An exact one is always in
// its simplest form. An operand of the wrong type is an error that names the primitive.

#ifndef ARL_ARC_NUMBER_H
#define ARL_ARC_NUMBER_H

#include "arc/value.h"

static inline bool arl_arc_is_integer(ArlValue v) {
    return ARC_IS_FIXNUM(v) || arl_arc_has_type(v, ARC_TYPE_BIGNUM);
}
static inline bool arl_arc_is_real(ArlValue v) {
    return arl_arc_is_integer(v) || ARL_IS_DOUBLE(v) || arl_arc_has_type(v, ARC_TYPE_RATIO);
}
static inline bool arl_arc_is_number(ArlValue v) {
    return arl_arc_is_real(v) || arl_arc_has_type(v, ARC_TYPE_COMPLEX);
}

typedef struct {
    ArlObject header;
    ArlValue real; // both exact, or both floats
    ArlValue imaginary;
} ArcComplex;

ArlValue arl_arc_integer(int64_t number);
ArlValue arl_arc_complex(ArlValue real, ArlValue imaginary);
// The nearest double to a real.
double arl_arc_to_double(ArlValue real);
// The nearest integer, ties to even.
ArlValue arl_arc_round(ArlValue real);
// The primitives trunc and sqrt, and - on one argument.
ArlValue arl_arc_truncate(ArlValue real);
ArlValue arl_arc_square_root(ArlValue z);
ArlValue arl_arc_negate(ArlValue number);

ArlValue arl_arc_add(ArlValue a, ArlValue b);
ArlValue arl_arc_subtract(ArlValue a, ArlValue b);
ArlValue arl_arc_multiply(ArlValue a, ArlValue b);
ArlValue arl_arc_divide(ArlValue a, ArlValue b);
ArlValue arl_arc_modulo(ArlValue a, ArlValue b);
// (trunc (/ a b)), errors and all, without making the ratio.
ArlValue arl_arc_quotient(ArlValue a, ArlValue b);
// Of two reals, by their true values; false if either is NaN.
bool arl_arc_real_is_less(ArlValue a, ArlValue b);
// The primitive `is` on two numbers, and a hash that agrees with it.
bool arl_arc_numbers_are_same(ArlValue a, ArlValue b);
uint64_t arl_arc_number_hash(ArlValue number);

// The number that a whole token stands for, prefixes and all, or ARL_UNBOUND. For a token that is
// written as a number but has no value, such as 1/0, it also sets `*problem`.
ArlValue arl_arc_parse_number(const char *text, size_t length, int base, const char **problem);
void arl_arc_print_number(ArlBuffer *text, ArlValue number, int base);

#endif
