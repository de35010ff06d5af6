// format and formatC: values as strings, laid out for people.

#include "base/dispatch.h"
#include "base/frames/frame.h"
#include "base/frames/layout.h"
#include "base/numbers/summary.h"
#include "base/system/calendar.h"
#include "base/text/arguments.h"
#include "base/text/column.h"
#include "base/text/directive.h"
#include "base/text/print.h"
#include "base/text/quote.h"
#include "base/text/unicode.h"
#include "base/vectors/combine.h"
#include <math.h>
#include <string.h>

enum { X, TRIM, DIGITS, NSMALL, JUSTIFY, WIDTH, SCIENTIFIC, BIG_MARK };

typedef struct {
    ArlNumberStyle numbers;
    bool trims_numbers;
    bool pads_strings;
    ArlJustify justify; // of strings
    int width;
    const char *big_mark;
} Style;

static int arg_size(const ArlCall *call, int index, int least, int most) {
    int32_t size = arl_arg_or(call, index, ARL_NIL) == ARL_NIL ? 0 : arl_arg_int(call, index, 0);
    if (size < least || size > most) {
        arl_arg_error(call, index, arl_format("from %d to %d", least, most));
    }
    return size;
}

static Style arg_style(const ArlCall *call) {
    enum { NO_JUSTIFY = 3, DECISIVE_SCIPEN = 1000, MOST_DECIMALS = 20 };
    static const char *const sides[] = {"left", "right", "centre", "none", NULL};
    int side = arl_arg_choice(call, JUSTIFY, sides);
    Style style = {.numbers = arl_arg_digits(call, DIGITS),
                   .trims_numbers = arl_arg_flag(call, TRIM, false),
                   .pads_strings = side != NO_JUSTIFY,
                   .justify = side == NO_JUSTIFY ? ARL_TO_LEFT : (ArlJustify)side,
                   .width = arg_size(call, WIDTH, -ARL_WIDEST_FIELD, ARL_WIDEST_FIELD),
                   .big_mark = arl_arg_text(call, BIG_MARK, "")};
    style.numbers.least_decimals = arg_size(call, NSMALL, 0, MOST_DECIMALS);
    ArlValue scientific = arl_arg_or(call, SCIENTIFIC, ARL_NA);
    if (scientific == ARL_TRUE || scientific == ARL_FALSE) {
        style.numbers.scipen = scientific == ARL_TRUE ? -DECISIVE_SCIPEN : DECISIVE_SCIPEN;
    } else if (scientific != ARL_NA) {
        style.numbers.scipen = arl_arg_int(call, SCIENTIFIC, 0);
    }
    return style;
}

static void pad_all(ArlVector *texts, int width, ArlJustify justify) {
    ArlBuffer padded = {0};
    for (size_t i = 0; i < arl_size(texts); i++) {
        padded.length = 0;
        arl_add_justified(&padded, texts->values[i], width, justify);
        texts->values[i] = arl_buffer_string(&padded);
    }
}

static int escaped_width(ArlValue string) {
    ArlBuffer escaped = {0};
    arl_add_quoted(&escaped, string, '\0');
    return arl_display_width(arl_buffer_string(&escaped));
}

// Strings are padded so that they line up once print has escaped them.
static ArlVector *format_strings(const ArlVector *strings, int width, ArlJustify justify) {
    ArlVector *texts = arl_column(strings, (ArlItemStyle){0}).texts;
    for (size_t i = 0; i < arl_size(texts); i++) {
        int own_width = escaped_width(texts->values[i]);
        width = own_width > width ? own_width : width;
    }
    for (size_t i = 0; i < arl_size(texts); i++) {
        ArlValue text = texts->values[i];
        ArlBuffer padded = {0};
        arl_add_justified(&padded, text, width - escaped_width(text) + arl_display_width(text),
                          justify);
        texts->values[i] = arl_buffer_string(&padded);
    }
    return texts;
}

static ArlVector *format_items(const ArlVector *items, const Style *style) {
    if (arl_vector_type(items) == ARL_TYPE_CHARACTER) {
        return style->pads_strings ? format_strings(items, style->width, style->justify)
                                   : arl_column(items, (ArlItemStyle){0}).texts;
    }
    ArlColumn column = arl_column(items, (ArlItemStyle){.numbers = style->numbers});
    int common_width = column.width > style->width ? column.width : style->width;
    pad_all(column.texts, style->trims_numbers ? style->width : common_width, ARL_TO_RIGHT);
    if (style->big_mark[0] != '\0') {
        for (size_t i = 0; i < arl_size(items); i++) {
            const char *plain = arl_text(column.texts->values[i]);
            column.texts->values[i] = arl_string(arl_mark_thousands(plain, style->big_mark));
        }
        if (!style->trims_numbers) {
            pad_all(column.texts, arl_column(column.texts, (ArlItemStyle){0}).width, ARL_TO_RIGHT);
        }
    }
    return column.texts;
}

static const ArlVector *format_value(ArlValue v, const Style *style);

// One string for each element, with commas between the element's own items.
static ArlVector *format_elements(const ArlVector *list, const Style *style) {
    Style inner = *style;
    inner.trims_numbers = true;
    ArlVector *texts = arl_new_vector(ARL_TYPE_CHARACTER, arl_size(list));
    for (size_t i = 0; i < arl_size(list); i++) {
        ArlValue element = list->values[i];
        if (arl_type_of(element) == ARL_TYPE_LIST) {
            element = arl_unlist(arl_view(element), (ArlCombining){.recursive = true});
        }
        texts->values[i] = arl_join(format_value(element, &inner), ", ");
    }
    return texts;
}

static ArlVector *format_difftime(ArlValue v, const Style *style) {
    ArlVector *texts = format_items(arl_view(v), style);
    ArlValue units = arl_join(arl_as_character(arl_attribute(v, ARL_SYMBOL("units"))), "");
    for (size_t i = 0; i < arl_size(texts); i++) {
        texts->values[i] =
            arl_string(arl_format("%s %s", arl_text(texts->values[i]), arl_text(units)));
    }
    return texts;
}

static const ArlVector *shaped_like(ArlVector *texts, ArlValue model) {
    texts->attributes = arl_new_shaped_like(ARL_TYPE_LOGICAL, arl_view(model))->attributes;
    return texts;
}

static const ArlVector *format_value(ArlValue v, const Style *style) {
    arl_check_stack();
    ArlType type = arl_type_of(v);
    if (type != ARL_TYPE_LIST && !arl_is_atomic_type(type)) {
        return arl_view(arl_string(arl_one_line_text(v)));
    }
    if (arl_is_moment(v)) {
        return shaped_like(arl_moment_texts(v, "", NULL), v);
    }
    if (type == ARL_TYPE_LIST) {
        return shaped_like(format_elements(arl_view(v), style), v);
    }
    if (arl_inherits(v, "summaryDefault")) {
        return arl_summary_texts(v, style->numbers);
    }
    if (arl_inherits(v, "difftime")) {
        return shaped_like(format_difftime(v, style), v);
    }
    const ArlVector *items = arl_inherits(v, "factor") ? arl_as_text(v) : arl_view(v);
    return shaped_like(format_items(items, style), v);
}

ARL_BUILTIN(format_default,
            "(format.default x (trim #f) (digits #nil) (nsmall 0) (justify \"left\") (width #nil) "
            "(scientific NA) (big.mark \"\"))",
            ARL_PURE,
            "The items of x as strings of one width. Numbers share a notation, with at most digits "
            "significant digits and at least nsmall decimals, and trim leaves them unpadded. "
            "Strings go to the \"left\", \"right\" or \"centre\".\n"
            "@examples (format.default 2 :nsmall 2) ; => \"2.00\"") {
    Style style = arg_style(call);
    return arl_finish(format_value(call->args[X], &style));
}

ARL_BUILTIN(format_POSIXct, "(format.POSIXct x (format \"\") (tz \"\") (usetz #f))", ARL_PURE,
            "Times or dates as strings, by strftime's codes, in the zone tz. usetz adds the zone's "
            "name.\n"
            "@examples (format.POSIXct 0 \"%Y\" \"UTC\") ; => \"1970\"") {
    ArlValue x = call->args[X];
    const char *zone = arl_arg_text(call, 2, NULL);
    ArlVector *texts = arl_moment_texts(x, arl_arg_text(call, 1, ""), zone);
    if (arl_arg_flag(call, 3, false)) {
        arl_add_zones(texts, x, zone);
    }
    return arl_finish(shaped_like(texts, x));
}

ARL_BUILTIN(format, "(format x ...)", ARL_PURE,
            "A value as strings, laid out for people. A function format.CLASS takes over for "
            "values of that class. The options are those of format.default, or for a time or a "
            "date those of format.POSIXct.\n"
            "@examples (format pi :digits 3) ; => \"3.14\"\n"
            "(format 1234567 :big.mark \",\") ; => \"1,234,567\"") {
    if (arl_is_data_frame(call->args[X])) {
        return arl_dispatch_or(call, "format", &arl_builtin_format_data_frame);
    }
    bool is_moment = arl_is_moment(call->args[X]);
    return arl_dispatch_or(call, "format",
                           is_moment ? &arl_builtin_format_POSIXct : &arl_builtin_format_default);
}

enum { C_DIGITS = 1, C_WIDTH, C_FORMAT, C_FLAG, C_BIG_MARK };

static ArlDirective arg_directive(const ArlCall *call, ArlType type) {
    ArlDirective directive = {.precision = -1};
    for (const char *flag = arl_arg_text(call, C_FLAG, ""); *flag != '\0'; flag++) {
        if (!arl_set_flag(&directive, *flag)) {
            arl_arg_error(call, C_FLAG, "made of the characters \"-+ 0#\"");
        }
    }
    arl_set_width(&directive, arg_size(call, C_WIDTH, -ARL_WIDEST_FIELD, ARL_WIDEST_FIELD));
    const char *usual = type == ARL_TYPE_DOUBLE ? "g" : "d";
    const char *format = arl_arg_or(call, C_FORMAT, ARL_NIL) == ARL_NIL
                             ? usual
                             : arl_arg_text(call, C_FORMAT, usual);
    if (strlen(format) != 1 || strchr("dfeEgGs", format[0]) == NULL) {
        arl_arg_error(call, C_FORMAT, "one of d, f, e, E, g, G and s");
    }
    directive.conversion = (char)(type == ARL_TYPE_CHARACTER ? 's' : format[0]);
    bool has_digits = arl_arg_or(call, C_DIGITS, ARL_NIL) != ARL_NIL;
    int digits = arg_size(call, C_DIGITS, -1, ARL_WIDEST_FIELD);
    if (!has_digits) {
        digits = directive.conversion == 'd' ? 2 : 4;
    }
    if (directive.conversion != 's' && directive.width == 0) {
        bool has_width = arl_arg_or(call, C_WIDTH, ARL_NIL) != ARL_NIL;
        directive.width = has_width ? digits : has_digits ? digits + 1 : 0;
    }
    if (strchr("ds", directive.conversion) == NULL) {
        directive.precision = digits;
    }
    return directive;
}

// The marks take the place of padding, as far as it goes.
static ArlValue with_marks(const char *field, const char *mark) {
    const char *marked = arl_mark_thousands(field, mark);
    size_t length = strlen(marked);
    while (length > strlen(field) && (marked[0] == ' ' || marked[length - 1] == ' ')) {
        marked += marked[0] == ' ';
        length--;
    }
    return arl_string_n(marked, length);
}

ARL_BUILTIN(formatC,
            "(formatC x (digits #nil) (width #nil) (format #nil) (flag \"\") (big.mark \"\"))",
            ARL_PURE,
            "Each item of x by one conversion of C: d, f, e, E, g, G or s. The flags are those of "
            "sprintf, a negative width pads on the right, and a width of 0 is that of digits.\n"
            "@examples (formatC 42L :width 5 :flag \"0\") ; => \"00042\"") {
    const ArlVector *x = arl_arg_view(call, X);
    ArlDirective directive = arg_directive(call, arl_vector_type(x));
    if (directive.conversion == 's') {
        ArlJustify justify = strchr(directive.flags, '-') != NULL ? ARL_TO_LEFT : ARL_TO_RIGHT;
        const ArlVector *strings = arl_coerce(x, ARL_TYPE_CHARACTER);
        return arl_finish(
            shaped_like(format_strings(strings, directive.width, justify), call->args[X]));
    }
    const char *mark = arl_arg_text(call, C_BIG_MARK, "");
    bool is_whole = directive.conversion == 'd';
    if (is_whole) {
        directive.conversion = 'f';
        directive.precision = 0;
    }
    const double *numbers = arl_coerce(x, ARL_TYPE_DOUBLE)->doubles;
    // NA, NaN and the infinities share a width, and take no sign or zeros.
    ArlDirective special = {.width = directive.width, .precision = -1, .conversion = 'f'};
    if (strchr(directive.flags, '-') != NULL) {
        arl_set_flag(&special, '-');
    }
    for (size_t i = 0; i < arl_size(x); i++) {
        int width = isfinite(numbers[i]) ? 0 : (int)strlen(arl_double_text(numbers[i], 1));
        special.width = width > special.width ? width : special.width;
    }
    ArlVector *result = arl_new_shaped_like(ARL_TYPE_CHARACTER, x);
    for (size_t i = 0; i < arl_size(x); i++) {
        ArlBuffer field = {0};
        arl_add_number_field(&field, isfinite(numbers[i]) ? directive : special,
                             is_whole ? trunc(numbers[i]) + 0.0 : numbers[i]);
        result->values[i] = with_marks(arl_buffer_text(&field), mark);
    }
    return arl_finish(result);
}
