// sum, prod, mean, any and all. As in R, the items of one vector are combined in extended
// precision, and the results for separate arguments as doubles.

#include "base/numbers/classes.h"
#include "base/numbers/complexes.h"
#include "base/numbers/recycle.h"
#include "base/numbers/reduction.h"
#include "core/coerce.h"
#include <float.h>
#include <stdlib.h>

// The sum of the items that count, and how many those are.
typedef struct {
    long double real;
    long double imaginary;
    size_t count;
} Total;

ARL_VECTORISED static Total total_of_integers(const int32_t *items, size_t count, bool skips_na) {
    int64_t sum = 0;
    uint32_t na_count = 0;
    for (size_t i = 0; i < count; i++) {
        sum += items[i];
        na_count += items[i] == ARL_NA_INT;
    }
    if (na_count > 0 && !skips_na) {
        return (Total){arl_na_real(), 0, count};
    }
    return (Total){(long double)(sum - (int64_t)na_count * ARL_NA_INT), 0, count - na_count};
}

// `origin` is taken from each item first.
static inline Total total_of_doubles(const double *items, size_t count, bool skips_na,
                                     long double origin) {
    Total total = {0, 0, count};
    for (size_t i = 0; i < count; i++) {
        if (skips_na && isnan(items[i])) {
            total.count--;
        } else {
            total.real += items[i] - origin;
        }
    }
    return total;
}

static Total total_of_complexes(const ArlComplex *items, size_t count, bool skips_na) {
    Total total = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        if (!skips_na || !arl_is_nan_complex(items[i])) {
            total.real += items[i].real;
            total.imaginary += items[i].imaginary;
            total.count++;
        }
    }
    return total;
}

static Total total_of(const ArlVector *x, bool skips_na) {
    switch (arl_vector_type(x)) {
    case ARL_TYPE_DOUBLE:
        return total_of_doubles(x->doubles, arl_size(x), skips_na, 0);
    case ARL_TYPE_COMPLEX:
        return total_of_complexes(x->complexes, arl_size(x), skips_na);
    default:
        return total_of_integers(x->integers, arl_size(x), skips_na);
    }
}

static double narrow(long double number) {
    return number > DBL_MAX ? INFINITY : number < -DBL_MAX ? -INFINITY : (double)number;
}

static ArlComplex sum_of(ArlValue v, bool skips_na) {
    double item = 0;
    if (arl_read_real(v, &item)) {
        return (ArlComplex){skips_na && isnan(item) ? 0 : item, 0};
    }
    Total total = total_of(arl_view(v), skips_na);
    return (ArlComplex){narrow(total.real), narrow(total.imaginary)};
}

static ArlValue sum_of_arguments(const ArlCall *call) {
    ArlType type = arl_reduced_type(call, call->dot_count, call->dots, ARL_NUMBER_TYPES);
    bool skips_na = arl_arg_flag(call, 0, false);
    ArlComplex sum = {0, 0};
    for (int i = 0; i < call->dot_count; i++) {
        ArlComplex term = sum_of(call->dots[i], skips_na);
        sum.real += term.real;
        sum.imaginary += term.imaginary;
        if (type == ARL_TYPE_INTEGER && !isnan(sum.real) &&
            (fabs(sum.real) > INT32_MAX || fabs(term.real) > INT32_MAX)) {
            type = ARL_TYPE_DOUBLE;
        }
    }
    if (type == ARL_TYPE_INTEGER) {
        return isnan(sum.real) ? ARL_NA_INTEGER : arl_integer((int32_t)sum.real);
    }
    return type == ARL_TYPE_DOUBLE ? arl_double(sum.real) : arl_complex(sum);
}

ARL_BUILTIN(sum, "(sum ... (na.rm #f))", ARL_PURE,
            "Add all the items of all the arguments. Integers and logicals give an integer if the "
            "sum fits in one. na.rm leaves out NA and NaN.\n"
            "@examples (sum 1 (c 2 3)) ; => 6\n(sum (c 1 NA) :na.rm #t) ; => 1") {
    return arl_reduce(call, sum_of_arguments, ARL_ADDING);
}

static double product_of_reals(const ArlVector *x, bool skips_na) {
    long double product = 1;
    for (size_t i = 0; i < arl_size(x); i++) {
        double item = arl_real_item(x, i);
        product *= skips_na && isnan(item) ? 1 : item;
    }
    return narrow(product);
}

static ArlComplex product_of_complexes(const ArlVector *x, bool skips_na) {
    long double _Complex product = 1;
    for (size_t i = 0; i < arl_size(x); i++) {
        ArlComplex item = arl_complex_item(x, i);
        if (!skips_na || !arl_is_nan_complex(item)) {
            product *= arl_to_native(item);
        }
    }
    return arl_from_native((double _Complex)product);
}

static ArlValue product_of_arguments(const ArlCall *call) {
    ArlType type = arl_reduced_type(call, call->dot_count, call->dots, ARL_NUMBER_TYPES);
    bool skips_na = arl_arg_flag(call, 0, false);
    ArlComplex product = {1, 0};
    for (int i = 0; i < call->dot_count; i++) {
        const ArlVector *x = arl_view(call->dots[i]);
        if (type == ARL_TYPE_COMPLEX) {
            product = arl_multiply_complex(product, product_of_complexes(x, skips_na));
        } else {
            product.real *= product_of_reals(x, skips_na);
        }
    }
    return type == ARL_TYPE_COMPLEX ? arl_complex(product) : arl_double(product.real);
}

ARL_BUILTIN(prod, "(prod ... (na.rm #f))", ARL_PURE,
            "Multiply all the items of all the arguments. na.rm leaves out NA and NaN.\n"
            "@examples (prod 2L (c 3L 4L)) ; => 24") {
    return arl_reduce(call, product_of_arguments, ARL_MULTIPLYING);
}

// A second pass over the distances from a first estimate recovers what its rounding lost.
static double mean_of_doubles(const double *items, size_t count, bool skips_na) {
    Total total = total_of_doubles(items, count, skips_na, 0);
    long double mean = total.real / (long double)total.count;
    if (isfinite((double)mean)) {
        mean += total_of_doubles(items, count, skips_na, mean).real / (long double)total.count;
    }
    return (double)mean;
}

static int order_of_doubles(const void *left, const void *right) {
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

static double trimmed_mean(const ArlVector *x, double trim, bool skips_na) {
    double *items = arl_new_unset_vector(ARL_TYPE_DOUBLE, arl_size(x))->doubles;
    size_t count = 0;
    for (size_t i = 0; i < arl_size(x); i++) {
        double item = arl_real_item(x, i);
        if (!isnan(item)) {
            items[count++] = item;
        } else if (!skips_na) {
            return arl_na_real();
        }
    }
    if (count == 0) {
        return NAN;
    }
    qsort(items, count, sizeof *items, order_of_doubles);
    size_t cut = trim >= 0.5 ? (count - 1) / 2 : (size_t)((double)count * trim);
    return mean_of_doubles(items + cut, count - 2 * cut, false);
}

static ArlValue mean_of(const ArlCall *call, const ArlVector *x) {
    ArlType type = arl_vector_type(x);
    double trim = arl_arg_double(call, 1, 0);
    bool skips_na = arl_arg_flag(call, 2, false);
    if (trim > 0) {
        if (type == ARL_TYPE_COMPLEX) {
            arl_call_error(call, "complex numbers have no order to trim them by");
        }
        return arl_double(trimmed_mean(x, trim, skips_na));
    }
    if (type == ARL_TYPE_DOUBLE) {
        return arl_double(mean_of_doubles(x->doubles, arl_size(x), skips_na));
    }
    Total total = total_of(x, skips_na);
    ArlComplex mean = {(double)(total.real / (long double)total.count),
                       (double)(total.imaginary / (long double)total.count)};
    return type == ARL_TYPE_COMPLEX ? arl_complex(mean) : arl_double(mean.real);
}

ARL_BUILTIN(mean, "(mean x (trim 0) (na.rm #f) ...)", ARL_PURE,
            "The average of the items of one vector. trim is the share to drop from each end of "
            "them in order, and na.rm leaves out NA and NaN.\n"
            "@examples (mean (c 1 2 6)) ; => 3\n(mean (c 1 NA 2) :na.rm #t) ; => 1.5") {
    ArlValue x = call->args[0];
    if (!arl_is_number_type(arl_type_of(x)) || arl_inherits(x, "factor")) {
        arl_warning("argument is not numeric or logical: returning NA");
        return ARL_NA_REAL;
    }
    return arl_of_kind(mean_of(call, arl_view(x)), x);
}

static const ArlVector *truths_of(const ArlCall *call, ArlValue v) {
    ArlType type = arl_type_of(v);
    if (type > ARL_TYPE_LIST) {
        arl_call_error(call, "invalid 'type' (%s) of argument", arl_type_name(type));
    }
    const ArlVector *x = arl_view(v);
    if (type <= ARL_TYPE_INTEGER || arl_size(x) == 0) {
        return x;
    }
    arl_warning("coercing argument of type '%s' to logical", arl_type_name(type));
    return arl_coerce(x, ARL_TYPE_LOGICAL);
}

// `decisive` at the first item that has that truth; otherwise NA if one is unknown.
static ArlValue search_for(const ArlCall *call, bool decisive) {
    bool skips_na = arl_arg_flag(call, 0, false);
    bool has_na = false;
    for (int i = 0; i < call->dot_count; i++) {
        int32_t single = 0;
        const int32_t *items = &single;
        size_t count = 1;
        if (!arl_read_integer(call->dots[i], &single)) {
            const ArlVector *truths = truths_of(call, call->dots[i]);
            items = truths->integers;
            count = arl_size(truths);
        }
        for (size_t k = 0; k < count; k++) {
            if (items[k] == ARL_NA_INT) {
                has_na = true;
            } else if ((items[k] != 0) == decisive) {
                return arl_bool(decisive);
            }
        }
    }
    return has_na && !skips_na ? ARL_NA : arl_bool(!decisive);
}

ARL_BUILTIN(any, "(any ... (na.rm #f))", ARL_PURE,
            "Whether some item of the arguments is true. If none is, an NA among them gives NA, "
            "unless na.rm leaves it out.\n"
            "@examples (any (c #f #t)) ; => #t\n(any #f NA) ; => NA") {
    return search_for(call, true);
}

ARL_BUILTIN(all, "(all ... (na.rm #f))", ARL_PURE,
            "Whether no item of the arguments is false. If none is, an NA among them gives NA, "
            "unless na.rm leaves it out.\n"
            "@examples (all (c #t #f)) ; => #f\n(all #t NA :na.rm #t) ; => #t") {
    return search_for(call, false);
}
