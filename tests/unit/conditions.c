// Errors, cleanups and the guard, as C code meets them.

#include "core/builtin.h"
#include "core/heap.h"
#include <check.h>
#include <string.h>

static ArlValue fail_here(void *site) {
    arl_state.site = site;
    arl_error("failed at %s", (const char *)site);
}

static ArlValue count_and_move_the_site(void *count) {
    ++*(int *)count;
    arl_state.site = "elsewhere";
    return ARL_NIL;
}

static ArlValue fail_under_a_cleanup(void *count) {
    return arl_protect(fail_here, "f:1:2", count_and_move_the_site, count);
}

START_TEST(an_error_keeps_its_site_through_cleanups) {
    int count = 0;
    ArlFailure failure;
    ck_assert(arl_attempt(fail_under_a_cleanup, &count, &failure) == ARL_UNBOUND);
    ck_assert_int_eq(count, 1);
    ck_assert_str_eq(failure.site, "f:1:2");
    ck_assert_str_eq(arl_condition_text(failure.condition), "failed at f:1:2");
    ck_assert(arl_attempt(count_and_move_the_site, &count, &failure) == ARL_NIL);
    ck_assert(failure.condition == ARL_UNBOUND);
}
END_TEST

static ArlValue recurse(void *depth) {
    ++*(int *)depth;
    return arl_with_handlers(recurse, depth, 1, &(ArlHandler){"warning", ARL_NIL});
}

static ArlValue allocate_too_much(void *unused) {
    (void)unused;
    return (ArlValue)arl_alloc((size_t)1 << 60);
}

START_TEST(exhaustion_is_an_error) {
    int depth = 0;
    ArlFailure failure;
    arl_attempt(recurse, &depth, &failure);
    ck_assert_ptr_nonnull(strstr(arl_condition_text(failure.condition), "stack"));
    ck_assert_int_gt(depth, 100000);
    arl_attempt(allocate_too_much, NULL, &failure);
    ck_assert_ptr_nonnull(strstr(arl_condition_text(failure.condition),
                                 "cannot allocate memory: no room for 1099511627776 MB"));
}
END_TEST

static ArlValue give_true(ArlFunction *self, ArlValue condition) {
    (void)self;
    (void)condition;
    return ARL_TRUE;
}

static ArlValue under_a_handler(ArlBody body, void *context) {
    static ArlProcedure procedure = {.signature = "(handler condition)"};
    ArlHandler handler = {"condition", arl_new_closure(&procedure, (ArlCode)give_true, 1, 0)};
    return arl_settle(arl_try_catch(body, context, 1, &handler));
}

static ArlValue warn(void *unused) {
    (void)unused;
    arl_warning("careful");
    return ARL_NIL;
}

static ArlValue guard_a_warning(void *reason) {
    *(const char **)reason = arl_guard(warn, NULL);
    return ARL_FALSE;
}

static ArlValue guard_an_error(void *unused) {
    (void)unused;
    arl_guard(fail_here, "f:1:1");
    return ARL_FALSE;
}

START_TEST(only_errors_leave_the_guard) {
    const char *reason = NULL;
    ck_assert(under_a_handler(guard_a_warning, &reason) == ARL_FALSE);
    ck_assert_pstr_eq(reason, "it signals a warning");
    ck_assert(under_a_handler(guard_an_error, NULL) == ARL_TRUE);
    ck_assert(!arl_is_guarded());
}
END_TEST

static ArlValue trip(void *unused) {
    (void)unused;
    arl_trip_guard("it trips");
}

static ArlValue trip_then_fail(void *unused) {
    return arl_protect(trip, unused, fail_here, "f:1:1");
}

static ArlValue try_to_hide_a_trip(void *has_gone_on) {
    under_a_handler(trip_then_fail, NULL);
    *(bool *)has_gone_on = true;
    return ARL_NIL;
}

START_TEST(a_failing_cleanup_does_not_undo_a_trip) {
    bool has_gone_on = false;
    ck_assert_pstr_eq(arl_guard(try_to_hide_a_trip, &has_gone_on), "it trips");
    ck_assert(!has_gone_on);
}
END_TEST

Suite *conditions_suite(void) {
    Suite *suite = suite_create("conditions");
    TCase *tests = tcase_create("conditions");
    tcase_add_test(tests, an_error_keeps_its_site_through_cleanups);
    tcase_add_test(tests, exhaustion_is_an_error);
    tcase_add_test(tests, only_errors_leave_the_guard);
    tcase_add_test(tests, a_failing_cleanup_does_not_undo_a_trip);
    suite_add_tcase(suite, tests);
    return suite;
}
