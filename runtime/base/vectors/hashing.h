// Finding equal items by hashing. Each NA equals itself, NaN equals NaN, and the elements of a list
// are equal if they are identical.

#ifndef ARL_BASE_VECTORS_HASHING_H
#define ARL_BASE_VECTORS_HASHING_H

#include "base/vectors/items.h"

// For each item, where it first occurs in a table of the same type, or ARL_NOWHERE.
ArlPositions arl_match_items(const ArlVector *items, const ArlVector *table);
// For each item, where it first occurs in its own vector.
ArlPositions arl_first_occurrences(const ArlVector *items);
// The positions that such an answer holds, once each and in order.
ArlPositions arl_fixed_positions(ArlPositions first);
// Where each distinct item first occurs.
static inline ArlPositions arl_distinct_positions(const ArlVector *items) {
    return arl_fixed_positions(arl_first_occurrences(items));
}

#endif
