// What can be asked of Arc's core forms.

#include "expand/arc.h"

int arl_arc_form_length(ArlValue form) {
    int length = 0;
    ARC_EACH_TAIL(rest, form) {
        length++;
    }
    return length;
}

ArlValue arl_arc_quoted_name(ArlValue form) {
    bool is_quoted = arl_arc_is_form(form, ARL_SYMBOL("quote"));
    return is_quoted && arl_is_symbol(arl_arc_second(form)) ? arl_arc_second(form) : ARL_UNBOUND;
}

ArlValue arl_arc_transformer_in(ArlValue form) {
    bool is_macro = arl_arc_is_form(form, ARL_SYMBOL("annotate")) &&
                    arl_arc_form_length(form) == 3 &&
                    arl_arc_quoted_name(arl_arc_second(form)) == ARL_SYMBOL("mac") &&
                    arl_arc_is_form(arl_arc_third(form), ARL_SYMBOL("fn"));
    return is_macro ? arl_arc_third(form) : ARL_UNBOUND;
}

void arl_arc_flatten(ArcForms *parts, ArlValue forms) {
    arl_check_stack();
    ArlValue form = arl_arc_car(forms);
    if (!arl_arc_is_cons(form) || arl_arc_cdr(form) != ARC_NIL ||
        !arl_arc_is_form(arl_arc_car(form), ARL_SYMBOL("fn")) ||
        arl_arc_second(arl_arc_car(form)) != ARC_NIL) {
        ARL_PUSH(*parts, forms);
        return;
    }
    ARC_EACH_TAIL(rest, arl_arc_after_second(arl_arc_car(form))) {
        arl_arc_flatten(parts, rest);
    }
}

bool arl_arc_is_optional(ArlValue parameter) {
    return arl_arc_is_form(parameter, ARL_SYMBOL("o")) && arl_arc_is_cons(arl_arc_cdr(parameter));
}

ArcTemplateKind arl_arc_template_kind(ArlValue template) {
    ArlValue rest = arl_arc_is_cons(template) ? arl_arc_cdr(template) : ARC_NIL;
    if (!arl_arc_is_cons(rest) || arl_arc_cdr(rest) != ARC_NIL) {
        return ARC_PLAIN;
    }
    ArlValue head = arl_arc_car(template);
    return head == ARL_SYMBOL("unquote")            ? ARC_UNQUOTE
           : head == ARL_SYMBOL("unquote-splicing") ? ARC_SPLICE
           : head == ARL_SYMBOL("quasiquote")       ? ARC_NESTED
                                                    : ARC_PLAIN;
}

ArcArity arl_arc_arity(ArlValue parameters) {
    ArcArity arity = {.is_plain = true};
    for (; arl_arc_is_cons(parameters); parameters = arl_arc_cdr(parameters)) {
        ArlValue parameter = arl_arc_car(parameters);
        arity.count++;
        arity.fewest = arl_arc_is_optional(parameter) ? arity.fewest : arity.count;
        arity.is_plain &= parameter != ARC_NIL && arl_arc_is_symbol(parameter);
    }
    arity.has_rest = parameters != ARC_NIL;
    return arity;
}
