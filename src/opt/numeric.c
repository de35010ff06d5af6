// Guesses which parameters are doubles: those that reach arithmetic, a comparison or an index, and
// are never tested for their type or used as a list. A function tests its guess once, on entry.
//
//   (lambda (v i) ([[ v (+ i 1)))  wants a double for i
//   (lambda (v i) (* 2 ([[ v i)))  also wants a vector of doubles for v

#include "ffi/ffi.h"
#include "opt/passes.h"
#include <string.h>

static IrVariable *variable_of(const IrNode *node) {
    while (node->kind == IR_OR_UNBOUND) {
        node = node->kids[0];
    }
    return node->kind == IR_READ ? node->variable : NULL;
}

static void want_elements(const IrNode *node, bool *has_changed) {
    IrVariable *variable = variable_of(node);
    if (variable && !variable->wants_doubles) {
        variable->wants_doubles = *has_changed = true;
    }
}

static void want(const IrNode *node, bool *has_changed) {
    if (node->kind == IR_PRIMITIVE && node->primitive->kind == IR_ELEMENT &&
        node->kids[1]->kind != IR_CONSTANT) {
        want_elements(node->kids[0], has_changed);
    }
    IrVariable *variable = variable_of(node);
    if (variable && !variable->wants_double) {
        variable->wants_double = *has_changed = true;
    }
}

// Passes what is known of a variable back to the one that its value comes from.
static void flow(const IrNode *from, const IrVariable *to, bool *has_changed) {
    if (to->wants_double && !to->is_polymorphic) {
        want(from, has_changed);
    }
    if (to->wants_doubles) {
        want_elements(from, has_changed);
    }
}

static void note_primitive(const IrNode *node, bool *has_changed) {
    const IrPrimitive *primitive = node->primitive;
    bool has_other_constant = false;
    IR_EACH_KID(kid, node) {
        has_other_constant |= (*kid)->kind == IR_CONSTANT && !arl_is_double((*kid)->value);
    }
    if (primitive->kind == IR_ARITHMETIC ||
        (primitive->kind == IR_COMPARISON && !has_other_constant)) {
        IR_EACH_KID(kid, node) {
            want(*kid, has_changed);
        }
    } else if (primitive->kind == IR_ELEMENT || primitive->kind == IR_UPDATE) {
        want(node->kids[1], has_changed);
    }
    for (int i = 0; primitive->kind == IR_C_CALL && i < node->count; i++) {
        if (strcmp(node->c_function->parameters.items[i]->name, "double") == 0) {
            want(node->kids[i], has_changed);
        }
    }
    if ((primitive->flags & IR_ON_LISTS) && variable_of(node->kids[0])) {
        variable_of(node->kids[0])->is_polymorphic = true;
    }
}

static bool is_arithmetic(const IrNode *node) {
    if (node->kind == IR_IF || node->kind == IR_SEQUENCE) {
        return is_arithmetic(node->kids[node->count - 1]) ||
               (node->kind == IR_IF && is_arithmetic(node->kids[1]));
    }
    const IrNode *definition =
        node->kind == IR_READ && !node->variable->is_carrier ? node->variable->definition : NULL;
    node = definition ? definition : node;
    return node->kind == IR_PRIMITIVE && node->primitive->kind == IR_ARITHMETIC;
}

static void note_uses(IrNode *node, void *has_changed) {
    if (node->kind == IR_PRIMITIVE) {
        note_primitive(node, has_changed);
    } else if ((node->kind == IR_DECLARE || node->kind == IR_WRITE) && node->count) {
        flow(node->kids[0], node->variable, has_changed);
        node->variable->is_accumulator |= node->kind == IR_WRITE && is_arithmetic(node->kids[0]);
    } else if (node->kind == IR_JUMP) {
        for (int i = 0; i < node->count; i++) {
            flow(node->kids[i], node->label->carriers.items[i], has_changed);
            node->label->carriers.items[i]->is_accumulator |= is_arithmetic(node->kids[i]);
        }
    } else if (node->kind == IR_KNOWN_CALL && arl_callee(node)) {
        for (int i = 1; i < node->count; i++) {
            flow(node->kids[i], arl_callee(node)->parameters.items[i - 1], has_changed);
        }
    }
}

static void spread_polymorphism(IrNode *node, void *context) {
    (void)context;
    if (node->kind == IR_DECLARE && node->count && node->variable->is_polymorphic &&
        variable_of(node->kids[0])) {
        variable_of(node->kids[0])->is_polymorphic = true;
    }
}

void arl_find_numeric_parameters(IrUnit *unit) {
    // It is only a guess, so it need not reach the far end of a long chain of calls.
    enum { MAX_ROUNDS = 6 };
    bool has_changed = true;
    for (int round = 0; round < MAX_ROUNDS && has_changed; round++) {
        has_changed = false;
        IR_EACH(function, unit->functions) {
            arl_ir_walk((*function)->body, note_uses, &has_changed);
            arl_ir_walk((*function)->body, spread_polymorphism, NULL);
        }
    }
}
