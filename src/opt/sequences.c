// Tidies sequences: flattens them, drops the declarations that nothing reads, and moves the value
// of a temporary to its one use when nothing happens in between.
//
//   (declare t (< a b)) (if t (f) t), as a test  =>  (if (< a b) (f) #f)

#include "opt/simplify.h"

static bool is_read_of(const IrNode *node, const IrVariable *variable) {
    return node->kind == IR_READ && node->variable == variable;
}

// An `and` or `or` whose value matters only as a truth needs no temporary.
static IrNode *as_bare_test(IrNode *node) {
    if (node->count != 2 || node->kids[0]->kind != IR_DECLARE || node->kids[1]->kind != IR_IF) {
        return NULL;
    }
    IrVariable *held = node->kids[0]->variable;
    IrNode *choice = node->kids[1];
    if (held->reads != 2 || !arl_ir_is_immutable(held) || !node->kids[0]->count ||
        !is_read_of(choice->kids[0], held)) {
        return NULL;
    }
    for (int branch = 1; branch <= 2; branch++) {
        if (is_read_of(choice->kids[branch], held)) {
            choice->kids[0] = node->kids[0]->kids[0];
            choice->kids[branch] = arl_ir_constant(arl_bool(branch == 1));
            return choice;
        }
    }
    return NULL;
}

static void add_statement(Simplifier *simplifier, IrNodes *statements, IrNode *node) {
    if (node->kind == IR_SEQUENCE) {
        IR_EACH_KID(kid, node) {
            add_statement(simplifier, statements, *kid);
        }
        return;
    }
    if (node->kind == IR_DECLARE && node->count && node->kids[0]->kind == IR_SEQUENCE) {
        IrNode *value = node->kids[0];
        for (int i = 0; i < value->count - 1; i++) {
            ARL_PUSH(*statements, value->kids[i]);
        }
        node->variable->definition = node->kids[0] = value->kids[value->count - 1];
        simplifier->has_changed = true;
    }
    ARL_PUSH(*statements, node);
}

static bool is_unused(const IrVariable *variable) {
    return variable->reads == 0 && variable->writes == 0 && !variable->is_carrier;
}

// What is left of a statement once the unused is gone; null for nothing.
static IrNode *without_unused(Simplifier *simplifier, IrNode *node) {
    if (node->kind == IR_CLOSURES) {
        int kept = 0;
        IR_EACH_KID(kid, node) {
            if (is_unused((*kid)->variable)) {
                arl_forget(*kid);
            } else {
                node->kids[kept++] = *kid;
            }
        }
        node->count = kept;
        return kept ? node : NULL;
    }
    if (node->kind == IR_DECLARE && is_unused(node->variable)) {
        simplifier->has_changed = true;
        if (!node->count) {
            return NULL;
        }
        node = node->kids[0];
        // Only what is cheap to simplify again; the next round sees to the rest.
        if (node->count == 0 || node->kind == IR_PRIMITIVE) {
            node = arl_simplify_node(simplifier, node, FOR_EFFECT);
        }
    }
    return node->kind == IR_CONSTANT ? NULL : node;
}

// The place of the first thing that evaluating the node does, if that is to read the variable.
static IrNode **first_use(IrNode **place, const IrVariable *variable) {
    IrNode *node = *place;
    if (is_read_of(node, variable)) {
        return place;
    }
    if (node->kind == IR_LOOP || node->kind == IR_CLOSURES || node->kind == IR_OR_UNBOUND ||
        node->kind == IR_OR_FUNCTION) {
        return NULL;
    }
    // These may put their kid in tail position, where an invisible value would stay so.
    if ((node->kind == IR_BLOCK || node->kind == IR_EXIT) && is_read_of(node->kids[0], variable)) {
        return NULL;
    }
    int count = node->kind == IR_IF || node->kind == IR_SEQUENCE ? 1 : node->count;
    for (int i = 0; i < count; i++) {
        if (!arl_is_atom(node->kids[i]) || is_read_of(node->kids[i], variable)) {
            return first_use(&node->kids[i], variable);
        }
    }
    return NULL;
}

static bool move_to_use(IrNode *declaration, IrNode **next) {
    IrVariable *variable = declaration->variable;
    if (declaration->kind != IR_DECLARE || !declaration->count || !variable->is_temporary ||
        variable->is_carrier || variable->reads != 1 || !arl_ir_is_immutable(variable) ||
        declaration->kids[0]->kind == IR_LAMBDA) {
        return false;
    }
    IrNode **use = first_use(next, variable);
    if (!use) {
        return false;
    }
    IrNode *value = declaration->kids[0];
    // The value was not in tail position before, so it was visible.
    if (use == next && (value->kind != IR_PRIMITIVE || arl_may_be_pending(value))) {
        return false;
    }
    *use = value;
    if ((*next)->kind == IR_DECLARE) {
        (*next)->variable->definition = (*next)->kids[0];
    }
    return true;
}

IrNode *arl_simplify_sequence(Simplifier *simplifier, IrNode *node, Purpose purpose) {
    IrNode *test = purpose == FOR_VALUE ? NULL : as_bare_test(node);
    if (test) {
        return arl_simplify_node(simplifier, test, purpose);
    }
    IrNodes statements = {0};
    for (int i = 0; i < node->count; i++) {
        Purpose own = i == node->count - 1 ? purpose : FOR_EFFECT;
        add_statement(simplifier, &statements, arl_simplify_node(simplifier, node->kids[i], own));
    }
    if (statements.count < 2) {
        return arl_ir_sequence(&statements);
    }
    // From the end, so that dropping one statement can free the one before it.
    int first = statements.count - 1;
    for (int i = statements.count - 2; i >= 0; i--) {
        IrNode *statement = without_unused(simplifier, statements.items[i]);
        if (statement && move_to_use(statement, &statements.items[first])) {
            simplifier->has_changed = true;
        } else if (statement) {
            statements.items[--first] = statement;
        }
    }
    int count = statements.count - first;
    return count == 1 ? statements.items[first]
                      : arl_ir_node(IR_SEQUENCE, IR_NOWHERE, count, statements.items + first);
}
