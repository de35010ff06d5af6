// Runs lowering and the passes on Arc.

#include "engine/arc/compile.h"
#include "expand/arc.h"
#include "ir/arc/lower.h"
#include "opt/passes.h"

ArlValue arl_arc_run_core_form(ArlValue form, ArlPosition position) {
    return arl_run_unit(arl_arc_lower_form(form, position));
}

// To mention one of the last two is enough to change what later forms expand to.
void arl_arc_note_changes(IrUnit *unit) {
    arl_take_census(unit);
    IR_EACH(global, unit->globals) {
        ArlValue symbol = arl_intern_string((*global)->name);
        if ((*global)->writes > 0 || symbol == ARL_SYMBOL("setter") ||
            symbol == ARL_SYMBOL("declare")) {
            arl_arc_note_unplanned_change(symbol);
        }
    }
}

ArlValue arl_arc_eval(ArlValue form, ArlPosition position) {
    if (arl_arc_stand_in) {
        arl_trip_guard("it calls eval");
    }
    ArlValue core_form = arl_arc_expand(form, position);
    if (arl_arc_is_symbol(core_form)) {
        return arl_arc_look_up(core_form, arl_site_of(position));
    }
    if (arl_arc_is_form(core_form, ARL_SYMBOL("quote"))) {
        return arl_arc_second(core_form);
    }
    if (!arl_arc_is_cons(core_form)) {
        return arl_arc_is_string(core_form) ? arl_arc_copy_string(core_form) : core_form;
    }
    IrUnit *unit = arl_arc_lower_form(core_form, position);
    arl_arc_note_changes(unit);
    return arl_run_unit(unit);
}

void arl_arc_link_compiler(void) {
    arl_arc_evaluator = arl_arc_eval;
}

// What a program can do shows only once it is optimised, and decides how it must be lowered.
IrUnit *arl_arc_optimised_program(const ArcPlan *plan, bool keeps_calls) {
    for (uint32_t assumed = plan->compiles ? ARC_ANY_EFFECT : 0;;) {
        IrUnit *unit = arl_arc_lower_plan(plan, assumed);
        unit->keeps_calls = keeps_calls;
        arl_find_early_reads(unit);
        arl_optimise(unit);
        uint32_t found = arl_arc_find_effects(unit) & ARC_ANY_EFFECT;
        if ((found & ~assumed) == 0) {
            return unit;
        }
        assumed |= found & ARL_COMPILES ? ARC_ANY_EFFECT : found;
    }
}
