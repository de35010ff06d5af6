// The type tests that the compiler inlines, and those that no base function makes.

#include "core/handle.h"
#include "language/library/library.h"

ARL_BUILTIN(library_is_null, "(%null? x)", ARL_PRIMITIVE,
            "Whether x is #nil or the empty list.\n"
            "@examples (null? (list)) ; => #t\n"
            "(null? 0) ; => #f") {
    return arl_bool(arl_is_null(call->args[0]));
}

ARL_BUILTIN(library_is_number, "(%number? x)", ARL_PRIMITIVE,
            "Whether x holds integers, doubles or complex numbers.\n"
            "@examples (number? 2.5) ; => #t\n"
            "(number? \"2.5\") ; => #f") {
    ArlValue x = call->args[0];
    ArlType type = arl_type_of(x);
    if (type < ARL_TYPE_INTEGER || type > ARL_TYPE_COMPLEX) {
        return ARL_FALSE;
    }
    return arl_bool(!arl_attributes(x) ||
                    !(arl_inherits(x, "factor") || arl_inherits(x, "Date") ||
                      arl_inherits(x, "POSIXt") || arl_inherits(x, "difftime")));
}

ARL_BUILTIN(library_is_symbol, "(%symbol? x)", ARL_PRIMITIVE,
            "Whether x is a symbol.\n"
            "@examples (symbol? 'pear) ; => #t\n"
            "(symbol? \"pear\") ; => #f") {
    return arl_bool(arl_is_symbol(call->args[0]));
}

ARL_BUILTIN(library_is_list, "(%list? x)", ARL_PRIMITIVE,
            "Whether x is a list or a quoted call. #nil and pairs are neither.\n"
            "@examples (list? '(a b)) ; => #t\n"
            "(list? #nil) ; => #f") {
    return arl_bool(arl_is_list(call->args[0]));
}

ARL_BUILTIN(library_is_string, "(%string? x)", ARL_PRIMITIVE,
            "Whether x is a character vector of any length, or a keyword.\n"
            "@examples (string? \"pear\") ; => #t\n"
            "(string? 'pear) ; => #f") {
    return arl_bool(arl_type_of(call->args[0]) == ARL_TYPE_CHARACTER);
}

ARL_BUILTIN(library_is_function, "(%fn? x)", ARL_PRIMITIVE,
            "Whether x is a function.\n"
            "@examples (fn? cons) ; => #t\n"
            "(fn? 'cons) ; => #f") {
    return arl_bool(arl_is_function(call->args[0]));
}

ARL_BUILTIN(library_is_true, "(%true? x)", ARL_PRIMITIVE,
            "Whether x is #t itself, and not just truthy.\n"
            "@examples (true? (< 1 2)) ; => #t\n"
            "(true? 1) ; => #f") {
    return arl_bool(call->args[0] == ARL_TRUE);
}

ARL_BUILTIN(library_is_macro, "(%macro-value? x)", ARL_PRIMITIVE,
            "Whether x is the value that a macro's name is bound to.") {
    return arl_bool(arl_is_macro(call->args[0]));
}

ARL_BUILTIN(library_is_handle, "(%handle? x)", ARL_PRIMITIVE,
            "Whether x is a value of R's or Arc's that has no form in Arl.") {
    return arl_bool(arl_is_handle(call->args[0]));
}

ARL_BUILTIN(library_is_classed, "(%classed? x)", ARL_PRIMITIVE,
            "Whether x has a class attribute.") {
    return arl_bool(arl_attribute(call->args[0], ARL_SYMBOL("class")) != ARL_NIL);
}
