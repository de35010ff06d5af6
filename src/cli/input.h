// The source files that a command is given. The name "-" stands for standard input.

#ifndef ARL_CLI_INPUT_H
#define ARL_CLI_INPUT_H

#include "engine/plan.h"

// Why the file cannot be read, or null.
const char *arl_input_problem(const char *path);
// Whether the file starts with #!.
bool arl_is_script(const char *path);
ArlSource arl_read_input(const char *path);

#endif
