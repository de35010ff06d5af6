// R's evaluation of a quoted form: a symbol is a variable, a call is a function call, and anything
// else is itself. Of Arl's special forms it knows `if` and `quote`, which R has too. A call
// of a function that is not native goes to R whole, so that it gets its arguments unevaluated.

#include "base/control/evaluate.h"
#include "base/frames/scope.h"
#include "core/bridge.h"
#include "core/builtin.h"
#include "core/env.h"
#include "core/foreign.h"
#include "core/heap.h"
#include "core/unknown.h"
#include <string.h>

// The operands of a call, with each literal keyword turned into the name of the next.
typedef struct {
    int count;
    ArlValue *items;
    ArlValue *names;
} Operands;

static Operands operands_of(ArlValue form) {
    const ArlVector *parts = arl_view(form);
    const ArlVector *tags = arl_names(parts);
    size_t size = arl_size(parts);
    Operands operands = {0, arl_alloc(size * sizeof(ArlValue)), arl_alloc(size * sizeof(ArlValue))};
    for (size_t i = 1; i < size; i++) {
        if (tags != NULL && arl_text_length(tags->values[i]) > 0) {
            operands.names[operands.count] = tags->values[i];
        } else if (arl_is_keyword(parts->values[i]) && i + 1 < size) {
            operands.names[operands.count] = arl_keyword_name(parts->values[i++]);
        }
        operands.items[operands.count++] = parts->values[i];
    }
    return operands;
}

static void check_count(const char *name, const Operands *operands, int least, int most) {
    if (operands->count < least || operands->count > most) {
        arl_error("%s: expected %d%s operands, not %d", name, least,
                  most > least ? arl_format(" or %d", most) : "", operands->count);
    }
}

static ArlValue value_of(ArlValue form, ArlEnv *env) {
    return arl_settle(arl_evaluate(form, env));
}

static ArlEnv *scope_of(ArlValue symbol, ArlEnv *env) {
    return arl_symbol(symbol)->home != NULL ? arl_symbol(symbol)->home : env;
}

static ArlValue quoted(ArlValue v) {
    return arl_as_call(ARL_LIST(ARL_SYMBOL("quote"), v));
}

ArlValue arl_formula(ArlValue form, ArlEnv *env) {
    form = arl_with_attribute(form, ARL_SYMBOL("class"), arl_string("formula"));
    return arl_with_attribute(form, ARL_SYMBOL(".Environment"), (ArlValue)env);
}

static ArlValue evaluate_if(const Operands *operands, ArlEnv *env) {
    check_count("if", operands, 2, 3);
    if (arl_is_truthy(value_of(operands->items[0], env))) {
        return arl_evaluate(operands->items[1], env);
    }
    return operands->count == 3 ? arl_evaluate(operands->items[2], env) : arl_invisible(ARL_NIL);
}

// (<- (f x a...) v) is (<- x (f<- x a... :value v)).
static void assign_to(ArlValue target, ArlValue value, ArlEnv *env) {
    while (arl_is_call(target) && arl_is_symbol(arl_car(target)) && arl_list_length(target) > 1) {
        ArlValue setter = arl_intern(arl_format("%s<-", arl_symbol_text(arl_car(target))));
        ArlListBuilder parts = {0};
        arl_list_add(&parts, setter);
        ARL_EACH_TAIL(rest, arl_cdr(target)) {
            arl_list_add(&parts, arl_car(rest));
        }
        arl_list_add(&parts, arl_keyword(arl_string("value")));
        arl_list_add(&parts, quoted(value));
        value = value_of(arl_as_call(arl_list_finish(&parts)), env);
        target = arl_list_ref(target, 1);
    }
    if (!arl_is_symbol(target) && !arl_is_string(target)) {
        arl_error("<-: cannot assign to %s", arl_describe(target));
    }
    arl_env_define(env, arl_is_symbol(target) ? arl_symbol(target)->name : target, value);
}

// with, within and subset: the operands after the first see its columns.
static ArlValue evaluate_in_data(ArlValue function, Operands *operands, ArlEnv *env) {
    const ArlParameters *parameters = arl_parameters(function);
    int *targets = arl_alloc_bytes((size_t)(operands->count + 1) * sizeof(int));
    const char *problem =
        arl_match_arguments(parameters, operands->count, operands->names, targets);
    if (problem != NULL) {
        arl_error("%s", problem);
    }
    int first = 0;
    while (targets[first] != 0) {
        first++;
    }
    ArlValue data = operands->items[first] = value_of(operands->items[first], env);
    ArlEnv *scope = env;
    for (int i = 0; i < operands->count; i++) {
        ArlDataView view;
        if (arl_sees_data(arl_text(parameters->items[targets[i]].name), &view)) {
            scope = arl_data_scope(data, view, env);
            operands->items[i] = value_of(operands->items[i], scope);
        } else if (i != first) {
            operands->items[i] = value_of(operands->items[i], env);
        }
    }
    return strcmp(parameters->function_name, "within") == 0
               ? arl_data_after(data, scope)
               : arl_tail_call(function, operands->count, operands->items, operands->names);
}

// The result for a builtin that is syntax and not merely lazy, or ARL_UNBOUND for any other.
static ArlValue evaluate_syntax(const char *name, ArlValue form, const Operands *operands,
                                ArlEnv *env) {
    if (strcmp(name, "<-") == 0) {
        check_count(name, operands, 2, 2);
        ArlValue value = value_of(operands->items[1], env);
        assign_to(operands->items[0], value, env);
        return arl_invisible(value);
    }
    if (strcmp(name, "local") == 0) {
        check_count(name, operands, 1, 1);
        return arl_evaluate(operands->items[0], arl_new_env(env));
    }
    return strcmp(name, "~") == 0 ? arl_formula(form, env) : ARL_UNBOUND;
}

// Whether a builtin takes a bare symbol at this position as a name.
static bool takes_name(const char *builtin, int position) {
    static const struct {
        const char *builtin;
        int position; // or -1 for any
    } rules[] = {{"::", -1},  {":::", -1},    {"rm", -1},        {"$<-", 1},
                 {"help", 0}, {"library", 0}, {"module-ref", 1}, {"doc!", 0}};
    for (size_t i = 0; i < sizeof rules / sizeof rules[0]; i++) {
        if (strcmp(rules[i].builtin, builtin) == 0) {
            return rules[i].position < 0 || rules[i].position == position;
        }
    }
    return false;
}

static ArlValue run_thunk(ArlFunction *self) {
    return arl_evaluate(ARL_CAPTURED(self)[0], arl_env(ARL_CAPTURED(self)[1]));
}

static ArlValue lazy_argument(ArlValue form, ArlEnv *env) {
    static ArlProcedure procedure = {.signature = "(argument)", .flags = ARL_PURE};
    ArlValue thunk = arl_new_closure(&procedure, (ArlCode)run_thunk, 0, 2);
    ARL_CAPTURED(thunk)[0] = form;
    ARL_CAPTURED(thunk)[1] = (ArlValue)env;
    return arl_new_promise(form, thunk, true);
}

// Passes the scope to the first parameter that defaults to the caller's frame and has no argument.
static void add_frame(ArlValue function, Operands *operands, ArlEnv *env) {
    const ArlParameters *parameters = arl_parameters(function);
    int *targets = arl_alloc_bytes((size_t)(operands->count + 1) * sizeof(int));
    if (arl_match_arguments(parameters, operands->count, operands->names, targets) != NULL) {
        return;
    }
    for (int i = 0; i < parameters->count; i++) {
        bool is_wanted = parameters->items[i].takes_frame;
        for (int j = 0; is_wanted && j < operands->count; j++) {
            is_wanted = targets[j] != i;
        }
        if (is_wanted) {
            operands->names[operands->count] = parameters->items[i].name;
            operands->items[operands->count++] = (ArlValue)env;
            return;
        }
    }
}

// For a builtin with the parameter .labels: the name of each bare variable among its dots, or "".
// ARL_UNBOUND for any other.
static ArlValue labels_of(ArlValue function, const Operands *operands) {
    const ArlParameters *parameters = arl_parameters(function);
    int last = parameters->count - 1;
    if (last < 0 || strcmp(arl_text(parameters->items[last].name), ".labels") != 0) {
        return ARL_UNBOUND;
    }
    int *targets = arl_alloc_bytes((size_t)(operands->count + 1) * sizeof(int));
    if (arl_match_arguments(parameters, operands->count, operands->names, targets) != NULL) {
        return ARL_UNBOUND;
    }
    ArlVector *labels = arl_new_vector(ARL_TYPE_CHARACTER, (size_t)operands->count);
    size_t count = 0;
    for (int i = 0; i < operands->count; i++) {
        if (targets[i] == ARL_TO_REST && arl_is_symbol(operands->items[i])) {
            labels->values[count] = arl_symbol(operands->items[i])->name;
        }
        count += targets[i] == ARL_TO_REST;
    }
    return arl_finish(arl_slice(labels, 0, count));
}

// Whether the head is package::name, for a name that is not native.
static bool is_member_of_r(ArlValue head) {
    if (!arl_is_call(head) || arl_list_length(head) != 3 ||
        !(arl_is_named(arl_car(head), "::") || arl_is_named(arl_car(head), ":::"))) {
        return false;
    }
    ArlValue name = arl_list_ref(head, 2);
    return arl_is_symbol(name) && !arl_env_find_own(arl_base_env(), arl_symbol(name)->name);
}

// ARL_UNBOUND for a function of R's, or its syntax.
static ArlValue function_of(ArlValue head, ArlEnv *env) {
    if (arl_is_symbol(head) || arl_is_string(head)) {
        ArlValue name = arl_is_symbol(head) ? arl_symbol(head)->name : head;
        ArlValue function =
            arl_env_lookup_function(arl_is_symbol(head) ? scope_of(head, env) : env, name);
        if (function == ARL_UNBOUND) {
            if (!arl_r_is_running || !arl_is_syntax_of_r(arl_text(name))) {
                arl_function_at_last(env, name);
            }
            return ARL_UNBOUND;
        }
        // R knows no macros, so those of r-interop stand for the functions that they expand to.
        ArlValue own = arl_is_macro(function) ? arl_env_get_own(arl_base_env(), name) : ARL_UNBOUND;
        return own != ARL_UNBOUND ? own : function;
    }
    ArlValue function = value_of(head, env);
    if (!arl_is_function(function)) {
        arl_error("attempt to apply non-function: %s", arl_describe(function));
    }
    return is_member_of_r(head) ? ARL_UNBOUND : function;
}

static ArlValue evaluate_in_r(ArlValue form, ArlEnv *env) {
    arl_forget_names_of_r();
    // There is no telling which variables an expression vector mentions, so R gets all the scope.
    return arl_is_handle(form)
               ? arl_bridge->call("eval", 2, (ArlValue[]){form, (ArlValue)env}, NULL)
               : arl_bridge->evaluate(form, env);
}

static ArlValue evaluate_call(ArlValue form, Operands *operands, ArlEnv *env) {
    ArlValue function = function_of(arl_car(form), env);
    if (function == ARL_UNBOUND) {
        return evaluate_in_r(form, env);
    }
    const ArlFunction *inner = ARL_FUNCTION(arl_undecorated(function));
    bool is_builtin = (inner->header.flags & ARL_IS_BUILTIN) != 0;
    const char *name = is_builtin ? arl_parameters(function)->function_name : "";
    if (arl_is_data_function(name)) {
        return evaluate_in_data(function, operands, env);
    }
    ArlValue result = evaluate_syntax(name, form, operands, env);
    if (result != ARL_UNBOUND) {
        return result;
    }

    ArlValue labels = is_builtin ? labels_of(function, operands) : ARL_UNBOUND;
    bool is_lazy = is_builtin && (inner->procedure->flags & ARL_LAZY);
    for (int i = 0; i < operands->count; i++) {
        ArlValue operand = operands->items[i];
        if (arl_is_symbol(operand) && operands->names[i] == ARL_UNBOUND && takes_name(name, i)) {
            operands->items[i] = arl_symbol(operand)->name;
        } else if (arl_is_symbol(operand) || arl_is_call(operand)) {
            operands->items[i] = is_lazy ? lazy_argument(operand, env) : value_of(operand, env);
        }
    }
    if (labels != ARL_UNBOUND) {
        operands->names[operands->count] = arl_string(".labels");
        operands->items[operands->count++] = labels;
    } else if (inner->procedure->c_name != NULL) {
        add_frame(function, operands, env);
    }
    return arl_tail_call(function, operands->count, operands->items, operands->names);
}

ArlValue arl_evaluate(ArlValue form, ArlEnv *env) {
    if (arl_is_symbol(form)) {
        ArlValue value = arl_env_lookup(scope_of(form, env), arl_symbol(form)->name);
        return value != ARL_UNBOUND ? value : arl_value_at_last(env, arl_symbol(form)->name);
    }
    if (arl_is_handle_of_r(form)) {
        return evaluate_in_r(form, env);
    }
    if (!arl_is_call(form) || arl_inherits(form, "formula")) {
        return form;
    }
    arl_check_stack();
    Operands operands = operands_of(form);
    if (arl_is_named(arl_car(form), "quote")) {
        check_count("quote", &operands, 1, 1);
        return operands.items[0];
    }
    if (arl_is_named(arl_car(form), "if")) {
        return evaluate_if(&operands, env);
    }
    return evaluate_call(form, &operands, env);
}
