// The expander as the rest of the compiler sees it: core forms, errors, and what a listener hears.

#include "expand/expand.h"
#include "core/condition.h"
#include "core/trace.h"
#include <check.h>
#include <string.h>

typedef struct {
    ArlUseListener listener;
    ArlBuffer heard;
    const char *text;
} Trial;

static void hear(ArlUseListener *self, ArlUse use, ArlEnv *env, ArlValue symbol) {
    static const char *const uses[] = {"value", "call", "set", "define", "defmacro"};
    (void)env;
    arl_buffer_printf(&((Trial *)self)->heard, "%s %s; ", uses[use], arl_symbol_text(symbol));
}

static ArlValue expand_text(void *context) {
    Trial *trial = context;
    ArlValue form = arl_car(arl_read_all(trial->text, strlen(trial->text), "f"));
    return arl_expand(form, arl_new_env(arl_empty_env()), &trial->listener);
}

// The core form as text, or the error as "site: message".
static const char *outcome(const char *text) {
    Trial trial = {.listener = {hear}, .text = text};
    ArlFailure failure;
    ArlValue core = arl_attempt(expand_text, &trial, &failure);
    if (core == ARL_UNBOUND) {
        return arl_format("%.*s: %s", (int)arl_position_length(failure.site), failure.site,
                          arl_condition_text(failure.condition));
    }
    return arl_write(core);
}

static const char *uses_in(const char *text) {
    Trial trial = {.listener = {hear}, .text = text};
    expand_text(&trial);
    return arl_buffer_text(&trial.heard);
}

static const char *doc_of(const char *text) {
    return arl_definition_doc(expand_text(&(Trial){.listener = {hear}, .text = text}));
}

#define ASSERT_OUTCOME(text, start) \
    ck_assert_str_eq(arl_format("%.*s", (int)strlen(start), outcome(text)), start)
#define ASSERT_UNCHANGED(text) ck_assert_str_eq(outcome(text), text)

START_TEST(core_forms_are_normal) {
    ASSERT_OUTCOME("(define \"x\" (delay (f)))", "(define x (delay (f) (f)))");
    ASSERT_UNCHANGED("(lambda (a (b 1) (pattern (c . d) e) . (pattern (f))) `(a ,b ,@c . ,d))");
    ASSERT_UNCHANGED("(~ (if) :a)");
    ASSERT_UNCHANGED("(f :a :b)");
}
END_TEST

START_TEST(malformed_forms_have_positions) {
    ASSERT_OUTCOME("(f\n (if a))", "f:2:2: if: expected (if test then [else]), but got 1 operand");
    ASSERT_OUTCOME("(define 5 1)", "f:1:9: define: expected a name or a pattern");
    ASSERT_OUTCOME("(define (a (1)) b)", "f:1:12: expected a name or a list in a pattern");
    ASSERT_OUTCOME("(define (a .__b) c)", "f:1:9: define: '.__b' is reserved");
    ASSERT_OUTCOME("(lambda args 1)", "f:1:9: expected a list of parameters");
    ASSERT_OUTCOME("(lambda (a (b 1 2)) 1)", "f:1:12: expected a parameter");
    ASSERT_OUTCOME("(f 1 :k)", "f:1:6: expected a value after the keyword :k");
    ASSERT_OUTCOME("`(a . ,@b)", "f:1:7: ,@ must stand among the elements of a list");
    ASSERT_OUTCOME("(if a (import b))", "f:1:7: import must stand at the top level");
}
END_TEST

START_TEST(jumps_give_way_to_variables) {
    ASSERT_UNCHANGED("(while a (if b (break) (next)))");
    ASSERT_OUTCOME("(while a (lambda () (break)))", "f:1:21: (break) must stand in a while");
    ASSERT_OUTCOME("(while a (delay (next)))", "f:1:17: (next) must stand in a while");
    ASSERT_UNCHANGED("(lambda (next return) (return (next) 2))");
    ASSERT_OUTCOME("(next items)", "((begin next) items)");
    ASSERT_OUTCOME("(lambda () (f (next)) (define next g))", "(lambda () (f ((begin next)))");
}
END_TEST

START_TEST(recur_needs_tail_position) {
    ASSERT_UNCHANGED("(.__loop (i) (0) (if a (or b ((lambda (j) (begin c (.__recur j))) i))))");
    ASSERT_OUTCOME("(.__recur)", "f:1:1: recur must stand in a loop");
    ASSERT_OUTCOME("(.__loop () () (f (.__recur)))", "f:1:19: recur must stand in tail position");
    ASSERT_OUTCOME("(.__loop () () ((.__recur)))", "f:1:17: recur must stand in tail position");
    ASSERT_OUTCOME("(.__loop () () (lambda () (.__recur)))", "f:1:27: recur must stand in tail");
    ASSERT_OUTCOME("(.__loop () () (.__recur) 1)", "f:1:16: recur must stand in tail position");
    ASSERT_OUTCOME("(.__loop (i) (0) (.__recur))", "f:1:18: recur: expected 1 argument,");
}
END_TEST

START_TEST(the_listener_hears_what_may_be_free) {
    ck_assert_str_eq(uses_in("(define f (lambda (a) (set! (a b) (g a 'q m/x))))"),
                     "define f; set b; call g; call module-ref; value m; ");
    ck_assert_str_eq(uses_in("(lambda () (define a a) (if a (define b 1)) (set! b a))"),
                     "value a; set b; ");
    ck_assert_str_eq(uses_in("(defmacro m (a (b a)) b)"), "value a; defmacro m; ");
}
END_TEST

START_TEST(docs_get_a_signature) {
    ck_assert_str_eq(doc_of(";;' Prose.\n;;' @note N\n(define f (lambda (a (b \"x\") . c) 1))"),
                     "@note N\n@signature (f a [b \"x\"] c...)");
    ck_assert_str_eq(doc_of(";;' @signature (g)\n(defmacro f (a) 1)"), "@signature (g)");
    ck_assert_str_eq(doc_of(";;' @note N\n(define f 1)"), "@note N");
    ck_assert_ptr_null(doc_of("(define f (lambda () 1))"));
}
END_TEST

Suite *expand_suite(void) {
    TCase *cases = tcase_create("expand");
    tcase_add_test(cases, core_forms_are_normal);
    tcase_add_test(cases, malformed_forms_have_positions);
    tcase_add_test(cases, jumps_give_way_to_variables);
    tcase_add_test(cases, recur_needs_tail_position);
    tcase_add_test(cases, the_listener_hears_what_may_be_free);
    tcase_add_test(cases, docs_get_a_signature);
    Suite *suite = suite_create("expand");
    suite_add_tcase(suite, cases);
    return suite;
}
