// Closures that let one dialect call the functions of the other, or hold its values.

#include "arc/boundary/boundary.h"
#include "arc/primitive.h"
#include "core/list.h"

static ArlValue new_adapter(ArlProcedure *procedure, ArlValue (*code)(ArlFunction *, ArlValue),
                            ArlValue inner) {
    ArlValue adapter = arl_new_closure(procedure, (ArlCode)code, ARL_NO_ARITY, 1);
    ARL_OBJECT(adapter)->flags = ARL_IS_ADAPTER;
    ARL_CAPTURED(adapter)[0] = inner;
    return adapter;
}

ArlValue arl_arc_adapted(ArlValue adapter) {
    return arl_is_adapter(adapter) ? ARL_CAPTURED(adapter)[0] : ARL_UNBOUND;
}

static ArlValue call_arc(ArlFunction *self, ArlValue arguments) {
    if (arl_attributes(arguments)) {
        arl_error("%s: a function of Arc takes no keywords",
                  arl_shown_name(arl_parameters(ARL_CAPTURED(self)[0])));
    }
    ArlSite site = arl_state.site;
    ArlValue value =
        arl_settle(arl_arc_tail_apply(ARL_CAPTURED(self)[0], arl_value_to_arc(arguments)));
    arl_state.site = site;
    return arl_arc_to_arl(value);
}

// Whatever a closure of Arc has captured may be changed, which Arl's planner cannot see into.
ArlValue arl_arc_adapt_for_arl(ArlValue function) {
    static ArlProcedure plain = {.signature = "(arc-function . arguments)"};
    static ArlProcedure stateful = {.signature = "(arc-function . arguments)",
                                    .flags = ARL_STATEFUL};
    return new_adapter(ARL_OBJECT(function)->length > 0 ? &stateful : &plain, call_arc, function);
}

static ArlValue call_arl(ArlFunction *self, ArlValue arguments) {
    arl_check_stack();
    ArlSite site = arl_state.site;
    ArlValue value = arl_settle(arl_tail_apply(ARL_CAPTURED(self)[0], arl_arc_to_arl(arguments)));
    arl_state.site = site;
    return arl_value_to_arc(value);
}

ArlValue arl_arc_adapt_for_arc(ArlValue function) {
    static ArlProcedure procedure = {.signature = "(arl-function . arguments)"};
    return new_adapter(&procedure, call_arl, function);
}

// Arc can take the rep of a tagged value, so that is a closure which keeps the value to itself.

static ArlProcedure sealing = {.signature = "(arl-value . arguments)"};

static ArlValue refuse_call(ArlFunction *self, __attribute__((unused)) ArlValue arguments) {
    arl_error("cannot call %s of Arl", arl_describe(ARL_CAPTURED(self)[0]));
}

ArlValue arl_arc_seal(ArlValue v) {
    return arl_arc_annotate(ARL_SYMBOL("arl"), new_adapter(&sealing, refuse_call, v));
}

ArlValue arl_arc_unseal(ArlValue v) {
    bool is_tagged =
        arl_arc_has_type(v, ARC_TYPE_TAGGED) && ((ArcTagged *)v)->type == ARL_SYMBOL("arl");
    ArlValue rep = is_tagged ? ((ArcTagged *)v)->rep : v;
    bool is_sealed = arl_is_function(rep) && ARL_FUNCTION(rep)->procedure == &sealing;
    return is_sealed ? ARL_CAPTURED(rep)[0] : ARL_UNBOUND;
}
