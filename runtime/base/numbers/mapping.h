// Mathematical functions item by item. A builtin supplies the C function for one item; these check
// the arguments, keep the attributes, pass NA through, and warn when a number turns into NaN.

#ifndef ARL_BASE_NUMBERS_MAPPING_H
#define ARL_BASE_NUMBERS_MAPPING_H

#include "base/numbers/recycle.h"
#include "core/builtin.h"

typedef double ArlRealFunction(double);
typedef double _Complex ArlComplexFunction(double _Complex);

// An argument that must be logical, integer, double or complex.
const ArlVector *arl_arg_numbers(const ArlCall *call, int index);

// A function of the first argument. Without `on_complex`, complex numbers are an error.
ArlValue arl_map_vector(const ArlCall *call, ArlRealFunction *on_real,
                        ArlComplexFunction *on_complex);

// The same, with a path for scalars on which the compiler can inline the function.
static inline ArlValue arl_map_numbers(const ArlCall *call, ArlRealFunction *on_real,
                                       ArlComplexFunction *on_complex) {
    double x = 0;
    if (arl_read_real(call->args[0], &x)) {
        double result = on_real(x);
        if (!isnan(result)) {
            return arl_double(result);
        }
    }
    return arl_map_vector(call, on_real, on_complex);
}

// A function from complex numbers to doubles, of the first argument. It warns of nothing.
ArlValue arl_map_parts(const ArlCall *call, double (*part)(double _Complex));

// Define the loop for a function of two doubles.
#define ARL_REAL_LOOP(name, function)                                                         \
    ARL_LOOP(name, double, double, isunordered(x, y) ? arl_missing_of(x, y) : function(x, y), \
             isnan(z) && !isunordered(x, y))
#define ARL_COMPLEX_LOOP(name, function)                   \
    ARL_LOOP(name, ArlComplex, ArlComplex, function(x, y), \
             arl_is_nan_complex(z) && !arl_is_nan_complex(x) && !arl_is_nan_complex(y))

// Of two doubles that are not both numbers: NA if either is that, and otherwise NaN.
static inline double arl_missing_of(double x, double y) {
    return arl_is_na_real(x) || arl_is_na_real(y) ? arl_na_real() : NAN;
}

// A function of the first argument and another vector of numbers, recycled with no warning. The
// result has the attributes of the first that is as long as it. `complexes` may be null.
ArlValue arl_map_pairs(const ArlCall *call, ArlValue other, ArlLoop *doubles, ArlLoop *complexes);

#endif
