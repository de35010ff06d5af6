// Setting an attribute on a program's behalf.

#ifndef ARL_BASE_VECTORS_ATTRIBUTES_H
#define ARL_BASE_VECTORS_ATTRIBUTES_H

#include "core/vector.h"

// Like arl_with_attribute, but checks and converts names, dim, dimnames and class, whose form the
// rest of the runtime relies on.
ArlValue arl_with_checked_attribute(ArlValue x, ArlValue name, ArlValue value);

#endif
