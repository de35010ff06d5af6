// Regular sequences and repetition.

#include "base/numbers/classes.h"
#include "base/system/calendar.h"
#include "base/vectors/convert.h"
#include "base/vectors/items.h"
#include "core/coerce.h"
#include "core/hand_over.h"
#include <float.h>
#include <math.h>

static bool fits_integer(double number) {
    return fabs(number) <= ARL_MAX_LENGTH && number == trunc(number);
}

// The vector is of integers if they are wanted and can hold it.
static ArlVector *progression(double from, double by, size_t count, bool wants_integers) {
    double last = from + by * (double)(count > 0 ? count - 1 : 0);
    if (wants_integers && fits_integer(from) && fits_integer(by) && fits_integer(last)) {
        ArlVector *integers = arl_new_vector(ARL_TYPE_INTEGER, count);
        for (size_t i = 0; i < count; i++) {
            integers->integers[i] = (int32_t)((int64_t)from + (int64_t)i * (int64_t)by);
        }
        return integers;
    }
    ArlVector *doubles = arl_new_vector(ARL_TYPE_DOUBLE, count);
    for (size_t i = 0; i < count; i++) {
        doubles->doubles[i] = from + (double)i * by;
    }
    return doubles;
}

static ArlValue counting(size_t count) {
    return arl_finish(progression(1, 1, count, true));
}

// How many items take this many steps, allowing for rounding in the last step.
static size_t items_for_steps(const ArlCall *call, double steps, double slack) {
    if (!(steps < ARL_MAX_LENGTH)) {
        arl_call_error(call, "the sequence would be too long");
    }
    return (size_t)(steps + slack) + 1;
}

enum { FROM, TO, BY, LENGTH_OUT, ALONG_WITH };

static double finite_arg(const ArlCall *call, int index) {
    ArlValue v = arl_arg_or(call, index, arl_double(1));
    if (arl_is_atomic_type(arl_type_of(v)) && arl_length(v) == 1) {
        double number = arl_is_double(v) ? arl_double_of(v)
                                         : arl_coerce(arl_view(v), ARL_TYPE_DOUBLE)->doubles[0];
        if (isfinite(number)) {
            return number;
        }
    }
    arl_arg_error(call, index, "one finite number");
}

static bool is_integer_arg(const ArlCall *call, int index) {
    return arl_has_arg(call, index) && arl_type_of(call->args[index]) <= ARL_TYPE_INTEGER;
}

static ArlValue seq_by_ones(const ArlCall *call, double from, double to) {
    size_t count = items_for_steps(call, fabs(to - from), FLT_EPSILON);
    return arl_finish(progression(from, from <= to ? 1 : -1, count, true));
}

static ArlValue seq_by_step(const ArlCall *call, double from, double to) {
    double by = finite_arg(call, BY);
    if (from == to) {
        int end = to == 0 ? TO : FROM;
        return arl_finish(progression(from, 0, 1, is_integer_arg(call, end)));
    }
    double steps = (to - from) / by;
    if (by == 0 || steps < 0) {
        arl_call_error(call, "wrong sign in 'by' argument: steps of %g never lead from %g to %g",
                       by, from, to);
    }
    bool is_integer =
        is_integer_arg(call, FROM) && is_integer_arg(call, TO) && is_integer_arg(call, BY);
    ArlVector *result = progression(from, by, items_for_steps(call, steps, 1e-10), is_integer);
    if (!is_integer) {
        double *last = &result->doubles[arl_size(result) - 1];
        *last = by > 0 ? fmin(*last, to) : fmax(*last, to);
    }
    return arl_finish(result);
}

static ArlValue seq_between(const ArlCall *call, size_t count, bool count_is_integer) {
    if (arl_has_arg(call, BY)) {
        arl_call_error(call, "too many arguments: from, to, by and a length");
    }
    double from = finite_arg(call, FROM);
    double to = finite_arg(call, TO);
    bool wants_integers = is_integer_arg(call, FROM) && is_integer_arg(call, TO) &&
                          (count_is_integer || count <= 2 || from == to);
    double by = count > 1 ? (to - from) / (double)(count - 1) : 0;
    ArlVector *result = progression(from, by, count, wants_integers);
    if (count > 1 && arl_vector_type(result) == ARL_TYPE_DOUBLE) {
        result->doubles[count - 1] = to;
    }
    return arl_finish(result);
}

static ArlValue seq_of_length(const ArlCall *call, size_t count, bool count_is_integer) {
    bool has_from = arl_has_arg(call, FROM);
    bool has_to = arl_has_arg(call, TO);
    if (count == 0 || !(has_from || has_to || arl_has_arg(call, BY))) {
        return counting(count);
    }
    if (has_from && has_to) {
        return seq_between(call, count, count_is_integer);
    }
    double by = finite_arg(call, BY);
    double from = has_to ? finite_arg(call, TO) - (double)(count - 1) * by : finite_arg(call, FROM);
    bool wants_integers = is_integer_arg(call, has_to ? TO : FROM) &&
                          (arl_has_arg(call, BY) ? is_integer_arg(call, BY) : count_is_integer);
    return arl_finish(progression(from, by, count, wants_integers));
}

ARL_BUILTIN(seq, "(seq (from 1) (to 1) (by 1) (length.out #nil) (along.with #nil))", ARL_PURE,
            "Evenly spaced numbers, given by some of their ends, step and count. One number "
            "alone counts from 1 to it, and any other value alone gives its positions.\n"
            "@examples (as.list (seq 1 10 :by 4)) ; => (1 5 9)") {
    if (arl_has_arg(call, FROM) && arl_has_class(call->args[FROM]) &&
        arl_is_moment(call->args[FROM])) {
        return arl_hand_over(call, "a sequence of times or dates");
    }
    if (arl_has_arg(call, ALONG_WITH)) {
        return seq_of_length(call, arl_length(call->args[ALONG_WITH]), true);
    }
    if (arl_arg_or(call, LENGTH_OUT, ARL_NIL) != ARL_NIL) {
        size_t count = arl_arg_length(call, LENGTH_OUT, 0);
        count += (double)count < finite_arg(call, LENGTH_OUT);
        return seq_of_length(call, count, is_integer_arg(call, LENGTH_OUT));
    }
    if (arl_has_arg(call, BY)) {
        return seq_by_step(call, finite_arg(call, FROM), finite_arg(call, TO));
    }
    if (arl_has_arg(call, TO) || !arl_has_arg(call, FROM)) {
        return seq_by_ones(call, finite_arg(call, FROM), finite_arg(call, TO));
    }
    ArlValue only = call->args[FROM];
    bool is_number = arl_type_of(only) == ARL_TYPE_INTEGER || arl_type_of(only) == ARL_TYPE_DOUBLE;
    return is_number && arl_length(only) == 1 ? seq_by_ones(call, 1, finite_arg(call, FROM))
                                              : counting(arl_length(only));
}

ARL_BUILTIN(seq_len, "(seq_len length.out)", ARL_PURE,
            "The integers from 1 to length.out; none for 0.\n"
            "@examples (as.list (seq_len 3)) ; => (1L 2L 3L)") {
    return counting(arl_arg_length(call, 0, 0));
}

ARL_BUILTIN(seq_along, "(seq_along along.with)", ARL_PURE,
            "The positions of the items of a value.\n"
            "@examples (as.list (seq_along (list \"a\" \"b\"))) ; => (1L 2L)") {
    return counting(arl_length(call->args[0]));
}

// The positions of `length` items, each taken `each` times in turn, until there are `count`.
static ArlPositions cycle(size_t length, size_t each, size_t count) {
    ArlPositions positions = arl_new_positions(count);
    for (size_t i = 0, position = 0, taken = 0; i < count; i++) {
        positions.at[i] = (int32_t)position;
        if (++taken == each) {
            taken = 0;
            position = position + 1 == length ? 0 : position + 1;
        }
    }
    return positions;
}

static ArlPositions repeat_each(ArlPositions once, const int32_t *counts) {
    size_t total = 0;
    for (size_t i = 0; i < once.count; i++) {
        total += (size_t)counts[i];
    }
    ArlPositions repeated = arl_new_positions(total);
    int32_t *next = repeated.at;
    for (size_t i = 0; i < once.count; i++) {
        for (int32_t turn = 0; turn < counts[i]; turn++) {
            *next++ = once.at[i];
        }
    }
    return repeated;
}

static const ArlVector *repeatable_arg(const ArlCall *call) {
    if (arl_type_of(call->args[0]) > ARL_TYPE_LIST) {
        arl_arg_error(call, 0, "a vector or a list");
    }
    return arl_view(call->args[0]);
}

static ArlPositions repeat_times(const ArlCall *call, ArlPositions once) {
    const ArlVector *times = arl_arg_vector(call, 1, ARL_TYPE_INTEGER);
    bool is_valid = arl_size(times) == 1 || arl_size(times) == once.count;
    for (size_t i = 0; i < arl_size(times); i++) {
        is_valid &= times->integers[i] >= 0;
    }
    if (!is_valid) {
        arl_call_error(call, "invalid 'times' argument: expected a count, or one for each item");
    }
    if (arl_size(times) != 1) {
        return repeat_each(once, times->integers);
    }
    ArlPositions repeated = cycle(once.count, 1, once.count * (size_t)times->integers[0]);
    for (size_t i = 0; i < repeated.count; i++) {
        repeated.at[i] = once.at[repeated.at[i]];
    }
    return repeated;
}

ARL_BUILTIN(rep, "(rep x (times 1) (length.out NA) (each 1))", ARL_PURE,
            "Repeat the items of x: each in turn, then the whole some times or up to a length. "
            "times may also hold a count for each item.\n"
            "@examples (rep (list 1 2) :each 2) ; => (1 1 2 2)") {
    const ArlVector *x = repeatable_arg(call);
    size_t each = arl_arg_length(call, 3, 1);
    if (arl_arg_or(call, 2, ARL_NA) != ARL_NA) {
        size_t count = arl_arg_length(call, 2, 0);
        if (each == 0 && count > 0) {
            arl_arg_error(call, 3, "at least 1");
        }
        return arl_select_flat(x, cycle(arl_size(x), each, count));
    }
    ArlPositions once = cycle(arl_size(x), each, arl_size(x) * each);
    return arl_select_flat(x, arl_has_arg(call, 1) && arl_size(x) > 0 ? repeat_times(call, once)
                                                                      : once);
}

ARL_BUILTIN(rep_len, "(rep_len x length.out)", ARL_PURE,
            "Recycle the items of x up to a length, without their names.\n"
            "@examples (rep_len (list 1 2) 3) ; => (1 2 1)") {
    const ArlVector *x = repeatable_arg(call);
    size_t count = arl_arg_length(call, 1, 0);
    if (arl_vector_type(x) == ARL_TYPE_NULL && count > 0) {
        arl_arg_error(call, 0, "a vector or a list");
    }
    ArlVector *result = arl_gather(x, cycle(arl_size(x), 1, count));
    arl_keep_kind(result, x);
    return arl_finish(result);
}
