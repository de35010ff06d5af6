// libtcc as a compiler for people's C. It gets from us what TCC's own package would give it.

#ifndef ARL_FFI_TINY_H
#define ARL_FFI_TINY_H

#include "ffi/ffi.h"
#include <libtcc.h>

// Null if the text has an error. Errors and warnings go to `messages`, now and on linking.
TCCState *arl_tiny_compile(const char *text, FfiWords *messages);
// The address of one of TCC's helpers, or of a symbol of the process; or null.
const void *arl_tiny_symbol(const char *name);

#endif
