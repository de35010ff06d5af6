// The fast paths for allocation, lists and tests of type. Only arl/inline.h includes this.

#ifndef ARL_FAST_LISTS_H
#define ARL_FAST_LISTS_H

ARL_INLINE ArlValue arl_fast_box(ArlValue content) {
    ArlValue *box = ARL_TAKE(1);
    box[0] = content;
    box[1] = ARL_UNBOUND;
    return (ArlValue)box;
}

ARL_INLINE ArlValue arl_fast_closure(ArlProcedure *procedure, ArlCode code, int arity, int count) {
    size_t size = sizeof(ArlFunction) + (size_t)count * sizeof(ArlValue);
    int granules = (int)((size + ARL_GRANULE - 1) / ARL_GRANULE);
    ArlFunction *closure = granules < ARL_SIZE_CLASSES ? ARL_TAKE(granules) : arl_alloc(size);
    *closure =
        (ArlFunction){{ARL_TYPE_FUNCTION, (uint8_t)arity, 0, (uint32_t)count}, code, procedure};
    // The last word may be padding, where a stale pointer would keep garbage alive.
    if (count % 2 == 0) {
        ARL_CAPTURED(closure)[count] = ARL_UNBOUND;
    }
    return (ArlValue)closure;
}

ARL_INLINE ArlValue arl_fast_record(ArlValue model, int count) {
    size_t size = sizeof(ArlVector) + (size_t)count * sizeof(ArlValue);
    int granules = (int)((size + ARL_GRANULE - 1) / ARL_GRANULE);
    ArlVector *record = granules < ARL_SIZE_CLASSES ? ARL_TAKE(granules) : arl_alloc(size);
    *record = (ArlVector){.header = {.type = ARL_TYPE_LIST, .length = (uint32_t)count},
                          .attributes = ARL_VECTOR(model)->attributes,
                          .values = ARL_FIELDS(record)};
    if (count % 2 == 1) {
        ARL_FIELDS(record)[count] = ARL_UNBOUND;
    }
    return (ArlValue)record;
}

ARL_INLINE ArlValue arl_fast_cons(ArlValue item, ArlValue tail) {
    if (ARL_UNLIKELY(!ARL_IS_CELL_OF(tail, ARL_LIST_CELL) && tail != ARL_EMPTY)) {
        return arl_cons(item, tail);
    }
    ArlCell *cell = ARL_TAKE(1);
    *cell = (ArlCell){item, tail};
    return (ArlValue)cell + ARL_LIST_CELL;
}

// The cells of a short list are one block, each pointing to the next.
#define ARL_LINK(cells, index, item) \
    ((cells)[index] = (ArlCell){item, (ArlValue)((cells) + (index) + 1) + ARL_LIST_CELL})

ARL_INLINE ArlValue arl_fast_list1(ArlValue a) {
    return arl_fast_cons(a, ARL_EMPTY);
}

ARL_INLINE ArlValue arl_fast_list2(ArlValue a, ArlValue b) {
    ArlCell *cells = ARL_TAKE(2);
    ARL_LINK(cells, 0, a);
    cells[1] = (ArlCell){b, ARL_EMPTY};
    return (ArlValue)cells + ARL_LIST_CELL;
}

ARL_INLINE ArlValue arl_fast_list3(ArlValue a, ArlValue b, ArlValue c) {
    ArlCell *cells = ARL_TAKE(3);
    ARL_LINK(cells, 0, a);
    ARL_LINK(cells, 1, b);
    cells[2] = (ArlCell){c, ARL_EMPTY};
    return (ArlValue)cells + ARL_LIST_CELL;
}

ARL_INLINE ArlValue arl_fast_list4(ArlValue a, ArlValue b, ArlValue c, ArlValue d) {
    ArlCell *cells = ARL_TAKE(4);
    ARL_LINK(cells, 0, a);
    ARL_LINK(cells, 1, b);
    ARL_LINK(cells, 2, c);
    cells[3] = (ArlCell){d, ARL_EMPTY};
    return (ArlValue)cells + ARL_LIST_CELL;
}

ARL_INLINE ArlValue arl_fast_list_add(ArlValue last, ArlValue item) {
    ArlValue cell = arl_fast_list1(item);
    ARL_CELL(last)->cdr = cell;
    return cell;
}

ARL_QUERY ArlValue arl_tail_slowly(ArlValue v, int steps);
ARL_QUERY ArlValue arl_item_slowly(ArlValue v, int steps);

// The cell so many steps along a chain, or null. The tail of a list is never a double, so its low
// bit tells whether it is a cell.
ARL_INLINE const ArlCell *arl_cell_at(ArlValue v, uint64_t steps) {
    if (ARL_UNLIKELY(!ARL_IS_CHAIN(v))) {
        return 0;
    }
#pragma GCC unroll 4
    for (uint64_t i = 0; i < steps; i++) {
        v = ARL_CELL(v)->cdr;
        if (ARL_UNLIKELY(!(v & 1))) {
            return 0;
        }
    }
    ARL_ASSUME(ARL_CELL(v));
    return ARL_CELL(v);
}

ARL_INLINE ArlValue arl_fast_tail(ArlValue v, int steps) {
    const ArlCell *cell = arl_cell_at(v, (uint64_t)steps - 1);
    return cell ? cell->cdr : arl_tail_slowly(v, steps);
}

ARL_INLINE ArlValue arl_fast_item(ArlValue v, int steps) {
    const ArlCell *cell = arl_cell_at(v, (uint64_t)steps);
    return cell ? cell->car : arl_item_slowly(v, steps);
}

ARL_INLINE int arl_fast_identical(ArlValue a, ArlValue b) {
    if (a == b) {
        return 1;
    }
    if (ARL_LIKELY(ARL_IS_SYMBOL(a))) {
        return ARL_IS_SYMBOL(b) && ARL_ORIGINAL(a) == ARL_ORIGINAL(b);
    }
    return arl_identical(a, b);
}

ARL_INLINE int arl_fast_is_number(ArlValue v) {
    if (v >= ARL_INTEGER_TAG) {
        return ARL_IS_DOUBLE(v) || ARL_IS_INTEGER(v);
    }
    return ARL_IS_OBJECT(v) && ARL_UNLIKELY(ARL_OBJECT(v)->type <= ARL_TYPE_COMPLEX) &&
           arl_object_is_number(v);
}

ARL_INLINE int arl_fast_is_list(ArlValue v) {
    if (ARL_IS_CELL(v)) {
        return !ARL_IS_CELL_OF(v, ARL_PAIR_CELL);
    }
    return v == ARL_EMPTY || ARL_HAS_TYPE(v, ARL_TYPE_LIST) || ARL_HAS_TYPE(v, ARL_TYPE_CALL);
}

ARL_INLINE int arl_fast_is_string(ArlValue v) {
    return ARL_HAS_TYPE(v, ARL_TYPE_STRING) || ARL_HAS_TYPE(v, ARL_TYPE_CHARACTER);
}

ARL_INLINE bool arl_is_plain_vector(ArlValue v) {
    return ARL_IS_OBJECT(v) && ARL_OBJECT(v)->type <= ARL_TYPE_CALL && !ARL_VECTOR(v)->attributes;
}

ARL_INLINE ArlValue arl_fast_length(ArlValue v, ArlValue builtin, ArlSite site) {
    if (ARL_LIKELY(arl_is_plain_vector(v))) {
        ARL_ASSUME(ARL_OBJECT(v)->length <= INT32_MAX);
        return ARL_INTEGER(ARL_OBJECT(v)->length);
    }
    return ARL_IS_CHAIN(v) ? ARL_INTEGER(arl_list_length(v)) : ARL_FALL_BACK(builtin, site, 1, v);
}

#endif
