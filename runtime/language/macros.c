// The builtins with which a macro steers hygiene.

#include "core/builtin.h"
#include "core/env.h"
#include "core/syntax.h"

ARL_BUILTIN(gensym, "(gensym (prefix \"G\"))", ARL_CORE | ARL_PURE,
            "A new symbol, made of the prefix and a number, for a name that must not clash.\n"
            "@examples (identical (gensym) (gensym)) ; => #f") {
    const char *prefix = arl_has_arg(call, 0) ? arl_text(arl_arg_name(call, 0)) : "G";
    ArlValue name = ARL_UNBOUND;
    do {
        unsigned long long number = ++arl_name_counters.gensym;
        name = arl_string(arl_format("%s__%llu", prefix, number));
    } while (arl_env_find_here(arl_toplevel(), name));
    ArlValue symbol = arl_intern_string(name);
    ARL_OBJECT(symbol)->flags |= ARL_IS_GENSYM;
    return symbol;
}

typedef struct {
    ArlValue twin;
    bool in_template; // where a quote may hold an unquote
} Capture;

static ArlValue capture_in(void *context, ArlValue form, ArlValue place, bool is_tail) {
    (void)place, (void)is_tail;
    Capture capture = *(const Capture *)context;
    if (arl_is_symbol(form)) {
        bool is_wanted = arl_symbol(form)->original == arl_symbol(capture.twin)->original;
        return is_wanted ? capture.twin : form;
    }
    if (arl_is_form(form, "quote") && !capture.in_template) {
        return form;
    }
    capture.in_template |= arl_is_form(form, "quasiquote");
    return arl_map_form(form, capture_in, &capture);
}

ARL_BUILTIN(capture, "(capture symbol expr)", ARL_CORE | ARL_PURE,
            "In a macro: expr, with each use of the symbol in it made to mean the variable of that "
            "name that the macro's template binds.\n"
            "@examples\n"
            "(defmacro with-it (value form) `(let ((it ,value)) ,(capture 'it form)))\n"
            "(with-it 3 (* it it)) ; => 9") {
    ArlValue symbol = arl_intern_string(arl_arg_name(call, 0));
    if (arl_expansion == 0) {
        return call->args[1];
    }
    arl_has_captured = true;
    Capture capture = {.twin = arl_new_stand_in(symbol, NULL)};
    return capture_in(&capture, call->args[1], ARL_UNBOUND, false);
}

ARL_BUILTIN(skip_gensyms, "(%skip-gensyms count)", ARL_PRIVATE,
            "Keep gensym from giving the symbols that a program's macros gave ahead of time.") {
    arl_advance_counter(&arl_name_counters.gensym, arl_arg_double(call, 0, 0));
    return ARL_NIL;
}
