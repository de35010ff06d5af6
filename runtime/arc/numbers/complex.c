// Arithmetic on complex numbers, in terms of that on their parts.

#include "arc/numbers/tower.h"

ArlValue arl_arc_complex(ArlValue real, ArlValue imaginary) {
    if (imaginary == ARC_ZERO) {
        return real;
    }
    if (ARL_IS_DOUBLE(real) != ARL_IS_DOUBLE(imaginary)) {
        real = arl_double(arl_arc_to_double(real));
        imaginary = arl_double(arl_arc_to_double(imaginary));
    }
    ArcComplex *z = arl_alloc_granules(2);
    ((ArlValue *)z)[3] = 0; // the collector reads this word too
    *z = (ArcComplex){{.type = ARC_TYPE_COMPLEX}, real, imaginary};
    return (ArlValue)z;
}

// Some compilers are not given CMPLX, and x + y * I spoils an infinity or a negative zero.
double complex arl_arc_to_complex(ArlValue z) {
    union {
        double parts[2];
        double complex whole;
    } number = {
        {arl_arc_to_double(arl_arc_real_part(z)), arl_arc_to_double(arl_arc_imaginary_part(z))}};
    return number.whole;
}

ArlValue arl_arc_inexact_complex(double complex z) {
    return arl_arc_complex(arl_double(creal(z)), arl_double(cimag(z)));
}

ArlValue arl_arc_complex_add(ArlValue a, ArlValue b) {
    return arl_arc_complex(arl_arc_add(arl_arc_real_part(a), arl_arc_real_part(b)),
                           arl_arc_add(arl_arc_imaginary_part(a), arl_arc_imaginary_part(b)));
}

ArlValue arl_arc_complex_subtract(ArlValue a, ArlValue b) {
    return arl_arc_complex(arl_arc_subtract(arl_arc_real_part(a), arl_arc_real_part(b)),
                           arl_arc_subtract(arl_arc_imaginary_part(a), arl_arc_imaginary_part(b)));
}

// (p + qi)(r + si)
ArlValue arl_arc_complex_multiply(ArlValue a, ArlValue b) {
    ArlValue p = arl_arc_real_part(a);
    ArlValue q = arl_arc_imaginary_part(a);
    ArlValue r = arl_arc_real_part(b);
    ArlValue s = arl_arc_imaginary_part(b);
    if (q == ARC_ZERO || s == ARC_ZERO) {
        return arl_arc_complex(arl_arc_multiply(p, r),
                               q == ARC_ZERO ? arl_arc_multiply(p, s) : arl_arc_multiply(q, r));
    }
    if (ARL_IS_DOUBLE(p) && ARL_IS_DOUBLE(r)) {
        return arl_arc_inexact_complex(arl_arc_to_complex(a) * arl_arc_to_complex(b));
    }
    return arl_arc_complex(arl_arc_subtract(arl_arc_multiply(p, r), arl_arc_multiply(q, s)),
                           arl_arc_add(arl_arc_multiply(p, s), arl_arc_multiply(q, r)));
}

ArlValue arl_arc_norm(ArlValue z) {
    ArlValue x = arl_arc_real_part(z);
    ArlValue y = arl_arc_imaginary_part(z);
    return arl_arc_add(arl_arc_multiply(x, x), arl_arc_multiply(y, y));
}

ArlValue arl_arc_complex_divide(ArlValue a, ArlValue b) {
    if (!arl_arc_is_complex(b)) {
        return arl_arc_complex(arl_arc_divide(arl_arc_real_part(a), b),
                               arl_arc_divide(arl_arc_imaginary_part(a), b));
    }
    if (arl_arc_is_inexact(a) || arl_arc_is_inexact(b)) {
        return arl_arc_inexact_complex(arl_arc_to_complex(a) / arl_arc_to_complex(b));
    }
    ArlValue conjugate =
        arl_arc_complex(arl_arc_real_part(b), arl_arc_negate(arl_arc_imaginary_part(b)));
    return arl_arc_divide(arl_arc_multiply(a, conjugate), arl_arc_norm(b));
}
