// A factor is a vector of integer codes, each the place from 1 of a string in its attribute
// "levels". A program can build a faulty one, so a code without a level counts as NA.

#ifndef ARL_BASE_FACTORS_FACTOR_H
#define ARL_BASE_FACTORS_FACTOR_H

#include "base/vectors/items.h"

static inline bool arl_is_factor(ArlValue v) {
    return arl_has_type(v, ARL_TYPE_INTEGER) && arl_inherits(v, "factor");
}

// Each code is a position in the levels, or ARL_NOWHERE.
ArlVector *arl_new_factor(ArlPositions codes, const ArlVector *levels, bool is_ordered);
// A factor as it is; of any other atomic vector, the one whose levels are its items in order.
ArlValue arl_as_factor(ArlValue v);
// Like arl_as_factor, but no level is unused or among `excluded`, which are strings.
ArlValue arl_factor_without(ArlValue v, const ArlVector *excluded);

const ArlVector *arl_factor_levels(ArlValue factor);
ArlPositions arl_factor_codes(ArlValue factor);
// The level of each item, as strings without attributes.
ArlVector *arl_factor_labels(ArlValue factor);
// The labels of a factor, and any other vector as it is.
const ArlVector *arl_decoded(const ArlVector *vector);
// The integers that stand for some items in a factor. Warns of one that is no level, and gives NA.
ArlVector *arl_encoded(const ArlVector *items, ArlValue factor);
ArlValue arl_without_unused_levels(ArlValue factor);
// The items of one or more factors, over all their levels in order of appearance.
ArlVector *arl_join_factors(size_t count, const ArlValue *factors);

#endif
