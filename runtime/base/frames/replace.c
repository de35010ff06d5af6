// Copies of a data frame with columns or cells replaced. Subscripts past the end add rows and
// columns.

#include "base/factors/factor.h"
#include "base/frames/axes.h"
#include "base/frames/frame.h"
#include "base/matrices/matrix.h"
#include "base/operators.h"
#include "core/builtin.h"
#include "core/coerce.h"

// A frame being changed. A column of #nil is not there: it is yet to be filled, or deleted.
typedef struct {
    ArlVector *columns;
    const ArlVector *names;
    const ArlVector *row_names;
} Draft;

static Draft draft_of(ArlValue frame) {
    ArlTable table = arl_table_of(frame);
    return (Draft){arl_copy_vector(table.columns), table.names, table.row_names};
}

static ArlValue finished(const Draft *draft, ArlValue model) {
    ArlPositions kept = arl_new_positions(arl_size(draft->columns));
    kept.count = 0;
    for (size_t j = 0; j < arl_size(draft->columns); j++) {
        kept.at[kept.count] = (int32_t)j;
        kept.count += draft->columns->values[j] != ARL_NIL;
    }
    return arl_new_data_frame(arl_gather(draft->columns, kept), arl_gather(draft->names, kept),
                              draft->row_names, model);
}

static void refuse_na(ArlPositions positions) {
    for (size_t i = 0; i < positions.count; i++) {
        if (positions.at[i] == ARL_NOWHERE) {
            arl_error("missing values are not allowed in subscripted assignments of data frames");
        }
    }
}

// The names of an axis once it has grown to hold a subscript. A new item that the subscript does
// not name gets the prefix and its number.
static const ArlVector *grown_names(const ArlVector *names, const ArlSubscript *subscript,
                                    const char *prefix) {
    ArlVector *grown = arl_resize(arl_coerce(names, ARL_TYPE_CHARACTER), subscript->extent);
    for (size_t i = arl_size(names); i < subscript->extent; i++) {
        grown->values[i] = arl_string(arl_format("%s%zu", prefix, i + 1));
    }
    for (size_t i = 0; subscript->names && i < subscript->positions.count; i++) {
        grown->values[subscript->positions.at[i]] = subscript->names->values[i];
    }
    return arl_unique_names(grown, ".");
}

static ArlPositions reach_columns(Draft *draft, ArlValue index) {
    ArlSubscript subscript = arl_resolve_along(draft->names, index);
    refuse_na(subscript.positions);
    size_t old_count = arl_size(draft->columns);
    size_t new_count = 0;
    for (size_t j = 0; j < subscript.positions.count; j++) {
        new_count += (size_t)subscript.positions.at[j] >= old_count;
    }
    if (subscript.extent > old_count + new_count) {
        arl_error("new columns would leave holes after existing columns");
    }
    if (arl_has_repeats(arl_position_numbers(subscript.positions))) {
        arl_error("duplicate subscripts for columns");
    }
    if (new_count > 0) {
        draft->columns = arl_resize(draft->columns, subscript.extent);
        draft->names = grown_names(draft->names, &subscript, "V");
    }
    return subscript.positions;
}

static ArlValue padded_with_na(ArlValue column, size_t count) {
    ArlVector *padded = arl_gather(arl_view(column), arl_position_range(0, count));
    arl_keep_kind(padded, arl_view(column));
    return arl_finish(padded);
}

static ArlPositions reach_rows(Draft *draft, ArlValue index) {
    ArlSubscript subscript = arl_resolve_along(draft->row_names, index);
    refuse_na(subscript.positions);
    const ArlVector *old = draft->row_names;
    if (subscript.extent <= arl_size(old)) {
        return subscript.positions;
    }
    if (arl_vector_type(old) == ARL_TYPE_INTEGER && !subscript.names) {
        ArlVector *numbers = arl_position_numbers(arl_position_range(0, subscript.extent));
        arl_copy_items(numbers, 0, old);
        draft->row_names = arl_unique_names(numbers, ".");
    } else {
        draft->row_names = grown_names(old, &subscript, "");
    }
    for (size_t j = 0; j < arl_size(draft->columns); j++) {
        draft->columns->values[j] = padded_with_na(draft->columns->values[j], subscript.extent);
    }
    return subscript.positions;
}

// What each of the columns gets of a value: an element of a list, or a run of a vector's items.
static ArlValue share_of(ArlValue value, size_t column, size_t row_count, size_t column_count) {
    if (value == ARL_NIL) {
        return value;
    }
    if (!arl_is_vector_type(arl_type_of(value))) {
        arl_error("a data frame cannot hold %s", arl_describe(value));
    }
    const ArlVector *items = arl_view(value);
    size_t length = arl_size(items);
    if (arl_vector_type(items) == ARL_TYPE_LIST) {
        if (column == 0 && length > column_count) {
            arl_warning("provided %zu variables to replace %zu variables", length, column_count);
        }
        return length == 0 ? ARL_NIL : items->values[column % length];
    }
    if (column_count == 1) {
        return value;
    }
    items = arl_decoded(items);
    size_t needed = row_count * column_count;
    if (length < needed && (length == 0 || needed % length != 0)) {
        arl_error("replacement has %zu items, need %zu", length, needed);
    }
    if (length > needed && needed > 0 && column == 0) {
        arl_warning("replacement has %zu items, of which %zu are used", length, needed);
    }
    ArlPositions run = arl_new_positions(row_count);
    for (size_t i = 0; i < row_count; i++) {
        run.at[i] = (int32_t)((column * row_count + i) % length);
    }
    return arl_select(items, run);
}

static ArlValue whole_column(ArlValue value, size_t row_count) {
    return value == ARL_NIL ? ARL_NIL : arl_recycled_column(value, row_count);
}

static ArlValue with_columns(ArlValue frame, ArlValue index, ArlValue value) {
    Draft draft = draft_of(frame);
    ArlPositions columns = reach_columns(&draft, index);
    size_t row_count = arl_size(draft.row_names);
    for (size_t j = 0; j < columns.count; j++) {
        ArlValue share = share_of(value, j, row_count, columns.count);
        draft.columns->values[columns.at[j]] = whole_column(share, row_count);
    }
    return finished(&draft, frame);
}

static ArlValue column_with(ArlValue column, ArlPositions rows, ArlValue items) {
    ArlValue operands[] = {column, arl_finish(arl_position_numbers(rows)), items};
    return arl_apply(ARL_BUILTIN_VALUE(with_subset), 3, operands, NULL);
}

static ArlValue with_block(ArlValue frame, const ArlValue *indices, ArlValue value) {
    Draft draft = draft_of(frame);
    ArlPositions rows = reach_rows(&draft, indices[0]);
    ArlPositions columns = reach_columns(&draft, indices[1]);
    for (size_t j = 0; j < columns.count; j++) {
        ArlValue *column = &draft.columns->values[columns.at[j]];
        ArlValue share = share_of(value, j, rows.count, columns.count);
        if (share == ARL_NIL && rows.count > 0) {
            arl_error("replacement has length zero");
        }
        if (*column == ARL_NIL && share != ARL_NIL) {
            *column = padded_with_na(padded_with_na(share, 0), arl_size(draft.row_names));
        }
        if (rows.count > 0) {
            *column = column_with(*column, rows, arl_recycled_column(share, rows.count));
        }
    }
    return finished(&draft, frame);
}

// The cells under a logical matrix of the frame's own shape get the items in turn.
static ArlValue with_masked_cells(ArlValue frame, ArlValue mask, ArlValue value) {
    Draft draft = draft_of(frame);
    size_t row_count = arl_size(draft.row_names);
    const int32_t *shape = arl_view(arl_attribute(mask, ARL_SYMBOL("dim")))->integers;
    if (arl_type_of(mask) != ARL_TYPE_LOGICAL || (size_t)shape[0] != row_count ||
        (size_t)shape[1] != arl_size(draft.columns)) {
        arl_error("unsupported matrix index in replacement: it must be logical, and of the shape "
                  "of the data frame");
    }
    size_t total = arl_true_positions(arl_view(mask)).count;
    const ArlVector *items = total > 0 ? arl_view(arl_recycled_column(value, total)) : NULL;
    for (size_t j = 0, used = 0; j < arl_size(draft.columns); j++) {
        ArlPositions rows = arl_true_positions(arl_slice(arl_view(mask), j * row_count, row_count));
        if (rows.count > 0) {
            draft.columns->values[j] =
                column_with(draft.columns->values[j], rows,
                            arl_select(items, arl_position_range(used, rows.count)));
            used += rows.count;
        }
    }
    return finished(&draft, frame);
}

ArlValue arl_frame_with_subset(ArlValue frame, int count, const ArlValue *indices, ArlValue value) {
    if (count == 1 && arl_dimension_count(indices[0]) == 2) {
        return with_masked_cells(frame, indices[0], value);
    }
    if (count < 2) {
        return with_columns(frame, count == 0 ? ARL_TRUE : indices[0], value);
    }
    arl_expect_row_and_column(count);
    return indices[0] == ARL_TRUE && value == ARL_NIL ? with_columns(frame, indices[1], value)
                                                      : with_block(frame, indices, value);
}

static ArlValue single_subscript(ArlValue index) {
    if (arl_length(index) != 1) {
        arl_error("[[<- takes one row or column of a data frame, not %s", arl_describe(index));
    }
    return arl_is_symbol(index) ? arl_symbol(index)->name
           : index == ARL_TRUE  ? arl_integer(1)
                                : index;
}

ArlValue arl_frame_with_column(ArlValue frame, ArlValue index, ArlValue value) {
    Draft draft = draft_of(frame);
    ArlPositions columns = reach_columns(&draft, single_subscript(index));
    if (columns.count != 1) {
        arl_error("[[<- takes one column of a data frame, not %zu", columns.count);
    }
    draft.columns->values[columns.at[0]] = whole_column(value, arl_size(draft.row_names));
    return finished(&draft, frame);
}

ArlValue arl_frame_with_cell(ArlValue frame, int count, const ArlValue *indices, ArlValue value) {
    arl_expect_row_and_column(count);
    ArlValue cell[] = {single_subscript(indices[0]), single_subscript(indices[1])};
    ArlValue column = arl_element(frame, cell[1]);
    if (column == ARL_NIL) {
        arl_error("replacing element in non-existent column: %s", arl_describe(cell[1]));
    }
    return with_block(frame, cell, ARL_LIST(arl_is_list(column) ? ARL_LIST(value) : value));
}
