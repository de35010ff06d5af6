// C text to an executable, through the system's compiler.

#ifndef ARL_ENGINE_CC_H
#define ARL_ENGINE_CC_H

#include "core/buffer.h"
#include <stdbool.h>

typedef struct {
    bool is_static;
    bool has_debug_information;
} ArlBuildOptions;

// The bytes of the executable. The compiler is $CC, split at spaces, or else cc; no shell runs.
// Signals an error if it fails, after the compiler's own messages.
ArlBuffer arl_build_executable(const char *c_source, ArlBuildOptions options);

#endif
