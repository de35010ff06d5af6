// Which forms the planner defers, and what it tells the back end.

#include "core/condition.h"
#include "engine/run.h"
#include <check.h>
#include <string.h>

static ArlPlan *plan_of(const char *text) {
    ArlSource source = {.forms = arl_read_all(text, strlen(text), "test.arl")};
    return arl_plan_program(1, &source, true);
}

typedef struct {
    const char *program;
    const char *expected;
} Example;

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

// Each with a piece of its expansion.
static const Example ordinary[] = {
    {"(define twice (lambda (x) (* 2 x))) (defmacro m (x) (twice x)) (cat (twice 1) (m 21))",
     "(cat (twice 1) 42)"},
    {"(define t (map (lambda (k) (* k k)) (list 1 2 3))) (cat (car t))"
     "(defmacro m (k) ([[ t k)) (cat (m 3))",
     "(cat 9)"},
    {"(define k 2) (define j (+ k 1)) (define k (* k 10)) (defmacro m () (+ j k)) (cat (m))",
     "(cat 23)"},
    {"(define plus +) (define + -) (defmacro m () (plus 5 (+ 3 1))) (cat (m))", "(cat 7)"},
    {"(define (a . b) (list 1 2 3)) (defmacro m () (+ a (length b))) (cat (m))", "(cat 3)"},
    {"(define n 1) (define bump (lambda () (set! n 2))) (defmacro m () n) (cat (m)) (bump)",
     "(cat 1)"},
    {"(define n 1) (define f (lambda () (define n 0) (set! n 2))) (f) (defmacro m () n) (cat (m))",
     "(cat 1)"},
    {"(import dict :refer :all) (define t (dict :a 5)) (defmacro m () (dict-get t \"a\")) (cat "
     "(m))",
     "(cat 5)"},
    {"(module u (export m) (define h (lambda (x) (+ x 1))) (defmacro m (x) (h x)))"
     "(import u) (cat (u/m 1))",
     "(cat 2)"},
    {"(define k 4) (define e (new.env)) (define put (lambda (s) (assign s 1 :envir e))) (put \"k\")"
     "(defmacro m () k) (cat (m))",
     "(cat 4)"},
    {"(define h (lambda () 6)) (doc! h \"Six.\") (defmacro m () (h)) (cat (m))", "(cat 6)"},
    {"(define k 3) (defmacro m (x) (eval x)) (cat (m (* k k)))", "(cat 9)"},
    {"(define inc (let ((n 1)) (lambda (x) (+ x n)))) (inc 1) (defmacro m () (inc 7)) (cat (m))",
     "(cat 8)"},
    {"(defmacro m () `(,+ 1 2)) (m)", "(<function> 1 2)"},
};

START_TEST(ordinary_macros_expand_ahead_of_time) {
    const ArlPlan *plan = plan_of(ordinary[_i].program);
    ck_assert_msg(plan->deferrals.count == 0, "deferred: %s", plan->deferrals.items[0].reason);
    const char *text = arl_plan_to_expanded_text(plan);
    ck_assert_msg(strstr(text, ordinary[_i].expected) != NULL, "expanded to %s", text);
}
END_TEST

// Each defers its second line, with a piece of the reason.
static const Example deferred[] = {
    {"(defmacro m () (cat \"x\") 1)\n(m)", "cat"},
    {"(define n 0) (defmacro m () (set! n 1) 1)\n(m)", "changes n"},
    {"(define n 0) (set! n 1) (defmacro m () n)\n(m)", "reads n"},
    {"(define n 0) (define f (lambda () (set! n 1))) (define g (lambda () (f))) (g)"
     "(defmacro m () n)\n(m)",
     "reads n"},
    {"(define n 0) (if (f) (define n 1)) (defmacro m () n)\n(m)", "reads n"},
    {"(define n 0) (assign \"n\" 1) (defmacro m () n)\n(m)", "reads n"},
    {"(define n 0) (<- n 1) (defmacro m () n)\n(m)", "reads n"},
    {"(define n 0) (define f (lambda () (set! n 1))) (eval (read \"(f)\")) (defmacro m () n)\n(m)",
     "reads n"},
    {"(set! car cdr) (defmacro m () (car (list 1)))\n(m)", "reads car"},
    {"(module u (export f m) (define n 0) (define f (lambda () (set! n 1))) (defmacro m () n))"
     "(import u :refer (m)) (u/f)\n(m)",
     "reads n"},
    {"(define e (new.env)) (assign \"a\" 1 :envir e) (defmacro m () ($ e \"a\"))\n(m)", "reads e"},
    {"(define e (new.env)) (define f e) (assign \"a\" 1 :envir e) (defmacro m () ($ f \"a\"))\n(m)",
     "reads f"},
    {"(define e (list (new.env))) (defmacro m () (assign \"a\" 1 :envir (car e)))\n(m)",
     "changes a"},
    {"(define id (let ((n 0)) (lambda () (set! n (+ n 1)) n))) (defmacro m () (id))\n(m)", "state"},
    {"(define f (let ((k (list))) (exists \"k\") (current-env) (lambda () k)))"
     "(defmacro m () (f))\n(m)",
     "state"},
    {"(import dict :refer :all) (define f (let ((d (dict))) (lambda () (dict-set d \"a\" 1) 1)))"
     "(defmacro m () (f))\n(m)",
     "changes a"},
    {"(define tag (gensym)) (defmacro m () `',tag)\n(m)", "gensym"},
    {"(defmacro m () `(,(lambda () 1)))\n(m)", "expansion holds"},
    {"(when (f) (defmacro m () 1))\n(m)", "whether m is a macro"},
    {"(load \"macros.arl\")\n(m (if))", "running program"},
    {"(writeLines \"\" \"made-later.arl\")\n(import made-later)", "may write"},
};

START_TEST(what_depends_on_the_run_is_deferred) {
    const ArlPlan *plan = plan_of(deferred[_i].program);
    ck_assert_int_eq(plan->deferrals.count, 1);
    const ArlDeferral *deferral = &plan->deferrals.items[0];
    ck_assert_int_eq(deferral->position.line, 2);
    ck_assert_msg(strstr(deferral->reason, deferred[_i].expected) != NULL, "%s", deferral->reason);
}
END_TEST

static const Example wrong[] = {
    {"(cat 1) (if)", "if"},
    {"(cat 1) (import no-such-module)", "Module not found: no-such-module"},
    {"(module u (export absent))", "absent"},
    {"(module u (export) (defmacro m () (stop \"refused\")) (m))", "refused"},
};

static ArlValue plan_body(void *text) {
    plan_of(text);
    return ARL_NIL;
}

START_TEST(certain_errors_are_signalled) {
    ArlEnv *toplevel = arl_toplevel();
    ArlFailure failure = {0};
    arl_attempt(plan_body, (void *)wrong[_i].program, &failure);
    ck_assert(failure.condition != ARL_UNBOUND);
    ck_assert_ptr_nonnull(strstr(arl_condition_text(failure.condition), wrong[_i].expected));
    ck_assert_ptr_nonnull(strstr(failure.site, "test.arl:1:"));
    ck_assert_ptr_eq(arl_toplevel(), toplevel);
}
END_TEST

START_TEST(a_late_import_opens_the_plan) {
    ck_assert(!plan_of("(define f (lambda () (inc 1))) (import math :refer :all) (f)")->is_open);
    ck_assert(!plan_of("(map car (list)) (import functional :refer (map))")->is_open);
    ck_assert(!plan_of("(import math) (math/inc 1) (import math)")->is_open);
    ck_assert(plan_of("(define f (lambda () (inc 1))) (f) (import math :refer :all)")->is_open);
    ck_assert(plan_of("(import math :as m) (import list :as m)")->is_open);
    ck_assert(plan_of("(import math :as m) (define m 1)")->is_open);
}
END_TEST

Suite *planner_suite(void) {
    Suite *suite = suite_create("planner");
    TCase *cases = tcase_create("planner");
    tcase_add_loop_test(cases, ordinary_macros_expand_ahead_of_time, 0, COUNT(ordinary));
    tcase_add_loop_test(cases, what_depends_on_the_run_is_deferred, 0, COUNT(deferred));
    tcase_add_loop_test(cases, certain_errors_are_signalled, 0, COUNT(wrong));
    tcase_add_test(cases, a_late_import_opens_the_plan);
    suite_add_tcase(suite, cases);
    return suite;
}
