#include "base/text/unicode.h"

#include "base/text/directive.h"
#include "base/text/utf8.h"
#include <utf8proc.h>

// In order; each run lasts until the next one starts.
static const struct {
    unsigned first : 24;
    unsigned width : 8;
} runs[] = {
#include "generated/widths.h"
};

static int character_width(int32_t character) {
    if (character == ARL_BAD_CHARACTER || (character >= ' ' && character <= '~')) {
        return 1;
    }
    size_t low = 0;
    for (size_t high = sizeof runs / sizeof *runs; high - low > 1;) {
        size_t middle = (low + high) / 2;
        *(runs[middle].first <= character ? &low : &high) = middle;
    }
    return runs[low].width;
}

int arl_display_width(ArlValue string) {
    int width = 0;
    for (const char *cursor = arl_text(string); *cursor != '\0';) {
        width += character_width(arl_next_character(&cursor));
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
