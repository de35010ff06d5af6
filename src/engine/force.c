// Gives macros the values of the program's definitions. Each is postponed until a macro reads it,
// and is then evaluated once, as of its own time: what it reads in turn are the definitions that
// were in force there. Wherever the running program might see another value, the guard trips.
//
//   (define k 2) (define table (map (lambda (x) (* k x)) xs)) (define k 3)
//   (defmacro m () (car table))   =>  a use of m evaluates table, with k as 2

#include "core/condition.h"
#include "core/function.h"
#include "core/handle.h"
#include "engine/compile.h"
#include "engine/journal.h"
#include "engine/planner.h"
#include "expand/resolve.h"

static const char *text_of(const ArlName *name) {
    return arl_symbol_text(name->symbol);
}

static int reading_time(void) {
    return arl_planner->forcing != NULL ? arl_planner->forcing->time : arl_planner->time;
}

static _Noreturn void trip_on_change(const ArlName *name) {
    arl_trip_guard("it reads %s, which the program changes", text_of(name));
}

// A read of a name that is not postponed goes unnoticed, so the code is checked for such names.

static void check_mention(ArlName *name, int time) {
    arl_add_symbol(&arl_planner->premises->reads, name->symbol);
    const ArlBinding *binding = arl_env_find(name->env, arl_symbol(name->symbol)->name);
    ArlName *source = binding != NULL ? arl_plan_name(binding->env, binding->name) : name;
    if (source->latest == NULL || source->latest->kind == ARL_DEFINES_KNOWN) {
        if (arl_has_changed(source, time)) {
            trip_on_change(source);
        }
    }
    if (source != name && arl_has_changed(name, time)) {
        trip_on_change(name);
    }
    if (source->latest != NULL) {
        return;
    }
    const int *hazard_at = arl_planner->hazard_at;
    bool looks_up = arl_is_named(name->symbol, "exists") || arl_is_named(name->symbol, "get0") ||
                    arl_is_named(name->symbol, "macro?") || arl_is_named(name->symbol, "ls");
    if ((looks_up && arl_is_before(hazard_at[ARL_MAY_COMPILE], time)) ||
        (arl_is_named(name->symbol, "doc") && arl_is_before(hazard_at[ARL_MAY_DOCUMENT], time))) {
        arl_trip_guard("it calls %s, whose answer the program changes", text_of(name));
    }
}

static void check_code(ArlSummary *summary, int time) {
    if (summary->checked_at == time) {
        return;
    }
    arl_check_stack();
    for (int i = 0; i < summary->mentions.count; i++) {
        check_mention(summary->mentions.items[i], time);
    }
    for (int i = 0; i < summary->qualifiers.count; i++) {
        check_mention(summary->qualifiers.items[i], time);
    }
    for (int i = 0; i < summary->inputs.count; i++) {
        arl_add_symbol(&arl_planner->premises->reads, summary->inputs.items[i]->name->symbol);
        check_code(summary->inputs.items[i]->summary, time);
    }
    summary->checked_at = time;
}

// A call skips a value that is no function, so only that value tells whether it hides a macro.
static void reveal_if_over_macro(const ArlName *name) {
    ArlValue text = arl_symbol(name->symbol)->name;
    const ArlBinding *binding = arl_env_find(name->env, text);
    if (binding == NULL || binding->value != ARL_UNBOUND ||
        arl_plan_name(binding->env, binding->name)->latest->kind != ARL_DEFINES_VALUE) {
        return;
    }
    if (arl_binds_macro(arl_env_find_inherited(name->env, text, NULL)) ||
        arl_binds_macro(arl_env_find(arl_prelude_env(), text))) {
        arl_env_lookup(name->env, text);
    }
}

void arl_check_operator(ArlName *name) {
    reveal_if_over_macro(name);
    const ArlBinding *binding = arl_operator_binding(name->symbol, name->env);
    if (binding == NULL) {
        return;
    }
    ArlName *source = arl_plan_name(binding->env, binding->name);
    int time = arl_planner->time;
    bool is_macro = arl_binds_macro(binding);
    if (source->is_doubtful ||
        (is_macro && (arl_has_changed(name, time) || arl_has_changed(source, time)))) {
        arl_trip_guard("only the running program knows whether %s is a macro", text_of(name));
    }
    if (is_macro && source->latest != NULL) {
        arl_add_symbol(&arl_planner->premises->operators, source->symbol);
        check_code(source->latest->summary, time);
    }
}

// State

typedef struct {
    const ArlName *name;
    ArlMap seen;
    bool is_found;
} StateSearch;

static void freeze_state(ArlValue value, StateSearch *search);

static void freeze_env(ArlEnv *env, StateSearch *search) {
    // Changes to these are followed name by name.
    if (env == arl_toplevel() || arl_is_module((ArlValue)env) || arl_is_namespace((ArlValue)env) ||
        env == arl_prelude_env() || env == arl_builtins_env() || env == arl_base_env() ||
        env == arl_empty_env()) {
        return;
    }
    search->is_found = true;
    arl_env_freeze(env, true);
    const ArlVector *names = arl_env_names(env);
    for (size_t i = 0; i < arl_size(names); i++) {
        freeze_state(arl_env_get_own(env, names->values[i]), search);
    }
    if (arl_env_parent(env) != arl_global_env()) {
        freeze_state((ArlValue)arl_env_parent(env), search);
    }
}

static void freeze_closure(ArlValue function, StateSearch *search) {
    const ArlFunction *closure = ARL_FUNCTION(arl_undecorated(function));
    if (arl_is_macro(function)) {
        return;
    }
    // A closure that is only ever called directly has no procedure to vouch for it.
    if (closure->procedure == NULL || (closure->procedure->flags & ARL_STATEFUL)) {
        arl_trip_guard("it reads %s, which holds a function with state", text_of(search->name));
    }
    for (uint32_t i = 0; i < closure->header.length; i++) {
        if (ARL_CAPTURED(closure)[i] != ARL_UNBOUND) {
            freeze_state(ARL_CAPTURED(closure)[i], search);
        }
    }
}

static void freeze_parts(ArlValue value, StateSearch *search) {
    if (arl_has_type(value, ARL_TYPE_PROMISE)) {
        arl_trip_guard("it reads %s, which holds a promise", text_of(search->name));
    }
    if (arl_is_handle(value) && !arl_handle(value)->kind->is_constant) {
        arl_trip_guard("it reads %s, which holds %s", text_of(search->name), arl_describe(value));
    }
    for (const ArlAttribute *a = arl_attributes(value); a != NULL; a = a->next) {
        freeze_state(a->value, search);
    }
    if (arl_is_env(value)) {
        freeze_env(arl_env(value), search);
    } else if (arl_is_function(value)) {
        freeze_closure(value, search);
    } else if (arl_is_list(value)) {
        ARL_EACH_TAIL(rest, value) {
            freeze_state(arl_car(rest), search);
        }
    }
}

static void freeze_state(ArlValue value, StateSearch *search) {
    arl_check_stack();
    for (; arl_is_pair(value); value = arl_cdr(value)) {
        freeze_state(arl_car(value), search);
    }
    bool has_parts = ARL_IS_CELL(value) ||
                     (ARL_IS_OBJECT(value) && !arl_is_string(value) && !arl_is_symbol(value));
    if (has_parts && arl_map_get(&search->seen, value) == NULL) {
        arl_map_put(&search->seen, value, search);
        freeze_parts(value, search);
    }
}

// Evaluating

void arl_withdraw_values(void) {
    ArlNames *supplied = &arl_planner->supplied;
    while (supplied->count > 0) {
        arl_postpone(supplied->items[--supplied->count]);
    }
}

// The define with another expression for its value.
static ArlValue with_value(ArlValue define, ArlValue expression) {
    ArlValue operands = ARL_LIST(arl_list_ref(define, 1), expression);
    return arl_located_cons(ARL_CALL_CELL, arl_car(define), operands, define);
}

// The program's environments stay frozen, so the define itself runs in a scratch one. It gives a
// function its name and doc, and takes a pattern apart.
static ArlValue evaluate(void *context) {
    ArlSummary *summary = context;
    ArlValue form = summary->form;
    if (summary->definitions.items[0]->kind == ARL_DEFINES_VALUE) {
        uint64_t gensyms = arl_name_counters.gensym;
        ArlValue value = arl_settle(arl_run_core_form(arl_list_ref(form, 2), summary->env));
        if (arl_name_counters.gensym != gensyms) {
            arl_trip_guard("it reads %s, whose definition calls gensym",
                           text_of(summary->definitions.items[0]->name));
        }
        form = with_value(form, arl_as_call(ARL_LIST(ARL_SYMBOL("quote"), value)));
    }
    ArlEnv *scratch = arl_new_env(summary->env);
    arl_settle(arl_run_core_form(form, scratch));
    for (int i = 0; i < summary->definitions.count; i++) {
        ArlDefinition *definition = summary->definitions.items[i];
        ArlValue text = arl_symbol(definition->name->symbol)->name;
        ArlValue value = arl_env_get_own(scratch, text);
        if (value != ARL_UNBOUND) {
            StateSearch search = {.name = definition->name};
            freeze_state(value, &search);
            definition->holds_state = search.is_found;
            definition->value = value;
            arl_env_remove(scratch, text);
        }
    }
    return ARL_NIL;
}

static void force(const ArlDefinition *definition) {
    ArlSummary *summary = definition->summary;
    const char *name = text_of(definition->name);
    if (definition->kind == ARL_DEFINES_VALUE && !summary->is_of_arc &&
        summary->time <= arl_planner->opened_at) {
        arl_trip_guard("it reads %s, and a later import changes what names mean", name);
    }
    ArlSummary *outer = arl_planner->forcing;
    ArlSite site = arl_state.site;
    ArlFailure failure = {0};
    arl_withdraw_values();
    arl_planner->forcing = summary;
    summary->inputs.count = 0;
    arl_attempt(evaluate, summary, &failure);
    arl_planner->forcing = outer;
    arl_withdraw_values();
    arl_state.site = site;
    if (failure.condition != ARL_UNBOUND) {
        arl_trip_guard("it reads %s, whose definition fails: %s", name,
                       arl_condition_text(failure.condition));
    }
}

// State is safe while no code but its definition's can have held it.
static void check_state(const ArlDefinition *definition, int time) {
    bool is_shared = arl_is_before(definition->name->reached_at, time) || arl_is_opaque(time);
    const ArlDefinitions *inputs = &definition->summary->inputs;
    for (int i = 0; i < inputs->count; i++) {
        is_shared |= inputs->items[i]->holds_state;
    }
    if (is_shared || definition->summary->definitions.count > 1) {
        arl_trip_guard("it reads %s, whose contents the program may change",
                       text_of(definition->name));
    }
}

// What a name meant before its environment defined it.
static ArlValue inherited_value(const ArlName *name) {
    const ArlBinding *outer =
        arl_env_find_inherited(name->env, arl_symbol(name->symbol)->name, NULL);
    if (outer == NULL || arl_has_changed(arl_plan_name(outer->env, outer->name), reading_time())) {
        trip_on_change(name);
    }
    return arl_env_lookup(outer->env, outer->name);
}

static ArlValue value_of(ArlDefinition *definition, int time) {
    if (definition->kind == ARL_DEFINES_UNKNOWN) {
        trip_on_change(definition->name);
    }
    if (definition->value == ARL_UNBOUND) {
        force(definition);
    }
    check_code(definition->summary, time);
    if (definition->holds_state) {
        check_state(definition, time);
    }
    if (arl_planner->forcing != NULL) {
        ARL_PUSH(arl_planner->forcing->inputs, definition);
    }
    return definition->value;
}

static ArlValue supply(ArlBinding *binding) {
    ArlName *name = arl_plan_name(binding->env, binding->name);
    int time = reading_time();
    arl_add_symbol(&arl_planner->premises->reads, name->symbol);
    if (arl_has_changed(name, time)) {
        trip_on_change(name);
    }
    ArlDefinition *definition = name->latest;
    while (definition != NULL && definition->summary->time >= time) {
        definition = definition->earlier;
    }
    ArlValue value = definition != NULL ? value_of(definition, time) : inherited_value(name);
    ARL_PUSH(arl_planner->supplied, name);
    return value;
}

void arl_postpone(const ArlName *name) {
    arl_env_postpone(name->env, arl_symbol(name->symbol)->name, supply);
}
