// Lowers calls. Keywords become the names of arguments. A builtin that is called by name also gets
// what it asks for: unevaluated arguments, bare symbols as names, the caller's frame, or the names
// of the variables among its arguments.
//
//   (exists "x")  =>  (call <exists> "x" :envir frame)
//   (cbind a 1)   =>  (call <cbind> a 1 :.labels (c "a" ""))

#include "core/builtin.h"
#include "core/module.h"
#include "expand/forms.h"
#include "ir/lower/lowering.h"
#include <string.h>

typedef struct {
    IrNodes values;
    ARL_ARRAY(ArlValue) names;
    bool has_names;
} Arguments;

static void add_argument(Arguments *arguments, ArlValue name, IrNode *value) {
    ARL_PUSH(arguments->values, value);
    ARL_PUSH(arguments->names, name);
    arguments->has_names |= name != ARL_UNBOUND;
}

static ArlValue *names_of(const Arguments *arguments) {
    return arguments->has_names ? arguments->names.items : NULL;
}

IrNode *arl_lower_call_of(Lowering *lowering, IrNode *callee, int count, IrNode *const *arguments) {
    IrNodes kids = {0};
    ARL_PUSH(kids, callee);
    for (int i = 0; i < count; i++) {
        ARL_PUSH(kids, arguments[i]);
    }
    return arl_ir_node(IR_CALL, arl_lower_position(lowering), kids.count, kids.items);
}

static IrNode *call_with(Lowering *lowering, IrNode *callee, const Arguments *arguments) {
    IrNode *call =
        arl_lower_call_of(lowering, callee, arguments->values.count, arguments->values.items);
    call->names = names_of(arguments);
    return call;
}

static bool is_lazy(ArlValue builtin) {
    return builtin != ARL_UNBOUND && arl_is_builtin(builtin) &&
           (ARL_FUNCTION(builtin)->procedure->flags & ARL_LAZY);
}

static bool is_special_name(const Lowering *lowering, ArlValue operand) {
    return arl_is_symbol(operand) && arl_is_always_special(arl_kind_of_head(operand)) &&
           !arl_lower_may_be_local(lowering, operand) &&
           !arl_env_find(lowering->env, arl_symbol(operand)->name);
}

static IrNode *lower_operand(Lowering *lowering, ArlValue tail, ArlValue builtin, int plain_index) {
    ArlValue operand = arl_car(tail);
    if (arl_is_symbol(operand) && arl_is_builtin(builtin) && arl_takes_name(builtin, plain_index)) {
        return arl_ir_constant(arl_symbol(operand)->name);
    }
    if (builtin == ARL_BUILTIN_VALUE(doc) && plain_index == 0 &&
        is_special_name(lowering, operand)) {
        return arl_ir_constant(arl_symbol(operand)->original);
    }
    if (is_lazy(builtin) && (arl_is_symbol(operand) || arl_is_call(operand))) {
        IrNode *written =
            arl_ir_constant(arl_encode(operand, false) ? arl_plain_symbols(operand) : ARL_NIL);
        return IR_PRIMITIVE_NODE("#lazy", IR_NOWHERE, written, arl_lower_thunk(lowering, tail));
    }
    return arl_lower_first(lowering, tail);
}

Operands arl_lower_operands(ArlValue form) {
    Operands operands = {0};
    // A call that was made of a named list holds its keywords as names.
    ArlValue tags = arl_attribute(form, ARL_SYMBOL("names"));
    size_t index = 1;
    for (ArlValue rest = arl_cdr(form); !arl_is_null(rest); rest = arl_cdr(rest), index++) {
        ArlValue name = tags == ARL_NIL ? ARL_UNBOUND : arl_item(arl_view(tags), index);
        name = name != ARL_UNBOUND && arl_text_length(name) > 0 ? name : ARL_UNBOUND;
        if (name == ARL_UNBOUND && arl_is_keyword(arl_car(rest))) {
            name = arl_keyword_name(arl_car(rest));
            rest = arl_cdr(rest);
            index++;
        }
        ARL_PUSH(operands.tails, rest);
        ARL_PUSH(operands.names, name);
    }
    return operands;
}

const int *arl_lower_match(ArlValue builtin, const Operands *operands) {
    int count = operands->tails.count;
    int *targets = arl_alloc_bytes((size_t)(count + 1) * sizeof(int));
    return arl_match_arguments(arl_parameters(builtin), count, operands->names.items, targets)
               ? NULL
               : targets;
}

// The symbol for an operand that is a string or a quoted symbol, or ARL_UNBOUND.
static ArlValue written_name(ArlValue operand) {
    if (arl_is_special(operand, ARL_SYMBOL("quote")) && arl_is_symbol(arl_second(operand))) {
        return arl_symbol(arl_second(operand))->original;
    }
    return arl_is_string(operand) && arl_text_length(operand) > 0 ? arl_intern_string(operand)
                                                                  : ARL_UNBOUND;
}

// The position of the operand that a builtin takes as a function or its name, or -1.
static int function_operand(ArlValue builtin, const Operands *operands) {
    int parameter = arl_is_builtin(builtin) ? arl_function_parameter(builtin) : -1;
    const int *targets = parameter >= 0 ? arl_lower_match(builtin, operands) : NULL;
    int position = -1;
    for (int i = 0; targets && i < operands->tails.count; i++) {
        if (targets[i] != ARL_TO_REST &&
            strcmp(arl_text(arl_parameters(builtin)->items[targets[i]].name), "envir") == 0) {
            return -1;
        }
        position = targets[i] == parameter ? i : position;
    }
    return position;
}

// (sapply xs "f") is (sapply xs f), if f is known here. In an open program sapply may come to mean
// something else, so there it is done only for a local f, which a lookup would miss.
static IrNode *lower_function_name(Lowering *lowering, ArlValue operand) {
    ArlValue symbol = written_name(operand);
    bool is_known =
        symbol &&
        (arl_lower_may_be_local(lowering, symbol) ||
         (!lowering->unit->is_open && arl_env_find(lowering->env, arl_symbol(symbol)->name)));
    if (symbol && !is_known && arl_lower_means_r(lowering, symbol)) {
        arl_lower_note_r(lowering, arl_symbol_text(symbol), IR_AS_OPERATOR);
        is_known = !lowering->unit->is_open;
    }
    if (is_known) {
        return arl_lower_reference(lowering, symbol, true);
    }
    ArlValue expected = symbol ? arl_lower_expected(lowering, symbol) : ARL_UNBOUND;
    if (expected) {
        arl_lower_note_effects(lowering, expected);
    }
    return NULL;
}

static Arguments lower_arguments(Lowering *lowering, const Operands *operands, ArlValue builtin) {
    Arguments arguments = {0};
    int plain_count = 0;
    int function_position = function_operand(builtin, operands);
    for (int i = 0; i < operands->tails.count; i++) {
        ArlValue name = operands->names.items[i];
        ArlValue tail = operands->tails.items[i];
        int plain_index = name == ARL_UNBOUND ? plain_count++ : -1;
        IrNode *function =
            i == function_position ? lower_function_name(lowering, arl_car(tail)) : NULL;
        add_argument(&arguments, name,
                     function ? function : lower_operand(lowering, tail, builtin, plain_index));
    }
    return arguments;
}

// What a builtin gets from the compiler, beyond its operands: one more argument.
typedef struct {
    ArlValue parameter; // ARL_UNBOUND for the scope in which a generic finds its methods
    IrNode *value;      // null if there is none
} Extra;

static bool is_given(const int *targets, int count, int parameter) {
    for (int i = 0; i < count; i++) {
        if (targets[i] == parameter) {
            return true;
        }
    }
    return false;
}

static IrNode *frame_for(Lowering *lowering, ArlValue builtin) {
    if (strcmp(arl_builtin_name(builtin), "new.env") == 0) {
        // Only a lookup can tell which parent an environment has.
        return arl_ir_keeps_names(lowering->unit) ? arl_lower_frame(lowering) : NULL;
    }
    lowering->effects |= ARL_LOOKS_UP | (arl_effects_of(builtin) & ARL_REBINDS ? ARL_EXPOSES : 0);
    return arl_lower_frame(lowering);
}

// For each of the dots, the name of the bare variable that it is, or "". Null if none is one.
static IrNode *labels_for(const Operands *operands, const int *targets) {
    ArlVector *labels = arl_new_vector(ARL_TYPE_CHARACTER, (size_t)operands->tails.count);
    size_t count = 0;
    bool has_label = false;
    for (int i = 0; i < operands->tails.count; i++) {
        ArlValue operand = arl_car(operands->tails.items[i]);
        if (targets[i] == ARL_TO_REST && !operands->names.items[i] && arl_is_symbol(operand)) {
            labels->values[count] = arl_symbol(operand)->name;
            has_label = true;
        }
        count += targets[i] == ARL_TO_REST;
    }
    return has_label ? arl_ir_constant(arl_finish(arl_slice(labels, 0, count))) : NULL;
}

static Extra extra_for(Lowering *lowering, ArlValue builtin, const Operands *operands) {
    const ArlParameters *parameters = arl_parameters(builtin);
    for (int i = 0; i < parameters->count; i++) {
        const ArlParameter *parameter = &parameters->items[i];
        bool is_wanted =
            parameter->takes_frame || strcmp(arl_text(parameter->name), ".labels") == 0;
        const int *targets = is_wanted ? arl_lower_match(builtin, operands) : NULL;
        if (targets && !is_given(targets, operands->tails.count, i)) {
            return (Extra){parameter->name, parameter->takes_frame ? frame_for(lowering, builtin)
                                                                   : labels_for(operands, targets)};
        }
    }
    return (Extra){ARL_UNBOUND, arl_lower_method_scope(lowering, builtin)};
}

static IrNode *informed_call(Lowering *lowering, ArlValue builtin, Extra extra,
                             const Arguments *arguments) {
    Arguments all = {0};
    if (!extra.parameter) {
        add_argument(&all, ARL_UNBOUND, extra.value);
        add_argument(&all, ARL_UNBOUND, arl_ir_constant(builtin));
        builtin = ARL_BUILTIN_VALUE(call_generic);
    }
    for (int i = 0; i < arguments->values.count; i++) {
        add_argument(&all, arguments->names.items[i], arguments->values.items[i]);
    }
    if (extra.parameter) {
        add_argument(&all, extra.parameter, extra.value);
    }
    return call_with(lowering, arl_ir_constant(builtin), &all);
}

// In an open program the name may mean something else by the time of the call, which gets no extra.
static IrNode *call_with_extra(Lowering *lowering, IrNode *callee, ArlValue builtin, Extra extra,
                               Arguments *arguments) {
    if (callee->kind == IR_CONSTANT) {
        return informed_call(lowering, builtin, extra, arguments);
    }
    IrNodes statements = {0};
    IrVariable *function = arl_ir_hold(&statements, callee);
    Arguments copies = {0};
    for (int i = 0; i < arguments->values.count; i++) {
        IrVariable *held = arl_ir_hold(&statements, arguments->values.items[i]);
        arguments->values.items[i] = arl_ir_read(held);
        add_argument(&copies, arguments->names.items[i], arl_ir_read(held));
    }
    IrNode *is_same =
        IR_PRIMITIVE_NODE("#same", IR_NOWHERE, arl_ir_read(function), arl_ir_constant(builtin));
    return arl_ir_after(&statements,
                        arl_ir_if(is_same, informed_call(lowering, builtin, extra, &copies),
                                  call_with(lowering, arl_ir_read(function), arguments)));
}

// The value of base::name, if it is native.
static ArlValue packaged_value(ArlValue form) {
    if (!(arl_is_form(form, "::") || arl_is_form(form, ":::")) ||
        !arl_is_symbol(arl_car(arl_after_second(form)))) {
        return ARL_UNBOUND;
    }
    ArlValue package = arl_second(form);
    bool is_native = arl_is_named(package, "base") || arl_is_named(package, "stats") ||
                     arl_is_named(package, "utils");
    return is_native
               ? arl_env_get_own(arl_base_env(), arl_symbol(arl_car(arl_after_second(form)))->name)
               : ARL_UNBOUND;
}

// A name in a library function's source that stands in another module: (.__library "list" first).
static ArlValue library_symbol(ArlValue form) {
    if (!arl_is_special(form, ARL_SYMBOL(".__library"))) {
        return form;
    }
    return arl_new_stand_in(arl_car(arl_after_second(form)),
                            arl_library_module(arl_text(arl_second(form))));
}

static ArlValue expected_function(Lowering *lowering, ArlValue head) {
    if (arl_is_symbol(head)) {
        return arl_lower_expected(lowering, head);
    }
    ArlValue value = arl_is_call(head) ? packaged_value(head) : head;
    return arl_is_builtin(value) ? value : ARL_UNBOUND;
}

// A form that looks like a call and names a value; null for any other.
static IrNode *lower_qualified_name(Lowering *lowering, ArlValue form) {
    ArlValue symbol = library_symbol(form);
    if (symbol != form) {
        return arl_lower_reference(lowering, symbol, false);
    }
    ArlValue packaged = packaged_value(form);
    if (packaged != ARL_UNBOUND) {
        return arl_lower_constant(lowering, packaged);
    }
    return arl_is_form(form, "module-ref") ? arl_lower_member(lowering, form)
                                           : arl_lower_member_of_r(lowering, form);
}

static IrNode *lower_applied_lambda(Lowering *lowering, ArlValue form) {
    Operands operands = arl_lower_operands(form);
    Arguments arguments = lower_arguments(lowering, &operands, ARL_UNBOUND);
    IrNode *inlined =
        arl_lower_applied(lowering, arl_car(form), &arguments.values, names_of(&arguments));
    return inlined ? inlined : call_with(lowering, arl_lower(lowering, arl_car(form)), &arguments);
}

IrNode *arl_lower_call(Lowering *lowering, ArlValue form) {
    ArlValue head = library_symbol(arl_car(form));
    if (arl_is_special(head, ARL_SYMBOL("lambda"))) {
        return lower_applied_lambda(lowering, form);
    }
    IrNode *node = lower_qualified_name(lowering, form);
    ArlValue expected = node ? ARL_UNBOUND : expected_function(lowering, head);
    if (arl_is_builtin(expected)) {
        node = arl_lower_syntax_function(lowering, expected, form);
    }
    if (node) {
        return node;
    }
    IrNode *callee = is_lazy(expected)     ? arl_lower_constant(lowering, expected)
                     : arl_is_symbol(head) ? arl_lower_reference(lowering, head, true)
                                           : arl_lower(lowering, head);
    Operands operands = arl_lower_operands(form);
    arl_lower_spell_packages(lowering, head, expected, &operands);
    Arguments arguments = lower_arguments(lowering, &operands, expected);
    if (!arl_is_builtin(expected)) {
        return call_with(lowering, callee, &arguments);
    }
    Extra extra = extra_for(lowering, expected, &operands);
    if (extra.value) {
        return call_with_extra(lowering, callee, expected, extra, &arguments);
    }
    IrNode *call = call_with(lowering, callee, &arguments);
    call->value = expected;
    return call;
}
