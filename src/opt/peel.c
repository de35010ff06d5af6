// Tests for the base cases of a recursive function before calling it. In a walk over a tree, half
// of all calls are on leaves.
//
//   (define sum (lambda (t) (if (null? t) 0 (+ (sum (car t)) (sum (cdr t))))))
//   (sum x)  =>  (if (null? x) 0 (sum x))
//
// The function makes the tests again, so they must have no effect.

#include "opt/simplify.h"

enum { LARGEST_PEELED = 20 };

// The size of a node that calls nothing and binds nothing; too large for any other.
static int plain_size(const IrNode *node, bool must_be_silent) {
    bool is_plain = node->kind == IR_CONSTANT || node->kind == IR_READ || node->kind == IR_IF;
    if (node->kind == IR_PRIMITIVE) {
        // Only two vectors can make a comparison warn.
        bool compares = node->primitive->kind == IR_COMPARISON &&
                        node->kids[1]->kind == IR_CONSTANT && arl_is_double(node->kids[1]->value);
        is_plain = must_be_silent
                       ? compares || (node->primitive->flags & (IR_TOTAL | IR_REPEATABLE))
                       : !(node->primitive->flags & IR_PENDS);
    }
    int size = is_plain ? 1 : LARGEST_PEELED + 1;
    for (int i = 0; i < node->count && size <= LARGEST_PEELED; i++) {
        size += plain_size(node->kids[i], must_be_silent);
    }
    return size;
}

static IrNode *call_of(IrFunction *function) {
    IrNodes kids = {0};
    ARL_PUSH(kids, arl_ir_function_node(IR_FUNCTION, function));
    IR_EACH(parameter, function->parameters) {
        IrNode *argument = arl_ir_read(*parameter);
        argument->is_raw = (*parameter)->may_be_unbound;
        ARL_PUSH(kids, argument);
    }
    return arl_ir_node(IR_KNOWN_CALL, IR_NOWHERE, kids.count, kids.items);
}

// The leading cases of a body, with a call of the function for the rest. It shares their nodes.
static IrNode *base_cases(IrFunction *function, IrNode *node, int room) {
    for (int branch = 1; branch <= 2 && node->kind == IR_IF; branch++) {
        int left = room - plain_size(node->kids[0], true) - plain_size(node->kids[branch], false);
        if (left >= 0) {
            IrNode *choice = arl_ir_node(IR_IF, node->position, 3, node->kids);
            choice->kids[3 - branch] = base_cases(function, node->kids[3 - branch], left);
            return choice;
        }
    }
    return call_of(function);
}

static void find_call(IrNode *node, void *calls) {
    if (node->kind == IR_KNOWN_CALL && !node->is_tail && arl_callee(node) &&
        arl_callee(node)->peeled) {
        ARL_PUSH(*(IrNodes *)calls, node);
    }
}

void arl_peel_base_cases(IrUnit *unit) {
    IR_EACH(each, unit->functions) {
        IrFunction *function = *each;
        IrNode *cases = function->is_recursive && function->is_top_level
                            ? base_cases(function, function->body, LARGEST_PEELED)
                            : NULL;
        if (cases && cases->kind == IR_IF) {
            function->peeled = arl_clone_function(&(IrFunction){
                .name = function->name, .parameters = function->parameters, .body = cases});
        }
    }
    IR_EACH(function, unit->functions) {
        IrNodes calls = {0};
        arl_mark_tails(*function);
        arl_ir_walk((*function)->body, find_call, &calls);
        IR_EACH(call, calls) {
            if (arl_callee(*call)->component == (*function)->component) {
                **call = *arl_expand_call(*call, arl_callee(*call)->peeled);
            }
        }
    }
}
