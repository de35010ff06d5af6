// Read, evaluate, print. An error is reported, and the loop goes on with the next input.

#include "cli/repl.h"
#include "base/system/interactive.h"
#include "cli/editor.h"
#include "config.h"
#include "core/condition.h"
#include "core/env.h"
#include "core/interrupt.h"
#include "core/process.h"
#include "engine/run.h"
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char banner[] = "Arl REPL " PACKAGE_VERSION "\n"
                             "Type (license) for the licence, and (help name) for help.\n"
                             "Tab completes a name, and Ctrl-C stops running code.\n"
                             "Type (quit) or press Ctrl-D to leave.\n";

static bool environment_flag(const char *name, bool absent) {
    const char *value = getenv(name);
    if (!value || !*value) {
        return absent;
    }
    return strcmp(value, "1") == 0 || strcasecmp(value, "true") == 0 ||
           strcasecmp(value, "yes") == 0;
}

// Lines up to the end of a form. Null at the end of input.
static const char *read_input(void) {
    ArlBuffer input = {0};
    for (;;) {
        switch (arl_edit_line(input.length > 0 ? "...> " : "arl> ", &input)) {
        case ARL_LINE_CANCELLED:
            input.length = 0;
            break;
        case ARL_LINE_ABSENT:
            return input.length > 0 ? arl_buffer_text(&input) : NULL;
        case ARL_LINE_READ:
            if (!arl_is_unfinished(arl_buffer_text(&input), input.length)) {
                return arl_buffer_text(&input);
            }
        }
    }
}

static bool is_farewell(ArlValue form) {
    ArlValue word = arl_is_call(form) && arl_list_length(form) == 1 ? arl_car(form) : form;
    return arl_is_named(word, "quit") || arl_is_named(word, "exit");
}

typedef struct {
    const char *text;
    bool says_farewell;
} Input;

static ArlValue run_forms(void *context) {
    Input *input = context;
    ARL_EACH_TAIL(forms, arl_read_more_source(input->text, strlen(input->text), "<repl>")) {
        input->says_farewell = is_farewell(arl_car(forms));
        if (input->says_farewell) {
            break;
        }
        arl_print_repl_value(arl_eval_first(forms, arl_toplevel()));
    }
    return ARL_NIL;
}

static ArlValue run_and_report(void *input) {
    ArlFailure failure;
    arl_attempt(run_forms, input, &failure);
    if (failure.condition != ARL_UNBOUND) {
        arl_report_error(failure.condition, failure.site);
    }
    return ARL_NIL;
}

void arl_run_repl(bool is_quiet) {
    arl_is_interactive = true;
    if (!is_quiet && !environment_flag("ARL_REPL_QUIET", false)) {
        arl_output_text(banner);
    }
    arl_start_editor(
        (ArlEditorOptions){.keeps_history = environment_flag("ARL_REPL_USE_HISTORY", true),
                           .brackets_pastes = environment_flag("ARL_REPL_BRACKETED_PASTE", true)});
    arl_catch_interrupts();
    for (Input input = {0}; !input.says_farewell && (input.text = read_input());) {
        arl_remember_input(input.text);
        if (!arl_run_interruptibly(run_and_report, &input)) {
            arl_redirect_output(NULL);
            arl_output_error("\ninterrupted\n");
        }
    }
}
