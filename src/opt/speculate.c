// In an open unit any name may be rebound, so each operator is looked up and tested at each use.
// But while a function runs that calls only itself and plain builtins, nothing can rebind anything.
// Such a function gets a twin in which they are bound early, and tests them all once, on entry.
//
//   (lambda (n) (call (look-up +) n (call (look-up f) n)))
//   => (lambda (n) (if <+ is the builtin, and f is this> (known-call twin n) <as before>))

#include "ir/lower.h"
#include "opt/simplify.h"
#include <string.h>

typedef struct {
    IrGlobal *own_name;
    IrFunction *twin;
    IrNodes calls; // one for each name that is assumed
    IrNodes stores;
    bool repeats;
    bool is_fit;
} Candidate;

static bool is_plain_builtin(ArlValue v) {
    return arl_is_builtin(v) && !(ARL_FUNCTION(v)->procedure->flags & ARL_LAZY) &&
           !arl_effects_of(v) &&
           (arl_builtin_type(v, 0, NULL, true) != IR_ANY || arl_primitive_for(v, 1) ||
            arl_primitive_for(v, 2) || arl_primitive_for(v, 3) || arl_is_accessor(v));
}

static bool assumes(const Candidate *candidate, const IrGlobal *global) {
    IR_EACH(call, candidate->calls) {
        if ((*call)->kids[0]->global == global) {
            return true;
        }
    }
    return false;
}

static void examine(IrNode *node, void *context) {
    Candidate *candidate = context;
    candidate->repeats |= node->kind == IR_LOOP;
    if (node->kind == IR_SET_GLOBAL) {
        ARL_PUSH(candidate->stores, node);
    } else if (node->kind == IR_CALL && node->kids[0]->kind == IR_LOOK_UP_FUNCTION) {
        bool is_self = node->kids[0]->global == candidate->own_name;
        candidate->repeats |= is_self;
        candidate->is_fit &= is_self || is_plain_builtin(node->value);
        if (!assumes(candidate, node->kids[0]->global)) {
            ARL_PUSH(candidate->calls, node);
        }
    } else if (node->kind == IR_CALL || node->kind == IR_LAMBDA || node->kind == IR_FUNCTION) {
        candidate->is_fit &= node->kind == IR_CALL && node->kids[0]->kind == IR_CONSTANT &&
                             is_plain_builtin(node->kids[0]->value);
    }
}

static IrNode *assumed_value(const Candidate *candidate, const IrNode *call, IrFunction *self) {
    return call->kids[0]->global == candidate->own_name ? arl_ir_function_node(IR_FUNCTION, self)
                                                        : arl_ir_constant(call->value);
}

static void bind_early(IrNode *node, void *context) {
    const Candidate *candidate = context;
    if (node->kind == IR_CALL && node->kids[0]->kind == IR_LOOK_UP_FUNCTION) {
        node->kids[0] = assumed_value(candidate, node, candidate->twin);
    }
}

static void add_twin(Candidate *candidate, IrFunction *function) {
    candidate->twin = arl_clone_function(function);
    candidate->twin->is_top_level = true;
    arl_ir_walk(candidate->twin->body, bind_early, candidate);

    IrNodes kids = {0};
    ARL_PUSH(kids, arl_ir_function_node(IR_FUNCTION, candidate->twin));
    IR_EACH(parameter, function->parameters) {
        IrNode *argument = arl_ir_read(*parameter);
        argument->is_raw = (*parameter)->may_be_unbound;
        ARL_PUSH(kids, argument);
    }
    IrNode *holds = arl_ir_constant(ARL_TRUE);
    IR_EACH(call, candidate->calls) {
        IrNode *current = arl_ir_node(IR_PEEK, IR_NOWHERE, 0, NULL);
        current->global = (*call)->kids[0]->global;
        IrNode *is_same = IR_PRIMITIVE_NODE("#same", IR_NOWHERE, current,
                                            assumed_value(candidate, *call, function));
        holds = arl_ir_if(is_same, holds, arl_ir_constant(ARL_FALSE));
    }
    function->body = arl_ir_if(
        holds, arl_ir_node(IR_KNOWN_CALL, IR_NOWHERE, kids.count, kids.items), function->body);
}

static void consider(IrNode *node, void *context) {
    (void)context;
    IrFunction *function =
        node->kind == IR_DEFINE_GLOBAL ? arl_ir_known_function(node->kids[0]) : NULL;
    if (!function || !function->is_top_level || function->external) {
        return;
    }
    Candidate candidate = {.own_name = node->global, .is_fit = true};
    arl_ir_walk(function->body, examine, &candidate);
    IR_EACH(store, candidate.stores) {
        candidate.is_fit &= !assumes(&candidate, (*store)->global);
    }
    if (candidate.is_fit && candidate.repeats) {
        add_twin(&candidate, function);
    }
}

void arl_speculate(IrUnit *unit) {
    IR_EACH(function, unit->functions) {
        if ((*function)->is_step) {
            arl_ir_walk((*function)->body, consider, NULL);
        }
    }
    arl_take_census(unit);
}
