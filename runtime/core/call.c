// Calls of unknown functions, and the trampoline behind ARL_PENDING.
//
// There are three ways in, from fast to slow: as many plain arguments as the code has parameters;
// other plain arguments, which fall into place by position; and R's matching of keywords.

#include "core/bridge.h"
#include "core/builtin.h"
#include "core/hand_over.h"
#include "core/heap.h"
#include "core/unwind.h"
#include <string.h>

typedef ArlValue V;

static inline ArlValue run_code(ArlFunction *f, int count, const ArlValue *p) {
    switch (count) {
    case 0:
        return ((V(*)(ArlFunction *))f->code)(f);
    case 1:
        return ((V(*)(ArlFunction *, V))f->code)(f, p[0]);
    case 2:
        return ((V(*)(ArlFunction *, V, V))f->code)(f, p[0], p[1]);
    case 3:
        return ((V(*)(ArlFunction *, V, V, V))f->code)(f, p[0], p[1], p[2]);
    case 4:
        return ((V(*)(ArlFunction *, V, V, V, V))f->code)(f, p[0], p[1], p[2], p[3]);
    case 5:
        return ((V(*)(ArlFunction *, V, V, V, V, V))f->code)(f, p[0], p[1], p[2], p[3], p[4]);
    case 6:
        return ((V(*)(ArlFunction *, V, V, V, V, V, V))f->code)(f, p[0], p[1], p[2], p[3], p[4],
                                                                p[5]);
    case 7:
        return ((V(*)(ArlFunction *, V, V, V, V, V, V, V))f->code)(f, p[0], p[1], p[2], p[3], p[4],
                                                                   p[5], p[6]);
    case ARL_MAX_DIRECT:
        return ((V(*)(ArlFunction *, V, V, V, V, V, V, V, V))f->code)(f, p[0], p[1], p[2], p[3],
                                                                      p[4], p[5], p[6], p[7]);
    default:
        return ((V(*)(ArlFunction *, const V *))f->code)(f, p);
    }
}

ArlValue arl_run_code(ArlFunction *function, int count, const ArlValue *parameters) {
    return run_code(function, count, parameters);
}

static inline ArlValue run_builtin(const ArlCall *call) {
    if (!(call->builtin->procedure->flags & ARL_PURE) && arl_is_guarded()) {
        arl_trip_guard("it calls %s", arl_shown_name(arl_parameters((ArlValue)call->builtin)));
    }
    if (__builtin_expect(arl_r_is_running || (call->builtin->procedure->flags & ARL_PARTIAL), 0)) {
        return arl_run_with_r_behind(call);
    }
    return arl_normal_form(((ArlBuiltinCode)call->builtin->code)(call));
}

ArlValue arl_invoke(const ArlFunction *builtin, const ArlValue *arguments, int named_count,
                    int dot_count, const ArlValue *dot_names) {
    ArlCall call = {builtin, arguments, dot_count, arguments + named_count, dot_names};
    return run_builtin(&call);
}

// The arguments that no parameter took.
typedef struct {
    int count;
    const ArlValue *values;
    const ArlValue *names;
} Rest;

// `slots` has a value for each parameter, and room for the rest list after them.
static inline ArlValue run_matched(ArlFunction *function, const ArlParameters *parameters,
                                   ArlValue *slots, Rest rest) {
    if (function->header.flags & ARL_IS_BUILTIN) {
        ArlCall call = {function, slots, rest.count, rest.values, rest.names};
        return run_builtin(&call);
    }
    if (parameters->has_rest) {
        slots[parameters->count] = arl_named_list_of((size_t)rest.count, rest.values, rest.names);
    }
    return run_code(function, parameters->count + parameters->has_rest, slots);
}

static ArlValue enter_by_position(ArlFunction *function, const ArlParameters *parameters, int count,
                                  const ArlValue *arguments) {
    int placed = count < parameters->before_rest ? count : parameters->before_rest;
    ArlValue slots[parameters->count + 1];
    for (int i = 0; i <= parameters->count; i++) {
        slots[i] = i < placed ? arguments[i] : ARL_UNBOUND;
    }
    Rest rest = {count - placed, count > placed ? arguments + placed : slots, NULL};
    return run_matched(function, parameters, slots, rest);
}

static ArlValue enter_by_matching(ArlFunction *function, const ArlParameters *parameters, int count,
                                  const ArlValue *arguments, const ArlValue *names) {
    // A list that is applied can be of any length, so these are not on the stack.
    ArlValue *rest_values = arl_alloc((size_t)count * (2 * sizeof(ArlValue) + sizeof(int)));
    ArlValue *rest_names = rest_values + count;
    int *targets = (int *)(rest_names + count);
    const char *problem = arl_match_arguments(parameters, count, names, targets);
    if (problem) {
        ArlValue result = arl_hand_over_unmatched(function, count, arguments, names);
        if (result == ARL_UNBOUND) {
            arl_error("%s", problem);
        }
        return result;
    }
    ArlValue slots[parameters->count + 1];
    memset(slots, 0, sizeof slots);
    Rest rest = {0, rest_values, NULL};
    for (int i = 0; i < count; i++) {
        if (targets[i] != ARL_TO_REST) {
            slots[targets[i]] = arguments[i];
            continue;
        }
        if (names && names[i] && arl_text_length(names[i]) > 0) {
            rest_names[rest.count] = names[i];
            rest.names = rest_names;
        }
        rest_values[rest.count++] = arguments[i];
    }
    return run_matched(function, parameters, slots, rest);
}

static ArlValue enter_slowly(ArlValue callee, int count, const ArlValue *arguments,
                             const ArlValue *names) {
    if (!arl_is_function(callee)) {
        arl_error("attempt to apply non-function: %s", arl_describe(callee));
    }
    ArlFunction *function = ARL_FUNCTION(callee);
    if (function->header.flags & ARL_IS_DECORATED) {
        return arl_enter(arl_undecorated(callee), count, arguments, names);
    }
    if (function->header.flags & ARL_IS_MACRO) {
        arl_error("%s is a macro, and cannot be called as a function",
                  arl_text(arl_macro_name(callee)));
    }
    const ArlParameters *parameters = function->procedure->parameters;
    if (!parameters) {
        parameters = arl_parameters(callee);
    }
    if (!names && count >= parameters->fewest_plain &&
        (parameters->has_rest || count <= parameters->count)) {
        return enter_by_position(function, parameters, count, arguments);
    }
    return enter_by_matching(function, parameters, count, arguments, names);
}

static inline ArlValue enter(ArlValue function, int count, const ArlValue *arguments,
                             const ArlValue *names) {
    if (!names && count <= ARL_MAX_DIRECT && arl_is_function(function) &&
        ARL_OBJECT(function)->arity == count) {
        return run_code(ARL_FUNCTION(function), count, arguments);
    }
    return enter_slowly(function, count, arguments, names);
}

ArlValue arl_enter(ArlValue function, int count, const ArlValue *arguments, const ArlValue *names) {
    return enter(function, count, arguments, names);
}

static inline ArlValue apply(ArlValue function, int count, const ArlValue *arguments,
                             const ArlValue *names) {
    ArlSite site = arl_state.site;
    ArlValue value = arl_settle(enter(function, count, arguments, names));
    arl_state.site = site;
    return value;
}

ArlValue arl_apply(ArlValue function, int count, const ArlValue *arguments, const ArlValue *names) {
    return apply(function, count, arguments, names);
}

ArlValue arl_call0(ArlValue function) {
    return apply(function, 0, NULL, NULL);
}

ArlValue arl_call1(ArlValue function, ArlValue a) {
    return apply(function, 1, &a, NULL);
}

ArlValue arl_call2(ArlValue function, ArlValue a, ArlValue b) {
    return apply(function, 2, (ArlValue[]){a, b}, NULL);
}

// What the last ARL_PENDING stands for: a call, or without a function the invisible `few[0]`.
typedef struct {
    ArlValue function;
    int count;
    bool ends_unit;       // see arl_continue_unit
    const ArlValue *many; // the arguments, if `few` cannot hold them
    const ArlValue *names;
    ArlValue few[ARL_MAX_DIRECT];
} Pending;

static Pending pending;

static const ArlValue *copy_values(int count, const ArlValue *values) {
    size_t size = (size_t)count * sizeof(ArlValue);
    return memcpy(arl_alloc(size), values, size);
}

ArlValue arl_tail_call(ArlValue function, int count, const ArlValue *arguments,
                       const ArlValue *names) {
    pending.function = function;
    pending.count = count;
    pending.ends_unit = false;
    pending.names = names ? copy_values(count, names) : NULL;
    pending.many = count > ARL_MAX_DIRECT ? copy_values(count, arguments) : NULL;
    for (int i = 0; i < count && i < ARL_MAX_DIRECT; i++) {
        pending.few[i] = arguments[i];
    }
    return ARL_PENDING;
}

ArlValue arl_tail_apply(ArlValue function, ArlValue list) {
    const ArlVector *arguments = arl_view(arl_as_list(list));
    const ArlVector *names = arl_names(arguments);
    int count = (int)arl_size(arguments);
    if (!names) {
        return arl_tail_call(function, count, arguments->values, NULL);
    }
    ArlValue *keywords = arl_alloc((size_t)count * sizeof(ArlValue));
    for (int i = 0; i < count; i++) {
        keywords[i] = arl_text_length(names->values[i]) > 0 ? names->values[i] : ARL_UNBOUND;
    }
    return arl_tail_call(function, count, arguments->values, keywords);
}

ArlValue arl_invisible(ArlValue v) {
    ArlValue value = arl_normal_form(arl_settle(v));
    pending.function = ARL_UNBOUND;
    pending.few[0] = value;
    return ARL_PENDING;
}

ArlValue arl_continue_unit(ArlValue result) {
    pending.ends_unit = true;
    return result;
}

// Makes the pending calls, up to one of `stop` on one argument.
__attribute__((always_inline)) static inline ArlValue run_calls(ArlValue result, ArlValue stop) {
    bool is_in_unit = false;
    while (result == ARL_PENDING && pending.function != ARL_UNBOUND &&
           !(pending.function == stop && pending.count == 1)) {
        arl_check_stack();
        if (pending.ends_unit && !is_in_unit) {
            is_in_unit = true;
            arl_dynamic.running_units++;
        }
        // The callee may leave another call pending while it still reads these arguments.
        Pending call = pending;
        result = enter(call.function, call.count, call.many ? call.many : call.few, call.names);
    }
    arl_dynamic.running_units -= is_in_unit;
    return result;
}

ArlValue arl_settle_until(ArlValue result, ArlValue function, bool *has_stopped) {
    result = run_calls(result, function);
    *has_stopped = result == ARL_PENDING && pending.function == function;
    return result == ARL_PENDING ? pending.few[0] : result;
}

ArlValue arl_settle_visibly(ArlValue result, bool *is_visible) {
    result = run_calls(result, ARL_UNBOUND);
    *is_visible = result != ARL_PENDING;
    return *is_visible ? result : pending.few[0];
}

ArlValue arl_run_pending(void) {
    bool is_visible;
    return arl_settle_visibly(ARL_PENDING, &is_visible);
}
