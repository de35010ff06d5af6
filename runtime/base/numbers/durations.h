// Operators on times, dates and difftimes. A difftime is a duration in the units that its attribute
// names: secs, mins, hours, days or weeks.

#ifndef ARL_BASE_NUMBERS_DURATIONS_H
#define ARL_BASE_NUMBERS_DURATIONS_H

#include "base/numbers/operator.h"

bool arl_is_duration(ArlValue v);
// A time, a date or a difftime.
bool arl_is_temporal(ArlValue v);

// The same difftime in the units that a string names; "auto" keeps its own.
ArlValue arl_duration_in(ArlValue duration, ArlValue unit_name);
// The first value; but for two difftimes in different units, that one in seconds.
ArlValue arl_common_duration(ArlValue first, ArlValue second);
// v without its class, on the scale of a temporal value: a difftime in the units of that, and for
// a time or a date, strings as the moments that they spell.
ArlValue arl_amounts_like(ArlValue v, ArlValue model);

// arl_operate, for operands of which one is temporal.
ArlValue arl_operate_on_times(const ArlOperator *op, ArlValue a, ArlValue b);

#endif
