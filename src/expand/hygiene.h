// Hygiene: one pass over the result of each macro step.

#ifndef ARL_EXPAND_HYGIENE_H
#define ARL_EXPAND_HYGIENE_H

#include "core/syntax.h"

typedef struct {
    uint32_t serial; // the stamp on the cells that its templates made
    ArlValue operands;
    ArlPosition position; // of the use
    ArlEnv *env;          // of the use
    ArlEnv *home;         // of the macro; null for one that is defined in a body
    bool has_captured;
} ArlMacroStep;

ArlValue arl_make_hygienic(ArlValue result, const ArlMacroStep *step);

#endif
