// Small services for generated C: errors, the last value, and the general cases of its tests.

#include "arl/code.h"
#include "core/builtin.h"
#include "core/env.h"
#include "core/process.h"
#include "core/syntax.h"
#include "core/unknown.h"
#include <math.h>

_Static_assert(offsetof(ArlSymbol, original) == 2 * sizeof(ArlValue), "ARL_ORIGINAL reads this");

void arl_complete_closure(ArlValue closure, ArlProcedure *procedure, ArlCode code) {
    ARL_FUNCTION(closure)->procedure = procedure;
    ARL_FUNCTION(closure)->code = code;
}

void arl_print_result(ArlValue result, ArlValue format_value) {
    bool is_visible;
    ArlValue value = arl_settle_visibly(result, &is_visible);
    if (is_visible && value != ARL_NIL) {
        ArlValue text = arl_call1(format_value, value);
        arl_output(arl_text(text), arl_text_length(text));
        arl_output_text("\n");
    }
}

ArlValue arl_value_in_r(ArlValue name, ArlSite site) {
    ARL_AT_OR_STAY(site);
    return arl_value_at_last(arl_base_env(), name);
}

ArlValue arl_function_in_r(ArlValue name, ArlSite site) {
    ARL_AT_OR_STAY(site);
    return arl_function_at_last(arl_base_env(), name);
}

ArlValue arl_missing_value(const char *name, ArlSite site) {
    ARL_AT_OR_STAY(site);
    arl_unknown_value(arl_base_env(), name);
}

ArlValue arl_missing_function(const char *name, ArlSite site) {
    ARL_AT_OR_STAY(site);
    arl_unknown_function(arl_base_env(), name);
}

ArlValue arl_missing_variable(const char *name, ArlSite site) {
    ARL_AT_OR_STAY(site);
    arl_unknown_variable(arl_base_env(), name);
}

ArlValue arl_binding_peek(ArlBinding *binding) {
    return arl_env_find(binding->env, binding->name) ? arl_binding_value(binding, NULL)
                                                     : ARL_UNBOUND;
}

void arl_overflow(ArlSite site) {
    arl_stack_overflow(site ? site : arl_state.site);
}

ArlValue arl_tail_slowly(ArlValue v, int steps) {
    for (; steps > 0; steps--) {
        v = arl_cdr(v);
    }
    return v;
}

ArlValue arl_item_slowly(ArlValue v, int steps) {
    if (arl_has_type(v, ARL_TYPE_LIST) || arl_has_type(v, ARL_TYPE_CALL)) {
        return (uint32_t)steps < ARL_OBJECT(v)->length ? ARL_VECTOR(v)->values[steps] : ARL_NIL;
    }
    return arl_car(arl_tail_slowly(v, steps));
}

int arl_holds(ArlValue v) {
    return ARL_TRUTHY(v);
}

int arl_object_is_truthy(ArlValue v) {
    return arl_is_truthy(v);
}

bool arl_object_is_number(ArlValue v) {
    return ARL_OBJECT(v)->type >= ARL_TYPE_INTEGER && !arl_inherits(v, "factor");
}

double arl_checked_math(double (*function)(double), double a, ArlValue builtin, ArlSite site) {
    double result = function(a);
    return isnan(result) ? arl_double_of(ARL_FALL_BACK(builtin, site, 1, arl_double(a))) : result;
}

ArlValue arl_make_promise(ArlValue expression, ArlValue thunk) {
    return arl_new_promise(expression, thunk, false);
}

ArlValue arl_make_lazy_argument(ArlValue expression, ArlValue thunk) {
    return arl_new_promise(expression, thunk, true);
}

ArlValue arl_make_formula(ArlValue form, ArlValue env) {
    ArlValue formula = arl_with_attribute(form, ARL_SYMBOL("class"), arl_string("formula"));
    return arl_with_attribute(formula, ARL_SYMBOL(".Environment"), env);
}
