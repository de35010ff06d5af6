// The docs of the special forms and of R's constants, which have no function to carry them.

#include "core/buffer.h"
#include "language/doc.h"
#include <string.h>

#define FORM(usage, text) \
    { .signature = "(" usage ")", .doc = text }

static const ArlProcedure forms[] = {
    FORM("quote expr", "The form itself, unevaluated. 'x is short for it.\n"
                       "@examples '(+ 1 2) ; => (+ 1 2)\n"
                       "@seealso quasiquote, eval"),
    FORM("quasiquote expr", "A template: the form with its unquoted parts filled in. `x is short "
                            "for it.\n"
                            "@examples `(a ,(+ 1 2)) ; => (a 3)\n"
                            "@seealso quote, unquote, unquote-splicing"),
    FORM("unquote expr", "In a template, the value of expr. ,x is short for it.\n"
                         "@examples `(a ,(+ 1 2)) ; => (a 3)\n"
                         "@seealso quasiquote, unquote-splicing"),
    FORM("unquote-splicing expr", "In a template, the elements of expr. ,@x is short for it.\n"
                                  "@examples `(a ,@(list 1 2)) ; => (a 1 2)\n"
                                  "@seealso quasiquote, unquote"),
    FORM("if test then (else)",
         "Runs then unless the test gives #f, #nil or zero; otherwise else.\n"
         "@examples (if (< 1 2) 'less 'more) ; => less\n"
         "(if 0 'never) ; => #nil\n"
         "@seealso and, or"),
    FORM("begin . expr", "Runs each form in turn, and gives the last value. It opens no scope.\n"
                         "@examples (begin 1 2) ; => 2"),
    FORM("and . expr", "The first false value, or else the last value. The rest are not run.\n"
                       "@examples (and 1 #nil 3) ; => #nil\n"
                       "@seealso or, if"),
    FORM("or . expr", "The first true value, or else the last value. The rest are not run.\n"
                      "@examples (or #f 2 3) ; => 2\n"
                      "@seealso and, if"),
    FORM("while test . body", "Runs the body for as long as the test holds, and gives #nil.\n"
                              "@examples (let ((n 1)) (while (< n 5) (set! n (* n 2))) n) ; => 8\n"
                              "@seealso break, next"),
    FORM("break", "Leaves the innermost while, if no lambda or let lies between.\n"
                  "@examples (let ((n 0)) (while #t (set! n (+ n 1)) (break)) n) ; => 1\n"
                  "@seealso while, next"),
    FORM("next",
         "Starts the next turn of the innermost while, if no lambda or let lies between.\n"
         "@examples (let ((n 0)) (while (< n 2) (set! n (+ n 1)) (next) (set! n 9)) n) ; => 2\n"
         "@seealso while, break"),
    FORM("define name value", "Binds a name, or the names of a pattern, in the current scope.\n"
                              "@examples (begin (define (a . b) '(1 2 3)) b) ; => (2 3)\n"
                              "@seealso set!, lambda"),
    FORM("set! name value", "Changes the nearest binding of a name, or of each name of a pattern.\n"
                            "@examples (let ((a 1)) (set! a 2) a) ; => 2\n"
                            "@seealso define"),
    FORM("lambda", "A function. A parameter is a name, (name default) or (pattern p); one after a "
                   "dot takes the remaining arguments.\n"
                   "@signature (lambda (params...) body...)\n"
                   "@examples ((lambda (a (b 2)) (* a b)) 4) ; => 8\n"
                   "@seealso define"),
    FORM("delay expr", "A promise to run expr when it is first forced.\n"
                       "@examples (force (delay (+ 1 2))) ; => 3\n"
                       "@seealso force, promise?, promise-expr"),
    FORM("defmacro", "Defines a macro: a function from forms to the form that replaces its call. "
                     "The names that it introduces are its own.\n"
                     "@signature (defmacro name (params...) body...)\n"
                     "@examples (begin (defmacro twice (x) `(list ,x ,x)) (twice 1)) ; => (1 1)\n"
                     "@seealso macroexpand, quasiquote, capture, gensym"),
    FORM("module", "Runs the body in an environment of its own, and registers that for import. "
                   "(export-all) exports each name that does not start with _.\n"
                   "@signature (module [name] (export names...) body...)\n"
                   "@examples (module limits (export most) (define most 9))\n"
                   "(import limits)\n"
                   "limits/most ; => 9\n"
                   "@seealso import"),
    FORM("import", "Binds a module, given by name or by path, and loads it the first time.\n"
                   "@signature (import name modifiers...)\n"
                   "@param :as the name to bind the module to\n"
                   "@param :refer a list of exports to make visible, or :all\n"
                   "@param :rename a list of (old new) names for referred exports\n"
                   "@param :reload runs the module's file again\n"
                   "@examples (import math :refer (inc))\n"
                   "(inc 1) ; => 2\n"
                   "@seealso module, load"),
};

#define CONSTANT(name, text) \
    { .signature = "(" name ")", .doc = text "\n@signature " name }

static const ArlProcedure constants[] = {
    CONSTANT("pi", "The ratio of a circle's circumference to its diameter.\n"
                   "@examples (round pi 2) ; => 3.14"),
    CONSTANT("T", "A variable that holds #t.\n@examples T ; => #t"),
    CONSTANT("F", "A variable that holds #f.\n@examples F ; => #f"),
    CONSTANT("letters", "The strings \"a\" to \"z\".\n@examples ([[ letters 2) ; => \"b\""),
    CONSTANT("LETTERS", "The strings \"A\" to \"Z\".\n@examples ([[ LETTERS 2) ; => \"B\""),
    CONSTANT("month.name", "The English names of the months.\n"
                           "@examples ([[ month.name 3) ; => \"March\""),
    CONSTANT("month.abb", "The first three letters of each month's name.\n"
                          "@examples ([[ month.abb 3) ; => \"Mar\""),
    CONSTANT(".Machine",
             "A list of the limits of numbers: integer.max, double.eps, double.neg.eps, "
             "double.xmin, double.xmax and double.digits.\n"
             "@examples ($ .Machine \"integer.max\") ; => 2147483647L"),
    CONSTANT(".GlobalEnv", "The environment that globalenv gives.\n"
                           "@examples (environmentName .GlobalEnv) ; => \"R_GlobalEnv\""),
};

static ArlValue docs_among(const ArlProcedure *table, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++) {
        const char *own_name = table[i].signature + 1;
        size_t length = strcspn(own_name, " )");
        if (strlen(name) == length && strncmp(own_name, name, length) == 0) {
            return arl_procedure_docs(&table[i], false);
        }
    }
    return ARL_NIL;
}

ArlValue arl_special_form_docs(const char *name) {
    return docs_among(forms, sizeof forms / sizeof *forms, name);
}

const char *arl_special_form_name(size_t index) {
    if (index >= sizeof forms / sizeof *forms) {
        return NULL;
    }
    const char *name = forms[index].signature + 1;
    return arl_format("%.*s", (int)strcspn(name, " )"), name);
}

ArlValue arl_constant_docs(const char *name) {
    return docs_among(constants, sizeof constants / sizeof *constants, name);
}
