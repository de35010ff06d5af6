#include "core/hand_over.h"
#include "core/bridge.h"
#include "core/foreign.h"
#include "core/heap.h"
#include "core/r_names.h"
#include "core/unwind.h"
#include <string.h>

// For a native method, R gets the call of the generic, since it may have a nearer one.
static bool is_method(const char *name) {
    return strchr(name, '.') &&
           arl_is_among_words(name, "print.default print.data.frame format.default format.POSIXct "
                                    "format.data.frame summary.default");
}

static const char *name_of(const ArlFunction *builtin) {
    return arl_parameters((ArlValue)builtin)->function_name;
}

static const char *name_in_r(const ArlFunction *builtin) {
    const char *name = name_of(builtin);
    return is_method(name) ? arl_format("%.*s", (int)strcspn(name, "."), name) : name;
}

static ArlValue call_r(const char *name, int count, const ArlValue *values, const ArlValue *names) {
    bool is_visible;
    ArlValue value = arl_settle_visibly(arl_bridge->call(name, count, values, names), &is_visible);
    return is_visible ? value : arl_invisible(value);
}

ArlValue arl_operate_in_r(const char *name, ArlValue a, ArlValue b) {
    return arl_settle(arl_bridge->call(name, b == ARL_UNBOUND ? 1 : 2, (ArlValue[]){a, b}, NULL));
}

// Our options are not always in R's order, so they go by name. The digits of round are the
// exception: its method for times has the units there.
static bool goes_by_position(const ArlParameters *parameters, int index) {
    const ArlParameter *parameter = &parameters->items[index];
    return index < parameters->before_rest &&
           (index == 0 || !parameter->is_optional ||
            (index == 1 && strcmp(parameters->function_name, "round") == 0));
}

// A bare variable lends its name to a vector, as R would have it do.
static ArlValue dot_name(const ArlCall *call, int index, ArlValue labels) {
    if (call->dot_names != NULL && call->dot_names[index] != ARL_UNBOUND) {
        return call->dot_names[index];
    }
    ArlValue dot = call->dots[index];
    if (labels == ARL_UNBOUND || (size_t)index >= arl_length(labels) || arl_is_list(dot) ||
        arl_attribute(dot, ARL_SYMBOL("dim")) != ARL_NIL) {
        return ARL_UNBOUND;
    }
    ArlValue label = arl_item(arl_view(labels), (size_t)index);
    return arl_is_string(label) && arl_text_length(label) > 0 ? label : ARL_UNBOUND;
}

static ArlValue pass_on(const ArlCall *call) {
    const ArlParameters *parameters = arl_parameters((ArlValue)call->builtin);
    int named_count = parameters->count;
    ArlValue labels = ARL_UNBOUND;
    if (named_count > 0 && !strcmp(arl_text(parameters->items[named_count - 1].name), ".labels")) {
        labels = call->args[--named_count];
    }
    size_t most = (size_t)named_count + (size_t)call->dot_count;
    ArlValue *values = arl_alloc(2 * (most + 1) * sizeof(ArlValue));
    ArlValue *names = values + most + 1;
    int count = 0;
    for (; count < named_count && arl_has_arg(call, count) && goes_by_position(parameters, count);
         count++) {
        values[count] = call->args[count];
    }
    int first_option = count;
    for (int i = 0; i < call->dot_count; i++) {
        names[count] = dot_name(call, i, labels);
        values[count++] = call->dots[i];
    }
    for (int i = first_option; i < named_count; i++) {
        if (arl_has_arg(call, i)) {
            names[count] = parameters->items[i].name;
            values[count++] = call->args[i];
        }
    }
    return call_r(name_in_r(call->builtin), count, values, names);
}

ArlValue arl_hand_over(const ArlCall *call, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *what = arl_vformat(format, arguments);
    va_end(arguments);
    arl_require_r(arl_format("%s: %s", name_in_r(call->builtin), what));
    return pass_on(call);
}

ArlValue arl_hand_over_array(const ArlCall *call) {
    return arl_hand_over(call, "an array of %zu dimensions",
                         arl_length(arl_attribute(call->args[0], ARL_SYMBOL("dim"))));
}

// Where arl_give_up lands.
typedef struct {
    ArlExit exit;
    const ArlCall *call;
    ArlSite site;
} Landing;

static const char landing_name[] = "hand over to R";

// Null if the innermost one is that of some outer builtin, which has called the program back.
static Landing *own_landing(void) {
    ArlExit *exit = arl_dynamic.exits;
    while (exit != NULL && exit->restart != landing_name) {
        exit = exit->outside.exits;
    }
    Landing *landing = (Landing *)exit;
    return landing != NULL && landing->site == arl_state.site ? landing : NULL;
}

void arl_give_up(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *what = arl_vformat(format, arguments);
    va_end(arguments);
    Landing *landing = own_landing();
    if (landing == NULL) {
        arl_error("%s is not supported here", what);
    }
    arl_require_r(arl_format("%s: %s", name_in_r(landing->call->builtin), what));
    arl_jump((ArlJump){&landing->exit, ARL_NIL, arl_state.site, NULL});
}

void arl_refuse_arg(const ArlCall *call, int index) {
    if (arl_has_arg(call, index)) {
        const ArlParameters *parameters = arl_parameters((ArlValue)call->builtin);
        arl_give_up("the option :%s", arl_text(parameters->items[index].name));
    }
}

static ArlValue run_natively(void *context) {
    const ArlCall *call = context;
    return arl_normal_form(((ArlBuiltinCode)call->builtin->code)(call));
}

// A generic comes to arl_dispatch_to_r by itself, once the program's methods have had their turn.
static bool is_generic(const ArlCall *call) {
    return arl_parameters((ArlValue)call->builtin)->count > 0 && arl_has_arg(call, 0) &&
           arl_attributes(call->args[0]) != NULL &&
           arl_is_among_words(name_of(call->builtin),
                              "print format summary toString length as.character");
}

static bool may_have_to_go(const ArlCall *call) {
    uint32_t flags = call->builtin->procedure->flags;
    if ((flags & (ARL_PRIVATE | ARL_LAZY)) || !arl_has_unusual_argument(call)) {
        return false;
    }
    const char *name = name_of(call->builtin);
    if (flags & ARL_CORE) {
        return name[0] == '[' || name[0] == '$';
    }
    return !is_generic(call);
}

ArlValue arl_run_with_r_behind(const ArlCall *call) {
    if (arl_r_is_running && may_have_to_go(call) &&
        arl_is_call_for_r(call, name_in_r(call->builtin), is_method(name_of(call->builtin)))) {
        return pass_on(call);
    }
    if (!(call->builtin->procedure->flags & ARL_PARTIAL)) {
        return run_natively((void *)call);
    }
    const char *option =
        arl_option_of_r(arl_parameters((ArlValue)call->builtin), call->dot_count, call->dot_names);
    if (option != NULL) {
        return arl_hand_over(call, "the option :%s", option);
    }
    Landing landing = {.exit.restart = landing_name, .call = call, .site = arl_state.site};
    bool has_jumped;
    ArlValue result =
        arl_run_with_exit(&landing.exit, NULL, run_natively, (void *)call, &has_jumped);
    return has_jumped ? pass_on(call) : result;
}

ArlValue arl_dispatch_to_r(const ArlCall *call) {
    bool goes = arl_r_is_running && arl_is_call_for_r(call, name_of(call->builtin), false);
    return goes ? pass_on(call) : ARL_UNBOUND;
}

ArlValue arl_hand_over_unmatched(const ArlFunction *function, int count, const ArlValue *arguments,
                                 const ArlValue *names) {
    if (!arl_stands_for_r(function) || (function->procedure->flags & ARL_LAZY)) {
        return ARL_UNBOUND;
    }
    const char *name = name_in_r(function);
    const char *option = arl_option_of_r(arl_parameters((ArlValue)function), count, names);
    if (option != NULL) {
        arl_require_r(arl_format("%s: the option :%s", name, option));
    } else if (!arl_r_is_running || count == 0 || !arl_is_value_for_r(arguments[0], name)) {
        return ARL_UNBOUND;
    }
    return call_r(name, count, arguments, names);
}
