// The form of a data frame, and its row names.

#include "base/frames/frame.h"
#include "base/factors/factor.h"
#include "base/vectors/hashing.h"
#include "core/coerce.h"
#include "core/condition.h"
#include "core/env.h"
#include "core/hand_over.h"
#include <stdlib.h>

ArlTable arl_table_of(ArlValue frame) {
    const ArlVector *list = arl_view(frame);
    ArlValue row_names = arl_attribute(frame, ARL_SYMBOL("row.names"));
    ArlTable table = {.columns = arl_bare(list),
                      .names = arl_names(list),
                      .row_names = row_names == ARL_NIL ? arl_row_numbers(0) : arl_view(row_names),
                      .column_count = arl_size(list)};
    table.row_count = arl_size(table.row_names);
    if (!table.names) {
        table.names = arl_new_vector(ARL_TYPE_CHARACTER, table.column_count);
    }
    for (size_t j = 0; j < table.column_count; j++) {
        ArlValue column = list->values[j];
        if (!arl_is_vector_type(arl_type_of(column)) || arl_length(column) != table.row_count) {
            arl_error("corrupt data frame: it has %zu rows, but column %zu is %s", table.row_count,
                      j + 1, arl_describe(column));
        }
    }
    return table;
}

ArlValue arl_new_data_frame(const ArlVector *columns, const ArlVector *names,
                            const ArlVector *row_names, ArlValue model) {
    ArlVector *frame = arl_slice(columns, 0, arl_size(columns));
    frame->attributes = arl_attributes(model);
    arl_set_names(frame, arl_bare(names));
    if (model == ARL_NIL) {
        arl_set_attribute(frame, ARL_SYMBOL("class"), arl_string("data.frame"));
    }
    arl_set_attribute(frame, ARL_SYMBOL("row.names"), arl_finish(arl_bare(row_names)));
    return arl_finish(frame);
}

const ArlVector *arl_row_numbers(size_t count) {
    return arl_position_numbers(arl_position_range(0, count));
}

bool arl_are_row_numbers(const ArlVector *row_names) {
    bool are_numbers = arl_vector_type(row_names) == ARL_TYPE_INTEGER;
    for (size_t i = 0; are_numbers && i < arl_size(row_names); i++) {
        are_numbers = row_names->integers[i] == (int32_t)i + 1;
    }
    return are_numbers;
}

static int32_t first_repeat(const ArlVector *items) {
    ArlPositions first = arl_first_occurrences(items);
    for (size_t i = 0; i < first.count; i++) {
        if ((size_t)first.at[i] != i) {
            return (int32_t)i;
        }
    }
    return ARL_NOWHERE;
}

bool arl_has_repeats(const ArlVector *items) {
    return first_repeat(items) != ARL_NOWHERE;
}

const ArlVector *arl_unique_names(const ArlVector *names, const char *separator) {
    if (!arl_has_repeats(names)) {
        return names;
    }
    ArlVector *result = arl_copy_vector(arl_coerce(names, ARL_TYPE_CHARACTER));
    ArlPositions first = arl_first_occurrences(result);
    ArlVector *last_suffix = arl_new_vector(ARL_TYPE_INTEGER, first.count);
    ArlEnv *taken = arl_new_env(arl_empty_env());
    for (size_t i = 0; i < first.count; i++) {
        arl_env_define(taken, result->values[i], ARL_TRUE);
    }
    for (size_t i = 0; i < first.count; i++) {
        if ((size_t)first.at[i] == i) {
            continue;
        }
        const char *stem = arl_text(result->values[i]);
        do {
            int32_t suffix = ++last_suffix->integers[first.at[i]];
            result->values[i] = arl_string(arl_format("%s%s%d", stem, separator, suffix));
        } while (arl_env_get_own(taken, result->values[i]) != ARL_UNBOUND);
        arl_env_define(taken, result->values[i], ARL_TRUE);
    }
    return result;
}

static const ArlVector *checked_row_names(ArlValue value, size_t count) {
    if (value == ARL_NIL) {
        return arl_row_numbers(count);
    }
    if (!arl_is_vector_type(arl_type_of(value)) || arl_length(value) != count) {
        arl_error("invalid 'row.names' length: expected %zu names, not %s", count,
                  arl_describe(value));
    }
    const ArlVector *names = arl_bare(arl_view(value));
    if (arl_is_factor(value)) {
        names = arl_factor_labels(value);
    } else if (arl_vector_type(names) != ARL_TYPE_INTEGER) {
        names = arl_coerce(names, ARL_TYPE_CHARACTER);
    }
    for (size_t i = 0; i < count; i++) {
        if (arl_item_is_na(names, i)) {
            arl_error("missing values in 'row.names' are not allowed: row %zu has NA", i + 1);
        }
    }
    int32_t repeat = first_repeat(names);
    if (repeat != ARL_NOWHERE) {
        arl_error("duplicate 'row.names' are not allowed: row %d repeats %s", repeat + 1,
                  arl_describe(arl_item(names, (size_t)repeat)));
    }
    return names;
}

ArlValue arl_with_row_names(ArlValue frame, ArlValue value) {
    ArlTable table = arl_table_of(frame);
    size_t count = table.column_count > 0 || value == ARL_NIL ? table.row_count : arl_length(value);
    return arl_with_attribute(frame, ARL_SYMBOL("row.names"),
                              arl_finish(checked_row_names(value, count)));
}

ArlValue arl_row_names_attribute(ArlValue value) {
    ArlType type = arl_type_of(value);
    if ((type == ARL_TYPE_INTEGER || type == ARL_TYPE_DOUBLE) && arl_length(value) == 2) {
        const int32_t *pair = arl_coerce(arl_view(value), ARL_TYPE_INTEGER)->integers;
        if (pair[0] == ARL_NA_INT && pair[1] != ARL_NA_INT) {
            return arl_finish(arl_row_numbers((size_t)abs(pair[1])));
        }
    }
    if (type != ARL_TYPE_INTEGER && type != ARL_TYPE_CHARACTER) {
        arl_error("row names must be 'character' or 'integer', not '%s'", arl_type_name(type));
    }
    return value;
}

ArlValue arl_recycled_column(ArlValue value, size_t count) {
    if (!arl_is_vector_type(arl_type_of(value))) {
        arl_error("a column must be a vector or a list, not %s", arl_describe(value));
    }
    ArlValue dim = arl_attribute(value, ARL_SYMBOL("dim"));
    const ArlVector *items = arl_view(value);
    size_t length = arl_size(items);
    if (arl_is_data_frame(value) ||
        (dim != ARL_NIL && (size_t)arl_view(dim)->integers[0] != length)) {
        arl_give_up("a matrix or a data frame as one column");
    }
    if (length == count && dim == ARL_NIL) {
        return arl_vector_type(items) == ARL_TYPE_LIST
                   ? value
                   : arl_with_attribute(value, ARL_SYMBOL("names"), ARL_NIL);
    }
    if (length != count && (length == 0 || length > count || count % length != 0)) {
        arl_error("replacement has %zu row%s, data has %zu", length, length == 1 ? "" : "s", count);
    }
    ArlPositions cycle = arl_new_positions(count);
    for (size_t i = 0; i < count; i++) {
        cycle.at[i] = (int32_t)(i % length);
    }
    ArlVector *column = arl_gather(items, cycle);
    if (dim == ARL_NIL) {
        arl_keep_kind(column, items);
    }
    return arl_finish(column);
}
