// Indexing and replacement past the inline fast paths.
//
// A replacement gives a vector marked ARL_OWNED. The first one copies; while the mark lasts, the
// next ones write in place. src/opt/ownership.c sees to it that a second reference clears the mark.

#include "arl/code.h"
#include "core/builtin.h"
#include <string.h>

static ArlValue widened(ArlValue index) {
    return arl_is_integer(index) ? arl_double(ARL_WIDEN(index)) : index;
}

// Tells [[ and [[<- from [, [<- and nth.
static bool takes_elements(ArlValue builtin) {
    return strncmp(ARL_FUNCTION(builtin)->procedure->signature, "([[", 3) == 0;
}

ArlValue arl_element_slowly(ArlValue x, ArlValue index, ArlValue builtin, ArlSite site) {
    ARL_AT_OR_STAY(site);
    if (takes_elements(builtin)) {
        return arl_share(arl_element(x, index));
    }
    // A subset may be x itself, or share its store.
    return arl_call_settled(builtin, 2, arl_share(x), index);
}

static bool is_scalar(ArlValue v) {
    return arl_is_double(v) || arl_is_integer(v) || arl_is_logical(v) || arl_is_string(v);
}

// Whether storing the item leaves the vector's type and length as they are.
static bool fits(ArlType type, ArlValue item, ArlValue builtin) {
    switch (type) {
    case ARL_TYPE_LOGICAL:
        return arl_is_logical(item);
    case ARL_TYPE_INTEGER:
        return arl_is_integer(item);
    case ARL_TYPE_DOUBLE:
        return arl_is_double(item);
    case ARL_TYPE_CHARACTER:
        return arl_is_string(item);
    case ARL_TYPE_LIST:
        return takes_elements(builtin) ? item != ARL_NIL : is_scalar(item);
    default:
        return false;
    }
}

ArlValue arl_update_slowly(ArlValue x, ArlValue index, ArlValue item, ArlValue builtin,
                           ArlSite site) {
    ArlType type = arl_type_of(x);
    ArlValue position = widened(index);
    ArlValue stored = type == ARL_TYPE_DOUBLE ? widened(item) : item;
    bool is_owned = ARL_IS_OWNED(x);
    if (arl_is_double(position) && fits(type, stored, builtin) &&
        (is_owned || arl_attribute(x, ARL_SYMBOL("class")) == ARL_NIL)) {
        uint64_t offset = arl_offset(arl_double_of(position));
        size_t length = arl_length(x);
        bool appends = is_owned && offset == length && !ARL_VECTOR(x)->attributes;
        if (length > 1 && (offset < length || appends)) {
            ArlVector *vector = appends    ? arl_extend(ARL_VECTOR(x), 1)
                                : is_owned ? ARL_VECTOR(x)
                                           : arl_copy_vector(arl_view(x));
            arl_set_item(vector, offset, stored);
            vector->header.flags |= ARL_OWNED;
            return (ArlValue)vector;
        }
    }
    return ARL_FALL_BACK(builtin, site, 3, arl_share(x), index, item);
}

// The position from 1 of a matrix's item, or 0 if the subscripts are not two numbers within it.
static double position_in(ArlValue x, ArlValue row, ArlValue column) {
    if (!ARL_IS_OBJECT(x) || ARL_OBJECT(x)->type > ARL_TYPE_CHARACTER) {
        return 0;
    }
    const ArlAttribute *only = ARL_VECTOR(x)->attributes;
    row = widened(row);
    column = widened(column);
    if (!only || only->next || only->name != ARL_SYMBOL("dim") ||
        !arl_has_type(only->value, ARL_TYPE_INTEGER) || ARL_OBJECT(only->value)->length != 2 ||
        !arl_is_double(row) || !arl_is_double(column)) {
        return 0;
    }
    const int32_t *extents = ARL_VECTOR(only->value)->integers;
    uint64_t i = arl_offset(arl_double_of(row));
    uint64_t j = arl_offset(arl_double_of(column));
    return i < (uint64_t)extents[0] && j < (uint64_t)extents[1]
               ? (double)(int64_t)(i + j * (uint64_t)extents[0] + 1)
               : 0;
}

ArlValue arl_matrix_element(ArlValue x, ArlValue row, ArlValue column, ArlValue builtin,
                            ArlSite site) {
    double position = position_in(x, row, column);
    if (position > 0) {
        size_t offset = (size_t)(int64_t)position - 1;
        return ARL_OBJECT(x)->type == ARL_TYPE_DOUBLE ? arl_double(ARL_VECTOR(x)->doubles[offset])
                                                      : arl_item(ARL_VECTOR(x), offset);
    }
    // A row or column of an atomic matrix is a copy, unless it is all of it.
    bool is_atomic = arl_is_atomic_type(arl_type_of(x));
    return arl_share(ARL_FALL_BACK(builtin, site, 3, is_atomic ? x : arl_share(x), row, column));
}

ArlValue arl_matrix_update(ArlValue x, ArlValue row, ArlValue column, ArlValue item,
                           ArlValue builtin, ArlSite site) {
    double position = position_in(x, row, column);
    if (position > 0 && is_scalar(item)) {
        return arl_fast_update(x, position, item, builtin, site);
    }
    return ARL_FALL_BACK(builtin, site, 4, arl_share(x), row, column, item);
}

// (c x item), which keeps an owned x owned.
ArlValue arl_extend_owned(ArlValue x, ArlValue item, ArlValue builtin, ArlSite site) {
    if (ARL_IS_OWNED(x) && !ARL_VECTOR(x)->attributes &&
        fits(arl_vector_type(ARL_VECTOR(x)), item, builtin)) {
        return arl_update_slowly(x, arl_double((double)arl_size(ARL_VECTOR(x)) + 1), item, builtin,
                                 site);
    }
    return ARL_FALL_BACK(builtin, site, 2, arl_share(x), item);
}
