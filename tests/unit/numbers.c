// The operators as compiled code calls them.

#include "base/operators.h"
#include "core/vector.h"
#include <check.h>
#include <math.h>

static ArlValue counting_vector(ArlType type, size_t length) {
    ArlVector *vector = arl_new_vector(type, length);
    for (size_t i = 0; i < length; i++) {
        arl_set_item(vector, i,
                     type == ARL_TYPE_DOUBLE ? arl_double((double)i / 4) : arl_integer((int32_t)i));
    }
    return arl_finish(vector);
}

// The lengths lie on both sides of the blocks in which operands are widened and repeated.
START_TEST(vectors_agree_with_scalars) {
    static const size_t lengths[] = {1, 3, 255, 256, 257, 700};
    for (size_t k = 0; k < sizeof lengths / sizeof *lengths; k++) {
        for (ArlType type = ARL_TYPE_INTEGER; type <= ARL_TYPE_DOUBLE; type++) {
            ArlValue shorter = counting_vector(type, lengths[k]);
            ArlValue longer = counting_vector(ARL_TYPE_DOUBLE, lengths[k] * 5);
            const ArlVector *differences = arl_view(arl_subtract(shorter, longer));
            const ArlVector *answers = arl_view(arl_less(longer, shorter));
            ck_assert_uint_eq(arl_size(differences), lengths[k] * 5);
            size_t wrong = 0;
            for (size_t i = 0; i < arl_size(differences); i++) {
                ArlValue x = arl_item(arl_view(shorter), i % lengths[k]);
                ArlValue y = arl_item(arl_view(longer), i);
                wrong += arl_item(differences, i) != arl_subtract(x, y);
                wrong += arl_item(answers, i) != arl_less(y, x);
            }
            ck_assert_uint_eq(wrong, 0);
        }
    }
}
END_TEST

START_TEST(quotient_and_remainder_rebuild_the_dividend) {
    static const double dividends[] = {0, 7, -7, 6, 5.5, -5.5, 0x1p52 + 1, -0x1p52 - 1};
    static const double divisors[] = {1, 2, -2, 3, -3, 0.25, 1e6};
    for (size_t i = 0; i < sizeof dividends / sizeof *dividends; i++) {
        for (size_t k = 0; k < sizeof divisors / sizeof *divisors; k++) {
            double a = dividends[i];
            double b = divisors[k];
            double remainder = arl_modulo_doubles(a, b);
            ck_assert(remainder / b >= 0 && remainder / b < 1);
            ck_assert(arl_floor_divide_doubles(a, b) * b + remainder == a);
        }
    }
}
END_TEST

// Compiled code computes these with integers, which have no negative zero.
START_TEST(whole_results_of_zero_are_positive) {
    ck_assert(!signbit(arl_modulo_doubles(-3, 3)));
    ck_assert(!signbit(arl_modulo_doubles(-0.0, 3)));
    ck_assert(!signbit(arl_floor_divide_doubles(-0.0, 3)));
}
END_TEST

START_TEST(a_stand_in_equals_its_symbol) {
    ArlValue symbol = arl_intern("x");
    ck_assert(arl_equal(arl_new_stand_in(symbol, NULL), symbol) == ARL_TRUE);
    ck_assert(arl_equal(arl_intern("y"), symbol) == ARL_FALSE);
}
END_TEST

Suite *numbers_suite(void) {
    TCase *operators = tcase_create("operators");
    tcase_add_test(operators, vectors_agree_with_scalars);
    tcase_add_test(operators, quotient_and_remainder_rebuild_the_dividend);
    tcase_add_test(operators, whole_results_of_zero_are_positive);
    tcase_add_test(operators, a_stand_in_equals_its_symbol);
    Suite *suite = suite_create("numbers");
    suite_add_tcase(suite, operators);
    return suite;
}
