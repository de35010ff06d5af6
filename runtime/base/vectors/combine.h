// Joining values into one vector of the highest type among them, as c and unlist do.

#ifndef ARL_BASE_VECTORS_COMBINE_H
#define ARL_BASE_VECTORS_COMBINE_H

#include "core/vector.h"

typedef struct {
    bool recursive; // takes nested lists apart too
    bool use_names;
} ArlCombining;

// `tags` holds a string or ARL_UNBOUND for each part, or is null.
ArlValue arl_combine(size_t count, const ArlValue *parts, const ArlValue *tags, ArlCombining how);
// Combines the elements of a list, tagged by its names.
ArlValue arl_unlist(const ArlVector *list, ArlCombining how);

#endif
