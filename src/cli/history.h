// The REPL's history file, which Arl on R shares: the last inputs, one on a line, oldest first.
// A file that cannot be read or written is passed over in silence.

#ifndef ARL_CLI_HISTORY_H
#define ARL_CLI_HISTORY_H

enum { ARL_HISTORY_SIZE = 1000 };

// An input on one line that reads as the same forms.
const char *arl_history_line(const char *input);
void arl_load_history(void (*add)(const char *line));
void arl_save_history(const char *line);

#endif
