// min, max and range.

#include "base/numbers/classes.h"
#include "base/numbers/recycle.h"
#include "base/numbers/reduction.h"
#include "base/vectors/combine.h"
#include "core/coerce.h"

// The sign of the order in which an item beats the best so far.
typedef enum { LEAST = -1, GREATEST = 1 } Goal;

typedef struct {
    Goal goal;
    bool skips_na;
} Search;

// Each of these gives a scalar, or ARL_UNBOUND if no item counts.

// Ranks items so that the best is highest and NA lowest: negation reverses all order but that of
// NA. Without branches, the loop vectorises.
ARL_VECTORISED static ArlValue best_integer(Search search, const int32_t *items, size_t count) {
    uint32_t flip = search.goal == LEAST ? UINT32_MAX : 0;
    int32_t top = ARL_NA_INT;
    int has_na = 0;
    for (size_t i = 0; i < count; i++) {
        int32_t rank = (int32_t)(((uint32_t)items[i] ^ flip) - flip);
        top = rank > top ? rank : top;
        has_na |= rank == ARL_NA_INT;
    }
    if (has_na && !search.skips_na) {
        return ARL_NA_INTEGER;
    }
    return top == ARL_NA_INT ? ARL_UNBOUND : arl_integer(top * search.goal);
}

// Unless they are skipped, NA beats NaN, and NaN any number.
static ArlValue best_double(Search search, const double *items, size_t count) {
    double sign = search.goal;
    double best = -INFINITY; // times the sign
    size_t nan_count = 0;
    for (size_t i = 0; i < count; i++) {
        double item = items[i] * sign;
        if (item <= best) {
            continue;
        }
        if (!isnan(item)) {
            best = item;
        } else if (!search.skips_na && arl_is_na_real(item)) {
            return ARL_NA_REAL;
        } else {
            nan_count++;
        }
    }
    if (nan_count > 0 && !search.skips_na) {
        return arl_double(NAN);
    }
    return nan_count == count ? ARL_UNBOUND : arl_double(best * sign);
}

static ArlValue best_string(Search search, const ArlValue *items, size_t count) {
    ArlValue na = arl_na_string();
    ArlValue best = ARL_UNBOUND;
    for (size_t i = 0; i < count; i++) {
        if (items[i] == na) {
            if (!search.skips_na) {
                return na;
            }
        } else if (best == ARL_UNBOUND || arl_collate(items[i], best) * search.goal > 0) {
            best = items[i];
        }
    }
    return best;
}

static ArlValue best_item(Search search, ArlValue v) {
    if (arl_is_double(v)) {
        return search.skips_na && isnan(arl_double_of(v)) ? ARL_UNBOUND : v;
    }
    int32_t item = 0;
    if (arl_read_integer(v, &item)) {
        return search.skips_na && item == ARL_NA_INT ? ARL_UNBOUND : arl_integer(item);
    }
    const ArlVector *x = arl_view(v);
    switch (arl_vector_type(x)) {
    case ARL_TYPE_DOUBLE:
        return best_double(search, x->doubles, arl_size(x));
    case ARL_TYPE_CHARACTER:
        return best_string(search, x->values, arl_size(x));
    default:
        return best_integer(search, x->integers, arl_size(x));
    }
}

// R gives a double beside strings the digits of print, not those of as.character.
static ArlValue as_string(ArlValue scalar) {
    enum { DIGITS = 7 };
    if (arl_is_double(scalar) && !arl_is_na_real(arl_double_of(scalar))) {
        return arl_string(arl_double_text(arl_double_of(scalar), DIGITS));
    }
    return arl_is_string(scalar) ? scalar : arl_as_character(scalar)->values[0];
}

// Two numbers are compared as numbers, even if a string among the arguments makes the result text.
static ArlValue better_of(Search search, ArlValue a, ArlValue b) {
    if (a == ARL_UNBOUND || b == ARL_UNBOUND) {
        return a == ARL_UNBOUND ? b : a;
    }
    double numbers[2] = {0, 0};
    if (!arl_read_real(a, &numbers[0]) || !arl_read_real(b, &numbers[1])) {
        return best_string(search, (ArlValue[]){as_string(a), as_string(b)}, 2);
    }
    if (isunordered(numbers[0], numbers[1])) {
        return arl_is_na_real(numbers[0]) || !isnan(numbers[1]) ? a : b;
    }
    return numbers[1] * search.goal > numbers[0] * search.goal ? b : a;
}

static ArlValue best_of_none(Search search, ArlType type) {
    if (type == ARL_TYPE_CHARACTER) {
        arl_warning("no non-missing arguments, returning NA");
        return arl_na_string();
    }
    arl_warning("no non-missing arguments to %s",
                search.goal == LEAST ? "min; returning Inf" : "max; returning -Inf");
    return arl_double(search.goal == LEAST ? INFINITY : -INFINITY);
}

static ArlValue best_of(const ArlCall *call, Goal goal, int count, const ArlValue *values) {
    ArlType type = arl_reduced_type(call, count, values, ARL_ORDERED_TYPES);
    Search search = {goal, arl_arg_flag(call, 0, false)};
    ArlValue best = ARL_UNBOUND;
    for (int i = 0; i < count; i++) {
        best = better_of(search, best, best_item(search, values[i]));
    }
    if (best == ARL_UNBOUND) {
        return best_of_none(search, type);
    }
    if (type == ARL_TYPE_DOUBLE && arl_is_integer(best)) {
        return arl_double(arl_widen_integer(arl_integer_of(best)));
    }
    return type == ARL_TYPE_CHARACTER ? as_string(best) : best;
}

static ArlValue least_argument(const ArlCall *call) {
    return best_of(call, LEAST, call->dot_count, call->dots);
}

static ArlValue greatest_argument(const ArlCall *call) {
    return best_of(call, GREATEST, call->dot_count, call->dots);
}

static inline ArlValue best_argument(const ArlCall *call, Goal goal) {
    const ArlValue *dots = call->dots;
    if (call->dot_count == 2 && arl_is_double(dots[0]) && arl_is_double(dots[1])) {
        double a = arl_double_of(dots[0]);
        double b = arl_double_of(dots[1]);
        if (!isunordered(a, b)) {
            return (goal == LEAST ? b < a : b > a) ? dots[1] : dots[0];
        }
    }
    return arl_reduce(call, goal == LEAST ? least_argument : greatest_argument, ARL_COMPARING);
}

ARL_BUILTIN(min, "(min ... (na.rm #f))", ARL_PURE,
            "The least of all the items of the arguments, which are numbers or strings. na.rm "
            "leaves out NA and NaN.\n"
            "@examples (min (c 4 2) 3) ; => 2") {
    return best_argument(call, LEAST);
}

ARL_BUILTIN(max, "(max ... (na.rm #f))", ARL_PURE,
            "The greatest of all the items of the arguments, which are numbers or strings. na.rm "
            "leaves out NA and NaN.\n"
            "@examples (max 1L 5L) ; => 5L\n(max \"pear\" \"apple\") ; => \"pear\"") {
    return best_argument(call, GREATEST);
}

// The items that are neither missing nor infinite.
static ArlValue finite_items(const ArlVector *x) {
    ArlPositions kept = arl_new_positions(arl_size(x));
    kept.count = 0;
    for (size_t i = 0; i < arl_size(x); i++) {
        if (arl_vector_type(x) == ARL_TYPE_DOUBLE ? isfinite(x->doubles[i])
                                                  : !arl_item_is_na(x, i)) {
            kept.at[kept.count++] = (int32_t)i;
        }
    }
    return arl_finish(arl_gather(x, kept));
}

static ArlValue both_extremes(const ArlCall *call) {
    if (call->dot_count > 0 && arl_inherits(call->dots[0], "factor")) {
        arl_refuse_class(call, call->dots[0]);
    }
    ArlValue items =
        arl_combine((size_t)call->dot_count, call->dots, NULL, (ArlCombining){.recursive = true});
    if (arl_arg_flag(call, 1, false) && items != ARL_NIL) {
        items = finite_items(arl_view(items));
    }
    ArlValue least = best_of(call, LEAST, 1, &items);
    ArlVector *result = arl_new_vector(arl_type_of(least), 2);
    arl_set_item(result, 0, least);
    arl_set_item(result, 1, best_of(call, GREATEST, 1, &items));
    return arl_finish(result);
}

ARL_BUILTIN(base_range, "(range ... (na.rm #f) (finite #f))", ARL_PURE,
            "The least and the greatest of all the items of the arguments, as a vector of two. "
            "na.rm leaves out NA and NaN, and finite the infinities too.\n"
            "@examples (as.list (base::range (c 4 -1 9))) ; => (-1 9)") {
    return arl_reduce(call, both_extremes, ARL_COMPARING);
}
