// The calls of primitives and library functions that are emitted in place. If the name may have
// been assigned, they are guarded.
//
//   (cadr x)  =>  (#arc-car (#arc-cdr x))
//             or  (declare f (global cadr)) (if (#same f <cadr>) (#arc-car (#arc-cdr x)) (call f
//             x))

#include "ir/arc/lowering.h"
#include <string.h>

typedef struct InPlace InPlace;

typedef struct {
    const InPlace *row;
    IrPosition position;
    int count;
    IrNode *const *operands;
} Call;

struct InPlace {
    const char *name;
    int fewest;
    int most;
    IrNode *(*build)(const Call *call);
    const char *primitive;
    bool is_negated;
};

static IrNode *direct(const Call *call) {
    return arl_arc_primitive(call->row->primitive, call->position, call->count, call->operands);
}

static IrNode *as_value(const Call *call, IrNode *test) {
    return arl_arc_value_of(call->row->is_negated ? IR_PRIMITIVE_NODE("not", IR_NOWHERE, test)
                                                  : test);
}

static IrNode *predicate(const Call *call) {
    return as_value(call, direct(call));
}

static IrNode *truth(const Call *call) {
    return as_value(call, arl_arc_test_of(call->operands[0]));
}

static IrNode *accessor(const Call *call) {
    IrNode *node = call->operands[0];
    for (size_t i = strlen(call->row->name) - 2; i > 0; i--) {
        node = ARC_NODE(call->row->name[i] == 'a' ? "#arc-car" : "#arc-cdr", call->position, node);
    }
    return node;
}

static IrNode *list(const Call *call) {
    return arl_arc_list_node(call->count, call->operands);
}

static IrNode *folded_from_left(const Call *call) {
    if (call->count == 2) {
        return direct(call);
    }
    IrNodes statements = {0};
    IrNode *result = NULL;
    for (int i = 0; i < call->count; i++) {
        IrNode *operand = arl_ir_read(arl_ir_hold(&statements, call->operands[i]));
        result = result ? ARC_NODE(call->row->primitive, call->position, result, operand) : operand;
    }
    return arl_ir_after(&statements, result);
}

static const InPlace rows[] = {
    {"car", 1, 1, accessor, NULL, false},
    {"cdr", 1, 1, accessor, NULL, false},
    {"caar", 1, 1, accessor, NULL, false},
    {"cadr", 1, 1, accessor, NULL, false},
    {"cddr", 1, 1, accessor, NULL, false},
    {"cons", 2, 2, direct, "#arc-cons", false},
    {"list", 0, 16, list, NULL, false},
    {"type", 1, 1, direct, "#arc-type", false},
    {"acons", 1, 1, predicate, "#arc-cons?", false},
    {"atom", 1, 1, predicate, "#arc-cons?", true},
    {"no", 1, 1, truth, NULL, true},
    {"is", 2, 2, predicate, "#arc-is", false},
    {"isnt", 2, 2, predicate, "#arc-is", true},
    {"<", 2, 2, predicate, "#arc<", false},
    {">", 2, 2, predicate, "#arc>", false},
    {"<=", 2, 2, predicate, "#arc>", true},
    {">=", 2, 2, predicate, "#arc<", true},
    {"+", 2, 6, folded_from_left, "#arc+", false},
    {"-", 2, 6, folded_from_left, "#arc-", false},
    {"-", 1, 1, direct, "#arc-negate", false},
    {"*", 2, 6, folded_from_left, "#arc*", false},
    {"/", 2, 6, folded_from_left, "#arc/", false},
    {"mod", 2, 2, direct, "#arc-mod", false},
};

static const InPlace *row_for(const char *name, int count) {
    for (const InPlace *row = rows; row < rows + sizeof rows / sizeof *rows; row++) {
        if (count >= row->fewest && count <= row->most && strcmp(row->name, name) == 0) {
            return row;
        }
    }
    return NULL;
}

static IrNode *again(const IrNode *atom) {
    return atom->kind == IR_CONSTANT ? arl_ir_constant(atom->value) : arl_ir_read(atom->variable);
}

static IrNode *guarded(ArcLowering *lowering, ArlValue symbol, Call call) {
    IrNodes statements = {0};
    IrNodes general = {0};
    IrNodes operands = {0};
    IrVariable *callee = arl_ir_hold(&statements, arl_arc_lower_reference(lowering, symbol));
    ARL_PUSH(general, arl_ir_read(callee));
    for (int i = 0; i < call.count; i++) {
        IrNode *operand = call.operands[i];
        operand =
            operand->kind == IR_CONSTANT ? operand : arl_ir_read(arl_ir_hold(&statements, operand));
        ARL_PUSH(operands, operand);
        ARL_PUSH(general, again(operand));
    }
    call.operands = operands.items;
    IrNode *expected =
        arl_ir_function_node(IR_FUNCTION, arl_arc_meaning(lowering, symbol).function);
    IrNode *is_same = IR_PRIMITIVE_NODE("#same", IR_NOWHERE, arl_ir_read(callee), expected);
    return arl_ir_after(
        &statements, arl_ir_if(is_same, call.row->build(&call),
                               arl_ir_node(IR_CALL, call.position, general.count, general.items)));
}

// The calls that have no need of their function, given what is known of the program.
static IrNode *special_call(ArcLowering *lowering, const char *name, const Call *call) {
    const IrUnit *unit = lowering->unit;
    IrNode *first = call->operands[0];
    bool is_name = first->kind == IR_CONSTANT && arl_is_symbol(first->value) &&
                   !arl_ir_keeps_names(unit) && !lowering->is_sealed;
    if (is_name && strcmp(name, "%defining") == 0 &&
        call->operands[call->count - 1]->kind == IR_CONSTANT) {
        return arl_ir_if(arl_arc_lower_is_set(lowering, first->value),
                         ARC_NODE("#arc-redefining", IR_NOWHERE, first), arl_ir_constant(ARC_NIL));
    }
    if (call->count != 1) {
        return NULL;
    }
    if (is_name && strcmp(name, "bound") == 0) {
        return arl_arc_value_of(arl_arc_lower_is_set(lowering, first->value));
    }
    if (strcmp(name, "atomic-invoke") == 0 && !arl_ir_polls(unit)) {
        return IR_NODE(IR_CALL, call->position, first);
    }
    bool is_quotient = strcmp(name, "trunc") == 0 && arl_ir_is_primitive(first, "#arc/");
    return is_quotient ? arl_arc_primitive("#arc-quotient", first->position, 2, first->kids) : NULL;
}

IrNode *arl_arc_lower_global_call(ArcLowering *lowering, ArlValue symbol, const IrNodes *operands) {
    const char *name = arl_symbol_text(symbol);
    if (lowering->unit->is_unoptimised || !arl_arc_meaning(lowering, symbol).function) {
        return NULL;
    }
    Call call = {row_for(name, operands->count), arl_arc_position(lowering), operands->count,
                 operands->items};
    if (arl_arc_is_fixed(lowering, symbol)) {
        return call.row         ? call.row->build(&call)
               : call.count > 0 ? special_call(lowering, name, &call)
                                : NULL;
    }
    return call.row && lowering->unit->is_open ? guarded(lowering, symbol, call) : NULL;
}

IrNode *arl_arc_call_in_place(const char *name, IrPosition position, const IrNodes *operands) {
    Call call = {row_for(name, operands->count), position, operands->count, operands->items};
    return call.row ? call.row->build(&call) : NULL;
}
