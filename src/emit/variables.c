// Reads and writes of variables and globals.

#include "emit/emitter.h"

// An accumulator of unknown type is a C double too, so that it stays in a floating-point register
// while it is one. Any other value is the NaN that has its bits, which the collector knows.
bool arl_is_unboxed(const Emitter *emitter, const IrVariable *variable) {
    IrType type = arl_variable_type(emitter->version, variable);
    bool is_in_register = variable->is_accumulator && type == IR_ANY && !variable->is_captured &&
                          !emitter->is_in_memory;
    return is_in_register || (!arl_ir_is_boxed(variable) && type == IR_DOUBLE);
}

// For a boxed variable, the box.
Operand arl_emit_variable(Emitter *emitter, IrVariable *variable) {
    IrFunction *function = arl_ir_known_function(&(IrNode){.kind = IR_READ, .variable = variable});
    Operand operand = {.text = variable->c_name,
                       .type = arl_variable_type(emitter->version, variable),
                       .is_atom = true};
    if (function && !function->is_dynamic) {
        operand.text = arl_emit_static_closure(emitter, function);
    } else if (variable == emitter->version->function->self) {
        operand.text = "(ArlValue)self";
    } else {
        operand.is_double = arl_is_unboxed(emitter, variable);
        operand.is_volatile = !arl_ir_is_immutable(variable);
    }
    if (operand.is_double && operand.type != IR_DOUBLE) {
        operand.text = arl_format("ARL_WORD_OF(%s)", operand.text);
        operand.is_double = false;
    }
    return operand;
}

void arl_emit_share(Emitter *emitter, Operand operand) {
    if ((operand.type & IR_MAYBE_OWNED) && !operand.is_constant) {
        arl_emit_line(emitter, "ARL_SHARE(%s);", operand.text);
    }
}

static const char *place_text(Emitter *emitter, const IrNode *node) {
    if (node->kind == IR_READ) {
        return arl_format("ARL_BOX(%s)", node->variable->c_name);
    }
    const char *binding = arl_emit_binding(emitter, node->global);
    if (node->kind == IR_GLOBAL) {
        return arl_format("%s.value", binding);
    }
    if (node->kind == IR_PEEK) {
        return arl_format("ARL_PEEK(%s)", binding);
    }
    const char *macro = node->kind == IR_LOOK_UP ? "ARL_LOOK_UP" : "ARL_LOOK_UP_FUNCTION";
    return arl_format("%s(%s, %s)", macro, binding, arl_emit_site(emitter, node->position));
}

Operand arl_emit_read(Emitter *emitter, IrNode *node) {
    IrType type = arl_node_type(emitter, node);
    Operand operand;
    if (node->kind == IR_READ && !arl_ir_is_boxed(node->variable)) {
        operand = arl_emit_variable(emitter, node->variable);
        operand.type = type;
    } else {
        operand = arl_emit_hold(emitter, arl_operand(place_text(emitter, node), type));
    }
    if (node->access == IR_SHARE) {
        arl_emit_share(emitter, operand);
    }
    return operand;
}

Operand arl_emit_choice(Emitter *emitter, IrNode *node) {
    IrType taken = node->kind == IR_OR_UNBOUND ? IR_ANY : IR_CLOSURE;
    Operand first = arl_emit_value(emitter, node->kids[0]);
    if (arl_ir_is(first.type, taken)) {
        return first;
    }
    if (!(first.type & taken)) {
        return arl_emit_value(emitter, node->kids[1]);
    }
    bool is_own_copy = first.is_atom && node->kids[0]->kind != IR_READ;
    Operand result = is_own_copy ? first : arl_emit_hold(emitter, first);
    if (node->kind == IR_OR_UNBOUND) {
        arl_emit_open(emitter, "if (ARL_UNLIKELY(%s == ARL_UNBOUND))", result.text);
    } else if (first.type & IR_UNBOUND) {
        arl_emit_open(emitter, "if (ARL_UNLIKELY(%s == ARL_UNBOUND || !ARL_IS_FUNCTION(%s)))",
                      result.text, result.text);
    } else {
        arl_emit_open(emitter, "if (ARL_UNLIKELY(!ARL_IS_FUNCTION(%s)))", result.text);
    }
    arl_emit(emitter, node->kids[1], (Target){TO_VARIABLE, result.text, false});
    arl_emit_close(emitter);
    result.type = arl_node_type(emitter, node);
    return result;
}

static void emit_declaration(Emitter *emitter, IrNode *node) {
    IrVariable *variable = node->variable;
    IrFunction *function =
        node->count ? arl_ir_known_function(&(IrNode){.kind = IR_READ, .variable = variable})
                    : NULL;
    if (function && !function->is_dynamic) {
        return;
    }
    Operand value = node->count ? arl_emit_value(emitter, node->kids[0])
                                : arl_emit_constant(emitter, ARL_UNBOUND);
    bool is_double = arl_is_unboxed(emitter, variable);
    const char *text = is_double && !node->count ? "0" : arl_as_kind(emitter, value, is_double);
    variable->c_name = arl_emit_local_name(emitter, variable->name);
    if (arl_ir_is_boxed(variable)) {
        arl_emit_line(emitter, "ArlValue %s = arl_fast_box(%s);", variable->c_name, text);
    } else {
        arl_emit_line(emitter, "%s %s = %s;", is_double ? "double" : "ArlValue", variable->c_name,
                      text);
    }
}

static void emit_global_store(Emitter *emitter, const IrNode *node, Operand value) {
    const IrGlobal *global = node->global;
    const char *binding = arl_emit_binding(emitter, node->global);
    if (!arl_is_seen_by_name(emitter->unit, global) && !global->is_read_early) {
        arl_emit_line(emitter, "%s.value = %s;", binding, arl_as_kind(emitter, value, false));
    } else if (node->kind == IR_DEFINE_GLOBAL) {
        arl_emit_line(emitter, "ARL_DEFINE(%s, %s);", binding, arl_emit_value_atom(emitter, value));
    } else {
        arl_emit_line(emitter, "ARL_SET(%s, %s, %s);", binding, arl_emit_value_atom(emitter, value),
                      arl_emit_site(emitter, node->position));
    }
}

void arl_emit_store(Emitter *emitter, IrNode *node) {
    const IrVariable *variable = node->variable;
    if (node->kind == IR_DECLARE) {
        emit_declaration(emitter, node);
    } else if (node->global) {
        emit_global_store(emitter, node, arl_emit_value(emitter, node->kids[0]));
    } else {
        const char *place = arl_ir_is_boxed(variable) ? arl_format("ARL_BOX(%s)", variable->c_name)
                                                      : variable->c_name;
        arl_emit(emitter, node->kids[0],
                 (Target){TO_VARIABLE, place, arl_is_unboxed(emitter, variable)});
    }
}
