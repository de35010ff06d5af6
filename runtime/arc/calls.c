// Calls of anything but a function that takes just so many arguments: optional and rest parameters,
// data as a function, and apply.

#include "arc/primitive.h"
#include "compiled/listed.h"

const char *arl_arc_count_problem(const char *name, int fewest, int most, int count) {
    if (count >= fewest && (most < 0 || count <= most)) {
        return NULL;
    }
    int expected = count < fewest ? fewest : most;
    const char *bound = fewest == most ? "" : count < fewest ? "at least " : "at most ";
    return arl_format("%s: expected %s%d argument%s, but got %d", name, bound, expected,
                      expected == 1 ? "" : "s", count);
}

static ArlValue enter_by_position(ArlFunction *function, int count, const ArlValue *arguments) {
    const ArlProcedure *procedure = function->procedure;
    const ArlParameters *parameters =
        procedure->parameters ? procedure->parameters : arl_parameters((ArlValue)function);
    bool has_most = !parameters->has_rest && !(procedure->flags & ARL_IGNORES_EXTRA);
    if (count < parameters->fewest_plain || (has_most && count > parameters->count)) {
        arl_error("%s", arl_arc_count_problem(arl_shown_name(parameters), parameters->fewest_plain,
                                              has_most ? parameters->count : -1, count));
    }
    ArlValue slots[parameters->count + 1];
    for (int i = 0; i < parameters->count; i++) {
        slots[i] = i < count ? arguments[i] : ARL_UNBOUND;
    }
    int extra = parameters->has_rest ? count - parameters->count : 0;
    slots[parameters->count] =
        extra > 0 ? arl_arc_list_of((size_t)extra, arguments + parameters->count) : ARC_NIL;
    return arl_run_code(function, parameters->count + parameters->has_rest, slots);
}

static inline bool takes(ArlValue function, int count) {
    return count <= ARL_MAX_DIRECT && ARL_TAKES(function, count);
}

static inline ArlValue enter(ArlValue function, int count, const ArlValue *arguments) {
    if (!ARL_IS_FUNCTION(function)) {
        return arl_arc_call_data(function, count, arguments);
    }
    return takes(function, count) ? arl_run_code(ARL_FUNCTION(function), count, arguments)
                                  : enter_by_position(ARL_FUNCTION(function), count, arguments);
}

ArlValue arl_arc_call(ArlValue function, int count, const ArlValue *arguments) {
    ArlSite site = arl_state.site;
    ArlValue value = arl_settle(enter(function, count, arguments));
    arl_state.site = site;
    return value;
}

ArlValue arl_arc_thunk_body(void *context) {
    return enter((ArlValue)context, 0, NULL);
}

static ArlValue enter_on_list(ArlValue function, ArlValue list) {
    enum { MOST_ARGUMENTS = 1 << 28 };
    int count = 0;
    ArlValue end = list;
    for (; ARC_IS_CONS(end) && count < MOST_ARGUMENTS; end = ARL_CELL(end)->cdr) {
        count++;
    }
    if (end != ARC_NIL) {
        arl_arc_type_error("apply", "a proper list of arguments", list);
    }
    ArlValue few[ARL_MAX_DIRECT];
    ArlValue *arguments = count <= ARL_MAX_DIRECT ? few : arl_alloc(count * sizeof(ArlValue));
    for (int i = 0; i < count; i++, list = ARL_CELL(list)->cdr) {
        arguments[i] = ARL_CELL(list)->car;
    }
    return enter(function, count, arguments);
}

static ArlValue resume(__attribute__((unused)) ArlFunction *self, ArlValue function,
                       ArlValue list) {
    return enter_on_list(function, list);
}

// The trampoline calls as Arl does, which agrees with Arc only for a function of the right arity.
static ArlValue apply_later(ArlValue function, ArlValue list) {
    static ArlProcedure procedure = {.signature = "(apply function list)"};
    static ArlFunction resumer = {{ARL_TYPE_FUNCTION, 2, 0, 0}, (ArlCode)resume, &procedure};
    return arl_tail_call((ArlValue)&resumer, 2, (ArlValue[]){function, list}, NULL);
}

ArlValue arl_arc_tail_call(ArlValue function, int count, const ArlValue *arguments) {
    if (ARL_IS_SHALLOW() || !ARL_IS_FUNCTION(function)) {
        return enter(function, count, arguments);
    }
    return takes(function, count)
               ? arl_tail_call(function, count, arguments, NULL)
               : apply_later(function, arl_arc_list_of((size_t)count, arguments));
}

ArlValue arl_arc_tail_apply(ArlValue function, ArlValue list) {
    return ARL_IS_SHALLOW() ? enter_on_list(function, list) : apply_later(function, list);
}

ArlValue arl_arc_call_slowly(ArlValue function, int count, ...) {
    ArlValue room[ARL_MOST_LISTED];
    va_list list;
    va_start(list, count);
    const ArlValue *arguments = arl_listed_values(&list, count, room);
    va_end(list);
    return enter(function, count, arguments);
}

ArlValue arl_arc_tail_call_slowly(ArlValue function, int count, ...) {
    ArlValue room[ARL_MOST_LISTED];
    va_list list;
    va_start(list, count);
    const ArlValue *arguments = arl_listed_values(&list, count, room);
    va_end(list);
    return arl_arc_tail_call(function, count, arguments);
}

ARC_PRIMITIVE(apply, "(apply f . args)",
              "Call f on the arguments, the last of which is a list of more.", ARL_TAKES_REST,
              ArlValue f, ArlValue args) {
    ArcListBuilder spread = {0};
    for (; arl_arc_cdr(args) != ARC_NIL; args = arl_arc_cdr(args)) {
        arl_arc_append(&spread, arl_arc_car(args));
    }
    return arl_arc_tail_apply(f, arl_arc_finish(&spread, arl_arc_car(args)));
}
