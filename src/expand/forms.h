// The shapes of the special forms, as both the expander and hygiene need to know them.

#ifndef ARL_EXPAND_FORMS_H
#define ARL_EXPAND_FORMS_H

#include "core/syntax.h"

typedef enum {
    ARL_FORM_CALL, // not special
    ARL_FORM_QUOTE,
    ARL_FORM_QUASIQUOTE,
    ARL_FORM_IF,
    ARL_FORM_BEGIN,
    ARL_FORM_AND,
    ARL_FORM_OR,
    ARL_FORM_WHILE,
    ARL_FORM_DELAY,
    ARL_FORM_DEFINE,
    ARL_FORM_SET,
    ARL_FORM_LAMBDA,
    ARL_FORM_DEFMACRO,
    ARL_FORM_LOOP,
    ARL_FORM_RECUR,
    ARL_FORM_MODULE,
    ARL_FORM_IMPORT,
    ARL_FORM_IMPORT_RUNTIME,
    // The jumps, which are special only while the program leaves their names alone.
    ARL_FORM_BREAK,
    ARL_FORM_NEXT,
    ARL_FORM_RETURN,
    ARL_FORM_KINDS
} ArlFormKind;

// The kind of a call with this head, going by its name.
ArlFormKind arl_kind_of_head(ArlValue head);
static inline bool arl_is_always_special(ArlFormKind kind) {
    return kind != ARL_FORM_CALL && kind < ARL_FORM_BREAK;
}
// Signals an error if a special form is malformed. It does not look into the expressions.
void arl_check_shape(ArlFormKind kind, ArlValue form, ArlPosition position);

// These two leave the list as it is, where arl_list_length and arl_list_ref may compact it.
int arl_count_elements(ArlValue list);
// The tail that starts with the element at an index from 0.
ArlValue arl_tail_at(ArlValue list, int index);
static inline ArlValue arl_element_at(ArlValue list, int index) {
    return arl_car(arl_tail_at(list, index));
}
static inline ArlPosition arl_position_or(ArlPosition position, ArlPosition fallback) {
    return position.file ? position : fallback;
}
// Where the first element of a tail stands.
ArlPosition arl_element_position(ArlValue tail, ArlPosition fallback);

// A call as the reader would give it: without attributes, and with keywords in place of names.
ArlValue arl_call_as_written(ArlValue call);
// The index from which a bare symbol in this call is a name and no variable, as in m/x and p::n.
int arl_first_name_index(ArlValue call);

// Whether a parameter is (pattern p [default]), and not (name default).
bool arl_is_pattern_parameter(ArlValue parameter);
// The symbols that a symbol or a pattern binds, as a list. Checks the pattern to its full depth.
ArlValue arl_bound_symbols(ArlValue target, ArlPosition position);

// What a part of a template is, at a depth of `*depth` quasiquotes. Moves the depth to that of the
// part's own elements.
typedef enum { ARL_PART_CONSTANT, ARL_PART_UNQUOTE, ARL_PART_SPLICE } ArlTemplatePart;
ArlTemplatePart arl_enter_template_part(ArlValue part, int *depth);

#endif
