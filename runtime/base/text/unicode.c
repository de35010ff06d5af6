#include "base/text/unicode.h"

#include "base/text/directive.h"
#include "base/text/utf8.h"
#include <utf8proc.h>

int arl_display_width(ArlValue string) {
    int width = 0;
    for (const char *cursor = arl_text(string); *cursor != '\0';) {
        int32_t character = arl_next_character(&cursor);
        width += character == ARL_BAD_CHARACTER ? 1 : utf8proc_charwidth(character);
    }
    return width;
}

void arl_add_justified(ArlBuffer *out, ArlValue string, int width, ArlJustify justify) {
    int gap = width - arl_display_width(string);
    int before = justify == ARL_TO_RIGHT ? gap : justify == ARL_TO_CENTRE ? gap / 2 : 0;
    arl_add_spaces(out, before);
    arl_buffer_add(out, arl_text(string), arl_text_length(string));
    arl_add_spaces(out, gap - before);
}

bool arl_is_letter(int32_t character) {
    utf8proc_category_t category = utf8proc_category(character);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MC;
}

int32_t arl_in_case(int32_t character, bool is_upper) {
    // The capital of ß is two letters in common use.
    if (character == 0xDF) {
        return character;
    }
    return is_upper ? utf8proc_toupper(character) : utf8proc_tolower(character);
}
