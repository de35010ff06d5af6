// The reader, source files, the writer and the encoding of constants.

#include "core/syntax.h"
#include "core/condition.h"
#include "core/env.h"
#include "core/heap.h"
#include <check.h>
#include <float.h>
#include <math.h>
#include <string.h>

typedef struct {
    const char *bytes;
    size_t length;
} Bytes;

#define BYTES(literal) ((Bytes){literal, sizeof(literal) - 1})

static ArlValue read_bytes(void *context) {
    const Bytes *source = context;
    return arl_read_source(source->bytes, source->length, "f");
}

static ArlValue read_one(const char *text) {
    return arl_car(arl_read_all(text, strlen(text), "f"));
}

// The forms as text, or the error as "site: message".
static const char *outcome(Bytes source) {
    ArlFailure failure;
    ArlValue forms = arl_attempt(read_bytes, &source, &failure);
    if (forms == ARL_UNBOUND) {
        return arl_format("%s: %s", failure.site, arl_condition_text(failure.condition));
    }
    return arl_write(forms);
}

#define ASSERT_STARTS(text, start) \
    ck_assert_str_eq(arl_format("%.*s", (int)strlen(start), text), start)

START_TEST(cells_know_their_positions) {
    ArlValue form = read_one("\n  (é \"a\nb\" 'x)");
    ck_assert_str_eq(arl_site_of(arl_form_position(form)), "f:2:3");
    ck_assert_str_eq(arl_site_of(arl_item_position(arl_cdr(form))), "f:2:6");
    ArlValue quoted = arl_car(arl_cdr(arl_cdr(form)));
    ck_assert_str_eq(arl_site_of(arl_form_position(quoted)), "f:3:4");
}
END_TEST

START_TEST(errors_point_at_their_cause) {
    ASSERT_STARTS(outcome(BYTES("(a)\n (b (c)\n d")), "f:2:2: unclosed parenthesis");
    ASSERT_STARTS(outcome(BYTES("(a \"b)\n")), "f:1:4: unterminated string");
    ASSERT_STARTS(outcome(BYTES("(a))")), "f:1:4: unexpected ')'");
    ASSERT_STARTS(outcome(BYTES("(a ,@)")), "f:1:4: expected a form after ,@");
    ASSERT_STARTS(outcome(BYTES("(a . b c)")), "f:1:8: expected ')'");
    ASSERT_STARTS(outcome(BYTES("(a .)")), "f:1:4: expected a form after the dot");
    ASSERT_STARTS(outcome(BYTES("(a : b)")), "f:1:4: expected the name of a keyword");
}
END_TEST

START_TEST(nesting_has_a_limit) {
    enum { LENGTH = 1000000 };
    char *text = memset(arl_alloc_bytes(LENGTH), '(', LENGTH);
    ck_assert_ptr_nonnull(strstr(outcome((Bytes){text, LENGTH}), "nested more than"));
}
END_TEST

START_TEST(unfinished_text_is_told_from_wrong_text) {
    static const char *const unfinished[] = {"(a", "\"a", "'", "(a . ", "(a ; )"};
    static const char *const finished[] = {"", "(a)", ")", "(a ')", "; ("};
    for (size_t i = 0; i < sizeof finished / sizeof *finished; i++) {
        ck_assert(arl_is_unfinished(unfinished[i], strlen(unfinished[i])));
        ck_assert(!arl_is_unfinished(finished[i], strlen(finished[i])));
    }
}
END_TEST

START_TEST(atoms_end_where_they_should) {
    ck_assert_str_eq(outcome(BYTES("a:b @c d@e :f:g ::")), "(a :b c d e :f :g ::)");
    ck_assert_str_eq(outcome(BYTES("2147483648L -2147483648L")), "(NA_integer_ NA_integer_)");
    ck_assert(arl_is_form(read_one("base::%/%"), "::"));
    ck_assert(arl_is_form(read_one("base::/"), "::"));
    ck_assert(arl_is_symbol(read_one("a::")));
    ck_assert(arl_is_symbol(read_one("1+2")));
}
END_TEST

START_TEST(the_last_run_of_annotations_is_attached) {
    ArlValue form = read_one(";;' old\n\n  ;;' one\n  ;;'  two\n\n;; aside\n(define x 1)");
    ck_assert_str_eq(arl_located(form)->annotation, "one\n two");
    ArlValue body = arl_cdr(read_one("(a ;;' trailing\n (b)\n;;' for c\n c (d))"));
    ck_assert_ptr_null(arl_located(arl_car(body))->annotation);
    ck_assert_ptr_null(arl_located(arl_list_ref(body, 2))->annotation);
}
END_TEST

START_TEST(files_come_in_several_dressings) {
    ck_assert_str_eq(outcome(BYTES("\xEF\xBB\xBF(a)")), "((a))");
    ck_assert_str_eq(outcome(BYTES("\xFF\xFE(\0\xE9\0\x3D\xD8\x00\xDE)\0")), "((é😀))");
    ck_assert_str_eq(outcome(BYTES("\xFE\xFF\0(\0x\0)")), "((x))");
    ck_assert_str_eq(outcome(BYTES("\"a\r\nb\rc\" ; d\re")), "(\"a\\nb\\nc\" e)");
    ASSERT_STARTS(outcome(BYTES("#!/usr/bin/env arl (\r\n)")), "f:2:1: unexpected");
}
END_TEST

START_TEST(other_encodings_are_refused) {
    ASSERT_STARTS(outcome(BYTES("a\n\"caf\xE9\"")), "f:2:5: byte 0xE9 is not UTF-8");
    ASSERT_STARTS(outcome(BYTES("\xC0\x80")), "f:1:1: byte 0xC0 is not UTF-8");
    ASSERT_STARTS(outcome(BYTES("\177ELF\2\1\1\0")), "f:1:8: found a zero byte");
    ASSERT_STARTS(outcome(BYTES("(\0a\0)\0")), "f:1:1: the file seems to be in UTF-16");
    ASSERT_STARTS(outcome(BYTES("\xFF\xFE\0\0a\0\0\0")), "f:1:1: the file is in UTF-32");
    ASSERT_STARTS(outcome(BYTES("\xFF\xFEx\0y")), "f:1:2: the file ends in the middle");
}
END_TEST

static void assert_round_trip(ArlValue v) {
    const char *text = arl_encode(v, false);
    for (const char *at = text; *at; at++) {
        ck_assert(*at >= ' ' && *at <= '~' && *at != '"' && *at != '\\');
    }
    ck_assert_msg(arl_identical(arl_decode(text), v), "%s", text);
    ck_assert(arl_identical(arl_decode(arl_encode(v, true)), v));
}

START_TEST(encoding_keeps_what_identical_sees) {
    assert_round_trip(read_one("(f :k 1.5 -2L \"it's 100%\\n\\\"é\\\\\" () #nil "
                               "NA NA_integer_ NA_real_ NaN NA_character_ \"NA\" NA_complex_ 1-2i "
                               "-Inf [[ ] { } $ & ^ #x 1+ -1x - %% :: \"\")"));
    const char *pairs = "((a b . c) (a . (b)))";
    ck_assert_str_eq(arl_write(arl_decode(arl_encode(read_one(pairs), false))), pairs);
    ArlValue names = arl_strings(2, (const char *[]){"a", ""});
    ArlValue list = ARL_LIST(names, arl_intern("a b'"));
    assert_round_trip(arl_with_attribute(list, ARL_SYMBOL("names"), names));
    assert_round_trip(arl_with_attribute(arl_double(1), ARL_SYMBOL("class"), arl_string("k")));
    assert_round_trip(arl_with_attribute(ARL_EMPTY, ARL_SYMBOL("class"), arl_string("k")));
    for (ArlType type = ARL_TYPE_LOGICAL; type <= ARL_TYPE_CHARACTER; type++) {
        ArlVector *vector = arl_new_vector(type, 3);
        arl_set_na(vector, 1);
        assert_round_trip(arl_finish(vector));
        assert_round_trip(arl_finish(arl_new_vector(type, 0)));
    }
    ck_assert_ptr_null(arl_encode(ARL_LIST((ArlValue)arl_toplevel()), false));
}
END_TEST

START_TEST(doubles_are_encoded_exactly) {
    const double numbers[] = {0.1,          0.1 + 0.2, -0.0, DBL_MAX,
                              DBL_TRUE_MIN, 1e22,      NAN,  arl_na_real()};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        ArlValue number = arl_double(numbers[i]);
        ck_assert_uint_eq(arl_decode(arl_encode(number, false)), number);
    }
}
END_TEST

START_TEST(positions_are_encoded_on_request) {
    ArlValue form = read_one(";;' Doc.\n(f\n  (a . b))");
    ck_assert_ptr_null(arl_located(arl_decode(arl_encode(form, false))));
    ArlValue copy = arl_decode(arl_encode(form, true));
    ck_assert_str_eq(arl_located(copy)->annotation, "Doc.");
    ck_assert_str_eq(arl_site_of(arl_form_position(copy)), "f:2:1");
    ck_assert_str_eq(arl_site_of(arl_form_position(arl_car(arl_cdr(copy)))), "f:3:3");
    ck_assert_str_eq(arl_site_of(arl_item_position(arl_car(arl_cdr(copy)))), "f:3:4");
}
END_TEST

START_TEST(long_chains_take_no_stack) {
    ArlValue pairs = ARL_NIL;
    ArlValue list = ARL_EMPTY;
    for (int i = 0; i < 200000; i++) {
        pairs = arl_cons(ARL_TRUE, pairs);
        list = arl_cons(ARL_TRUE, list);
    }
    ArlValue both = ARL_LIST(pairs, list);
    char *limit = arl_state.stack_limit;
    arl_state.stack_limit = (char *)__builtin_frame_address(0) - 65536;
    const char *text = arl_write(arl_decode(arl_encode(both, false)));
    arl_state.stack_limit = limit;
    ck_assert(strcmp(text, arl_write(both)) == 0);
}
END_TEST

Suite *syntax_suite(void) {
    TCase *cases = tcase_create("syntax");
    tcase_add_test(cases, cells_know_their_positions);
    tcase_add_test(cases, errors_point_at_their_cause);
    tcase_add_test(cases, nesting_has_a_limit);
    tcase_add_test(cases, unfinished_text_is_told_from_wrong_text);
    tcase_add_test(cases, atoms_end_where_they_should);
    tcase_add_test(cases, the_last_run_of_annotations_is_attached);
    tcase_add_test(cases, files_come_in_several_dressings);
    tcase_add_test(cases, other_encodings_are_refused);
    tcase_add_test(cases, encoding_keeps_what_identical_sees);
    tcase_add_test(cases, doubles_are_encoded_exactly);
    tcase_add_test(cases, positions_are_encoded_on_request);
    tcase_add_test(cases, long_chains_take_no_stack);
    Suite *suite = suite_create("syntax");
    suite_add_tcase(suite, cases);
    return suite;
}
