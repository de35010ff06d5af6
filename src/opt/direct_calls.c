// Makes a call direct when its function is known, matching the keywords now.
//
//   (call <f of (a (b 2) . more)> :b 1 x)  =>  (known-call f x 1 ())
//   (call <+> a b c)                       =>  (primitive + (primitive + a b) c)
//
// A call that would fail to match stays as it is, and fails when it runs.

#include "arl/code.h"
#include "core/builtin.h"
#include "opt/simplify.h"
#include <string.h>

// The arguments of a call, in the order of the parameters.
typedef struct {
    IrNodes before; // declarations that keep the order of evaluation
    IrNodes named;
    IrNodes rest;
    ArlValue *rest_names;
} Matched;

static IrNode *as_atom(IrNodes *before, IrNode *node) {
    return arl_is_atom(node) ? node : arl_ir_read(arl_ir_hold(before, node));
}

static bool is_in_order(const int *targets, int count) {
    for (int i = 1; i < count; i++) {
        if ((unsigned)targets[i] < (unsigned)targets[i - 1]) {
            return false;
        }
    }
    return true;
}

static bool match(const IrNode *call, const ArlParameters *parameters, Matched *matched) {
    int count = call->count - 1;
    int *targets = arl_alloc_bytes((size_t)(count + 1) * sizeof(int));
    if (arl_match_arguments(parameters, count, call->names, targets)) {
        return false;
    }
    *matched = (Matched){0};
    IrNode **named = arl_alloc((size_t)parameters->count * sizeof(IrNode *));
    bool stays = is_in_order(targets, count);
    for (int i = 0; i < count; i++) {
        IrNode *argument = stays ? call->kids[i + 1] : as_atom(&matched->before, call->kids[i + 1]);
        if (targets[i] != ARL_TO_REST) {
            named[targets[i]] = argument;
            continue;
        }
        if (call->names && call->names[i]) {
            matched->rest_names = matched->rest_names ? matched->rest_names
                                                      : arl_alloc((size_t)count * sizeof(ArlValue));
            matched->rest_names[matched->rest.count] = call->names[i];
        }
        ARL_PUSH(matched->rest, argument);
    }
    for (int i = 0; i < parameters->count; i++) {
        ARL_PUSH(matched->named, named[i] ? named[i] : arl_ir_constant(ARL_UNBOUND));
    }
    return true;
}

static IrNode *primitive_call(const IrPrimitive *primitive, ArlValue builtin, IrPosition position,
                              int count, IrNode *const *operands) {
    IrNode *node = arl_ir_node(IR_PRIMITIVE, position, count, operands);
    node->primitive = primitive;
    node->value = builtin;
    return node;
}

// The first operand is a list with the same names, which it shares with the result.
static IrNode *record(const Matched *matched) {
    ArlValue *blanks = arl_alloc((size_t)matched->rest.count * sizeof(ArlValue));
    IrNodes kids = {0};
    ARL_PUSH(kids, NULL);
    for (int i = 0; i < matched->rest.count; i++) {
        blanks[i] = ARL_NIL;
        ARL_PUSH(kids, matched->rest.items[i]);
    }
    kids.items[0] = arl_ir_constant(
        arl_named_list_of((size_t)matched->rest.count, blanks, matched->rest_names));
    return arl_ir_primitive("#record", IR_NOWHERE, kids.count, kids.items);
}

static IrNode *builtin_call(ArlValue builtin, IrPosition position, Matched *matched) {
    if (builtin == ARL_BUILTIN_VALUE(list) && matched->rest_names) {
        return record(matched);
    }
    IR_EACH(argument, matched->rest) {
        ARL_PUSH(matched->named, *argument);
    }
    IrNode *node = arl_ir_node(IR_BUILTIN, position, matched->named.count, matched->named.items);
    node->value = builtin;
    node->names = matched->rest_names;
    return node;
}

static IrNode *rest_list(const IrUnit *unit, const Matched *matched) {
    if (unit->arc) {
        return unit->arc->list_of(matched->rest.count, matched->rest.items);
    }
    if (matched->rest.count == 0) {
        return arl_ir_constant(ARL_EMPTY);
    }
    if (!matched->rest_names) {
        return arl_ir_primitive("list", IR_NOWHERE, matched->rest.count, matched->rest.items);
    }
    return builtin_call(ARL_BUILTIN_VALUE(list), IR_NOWHERE,
                        &(Matched){.rest = matched->rest, .rest_names = matched->rest_names});
}

static IrNode *known_call(Simplifier *simplifier, IrNode *call, const IrFunction *function,
                          Purpose purpose) {
    Matched matched;
    if (!match(call, function->formals, &matched)) {
        return call;
    }
    IrNodes kids = {0};
    ARL_PUSH(kids, call->kids[0]);
    IR_EACH(argument, matched.named) {
        ARL_PUSH(kids, *argument);
    }
    if (function->formals->has_rest) {
        ARL_PUSH(kids, rest_list(simplifier->unit, &matched));
    }
    simplifier->has_changed = true;
    IrNode *known = arl_ir_node(IR_KNOWN_CALL, call->position, kids.count, kids.items);
    return arl_ir_after(&matched.before, arl_inline_call(simplifier, known, purpose));
}

bool arl_is_accessor(ArlValue builtin) {
    const char *name = arl_builtin_name(builtin);
    size_t length = strlen(name);
    return length >= 5 && strncmp(name, "%c", 2) == 0 && strspn(name + 2, "ad") == length - 3 &&
           name[length - 1] == 'r';
}

// (cadr x) => (car (cdr x))
static IrNode *car_and_cdr(Simplifier *simplifier, const char *name, IrNode *operand) {
    for (size_t i = strlen(name) - 2; i >= 2; i--) {
        IrNode *step = IR_PRIMITIVE_NODE(name[i] == 'a' ? "car" : "cdr", IR_NOWHERE, operand);
        operand = arl_simplify_primitive(simplifier, step, FOR_VALUE);
    }
    return operand;
}

static IrNode *folded_from_left(const IrNode *call, const IrPrimitive *primitive) {
    IrNodes before = {0};
    IrNode *result = NULL;
    for (int i = 1; i < call->count; i++) {
        IrNode *operand = as_atom(&before, call->kids[i]);
        result = !result ? operand
                         : primitive_call(primitive, call->kids[0]->value, call->position, 2,
                                          (IrNode *[]){result, operand});
    }
    return arl_ir_after(&before, result);
}

static bool folds_from_left(ArlValue builtin, int count) {
    const char *name = arl_builtin_name(builtin);
    return count > 2 && count <= ARL_MOST_LISTED && !name[1] && strchr("+-*/", name[0]) &&
           (ARL_FUNCTION(builtin)->procedure->flags & ARL_CORE);
}

static IrNode *as_primitive(Simplifier *simplifier, const IrNode *call, Purpose purpose) {
    ArlValue builtin = call->kids[0]->value;
    int count = call->count - 1;
    const char *name = arl_builtin_name(builtin);
    const IrPrimitive *primitive = arl_primitive_for(builtin, count);
    if (primitive) {
        IrNode *node = primitive_call(primitive, builtin, call->position, count, call->kids + 1);
        node->is_update = call->is_update;
        return arl_simplify_primitive(simplifier, node, purpose);
    }
    if (folds_from_left(builtin, count)) {
        return folded_from_left(call, arl_primitive_for(builtin, 2));
    }
    if (count == 0 && strcmp(name, "list") == 0) {
        return arl_ir_constant(ARL_EMPTY);
    }
    return count == 1 && arl_is_accessor(builtin) ? car_and_cdr(simplifier, name, call->kids[1])
                                                  : NULL;
}

// The operator is expected to be a builtin. The emitter guards one primitive by itself; several get
// an `if` of their own.
static IrNode *guarded_call(Simplifier *simplifier, IrNode *call, Purpose purpose) {
    ArlValue builtin = call->value;
    call->primitive = arl_primitive_for(builtin, call->count - 1);
    if (!folds_from_left(builtin, call->count - 1) &&
        !(call->count == 2 && arl_is_accessor(builtin))) {
        return call;
    }
    IrNodes before = {0};
    IrNode *direct = arl_ir_node(IR_CALL, call->position, call->count, call->kids);
    for (int i = 0; i < call->count; i++) {
        IrVariable *held = arl_ir_hold(&before, call->kids[i]);
        call->kids[i] = arl_ir_read(held);
        direct->kids[i] = arl_ir_read(held);
    }
    IrNode *is_same =
        IR_PRIMITIVE_NODE("#same", IR_NOWHERE, direct->kids[0], arl_ir_constant(builtin));
    direct->kids[0] = arl_ir_constant(builtin);
    call->value = ARL_UNBOUND;
    simplifier->has_changed = true;
    return arl_ir_after(&before,
                        arl_ir_if(is_same, as_primitive(simplifier, direct, purpose), call));
}

IrNode *arl_simplify_call(Simplifier *simplifier, IrNode *call, Purpose purpose) {
    IrNode *callee = call->kids[0];
    if (simplifier->unit->is_unoptimised) {
        return call;
    }
    const IrFunction *function = arl_ir_known_function(callee);
    if (function) {
        return known_call(simplifier, call, function, purpose);
    }
    if (callee->kind != IR_CONSTANT || !arl_is_builtin(callee->value)) {
        return call->value && !call->names ? guarded_call(simplifier, call, purpose) : call;
    }
    IrNode *direct = call->names ? NULL : as_primitive(simplifier, call, purpose);
    Matched matched;
    if (!direct && match(call, arl_parameters(callee->value), &matched)) {
        direct =
            arl_ir_after(&matched.before, builtin_call(callee->value, call->position, &matched));
    }
    simplifier->has_changed |= direct != NULL;
    return direct ? direct : call;
}
