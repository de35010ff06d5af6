#include "base/text/directive.h"

#include "base/text/number.h"
#include "base/text/utf8.h"
#include <math.h>
#include <string.h>

static bool has_flag(const ArlDirective *directive, char flag) {
    return strchr(directive->flags, flag) != NULL;
}

bool arl_set_flag(ArlDirective *directive, char flag) {
    if (flag == '\0' || strchr("-+ 0#", flag) == NULL) {
        return false;
    }
    *strchrnul(directive->flags, flag) = flag;
    return true;
}

void arl_set_width(ArlDirective *directive, int width) {
    if (width < 0) {
        arl_set_flag(directive, '-');
    }
    directive->width = width < 0 ? -width : width;
}

bool arl_is_whole_conversion(char conversion) {
    return strchr("dioxX", conversion) != NULL;
}

void arl_add_spaces(ArlBuffer *out, int64_t count) {
    for (; count > 0; count--) {
        arl_buffer_add_char(out, ' ');
    }
}

static void add_padded(ArlBuffer *out, const ArlDirective *directive, const char *bytes,
                       size_t length) {
    int64_t gap =
        directive->width == 0 ? 0 : directive->width - (int64_t)arl_count_characters(bytes, length);
    bool pads_right = gap > 0 && has_flag(directive, '-');
    arl_add_spaces(out, pads_right ? 0 : gap);
    arl_buffer_add(out, bytes, length);
    arl_add_spaces(out, pads_right ? gap : 0);
}

void arl_add_text_field(ArlBuffer *out, ArlDirective directive, ArlValue string) {
    size_t length = directive.precision < 0
                        ? arl_text_length(string)
                        : arl_character_offset(string, (size_t)directive.precision);
    add_padded(out, &directive, arl_text(string), length);
}

static void add_not_finite(ArlBuffer *out, const ArlDirective *directive, double number) {
    const char *sign = "";
    if (number > 0 && has_flag(directive, '+')) {
        sign = "+";
    } else if (!(number < 0) && has_flag(directive, ' ') &&
               !arl_is_whole_conversion(directive->conversion)) {
        sign = " ";
    }
    const char *text = arl_format("%s%s", sign, arl_double_text(number, 1));
    add_padded(out, directive, text, strlen(text));
}

// Whether the field is just the digits of a whole number, as with %d and %.0f.
static bool is_plain_whole(const ArlDirective *directive, double number) {
    bool shows_no_point = directive->conversion == 'd'
                              ? directive->precision < 0
                              : directive->conversion == 'f' && directive->precision == 0;
    return shows_no_point && directive->flags[0] == '\0' && number != 0 && fabs(number) < 1e15 &&
           number == (double)(int64_t)number;
}

void arl_add_number_field(ArlBuffer *out, ArlDirective directive, double number) {
    if (!isfinite(number)) {
        add_not_finite(out, &directive, number);
        return;
    }
    if (is_plain_whole(&directive, number)) {
        char room[ARL_WHOLE_TEXT_SIZE];
        const char *start = arl_whole_text((int64_t)number, room + sizeof room);
        add_padded(out, &directive, start, (size_t)(room + sizeof room - start));
        return;
    }
    char format[sizeof directive.flags + sizeof "%*.*f"] = "%";
    *stpcpy(stpcpy(format + 1, directive.flags), "*.*") = directive.conversion;
    if (arl_is_whole_conversion(directive.conversion)) {
        arl_buffer_printf(out, format, directive.width, directive.precision, (int)number);
    } else {
        arl_buffer_printf(out, format, directive.width, directive.precision, number);
    }
}
