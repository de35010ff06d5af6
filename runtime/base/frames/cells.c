// A data frame seen as its cells or its rows, rather than as a list of columns.

#include "base/factors/factor.h"
#include "base/frames/frame.h"
#include "base/text/arguments.h"
#include "base/text/number.h"
#include "base/vectors/simplify.h"

static ArlValue shaped_like(const ArlVector *cells, const ArlTable *table) {
    const ArlVector *row_names = arl_are_row_numbers(table->row_names)
                                     ? NULL
                                     : arl_coerce(table->row_names, ARL_TYPE_CHARACTER);
    return arl_as_columns(arl_finish(cells), table->row_count, table->column_count, row_names,
                          table->column_count > 0 ? table->names : NULL);
}

static bool is_labelled(ArlValue column) {
    return arl_is_factor(column) || arl_inherits(column, "Date") || arl_inherits(column, "POSIXct");
}

// Numbers among strings are padded to one width, as format has them.
static const ArlVector *cell_texts(ArlValue column) {
    const ArlVector *items = arl_view(column);
    ArlType type = arl_vector_type(items);
    if (is_labelled(column) || type == ARL_TYPE_LOGICAL || type == ARL_TYPE_CHARACTER) {
        return arl_as_text(column);
    }
    ArlVector *texts = arl_copy_vector(arl_as_character(column));
    if (type == ARL_TYPE_DOUBLE) {
        ArlNumberLayout layout =
            arl_number_layout(items->doubles, arl_size(items), arl_number_style());
        for (size_t i = 0; i < arl_size(items); i++) {
            texts->values[i] = arl_string(arl_number_in_layout(items->doubles[i], layout));
        }
    }
    size_t width = 0;
    for (size_t i = 0; i < arl_size(items); i++) {
        width =
            arl_text_length(texts->values[i]) > width ? arl_text_length(texts->values[i]) : width;
    }
    for (size_t i = 0; i < arl_size(items); i++) {
        const char *padded = arl_format("%*s", (int)width, arl_text(texts->values[i]));
        texts->values[i] = arl_item_is_na(items, i) ? arl_na_string() : arl_string(padded);
    }
    return texts;
}

ArlValue arl_frame_as_matrix(ArlValue frame) {
    ArlTable table = arl_table_of(frame);
    ArlType type = ARL_TYPE_LOGICAL;
    for (size_t j = 0; j < table.column_count; j++) {
        ArlValue column = table.columns->values[j];
        type =
            arl_higher_type(type, is_labelled(column) ? ARL_TYPE_CHARACTER : arl_type_of(column));
    }
    ArlVector *cells = arl_new_vector(type, table.row_count * table.column_count);
    for (size_t j = 0; j < table.column_count; j++) {
        ArlValue column = table.columns->values[j];
        bool is_text = type == ARL_TYPE_CHARACTER || is_labelled(column);
        arl_copy_items(cells, j * table.row_count,
                       arl_coerce(is_text ? cell_texts(column) : arl_view(column), type));
    }
    return shaped_like(cells, &table);
}

ArlValue arl_frame_missing_cells(ArlValue frame) {
    ArlTable table = arl_table_of(frame);
    ArlVector *cells = arl_new_vector(ARL_TYPE_LOGICAL, table.row_count * table.column_count);
    for (size_t j = 0; j < table.column_count; j++) {
        const ArlVector *column = arl_view(table.columns->values[j]);
        for (size_t i = 0; i < table.row_count; i++) {
            cells->integers[j * table.row_count + i] = arl_item_is_na(column, i);
        }
    }
    return shaped_like(cells, &table);
}

const ArlVector *arl_frame_row_keys(ArlValue frame) {
    ArlTable table = arl_table_of(frame);
    ArlVector *keys = arl_new_vector(ARL_TYPE_LIST, table.row_count);
    for (size_t i = 0; i < table.row_count; i++) {
        ArlVector *key = arl_new_vector(ARL_TYPE_LIST, table.column_count);
        for (size_t j = 0; j < table.column_count; j++) {
            key->values[j] = arl_item(arl_view(table.columns->values[j]), i);
        }
        keys->values[i] = arl_finish(key);
    }
    return keys;
}
