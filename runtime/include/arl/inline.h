// The fast paths that arl/code.h declares. Each handles plain operands, and leaves the rest to the
// builtin that it stands for.

#ifndef ARL_INLINE_H
#define ARL_INLINE_H

#include "arl/code.h"
#include <stdbool.h>

void *arl_alloc(size_t size);
ArlValue arl_invoke(const ArlFunction *builtin, const ArlValue *arguments, int named_count,
                    int dot_count, const ArlValue *dot_names);
ARL_QUERY bool arl_identical(ArlValue a, ArlValue b);
ARL_QUERY size_t arl_list_length(ArlValue list);
ARL_QUERY bool arl_object_is_number(ArlValue v);

// __builtin_frame_address would cost every function a frame pointer.
ARL_INLINE char *arl_stack_pointer(void) {
    char *pointer;
#if defined(__x86_64__)
    __asm__("mov %%rsp, %0" : "=r"(pointer));
#elif defined(__aarch64__)
    __asm__("mov %0, sp" : "=r"(pointer));
#else
    pointer = __builtin_frame_address(0);
#endif
    return pointer;
}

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

// The result of a builtin on operands that no fast path takes.
#define ARL_FALL_BACK(builtin, site, count, ...) \
    (ARL_AT_OR_STAY(site), arl_call_settled(builtin, count, __VA_ARGS__))

ARL_INLINE ArlValue arl_fast_length(ArlValue v, ArlValue builtin, ArlSite site) {
    if (ARL_LIKELY(arl_is_plain_vector(v))) {
        ARL_ASSUME(ARL_OBJECT(v)->length <= INT32_MAX);
        return ARL_INTEGER(ARL_OBJECT(v)->length);
    }
    return ARL_IS_CHAIN(v) ? ARL_INTEGER(arl_list_length(v)) : ARL_FALL_BACK(builtin, site, 1, v);
}

// Cut toward zero; INT64_MIN for NaN and for what does not fit.
ARL_INLINE int64_t arl_truncate(double number) {
#if defined(__x86_64__)
    int64_t whole;
    __asm__("cvttsd2si %1, %0" : "=r"(whole) : "x"(number));
    return whole;
#else
    return number > -0x1p63 && number < 0x1p63 ? (int64_t)number : INT64_MIN;
#endif
}

// Whether a and b are whole, with 0 <= a and 0 < b, and small enough to be exact.
ARL_INLINE bool arl_divides_as_integers(double a, double b, uint64_t *dividend, uint64_t *divisor) {
    *dividend = (uint64_t)arl_truncate(a);
    if (__builtin_constant_p(b)) {
        *divisor = b >= 1 && b < 0x1p53 ? (uint64_t)b : 0;
    } else {
        *divisor = (uint64_t)arl_truncate(b);
    }
    return ARL_LIKELY((*dividend | (*divisor - 1)) < (1UL << 53) &&
                      ARL_UNORDERED_OR_EQUAL((double)(int64_t)*dividend, a) &&
                      ARL_UNORDERED_OR_EQUAL((double)(int64_t)*divisor, b));
}

ARL_INLINE double arl_fast_modulo(double a, double b) {
    uint64_t dividend;
    uint64_t divisor;
    if (arl_divides_as_integers(a, b, &dividend, &divisor)) {
        return (double)(int64_t)(dividend % divisor);
    }
    return arl_modulo_doubles(a, b);
}

ARL_INLINE double arl_fast_floor_divide(double a, double b) {
    uint64_t dividend;
    uint64_t divisor;
    if (arl_divides_as_integers(a, b, &dividend, &divisor)) {
        uint64_t quotient = dividend / divisor;
        return (double)(int64_t)quotient;
    }
    return arl_floor_divide_doubles(a, b);
}

ARL_INLINE double arl_fast_power(double a, double b) {
    return b == 2 ? a * a : arl_power_doubles(a, b);
}

ARL_INLINE double arl_fast_sqrt(double a, ArlValue builtin, ArlSite site) {
    if (ARL_LIKELY(a >= 0)) {
        return __builtin_sqrt(a);
    }
    ArlValue root = ARL_FALL_BACK(builtin, site, 1, ARL_DOUBLE(a));
    return ARL_DOUBLE_OF(root);
}

ARL_INLINE double arl_fast_abs(double a) {
    return __builtin_fabs(a);
}

ARL_INLINE double arl_fast_floor(double a) {
    return __builtin_floor(a);
}

ARL_INLINE double arl_fast_ceiling(double a) {
    return __builtin_ceil(a);
}

ARL_INLINE double arl_fast_min(double a, double b, ArlValue builtin) {
    if (ARL_LIKELY(!__builtin_isunordered(a, b))) {
        return b < a ? b : a;
    }
    ArlValue missing = arl_call_settled(builtin, 2, ARL_DOUBLE(a), ARL_DOUBLE(b));
    return ARL_DOUBLE_OF(missing);
}

ARL_INLINE double arl_fast_max(double a, double b, ArlValue builtin) {
    return b > a ? b : a >= b ? a : arl_fast_min(a, b, builtin);
}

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
