// Lowers lambdas and the other forms that open a scope.
//
// A scope's variables are plain variables of the IR, unless something in it asks for its frame.
// Then it and the scopes around it make first-class frames, and each variable is a binding there.

#include "core/buffer.h"
#include "ir/lower/lowering.h"
#include <string.h>

Facts *arl_lower_facts(Lowering *lowering, ArlValue form) {
    Facts *facts = arl_map_get(&lowering->facts, form);
    if (!facts) {
        facts = ARL_NEW(Facts);
        arl_map_put(&lowering->facts, form, facts);
    }
    return facts;
}

void arl_lower_learn(Lowering *lowering, bool *fact) {
    if (!*fact) {
        *fact = lowering->pass > 0;
        lowering->has_learned = true;
    }
}

void arl_lower_mark_defined(Lowering *lowering, Local *local) {
    local->is_touched = true;
    if (!local->is_defined) {
        local->is_defined = true;
        ARL_PUSH(lowering->defined_trail, local);
    }
}

void arl_lower_forget_since(Lowering *lowering, int trail_length) {
    while (lowering->defined_trail.count > trail_length) {
        lowering->defined_trail.items[--lowering->defined_trail.count]->is_defined = false;
    }
}

Local *arl_lower_find_local(const Scope *scope, ArlValue symbol) {
    IR_EACH(local, scope->locals) {
        if ((*local)->symbol == symbol) {
            return *local;
        }
    }
    return NULL;
}

IrNode *arl_lower_frame(Lowering *lowering) {
    for (Scope *scope = lowering->at.scope; scope; scope = scope->parent) {
        arl_lower_learn(lowering, &scope->facts->has_frame);
    }
    Scope *scope = lowering->at.scope;
    return scope && scope->frame ? arl_ir_read(scope->frame)
                                 : arl_ir_constant((ArlValue)lowering->env);
}

static Scope *enter_scope(Lowering *lowering, ArlValue form, IrVariable *frame) {
    Scope *scope = ARL_NEW(Scope);
    *scope = (Scope){.parent = lowering->at.scope,
                     .facts = arl_lower_facts(lowering, form),
                     .frame = frame,
                     .repeat_depth = lowering->at.repeat_depth};
    lowering->at.scope = scope;
    for (int i = 0; i < scope->facts->defined.count; i++) {
        arl_lower_note_defined(lowering, scope->facts->defined.items[i]);
    }
    return scope;
}

static Scope *open_scope(Lowering *lowering, ArlValue form, IrNodes *statements) {
    IrVariable *frame = NULL;
    if (arl_lower_facts(lowering, form)->has_frame) {
        IrNode *made = IR_PRIMITIVE_NODE("#new-frame", IR_NOWHERE, arl_lower_frame(lowering));
        frame = arl_ir_variable("frame");
        ARL_PUSH(*statements, arl_ir_declare(frame, made));
    }
    return enter_scope(lowering, form, frame);
}

// Declares the variables that no define in the body itself has, and then runs the body.
static IrNode *close_scope(const Scope *scope, IrNodes *statements, const IrNodes *body) {
    IR_EACH(each, scope->locals) {
        Local *local = *each;
        if (scope->frame) {
            IrNode *name = arl_ir_constant(arl_symbol(local->symbol)->name);
            IrNode *slot =
                IR_PRIMITIVE_NODE("#new-slot", IR_NOWHERE, arl_ir_read(scope->frame), name);
            ARL_PUSH(*statements, arl_ir_declare(local->variable, slot));
        } else if (!local->is_declared) {
            ARL_PUSH(*statements, arl_ir_declare(local->variable, NULL));
        }
    }
    return arl_ir_after(statements, arl_ir_sequence(body));
}

static IrNode *read_argument(IrVariable *argument) {
    IrNode *read = arl_ir_read(argument);
    read->is_raw = argument->may_be_unbound;
    return read;
}

// Until its own default has run, an optional parameter is its bare argument, if there was one.
static void bind_supplied(Lowering *lowering, const ArlFormal *formal, IrVariable *argument,
                          IrNodes *body) {
    if (formal->default_value == ARL_UNBOUND) {
        arl_lower_bind(lowering, formal->target, arl_ir_read(argument), arl_lower_declare, body);
        return;
    }
    Local *local = arl_lower_find_local(lowering->at.scope, formal->target);
    local->is_touched = true;
    if (lowering->at.scope->frame) {
        ARL_PUSH(*body, IR_PRIMITIVE_NODE("#set-slot", IR_NOWHERE, arl_ir_read(local->variable),
                                          read_argument(argument)));
    } else {
        local->is_declared = true;
        local->variable->may_be_unbound = true;
        ARL_PUSH(*body, arl_ir_declare(local->variable, read_argument(argument)));
    }
}

static void bind_rest_of_formal(Lowering *lowering, const ArlFormal *formal, IrVariable *argument,
                                IrNodes *body) {
    IrNode *value = read_argument(argument);
    if (formal->default_value != ARL_UNBOUND) {
        value = IR_NODE(IR_OR_UNBOUND, IR_NOWHERE, value,
                        arl_lower_branch(lowering, ARL_LIST(formal->default_value)));
    }
    if (!formal->is_pattern && !lowering->at.scope->frame) {
        Local *local = arl_lower_find_local(lowering->at.scope, formal->target);
        *local =
            (Local){.symbol = local->symbol, .variable = arl_ir_variable(local->variable->name)};
    }
    arl_lower_bind(lowering, formal->target, value, arl_lower_declare, body);
}

// The supplied names come first, so that every default sees them.
static void bind_parameters(Lowering *lowering, const ArlFormals *formals,
                            const IrVariables *arguments, IrNodes *body) {
    for (int i = 0; i < formals->count; i++) {
        arl_lower_note_target(lowering, formals->items[i].target);
    }
    for (int i = 0; i < formals->count; i++) {
        if (!formals->items[i].is_pattern) {
            bind_supplied(lowering, &formals->items[i], arguments->items[i], body);
        }
    }
    for (int i = 0; i < formals->count; i++) {
        if (formals->items[i].is_pattern || formals->items[i].default_value != ARL_UNBOUND) {
            bind_rest_of_formal(lowering, &formals->items[i], arguments->items[i], body);
        }
    }
}

static IrFunction *new_thunk(const Lowering *lowering) {
    const IrFunction *outer = lowering->at.function;
    IrFunction *thunk =
        arl_ir_new_function(outer ? outer->name : "", "(thunk)", arl_lower_position(lowering));
    thunk->is_part = true;
    return thunk;
}

static IrNode *with_exit_actions(Lowering *lowering, IrVariable *actions, IrFunction *thunk,
                                 IrNode *body) {
    IrFunction *reader = new_thunk(lowering);
    reader->body = arl_ir_read(actions);
    thunk->body = body;
    IrNode *run =
        IR_PRIMITIVE_NODE("#with-exits", IR_NOWHERE, arl_ir_function_node(IR_LAMBDA, thunk),
                          arl_ir_function_node(IR_LAMBDA, reader));
    return IR_NODE(IR_SEQUENCE, IR_NOWHERE, arl_ir_declare(actions, arl_ir_constant(ARL_EMPTY)),
                   run);
}

static IrNode *lower_lambda_scope(Lowering *lowering, ArlValue form, const ArlFormals *formals,
                                  const IrVariables *arguments, ArlValue forms,
                                  const char *function_name) {
    Context outer = lowering->at;
    IrNodes statements = {0};
    IrNodes body = {0};
    Scope *scope = open_scope(lowering, form, &statements);
    scope->formals = formals;
    scope->arguments = arguments;
    scope->function_name = function_name;
    lowering->at.lambda_scope = scope;
    IrFunction *protected = scope->facts->has_exit_actions ? new_thunk(lowering) : NULL;
    if (protected) {
        scope->exit_actions = arl_ir_variable("exit_actions");
        lowering->at.function = protected;
    }
    Exit exit;
    arl_lower_begin_exit(lowering, &exit, &scope->facts->escapes);
    lowering->at.return_exit = scope->return_exit = &exit;
    if (scope->facts->calls_next_method) {
        IrNode *context = arl_lower_method_context(lowering, scope);
        ARL_PUSH(body, context);
    }
    bind_parameters(lowering, formals, arguments, &body);
    arl_lower_body(lowering, forms, &body);
    IrNode *node = arl_lower_end_exit(lowering, &exit, close_scope(scope, &statements, &body));
    lowering->at = outer;
    return protected ? with_exit_actions(lowering, scope->exit_actions, protected, node) : node;
}

IrNode *arl_lower_scope(Lowering *lowering, ArlValue form, ArlValue names,
                        const IrVariables *values, ArlValue forms) {
    IrNodes statements = {0};
    IrNodes body = {0};
    Scope *scope = open_scope(lowering, form, &statements);
    for (int i = 0; i < values->count; i++, names = arl_cdr(names)) {
        IrNode *declaration =
            arl_lower_declare(lowering, arl_car(names), arl_ir_read(values->items[i]));
        ARL_PUSH(body, declaration);
    }
    arl_lower_body(lowering, forms, &body);
    lowering->at.scope = scope->parent;
    return close_scope(scope, &statements, &body);
}

IrNode *arl_lower_data_scope(Lowering *lowering, ArlValue key, IrVariable *frame, ArlValue tail) {
    IrNodes statements = {0};
    IrNodes body = {0};
    Scope *scope = enter_scope(lowering, key, frame);
    scope->holds_data = true;
    IrNode *value = arl_lower_first(lowering, tail);
    ARL_PUSH(body, value);
    lowering->at.scope = scope->parent;
    return close_scope(scope, &statements, &body);
}

// A name as one token of a signature.
static const char *token_for(const char *name) {
    bool is_token = name[0] && !strpbrk(name, " \t\r\n()\";") && strcmp(name, ".") != 0 &&
                    strcmp(name, "...") != 0;
    return is_token ? name : "_";
}

static const char *formal_name(const ArlFormal *formal) {
    return formal->is_pattern ? ".pattern" : arl_symbol_text(formal->target);
}

static const char *signature_of(const char *name, const ArlFormals *formals) {
    ArlBuffer text = {0};
    arl_buffer_printf(&text, "(%s", token_for(name));
    for (int i = 0; i < formals->count; i++) {
        const char *token = token_for(formal_name(&formals->items[i]));
        if (formals->has_rest && i == formals->count - 1) {
            arl_buffer_printf(&text, " . %s", token);
        } else if (formals->items[i].default_value != ARL_UNBOUND) {
            arl_buffer_printf(&text, " (%s default)", token);
        } else {
            arl_buffer_printf(&text, " %s", token);
        }
    }
    arl_buffer_add_char(&text, ')');
    return arl_buffer_text(&text);
}

static IrVariables arguments_for(const ArlFormals *formals) {
    IrVariables arguments = {0};
    for (int i = 0; i < formals->count; i++) {
        IrVariable *argument = arl_ir_variable(formal_name(&formals->items[i]));
        argument->may_be_unbound = formals->items[i].default_value != ARL_UNBOUND;
        ARL_PUSH(arguments, argument);
    }
    return arguments;
}

void arl_lower_function(Lowering *lowering, IrFunction *function, ArlValue form, ArlValue parts) {
    ArlFormals formals = arl_parse_formals(arl_car(parts), lowering->at.position);
    function->signature = signature_of(function->name, &formals);
    function->formals = arl_parse_signature(function->signature);
    function->parameters = arguments_for(&formals);

    Context outer = lowering->at;
    int trail_length = lowering->defined_trail.count;
    lowering->at.function = function;
    lowering->at.break_exit = lowering->at.next_exit = NULL;
    lowering->at.repeat_depth++;
    function->body = lower_lambda_scope(lowering, form, &formals, &function->parameters,
                                        arl_cdr(parts), function->formals->function_name);
    arl_lower_forget_since(lowering, trail_length);
    lowering->at = outer;
}

IrNode *arl_lower_lambda(Lowering *lowering, ArlValue form, const char *name) {
    IrFunction *function = arl_ir_new_function(name, "(lambda)", arl_lower_position(lowering));
    arl_lower_function(lowering, function, form, arl_cdr(form));
    return arl_ir_function_node(IR_LAMBDA, function);
}

IrNode *arl_lower_applied(Lowering *lowering, ArlValue lambda, const IrNodes *arguments,
                          const ArlValue *names) {
    ArlFormals formals = arl_parse_formals(arl_second(lambda), lowering->at.position);
    if (names || formals.has_rest || formals.count != arguments->count) {
        return NULL;
    }
    IrVariables variables = arguments_for(&formals);
    IrNodes statements = {0};
    for (int i = 0; i < formals.count; i++) {
        ARL_PUSH(statements, arl_ir_declare(variables.items[i], arguments->items[i]));
        if (arguments->items[i]->kind == IR_LAMBDA) {
            // A let names it in the chain of calls.
            IrFunction *function = arguments->items[i]->function;
            function->name = function->is_part ? function->name : variables.items[i]->name;
            arl_lower_note_function(lowering, arl_lower_facts(lowering, lambda),
                                    formals.items[i].target);
        }
    }
    return arl_ir_after(&statements, lower_lambda_scope(lowering, lambda, &formals, &variables,
                                                        arl_after_second(lambda), NULL));
}

IrNode *arl_lower_thunk(Lowering *lowering, ArlValue tail) {
    Context outer = lowering->at;
    IrFunction *thunk = new_thunk(lowering);
    lowering->at.function = thunk;
    lowering->at.repeat_depth++;
    thunk->body = arl_lower_branch(lowering, tail);
    lowering->at = outer;
    return arl_ir_function_node(IR_LAMBDA, thunk);
}
