// Reading a part of a value: [, [[ and $.

#include "base/vectors/extract.h"
#include "arl/code.h"
#include "base/factors/factor.h"
#include "base/frames/frame.h"
#include "base/operators.h"
#include "base/vectors/subscript.h"
#include "core/bridge.h"
#include "core/builtin.h"
#include "core/env.h"
#include "core/foreign.h"
#include "core/hand_over.h"

static ArlValue binding_or_nil(ArlValue env, ArlValue index) {
    ArlValue value = arl_env_get_own(arl_env(env), arl_binding_name(index));
    return value == ARL_UNBOUND ? ARL_NIL : value;
}

// Compiled code passes every position as a double, so the message does not tell an integer from
// one.
static _Noreturn void out_of_bounds(ArlValue x, ArlValue index) {
    index = arl_is_integer(index) ? arl_double(ARL_WIDEN(index)) : index;
    arl_error("subscript out of bounds: %s in %s", arl_describe(index), arl_describe(x));
}

static bool is_chain(ArlValue x) {
    return ARL_IS_CELL(x) && !arl_is_pair(x);
}

static ArlValue element_at(ArlValue x, ArlValue index) {
    if (arl_is_env(x)) {
        return binding_or_nil(x, index);
    }
    if (x == ARL_NIL) {
        return ARL_NIL;
    }
    const ArlVector *vector = arl_subsettable(x);
    int32_t position = arl_resolve_single(vector, index);
    if (position != ARL_NOWHERE && (size_t)position < arl_size(vector)) {
        return arl_item_of_kind(vector, (size_t)position);
    }
    if (position == ARL_NOWHERE && arl_vector_type(vector) >= ARL_TYPE_LIST) {
        return ARL_NIL;
    }
    if (position == ARL_NOWHERE && arl_subscript_name(index) == ARL_UNBOUND) {
        return arl_item(arl_gather(vector, (ArlPositions){&position, 1}), 0);
    }
    out_of_bounds(x, index);
}

static ArlValue element_on_path(ArlValue x, const ArlVector *path) {
    size_t last = arl_size(path) - 1;
    for (size_t level = 0; level < last; level++) {
        ArlValue index = arl_item(path, level);
        // A name, but no position, may be looked for in an element that is #nil.
        bool allows_nil =
            arl_is_string(index) && arl_find_name(arl_view(x), index, false) != ARL_NOWHERE;
        x = element_at(x, index);
        if ((x == ARL_NIL && !allows_nil) || (level + 1 < last && !arl_is_list(x))) {
            arl_error("no such index at level %zu", level + 1);
        }
    }
    return element_at(x, arl_item(path, last));
}

// Compiled code comes to [[ and $ without going through their builtins.
static bool is_part_for_r(ArlValue x, const char *accessor) {
    return arl_r_is_running && (arl_is_handle(x) || arl_attributes(x) != NULL) &&
           arl_is_value_for_r(x, accessor);
}

ArlValue arl_element(ArlValue x, ArlValue index) {
    if (is_part_for_r(x, "[[")) {
        return arl_operate_in_r("[[", x, index);
    }
    int32_t position = arl_plain_position(index);
    if (position != ARL_NOWHERE) {
        const ArlVector *vector = arl_stored_vector(x);
        if (vector && (size_t)position < arl_size(vector)) {
            return arl_item_of_kind(vector, (size_t)position);
        }
        if (is_chain(x)) {
            ArlValue element = arl_list_ref(x, (size_t)position);
            if (element == ARL_UNBOUND) {
                out_of_bounds(x, index);
            }
            return element;
        }
        if (position == 0 && arl_is_atomic_type(arl_type_of(x)) && !vector) {
            return x;
        }
    } else if (arl_is_string(index) && (is_chain(x) || x == ARL_EMPTY)) {
        return ARL_NIL;
    }
    const ArlVector *path = arl_stored_vector(index);
    if (path && arl_size(path) > 1 && arl_is_atomic_type(arl_vector_type(path)) && arl_is_list(x)) {
        return element_on_path(x, path);
    }
    return element_at(x, index);
}

ArlValue arl_field(ArlValue x, ArlValue name) {
    ArlValue string = arl_subscript_name(name);
    if (string == ARL_UNBOUND) {
        arl_error("invalid subscript: $ takes a string or a symbol, not %s", arl_describe(name));
    }
    if (is_part_for_r(x, "$")) {
        return arl_operate_in_r("$", x, string);
    }
    const ArlVector *list = arl_stored_vector(x);
    if (list && arl_vector_type(list) >= ARL_TYPE_LIST) {
        int32_t position = arl_find_name(list, string, true);
        return position == ARL_NOWHERE ? ARL_NIL : list->values[position];
    }
    if (arl_is_env(x)) {
        return binding_or_nil(x, string);
    }
    if (x != ARL_NIL && !arl_is_list(x)) {
        arl_subsettable(x);
        arl_error("$ operator is invalid for atomic vectors");
    }
    return ARL_NIL;
}

// One subscript leaves a row or a column, named if only one axis could name it.
static ArlValue dropped(ArlVector *part, const ArlBlock *block, const ArlVector *const names[2]) {
    if (block->cells.count != 1) {
        arl_set_names(part, names[block->along[0].count == 1]);
    } else if (!names[0] || !names[1]) {
        arl_set_names(part, names[0] ? names[0] : names[1]);
    }
    return arl_finish(part);
}

static ArlValue subset_matrix(const ArlVector *matrix, const ArlBlock *block, bool drop) {
    ArlVector *part = arl_gather(matrix, block->cells);
    arl_keep_kind(part, matrix);
    ArlVector *dim = arl_new_vector(ARL_TYPE_INTEGER, 2);
    const ArlVector *names[2];
    for (size_t axis = 0; axis < 2; axis++) {
        const ArlVector *all = arl_axis_names(matrix, axis);
        dim->integers[axis] = (int32_t)block->along[axis].count;
        names[axis] = all && dim->integers[axis] > 0 ? arl_gather(all, block->along[axis]) : NULL;
    }
    if (drop && (dim->integers[0] == 1 || dim->integers[1] == 1)) {
        return dropped(part, block, names);
    }
    arl_set_attribute(part, ARL_SYMBOL("dim"), arl_finish(dim));
    ArlValue dimnames = arl_find_attribute(matrix->attributes, ARL_SYMBOL("dimnames"));
    if (dimnames != ARL_NIL) {
        ArlVector *kept = arl_copy_vector(arl_view(dimnames));
        for (size_t axis = 0; axis < 2; axis++) {
            kept->values[axis] = names[axis] ? arl_finish(names[axis]) : ARL_NIL;
        }
        arl_set_attribute(part, ARL_SYMBOL("dimnames"), arl_finish(kept));
    }
    arl_keep_table(part, matrix);
    return arl_finish(part);
}

// Every use of [ that is more than one plain item comes through here, so this is where a class with
// a shape of its own parts ways. Classes that only label their items are in arl_keep_kind.
ArlValue arl_subset_by(ArlValue x, int count, const ArlValue *indices, bool drop) {
    const ArlVector *vector = arl_subsettable(x);
    if (count == 0 || x == ARL_NIL) {
        return x;
    }
    if (arl_is_data_frame(x)) {
        return arl_frame_subset(x, count, indices, drop ? ARL_UNBOUND : ARL_FALSE);
    }
    if (count == 1) {
        ArlPositions positions = arl_resolve_subscript(vector, indices[0]).positions;
        return drop ? arl_select(vector, positions) : arl_select_undropped(vector, positions);
    }
    // With no attribute but its dimensions, a matrix has no name or class to give a cell.
    int32_t cell = arl_plain_cell(vector, count, indices);
    if (cell != ARL_NOWHERE && drop && !vector->attributes->next &&
        arl_is_atomic_type(arl_vector_type(vector))) {
        return arl_item(vector, (size_t)cell);
    }
    ArlBlock block = arl_resolve_block(vector, count, indices);
    return subset_matrix(vector, &block, drop);
}

ArlValue arl_subset(ArlValue x, ArlValue index) {
    const ArlVector *vector = arl_stored_vector(x);
    int32_t position = arl_plain_position(index);
    if (vector && !vector->attributes && arl_is_atomic_type(arl_vector_type(vector)) &&
        position != ARL_NOWHERE && (size_t)position < arl_size(vector)) {
        return arl_item(vector, (size_t)position);
    }
    // Programs recurse on ([ x -1), which for a plain list is its tail.
    if (index == arl_double(-1) && arl_type_of(x) == ARL_TYPE_LIST && !arl_attributes(x)) {
        return arl_cdr(arl_share(x));
    }
    return arl_subset_by(x, 1, &index, true);
}

static ArlValue call_subset(const ArlCall *call) {
    if (call->dot_count == 1 && !arl_has_arg(call, 1)) {
        return arl_subset(call->args[0], call->dots[0]);
    }
    if (arl_indexes_array(call)) {
        return arl_hand_over_array(call);
    }
    bool drop = arl_arg_flag(call, 1, true);
    if (call->dot_count == 2 && arl_has_arg(call, 1) && arl_is_data_frame(call->args[0])) {
        return arl_frame_subset(call->args[0], 2, call->dots, arl_bool(drop));
    }
    ArlValue part = arl_subset_by(call->args[0], call->dot_count, call->dots, drop);
    // What a factor drops, and only when told to, is its unused levels.
    return drop && arl_has_arg(call, 1) && arl_is_factor(call->args[0])
               ? arl_without_unused_levels(part)
               : part;
}

static ArlValue call_element(const ArlCall *call) {
    ArlValue x = call->args[0];
    if (call->dot_count == 0) {
        arl_call_error(call, "the subscript is missing");
    }
    if (arl_indexes_array(call)) {
        return arl_hand_over_array(call);
    }
    if (call->dot_count > 1 && arl_is_data_frame(x)) {
        return arl_frame_cell(x, call->dot_count, call->dots);
    }
    if (call->dot_count > 1) {
        const ArlVector *matrix = arl_subsettable(x);
        return arl_item(matrix, (size_t)arl_resolve_cell(matrix, call->dot_count, call->dots));
    }
    if (arl_has_arg(call, 1) && !arl_arg_flag(call, 1, true) && arl_stored_vector(x) &&
        arl_is_string(call->dots[0])) {
        int32_t position = arl_find_name(ARL_VECTOR(x), call->dots[0], true);
        if (position != ARL_NOWHERE) {
            return arl_item(ARL_VECTOR(x), (size_t)position);
        }
    }
    return arl_element(x, call->dots[0]);
}

#define SUBSET_DOC                                                                              \
    "The part of x at some positions (from 1), outside some negative positions, under a mask, " \
    "or of some names. A matrix takes rows and columns.\n"                                      \
    "@examples ([ (c 10 20 30) 2) ; => 20\n"                                                    \
    "([ (list 1 2 3) -1) ; => (2 3)"
#define ELEMENT_DOC                                                                            \
    "The one element of x at a position (from 1), of a name, or at the end of a path through " \
    "nested lists. A name that a list or environment lacks gives #nil.\n"                      \
    "@examples ([[ (list :a 1 :b 2) \"b\") ; => 2"
#define FIELD_DOC                                                                               \
    "The element of a list or environment that a string or symbol names, or #nil. For a list, " \
    "an unambiguous prefix will do.\n"                                                          \
    "@examples ($ (list :size 3) \"size\") ; => 3"

ARL_BUILTIN(subset, "([ x ... (drop #t))", ARL_PURE | ARL_CORE, SUBSET_DOC) {
    return call_subset(call);
}

ARL_BUILTIN(base_subset, "([ x ... (drop #t))", ARL_PURE, SUBSET_DOC) {
    return call_subset(call);
}

ARL_BUILTIN(element, "([[ x ... (exact #t))", ARL_PURE | ARL_CORE, ELEMENT_DOC) {
    return call_element(call);
}

ARL_BUILTIN(base_element, "([[ x ... (exact #t))", ARL_PURE, ELEMENT_DOC) {
    return call_element(call);
}

ARL_BUILTIN(field, "($ x name)", ARL_PURE | ARL_CORE, FIELD_DOC) {
    return arl_field(call->args[0], call->args[1]);
}

ARL_BUILTIN(base_field, "($ x name)", ARL_PURE, FIELD_DOC) {
    return arl_field(call->args[0], call->args[1]);
}
