// The order of the passes.

#include "opt/passes.h"

enum { MAX_ROUNDS = 8 };

// One rewrite exposes the next: a call becomes direct, then a jump, and then its function, no
// longer recursive, is inlined.
static void rewrite(IrUnit *unit) {
    bool has_changed = true;
    for (int round = 0; round < MAX_ROUNDS && has_changed; round++) {
        has_changed = arl_simplify_unit(unit, round > 0);
        arl_take_census(unit);
        if (round == 0 && !unit->keeps_calls) {
            arl_find_recursion(unit);
            arl_peel_base_cases(unit);
            arl_take_census(unit);
        }
        bool has_loops = false;
        IR_EACH(function, unit->functions) {
            has_loops |= arl_make_loops(*function);
        }
        if (has_loops) {
            arl_take_census(unit);
        }
        arl_find_recursion(unit);
        has_changed |= has_loops || round == 0;
    }
}

void arl_optimise(IrUnit *unit) {
    if (unit->kind == IR_UNIT_LIBRARY && !unit->arc) {
        arl_spread_effects(unit);
    }
    if (unit->is_open && !unit->is_unoptimised && !unit->arc) {
        arl_speculate(unit);
    }
    rewrite(unit);
    arl_convert_closures(unit);
    arl_plan_calls(unit);
    arl_track_ownership(unit);
    arl_find_numeric_parameters(unit);
    arl_infer_types(unit);
}
