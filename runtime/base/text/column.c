#include "base/text/column.h"

#include "base/text/quote.h"
#include "base/text/unicode.h"

static ArlValue string_text(ArlValue string, ArlStringStyle style) {
    if (string == arl_na_string()) {
        return arl_string(style == ARL_STRINGS_ESCAPED ? "<NA>" : "NA");
    }
    if (style == ARL_STRINGS_AS_THEY_ARE) {
        return string;
    }
    ArlBuffer text = {0};
    arl_add_quoted(&text, string, style == ARL_STRINGS_QUOTED ? '"' : '\0');
    return arl_buffer_string(&text);
}

ArlColumn arl_column(const ArlVector *items, ArlItemStyle style) {
    size_t count = arl_size(items);
    ArlColumn column = {.texts = arl_new_vector(ARL_TYPE_CHARACTER, count)};
    ArlValue *texts = column.texts->values;
    if (arl_vector_type(items) == ARL_TYPE_DOUBLE) {
        ArlNumberLayout layout = arl_number_layout(items->doubles, count, style.numbers);
        column.width = layout.width;
        for (size_t i = 0; i < count; i++) {
            texts[i] = arl_string(arl_number_in_layout(items->doubles[i], layout));
        }
    } else if (arl_vector_type(items) == ARL_TYPE_COMPLEX) {
        ArlComplexLayout layout = arl_complex_layout(items->complexes, count, style.numbers);
        column.width = layout.width;
        for (size_t i = 0; i < count; i++) {
            texts[i] = arl_string(arl_complex_in_layout(items->complexes[i], layout));
        }
    } else {
        const ArlVector *strings = arl_coerce(items, ARL_TYPE_CHARACTER);
        bool are_strings = arl_vector_type(items) == ARL_TYPE_CHARACTER;
        for (size_t i = 0; i < count; i++) {
            texts[i] = string_text(strings->values[i],
                                   are_strings ? style.strings : ARL_STRINGS_AS_THEY_ARE);
        }
    }
    for (size_t i = 0; i < count; i++) {
        int width = arl_display_width(texts[i]);
        column.width = width > column.width ? width : column.width;
    }
    return column;
}

ArlNumberStyle arl_arg_digits(const ArlCall *call, int index) {
    ArlNumberStyle style = arl_number_style();
    if (arl_arg_or(call, index, ARL_NIL) != ARL_NIL) {
        style.digits = arl_arg_int(call, index, 0);
        if (style.digits < 1 || style.digits > ARL_MAX_DIGITS) {
            arl_arg_error(call, index, "from 1 to 22");
        }
    }
    return style;
}
