// Logarithms and trigonometry. Each function is exact at one point, and complex outside its real
// domain. There a real counts as lying just above the axis if it is negative, and else just below.

#include "arc/numbers/tower.h"

typedef struct {
    const char *name;
    double (*of_real)(double);
    double complex (*of_complex)(double complex);
    double bound; // of the real domain, on either side of 0
    int exact_argument;
    int exact_result;
} Function;

static inline ArlValue evaluate(Function function, ArlValue z) {
    if (z == ARC_FIXNUM(function.exact_argument)) {
        return ARC_FIXNUM(function.exact_result);
    }
    arl_arc_check_number(function.name, z);
    if (arl_arc_is_complex(z)) {
        return arl_arc_inexact_complex(function.of_complex(arl_arc_to_complex(z)));
    }
    double x = arl_arc_to_double(z);
    return fabs(x) > function.bound
               ? arl_arc_inexact_complex(function.of_complex(x > 0 ? conj(x) : x))
               : arl_double(function.of_real(x));
}

ARC_PRIMITIVE(sin, "(sin x)", "The sine of x radians.", 0, ArlValue x) {
    return evaluate((Function){"sin", sin, csin, INFINITY, 0, 0}, x);
}

ARC_PRIMITIVE(cos, "(cos x)", "The cosine of x radians.", 0, ArlValue x) {
    return evaluate((Function){"cos", cos, ccos, INFINITY, 0, 1}, x);
}

ARC_PRIMITIVE(tan, "(tan x)", "The tangent of x radians.", 0, ArlValue x) {
    return evaluate((Function){"tan", tan, ctan, INFINITY, 0, 0}, x);
}

ARC_PRIMITIVE(asin, "(asin x)", "The angle whose sine is x, in radians.", 0, ArlValue x) {
    return evaluate((Function){"asin", asin, casin, 1, 0, 0}, x);
}

ARC_PRIMITIVE(acos, "(acos x)", "The angle whose cosine is x, in radians.", 0, ArlValue x) {
    return evaluate((Function){"acos", acos, cacos, 1, 1, 0}, x);
}

static ArlValue angle(ArlValue y, ArlValue x) {
    arl_arc_check_real("atan", y);
    arl_arc_check_real("atan", x);
    if (y == ARC_ZERO && x == ARC_ZERO) {
        arl_error("atan: the point 0, 0 has no angle");
    }
    if (y == ARC_ZERO && !ARL_IS_DOUBLE(x) && arl_arc_real_is_less(ARC_ZERO, x)) {
        return ARC_ZERO;
    }
    int64_t y_exponent;
    int64_t x_exponent;
    double rise = arl_arc_to_scaled_double(y, &y_exponent);
    double run = arl_arc_to_scaled_double(x, &x_exponent);
    return arl_double(atan2(scalbln(rise, y_exponent - x_exponent), run));
}

ARC_PRIMITIVE(atan, "(atan y (x 1))",
              "The angle whose tangent is y, or that of the point x, y, in radians.", 0, ArlValue y,
              ArlValue x) {
    if (x != ARL_UNBOUND) {
        return angle(y, x);
    }
    if (arl_arc_real_part(y) == ARC_ZERO && arl_arc_norm(y) == ARC_ONE) {
        arl_error("atan: there is no value for %s", arl_arc_describe(y));
    }
    return evaluate((Function){"atan", atan, catan, INFINITY, 0, 0}, y);
}

double complex arl_arc_logarithm(ArlValue z) {
    if (arl_arc_is_complex(z)) {
        return clog(arl_arc_to_complex(z));
    }
    int64_t exponent;
    double x = arl_arc_to_scaled_double(z, &exponent);
    double real = log(fabs(x)) + (double)exponent * M_LN2;
    return x < 0 ? real + M_PI * I : real;
}

static ArlValue logarithm(ArlValue z) {
    arl_arc_check_number("log", z);
    if (z == ARC_ZERO) {
        arl_error("log: there is no value for 0");
    }
    if (z == ARC_ONE) {
        return ARC_ZERO;
    }
    double complex result = arl_arc_logarithm(z);
    return arl_arc_is_real(z) && cimag(result) == 0 ? arl_double(creal(result))
                                                    : arl_arc_inexact_complex(result);
}

ARC_PRIMITIVE(log, "(log x (base e))", "The logarithm of x, by default the natural one.", 0,
              ArlValue x, ArlValue base) {
    ArlValue natural = logarithm(x);
    return base == ARL_UNBOUND ? natural : arl_arc_divide(natural, logarithm(base));
}
