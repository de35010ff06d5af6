// Turns a continuation that is only ever called from its own function into a jump.
//
//   (known-call ccc (lambda (k) (loop ... (call k x))))  =>  (block (loop ... (exit x)))
//
// The loops and helpers in the lambda must have been inlined first, so this may take some rounds.

#include "opt/simplify.h"

typedef struct {
    const IrVariable *continuation;
    IrNodes calls;
} Search;

static void find_call(IrNode *node, void *context) {
    Search *search = context;
    if (node->kind == IR_CALL && node->count == 2 && node->kids[0]->kind == IR_READ &&
        node->kids[0]->variable == search->continuation) {
        ARL_PUSH(search->calls, node);
    }
}

IrNode *arl_simplify_escape(Simplifier *simplifier, IrNode *call) {
    const IrFunction *function = call->kids[1]->kind == IR_LAMBDA ? call->kids[1]->function : NULL;
    if (!function || function->parameters.count != 1 || function->formals->fewest_plain != 1) {
        return call;
    }
    Search search = {.continuation = function->parameters.items[0]};
    arl_ir_walk(function->body, find_call, &search);
    if (search.calls.count != search.continuation->reads) {
        return call;
    }
    IrLabel *label = ARL_NEW(IrLabel);
    IR_EACH(escape, search.calls) {
        **escape = *arl_ir_labelled(IR_EXIT, label, 1, (*escape)->kids + 1);
    }
    simplifier->has_changed = true;
    return arl_ir_labelled(IR_BLOCK, label, 1, &function->body);
}
