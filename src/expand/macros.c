// Finding the macro that a form uses, and running it.

#include "core/condition.h"
#include "core/function.h"
#include "core/module.h"
#include "core/trace.h"
#include "engine/compile.h"
#include "expand/expander.h"
#include "expand/habits.h"
#include "expand/positions.h"
#include "expand/resolve.h"

// The operands of all the steps that lead to one form. This ends a runaway whose uses grow.
enum { MAX_OPERANDS = 5000000 };

typedef struct {
    ArlValue value; // ARL_UNBOUND if the form uses none
    ArlEnv *home;
} Macro;

// Runs ((lambda () (defmacro name ...) name)), which leaves the environment as it is.
static ArlValue compile_local_macro(const ArlLocal *local, ArlEnv *env) {
    ArlValue lambda = ARL_LIST(ARL_SYMBOL("lambda"), ARL_EMPTY, local->definition, local->symbol);
    return arl_settle(arl_run_core_form(arl_as_call(ARL_LIST(arl_as_call(lambda))), env));
}

static Macro macro_in(const ArlBinding *binding) {
    ArlValue value = arl_macro_in(binding);
    return (Macro){value, value != ARL_UNBOUND ? arl_macro_home(value) : NULL};
}

// The caller's variables do not hide a macro from the template that names it.
static bool is_passed_by(const ArlLocal *local, ArlValue form) {
    bool is_from_template = arl_located(form) && arl_located(form)->origin == ARL_ORIGIN_FREE;
    return local->kind == ARL_LOCAL_OUT_OF_REACH ||
           (local->kind == ARL_LOCAL_VARIABLE && is_from_template);
}

static Macro find_named_macro(ArlExpander *expander, ArlValue form) {
    ArlValue symbol = arl_car(form);
    ArlLocal *local = arl_find_local(&expander->locals, symbol);
    while (local && is_passed_by(local, form)) {
        local = local->hidden;
    }
    if (!local) {
        arl_tell_listener(expander, ARL_USE_OPERATOR, arl_lookup_env(symbol, expander->env),
                          symbol);
        return macro_in(arl_operator_binding(symbol, expander->env));
    }
    if (local->kind == ARL_LOCAL_VARIABLE) {
        arl_report_use(expander, ARL_USE_OPERATOR, symbol);
        return macro_in(NULL);
    }
    if (local->macro == ARL_UNBOUND) {
        local->macro = compile_local_macro(local, expander->env);
    }
    return (Macro){local->macro, NULL};
}

// The binding that m, m/x or a/b/x names, if it can be known now.
static const ArlBinding *find_qualified(ArlExpander *expander, ArlValue form, ArlUse use) {
    arl_check_stack();
    if (arl_is_symbol(form)) {
        if (arl_find_local(&expander->locals, form)) {
            return NULL;
        }
        arl_report_use(expander, ARL_USE_VALUE, form);
        return arl_env_find(arl_lookup_env(form, expander->env), arl_symbol(form)->name);
    }
    if (!arl_is_form(form, "module-ref") || !arl_is_symbol(arl_element_at(form, 2))) {
        return NULL;
    }
    const ArlBinding *owner = find_qualified(expander, arl_element_at(form, 1), ARL_USE_VALUE);
    if (!owner || owner->value == ARL_UNBOUND || !arl_is_env(owner->value)) {
        return NULL;
    }
    const ArlSymbol *member = arl_symbol(arl_element_at(form, 2));
    if (arl_is_module(owner->value)) {
        arl_tell_listener(expander, use, arl_env(owner->value), member->original);
    }
    return arl_module_member(owner->value, member->name);
}

static Macro find_macro(ArlExpander *expander, ArlValue form) {
    ArlValue head = arl_car(form);
    if (!arl_is_symbol(head)) {
        return macro_in(find_qualified(expander, head, ARL_USE_OPERATOR));
    }
    return arl_is_always_special(arl_kind_of_head(head)) ? macro_in(NULL)
                                                         : find_named_macro(expander, form);
}

typedef struct {
    ArlValue transformer;
    ArlMacroStep step;
    uint32_t outer_expansion;
    bool outer_has_captured;
} Run;

static ArlValue run_transformer(void *context) {
    Run *run = context;
    ARL_ARRAY(ArlValue) operands = {0};
    ARL_EACH_TAIL(rest, run->step.operands) {
        ARL_PUSH(operands, arl_car(rest));
    }
    arl_expansion = run->step.serial;
    arl_has_captured = false;
    ArlValue result = arl_apply(run->transformer, operands.count, operands.items, NULL);
    run->step.has_captured = arl_has_captured;
    return result;
}

static ArlValue end_run(void *context) {
    const Run *run = context;
    arl_expansion = run->outer_expansion;
    arl_has_captured = run->outer_has_captured;
    return ARL_NIL;
}

// A library macro has no positions, so it fails at this site. An error in the body of any other has
// this as its outermost call.
static ArlSite site_of_use(Macro macro, ArlValue form, ArlPosition position) {
    ArlSite site = arl_site_of(position);
    if (macro.home && arl_is_library_module(macro.home)) {
        return arl_hinted_site(site, arl_form_hint(form));
    }
    return arl_format("%s%cthe expansion of %s", site, ARL_SITE_FIELD,
                      arl_text(arl_macro_name(macro.value)));
}

static ArlValue apply_macro(Macro macro, ArlValue form, ArlEnv *env, ArlPosition position) {
    static uint32_t last_serial;
    last_serial = last_serial % UINT32_MAX + 1;
    Run run = {arl_macro_transformer(macro.value),
               {last_serial, arl_cdr(form), position, env, macro.home, false},
               arl_expansion,
               arl_has_captured};
    ArlSite outer_site = arl_state.site;
    ArlTrace use = {arl_state.trace, NULL};
    if (position.file) {
        use.site = arl_state.site = site_of_use(macro, form, position);
        arl_state.trace = &use;
    }
    ArlValue result = arl_settle(arl_protect(run_transformer, &run, end_run, &run));
    arl_state.trace = use.outer;
    result = arl_restore_positions(arl_make_hygienic(result, &run.step), &run.step);
    arl_state.site = outer_site;
    return result;
}

static void count_step(ArlValue use, ArlFormPlace *place) {
    place->macro_operands += arl_count_elements(use) - 1;
    if (++place->macro_depth > ARL_MAX_MACRO_DEPTH || place->macro_operands > MAX_OPERANDS) {
        arl_error_at(place->position,
                     "the expansion of %s does not end: gave up after %d nested steps",
                     arl_form_text(arl_car(use)), place->macro_depth - 1);
    }
}

ArlValue arl_apply_macros(ArlExpander *expander, ArlValue form, ArlFormPlace *place, int steps) {
    for (int done = 0; done != steps && arl_is_call(form); done++) {
        place->position = arl_position_or(arl_form_position(form), place->position);
        ArlValue use = arl_call_as_written(form);
        Macro macro = find_macro(expander, use);
        if (macro.value == ARL_UNBOUND) {
            break;
        }
        count_step(use, place);
        form = apply_macro(macro, use, expander->env, place->position);
    }
    return form;
}
