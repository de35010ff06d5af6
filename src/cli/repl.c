// Read, evaluate, print. An error is reported, and the loop goes on with the next input.

#include "cli/repl.h"
#include "base/system/interactive.h"
#include "cli/editor.h"
#include "config.h"
#include "core/condition.h"
#include "core/env.h"
#include "core/process.h"
#include "engine/run.h"
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char banner[] = "Arl REPL " PACKAGE_VERSION "\n"
                             "Type (license) for the licence, and (help name) for help.\n"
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

// Gives #f if the user has asked to leave.
static ArlValue run_input(void *context) {
    const char *text = context;
    ARL_EACH_TAIL(forms, arl_read_more_source(text, strlen(text), "<repl>")) {
        if (is_farewell(arl_car(forms))) {
            return ARL_FALSE;
        }
        arl_print_repl_value(arl_eval_first(forms, arl_toplevel()));
    }
    return ARL_TRUE;
}

void arl_run_repl(bool is_quiet) {
    arl_is_interactive = true;
    if (!is_quiet && !environment_flag("ARL_REPL_QUIET", false)) {
        arl_output_text(banner);
    }
    arl_start_editor(
        (ArlEditorOptions){.keeps_history = environment_flag("ARL_REPL_USE_HISTORY", true),
                           .brackets_pastes = environment_flag("ARL_REPL_BRACKETED_PASTE", true)});
    for (const char *input = read_input(); input; input = read_input()) {
        arl_remember_input(input);
        ArlFailure failure;
        if (arl_attempt(run_input, (void *)input, &failure) == ARL_FALSE) {
            break;
        }
        if (failure.condition != ARL_UNBOUND) {
            arl_report_error(failure.condition, failure.site);
        }
    }
}
