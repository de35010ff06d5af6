#include "base/vectors/items.h"
#include "core/condition.h"
#include "core/heap.h"
#include <string.h>

ArlPositions arl_new_positions(size_t count) {
    if (count > ARL_MAX_LENGTH) {
        arl_error("a vector holds %d items at most, not %zu", ARL_MAX_LENGTH, count);
    }
    return (ArlPositions){arl_alloc_bytes((count + 1) * sizeof(int32_t)), count};
}

ArlPositions arl_position_range(size_t start, size_t count) {
    ArlPositions range = arl_new_positions(count);
    for (size_t i = 0; i < count; i++) {
        range.at[i] = (int32_t)(start + i);
    }
    return range;
}

ArlPositions arl_reversed_positions(size_t count) {
    ArlPositions backwards = arl_new_positions(count);
    for (size_t i = 0; i < count; i++) {
        backwards.at[i] = (int32_t)(count - 1 - i);
    }
    return backwards;
}

ArlPositions arl_true_positions(const ArlVector *mask) {
    ArlPositions found = arl_new_positions(arl_size(mask));
    found.count = 0;
    for (size_t i = 0; i < arl_size(mask); i++) {
        found.at[found.count] = (int32_t)i;
        found.count += mask->integers[i] > 0;
    }
    return found;
}

ArlVector *arl_position_numbers(ArlPositions positions) {
    ArlVector *numbers = arl_new_vector(ARL_TYPE_INTEGER, positions.count);
    for (size_t i = 0; i < positions.count; i++) {
        numbers->integers[i] = positions.at[i] == ARL_NOWHERE ? ARL_NA_INT : positions.at[i] + 1;
    }
    return numbers;
}

// Inlined for each size, so that a copy is one move.
static inline void gather_sized(ArlVector *to, const ArlVector *from, const int32_t *positions,
                                size_t item_size) {
    for (size_t i = 0; i < arl_size(to); i++) {
        size_t position = (uint32_t)positions[i];
        if (position < arl_size(from)) {
            memcpy((char *)to->data + i * item_size,
                   (const char *)from->data + position * item_size, item_size);
        } else {
            arl_set_na(to, i);
        }
    }
}

ArlVector *arl_gather(const ArlVector *vector, ArlPositions positions) {
    ArlType type = arl_vector_type(vector);
    ArlVector *result = arl_new_unset_vector(type, positions.count);
    if (type <= ARL_TYPE_INTEGER) {
        gather_sized(result, vector, positions.at, sizeof(int32_t));
    } else if (type == ARL_TYPE_COMPLEX) {
        gather_sized(result, vector, positions.at, sizeof(ArlComplex));
    } else {
        gather_sized(result, vector, positions.at, sizeof(ArlValue));
    }
    return result;
}

void arl_keep_kind(ArlVector *part, const ArlVector *whole) {
    static const struct {
        const char *class_name;
        const char *attribute; // that the class needs, or null
    } kinds[] = {{"factor", "levels"}, {"Date", NULL}, {"POSIXct", "tzone"}, {"difftime", "units"}};

    ArlValue classes = arl_find_attribute(whole->attributes, ARL_SYMBOL("class"));
    for (size_t i = 0; classes != ARL_NIL && i < sizeof kinds / sizeof *kinds; i++) {
        if (!arl_inherits((ArlValue)whole, kinds[i].class_name)) {
            continue;
        }
        if (kinds[i].attribute) {
            ArlValue name = arl_intern(kinds[i].attribute);
            arl_set_attribute(part, name, arl_find_attribute(whole->attributes, name));
        }
        arl_set_attribute(part, ARL_SYMBOL("class"), classes);
    }
}

bool arl_is_shape_attribute(ArlValue name) {
    return name == ARL_SYMBOL("names") || name == ARL_SYMBOL("dim") ||
           name == ARL_SYMBOL("dimnames");
}

void arl_keep_shape(ArlVector *fresh, const ArlVector *model) {
    for (const ArlAttribute *each = model->attributes; each; each = each->next) {
        if (arl_is_shape_attribute(each->name)) {
            arl_set_attribute(fresh, each->name, each->value);
        }
    }
}

ArlValue arl_item_of_kind(const ArlVector *vector, size_t index) {
    if (!vector->attributes || !arl_is_atomic_type(arl_vector_type(vector))) {
        return arl_item(vector, index);
    }
    ArlVector kind = {.header = vector->header};
    arl_keep_kind(&kind, vector);
    return arl_with_attributes(arl_item(vector, index), kind.attributes);
}

void arl_keep_table(ArlVector *part, const ArlVector *whole) {
    if (arl_inherits((ArlValue)whole, "table")) {
        arl_set_attribute(part, ARL_SYMBOL("class"), arl_class((ArlValue)whole));
    }
}

static void keep_one_dimension(ArlVector *part, const ArlVector *whole, const ArlVector *names) {
    arl_set_attribute(part, ARL_SYMBOL("dim"), arl_integer((int32_t)arl_size(part)));
    ArlValue dimnames = arl_find_attribute(whole->attributes, ARL_SYMBOL("dimnames"));
    if (dimnames != ARL_NIL) {
        ArlVector *kept = arl_copy_vector(arl_view(dimnames));
        kept->values[0] = names && arl_size(names) > 0 ? arl_finish(names) : ARL_NIL;
        arl_set_attribute(part, ARL_SYMBOL("dimnames"), arl_finish(kept));
    }
    arl_keep_table(part, whole);
}

static ArlValue select_items(const ArlVector *vector, ArlPositions positions, bool stays_array) {
    ArlType type = arl_vector_type(vector);
    if (type == ARL_TYPE_NULL || (type == ARL_TYPE_CALL && positions.count == 0)) {
        return ARL_NIL;
    }
    ArlVector *result = arl_gather(vector, positions);
    if (vector->attributes) {
        const ArlVector *names = arl_names(vector);
        names = names ? arl_gather(names, positions) : NULL;
        if (stays_array &&
            arl_is_integer(arl_find_attribute(vector->attributes, ARL_SYMBOL("dim")))) {
            keep_one_dimension(result, vector, names);
        } else {
            arl_set_names(result, names);
        }
        arl_keep_kind(result, vector);
    }
    return arl_finish(result);
}

ArlValue arl_select(const ArlVector *vector, ArlPositions positions) {
    return select_items(vector, positions, positions.count > 1);
}

ArlValue arl_select_undropped(const ArlVector *vector, ArlPositions positions) {
    return select_items(vector, positions, true);
}

ArlValue arl_select_flat(const ArlVector *vector, ArlPositions positions) {
    return select_items(vector, positions, false);
}

const ArlVector *arl_bare(const ArlVector *vector) {
    return vector->attributes ? arl_slice(vector, 0, arl_size(vector)) : vector;
}

void arl_copy_run(ArlVector *to, size_t start, const ArlVector *from, size_t first, size_t count) {
    if (count > 0) {
        size_t item_size = arl_item_size(arl_vector_type(to));
        memcpy((char *)to->data + start * item_size, (const char *)from->data + first * item_size,
               count * item_size);
    }
}

void arl_copy_items(ArlVector *to, size_t start, const ArlVector *from) {
    arl_copy_run(to, start, from, 0, arl_size(from));
}

// Zeros, "" or #nil follow the items.
static ArlVector *copy_with_length(const ArlVector *vector, size_t length) {
    ArlVector *result = arl_new_vector(arl_vector_type(vector), length);
    arl_copy_items(result, 0, length < arl_size(vector) ? arl_slice(vector, 0, length) : vector);
    return result;
}

ArlVector *arl_resize(const ArlVector *vector, size_t length) {
    ArlVector *result = copy_with_length(vector, length);
    for (size_t i = arl_size(vector); i < length; i++) {
        arl_set_na(result, i);
    }
    const ArlVector *names = arl_names(vector);
    if (names) {
        arl_set_names(result, copy_with_length(names, length));
    }
    return result;
}
