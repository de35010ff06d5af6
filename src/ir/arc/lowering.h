// What the files of Arc's lowering share.

#ifndef ARL_IR_ARC_LOWERING_H
#define ARL_IR_ARC_LOWERING_H

#include "expand/arc.h"
#include "ir/arc/lower.h"
#include "ir/primitive.h"

typedef struct ArcLocal {
    ArlValue symbol;
    IrVariable *variable;
    const struct ArcLocal *outer;
} ArcLocal;

// What a name means until the program assigns it.
typedef struct {
    ArcEntryKind kind;
    IrFunction *function; // null if it means nothing
} ArcMeaning;

typedef struct {
    IrUnit *unit;
    const ArcPlan *plan; // null unless the unit is a program
    bool is_sealed;      // library code: its names mean what they mean now, and it has no positions
    ArlMap meanings;
    const ArcLocal *locals;
    bool is_in_function;
    ArlPosition position;
    int hint_count;
} ArcLowering;

// forms.c
IrNode *arl_arc_lower(ArcLowering *lowering, ArlValue form);
// The first element of a form's tail, at its own position.
IrNode *arl_arc_lower_first(ArcLowering *lowering, ArlValue tail);
IrNode *arl_arc_lower_body(ArcLowering *lowering, ArlValue forms);
IrPosition arl_arc_position(const ArcLowering *lowering);

// functions.c
// Fills in a function from an `fn` form.
void arl_arc_lower_function(ArcLowering *lowering, IrFunction *function, ArlValue form);
// The value of the first element of a tail, which gets this name if it is a function or a macro.
IrNode *arl_arc_lower_named(ArcLowering *lowering, ArlValue tail, ArlValue name);
IrNode *arl_arc_lower_lambda(ArcLowering *lowering, ArlValue form, ArlValue name);
// A call of an `fn` form as a scope of the current function; null if the call would fail.
IrNode *arl_arc_lower_applied(ArcLowering *lowering, ArlValue form);

// names.c
ArcMeaning arl_arc_meaning(ArcLowering *lowering, ArlValue symbol);
IrVariable *arl_arc_find_local(const ArcLowering *lowering, ArlValue symbol);
// Whether a global is sure to keep its first meaning.
bool arl_arc_is_fixed(const ArcLowering *lowering, ArlValue symbol);
IrNode *arl_arc_global_node(ArcLowering *lowering, IrKind kind, ArlValue symbol, IrNode *value);
IrNode *arl_arc_lower_reference(ArcLowering *lowering, ArlValue symbol);
IrNode *arl_arc_lower_assignment(ArcLowering *lowering, ArlValue symbol, IrNode *value);
// The test of whether a global is set, in a program that keeps no names.
IrNode *arl_arc_lower_is_set(ArcLowering *lowering, ArlValue symbol);

// primitives.c
// Null if there is none of this name.
IrNode *arl_arc_primitive(const char *name, IrPosition position, int count, IrNode *const *kids);
#define ARC_NODE(name, position, ...)                                                              \
    arl_arc_primitive(name, position, (int)(sizeof((IrNode *[]){__VA_ARGS__}) / sizeof(IrNode *)), \
                      (IrNode *[]){__VA_ARGS__})
IrNode *arl_arc_list_node(int count, IrNode *const *items);
// From a value to a test, and back.
IrNode *arl_arc_test_of(IrNode *value);
IrNode *arl_arc_value_of(IrNode *test);

// in_place.c: a call of a global, emitted in place as far as that can be.
IrNode *arl_arc_lower_global_call(ArcLowering *lowering, ArlValue symbol, const IrNodes *operands);
// The same for a call that has turned out to be of the primitive or library function of this name.
IrNode *arl_arc_call_in_place(const char *name, IrPosition position, const IrNodes *operands);

// fold.c
IrNode *arl_arc_fold(IrNode *node);

#endif
