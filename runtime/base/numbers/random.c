// The Mersenne Twister (MT19937), and the uniform and normal numbers that are made from it.

#include "base/numbers/random.h"

#include "base/numbers/mapping.h"
#include "base/text/arguments.h"
#include "core/hand_over.h"
#include <string.h>
#include <time.h>
#include <unistd.h>

// The generator

enum { WORD_COUNT = ARL_RANDOM_WORDS, TWIST_OFFSET = 397 };

static ArlRandomStream stream;

ArlRandomStream *arl_random_stream(void) {
    return &stream;
}

static void seed_stream(uint32_t seed) {
    enum { WARM_UP_STEPS = 51 };
    for (int i = -WARM_UP_STEPS; i < WORD_COUNT; i++) {
        seed = 69069 * seed + 1;
        stream.words[i < 0 ? 0 : i] = seed;
    }
    stream.unused_count = 0;
    stream.is_seeded = true;
    stream.version++;
}

static uint32_t fresh_seed(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint32_t)now.tv_nsec ^ (uint32_t)now.tv_sec ^ ((uint32_t)getpid() << 16);
}

static inline uint32_t twisted(uint32_t word, uint32_t next, uint32_t far) {
    uint32_t joined = (word & 0x80000000U) | (next & 0x7fffffffU);
    return far ^ (joined >> 1) ^ ((0U - (joined & 1)) & 0x9908b0dfU);
}

// In three parts, so that no index wraps around inside a loop.
ARL_VECTORISED static void twist(void) {
    if (!stream.is_seeded) {
        seed_stream(fresh_seed());
    }
    uint32_t *words = stream.words;
    int i = 0;
    for (; i < WORD_COUNT - TWIST_OFFSET; i++) {
        words[i] = twisted(words[i], words[i + 1], words[i + TWIST_OFFSET]);
    }
    for (; i < WORD_COUNT - 1; i++) {
        words[i] = twisted(words[i], words[i + 1], words[i + TWIST_OFFSET - WORD_COUNT]);
    }
    words[i] = twisted(words[i], words[0], words[TWIST_OFFSET - 1]);
    stream.unused_count = WORD_COUNT;
    stream.version++;
}

static inline uint32_t next_word(void) {
    if (stream.unused_count == 0) {
        twist();
    }
    uint32_t word = stream.words[WORD_COUNT - stream.unused_count--];
    word ^= word >> 11;
    word ^= (word << 7) & 0x9d2c5680U;
    word ^= (word << 15) & 0xefc60000U;
    return word ^ (word >> 18);
}

static inline double next_uniform(void) {
    uint32_t word = next_word();
    return word != 0 ? word * 0x1p-32 : 0.5 / UINT32_MAX;
}

double arl_random_uniform(void) {
    return next_uniform();
}

// Takes the upper 16 bits of each word, and starts over rather than favour any index.
int64_t arl_random_index(int64_t limit) {
    int bit_count = limit > 1 ? 64 - __builtin_clzll((uint64_t)limit - 1) : 0;
    uint64_t index = 0;
    do {
        for (int taken = 0; taken <= bit_count; taken += 16) {
            index = index << 16 | next_word() >> 16;
        }
        index &= (UINT64_C(1) << bit_count) - 1;
    } while (index >= (uint64_t)limit);
    return (int64_t)index;
}

static inline bool is_left_to_r(void) {
    if (stream.catch_up) {
        stream.catch_up();
    }
    return stream.is_left_to_r;
}

ArlValue arl_random_by_r(const ArlCall *call) {
    return is_left_to_r() ? arl_hand_over(call, "another generator") : ARL_UNBOUND;
}

static bool is_default_kind(const ArlCall *call, int index, const char *kind) {
    if (arl_arg_or(call, index, ARL_NIL) == ARL_NIL) {
        return true;
    }
    const char *given = arl_arg_text(call, index, "");
    return strncmp(given, kind, strlen(given)) == 0 || strcmp(given, "default") == 0;
}

ARL_BUILTIN(set_seed, "(set.seed seed (kind #nil) (normal.kind #nil) (sample.kind #nil))", 0,
            "Start the random numbers from a whole number, so that they are the same on each run, "
            "and the same as R's. #nil starts them from the clock. Any kind but the "
            "default needs R.\n"
            "@examples (begin (set.seed 1) (sample 100 1)) ; => 68L") {
    if (is_left_to_r() || !is_default_kind(call, 1, "Mersenne-Twister") ||
        !is_default_kind(call, 2, "Inversion") || !is_default_kind(call, 3, "Rejection")) {
        return arl_hand_over(call, "another kind of generator");
    }
    if (call->args[0] == ARL_NIL) {
        seed_stream(fresh_seed());
        return arl_invisible(ARL_NIL);
    }
    const ArlVector *seeds = arl_arg_vector(call, 0, ARL_TYPE_INTEGER);
    if (arl_size(seeds) == 0 || seeds->integers[0] == ARL_NA_INT) {
        arl_call_error(call, "supplied seed is not a valid integer");
    }
    seed_stream((uint32_t)seeds->integers[0]);
    return arl_invisible(ARL_NIL);
}

// The normal quantile, by the three rational functions of Wichura's algorithm AS 241 (1988).

enum { TERM_COUNT = 8 };

// The coefficients of two polynomials, the highest power first.
typedef struct {
    double above[TERM_COUNT];
    double below[TERM_COUNT];
} Rational;

static const Rational CENTRE = {
    {2509.0809287301226727, 33430.575583588128105, 67265.770927008700853, 45921.953931549871457,
     13731.693765509461125, 1971.5909503065514427, 133.14166789178437745, 3.387132872796366608},
    {5226.495278852854561, 28729.085735721942674, 39307.89580009271061, 21213.794301586595867,
     5394.1960214247511077, 687.1870074920579083, 42.313330701600911252, 1}};
static const Rational NEAR_TAIL = {
    {7.7454501427834140764e-4, 0.0227238449892691845833, 0.24178072517745061177,
     1.27045825245236838258, 3.64784832476320460504, 5.7694972214606914055, 4.6303378461565452959,
     1.42343711074968357734},
    {1.05075007164441684324e-9, 5.475938084995344946e-4, 0.0151986665636164571966,
     0.14810397642748007459, 0.68976733498510000455, 1.6763848301838038494, 2.05319162663775882187,
     1}};
static const Rational FAR_TAIL = {
    {2.01033439929228813265e-7, 2.71155556874348757815e-5, 0.0012426609473880784386,
     0.026532189526576123093, 0.29656057182850489123, 1.7848265399172913358, 5.4637849111641143699,
     6.6579046435011037772},
    {2.04426310338993978564e-15, 1.4215117583164458887e-7, 1.8463183175100546818e-5,
     7.868691311456132591e-4, 0.0148753612908506148525, 0.13692988092273580531,
     0.59983220655588793769, 1}};

static inline double scaled_rational(double scale, const Rational *rational, double x) {
    double above = rational->above[0];
    double below = rational->below[0];
    for (int i = 1; i < TERM_COUNT; i++) {
        above = above * x + rational->above[i];
        below = below * x + rational->below[i];
    }
    return scale * above / below;
}

static double normal_quantile(double probability) {
    double offset = probability - 0.5;
    if (fabs(offset) <= 0.425) {
        return scaled_rational(offset, &CENTRE, 0.180625 - offset * offset);
    }
    double sign = offset < 0 ? -1 : 1;
    double depth = sqrt(-log(offset < 0 ? probability : 1 - probability));
    return depth <= 5 ? scaled_rational(sign, &NEAR_TAIL, depth - 1.6)
                      : scaled_rational(sign, &FAR_TAIL, depth - 5);
}

// Distributions. Each gives NaN for parameters that make no sense, and draws nothing from the
// stream unless it has a choice.

typedef double Distribution(double first, double second);

static inline double draw_uniform(double least, double most) {
    if (!isfinite(least) || !isfinite(most) || most < least) {
        return NAN;
    }
    return least == most ? least : least + (most - least) * next_uniform();
}

// One uniform number has too few bits for the tails.
static inline double draw_normal(double mean, double deviation) {
    if (isnan(mean) || !isfinite(deviation) || deviation < 0) {
        return NAN;
    }
    if (deviation == 0 || isinf(mean)) {
        return mean;
    }
    double coarse = (int32_t)(0x1p27 * next_uniform());
    return mean + deviation * normal_quantile((coarse + next_uniform()) / 0x1p27);
}

static size_t arg_draw_count(const ArlCall *call) {
    if (call->args[0] != ARL_NIL && arl_size(arl_arg_view(call, 0)) != 1) {
        return arl_length(call->args[0]);
    }
    const ArlVector *counts = arl_arg_vector(call, 0, ARL_TYPE_DOUBLE);
    if (arl_size(counts) == 0 ||
        !(counts->doubles[0] >= 0 && counts->doubles[0] <= ARL_MAX_LENGTH)) {
        arl_call_error(call, "invalid arguments: n must be a count, not %s",
                       arl_describe(call->args[0]));
    }
    return (size_t)counts->doubles[0];
}

static const ArlVector *arg_parameter(const ArlCall *call, int index, double absent) {
    if (!arl_has_arg(call, index)) {
        return arl_view(arl_double(absent));
    }
    return arl_coerce(arl_arg_numbers(call, index), ARL_TYPE_DOUBLE);
}

static ArlValue draw_vector(const ArlCall *call, Distribution *draw) {
    size_t count = arg_draw_count(call);
    const ArlVector *firsts = arg_parameter(call, 1, 0);
    const ArlVector *seconds = arg_parameter(call, 2, 1);
    bool has_parameters = arl_size(firsts) > 0 && arl_size(seconds) > 0;
    ArlVector *result = arl_new_unset_vector(ARL_TYPE_DOUBLE, count);
    bool made_nan = false;
    for (size_t i = 0, first = 0, second = 0; i < count; i++) {
        result->doubles[i] =
            has_parameters ? draw(firsts->doubles[first], seconds->doubles[second]) : arl_na_real();
        made_nan |= isnan(result->doubles[i]) != 0;
        first = first + 1 < arl_size(firsts) ? first + 1 : 0;
        second = second + 1 < arl_size(seconds) ? second + 1 : 0;
    }
    if (made_nan) {
        arl_warning("NAs produced");
    }
    return arl_finish(result);
}

// For a builtin (name n (first 0) (second 1)). One draw allocates nothing.
static inline ArlValue draw_numbers(const ArlCall *call, Distribution *draw) {
    if (is_left_to_r()) {
        return arl_random_by_r(call);
    }
    double first = 0;
    double second = 1;
    if ((call->args[0] == arl_double(1) || call->args[0] == arl_integer(1)) &&
        (!arl_has_arg(call, 1) || arl_read_real(call->args[1], &first)) &&
        (!arl_has_arg(call, 2) || arl_read_real(call->args[2], &second))) {
        double number = draw(first, second);
        if (!isnan(number)) {
            return arl_double(number);
        }
    }
    return draw_vector(call, draw);
}

ARL_BUILTIN(runif, "(runif n (min 0) (max 1))", 0,
            "n random numbers, spread evenly between min and max.\n"
            "@examples (< 2 (runif 1 2 3) 3) ; => #t") {
    return draw_numbers(call, draw_uniform);
}

ARL_BUILTIN(rnorm, "(rnorm n (mean 0) (sd 1))", 0,
            "n random numbers from the normal distribution with this mean and standard "
            "deviation.\n"
            "@examples (begin (set.seed 7) (round (rnorm 1) 3)) ; => 2.287") {
    return draw_numbers(call, draw_normal);
}
