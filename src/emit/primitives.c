// Primitives: the choice of how to emit each, and the ones that need only their C filled in.

#include "emit/use.h"
#include <string.h>

static const char *predicate(Use *use) {
    if (use->type != IR_BOOLEAN) {
        return use->type == IR_TRUE ? "1" : "0";
    }
    bool is_case = strcmp(use->primitive->name, "%case-match?") == 0;
    for (int i = 0; i < use->count; i++) {
        arl_use_value(use, i);
    }
    if (use->count == 2 && (is_case || strstr(use->primitive->name, "identical")) &&
        arl_symbol_operand(use) >= 0) {
        return arl_symbol_test(use, is_case ? arl_use_fill(use, use->primitive->code, NULL) : "0");
    }
    const char *general = arl_use_fill(use, use->primitive->code, NULL);
    if (is_case && use->operands[1].is_constant && use->operands[1].type == IR_DOUBLE) {
        const char *key = arl_use_value(use, 0);
        return arl_format("(ARL_IS_DOUBLE(%s) ? ARL_DOUBLE_OF(%s) == %s : %s)", key, key,
                          use->operands[1].text, general);
    }
    return general;
}

static Operand emit_plain(Use *use) {
    const IrPrimitive *primitive = use->primitive;
    if (!primitive->code) {
        const char *parts = arl_value_list(use->emitter, use->count - 1, use->operands + 1);
        const char *call = arl_format("arl_template(%s%s)",
                                      arl_c_string(arl_text(use->operands[0].constant)), parts);
        return arl_use_result(
            use,
            strpbrk(arl_text(use->operands[0].constant), "sS") ? arl_use_at_site(use, call) : call,
            false, false);
    }
    for (int i = 0; i < use->count && strstr(primitive->code, "$!"); i++) {
        arl_use_value(use, i);
    }
    const char *text = arl_use_fill(use, primitive->code, NULL);
    // The caller settles what may be pending.
    return arl_use_result(use, text, false, (primitive->flags & IR_PENDS) != 0);
}

static Operand shared_if_need_be(const Use *use, Operand operand) {
    if (use->node->access == IR_SHARE) {
        arl_emit_share(use->emitter, operand);
    }
    return operand;
}

Operand arl_emit_primitive(Emitter *emitter, IrNode *node, Operand *operands) {
    Use use = arl_use_of(emitter, node, operands);
    if (arl_takes_field(&use)) {
        return arl_emit_field(&use);
    }
    switch (use.primitive->kind) {
    case IR_ARITHMETIC:
        return arl_emit_arithmetic(&use);
    case IR_COMPARISON:
        return arl_use_result(&use, arl_comparison(&use, false), false, false);
    case IR_PREDICATE:
        return arl_use_result(&use, arl_format("ARL_BOOL(%s)", predicate(&use)), false, false);
    case IR_NOT:
        return arl_use_result(
            &use, arl_format("ARL_BOOL(!%s)", arl_emit_truth(emitter, operands[0])), false, false);
    case IR_C_CALL:
        return arl_emit_c_call(&use);
    case IR_RECORD:
        return arl_emit_record(&use);
    case IR_ELEMENT:
        return arl_emit_element(&use);
    case IR_UPDATE:
        return shared_if_need_be(&use, arl_emit_update(&use));
    default:
        return shared_if_need_be(&use, emit_plain(&use));
    }
}

const char *arl_emit_primitive_test(Emitter *emitter, IrNode *node, Operand *operands) {
    Use use = arl_use_of(emitter, node, operands);
    return use.primitive->kind == IR_COMPARISON ? arl_comparison(&use, true) : predicate(&use);
}
