// Magnitudes, roots, factorials, logarithms and trigonometry.

#include "base/frames/frame.h"
#include "base/numbers/classes.h"
#include "base/numbers/complexes.h"
#include "base/numbers/mapping.h"
#include <complex.h>

ARL_VECTORISED static ArlValue absolute_values(const ArlVector *x) {
    ArlType type = arl_higher_type(arl_vector_type(x), ARL_TYPE_INTEGER);
    size_t count = arl_size(x);
    ArlVector *result = arl_new_unset_vector(type, count);
    if (type == ARL_TYPE_DOUBLE) {
        const double *items = x->doubles;
        double *out = result->doubles;
        for (size_t i = 0; i < count; i++) {
            out[i] = fabs(items[i]);
        }
    } else {
        const int32_t *items = x->integers;
        int32_t *out = result->integers;
        for (size_t i = 0; i < count; i++) {
            int32_t item = items[i];
            out[i] = item < 0 ? arl_negate_integer(item) : item;
        }
    }
    result->attributes = x->attributes;
    return arl_finish(result);
}

ARL_BUILTIN(abs, "(abs x)", ARL_PURE,
            "The distance of each number from zero. Integers stay integers.\n"
            "@examples (abs -3L) ; => 3L\n(abs 3-4i) ; => 5") {
    ArlValue x = call->args[0];
    if (arl_is_double(x)) {
        return arl_double(fabs(arl_double_of(x)));
    }
    int32_t item = 0;
    if (arl_read_integer(x, &item)) {
        return arl_integer(item < 0 ? arl_negate_integer(item) : item);
    }
    if (arl_is_data_frame(call->args[0])) {
        return arl_call_on_columns(call);
    }
    const ArlVector *numbers = arl_arg_numbers(call, 0);
    return arl_vector_type(numbers) == ARL_TYPE_COMPLEX ? arl_map_parts(call, cabs)
                                                        : absolute_values(numbers);
}

static double sign_of(double x) {
    return isnan(x) ? x : (x > 0) - (x < 0);
}

ARL_BUILTIN(sign, "(sign x)", ARL_PURE,
            "-1, 0 or 1 for each number, as it is negative, zero or positive.\n"
            "@examples (sign -7) ; => -1") {
    return arl_map_numbers(call, sign_of, NULL);
}

ARL_BUILTIN(sqrt, "(sqrt x)", ARL_PURE,
            "The square root of each number. That of a negative one is NaN, unless it is complex.\n"
            "@examples (sqrt 16) ; => 4\n(sqrt -9+0i) ; => 0+3i") {
    return arl_map_numbers(call, sqrt, csqrt);
}

ARL_BUILTIN(exp, "(exp x)", ARL_PURE,
            "e raised to each number.\n"
            "@examples (exp 0) ; => 1") {
    return arl_map_numbers(call, exp, cexp);
}

// tgamma can miss a whole result by a bit, and gives Inf at the pole where R has no value.
static double factorial_of(double x) {
    enum { LARGEST_FINITE = 170 };
    if (x < 0 || x > LARGEST_FINITE || floor(x) != x) {
        return x == -1 ? NAN : tgamma(x + 1);
    }
    long double product = 1;
    for (int factor = 2; factor <= (int)x; factor++) {
        product *= factor;
    }
    return (double)product;
}

ARL_BUILTIN(factorial, "(factorial x)", ARL_PURE,
            "The product of the whole numbers up to each number; of a fraction, gamma of x + 1.\n"
            "@examples (factorial 5) ; => 120") {
    return arl_map_numbers(call, factorial_of, NULL);
}

// Logarithms

// The two common bases have functions that are exact at their powers.
static double real_logarithm(double x, double base) {
    return base == 10 ? log10(x) : base == 2 ? log2(x) : log(x) / log(base);
}

static ArlComplex complex_logarithm(ArlComplex z, ArlComplex base) {
    return arl_from_native(clog(arl_to_native(z)) / clog(arl_to_native(base)));
}

static double _Complex complex_log2(double _Complex z) {
    return clog(z) / log(2);
}

static double _Complex complex_log10(double _Complex z) {
    return clog(z) / log(10);
}

ARL_REAL_LOOP(real_logarithms, real_logarithm)
ARL_COMPLEX_LOOP(complex_logarithms, complex_logarithm)

ARL_BUILTIN(log, "(log x (base (exp 1)))", ARL_PURE,
            "The logarithm of each number: the natural one, unless a base is given.\n"
            "@examples (log 1) ; => 0\n(log 8 :base 2) ; => 3") {
    if (!arl_has_arg(call, 1)) {
        return arl_map_numbers(call, log, clog);
    }
    return arl_map_pairs(call, call->args[1], real_logarithms, complex_logarithms);
}

ARL_BUILTIN(log2, "(log2 x)", ARL_PURE,
            "The logarithm of each number to base 2.\n"
            "@examples (log2 1024) ; => 10") {
    return arl_map_numbers(call, log2, complex_log2);
}

ARL_BUILTIN(log10, "(log10 x)", ARL_PURE,
            "The logarithm of each number to base 10.\n"
            "@examples (log10 0.001) ; => -3") {
    return arl_map_numbers(call, log10, complex_log10);
}

ARL_BUILTIN(log1p, "(log1p x)", ARL_PURE,
            "The natural logarithm of 1 + x for each number, accurate also when x is tiny.\n"
            "@examples (log1p 1e-20) ; => 1e-20") {
    return arl_map_numbers(call, log1p, NULL);
}

// Trigonometry

// On a branch cut C picks the side by the sign of a zero, and R by the sign of the other part.
static double _Complex beside_real_cut(double _Complex z) {
    bool is_on_cut = cimag(z) == 0 && fabs(creal(z)) > 1;
    return is_on_cut ? arl_to_native((ArlComplex){creal(z), copysign(0, -creal(z))}) : z;
}

static double _Complex complex_asin(double _Complex z) {
    return casin(beside_real_cut(z));
}

static double _Complex complex_acos(double _Complex z) {
    return cacos(beside_real_cut(z));
}

static double _Complex complex_atan(double _Complex z) {
    bool is_on_cut = creal(z) == 0 && fabs(cimag(z)) > 1;
    return catan(is_on_cut ? arl_to_native((ArlComplex){copysign(0, cimag(z)), cimag(z)}) : z);
}

ARL_BUILTIN(sin, "(sin x)", ARL_PURE,
            "The sine of each angle, given in radians.\n"
            "@examples (sin 0) ; => 0") {
    return arl_map_numbers(call, sin, csin);
}

ARL_BUILTIN(cos, "(cos x)", ARL_PURE,
            "The cosine of each angle, given in radians.\n"
            "@examples (cos 0) ; => 1") {
    return arl_map_numbers(call, cos, ccos);
}

ARL_BUILTIN(tan, "(tan x)", ARL_PURE,
            "The tangent of each angle, given in radians.\n"
            "@examples (tan 0) ; => 0") {
    return arl_map_numbers(call, tan, ctan);
}

ARL_BUILTIN(asin, "(asin x)", ARL_PURE,
            "The angle from -pi/2 to pi/2 whose sine is each number.\n"
            "@examples (asin 0) ; => 0") {
    return arl_map_numbers(call, asin, complex_asin);
}

ARL_BUILTIN(acos, "(acos x)", ARL_PURE,
            "The angle from 0 to pi whose cosine is each number.\n"
            "@examples (acos 1) ; => 0") {
    return arl_map_numbers(call, acos, complex_acos);
}

ARL_BUILTIN(atan, "(atan x)", ARL_PURE,
            "The angle from -pi/2 to pi/2 whose tangent is each number.\n"
            "@examples (atan 0) ; => 0") {
    return arl_map_numbers(call, atan, complex_atan);
}

ARL_BUILTIN(sinh, "(sinh x)", ARL_PURE,
            "The hyperbolic sine of each number.\n"
            "@examples (sinh 0) ; => 0") {
    return arl_map_numbers(call, sinh, csinh);
}

ARL_BUILTIN(cosh, "(cosh x)", ARL_PURE,
            "The hyperbolic cosine of each number.\n"
            "@examples (cosh 0) ; => 1") {
    return arl_map_numbers(call, cosh, ccosh);
}

ARL_BUILTIN(tanh, "(tanh x)", ARL_PURE,
            "The hyperbolic tangent of each number.\n"
            "@examples (tanh Inf) ; => 1") {
    return arl_map_numbers(call, tanh, ctanh);
}

ARL_REAL_LOOP(angles, atan2)

ARL_BUILTIN(atan2, "(atan2 y x)", ARL_PURE,
            "The angle of each point (x, y) from the positive x axis, from -pi to pi.\n"
            "@examples (/ (atan2 1 -1) pi) ; => 0.75") {
    return arl_map_pairs(call, call->args[1], angles, NULL);
}
