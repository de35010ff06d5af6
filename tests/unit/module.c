// Defining, importing and reloading modules through the run-time interface.

#include "core/module.h"
#include "core/condition.h"
#include <check.h>
#include <string.h>

#define S(text) arl_string(text)

static ArlRegistry *outer_registry;

static void use_empty_registry(void) {
    outer_registry = arl_swap_registry(NULL);
}

static void restore_registry(void) {
    arl_swap_registry(outer_registry);
}

static ArlValue form_of(const char *text) {
    return arl_car(arl_read_all(text, strlen(text), "test.arl"));
}

static void link_form(ArlEnv *env, ArlValue form) {
    ArlImport import = arl_parse_import(form);
    arl_link_import(env, arl_find_module(import.target), &import);
}

// A body here holds imports, and symbols that are defined as "module/symbol".
static ArlEnv *define_module(const char *text) {
    ArlModuleHeader header = arl_parse_module(form_of(text));
    ArlValue path = S(arl_format("/%s.arl", arl_text(header.name)));
    ArlEnv *module = arl_begin_module(header.name, path, NULL);
    ARL_EACH_TAIL(rest, header.body) {
        ArlValue item = arl_car(rest);
        if (arl_is_symbol(item)) {
            arl_env_define(module, arl_symbol(item)->name,
                           S(arl_format("%s/%s", arl_text(header.name), arl_symbol_text(item))));
        } else {
            link_form(module, item);
        }
    }
    arl_finish_module(module, &header);
    return module;
}

static const char *seen(ArlEnv *env, const char *name) {
    ArlValue value = arl_env_lookup(env, S(name));
    return value != ARL_UNBOUND ? arl_text(value) : NULL;
}

START_TEST(refers_and_renames) {
    ArlEnv *module = define_module("(module m (export a b c) a b c hidden)");
    ArlEnv *env = arl_new_env(arl_empty_env());
    link_form(env, form_of("(import m :rename ((a b) (b a) (c d)))"));
    ck_assert_pstr_eq(seen(env, "a"), "m/b");
    ck_assert_pstr_eq(seen(env, "b"), "m/a");
    ck_assert_pstr_eq(seen(env, "c"), NULL);
    ck_assert_pstr_eq(seen(env, "d"), "m/c");
    ck_assert_pstr_eq(seen(env, "hidden"), NULL);
    ck_assert(arl_env_get_own(env, S("m")) == (ArlValue)module);

    arl_env_set(env, S("d"), S("own"));
    ck_assert_pstr_eq(seen(env, "d"), "own");
    ck_assert_pstr_eq(seen(module, "c"), "m/c");
}
END_TEST

START_TEST(export_all_leaves_out_what_imports_bind) {
    define_module("(module m (export a) a)");
    ArlEnv *plain = define_module("(module plain (export-all) (import m :refer :all) b _c)");
    ArlEnv *facade =
        define_module("(module facade (export-all :re-export) (import m :refer (a)) b)");
    ck_assert(arl_identical(arl_module_exports(plain), ARL_LIST(S("b"))));
    ck_assert(arl_identical(arl_module_exports(facade), ARL_LIST(S("b"), S("a"))));
    ck_assert_str_eq(arl_text(arl_env_get_own(facade, S("a"))), "m/a");
}
END_TEST

START_TEST(hierarchical_names_bind_a_namespace) {
    ArlEnv *leaf = define_module("(module a/b/c (export x) x)");
    ArlEnv *env = arl_new_env(arl_empty_env());
    link_form(env, form_of("(import a/b/c)"));
    ck_assert(arl_env_lookup(env, S("c")) == (ArlValue)leaf);
    ArlValue middle = arl_module_member(arl_env_lookup(env, S("a")), S("b"))->value;
    ck_assert(arl_is_namespace(middle));
    ck_assert(arl_module_member(middle, S("c"))->value == (ArlValue)leaf);
    ck_assert_ptr_null(arl_module_member(middle, S("d")));
}
END_TEST

START_TEST(reload_keeps_the_environment_and_empties_views) {
    ArlEnv *module = define_module("(module m (export-all) kept gone)");
    ArlEnv *outer = arl_new_env(arl_empty_env());
    arl_env_define(outer, S("added"), S("outer"));
    ArlEnv *env = arl_new_env(outer);
    link_form(env, form_of("(import m :refer :all)"));
    ArlBinding *added = arl_env_binding(env, S("added"));
    ck_assert_str_eq(arl_text(arl_binding_value(added, NULL)), "outer");

    arl_empty_module(module);
    ck_assert(!arl_module_is_finished(module));
    ck_assert_ptr_eq(define_module("(module m (export-all) kept added)"), module);
    ck_assert(added->value == ARL_UNBOUND);
    ck_assert_str_eq(arl_text(arl_binding_value(added, NULL)), "m/added");
    ck_assert_pstr_eq(seen(env, "gone"), NULL);
    ck_assert_ptr_eq(arl_find_module(S("/m.arl")), module);
}
END_TEST

static const struct {
    const char *form;
    const char *message;
} mistakes[] = {
    {"(module m (export))", "already defined"},
    {"(module n (export absent))", "exports 'absent'"},
    {"(module n)", "expected (export"},
    {"(module 5 (export))", "the name must be"},
    {"(module n (export-all a))", "only :re-export"},
    {"(module n (export) (import))", "expected a module's name"},
    {"(module n (export) (import m :refer (b)))", "does not export 'b'"},
    {"(module n (export) (import m :as))", ":as needs a value"},
    {"(module n (export) (import m :reload :reload))", "given twice"},
    {"(module n (export) (import m :rename (a b)))", "(old new)"},
    {"(module n (export) (import m :only (a)))", "not :only"},
};

static ArlValue define_from_text(void *text) {
    return (ArlValue)define_module(text);
}

START_TEST(mistakes_are_named) {
    define_module("(module m (export a) a b)");
    ArlFailure failure;
    ck_assert(arl_attempt(define_from_text, (void *)mistakes[_i].form, &failure) == ARL_UNBOUND);
    ck_assert_ptr_nonnull(strstr(arl_condition_text(failure.condition), mistakes[_i].message));
    ck_assert_ptr_null(arl_find_module(S("n")));
}
END_TEST

START_TEST(many_imports_keep_their_order_and_follow_a_reload) {
    ArlEnv *env = arl_new_env(NULL);
    for (int i = 0; i < 100; i++) {
        define_module(arl_format("(module m%d (export all x%d) all x%d)", i, i, i));
        link_form(env, form_of(arl_format("(import m%d :refer :all)", i)));
    }
    ck_assert_str_eq(seen(env, "x3"), "m3/x3");
    ck_assert_str_eq(seen(env, "all"), "m99/all");
    link_form(env, form_of("(import m5 :refer :all)"));
    link_form(env, form_of("(import m6 :rename ((all every)))"));
    ck_assert_str_eq(seen(env, "all"), "m5/all");
    ck_assert_str_eq(seen(env, "every"), "m6/all");

    arl_empty_module(arl_find_module(S("m5")));
    define_module("(module m5 (export fresh) fresh)");
    for (int i = 0; i < 2; i++) {
        ck_assert_str_eq(seen(env, "fresh"), "m5/fresh");
        ck_assert_str_eq(seen(env, "all"), "m99/all");
        ck_assert_ptr_null(seen(env, "x5"));
        link_form(env, form_of("(import m7 :refer (x7))"));
    }
}
END_TEST

Suite *module_suite(void) {
    Suite *suite = suite_create("module");
    TCase *tests = tcase_create("module");
    tcase_add_checked_fixture(tests, use_empty_registry, restore_registry);
    tcase_add_test(tests, refers_and_renames);
    tcase_add_test(tests, export_all_leaves_out_what_imports_bind);
    tcase_add_test(tests, hierarchical_names_bind_a_namespace);
    tcase_add_test(tests, reload_keeps_the_environment_and_empties_views);
    tcase_add_test(tests, many_imports_keep_their_order_and_follow_a_reload);
    tcase_add_loop_test(tests, mistakes_are_named, 0, sizeof mistakes / sizeof mistakes[0]);
    suite_add_tcase(suite, tests);
    return suite;
}
