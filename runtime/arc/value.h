// Arc's values for handwritten code. arl/arc.h draws the layout.

#ifndef ARL_ARC_VALUE_H
#define ARL_ARC_VALUE_H

#include "arl/arc.h"
#include "core/condition.h"
#include "core/heap.h"

static inline ArlValue arl_arc_bool(bool test) {
    return test ? ARC_T : ARC_NIL;
}
// Safe on an argument left out.
static inline bool arl_arc_has_type(ArlValue v, ArcType type) {
    return v != ARL_UNBOUND && ARL_HAS_TYPE(v, type);
}

static inline bool arl_arc_is_cons(ArlValue v) {
    return ARC_IS_CONS(v);
}
static inline ArlValue arl_arc_cons(ArlValue car, ArlValue cdr) {
    return arl_arc_fast_cons(car, cdr);
}
// Of a cons or nil; anything else is the error of the primitive.
static inline ArlValue arl_arc_car(ArlValue v) {
    return ARC_CAR(v, NULL);
}
static inline ArlValue arl_arc_cdr(ArlValue v) {
    return ARC_CDR(v, NULL);
}
// It stops at the first tail that is no cons.
#define ARC_EACH_TAIL(tail, list) \
    for (ArlValue tail = (list); ARC_IS_CONS(tail); (tail) = ARL_CELL(tail)->cdr)

// Builds a list from first to last. A zeroed one is empty.
typedef struct {
    ArlValue first;
    ArlCell *last;
} ArcListBuilder;

// `cons` is fresh, and has nil for its cdr.
static inline void arl_arc_link(ArcListBuilder *builder, ArlValue cons) {
    *(builder->last ? &builder->last->cdr : &builder->first) = cons;
    builder->last = ARL_CELL(cons);
}
static inline void arl_arc_append(ArcListBuilder *builder, ArlValue item) {
    arl_arc_link(builder, arl_arc_cons(item, ARC_NIL));
}
static inline ArlValue arl_arc_finish(const ArcListBuilder *builder, ArlValue tail) {
    if (builder->last) {
        builder->last->cdr = tail;
    }
    return builder->last ? builder->first : tail;
}
static inline ArlValue arl_arc_list_of(size_t count, const ArlValue *items) {
    ArlValue list = ARC_NIL;
    while (count > 0) {
        list = arl_arc_cons(items[--count], list);
    }
    return list;
}
#define ARC_LIST(...) \
    arl_arc_list_of(sizeof((ArlValue[]){__VA_ARGS__}) / sizeof(ArlValue), (ArlValue[]){__VA_ARGS__})

// Symbols, nil and t among them. A name is an Arl string, and may hold zero bytes.
static inline bool arl_arc_is_symbol(ArlValue v) {
    return v == ARC_NIL || v == ARC_T || arl_is_symbol(v);
}
ArlValue arl_arc_intern(ArlValue name);
ArlValue arl_arc_symbol_name(ArlValue symbol);

// The header has its length.
typedef struct {
    ArlObject header;
    uint32_t codes[];
} ArcString;

static inline bool arl_arc_is_string(ArlValue v) {
    return arl_arc_has_type(v, ARC_TYPE_STRING);
}
// A string whose code points the caller fills in.
ArcString *arl_arc_new_string(size_t length);
// A byte that is not UTF-8 becomes U+FFFD.
ArlValue arl_arc_string(const char *bytes, size_t length);
// In UTF-8, as an Arl string.
ArlValue arl_arc_string_bytes(ArlValue string);
void arl_arc_add_utf8(ArlBuffer *buffer, uint32_t code);
// The character at a cursor before `end`. It moves past that, or past a byte that starts none.
uint32_t arl_arc_next_code(const char **cursor, const char *end);

typedef struct {
    ArlObject header;
    ArlValue type;
    ArlValue rep;
} ArcTagged;

ArlValue arl_arc_annotate(ArlValue type, ArlValue rep);
static inline bool arl_arc_is_macro(ArlValue v) {
    return arl_arc_has_type(v, ARC_TYPE_TAGGED) && ((ArcTagged *)v)->type == ARL_SYMBOL("mac");
}

// Tables. A lookup gives nil for an absent key, and storing nil removes one.
ArlValue arl_arc_new_table(void);
ArlValue arl_arc_table_get(ArlValue table, ArlValue key);
void arl_arc_table_set(ArlValue table, ArlValue key, ArlValue value);
size_t arl_arc_table_size(ArlValue table);
// The next entry from `*position`, which starts at 0; false after the last.
bool arl_arc_table_next(ArlValue table, size_t *position, ArlValue *key, ArlValue *value);

// A list, a string or a table as a function. Any other value is an error.
ArlValue arl_arc_call_data(ArlValue data, int count, const ArlValue *arguments);

// The primitives + < and > on two values of any kind.
ArlValue arl_arc_plus(ArlValue a, ArlValue b);
bool arl_arc_is_less(ArlValue a, ArlValue b);
bool arl_arc_is_greater(ArlValue a, ArlValue b);

// As write prints it, or without `is_readable` as disp does.
void arl_arc_print(ArlBuffer *text, ArlValue v, bool is_readable);
// As write prints it, but cut short if it is long: for messages.
const char *arl_arc_describe(ArlValue v);

#endif
