// The interactive loop of `arl`.

#ifndef ARL_CLI_REPL_H
#define ARL_CLI_REPL_H

#include <stdbool.h>

// Runs until the user quits.
void arl_run_repl(bool is_arc, bool has_prelude, bool is_quiet);

#endif
