// Turns self tail calls into jumps.
//
//   (lambda (n acc) (if (= n 0) acc (self (- n 1) (* acc n))))
//   => (lambda (n0 acc0) (declare n n0) (declare acc acc0)
//        (loop (n acc) (if (= n 0) acc (jump (- n 1) (* acc n)))))
//
// A parameter that every such call passes on unchanged stays out of the loop. Boxes and closures
// are made inside it, so each turn gets fresh ones.

#include "core/condition.h"
#include "opt/simplify.h"

static void mark(IrNode *node, bool is_tail) {
    arl_check_stack();
    node->is_tail = is_tail;
    if (node->kind == IR_BLOCK) {
        node->label->is_tail = is_tail;
    }
    for (int i = 0; i < node->count; i++) {
        bool inherits = (node->kind == IR_IF && i > 0) ||
                        (node->kind == IR_SEQUENCE && i == node->count - 1) ||
                        node->kind == IR_LOOP || node->kind == IR_BLOCK;
        mark(node->kids[i], node->kind == IR_EXIT ? node->label->is_tail : is_tail && inherits);
    }
}

void arl_mark_tails(IrFunction *function) {
    mark(function->body, true);
}

typedef struct {
    const IrFunction *function;
    IrNodes calls;
} Search;

static void find_self_call(IrNode *node, void *context) {
    Search *search = context;
    if (node->kind == IR_KNOWN_CALL && node->is_tail &&
        arl_ir_known_function(node->kids[0]) == search->function) {
        ARL_PUSH(search->calls, node);
    }
}

static bool varies(const IrNodes *calls, int index, const IrVariable *parameter) {
    IR_EACH(call, *calls) {
        const IrNode *argument = (*call)->kids[index + 1];
        if (argument->kind != IR_READ || argument->variable != parameter) {
            return true;
        }
    }
    return false;
}

static void make_jump(IrNode *call, IrLabel *label, const IrFunction *function,
                      const bool *is_carried) {
    int count = 0;
    for (int i = 0; i < function->parameters.count; i++) {
        if (is_carried[i]) {
            call->kids[count++] = call->kids[i + 1];
        }
    }
    call->kind = IR_JUMP;
    call->label = label;
    call->count = count;
}

bool arl_make_loops(IrFunction *function) {
    Search search = {.function = function};
    arl_mark_tails(function);
    arl_ir_walk(function->body, find_self_call, &search);
    if (search.calls.count == 0) {
        return false;
    }
    IrLabel *label = ARL_NEW(IrLabel);
    IrNodes statements = {0};
    bool *is_carried = arl_alloc((size_t)function->parameters.count + 1);
    for (int i = 0; i < function->parameters.count; i++) {
        IrVariable *carrier = function->parameters.items[i];
        is_carried[i] = varies(&search.calls, i, carrier);
        if (is_carried[i]) {
            IrVariable *parameter = function->parameters.items[i] =
                arl_ir_variable(arl_format("first_%s", carrier->name));
            IrNode *first = arl_ir_read(parameter);
            first->is_raw = parameter->may_be_unbound = carrier->may_be_unbound;
            carrier->is_carrier = true;
            ARL_PUSH(label->carriers, carrier);
            ARL_PUSH(statements, arl_ir_declare(carrier, first));
        }
    }
    IR_EACH(call, search.calls) {
        make_jump(*call, label, function, is_carried);
    }
    function->body = arl_ir_after(&statements, arl_ir_labelled(IR_LOOP, label, 1, &function->body));
    return true;
}
