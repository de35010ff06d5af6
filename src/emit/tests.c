// Nodes as C conditions. An `if` among them becomes && or ||, and no boolean is made.
//
//   (if (< a b) (not (null? xs)) #f)  =>  !(a >= b) && !ARL_IS_NULL(xs)

#include "core/condition.h"
#include "emit/emitter.h"
#include <string.h>

const char *arl_emit_truth(Emitter *emitter, Operand operand) {
    if (!arl_is_undecided(operand.type)) {
        return arl_may_be_truthy(operand.type) ? "1" : "0";
    }
    if (operand.type == IR_DOUBLE) {
        return arl_format("(%s != 0)", arl_as_double(operand));
    }
    if ((operand.type & IR_MAYBE_FALSY) == IR_FALSE) {
        return arl_format("(%s != ARL_FALSE)", operand.text);
    }
    return arl_format("ARL_TRUTHY(%s)", arl_emit_value_atom(emitter, operand));
}

// Emits a test to one side, one level deeper, and gives its condition.
static const char *test_aside(Emitter *emitter, IrNode *node, ArlBuffer *statements) {
    ArlBuffer *out = emitter->out;
    emitter->out = statements;
    emitter->depth++;
    const char *condition = arl_emit_test(emitter, node);
    emitter->depth--;
    emitter->out = out;
    return condition;
}

static const char *test_of_if(Emitter *emitter, IrNode *node) {
    const char *test = arl_emit_test(emitter, node->kids[0]);
    ArlBuffer statements[2] = {{0}};
    const char *then = test_aside(emitter, node->kids[1], &statements[0]);
    const char *otherwise = test_aside(emitter, node->kids[2], &statements[1]);
    if (statements[0].length == 0 && statements[1].length == 0) {
        if (strcmp(otherwise, "0") == 0) {
            return arl_format("(%s && %s)", test, then);
        }
        return strcmp(then, "1") == 0 ? arl_format("(%s || %s)", test, otherwise)
                                      : arl_format("(%s ? %s : %s)", test, then, otherwise);
    }
    const char *result = arl_emit_local_name(emitter, "holds");
    arl_emit_line(emitter, "int %s;", result);
    arl_emit_open(emitter, "if (%s)", arl_c_bare(test));
    arl_buffer_add_text(emitter->out, arl_buffer_text(&statements[0]));
    arl_emit_line(emitter, "%s = %s;", result, arl_c_bare(then));
    arl_emit_else(emitter);
    arl_buffer_add_text(emitter->out, arl_buffer_text(&statements[1]));
    arl_emit_line(emitter, "%s = %s;", result, arl_c_bare(otherwise));
    arl_emit_close(emitter);
    return result;
}

const char *arl_emit_test(Emitter *emitter, IrNode *node) {
    arl_check_stack();
    arl_begin_node(emitter, node, false);
    IrType type = arl_node_type(emitter, node);
    if (!arl_is_undecided(type)) {
        arl_emit(emitter, node, (Target){TO_NOWHERE, NULL, false});
        return arl_may_be_truthy(type) ? "1" : "0";
    }
    if (node->kind == IR_SEQUENCE) {
        return arl_emit_test(emitter, arl_emit_leading(emitter, node));
    }
    if (node->kind == IR_IF && emitter->depth < ARL_DEEPEST_BLOCK &&
        arl_is_undecided(arl_node_type(emitter, node->kids[0]))) {
        return test_of_if(emitter, node);
    }
    if (node->kind == IR_PRIMITIVE && node->primitive->kind == IR_NOT) {
        return arl_format("!%s", arl_emit_test(emitter, node->kids[0]));
    }
    if (node->kind == IR_PRIMITIVE &&
        (node->primitive->kind == IR_PREDICATE || node->primitive->kind == IR_COMPARISON)) {
        return arl_emit_primitive_test(emitter, node, arl_emit_operands(emitter, node));
    }
    return arl_emit_truth(emitter, arl_emit_value(emitter, node));
}
