// The expander: from a form as written to core forms, checked and free of macros.
//
//   (when (> n 0) (define t n))  =>  (if (> n 0) (begin (define t n)) #nil)
//
// Core forms are data, with their positions and annotations kept:
//
//   (quote d)  (quasiquote template)  (if test then [else])  (begin e...)  (and e...)  (or e...)
//   (while test e...)  (break)  (next)  (return [e])  (delay e written)
//   (define target e)  (set! target e)  (lambda parameters e...)  (defmacro name parameters e...)
//   (.__loop (name...) (e...) e...)  (.__recur e...)
//   (operator operand...), a symbol, or any other value as a constant
//
// The head of a special form is the interned symbol. A target is a symbol or a pattern. `written`
// is the delayed form before expansion. Parameters and templates keep their shape, with the
// defaults and the live unquotes expanded. A variable may be a stand-in (see ArlSymbol): unless a
// lambda or define around it binds that very stand-in, it means its name in its home.
// `.__loop` evaluates its values, binds the names in a new scope and runs its body; `.__recur` in
// tail position there binds them afresh and runs it again. The library's loop is made of them.

#ifndef ARL_EXPAND_EXPAND_H
#define ARL_EXPAND_EXPAND_H

#include "core/env.h"
#include "core/syntax.h"

// How a form uses a name that no lambda in it binds.
typedef enum {
    ARL_USE_VALUE,
    ARL_USE_OPERATOR, // as the head of a call, whether of a function or of a macro
    ARL_USE_SET,
    ARL_USE_DEFINE,  // outside any lambda
    ARL_USE_DEFMACRO // likewise
} ArlUse;

// Hears of each use before the expander acts on it. `env` is where the name is looked up.
typedef struct ArlUseListener {
    void (*hear)(struct ArlUseListener *self, ArlUse use, ArlEnv *env, ArlValue symbol);
} ArlUseListener;

// An expansion whose macro uses nest deeper than this is taken never to end.
enum { ARL_MAX_MACRO_DEPTH = 10000 };

// Expands a form that is to run in `env`. `import` and `module` are errors in here: the top level
// takes them first. The listener may be null. Finding a macro forces no postponed binding.
ArlValue arl_expand(ArlValue form, ArlEnv *env, ArlUseListener *listener);
// Expands the outermost form until it is no macro call.
ArlValue arl_expand_head(ArlValue form, ArlEnv *env, ArlUseListener *listener);
// The builtin macroexpand. With a negative depth, expands the whole form, without checking it.
ArlValue arl_macroexpand(ArlValue form, ArlEnv *env, int depth);

// The parts of a parameter list, checked.
typedef struct {
    ArlValue target; // a symbol or a pattern
    bool is_pattern;
    ArlValue default_value; // a form, or ARL_UNBOUND
} ArlFormal;

typedef struct {
    int count; // with the rest parameter, which is last
    bool has_rest;
    ArlFormal *items;
} ArlFormals;

ArlFormals arl_parse_formals(ArlValue parameters, ArlPosition position);
// As docs show them: "(name a [b 2] rest...)".
const char *arl_formals_usage(const char *name, ArlFormals formals);

// One level of a pattern, checked: (a (b c) . d) has the parts a and (b c), and the rest d.
typedef struct {
    int count;
    ArlValue *parts;
    ArlValue rest; // ARL_UNBOUND if there is no dot
} ArlPattern;

ArlPattern arl_parse_pattern(ArlValue pattern, ArlPosition position);

// The doc text for a core define or defmacro: its annotation, with the default @signature added if
// it defines a lambda or macro and gives none. Null if it has no annotation.
const char *arl_definition_doc(ArlValue form);

#endif
