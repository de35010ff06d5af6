// Scalars, strings and symbols, and what can be asked of any value. arl/value.h draws the layout.

#ifndef ARL_CORE_VALUE_H
#define ARL_CORE_VALUE_H

#include "arl/value.h"
#include <stdbool.h>

static inline bool arl_is_double(ArlValue v) {
    return ARL_IS_DOUBLE(v);
}
static inline ArlValue arl_double(double number) {
    return ARL_DOUBLE(number);
}
static inline double arl_double_of(ArlValue v) {
    return ARL_DOUBLE_OF(v);
}
static inline double arl_na_real(void) {
    return arl_double_of(ARL_NA_REAL);
}
// True of NA, and not of any other NaN.
static inline bool arl_is_na_real(double number) {
    return __builtin_isnan(number) && (uint32_t)arl_double(number) == (uint32_t)ARL_NA_REAL;
}

static inline bool arl_is_integer(ArlValue v) {
    return ARL_IS_INTEGER(v);
}
static inline ArlValue arl_integer(int32_t number) {
    return ARL_INTEGER(number);
}
static inline int32_t arl_integer_of(ArlValue v) {
    return ARL_INTEGER_OF(v);
}

static inline ArlValue arl_bool(bool test) {
    return ARL_BOOL(test);
}
static inline bool arl_is_logical(ArlValue v) {
    return v == ARL_TRUE || v == ARL_FALSE || v == ARL_NA;
}
// To and from an item of a logical vector.
static inline ArlValue arl_logical(int32_t item) {
    return item == ARL_NA_INT ? ARL_NA : arl_bool(item != 0);
}
static inline int32_t arl_logical_of(ArlValue v) {
    return v == ARL_NA ? ARL_NA_INT : v == ARL_TRUE;
}

// Unlike the macro, this takes ARL_UNBOUND, so any test of type is safe on an argument left out.
static inline bool arl_has_type(ArlValue v, ArlType type) {
    return v != ARL_UNBOUND && ARL_HAS_TYPE(v, type);
}

// The type that a program sees, whatever the form of the value.
ArlType arl_type_of(ArlValue v);
// As R's typeof: "double", "language", "closure"; a pair or a promise is an "environment".
const char *arl_type_name(ArlType type);
// For messages: "a list of 3", "the string \"abc\"", "a function".
const char *arl_describe(ArlValue v);
// The test of `if`.
bool arl_is_truthy(ArlValue v);
// R's length, without S3 dispatch. Amortised O(1) for a list of either form.
size_t arl_length(ArlValue v);
// R's identical, and a hash that agrees with it.
bool arl_identical(ArlValue a, ArlValue b);
uint64_t arl_hash(ArlValue v);

// Strings. NA_character_ is one particular string object, whose text is "NA".
ArlValue arl_na_string(void);
ArlValue arl_string(const char *text);
ArlValue arl_string_n(const char *bytes, size_t length);
// A string whose bytes the caller fills in.
ArlString *arl_new_string(size_t length);
static inline bool arl_is_string(ArlValue v) {
    return arl_has_type(v, ARL_TYPE_STRING);
}
static inline const char *arl_text(ArlValue string) {
    return ((const ArlString *)string)->bytes;
}
static inline size_t arl_text_length(ArlValue string) {
    return ARL_OBJECT(string)->length;
}
uint32_t arl_string_hash(ArlValue string);
// NA equals only NA.
bool arl_string_equal(ArlValue a, ArlValue b);

// Symbols are interned, except the stand-ins that hygiene makes. A stand-in has the name of its
// original, and means that name in the environment `home`.
typedef struct {
    ArlObject header;
    ArlValue name;     // a string
    ArlValue original; // the interned symbol of this name, which may be this one
    ArlEnv *home;      // null for an interned symbol
} ArlSymbol;

ArlValue arl_intern(const char *name);
ArlValue arl_intern_string(ArlValue name);
ArlValue arl_new_stand_in(ArlValue symbol, ArlEnv *home);
static inline bool arl_is_symbol(ArlValue v) {
    return arl_has_type(v, ARL_TYPE_SYMBOL);
}
static inline ArlSymbol *arl_symbol(ArlValue v) {
    return (ArlSymbol *)v;
}
static inline const char *arl_symbol_text(ArlValue v) {
    return arl_text(arl_symbol(v)->name);
}
// Whether v is a symbol, or a stand-in, of this name.
bool arl_is_named(ArlValue v, const char *name);

// The symbol for a string literal, interned once.
#define ARL_SYMBOL(name)                                  \
    __extension__({                                       \
        static ArlValue symbol_;                          \
        symbol_ ? symbol_ : (symbol_ = arl_intern(name)); \
    })

// A keyword is a character vector of length 1 with the class "arl_keyword".
ArlValue arl_keyword(ArlValue name);
bool arl_is_keyword(ArlValue v);
ArlValue arl_keyword_name(ArlValue keyword);

#endif
