// Finding equal items by hashing. Each NA equals itself, NaN equals NaN, and the elements of a list
// are equal if they are identical.

#ifndef ARL_BASE_VECTORS_HASHING_H
#define ARL_BASE_VECTORS_HASHING_H

#include "base/vectors/items.h"

// For each item, where it first occurs in a table of the same type, or ARL_NOWHERE.
ArlPositions arl_match_items(const ArlVector *items, const ArlVector *table);
// For each item, where it first occurs in its own vector.
ArlPositions arl_first_occurrences(const ArlVector *items);

#endif
