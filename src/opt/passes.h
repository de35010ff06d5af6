// The passes over the IR. opt/optimise.c runs them in order; each has a file that says what it
// does.

#ifndef ARL_OPT_PASSES_H
#define ARL_OPT_PASSES_H

#include "ir/primitive.h"

// Rewrites a unit that has been through arl_find_early_reads, and annotates it for the emitter.
void arl_optimise(IrUnit *unit);

void arl_take_census(IrUnit *unit);
// Counts within one function, and leaves the unit's lists alone.
void arl_count_function(IrFunction *function);
void arl_find_early_reads(IrUnit *unit);
bool arl_is_seen_by_name(const IrUnit *unit, const IrGlobal *global);
// Gives whether anything changed.
bool arl_simplify_unit(IrUnit *unit, bool inlines);
void arl_speculate(IrUnit *unit);
void arl_peel_base_cases(IrUnit *unit);
void arl_mark_tails(IrFunction *function);
bool arl_make_loops(IrFunction *function);
void arl_find_recursion(IrUnit *unit);
void arl_spread_effects(IrUnit *unit);
void arl_find_tail_cycles(IrUnit *unit);
void arl_convert_closures(IrUnit *unit);
void arl_plan_calls(IrUnit *unit);
void arl_track_ownership(IrUnit *unit);
void arl_confirm_moves(IrFunction *function);
void arl_find_numeric_parameters(IrUnit *unit);
void arl_infer_types(IrUnit *unit);
// Of a unit that has been optimised.
bool arl_may_call_by_name(const IrUnit *unit);
bool arl_may_reach_r(const IrUnit *unit);

// For the passes and the emitter.

// Calls `visit` on a node and all below it, parents first. It does not enter lambdas.
void arl_ir_walk(IrNode *node, void (*visit)(IrNode *node, void *context), void *context);
// The index of the first operand among a node's kids: a guarded primitive has its operator first.
static inline int arl_first_operand(const IrNode *node) {
    return node->kind == IR_CALL ? 1 : 0;
}
// The function of this unit that a known call runs, or null if it is in the compiled library.
static inline IrFunction *arl_callee(const IrNode *call) {
    IrFunction *function = arl_ir_known_function(call->kids[0]);
    return function->external ? NULL : function;
}
// Whether a call that is no known call of this unit may give ARL_PENDING.
bool arl_may_be_pending(const IrNode *call);
// The version that a function's closures run; it exists if the function escapes.
IrVersion *arl_entry_version(const IrFunction *function);
bool arl_returns_double(const IrVersion *version);
IrType arl_variable_type(const IrVersion *version, const IrVariable *variable);

#endif
