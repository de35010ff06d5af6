// Clocks and the calendar.

#include "arc/number.h"
#include "arc/primitive.h"
#include <math.h>
#include <time.h>

static int64_t milliseconds_of(const char *primitive, clockid_t clock) {
    arl_arc_note_effect(primitive);
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

ARC_PRIMITIVE(msec, "(msec)", "The milliseconds since the start of 1970.", 0) {
    return ARC_FIXNUM(milliseconds_of("msec", CLOCK_REALTIME));
}

ARC_PRIMITIVE(seconds, "(seconds)", "The seconds since the start of 1970.", 0) {
    return ARC_FIXNUM(milliseconds_of("seconds", CLOCK_REALTIME) / 1000);
}

ARC_PRIMITIVE(current_process_milliseconds, "(current-process-milliseconds)",
              "The processor time that the program has used.", 0) {
    return ARC_FIXNUM(milliseconds_of("current-process-milliseconds", CLOCK_PROCESS_CPUTIME_ID));
}

ARC_PRIMITIVE(current_gc_milliseconds, "(current-gc-milliseconds)",
              "The time that collecting garbage has taken.", 0) {
    arl_arc_note_effect("current-gc-milliseconds");
    return ARC_FIXNUM((int64_t)(arl_collection_seconds() * 1000));
}

static time_t moment_of(ArlValue seconds) {
    // The year of any moment within this fits an int.
    const double furthest = 1e16;
    if (seconds == ARL_UNBOUND) {
        return milliseconds_of("timedate", CLOCK_REALTIME) / 1000;
    }
    double number = arl_arc_is_real(seconds) ? floor(arl_arc_to_double(seconds)) : NAN;
    if (!(fabs(number) < furthest)) {
        arl_arc_type_error("timedate", "a number of seconds within the calendar", seconds);
    }
    return (time_t)number;
}

ARC_PRIMITIVE(timedate, "(timedate (secs (seconds)))",
              "A moment as (second minute hour day month year), in UTC.", 0, ArlValue seconds) {
    time_t moment = moment_of(seconds);
    struct tm parts = {0};
    gmtime_r(&moment, &parts);
    return ARC_LIST(ARC_FIXNUM(parts.tm_sec), ARC_FIXNUM(parts.tm_min), ARC_FIXNUM(parts.tm_hour),
                    ARC_FIXNUM(parts.tm_mday), ARC_FIXNUM(parts.tm_mon + 1),
                    ARC_FIXNUM(parts.tm_year + 1900));
}
