// C text to machine code, through libtcc. It reads no file: no header, no library.

#ifndef ARL_ENGINE_JIT_H
#define ARL_ENGINE_JIT_H

#include "core/heap.h"

// What an `extern` of the source stands for. TCC cannot store to a literal 64-bit address.
typedef struct {
    const char *name;
    const void *address;
} ArlJitSymbol;

typedef ARL_ARRAY(ArlJitSymbol) ArlJitSymbols;

// Compiles `source` behind what it uses of arl/value.h and arl/code.h, and gives the function named
// `entry`. The code lives as long as the process. The collector does not scan its data.
ArlCode arl_jit_compile(const char *source, const char *entry, const ArlJitSymbols *externals);

#endif
