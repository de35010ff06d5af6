// Scalars, strings, attributes and the containers of the core.

#include "core/buffer.h"
#include "core/env.h"
#include "core/list.h"
#include "core/map.h"
#include <check.h>
#include <math.h>
#include <string.h>

static ArlValue named(ArlValue v) {
    return arl_with_attribute(v, ARL_SYMBOL("names"), arl_string("a"));
}

START_TEST(truth) {
    ArlValue falsy[] = {ARL_NIL, ARL_FALSE, arl_integer(0), arl_double(-0.0), named(ARL_FALSE)};
    ArlValue truthy[] = {ARL_NA,         ARL_EMPTY,
                         ARL_NA_INTEGER, arl_double(NAN),
                         arl_string(""), arl_finish(arl_new_vector(ARL_TYPE_LOGICAL, 2))};
    for (size_t i = 0; i < sizeof falsy / sizeof *falsy; i++) {
        ck_assert(!arl_is_truthy(falsy[i]));
    }
    for (size_t i = 0; i < sizeof truthy / sizeof *truthy; i++) {
        ck_assert(arl_is_truthy(truthy[i]));
    }
}
END_TEST

static bool is_same_key(ArlValue a, ArlValue b) {
    return arl_identical(a, b) && arl_hash(a) == arl_hash(b);
}

START_TEST(identical_and_hash) {
    ck_assert(is_same_key(arl_double(0), arl_double(-0.0)));
    ck_assert(is_same_key(arl_double(NAN), arl_double(-NAN)));
    ck_assert(is_same_key(ARL_SYMBOL("x"), arl_new_stand_in(ARL_SYMBOL("x"), arl_toplevel())));
    ck_assert(!arl_identical(arl_double(NAN), ARL_NA_REAL));
    ck_assert(!arl_identical(arl_string("NA"), arl_na_string()));
    ck_assert(!arl_identical(arl_double(1), arl_integer(1)));
    ck_assert(!arl_identical(arl_integer(1), arl_integer(2)));
    ck_assert(!arl_identical(ARL_TRUE, named(ARL_TRUE)));
    ck_assert(!arl_identical(ARL_NIL, ARL_EMPTY));
}
END_TEST

START_TEST(attributes_keep_their_order_and_leave_the_original) {
    ArlValue unit = ARL_SYMBOL("unit");
    ArlValue first = arl_with_attribute(named(arl_double(1)), unit, arl_string("m"));
    ArlValue other_order = named(arl_with_attribute(arl_double(1), unit, arl_string("m")));
    ck_assert(is_same_key(first, other_order));
    ArlValue changed = arl_with_attribute(other_order, unit, arl_string("km"));
    ck_assert(arl_attributes(changed)->name == unit);
    ck_assert_str_eq(arl_text(arl_attribute(other_order, unit)), "m");
    ArlValue bare = arl_with_attribute(changed, unit, ARL_NIL);
    ck_assert(arl_with_attribute(bare, ARL_SYMBOL("names"), ARL_NIL) == arl_double(1));
}
END_TEST

START_TEST(only_the_first_extension_claims_the_room) {
    const ArlVector *base = arl_extend(arl_new_vector(ARL_TYPE_INTEGER, 99), 1);
    ArlVector *first = arl_extend(base, 1);
    first->integers[100] = 1;
    ArlVector *second = arl_extend(base, 1);
    second->integers[100] = 2;
    ck_assert_ptr_eq(first->data, base->data);
    ck_assert_int_eq(first->integers[100], 1);
}
END_TEST

START_TEST(symbols_and_maps_grow) {
    ArlMap map = {0};
    for (uintptr_t i = 1; i <= 10000; i++) {
        arl_map_put(&map, arl_intern(arl_format("s%lu", i)), (void *)i);
    }
    size_t wrong = 0;
    for (uintptr_t i = 1; i <= 10000; i++) {
        wrong += arl_map_get(&map, arl_intern(arl_format("s%lu", i))) != (void *)i;
    }
    ck_assert_uint_eq(wrong, 0);
    ck_assert_uint_eq(map.count, 10000);
    ck_assert_ptr_null(arl_map_get(&map, 1));
}
END_TEST

START_TEST(formatted_text_of_every_length) {
    ArlBuffer buffer = {0};
    size_t total = 0;
    for (int width = 1; width < 300; width++) {
        arl_buffer_printf(&buffer, "%*s", width, "|");
        total += (size_t)width;
        ck_assert_uint_eq(strlen(arl_buffer_text(&buffer)), total);
    }
}
END_TEST

Suite *values_suite(void) {
    Suite *suite = suite_create("values");
    TCase *tests = tcase_create("values");
    tcase_add_test(tests, truth);
    tcase_add_test(tests, identical_and_hash);
    tcase_add_test(tests, attributes_keep_their_order_and_leave_the_original);
    tcase_add_test(tests, only_the_first_extension_claims_the_room);
    tcase_add_test(tests, symbols_and_maps_grow);
    tcase_add_test(tests, formatted_text_of_every_length);
    suite_add_tcase(suite, tests);
    return suite;
}
