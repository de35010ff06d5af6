// The fast paths for indexing and replacement. Only arl/inline.h includes this.

#ifndef ARL_FAST_VECTORS_H
#define ARL_FAST_VECTORS_H

// The position that counts from 0, for one that counts from 1; huge if there is none.
ARL_INLINE uint64_t arl_offset(double index) {
    if (__builtin_constant_p(index)) {
        return index >= 1 && index < 0x1p53 ? (uint64_t)index - 1 : UINT64_MAX;
    }
    return (uint64_t)arl_truncate(index) - 1;
}

ARL_INLINE bool arl_reaches(ArlValue x, ArlType type, uint64_t offset) {
    return ARL_HAS_TYPE(x, type) && offset < ARL_OBJECT(x)->length;
}

ARL_INLINE ArlValue arl_logical_value(int32_t item) {
    return item == 0 ? ARL_FALSE : item == ARL_NA_INT ? ARL_NA : ARL_TRUE;
}

// The item of a plain atomic vector, or ARL_UNBOUND.
ARL_INLINE ArlValue arl_atomic_item(ArlValue x, uint64_t offset) {
    if (!arl_is_plain_vector(x) || offset >= ARL_OBJECT(x)->length) {
        return ARL_UNBOUND;
    }
    const ArlVector *vector = ARL_VECTOR(x);
    if (vector->header.type == ARL_TYPE_DOUBLE) {
        return ARL_DOUBLE(vector->doubles[offset]);
    }
    if (vector->header.type == ARL_TYPE_LOGICAL) {
        return arl_logical_value(vector->integers[offset]);
    }
    if (vector->header.type == ARL_TYPE_INTEGER) {
        return ARL_INTEGER(vector->integers[offset]);
    }
    return vector->header.type == ARL_TYPE_CHARACTER ? vector->values[offset] : ARL_UNBOUND;
}

ArlValue arl_item(const ArlVector *vector, size_t index);

ARL_INLINE ArlValue arl_fast_current(ArlValue items, ArlValue at) {
    if (ARL_IS_CELL(items)) {
        return ARL_CELL(items)->car;
    }
    if (!ARL_IS_OBJECT(items)) {
        return items;
    }
    const ArlVector *vector = ARL_VECTOR(items);
    uint32_t offset = (uint32_t)at;
    if (vector->header.type >= ARL_TYPE_CHARACTER) {
        return vector->values[offset];
    }
    if (vector->header.type == ARL_TYPE_INTEGER) {
        return ARL_INTEGER(vector->integers[offset]);
    }
    return vector->header.type == ARL_TYPE_DOUBLE ? ARL_DOUBLE(vector->doubles[offset])
                                                  : arl_item(vector, offset);
}

// The element of an array or of the first few cells of a chain, or ARL_UNBOUND.
ARL_INLINE ArlValue arl_near_element(ArlValue x, uint64_t offset) {
    enum { NEAR = 8 };
    if (ARL_IS_CHAIN(x)) {
        const ArlCell *cell = offset < NEAR ? arl_cell_at(x, offset) : 0;
        if (!cell) {
            return ARL_UNBOUND;
        }
        ArlValue item = cell->car;
        ARL_ASSUME(item != ARL_UNBOUND);
        return item;
    }
    return arl_reaches(x, ARL_TYPE_LIST, offset) ? ARL_VECTOR(x)->values[offset]
                                                 : arl_atomic_item(x, offset);
}

ARL_INLINE ArlValue arl_fast_element(ArlValue x, double index, ArlValue builtin, ArlSite site) {
    ArlValue item = arl_near_element(x, arl_offset(index));
    return ARL_LIKELY(item) ? item : arl_element_slowly(x, ARL_DOUBLE(index), builtin, site);
}

ARL_INLINE ArlValue arl_fast_subset(ArlValue x, double index, ArlValue builtin, ArlSite site) {
    ArlValue item = arl_atomic_item(x, arl_offset(index));
    return ARL_LIKELY(item) ? item : arl_element_slowly(x, ARL_DOUBLE(index), builtin, site);
}

ARL_INLINE ArlValue arl_fast_nth(ArlValue x, double index, ArlValue builtin, ArlSite site) {
    ArlValue item = index >= 0 ? arl_near_element(x, arl_offset(index + 1)) : ARL_UNBOUND;
    return ARL_LIKELY(item) ? item : arl_element_slowly(x, ARL_DOUBLE(index), builtin, site);
}

// These are for an x that is known to be a scalar or a plain vector of one type, as is the item.

ARL_INLINE bool arl_has_item(ArlValue x, uint64_t offset) {
    return ARL_LIKELY(ARL_IS_OBJECT(x)) && ARL_LIKELY(offset < ARL_OBJECT(x)->length);
}

ARL_INLINE bool arl_owns_item(ArlValue x, uint64_t offset) {
    return arl_has_item(x, offset) && ARL_LIKELY(ARL_OBJECT(x)->flags & ARL_OWNED);
}

ARL_INLINE double arl_fast_double_element(ArlValue x, double index, ArlValue builtin,
                                          ArlSite site) {
    uint64_t offset = arl_offset(index);
    if (arl_has_item(x, offset)) {
        return ARL_VECTOR(x)->doubles[offset];
    }
    ArlValue item = arl_element_slowly(x, ARL_DOUBLE(index), builtin, site);
    return ARL_DOUBLE_OF(item);
}

ARL_INLINE ArlValue arl_fast_integer_element(ArlValue x, double index, ArlValue builtin,
                                             ArlSite site) {
    uint64_t offset = arl_offset(index);
    return arl_has_item(x, offset) ? ARL_INTEGER(ARL_VECTOR(x)->integers[offset])
                                   : arl_element_slowly(x, ARL_DOUBLE(index), builtin, site);
}

ARL_INLINE ArlValue arl_fast_logical_element(ArlValue x, double index, ArlValue builtin,
                                             ArlSite site) {
    uint64_t offset = arl_offset(index);
    return arl_has_item(x, offset) ? arl_logical_value(ARL_VECTOR(x)->integers[offset])
                                   : arl_element_slowly(x, ARL_DOUBLE(index), builtin, site);
}

ARL_INLINE ArlValue arl_fast_doubles_update(ArlValue x, double index, double item, ArlValue builtin,
                                            ArlSite site) {
    uint64_t offset = arl_offset(index);
    if (arl_owns_item(x, offset)) {
        ARL_VECTOR(x)->doubles[offset] = item;
        return x;
    }
    return arl_update_slowly(x, ARL_DOUBLE(index), ARL_DOUBLE(item), builtin, site);
}

ARL_INLINE ArlValue arl_store_int(ArlValue x, double index, ArlValue item, int32_t stored,
                                  ArlValue builtin, ArlSite site) {
    uint64_t offset = arl_offset(index);
    if (arl_owns_item(x, offset)) {
        ARL_VECTOR(x)->integers[offset] = stored;
        return x;
    }
    return arl_update_slowly(x, ARL_DOUBLE(index), item, builtin, site);
}

ARL_INLINE ArlValue arl_fast_integers_update(ArlValue x, double index, ArlValue item,
                                             ArlValue builtin, ArlSite site) {
    return arl_store_int(x, index, item, ARL_INTEGER_OF(item), builtin, site);
}

ARL_INLINE ArlValue arl_fast_logicals_update(ArlValue x, double index, ArlValue item,
                                             ArlValue builtin, ArlSite site) {
    return arl_store_int(x, index, item, item == ARL_NA ? ARL_NA_INT : item == ARL_TRUE, builtin,
                         site);
}

// These are for any x.

ARL_INLINE ArlValue arl_fast_double_update(ArlValue x, double index, double item, ArlValue builtin,
                                           ArlSite site) {
    uint64_t offset = arl_offset(index);
    if (ARL_LIKELY(ARL_IS_OWNED(x) && arl_reaches(x, ARL_TYPE_DOUBLE, offset))) {
        ARL_VECTOR(x)->doubles[offset] = item;
        return x;
    }
    return arl_update_slowly(x, ARL_DOUBLE(index), ARL_DOUBLE(item), builtin, site);
}

ARL_INLINE ArlValue arl_fast_update(ArlValue x, double index, ArlValue item, ArlValue builtin,
                                    ArlSite site) {
    uint64_t offset = arl_offset(index);
    if (ARL_LIKELY(ARL_IS_OWNED(x) && offset < ARL_OBJECT(x)->length)) {
        ArlVector *vector = ARL_VECTOR(x);
        if ((item == ARL_TRUE || item == ARL_FALSE) && vector->header.type == ARL_TYPE_LOGICAL) {
            vector->integers[offset] = item == ARL_TRUE;
            return x;
        }
        if (ARL_IS_DOUBLE(item) && vector->header.type == ARL_TYPE_DOUBLE) {
            vector->doubles[offset] = ARL_DOUBLE_OF(item);
            return x;
        }
        if (ARL_IS_INTEGER(item) && vector->header.type == ARL_TYPE_INTEGER) {
            vector->integers[offset] = ARL_INTEGER_OF(item);
            return x;
        }
    }
    return arl_update_slowly(x, ARL_DOUBLE(index), item, builtin, site);
}

#endif
