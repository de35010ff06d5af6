// The constants of generated C, which holds each as the text that write prints.

#include "arc/reader.h"
#include "arl/generated.h"
#include <string.h>

ArlValue arl_arc_read_once(ArlValue *constant, const char *text) {
    ArcReader reader = arl_arc_text_reader(text, strlen(text), (ArlPosition){0});
    *constant = arl_arc_read(&reader);
    return *constant;
}

void arl_arc_set_up_constants(const ArlConstantEntry *entries) {
    for (; entries->constant; entries++) {
        arl_arc_read_once(entries->constant, entries->encoded);
    }
}
