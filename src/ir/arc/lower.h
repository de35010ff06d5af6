// Lowering for Arc: from its core forms (expand/arc.h) to the IR.
//
//   (fn (a (o b 1)) (if a (+ a b) (f b)))
//   => (lambda (a b0) (declare b (or-unbound b0 1)) (if (#not-nil a) (#arc+ a b) (call (global f)
//   b)))

#ifndef ARL_IR_ARC_LOWER_H
#define ARL_IR_ARC_LOWER_H

#include "arc/globals.h"
#include "engine/arc/plan.h"
#include "ir/ir.h"

// What any code at all may do, which is what a unit must expect if it does not hold the program.
enum { ARC_ANY_EFFECT = ARL_LOOKS_UP | ARL_COMPILES | ARL_CAPTURES | ARL_SPAWNS };

IrUnit *arl_arc_lower_form(ArlValue form, ArlPosition position);
// The unit is of use only if it turns out to have no more effects than these.
IrUnit *arl_arc_lower_plan(const ArcPlan *plan, uint32_t effects);

// A name of the library that is being compiled. Its entry has no function yet.
typedef struct {
    ArcEntry entry;
    ArlValue lambda;
} ArcExport;

IrUnit *arl_arc_lower_library(int count, const ArcExport *exports);
// Gives each function of an optimised unit the effects of what it mentions, and returns them all.
uint32_t arl_arc_find_effects(IrUnit *unit);

#endif
