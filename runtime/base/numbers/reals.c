// The operations on two doubles that C lacks, or defines otherwise than R does.

#include "base/operators.h"
#include "core/condition.h"
#include <float.h>
#include <math.h>

// Past this, even a long double holds only whole numbers.
static const double EXTENDED_LIMIT = 1 / LDBL_EPSILON;

static bool is_small_whole(double number) {
    return fabs(number) < 0x1p53 && (double)(int64_t)number == number;
}

static bool have_opposite_signs(double a, double b) {
    return (a < 0 && b > 0) || (a > 0 && b < 0);
}

// What is left of a after `times` b. The quotient of two doubles is rounded, so its floor can be
// one off; the extra precision here shows when it is.
static long double left_over(double a, double times, double b) {
    return (long double)a - (long double)times * b;
}

double arl_modulo_doubles(double a, double b) {
    if (b == 0) {
        return NAN;
    }
    if (is_small_whole(a) && is_small_whole(b)) {
        int64_t divisor = (int64_t)b;
        int64_t remainder = (int64_t)a % divisor;
        return (double)(remainder != 0 && (remainder ^ divisor) < 0 ? remainder + divisor
                                                                    : remainder);
    }
    if (isnan(a) || isnan(b)) {
        return isnan(a) ? a : b;
    }
    if (fabs(b) > EXTENDED_LIMIT && isfinite(a) && fabs(a) <= fabs(b)) {
        return fabs(a) == fabs(b) ? 0 : have_opposite_signs(a, b) ? a + b : a;
    }
    double quotient = a / b;
    if (isfinite(quotient) && fabs(quotient) > EXTENDED_LIMIT) {
        arl_warning("probable complete loss of accuracy in modulus");
    }
    long double rest = left_over(a, floor(quotient), b);
    bool is_reduced = b > 0 ? rest >= 0 && rest < b : rest <= 0 && rest > b;
    return (double)(is_reduced ? rest : rest - floorl(rest / b) * b);
}

double arl_floor_divide_doubles(double a, double b) {
    double quotient = a / b;
    if (!(fabs(quotient) <= EXTENDED_LIMIT)) {
        return quotient;
    }
    if (fabs(quotient) < 1) {
        return have_opposite_signs(a, b) ? -1 : 0;
    }
    double times = floor(quotient);
    if (times != quotient || (is_small_whole(a) && is_small_whole(b))) {
        return times;
    }
    return (double)(times + floorl(left_over(a, times, b) / b));
}

// Where C gives a limit, R has NaN unless the limit is the same from all sides.
static double power_of_infinite(double a, double b) {
    if (a > 0) {
        return pow(a, b);
    }
    if (isinf(b) || floor(b) != b) {
        return NAN;
    }
    return b < 0 ? 0 : pow(a, b);
}

double arl_power_doubles(double a, double b) {
    if (b == 2) {
        return a * a;
    }
    if (a == 1 || b == 0) {
        return 1;
    }
    if (isnan(a) || isnan(b)) {
        return isnan(b) ? b : a;
    }
    if (a == 0) {
        return b > 0 ? 0 : INFINITY;
    }
    return isinf(a) || isinf(b) ? power_of_infinite(a, b) : pow(a, b);
}
