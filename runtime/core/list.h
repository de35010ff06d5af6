// Lists, calls and pairs, in either form.

#ifndef ARL_CORE_LIST_H
#define ARL_CORE_LIST_H

#include "core/vector.h"

// The builtins, for any operands. They are O(1), except cons onto a list with names.
ArlValue arl_car(ArlValue v);
ArlValue arl_cdr(ArlValue v);
ArlValue arl_cons(ArlValue item, ArlValue tail);

// A list or a call, as list? has it; not #nil.
bool arl_is_list(ArlValue v);
bool arl_is_call(ArlValue v);
static inline bool arl_is_pair(ArlValue v) {
    return ARL_IS_CELL_OF(v, ARL_PAIR_CELL);
}
// #nil or a list of no elements.
bool arl_is_null(ArlValue v);

ArlValue arl_list_of(size_t count, const ArlValue *items);
// `names` holds a string or ARL_UNBOUND for each item, or is null.
ArlValue arl_named_list_of(size_t count, const ArlValue *items, const ArlValue *names);
#define ARL_LIST(...) \
    arl_list_of(sizeof((ArlValue[]){__VA_ARGS__}) / sizeof(ArlValue), (ArlValue[]){__VA_ARGS__})

// The element of a list or call at a position from 0, or ARL_UNBOUND past the end. Amortised O(1):
// a long chain's tail is replaced by an equal array, in a store with room in front for later cells.
ArlValue arl_list_ref(ArlValue list, size_t index);
size_t arl_list_length(ArlValue list);
// Two plain lists joined; amortised O(length of back).
ArlValue arl_list_append(ArlValue front, ArlValue back);
// The builtin _as-list: the elements of any sequence, keeping names.
ArlValue arl_as_list(ArlValue v);
// A list that is not empty as a call, keeping names.
ArlValue arl_as_call(ArlValue list);

// Builds a chain from first to last. A zeroed builder is empty. Nothing may be added once the list
// has been measured or indexed, which can replace its cells.
typedef struct {
    ArlValue first;
    ArlCell *last;
} ArlListBuilder;

void arl_list_add(ArlListBuilder *builder, ArlValue item);
ArlValue arl_list_finish(const ArlListBuilder *builder);

// Runs the next statement with `rest` at each tail of a list or call that is not empty.
#define ARL_EACH_TAIL(rest, list) \
    for (ArlValue rest = (list); !arl_is_null(rest); rest = arl_cdr(rest))

#endif
