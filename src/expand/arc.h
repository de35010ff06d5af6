// Arc's expander: from a form as written to core forms, checked and free of macros and special
// syntax.
//
//   (when a.b (pr c))  =>  (if (a b) ((fn () (pr c))) nil)
//
// Core forms are Arc's own data, and each cons of their code is located:
//
//   (quote d)  (quasiquote template)  (if test then else)  (fn parameters e...)  (assign name e)
//   (operator operand...), a symbol, a string, or any other value as a constant
//
// Parameters and templates keep their shape, with the defaults and the live unquotes expanded.

#ifndef ARL_EXPAND_ARC_H
#define ARL_EXPAND_ARC_H

#include "arc/value.h"
#include "core/syntax.h"

// `position` serves for whatever has none of its own.
ArlValue arl_arc_expand(ArlValue form, ArlPosition position);

static inline bool arl_arc_is_form(ArlValue form, ArlValue head) {
    return arl_arc_is_cons(form) && arl_arc_car(form) == head;
}
static inline ArlValue arl_arc_second(ArlValue form) {
    return arl_arc_car(arl_arc_cdr(form));
}
static inline ArlValue arl_arc_after_second(ArlValue form) {
    return arl_arc_cdr(arl_arc_cdr(form));
}
static inline ArlValue arl_arc_third(ArlValue form) {
    return arl_arc_car(arl_arc_after_second(form));
}
// The number of conses along its cdrs.
int arl_arc_form_length(ArlValue form);
// The symbol in (quote symbol), other than nil and t; or ARL_UNBOUND.
ArlValue arl_arc_quoted_name(ArlValue form);
// The `fn` form in (annotate 'mac (fn ...)), or ARL_UNBOUND.
ArlValue arl_arc_transformer_in(ArlValue form);
// Takes the first of `forms`, and adds the parts of ((fn () part...)), at any depth, or else that
// form. Each is added as a list that starts with it.
typedef ARL_ARRAY(ArlValue) ArcForms;
void arl_arc_flatten(ArcForms *parts, ArlValue forms);
// Whether an item of a parameter list is (o name [default]).
bool arl_arc_is_optional(ArlValue parameter);

// What a cons of a template is to the quasiquote around it.
typedef enum { ARC_PLAIN, ARC_NESTED, ARC_UNQUOTE, ARC_SPLICE } ArcTemplateKind;

ArcTemplateKind arl_arc_template_kind(ArlValue template);
// The level of nesting inside it; at 0 stands code.
static inline int arl_arc_inner_level(ArcTemplateKind kind, int level) {
    return kind == ARC_PLAIN ? level : kind == ARC_NESTED ? level + 1 : level - 1;
}

typedef struct {
    int fewest;
    int count; // without the rest parameter
    bool has_rest;
    bool is_plain; // every parameter is a name
} ArcArity;

ArcArity arl_arc_arity(ArlValue parameters);

#endif
