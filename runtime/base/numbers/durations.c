#include "base/numbers/durations.h"

#include "base/numbers/classes.h"
#include "base/operators.h"
#include "base/system/calendar.h"
#include "core/coerce.h"
#include "core/hand_over.h"
#include "core/r_names.h"
#include <string.h>

typedef enum { SECONDS, MINUTES, HOURS, DAYS, WEEKS, UNIT_COUNT } Unit;

static const struct {
    const char *name;
    double seconds;
} units[UNIT_COUNT] = {{"secs", 1},
                       {"mins", 60},
                       {"hours", 3600},
                       {"days", ARL_SECONDS_A_DAY},
                       {"weeks", 7 * ARL_SECONDS_A_DAY}};

bool arl_is_duration(ArlValue v) {
    return arl_has_class(v) && arl_inherits(v, "difftime");
}

static bool is_moment(ArlValue v) {
    return arl_has_class(v) && arl_is_moment(v);
}

bool arl_is_temporal(ArlValue v) {
    return is_moment(v) || arl_is_duration(v);
}

static Unit unit_named(ArlValue name) {
    for (Unit unit = SECONDS; arl_is_string(name) && unit < UNIT_COUNT; unit++) {
        if (strcmp(arl_text(name), units[unit].name) == 0) {
            return unit;
        }
    }
    arl_error("the units of a difftime must be secs, mins, hours, days or weeks, not %s",
              arl_describe(name));
}

// In which a temporal value counts.
static Unit unit_of(ArlValue v) {
    if (is_moment(v)) {
        return arl_inherits(v, "Date") ? DAYS : SECONDS;
    }
    return unit_named(arl_attribute(v, ARL_SYMBOL("units")));
}

static ArlValue amounts_of(ArlValue v) {
    ArlValue unclassed = arl_with_attribute(v, ARL_SYMBOL("class"), ARL_NIL);
    return arl_with_attribute(unclassed, is_moment(v) ? ARL_SYMBOL("tzone") : ARL_SYMBOL("units"),
                              ARL_NIL);
}

static ArlValue new_duration(ArlValue amounts, Unit unit) {
    ArlValue classed = arl_with_attribute(amounts, ARL_SYMBOL("class"), arl_string("difftime"));
    return arl_with_attribute(classed, ARL_SYMBOL("units"), arl_string(units[unit].name));
}

static ArlValue amounts_in(ArlValue v, Unit unit) {
    if (unit_of(v) == unit) {
        return amounts_of(v);
    }
    return arl_divide(arl_multiply(amounts_of(v), arl_double(units[unit_of(v)].seconds)),
                      arl_double(units[unit].seconds));
}

ArlValue arl_duration_in(ArlValue duration, ArlValue unit_name) {
    if (arl_identical(unit_name, arl_string("auto"))) {
        return duration;
    }
    return new_duration(amounts_in(duration, unit_named(unit_name)), unit_named(unit_name));
}

ArlValue arl_common_duration(ArlValue first, ArlValue second) {
    if (arl_is_duration(first) && arl_is_duration(second) && unit_of(first) != unit_of(second)) {
        return new_duration(amounts_in(first, SECONDS), SECONDS);
    }
    return first;
}

ArlValue arl_amounts_like(ArlValue v, ArlValue model) {
    if (is_moment(model) && arl_type_of(v) == ARL_TYPE_CHARACTER) {
        return arl_finish(arl_read_moments(arl_view(v), unit_of(model) == DAYS));
    }
    return arl_is_temporal(v) ? amounts_in(v, unit_of(model)) : v;
}

// In the largest unit, up to days, that none of them is below.
static ArlValue duration_of_seconds(ArlValue seconds) {
    const ArlVector *amounts = arl_coerce(arl_view(seconds), ARL_TYPE_DOUBLE);
    double shortest = INFINITY;
    for (size_t i = 0; i < arl_size(amounts); i++) {
        shortest = fmin(shortest, fabs(amounts->doubles[i]));
    }
    Unit unit = SECONDS;
    while (unit < DAYS && isfinite(shortest) && shortest >= units[unit + 1].seconds) {
        unit++;
    }
    return new_duration(arl_divide(seconds, arl_double(units[unit].seconds)), unit);
}

static bool is_named(const ArlOperator *op, const char *name) {
    return strcmp(op->name, name) == 0;
}

static ArlValue on_amounts(const ArlOperator *op, ArlValue a, ArlValue b, ArlValue model) {
    return op->on_vectors(op, arl_amounts_like(a, model), arl_amounts_like(b, model));
}

static ArlValue operate_on_moments(const ArlOperator *op, ArlValue a, ArlValue b) {
    ArlValue moment = is_moment(a) ? a : b;
    bool is_date = unit_of(moment) == DAYS;
    bool are_both = is_moment(a) && is_moment(b);
    if (arl_is_comparison(op)) {
        return on_amounts(op, a, b, moment);
    }
    if (are_both && is_named(op, "-")) {
        ArlValue gaps = on_amounts(op, a, b, moment);
        return is_date ? new_duration(arl_multiply(gaps, arl_double(1)), DAYS)
                       : duration_of_seconds(gaps);
    }
    bool is_shift = is_named(op, "+") || (is_named(op, "-") && is_moment(a));
    if (!is_shift || are_both || b == ARL_UNBOUND ||
        arl_type_of(is_moment(a) ? b : a) == ARL_TYPE_CHARACTER) {
        arl_error("'%s' is not defined for these operands, of which one is a %s", op->name,
                  is_date ? "date" : "time");
    }
    if (is_date) {
        arl_require_r(arl_format("%s of a date", op->name));
        return arl_operate_in_r(op->name, a, b);
    }
    return arl_of_kind(on_amounts(op, a, b, moment), moment);
}

static ArlValue operate_on_durations(const ArlOperator *op, ArlValue a, ArlValue b) {
    if (b == ARL_UNBOUND && arl_is_arithmetic(op)) {
        return op->on_vectors(op, a, b);
    }
    bool are_both = arl_is_duration(a) && arl_is_duration(b);
    bool is_ratio = is_named(op, "/") && are_both;
    bool keeps_units = is_named(op, "+") || is_named(op, "-") || (is_named(op, "*") && !are_both) ||
                       (is_named(op, "/") && !arl_is_duration(b));
    if (!keeps_units && !is_ratio && !arl_is_comparison(op)) {
        arl_error("'%s' is not defined for these operands, of which one is a difftime", op->name);
    }
    ArlValue model = arl_is_duration(a) ? arl_common_duration(a, b) : b;
    ArlValue result = on_amounts(op, a, b, model);
    return keeps_units ? new_duration(result, unit_of(model)) : result;
}

ArlValue arl_operate_on_times(const ArlOperator *op, ArlValue a, ArlValue b) {
    return is_moment(a) || is_moment(b) ? operate_on_moments(op, a, b)
                                        : operate_on_durations(op, a, b);
}
