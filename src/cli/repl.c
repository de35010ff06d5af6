// Read, evaluate, print. An error is reported, and the loop goes on with the next input.

#include "cli/repl.h"
#include "arc/reader.h"
#include "base/system/interactive.h"
#include "cli/editor.h"
#include "config.h"
#include "core/condition.h"
#include "core/env.h"
#include "core/interrupt.h"
#include "core/process.h"
#include "engine/arc/run.h"
#include "engine/run.h"
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct Input Input;

typedef struct {
    const char *banner;
    const char *prompt;
    bool (*is_unfinished)(const char *text, size_t length);
    void (*run)(Input *input, const char *text, ArlPosition start);
} Dialect;

struct Input {
    const Dialect *dialect;
    const char *text;
    bool says_farewell;
};

static bool environment_flag(const char *name, bool absent) {
    const char *value = getenv(name);
    if (!value || !*value) {
        return absent;
    }
    return strcmp(value, "1") == 0 || strcasecmp(value, "true") == 0 ||
           strcasecmp(value, "yes") == 0;
}

// Lines up to the end of a form. Null at the end of input.
static const char *read_input(const Dialect *dialect) {
    ArlBuffer input = {0};
    for (;;) {
        switch (arl_edit_line(input.length > 0 ? "...> " : dialect->prompt, &input)) {
        case ARL_LINE_CANCELLED:
            input.length = 0;
            break;
        case ARL_LINE_ABSENT:
            return input.length > 0 ? arl_buffer_text(&input) : NULL;
        case ARL_LINE_READ:
            if (!dialect->is_unfinished(arl_buffer_text(&input), input.length)) {
                return arl_buffer_text(&input);
            }
        }
    }
}

static bool is_farewell(ArlValue form) {
    ArlValue word = arl_is_call(form) && arl_list_length(form) == 1 ? arl_car(form) : form;
    return arl_is_named(word, "quit") || arl_is_named(word, "exit");
}

static void run_arl(Input *input, const char *text, ArlPosition start) {
    ARL_EACH_TAIL(forms, arl_read_from_line(text, strlen(text), start.file, start.line)) {
        input->says_farewell = is_farewell(arl_car(forms));
        if (input->says_farewell) {
            break;
        }
        arl_print_repl_value(arl_eval_first(forms, arl_toplevel()));
    }
}

// The reader outlives the call, so that a continuation from an earlier input finds that one done.
static void run_arc(__attribute__((unused)) Input *input, const char *text, ArlPosition start) {
    static ArcReader reader;
    reader = arl_arc_text_reader(text, strlen(text), start);
    for (ArlValue form; (form = arl_arc_read(&reader)) != ARL_UNBOUND;) {
        ArlValue value = arl_settle(arl_arc_eval(form, reader.start));
        ArlBuffer line = {0};
        arl_arc_print(&line, value, true);
        arl_buffer_add_char(&line, '\n');
        arl_output(line.bytes, line.length);
    }
}

static const Dialect arl = {"Arl REPL " PACKAGE_VERSION "\n"
                            "Type (license) for the licence, and (help name) for help.\n",
                            "arl> ", arl_is_unfinished, run_arl};
static const Dialect arc = {"Arc REPL " PACKAGE_VERSION "\n", "arc> ", arl_arc_is_unfinished,
                            run_arc};

static ArlValue run_forms(void *context) {
    Input *input = context;
    ArlPosition start = {.file = "<repl>"};
    const char *text = arl_more_source_text(input->text, strlen(input->text), &start);
    input->dialect->run(input, text, start);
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

void arl_run_repl(bool is_arc, bool has_prelude, bool is_quiet) {
    const Dialect *dialect = is_arc ? &arc : &arl;
    if (is_arc) {
        arl_arc_link_names(has_prelude);
        arl_arc_link_compiler();
    } else {
        arl_link_names(has_prelude);
        arl_link_compiler();
    }
    arl_is_interactive = true;
    if (!is_quiet && !environment_flag("ARL_REPL_QUIET", false)) {
        arl_output_text(dialect->banner);
        arl_output_text("Tab completes a name, and Ctrl-C stops running code.\n"
                        "Type (quit) or press Ctrl-D to leave.\n");
    }
    arl_start_editor(
        (ArlEditorOptions){.keeps_history = environment_flag("ARL_REPL_USE_HISTORY", true),
                           .brackets_pastes = environment_flag("ARL_REPL_BRACKETED_PASTE", true),
                           .is_arc = is_arc});
    arl_catch_interrupts();
    for (Input input = {.dialect = dialect};
         !input.says_farewell && (input.text = read_input(dialect));) {
        arl_remember_input(input.text);
        if (!arl_run_interruptibly(run_and_report, &input)) {
            arl_redirect_output(NULL);
            arl_output_error("\ninterrupted\n");
        }
    }
}
