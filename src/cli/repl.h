// The interactive loop of `arl`.

#ifndef ARL_CLI_REPL_H
#define ARL_CLI_REPL_H

#include <stdbool.h>

// Runs until the user quits. The caller has linked the names and the compiler.
void arl_run_repl(bool is_quiet);

#endif
