// Lowers Arc's core forms.

#include "ir/arc/lowering.h"

IrPosition arl_arc_position(const ArcLowering *lowering) {
    ArlPosition at = lowering->position;
    return lowering->is_sealed ? IR_NOWHERE : (IrPosition){at.file, at.line, at.column, NULL, NULL};
}

IrNode *arl_arc_lower_first(ArcLowering *lowering, ArlValue tail) {
    ArlPosition outer = lowering->position;
    lowering->position = arl_item_position(tail).file ? arl_item_position(tail) : outer;
    IrNode *node = arl_arc_lower(lowering, arl_arc_car(tail));
    lowering->position = outer;
    return node;
}

static IrNodes lower_each(ArcLowering *lowering, ArlValue forms) {
    IrNodes nodes = {0};
    ARC_EACH_TAIL(rest, forms) {
        IrNode *node = arl_arc_lower_first(lowering, rest);
        ARL_PUSH(nodes, node);
    }
    return nodes;
}

IrNode *arl_arc_lower_body(ArcLowering *lowering, ArlValue forms) {
    IrNodes statements = lower_each(lowering, forms);
    return arl_ir_sequence(&statements);
}

// A part with no unquote in it is a constant.
static IrNode *lower_template(ArcLowering *lowering, ArlValue template, int level) {
    arl_check_stack();
    if (!arl_arc_is_cons(template)) {
        return arl_ir_constant(template);
    }
    level = arl_arc_inner_level(arl_arc_template_kind(template), level);
    if (level == 0) {
        // Even of a constant, this is not the template itself.
        return IR_NODE(IR_SEQUENCE, IR_NOWHERE,
                       arl_arc_lower_first(lowering, arl_arc_cdr(template)));
    }
    ArlValue item = arl_arc_car(template);
    IrNode *first = lower_template(lowering, item, level);
    IrNode *rest = lower_template(lowering, arl_arc_cdr(template), level);
    if (first->kind == IR_CONSTANT && rest->kind == IR_CONSTANT) {
        return arl_ir_constant(template);
    }
    bool splices = level == 1 && arl_arc_template_kind(item) == ARC_SPLICE;
    return ARC_NODE(splices ? "#arc-splice" : "#arc-cons", arl_arc_position(lowering), first, rest);
}

static IrNode *lower_if(ArcLowering *lowering, ArlValue form) {
    ArlValue branches = arl_arc_after_second(form);
    IrNode *test = arl_arc_test_of(arl_arc_lower_first(lowering, arl_arc_cdr(form)));
    IrNode *then = arl_arc_lower_first(lowering, branches);
    IrNode *otherwise = arl_arc_lower_first(lowering, arl_arc_cdr(branches));
    return IR_NODE(IR_IF, arl_arc_position(lowering), test, then, otherwise);
}

// The statements of an operator go before the call, so that a local function is called by its name.
static IrNode *call_of(IrPosition position, IrNode *callee, const IrNodes *operands) {
    if (callee->kind == IR_SEQUENCE) {
        IrNode **last = &callee->kids[callee->count - 1];
        *last = call_of(position, *last, operands);
        return callee;
    }
    IrNodes kids = {0};
    ARL_PUSH(kids, callee);
    IR_EACH(operand, *operands) {
        ARL_PUSH(kids, *operand);
    }
    return arl_ir_node(IR_CALL, position, kids.count, kids.items);
}

static IrNode *lower_call(ArcLowering *lowering, ArlValue form) {
    ArlValue head = arl_arc_car(form);
    IrNode *applied =
        arl_arc_is_form(head, ARL_SYMBOL("fn")) ? arl_arc_lower_applied(lowering, form) : NULL;
    if (applied) {
        return applied;
    }
    bool is_global = arl_is_symbol(head) && !arl_arc_find_local(lowering, head);
    IrNodes operands = lower_each(lowering, arl_arc_cdr(form));
    IrNode *in_place = is_global ? arl_arc_lower_global_call(lowering, head, &operands) : NULL;
    return in_place ? in_place
                    : call_of(arl_arc_position(lowering), arl_arc_lower_first(lowering, form),
                              &operands);
}

static IrNode *lower_compound(ArcLowering *lowering, ArlValue form) {
    ArlValue head = arl_arc_car(form);
    if (head == ARL_SYMBOL("assign")) {
        ArlValue name = arl_arc_second(form);
        IrNode *value = arl_arc_lower_named(lowering, arl_arc_after_second(form), name);
        return arl_arc_lower_assignment(lowering, name, value);
    }
    return head == ARL_SYMBOL("quote")        ? arl_ir_constant(arl_arc_second(form))
           : head == ARL_SYMBOL("quasiquote") ? lower_template(lowering, arl_arc_second(form), 1)
           : head == ARL_SYMBOL("if")         ? lower_if(lowering, form)
           : head == ARL_SYMBOL("fn")         ? arl_arc_lower_lambda(lowering, form, head)
                                              : lower_call(lowering, form);
}

IrNode *arl_arc_lower(ArcLowering *lowering, ArlValue form) {
    arl_check_stack();
    if (arl_arc_is_symbol(form)) {
        return arl_arc_lower_reference(lowering, form);
    }
    if (!arl_arc_is_cons(form)) {
        IrNode *constant = arl_ir_constant(form);
        return arl_arc_is_string(form) ? ARC_NODE("#arc-copy-string", IR_NOWHERE, constant)
                                       : constant;
    }
    ArlPosition outer = lowering->position;
    lowering->position = arl_form_position(form).file ? arl_form_position(form) : outer;
    IrNode *node = lower_compound(lowering, form);
    lowering->position = outer;
    return node;
}
