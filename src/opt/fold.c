// Works out the primitives whose operands are known well enough.
//
//   (primitive * 2 3)                                      =>  6
//   (declare more (primitive list x)) (primitive car more)  =>  x

#include "opt/simplify.h"

// Arithmetic and comparison can warn or fail on anything but doubles.
static IrNode *on_constants(const IrNode *node) {
    ArlValue operands[2];
    if (!(node->primitive->flags & IR_FOLDS) || !node->value) {
        return NULL;
    }
    for (int i = 0; i < node->count; i++) {
        operands[i] = node->kids[i]->value;
        if (node->kids[i]->kind != IR_CONSTANT ||
            (!(node->primitive->flags & IR_TOTAL) && !arl_is_double(operands[i]))) {
            return NULL;
        }
    }
    return arl_ir_constant(arl_apply(node->value, node->count, operands, NULL));
}

// The list primitive that made the value of a variable, or null.
static const IrNode *list_behind(const IrNode *node) {
    if (node->kind != IR_READ || node->variable->is_carrier ||
        !arl_ir_is_immutable(node->variable)) {
        return NULL;
    }
    const IrNode *definition = node->variable->definition;
    return definition && arl_ir_is_primitive(definition, "list") ? definition : NULL;
}

static IrNode *on_known_list(Simplifier *simplifier, const IrNode *node) {
    const IrNode *list = node->count == 1 ? list_behind(node->kids[0]) : NULL;
    IrNode *result = NULL;
    if (!list) {
        return NULL;
    }
    if (arl_ir_is_primitive(node, "%null?")) {
        result = arl_ir_constant(ARL_FALSE);
    } else if (arl_ir_is_primitive(node, "length")) {
        result = arl_ir_constant(arl_integer(list->count));
    } else if (arl_ir_is_primitive(node, "cdr") && list->count == 1) {
        result = arl_ir_constant(ARL_EMPTY);
    } else if (arl_ir_is_primitive(node, "car") && arl_is_atom(list->kids[0])) {
        const IrNode *first = list->kids[0];
        result = first->kind == IR_READ ? arl_ir_read(first->variable) : ARL_NEW(IrNode);
        *result = *first;
        result = arl_simplify_node(simplifier, result, FOR_VALUE);
    }
    if (result) {
        arl_forget(node->kids[0]);
    }
    return result;
}

// (car (cdr (cdr x))) => (#item x 2), which tests less at each step.
static IrNode *along_tail(const IrNode *node) {
    if (!arl_ir_is_primitive(node, "car") && !arl_ir_is_primitive(node, "cdr")) {
        return NULL;
    }
    IrNode *tail = node->kids[0];
    int steps = arl_ir_is_primitive(tail, "cdr")     ? 1
                : arl_ir_is_primitive(tail, "#tail") ? arl_integer_of(tail->kids[1]->value)
                                                     : 0;
    bool is_car = arl_ir_is_primitive(node, "car");
    return steps == 0 ? NULL
                      : IR_PRIMITIVE_NODE(is_car ? "#item" : "#tail", IR_NOWHERE, tail->kids[0],
                                          arl_ir_constant(arl_integer(steps + !is_car)));
}

static IrNode *operands_for_effect(Simplifier *simplifier, const IrNode *node) {
    IrNodes effects = {0};
    IR_EACH_KID(kid, node) {
        bool is_cheap = (*kid)->count == 0 || (*kid)->kind == IR_PRIMITIVE;
        IrNode *effect = is_cheap ? arl_simplify_node(simplifier, *kid, FOR_EFFECT) : *kid;
        if (effect->kind != IR_CONSTANT) {
            ARL_PUSH(effects, effect);
        }
    }
    return arl_ir_sequence(&effects);
}

IrNode *arl_simplify_primitive(Simplifier *simplifier, IrNode *node, Purpose purpose) {
    IrNode *folded = NULL;
    if (purpose == FOR_EFFECT && (node->primitive->flags & IR_TOTAL)) {
        folded = operands_for_effect(simplifier, node);
    } else if (arl_ir_is_primitive(node, "#bound") && !node->kids[0]->is_raw &&
               arl_is_atom(node->kids[0])) {
        folded =
            arl_ir_constant(arl_bool(node->kids[0]->kind != IR_CONSTANT || node->kids[0]->value));
        arl_forget(node->kids[0]);
    } else if (arl_ir_is_primitive(node, "#not-nil")) {
        folded = arl_simplify_not_nil(node);
    } else if (simplifier->unit->arc) {
        folded = simplifier->unit->arc->fold(node);
    } else {
        folded = on_constants(node);
        folded = folded ? folded : on_known_list(simplifier, node);
        folded = folded ? folded : along_tail(node);
        folded = folded ? folded : arl_read_before_replacements(node);
    }
    simplifier->has_changed |= folded != NULL;
    return folded ? folded : node;
}
