// The options that change how values are written. The builtin options keeps them current.

#ifndef ARL_BASE_SYSTEM_OPTIONS_H
#define ARL_BASE_SYSTEM_OPTIONS_H

typedef struct {
    int digits;
    int scipen;
    int width;
} ArlOptions;

extern ArlOptions arl_options;

#endif
