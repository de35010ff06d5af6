// The names that Tab offers in the REPL.

#ifndef ARL_CLI_COMPLETION_H
#define ARL_CLI_COMPLETION_H

#include "core/heap.h"
#include <stdbool.h>

typedef ARL_ARRAY(const char *) ArlCompletions;

// The names of the top level that start with `prefix`, sorted and distinct; after m/, the exports
// of the module m. It runs no code.
ArlCompletions arl_completions(const char *prefix, bool is_arc);
// The length of the start that they all share, in whole characters. There is at least one.
size_t arl_shared_length(ArlCompletions names);

#endif
