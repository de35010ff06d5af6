// Follows the summaries from top-level code to all that it may run.

#include "engine/arc/planner.h"
#include "ir/ir.h"

bool arl_arc_is_reached(const ArcPlan *plan, ArlValue symbol) {
    const ArcName *name = arl_map_get(&plan->names, symbol);
    return name && name->is_reached;
}

// Then any definition can be found by its name.
static bool reaches_all(void) {
    return (arl_arc_planner->effects & (ARL_LOOKS_UP | ARL_COMPILES)) != 0;
}

static void reach_definitions(const ArcName *name) {
    for (const ArcDefinition *each = name->latest; each; each = each->earlier) {
        arl_arc_reach(each->summary);
    }
}

void arl_arc_reach_effects(uint32_t effects) {
    bool has_reached_all = reaches_all();
    arl_arc_planner->effects |= effects;
    if (!has_reached_all && reaches_all()) {
        IR_EACH(name, arl_arc_planner->names) {
            reach_definitions(*name);
        }
    }
}

static void reach_value(ArcName *name) {
    if (name->latest) {
        arl_arc_planner->has_loose_macros |= name->latest->kind == ARC_DEFINES_MACRO;
    } else if (name->entry.kind == ARC_ENTRY_MACRO || name->symbol == ARL_SYMBOL("annotate")) {
        arl_arc_planner->has_loose_macros = true;
    } else if (name->entry.function) {
        arl_arc_reach_effects(name->entry.function->procedure->flags);
    }
}

static void reach_name(ArcName *name) {
    if (!name->is_reached) {
        name->is_reached = true;
        reach_definitions(name);
    }
}

void arl_arc_reach(ArcSummary *summary) {
    if (summary->is_reached) {
        return;
    }
    arl_check_stack();
    summary->is_reached = true;
    IR_EACH(mention, summary->mentions) {
        reach_value(mention->name);
        reach_name(mention->name);
    }
    IR_EACH(name, summary->tested) {
        reach_name(*name);
    }
    IR_EACH(name, summary->assigned) {
        (*name)->is_changed = true;
    }
}

void arl_arc_define(ArcName *name, ArcDefinitionKind kind, ArlValue forms) {
    ArcDefinition *definition = ARL_NEW(ArcDefinition);
    *definition = (ArcDefinition){.kind = kind,
                                  .time = ++arl_arc_planner->time,
                                  .form = arl_arc_car(forms),
                                  .summary = arl_arc_summarize(forms),
                                  .earlier = name->latest};
    if (kind == ARC_DEFINES_VALUE) {
        arl_arc_reach(definition->summary);
    }
    name->latest = definition;
    arl_arc_count_assignment(name);
    if (name->is_reached) {
        reach_value(name);
    }
    if (name->is_reached || reaches_all()) {
        arl_arc_reach(definition->summary);
    }
}
