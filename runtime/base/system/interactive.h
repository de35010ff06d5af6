// What the commands tell a program about how it is run.

#ifndef ARL_BASE_SYSTEM_INTERACTIVE_H
#define ARL_BASE_SYSTEM_INTERACTIVE_H

#include <stdbool.h>

// The result of (interactive). The REPL sets it.
extern bool arl_is_interactive;

#endif
