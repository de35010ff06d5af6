#include "base/system/calendar.h"

#include "core/buffer.h"
#include "core/coerce.h"
#include "core/condition.h"
#include "core/heap.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct {
    struct tm fields;
    double fraction; // of a second
    char zone[16];
    bool is_known;
} Moment;

bool arl_is_moment(ArlValue v) {
    return arl_inherits(v, "POSIXct") || arl_inherits(v, "Date");
}

// The C library knows one zone at a time, by the variable TZ; null unsets it.
static void set_zone(const char *zone) {
    if (zone != NULL) {
        setenv("TZ", zone, 1);
    } else {
        unsetenv("TZ");
    }
    tzset();
}

static void break_down(Moment *moment, double seconds) {
    if (fabs(seconds) < 1e16) {
        time_t whole = (time_t)floor(seconds);
        moment->fraction = seconds - (double)whole;
        moment->is_known = localtime_r(&whole, &moment->fields) != NULL;
    }
    if (moment->is_known) {
        strncpy(moment->zone, moment->fields.tm_zone, sizeof moment->zone - 1);
        moment->fields.tm_zone = moment->zone;
    }
}

static Moment *break_down_all(const ArlVector *numbers, double unit, const char *zone) {
    Moment *moments = arl_alloc((arl_size(numbers) + 1) * sizeof *moments);
    const char *variable = getenv("TZ");
    const char *local = variable != NULL ? arl_format("%s", variable) : NULL;
    set_zone(zone[0] != '\0' ? zone : local);
    for (size_t i = 0; i < arl_size(numbers); i++) {
        break_down(&moments[i], numbers->doubles[i] * unit);
    }
    set_zone(local);
    return moments;
}

static void add_code(ArlBuffer *out, const Moment *moment, const char *code, size_t length) {
    char text[128];
    const char *format = arl_format("%.*s", (int)length, code);
    arl_buffer_add(out, text, strftime(text, sizeof text, format, &moment->fields));
}

// R adds %OSn to strftime: the seconds with n decimals.
static ArlValue moment_text(const Moment *moment, const char *format) {
    ArlBuffer out = {0};
    while (*format != '\0') {
        if (strncmp(format, "%OS", 3) == 0) {
            bool has_decimals = format[3] >= '0' && format[3] <= '6';
            int decimals = has_decimals ? format[3] - '0' : 0;
            arl_buffer_printf(&out, "%02d", moment->fields.tm_sec);
            if (decimals > 0) {
                double millionths = fmin(round(moment->fraction * 1e6), 999999);
                arl_buffer_printf(&out, ".%.*s", decimals, arl_format("%06d", (int)millionths));
            }
            format += 3 + has_decimals;
        } else if (format[0] == '%') {
            size_t length = 1 + strspn(format + 1, "-_0^#EO");
            length += format[length] != '\0';
            add_code(&out, moment, format, length);
            format += length;
        } else {
            arl_buffer_add_char(&out, *format++);
        }
    }
    return arl_buffer_string(&out);
}

static bool has_time_of_day(const Moment *moments, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const struct tm *fields = &moments[i].fields;
        if (fields->tm_hour != 0 || fields->tm_min != 0 || fields->tm_sec != 0) {
            return true;
        }
    }
    return false;
}

static const char *own_zone(ArlValue moments) {
    const ArlVector *zones = arl_as_character(arl_attribute(moments, ARL_SYMBOL("tzone")));
    return arl_size(zones) > 0 ? arl_text(zones->values[0]) : "";
}

ArlVector *arl_moment_texts(ArlValue moments, const char *format, const char *zone) {
    const ArlVector *numbers = arl_coerce(arl_view(moments), ARL_TYPE_DOUBLE);
    size_t count = arl_size(numbers);
    bool is_date = arl_inherits(moments, "Date");
    const Moment *all = is_date ? break_down_all(numbers, ARL_SECONDS_A_DAY, "UTC0")
                                : break_down_all(numbers, 1, zone ? zone : own_zone(moments));
    if (format[0] == '\0') {
        format = !is_date && has_time_of_day(all, count) ? "%Y-%m-%d %H:%M:%S" : "%Y-%m-%d";
    }
    ArlVector *texts = arl_new_vector(ARL_TYPE_CHARACTER, count);
    for (size_t i = 0; i < count; i++) {
        texts->values[i] = all[i].is_known ? moment_text(&all[i], format) : arl_na_string();
    }
    return texts;
}

void arl_add_zones(ArlVector *texts, ArlValue moments, const char *zone) {
    const ArlVector *zones = arl_moment_texts(moments, "%Z", zone);
    for (size_t i = 0; i < arl_size(texts); i++) {
        if (texts->values[i] != arl_na_string()) {
            texts->values[i] = arl_string(
                arl_format("%s %s", arl_text(texts->values[i]), arl_text(zones->values[i])));
        }
    }
}

static double read_moment(const char *text, bool is_date) {
    struct tm fields = {.tm_isdst = -1};
    const char *rest = strptime(text, strchr(text, '/') ? "%Y/%m/%d" : "%Y-%m-%d", &fields);
    if (rest == NULL) {
        arl_error("character string is not in a standard unambiguous format: \"%s\"", text);
    }
    if (is_date) {
        return (double)timegm(&fields) / ARL_SECONDS_A_DAY;
    }
    struct tm with_time = fields;
    rest = strptime(rest, " %H:%M", &with_time);
    if (rest == NULL) {
        return (double)mktime(&fields);
    }
    return (double)mktime(&with_time) + (rest[0] == ':' ? strtod(rest + 1, NULL) : 0);
}

ArlVector *arl_read_moments(const ArlVector *texts, bool are_dates) {
    ArlVector *moments = arl_new_vector(ARL_TYPE_DOUBLE, arl_size(texts));
    for (size_t i = 0; i < arl_size(texts); i++) {
        moments->doubles[i] = arl_item_is_na(texts, i)
                                  ? arl_na_real()
                                  : read_moment(arl_text(texts->values[i]), are_dates);
    }
    return moments;
}
