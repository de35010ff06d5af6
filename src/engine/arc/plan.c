// Plans an Arc program: reads and expands each form in turn, and records what running it would do.
// Macros run under the guard. When it trips, the form is deferred.

#include "arc/reader.h"
#include "engine/arc/planner.h"
#include "ir/ir.h"
#include <string.h>

ArcPlanner *arl_arc_planner;

// Pieces

static bool take_assignment(ArcPiece *piece) {
    if (!arl_arc_is_form(piece->form, ARL_SYMBOL("assign"))) {
        return false;
    }
    piece->name = arl_arc_second(piece->form);
    ArlValue forms = arl_arc_after_second(piece->form);
    ArlValue value = arl_arc_car(forms);
    ArcDefinitionKind kind =
        arl_arc_is_form(value, ARL_SYMBOL("fn")) ? ARC_DEFINES_FUNCTION : ARC_DEFINES_VALUE;
    if (arl_arc_calls_primitive(value, "annotate") && arl_arc_transformer_in(value)) {
        kind = ARC_DEFINES_MACRO;
        forms = arl_arc_after_second(value);
    }
    arl_arc_define(arl_arc_name(piece->name), kind, forms);
    piece->kind = kind == ARC_DEFINES_VALUE ? ARC_PIECE_CODE : ARC_PIECE_DEFINITION;
    return true;
}

static bool is_quoted(ArlValue form) {
    return form == ARC_NIL || form == ARC_T || arl_arc_is_form(form, ARL_SYMBOL("quote"));
}

static bool take_defining(ArcPiece *piece) {
    ArlValue form = piece->form;
    if (!arl_arc_calls_primitive(form, "%defining") || arl_arc_form_length(form) > 3 ||
        !arl_arc_quoted_name(arl_arc_second(form)) || !is_quoted(arl_arc_third(form))) {
        return false;
    }
    const ArcName *name = arl_arc_name(arl_arc_quoted_name(arl_arc_second(form)));
    if (name->is_changed) {
        return false;
    }
    piece->name = name->symbol;
    piece->kind = name->latest || name->entry.function ? ARC_PIECE_REDEFINING : ARC_PIECE_DEFINING;
    return true;
}

// (declare 'atstrings t)
static bool take_declaration(const ArcPiece *piece) {
    ArlValue form = piece->form;
    if (!arl_arc_calls_primitive(form, "declare") || arl_arc_form_length(form) != 3 ||
        arl_arc_quoted_name(arl_arc_second(form)) != ARL_SYMBOL("atstrings") ||
        !is_quoted(arl_arc_third(form))) {
        return false;
    }
    ArlValue value = arl_arc_third(form);
    arl_arc_planner->has_atstrings =
        (arl_arc_is_cons(value) ? arl_arc_second(value) : value) != ARC_NIL;
    return true;
}

// (sref setter (fn ...) 'name), which is what defset gives.
static bool take_setter(const ArcPiece *piece) {
    ArlValue form = piece->form;
    const ArcName *setter = arl_arc_name(ARL_SYMBOL("setter"));
    if (!arl_arc_calls_primitive(form, "sref") || arl_arc_form_length(form) != 4 ||
        arl_arc_second(form) != setter->symbol || !setter->entry.function || setter->assignments ||
        setter->is_reached) {
        return false;
    }
    ArlValue operands = arl_arc_after_second(form);
    ArlValue name = arl_arc_quoted_name(arl_arc_second(operands));
    if (name == ARL_UNBOUND || !arl_arc_is_form(arl_arc_car(operands), ARL_SYMBOL("fn"))) {
        return false;
    }
    arl_arc_add_setter(name, arl_arc_car(operands));
    arl_arc_reach(arl_arc_summarize(operands));
    return true;
}

static void add_pieces(ArcStep *step, ArlValue form, ArlPosition position) {
    ArlValue forms = arl_located_cons(ARL_ARC_CELL, form, ARC_NIL, ARC_NIL);
    arl_located(forms)->item_position = position;
    ArcForms parts = {0};
    arl_arc_flatten(&parts, forms);
    IR_EACH(part, parts) {
        ArcPiece piece = {ARC_PIECE_CODE, arl_arc_car(*part), arl_item_position(*part), ARC_NIL};
        if (!take_assignment(&piece) && !take_defining(&piece) && !take_declaration(&piece) &&
            !take_setter(&piece)) {
            arl_arc_reach(arl_arc_summarize(*part));
        }
        ARL_PUSH(step->pieces, piece);
    }
}

// Source forms

typedef struct {
    ArlValue form;
    ArlPosition position;
    const char *reason; // for deferring it, or null
} Expansion;

static ArlValue expand_guarded(void *context) {
    Expansion *expansion = context;
    expansion->form = arl_arc_expand(expansion->form, expansion->position);
    arl_arc_take_back_values();
    ArlValue unwritable = arl_arc_unwritable_in(expansion->form);
    if (unwritable != ARL_UNBOUND) {
        arl_trip_guard("its expansion holds %s, which exists only while the program runs",
                       arl_arc_describe(unwritable));
    }
    return ARC_NIL;
}

static ArlValue try_to_expand(void *context) {
    ((Expansion *)context)->reason = arl_guard(expand_guarded, context);
    return ARC_NIL;
}

// An error is certain only if the planner has seen all that came before it.
static void expand(Expansion *expansion) {
    ArlFailure failure;
    arl_arc_planner->forcing = NULL;
    arl_arc_planner->lent.count = 0;
    arl_attempt(try_to_expand, expansion, &failure);
    if (failure.condition == ARL_UNBOUND) {
        return;
    }
    if (!arl_arc_is_opaque()) {
        arl_state.site = failure.site;
        arl_raise(failure.condition);
    }
    expansion->reason = arl_format("it may need what only the running program defines (%s)",
                                   arl_condition_text(failure.condition));
}

static void plan_form(ArcStep *step, Expansion expansion) {
    ArcPlan *plan = arl_arc_planner->plan;
    step->operators = step->reads = ARC_NIL;
    step->is_checked = arl_arc_is_opaque();
    arl_arc_planner->step = step;
    ARL_PUSH(plan->steps, step);
    expand(&expansion);
    step->is_deferred = expansion.reason != NULL;
    plan->compiles |= step->is_checked || step->is_deferred;
    if (step->is_deferred) {
        ARL_PUSH(plan->deferrals, ((ArlDeferral){expansion.position, expansion.reason}));
        arl_arc_reach_effects(ARL_COMPILES);
    } else {
        add_pieces(step, expansion.form, expansion.position);
    }
}

// Programs

typedef struct {
    int count;
    const ArcSource *sources;
    bool must_be_closed;
    ArcSuspended outside;
} Program;

static bool has_given_up(const Program *program) {
    return program->must_be_closed && arl_arc_is_opaque();
}

static void plan_source(const Program *program, const ArcSource *source) {
    ArcReader reader =
        arl_arc_text_reader(source->text, strlen(source->text), (ArlPosition){source->name, 1, 1});
    while (!has_given_up(program)) {
        ArcStep *step = ARL_NEW(ArcStep);
        step->text = reader.at;
        step->text_position = reader.position;
        ArlValue form = arl_arc_read(&reader);
        if (form == ARL_UNBOUND) {
            return;
        }
        step->text_length = (size_t)(reader.at - step->text);
        plan_form(step, (Expansion){form, reader.start, NULL});
    }
}

void arl_arc_plan_source(const ArcSource *source) {
    plan_source(&(Program){0}, source);
}

static ArlValue plan_sources(void *context) {
    const Program *program = context;
    for (int i = 0; i < program->count; i++) {
        plan_source(program, &program->sources[i]);
    }
    ArcPlan *plan = arl_arc_planner->plan;
    plan->last_unique = arl_arc_last_unique;
    if (!program->must_be_closed && !arl_arc_is_opaque()) {
        plan->warnings = arl_arc_warnings();
    }
    return arl_arc_bool(!has_given_up(program));
}

ArcPlan *arl_arc_start_planning(const char *name, bool has_library, ArcSuspended *outside) {
    arl_arc_link_names(has_library);
    arl_arc_link_compiler();
    ArcPlan *plan = ARL_NEW(ArcPlan);
    *plan = (ArcPlan){.name = name, .has_library = has_library, .assigned_names = ARC_NIL};
    arl_arc_planner = ARL_NEW(ArcPlanner);
    arl_arc_planner->plan = plan;
    arl_arc_stand_in = &arl_arc_planning_stand_in;
    ArlEnv *globals = arl_new_env(NULL);
    arl_env_freeze(globals, true);
    *outside = (ArcSuspended){arl_arc_swap_globals(globals), arl_arc_last_unique};
    return plan;
}

void arl_arc_stop_planning(const ArcSuspended *outside) {
    arl_arc_swap_globals(outside->globals);
    arl_arc_last_unique = outside->last_unique;
    arl_arc_stand_in = NULL;
    arl_arc_planner = NULL;
}

static ArlValue stop_planning(void *outside) {
    arl_arc_stop_planning(outside);
    return ARC_NIL;
}

ArcPlan *arl_arc_plan(int count, const ArcSource *sources, bool has_library, bool must_be_closed) {
    Program program = {count, sources, must_be_closed, {0}};
    ArcPlan *plan = arl_arc_start_planning(sources[0].name, has_library, &program.outside);
    bool is_whole = arl_protect(plan_sources, &program, stop_planning, &program.outside) == ARC_T;
    return is_whole ? plan : NULL;
}
