// Errors and cleanups. An error is one of Arl's conditions, which a handler sees as an exception.

#include "arc/primitive.h"
#include "core/list.h"
#include "core/unwind.h"

typedef struct {
    ArlObject header;
    ArlValue condition;
} Exception;

ARC_PRIMITIVE(err, "(err text . values)",
              "Signal an error, whose message is the text and then each value as write prints it.",
              ARL_TAKES_REST, ArlValue text, ArlValue values) {
    ArlBuffer message = {0};
    arl_arc_print(&message, text, false);
    ARC_EACH_TAIL(rest, values) {
        arl_buffer_add_char(&message, ' ');
        arl_arc_print(&message, ARL_CELL(rest)->car, true);
    }
    arl_raise(arl_new_condition(arl_buffer_string(&message), "simpleError", "error"));
}

ARC_PRIMITIVE(details, "(details exception)", "The message of an exception.", 0,
              ArlValue exception) {
    if (!arl_arc_has_type(exception, ARC_TYPE_EXCEPTION)) {
        arl_arc_type_error("details", "an exception", exception);
    }
    // The message itself has a length, and so may hold zero bytes.
    ArlValue condition = ((const Exception *)exception)->condition;
    ArlValue message = arl_list_length(condition) > 0 ? arl_list_ref(condition, 0) : ARL_NIL;
    message = arl_is_string(message) ? message : arl_string(arl_condition_text(condition));
    return arl_arc_string(arl_text(message), arl_text_length(message));
}

ARC_PRIMITIVE(on_err, "(on-err handler f)",
              "Call f. If it signals an error, unwind, and call the handler on the exception.", 0,
              ArlValue handler, ArlValue f) {
    ArlExit exit = {0};
    ArlHandlerFrame frame = {"error", handler, &exit, arl_dynamic.handlers, NULL};
    bool has_jumped;
    ArlValue result = arl_run_with_exit(&exit, &frame, arl_arc_thunk_body, (void *)f, &has_jumped);
    if (!has_jumped) {
        return result;
    }
    Exception *exception = ARL_NEW(Exception);
    *exception = (Exception){{.type = ARC_TYPE_EXCEPTION}, exit.arrival.value};
    return arl_arc_tail_call(handler, 1, &(ArlValue){(ArlValue)exception});
}

ARC_PRIMITIVE(protect, "(protect f cleanup)",
              "Call f, and call the cleanup each time that control leaves it.", 0, ArlValue f,
              ArlValue cleanup) {
    return arl_protect(arl_arc_thunk_body, (void *)f, arl_arc_thunk_body, (void *)cleanup);
}
