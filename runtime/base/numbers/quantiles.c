// median and quantile.

#include "base/numbers/quantiles.h"

#include "base/numbers/classes.h"
#include "base/numbers/items.h"
#include "base/text/arguments.h"
#include "base/text/number.h"
#include "base/vectors/ordering.h"
#include "core/hand_over.h"
#include <float.h>

const ArlVector *arl_sorted_items(const ArlVector *x) {
    ArlPositions order = arl_position_range(0, arl_size(x));
    arl_order_by(&order, x, (ArlOrdering){.na_place = ARL_NA_DROPPED});
    return arl_gather(x, order);
}

double arl_quantile(const ArlVector *sorted, double probability) {
    if (arl_size(sorted) == 0 || isnan(probability)) {
        return isnan(probability) ? probability : arl_na_real();
    }
    // Counted from 1, the place is rounded as R's is.
    double place = 1 + (double)(arl_size(sorted) - 1) * probability;
    double share = place - floor(place);
    double below = arl_real_item(sorted, (size_t)place - 1);
    double above = arl_real_item(sorted, (size_t)ceil(place) - 1);
    return above == below ? below : (1 - share) * below + share * above;
}

ARL_BUILTIN(median, "(median x (na.rm #f) ...)", ARL_PURE,
            "The middle item of a vector in order, or the mean of the two in the middle. na.rm "
            "leaves out NA and NaN.\n"
            "@examples (median (c 9 1 4)) ; => 4\n(median (c 4 1 3 2)) ; => 2.5") {
    ArlValue v = call->args[0];
    if (v == ARL_NIL) {
        return v;
    }
    if (!arl_is_atomic_type(arl_type_of(v)) || arl_inherits(v, "factor")) {
        arl_call_error(call, "need numeric data, not %s", arl_describe(v));
    }
    const ArlVector *x = arl_view(v);
    const ArlVector *sorted = arl_sorted_items(x);
    size_t count = arl_size(sorted);
    if (count == 0 || (count < arl_size(x) && !arl_arg_flag(call, 1, false))) {
        ArlVector *unknown = arl_new_vector(arl_vector_type(x), 1);
        arl_set_na(unknown, 0);
        return arl_of_kind(arl_finish(unknown), v);
    }
    if (count % 2 == 1) {
        return arl_of_kind(arl_item(sorted, count / 2), v);
    }
    ArlValue middle = arl_finish(arl_slice(sorted, count / 2 - 1, 2));
    return arl_of_kind(arl_call1(ARL_BUILTIN_VALUE(mean), middle), v);
}

enum { X, PROBS, NA_RM, NAMES, TYPE };

static const ArlVector *arg_probabilities(const ArlCall *call) {
    enum { QUARTERS = 4 };
    if (!arl_has_arg(call, PROBS)) {
        ArlVector *quartiles = arl_new_vector(ARL_TYPE_DOUBLE, QUARTERS + 1);
        for (int i = 0; i <= QUARTERS; i++) {
            quartiles->doubles[i] = (double)i / QUARTERS;
        }
        return quartiles;
    }
    ArlVector *given = arl_copy_vector(arl_arg_vector(call, PROBS, ARL_TYPE_DOUBLE));
    for (size_t i = 0; i < arl_size(given); i++) {
        double probability = given->doubles[i];
        if (fabs(probability - 0.5) > 0.5 + 100 * DBL_EPSILON) {
            arl_call_error(call, "'probs' outside [0,1]");
        }
        given->doubles[i] = probability < 0 ? 0 : probability > 1 ? 1 : probability;
    }
    return given;
}

// Each has its own decimals, unless there are many.
static const ArlVector *percent_names(const ArlVector *probabilities) {
    enum { DIGITS = 7, MANY = 100, ALWAYS_FIXED = 1000 };
    size_t count = arl_size(probabilities);
    double *percents = arl_new_vector(ARL_TYPE_DOUBLE, count)->doubles;
    for (size_t i = 0; i < count; i++) {
        percents[i] = 100 * probabilities->doubles[i];
    }
    ArlNumberStyle style = {.digits = DIGITS, .scipen = ALWAYS_FIXED};
    ArlNumberLayout common = arl_number_layout(percents, count, style);
    ArlVector *names = arl_new_vector(ARL_TYPE_CHARACTER, count);
    for (size_t i = 0; i < count; i++) {
        ArlNumberLayout layout = count < MANY ? arl_number_layout(percents + i, 1, style) : common;
        if (!isnan(percents[i])) {
            names->values[i] =
                arl_string(arl_format("%s%%", arl_number_in_layout(percents[i], layout)));
        }
    }
    return names;
}

ARL_BUILTIN(quantile,
            "(quantile x (probs (c 0 0.25 0.5 0.75 1)) (na.rm #f) (names #t) (type 7) ...)",
            ARL_PURE | ARL_PARTIAL,
            "For each share in probs, the number below which that share of x lies, found on the "
            "straight line between the two nearest items. names labels them as percentages. An NA "
            "is an error unless na.rm leaves it out.\n"
            "@examples (quantile (c 1 2 3 10) 0.75 :names #f) ; => 4.75") {
    enum { LINEAR = 7 };
    ArlValue v = call->args[X];
    arl_refuse_dots(call);
    if (arl_arg_int(call, TYPE, LINEAR) != LINEAR) {
        return arl_hand_over(call, "a :type other than 7");
    }
    if (arl_type_of(v) > ARL_TYPE_DOUBLE || arl_inherits(v, "factor")) {
        arl_arg_error(call, X, "real numbers");
    }
    const ArlVector *sorted = arl_sorted_items(arl_coerce(arl_view(v), ARL_TYPE_DOUBLE));
    if (arl_size(sorted) < arl_length(v) && !arl_arg_flag(call, NA_RM, false)) {
        arl_call_error(call, "missing values and NaN's not allowed if 'na.rm' is FALSE");
    }
    const ArlVector *probabilities = arg_probabilities(call);
    ArlVector *result = arl_new_vector(ARL_TYPE_DOUBLE, arl_size(probabilities));
    for (size_t i = 0; i < arl_size(result); i++) {
        result->doubles[i] = arl_quantile(sorted, probabilities->doubles[i]);
    }
    if (arl_arg_flag(call, NAMES, true) && arl_size(result) > 0) {
        arl_set_names(result, percent_names(probabilities));
    }
    return arl_of_kind(arl_finish(result), v);
}
