// Propagates constants and copies, decides what can be decided, and drops what has no use.
//
//   (declare a 2) (declare b a) (if (or-unbound b (look-up b)) (f b) (g))  =>  (f 2)
//
// On its way it makes calls direct (direct_calls.c), folds primitives (fold.c), inlines (inline.c)
// and tidies sequences (sequences.c).

#include "opt/simplify.h"
#include "core/condition.h"

static void uncount(IrNode *node, void *context) {
    if (node->kind == IR_READ) {
        node->variable->reads--;
    } else if (node->kind == IR_WRITE) {
        node->variable->writes--;
    } else if (node->kind == IR_JUMP || node->kind == IR_EXIT) {
        node->label->uses--;
    } else if (node->kind == IR_LAMBDA) {
        arl_ir_walk(node->function->body, uncount, context);
    }
}

void arl_forget(IrNode *node) {
    arl_ir_walk(node, uncount, NULL);
}

bool arl_is_atom(const IrNode *node) {
    return node->kind == IR_CONSTANT || node->kind == IR_FUNCTION ||
           (node->kind == IR_READ && arl_ir_is_immutable(node->variable));
}

static IrNode *changed(Simplifier *simplifier, IrNode *node) {
    simplifier->has_changed = true;
    return node;
}

static IrNode *copy_of_atom(const IrNode *atom) {
    IrNode *copy = ARL_NEW(IrNode);
    *copy = *atom;
    if (copy->kind == IR_READ) {
        copy->variable->reads++;
    }
    return copy;
}

static IrNode *simplify_read(Simplifier *simplifier, IrNode *node) {
    IrVariable *variable = node->variable;
    const IrNode *definition = variable->definition;
    if (!definition || variable->is_carrier || !arl_ir_is_immutable(variable)) {
        return node;
    }
    if (!arl_is_atom(definition)) {
        node->is_raw &= definition->is_raw;
        return node;
    }
    variable->reads--;
    IrNode *copy = copy_of_atom(definition);
    copy->is_raw &= node->is_raw;
    return changed(simplifier, copy);
}

static IrNode *simplify_global(Simplifier *simplifier, IrNode *node) {
    const IrGlobal *global = node->global;
    if (global->is_late || global->is_read_early) {
        return node;
    }
    node->is_raw = simplifier->unit->has_hidden_calls;
    return global->definition ? changed(simplifier, copy_of_atom(global->definition)) : node;
}

static IrNode *simplify_definition(Simplifier *simplifier, IrNode *node) {
    IrGlobal *global = node->global;
    IrNode *value = node->kids[0];
    bool is_known = value->kind == IR_CONSTANT || value->kind == IR_FUNCTION;
    if (is_known && global->writes == 1 && !global->definition && !global->is_late) {
        global->definition = changed(simplifier, value);
    }
    if (global->reads == 0 && global->writes == 1 &&
        !arl_is_seen_by_name(simplifier->unit, global)) {
        return changed(simplifier, arl_simplify_node(simplifier, value, FOR_EFFECT));
    }
    return node;
}

static IrNode *keep_one(Simplifier *simplifier, IrNode *kept, IrNode *dropped) {
    arl_forget(dropped);
    return changed(simplifier, kept);
}

// A global that is not read early can be unbound only in a call that the walk did not see.
static void drop_inheritance(IrNode *node) {
    const IrNode *first = node->kids[0];
    if (first->kind == IR_GLOBAL && !first->global->is_read_early && !first->global->is_late) {
        node->kids[1] = IR_PRIMITIVE_NODE("#missing-value", first->position,
                                          arl_ir_constant(first->global->name));
    }
}

static IrNode *simplify_choice(Simplifier *simplifier, IrNode *node) {
    IrNode *first = node->kids[0] = arl_simplify_node(simplifier, node->kids[0], FOR_VALUE);
    bool is_constant = first->kind == IR_CONSTANT;
    bool is_taken = node->kind == IR_OR_UNBOUND
                        ? (is_constant ? first->value != ARL_UNBOUND
                                       : !first->is_raw || first->kind == IR_FUNCTION)
                        : arl_ir_known_function(first) ||
                              (is_constant && first->value && arl_is_function(first->value));
    if (is_taken) {
        first->is_raw = false;
        return keep_one(simplifier, first, node->kids[1]);
    }
    node->kids[1] = arl_simplify_node(simplifier, node->kids[1], FOR_VALUE);
    if (node->kind == IR_OR_UNBOUND) {
        drop_inheritance(node);
    }
    return is_constant ? changed(simplifier, node->kids[1]) : node;
}

static IrNode *simplify_if(Simplifier *simplifier, IrNode *node, Purpose purpose) {
    IrNode *test = node->kids[0] = arl_simplify_node(simplifier, node->kids[0], FOR_TEST);
    if (test->kind == IR_CONSTANT) {
        int taken = arl_is_truthy(test->value) ? 1 : 2;
        arl_forget(node->kids[3 - taken]);
        return changed(simplifier, arl_simplify_node(simplifier, node->kids[taken], purpose));
    }
    node->kids[1] = arl_simplify_node(simplifier, node->kids[1], purpose);
    node->kids[2] = arl_simplify_node(simplifier, node->kids[2], purpose);
    return node;
}

static IrNode *simplify_labelled(Simplifier *simplifier, IrNode *node, Purpose purpose) {
    simplifier->loop_depth += node->kind == IR_LOOP;
    node->kids[0] = arl_simplify_node(simplifier, node->kids[0], purpose);
    simplifier->loop_depth -= node->kind == IR_LOOP;
    if (node->label->uses > 0) {
        return node;
    }
    IR_EACH(carrier, node->label->carriers) {
        (*carrier)->is_carrier = false;
    }
    return changed(simplifier, node->kids[0]);
}

void arl_simplify_function(Simplifier *simplifier, IrFunction *function) {
    if (function->is_simplified || function->is_being_simplified) {
        return;
    }
    Simplifier inner = {.unit = simplifier->unit,
                        .function = function,
                        .inlines = simplifier->inlines,
                        .inline_depth = function->is_top_level ? 0 : simplifier->inline_depth};
    function->is_being_simplified = true;
    function->body = arl_simplify_node(&inner, function->body, FOR_VALUE);
    function->is_being_simplified = false;
    function->is_simplified = true;
    simplifier->has_changed |= inner.has_changed;
}

static void simplify_kids(Simplifier *simplifier, IrNode *node) {
    IR_EACH_KID(kid, node) {
        *kid = arl_simplify_node(simplifier, *kid, FOR_VALUE);
    }
}

static IrNode *simplify_leaf(Simplifier *simplifier, IrNode *node, Purpose purpose) {
    if (purpose == FOR_EFFECT) {
        arl_forget(node);
        return arl_ir_constant(ARL_NIL);
    }
    if (node->kind == IR_LAMBDA) {
        arl_simplify_function(simplifier, node->function);
    }
    return node->kind == IR_READ     ? simplify_read(simplifier, node)
           : node->kind == IR_GLOBAL ? simplify_global(simplifier, node)
                                     : node;
}

IrNode *arl_simplify_node(Simplifier *simplifier, IrNode *node, Purpose purpose) {
    arl_check_stack();
    switch (node->kind) {
    case IR_CONSTANT:
    case IR_READ:
    case IR_GLOBAL:
    case IR_FUNCTION:
    case IR_LAMBDA:
        return simplify_leaf(simplifier, node, purpose);
    case IR_OR_UNBOUND:
    case IR_OR_FUNCTION:
        return simplify_choice(simplifier, node);
    case IR_IF:
        return simplify_if(simplifier, node, purpose);
    case IR_SEQUENCE:
        return arl_simplify_sequence(simplifier, node, purpose);
    case IR_LOOP:
    case IR_BLOCK:
        return simplify_labelled(simplifier, node, purpose);
    case IR_INVISIBLE:
        if (purpose != FOR_VALUE) {
            return arl_simplify_node(simplifier, node->kids[0], purpose);
        }
        break;
    case IR_WRITE:
        if (node->variable->reads == 0) {
            node->variable->writes--;
            return changed(simplifier, arl_simplify_node(simplifier, node->kids[0], FOR_EFFECT));
        }
        break;
    default:
        break;
    }
    simplify_kids(simplifier, node);
    switch (node->kind) {
    case IR_DECLARE:
        node->variable->definition = node->count ? node->kids[0] : NULL;
        return node;
    case IR_WRITE:
    case IR_SET_GLOBAL:
        arl_find_update(node);
        return node;
    case IR_DEFINE_GLOBAL:
        return simplify_definition(simplifier, node);
    case IR_CALL:
        return arl_simplify_call(simplifier, node, purpose);
    case IR_KNOWN_CALL:
        return arl_inline_call(simplifier, node, purpose);
    case IR_PRIMITIVE:
        return arl_simplify_primitive(simplifier, node, purpose);
    default:
        return node;
    }
}

bool arl_simplify_unit(IrUnit *unit, bool inlines) {
    Simplifier simplifier = {.unit = unit, .inlines = inlines};
    IR_EACH(function, unit->functions) {
        (*function)->is_simplified = false;
    }
    // The top-level code goes first, since it tells what the globals are.
    for (int wanted = 1; wanted >= 0; wanted--) {
        IR_EACH(function, unit->functions) {
            if ((*function)->is_top_level && (*function)->is_step == wanted) {
                arl_simplify_function(&simplifier, *function);
            }
        }
    }
    return simplifier.has_changed;
}
