// Any bytes give Arc's reader data or an error with a position. Each datum comes back from its
// written text, and so do the bytes as a string and as a symbol. Special syntax is rewritten to its
// end, or is an error.

#include "arc/reader.h"
#include "driver.h"
#include <string.h>

static ArlValue read_datum(void *reader) {
    return arl_arc_read(reader);
}

static bool is_same_data(ArlValue a, ArlValue b) {
    for (; ARC_IS_CONS(a) && ARC_IS_CONS(b); a = arl_arc_cdr(a), b = arl_arc_cdr(b)) {
        if (!is_same_data(arl_arc_car(a), arl_arc_car(b))) {
            return false;
        }
    }
    return ARC_IS_SAME(a, b);
}

static void check_round_trip(ArlValue datum) {
    ArlBuffer written = {0};
    arl_arc_print(&written, datum, true);
    const char *text = arl_buffer_text(&written);
    ArcReader reader = arl_arc_text_reader(text, written.length, (ArlPosition){0});
    ArlValue again = arl_arc_read(&reader);
    if (again == ARL_UNBOUND || !is_same_data(datum, again) || reader.at != reader.end) {
        fuzz_fail("the written text reads as other data", text);
    }
}

static ArlValue expand_fully(void *context) {
    ArlValue form = (ArlValue)context;
    for (; ARC_IS_CONS(form); form = arl_arc_cdr(form)) {
        expand_fully((void *)arl_arc_car(form));
    }
    if (arl_arc_is_special_syntax(form)) {
        expand_fully((void *)arl_arc_expand_special_syntax(form));
    }
    return ARC_NIL;
}

// #e1e999999 is a million digits, and such numbers would take up all the time.
static bool may_have_huge_number(FuzzInput input) {
    const char *text = arl_text(arl_string_n(input.bytes, input.length));
    bool is_after_prefix = false;
    for (size_t i = 1; i < input.length; i++) {
        if (text[i] == 'e' || text[i] == 'E') {
            is_after_prefix |= text[i - 1] == '#';
            if (is_after_prefix && strspn(text + i + 1, "+-0123456789") > 4) {
                return true;
            }
        }
    }
    return false;
}

void fuzz_one(FuzzInput input) {
    if (may_have_huge_number(input)) {
        return;
    }
    ArlValue string = arl_arc_string(input.bytes, input.length);
    check_round_trip(string);
    check_round_trip(arl_arc_intern(arl_arc_string_bytes(string)));

    ArcReader reader = arl_arc_text_reader(input.bytes, input.length, (ArlPosition){"input", 1, 1});
    ArlFailure failure;
    for (ArlValue datum; (datum = arl_attempt(read_datum, &reader, &failure)) != ARL_UNBOUND;) {
        check_round_trip(datum);
        arl_arc_describe(datum);
        arl_attempt(expand_fully, (void *)datum, &failure);
    }
    if (failure.condition == ARL_UNBOUND) {
        if (arl_arc_is_unfinished(input.bytes, input.length)) {
            fuzz_fail("a text that reads well counts as unfinished", "");
        }
    } else if (!failure.site || strncmp(failure.site, "input:", strlen("input:")) != 0) {
        fuzz_fail("the error has no position", arl_condition_text(failure.condition));
    }
}
