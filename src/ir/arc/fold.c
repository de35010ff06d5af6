// The simplifier's rules for Arc, which apply once inlining has brought things together.
//
//   (#arc-is (#arc-type x) 'fn)                        =>  (#arc-isa-fn x)
//   (known-call apply f (#arc-cons (#arc-cons x nil) nil))  =>  (call f x)
//   (known-call + (#arc-cons a (#arc-cons b nil)))     =>  (#arc+ a b)

#include "ir/arc/lowering.h"
#include "opt/simplify.h"
#include <string.h>

static bool is_only_itself(const IrNode *node) {
    return node->kind == IR_CONSTANT && (ARC_IS_FIXNUM(node->value) || ARC_IS_CHAR(node->value) ||
                                         arl_arc_is_symbol(node->value));
}

static IrNode *fold_sameness(const IrNode *node) {
    IrNode *value = node->kids[0];
    IrNode *other = node->kids[1];
    if (arl_ir_is_primitive(value, "#arc-type") && other->kind == IR_CONSTANT &&
        arl_is_symbol(other->value)) {
        IrNode *test = ARC_NODE(arl_format("#arc-isa-%s", arl_symbol_text(other->value)),
                                IR_NOWHERE, value->kids[0], other);
        if (test) {
            return test;
        }
    }
    return is_only_itself(value) || is_only_itself(other)
               ? IR_PRIMITIVE_NODE("#same", IR_NOWHERE, value, other)
               : NULL;
}

static IrNode *fold_function_test(IrNode *node) {
    if (!arl_ir_known_function(node->kids[0])) {
        return NULL;
    }
    arl_forget(node);
    return arl_ir_constant(ARL_TRUE);
}

// The product of two fixnums need not be one, and then it would be allocated.
static IrNode *fold_modulo(const IrNode *node) {
    const IrNode *product = node->kids[0];
    bool is_plain = node->kids[1]->count == 0;
    return arl_ir_is_primitive(product, "#arc*") && is_plain
               ? ARC_NODE("#arc*mod", product->position, product->kids[0], product->kids[1],
                          node->kids[1])
               : NULL;
}

// False unless the list is made on the spot.
static bool add_items(IrNodes *items, const IrNode *list) {
    for (; arl_ir_is_primitive(list, "#arc-cons"); list = list->kids[1]) {
        ARL_PUSH(*items, list->kids[0]);
    }
    return list->kind == IR_CONSTANT && list->value == ARC_NIL;
}

static IrNode *fold_call(const IrNode *call) {
    const IrFunction *function = arl_ir_known_function(call->kids[0]);
    IrNodes operands = {0};
    for (int i = 1; i <= function->formals->count; i++) {
        if (call->kids[i]->kind != IR_CONSTANT || call->kids[i]->value != ARL_UNBOUND) {
            ARL_PUSH(operands, call->kids[i]);
        }
    }
    if (!function->external ||
        (function->formals->has_rest && !add_items(&operands, call->kids[call->count - 1]))) {
        return NULL;
    }
    if (strcmp(function->name, "apply") != 0) {
        return arl_arc_call_in_place(function->name, call->position, &operands);
    }
    return operands.count > 1 && add_items(&operands, operands.items[--operands.count])
               ? arl_ir_node(IR_CALL, call->position, operands.count, operands.items)
               : NULL;
}

IrNode *arl_arc_fold(IrNode *node) {
    return node->kind == IR_KNOWN_CALL                ? fold_call(node)
           : arl_ir_is_primitive(node, "#arc-is")     ? fold_sameness(node)
           : arl_ir_is_primitive(node, "#arc-isa-fn") ? fold_function_test(node)
           : arl_ir_is_primitive(node, "#arc-mod")    ? fold_modulo(node)
                                                      : NULL;
}
