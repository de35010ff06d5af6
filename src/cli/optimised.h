// `arl -O`: running a program as an executable from the cache.

#ifndef ARL_CLI_OPTIMISED_H
#define ARL_CLI_OPTIMISED_H

#include "cli/input.h"

// Replaces the process by the program, which it builds unless the cache has it. Returns only if
// the program must run form by form to show what it does, as one with a faulty form must.
void arl_run_optimised(int count, const ArlInput *inputs, bool has_prelude);

#endif
