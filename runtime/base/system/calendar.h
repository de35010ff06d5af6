// Times and dates as text. A moment is a vector of class POSIXct, in seconds since 1970, or of
// class Date, in days.

#ifndef ARL_BASE_SYSTEM_CALENDAR_H
#define ARL_BASE_SYSTEM_CALENDAR_H

#include "core/vector.h"

enum { ARL_SECONDS_A_DAY = 86400 };

bool arl_is_moment(ArlValue v);
// The moments in strftime's codes; with "" as the format, with no more of the time of day than any
// of them has. The zone is "" for the local one, or null for the moments' own. NA stays.
ArlVector *arl_moment_texts(ArlValue moments, const char *format, const char *zone);
// Puts the name of its zone after the text of each moment.
void arl_add_zones(ArlVector *texts, ArlValue moments, const char *zone);
// The seconds, or for dates the days, that strings such as "2001-09-09 01:46:40" stand for in the
// local zone. The seconds or the whole time of day may be left out. Any other string is an error.
ArlVector *arl_read_moments(const ArlVector *texts, bool are_dates);

#endif
