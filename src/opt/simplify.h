// What the files of the simplifier share. It keeps the counts of the census true as it rewrites, so
// that one rewrite can build on another within a round.

#ifndef ARL_OPT_SIMPLIFY_H
#define ARL_OPT_SIMPLIFY_H

#include "opt/passes.h"

typedef enum { FOR_VALUE, FOR_TEST, FOR_EFFECT } Purpose;

typedef struct {
    IrUnit *unit;
    IrFunction *function;
    bool inlines;
    bool has_changed;
    int loop_depth;
    int inline_depth;
} Simplifier;

// simplify.c
IrNode *arl_simplify_node(Simplifier *simplifier, IrNode *node, Purpose purpose);
void arl_simplify_function(Simplifier *simplifier, IrFunction *function);
// Takes the uses in a node that is being dropped out of the counts.
void arl_forget(IrNode *node);
// Whether the node can be evaluated at any time, any number of times.
bool arl_is_atom(const IrNode *node);

// sequences.c
IrNode *arl_simplify_sequence(Simplifier *simplifier, IrNode *node, Purpose purpose);

// direct_calls.c: the kids are simplified already.
IrNode *arl_simplify_call(Simplifier *simplifier, IrNode *call, Purpose purpose);

// Whether a builtin is cadr or one of its kin.
bool arl_is_accessor(ArlValue builtin);

// fold.c: likewise.
IrNode *arl_simplify_primitive(Simplifier *simplifier, IrNode *node, Purpose purpose);

// truth.c: likewise; null if there is nothing to do.
IrNode *arl_simplify_not_nil(IrNode *node);

// escapes.c: likewise, for a known call of ccc.
IrNode *arl_simplify_escape(Simplifier *simplifier, IrNode *call);

// replacements.c: likewise. The first gives null if there is nothing to do.
IrNode *arl_read_before_replacements(IrNode *node);
void arl_find_update(IrNode *store);

// inline.c
IrNode *arl_inline_call(Simplifier *simplifier, IrNode *call, Purpose purpose);
// Declarations of the parameters, and then a copy of the body.
IrNode *arl_expand_call(const IrNode *call, const IrFunction *function);
IrFunction *arl_clone_function(const IrFunction *function);
bool arl_is_worth_keeping_source(const IrFunction *function);

#endif
