// Making data frames: data.frame and as.data.frame.

#include "base/factors/factor.h"
#include "base/frames/frame.h"
#include "base/text/arguments.h"
#include "base/text/quote.h"
#include "base/text/unicode.h"
#include "base/text/utf8.h"
#include "base/vectors/subscript.h"
#include "core/hand_over.h"
#include "core/heap.h"
#include <string.h>

static ArlValue syntactic_name(ArlValue name) {
    const char *cursor = arl_text(name);
    const char *rest = cursor;
    bool starts_well = cursor[0] == '.' ? cursor[1] < '0' || cursor[1] > '9'
                                        : cursor[0] && arl_is_letter(arl_next_character(&rest));
    ArlBuffer text = {0};
    arl_buffer_add_text(&text, starts_well ? "" : "X");
    while (*cursor != '\0') {
        int32_t character = arl_next_character(&cursor);
        bool is_kept =
            character == '_' || (character >= '0' && character <= '9') || arl_is_letter(character);
        arl_add_character(&text, is_kept ? character : '.');
    }
    arl_buffer_add_text(&text, arl_is_syntactic(arl_buffer_text(&text)) ? "" : ".");
    return arl_buffer_string(&text);
}

// The names that were good already have the first claim.
const ArlVector *arl_syntactic_names(const ArlVector *names) {
    size_t count = arl_size(names);
    ArlVector *result = arl_new_vector(ARL_TYPE_CHARACTER, count);
    for (size_t i = 0; i < count; i++) {
        result->values[i] = syntactic_name(names->values[i]);
    }
    ArlPositions order = arl_new_positions(count);
    order.count = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < count; i++) {
            if (arl_string_equal(result->values[i], names->values[i]) == (pass == 0)) {
                order.at[order.count++] = (int32_t)i;
            }
        }
    }
    const ArlVector *unique = arl_unique_names(arl_gather(result, order), ".");
    for (size_t i = 0; i < count; i++) {
        result->values[order.at[i]] = unique->values[i];
    }
    return result;
}

static ArlValue as_column(ArlValue items, bool makes_factors) {
    bool is_converted = makes_factors && arl_type_of(items) == ARL_TYPE_CHARACTER;
    return is_converted ? arl_as_factor(items) : items;
}

static const ArlVector *list_of_one(ArlValue element) {
    ArlVector *list = arl_new_vector(ARL_TYPE_LIST, 1);
    list->values[0] = element;
    return list;
}

static ArlTable new_table(const ArlVector *columns, const ArlVector *names,
                          const ArlVector *row_names, size_t row_count) {
    return (ArlTable){columns, names, row_names ? row_names : arl_row_numbers(row_count), row_count,
                      arl_size(columns)};
}

static const ArlVector *dimensions_of(ArlValue v) {
    const ArlVector *dim = arl_view(arl_attribute(v, ARL_SYMBOL("dim")));
    if (arl_size(dim) > 2) {
        arl_give_up("an array of %zu dimensions", arl_size(dim));
    }
    return dim;
}

static ArlTable table_of_vector(ArlValue v, bool makes_factors) {
    const ArlVector *items = arl_view(v);
    const ArlVector *names = arl_names(items);
    bool has_row_names = names && !arl_has_repeats(names);
    for (size_t i = 0; has_row_names && i < arl_size(names); i++) {
        has_row_names = !arl_item_is_na(names, i);
    }
    ArlValue column = as_column(arl_recycled_column(v, arl_size(items)), makes_factors);
    return new_table(list_of_one(column), NULL, has_row_names ? names : NULL, arl_size(items));
}

static ArlTable table_of_matrix(ArlValue v, bool makes_factors) {
    const ArlVector *cells = arl_view(v);
    size_t row_count = (size_t)dimensions_of(v)->integers[0];
    ArlVector *columns = arl_new_vector(ARL_TYPE_LIST, (size_t)dimensions_of(v)->integers[1]);
    for (size_t j = 0; j < arl_size(columns); j++) {
        ArlValue column =
            arl_finish(arl_gather(cells, arl_position_range(j * row_count, row_count)));
        columns->values[j] = as_column(column, makes_factors);
    }
    const ArlVector *row_names = arl_axis_names(cells, 0);
    if (row_names && arl_has_repeats(row_names)) {
        row_names = arl_syntactic_names(row_names);
    }
    return new_table(columns, arl_axis_names(cells, 1), row_names, row_count);
}

// The label of each count along one axis of a table, where a label lasts for `run` counts.
static ArlValue axis_column(const ArlVector *counts, size_t axis, size_t run, bool makes_factors) {
    size_t extent = (size_t)dimensions_of((ArlValue)counts)->integers[axis];
    const ArlVector *labels = arl_axis_names(counts, axis);
    labels = labels ? labels : arl_coerce(arl_row_numbers(extent), ARL_TYPE_CHARACTER);
    ArlPositions positions = arl_new_positions(arl_size(counts));
    for (size_t i = 0; i < positions.count; i++) {
        positions.at[i] = (int32_t)(i / run % extent);
    }
    return arl_finish(makes_factors ? arl_new_factor(positions, labels, false)
                                    : arl_gather(labels, positions));
}

// A row for each count: its labels, and the count itself.
static ArlTable table_of_counts(ArlValue v, const char *count_name, bool makes_factors) {
    const ArlVector *counts = arl_view(v);
    const ArlVector *dim = dimensions_of(v);
    const ArlVector *titles = arl_names(arl_view(arl_attribute(v, ARL_SYMBOL("dimnames"))));
    size_t rank = arl_size(dim);
    ArlVector *columns = arl_new_vector(ARL_TYPE_LIST, rank + 1);
    ArlVector *names = arl_new_vector(ARL_TYPE_CHARACTER, rank + 1);
    for (size_t axis = 0; axis < rank; axis++) {
        size_t run = axis == 0 ? 1 : (size_t)dim->integers[0];
        columns->values[axis] = axis_column(counts, axis, run, makes_factors);
        names->values[axis] = titles && arl_text_length(titles->values[axis]) > 0
                                  ? titles->values[axis]
                                  : arl_string(arl_format("Var%zu", axis + 1));
    }
    columns->values[rank] = arl_finish(arl_bare(counts));
    names->values[rank] = arl_string(count_name);
    return new_table(columns, arl_syntactic_names(names), NULL, arl_size(counts));
}

static bool is_count_table(ArlValue v) {
    return arl_inherits(v, "table") && arl_size(dimensions_of(v)) > 0;
}

static ArlValue frame_of_list(const ArlVector *list, ArlFraming how) {
    arl_check_stack();
    const ArlVector *names = arl_names(list);
    return arl_frame_of_parts(arl_size(list), list->values, names ? names->values : NULL, ARL_NIL,
                              how);
}

// One argument of data.frame as columns, whose names are null if it gives them none.
static ArlTable table_of_part(ArlValue v, bool makes_factors) {
    ArlType type = arl_type_of(v);
    if (type == ARL_TYPE_NULL) {
        return new_table(arl_new_vector(ARL_TYPE_LIST, 0), NULL, NULL, 0);
    }
    if (!arl_is_vector_type(type)) {
        arl_error("cannot coerce %s to a data frame", arl_describe(v));
    }
    if (arl_is_data_frame(v)) {
        return arl_table_of(v);
    }
    if (is_count_table(v)) {
        return table_of_counts(v, "Freq", true);
    }
    if (arl_size(dimensions_of(v)) == 2) {
        return table_of_matrix(v, makes_factors);
    }
    if (type == ARL_TYPE_LIST) {
        return arl_table_of(
            frame_of_list(arl_view(v), (ArlFraming){makes_factors, false, ARL_UNBOUND}));
    }
    return table_of_vector(v, makes_factors);
}

// A column that nothing names is called after the start of its value in R's syntax.
static ArlValue name_from_value(ArlValue v) {
    enum { MOST_ITEMS = 20, MOST_CHARACTERS = 60 };
    v = arl_finish(arl_decoded(arl_view(v)));
    if (arl_length(v) > MOST_ITEMS) {
        v = arl_select(arl_view(v), arl_position_range(0, MOST_ITEMS));
    }
    return arl_substring(arl_string(arl_deparse(v)), 1, MOST_CHARACTERS);
}

static bool is_name(ArlValue name) {
    return name != ARL_UNBOUND && arl_text_length(name) > 0;
}

static ArlValue column_name(const ArlTable *part, size_t column, ArlValue tag, ArlValue label) {
    ArlValue own = part->names ? part->names->values[column] : ARL_UNBOUND;
    if (part->column_count == 1) {
        return own != ARL_UNBOUND ? own
               : is_name(tag)     ? tag
               : is_name(label)   ? label
                                  : name_from_value(part->columns->values[0]);
    }
    const char *suffix = own == ARL_UNBOUND ? arl_format("%zu", column + 1)
                         : is_name(own)     ? arl_text(own)
                                            : arl_format("V%zu", column + 1);
    return arl_string(is_name(tag) ? arl_format("%s.%s", arl_text(tag), suffix) : suffix);
}

static size_t common_row_count(size_t count, const ArlTable *parts) {
    size_t most = 0;
    for (size_t k = 0; k < count; k++) {
        most = parts[k].row_count > most ? parts[k].row_count : most;
    }
    for (size_t k = 0; k < count; k++) {
        size_t own = parts[k].row_count;
        if (own != most && (own == 0 || most % own != 0)) {
            arl_error("arguments imply differing number of rows: %zu, %zu", most, own);
        }
    }
    return most;
}

static const ArlVector *inherited_row_names(size_t count, const ArlTable *parts, size_t row_count) {
    for (size_t k = 0; k < count; k++) {
        const ArlVector *names = parts[k].row_names;
        if (arl_are_row_numbers(names) || arl_size(names) == 0 ||
            (arl_size(names) == 1 && arl_identical(arl_item(names, 0), arl_string("")))) {
            continue;
        }
        if (arl_size(names) == row_count) {
            return names;
        }
        arl_warning("row names were found from a short variable and have been discarded");
    }
    return arl_row_numbers(row_count);
}

ArlValue arl_with_row_names_from(ArlValue frame, ArlValue column) {
    int32_t position = arl_resolve_single(arl_view(frame), column);
    if ((size_t)position >= arl_length(frame)) {
        arl_error("'row.names' should specify one of the variables, not %s", arl_describe(column));
    }
    frame = arl_with_row_names(frame, arl_view(frame)->values[position]);
    return arl_frame_with_column(frame, arl_integer(position + 1), ARL_NIL);
}

ArlValue arl_frame_of_parts(size_t count, const ArlValue *parts, const ArlValue *tags,
                            ArlValue labels, ArlFraming how) {
    ArlTable *tables = arl_alloc((count + 1) * sizeof(ArlTable));
    size_t column_count = 0;
    for (size_t k = 0; k < count; k++) {
        tables[k] = table_of_part(parts[k], how.makes_factors);
        column_count += tables[k].column_count;
    }
    size_t row_count = common_row_count(count, tables);
    const ArlVector *variables = arl_as_character(labels);
    ArlVector *columns = arl_new_vector(ARL_TYPE_LIST, column_count);
    ArlVector *names = arl_new_vector(ARL_TYPE_CHARACTER, column_count);
    for (size_t k = 0, at = 0; k < count; k++) {
        ArlValue label = k < arl_size(variables) ? variables->values[k] : ARL_UNBOUND;
        for (size_t j = 0; j < tables[k].column_count; j++, at++) {
            columns->values[at] = arl_recycled_column(tables[k].columns->values[j], row_count);
            names->values[at] = column_name(&tables[k], j, tags ? tags[k] : ARL_UNBOUND, label);
        }
    }
    bool inherits = how.row_names == ARL_UNBOUND;
    ArlValue frame = arl_new_data_frame(
        columns, how.checks_names ? arl_syntactic_names(names) : names,
        inherits ? inherited_row_names(count, tables, row_count) : arl_row_numbers(row_count),
        ARL_NIL);
    if (inherits) {
        return frame;
    }
    bool picks_column = arl_length(how.row_names) == 1 && row_count != 1 && column_count > 0;
    return picks_column ? arl_with_row_names_from(frame, how.row_names)
                        : arl_with_row_names(frame, how.row_names);
}

static ArlValue frame_of_table(ArlTable table, const char *name, ArlValue row_names) {
    ArlVector *names = table.names ? arl_copy_vector(table.names)
                                   : arl_new_vector(ARL_TYPE_CHARACTER, table.column_count);
    for (size_t j = 0; j < table.column_count; j++) {
        if (!is_name(names->values[j])) {
            names->values[j] = arl_string(name ? name : arl_format("V%zu", j + 1));
        }
    }
    ArlValue frame = arl_new_data_frame(table.columns, names, table.row_names, ARL_NIL);
    return row_names == ARL_UNBOUND || row_names == ARL_NIL ? frame
                                                            : arl_with_row_names(frame, row_names);
}

ArlValue arl_as_data_frame(ArlValue v, const char *name, ArlFraming how) {
    bool is_matrix = arl_size(dimensions_of(v)) == 2;
    if (arl_type_of(v) == ARL_TYPE_LIST && !arl_is_data_frame(v) && !is_matrix) {
        how.row_names = how.row_names == ARL_NIL ? ARL_UNBOUND : how.row_names;
        return frame_of_list(arl_view(v), how);
    }
    return frame_of_table(table_of_part(v, how.makes_factors), is_matrix ? NULL : name,
                          how.row_names);
}

ARL_BUILTIN(
    data_frame,
    "(data.frame ... (row.names #nil) (check.rows #f) (check.names #t) (fix.empty.names #t) "
    "(stringsAsFactors #f) (.labels #nil))",
    ARL_PURE | ARL_PARTIAL,
    "A table with a column for each vector, named by its keyword or its variable. Short "
    "ones are recycled, and a list, matrix or data frame gives all its columns. row.names "
    "names the rows, or the column that does; check.names makes the column names ones that "
    "R could read.\n"
    "@signature (data.frame ... [row.names #nil] [check.names #t] [stringsAsFactors #f])\n"
    "@examples (names (data.frame :unit-price 1)) ; => \"unit.price\"\n"
    "(nrow (data.frame :a (c 1 2) :b \"z\")) ; => 2L") {
    enum { ROW_NAMES, CHECK_ROWS, CHECK_NAMES, FIX_EMPTY_NAMES, STRINGS_AS_FACTORS, LABELS };
    if (arl_arg_flag(call, CHECK_ROWS, false)) {
        arl_refuse_arg(call, CHECK_ROWS);
    }
    if (!arl_arg_flag(call, FIX_EMPTY_NAMES, true)) {
        arl_refuse_arg(call, FIX_EMPTY_NAMES);
    }
    ArlFraming how = {.makes_factors = arl_arg_flag(call, STRINGS_AS_FACTORS, false),
                      .checks_names = arl_arg_flag(call, CHECK_NAMES, true),
                      .row_names = call->args[ROW_NAMES]};
    return arl_frame_of_parts((size_t)call->dot_count, call->dots, call->dot_names,
                              arl_arg_or(call, LABELS, ARL_NIL), how);
}

ARL_BUILTIN(
    as_data_frame,
    "(as.data.frame x (row.names #nil) (optional #f) (stringsAsFactors #f) (check.names #t) "
    "(col.names #nil) (responseName \"Freq\"))",
    ARL_PURE | ARL_PARTIAL,
    "A data frame of the elements of a list, the columns of a matrix, or one vector. A "
    "table gives a row for each count, with its labels as factors.\n"
    "@examples (nrow (as.data.frame (list :a (c 1 2)))) ; => 2L") {
    enum { X, ROW_NAMES, OPTIONAL, STRINGS_AS_FACTORS, CHECK_NAMES, COL_NAMES, RESPONSE_NAME };
    ArlValue x = call->args[X];
    if (is_count_table(x)) {
        ArlTable table = table_of_counts(x, arl_arg_text(call, RESPONSE_NAME, "Freq"),
                                         arl_arg_flag(call, STRINGS_AS_FACTORS, true));
        return frame_of_table(table, NULL, call->args[ROW_NAMES]);
    }
    if (arl_arg_or(call, COL_NAMES, ARL_NIL) != ARL_NIL && arl_type_of(x) == ARL_TYPE_LIST &&
        !arl_is_data_frame(x)) {
        x = arl_call2(ARL_BUILTIN_VALUE(with_names), x, call->args[COL_NAMES]);
    }
    bool checks_names = arl_arg_flag(call, CHECK_NAMES, !arl_arg_flag(call, OPTIONAL, false));
    ArlFraming how = {arl_arg_flag(call, STRINGS_AS_FACTORS, false), checks_names,
                      call->args[ROW_NAMES]};
    return arl_as_data_frame(x, "x", how);
}
