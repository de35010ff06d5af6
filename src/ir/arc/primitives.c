// The primitives of the IR that only Arc has.

#include "ir/arc/lowering.h"
#include <string.h>

#define PLAIN(name, arity, flags, result, code) \
    { name, arity, IR_PLAIN, flags, result, code, NULL, 0 }
#define OPERATION(name, arity, code) PLAIN(name, arity, IR_REPEATABLE, IR_ANY, code)
#define PREDICATE(name, arity, flags, maybe, code) \
    { name, arity, IR_PREDICATE, flags, 0, code, NULL, maybe }
// The second operand is the type, which a value may also be tagged with.
#define IS_A(type, always, code)                                  \
    {                                                             \
        "#arc-isa-" type, 2, IR_PREDICATE, IR_TOTAL, always,      \
            "(" code " || ARC_IS_TAGGED($0, $1))", NULL, IR_OTHER \
    }

static const IrPrimitive primitives[] = {
    OPERATION("#arc-car", 1, "ARC_CAR($0, $@)"),
    OPERATION("#arc-cdr", 1, "ARC_CDR($0, $@)"),
    PLAIN("#arc-cons", 2, IR_TOTAL, IR_OTHER, "arl_arc_fast_cons($*)"),
    PLAIN("#arc-splice", 2, 0, IR_ANY, "arl_arc_splice($*, $@)"),
    PLAIN("#arc-copy-string", 1, IR_TOTAL, IR_OTHER, "arl_arc_copy_string($0)"),
    PLAIN("#arc-type", 1, IR_TOTAL, IR_ANY, "arl_arc_type($0)"),
    PREDICATE("#arc-cons?", 1, IR_TOTAL, IR_OTHER, "ARC_IS_CONS($0)"),
    IS_A("fn", IR_CLOSURE, "ARL_IS_FUNCTION($0)"),
    IS_A("cons", 0, "ARC_IS_CONS($0)"),
    IS_A("char", 0, "ARC_IS_CHAR($0)"),
    IS_A("string", 0, "ARL_HAS_TYPE($0, ARC_TYPE_STRING)"),
    IS_A("table", 0, "ARL_HAS_TYPE($0, ARC_TYPE_TABLE)"),
    IS_A("int", 0, "ARC_IS_FIXNUM($0) || ARL_HAS_TYPE($0, ARC_TYPE_BIGNUM)"),
    IS_A("sym", IR_SYMBOL | IR_NIL | IR_TRUE, "$0 == ARC_NIL || $0 == ARC_T || ARL_IS_SYMBOL($0)"),
    PREDICATE("#arc-is", 2, IR_TOTAL, IR_ANY, "ARC_IS_SAME($0, $1)"),

    OPERATION("#arc+", 2, "ARC_ADD($0, $1, $@)"),
    OPERATION("#arc-", 2, "ARC_SUBTRACT($0, $1, $@)"),
    OPERATION("#arc*", 2, "arl_arc_fast_multiply($*, $@)"),
    OPERATION("#arc/", 2, "arl_arc_fast_divide($*, $@)"),
    OPERATION("#arc-mod", 2, "arl_arc_fast_modulo($*, $@)"),
    OPERATION("#arc*mod", 3, "arl_arc_fast_product_modulo($*, $@)"),
    OPERATION("#arc-quotient", 2, "arl_arc_fast_quotient($*, $@)"),
    OPERATION("#arc-negate", 1, "arl_arc_fast_negate($0, $@)"),
    PREDICATE("#arc<", 2, IR_REPEATABLE, IR_ANY, "ARC_LESS($0, $1, $@)"),
    PREDICATE("#arc>", 2, IR_REPEATABLE, IR_ANY, "ARC_GREATER($0, $1, $@)"),

    PLAIN("#arc-look-up", 1, 0, IR_ANY, "arl_arc_look_up($0, $@)"),
    PLAIN("#arc-unset", 1, 0, 0, "arl_arc_unset($0, $@)"),
    PLAIN("#arc-shared", 2, 0, IR_ANY, "arl_arc_shared($*)"),
    PLAIN("#arc-assign", 2, 0, IR_ANY, "arl_arc_assign($*)"),
    PLAIN("#arc-redefining", 1, 0, IR_NIL, "arl_arc_warn_of_redefinition($0)"),
    PLAIN("#arc-skip-uniq", 1, 0, IR_NIL, "(arl_arc_last_unique = ARC_FIXNUM_OF($0), ARC_NIL)"),
};

IrNode *arl_arc_primitive(const char *name, IrPosition position, int count, IrNode *const *kids) {
    for (size_t i = 0; i < sizeof primitives / sizeof *primitives; i++) {
        if (strcmp(primitives[i].name, name) == 0) {
            IrNode *node = arl_ir_node(IR_PRIMITIVE, position, count, kids);
            node->primitive = &primitives[i];
            return node;
        }
    }
    return NULL;
}

IrNode *arl_arc_list_node(int count, IrNode *const *items) {
    IrNode *list = arl_ir_constant(ARC_NIL);
    while (count > 0) {
        count--;
        list = ARC_NODE("#arc-cons", IR_NOWHERE, items[count], list);
    }
    return list;
}

IrNode *arl_arc_test_of(IrNode *value) {
    return IR_PRIMITIVE_NODE("#not-nil", IR_NOWHERE, value);
}

IrNode *arl_arc_value_of(IrNode *test) {
    return arl_ir_if(test, arl_ir_constant(ARC_T), arl_ir_constant(ARC_NIL));
}
