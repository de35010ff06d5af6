// The source files that a command is given. The name "-" stands for standard input.

#ifndef ARL_CLI_INPUT_H
#define ARL_CLI_INPUT_H

#include "cli/options.h"
#include "engine/arc/plan.h"

typedef struct {
    ArlBuffer text;
    const char *name; // as positions show it
    const char *path; // null unless it is a file
    bool is_arc;
} ArlInput;

typedef enum { ARL_DIALECT_BY_NAME, ARL_DIALECT_ARL, ARL_DIALECT_ARC } ArlDialect;

// Takes --dialect and its value, if that is the next word.
bool arl_take_dialect(ArlWords *words, ArlDialect *dialect);
// Why the file cannot be read, or null.
const char *arl_input_problem(const char *path);
// Whether the file starts with #!.
bool arl_is_script(const char *path);
ArlInput arl_read_input(const char *path, ArlDialect dialect);
ArlSource arl_parse_input(const ArlInput *input);

typedef ARL_ARRAY(ArlSource) ArlSources;

// Those before the first that has a read error.
ArlSources arl_parse_leading(int count, const ArlInput *inputs);
// Of inputs in Arc.
const ArcSource *arl_decode_inputs(int count, const ArlInput *inputs);

#endif
