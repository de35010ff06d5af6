#include "expand/habits.h"
#include "core/advice.h"
#include "core/buffer.h"
#include "expand/forms.h"

const char *arl_definition_hint(ArlValue target) {
    if (!(arl_is_call(target) || arl_is_pair(target)) || !arl_is_symbol(arl_car(target))) {
        return NULL;
    }
    ArlValue rest = arl_cdr(target);
    const char *parameters = arl_is_symbol(rest) ? arl_format("(. %s)", arl_symbol_text(rest))
                             : arl_is_null(rest)
                                 ? "()"
                                 : arl_form_text(arl_is_list(rest) ? arl_as_call(rest) : rest);
    return arl_format("%s is a pattern here; a function is (define %s (lambda %s ...))",
                      arl_form_text(target), arl_symbol_text(arl_car(target)), parameters);
}

// The reader takes [a b] for the two names [a and b].
static const char *bracket_hint(ArlValue elements) {
    ARL_EACH_TAIL(rest, arl_is_list(elements) ? elements : ARL_EMPTY) {
        if (arl_is_symbol(arl_car(rest)) && arl_symbol_text(arl_car(rest))[0] == '[') {
            return arl_habit_hint("[");
        }
    }
    return NULL;
}

const char *arl_form_hint(ArlValue form) {
    ArlValue first = arl_element_at(form, 1);
    const char *hint = bracket_hint(arl_cdr(form));
    hint = hint ? hint : bracket_hint(first);
    if (hint) {
        return hint;
    }
    if (arl_is_form(form, "let") && arl_is_symbol(first)) {
        return arl_format("there is no named let; write (letrec ((%s (lambda (name...) body...))) "
                          "(%s value...)), or use loop and recur from the module looping",
                          arl_symbol_text(first), arl_symbol_text(first));
    }
    if (arl_is_form(form, "lambda") && arl_is_symbol(first)) {
        return arl_format("to take all the arguments as a list, write (lambda (. %s) ...)",
                          arl_symbol_text(first));
    }
    if (arl_is_form(form, "defmacro") && arl_is_call(first)) {
        return "the name stands before the parameters: (defmacro name (parameter...) body...)";
    }
    if (arl_is_form(form, "if") && arl_count_elements(form) > 4) {
        return "if takes no word else; group the forms of a branch with begin, or use cond";
    }
    return arl_is_form(form, "define") && arl_count_elements(form) > 3 ? arl_definition_hint(first)
                                                                       : NULL;
}
