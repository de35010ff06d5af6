// Conditions: making them, offering them to handlers, and what happens when none takes them.

#include "core/function.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "core/process.h"
#include "core/report.h"
#include "core/trace.h"
#include "core/unknown.h"
#include "core/unwind.h"
#include <string.h>

ArlValue arl_new_condition(ArlValue message, const char *specific_class,
                           const char *general_class) {
    static const char *const fields[] = {"message", "call"};
    const char *classes[3];
    size_t class_count = 0;
    if (specific_class) {
        classes[class_count++] = specific_class;
    }
    if (general_class && strcmp(general_class, "condition") != 0) {
        classes[class_count++] = general_class;
    }
    classes[class_count++] = "condition";

    ArlVector *condition = arl_new_vector(ARL_TYPE_LIST, 2);
    condition->values[0] = message;
    arl_set_attribute(condition, ARL_SYMBOL("names"), arl_strings(2, fields));
    arl_set_attribute(condition, ARL_SYMBOL("class"), arl_strings(class_count, classes));
    return (ArlValue)condition;
}

static ArlValue new_error(const char *text) {
    return arl_new_condition(arl_string(text), "simpleError", "error");
}

const char *arl_condition_text(ArlValue condition) {
    ArlValue message = condition;
    const ArlVector *names = arl_is_list(condition) ? arl_names(arl_view(condition)) : NULL;
    for (size_t i = 0; names && i < arl_size(names); i++) {
        if (strcmp(arl_text(names->values[i]), "message") == 0) {
            message = arl_list_ref(condition, i);
            break;
        }
    }
    if (arl_has_type(message, ARL_TYPE_CHARACTER) && arl_size(ARL_VECTOR(message)) > 0) {
        message = ARL_VECTOR(message)->values[0];
    }
    return arl_is_string(message) ? arl_text(message) : "a condition without a message";
}

static ArlValue memory_error;

static ArlSite site_to_report(ArlValue condition) {
    return condition == memory_error ? arl_state.site : arl_site_with_chain();
}

static void offer(ArlValue condition, ArlOffer kind) {
    const ArlHandlerFrame *innermost = arl_dynamic.handlers;
    bool may_return = kind < ARL_OFFER_ERROR;
    const ArlHandlerFrame *end =
        may_return && arl_dynamic.guard ? arl_dynamic.guard->outside.handlers : NULL;
    for (const ArlHandlerFrame *frame = innermost; frame && frame != end; frame = frame->outer) {
        if (frame->relay) {
            arl_dynamic.handlers = frame->outer;
            bool has_ended = frame->relay(condition, kind);
            arl_dynamic.handlers = innermost;
            if (has_ended) {
                return;
            }
            continue;
        }
        if (frame->class_name ? !arl_inherits(condition, frame->class_name) : may_return) {
            continue;
        }
        if (frame->exit) {
            ArlSite site = frame->class_name ? arl_state.site : site_to_report(condition);
            arl_jump((ArlJump){frame->exit, condition, site, NULL});
        }
        if (kind != ARL_OFFER_EXHAUSTION) {
            arl_dynamic.handlers = frame->outer;
            arl_call1(frame->function, condition);
            arl_dynamic.handlers = innermost;
        }
    }
}

void arl_signal(ArlValue condition) {
    offer(condition, ARL_OFFER_NOTICE);
}

void arl_report_error(ArlValue condition, ArlSite site) {
    arl_report(ARL_ERROR, site, arl_condition_text(condition), arl_unknown_hint(condition));
}

static _Noreturn void fail(ArlValue condition, ArlOffer kind) {
    offer(condition, kind);
    if (!arl_dynamic.guard || !arl_dynamic.guard->trip_reason) {
        arl_report_error(condition, site_to_report(condition));
    }
    arl_jump((ArlJump){NULL, condition, arl_state.site, NULL});
}

void arl_raise(ArlValue condition) {
    fail(condition, ARL_OFFER_ERROR);
}

void arl_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arl_vformat(format, arguments);
    va_end(arguments);
    arl_raise(new_error(text));
}

void arl_stack_overflow(ArlSite site) {
    arl_poll_interrupt();
    if (site) {
        arl_state.site = site;
    }
    fail(new_error("stack overflow: the recursion is too deep"), ARL_OFFER_EXHAUSTION);
}

void arl_prepare_conditions(void) {
    memory_error = new_error("cannot allocate memory: the heap is full");
}

void arl_out_of_memory(const char *message) {
    if (!memory_error) {
        arl_output_error("error: cannot allocate memory\n");
        arl_exit(1);
    }
    arl_is_leaving_full_heap = true;
    fail(message ? new_error(message) : memory_error, ARL_OFFER_EXHAUSTION);
}

typedef struct {
    ArlValue condition;
    ArlOffer kind;
} Notice;

static ArlValue signal_body(void *context) {
    const Notice *notice = context;
    offer(notice->condition, notice->kind);
    return ARL_NIL;
}

bool arl_is_muffled(ArlValue condition, ArlOffer kind) {
    ArlExit exit = {.restart = kind == ARL_OFFER_WARNING ? "muffleWarning" : "muffleMessage"};
    bool has_jumped;
    arl_run_with_exit(&exit, NULL, signal_body, &(Notice){condition, kind}, &has_jumped);
    return has_jumped;
}

void arl_signal_warning(ArlValue condition) {
    if (arl_is_muffled(condition, ARL_OFFER_WARNING)) {
        return;
    }
    if (arl_is_guarded()) {
        arl_trip_guard("it signals a warning");
    }
    arl_output_error(arl_format("Warning message:\n%s\n", arl_condition_text(condition)));
}

void arl_signal_message(ArlValue condition) {
    if (arl_is_muffled(condition, ARL_OFFER_MESSAGE)) {
        return;
    }
    if (arl_is_guarded()) {
        arl_trip_guard("it prints a message");
    }
    arl_output_error(arl_condition_text(condition));
}

void arl_warning(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arl_vformat(format, arguments);
    va_end(arguments);
    arl_signal_warning(arl_new_condition(arl_string(text), "simpleWarning", "warning"));
}

// A body, and the handlers that are still to be put around it. The last goes outermost.
typedef struct {
    ArlBody body;
    void *context;
    int count;
    const ArlHandler *handlers;
} Handled;

static ArlValue run_with_exiting_handlers(void *context) {
    Handled inner = *(const Handled *)context;
    if (inner.count == 0) {
        return inner.body(inner.context);
    }
    const ArlHandler *handler = &inner.handlers[--inner.count];
    ArlExit exit = {0};
    ArlHandlerFrame frame = {handler->class_name, handler->function, &exit, arl_dynamic.handlers,
                             NULL};
    bool has_jumped;
    ArlValue result =
        arl_run_with_exit(&exit, &frame, run_with_exiting_handlers, &inner, &has_jumped);
    return has_jumped ? arl_tail_call(frame.function, 1, &exit.arrival.value, NULL) : result;
}

ArlValue arl_try_catch(ArlBody body, void *context, int count, const ArlHandler *handlers) {
    return arl_run_to_end(run_with_exiting_handlers, &(Handled){body, context, count, handlers});
}

ArlValue arl_with_handlers(ArlBody body, void *context, int count, const ArlHandler *handlers) {
    arl_check_stack();
    if (count == 0) {
        return arl_run_to_end(body, context);
    }
    const ArlHandler *handler = &handlers[count - 1];
    ArlHandlerFrame frame = {handler->class_name, handler->function, NULL, arl_dynamic.handlers,
                             NULL};
    arl_dynamic.handlers = &frame;
    ArlValue result = arl_with_handlers(body, context, count - 1, handlers);
    arl_dynamic.handlers = frame.outer;
    return result;
}

ArlValue arl_attempt(ArlBody body, void *context, ArlFailure *failure) {
    ArlExit exit = {0};
    ArlHandlerFrame frame = {NULL, ARL_NIL, &exit, arl_dynamic.handlers, NULL};
    bool has_jumped;
    ArlValue result = arl_run_with_exit(&exit, &frame, body, context, &has_jumped);
    *failure = (ArlFailure){exit.arrival.value, exit.arrival.site};
    return result;
}
