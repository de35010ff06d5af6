// The memory behind vectors, for the files that implement vector.h and list.h.
//
// Items from `first` to `end` belong to some vector, and do not change. The room on either side
// goes to the first vector that grows into it:
//
//   0          first                      end          capacity
//   | for cons | items of sharing vectors | for append |

#ifndef ARL_CORE_STORE_H
#define ARL_CORE_STORE_H

#include "core/vector.h"

typedef struct ArlStore {
    uint32_t first;
    uint32_t end;
    uint32_t capacity;
    uint32_t cells_walked; // in front of its vectors, by indexing that found no room to cache them
    char items[];
} ArlStore;

// A vector whose items the caller fills in, with room before and after them.
ArlVector *arl_new_unfilled_vector(ArlType type, size_t length, size_t before, size_t after);

// The position in its store of a vector's first item.
static inline size_t arl_store_offset(const ArlVector *vector) {
    return (size_t)((char *)vector->data - vector->store->items) /
           arl_item_size(arl_vector_type(vector));
}

// The elements of a list or call that starts with a cell, as an array of the same type.
const ArlVector *arl_chain_view(ArlValue list);

#endif
