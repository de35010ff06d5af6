// The private builtins that the modules of stdlib/ are written on. A function is here only if it
// needs the system or the layout of values, or if the compiler inlines it.

#ifndef ARL_LANGUAGE_LIBRARY_H
#define ARL_LANGUAGE_LIBRARY_H

#include "core/builtin.h"
#include "core/env.h"

enum { ARL_PRIMITIVE = ARL_PURE | ARL_PRIVATE };

// A class of environments, such as dicts. Its members share one attribute list, so that one
// comparison recognises them.
typedef struct {
    const char *name;
    const ArlAttribute *attributes;
} ArlEnvClass;

// An empty environment of the class, with no parent.
ArlValue arl_new_env_of(ArlEnvClass *env_class);
bool arl_is_env_of(const ArlEnvClass *env_class, ArlValue v);

#endif
