// Control flow, and the choice of how to emit each node. What the types show never to run is left
// out, and so is all that follows an operand which never returns.

#include "base/system/interactive.h"
#include "core/condition.h"
#include "emit/emitter.h"
#include <string.h>

static const Target nowhere = {TO_NOWHERE, NULL, false};

// The emitter's part of a label.
typedef struct {
    Target target;
    const char *name; // once a goto needs it
} Landing;

static const char *landing_name(Emitter *emitter, IrLabel *label, const char *name) {
    Landing *landing = label->target;
    landing->name = landing->name ? landing->name : arl_emit_local_name(emitter, name);
    return landing->name;
}

static Landing *open_landing(IrLabel *label, Target target) {
    Landing *landing = ARL_NEW(Landing);
    landing->target = target;
    label->target = landing;
    return landing;
}

static void emit_stack_check(Emitter *emitter, const char *site) {
    arl_emit_line(emitter, "%s(%s);", arl_ir_polls(emitter->unit) ? "ARC_POLL" : "ARL_CHECK_STACK",
                  site);
    emitter->owes_stack_check = false;
}

// The stack is checked as late as can be, so that the base case of a recursion does without.
void arl_begin_node(Emitter *emitter, const IrNode *node, bool is_returned) {
    bool can_wait =
        is_returned && (node->kind == IR_SEQUENCE || node->kind == IR_IF || node->kind == IR_LOOP);
    if (emitter->owes_stack_check && node->needs_stack && !can_wait) {
        // A bare position, since the call that overflows is in the trace already.
        ArlPosition start = arl_source_position(emitter->version->function->position);
        emit_stack_check(emitter, start.file ? arl_c_string(arl_site_of(start)) : "0");
    }
    // A known function's node stands where it was defined, which is not where it is used.
    if (node->position.file && node->kind != IR_FUNCTION) {
        emitter->position = node->position;
    }
}

IrNode *arl_emit_leading(Emitter *emitter, IrNode *sequence) {
    for (int i = 0; i < sequence->count - 1; i++) {
        arl_emit(emitter, sequence->kids[i], nowhere);
        if (arl_node_type(emitter, sequence->kids[i]) == 0) {
            return NULL;
        }
    }
    return sequence->kids[sequence->count - 1];
}

static void emit_flat_if(Emitter *emitter, IrNode *node, const char *condition, Target target) {
    const char *otherwise = arl_emit_local_name(emitter, "otherwise");
    const char *done = arl_emit_local_name(emitter, "done");
    bool owes_stack_check = emitter->owes_stack_check;
    arl_emit_line(emitter, "if (!(%s)) { goto %s; }", arl_c_bare(condition), otherwise);
    arl_emit(emitter, node->kids[1], target);
    arl_emit_line(emitter, "goto %s;", done);
    arl_emit_line(emitter, "%s:;", otherwise);
    emitter->owes_stack_check = owes_stack_check;
    arl_emit(emitter, node->kids[2], target);
    arl_emit_line(emitter, "%s:;", done);
}

static void emit_if(Emitter *emitter, IrNode *node, Target target) {
    IrType test = arl_node_type(emitter, node->kids[0]);
    const char *condition = arl_emit_test(emitter, node->kids[0]);
    if (!arl_is_undecided(test)) {
        if (test != 0) {
            arl_emit(emitter, node->kids[arl_may_be_truthy(test) ? 1 : 2], target);
        }
        return;
    }
    if (emitter->depth >= ARL_DEEPEST_BLOCK) {
        emit_flat_if(emitter, node, condition, target);
        return;
    }
    arl_emit_open(emitter, "if (%s)", arl_c_bare(condition));
    bool owes_stack_check = emitter->owes_stack_check;
    arl_emit(emitter, node->kids[1], target);
    emitter->owes_stack_check = owes_stack_check;
    if (target.kind == TO_RETURN) {
        arl_emit_close(emitter);
        arl_emit(emitter, node->kids[2], target);
        return;
    }
    size_t before_else = emitter->out->length;
    arl_emit_else(emitter);
    size_t after_else = emitter->out->length;
    arl_emit(emitter, node->kids[2], target);
    if (emitter->out->length == after_else) {
        emitter->out->length = before_else;
    }
    arl_emit_close(emitter);
}

static void find_unknown_call(IrNode *node, void *is_found) {
    *(bool *)is_found |= node->kind == IR_CALL;
}

// A check of the stack is where Ctrl-C is noticed. Only the REPL catches that, and a loop of the
// library ends by itself unless it runs its caller's code.
static bool polls_for_interrupt(const Emitter *emitter, IrNode *loop) {
    bool runs_unknown_code = false;
    if (emitter->unit->kind == IR_UNIT_LIBRARY) {
        arl_ir_walk(loop, find_unknown_call, &runs_unknown_code);
    }
    return runs_unknown_code || (emitter->unit->kind == IR_UNIT_FORM && arl_is_interactive);
}

static void emit_loop(Emitter *emitter, IrNode *node, Target target) {
    IrLabel *outer = emitter->innermost_loop;
    const Landing *landing = open_landing(node->label, target);
    emitter->innermost_loop = node->label;
    arl_emit_open(emitter, "for (;;)");
    if (arl_ir_polls(emitter->unit) || polls_for_interrupt(emitter, node)) {
        emit_stack_check(emitter, "0");
    }
    arl_emit(emitter, node->kids[0], target);
    if (target.kind != TO_RETURN) {
        arl_emit_line(emitter, "break;");
    }
    if (landing->name) {
        arl_emit_line(emitter, "%s:;", landing->name);
    }
    arl_emit_close(emitter);
    emitter->innermost_loop = outer;
}

// Every value is computed before any carrier changes.
static void emit_jump(Emitter *emitter, IrNode *node) {
    Operand *values = arl_emit_operands(emitter, node);
    IrVariable **carriers = node->label->carriers.items;
    bool has_change = false;
    for (int i = 0; i < node->count; i++) {
        bool is_same = node->kids[i]->kind == IR_READ && node->kids[i]->variable == carriers[i];
        if (has_change && !is_same && !values[i].is_constant) {
            values[i] = arl_emit_hold(emitter, values[i]);
        }
        has_change |= !is_same;
        values[i].text = is_same ? NULL : values[i].text;
    }
    for (int i = 0; i < node->count; i++) {
        if (values[i].text) {
            arl_emit_deliver(
                emitter, values[i],
                (Target){TO_VARIABLE, carriers[i]->c_name, arl_is_unboxed(emitter, carriers[i])});
        }
    }
    if (node->label == emitter->innermost_loop) {
        arl_emit_line(emitter, "continue;");
    } else {
        arl_emit_line(emitter, "goto %s;", landing_name(emitter, node->label, "again"));
    }
}

static void emit_block(Emitter *emitter, IrNode *node, Target target) {
    const Landing *landing = open_landing(node->label, target);
    arl_emit(emitter, node->kids[0], target);
    if (landing->name) {
        arl_emit_line(emitter, "%s:;", landing->name);
    }
}

static void emit_exit(Emitter *emitter, IrNode *node) {
    const Landing *landing = node->label->target;
    arl_emit(emitter, node->kids[0], landing->target);
    if (landing->target.kind != TO_RETURN) {
        arl_emit_line(emitter, "goto %s;", landing_name(emitter, node->label, "done"));
    }
}

static bool is_control(const IrNode *node) {
    return node->kind == IR_IF || node->kind == IR_SEQUENCE || node->kind == IR_LOOP ||
           node->kind == IR_BLOCK || node->kind == IR_EXIT;
}

// Emits the operands up to one that never returns, if there is one.
static bool stops_in_operand(Emitter *emitter, IrNode *node) {
    if (arl_node_type(emitter, node) != 0 || is_control(node)) {
        return false;
    }
    int count = node->kind == IR_OR_UNBOUND || node->kind == IR_OR_FUNCTION ? 1 : node->count;
    for (int i = 0; i < count; i++) {
        if (arl_node_type(emitter, node->kids[i]) == 0) {
            for (int j = 0; j <= i; j++) {
                arl_emit(emitter, node->kids[j], nowhere);
            }
            return true;
        }
    }
    return false;
}

static void emit_control(Emitter *emitter, IrNode *node, Target target) {
    if (node->kind == IR_IF) {
        emit_if(emitter, node, target);
    } else if (node->kind == IR_LOOP) {
        emit_loop(emitter, node, target);
    } else if (node->kind == IR_BLOCK) {
        emit_block(emitter, node, target);
    } else if (node->kind == IR_EXIT) {
        emit_exit(emitter, node);
    } else if (arl_emit_leading(emitter, node)) {
        arl_emit(emitter, node->kids[node->count - 1], target);
    }
}

static bool is_call(const IrNode *node) {
    return node->kind == IR_CALL || node->kind == IR_KNOWN_CALL || node->kind == IR_BUILTIN ||
           (node->kind == IR_PRIMITIVE && (node->primitive->flags & IR_PENDS));
}

static bool is_store(const IrNode *node) {
    return node->kind == IR_DECLARE || node->kind == IR_WRITE || node->kind == IR_DEFINE_GLOBAL ||
           node->kind == IR_SET_GLOBAL;
}

static Operand primitive_value(Emitter *emitter, IrNode *node) {
    Operand result;
    if (strcmp(node->primitive->name, "#print") == 0) {
        arl_emit_print(emitter, node);
        return arl_emit_constant(emitter, ARL_NIL);
    }
    if (node->primitive->kind == IR_NOT) {
        const char *test = arl_emit_test(emitter, node->kids[0]);
        return arl_emit_hold(
            emitter, arl_operand(arl_format("ARL_BOOL(!%s)", test), arl_node_type(emitter, node)));
    }
    if (node->primitive->kind == IR_ARITHMETIC &&
        arl_emit_arithmetic_tree(emitter, node, &result)) {
        return result;
    }
    return arl_emit_primitive(emitter, node, arl_emit_operands(emitter, node));
}

static Operand simple_value(Emitter *emitter, IrNode *node) {
    switch (node->kind) {
    case IR_CONSTANT:
        return arl_emit_constant(emitter, node->value);
    case IR_OR_UNBOUND:
    case IR_OR_FUNCTION:
        return arl_emit_choice(emitter, node);
    case IR_LAMBDA:
    case IR_FUNCTION:
        return arl_emit_closure(emitter, node->function);
    case IR_INVISIBLE:
        return arl_emit_value(emitter, node->kids[0]);
    case IR_CLOSURES:
        arl_emit_closures(emitter, node);
        return arl_emit_constant(emitter, ARL_NIL);
    case IR_PRIMITIVE:
        return primitive_value(emitter, node);
    default:
        break;
    }
    if (is_store(node)) {
        arl_emit_store(emitter, node);
        return arl_emit_constant(emitter, ARL_NIL);
    }
    return arl_emit_read(emitter, node);
}

Operand arl_emit_value(Emitter *emitter, IrNode *node) {
    arl_check_stack();
    arl_begin_node(emitter, node, false);
    IrType type = arl_node_type(emitter, node);
    if (type == 0) {
        arl_emit(emitter, node, nowhere);
        return arl_emit_constant(emitter, ARL_NIL);
    }
    if (node->kind == IR_SEQUENCE) {
        return arl_emit_value(emitter, arl_emit_leading(emitter, node));
    }
    if (is_control(node)) {
        Target target = arl_emit_temporary(emitter, type);
        emit_control(emitter, node, target);
        return (Operand){
            .text = target.name, .type = type, .is_double = target.is_double, .is_atom = true};
    }
    return is_call(node) ? arl_emit_call_value(emitter, node) : simple_value(emitter, node);
}

static void emit_plain(Emitter *emitter, IrNode *node, Target target) {
    if (is_call(node)) {
        arl_emit_call(emitter, node, target);
    } else if (node->kind == IR_INVISIBLE && target.kind == TO_RETURN) {
        arl_emit_line(emitter, "return arl_invisible(%s);",
                      arl_as_kind(emitter, simple_value(emitter, node), false));
    } else {
        arl_emit_deliver(emitter, simple_value(emitter, node), target);
    }
}

void arl_emit(Emitter *emitter, IrNode *node, Target target) {
    arl_check_stack();
    arl_begin_node(emitter, node, target.kind == TO_RETURN);
    if (is_control(node)) {
        emit_control(emitter, node, target);
    } else if (stops_in_operand(emitter, node)) {
        return;
    } else if (node->kind == IR_JUMP) {
        emit_jump(emitter, node);
    } else if (arl_node_type(emitter, node) != 0 || (is_call(node) && target.kind == TO_RETURN)) {
        emit_plain(emitter, node, target);
    } else {
        emit_plain(emitter, node, nowhere);
        arl_emit_line(emitter, "ARL_NOT_REACHED();");
    }
}
