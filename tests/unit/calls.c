// Signatures, argument matching and the trampoline.

#include "core/builtin.h"
#include <check.h>
#include <string.h>

// Matches arguments named by the words of `names`, with _ for none. Gives the error, or for each
// argument its parameter's position, or * for the rest.
static const char *match(const char *signature, const char *names) {
    ArlValue keywords[8];
    int count = 0;
    for (; *names; names += strspn(names, " ")) {
        size_t length = strcspn(names, " ");
        keywords[count++] = *names == '_' ? ARL_UNBOUND : arl_string_n(names, length);
        names += length;
    }
    int targets[8];
    const char *problem =
        arl_match_arguments(arl_parse_signature(signature), count, keywords, targets);
    ArlBuffer text = {0};
    for (int i = 0; i < count; i++) {
        arl_buffer_add_char(&text, targets[i] == ARL_TO_REST ? '*' : (char)('0' + targets[i]));
    }
    return problem ? problem : arl_buffer_text(&text);
}

START_TEST(signatures) {
    const ArlParameters *parameters =
        arl_parse_signature("([[ x (sep \") \\\"\") ... (envir (current-env)) (last \"\\\\\"))");
    ck_assert_str_eq(parameters->function_name, "[[");
    ck_assert_int_eq(parameters->count, 4);
    ck_assert_int_eq(parameters->before_rest, 2);
    ck_assert(parameters->has_rest && parameters->items[2].takes_frame);
    ck_assert(!parameters->items[0].is_optional && parameters->items[3].is_optional);
    ck_assert_str_eq(arl_shown_name(arl_parse_signature("(%null? x)")), "null?");
    ck_assert_str_eq(arl_shown_name(arl_parse_signature("(%in% x table)")), "%in%");
}
END_TEST

START_TEST(matching_goes_by_name_then_prefix_then_position) {
    ck_assert_str_eq(match("(f a ab (c 1))", "_ a"), "10");
    ck_assert_str_eq(match("(f size sign)", "si size"), "10");
    ck_assert_str_eq(match("(f a . rest)", "z _ _"), "*0*");
    ck_assert_str_eq(match("(f ... (sep 1))", "_ se sep"), "**0");
}
END_TEST

START_TEST(mismatches_are_named) {
    ck_assert_ptr_nonnull(strstr(match("(f size sign)", "si _"), "multiple formal"));
    ck_assert_ptr_nonnull(strstr(match("(f size)", "size size"), "multiple actual"));
    ck_assert_ptr_nonnull(strstr(match("(f size)", "s si"), "multiple actual"));
    ck_assert_ptr_nonnull(strstr(match("(f a)", "_ z"), "unused argument :z"));
    ck_assert_ptr_nonnull(strstr(match("(f (a 1) b)", "_"), "\"b\" is missing"));
}
END_TEST

static ArlValue gather(ArlFunction *self, ArlValue a, ArlValue b, ArlValue rest) {
    (void)self;
    return ARL_LIST(a, b == ARL_UNBOUND ? ARL_NIL : b, rest);
}

START_TEST(optional_and_rest_parameters) {
    static ArlProcedure procedure = {.signature = "(gather a (b #nil) . rest)"};
    ArlValue plain = arl_new_closure(&procedure, (ArlCode)gather, ARL_NO_ARITY, 0);
    ArlValue function = arl_with_attribute(plain, ARL_SYMBOL("note"), ARL_TRUE);
    ck_assert(arl_identical(arl_call1(function, ARL_NA), ARL_LIST(ARL_NA, ARL_NIL, ARL_EMPTY)));
    // As many arguments as the mark of a function without an arity.
    ArlValue many = arl_finish(arl_new_vector(ARL_TYPE_LIST, ARL_NO_ARITY));
    ArlValue rest = arl_list_ref(arl_settle(arl_tail_apply(plain, many)), 2);
    ck_assert_uint_eq(arl_list_length(rest), ARL_NO_ARITY - 2);
    ArlValue arguments[] = {ARL_TRUE, ARL_FALSE};
    ArlValue names[] = {arl_string("z"), ARL_UNBOUND};
    ArlValue expected = ARL_LIST(ARL_FALSE, ARL_NIL, arl_named_list_of(1, arguments, names));
    ck_assert(arl_identical(arl_apply(function, 2, arguments, names), expected));
}
END_TEST

static ArlValue count_down(ArlFunction *self, ArlValue n) {
    ArlValue less = arl_integer(arl_integer_of(n) - 1);
    return n == arl_integer(0) ? arl_invisible(ARL_TRUE)
                               : arl_tail_call((ArlValue)self, 1, &less, NULL);
}

START_TEST(invisibility_lasts_through_tail_calls) {
    static ArlProcedure procedure = {.signature = "(count-down n)"};
    ArlValue function = arl_new_closure(&procedure, (ArlCode)count_down, 1, 0);
    ArlValue start = arl_integer(1000000);
    bool is_visible;
    ck_assert(arl_settle_visibly(arl_enter(function, 1, &start, NULL), &is_visible) == ARL_TRUE);
    ck_assert(!is_visible);
}
END_TEST

Suite *calls_suite(void) {
    Suite *suite = suite_create("calls");
    TCase *tests = tcase_create("calls");
    tcase_add_test(tests, signatures);
    tcase_add_test(tests, matching_goes_by_name_then_prefix_then_position);
    tcase_add_test(tests, mismatches_are_named);
    tcase_add_test(tests, optional_and_rest_parameters);
    tcase_add_test(tests, invisibility_lasts_through_tail_calls);
    suite_add_tcase(suite, tests);
    return suite;
}
