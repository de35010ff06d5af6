// The loop of lapply, for other functions that take a function and further arguments for it.

#ifndef ARL_BASE_VECTORS_APPLY_H
#define ARL_BASE_VECTORS_APPLY_H

#include "core/builtin.h"

// Calls the function that an argument gives on each item and the dots. Gives a list without names.
ArlVector *arl_apply_to_each(const ArlCall *call, int function_index, const ArlVector *items);

#endif
