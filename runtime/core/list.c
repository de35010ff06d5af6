// Making lists and taking them apart. chain.c measures and indexes them.

#include "core/list.h"
#include "core/heap.h"
#include "core/store.h"
#include <string.h>

enum {
    LONGEST_BLOCK = ARL_SIZE_CLASSES - 1, // of cells that are allocated together
    LONGEST_COPIED_TAIL = 4               // up to here, cells cost less than the slices to come
};

static bool is_array(ArlValue v) {
    return arl_has_type(v, ARL_TYPE_LIST) || arl_has_type(v, ARL_TYPE_CALL);
}

bool arl_is_list(ArlValue v) {
    return ARL_IS_CELL(v) ? !arl_is_pair(v) : v == ARL_EMPTY || is_array(v);
}

bool arl_is_call(ArlValue v) {
    return ARL_IS_CELL_OF(v, ARL_CALL_CELL) || arl_has_type(v, ARL_TYPE_CALL);
}

bool arl_is_null(ArlValue v) {
    return v == ARL_NIL || v == ARL_EMPTY || (is_array(v) && arl_size(ARL_VECTOR(v)) == 0);
}

static ArlValue new_cell(ArlValue kind, ArlValue car, ArlValue cdr) {
    ArlCell *cell = arl_alloc_granules(1);
    *cell = (ArlCell){car, cdr};
    return (ArlValue)cell | kind;
}

// The same cell, still located if it was, as another kind.
static ArlValue retagged(ArlValue cell, ArlValue kind) {
    return (cell & ~(ArlValue)7) | kind;
}

// From 1 to LONGEST_BLOCK cells in front of a tail.
static ArlValue new_block(size_t count, const ArlValue *items, ArlValue tail) {
    ArlCell *cells = arl_alloc_granules((int)count);
    for (size_t i = 0; i < count; i++) {
        cells[i] = (ArlCell){items[i], (ArlValue)&cells[i + 1] | ARL_LIST_CELL};
    }
    cells[count - 1].cdr = tail;
    return (ArlValue)cells | ARL_LIST_CELL;
}

static ArlVector *new_array(size_t count, const ArlValue *items) {
    ArlVector *array = arl_new_unfilled_vector(ARL_TYPE_LIST, count, 0, 0);
    memcpy(array->values, items, count * sizeof(ArlValue));
    return array;
}

ArlValue arl_list_of(size_t count, const ArlValue *items) {
    if (count == 0) {
        return ARL_EMPTY;
    }
    return count <= LONGEST_BLOCK ? new_block(count, items, ARL_EMPTY)
                                  : (ArlValue)new_array(count, items);
}

ArlValue arl_named_list_of(size_t count, const ArlValue *items, const ArlValue *names) {
    ArlVector *labels = NULL;
    for (size_t i = 0; names && i < count; i++) {
        if (names[i] != ARL_UNBOUND) {
            labels = labels ? labels : arl_new_vector(ARL_TYPE_CHARACTER, count);
            labels->values[i] = names[i];
        }
    }
    if (!labels) {
        return arl_list_of(count, items);
    }
    ArlVector *array = new_array(count, items);
    arl_set_names(array, labels);
    return (ArlValue)array;
}

// The elements of an array from `start` on, as a list with their names and no other attribute.
static ArlValue list_from(const ArlVector *array, size_t start) {
    if (start >= arl_size(array)) {
        return ARL_EMPTY;
    }
    size_t length = arl_size(array) - start;
    const ArlVector *names = arl_names(array);
    if (!names && length <= LONGEST_COPIED_TAIL) {
        return new_block(length, array->values + start, ARL_EMPTY);
    }
    ArlVector *list = arl_slice(array, start, length);
    list->header.type = ARL_TYPE_LIST;
    if (names) {
        arl_set_names(list, arl_slice(names, start, length));
    }
    return (ArlValue)list;
}

ArlValue arl_car(ArlValue v) {
    if (ARL_IS_CELL(v)) {
        return ARL_CELL(v)->car;
    }
    return is_array(v) && arl_size(ARL_VECTOR(v)) > 0 ? ARL_VECTOR(v)->values[0] : ARL_NIL;
}

ArlValue arl_cdr(ArlValue v) {
    if (ARL_IS_CELL(v)) {
        return ARL_CELL(v)->cdr;
    }
    return is_array(v) ? list_from(ARL_VECTOR(v), 1) : ARL_EMPTY;
}

static ArlVector *copy_behind(ArlValue first, const ArlVector *rest) {
    ArlVector *copy = arl_new_unfilled_vector(arl_vector_type(rest), arl_size(rest) + 1, 0, 0);
    copy->values[0] = first;
    memcpy(copy->values + 1, rest->values, arl_size(rest) * sizeof(ArlValue));
    return copy;
}

static ArlValue cons_onto_array(ArlValue item, const ArlVector *array) {
    bool is_call = arl_vector_type(array) == ARL_TYPE_CALL;
    if (!is_call && !array->attributes) {
        return new_cell(ARL_LIST_CELL, item, arl_finish(array));
    }
    const ArlVector *names = arl_names(array);
    if (!names || arl_size(array) == 0) {
        return new_cell(is_call ? ARL_CALL_CELL : ARL_LIST_CELL, item, list_from(array, 0));
    }
    ArlVector *longer = copy_behind(item, array);
    arl_set_names(longer, copy_behind(arl_string(""), names));
    return (ArlValue)longer;
}

ArlValue arl_cons(ArlValue item, ArlValue tail) {
    if (ARL_IS_CELL_OF(tail, ARL_LIST_CELL) || tail == ARL_EMPTY) {
        return new_cell(ARL_LIST_CELL, item, tail);
    }
    if (ARL_IS_CELL_OF(tail, ARL_CALL_CELL)) {
        return new_cell(ARL_CALL_CELL, item, retagged(tail, ARL_LIST_CELL));
    }
    if (is_array(tail)) {
        return cons_onto_array(item, ARL_VECTOR(tail));
    }
    return new_cell(ARL_PAIR_CELL, item, tail);
}

// Takes at most `count` steps.
static bool has_at_least(ArlValue list, size_t count) {
    for (; count > 0 && ARL_IS_CELL(list); list = ARL_CELL(list)->cdr) {
        count--;
    }
    return count == 0 || (list != ARL_EMPTY && arl_size(ARL_VECTOR(list)) >= count);
}

static ArlValue cons_all(const ArlVector *front, ArlValue back) {
    for (size_t left = arl_size(front); left > 0;) {
        size_t count = left < LONGEST_BLOCK ? left : LONGEST_BLOCK;
        left -= count;
        back = new_block(count, front->values + left, back);
    }
    return back;
}

// Whichever list is shorter is copied.
ArlValue arl_list_append(ArlValue front, ArlValue back) {
    front = arl_as_list(front);
    back = arl_as_list(back);
    if (arl_is_null(front) || arl_is_null(back)) {
        return arl_is_null(front) ? back : front;
    }
    const ArlVector *head = arl_view(front);
    if (arl_size(head) <= LONGEST_COPIED_TAIL || has_at_least(back, arl_size(head))) {
        return cons_all(head, arl_with_attributes(back, NULL));
    }
    const ArlVector *tail = arl_view(back);
    ArlVector *joined = arl_extend(head, arl_size(tail));
    memcpy(joined->values + arl_size(head), tail->values, arl_size(tail) * sizeof(ArlValue));
    return (ArlValue)joined;
}

static ArlValue cars_of_pairs(ArlValue pairs) {
    ArlListBuilder cars = {0};
    for (; arl_is_pair(pairs); pairs = ARL_CELL(pairs)->cdr) {
        arl_list_add(&cars, ARL_CELL(pairs)->car);
    }
    return arl_list_finish(&cars);
}

static ArlValue items_of_atomic(const ArlVector *vector) {
    ArlVector *list = arl_new_unfilled_vector(ARL_TYPE_LIST, arl_size(vector), 0, 0);
    for (size_t i = 0; i < arl_size(vector); i++) {
        list->values[i] = arl_item(vector, i);
    }
    arl_set_names(list, arl_names(vector));
    return arl_finish(list);
}

ArlValue arl_as_list(ArlValue v) {
    if (ARL_IS_CELL(v)) {
        return arl_is_pair(v) ? cars_of_pairs(v) : retagged(v, ARL_LIST_CELL);
    }
    if (v == ARL_NIL || v == ARL_EMPTY) {
        return ARL_EMPTY;
    }
    if (arl_has_type(v, ARL_TYPE_LIST)) {
        return v;
    }
    if (arl_has_type(v, ARL_TYPE_CALL)) {
        return list_from(ARL_VECTOR(v), 0);
    }
    if (arl_is_vector_object(v) && !arl_is_keyword(v)) {
        return items_of_atomic(ARL_VECTOR(v));
    }
    return new_cell(ARL_LIST_CELL, v, ARL_EMPTY);
}

ArlValue arl_as_call(ArlValue list) {
    if (ARL_IS_CELL(list)) {
        return retagged(list, ARL_CALL_CELL);
    }
    if (arl_is_null(list)) {
        return ARL_EMPTY;
    }
    const ArlVector *array = ARL_VECTOR(list);
    const ArlVector *names = arl_names(array);
    if (!names) {
        return new_cell(ARL_CALL_CELL, array->values[0], list_from(array, 1));
    }
    ArlVector *call = arl_slice(array, 0, arl_size(array));
    call->header.type = ARL_TYPE_CALL;
    arl_set_names(call, names);
    return (ArlValue)call;
}

void arl_list_add(ArlListBuilder *builder, ArlValue item) {
    ArlValue cell = new_cell(ARL_LIST_CELL, item, ARL_EMPTY);
    *(builder->last ? &builder->last->cdr : &builder->first) = cell;
    builder->last = ARL_CELL(cell);
}

ArlValue arl_list_finish(const ArlListBuilder *builder) {
    return builder->last ? builder->first : ARL_EMPTY;
}
