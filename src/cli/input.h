// The source files that a command is given. The name "-" stands for standard input.

#ifndef ARL_CLI_INPUT_H
#define ARL_CLI_INPUT_H

#include "core/buffer.h"
#include "engine/plan.h"

typedef struct {
    ArlBuffer text;
    const char *name; // as positions show it
    const char *path; // null unless it is a file
} ArlInput;

// Why the file cannot be read, or null.
const char *arl_input_problem(const char *path);
// Whether the file starts with #!.
bool arl_is_script(const char *path);
ArlInput arl_read_input(const char *path);
ArlSource arl_parse_input(const ArlInput *input);

typedef ARL_ARRAY(ArlSource) ArlSources;

// Those before the first that has a read error.
ArlSources arl_parse_leading(int count, const ArlInput *inputs);

#endif
