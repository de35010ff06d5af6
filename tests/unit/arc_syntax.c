// Arc's reader and printer.

#include "arc/number.h"
#include "arc/reader.h"
#include "base/text/utf8.h"
#include <check.h>
#include <math.h>
#include <string.h>

enum { MILLION = 1000000, ROUNDS = 20000, DEEPEST = 3 };

#define ASSERT_STARTS(text, start) \
    ck_assert_str_eq(arl_format("%.*s", (int)strlen(start), text), start)

static ArcReader reader_on(const char *text, const char *file) {
    return arl_arc_text_reader(text, strlen(text), (ArlPosition){file, 1, 1});
}

static ArlValue read_one(const char *text, const char *file) {
    ArcReader reader = reader_on(text, file);
    return arl_arc_read(&reader);
}

static ArlValue read_all(void *reader) {
    ArcListBuilder data = {0};
    for (ArlValue datum; (datum = arl_arc_read(reader)) != ARL_UNBOUND;) {
        arl_arc_append(&data, datum);
    }
    return arl_arc_finish(&data, ARC_NIL);
}

static ArlValue write_datum(void *datum) {
    ArlBuffer text = {0};
    arl_arc_print(&text, (ArlValue)datum, true);
    return arl_buffer_string(&text);
}

// The data as text, or the error as "site: message".
static const char *outcome(const char *text) {
    ArcReader reader = reader_on(text, "f");
    ArlFailure failure;
    ArlValue data = arl_attempt(read_all, &reader, &failure);
    if (data == ARL_UNBOUND) {
        return arl_format("%s: %s", failure.site, arl_condition_text(failure.condition));
    }
    return arl_arc_describe(data);
}

static const char *form_site(ArlValue form) {
    return arl_site_of(arl_form_position(form));
}

static const char *item_site(ArlValue tail) {
    return arl_site_of(arl_item_position(tail));
}

START_TEST(conses_know_their_positions) {
    ArcReader reader = reader_on("#| x |#\n  (é \"a\nb\" ,@ x [f _])", "f");
    ArlValue form = arl_arc_read(&reader);
    ck_assert_str_eq(arl_site_of(reader.start), "f:2:3");
    ck_assert_str_eq(form_site(form), "f:2:3");
    ck_assert_str_eq(item_site(form), "f:2:4");
    ArlValue rest = arl_arc_cdr(form);
    ck_assert_str_eq(item_site(rest), "f:2:6");
    rest = arl_arc_cdr(rest);
    ck_assert_str_eq(form_site(arl_arc_car(rest)), "f:3:4");
    ck_assert_str_eq(item_site(arl_arc_cdr(arl_arc_car(rest))), "f:3:7");
    ArlValue function = arl_arc_car(arl_arc_cdr(rest));
    ArlValue body = arl_arc_car(arl_arc_cdr(arl_arc_cdr(function)));
    ck_assert_str_eq(form_site(function), "f:3:9");
    ck_assert_str_eq(form_site(body), "f:3:9");
    ck_assert_str_eq(item_site(body), "f:3:10");
}
END_TEST

START_TEST(data_without_a_file_has_plain_conses) {
    ck_assert_ptr_null(arl_located(read_one("(a b)", NULL)));
}
END_TEST

START_TEST(errors_point_at_their_cause) {
    static const char *const cases[][2] = {
        {"(a)\n (b (c)\n d", "f:2:2: unclosed parenthesis"},
        {"(a [b", "f:1:4: unclosed bracket"},
        {"(a \"b)\n", "f:1:4: unterminated string"},
        {"\"a”", "f:1:1: unterminated string: this '\"' is never closed, since a curly"},
        {"(a b|c)\n", "f:1:5: unterminated symbol"},
        {"a #| #| |#\n", "f:1:3: unterminated comment"},
        {"(a))", "f:1:4: unexpected ')'"},
        {"[a\n (b]", "f:2:4: expected ')' to close the '(' at line 2, column 2, but got ']'"},
        {"(a {b})", "f:1:4: unexpected '{'"},
        {"(a ,@)", "f:1:4: expected a form after ,@"},
        {"(a #;)", "f:1:4: expected a form after #;"},
        {"(a . b c)", "f:1:8: expected ')'"},
        {"(a .)", "f:1:4: expected a form after the dot"},
        {"( . a)", "f:1:3: expected a form before the dot"},
        {" .", "f:1:2: unexpected '.'"},
        {"\"é\\q\"", "f:1:3: unknown escape \\q"},
        {"\"\\xg\"", "f:1:2: expected a hex digit"},
        {"\"\\uD800\"", "f:1:2: U+D800 is not a character"},
        {" #\\UFFFFFFFF", "f:1:2: U+FFFFFFFF is not a character"},
        {" #\\spice", "f:1:2: unknown character #\\spice"},
        {" 1/0", "f:1:2: cannot read the number 1/0"},
        {" #t", "f:1:2: cannot read #t: true is t"},
        {" #hash()", "f:1:2: cannot read #hash: a table"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ASSERT_STARTS(outcome(cases[i][0]), cases[i][1]);
    }
}
END_TEST

START_TEST(a_first_line_may_name_an_interpreter) {
    ck_assert_str_eq(outcome("#!/usr/bin/env arl\na"), "(a)");
    ASSERT_STARTS(outcome("a\n#!b"), "f:2:1: expected the path");
}
END_TEST

START_TEST(unfinished_text_is_told_from_wrong_text) {
    static const char *const unfinished[] = {"(a", "[a",  "\"a", "\"a\\", "'",   "(a . ", "(a . b",
                                             "|a", "a\\", "#| ", "#;",    "#\\", "(a ; )"};
    static const char *const finished[] = {"", "(a)", ")", "(a ')", "; (", "#\\(", "(a]", "(1/0"};
    for (size_t i = 0; i < sizeof unfinished / sizeof *unfinished; i++) {
        ck_assert(arl_arc_is_unfinished(unfinished[i], strlen(unfinished[i])));
    }
    for (size_t i = 0; i < sizeof finished / sizeof *finished; i++) {
        ck_assert(!arl_arc_is_unfinished(finished[i], strlen(finished[i])));
    }
}
END_TEST

static int32_t peek_inside(ArcReader *reader) {
    ck_assert_msg(reader->at < reader->end, "a port would block here");
    return *reader->at;
}

START_TEST(nothing_is_peeked_after_a_list_or_a_string) {
    static const char *const texts[] = {"(a b)", "(a . b)", "[a]", "\"a\"", "\"\\1\"", "',@(a)"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        ArcReader reader = reader_on(texts[i], NULL);
        reader.peek = peek_inside;
        arl_arc_read(&reader);
        ck_assert_ptr_eq(reader.at, reader.end);
    }
}
END_TEST

START_TEST(source_has_a_limit_on_nesting_and_data_has_none) {
    ArlValue deep = ARC_NIL;
    for (int i = 0; i < MILLION / 10; i++) {
        deep = ARC_LIST(deep);
    }
    ArlValue text = write_datum((void *)deep);
    ASSERT_STARTS(outcome(arl_text(text)), "f:1:10001: forms are nested more than 10000 deep");
    ck_assert(arl_string_equal(write_datum((void *)read_one(arl_text(text), NULL)), text));
}
END_TEST

static void assert_cyclic(ArlValue v) {
    ArlFailure failure;
    ck_assert(arl_attempt(write_datum, (void *)v, &failure) == ARL_UNBOUND);
    ASSERT_STARTS(arl_condition_text(failure.condition), "cannot print a value that contains");
    ck_assert_uint_lt(strlen(arl_arc_describe(v)), 256);
}

START_TEST(cycles_are_errors_and_sharing_is_not) {
    ArlValue last = ARC_LIST(ARC_FIXNUM(3));
    ArlValue ring = arl_arc_cons(ARC_FIXNUM(1), arl_arc_cons(ARC_FIXNUM(2), last));
    ck_assert_str_eq(arl_text(write_datum((void *)ARC_LIST(ring, arl_arc_cons(ring, ring)))),
                     "((1 2 3) ((1 2 3) 1 2 3))");
    ARL_CELL(last)->cdr = arl_arc_cdr(ring);
    assert_cyclic(ring);

    ArlValue rest = ARC_LIST(ARC_NIL, ARC_NIL);
    ArlValue nest = arl_arc_cons(ARC_T, rest);
    ARL_CELL(rest)->car = arl_arc_annotate(ARL_SYMBOL("box"), nest);
    assert_cyclic(nest);

    ArlValue table = arl_arc_new_table();
    arl_arc_table_set(table, ARC_T, table);
    assert_cyclic(table);
}
END_TEST

START_TEST(a_description_is_cut_between_characters) {
    ArcString *string = arl_arc_new_string(MILLION);
    for (int i = 0; i < MILLION; i++) {
        string->codes[i] = 0x65E5;
    }
    const char *text = arl_arc_describe((ArlValue)string);
    ck_assert(arl_is_utf8(arl_string(text)));
    ck_assert_str_eq(text + strlen(text) - strlen("日..."), "日...");
}
END_TEST

// The round trip

static uint64_t random_bits(void) {
    static uint64_t state = 0x9E3779B97F4A7C15;
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return state;
}

static uint32_t below(size_t limit) {
    return (uint32_t)(random_bits() % limit);
}

static uint32_t any_code(void) {
    static const char tricky[] = "0123456789+-./eiu#|\\()[]{}\"',`;@ \n\r\t";
    uint32_t code = below(below(2) ? 0x100 : ARL_LAST_CODE_POINT + 1);
    bool is_kept = below(4) == 0 && arl_is_code_point((int32_t)code);
    return is_kept ? code : (uint32_t)tricky[below(sizeof tricky)];
}

static ArlValue any_string(void) {
    ArcString *string = arl_arc_new_string(below(6));
    for (size_t i = 0; i < string->header.length; i++) {
        string->codes[i] = any_code();
    }
    return (ArlValue)string;
}

static ArlValue any_integer(void) {
    return arl_arc_integer((int64_t)random_bits() >> below(64));
}

static ArlValue any_real(void) {
    static const double edges[] = {0.0, -0.0, INFINITY, -INFINITY, NAN, 1e14, 1e21, 5e-324};
    switch (below(5)) {
    case 0:
        return any_integer();
    case 1:
        return arl_arc_multiply(any_integer(), any_integer());
    case 2:
        return arl_arc_divide(any_integer(), ARC_FIXNUM(1 + below(1000)));
    case 3:
        return arl_double(edges[below(sizeof edges / sizeof *edges)]);
    default:
        return arl_double(ldexp((double)(int64_t)random_bits(), (int)below(2100) - 1140));
    }
}

static ArlValue any_datum(int depth) {
    switch (below(depth > 0 ? 12 : 6)) {
    case 0:
        return ARC_CHAR(any_code());
    case 1:
        return any_string();
    case 2:
        return arl_arc_intern(arl_arc_string_bytes(any_string()));
    case 3:
        return any_real();
    case 4:
        return arl_arc_complex(any_real(), any_real());
    case 5:
        return arl_arc_bool(below(2));
    default:
        return arl_arc_cons(any_datum(depth - 1), any_datum(depth - 1));
    }
}

static bool is_same_data(ArlValue a, ArlValue b) {
    if (ARC_IS_CONS(a) && ARC_IS_CONS(b)) {
        return is_same_data(arl_arc_car(a), arl_arc_car(b)) &&
               is_same_data(arl_arc_cdr(a), arl_arc_cdr(b));
    }
    return ARC_IS_SAME(a, b);
}

static void assert_round_trip(ArlValue datum) {
    ArlValue text = write_datum((void *)datum);
    ArcReader reader = arl_arc_text_reader(arl_text(text), arl_text_length(text), (ArlPosition){0});
    if (!is_same_data(read_all(&reader), ARC_LIST(datum))) {
        ck_abort_msg("%s reads as other data", arl_text(text));
    }
}

START_TEST(read_undoes_write) {
    for (int round = 0; round < ROUNDS; round++) {
        assert_round_trip(any_datum(round % (DEEPEST + 1)));
    }
}
END_TEST

START_TEST(characters_come_back_alone_and_in_strings_and_symbols) {
    for (uint32_t code = 0; code <= ARL_LAST_CODE_POINT; code += code < 0x3100 ? 1 : 127) {
        if (arl_is_code_point((int32_t)code)) {
            ArcString *string = arl_arc_new_string(2);
            string->codes[0] = code;
            string->codes[1] = '1';
            ArlValue symbol = arl_arc_intern(arl_arc_string_bytes((ArlValue)string));
            assert_round_trip(ARC_LIST((ArlValue)string, symbol, ARC_CHAR(code)));
        }
    }
}
END_TEST

Suite *arc_syntax_suite(void) {
    TCase *syntax = tcase_create("arc_syntax");
    tcase_add_test(syntax, conses_know_their_positions);
    tcase_add_test(syntax, data_without_a_file_has_plain_conses);
    tcase_add_test(syntax, errors_point_at_their_cause);
    tcase_add_test(syntax, a_first_line_may_name_an_interpreter);
    tcase_add_test(syntax, unfinished_text_is_told_from_wrong_text);
    tcase_add_test(syntax, nothing_is_peeked_after_a_list_or_a_string);
    tcase_add_test(syntax, source_has_a_limit_on_nesting_and_data_has_none);
    tcase_add_test(syntax, cycles_are_errors_and_sharing_is_not);
    tcase_add_test(syntax, a_description_is_cut_between_characters);
    tcase_add_test(syntax, read_undoes_write);
    tcase_add_test(syntax, characters_come_back_alone_and_in_strings_and_symbols);
    Suite *suite = suite_create("arc_syntax");
    suite_add_tcase(suite, syntax);
    return suite;
}
