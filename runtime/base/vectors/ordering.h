// The one stable sort, O(n log n), behind sort, order and rank.

#ifndef ARL_BASE_VECTORS_ORDERING_H
#define ARL_BASE_VECTORS_ORDERING_H

#include "base/vectors/items.h"

typedef enum { ARL_NA_LAST, ARL_NA_FIRST, ARL_NA_DROPPED } ArlNaPlace;

typedef struct {
    bool decreasing;
    bool by_code_point; // for strings, in place of arl_collate
    ArlNaPlace na_place;
} ArlOrdering;

// Reorders positions by the items that an atomic vector has there. Ties keep their order, so
// ordering by several keys is ordering by each, from the last to the first.
void arl_order_by(ArlPositions *positions, const ArlVector *key, ArlOrdering how);

#endif
