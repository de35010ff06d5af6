// Lowers `fn`: its parameters, the patterns among them, and its call on the spot, which is Arc's
// let.

#include "ir/arc/lowering.h"
#include <string.h>

static const char *name_of(ArlValue parameter) {
    ArlValue name = arl_arc_is_optional(parameter) ? arl_arc_second(parameter) : parameter;
    return arl_arc_is_symbol(name) ? arl_text(arl_arc_symbol_name(name)) : "pattern";
}

static IrVariable *add_local(ArcLowering *lowering, ArlValue symbol) {
    ArcLocal *local = ARL_NEW(ArcLocal);
    *local = (ArcLocal){symbol, arl_ir_variable(name_of(symbol)), lowering->locals};
    lowering->locals = local;
    return local->variable;
}

static void bind(ArcLowering *lowering, ArlValue target, IrNode *value, IrNodes *statements);

static IrNode *lower_default(ArcLowering *lowering, ArlValue optional) {
    return arl_arc_lower_first(lowering, arl_arc_after_second(optional));
}

static void take_apart(ArcLowering *lowering, ArlValue pattern, IrNode *value,
                       IrNodes *statements) {
    IrPosition position = arl_arc_position(lowering);
    IrVariable *list = arl_ir_hold(statements, value);
    ArlValue part = arl_arc_car(pattern);
    IrNode *first = ARC_NODE("#arc-car", position, arl_ir_read(list));
    if (arl_arc_is_optional(part)) {
        first = arl_ir_if(arl_arc_test_of(arl_ir_read(list)), first, lower_default(lowering, part));
        part = arl_arc_second(part);
    }
    bind(lowering, part, first, statements);
    if (arl_arc_cdr(pattern) != ARC_NIL) {
        bind(lowering, arl_arc_cdr(pattern), ARC_NODE("#arc-cdr", position, arl_ir_read(list)),
             statements);
    }
}

static void bind(ArcLowering *lowering, ArlValue target, IrNode *value, IrNodes *statements) {
    arl_check_stack();
    if (arl_arc_is_cons(target)) {
        take_apart(lowering, target, value, statements);
    } else {
        IrNode *statement =
            target == ARC_NIL ? value : arl_ir_declare(add_local(lowering, target), value);
        ARL_PUSH(*statements, statement);
    }
}

// Functions

// A name as one word of a signature.
static const char *as_word(const char *name) {
    char *word = (char *)arl_format("%s", *name ? name : "_");
    bool is_dots = strspn(word, ".") == strlen(word);
    for (char *at = word; *at; at++) {
        *at = (char)(is_dots || strchr(" \t\n()\"", *at) ? '_' : *at);
    }
    return word;
}

static const char *signature_of(const char *name, ArlValue parameters) {
    ArlBuffer text = {0};
    arl_buffer_printf(&text, "(%s", as_word(name));
    for (; arl_arc_is_cons(parameters); parameters = arl_arc_cdr(parameters)) {
        ArlValue parameter = arl_arc_car(parameters);
        arl_buffer_printf(&text, arl_arc_is_optional(parameter) ? " (%s)" : " %s",
                          as_word(name_of(parameter)));
    }
    if (parameters != ARC_NIL) {
        arl_buffer_printf(&text, " . %s", as_word(name_of(parameters)));
    }
    arl_buffer_add_char(&text, ')');
    return arl_buffer_text(&text);
}

static void add_parameter(ArcLowering *lowering, IrFunction *function, ArlValue parameter,
                          IrNodes *statements) {
    bool is_name = parameter != ARC_NIL && arl_arc_is_symbol(parameter);
    IrVariable *variable =
        is_name ? add_local(lowering, parameter) : arl_ir_variable(name_of(parameter));
    ARL_PUSH(function->parameters, variable);
    if (arl_arc_is_optional(parameter)) {
        IrNode *given = arl_ir_read(variable);
        given->is_raw = variable->may_be_unbound = true;
        IrNode *value =
            IR_NODE(IR_OR_UNBOUND, IR_NOWHERE, given, lower_default(lowering, parameter));
        bind(lowering, arl_arc_second(parameter), value, statements);
    } else if (!is_name) {
        bind(lowering, parameter, arl_ir_read(variable), statements);
    }
}

// The IR never writes to a parameter.
static void copy_assigned_parameters(IrFunction *function) {
    IrNodes copies = {0};
    IR_EACH(parameter, function->parameters) {
        if ((*parameter)->writes > 0) {
            IrVariable *assigned = *parameter;
            *parameter = arl_ir_variable(arl_format("given_%s", assigned->name));
            ARL_PUSH(copies, arl_ir_declare(assigned, arl_ir_read(*parameter)));
        }
    }
    function->body = arl_ir_after(&copies, function->body);
}

void arl_arc_lower_function(ArcLowering *lowering, IrFunction *function, ArlValue form) {
    const ArcLocal *outer_locals = lowering->locals;
    bool was_in_function = lowering->is_in_function;
    lowering->is_in_function = true;
    ArlValue parameters = arl_arc_second(form);
    function->signature = signature_of(function->name, parameters);
    function->formals = arl_parse_signature(function->signature);
    function->ignores_extra = !arl_arc_arity(parameters).is_plain;
    IrNodes statements = {0};
    for (; arl_arc_is_cons(parameters); parameters = arl_arc_cdr(parameters)) {
        add_parameter(lowering, function, arl_arc_car(parameters), &statements);
    }
    if (parameters != ARC_NIL) {
        add_parameter(lowering, function, parameters, &statements);
    }
    IrNode *body = arl_arc_lower_body(lowering, arl_arc_after_second(form));
    function->body = arl_ir_after(&statements, body);
    copy_assigned_parameters(function);
    lowering->locals = outer_locals;
    lowering->is_in_function = was_in_function;
}

IrNode *arl_arc_lower_lambda(ArcLowering *lowering, ArlValue form, ArlValue name) {
    IrFunction *function = arl_ir_new_function(name_of(name), "(fn)", arl_arc_position(lowering));
    function->is_top_level =
        name != ARL_SYMBOL("fn") && !lowering->locals && !lowering->is_in_function;
    arl_arc_lower_function(lowering, function, form);
    return arl_ir_function_node(function->is_top_level ? IR_FUNCTION : IR_LAMBDA, function);
}

IrNode *arl_arc_lower_named(ArcLowering *lowering, ArlValue tail, ArlValue name) {
    ArlValue form = arl_arc_car(tail);
    if (arl_arc_is_form(form, ARL_SYMBOL("fn"))) {
        return arl_arc_lower_lambda(lowering, form, name);
    }
    if (arl_arc_transformer_in(form) == ARL_UNBOUND) {
        return arl_arc_lower_first(lowering, tail);
    }
    return IR_NODE(IR_CALL, arl_arc_position(lowering), arl_arc_lower_first(lowering, form),
                   arl_arc_lower_first(lowering, arl_arc_cdr(form)),
                   arl_arc_lower_lambda(lowering, arl_arc_transformer_in(form), name));
}

// Calls on the spot

// ((fn (name) (assign name (fn ...)) body...) nil), which is how a local function names itself.
static bool is_recursive_binding(ArlValue form) {
    ArlValue parameters = arl_arc_second(arl_arc_car(form));
    ArlValue first = arl_arc_third(arl_arc_car(form));
    return arl_arc_form_length(form) == 2 && arl_arc_second(form) == ARC_NIL &&
           arl_arc_is_form(first, ARL_SYMBOL("assign")) &&
           arl_arc_is_form(parameters, arl_arc_second(first)) &&
           arl_arc_cdr(parameters) == ARC_NIL &&
           arl_arc_is_form(arl_arc_third(first), ARL_SYMBOL("fn"));
}

static IrNode *lower_recursive_binding(ArcLowering *lowering, ArlValue body) {
    ArlValue assignment = arl_arc_car(body);
    IrVariable *variable = add_local(lowering, arl_arc_second(assignment));
    IrNode *declaration =
        arl_ir_declare(variable, arl_arc_lower_lambda(lowering, arl_arc_third(assignment),
                                                      arl_arc_second(assignment)));
    declaration->is_in_group = true;
    IrNode *rest = arl_arc_cdr(body) == ARC_NIL ? arl_ir_read(variable)
                                                : arl_arc_lower_body(lowering, arl_arc_cdr(body));
    return IR_NODE(IR_SEQUENCE, IR_NOWHERE, IR_NODE(IR_CLOSURES, IR_NOWHERE, declaration), rest);
}

// All are evaluated before any is bound, if that could show: in a default or a pattern, or when a
// continuation comes back to a later one and the variables must be fresh.
static IrNodes lower_operands(ArcLowering *lowering, ArlValue form, IrNodes *statements) {
    ArlValue parameters = arl_arc_second(arl_arc_car(form));
    bool holds = !arl_arc_arity(parameters).is_plain ||
                 (arl_ir_is_reentrant(lowering->unit) && arl_arc_form_length(form) > 2);
    IrNodes values = {0};
    ARC_EACH_TAIL(rest, arl_arc_cdr(form)) {
        IrNode *value = arl_arc_lower_first(lowering, rest);
        value = holds ? arl_ir_read(arl_ir_hold(statements, value)) : value;
        ARL_PUSH(values, value);
    }
    return values;
}

static IrNode *lower_scope(ArcLowering *lowering, ArlValue form) {
    IrNodes statements = {0};
    IrNodes values = lower_operands(lowering, form, &statements);
    ArlValue parameters = arl_arc_second(arl_arc_car(form));
    int used = 0;
    for (; arl_arc_is_cons(parameters); parameters = arl_arc_cdr(parameters)) {
        ArlValue parameter = arl_arc_car(parameters);
        IrNode *value =
            used < values.count ? values.items[used++] : lower_default(lowering, parameter);
        bind(lowering, arl_arc_is_optional(parameter) ? arl_arc_second(parameter) : parameter,
             value, &statements);
    }
    if (parameters != ARC_NIL) {
        IrNode *const *extra = used < values.count ? values.items + used : NULL;
        bind(lowering, parameters, arl_arc_list_node(values.count - used, extra), &statements);
    }
    IrNode *body = arl_arc_lower_body(lowering, arl_arc_after_second(arl_arc_car(form)));
    return arl_ir_after(&statements, body);
}

IrNode *arl_arc_lower_applied(ArcLowering *lowering, ArlValue form) {
    ArcArity arity = arl_arc_arity(arl_arc_second(arl_arc_car(form)));
    int count = arl_arc_form_length(form) - 1;
    if (count < arity.fewest || (count > arity.count && arity.is_plain && !arity.has_rest)) {
        return NULL;
    }
    const ArcLocal *outer = lowering->locals;
    IrNode *node = is_recursive_binding(form)
                       ? lower_recursive_binding(lowering, arl_arc_after_second(arl_arc_car(form)))
                       : lower_scope(lowering, form);
    lowering->locals = outer;
    return node;
}
