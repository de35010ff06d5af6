// Running totals and extremes along a vector, and the differences that undo a running total.

#include "base/frames/frame.h"
#include "base/numbers/classes.h"
#include "base/numbers/complexes.h"
#include "base/numbers/durations.h"
#include "base/operators.h"
#include "base/vectors/extract.h"

typedef enum { SUM, PRODUCT, LEAST, GREATEST } Running;

// So that each kind has loops of its own.
#define ALWAYS_INLINE static inline __attribute__((always_inline))

// From an NA on, all is NA.
ALWAYS_INLINE void run_integers(Running kind, int32_t *out, const int32_t *items, size_t count) {
    int64_t so_far = kind == SUM ? 0 : kind == LEAST ? INT32_MAX : INT32_MIN;
    size_t i = 0;
    for (; i < count && items[i] != ARL_NA_INT; i++) {
        if (kind == SUM) {
            so_far += items[i];
        } else if (kind == LEAST ? items[i] < so_far : items[i] > so_far) {
            so_far = items[i];
        }
        if (so_far > INT32_MAX || so_far < -INT32_MAX) {
            arl_warning("integer overflow in 'cumsum'; use 'cumsum(as.numeric(.))'");
            break;
        }
        out[i] = (int32_t)so_far;
    }
    for (; i < count; i++) {
        out[i] = ARL_NA_INT;
    }
}

// The first NA or NaN lasts to the end.
ALWAYS_INLINE void run_doubles(Running kind, double *out, const double *items, size_t count) {
    long double total = kind == SUM ? 0 : 1;
    double so_far = kind == LEAST ? INFINITY : -INFINITY;
    size_t i = 0;
    for (; i < count && !isnan(items[i]) && !isnan(so_far); i++) {
        if (kind == SUM || kind == PRODUCT) {
            total = kind == SUM ? total + items[i] : total * items[i];
            so_far = (double)total;
        } else if (kind == LEAST ? items[i] < so_far : items[i] > so_far) {
            so_far = items[i];
        }
        out[i] = so_far;
    }
    for (size_t first = i; i < count; i++) {
        out[i] = isnan(so_far) ? NAN : items[first];
    }
}

static void run_complexes(Running kind, ArlComplex *out, const ArlComplex *items, size_t count) {
    long double _Complex so_far = kind == SUM ? 0 : 1;
    for (size_t i = 0; i < count; i++) {
        so_far = kind == SUM ? so_far + arl_to_native(items[i]) : so_far * arl_to_native(items[i]);
        out[i] = arl_from_native((double _Complex)so_far);
    }
}

ALWAYS_INLINE ArlValue run(const ArlCall *call, Running kind) {
    ArlValue v = call->args[0];
    if (arl_is_data_frame(v)) {
        return arl_call_on_columns(call);
    }
    if (arl_inherits(v, "factor") || arl_is_temporal(v)) {
        arl_refuse_class(call, v);
    }
    ArlType type = arl_type_of(v);
    if (type == ARL_TYPE_COMPLEX && kind > PRODUCT) {
        arl_call_error(call, "not defined for complex numbers");
    }
    if ((type == ARL_TYPE_LOGICAL || type == ARL_TYPE_INTEGER) && kind != PRODUCT) {
        type = ARL_TYPE_INTEGER;
    } else if (type != ARL_TYPE_COMPLEX) {
        type = ARL_TYPE_DOUBLE;
    }
    const ArlVector *x = type == ARL_TYPE_INTEGER ? arl_view(v) : arl_arg_vector(call, 0, type);
    ArlVector *result = arl_new_unset_vector(type, arl_size(x));
    if (type == ARL_TYPE_INTEGER) {
        run_integers(kind, result->integers, x->integers, arl_size(x));
    } else if (type == ARL_TYPE_DOUBLE) {
        run_doubles(kind, result->doubles, x->doubles, arl_size(x));
    } else {
        run_complexes(kind, result->complexes, x->complexes, arl_size(x));
    }
    arl_set_names(result, arl_names(x));
    return arl_finish(result);
}

ARL_BUILTIN(cumsum, "(cumsum x)", ARL_PURE,
            "For each item, the sum of the items up to it. Integers stay integers.\n"
            "@examples (as.list (cumsum (c 1 2 3))) ; => (1 3 6)") {
    return run(call, SUM);
}

ARL_BUILTIN(cumprod, "(cumprod x)", ARL_PURE,
            "For each item, the product of the items up to it.\n"
            "@examples (as.list (cumprod (c 2 3 4))) ; => (2 6 24)") {
    return run(call, PRODUCT);
}

ARL_BUILTIN(cummin, "(cummin x)", ARL_PURE,
            "For each item, the least of the items up to it.\n"
            "@examples (as.list (cummin (c 3 1 2))) ; => (3 1 1)") {
    return run(call, LEAST);
}

ARL_BUILTIN(cummax, "(cummax x)", ARL_PURE,
            "For each item, the greatest of the items up to it.\n"
            "@examples (as.list (cummax (c 1 3 2))) ; => (1 3 3)") {
    return run(call, GREATEST);
}

// Differences

static bool is_matrix(ArlValue x) {
    return arl_length(arl_attribute(x, ARL_SYMBOL("dim"))) == 2;
}

static size_t row_count(ArlValue x) {
    return is_matrix(x) ? (size_t)arl_view(arl_attribute(x, ARL_SYMBOL("dim")))->integers[0]
                        : arl_length(x);
}

static ArlValue rows_of(ArlValue x, size_t start, size_t count) {
    if (is_matrix(x)) {
        ArlValue rows = arl_finish(arl_position_numbers(arl_position_range(start, count)));
        return arl_subset_by(x, 2, (ArlValue[]){rows, ARL_TRUE}, false);
    }
    const ArlVector *names = arl_names(arl_view(x));
    ArlVector *part = arl_slice(arl_view(x), start, count);
    arl_set_names(part, names ? arl_slice(names, start, count) : NULL);
    arl_keep_kind(part, arl_view(x));
    return arl_finish(part);
}

static size_t arg_step(const ArlCall *call, int index) {
    int32_t step = arl_arg_int(call, index, 1);
    if (step < 1) {
        arl_call_error(call, "'lag' and 'differences' must be integers >= 1");
    }
    return (size_t)step;
}

ARL_BUILTIN(diff, "(diff x (lag 1) (differences 1))", ARL_PURE,
            "Each item less the one lag places before it; of a matrix, each row. differences is "
            "how many times to do so.\n"
            "@examples (as.list (diff (c 1 4 9))) ; => (3 5)\n(diff (c 1 4 9) :lag 2) ; => 8") {
    const ArlVector *items = arl_arg_view(call, 0);
    ArlValue x = call->args[0];
    size_t lag = arg_step(call, 1);
    size_t rounds = arg_step(call, 2);
    if (arl_inherits(x, "factor") || arl_is_data_frame(x)) {
        arl_refuse_class(call, x);
    }
    if (lag * rounds >= row_count(x)) {
        return x == ARL_NIL ? x : arl_select(items, arl_new_positions(0));
    }
    for (size_t i = 0; i < rounds; i++) {
        size_t count = row_count(x) - lag;
        x = arl_subtract(rows_of(x, lag, count), rows_of(x, 0, count));
    }
    return x;
}
