// Characters, the order of strings, and numbers as text.

#include "base/text/number.h"
#include "base/text/utf8.h"
#include <check.h>
#include <stdlib.h>

static ArlValue character(int32_t code_point) {
    ArlBuffer text = {0};
    arl_add_character(&text, code_point);
    return arl_buffer_string(&text);
}

START_TEST(every_code_point_comes_back) {
    int32_t wrong = 0;
    ArlBuffer text = {0};
    for (int32_t code_point = 1; code_point <= ARL_LAST_CODE_POINT; code_point++) {
        text.length = 0;
        arl_add_character(&text, code_point);
        const char *cursor = arl_buffer_text(&text);
        int32_t expected = arl_is_code_point(code_point) ? code_point : ARL_BAD_CHARACTER;
        if (arl_next_character(&cursor) != expected || *cursor != '\0') {
            wrong = code_point;
        }
    }
    ck_assert_int_eq(wrong, 0);
}
END_TEST

START_TEST(bad_text_is_refused_but_walked_safely) {
    static const char *const samples[] = {"\x80\x80z", "z\xC3", "\xC0\xAF", "z\x80\x80\x80\x80z",
                                          "\xF8\x88\x80\x80\x80"};
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        ArlValue string = arl_string(samples[i]);
        ck_assert(!arl_is_utf8(string));
        for (size_t count = arl_character_count(string); count > 0; count--) {
            size_t end = arl_character_offset(string, count);
            ck_assert_uint_le(end, arl_text_length(string));
            ck_assert_uint_lt(arl_character_offset(string, count - 1), end);
        }
    }
}
END_TEST

START_TEST(the_order_of_strings_is_total) {
    enum { COUNT = 0x17F };
    int below[COUNT] = {0};
    for (int a = 0; a < COUNT; a++) {
        for (int b = 0; b < COUNT; b++) {
            below[a] += arl_collate(character(b + 1), character(a + 1)) < 0;
        }
    }
    // In a total order, no two have as many below them.
    bool is_taken[COUNT] = {0};
    for (int a = 0; a < COUNT; a++) {
        ck_assert(!is_taken[below[a]]);
        is_taken[below[a]] = true;
    }
}
END_TEST

START_TEST(seventeen_digits_read_back_exactly) {
    double number = 1e-300;
    for (int i = 0; i < 1000; i++) {
        ck_assert(strtod(arl_double_text(number, 17), NULL) == number);
        number *= -3.7;
    }
}
END_TEST

START_TEST(whole_numbers_take_the_general_layout) {
    ArlNumberStyle style = arl_number_style();
    for (int64_t whole = 1; whole < 1000000000000000; whole *= 10) {
        for (int64_t factor = -125; factor <= 125; factor++) {
            double number = (double)(whole * factor);
            ck_assert_str_eq(arl_double_text(number, style.digits),
                             arl_number_in_layout(number, arl_number_layout(&number, 1, style)));
        }
    }
}
END_TEST

Suite *text_suite(void) {
    TCase *text = tcase_create("text");
    tcase_add_test(text, every_code_point_comes_back);
    tcase_add_test(text, bad_text_is_refused_but_walked_safely);
    tcase_add_test(text, the_order_of_strings_is_total);
    tcase_add_test(text, seventeen_digits_read_back_exactly);
    tcase_add_test(text, whole_numbers_take_the_general_layout);
    Suite *suite = suite_create("text");
    suite_add_tcase(suite, text);
    return suite;
}
