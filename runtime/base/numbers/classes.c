// Sends operands and arguments to the rules for their class. Those for factors are here.

#include "base/numbers/classes.h"

#include "base/factors/factor.h"
#include "base/frames/frame.h"
#include "base/numbers/durations.h"
#include "base/vectors/combine.h"
#include "base/vectors/hashing.h"
#include "core/coerce.h"
#include "core/heap.h"

// Factors

static bool is_ordered(ArlValue v) {
    return arl_is_factor(v) && arl_inherits(v, "ordered");
}

// For each item, the place of its label among the levels of a factor, or NA.
static ArlValue places_in(ArlValue factor, ArlValue v) {
    const ArlVector *levels = arl_factor_levels(factor);
    if (!arl_is_factor(v)) {
        return arl_finish(arl_position_numbers(arl_match_items(arl_as_character(v), levels)));
    }
    if (!arl_identical(arl_finish(arl_factor_levels(v)), arl_finish(levels))) {
        arl_error("level sets of factors are different");
    }
    return arl_finish(arl_position_numbers(arl_factor_codes(v)));
}

static void require_same_levels(ArlValue a, ArlValue b) {
    ArlPositions places = arl_match_items(arl_factor_levels(a), arl_factor_levels(b));
    bool are_same = places.count == arl_size(arl_factor_levels(b));
    for (size_t i = 0; i < places.count; i++) {
        are_same = are_same && places.at[i] != ARL_NOWHERE;
    }
    if (!are_same) {
        arl_error("level sets of factors are different");
    }
}

static ArlValue labels_or_self(ArlValue v) {
    return arl_is_factor(v) ? arl_finish(arl_factor_labels(v)) : v;
}

static ArlValue operate_on_factors(const ArlOperator *op, ArlValue a, ArlValue b) {
    if (arl_is_comparison(op) && !arl_is_ordering(op)) {
        if (arl_is_factor(a) && arl_is_factor(b)) {
            require_same_levels(a, b);
        }
        return op->on_vectors(op, labels_or_self(a), labels_or_self(b));
    }
    ArlValue factor = arl_is_factor(a) ? a : b;
    if (arl_is_ordering(op) && is_ordered(factor)) {
        return op->on_vectors(op, places_in(factor, a), places_in(factor, b));
    }
    arl_warning(is_ordered(factor) ? "'%s' is not meaningful for ordered factors"
                                   : "‘%s’ not meaningful for factors",
                op->name);
    size_t count =
        b == ARL_UNBOUND || arl_length(a) > arl_length(b) ? arl_length(a) : arl_length(b);
    return arl_finish(arl_resize(arl_new_vector(ARL_TYPE_LOGICAL, 0), count));
}

ArlValue arl_operate_on_classes(const ArlOperator *op, ArlValue a, ArlValue b) {
    if (arl_is_data_frame(a) || arl_is_data_frame(b)) {
        return arl_operate_on_frames(op, a, b);
    }
    if (arl_is_factor(a) || arl_is_factor(b)) {
        return operate_on_factors(op, a, b);
    }
    if (arl_is_temporal(a) || arl_is_temporal(b)) {
        return arl_operate_on_times(op, a, b);
    }
    return op->on_vectors(op, a, b);
}

// Reductions

ArlValue arl_of_kind(ArlValue numbers, ArlValue model) {
    if (!arl_is_temporal(model) && !is_ordered(model)) {
        return numbers;
    }
    ArlVector *result = arl_copy_vector(arl_view(numbers));
    arl_keep_kind(result, arl_view(model));
    return arl_finish(result);
}

void arl_refuse_class(const ArlCall *call, ArlValue v) {
    if (arl_is_factor(v)) {
        arl_call_error(call, "not meaningful for factors");
    }
    arl_call_error(call, "not defined for \"%s\" objects",
                   arl_text(arl_as_character(arl_class(v))->values[0]));
}

static ArlValue cells_of(const ArlCall *call, ArlValue frame) {
    const ArlVector *columns = arl_view(frame);
    for (size_t i = 0; i < arl_size(columns); i++) {
        ArlValue column = columns->values[i];
        if (!arl_is_number_type(arl_type_of(column)) || arl_is_factor(column) ||
            arl_is_temporal(column)) {
            arl_call_error(call, "only defined on a data frame with all numeric-alike variables");
        }
    }
    return arl_unlist(columns, (ArlCombining){0});
}

ArlValue arl_reduce_classes(const ArlCall *call, ArlReduction *plain, ArlReductionKind kind) {
    ArlValue model = call->dots[0];
    if (arl_is_temporal(model) && kind < (arl_is_duration(model) ? ARL_ADDING : ARL_COMPARING)) {
        arl_refuse_class(call, model);
    }
    for (int i = 1; i < call->dot_count; i++) {
        model = arl_common_duration(model, call->dots[i]);
    }
    ArlValue *dots = arl_alloc((size_t)call->dot_count * sizeof *dots);
    for (int i = 0; i < call->dot_count; i++) {
        dots[i] = call->dots[i];
        if (arl_is_temporal(model)) {
            dots[i] = arl_amounts_like(dots[i], model);
        } else if (is_ordered(model) && kind >= ARL_COMPARING) {
            dots[i] = places_in(model, dots[i]);
        } else if (arl_is_data_frame(dots[i]) && kind != ARL_BY_PLACE) {
            dots[i] = cells_of(call, dots[i]);
        }
    }
    ArlCall unclassed = *call;
    unclassed.dots = dots;
    ArlValue result = plain(&unclassed);
    if (is_ordered(model)) {
        result = arl_finish(arl_coerce(arl_view(result), ARL_TYPE_INTEGER));
    }
    return arl_of_kind(result, model);
}
