// Lowers whole units of Arc: one form, the plan of a program, or the library.

#include "arc/primitive.h"
#include "arc/reader.h"
#include "engine/compile.h"
#include "ir/arc/lowering.h"
#include "opt/passes.h"
#include <string.h>

#include "generated/arc-jit-header.h"

static void lower_external(IrUnit *unit, IrFunction *function) {
    const char *source = ARL_FUNCTION(function->external)->procedure->source;
    ArlValue form;
    if (source && !function->body) {
        arl_arc_lower_function(&(ArcLowering){.unit = unit, .is_sealed = true}, function,
                               arl_arc_read_once(&form, source));
    }
}

static IrUnit *new_unit(IrUnitKind kind, uint32_t effects) {
    static const IrArc arc = {arl_arc_list_node, arl_arc_fold, lower_external,
                              arl_arc_constant_text, &jit_header};
    IrUnit *unit = ARL_NEW(IrUnit);
    *unit = (IrUnit){.kind = kind,
                     .arc = &arc,
                     .effects = effects,
                     .is_open = (effects & ARL_COMPILES) != 0,
                     .is_unoptimised = kind != IR_UNIT_LIBRARY && arl_is_unoptimised(),
                     .toplevel = arl_arc_globals()};
    return unit;
}

IrUnit *arl_arc_lower_form(ArlValue form, ArlPosition position) {
    ArcLowering lowering = {.unit = new_unit(IR_UNIT_FORM, ARC_ANY_EFFECT), .position = position};
    lowering.unit->entry = arl_ir_step("form", arl_arc_lower(&lowering, form));
    return lowering.unit;
}

// Programs

// Null if the program can do without it.
static IrNode *lower_piece(ArcLowering *lowering, const ArcPiece *piece) {
    lowering->position = piece->position;
    if (arl_ir_keeps_names(lowering->unit) || piece->kind == ARC_PIECE_CODE) {
        return arl_arc_lower(lowering, piece->form);
    }
    if (piece->kind == ARC_PIECE_REDEFINING) {
        return ARC_NODE("#arc-redefining", IR_NOWHERE, arl_ir_constant(piece->name));
    }
    bool is_needed =
        piece->kind == ARC_PIECE_DEFINITION && arl_arc_is_reached(lowering->plan, piece->name);
    return is_needed ? arl_arc_lower(lowering, piece->form) : NULL;
}

static IrNode *call_of_primitive(ArcLowering *lowering, const char *name, ArlValue arguments) {
    IrNodes kids = {0};
    IrFunction *primitive = arl_arc_meaning(lowering, arl_intern(name)).function;
    ARL_PUSH(kids, arl_ir_function_node(IR_FUNCTION, primitive));
    ARC_EACH_TAIL(rest, arguments) {
        ARL_PUSH(kids, arl_ir_constant(arl_arc_car(rest)));
    }
    return arl_ir_node(IR_CALL, IR_NOWHERE, kids.count, kids.items);
}

static IrNode *compiling_call(ArcLowering *lowering, const ArcStep *step) {
    ArlPosition start = step->text_position;
    return call_of_primitive(lowering, "%run-source",
                             ARC_LIST(arl_arc_string(step->text, step->text_length),
                                      arl_arc_string(start.file, strlen(start.file)),
                                      ARC_FIXNUM(start.line), ARC_FIXNUM(start.column)));
}

// After a continuation from an earlier form has been called, the program goes on with the first
// form that it has not started yet.
static IrNode *at_most_once(ArcLowering *lowering, int number, IrNode *body) {
    ArlValue counter = arl_intern(arl_format("%%started %s", lowering->plan->name));
    IrNode *start = arl_arc_global_node(lowering, IR_DEFINE_GLOBAL, counter,
                                        arl_ir_constant(ARC_FIXNUM(number)));
    if (!body) {
        return start;
    }
    IrNode *is_new =
        ARC_NODE("#arc<", IR_NOWHERE, arl_arc_global_node(lowering, IR_GLOBAL, counter, NULL),
                 arl_ir_constant(ARC_FIXNUM(number)));
    return arl_ir_if(is_new, IR_NODE(IR_SEQUENCE, IR_NOWHERE, start, body),
                     arl_ir_constant(ARC_NIL));
}

// Whether it only gives a name the one function that the name ever has.
static bool is_repeatable(const ArcLowering *lowering, const ArcStep *step) {
    IR_EACH(piece, step->pieces) {
        if (piece->kind == ARC_PIECE_CODE || piece->kind == ARC_PIECE_REDEFINING ||
            !arl_arc_is_assigned_once(lowering->plan, piece->name)) {
            return false;
        }
    }
    return !arl_ir_keeps_names(lowering->unit);
}

static IrNode *lower_step(ArcLowering *lowering, const ArcStep *step) {
    if (step->is_deferred) {
        return compiling_call(lowering, step);
    }
    IrNodes statements = {0};
    IR_EACH(piece, step->pieces) {
        IrNode *statement = lower_piece(lowering, piece);
        if (statement) {
            ARL_PUSH(statements, statement);
        }
    }
    IrNode *body = arl_ir_steps(statements);
    if (!step->is_checked) {
        return body;
    }
    IrNode *holds =
        call_of_primitive(lowering, "%expansion-holds", ARC_LIST(step->operators, step->reads));
    return arl_ir_if(arl_arc_test_of(holds), body, compiling_call(lowering, step));
}

IrUnit *arl_arc_lower_plan(const ArcPlan *plan, uint32_t effects) {
    ArcLowering lowering = {.unit = new_unit(IR_UNIT_PROGRAM, effects), .plan = plan};
    bool is_reentrant = arl_ir_is_reentrant(lowering.unit);
    lowering.unit->has_prelude = plan->has_library;
    IrNodes statements = {0};
    if (plan->last_unique > 0) {
        ARL_PUSH(statements, ARC_NODE("#arc-skip-uniq", IR_NOWHERE,
                                      arl_ir_constant(ARC_FIXNUM(plan->last_unique))));
    }
    if (is_reentrant) {
        ARL_PUSH(statements, at_most_once(&lowering, 0, NULL));
    }
    for (int i = 0; i < plan->steps.count; i++) {
        const ArcStep *step = plan->steps.items[i];
        IrNode *statement = lower_step(&lowering, step);
        if (is_reentrant && !is_repeatable(&lowering, step)) {
            statement = at_most_once(&lowering, i + 1, statement);
        }
        if (statement->kind != IR_CONSTANT) {
            ARL_PUSH(statements, statement);
        }
    }
    lowering.unit->entry = arl_ir_step("program", arl_ir_steps(statements));
    return lowering.unit;
}

// The library. A name that starts with %% is that of a rare path, which is not worth inlining.

IrUnit *arl_arc_lower_library(int count, const ArcExport *exports) {
    ArcLowering lowering = {.unit = new_unit(IR_UNIT_LIBRARY, ARL_CAPTURES | ARL_SPAWNS),
                            .is_sealed = true};
    for (int i = 0; i < count; i++) {
        const ArcEntry *entry = &exports[i].entry;
        IrFunction *function = arl_ir_new_function(entry->name, "(fn)", IR_NOWHERE);
        function->is_top_level = function->is_exported = true;
        function->module = "arc";
        bool may_be_inlined =
            entry->kind == ARC_ENTRY_FUNCTION && strncmp(entry->name, "%%", 2) != 0;
        function->source = may_be_inlined ? arl_arc_constant_text(exports[i].lambda) : NULL;
        ARL_PUSH(lowering.unit->exports, function);
        ArcMeaning *meaning = ARL_NEW(ArcMeaning);
        *meaning = (ArcMeaning){entry->kind, function};
        arl_map_put(&lowering.meanings, arl_intern(entry->name), meaning);
    }
    for (int i = 0; i < count; i++) {
        arl_arc_lower_function(&lowering, lowering.unit->exports.items[i], exports[i].lambda);
    }
    return lowering.unit;
}

// Effects

static void note_effects(IrNode *node, void *context) {
    IrFunction *function = context;
    ArlValue callee = node->kind == IR_FUNCTION ? node->function->external : node->value;
    if (arl_is_function(callee)) {
        function->effects |=
            ARL_FUNCTION(callee)->procedure->flags & (ARC_ANY_EFFECT | ARL_MUTATES);
    } else if (node->primitive && strcmp(node->primitive->name, "#arc-look-up") == 0) {
        function->effects |= ARL_LOOKS_UP;
    }
}

uint32_t arl_arc_find_effects(IrUnit *unit) {
    uint32_t effects = 0;
    IR_EACH(function, unit->functions) {
        arl_ir_walk((*function)->body, note_effects, *function);
        effects |= (*function)->effects;
    }
    if (unit->kind == IR_UNIT_LIBRARY) {
        arl_spread_effects(unit);
    }
    return effects;
}
