// What the text of one token means.

#ifndef ARL_CORE_ATOM_H
#define ARL_CORE_ATOM_H

#include "core/syntax.h"

// A number, a named constant, a symbol, or the call that a qualified name stands for.
ArlValue arl_parse_atom(const char *text, size_t length, ArlPosition position);

#endif
