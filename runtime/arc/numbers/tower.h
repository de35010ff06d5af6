// What the operations on numbers of any kind have in common.

#ifndef ARL_ARC_NUMBERS_TOWER_H
#define ARL_ARC_NUMBERS_TOWER_H

#include "arc/numbers/rational.h"
#include "arc/primitive.h"
#include <complex.h>
#include <math.h>

static inline bool arl_arc_is_rational(ArlValue v) {
    return arl_arc_is_integer(v) || arl_arc_is_ratio(v);
}
static inline bool arl_arc_is_complex(ArlValue v) {
    return arl_arc_has_type(v, ARC_TYPE_COMPLEX);
}
static inline ArlValue arl_arc_real_part(ArlValue z) {
    return arl_arc_is_complex(z) ? ((const ArcComplex *)z)->real : z;
}
static inline ArlValue arl_arc_imaginary_part(ArlValue z) {
    return arl_arc_is_complex(z) ? ((const ArcComplex *)z)->imaginary : ARC_ZERO;
}
static inline bool arl_arc_is_inexact(ArlValue z) {
    return ARL_IS_DOUBLE(arl_arc_real_part(z));
}

static inline void arl_arc_check_number(const char *primitive, ArlValue v) {
    if (!arl_arc_is_number(v)) {
        arl_arc_type_error(primitive, "a number", v);
    }
}
static inline void arl_arc_check_real(const char *primitive, ArlValue v) {
    if (!arl_arc_is_real(v)) {
        arl_arc_type_error(primitive, "a real number", v);
    }
}

// Any number as C's complex type, and back.
double complex arl_arc_to_complex(ArlValue z);
ArlValue arl_arc_inexact_complex(double complex z);

// At least one operand is complex, and none is an exact 0 that is divided by.
ArlValue arl_arc_complex_add(ArlValue a, ArlValue b);
ArlValue arl_arc_complex_subtract(ArlValue a, ArlValue b);
ArlValue arl_arc_complex_multiply(ArlValue a, ArlValue b);
ArlValue arl_arc_complex_divide(ArlValue a, ArlValue b);
// The square of the magnitude.
ArlValue arl_arc_norm(ArlValue z);

// The natural logarithm, also of a real beyond the range of doubles.
double complex arl_arc_logarithm(ArlValue z);

#endif
