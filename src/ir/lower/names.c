// Resolves names. A name may mean several places, to be tried in turn: a local variable whose
// define may not have run, a name that eval may add to a frame, the top level's own, and what that
// inherits. An operator also passes by a place that holds no function.
//
//   (lambda (list) (list 1))  =>  (call (or-function list <the builtin list>) 1)

#include "core/builtin.h"
#include "core/module.h"
#include "ir/lower/lowering.h"
#include <string.h>

// In an open program, anything that holds a frame may remove its bindings.
static bool is_surely_bound(const Lowering *lowering, const Scope *scope, const Local *local) {
    return local->is_defined && !(scope->frame && lowering->unit->is_open);
}

// Before its first define, unless this code can run again after it.
static bool is_surely_unbound(const Lowering *lowering, const Scope *scope, const Local *local) {
    return !local->is_touched && !scope->frame && scope->repeat_depth == lowering->at.repeat_depth;
}

// The local that a name may mean in this scope, or null.
static Local *mention(const Lowering *lowering, const Scope *scope, ArlValue symbol) {
    Local *local = arl_lower_find_local(scope, symbol);
    if (!local || is_surely_unbound(lowering, scope, local)) {
        return NULL;
    }
    local->is_touched = true;
    local->variable->may_be_unbound |= !local->is_defined && !scope->frame;
    return local;
}

static IrNode *read_local(const Scope *scope, const Local *local) {
    IrNode *read = arl_ir_read(local->variable);
    return scope->frame ? IR_PRIMITIVE_NODE("#slot", IR_NOWHERE, read) : read;
}

static IrNode *write_local(const Scope *scope, const Local *local, IrNode *value) {
    if (scope->frame) {
        return IR_PRIMITIVE_NODE("#set-slot", IR_NOWHERE, arl_ir_read(local->variable), value);
    }
    return arl_ir_write(local->variable, value);
}

// What has been added to a scope's frame under this name, or null if nothing can be.
static IrNode *extra_in_frame(const Lowering *lowering, const Scope *scope, ArlValue symbol) {
    if (!scope->frame || !(lowering->unit->is_open || scope->holds_data) ||
        arl_symbol(symbol)->home) {
        return NULL;
    }
    return IR_PRIMITIVE_NODE("#frame-extra", IR_NOWHERE, arl_ir_read(scope->frame),
                             arl_ir_constant(arl_symbol(symbol)->name));
}

static const char *hint_for(Lowering *lowering, ArlValue symbol, IrNameUse use) {
    ArlEnv *env = arl_lower_home(lowering, symbol);
    return arl_lower_is_sealed_in(lowering, env)
               ? NULL
               : arl_lower_check_name(lowering, env, arl_symbol(symbol)->name, use);
}

static IrNode *reference_from(Lowering *lowering, const Scope *scope, ArlValue symbol,
                              bool is_operator) {
    for (; scope; scope = scope->parent) {
        Local *local = mention(lowering, scope, symbol);
        IrNode *here = local ? read_local(scope, local) : extra_in_frame(lowering, scope, symbol);
        if (!here) {
            continue;
        }
        if (local && is_surely_bound(lowering, scope, local) && !is_operator) {
            return here;
        }
        uint32_t effects = lowering->effects;
        Context at = lowering->at;
        lowering->at.is_behind_frame = !local && (!at.is_behind_local || at.is_behind_frame);
        lowering->at.is_behind_local = true;
        IrNode *outer = reference_from(lowering, scope->parent, symbol, is_operator);
        lowering->at = at;
        if (local && local->is_defined) {
            lowering->effects = effects;
        }
        return arl_lower_either(here, outer, is_operator);
    }
    lowering->at.hint = hint_for(lowering, symbol, is_operator ? IR_AS_OPERATOR : IR_AS_VALUE);
    IrNode *node = arl_lower_global_reference(lowering, symbol, is_operator);
    lowering->at.hint = NULL;
    return node;
}

IrNode *arl_lower_reference(Lowering *lowering, ArlValue symbol, bool is_operator) {
    return reference_from(lowering, lowering->at.scope, symbol, is_operator);
}

bool arl_lower_may_be_local(const Lowering *lowering, ArlValue symbol) {
    for (const Scope *scope = lowering->at.scope; scope; scope = scope->parent) {
        const Local *local = arl_lower_find_local(scope, symbol);
        if (local && !is_surely_unbound(lowering, scope, local)) {
            return true;
        }
    }
    return false;
}

void arl_lower_note_defined(Lowering *lowering, ArlValue symbol) {
    Scope *scope = lowering->at.scope;
    if (!scope) {
        ArlValue name = arl_symbol(symbol)->name;
        if (!arl_lower_is_own(lowering, lowering->env, name)) {
            arl_map_put(&lowering->own_names, (uint64_t)arl_env_binding(lowering->env, name),
                        lowering);
            lowering->has_learned = true;
        }
        return;
    }
    if (arl_lower_find_local(scope, symbol)) {
        return;
    }
    Local *local = ARL_NEW(Local);
    *local = (Local){.symbol = symbol, .variable = arl_ir_variable(arl_symbol_text(symbol))};
    ARL_PUSH(scope->locals, local);
    if (scope->locals.count > scope->facts->defined.count) {
        ARL_PUSH(scope->facts->defined, symbol);
        lowering->has_learned = true;
    }
}

IrNode *arl_lower_definition(Lowering *lowering, ArlValue symbol, IrNode *value) {
    arl_lower_note_defined(lowering, symbol);
    const Scope *scope = lowering->at.scope;
    if (!scope) {
        ArlValue name = arl_symbol(symbol)->name;
        arl_map_put(&lowering->defined_names, (uint64_t)arl_env_binding(lowering->env, name),
                    lowering);
        return arl_lower_global_node(lowering, IR_DEFINE_GLOBAL, lowering->env, name, value);
    }
    Local *local = arl_lower_find_local(scope, symbol);
    arl_lower_mark_defined(lowering, local);
    return write_local(scope, local, value);
}

static IrNode *assignment_from(Lowering *lowering, const Scope *scope, ArlValue symbol,
                               IrNode *value) {
    for (; scope; scope = scope->parent) {
        Local *local = mention(lowering, scope, symbol);
        if (local && is_surely_bound(lowering, scope, local)) {
            return write_local(scope, local, value);
        }
        IrNode *current =
            local ? read_local(scope, local) : extra_in_frame(lowering, scope, symbol);
        if (!current) {
            continue;
        }
        current->is_raw = true;
        IrNodes statements = {0};
        IrVariable *held =
            value->kind == IR_READ ? value->variable : arl_ir_hold(&statements, value);
        IrNode *here =
            local ? write_local(scope, local, arl_ir_read(held))
                  : IR_PRIMITIVE_NODE("#set-by-name", arl_lower_position(lowering),
                                      arl_ir_read(scope->frame),
                                      arl_ir_constant(arl_symbol(symbol)->name), arl_ir_read(held));
        bool is_behind_local = lowering->at.is_behind_local;
        lowering->at.is_behind_local = true;
        IrNode *outer = assignment_from(lowering, scope->parent, symbol, arl_ir_read(held));
        lowering->at.is_behind_local = is_behind_local;
        return arl_ir_after(
            &statements, arl_ir_if(IR_PRIMITIVE_NODE("#bound", IR_NOWHERE, current), here, outer));
    }
    lowering->at.hint = hint_for(lowering, symbol, IR_AS_TARGET);
    IrNode *node = arl_lower_global_assignment(lowering, symbol, value);
    lowering->at.hint = NULL;
    return node;
}

IrNode *arl_lower_assignment(Lowering *lowering, ArlValue symbol, IrNode *value) {
    return assignment_from(lowering, lowering->at.scope, symbol, value);
}
