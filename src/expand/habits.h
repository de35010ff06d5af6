// Hints for forms that are written as in another Lisp. Each is shown only if its form fails.

#ifndef ARL_EXPAND_HABITS_H
#define ARL_EXPAND_HABITS_H

#include "core/value.h"

// For a special form or the use of a library macro; null if it shows no habit.
const char *arl_form_hint(ArlValue form);
// For a define of the pattern (name parameter...); null for any other target.
const char *arl_definition_hint(ArlValue target);

#endif
