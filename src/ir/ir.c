// Constructors of the IR, and the questions that every pass asks of it.

#include "ir/ir.h"
#include "arl/arc.h"
#include "core/trace.h"
#include <string.h>

IrNode *arl_ir_node(IrKind kind, IrPosition position, int count, IrNode *const *kids) {
    IrNode *node = ARL_NEW(IrNode);
    node->kind = kind;
    node->position = position;
    node->count = count;
    node->kids = arl_alloc((size_t)count * sizeof(IrNode *));
    for (int i = 0; i < count; i++) {
        node->kids[i] = kids[i];
    }
    return node;
}

IrNode *arl_ir_constant(ArlValue value) {
    IrNode *node = arl_ir_node(IR_CONSTANT, IR_NOWHERE, 0, NULL);
    node->value = value;
    return node;
}

IrVariable *arl_ir_variable(const char *name) {
    IrVariable *variable = ARL_NEW(IrVariable);
    variable->name = arl_format("%s", name);
    return variable;
}

static IrNode *variable_node(IrKind kind, IrVariable *variable, IrNode *kid) {
    IrNode *node = arl_ir_node(kind, IR_NOWHERE, kid ? 1 : 0, &kid);
    node->variable = variable;
    return node;
}

IrNode *arl_ir_read(IrVariable *variable) {
    variable->reads++;
    return variable_node(IR_READ, variable, NULL);
}

IrNode *arl_ir_declare(IrVariable *variable, IrNode *value_or_null) {
    variable->definition = value_or_null;
    return variable_node(IR_DECLARE, variable, value_or_null);
}

IrNode *arl_ir_write(IrVariable *variable, IrNode *value) {
    variable->writes++;
    return variable_node(IR_WRITE, variable, value);
}

IrNode *arl_ir_if(IrNode *test, IrNode *then, IrNode *otherwise) {
    return IR_NODE(IR_IF, test->position, test, then, otherwise);
}

IrNode *arl_ir_sequence(const IrNodes *nodes) {
    if (nodes->count == 0) {
        return arl_ir_constant(ARL_NIL);
    }
    return nodes->count == 1 ? nodes->items[0]
                             : arl_ir_node(IR_SEQUENCE, IR_NOWHERE, nodes->count, nodes->items);
}

IrNode *arl_ir_labelled(IrKind kind, IrLabel *label, int count, IrNode *const *kids) {
    IrNode *node = arl_ir_node(kind, IR_NOWHERE, count, kids);
    node->label = label;
    label->uses += kind == IR_JUMP || kind == IR_EXIT;
    return node;
}

IrNode *arl_ir_function_node(IrKind kind, IrFunction *function) {
    IrNode *node = arl_ir_node(kind, function->position, 0, NULL);
    node->function = function;
    return node;
}

IrVariable *arl_ir_hold(IrNodes *statements, IrNode *value) {
    IrVariable *temporary = arl_ir_variable("t");
    temporary->is_temporary = true;
    ARL_PUSH(*statements, arl_ir_declare(temporary, value));
    return temporary;
}

IrNode *arl_ir_after(IrNodes *statements, IrNode *node) {
    ARL_PUSH(*statements, node);
    return arl_ir_sequence(statements);
}

IrFunction *arl_ir_new_function(const char *name, const char *signature, IrPosition position) {
    IrFunction *function = ARL_NEW(IrFunction);
    function->name = arl_format("%s", name);
    function->signature = signature;
    function->formals = arl_parse_signature(signature);
    function->position = position;
    return function;
}

IrFunction *arl_ir_step(const char *name, IrNode *body) {
    IrFunction *function = arl_ir_new_function(name, "(top-level)", IR_NOWHERE);
    function->is_step = function->is_top_level = true;
    function->body = body;
    return function;
}

IrNode *arl_ir_call_of_step(IrNode *body) {
    return IR_NODE(IR_KNOWN_CALL, IR_NOWHERE,
                   arl_ir_function_node(IR_FUNCTION, arl_ir_step("top_level", body)));
}

// C compilers take more than linear time over one long function.
IrNode *arl_ir_steps(IrNodes statements) {
    enum { CHUNK = 48 };
    while (statements.count > CHUNK) {
        IrNodes chunks = {0};
        for (int i = 0; i < statements.count; i += CHUNK) {
            int count = statements.count - i < CHUNK ? statements.count - i : CHUNK;
            IrNode *chunk = arl_ir_call_of_step(
                arl_ir_node(IR_SEQUENCE, IR_NOWHERE, count, statements.items + i));
            ARL_PUSH(chunks, chunk);
        }
        statements = chunks;
    }
    return arl_ir_sequence(&statements);
}

IrFunction *arl_ir_external(IrUnit *unit, ArlValue closure) {
    IrFunction *function = arl_map_get(&unit->functions_by_closure, closure);
    if (!function) {
        function = arl_ir_new_function(arl_parameters(closure)->function_name,
                                       ARL_FUNCTION(closure)->procedure->signature, IR_NOWHERE);
        function->external = closure;
        function->is_top_level = true;
        arl_map_put(&unit->functions_by_closure, closure, function);
    }
    return function;
}

const char *arl_ir_traced_name(const IrFunction *function) {
    if (function->is_part) {
        return arl_format("%c%s", ARL_SITE_PART, function->name);
    }
    return function->is_step ? "" : function->name;
}

IrGlobal *arl_ir_global(IrUnit *unit, ArlEnv *env, ArlValue name) {
    uint64_t binding = (uint64_t)arl_env_binding(env, name);
    IrGlobal *global = arl_map_get(&unit->globals_by_binding, binding);
    if (!global) {
        global = ARL_NEW(IrGlobal);
        bool may_be_method = (unit->effects & ARL_DEFINES_METHODS) && strchr(arl_text(name), '.');
        *global = (IrGlobal){.env = env, .name = name, .is_late = unit->is_open || may_be_method};
        arl_map_put(&unit->globals_by_binding, binding, global);
        ARL_PUSH(unit->globals, global);
    }
    return global;
}

IrFunction *arl_ir_known_function(const IrNode *node) {
    if (node->kind == IR_READ) {
        const IrVariable *variable = node->variable;
        if (!variable->definition || variable->is_carrier || !arl_ir_is_immutable(variable)) {
            return NULL;
        }
        node = variable->definition;
    }
    return node->kind == IR_LAMBDA || node->kind == IR_FUNCTION ? node->function : NULL;
}

static bool is_of_arc(ArlValue v) {
    return ARC_IS_FIXNUM(v) || ARC_IS_CHAR(v) || ARC_IS_CONS(v) ||
           (ARL_IS_OBJECT(v) && ARL_OBJECT(v)->type >= ARL_FIRST_ARC_TYPE);
}

IrType arl_ir_type_of(ArlValue constant) {
    switch (constant) {
    case ARL_UNBOUND:
        return IR_UNBOUND;
    case ARL_NIL:
        return IR_NIL;
    case ARL_TRUE:
        return IR_TRUE;
    case ARL_FALSE:
        return IR_FALSE;
    case ARL_NA:
        return IR_NA;
    default:
        break;
    }
    if (arl_is_double(constant) || arl_is_integer(constant)) {
        return arl_is_double(constant) ? IR_DOUBLE : IR_INTEGER;
    }
    if (is_of_arc(constant)) {
        return IR_OTHER;
    }
    bool is_plain = !arl_attributes(constant);
    switch (arl_type_of(constant)) {
    case ARL_TYPE_DOUBLE:
        return is_plain ? IR_DOUBLE_VECTOR : IR_OTHER;
    case ARL_TYPE_INTEGER:
        return is_plain ? IR_INTEGER_VECTOR : IR_OTHER;
    case ARL_TYPE_LOGICAL:
        return is_plain ? IR_LOGICAL_VECTOR : IR_OTHER;
    case ARL_TYPE_SYMBOL:
        return IR_SYMBOL;
    case ARL_TYPE_FUNCTION:
        return IR_CLOSURE;
    default:
        return arl_is_string(constant) ? IR_STRING : IR_OTHER;
    }
}
