// Operands: their conversion between a C double and an ArlValue, and the order that they run in.

#include "emit/emitter.h"
#include <inttypes.h>

Operand arl_operand(const char *text, IrType type) {
    return (Operand){.text = text, .type = type};
}

const char *arl_as_value(const Emitter *emitter, Operand operand) {
    if (!operand.is_double) {
        return operand.text;
    }
    if (operand.is_constant && emitter->is_in_memory) {
        return arl_format("0x%" PRIx64 "UL", operand.constant);
    }
    return arl_format("ARL_DOUBLE(%s)", arl_c_bare(operand.text));
}

const char *arl_as_double(Operand operand) {
    return operand.is_double ? operand.text
                             : arl_format("ARL_DOUBLE_OF(%s)", arl_c_bare(operand.text));
}

const char *arl_as_kind(const Emitter *emitter, Operand operand, bool is_double) {
    return arl_c_bare(is_double ? arl_as_double(operand) : arl_as_value(emitter, operand));
}

Operand arl_emit_hold(Emitter *emitter, Operand operand) {
    const char *name = arl_emit_local_name(emitter, "t");
    arl_emit_line(emitter, "%s %s = %s;", operand.is_double ? "double" : "ArlValue", name,
                  arl_c_bare(operand.text));
    return (Operand){
        .text = name, .type = operand.type, .is_double = operand.is_double, .is_atom = true};
}

Operand arl_emit_atom(Emitter *emitter, Operand operand) {
    return operand.is_atom ? operand : arl_emit_hold(emitter, operand);
}

const char *arl_emit_value_atom(Emitter *emitter, Operand operand) {
    const char *text = arl_as_value(emitter, operand);
    bool is_atom = operand.is_atom && (!operand.is_double || operand.is_constant);
    return is_atom ? text : arl_emit_hold(emitter, arl_operand(text, operand.type)).text;
}

static bool is_lent(const IrNode *node) {
    return node->kind == IR_OR_UNBOUND ? is_lent(node->kids[0]) : node->access == IR_LEND;
}

Operand *arl_emit_operands(Emitter *emitter, IrNode *node) {
    Operand *operands = arl_alloc((size_t)node->count * sizeof(Operand));
    int last_writer = node->count - 1;
    while (last_writer >= 0 && !node->kids[last_writer]->writes_variable) {
        last_writer--;
    }
    const char *loan = NULL;
    for (int i = 0; i < node->count; i++) {
        operands[i] = arl_emit_value(emitter, node->kids[i]);
        if (operands[i].is_volatile && i < last_writer) {
            operands[i] = arl_emit_hold(emitter, operands[i]);
        }
        if (is_lent(node->kids[i]) && (operands[i].type & IR_MAYBE_OWNED)) {
            operands[i] = arl_emit_atom(emitter, operands[i]);
            const char *flag = arl_emit_local_name(emitter, "is_lent");
            arl_emit_line(emitter, "int %s = ARL_LEND(%s);", flag, operands[i].text);
            loan = arl_format("ARL_RECLAIM(%s, %s)", operands[i].text, flag);
        }
    }
    if (loan) {
        arl_emit_line(emitter, "%s;", loan);
    }
    return operands;
}

const char *arl_value_array(Emitter *emitter, int count, const Operand *operands) {
    const char *name = arl_emit_local_name(emitter, "arguments");
    arl_emit_open(emitter, "const ArlValue %s[] =", name);
    for (int i = 0; i < count; i++) {
        arl_emit_line(emitter, "%s,", arl_as_kind(emitter, operands[i], false));
    }
    emitter->depth--;
    arl_emit_line(emitter, "};");
    return name;
}

const char *arl_value_list(Emitter *emitter, int count, const Operand *operands) {
    if (count > ARL_MOST_LISTED) {
        return arl_format(", %s", arl_value_array(emitter, count, operands));
    }
    ArlBuffer list = {0};
    for (int i = 0; i < count; i++) {
        arl_buffer_printf(&list, ", %s", arl_as_kind(emitter, operands[i], false));
    }
    return arl_buffer_text(&list);
}

void arl_emit_deliver(Emitter *emitter, Operand operand, Target target) {
    if (target.kind == TO_RETURN) {
        arl_emit_line(emitter, "return %s;", arl_as_kind(emitter, operand, target.is_double));
    } else if (target.kind == TO_VARIABLE) {
        arl_emit_line(emitter, "%s = %s;", target.name,
                      arl_as_kind(emitter, operand, target.is_double));
    }
}

Target arl_emit_temporary(Emitter *emitter, IrType type) {
    Target target = {TO_VARIABLE, arl_emit_local_name(emitter, "t"), type == IR_DOUBLE};
    arl_emit_line(emitter, "%s %s;", target.is_double ? "double" : "ArlValue", target.name);
    return target;
}
