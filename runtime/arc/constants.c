// The constants of generated C, which holds each as the text that write prints.

#include "arc/reader.h"
#include "arl/generated.h"

// A symbol is written with any zero byte that it holds, which would end a string of C. This byte,
// which UTF-8 lacks, stands in for it.
#define ZERO_STAND_IN '\xFF'

static const char *replace_bytes(ArlBuffer *text, char from, char to) {
    for (size_t i = 0; i < text->length; i++) {
        if (text->bytes[i] == from) {
            text->bytes[i] = to;
        }
    }
    return arl_buffer_text(text);
}

const char *arl_arc_constant_text(ArlValue constant) {
    ArlBuffer text = {0};
    arl_arc_print(&text, constant, true);
    return replace_bytes(&text, '\0', ZERO_STAND_IN);
}

ArlValue arl_arc_read_once(ArlValue *constant, const char *text) {
    ArlBuffer copy = {0};
    arl_buffer_add_text(&copy, text);
    ArcReader reader = arl_arc_text_reader(replace_bytes(&copy, ZERO_STAND_IN, '\0'), copy.length,
                                           (ArlPosition){0});
    *constant = arl_arc_read(&reader);
    return *constant;
}

void arl_arc_set_up_constants(const ArlConstantEntry *entries) {
    for (; entries->constant; entries++) {
        arl_arc_read_once(entries->constant, entries->encoded);
    }
}
