// Finds the globals that nothing sets, and the calls that give a function too few or too many
// arguments. It warns only of what must fail if it runs.

#include "arc/primitive.h"
#include "engine/arc/planner.h"
#include "ir/ir.h"

// False unless the name only ever means one function.
static bool find_arity(const ArcName *name, ArcArity *arity) {
    if (name->assignments == 1 && name->latest && name->latest->kind == ARC_DEFINES_FUNCTION &&
        !name->entry.function) {
        *arity = arl_arc_arity(arl_arc_second(name->latest->form));
        return true;
    }
    if (name->assignments > 0 || !name->entry.function || name->entry.kind != ARC_ENTRY_FUNCTION) {
        return false;
    }
    const ArlParameters *parameters = arl_parameters((ArlValue)name->entry.function);
    *arity = (ArcArity){parameters->fewest_plain, parameters->count, parameters->has_rest,
                        !(name->entry.function->procedure->flags & ARL_IGNORES_EXTRA)};
    return true;
}

static const char *problem_with(const ArcMention *mention) {
    const ArcName *name = mention->name;
    if (name->assignments == 0 && !name->entry.function) {
        return arl_format("the variable %s is undefined", arl_arc_describe(name->symbol));
    }
    ArcArity arity;
    int count = mention->operand_count;
    if (count == ARC_NO_CALL) {
        return NULL;
    }
    if (name->assignments == 1 && name->latest && name->latest->kind == ARC_DEFINES_MACRO &&
        !name->entry.function) {
        return arl_format("the macro %s is used before its definition",
                          arl_symbol_text(name->symbol));
    }
    return find_arity(name, &arity)
               ? arl_arc_count_problem(arl_symbol_text(name->symbol), arity.fewest,
                                       arity.is_plain && !arity.has_rest ? arity.count : -1, count)
               : NULL;
}

ArlWarnings arl_arc_warnings(void) {
    enum { MOST_HINTS = 50 };
    ArlWarnings warnings = {0};
    IR_EACH(summary, arl_arc_planner->summaries) {
        IR_EACH(mention, (*summary)->mentions) {
            const char *problem = mention->position.file ? problem_with(mention) : NULL;
            if (!problem) {
                continue;
            }
            const ArcName *name = mention->name;
            bool wants_hint =
                !name->assignments && !name->entry.function && warnings.count < MOST_HINTS;
            ArlValue others = arl_arc_planner->plan->assigned_names;
            ArlWarning warning = {.position = mention->position,
                                  .text = problem,
                                  .hint = wants_hint ? arl_arc_hint(name->symbol, others) : NULL};
            ARL_PUSH(warnings, warning);
        }
    }
    return arl_warnings_in_order(warnings);
}
