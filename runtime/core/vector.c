// Vectors: making them, sharing their stores, and their items.

#include "core/condition.h"
#include "core/heap.h"
#include "core/store.h"
#include <math.h>
#include <string.h>

// A vector and a store of up to this size together are one allocation.
enum { LARGEST_JOINED = (ARL_SIZE_CLASSES - 1) * ARL_GRANULE };

size_t arl_item_size(ArlType type) {
    switch (type) {
    case ARL_TYPE_LOGICAL:
    case ARL_TYPE_INTEGER:
        return sizeof(int32_t);
    case ARL_TYPE_COMPLEX:
        return sizeof(ArlComplex);
    default:
        return sizeof(ArlValue);
    }
}

static bool holds_values(ArlType type) {
    return type >= ARL_TYPE_CHARACTER;
}

static void check_length(size_t length) {
    if (length > ARL_MAX_LENGTH) {
        arl_error("a vector can hold at most %d items, not %zu", ARL_MAX_LENGTH, length);
    }
}

ArlVector *arl_new_unfilled_vector(ArlType type, size_t length, size_t before, size_t after) {
    check_length(length);
    size_t capacity = before + length + after;
    size_t store_size = sizeof(ArlStore) + capacity * arl_item_size(type);
    ArlVector *vector;
    ArlStore *store;
    if (sizeof(ArlVector) + store_size <= LARGEST_JOINED) {
        vector = arl_alloc(sizeof(ArlVector) + store_size);
        store = (ArlStore *)(vector + 1);
    } else {
        store = holds_values(type) ? arl_alloc(store_size) : arl_alloc_bytes(store_size);
        vector = ARL_NEW(ArlVector);
    }
    *store = (ArlStore){(uint32_t)before, (uint32_t)(before + length), (uint32_t)capacity, 0};
    vector->header = (ArlObject){.type = type, .length = (uint32_t)length};
    vector->data = store->items + before * arl_item_size(type);
    vector->store = store;
    return vector;
}

ArlVector *arl_new_unset_vector(ArlType type, size_t length) {
    return arl_new_unfilled_vector(type, length, 0, 0);
}

ArlVector *arl_new_vector(ArlType type, size_t length) {
    ArlVector *vector = arl_new_unfilled_vector(type, length, 0, 0);
    if (holds_values(type)) {
        ArlValue blank = type == ARL_TYPE_CHARACTER ? arl_string_n("", 0) : ARL_NIL;
        for (size_t i = 0; i < length; i++) {
            vector->values[i] = blank;
        }
    } else {
        memset(vector->data, 0, length * arl_item_size(type));
    }
    return vector;
}

ArlValue arl_finish(const ArlVector *vector) {
    ArlType type = arl_vector_type(vector);
    if (arl_size(vector) > 1) {
        return (ArlValue)vector;
    }
    if (type == ARL_TYPE_NULL) {
        return ARL_NIL;
    }
    if (arl_size(vector) == 0) {
        bool is_empty_list =
            type == ARL_TYPE_CALL || (type == ARL_TYPE_LIST && !vector->attributes);
        return is_empty_list ? ARL_EMPTY : (ArlValue)vector;
    }
    bool is_scalar = !vector->attributes && arl_is_atomic_type(type) && type != ARL_TYPE_COMPLEX;
    return is_scalar ? arl_item(vector, 0) : (ArlValue)vector;
}

bool arl_is_viewable(ArlValue v) {
    return arl_type_of(v) <= ARL_TYPE_CALL;
}

const ArlVector *arl_view(ArlValue v) {
    static ArlValue no_items[1];
    static ArlVector nil = {.header.type = ARL_TYPE_NULL, .values = no_items};
    static ArlVector empty_list = {.header.type = ARL_TYPE_LIST, .values = no_items};
    if (arl_is_vector_object(v)) {
        return ARL_VECTOR(v);
    }
    ArlType type = arl_type_of(v);
    if (arl_is_atomic_type(type)) {
        ArlVector *vector = arl_new_unfilled_vector(type, 1, 0, 0);
        arl_set_item(vector, 0, v);
        return vector;
    }
    if (type > ARL_TYPE_CALL) {
        arl_error("expected a vector or a list, not %s", arl_describe(v));
    }
    if (ARL_IS_CELL(v)) {
        return arl_chain_view(v);
    }
    return v == ARL_EMPTY ? &empty_list : &nil;
}

// A vector of `length` that starts with the items of `source`.
static ArlVector *copy_items(const ArlVector *source, size_t length, size_t room) {
    ArlType type = arl_vector_type(source);
    ArlVector *copy = arl_new_unfilled_vector(type, length, 0, room);
    memcpy(copy->data, source->data, arl_size(source) * arl_item_size(type));
    return copy;
}

ArlVector *arl_copy_vector(const ArlVector *vector) {
    ArlVector *copy = copy_items(vector, arl_size(vector), 0);
    copy->attributes = vector->attributes;
    return copy;
}

ArlVector *arl_slice(const ArlVector *vector, size_t start, size_t length) {
    ArlType type = arl_vector_type(vector);
    ArlVector *slice = ARL_NEW(ArlVector);
    slice->header = (ArlObject){.type = type, .length = (uint32_t)length};
    slice->data = (char *)vector->data + start * arl_item_size(type);
    slice->store = vector->store;
    return slice;
}

ArlVector *arl_extend(const ArlVector *vector, size_t extra) {
    check_length(extra);
    size_t length = arl_size(vector) + extra;
    check_length(length);
    ArlStore *store = vector->store;
    if (store && arl_store_offset(vector) + arl_size(vector) == store->end &&
        extra <= store->capacity - store->end) {
        store->end += (uint32_t)extra;
        return arl_slice(vector, 0, length);
    }
    return copy_items(vector, length, length / 2 + 1);
}

ArlValue arl_item(const ArlVector *vector, size_t index) {
    switch (arl_vector_type(vector)) {
    case ARL_TYPE_LOGICAL:
        return arl_logical(vector->integers[index]);
    case ARL_TYPE_INTEGER:
        return arl_integer(vector->integers[index]);
    case ARL_TYPE_DOUBLE:
        return arl_double(vector->doubles[index]);
    case ARL_TYPE_COMPLEX:
        return arl_complex(vector->complexes[index]);
    default:
        return vector->values[index];
    }
}

void arl_set_item(ArlVector *vector, size_t index, ArlValue item) {
    ArlType type = arl_vector_type(vector);
    if (type < ARL_TYPE_LIST && arl_is_vector_object(item)) {
        arl_copy_item(vector, index, ARL_VECTOR(item), 0);
    } else if (type == ARL_TYPE_LOGICAL) {
        vector->integers[index] = arl_logical_of(item);
    } else if (type == ARL_TYPE_INTEGER) {
        vector->integers[index] = arl_integer_of(item);
    } else if (type == ARL_TYPE_DOUBLE) {
        vector->doubles[index] = arl_double_of(item);
    } else {
        vector->values[index] = item;
    }
}

void arl_copy_item(ArlVector *to, size_t to_index, const ArlVector *from, size_t from_index) {
    switch (arl_vector_type(to)) {
    case ARL_TYPE_LOGICAL:
    case ARL_TYPE_INTEGER:
        to->integers[to_index] = from->integers[from_index];
        break;
    case ARL_TYPE_DOUBLE:
        to->doubles[to_index] = from->doubles[from_index];
        break;
    case ARL_TYPE_COMPLEX:
        to->complexes[to_index] = from->complexes[from_index];
        break;
    default:
        to->values[to_index] = from->values[from_index];
    }
}

void arl_set_na(ArlVector *vector, size_t index) {
    switch (arl_vector_type(vector)) {
    case ARL_TYPE_LOGICAL:
    case ARL_TYPE_INTEGER:
        vector->integers[index] = ARL_NA_INT;
        break;
    case ARL_TYPE_DOUBLE:
        vector->doubles[index] = arl_na_real();
        break;
    case ARL_TYPE_COMPLEX:
        vector->complexes[index] = (ArlComplex){arl_na_real(), arl_na_real()};
        break;
    case ARL_TYPE_CHARACTER:
        vector->values[index] = arl_na_string();
        break;
    default:
        vector->values[index] = ARL_NIL;
    }
}

static bool is_single_na(ArlValue v) {
    if (arl_is_vector_object(v)) {
        const ArlVector *vector = ARL_VECTOR(v);
        return arl_is_atomic_type(arl_vector_type(vector)) && arl_size(vector) == 1 &&
               arl_item_is_na(vector, 0);
    }
    if (arl_is_double(v)) {
        return isnan(arl_double_of(v));
    }
    return v == ARL_NA || v == ARL_NA_INTEGER || v == arl_na_string();
}

bool arl_item_is_na(const ArlVector *vector, size_t index) {
    switch (arl_vector_type(vector)) {
    case ARL_TYPE_LOGICAL:
    case ARL_TYPE_INTEGER:
        return vector->integers[index] == ARL_NA_INT;
    case ARL_TYPE_DOUBLE:
        return isnan(vector->doubles[index]);
    case ARL_TYPE_COMPLEX:
        return isnan(vector->complexes[index].real) || isnan(vector->complexes[index].imaginary);
    default:
        return is_single_na(vector->values[index]);
    }
}

ArlValue arl_complex(ArlComplex number) {
    ArlVector *vector = arl_new_unfilled_vector(ARL_TYPE_COMPLEX, 1, 0, 0);
    vector->complexes[0] = number;
    return (ArlValue)vector;
}

ArlValue arl_strings(size_t count, const char *const *texts) {
    ArlVector *vector = arl_new_unfilled_vector(ARL_TYPE_CHARACTER, count, 0, 0);
    for (size_t i = 0; i < count; i++) {
        vector->values[i] = arl_string(texts[i]);
    }
    return arl_finish(vector);
}
