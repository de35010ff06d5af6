// The IR as text, for --emit ir. Each function is followed by the versions that it was given.

#include "core/condition.h"
#include "ir/primitive.h"

static const char *const kind_names[] = {
    [IR_DECLARE] = "declare",
    [IR_WRITE] = "write",
    [IR_GLOBAL] = "global",
    [IR_LOOK_UP] = "look-up",
    [IR_LOOK_UP_FUNCTION] = "look-up-function",
    [IR_PEEK] = "peek",
    [IR_DEFINE_GLOBAL] = "define-global",
    [IR_SET_GLOBAL] = "set-global",
    [IR_OR_UNBOUND] = "or-unbound",
    [IR_OR_FUNCTION] = "or-function",
    [IR_IF] = "if",
    [IR_SEQUENCE] = "sequence",
    [IR_LOOP] = "loop",
    [IR_JUMP] = "jump",
    [IR_BLOCK] = "block",
    [IR_EXIT] = "exit",
    [IR_INVISIBLE] = "invisible",
    [IR_LAMBDA] = "lambda",
    [IR_CLOSURES] = "closures",
    [IR_FUNCTION] = "function",
    [IR_CALL] = "call",
    [IR_KNOWN_CALL] = "known-call",
    [IR_BUILTIN] = "builtin",
    [IR_PRIMITIVE] = "primitive",
};

static void print_type(ArlBuffer *text, IrType type) {
    static const char *const names[] = {
        "double",         "integer",        "true", "false",  "na",       "string", "double-vector",
        "integer-vector", "logical-vector", "nil",  "symbol", "function", "other",  "unbound"};
    const char *separator = "";
    if ((type & IR_ANY) == IR_ANY || type == 0) {
        arl_buffer_add_text(text, type ? "any" : "nothing");
        return;
    }
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (type & (1U << i)) {
            arl_buffer_printf(text, "%s%s", separator, names[i]);
            separator = "|";
        }
    }
}

static void print_constant(ArlBuffer *text, const IrUnit *unit, ArlValue value) {
    if (value == ARL_UNBOUND || arl_is_builtin(value)) {
        arl_buffer_printf(text, "<%s>", value ? arl_builtin_name(value) : "missing");
    } else if (unit->arc && value != ARL_FALSE) {
        arl_buffer_printf(text, "'%s", unit->arc->written(value));
    } else {
        arl_buffer_printf(text, "%s%s", arl_is_symbol(value) || arl_is_list(value) ? "'" : "",
                          arl_form_text(value));
    }
}

static const char *subject_of(const IrNode *node) {
    if (node->variable || node->global) {
        return node->variable ? node->variable->name : arl_text(node->global->name);
    }
    if (node->kind == IR_PRIMITIVE || node->kind == IR_BUILTIN) {
        return node->primitive ? node->primitive->name : arl_builtin_name(node->value);
    }
    return node->function ? node->function->name : NULL;
}

static void print_node(ArlBuffer *text, const IrUnit *unit, const IrNode *node, int depth) {
    arl_check_stack();
    if (node->kind == IR_CONSTANT) {
        print_constant(text, unit, node->value);
        return;
    }
    if (node->kind == IR_READ) {
        arl_buffer_add_text(text, node->variable->name);
        return;
    }
    const char *subject = subject_of(node);
    arl_buffer_printf(text, "(%s%s%s", kind_names[node->kind], subject ? " " : "",
                      subject ? subject : "");
    bool is_block = node->kind == IR_SEQUENCE || node->kind == IR_IF || node->kind == IR_LOOP ||
                    node->kind == IR_BLOCK || node->kind == IR_CLOSURES;
    for (int i = 0; i < node->count; i++) {
        if (is_block && !(node->kind == IR_IF && i == 0)) {
            arl_buffer_printf(text, "\n%*s", 2 * (depth + 1), "");
        } else {
            arl_buffer_add_char(text, ' ');
        }
        print_node(text, unit, node->kids[i], depth + 1);
    }
    arl_buffer_add_char(text, ')');
}

static void print_variables(ArlBuffer *text, const IrVariables *variables) {
    arl_buffer_add_text(text, " (");
    for (int i = 0; i < variables->count; i++) {
        arl_buffer_printf(text, "%s%s", i ? " " : "", variables->items[i]->name);
    }
    arl_buffer_add_char(text, ')');
}

static void print_function(ArlBuffer *text, const IrUnit *unit, const IrFunction *function) {
    arl_buffer_printf(text, "(function %s", function->name);
    print_variables(text, &function->parameters);
    if (function->captured.count > 0) {
        arl_buffer_add_text(text, " :captures");
        print_variables(text, &function->captured);
    }
    arl_buffer_add_text(text, "\n  ");
    print_node(text, unit, function->body, 1);
    arl_buffer_add_text(text, ")\n");
    IR_EACH(version, function->versions) {
        arl_buffer_add_text(text, ";");
        for (int i = 0; i < function->parameters.count; i++) {
            arl_buffer_add_char(text, ' ');
            print_type(text, (*version)->parameter_types[i]);
        }
        arl_buffer_add_text(text, " -> ");
        print_type(text, (*version)->result.type);
        arl_buffer_add_char(text, '\n');
    }
}

const char *arl_ir_text(const IrUnit *unit) {
    ArlBuffer text = {0};
    IR_EACH(function, unit->functions) {
        arl_buffer_add_text(&text, text.length ? "\n" : "");
        print_function(&text, unit, *function);
    }
    return arl_buffer_text(&text);
}
