// The rules that -MD writes for make.

#ifndef ARL_CLI_MAKE_RULES_H
#define ARL_CLI_MAKE_RULES_H

#include "core/heap.h"

typedef ARL_ARRAY(const char *) ArlPaths;

// Says that the targets are made from the sources. A name that make cannot read is an error.
const char *arl_make_rules(ArlPaths targets, ArlPaths sources);

#endif
