// The back half of the compiler for Arc, in one call each.

#ifndef ARL_ENGINE_ARC_COMPILE_H
#define ARL_ENGINE_ARC_COMPILE_H

#include "engine/arc/plan.h"
#include "engine/compile.h"

// These compile a form in memory, with every name bound late, and run it. They may give
// ARL_PENDING. The second expands it first.
ArlValue arl_arc_run_core_form(ArlValue form, ArlPosition position);
ArlValue arl_arc_eval(ArlValue form, ArlPosition position);
// Comes before running a form that no plan holds. It takes the census of the unit.
void arl_arc_note_changes(IrUnit *unit);

// The unit of a whole program, ready for the emitter. With `keeps_calls`, its own functions are not
// inlined.
IrUnit *arl_arc_optimised_program(const ArcPlan *plan, bool keeps_calls);

#endif
