// Binomial coefficients. Large ones go through logarithms, as R's do, so the last digits agree.

#include "base/numbers/mapping.h"

static bool is_nearly_whole(double x) {
    return fabs(x - rint(x)) <= 1e-7 * fmax(1, fabs(x));
}

// What Stirling's formula misses of log gamma, for x from 30 up.
static double stirling_error(double x) {
    double step = 1 / (x * x);
    return (1.0 / 12 -
            step * (1.0 / 360 - step * (1.0 / 1260 - step * (1.0 / 1680 - step / 1188)))) /
           x;
}

// The logarithm of the beta function, for 30 <= small <= large.
static double log_beta(double small, double large) {
    const double log_root_two_pi = 0.918938533204672741780329736406;
    double share = small / (small + large);
    double error = stirling_error(small) + stirling_error(large) - stirling_error(small + large);
    return log_root_two_pi - log(large) / 2 + error + (small - 0.5) * log(share) +
           large * log1p(-share);
}

static double choose_by_gamma(double n, double k) {
    int sign = 1;
    long double rest = lgammal_r((long double)n - k + 1, &sign);
    return sign * (double)expl(lgammal((long double)n + 1) - lgammal((long double)k + 1) - rest);
}

// k is whole.
static double choose(double n, double k) {
    enum { MOST_FACTORS = 29 };
    bool is_whole = is_nearly_whole(n);
    if (is_whole && n >= 0) {
        n = rint(n);
        k = fmin(k, n - k);
    }
    if (k <= MOST_FACTORS) {
        double product = k < 0 ? 0 : 1;
        for (int i = 1; i <= k; i++) {
            product *= (n - i + 1) / i;
        }
        return is_whole ? rint(product) : product;
    }
    if (n < 0) {
        return (fmod(k, 2) == 0 ? 1 : -1) * choose(k - n - 1, k);
    }
    return is_whole ? rint(exp(-log(n + 1) - log_beta(k + 1, n - k + 1))) : choose_by_gamma(n, k);
}

static double choose_rounded(double n, double k) {
    if (fabs(k - rint(k)) > 1e-7) {
        arl_warning("'k' (%.2f) must be integer, rounded to %.0f", k, rint(k));
    }
    return choose(n, rint(k));
}

ARL_REAL_LOOP(coefficients, choose_rounded)

ARL_BUILTIN(choose, "(choose n k)", ARL_PURE,
            "The number of ways to pick k things out of n, item by item. n may be any real "
            "number.\n"
            "@examples (choose 5 2) ; => 10") {
    return arl_map_pairs(call, call->args[1], coefficients, NULL);
}
