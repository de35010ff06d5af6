// The functions that run an expression under condition handlers.

#include "core/builtin.h"
#include "core/heap.h"
#include "core/process.h"

enum { LAZY = ARL_PURE | ARL_LAZY };

static ArlValue run_argument(void *argument) {
    return argument != NULL ? arl_run_lazy((ArlValue)argument) : ARL_NIL;
}

static const ArlHandler *handlers_of_dots(const ArlCall *call) {
    ArlHandler *handlers = arl_alloc((size_t)(call->dot_count + 1) * sizeof(ArlHandler));
    for (int i = 0; i < call->dot_count; i++) {
        if (call->dot_names == NULL || call->dot_names[i] == ARL_UNBOUND) {
            arl_call_error(call, "a handler needs a class as its keyword, as in :error");
        }
        const char *class_name = arl_text(call->dot_names[i]);
        ArlValue function = arl_settle(arl_run_lazy(call->dots[i]));
        if (!arl_is_function(function)) {
            arl_call_error(call, "the handler for %s must be a function, not %s", class_name,
                           arl_describe(function));
        }
        handlers[i] = (ArlHandler){class_name, function};
    }
    return handlers;
}

static ArlValue run_with_exiting_handlers(void *context) {
    const ArlCall *call = context;
    return arl_try_catch(run_argument, (void *)call->args[0], call->dot_count,
                         handlers_of_dots(call));
}

ARL_BUILTIN(tryCatch, "(tryCatch (expr #nil) ... (finally #nil))", LAZY,
            "Runs expr. If it signals a condition whose class is the keyword of a handler, expr is "
            "abandoned and the handler gives the result. :finally runs last, whatever happens.\n"
            "@examples (tryCatch (stop \"boom\") :error conditionMessage) ; => \"boom\"") {
    if (!arl_has_arg(call, 1)) {
        return run_with_exiting_handlers((void *)call);
    }
    return arl_protect(run_with_exiting_handlers, (void *)call, run_argument,
                       (void *)call->args[1]);
}

ARL_BUILTIN(withCallingHandlers, "(withCallingHandlers expr ...)", LAZY,
            "Runs expr, and calls the handlers where their conditions arise, without leaving it.\n"
            "@examples (withCallingHandlers (begin (message \"m\") 1) "
            ":message (lambda (m) (invokeRestart \"muffleMessage\"))) ; => 1") {
    return arl_with_handlers(run_argument, (void *)call->args[0], call->dot_count,
                             handlers_of_dots(call));
}

// A handler whose captured values are its restart, and the classes that it muffles or #nil.
static ArlValue muffle(ArlFunction *self, ArlValue condition) {
    const ArlVector *classes = arl_view(ARL_CAPTURED(self)[1]);
    bool is_muffled = arl_vector_type(classes) == ARL_TYPE_NULL;
    for (size_t i = 0; i < arl_size(classes); i++) {
        is_muffled = is_muffled || arl_inherits(condition, arl_text(classes->values[i]));
    }
    if (is_muffled) {
        arl_invoke_restart(arl_text(ARL_CAPTURED(self)[0]));
    }
    return ARL_NIL;
}

static ArlValue run_muffled(const ArlCall *call, const char *class_name, const char *restart) {
    static ArlProcedure procedure = {.signature = "(muffle condition)", .flags = ARL_PURE};
    ArlValue classes = arl_settle(arl_run_lazy(arl_arg_or(call, 1, ARL_NIL)));
    if (classes != ARL_NIL && arl_type_of(classes) != ARL_TYPE_CHARACTER) {
        arl_call_error(call, "classes must be strings, not %s", arl_describe(classes));
    }
    ArlHandler handler = {class_name, arl_new_closure(&procedure, (ArlCode)muffle, 1, 2)};
    ARL_CAPTURED(handler.function)[0] = arl_string(restart);
    ARL_CAPTURED(handler.function)[1] = classes;
    return arl_with_handlers(run_argument, (void *)call->args[0], 1, &handler);
}

ARL_BUILTIN(suppressWarnings, "(suppressWarnings expr (classes \"warning\"))", LAZY,
            "Runs expr, and drops its warnings.\n"
            "@examples (suppressWarnings (as.integer \"x\")) ; => NA_integer_") {
    return run_muffled(call, "warning", "muffleWarning");
}

ARL_BUILTIN(suppressMessages, "(suppressMessages expr (classes \"message\"))", LAZY,
            "Runs expr, and drops its messages.\n"
            "@examples (suppressMessages (begin (message \"quiet\") 1)) ; => 1") {
    return run_muffled(call, "message", "muffleMessage");
}

ARL_BUILTIN(base_try, "(try expr (silent #f))", LAZY,
            "The value of expr, or after an error its report, with the class try-error. Unless "
            "silent, the report also goes to standard error.\n"
            "@examples (class (base::try (stop \"x\") :silent #t)) ; => \"try-error\"") {
    ArlFailure failure = {0};
    ArlValue result = arl_attempt(run_argument, (void *)call->args[0], &failure);
    if (result != ARL_UNBOUND) {
        return result;
    }
    const char *report = arl_format("Error : %s\n", arl_condition_text(failure.condition));
    if (!arl_is_truthy(arl_settle(arl_run_lazy(arl_arg_or(call, 1, ARL_FALSE))))) {
        if (arl_is_guarded()) {
            arl_trip_guard("it reports an error");
        }
        arl_output_error(report);
    }
    result = arl_with_attribute(arl_string(report), ARL_SYMBOL("class"), arl_string("try-error"));
    return arl_invisible(arl_with_attribute(result, ARL_SYMBOL("condition"), failure.condition));
}
