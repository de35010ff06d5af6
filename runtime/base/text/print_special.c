// The classes that print has a layout for. Each is one row of the table at the end.

#include "base/factors/print.h"
#include "base/frames/layout.h"
#include "base/numbers/summary.h"
#include "base/system/calendar.h"
#include "base/text/arguments.h"
#include "base/text/print.h"
#include <string.h>

static const char *attribute_text(ArlValue v, ArlValue name) {
    const ArlVector *strings = arl_as_character(arl_attribute(v, name));
    return arl_size(strings) > 0 ? arl_text(strings->values[0]) : "";
}

static void print_condition(ArlPrinter *printer, ArlValue v) {
    arl_buffer_printf(&printer->out, "<%s: %s>\n", attribute_text(v, ARL_SYMBOL("class")),
                      arl_condition_text(v));
}

static void print_moments(ArlPrinter *printer, ArlValue v) {
    ArlVector *texts = arl_moment_texts(v, "", NULL);
    if (!arl_inherits(v, "Date")) {
        arl_add_zones(texts, v, NULL);
    }
    arl_set_names(texts, arl_names(arl_view(v)));
    arl_print_items(printer, texts);
}

static void print_difftime(ArlPrinter *printer, ArlValue v) {
    const ArlVector *amounts = arl_coerce(arl_view(v), ARL_TYPE_DOUBLE);
    const char *units = attribute_text(v, ARL_SYMBOL("units"));
    if (arl_size(amounts) == 1) {
        arl_buffer_printf(&printer->out, "Time difference of %s %s\n",
                          arl_double_text(amounts->doubles[0], printer->style.numbers.digits),
                          units);
    } else {
        arl_buffer_printf(&printer->out, "Time differences in %s\n", units);
        arl_print_items(printer, amounts);
    }
}

// An unknown figure is left blank.
static void print_summary(ArlPrinter *printer, ArlValue v) {
    ArlVector *texts = arl_summary_texts(v, printer->style.numbers);
    for (size_t i = 0; i < arl_size(texts); i++) {
        texts->values[i] = arl_item_is_na(arl_view(v), i) ? arl_string("") : texts->values[i];
    }
    ArlItemStyle style = printer->style;
    printer->style.strings = ARL_STRINGS_ESCAPED;
    arl_print_items(printer, texts);
    printer->style = style;
}

static void print_process_time(ArlPrinter *printer, ArlValue v) {
    enum { USER, SYSTEM, ELAPSED, CHILD_USER, CHILD_SYSTEM, TIME_COUNT };
    static const char *const names[] = {"user", "system", "elapsed"};
    const ArlVector *times = arl_coerce(arl_view(v), ARL_TYPE_DOUBLE);
    if (arl_size(times) != TIME_COUNT) {
        arl_print_items(printer, times);
        return;
    }
    ArlVector *totals = arl_copy_vector(arl_slice(times, 0, 3));
    totals->doubles[USER] += times->doubles[CHILD_USER];
    totals->doubles[SYSTEM] += times->doubles[CHILD_SYSTEM];
    arl_set_names(totals, arl_view(arl_strings(3, names)));
    arl_print_items(printer, totals);
}

static const struct {
    const char *class_name;
    void (*print)(ArlPrinter *printer, ArlValue v);
} layouts[] = {
    {"condition", print_condition},    {"Date", print_moments},
    {"POSIXct", print_moments},        {"difftime", print_difftime},
    {"proc_time", print_process_time}, {"data.frame", arl_print_frame},
    {"factor", arl_print_factor},      {"table", arl_print_table},
    {"summaryDefault", print_summary},
};

bool arl_print_special(ArlPrinter *printer, ArlValue v) {
    const ArlVector *classes = arl_as_character(arl_class(v));
    for (size_t i = 0; i < arl_size(classes); i++) {
        for (size_t row = 0; row < sizeof layouts / sizeof *layouts; row++) {
            if (strcmp(arl_text(classes->values[i]), layouts[row].class_name) != 0) {
                continue;
            }
            layouts[row].print(printer, v);
            return true;
        }
    }
    return false;
}
