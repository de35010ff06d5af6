// The walk over a form: variables, calls, and the choice between a call and a special form.

#include "core/builtin.h"
#include "expand/expander.h"
#include "expand/resolve.h"

ArlFormBuilder arl_begin_core_form(ArlValue head, ArlValue form, ArlFormPlace place) {
    ArlFormBuilder core = {.kind = ARL_CALL_CELL};
    arl_add_element(&core, head, form, place);
    core.last->form_position = place.position;
    return core;
}

void arl_add_element(ArlFormBuilder *core, ArlValue element, ArlValue tail, ArlFormPlace place) {
    ArlLocatedCell *cell = arl_form_add(core, element, tail);
    cell->item_position = arl_position_or(cell->item_position, place.position);
}

static ArlValue expand_first(ArlExpander *expander, ArlValue tail, ArlFormPlace place) {
    place.position = arl_element_position(tail, place.position);
    return arl_expand_at(expander, arl_car(tail), place);
}

void arl_add_expanded(ArlExpander *expander, ArlFormBuilder *core, ArlValue tail,
                      ArlFormPlace place) {
    arl_add_element(core, expand_first(expander, tail, place), tail, place);
}

// A stand-in that is defined outside any lambda becomes a variable of the form's environment.
static ArlValue core_symbol(const ArlExpander *expander, ArlValue symbol) {
    const ArlLocal *local = arl_find_local(&expander->locals, symbol);
    if (local && local->kind == ARL_LOCAL_OUT_OF_REACH) {
        return arl_symbol(symbol)->home ? symbol : arl_stand_in_for(symbol, expander->env);
    }
    bool is_stand_in = arl_symbol(symbol)->home && (!local || local->is_in_lambda);
    return is_stand_in ? symbol : arl_symbol(symbol)->original;
}

void arl_tell_listener(const ArlExpander *expander, ArlUse use, ArlEnv *env, ArlValue symbol) {
    if (expander->listener) {
        expander->listener->hear(expander->listener, use, env, arl_symbol(symbol)->original);
    }
}

void arl_report_use(const ArlExpander *expander, ArlUse use, ArlValue symbol) {
    const ArlLocal *local = arl_find_local(&expander->locals, symbol);
    if (!local || !local->is_certain) {
        ArlEnv *env = arl_lookup_env(core_symbol(expander, symbol), expander->env);
        arl_tell_listener(expander, use, env, symbol);
    }
}

ArlValue arl_expand_variable(const ArlExpander *expander, ArlUse use, ArlValue symbol) {
    arl_report_use(expander, use, symbol);
    return core_symbol(expander, symbol);
}

// Whether the program has a function of its own under the name of a builtin or a jump.
static bool is_redefined(const ArlExpander *expander, ArlValue symbol) {
    if (arl_find_local(&expander->locals, symbol)) {
        return true;
    }
    const ArlBinding *binding = arl_operator_binding(symbol, expander->env);
    return binding && binding->env != arl_base_env() && binding->env != arl_builtins_env();
}

static void check_keywords(ArlValue call, ArlFormPlace place) {
    ARL_EACH_TAIL(rest, arl_cdr(call)) {
        if (!arl_is_keyword(arl_car(rest))) {
            continue;
        }
        if (arl_is_null(arl_cdr(rest))) {
            const char *keyword = arl_form_text(arl_car(rest));
            arl_error_at(arl_element_position(rest, place.position),
                         "expected a value after the keyword %s; to pass the keyword, write '%s",
                         keyword, keyword);
        }
        rest = arl_cdr(rest);
    }
}

static ArlValue expand_operands(ArlExpander *expander, ArlValue head, ArlValue form,
                                ArlFormPlace place) {
    ArlFormBuilder core = arl_begin_core_form(head, form, place);
    bool is_formula = arl_is_named(head, "~") && !is_redefined(expander, head);
    int first_name = arl_first_name_index(form);
    int index = 1;
    ARL_EACH_TAIL(rest, arl_cdr(form)) {
        if (is_formula || (index++ >= first_name && arl_is_symbol(arl_car(rest)))) {
            arl_add_element(&core, arl_plain_symbols(arl_car(rest)), rest, place);
        } else {
            arl_add_expanded(expander, &core, rest, arl_inner_place(place));
        }
    }
    if (!expander->is_lenient && !is_formula) {
        check_keywords(core.first, place);
    }
    return core.first;
}

static ArlValue expand_call(ArlExpander *expander, ArlValue form, ArlFormPlace place) {
    if (arl_is_symbol(arl_car(form))) {
        return expand_operands(expander, core_symbol(expander, arl_car(form)), form, place);
    }
    ArlFormPlace head_place = arl_inner_place(place);
    head_place.is_operator = true;
    head_place.is_loop_tail = place.is_loop_tail;
    ArlValue head = expand_first(expander, form, head_place);
    return expand_operands(expander, head, form, place);
}

// The core form of these elements, up to an ARL_UNBOUND.
static ArlValue core_form(ArlFormPlace place, const ArlValue *elements) {
    ArlFormBuilder core = arl_begin_core_form(*elements++, ARL_UNBOUND, place);
    while (*elements != ARL_UNBOUND) {
        arl_add_element(&core, *elements++, ARL_UNBOUND, place);
    }
    return core.first;
}

#define CORE_FORM(place, ...) core_form(place, (const ArlValue[]){__VA_ARGS__, ARL_UNBOUND})

// break, next and return give way to the program's own use of their names. A lambda's variable
// makes the form a plain call. Otherwise a call is written ((begin next) ...), so as not to be
// taken for the jump; and where the form could be either, the variable's value decides.
static ArlValue expand_jump(ArlExpander *expander, ArlFormKind kind, ArlValue form,
                            ArlFormPlace place) {
    const ArlLocal *local = arl_find_local(&expander->locals, arl_car(form));
    if (expander->is_lenient || (local && local->is_in_lambda)) {
        return expand_call(expander, form, place);
    }
    ArlValue name = core_symbol(expander, arl_car(form));
    bool has_variable = is_redefined(expander, name);
    int count = arl_count_elements(form) - 1;
    bool may_jump = kind == ARL_FORM_RETURN ? count <= 1 : count == 0 && place.in_while;
    if (!has_variable && (may_jump || kind == ARL_FORM_RETURN)) {
        return arl_expand_special(expander, kind, form, place);
    }
    // With operands, (next items) can only mean a function, which may be defined later.
    if (!has_variable && count == 0) {
        arl_add_element(&expander->stray_jumps, name, ARL_UNBOUND, place);
    }
    ArlValue head = CORE_FORM(place, ARL_SYMBOL("begin"), name);
    ArlValue call = expand_operands(expander, head, form, place);
    if (!may_jump) {
        return call;
    }
    ArlValue jump =
        arl_located_cons(ARL_CALL_CELL, arl_symbol(name)->original, arl_cdr(call), call);
    ArlValue test = CORE_FORM(place, ARL_BUILTIN_VALUE(is_function), name);
    return CORE_FORM(place, ARL_SYMBOL("if"), test, call, jump);
}

ArlValue arl_expand_at(ArlExpander *expander, ArlValue form, ArlFormPlace place) {
    arl_check_stack();
    form = arl_apply_macros(expander, form, &place, -1);
    if (arl_is_symbol(form)) {
        return arl_expand_variable(expander, ARL_USE_VALUE, form);
    }
    if (!arl_is_call(form)) {
        return arl_plain_symbols(form);
    }
    form = arl_call_as_written(form);
    ArlFormKind kind = arl_kind_of_head(arl_car(form));
    // Only a lambda passes the tail position on from the operator of a call to its own body.
    place.is_loop_tail &= !place.is_operator || kind == ARL_FORM_LAMBDA;
    if (kind == ARL_FORM_CALL) {
        return expand_call(expander, form, place);
    }
    return arl_is_always_special(kind) ? arl_expand_special(expander, kind, form, place)
                                       : expand_jump(expander, kind, form, place);
}

static ArlExpander new_expander(ArlEnv *env, ArlUseListener *listener) {
    return (ArlExpander){.env = env, .listener = listener, .stray_jumps.kind = ARL_LIST_CELL};
}

ArlValue arl_expand(ArlValue form, ArlEnv *env, ArlUseListener *listener) {
    ArlExpander expander = new_expander(env, listener);
    ArlValue core = arl_expand_at(&expander, form, (ArlFormPlace){0});
    ARL_EACH_TAIL(rest, arl_form_finish(&expander.stray_jumps, ARL_EMPTY)) {
        if (!arl_was_ever_local(&expander.locals, arl_car(rest))) {
            arl_error_at(arl_item_position(rest),
                         "(%s) must stand in a while, with no lambda or let between",
                         arl_symbol_text(arl_car(rest)));
        }
    }
    return core;
}

ArlValue arl_expand_head(ArlValue form, ArlEnv *env, ArlUseListener *listener) {
    ArlExpander expander = new_expander(env, listener);
    return arl_apply_macros(&expander, form, &(ArlFormPlace){0}, -1);
}

ArlValue arl_macroexpand(ArlValue form, ArlEnv *env, int depth) {
    ArlExpander expander = new_expander(env, NULL);
    expander.is_lenient = true;
    return depth < 0 ? arl_expand_at(&expander, form, (ArlFormPlace){0})
                     : arl_apply_macros(&expander, form, &(ArlFormPlace){0}, depth);
}
