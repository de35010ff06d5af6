// The process: its variables, its arguments, its end, and the commands that it runs.

#include "core/process.h"
#include "base/system/interactive.h"
#include "base/text/arguments.h"
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const ArlVector *all_variable_names(void) {
    size_t count = 0;
    while (environ[count] != NULL) {
        count++;
    }
    ArlVector *names = arl_new_vector(ARL_TYPE_CHARACTER, count);
    for (size_t i = 0; i < count; i++) {
        names->values[i] = arl_string_n(environ[i], strcspn(environ[i], "="));
    }
    arl_sort_strings(names->values, count);
    return names;
}

ARL_BUILTIN(Sys_getenv, "(Sys.getenv (x #nil) (unset \"\") (names NA))", 0,
            "The values of environment variables, or of all of them; unset for one that is not "
            "set. Several values have names.\n"
            "@examples (Sys.getenv \"NO_SUCH_VARIABLE\" \"none\") ; => \"none\"") {
    bool wants_all = arl_arg_or(call, 0, ARL_NIL) == ARL_NIL;
    const ArlVector *names = wants_all ? all_variable_names() : arl_arg_as_text(call, 0);
    const ArlVector *unset = arl_as_character(arl_arg_or(call, 1, arl_string("")));
    if (arl_size(unset) != 1) {
        arl_arg_error(call, 1, "one string or NA");
    }
    ArlVector *values = arl_new_vector(ARL_TYPE_CHARACTER, arl_size(names));
    for (size_t i = 0; i < arl_size(names); i++) {
        const char *value = getenv(arl_text(names->values[i]));
        values->values[i] = value != NULL ? arl_string(value) : unset->values[0];
    }
    bool is_named = arl_arg_or(call, 2, ARL_NA) == ARL_NA ? wants_all || arl_size(names) > 1
                                                          : arl_arg_flag(call, 2, false);
    arl_set_names(values, is_named ? arl_slice(names, 0, arl_size(names)) : NULL);
    return arl_finish(values);
}

ARL_BUILTIN(Sys_setenv, "(Sys.setenv ...)", 0,
            "Set the environment variables given by keyword.\n"
            "@examples (Sys.setenv :GREETING \"hello\") ; => #t") {
    ArlVector *succeeded = arl_new_vector(ARL_TYPE_LOGICAL, (size_t)call->dot_count);
    for (int i = 0; i < call->dot_count; i++) {
        const ArlVector *value = arl_as_text(call->dots[i]);
        if (call->dot_names == NULL || call->dot_names[i] == ARL_UNBOUND || arl_size(value) != 1) {
            arl_call_error(call, "all arguments must be named, and have one value each");
        }
        succeeded->integers[i] =
            setenv(arl_text(call->dot_names[i]), arl_text(value->values[0]), 1) == 0;
    }
    return arl_invisible(arl_finish(succeeded));
}

ARL_BUILTIN(Sys_unsetenv, "(Sys.unsetenv x)", 0,
            "Remove environment variables.\n"
            "@examples (Sys.unsetenv \"GREETING\") ; => #t") {
    const ArlVector *names = arl_arg_strings(call, 0);
    ArlVector *succeeded = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(names));
    for (size_t i = 0; i < arl_size(names); i++) {
        succeeded->integers[i] = unsetenv(arl_text(names->values[i])) == 0;
    }
    return arl_finish(succeeded);
}

ARL_BUILTIN(commandArgs, "(commandArgs (trailingOnly #f))", 0,
            "The words of the command line; with trailingOnly, just the program's arguments.\n"
            "@examples (is.character (commandArgs #t)) ; => #t") {
    int first = arl_arg_flag(call, 0, false) ? arl_command_line.first_for_program : 0;
    int count = arl_command_line.count > first ? arl_command_line.count - first : 0;
    return arl_strings((size_t)count, (const char *const *)arl_command_line.words + first);
}

bool arl_is_interactive;

ARL_BUILTIN(interactive, "(interactive)", 0,
            "Whether this is the REPL.\n"
            "@examples (is.logical (interactive)) ; => #t") {
    return arl_bool(arl_is_interactive);
}

ARL_BUILTIN(quit, "(quit (save \"default\") (status 0) (runLast #t))", 0,
            "End the program at once with an exit status, as in (quit :status 2). Output is "
            "flushed, and no on.exit or finally runs.") {
    arl_arg_text(call, 0, "");
    arl_exit(arl_arg_int(call, 1, 0));
}

ARL_BUILTIN(q, "(q (save \"default\") (status 0) (runLast #t))", 0, "Another name for quit.") {
    return builtin_quit(call);
}

static int exit_status(int outcome) {
    return WIFEXITED(outcome) ? WEXITSTATUS(outcome) : 128 + WTERMSIG(outcome);
}

static ArlValue command_output(const ArlCall *call, const char *command) {
    FILE *pipe = popen(command, "re"); // NOLINT(cert-env33-c): the caller asks for a shell
    if (pipe == NULL) {
        arl_call_error(call, "cannot run '%s': %s", command, strerror(errno));
    }
    ArlBuffer output = {0};
    for (int byte = getc(pipe); byte != EOF; byte = getc(pipe)) {
        arl_buffer_add(&output, &(char){(char)byte}, byte != 0);
    }
    int status = exit_status(pclose(pipe));
    ArlValue lines = arl_lines_of(arl_buffer_text(&output));
    if (status == 0) {
        return lines;
    }
    enum { NOT_FOUND = 127 };
    if (status == NOT_FOUND) {
        arl_call_error(call, "error in running command '%s'", command);
    }
    arl_warning("running command '%s' had status %d", command, status);
    return arl_with_attribute(lines, ARL_SYMBOL("status"), arl_integer(status));
}

ARL_BUILTIN(system, "(system command (intern #f))", 0,
            "Run a shell command, and give its exit status, or with intern the lines that it "
            "prints.\n"
            "@examples (system \"echo hi\" :intern #t) ; => \"hi\"") {
    const char *command = arl_arg_text(call, 0, "");
    arl_flush_output();
    if (arl_arg_flag(call, 1, false)) {
        return command_output(call, command);
    }
    int outcome = system(command); // NOLINT(cert-env33-c): the caller asks for a shell
    if (outcome < 0) {
        arl_call_error(call, "cannot run '%s': %s", command, strerror(errno));
    }
    return arl_invisible(arl_integer(exit_status(outcome)));
}
