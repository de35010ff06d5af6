// summary, of numbers, of logicals and of a factor.

#include "base/numbers/summary.h"

#include "base/dispatch.h"
#include "base/factors/factor.h"
#include "base/numbers/durations.h"
#include "base/numbers/items.h"
#include "base/numbers/quantiles.h"
#include "base/text/arguments.h"
#include "base/text/column.h"
#include "base/text/unicode.h"
#include "base/vectors/combine.h"
#include "base/vectors/ordering.h"
#include "core/hand_over.h"
#include "core/heap.h"

static const char NA_COUNT[] = "NA's";

// A named vector in the making.
typedef struct {
    ARL_ARRAY(ArlValue) items;
    ARL_ARRAY(ArlValue) names;
} Entries;

static void add_entry(Entries *entries, const char *name, ArlValue item) {
    ARL_PUSH(entries->items, item);
    ARL_PUSH(entries->names, arl_string(name));
}

static void add_count(Entries *entries, const char *name, size_t count) {
    if (count > 0) {
        add_entry(entries, name, arl_integer((int32_t)count));
    }
}

static ArlValue vector_of(const Entries *entries) {
    return arl_combine((size_t)entries->items.count, entries->items.items, entries->names.items,
                       (ArlCombining){.use_names = true});
}

static void describe_numbers(Entries *entries, const ArlVector *x, ArlValue digits) {
    static const struct {
        const char *name;
        double probability; // NaN for the mean
    } figures[] = {{"Min.", 0},   {"1st Qu.", 0.25}, {"Median", 0.5},
                   {"Mean", NAN}, {"3rd Qu.", 0.75}, {"Max.", 1}};
    const ArlVector *sorted = arl_sorted_items(x);
    ArlValue mean = arl_apply(ARL_BUILTIN_VALUE(mean), 3,
                              (ArlValue[]){arl_finish(arl_bare(x)), arl_double(0), ARL_TRUE}, NULL);
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
        double probability = figures[i].probability;
        ArlValue figure = isnan(probability) ? mean : arl_double(arl_quantile(sorted, probability));
        add_entry(entries, figures[i].name,
                  digits == ARL_NIL ? figure
                                    : arl_call2(ARL_BUILTIN_VALUE(signif), figure, digits));
    }
    add_count(entries, NA_COUNT, arl_size(x) - arl_size(sorted));
}

static void describe_logicals(Entries *entries, const ArlVector *x) {
    size_t counts[3] = {0};
    for (size_t i = 0; i < arl_size(x); i++) {
        counts[x->integers[i] == ARL_NA_INT ? 2 : x->integers[i] != 0]++;
    }
    add_entry(entries, "Mode", arl_string("logical"));
    add_count(entries, "FALSE", counts[0]);
    add_count(entries, "TRUE", counts[1]);
    add_count(entries, NA_COUNT, counts[2]);
}

static void describe_type(Entries *entries, ArlValue v) {
    add_entry(entries, "Length", arl_integer((int32_t)arl_length(v)));
    add_entry(entries, "Class", arl_item(arl_view(arl_class(v)), 0));
    add_entry(entries, "Mode", arl_string(arl_type_name(arl_type_of(v))));
}

// With too many levels, the commonest come first, and the others share the last entry.
static ArlValue count_levels(ArlValue factor, int32_t most_entries) {
    const ArlVector *levels = arl_factor_levels(factor);
    ArlPositions codes = arl_factor_codes(factor);
    ArlVector *counts = arl_new_vector(ARL_TYPE_INTEGER, arl_size(levels));
    size_t na_count = 0;
    for (size_t i = 0; i < codes.count; i++) {
        if (codes.at[i] == ARL_NOWHERE) {
            na_count++;
        } else {
            counts->integers[codes.at[i]]++;
        }
    }
    arl_set_names(counts, levels);
    int64_t room = (int64_t)most_entries - (na_count > 0);
    ArlPositions shown = arl_position_range(0, arl_size(levels));
    int32_t other_count = 0;
    bool has_others = (int64_t)shown.count > room;
    if (has_others) {
        arl_order_by(&shown, counts, (ArlOrdering){.decreasing = true});
        while (shown.count > 0 && (int64_t)shown.count >= room) {
            other_count += counts->integers[shown.at[--shown.count]];
        }
    }
    Entries entries = {0};
    add_entry(&entries, "", arl_select(counts, shown));
    if (has_others) {
        add_entry(&entries, "(Other)", arl_integer(other_count));
    }
    add_count(&entries, NA_COUNT, na_count);
    return vector_of(&entries);
}

ARL_BUILTIN(summary_default, "(summary.default object (maxsum 100) (digits #nil))",
            ARL_PURE | ARL_PARTIAL,
            "What summary gives when the program has no method for a value. digits rounds the "
            "figures for numbers, and maxsum limits the entries for a factor.\n"
            "@examples ([[ (summary.default (c 1 2 6)) \"Mean\") ; => 3") {
    static const char *const classes[] = {"summaryDefault", "table"};
    enum { USUAL_MOST_ENTRIES = 100 };
    ArlValue v = call->args[0];
    ArlType type = arl_type_of(v);
    if (arl_is_factor(v)) {
        return count_levels(v, arl_arg_int(call, 1, USUAL_MOST_ENTRIES));
    }
    if (type > ARL_TYPE_CHARACTER || arl_attribute(v, ARL_SYMBOL("dim")) != ARL_NIL ||
        arl_is_temporal(v)) {
        arl_give_up("a value of class %s", arl_text(arl_as_character(arl_class(v))->values[0]));
    }
    Entries entries = {0};
    if (type == ARL_TYPE_INTEGER || type == ARL_TYPE_DOUBLE) {
        describe_numbers(&entries, arl_view(v), arl_arg_or(call, 2, ARL_NIL));
    } else if (type == ARL_TYPE_LOGICAL) {
        describe_logicals(&entries, arl_view(v));
    } else {
        describe_type(&entries, v);
    }
    return arl_with_attribute(vector_of(&entries), ARL_SYMBOL("class"), arl_strings(2, classes));
}

ARL_BUILTIN(summary, "(summary object ...)", ARL_PURE,
            "The extremes, quartiles and mean of numbers, or how often each level of a factor "
            "occurs; then the number of NAs, if any. A function summary.CLASS takes over for "
            "values of that class.\n"
            "@examples ([[ (summary (c 1 2 6)) \"Median\") ; => 2") {
    return arl_dispatch_or(call, "summary", &arl_builtin_summary_default);
}

// As text

// A figure that is tiny beside the largest would force all into scientific notation.
static const ArlVector *without_dust(const ArlVector *figures, int digits) {
    double largest = 0;
    for (size_t i = 0; i < arl_size(figures); i++) {
        largest =
            isfinite(figures->doubles[i]) ? fmax(largest, fabs(figures->doubles[i])) : largest;
    }
    double places = largest > 0 ? fmax(0, digits - log10(largest)) : digits;
    return arl_view(arl_call2(ARL_BUILTIN_VALUE(round), arl_finish(figures), arl_double(places)));
}

ArlVector *arl_summary_texts(ArlValue summary, ArlNumberStyle style) {
    enum { DIGITS_SAVED = 3, FEWEST_DIGITS = 3 };
    const ArlVector *entries = arl_view(summary);
    const ArlVector *names = arl_names(entries);
    ArlVector *texts = arl_copy_vector(arl_as_character(summary));
    arl_set_names(texts, names);
    if (arl_vector_type(entries) != ARL_TYPE_DOUBLE || arl_size(entries) == 0) {
        return texts;
    }
    int usual_digits = arl_number_style().digits;
    if (style.digits == usual_digits) {
        style.digits = (int)fmax(FEWEST_DIGITS, usual_digits - DIGITS_SAVED);
    }
    size_t count = arl_size(entries);
    count -= names && arl_string_equal(names->values[count - 1], arl_string(NA_COUNT));
    ArlColumn column = arl_column(without_dust(arl_slice(entries, 0, count), usual_digits),
                                  (ArlItemStyle){.numbers = style});
    for (size_t i = 0; i < count; i++) {
        ArlBuffer text = {0};
        arl_add_justified(&text, column.texts->values[i], column.width, ARL_TO_RIGHT);
        texts->values[i] = arl_buffer_string(&text);
    }
    return texts;
}
