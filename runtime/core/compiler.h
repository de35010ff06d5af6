// What the runtime asks of the compiler. The builtins that compile go through these pointers, so
// that the runtime does not depend on src/, and a table that lists eval does not link libtcc.

#ifndef ARL_CORE_COMPILER_H
#define ARL_CORE_COMPILER_H

#include "core/value.h"

typedef struct {
    // Both may give ARL_PENDING.
    ArlValue (*eval)(ArlValue form, ArlEnv *env);
    ArlValue (*load)(const char *path, ArlEnv *env);
    // With a negative depth, expands the whole form.
    ArlValue (*macroexpand)(ArlValue form, ArlEnv *env, int depth);
} ArlCompiler;

// Null unless arl_link_compiler has run.
extern const ArlCompiler *arl_compiler;

#endif
