// Items sorted into groups by one factor or several, for split, tapply and table.

#ifndef ARL_BASE_FACTORS_GROUPS_H
#define ARL_BASE_FACTORS_GROUPS_H

#include "base/factors/factor.h"

// There is a group for each combination of levels, those of the first factor changing fastest.
typedef struct {
    ArlPositions group_of; // for each item; ARL_NOWHERE if any factor is NA there
    size_t group_count;
    ArlVector *levels; // a list: those of each factor, under its name
} ArlGrouping;

// `factors` is a list that is not empty, of factors or of vectors to make them from. They are
// recycled to `length` items.
ArlGrouping arl_grouping(const ArlVector *factors, size_t length);
// How many items each group has, as integers.
ArlVector *arl_group_sizes(const ArlGrouping *grouping);
// Gives a vector with an item for each group the dimensions and their names.
void arl_shape_by_groups(ArlVector *cells, const ArlGrouping *grouping);

#endif
