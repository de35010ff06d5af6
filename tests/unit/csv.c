// The parser of delimited text, on bytes that no program would write.

#include "base/frames/csv.h"
#include "core/value.h"
#include <check.h>

enum { ROUNDS = 20000, LONGEST = 12 };

static uint32_t next_random(uint32_t *state) {
    *state = *state * 1664525U + 1013904223U;
    return *state >> 16;
}

static size_t fill_randomly(char *text, uint32_t *state) {
    static const char alphabet[] = "\"\"\",,\n \t#a\xFF";
    size_t length = next_random(state) % LONGEST;
    for (size_t i = 0; i < length; i++) {
        text[i] = alphabet[next_random(state) % (sizeof alphabet - 1)];
    }
    return length;
}

// Whether each record moves the parser on within the text, up to its end or an open quote.
static bool makes_progress(ArlCsvParser parser) {
    ArlCsvFields fields = {0};
    for (;;) {
        const char *before = parser.at;
        ArlCsvOutcome outcome = arl_parse_csv_record(&parser, &fields);
        if (outcome == ARL_CSV_END || outcome == ARL_CSV_OPEN_QUOTE) {
            return (parser.at == parser.end) == (outcome == ARL_CSV_END);
        }
        if (parser.at <= before || parser.at > parser.end) {
            return false;
        }
    }
}

START_TEST(any_bytes_come_to_an_end) {
    static const ArlCsvDialect dialects[] = {
        {"\"", ',', 0, false}, {"\"", ',', '#', true}, {"\"a", 0, '#', false}, {"", '\t', 0, true}};
    uint32_t state = 1;
    int failures = 0;
    for (int round = 0; round < ROUNDS; round++) {
        char text[LONGEST];
        size_t length = fill_randomly(text, &state);
        failures += !makes_progress(
            (ArlCsvParser){.at = text, .end = text + length, .dialect = dialects[round % 4]});
    }
    ck_assert_int_eq(failures, 0);
}
END_TEST

START_TEST(any_quoted_field_comes_back) {
    uint32_t state = 2;
    int failures = 0;
    for (int round = 0; round < ROUNDS; round++) {
        char field[LONGEST];
        size_t length = fill_randomly(field, &state);
        ArlBuffer text = {0};
        arl_buffer_add_char(&text, '"');
        for (size_t i = 0; i < length; i++) {
            arl_buffer_add(&text, "\"", field[i] == '"');
            arl_buffer_add_char(&text, field[i]);
        }
        arl_buffer_add_text(&text, "\",z");
        ArlCsvParser parser = {
            .at = text.bytes, .end = text.bytes + text.length, .dialect = {"\"", ',', '#', true}};
        ArlCsvFields fields = {0};
        failures += arl_parse_csv_record(&parser, &fields) != ARL_CSV_RECORD || fields.count != 2 ||
                    !arl_string_equal(fields.items[0], arl_string_n(field, length));
    }
    ck_assert_int_eq(failures, 0);
}
END_TEST

Suite *csv_suite(void) {
    TCase *csv = tcase_create("csv");
    tcase_add_test(csv, any_bytes_come_to_an_end);
    tcase_add_test(csv, any_quoted_field_comes_back);
    Suite *suite = suite_create("csv");
    suite_add_tcase(suite, csv);
    return suite;
}
