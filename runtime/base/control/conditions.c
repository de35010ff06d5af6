// Making, signalling and reading conditions. handlers.c has the functions that catch them.

#include "base/dispatch.h"
#include "base/operators.h"
#include "core/coerce.h"
#include "core/heap.h"

static void add_items(ArlBuffer *text, const ArlVector *strings) {
    for (size_t i = 0; i < arl_size(strings); i++) {
        arl_buffer_add(text, arl_text(strings->values[i]), arl_text_length(strings->values[i]));
    }
}

static ArlValue message_of_dots(const ArlCall *call, const char *ending) {
    ArlBuffer text = {0};
    for (int i = 0; i < call->dot_count; i++) {
        ArlValue part = call->dots[i];
        ArlValue method = arl_find_method("as.character", part);
        add_items(&text, arl_as_character(method != ARL_UNBOUND ? arl_call1(method, part) : part));
    }
    arl_buffer_add_text(&text, ending);
    return arl_buffer_string(&text);
}

// The condition that the dots are, or else a new one with their text.
static ArlValue condition_of_dots(const ArlCall *call, const char *ending,
                                  const char *specific_class, const char *general_class) {
    if (call->dot_count == 1 && arl_inherits(call->dots[0], "condition")) {
        return call->dots[0];
    }
    return arl_new_condition(message_of_dots(call, ending), specific_class, general_class);
}

ARL_BUILTIN(stop, "(stop ... (call. #t) (domain #nil))", ARL_PURE,
            "Signals an error: a condition, or one whose message joins the arguments.\n"
            "@examples (tryCatch (stop \"no \" 3) :error conditionMessage) ; => \"no 3\"") {
    arl_raise(condition_of_dots(call, "", "simpleError", "error"));
}

ARL_BUILTIN(warning, "(warning ... (call. #t) (immediate. #f) (noBreaks. #f) (domain #nil))",
            ARL_PURE,
            "Signals a warning, which goes to standard error unless a handler takes it.\n"
            "@examples (tryCatch (warning \"low\") :warning conditionMessage) ; => \"low\"") {
    ArlValue condition = condition_of_dots(call, "", "simpleWarning", "warning");
    arl_signal_warning(condition);
    return arl_invisible(arl_string(arl_condition_text(condition)));
}

ARL_BUILTIN(message, "(message ... (domain #nil) (appendLF #t))", ARL_PURE,
            "Signals a message, which goes to standard error unless a handler takes it.\n"
            "@examples (tryCatch (message \"hi\") :message conditionMessage) ; => \"hi\\n\"") {
    const char *ending = arl_arg_flag(call, 1, true) ? "\n" : "";
    arl_signal_message(condition_of_dots(call, ending, "simpleMessage", "message"));
    return arl_invisible(ARL_NIL);
}

ARL_BUILTIN(signalCondition, "(signalCondition cond (call #nil))", ARL_PURE,
            "Offers a condition to the handlers, and gives #nil if none exits.\n"
            "@examples (signalCondition (simpleCondition \"unheard\")) ; => #nil") {
    arl_signal(call->args[0]);
    return ARL_NIL;
}

ARL_BUILTIN(invokeRestart, "(invokeRestart r ...)", ARL_PURE,
            "In a calling handler, drops the warning or message and lets its signaller go on. "
            "The restarts are \"muffleWarning\" and \"muffleMessage\".\n"
            "@examples (withCallingHandlers (begin (warning \"w\") 1) "
            ":warning (lambda (w) (invokeRestart \"muffleWarning\"))) ; => 1") {
    arl_invoke_restart(arl_arg_text(call, 0, NULL));
}

static ArlValue condition_field(const ArlCall *call, const char *generic, const char *field) {
    ArlValue result = arl_dispatch(call, generic);
    if (result != ARL_UNBOUND) {
        return result;
    }
    if (!arl_inherits(call->args[0], "condition")) {
        arl_arg_error(call, 0, "a condition");
    }
    return arl_field(call->args[0], arl_string(field));
}

ARL_BUILTIN(conditionMessage, "(conditionMessage c)", ARL_PURE,
            "The message of a condition.\n"
            "@examples (conditionMessage (simpleError \"boom\")) ; => \"boom\"") {
    return condition_field(call, "conditionMessage", "message");
}

ARL_BUILTIN(conditionCall, "(conditionCall c)", ARL_PURE,
            "The call of a condition, which is #nil unless it was made with one.\n"
            "@examples (conditionCall (simpleError \"boom\")) ; => #nil") {
    return condition_field(call, "conditionCall", "call");
}

// A list of the message, the call and the dots. Its classes are `specific`, then `general` unless
// that is null, then "condition".
static ArlValue new_condition(const ArlCall *call, ArlValue cause, const ArlVector *specific,
                              const char *general) {
    size_t count = 2 + (size_t)call->dot_count;
    ArlValue *fields = arl_alloc(count * sizeof(ArlValue));
    ArlValue *names = arl_alloc(count * sizeof(ArlValue));
    fields[0] = arl_finish(arl_as_character(call->args[0]));
    names[0] = arl_string("message");
    fields[1] = cause;
    names[1] = arl_string("call");
    for (int i = 0; i < call->dot_count; i++) {
        fields[2 + i] = call->dots[i];
        names[2 + i] = call->dot_names != NULL ? call->dot_names[i] : ARL_UNBOUND;
    }

    ArlVector *classes = arl_extend(specific, general != NULL ? 2 : 1);
    if (general != NULL) {
        classes->values[arl_size(specific)] = arl_string(general);
    }
    classes->values[arl_size(classes) - 1] = arl_string("condition");
    return arl_with_attribute(arl_named_list_of(count, fields, names), ARL_SYMBOL("class"),
                              arl_finish(classes));
}

static ArlValue simple_condition(const ArlCall *call, const char *specific, const char *general) {
    return new_condition(call, arl_arg_or(call, 1, ARL_NIL), arl_view(arl_string(specific)),
                         general);
}

static ArlValue classed_condition(const ArlCall *call, const char *general) {
    const ArlVector *specific = arl_as_character(arl_arg_or(call, 1, ARL_NIL));
    return new_condition(call, arl_arg_or(call, 2, ARL_NIL), specific, general);
}

ARL_BUILTIN(simpleCondition, "(simpleCondition message (call #nil))", ARL_PURE,
            "A condition that is no error, warning or message.\n"
            "@examples (inherits (simpleCondition \"note\") \"error\") ; => #f") {
    return simple_condition(call, "simpleCondition", NULL);
}

ARL_BUILTIN(simpleError, "(simpleError message (call #nil))", ARL_PURE,
            "An error, for stop to signal.\n"
            "@examples (inherits (simpleError \"boom\") \"error\") ; => #t") {
    return simple_condition(call, "simpleError", "error");
}

ARL_BUILTIN(simpleWarning, "(simpleWarning message (call #nil))", ARL_PURE,
            "A warning, for the function warning to signal.\n"
            "@examples (inherits (simpleWarning \"low\") \"warning\") ; => #t") {
    return simple_condition(call, "simpleWarning", "warning");
}

ARL_BUILTIN(simpleMessage, "(simpleMessage message (call #nil))", ARL_PURE,
            "A message, for the function message to signal.\n"
            "@examples (inherits (simpleMessage \"hi\") \"message\") ; => #t") {
    return simple_condition(call, "simpleMessage", "message");
}

ARL_BUILTIN(errorCondition, "(errorCondition message ... (class (character)) (call #nil))",
            ARL_PURE,
            "An error with classes and fields of its own.\n"
            "@examples ($ (errorCondition \"denied\" :status 403) \"status\") ; => 403") {
    return classed_condition(call, "error");
}

ARL_BUILTIN(warningCondition, "(warningCondition message ... (class (character)) (call #nil))",
            ARL_PURE,
            "A warning with classes and fields of its own.\n"
            "@examples (inherits (warningCondition \"old\" :class \"aged\") \"aged\") ; => #t") {
    return classed_condition(call, "warning");
}
