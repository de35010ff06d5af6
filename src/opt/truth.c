// Arc's tests give t or nil, and its `if` asks for anything but nil. Where the two meet, they
// cancel.
//
//   (if (#not-nil (if (#arc< a b) t nil)) x y)  =>  (if (#arc< a b) x y)

#include "core/condition.h"
#include "opt/simplify.h"

static bool is_constant(const IrNode *node, ArlValue value) {
    return node->kind == IR_CONSTANT && node->value == value;
}

static IrNode *test_of(IrNode *value) {
    IrNode *test = IR_PRIMITIVE_NODE("#not-nil", IR_NOWHERE, value);
    IrNode *simpler = arl_simplify_not_nil(test);
    return simpler ? simpler : test;
}

// The test of an `if` in Arc is a boolean already.
static IrNode *test_of_choice(IrNode *choice) {
    IrNode *then = choice->kids[1] = test_of(choice->kids[1]);
    IrNode *otherwise = choice->kids[2] = test_of(choice->kids[2]);
    if (is_constant(then, ARL_FALSE) && is_constant(otherwise, ARL_TRUE)) {
        return IR_PRIMITIVE_NODE("not", IR_NOWHERE, choice->kids[0]);
    }
    return is_constant(then, ARL_TRUE) && is_constant(otherwise, ARL_FALSE) ? choice->kids[0]
                                                                            : choice;
}

IrNode *arl_simplify_not_nil(IrNode *node) {
    arl_check_stack();
    IrNode *value = node->kids[0];
    switch (value->kind) {
    case IR_CONSTANT:
        return arl_ir_constant(arl_bool(value->value != ARL_NIL));
    case IR_IF:
        return test_of_choice(value);
    case IR_SEQUENCE:
        value->kids[value->count - 1] = test_of(value->kids[value->count - 1]);
        return value;
    default:
        return NULL;
    }
}
