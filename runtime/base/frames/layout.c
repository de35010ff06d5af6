#include "base/frames/layout.h"
#include "base/factors/factor.h"
#include "base/frames/frame.h"
#include "base/matrices/print.h"
#include "base/system/calendar.h"
#include "base/system/options.h"
#include "base/text/arguments.h"
#include "core/heap.h"
#include "core/process.h"

typedef struct {
    ArlValue digits; // #nil for those of the options
    bool quotes;
    ArlJustify justify;
    const ArlVector *row_labels; // null for the row names
} Options;

static bool holds_labels(ArlValue column) {
    return arl_type_of(column) == ARL_TYPE_CHARACTER || arl_is_factor(column);
}

// Calls format on a column and the options. Strings are not padded, and times take no options.
static const ArlVector *formatted(ArlValue column, int count, const ArlValue *options,
                                  const ArlValue *names) {
    if (holds_labels(column)) {
        return arl_as_text(column);
    }
    count = arl_is_moment(column) ? 0 : count;
    ArlValue *arguments = arl_alloc((size_t)(count + 1) * sizeof(ArlValue));
    ArlValue *keywords = arl_alloc((size_t)(count + 1) * sizeof(ArlValue));
    arguments[0] = column;
    for (int i = 0; i < count; i++) {
        arguments[i + 1] = options[i];
        keywords[i + 1] = names ? names[i] : ARL_UNBOUND;
    }
    const ArlVector *texts =
        arl_as_character(arl_apply(ARL_BUILTIN_VALUE(format), count + 1, arguments, keywords));
    if (arl_size(texts) != arl_length(column)) {
        arl_error("format gave %zu strings for a column of %zu", arl_size(texts),
                  arl_length(column));
    }
    return texts;
}

ARL_BUILTIN(
    format_data_frame, "(format.data.frame x ...)", ARL_PURE,
    "A data frame of strings, each column formatted alone with the options of format.\n"
    "@examples (as.character ($ (format (data.frame :a 2) :nsmall 1) \"a\")) ; => \"2.0\"") {
    if (!arl_is_data_frame(call->args[0])) {
        arl_arg_error(call, 0, "a data frame");
    }
    ArlTable table = arl_table_of(call->args[0]);
    ArlVector *columns = arl_new_vector(ARL_TYPE_LIST, table.column_count);
    for (size_t j = 0; j < table.column_count; j++) {
        ArlValue column = table.columns->values[j];
        ArlVector *texts =
            arl_copy_vector(formatted(column, call->dot_count, call->dots, call->dot_names));
        for (size_t i = 0; holds_labels(column) && i < table.row_count; i++) {
            texts->values[i] = arl_item_is_na(texts, i) ? arl_string("NA") : texts->values[i];
        }
        columns->values[j] = arl_finish(texts);
    }
    return arl_new_data_frame(columns, table.names, arl_coerce(table.row_names, ARL_TYPE_CHARACTER),
                              ARL_NIL);
}

static void print_table(ArlBuffer *out, const ArlTable *table, Options options) {
    if (table->column_count == 0) {
        arl_buffer_printf(out, "data frame with 0 columns and %zu row%s\n", table->row_count,
                          table->row_count == 1 ? "" : "s");
        return;
    }
    bool quotes = options.quotes && table->row_count > 0;
    ArlPrinter plain = {*out, {.strings = quotes ? ARL_STRINGS_QUOTED : ARL_STRINGS_ESCAPED}};
    if (table->row_count == 0) {
        arl_print_items(&plain, table->names);
        *out = plain.out;
        arl_buffer_add_text(out, "<0 rows> (or 0-length row.names)\n");
        return;
    }
    ArlValue keyword = arl_string("digits");
    ArlAxis rows = {
        table->row_count,
        arl_coerce(options.row_labels ? options.row_labels : table->row_names, ARL_TYPE_CHARACTER),
        ARL_UNBOUND};
    ArlAxis columns = {table->column_count, table->names, ARL_UNBOUND};
    ArlVector *cells = arl_new_vector(ARL_TYPE_CHARACTER, arl_cell_count(rows, columns));
    for (size_t j = 0; j < columns.count; j++) {
        arl_copy_items(cells, j * rows.count,
                       formatted(table->columns->values[j], options.digits != ARL_NIL,
                                 &options.digits, &keyword));
    }
    arl_print_matrix(&plain, &(ArlMatrix){cells, {rows, columns}}, options.justify);
    *out = plain.out;
}

void arl_print_frame(ArlPrinter *printer, ArlValue frame) {
    if (!arl_is_data_frame(frame)) {
        arl_error("corrupt data frame: it is %s, not a list", arl_describe(frame));
    }
    ArlTable table = arl_table_of(frame);
    int digits = printer->style.numbers.digits;
    print_table(&printer->out, &table,
                (Options){.digits = digits == arl_options.digits ? ARL_NIL : arl_integer(digits),
                          .justify = ARL_TO_RIGHT});
}

ARL_BUILTIN(print_data_frame,
            "(print.data.frame x (digits #nil) (quote #f) (right #t) (row.names #t))", 0,
            "Write a data frame as print does: each column formatted alone, under its name. "
            "row.names is #f to leave out the labels of the rows, or other labels.\n"
            "@examples (tail (capture.output (print (data.frame :a 7) :row.names #f)) 1) "
            "; => \" 7\"") {
    enum { X, DIGITS, QUOTE, RIGHT, ROW_NAMES };
    if (!arl_is_data_frame(call->args[X])) {
        arl_arg_error(call, X, "a data frame");
    }
    ArlTable table = arl_table_of(call->args[X]);
    Options options = {.digits = arl_arg_or(call, DIGITS, ARL_NIL),
                       .quotes = arl_arg_flag(call, QUOTE, false),
                       .justify = arl_arg_flag(call, RIGHT, true) ? ARL_TO_RIGHT : ARL_TO_LEFT};
    if (arl_type_of(arl_arg_or(call, ROW_NAMES, ARL_TRUE)) == ARL_TYPE_CHARACTER) {
        options.row_labels = arl_view(call->args[ROW_NAMES]);
        if (arl_size(options.row_labels) != table.row_count) {
            arl_arg_error(call, ROW_NAMES, "a label for each row");
        }
    } else if (!arl_arg_flag(call, ROW_NAMES, true)) {
        options.row_labels = arl_new_vector(ARL_TYPE_CHARACTER, table.row_count);
    }
    ArlBuffer out = {0};
    print_table(&out, &table, options);
    arl_output(arl_buffer_text(&out), out.length);
    return arl_invisible(call->args[X]);
}
