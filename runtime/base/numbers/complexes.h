// Arithmetic on single complex numbers.

#ifndef ARL_BASE_NUMBERS_COMPLEXES_H
#define ARL_BASE_NUMBERS_COMPLEXES_H

#include "base/numbers/items.h"

// The runtime's struct and C's own type have one layout.
typedef union {
    ArlComplex parts;
    double _Complex native;
} ArlComplexForms;

static inline double _Complex arl_to_native(ArlComplex z) {
    return (ArlComplexForms){.parts = z}.native;
}
static inline ArlComplex arl_from_native(double _Complex z) {
    return (ArlComplexForms){.native = z}.parts;
}

static inline ArlComplex arl_multiply_complex(ArlComplex a, ArlComplex b) {
    return arl_from_native(arl_to_native(a) * arl_to_native(b));
}
ArlComplex arl_divide_complex(ArlComplex a, ArlComplex b);
ArlComplex arl_power_complex(ArlComplex a, ArlComplex b);

#endif
