// What the parts of the expander share. expand.c walks a form, special.c knows the special forms,
// and macros.c finds and runs macros.

#ifndef ARL_EXPAND_EXPANDER_H
#define ARL_EXPAND_EXPANDER_H

#include "expand/expand.h"
#include "expand/forms.h"
#include "expand/locals.h"

typedef struct {
    ArlEnv *env;
    ArlUseListener *listener;
    // For macroexpand, whose result is source again: what is malformed or misplaced stays as it is.
    bool is_lenient;
    ArlLocals locals;
    // Each (break) or (next) outside a while, which is an error unless a later define makes it a
    // call.
    ArlFormBuilder stray_jumps;
} ArlExpander;

// Where a form stands.
typedef struct {
    ArlPosition position; // its own, or else the nearest that is known
    int macro_depth;      // how many macro steps it is the result of
    int macro_operands;   // how many operands those steps took
    int loop_count;       // of the variables of the innermost loop
    bool in_loop;
    bool is_loop_tail;
    bool in_while; // with no lambda between
    bool in_lambda;
    bool is_statement; // it runs before all that follows it in the innermost lambda
    bool is_operator;
} ArlFormPlace;

// The place of a form that is neither a statement nor in tail position, inside a form at `place`.
static inline ArlFormPlace arl_inner_place(ArlFormPlace place) {
    place.is_loop_tail = place.is_statement = place.is_operator = false;
    return place;
}

ArlValue arl_expand_at(ArlExpander *expander, ArlValue form, ArlFormPlace place);
ArlValue arl_expand_special(ArlExpander *expander, ArlFormKind kind, ArlValue form,
                            ArlFormPlace place);
// Expands the outermost form by up to `steps` macro steps, or with a negative number by all.
ArlValue arl_apply_macros(ArlExpander *expander, ArlValue form, ArlFormPlace *place, int steps);

// A core form so far: it has the position of `place`, the annotation of `form`, and this head.
ArlFormBuilder arl_begin_core_form(ArlValue head, ArlValue form, ArlFormPlace place);
// Adds an element in place of the first of `tail`.
void arl_add_element(ArlFormBuilder *core, ArlValue element, ArlValue tail, ArlFormPlace place);
// Adds the expansion of the first element of `tail`.
void arl_add_expanded(ArlExpander *expander, ArlFormBuilder *core, ArlValue tail,
                      ArlFormPlace place);

// Does nothing if there is no listener.
void arl_tell_listener(const ArlExpander *expander, ArlUse use, ArlEnv *env, ArlValue symbol);
// Tells the listener of a use, unless a lambda surely binds the name.
void arl_report_use(const ArlExpander *expander, ArlUse use, ArlValue symbol);
// What a core form holds for a variable.
ArlValue arl_expand_variable(const ArlExpander *expander, ArlUse use, ArlValue symbol);

#endif
