// Gives the names that pass through a macro their positions back.

#ifndef ARL_EXPAND_POSITIONS_H
#define ARL_EXPAND_POSITIONS_H

#include "expand/hygiene.h"

// The result of a step, after hygiene, with the caller's symbols placed where they were written.
ArlValue arl_restore_positions(ArlValue result, const ArlMacroStep *step);

#endif
