// Complex numbers: their division and powers, making them, and taking them apart.

#include "base/numbers/complexes.h"
#include "base/numbers/mapping.h"
#include "base/operators.h"
#include <complex.h>

// Smith's method: scaling by the larger part of the divisor keeps the terms from overflowing.
ArlComplex arl_divide_complex(ArlComplex a, ArlComplex b) {
    if (b.real == 0 && b.imaginary == 0) {
        return (ArlComplex){a.real / 0.0, a.imaginary / 0.0};
    }
    if ((isinf(b.real) || isinf(b.imaginary)) && isfinite(a.real) && isfinite(a.imaginary)) {
        return (ArlComplex){a.real / INFINITY, a.imaginary / INFINITY};
    }
    if (fabs(b.real) <= fabs(b.imaginary)) {
        double ratio = b.real / b.imaginary;
        double scale = b.imaginary * (1 + ratio * ratio);
        return (ArlComplex){(a.real * ratio + a.imaginary) / scale,
                            (a.imaginary * ratio - a.real) / scale};
    }
    double ratio = b.imaginary / b.real;
    double scale = b.real * (1 + ratio * ratio);
    return (ArlComplex){(a.real + a.imaginary * ratio) / scale,
                        (a.imaginary - a.real * ratio) / scale};
}

// Repeated squaring is exact where logarithms are not: the square of 1i is -1 with no stray part.
static double _Complex whole_power(double _Complex base, int exponent) {
    if (exponent == 1) {
        return base;
    }
    double _Complex product = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) {
            product *= base;
        }
        base *= base;
    }
    return product;
}

ArlComplex arl_power_complex(ArlComplex a, ArlComplex b) {
    enum { LARGEST_WHOLE_EXPONENT = 65536 };
    if (b.real == 0 && b.imaginary == 0) {
        return (ArlComplex){1, 0};
    }
    if (a.real == 0 && a.imaginary == 0) {
        return b.imaginary == 0 ? (ArlComplex){arl_power_doubles(0, b.real), 0}
                                : (ArlComplex){NAN, NAN};
    }
    if (b.imaginary == 0 && fabs(b.real) <= LARGEST_WHOLE_EXPONENT && floor(b.real) == b.real) {
        double _Complex power = whole_power(arl_to_native(a), (int)fabs(b.real));
        return arl_from_native(b.real < 0 ? 1 / power : power);
    }
    return arl_from_native(cpow(arl_to_native(a), arl_to_native(b)));
}

// An item of an optional argument, recycled; `absent` if the argument has none.
static double item_or(const ArlVector *items, size_t index, double absent) {
    return arl_size(items) == 0 ? absent : items->doubles[index % arl_size(items)];
}

static const ArlVector *doubles_or_none(const ArlCall *call, int index) {
    return arl_has_arg(call, index) ? arl_arg_vector(call, index, ARL_TYPE_DOUBLE)
                                    : arl_new_vector(ARL_TYPE_DOUBLE, 0);
}

ARL_BUILTIN(complex_vector,
            "(complex (length.out 0) (real 0) (imaginary 0) (modulus 1) (argument 0))", ARL_PURE,
            "Complex numbers from their parts, or else from their modulus and argument, recycled "
            "to at least length.out items.\n"
            "@examples (complex :real 1 :imaginary -2) ; => 1-2i") {
    int32_t least = arl_arg_int(call, 0, 0);
    if (least < 0) {
        arl_arg_error(call, 0, "a length of 0 or more");
    }
    bool is_polar = arl_has_arg(call, 3) || arl_has_arg(call, 4);
    const ArlVector *first = doubles_or_none(call, is_polar ? 3 : 1);
    const ArlVector *second = doubles_or_none(call, is_polar ? 4 : 2);
    size_t count = arl_size(first) > arl_size(second) ? arl_size(first) : arl_size(second);
    count = count > (size_t)least ? count : (size_t)least;

    ArlVector *result = arl_new_unset_vector(ARL_TYPE_COMPLEX, count);
    for (size_t i = 0; i < count; i++) {
        double x = item_or(first, i, is_polar ? 1 : 0);
        double y = item_or(second, i, 0);
        result->complexes[i] = is_polar ? (ArlComplex){x * cos(y), x * sin(y)} : (ArlComplex){x, y};
    }
    return arl_finish(result);
}

// The negative zero of a real number is no direction.
static double angle_of(double _Complex z) {
    return z == 0 ? 0 : carg(z);
}

static double unchanged(double x) {
    return x;
}

ARL_BUILTIN(real_part, "(Re z)", ARL_PURE,
            "The real part of each number.\n"
            "@examples (Re 3+4i) ; => 3") {
    return arl_map_parts(call, creal);
}

ARL_BUILTIN(imaginary_part, "(Im z)", ARL_PURE,
            "The imaginary part of each number.\n"
            "@examples (Im 3+4i) ; => 4") {
    return arl_map_parts(call, cimag);
}

ARL_BUILTIN(complex_modulus, "(Mod z)", ARL_PURE,
            "The distance of each number from zero.\n"
            "@examples (Mod 3+4i) ; => 5") {
    return arl_map_parts(call, cabs);
}

ARL_BUILTIN(complex_argument, "(Arg z)", ARL_PURE,
            "The angle of each number from the positive real axis, in radians from -pi to pi.\n"
            "@examples (/ (Arg 1i) pi) ; => 0.5") {
    return arl_map_parts(call, angle_of);
}

ARL_BUILTIN(conjugate, "(Conj z)", ARL_PURE,
            "Each number with its imaginary part negated.\n"
            "@examples (Conj 3+4i) ; => 3-4i") {
    return arl_map_numbers(call, unchanged, conj);
}
