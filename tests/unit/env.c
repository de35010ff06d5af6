// Environments as tables, and the views, frames and guards that compiled code relies on.

#include "core/env.h"
#include "core/builtin.h"
#include "core/heap.h"
#include <check.h>

#define S(text) arl_string(text)

static ArlValue key(int number) {
    return S(arl_format("k%d", number));
}

START_TEST(keeps_order_through_growth_and_removal) {
    enum { COUNT = 5000 };
    ArlEnv *env = arl_new_env(arl_empty_env());
    for (int i = 0; i < COUNT; i++) {
        arl_env_define(env, key(i), arl_integer(i));
    }
    for (int i = 0; i < COUNT; i += 2) {
        ck_assert(arl_env_remove(env, key(i)));
    }
    for (int i = 0; i < 10 * COUNT; i++) {
        arl_env_define(env, key(0), ARL_NIL);
        ck_assert(arl_env_remove(env, key(0)));
    }
    arl_env_define(env, key(0), ARL_NIL);
    arl_env_define(env, key(1), ARL_TRUE);
    arl_collect();

    const ArlVector *names = arl_env_names(env);
    ck_assert_uint_eq(arl_size(names), COUNT / 2 + 1);
    for (int i = 0; i < COUNT / 2; i++) {
        ck_assert(arl_string_equal(names->values[i], key(2 * i + 1)));
    }
    ck_assert_str_eq(arl_text(names->values[COUNT / 2]), "k0");
    ck_assert(arl_env_get_own(env, key(2)) == ARL_UNBOUND);
    ck_assert(arl_env_get_own(env, key(3)) == arl_integer(3));
    ck_assert(!arl_env_remove(env, key(2)));
}
END_TEST

START_TEST(view_follows_writes_definitions_and_removals) {
    ArlEnv *outer = arl_new_env(arl_empty_env());
    ArlEnv *middle = arl_new_env(outer);
    ArlEnv *inner = arl_new_env(middle);
    arl_env_define(outer, S("x"), arl_integer(1));
    ArlBinding *view = arl_env_binding(inner, S("x"));
    ck_assert(arl_binding_value(view, NULL) == arl_integer(1));
    ck_assert(view->value == arl_integer(1));
    ck_assert_uint_eq(arl_env_size(inner), 0);

    arl_binding_set(view, arl_integer(2), NULL);
    ck_assert(view->value == ARL_UNBOUND);
    ck_assert_uint_eq(arl_env_find(outer, S("x"))->flags, ARL_BINDING_OWN);
    ck_assert(arl_binding_value(view, NULL) == arl_integer(2));

    arl_env_define(middle, S("x"), arl_integer(3));
    ck_assert(view->value == ARL_UNBOUND);
    ck_assert(arl_binding_value(view, NULL) == arl_integer(3));
    arl_env_remove(middle, S("x"));
    ck_assert(view->value == ARL_UNBOUND);
    ck_assert(arl_binding_value(view, NULL) == arl_integer(2));

    arl_binding_define(view, arl_integer(4));
    arl_env_define(outer, S("x"), arl_integer(5));
    ck_assert(view->value == arl_integer(4));
    arl_env_remove(inner, S("x"));
    ck_assert_ptr_eq(arl_env_binding(inner, S("x")), view);
    ck_assert(arl_binding_value(view, NULL) == arl_integer(5));
}
END_TEST

START_TEST(many_views_stay_right) {
    ArlEnv *outer = arl_new_env(arl_empty_env());
    arl_env_define(outer, S("x"), ARL_TRUE);
    ArlBinding *first = arl_env_binding(arl_new_env(outer), S("x"));
    arl_binding_value(first, NULL);
    ArlBinding *last = NULL;
    for (int i = 0; i < 40000; i++) {
        last = arl_env_binding(arl_new_env(outer), S("x"));
        arl_binding_value(last, NULL);
    }
    arl_env_define(outer, S("x"), ARL_FALSE);
    ck_assert(first->value == ARL_UNBOUND && last->value == ARL_UNBOUND);
}
END_TEST

START_TEST(operator_skips_other_values) {
    ArlEnv *outer = arl_new_env(arl_empty_env());
    ArlEnv *inner = arl_new_env(outer);
    arl_env_define(outer, S("f"), ARL_BUILTIN_VALUE(car));
    arl_env_define(inner, S("f"), arl_integer(1));
    ArlBinding *view = arl_env_binding(arl_new_env(inner), S("f"));
    ck_assert(arl_binding_function(view, NULL) == ARL_BUILTIN_VALUE(car));
    ck_assert(arl_binding_value(view, NULL) == arl_integer(1));
}
END_TEST

START_TEST(no_view_caches_past_a_declared_binding) {
    ArlEnv *outer = arl_new_env(arl_empty_env());
    arl_env_define(outer, S("x"), arl_integer(1));
    ArlEnv *frame = arl_new_frame(outer);
    ArlBinding *declared = arl_frame_declare(frame, S("x"));
    ArlBinding *view = arl_env_binding(arl_new_env(frame), S("x"));
    ck_assert(arl_binding_value(view, NULL) == arl_integer(1));
    ck_assert(arl_binding_value(declared, NULL) == arl_integer(1));
    ck_assert(view->value == ARL_UNBOUND && declared->value == ARL_UNBOUND);
    ck_assert_uint_eq(arl_env_size(frame), 0);

    declared->value = arl_integer(2);
    ck_assert(arl_binding_value(view, NULL) == arl_integer(2));
    arl_env_define(frame, S("x"), arl_integer(3));
    ck_assert(declared->value == arl_integer(3));
    ck_assert(!(ARL_OBJECT(frame)->flags & ARL_IS_EXTENDED));
    arl_env_define(frame, S("y"), ARL_NIL);
    ck_assert(ARL_OBJECT(frame)->flags & ARL_IS_EXTENDED);
    ck_assert_uint_eq(arl_env_size(frame), 2);
}
END_TEST

START_TEST(adopted_binding_is_the_names_own) {
    static ArlBinding binding;
    ArlEnv *env = arl_new_env(arl_empty_env());
    arl_env_adopt(env, &binding, "x");
    ck_assert_ptr_null(arl_env_find(env, S("x")));
    arl_env_define(env, S("x"), ARL_TRUE);
    ck_assert(binding.value == ARL_TRUE && binding.flags == ARL_BINDING_OWN);
}
END_TEST

static int supply_count;

static ArlValue supply(ArlBinding *binding) {
    supply_count++;
    return binding->name;
}

START_TEST(postponed_value_is_supplied_once) {
    ArlEnv *env = arl_new_env(arl_empty_env());
    arl_env_postpone(env, S("x"), supply);
    ck_assert_ptr_nonnull(arl_env_find(env, S("x")));
    ck_assert_int_eq(supply_count, 0);
    ck_assert_str_eq(arl_text(arl_env_lookup(env, S("x"))), "x");
    arl_env_lookup(env, S("x"));
    ck_assert_int_eq(supply_count, 1);
    arl_env_postpone(env, S("x"), supply);
    arl_binding_value(arl_env_binding(env, S("x")), NULL);
    ck_assert_int_eq(supply_count, 2);
}
END_TEST

static ArlValue change_x(void *env) {
    arl_env_set(env, S("x"), ARL_FALSE);
    return ARL_NIL;
}

START_TEST(frozen_environment_trips_the_guard) {
    ArlEnv *env = arl_new_env(arl_empty_env());
    arl_env_define(env, S("x"), ARL_TRUE);
    arl_env_freeze(env, true);
    ck_assert_uint_ne(arl_env_find(env, S("x"))->flags, ARL_BINDING_OWN);
    ck_assert_pstr_eq(arl_guard(change_x, env), "it changes x");
    ck_assert(arl_env_lookup(env, S("x")) == ARL_TRUE);
    arl_env_freeze(env, false);
    ck_assert_ptr_null(arl_guard(change_x, env));
    ck_assert(arl_env_lookup(env, S("x")) == ARL_FALSE);
}
END_TEST

Suite *env_suite(void) {
    Suite *suite = suite_create("env");
    TCase *tests = tcase_create("env");
    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, keeps_order_through_growth_and_removal);
    tcase_add_test(tests, view_follows_writes_definitions_and_removals);
    tcase_add_test(tests, many_views_stay_right);
    tcase_add_test(tests, operator_skips_other_values);
    tcase_add_test(tests, no_view_caches_past_a_declared_binding);
    tcase_add_test(tests, adopted_binding_is_the_names_own);
    tcase_add_test(tests, postponed_value_is_supplied_once);
    tcase_add_test(tests, frozen_environment_trips_the_guard);
    suite_add_tcase(suite, tests);
    return suite;
}
