// Finds the globals of a closed program that may be read before they are defined. The others never
// mean what they inherit, and if written once can be replaced by their value.
//
//   (define old car) (define car (lambda ...)) (define f (lambda () (g))) (define g ...) (f)
//
// Here car is read early and g is not: the walk follows the order of the top-level code, and enters
// a function only when code that runs mentions it, or makes a call that may find it by its name.

#include "core/condition.h"
#include "ir/lower.h"
#include "opt/passes.h"
#include <string.h>

typedef struct {
    IrUnit *unit;
    IrFunctions waiting;
    IrFunctions methods; // defined, and not yet reached; likewise the next
    IrFunctions named;
    bool looks_up; // code that has been reached finds functions by name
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

static void reach_all(Walk *walk, IrFunctions *functions) {
    IR_EACH(function, *functions) {
        reach(walk, *function);
    }
    functions->count = 0;
}

static void note_use(Walk *walk, IrGlobal *global) {
    global->is_used = true;
    if (!global->is_defined) {
        global->is_read_early = true;
        walk->unit->effects |= global->hidden_effects;
    }
    reach_all(walk, &global->unreached);
}

// A set! before the define changes the name in the prelude, where the library sees it too.
static void note_sure_assignment(Walk *walk, const IrGlobal *global) {
    bool is_imported = false;
    const ArlBinding *inherited = arl_env_find_inherited(global->env, global->name, &is_imported);
    if (!global->may_be_defined && inherited && !is_imported && inherited->env != arl_base_env()) {
        walk->unit->effects |= ARL_EXPOSES;
    }
}

static void note_value(Walk *walk, ArlValue value) {
    walk->looks_up |= value && (arl_effects_of(value) & (ARL_LOOKS_UP | ARL_CALLS_BY_NAME));
}

static void note_call(Walk *walk) {
    reach_all(walk, &walk->methods);
    if (walk->looks_up) {
        reach_all(walk, &walk->named);
    }
}

static void note_definition(Walk *walk, const IrNode *node, bool is_sure) {
    IrGlobal *global = node->global;
    IrFunction *function = arl_ir_known_function(node->kids[0]);
    global->is_defined |= is_sure;
    global->may_be_defined = true;
    if (function && global->is_used) {
        reach(walk, function);
    } else if (function) {
        ARL_PUSH(global->unreached, function);
        if (strchr(arl_text(global->name), '.')) {
            ARL_PUSH(walk->methods, function);
        } else if (arl_ir_keeps_names(walk->unit)) {
            ARL_PUSH(walk->named, function);
        }
    }
    walk->unit->has_hidden_calls |=
        arl_is_seen_by_name(walk->unit, global) && node->kids[0]->kind != IR_CONSTANT;
}

// Whether the node makes use of its kid's value, other than to give it a name.
static bool takes_value(const IrNode *node, const IrNode *kid) {
    return node->kind == IR_CALL || node->kind == IR_PRIMITIVE || node->kind == IR_SET_GLOBAL ||
           (node->kind == IR_DECLARE && kid->kind != IR_FUNCTION);
}

// `is_sure` if the node runs whenever the top level gets this far.
static void visit(Walk *walk, const IrNode *node, bool is_sure, bool is_in_operand) {
    arl_check_stack();
    bool runs_all = node->kind != IR_IF && node->kind != IR_LOOP && node->kind != IR_BLOCK &&
                    node->kind != IR_OR_UNBOUND && node->kind != IR_OR_FUNCTION;
    IR_EACH_KID(kid, node) {
        visit(walk, *kid, is_sure && runs_all, is_in_operand || takes_value(node, *kid));
    }
    if (node->kind == IR_DEFINE_GLOBAL) {
        note_definition(walk, node, is_sure);
    } else if (node->global) {
        note_use(walk, node->global);
        if (node->kind == IR_SET_GLOBAL && is_sure) {
            note_sure_assignment(walk, node->global);
        }
    } else if (node->kind == IR_CALL) {
        note_call(walk);
    } else if (node->kind == IR_CONSTANT) {
        note_value(walk, node->value);
    } else if (node->kind == IR_FUNCTION && node->function->external) {
        note_value(walk, node->function->external);
    } else if (node->kind == IR_FUNCTION && node->function->is_step) {
        visit(walk, node->function->body, is_sure, false);
    } else if (node->kind == IR_LAMBDA || (node->kind == IR_FUNCTION && is_in_operand)) {
        reach(walk, node->function);
    }
    while (is_sure && walk->waiting.count > 0) {
        visit(walk, walk->waiting.items[--walk->waiting.count]->body, false, true);
    }
}

void arl_find_early_reads(IrUnit *unit) {
    arl_take_census(unit);
    if (unit->kind == IR_UNIT_PROGRAM && !unit->is_open) {
        visit(&(Walk){.unit = unit}, unit->entry->body, true, false);
    }
}
