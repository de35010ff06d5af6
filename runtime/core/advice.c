#include "core/advice.h"
#include "core/buffer.h"
#include "core/function.h"
#include "core/module_record.h"
#include "core/unknown.h"
#include <ctype.h>
#include <string.h>

// Habits

static const char define_function[] = "a function is (define name (lambda (parameter...) body...))";

// Each name has a space on both sides.
static const struct {
    const char *names;
    const char *hint;
} habits[] = {
    {" defun defn defn- ", define_function},
    {" def defvar defparameter defconstant ", "a variable is (define name value)"},
    {" setq setf ", "assign with (set! name value), after (define name value)"},
    {" fn function λ ", "a function is (lambda (parameter...) body...)"},
    {" progn do ",
     "a sequence is (begin form...); loops are while, and loop in the module looping"},
    {" dolist dotimes doseq for ",
     "loop with (for-each f items), or do-list in the module looping"},
    {" define-syntax syntax-rules define-macro ",
     "a macro is (defmacro name (parameter...) body...)"},
    {" flet labels letfn ", "local functions are (letrec ((name (lambda ...))) body...)"},
    {" let-values define-values multiple-value-bind ",
     "return a list, and take it apart with a pattern: (define (a b) (f))"},
    {" nil null None ", "the empty value is #nil, and the empty list is ()"},
    {" true True #true #T ", "true is #t"},
    {" false False #false #F ", "false is #f"},
    {" else otherwise elif ",
     "else only starts the last clause of cond or case; if is (if test then else)"},
    {" => ", "cond has no =>; bind the test with (if-let (name test) then else)"},
    {" catch finally ", "this is a clause of (try-catch body (catch e ...) (finally ...))"},
    {" raise throw ", "signal an error with (error message)"},
    {" call/cc ", "write call-cc"},
    {" mapcar ", "write map"},
    {" mod ", "write %%"},
    {" /= not= ", "write !="},
    {" eq eql equal equalp ", "compare with equal?, or identical?"},
    {" 1+ 1- add1 sub1 ", "write (+ n 1) or (- n 1)"},
    {" princ prin1 printf terpri newline ", "print with cat, as in (cat (sprintf \"%d\\n\" n))"},
    {" require use ", "a module is loaded by (import name :refer :all)"},
    {" unquote unquote-splicing ",
     "a comma unquotes, and only inside a backquote; items are separated by spaces"},
    {" # ", "there is no #(...), #' or #; here: a vector is (c 1 2), and a function is its name"},
};

// The marks that give a name away wherever they stand in it.
static const struct {
    const char *marks[5];
    const char *hint;
} spellings[] = {
    {{"“", "”", "„"}, "these quotes are curly; a string takes straight ones, as in \"text\""},
    {{"‘", "’"}, "this quote is curly; quote with a straight ', and write a string as \"text\""},
    {{"\u00A0", "\u200B", "\u202F", "\u3000"}, "this name holds a special space; type a plain one"},
    {{"−", "–"}, "this name holds a dash; type a plain -"},
    {{"#\\"}, "there are no characters; write a string, as in \"a\""},
    {{"#|", "|#"}, "a comment starts with ; and runs to the end of the line"},
    {{"[", "]"}, "square brackets do not group; write (...), or (list a b) for a list"},
    {{"{", "}"}, "braces do not group; write (begin ...), or (list :key value) for named items"},
};

const char *arl_habit_hint(const char *name) {
    const char *word = arl_format(" %s ", name);
    for (size_t i = 0; i < sizeof habits / sizeof *habits; i++) {
        if (strstr(habits[i].names, word)) {
            return habits[i].hint;
        }
    }
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        for (const char *const *mark = spellings[i].marks; *mark; mark++) {
            if (strstr(name, *mark)) {
                return spellings[i].hint;
            }
        }
    }
    bool is_decimal = name[0] == '.' && isdigit((unsigned char)name[1]);
    return is_decimal ? arl_format("a number starts with a digit: 0%s", name) : NULL;
}

// Spelling

enum { LONGEST = 64, EDIT = 2, FAR = 1000 };

static int folded(char byte) {
    return byte == '_' || byte == '.' ? '-' : tolower((unsigned char)byte);
}

static int least(int a, int b) {
    return a < b ? a : b;
}

// To add, drop, change or swap letters costs EDIT, and another case or separator half of that.
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int costs[LONGEST + 1][LONGEST + 1];
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                costs[i][j] = (i + j) * EDIT;
                continue;
            }
            int change = folded(a[i - 1]) == folded(b[j - 1]) ? a[i - 1] != b[j - 1] : EDIT;
            int cost =
                least(costs[i - 1][j - 1] + change, least(costs[i - 1][j], costs[i][j - 1]) + EDIT);
            bool is_swap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            costs[i][j] = is_swap ? least(cost, costs[i - 2][j - 2] + EDIT) : cost;
        }
    }
    return costs[a_length][b_length];
}

// FAR unless the names differ, by little for their length.
static int slip_between(const char *name, const char *other) {
    int length = (int)strnlen(name, LONGEST + 1);
    int other_length = (int)strnlen(other, LONGEST + 1);
    int shorter = least(length, other_length);
    int longer = length + other_length - shorter;
    int limit = longer < 3 ? 1 : longer < 7 ? EDIT : 2 * EDIT;
    if (longer > LONGEST || (longer - shorter) * EDIT > limit) {
        return FAR;
    }
    int distance = edit_distance(name, length, other, other_length);
    return distance > 0 && distance <= limit ? distance : FAR;
}

bool arl_is_near(const char *name, const char *other) {
    return slip_between(name, other) != FAR;
}

// The search for the nearest name. Of equals, the first stays.
typedef struct {
    const char *name;
    bool is_operator;
    int distance;
    const char *nearest;
    const char *module; // that it must be imported from, or null
    bool is_syntax;
} Search;

static bool consider(Search *search, const char *candidate, const char *module, bool is_syntax) {
    int distance = slip_between(search->name, candidate);
    if (distance >= search->distance) {
        return false;
    }
    *search = (Search){search->name, search->is_operator, distance, candidate, module, is_syntax};
    return true;
}

static bool names_macro(ArlEnv *env, const char *name) {
    const ArlBinding *binding = arl_env_find(env, arl_string(name));
    return binding && binding->value != ARL_UNBOUND && arl_is_macro(binding->value);
}

static void consider_binding(Search *search, ArlEnv *env, ArlValue name) {
    if (slip_between(search->name, arl_text(name)) >= search->distance) {
        return;
    }
    const ArlBinding *binding = arl_env_find(env, name);
    ArlValue value = binding ? binding->value : ARL_UNBOUND;
    if (!search->is_operator || value == ARL_UNBOUND || arl_is_function(value)) {
        consider(search, arl_format("%s", arl_text(name)), NULL, names_macro(env, arl_text(name)));
    }
}

static void search_visible(Search *search, ArlEnv *env) {
    static const char *const special_forms[] = {"define", "lambda", "if",     "begin", "set!",
                                                "quote",  "and",    "or",     "while", "defmacro",
                                                "import", "module", "export", "delay"};
    for (size_t i = 0; search->is_operator && i < sizeof special_forms / sizeof(char *); i++) {
        consider(search, special_forms[i], NULL, true);
    }
    for (; env; env = arl_env_parent(env)) {
        const ArlVector *names = arl_env_names(env);
        for (size_t i = 0; i < arl_size(names); i++) {
            consider_binding(search, env, names->values[i]);
        }
        ARL_EACH_TAIL(rest, arl_referred_names(env)) {
            consider_binding(search, env, arl_car(rest));
        }
    }
}

static void search_library(Search *search) {
    for (const ArlLibraryModule *module = arl_library; module->name; module++) {
        for (const char *const *name = module->exports; *name; name++) {
            if (consider(search, *name, module->name, false)) {
                search->is_syntax = names_macro(arl_library_module(module->name), *name);
            }
        }
    }
}

// Imports

static const char *import_hint(const char *module, const char *name) {
    return arl_format("add (import %s :refer (%s))", module, name);
}

static ArlAdvice advise_import(const ArlEnv *env, const char *name, bool is_operator) {
    ArlValue key = arl_string(name);
    for (int i = 0; arl_program_module(i); i++) {
        ArlEnv *module = arl_program_module(i);
        if (module == env || !arl_module_is_finished(module) || !arl_env_find_own(module, key)) {
            continue;
        }
        const char *owner = arl_text(arl_module_name(module));
        return (ArlAdvice){
            arl_module_export(module, key)
                ? import_hint(owner, name)
                : arl_format("the module %s has %s, but does not export it", owner, name),
            names_macro(module, name)};
    }
    for (const ArlLibraryModule *module = arl_library; module->name; module++) {
        if (!is_operator && !module->is_prelude && strcmp(module->name, name) == 0) {
            return (ArlAdvice){arl_format("add (import %s)", name), false};
        }
        for (const char *const *each = module->exports; *each; each++) {
            if (strcmp(*each, name) == 0) {
                return (ArlAdvice){import_hint(module->name, name),
                                   names_macro(arl_library_module(module->name), name)};
            }
        }
    }
    return (ArlAdvice){0};
}

ArlAdvice arl_advise(ArlEnv *env, const char *name, bool is_operator, int local_count,
                     const char *const *locals) {
    ArlAdvice advice = advise_import(env, name, is_operator);
    if (advice.hint) {
        return advice;
    }
    const char *habit = arl_habit_hint(name);
    if (habit) {
        return (ArlAdvice){habit, true};
    }
    Search search = {.name = name, .is_operator = is_operator, .distance = FAR};
    for (int i = 0; i < local_count; i++) {
        consider(&search, locals[i], NULL, false);
    }
    // A name that R has is spelled well enough.
    if (!arl_is_name_of_r(name)) {
        search_visible(&search, env);
        search_library(&search);
    }
    if (!search.nearest) {
        return advice;
    }
    const char *import =
        search.module ? arl_format(" Then %s", import_hint(search.module, search.nearest)) : "";
    return (ArlAdvice){arl_format("did you mean %s?%s", search.nearest, import), search.is_syntax};
}

const char *arl_export_hint(ArlEnv *module, const char *name) {
    Search search = {.name = name, .distance = FAR};
    ARL_EACH_TAIL(rest, arl_module_exports(module)) {
        consider(&search, arl_format("%s", arl_text(arl_car(rest))), NULL, false);
    }
    const char *elsewhere = advise_import(module, name, true).hint;
    return search.nearest ? arl_format("did you mean %s?", search.nearest) : elsewhere;
}

const char *arl_module_hint(const char *name) {
    Search search = {.name = name, .distance = FAR};
    for (const ArlLibraryModule *module = arl_library; module->name; module++) {
        consider(&search, module->name, NULL, false);
    }
    return search.nearest ? arl_format("did you mean %s?", search.nearest) : NULL;
}
