// read after write gives the same data, for data made at random from a fixed seed.

#include "core/buffer.h"
#include "core/syntax.h"
#include <check.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 20000, DEEPEST = 4 };

#define PICK(choices) ((choices)[below(sizeof(choices) / sizeof *(choices))])

static uint64_t seed = 1;

static uint32_t below(size_t limit) {
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((seed >> 32) % limit);
}

// Of the 15 digits at most that write keeps.
static double any_number(void) {
    int exponent = below(4) ? (int)below(40) - 25 : (int)below(580) - 300;
    ArlBuffer text = {0};
    arl_buffer_add_text(&text, below(2) ? "-" : "");
    for (uint32_t count = 1 + below(15); count > 0; count--) {
        arl_buffer_add_char(&text, (char)('0' + below(10)));
    }
    arl_buffer_printf(&text, "e%d", exponent);
    return strtod(arl_buffer_text(&text), NULL);
}

static ArlValue any_complex(void) {
    double real = any_number();
    return arl_complex((ArlComplex){real, any_number()});
}

static ArlValue any_string(void) {
    static const char *const pieces[] = {"a",  "n",  " ", "\"", "\\", "\n", "\r",
                                         "\t", "\1", ";", ")",  "NA", "é",  "😀"};
    ArlBuffer text = {0};
    for (uint32_t count = below(6); count > 0; count--) {
        arl_buffer_add_text(&text, PICK(pieces));
    }
    return arl_buffer_string(&text);
}

// Arl has no escapes in names, so these are all names that source can spell.
static ArlValue any_symbol(void) {
    static const char *const names[] = {"a",  "set!", "+",  "-",   "...", "1+",  "e5",     "5.",
                                        "i",  "L",    "é",  "#x",  "/",   "%/%", "a//b",   "%a",
                                        "b%", "[[<-", "::", ":::", "T",   "\\",  "unquote"};
    return arl_intern(PICK(names));
}

static ArlValue any_atom(void) {
    const ArlValue constants[] = {
        ARL_NIL,     ARL_EMPTY,      ARL_TRUE,        ARL_FALSE,       ARL_NA,
        ARL_NA_REAL, ARL_NA_INTEGER, arl_na_string(), arl_double(NAN), arl_double(-INFINITY)};
    switch (below(8)) {
    case 0:
        return PICK(constants);
    case 1:
        return arl_double(any_number());
    case 2:
        return arl_integer((int32_t)((int64_t)below(UINT32_MAX) - INT32_MAX));
    case 3:
        return any_complex();
    case 4:
        return any_string();
    case 5:
        return arl_keyword(arl_string(below(2) ? "key" : "1"));
    default:
        return any_symbol();
    }
}

// Many calls start with a name that the writer has sugar for, whether or not their shape fits it.
static ArlValue any_datum(int depth) {
    static const char *const sugar[] = {"quote", "quasiquote", "unquote",   "unquote-splicing",
                                        "::",    ":::",        "module-ref"};
    if (depth == 0 || below(3) == 0) {
        return any_atom();
    }
    bool is_dotted = below(6) == 0;
    ArlFormBuilder form = {.kind = is_dotted ? ARL_PAIR_CELL : ARL_CALL_CELL};
    arl_form_add(&form, below(2) ? arl_intern(PICK(sugar)) : any_datum(depth - 1), ARL_UNBOUND);
    for (uint32_t count = below(4); count > 0; count--) {
        arl_form_add(&form, any_datum(depth - 1), ARL_UNBOUND);
    }
    return arl_form_finish(&form, is_dotted ? any_datum(depth - 1) : ARL_EMPTY);
}

// identical takes a pair for the same only as itself.
static bool is_same_data(ArlValue a, ArlValue b) {
    if (!ARL_IS_CELL(a) || !ARL_IS_CELL(b)) {
        return arl_identical(a, b);
    }
    return arl_type_of(a) == arl_type_of(b) && is_same_data(arl_car(a), arl_car(b)) &&
           is_same_data(arl_cdr(a), arl_cdr(b));
}

START_TEST(read_undoes_write) {
    for (int round = 0; round < ROUNDS; round++) {
        ArlValue datum = any_datum(round % (DEEPEST + 1));
        const char *text = arl_write(datum);
        ArlValue forms = arl_read_all(text, strlen(text), "written");
        if (arl_length(forms) != 1 || !is_same_data(arl_car(forms), datum)) {
            ck_abort_msg("%s reads as other data", text);
        }
    }
}
END_TEST

Suite *round_trip_suite(void) {
    TCase *round_trip = tcase_create("round_trip");
    tcase_add_test(round_trip, read_undoes_write);
    Suite *suite = suite_create("round_trip");
    suite_add_tcase(suite, round_trip);
    return suite;
}
