// Reading a part of a data frame.

#include "base/frames/axes.h"
#include "base/frames/frame.h"
#include "base/matrices/matrix.h"
#include "base/operators.h"
#include "core/coerce.h"
#include "core/condition.h"

// A stand-in for an axis, with an item for each of its names, to resolve a subscript against. The
// items have the names only if the subscript needs them.
static const ArlVector *axis_for(const ArlVector *names, ArlValue index) {
    ArlVector *axis = arl_slice(names, 0, arl_size(names));
    if (arl_type_of(index) == ARL_TYPE_CHARACTER || arl_is_symbol(index)) {
        arl_set_names(axis, arl_coerce(names, ARL_TYPE_CHARACTER));
    }
    return axis;
}

ArlSubscript arl_resolve_along(const ArlVector *names, ArlValue index) {
    if (index == ARL_TRUE) {
        return (ArlSubscript){arl_position_range(0, arl_size(names)), arl_size(names), NULL};
    }
    return arl_resolve_subscript(axis_for(names, index), index);
}

void arl_expect_row_and_column(int count) {
    if (count != 2) {
        arl_error("incorrect number of dimensions: a data frame has 2, not %d", count);
    }
}

// A row may be called by a prefix of its name. One that is not there is ARL_NOWHERE.
static ArlPositions resolve_rows(const ArlTable *table, ArlValue index) {
    ArlSubscript rows = arl_resolve_along(table->row_names, index);
    const ArlVector *axis = rows.names ? axis_for(table->row_names, index) : NULL;
    for (size_t i = 0; i < rows.positions.count; i++) {
        if ((size_t)rows.positions.at[i] >= table->row_count) {
            rows.positions.at[i] =
                axis ? arl_find_name(axis, rows.names->values[i], true) : ARL_NOWHERE;
        }
    }
    return rows.positions;
}

static ArlPositions resolve_columns(const ArlTable *table, ArlValue index) {
    ArlSubscript columns = arl_resolve_along(table->names, index);
    for (size_t j = 0; j < columns.positions.count; j++) {
        if ((size_t)columns.positions.at[j] >= table->column_count) {
            arl_error("undefined columns selected: %s",
                      columns.names
                          ? arl_format("there is no '%s'", arl_text(columns.names->values[j]))
                          : arl_format("there are %zu", table->column_count));
        }
    }
    return columns.positions;
}

static const ArlVector *names_of_rows(const ArlTable *table, ArlPositions rows) {
    const ArlVector *names = arl_gather(table->row_names, rows);
    bool is_rising = true;
    ArlVector *texts = NULL;
    for (size_t i = 0; i < rows.count; i++) {
        is_rising &= i == 0 || rows.at[i] > rows.at[i - 1];
        if (arl_item_is_na(names, i)) {
            texts = texts ? texts : arl_copy_vector(arl_coerce(names, ARL_TYPE_CHARACTER));
            texts->values[i] = arl_string("NA");
        }
    }
    return is_rising && !texts ? names : arl_unique_names(texts ? texts : names, ".");
}

ArlValue arl_frame_rows(ArlValue frame, ArlPositions rows) {
    ArlTable table = arl_table_of(frame);
    ArlVector *columns = arl_new_vector(ARL_TYPE_LIST, table.column_count);
    for (size_t j = 0; j < table.column_count; j++) {
        columns->values[j] = arl_select(arl_view(table.columns->values[j]), rows);
    }
    return arl_new_data_frame(columns, table.names, names_of_rows(&table, rows), frame);
}

ArlValue arl_frame_columns(ArlValue frame, ArlPositions columns) {
    ArlTable table = arl_table_of(frame);
    ArlValue part = arl_new_data_frame(arl_gather(table.columns, columns),
                                       arl_unique_names(arl_gather(table.names, columns), "."),
                                       table.row_names, ARL_NIL);
    return arl_with_attribute(part, ARL_SYMBOL("class"), arl_class(frame));
}

static ArlValue rows_and_columns(ArlValue frame, const ArlValue *indices, ArlValue drop) {
    ArlTable table = arl_table_of(frame);
    ArlPositions columns = resolve_columns(&table, indices[1]);
    if (columns.count == 1 && drop != ARL_FALSE) {
        ArlValue column = table.columns->values[columns.at[0]];
        return indices[0] == ARL_TRUE
                   ? column
                   : arl_select(arl_view(column), resolve_rows(&table, indices[0]));
    }
    ArlValue part = indices[1] == ARL_TRUE ? frame : arl_frame_columns(frame, columns);
    if (indices[0] != ARL_TRUE) {
        part = arl_frame_rows(part, resolve_rows(&table, indices[0]));
    }
    if (drop == ARL_TRUE && columns.count > 1 && arl_table_of(part).row_count == 1) {
        return arl_select(arl_view(part), arl_position_range(0, columns.count));
    }
    return part;
}

ArlValue arl_frame_subset(ArlValue frame, int count, const ArlValue *indices, ArlValue drop) {
    if (count != 1) {
        arl_expect_row_and_column(count);
        return rows_and_columns(frame, indices, drop);
    }
    if (arl_dimension_count(indices[0]) == 2) {
        return arl_subset(arl_frame_as_matrix(frame), indices[0]);
    }
    ArlTable table = arl_table_of(frame);
    return arl_frame_columns(frame, resolve_columns(&table, indices[0]));
}

ArlValue arl_frame_cell(ArlValue frame, int count, const ArlValue *indices) {
    arl_expect_row_and_column(count);
    ArlTable table = arl_table_of(frame);
    ArlValue row = indices[0];
    if (arl_is_string(row)) {
        row = arl_finish(arl_position_numbers(resolve_rows(&table, row)));
    }
    return arl_element(arl_element(frame, indices[1]), row);
}
