// pmin and pmax: extremes across several vectors, place by place.

#include "base/numbers/classes.h"
#include "base/numbers/recycle.h"
#include "base/numbers/reduction.h"
#include "core/coerce.h"

// Whether an item takes the place of the best so far. The goal is the sign of the order in which
// it does.
static inline bool beats(const ArlVector *x, size_t from, const ArlVector *best, size_t at,
                         int goal, bool skips_na) {
    if (arl_vector_type(x) != ARL_TYPE_CHARACTER) {
        double item = arl_real_item(x, from);
        double rival = arl_real_item(best, at);
        return isnan(skips_na ? rival : item) || item * goal > rival * goal;
    }
    bool is_na = arl_item_is_na(x, from);
    if (is_na || arl_item_is_na(best, at)) {
        return skips_na != is_na;
    }
    return arl_collate(x->values[from], best->values[at]) * goal > 0;
}

ARL_LOOP(least_loop, double, double, (isnan(y) | (y < x)) ? y : x, false)
ARL_LOOP(greatest_loop, double, double, (isnan(y) | (y > x)) ? y : x, false)

// The most common case: two operands that give doubles, of which the second fits the first.
static bool is_plain_pair(const ArlCall *call, ArlType type) {
    if (type != ARL_TYPE_DOUBLE || call->dot_count != 2) {
        return false;
    }
    size_t first = arl_length(call->dots[0]);
    size_t second = arl_length(call->dots[1]);
    return first > 0 && (second == 1 || second == first);
}

static ArlValue best_of_pair(const ArlCall *call, int goal) {
    ArlKernel kernel = {goal < 0 ? least_loop : greatest_loop, ARL_TYPE_DOUBLE, ARL_TYPE_DOUBLE,
                        NULL};
    const ArlVector *first = arl_view(call->dots[0]);
    ArlVector *best = arl_recycle(kernel, first, arl_view(call->dots[1]));
    best->attributes = first->attributes;
    return arl_finish(best);
}

static size_t common_length(const ArlCall *call) {
    size_t longest = 0;
    for (int i = 0; i < call->dot_count; i++) {
        size_t length = arl_length(call->dots[i]);
        if (length == 0) {
            return 0;
        }
        longest = length > longest ? length : longest;
    }
    for (int i = 0; i < call->dot_count; i++) {
        if (!arl_fits_evenly(longest, arl_length(call->dots[i]))) {
            arl_warning("an argument will be fractionally recycled");
            break;
        }
    }
    return longest;
}

static ArlValue best_by_place(const ArlCall *call, int goal) {
    if (call->dot_count == 0) {
        arl_call_error(call, "no arguments");
    }
    ArlType type = arl_reduced_type(call, call->dot_count, call->dots, ARL_ORDERED_TYPES);
    bool skips_na = arl_arg_flag(call, 0, false);
    if (call->dot_count == 1) {
        return call->dots[0];
    }
    if (!skips_na && is_plain_pair(call, type)) {
        return best_of_pair(call, goal);
    }
    size_t length = common_length(call);
    ArlVector *best = arl_new_vector(type, length);
    for (int i = 0; i < call->dot_count; i++) {
        const ArlVector *x = arl_coerce(arl_view(call->dots[i]), type);
        for (size_t at = 0, from = 0; at < length; at++) {
            if (i == 0 || beats(x, from, best, at, goal, skips_na)) {
                arl_copy_item(best, at, x, from);
            }
            from = from + 1 < arl_size(x) ? from + 1 : 0;
        }
    }
    const ArlVector *first = arl_view(call->dots[0]);
    if (arl_size(first) == length) {
        best->attributes = first->attributes;
    }
    return arl_finish(best);
}

static ArlValue least_by_place(const ArlCall *call) {
    return best_by_place(call, -1);
}

static ArlValue greatest_by_place(const ArlCall *call) {
    return best_by_place(call, 1);
}

ARL_BUILTIN(pmin, "(pmin ... (na.rm #f))", ARL_PURE,
            "For each place, the least of the items that the arguments have there. The result has "
            "the attributes of the first. na.rm passes over NA and NaN.\n"
            "@examples (as.list (pmin (c 1 5 9) 4)) ; => (1 4 4)") {
    return arl_reduce(call, least_by_place, ARL_BY_PLACE);
}

ARL_BUILTIN(pmax, "(pmax ... (na.rm #f))", ARL_PURE,
            "For each place, the greatest of the items that the arguments have there. The result "
            "has the attributes of the first. na.rm passes over NA and NaN.\n"
            "@examples (as.list (pmax (c 1 5 NA) 2 :na.rm #t)) ; => (2 5 2)") {
    return arl_reduce(call, greatest_by_place, ARL_BY_PLACE);
}
