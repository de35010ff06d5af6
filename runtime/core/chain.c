// The length and the elements of a chain of cells, in amortised constant time.
//
// A long chain is copied to an array once, and its cells are pointed at equal slices of that:
//
//   [a]-[b]-[c]-[d]-()   =>   [a]-.
//                                 v
//                      | room | a b c d |
//
// No program can tell. Cells that are later put in front move into the room, so cons and length
// can take turns. An array has no place for positions, so a chain with located cells keeps all its
// cells, and has the slices beside them as shortcuts.

#include "core/list.h"
#include "core/store.h"
#include "core/syntax.h"

// Up to this many cells, walking is cheaper than caching.
enum { SHORT_CHAIN = 24 };

typedef struct {
    ArlValue first;
    size_t cell_count;
    const ArlVector *tail; // what follows the cells
    bool is_located;
} Chain;

// A list with the same elements as the cdr.
static ArlValue onward(ArlValue cell) {
    const ArlLocatedCell *located = arl_located(cell);
    return located && located->shortcut ? located->shortcut : ARL_CELL(cell)->cdr;
}

static Chain measure(ArlValue list) {
    Chain chain = {.first = list};
    for (; ARL_IS_CELL(list); list = onward(list)) {
        chain.cell_count++;
        chain.is_located |= (list & ARL_LOCATED) != 0;
    }
    chain.tail = arl_view(list);
    return chain;
}

// The chain as an array in the store of its tail, or null if other elements have taken the room.
static ArlVector *share_store(const Chain *chain) {
    ArlStore *store = chain->tail->store;
    if (!store || arl_store_offset(chain->tail) < chain->cell_count) {
        return NULL;
    }
    size_t start = arl_store_offset(chain->tail) - chain->cell_count;
    ArlValue *items = chain->tail->values - chain->cell_count;
    ArlValue rest = chain->first;
    for (size_t i = 0; i < chain->cell_count; i++, rest = onward(rest)) {
        if (start + i < store->first) {
            items[i] = ARL_CELL(rest)->car;
        } else if (items[i] != ARL_CELL(rest)->car) {
            return NULL;
        }
    }
    if (start < store->first) {
        store->first = (uint32_t)start;
    }
    ArlVector *array = arl_slice(chain->tail, 0, chain->cell_count + arl_size(chain->tail));
    array->values = items;
    return array;
}

static ArlVector *copy_to_new_store(const Chain *chain) {
    size_t length = chain->cell_count + arl_size(chain->tail);
    size_t room = length > SHORT_CHAIN ? length / 2 : 0;
    ArlVector *array = arl_new_unfilled_vector(ARL_TYPE_LIST, length, room, 0);
    ArlValue *next = array->values;
    for (ArlValue rest = chain->first; ARL_IS_CELL(rest); rest = onward(rest)) {
        *next++ = ARL_CELL(rest)->car;
    }
    for (size_t i = 0; i < arl_size(chain->tail); i++) {
        *next++ = chain->tail->values[i];
    }
    return array;
}

static ArlValue slice_from(const ArlVector *array, size_t start) {
    return (ArlValue)arl_slice(array, start, arl_size(array) - start);
}

// The shortcut goes in the next cell, since that one can be exchanged for a located twin.
static void add_shortcut(ArlCell *cell, const ArlVector *array, size_t position) {
    if (!ARL_IS_CELL(cell->cdr) || position + 2 >= arl_size(array)) {
        return;
    }
    if (!arl_located(cell->cdr)) {
        const ArlCell *next = ARL_CELL(cell->cdr);
        cell->cdr = arl_located_cons(ARL_LIST_CELL, next->car, next->cdr, ARL_NIL);
    }
    arl_located(cell->cdr)->shortcut = slice_from(array, position + 2);
}

// Redirects cells all along the chain, for the sake of whoever holds one of its tails.
static void cache(const Chain *chain, const ArlVector *array) {
    ArlValue rest = chain->first;
    for (size_t i = 0; i < chain->cell_count && i + 1 < arl_size(array); i++) {
        ArlCell *cell = ARL_CELL(rest);
        rest = cell->cdr;
        if (i % SHORT_CHAIN != 0) {
            continue;
        }
        if (chain->is_located) {
            add_shortcut(cell, array, i);
        } else {
            cell->cdr = slice_from(array, i + 1);
        }
    }
}

const ArlVector *arl_chain_view(ArlValue list) {
    Chain chain = measure(list);
    ArlVector *array = share_store(&chain);
    if (!array) {
        array = copy_to_new_store(&chain);
    }
    if (arl_size(array) > SHORT_CHAIN) {
        cache(&chain, array);
    }
    if (ARL_IS_CELL_OF(list, ARL_CALL_CELL)) {
        array->header.type = ARL_TYPE_CALL;
    }
    return array;
}

// A few cells in front of a long array are not worth copying it all, until walking them has cost
// as much as that would.
static bool is_worth_copying(const Chain *chain) {
    ArlStore *store = chain->tail->store;
    if (!store) {
        return true;
    }
    if (store->cells_walked + chain->cell_count >= arl_size(chain->tail)) {
        store->cells_walked = 0;
        return true;
    }
    store->cells_walked += (uint32_t)chain->cell_count;
    return false;
}

// The elements of a chain of more than SHORT_CHAIN cells, or null if it is better walked.
static const ArlVector *cached_array(ArlValue list) {
    Chain chain = measure(list);
    const ArlVector *array = share_store(&chain);
    if (!array && is_worth_copying(&chain)) {
        array = copy_to_new_store(&chain);
    }
    if (array) {
        cache(&chain, array);
    }
    return array;
}

size_t arl_list_length(ArlValue list) {
    size_t count = 0;
    ArlValue rest = list;
    for (; ARL_IS_CELL(rest); rest = onward(rest)) {
        const ArlVector *array = count++ == SHORT_CHAIN ? cached_array(list) : NULL;
        if (array) {
            return arl_size(array);
        }
    }
    return arl_is_vector_object(rest) ? count + arl_size(ARL_VECTOR(rest)) : count;
}

static ArlValue array_ref(const ArlVector *array, size_t index) {
    return index < arl_size(array) ? array->values[index] : ARL_UNBOUND;
}

ArlValue arl_list_ref(ArlValue list, size_t index) {
    size_t count = 0;
    ArlValue rest = list;
    for (; ARL_IS_CELL(rest); rest = onward(rest)) {
        if (count == index) {
            return ARL_CELL(rest)->car;
        }
        const ArlVector *array = count++ == SHORT_CHAIN ? cached_array(list) : NULL;
        if (array) {
            return array_ref(array, index);
        }
    }
    return arl_is_vector_object(rest) ? array_ref(ARL_VECTOR(rest), index - count) : ARL_UNBOUND;
}
