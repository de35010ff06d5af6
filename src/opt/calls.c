// Decides what each function pays for its calls: a check for a pending result only after a function
// that can leave one, and a check of the stack only in a function that can recurse.
//
//   (lambda (f x) (f x))      may be pending, since any tail call may
//   (lambda (n) (+ n (g n)))  is never pending, and checks the stack only if g can lead back to it

#include "opt/passes.h"
#include <stdlib.h>

bool arl_may_be_pending(const IrNode *call) {
    switch (call->kind) {
    case IR_BUILTIN:
        return arl_builtin_may_be_pending(call->value);
    case IR_PRIMITIVE:
        return (call->primitive->flags & IR_PENDS) != 0;
    case IR_KNOWN_CALL:
        return !arl_callee(call) || arl_callee(call)->may_be_pending;
    default:
        return call->kind == IR_CALL || call->kind == IR_INVISIBLE;
    }
}

// An unknown call in tail position unwinds the stack when that is deep.
static bool keeps_frame(const IrNode *node) {
    return (node->kind == IR_CALL && !node->is_tail) || node->kind == IR_KNOWN_CALL ||
           node->kind == IR_BUILTIN ||
           (node->kind == IR_PRIMITIVE && (node->primitive->flags & IR_PENDS));
}

static void note_call(IrNode *node, void *context) {
    IrFunction *function = context;
    bool is_known = node->kind == IR_KNOWN_CALL && arl_callee(node);
    if (node->is_tail) {
        bool is_in_cycle = is_known && arl_callee(node)->tail_cycle == function->tail_cycle;
        function->may_be_pending |= is_in_cycle || arl_may_be_pending(node);
    }
    // A cycle that the call graph does not show runs through a function that escapes.
    function->checks_stack |=
        keeps_frame(node) && !function->is_step &&
        (function->is_recursive || function->escapes || node->kind == IR_CALL);
}

static void find_stack_use(IrNode *node) {
    node->needs_stack = keeps_frame(node);
    IR_EACH_KID(kid, node) {
        find_stack_use(*kid);
        node->needs_stack |= (*kid)->needs_stack;
    }
}

// Where threads take turns, an endless chain of tail calls must come to a check too.
static void check_before_tail_calls(IrFunction *function, IrNode *node) {
    if (node->kind == IR_CALL && !function->is_step) {
        node->needs_stack = function->checks_stack = true;
    }
    IR_EACH_KID(kid, node) {
        check_before_tail_calls(function, *kid);
        node->needs_stack |= (*kid)->needs_stack;
    }
}

static int by_tail_cycle(const void *a, const void *b) {
    return (*(IrFunction *const *)a)->tail_cycle - (*(IrFunction *const *)b)->tail_cycle;
}

void arl_plan_calls(IrUnit *unit) {
    IrFunctions functions = {0};
    IR_EACH(function, unit->functions) {
        arl_mark_tails(*function);
        ARL_PUSH(functions, *function);
    }
    arl_find_tail_cycles(unit);
    // Components are numbered callees first.
    if (functions.count > 0) {
        qsort(functions.items, (size_t)functions.count, sizeof(IrFunction *), by_tail_cycle);
    }
    IR_EACH(function, functions) {
        arl_ir_walk((*function)->body, note_call, *function);
        find_stack_use((*function)->body);
        if (arl_ir_polls(unit)) {
            check_before_tail_calls(*function, (*function)->body);
        }
    }
}
