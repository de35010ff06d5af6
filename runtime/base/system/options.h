// The options that change how values are written. The builtin options keeps them current.

#ifndef ARL_BASE_SYSTEM_OPTIONS_H
#define ARL_BASE_SYSTEM_OPTIONS_H

#include "core/value.h"

typedef struct {
    int digits;
    int scipen;
    int width;
    unsigned version; // how many times any option has been set
} ArlOptions;

extern ArlOptions arl_options;

// A named list of the options that have been set after a version, to #nil too.
ArlValue arl_options_set_since(unsigned version);

#endif
