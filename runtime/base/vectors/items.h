// Picking items out of a vector by their positions, which count from 0. Most functions of this
// folder work out positions and leave the rest to these.

#ifndef ARL_BASE_VECTORS_ITEMS_H
#define ARL_BASE_VECTORS_ITEMS_H

#include "core/vector.h"

// The position that an NA subscript or a failed search gives.
enum { ARL_NOWHERE = -1 };

typedef struct {
    int32_t *at;
    size_t count;
} ArlPositions;

// Room for the caller to fill.
ArlPositions arl_new_positions(size_t count);
ArlPositions arl_position_range(size_t start, size_t count);
ArlPositions arl_reversed_positions(size_t count);
// Where a logical vector is true.
ArlPositions arl_true_positions(const ArlVector *mask);
// As an integer vector that counts from 1, with NA for nowhere.
ArlVector *arl_position_numbers(ArlPositions positions);

// The items alone. A position outside the vector gives NA, or #nil in a list.
ArlVector *arl_gather(const ArlVector *vector, ArlPositions positions);
// The items with the attributes that `[` keeps.
ArlValue arl_select(const ArlVector *vector, ArlPositions positions);
// The same, but an array of one dimension stays one even with fewer than two items.
ArlValue arl_select_undropped(const ArlVector *vector, ArlPositions positions);
// The same, but never an array.
ArlValue arl_select_flat(const ArlVector *vector, ArlPositions positions);
// One item as `[[` gives it: that of a factor is a factor.
ArlValue arl_item_of_kind(const ArlVector *vector, size_t index);
// Gives a part that is still an array the class of a table.
void arl_keep_table(ArlVector *part, const ArlVector *whole);
// Gives a part the attributes that make the whole a factor, a date or the like.
void arl_keep_kind(ArlVector *part, const ArlVector *whole);
// Gives a result of the same length the names, dimensions and their names.
void arl_keep_shape(ArlVector *fresh, const ArlVector *model);
bool arl_is_shape_attribute(ArlValue name);

// The items without their attributes, which may be the vector itself.
const ArlVector *arl_bare(const ArlVector *vector);
// Cut or padded with NA; names are padded with "", and no other attribute is kept.
ArlVector *arl_resize(const ArlVector *vector, size_t length);
// Copies all items into a vector of the same type.
void arl_copy_items(ArlVector *to, size_t start, const ArlVector *from);
// The same for `count` items from a position.
void arl_copy_run(ArlVector *to, size_t start, const ArlVector *from, size_t first, size_t count);

static inline ArlType arl_higher_type(ArlType a, ArlType b) {
    return a > b ? a : b;
}
// An atomic vector or a list: what R's functions of vectors take.
static inline bool arl_is_vector_type(ArlType type) {
    return type >= ARL_TYPE_LOGICAL && type <= ARL_TYPE_LIST;
}
// v itself if it is an ArlVector, or else null. Unlike arl_view, it never allocates.
static inline const ArlVector *arl_stored_vector(ArlValue v) {
    return arl_is_vector_object(v) ? ARL_VECTOR(v) : NULL;
}

#endif
