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

// A macro or a declaration.
typedef struct {
    const char *text;
    const void *address; // of a function or a variable
} ArlDeclaration;

typedef struct {
    const char *name;
    int declaration;
} ArlDeclaredName;

enum { ARL_JIT_SLOT_COUNT = 2048 };

// The headers of generated code, as build-aux/embed-header.awk takes them apart.
typedef struct ArlJitHeader {
    const ArlDeclaration *declarations;
    int declaration_count;
    const ArlDeclaredName *names;
    int name_count;
    uint16_t *slots; // a hash table of the names, made at first need
} ArlJitHeader;

// Compiles `source` behind what it uses of a header, or with null of Arl's, and gives the function
// named `entry`. The code lives as long as the process. The collector does not scan its data.
ArlCode arl_jit_compile(const char *source, const char *entry, const ArlJitSymbols *externals,
                        ArlJitHeader *header);

#endif
