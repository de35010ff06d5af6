// R's identical, and a hash that agrees with it.
//
// The form of a list does not count, nor the order of attributes, nor the sign of a zero. Pairs,
// promises, environments and functions are identical only to themselves.

#include "core/condition.h"
#include "core/function.h"
#include "core/handle.h"
#include "core/list.h"
#include <math.h>
#include <string.h>

// Steps through a list of either form without allocating.
typedef struct {
    ArlValue rest;
    size_t index; // into `rest`, once that is an array
} Cursor;

// ARL_UNBOUND at the end.
static ArlValue next_element(Cursor *cursor) {
    ArlValue rest = cursor->rest;
    if (ARL_IS_CELL(rest)) {
        cursor->rest = ARL_CELL(rest)->cdr;
        return ARL_CELL(rest)->car;
    }
    if (rest == ARL_EMPTY || cursor->index == arl_size(ARL_VECTOR(rest))) {
        return ARL_UNBOUND;
    }
    return ARL_VECTOR(rest)->values[cursor->index++];
}

// The same word for doubles that are identical.
static ArlValue canonical(double number) {
    if (isnan(number)) {
        return arl_is_na_real(number) ? ARL_NA_REAL : arl_double(NAN);
    }
    return arl_double(number == 0 ? 0 : number);
}

static bool same_doubles(const double *a, const double *b, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (canonical(a[i]) != canonical(b[i])) {
            return false;
        }
    }
    return true;
}

static bool same_elements(ArlValue a, ArlValue b) {
    Cursor left = {a, 0};
    Cursor right = {b, 0};
    for (;;) {
        ArlValue x = next_element(&left);
        ArlValue y = next_element(&right);
        if (x == ARL_UNBOUND || y == ARL_UNBOUND) {
            return x == y;
        }
        if (!arl_identical(x, y)) {
            return false;
        }
    }
}

static bool same_items(const ArlVector *a, const ArlVector *b) {
    size_t length = arl_size(a);
    if (length != arl_size(b)) {
        return false;
    }
    switch (arl_vector_type(a)) {
    case ARL_TYPE_DOUBLE:
        return same_doubles(a->doubles, b->doubles, length);
    case ARL_TYPE_COMPLEX:
        return same_doubles(a->doubles, b->doubles, 2 * length);
    case ARL_TYPE_CHARACTER:
        return same_elements((ArlValue)a, (ArlValue)b);
    default:
        return length == 0 || memcmp(a->integers, b->integers, length * sizeof(int32_t)) == 0;
    }
}

static bool same_attributes(const ArlAttribute *a, const ArlAttribute *b) {
    if (a == b) {
        return true;
    }
    const ArlAttribute *uncounted = b;
    for (; a && uncounted; a = a->next, uncounted = uncounted->next) {
        if (!arl_identical(a->value, arl_find_attribute(b, a->name))) {
            return false;
        }
    }
    return !a && !uncounted;
}

static bool same_contents(ArlType type, ArlValue a, ArlValue b) {
    switch (type) {
    case ARL_TYPE_LIST:
    case ARL_TYPE_CALL:
        return same_elements(a, b);
    case ARL_TYPE_SYMBOL:
        return arl_symbol(a)->original == arl_symbol(b)->original;
    case ARL_TYPE_FUNCTION:
        return arl_function_identity(arl_undecorated(a)) ==
               arl_function_identity(arl_undecorated(b));
    case ARL_TYPE_HANDLE:
        return arl_handles_are_same(a, b);
    case ARL_TYPE_PAIR:
    case ARL_TYPE_ENVIRONMENT:
    case ARL_TYPE_PROMISE:
        return false;
    default:
        return (arl_is_vector_object(a) || arl_is_vector_object(b)) &&
               same_items(arl_view(a), arl_view(b));
    }
}

bool arl_identical(ArlValue a, ArlValue b) {
    if (a == b) {
        return true;
    }
    if (arl_is_double(a) && arl_is_double(b)) {
        return canonical(arl_double_of(a)) == canonical(arl_double_of(b));
    }
    if (arl_is_string(a) && arl_is_string(b)) {
        return arl_string_equal(a, b);
    }
    arl_check_stack();
    ArlType type = arl_type_of(a);
    return type == arl_type_of(b) && same_contents(type, a, b) &&
           same_attributes(arl_attributes(a), arl_attributes(b));
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word ^ word >> 32) * 0x9E3779B97F4A7C15UL;
    return hash ^ hash >> 32;
}

static uint64_t hash_list(ArlValue list) {
    arl_check_stack();
    uint64_t hash = ARL_TYPE_LIST;
    Cursor cursor = {list, 0};
    for (ArlValue element = next_element(&cursor); element; element = next_element(&cursor)) {
        hash = mix(hash, arl_hash(element));
    }
    return hash;
}

static uint64_t hash_atomic_vector(const ArlVector *vector) {
    uint64_t hash = arl_vector_type(vector);
    for (size_t i = 0; i < arl_size(vector); i++) {
        if (arl_vector_type(vector) == ARL_TYPE_COMPLEX) {
            hash = mix(hash, canonical(vector->complexes[i].real));
            hash = mix(hash, canonical(vector->complexes[i].imaginary));
        } else {
            hash = mix(hash, arl_hash(arl_item(vector, i)));
        }
    }
    return hash;
}

// Attributes are left out, which agrees with identical at the price of a rare collision.
uint64_t arl_hash(ArlValue v) {
    if (arl_is_double(v)) {
        return mix(0, canonical(arl_double_of(v)));
    }
    if (arl_is_string(v)) {
        return mix(0, arl_string_hash(v));
    }
    if (arl_is_symbol(v)) {
        return mix(ARL_TYPE_SYMBOL, arl_string_hash(arl_symbol(v)->name));
    }
    if (arl_is_list(v)) {
        return hash_list(v);
    }
    if (arl_is_vector_object(v)) {
        return hash_atomic_vector(ARL_VECTOR(v));
    }
    return mix(0,
               arl_is_handle(v) ? arl_handle_hash(v) : arl_function_identity(arl_undecorated(v)));
}
