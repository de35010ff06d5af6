// Line editing and history for the REPL, on libedit.

#ifndef ARL_CLI_EDITOR_H
#define ARL_CLI_EDITOR_H

#include "core/buffer.h"
#include <stdbool.h>

typedef struct {
    bool keeps_history;   // in a file, from one run to the next
    bool brackets_pastes; // pasted text is inserted whole, and runs only on Enter
    bool is_arc;
} ArlEditorOptions;

typedef enum { ARL_LINE_READ, ARL_LINE_CANCELLED, ARL_LINE_ABSENT } ArlLineOutcome;

void arl_start_editor(ArlEditorOptions chosen);
// Adds the line that the user types, and its newline, to `input`.
ArlLineOutcome arl_edit_line(const char *prompt, ArlBuffer *input);
// Adds a whole input to the history.
void arl_remember_input(const char *input);

#endif
