// Lowering: from core forms to the IR, with every name resolved.
//
//   (lambda (x) (if x (define y 1)) y)
//   => (lambda (x) (declare y) (if x (write y 1) #nil) (or-unbound y (look-up y)))

#ifndef ARL_IR_LOWER_H
#define ARL_IR_LOWER_H

#include "engine/compile.h"
#include "ir/ir.h"

IrUnit *arl_lower_form(ArlValue form, ArlEnv *env);
// `effects` are those that an earlier attempt found the program to have. If the unit comes back
// with more, and arl_ir_should_open says so, it is of no use and must be lowered again.
IrUnit *arl_lower_plan(const ArlPlan *plan, uint32_t effects);
// For warnings: as if the program were closed, and with the bodies of its macros.
IrUnit *arl_lower_plan_to_check(const ArlPlan *plan);
bool arl_ir_should_open(const IrUnit *unit);
IrUnit *arl_lower_library(int count, const ArlLibrarySource *modules);
// Gives a compiled library function the body that it keeps for inlining, if it keeps one.
void arl_lower_external(IrUnit *unit, IrFunction *function);

// The flags of a builtin or library function.
uint32_t arl_effects_of(ArlValue function);
// The parameter of a builtin that takes a function or its name, or -1.
int arl_function_parameter(ArlValue builtin);

#endif
