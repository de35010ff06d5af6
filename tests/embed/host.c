// A host that uses all of arl.h, and is both C99 and C++. Each argument names a group of checks.
// tests/cli/test_embed.py builds it, and provides the files that it reads.

#include <arl.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int failures;

static void check(bool holds, int line, const char *found) {
    if (!holds) {
        (void)fprintf(stderr, "host.c:%d: %s\n", line, found);
        failures++;
    }
}

static void check_shows(ArlRef value, const char *expected, int line) {
    const char *text = NULL;
    ArlRef shown = arl_get_string(arl_show(value), &text);
    check(text && strcmp(text, expected) == 0, line, text ? text : arl_failure_message(shown));
}

static void check_fails(ArlRef result, const char *part, int line) {
    const char *message = arl_failure_message(result);
    check(strstr(message, part) != NULL, line, arl_failed(result) ? message : "no failure");
}

#define CHECK(test) check(test, __LINE__, #test)
#define SHOWS(value, text) check_shows(value, text, __LINE__)
#define GIVES(source, text) SHOWS(arl_eval_text(source), text)
#define FAILS(result, part) check_fails(result, part, __LINE__)
#define FAILS_AT(result, place) CHECK(strcmp(arl_failure_position(result), place) == 0)

static void code(void) {
    GIVES("(define x 20) (+ x 22)", "42");
    GIVES("", "#nil");
    SHOWS(arl_eval_file("twice.arl"), "8");
    SHOWS(arl_lookup("x"), "20");
    FAILS(arl_lookup("nowhere"), "'nowhere' not found");
    FAILS(arl_eval_file("absent.arl"), "absent.arl");
    ArlRef forms = arl_read("(when #t 1) x");
    SHOWS(arl_expand_form(arl_item_at(forms, 0)), "(if #t (begin 1) #nil)");
    SHOWS(arl_eval_form(arl_item_at(forms, 1)), "20");
    CHECK(arl_failed(arl_read(")")));
    FAILS_AT(arl_read("\n (a"), "<text>:2:2");
    FAILS(arl_eval_text("(import far)"), "far");
    CHECK(!arl_failed(arl_add_import_path("modules")));
    GIVES("(import far :refer :all) distance", "7");

    const char *c = NULL;
    arl_get_string(arl_show_c("(define x 1) (cat x \"never printed\")"), &c);
    CHECK(c && strstr(c, "int main(") && strstr(c, "never printed"));
    FAILS(arl_show_c("(lambda)"), "lambda");
    GIVES("x", "20");
}

static void making(void) {
    const int ints[] = {1, 2};
    const double doubles[] = {1.5, 2.5};
    const char *const texts[] = {"a", NULL};
    const ArlRef items[] = {arl_from_bool(true), arl_nil()};
    arl_define("i", arl_from_ints(2, ints));
    arl_define("d", arl_from_doubles(2, doubles));
    arl_define("s", arl_from_strings(2, texts));
    arl_define("l", arl_from_list(2, items, texts));
    GIVES("(identical (list i d s l) (list (c 1L 2L) (c 1.5 2.5) (c \"a\" NA) (list :a #t #nil)))",
          "#t");
    SHOWS(arl_from_doubles(1, doubles), "1.5");
    SHOWS(arl_from_doubles(2, doubles), "(c 1.5 2.5)");
    SHOWS(arl_from_list(0, NULL, NULL), "()");
    SHOWS(arl_from_symbol("name"), "name");
    SHOWS(arl_from_string("\xC3\xA9"), "\"\xC3\xA9\"");
    double odd_nan = 0;
    memset(&odd_nan, 0xFF, sizeof odd_nan);
    SHOWS(arl_from_double(odd_nan), "NaN");
    FAILS(arl_from_string(NULL), "null");
    FAILS(arl_from_ints(1, NULL), "null");
    FAILS(arl_from_doubles((size_t)-1, doubles), "limit");
    FAILS(arl_define(NULL, arl_nil()), "null");
    FAILS(arl_eval_text(NULL), "null");
}

static void inspecting(void) {
    ArlRef all = arl_eval_text("(list #nil #t 1L (c 1 2) \"s\" 'y '(f) car (current-env))");
    for (int kind = ARL_KIND_NIL; kind <= ARL_KIND_OTHER; kind++) {
        CHECK((int)arl_kind(arl_item_at(all, (size_t)kind - 1)) == kind);
    }
    CHECK(arl_kind(arl_item_at(all, 9)) == ARL_KIND_FAILURE);
    bool truth = false;
    int whole = 0;
    double number = 0;
    size_t count = 0;
    const int *ints = NULL;
    const double *doubles = NULL;
    const char *text = NULL;
    CHECK(!arl_failed(arl_get_bool(arl_from_bool(true), &truth)) && truth);
    CHECK(!arl_failed(arl_get_int(arl_from_double(-3), &whole)) && whole == -3);
    CHECK(!arl_failed(arl_get_double(arl_from_int(4), &number)) && number == 4);
    CHECK(!arl_failed(arl_get_length(all, &count)) && count == 9);
    arl_get_doubles(arl_eval_text("(list 1L 2.5 NA_real_)"), &count, &doubles);
    CHECK(count == 3 && doubles[0] == 1 && doubles[1] == 2.5 && isnan(doubles[2]));
    arl_get_ints(arl_from_int(6), &count, &ints);
    CHECK(count == 1 && ints[0] == 6);
    ArlRef named = arl_eval_text("(c :a 1 :b 2)");
    SHOWS(arl_item_named(named, "b"), "2");
    SHOWS(arl_name_at(named, 0), "\"a\"");
    SHOWS(arl_name_at(all, 0), "\"\"");

    FAILS(arl_item_named(named, "c"), "nothing is named 'c'");
    FAILS(arl_item_at(arl_lookup("car"), 0), "expected a list or a vector");
    FAILS(arl_get_int(arl_from_double(0.5), &whole), "whole number");
    FAILS(arl_get_double(all, &number), "arl_get_double: expected a number, not a list of 9");
    FAILS(arl_get_bool(arl_eval_text("NA"), &truth), "#t or #f");
    FAILS(arl_get_string(arl_nil(), &text), "a string");
    FAILS(arl_get_doubles(all, &count, &doubles), "a number");
    CHECK(whole == 0 && number == 0 && !truth && !text && count == 0 && !doubles);
    FAILS(arl_get_double(arl_from_double(1), NULL), "null");
    FAILS(arl_get_ints(arl_from_int(1), &count, NULL), "null");
    static ArlRef unset;
    FAILS(arl_show(unset), "never been given a value");
}

static void errors(void) {
    ArlRef error = arl_eval_text("1\n  (stop \"boom\")");
    FAILS(error, "boom");
    FAILS_AT(error, "<text>:2:3");
    FAILS_AT(arl_call(error, 0, NULL), "<text>:2:3");
    FAILS(arl_call(arl_lookup("list"), 1, &error), "boom");
    FAILS(arl_call(arl_from_int(1), 0, NULL), "non-function");
    FAILS_AT(arl_fail("mine"), "");
    int status = 0;
    CHECK(!arl_failure_is_quit(error, &status));
    CHECK(arl_failure_is_quit(arl_eval_text("(quit :status 3)"), &status) && status == 3);
    GIVES("(define k (call-cc (lambda (k) k))) 1", "1");
    FAILS(arl_eval_text("(k 1)"), "already returned");
}

static int returns;

static ArlRef scale(size_t count, const ArlRef *arguments, void *factor) {
    double number = 0;
    ArlRef result = arl_get_double(arguments[count - 1], &number);
    return arl_failed(result) ? result : arl_from_double(number * *(double *)factor);
}

static ArlRef relay(size_t count, const ArlRef *arguments, void *is_forgiving) {
    if (count == 0) {
        return arl_fail("nothing to call");
    }
    ArlRef result = arl_call(arguments[0], count - 1, arguments + 1);
    returns++;
    return is_forgiving && arl_failed(result) ? arl_from_string("forgiven") : result;
}

static ArlRef stop_inside(size_t count, const ArlRef *arguments, void *data) {
    (void)count;
    (void)arguments;
    (void)data;
    return arl_stop();
}

static void functions(void) {
    static double factor = 3;
    arl_define_function("triple", 1, scale, &factor);
    arl_define_function("relay", ARL_ANY_COUNT, relay, NULL);
    arl_define_function("forgive", ARL_ANY_COUNT, relay, &factor);
    GIVES("(map triple '(1 2))", "(3 6)");
    GIVES("(relay relay triple 2)", "6");
    FAILS(arl_eval_text("(triple)"), "triple: expected 1 argument, not 0");
    FAILS(arl_eval_text("(triple :x 1)"), "no keywords");
    FAILS_AT(arl_eval_text(" (triple \"a\")"), "<text>:1:2");
    FAILS(arl_from_function("f", 0, NULL, NULL), "null");
    FAILS(arl_call(arl_from_function("halt", 0, stop_inside, NULL), 0, NULL), "cannot stop");
    const ArlRef arguments[] = {arl_from_double(1), arl_from_double(10)};
    const char *const names[] = {"b", NULL};
    SHOWS(arl_call_named(arl_eval_text("(lambda (a b) (- a b))"), 2, arguments, names), "9");

    returns = 0;
    GIVES("(tryCatch (relay) :error conditionMessage)", "\"nothing to call\"");
    GIVES("(tryCatch (relay (lambda () (stop \"in\"))) :error conditionMessage)", "\"in\"");
    GIVES("(tryCatch (relay (lambda () (warning \"w\"))) :warning conditionMessage)", "\"w\"");
    GIVES("(call-cc (lambda (k) (relay relay k 5) 6))", "5");
    GIVES("(call-cc (lambda (k) (forgive k 5)))", "\"forgiven\"");
    CHECK(arl_failure_is_quit(arl_eval_text("(relay quit) 1"), NULL));
    CHECK(returns == 6);
}

static void continuations(void) {
    arl_define_function("relay", ARL_ANY_COUNT, relay, NULL);
    GIVES("(import \"again.arc\") (mark)", "1L");
    FAILS(arl_eval_text("(again)"), "continuation");
    returns = 0;
    FAILS(arl_eval_text("(relay mark) (again)"), "continuation");
    CHECK(returns == 1);
}

static void churn(void) {
    GIVES("(length (map (lambda (i) (paste \"x\" i)) (range 0 300)))", "300L");
    arl_eval_text("(gc)");
}

static void keeping(void) {
    enum { COUNT = 200 };
    static ArlRef in_static;
    in_static = arl_from_string("static");
    ArlRef local = arl_from_string("local");
    ArlRef error = arl_fail("lasting");
    ArlRef *stored = (ArlRef *)calloc(COUNT, sizeof(ArlRef));
    for (int i = 0; i < COUNT; i++) {
        const int pair[] = {i, i};
        stored[i] = arl_retain(arl_retain(arl_from_ints(2, pair)));
    }
    for (int i = 0; i < COUNT; i++) {
        CHECK(!arl_failed(i % 2 ? arl_release(stored[i]) : arl_release(arl_release(stored[i]))));
    }
    churn();
    for (int i = 1; i < COUNT; i += 2) {
        int number = 0;
        arl_get_int(arl_item_at(stored[i], 1), &number);
        CHECK(number == i && !arl_failed(arl_release(stored[i])));
    }
    FAILS(arl_release(local), "not retained");
    SHOWS(in_static, "\"static\"");
    SHOWS(local, "\"local\"");
    FAILS(error, "lasting");
    free(stored);
}

static void *use_from_thread(void *may) {
    if (may) {
        CHECK(!arl_failed(arl_start()));
        keeping();
        CHECK(!arl_failed(arl_stop()));
    } else {
        FAILS(arl_start(), "another thread");
        FAILS(arl_eval_text("1"), "another thread");
        FAILS(arl_stop(), "another thread");
    }
    return NULL;
}

static void run_thread(void *may) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, use_from_thread, may) == 0 &&
          pthread_join(thread, NULL) == 0);
}

static void lifetime(void) {
    GIVES("(module m (export) 1) (defmacro old () 1) (define earlier (old))", "1");
    CHECK(!arl_failed(arl_start()));
    GIVES("earlier", "1");
    run_thread(NULL);
    CHECK(!arl_failed(arl_stop()));
    FAILS(arl_eval_text("1"), "arl_start");
    FAILS(arl_from_string("a"), "arl_start");
    FAILS(arl_stop(), "arl_start");
    run_thread(&failures);
    CHECK(!arl_failed(arl_start()));
    FAILS(arl_eval_text("earlier"), "not found");
    FAILS(arl_eval_text("(old)"), "could not find");
    FAILS(arl_eval_text("(import m)"), "not found");
}

static void surroundings(void) {
    printf("%s ", arl_version());
    arl_eval_text("(cat \"two \")");
    printf("three\n");
    CHECK(signal(SIGPIPE, SIG_DFL) == SIG_DFL && signal(SIGINT, SIG_DFL) != SIG_ERR);
}

// The test sets a locale whose decimal mark is a comma.
static void comma(void) {
    CHECK(setlocale(LC_ALL, "") != NULL);
    GIVES("(paste (+ 1.25 (as.numeric \"0.5\")))", "\"1.75\"");
    CHECK(strcmp(localeconv()->decimal_point, ",") == 0);
}

static void exhaustion(void) {
    arl_define_function("relay", ARL_ANY_COUNT, relay, NULL);
    FAILS(arl_eval_text("(define f (lambda () (+ 1 (f)))) (f)"), "stack overflow");
    FAILS(arl_eval_text("(define g (lambda () (relay g))) (g)"), "stack overflow");
    FAILS(arl_eval_text("(define h (lambda (l) (h (cons (numeric 999) l)))) (h '())"), "memory");
    GIVES("(+ 1 2)", "3");
}

// The test sends standard output to a full device.
static void writing(void) {
    FAILS(arl_eval_text("(cat (strrep \"x\" 100000))"), "cannot write to standard output");
    arl_eval_text("(cat 1)");
    FAILS(arl_stop(), "cannot write to standard output");
    arl_start();
}

static const struct {
    const char *name;
    void (*run)(void);
} groups[] = {{"code", code},       {"making", making},         {"inspecting", inspecting},
              {"errors", errors},   {"functions", functions},   {"continuations", continuations},
              {"keeping", keeping}, {"lifetime", lifetime},     {"surroundings", surroundings},
              {"comma", comma},     {"exhaustion", exhaustion}, {"writing", writing}};

int main(int argc, char **argv) {
    FAILS(arl_eval_text("1"), "arl_start");
    int run = 0;
    for (int i = 1; i < argc; i++) {
        for (size_t j = 0; j < sizeof groups / sizeof *groups; j++) {
            if (strcmp(argv[i], groups[j].name) == 0) {
                CHECK(!arl_failed(arl_start()));
                groups[j].run();
                CHECK(!arl_failed(arl_stop()));
                run++;
            }
        }
    }
    CHECK(run == argc - 1);
    return failures > 0;
}
