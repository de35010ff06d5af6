// Lowers the special forms that bind nothing, and hands the others on.

#include "core/condition.h"
#include "ir/lower/lowering.h"

IrPosition arl_lower_position(const Lowering *lowering) {
    ArlPosition at = lowering->at.position;
    return lowering->is_sealed ? IR_NOWHERE
                               : (IrPosition){at.file, at.line, at.column, NULL, lowering->at.hint};
}

// A string or symbol may name the function that do.call or get is to find.
static void note_text(Lowering *lowering, ArlValue text) {
    ArlBinding *binding = arl_env_find(lowering->env, text);
    if (binding) {
        ArlValue of_r = arl_env_get_own(arl_base_env(), text);
        lowering->named_effects |= ARL_LOOKS_UP | (of_r ? arl_effects_of(of_r) : 0);
    }
}

static void note_texts(Lowering *lowering, ArlValue datum) {
    arl_check_stack();
    if (arl_is_string(datum) || arl_is_symbol(datum)) {
        note_text(lowering, arl_is_string(datum) ? datum : arl_symbol(datum)->name);
    } else if (arl_is_list(datum)) {
        ARL_EACH_TAIL(rest, datum) {
            note_texts(lowering, arl_car(rest));
        }
    }
}

IrNode *arl_lower_constant(Lowering *lowering, ArlValue value) {
    if (arl_is_function(value)) {
        arl_lower_note_effects(lowering, value);
        return arl_lower_known_value(lowering, value);
    }
    if (lowering->unit->kind == IR_UNIT_PROGRAM && !lowering->is_sealed &&
        !lowering->unit->is_open) {
        note_texts(lowering, value);
    }
    return arl_ir_constant(arl_share(arl_plain_symbols(value)));
}

IrNode *arl_lower_first(Lowering *lowering, ArlValue tail) {
    ArlPosition outer = lowering->at.position;
    ArlPosition position = arl_item_position(tail);
    if (position.file) {
        lowering->at.position = position;
    }
    IrNode *node = arl_lower(lowering, arl_car(tail));
    lowering->at.position = outer;
    return node;
}

IrNode *arl_lower_branch(Lowering *lowering, ArlValue tail) {
    int trail_length = lowering->defined_trail.count;
    IrNode *node = arl_lower_first(lowering, tail);
    arl_lower_forget_since(lowering, trail_length);
    return node;
}

static IrNode *lower_sequence(Lowering *lowering, ArlValue forms) {
    IrNodes statements = {0};
    ARL_EACH_TAIL(rest, forms) {
        IrNode *statement = arl_lower_first(lowering, rest);
        ARL_PUSH(statements, statement);
    }
    return arl_ir_sequence(&statements);
}

// An exit is a labelled block. If a thunk inside leaves by it, the block also runs under call-cc.
void arl_lower_begin_exit(Lowering *lowering, Exit *exit, bool *needs_escape) {
    *exit = (Exit){.label = ARL_NEW(IrLabel),
                   .outer_function = lowering->at.function,
                   .needs_escape = needs_escape};
    if (*needs_escape) {
        lowering->at.function =
            arl_ir_new_function(exit->outer_function ? exit->outer_function->name : "",
                                "(body escape)", arl_lower_position(lowering));
        lowering->at.function->is_part = true;
        exit->escape = arl_ir_variable("escape");
        ARL_PUSH(lowering->at.function->parameters, exit->escape);
    }
    exit->function = lowering->at.function;
}

IrNode *arl_lower_end_exit(Lowering *lowering, Exit *exit, IrNode *body) {
    if (exit->label->uses > 0) {
        body = arl_ir_labelled(IR_BLOCK, exit->label, 1, &body);
    }
    lowering->at.function = exit->outer_function;
    if (!exit->escape) {
        return body;
    }
    exit->function->body = body;
    return IR_PRIMITIVE_NODE("#with-escape", IR_NOWHERE,
                             arl_ir_function_node(IR_LAMBDA, exit->function));
}

IrNode *arl_lower_leave(Lowering *lowering, Exit *exit, IrNode *value) {
    if (exit->function == lowering->at.function) {
        return arl_ir_labelled(IR_EXIT, exit->label, 1, &value);
    }
    arl_lower_learn(lowering, exit->needs_escape);
    return exit->escape ? arl_lower_call_of(lowering, arl_ir_read(exit->escape), 1, &value) : value;
}

static IrNode *lower_quote(Lowering *lowering, ArlValue form) {
    return arl_lower_constant(lowering, arl_second(form));
}

static IrNode *lower_quasiquote(Lowering *lowering, ArlValue form) {
    return arl_lower_template(lowering, arl_second(form));
}

static IrNode *lower_if(Lowering *lowering, ArlValue form) {
    IrNode *test = arl_lower_first(lowering, arl_cdr(form));
    ArlValue branches = arl_after_second(form);
    IrNode *then = arl_lower_branch(lowering, branches);
    IrNode *otherwise = arl_lower_branch(lowering, arl_cdr(branches));
    return IR_NODE(IR_IF, arl_lower_position(lowering), test, then, otherwise);
}

static IrNode *lower_begin(Lowering *lowering, ArlValue form) {
    return lower_sequence(lowering, arl_cdr(form));
}

// (and a b) => (declare t a) (if t b t)
static IrNode *lower_chain(Lowering *lowering, ArlValue operands, bool is_and) {
    arl_check_stack();
    if (arl_is_null(operands)) {
        return arl_ir_constant(arl_bool(is_and));
    }
    IrNode *first = arl_lower_first(lowering, operands);
    if (arl_is_null(arl_cdr(operands))) {
        return first;
    }
    int trail_length = lowering->defined_trail.count;
    IrNode *rest = lower_chain(lowering, arl_cdr(operands), is_and);
    arl_lower_forget_since(lowering, trail_length);
    IrNodes statements = {0};
    IrVariable *held = arl_ir_hold(&statements, first);
    IrNode *decided = arl_ir_read(held);
    return arl_ir_after(&statements, arl_ir_if(arl_ir_read(held), is_and ? rest : decided,
                                               is_and ? decided : rest));
}

static IrNode *lower_and(Lowering *lowering, ArlValue form) {
    return lower_chain(lowering, arl_cdr(form), true);
}

static IrNode *lower_or(Lowering *lowering, ArlValue form) {
    return lower_chain(lowering, arl_cdr(form), false);
}

// (while test body) => (block (loop (if test (sequence (block body) (jump)) #nil)))
static IrNode *lower_while(Lowering *lowering, ArlValue form) {
    Context outer = lowering->at;
    int trail_length = lowering->defined_trail.count;
    Facts *facts = arl_lower_facts(lowering, form);
    Exit whole;
    Exit turn;
    arl_lower_begin_exit(lowering, &whole, &facts->escapes);
    lowering->at.break_exit = &whole;
    lowering->at.repeat_depth++;
    IrNode *test = arl_lower_first(lowering, arl_cdr(form));
    arl_lower_begin_exit(lowering, &turn, &facts->turn_escapes);
    lowering->at.next_exit = &turn;
    IrNode *body =
        arl_lower_end_exit(lowering, &turn, lower_sequence(lowering, arl_after_second(form)));

    IrLabel *again = ARL_NEW(IrLabel);
    IrNode *repeat =
        IR_NODE(IR_SEQUENCE, IR_NOWHERE, body, arl_ir_labelled(IR_JUMP, again, 0, NULL));
    IrNode *choice = arl_ir_if(test, repeat, arl_ir_constant(ARL_NIL));
    IrNode *loop =
        arl_lower_end_exit(lowering, &whole, arl_ir_labelled(IR_LOOP, again, 1, &choice));
    arl_lower_forget_since(lowering, trail_length);
    lowering->at = outer;
    return loop;
}

static IrNode *leave_loop(Lowering *lowering, Exit *exit, const char *name) {
    if (!exit) {
        arl_error_at(lowering->at.position, "%s: not inside the body of a while", name);
    }
    return arl_lower_leave(lowering, exit, arl_ir_constant(ARL_NIL));
}

static IrNode *lower_break(Lowering *lowering, ArlValue form) {
    (void)form;
    return leave_loop(lowering, lowering->at.break_exit, "break");
}

static IrNode *lower_next(Lowering *lowering, ArlValue form) {
    (void)form;
    return leave_loop(lowering, lowering->at.next_exit, "next");
}

static IrNode *lower_return(Lowering *lowering, ArlValue form) {
    return arl_lower_leave(lowering, lowering->at.return_exit,
                           arl_lower_first(lowering, arl_cdr(form)));
}

static IrNode *lower_delay(Lowering *lowering, ArlValue form) {
    IrNode *written = arl_ir_constant(arl_plain_symbols(arl_car(arl_after_second(form))));
    return IR_PRIMITIVE_NODE("#promise", IR_NOWHERE, written,
                             arl_lower_thunk(lowering, arl_cdr(form)));
}

static IrNode *lower_lambda(Lowering *lowering, ArlValue form) {
    IrNode *node = arl_lower_lambda(lowering, form, "lambda");
    // One that a macro wrote, such as the body of a try-catch, is no function to its user.
    if (arl_located(form) && arl_located(form)->origin != ARL_ORIGIN_UNKNOWN) {
        node->function->name = lowering->at.function ? lowering->at.function->name : "";
        node->function->is_part = true;
    }
    return node;
}

static IrNode *lower_loop(Lowering *lowering, ArlValue form) {
    IrLabel *label = ARL_NEW(IrLabel);
    IrNodes statements = {0};
    ArlValue values = arl_car(arl_after_second(form));
    ARL_EACH_TAIL(names, arl_second(form)) {
        IrVariable *carrier = arl_ir_variable(arl_symbol_text(arl_car(names)));
        carrier->is_carrier = true;
        ARL_PUSH(label->carriers, carrier);
        IrNode *declaration = arl_ir_declare(carrier, arl_lower_first(lowering, values));
        ARL_PUSH(statements, declaration);
        values = arl_cdr(values);
    }
    Context outer = lowering->at;
    lowering->at.loop = label;
    lowering->at.loop_function = lowering->at.function;
    lowering->at.repeat_depth++;
    IrNode *body = arl_lower_scope(lowering, form, arl_second(form), &label->carriers,
                                   arl_cdr(arl_after_second(form)));
    lowering->at = outer;
    return arl_ir_after(&statements, arl_ir_labelled(IR_LOOP, label, 1, &body));
}

static IrNode *lower_recur(Lowering *lowering, ArlValue form) {
    if (!lowering->at.loop || lowering->at.loop_function != lowering->at.function) {
        arl_error_at(lowering->at.position, "recur: not in tail position of a loop");
    }
    IrNodes values = {0};
    ARL_EACH_TAIL(rest, arl_cdr(form)) {
        IrNode *value = arl_lower_first(lowering, rest);
        ARL_PUSH(values, value);
    }
    return arl_ir_labelled(IR_JUMP, lowering->at.loop, values.count, values.items);
}

typedef IrNode *(*FormLowerer)(Lowering *lowering, ArlValue form);

static struct {
    const char *name;
    FormLowerer lower;
    bool yields_to_local;
    ArlValue symbol;
} special_forms[] = {
    {"if", lower_if, false, 0},          {"define", arl_lower_define, false, 0},
    {"lambda", lower_lambda, false, 0},  {"quote", lower_quote, false, 0},
    {"begin", lower_begin, false, 0},    {"set!", arl_lower_set, false, 0},
    {"and", lower_and, false, 0},        {"or", lower_or, false, 0},
    {"while", lower_while, false, 0},    {"quasiquote", lower_quasiquote, false, 0},
    {"delay", lower_delay, false, 0},    {"defmacro", arl_lower_defmacro, false, 0},
    {"break", lower_break, true, 0},     {"next", lower_next, true, 0},
    {"return", lower_return, true, 0},   {".__loop", lower_loop, false, 0},
    {".__recur", lower_recur, false, 0},
};

static bool is_local(const Lowering *lowering, ArlValue symbol) {
    for (const Scope *scope = lowering->at.scope; scope; scope = scope->parent) {
        if (arl_lower_find_local(scope, symbol)) {
            return true;
        }
    }
    return false;
}

static FormLowerer lowerer_for(const Lowering *lowering, ArlValue head) {
    for (size_t i = 0; i < sizeof special_forms / sizeof *special_forms; i++) {
        if (!special_forms[i].symbol) {
            special_forms[i].symbol = arl_intern(special_forms[i].name);
        }
        if (special_forms[i].symbol == head &&
            !(special_forms[i].yields_to_local && is_local(lowering, head))) {
            return special_forms[i].lower;
        }
    }
    return arl_lower_call;
}

IrNode *arl_lower(Lowering *lowering, ArlValue form) {
    if (arl_is_symbol(form)) {
        return arl_lower_reference(lowering, form, false);
    }
    if (!arl_is_call(form)) {
        return arl_lower_constant(lowering, form);
    }
    arl_check_stack();
    ArlPosition outer = lowering->at.position;
    ArlPosition position = arl_form_position(form);
    if (position.file) {
        lowering->at.position = position;
    }
    bool is_in_unknown_syntax = lowering->at.is_in_unknown_syntax;
    IrNode *node = lowerer_for(lowering, arl_car(form))(lowering, form);
    lowering->at.is_in_unknown_syntax = is_in_unknown_syntax;
    lowering->at.position = outer;
    return node;
}
