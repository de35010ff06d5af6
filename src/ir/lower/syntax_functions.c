// The base functions that are syntax and need the compiler's help. The others of their kind are
// ARL_LAZY builtins, which get their arguments as thunks.

#include "core/builtin.h"
#include "ir/lower/lowering.h"
#include <string.h>

static void expect_operands(const Lowering *lowering, ArlValue form, size_t count) {
    if (arl_length(form) != count + 1) {
        arl_error_at(lowering->at.position, "%s: expected %zu operand%s, got %zu",
                     arl_form_text(arl_car(form)), count, count == 1 ? "" : "s",
                     arl_length(form) - 1);
    }
}

// (<- (names x) v) => (define x (names<- x :value v))
static ArlValue as_define(const Lowering *lowering, ArlValue target, ArlValue value) {
    while (arl_is_call(target) && arl_is_symbol(arl_car(target)) && arl_length(target) > 1) {
        ArlValue replacement = arl_intern(arl_format("%s<-", arl_symbol_text(arl_car(target))));
        ArlValue operands =
            arl_list_append(arl_cdr(target), ARL_LIST(arl_keyword(arl_string("value")), value));
        value = arl_as_call(arl_cons(replacement, operands));
        target = arl_second(target);
    }
    if (!arl_is_symbol(target) && !arl_is_string(target)) {
        arl_error_at(lowering->at.position, "<-: cannot assign to %s", arl_describe(target));
    }
    return arl_as_call(ARL_LIST(ARL_SYMBOL("define"),
                                arl_is_string(target) ? arl_intern_string(target) : target, value));
}

static IrNode *lower_arrow(Lowering *lowering, ArlValue builtin, ArlValue form) {
    (void)builtin;
    expect_operands(lowering, form, 2);
    return arl_lower(lowering,
                     as_define(lowering, arl_second(form), arl_car(arl_after_second(form))));
}

static IrNode *lower_local(Lowering *lowering, ArlValue builtin, ArlValue form) {
    (void)builtin;
    expect_operands(lowering, form, 1);
    return arl_lower_scope(lowering, form, ARL_EMPTY, &(IrVariables){0}, arl_cdr(form));
}

static IrNode *lower_formula(Lowering *lowering, ArlValue builtin, ArlValue form) {
    (void)builtin;
    arl_lower_note_formula(lowering, form);
    return IR_PRIMITIVE_NODE("#formula", IR_NOWHERE, arl_ir_constant(arl_plain_symbols(form)),
                             arl_lower_frame(lowering));
}

static IrNode *lower_return(Lowering *lowering, ArlValue builtin, ArlValue form) {
    (void)builtin;
    return arl_lower_leave(lowering, lowering->at.return_exit,
                           arl_lower_first(lowering, arl_cdr(form)));
}

// A lambda keeps its exit actions as a list of thunks, the last one first.
static IrNode *lower_on_exit(Lowering *lowering, ArlValue builtin, ArlValue form) {
    (void)builtin;
    Scope *scope = lowering->at.lambda_scope;
    if (scope) {
        arl_lower_learn(lowering, &scope->facts->has_exit_actions);
    }
    IrNode *action = NULL;
    IrNode *adds = arl_ir_constant(ARL_FALSE);
    ARL_EACH_TAIL(rest, arl_cdr(form)) {
        const char *keyword =
            arl_is_keyword(arl_car(rest)) ? arl_text(arl_keyword_name(arl_car(rest))) : NULL;
        rest = keyword ? arl_cdr(rest) : rest;
        if (keyword ? strcmp(keyword, "expr") == 0 : !action) {
            action = arl_lower_thunk(lowering, rest);
        } else if (!keyword || strcmp(keyword, "add") == 0) {
            adds = arl_lower_first(lowering, rest);
        } else {
            arl_error_at(lowering->at.position, "on.exit: the option %s is not supported", keyword);
        }
    }
    IrNode *nothing = IR_NODE(IR_INVISIBLE, IR_NOWHERE, arl_ir_constant(ARL_NIL));
    if (!scope || !scope->exit_actions) {
        return nothing;
    }
    IrNode *kept = arl_ir_if(adds, arl_ir_read(scope->exit_actions), arl_ir_constant(ARL_EMPTY));
    IrNode *actions = action ? IR_PRIMITIVE_NODE("cons", IR_NOWHERE, action, kept) : kept;
    return IR_NODE(IR_SEQUENCE, IR_NOWHERE, arl_ir_write(scope->exit_actions, actions), nothing);
}

// (&& a b) => (declare t (&& a #t)) (if (same t #f) #f (&& t b)), so that the builtin sees values.
static IrNode *lower_short_circuit(Lowering *lowering, ArlValue builtin, ArlValue form) {
    expect_operands(lowering, form, 2);
    bool is_and = arl_builtin_name(builtin)[0] == '&';
    IrNodes statements = {0};
    IrNode *first[] = {arl_lower_first(lowering, arl_cdr(form)), arl_ir_constant(arl_bool(is_and))};
    IrVariable *held =
        arl_ir_hold(&statements, arl_lower_call_of(lowering, arl_ir_constant(builtin), 2, first));
    IrNode *both[] = {arl_ir_read(held), arl_lower_branch(lowering, arl_after_second(form))};
    IrNode *decides = IR_PRIMITIVE_NODE("#same", IR_NOWHERE, arl_ir_read(held),
                                        arl_ir_constant(arl_bool(!is_and)));
    return arl_ir_after(&statements,
                        arl_ir_if(decides, arl_ir_constant(arl_bool(!is_and)),
                                  arl_lower_call_of(lowering, arl_ir_constant(builtin), 2, both)));
}

// (switch k :a x y) => (declare i (%switch-branch k (c "a" ""))) (if (same i 0L) x (if ... y #nil))
static IrNode *lower_switch(Lowering *lowering, ArlValue builtin, ArlValue form) {
    Operands operands = arl_lower_operands(form);
    const int *targets = arl_lower_match(builtin, &operands);
    if (!targets || targets[0] != 0) {
        return NULL;
    }
    ArlVector *keywords = arl_new_vector(ARL_TYPE_CHARACTER, (size_t)operands.tails.count - 1);
    for (int i = 1; i < operands.tails.count; i++) {
        if (operands.names.items[i]) {
            keywords->values[i - 1] = operands.names.items[i];
        }
    }
    IrNodes statements = {0};
    IrNode *key[] = {arl_lower_first(lowering, operands.tails.items[0]),
                     arl_ir_constant(arl_finish(keywords))};
    IrVariable *chosen = arl_ir_hold(
        &statements,
        arl_lower_call_of(lowering, arl_ir_constant(ARL_BUILTIN_VALUE(switch_branch)), 2, key));
    IrNode *choice = IR_NODE(IR_INVISIBLE, IR_NOWHERE, arl_ir_constant(ARL_NIL));
    IrNode **otherwise = &choice;
    for (int i = 1; i < operands.tails.count; i++) {
        IrNode *is_chosen = IR_PRIMITIVE_NODE("#same", IR_NOWHERE, arl_ir_read(chosen),
                                              arl_ir_constant(arl_integer(i - 1)));
        *otherwise =
            arl_ir_if(is_chosen, arl_lower_branch(lowering, operands.tails.items[i]), *otherwise);
        otherwise = &(*otherwise)->kids[2];
    }
    return arl_ir_after(&statements, choice);
}

static const struct {
    const char *name;
    IrNode *(*lower)(Lowering *lowering, ArlValue builtin, ArlValue form);
} syntax_functions[] = {
    {"<-", lower_arrow},
    {"local", lower_local},
    {"~", lower_formula},
    {"return", lower_return},
    {"on.exit", lower_on_exit},
    {"&&", lower_short_circuit},
    {"||", lower_short_circuit},
    {"switch", lower_switch},
    {"UseMethod", arl_lower_use_method},
    {"NextMethod", arl_lower_next_method},
    {"%c-declare", arl_lower_c_declaration},
    {"%c-call", arl_lower_c_call},
    {"with", arl_lower_data_function},
    {"within", arl_lower_data_function},
    {"subset", arl_lower_data_function},
};

IrNode *arl_lower_syntax_function(Lowering *lowering, ArlValue builtin, ArlValue form) {
    const char *name = arl_builtin_name(builtin);
    for (size_t i = 0; i < sizeof syntax_functions / sizeof *syntax_functions; i++) {
        if (strcmp(name, syntax_functions[i].name) == 0) {
            return syntax_functions[i].lower(lowering, builtin, form);
        }
    }
    return NULL;
}

bool arl_takes_name(ArlValue builtin, int index) {
    static const struct {
        const char *name;
        int first;
        int last;
    } places[] = {
        {"module-ref", 1, 1}, {"doc!", 0, 0}, {"help", 0, 0},       {"::", 0, 1},
        {":::", 0, 1},        {"$<-", 1, 1},  {"rm", 0, INT32_MAX},
    };
    const char *name = arl_builtin_name(builtin);
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        if (index >= places[i].first && index <= places[i].last &&
            strcmp(name, places[i].name) == 0) {
            return true;
        }
    }
    return false;
}
