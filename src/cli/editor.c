// Line editing on libedit. Between lines, the terminal and the signals are as the program expects.

#include "cli/editor.h"
#include "arc/thread.h"
#include "cli/completion.h"
#include "cli/history.h"
#include "core/condition.h"
#include "core/process.h"
#include <histedit.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <wchar.h>

static EditLine *editor;
static History *recent_inputs;
static ArlEditorOptions options;
static const char *current_prompt;
static volatile sig_atomic_t is_interrupted;

static const char *give_prompt(EditLine *unused) {
    (void)unused;
    return current_prompt;
}

// The terminal sends ESC [200~ before pasted text, which is bound to this, and ESC [201~ after it.
static unsigned char insert_paste(EditLine *line, int key) {
    (void)key;
    static const wchar_t closing[] = L"\033[201~";
    size_t matched = 0;
    wchar_t previous = 0;
    wchar_t typed[2] = {0};
    for (; closing[matched] && el_wgetc(line, typed) == 1; previous = typed[0]) {
        matched = typed[0] == closing[matched] ? matched + 1 : typed[0] == closing[0];
        if (matched == 0 && !(typed[0] == L'\n' && previous == L'\r')) {
            el_winsertstr(line, typed[0] == L'\r' ? L"\n" : typed);
        }
    }
    return CC_REFRESH;
}

static void list_names(ArlCompletions names) {
    enum { MOST_SHOWN = 100, USUAL_WIDTH = 80, GAP = 2 };
    struct winsize window = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &window);
    int shown = names.count < MOST_SHOWN ? names.count : MOST_SHOWN;
    int width = 0;
    for (int i = 0; i < shown; i++) {
        int length = (int)mbstowcs(NULL, names.items[i], 0);
        width = length > width ? length : width;
    }
    int columns = (window.ws_col ? window.ws_col : USUAL_WIDTH) / (width + GAP);
    for (int i = 0; i < shown; i++) {
        int gap = i ? width + GAP - (int)mbstowcs(NULL, names.items[i - 1], 0) : 0;
        bool starts_row = columns == 0 || i % columns == 0;
        arl_output_text(starts_row ? "\n" : arl_format("%*s", gap, ""));
        arl_output_text(names.items[i]);
    }
    arl_output_text(shown < names.count ? arl_format("\nand %d more\n", names.count - shown)
                                        : "\n");
    arl_flush_output();
}

// Tab adds what all the names that fit have in common, or else lists them. Between words it
// indents.
static unsigned char complete_name(EditLine *line, int key) {
    (void)key;
    const LineInfo *text = el_line(line);
    const char *delimiters = options.is_arc ? " \t\n()'`,@\";[]:~.!&" : " \t\n()'`,@\";";
    const char *start = text->cursor;
    while (start > text->buffer && !strchr(delimiters, start[-1])) {
        start--;
    }
    size_t typed = (size_t)(text->cursor - start);
    if (typed == 0) {
        el_insertstr(line, "  ");
        return CC_REFRESH;
    }
    ArlCompletions names = arl_completions(arl_format("%.*s", (int)typed, start), options.is_arc);
    if (names.count == 0) {
        return CC_REFRESH_BEEP;
    }
    size_t shared = arl_shared_length(names);
    if (shared > typed) {
        el_insertstr(line, arl_format("%.*s", (int)(shared - typed), names.items[0] + typed));
    } else if (names.count > 1) {
        list_names(names);
        return CC_REDISPLAY;
    }
    return CC_REFRESH;
}

static void add_to_editor(const char *input) {
    HistEvent event;
    history(recent_inputs, &event, H_ENTER, input);
}

// Arc's threads go on while the editor waits for a key.
static int read_key(EditLine *line, wchar_t *key) {
    const double pause = 0.01;
    while (arl_arc_has_other_threads() && !is_interrupted &&
           poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, 0) <= 0) {
        arl_arc_sleep(pause);
    }
    if (is_interrupted) {
        return -1;
    }
    el_set(line, EL_GETCFN, EL_BUILTIN_GETCFN);
    int count = el_wgetc(line, key);
    el_set(line, EL_GETCFN, read_key);
    return count;
}

// One of them may then end the program.
static void restore_terminal(void) {
    el_reset(editor);
    if (options.brackets_pastes && current_prompt) {
        (void)fputs("\033[?2004l", stdout);
    }
}

void arl_start_editor(ArlEditorOptions chosen) {
    options = chosen;
    const char *terminal = getenv("TERM");
    if (!isatty(STDOUT_FILENO) || !terminal || strcmp(terminal, "dumb") == 0) {
        options.brackets_pastes = false;
    }
    // Source is UTF-8 whatever the user's locale.
    if (!setlocale(LC_CTYPE, "C.UTF-8")) {
        setlocale(LC_CTYPE, "");
    }
    editor = el_init("arl", stdin, stdout, stderr);
    recent_inputs = history_init();
    if (!editor || !recent_inputs) {
        arl_error("cannot start the line editor");
    }
    HistEvent event;
    history(recent_inputs, &event, H_SETSIZE, ARL_HISTORY_SIZE);
    history(recent_inputs, &event, H_SETUNIQUE, 1);
    el_set(editor, EL_HIST, history, recent_inputs);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_PROMPT, give_prompt);
    el_set(editor, EL_SIGNAL, 1);
    el_set(editor, EL_ADDFN, "arl-paste", "Insert pasted text", insert_paste);
    el_set(editor, EL_BIND, "\033[200~", "arl-paste", NULL);
    el_set(editor, EL_ADDFN, "arl-complete", "Complete a name", complete_name);
    el_set(editor, EL_BIND, "^I", "arl-complete", NULL);
    el_source(editor, NULL);
    if (options.is_arc) {
        el_set(editor, EL_GETCFN, read_key);
        (void)atexit(restore_terminal);
    }
    if (options.keeps_history) {
        arl_load_history(add_to_editor);
    }
}

static void note_interrupt(int signal_number) {
    (void)signal_number;
    is_interrupted = true;
}

static void set_paste_mode(bool is_on) {
    if (options.brackets_pastes) {
        arl_output_text(is_on ? "\033[?2004h" : "\033[?2004l");
    }
    arl_flush_output();
}

ArlLineOutcome arl_edit_line(const char *prompt, ArlBuffer *input) {
    struct sigaction earlier;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = note_interrupt}, &earlier);
    is_interrupted = false;
    current_prompt = prompt;
    // libedit prompts only on a terminal.
    if (!isatty(STDOUT_FILENO)) {
        arl_output_text(prompt);
    }
    set_paste_mode(true);
    int length;
    const char *line = el_gets(editor, &length);
    current_prompt = NULL;
    set_paste_mode(false);
    sigaction(SIGINT, &earlier, NULL);
    if (!line || is_interrupted) {
        arl_output_text("\n");
        return is_interrupted ? ARL_LINE_CANCELLED : ARL_LINE_ABSENT;
    }
    arl_buffer_add_text(input, line);
    return ARL_LINE_READ;
}

void arl_remember_input(const char *input) {
    const char *line = arl_history_line(input);
    if (!*line) {
        return;
    }
    add_to_editor(line);
    if (options.keeps_history) {
        arl_save_history(line);
    }
}
