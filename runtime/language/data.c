// Arl's builtins on lists, truth, promises and the text of a form.

#include "core/builtin.h"
#include "core/syntax.h"

enum { CORE = ARL_CORE | ARL_PURE };

ARL_BUILTIN(car, "(car lst)", CORE,
            "The first element of a list, call or pair; #nil for anything else.\n"
            "@examples (car '(a b)) ; => a\n"
            "@seealso cdr, cons") {
    return arl_car(call->args[0]);
}

ARL_BUILTIN(cdr, "(cdr lst)", CORE,
            "What follows the first element of a list, call or pair; () for anything else.\n"
            "@examples (cdr '(a b c)) ; => (b c)\n"
            "@seealso car, cons") {
    return arl_cdr(call->args[0]);
}

ARL_BUILTIN(cons, "(cons item lst)", CORE,
            "A list or call with item in front. With any other tail it makes a pair.\n"
            "@examples (cons 1 (list 2 3)) ; => (1 2 3)\n"
            "(cons 1 2) ; => (1 . 2)\n"
            "@seealso car, cdr, pair?") {
    return arl_cons(call->args[0], call->args[1]);
}

ARL_BUILTIN(pair_p, "(pair? x)", CORE,
            "Whether x is a dotted pair. A list is not.\n"
            "@examples (pair? (cons 1 2)) ; => #t") {
    return arl_bool(arl_is_pair(call->args[0]));
}

ARL_BUILTIN(not, "(not x)", CORE,
            "#t if x is #f, #nil or zero; otherwise #f.\n"
            "@examples (not 0) ; => #t") {
    return arl_bool(!arl_is_truthy(call->args[0]));
}

ARL_BUILTIN(_as_list, "(_as-list x)", CORE,
            "The elements of a list, call, vector or chain of pairs, as a list.\n"
            "@examples (_as-list (c 1 2)) ; => (1 2)") {
    return arl_as_list(call->args[0]);
}

ARL_BUILTIN(read, "(read source)", CORE,
            "The first form in a string, unevaluated, or #nil if it has none.\n"
            "@examples (read \"(+ 1 2)\") ; => (+ 1 2)\n"
            "@seealso write, eval") {
    const ArlVector *source = arl_is_viewable(call->args[0]) ? arl_view(call->args[0]) : NULL;
    if (source == NULL || arl_vector_type(source) != ARL_TYPE_CHARACTER || arl_size(source) != 1) {
        arl_arg_error(call, 0, "a string");
    }
    ArlValue text = source->values[0];
    return arl_car(arl_read_all(arl_text(text), arl_text_length(text), "<read>"));
}

ARL_BUILTIN(write, "(write expr)", CORE,
            "The text of a value in Arl's syntax, which read takes back.\n"
            "@examples (write '(f 1L)) ; => \"(f 1L)\"\n"
            "@seealso read") {
    return arl_string(arl_write(call->args[0]));
}

ARL_BUILTIN(force, "(force x)", CORE,
            "The value of a promise, computed the first time; any other value as it is.\n"
            "@examples (force (delay (+ 1 2))) ; => 3\n"
            "@seealso delay, promise?, promise-expr") {
    return arl_force(call->args[0]);
}

ARL_BUILTIN(promise_p, "(promise? x)", CORE,
            "Whether x was made by delay.\n"
            "@examples (promise? (delay 1)) ; => #t") {
    return arl_bool(arl_has_type(call->args[0], ARL_TYPE_PROMISE));
}

ARL_BUILTIN(promise_expr, "(promise-expr p)", CORE,
            "The form that a promise delays, as it was written.\n"
            "@examples (promise-expr (delay (+ 1 2))) ; => (+ 1 2)") {
    if (!arl_has_type(call->args[0], ARL_TYPE_PROMISE)) {
        arl_arg_error(call, 0, "a promise");
    }
    return ((const ArlPromise *)call->args[0])->expression;
}
