// Conversions of whole values and of arguments, beyond those of core/coerce.h.

#ifndef ARL_BASE_VECTORS_CONVERT_H
#define ARL_BASE_VECTORS_CONVERT_H

#include "core/builtin.h"

// The type of vector that "numeric", "list" or the like stands for, or ARL_TYPE_NULL.
ArlType arl_type_of_mode(const char *mode);
// The elements that lapply visits: a vector, list or call as it is, an environment's values under
// their names, and any other value alone.
const ArlVector *arl_elements(ArlValue v);
// A number of items, cut to a whole one.
size_t arl_arg_length(const ArlCall *call, int index, size_t absent);

#endif
