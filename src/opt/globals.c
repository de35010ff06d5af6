// Finds the globals of a closed program that may be read before they are defined. The others never
// mean what they inherit, and if written once can be replaced by their value.
//
//   (define old car) (define car (lambda ...)) (define f (lambda () (g))) (define g ...) (f)
//
// Here car is read early and g is not: the walk follows the order of the top-level code, and enters
// a function only when code that runs mentions it.

#include "core/condition.h"
#include "opt/passes.h"
#include <string.h>

typedef struct {
    IrUnit *unit;
    IrFunctions waiting;
} Walk;

// A method is found by a name with a dot.
bool arl_is_seen_by_name(const IrUnit *unit, const IrGlobal *global) {
    return global->is_late || arl_ir_keeps_names(unit) || strchr(arl_text(global->name), '.');
}

static void reach(Walk *walk, IrFunction *function) {
    if (!function->is_reached && !function->external) {
        function->is_reached = true;
        ARL_PUSH(walk->waiting, function);
    }
}

static void note_use(Walk *walk, IrGlobal *global) {
    if (!global->is_defined) {
        global->is_read_early = true;
        walk->unit->effects |= global->hidden_effects;
    }
    IR_EACH(function, global->unreached) {
        reach(walk, *function);
    }
    global->unreached.count = 0;
}

static void note_definition(Walk *walk, const IrNode *node, bool is_sure) {
    IrGlobal *global = node->global;
    IrFunction *function = arl_ir_known_function(node->kids[0]);
    global->is_defined |= is_sure;
    if (function && global->is_read_early) {
        reach(walk, function);
    } else if (function) {
        ARL_PUSH(global->unreached, function);
    }
    walk->unit->has_hidden_calls |=
        arl_is_seen_by_name(walk->unit, global) && node->kids[0]->kind != IR_CONSTANT;
}

// `is_sure` if the node runs whenever the top level gets this far.
static void visit(Walk *walk, const IrNode *node, bool is_sure) {
    arl_check_stack();
    bool runs_all = node->kind != IR_IF && node->kind != IR_LOOP && node->kind != IR_BLOCK &&
                    node->kind != IR_OR_UNBOUND && node->kind != IR_OR_FUNCTION;
    for (int i = 0; i < node->count; i++) {
        visit(walk, node->kids[i], is_sure && runs_all);
    }
    if (node->kind == IR_DEFINE_GLOBAL) {
        note_definition(walk, node, is_sure);
    } else if (node->global) {
        note_use(walk, node->global);
    } else if (node->kind == IR_LAMBDA) {
        reach(walk, node->function);
    } else if (node->kind == IR_FUNCTION && node->function->is_step) {
        visit(walk, node->function->body, is_sure);
    }
    while (is_sure && walk->waiting.count > 0) {
        visit(walk, walk->waiting.items[--walk->waiting.count]->body, false);
    }
}

void arl_find_early_reads(IrUnit *unit) {
    arl_take_census(unit);
    if (unit->kind == IR_UNIT_PROGRAM && !unit->is_open) {
        visit(&(Walk){.unit = unit}, unit->entry->body, true);
    }
}
