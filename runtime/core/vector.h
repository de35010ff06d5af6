// Vectors and attributes. A function reads any vector, scalar, list or call through arl_view,
// builds its result in a new vector, and returns arl_finish of that.

#ifndef ARL_CORE_VECTOR_H
#define ARL_CORE_VECTOR_H

#include "core/value.h"

enum { ARL_MAX_LENGTH = 2147483647 };

// An immutable list of attributes, in the order that they were first set.
struct ArlAttribute {
    ArlValue name; // a symbol
    ArlValue value;
    const ArlAttribute *next;
};

// Filled with zeros, "" or #nil. A length past ARL_MAX_LENGTH is an error.
ArlVector *arl_new_vector(ArlType type, size_t length);
// The same, for a caller that sets every item.
ArlVector *arl_new_unset_vector(ArlType type, size_t length);
// The normal form of a vector.
ArlValue arl_finish(const ArlVector *vector);
// Whether v is an ArlVector, and so not a scalar or a chain of cells.
static inline bool arl_is_vector_object(ArlValue v) {
    return ARL_IS_OBJECT(v) && v != ARL_UNBOUND && ARL_OBJECT(v)->type <= ARL_TYPE_CALL;
}
// arl_finish for any value, or for the result of a function.
static inline ArlValue arl_normal_form(ArlValue v) {
    return arl_is_vector_object(v) && ARL_OBJECT(v)->length <= 1 ? arl_finish(ARL_VECTOR(v)) : v;
}
// Whether arl_view takes v: #nil, an atomic vector or scalar, a list or a call.
bool arl_is_viewable(ArlValue v);
// v as a vector, not to be changed. #nil is an empty one of ARL_TYPE_NULL. Others are an error.
const ArlVector *arl_view(ArlValue v);
// A copy of the items and attributes that the caller may change.
ArlVector *arl_copy_vector(const ArlVector *vector);
// Some items, sharing the store, without attributes. O(1).
ArlVector *arl_slice(const ArlVector *vector, size_t start, size_t length);
// The items, without attributes, and `extra` more after them for the caller to fill. It claims the
// room at the end of the store if no other vector has, so repeated use is amortised O(extra).
ArlVector *arl_extend(const ArlVector *vector, size_t extra);

static inline size_t arl_size(const ArlVector *vector) {
    return vector->header.length;
}
static inline ArlType arl_vector_type(const ArlVector *vector) {
    return (ArlType)vector->header.type;
}
static inline bool arl_is_atomic_type(ArlType type) {
    return type >= ARL_TYPE_LOGICAL && type <= ARL_TYPE_CHARACTER;
}
size_t arl_item_size(ArlType type);

// One item, counted from 0, as a value. A value to store has the type of the vector.
ArlValue arl_item(const ArlVector *vector, size_t index);
void arl_set_item(ArlVector *vector, size_t index, ArlValue item);
// Between vectors of one type.
void arl_copy_item(ArlVector *to, size_t to_index, const ArlVector *from, size_t from_index);
// NA in an atomic vector, #nil in a list.
void arl_set_na(ArlVector *vector, size_t index);
// NaN counts, and so does a list's element that is a single NA.
bool arl_item_is_na(const ArlVector *vector, size_t index);

ArlValue arl_complex(ArlComplex number);
ArlValue arl_strings(size_t count, const char *const *texts);

// Gives up a variable's ownership of a vector. Every read by name of a binding does this.
static inline ArlValue arl_share(ArlValue v) {
    if (v != ARL_UNBOUND && ARL_IS_OBJECT(v) && (ARL_OBJECT(v)->flags & (ARL_OWNED | ARL_LENT))) {
        ARL_OBJECT(v)->flags &= (uint16_t) ~(ARL_OWNED | ARL_LENT);
    }
    return v;
}

// Attributes are stored as given, with none of R's checks. An absent one is #nil, and setting #nil
// removes one. Vectors, lists, calls and functions are copied in O(1); environments change in
// place.
const ArlAttribute *arl_attributes(ArlValue v);
ArlValue arl_with_attributes(ArlValue v, const ArlAttribute *attributes);
ArlValue arl_attribute(ArlValue v, ArlValue name);
ArlValue arl_with_attribute(ArlValue v, ArlValue name, ArlValue value);
ArlValue arl_find_attribute(const ArlAttribute *attributes, ArlValue name);
void arl_set_attribute(ArlVector *fresh, ArlValue name, ArlValue value);

// The names of a vector, or #nil. Those of an array of one dimension are in its dimnames.
ArlValue arl_stored_names(const ArlVector *vector);
// The same as a character vector, or null.
const ArlVector *arl_names(const ArlVector *vector);
void arl_set_names(ArlVector *fresh, const ArlVector *names_or_null);
// R's class: the attribute, or else the implicit class.
ArlValue arl_class(ArlValue v);
// Whether the class attribute holds this name.
bool arl_inherits(ArlValue v, const char *class_name);

#endif
