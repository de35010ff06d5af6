// write.csv.

#include "base/factors/factor.h"
#include "base/frames/frame.h"
#include "base/matrices/matrix.h"
#include "base/system/connection.h"
#include "base/system/decoding.h"
#include "base/text/arguments.h"
#include "base/vectors/subscript.h"
#include "core/heap.h"
#include <string.h>

enum { X, TARGET, QUOTE, EOL, NA, ROW_NAMES, FILE_ENCODING };

typedef struct {
    ArlValue heading;
    const ArlVector *items;
    const ArlVector *texts;
    bool is_quoted;
} Column;

static void add_field(ArlBuffer *out, ArlValue text, bool is_quoted) {
    if (!is_quoted) {
        arl_buffer_add(out, arl_text(text), arl_text_length(text));
        return;
    }
    arl_buffer_add_char(out, '"');
    for (const char *at = arl_text(text); *at != '\0'; at++) {
        arl_buffer_add(out, "\"", *at == '"');
        arl_buffer_add_char(out, *at);
    }
    arl_buffer_add_char(out, '"');
}

// The format fixes these options of R's write.table, so R only warns of them.
static void check_dots(const ArlCall *call) {
    static const char fixed[] = " append col.names sep dec qmethod ";
    for (int i = 0; i < call->dot_count; i++) {
        ArlValue name = call->dot_names ? call->dot_names[i] : ARL_UNBOUND;
        if (name == ARL_UNBOUND && i > 0) {
            arl_call_error(call, "unused argument: %s", arl_describe(call->dots[i]));
        }
        if (name != ARL_UNBOUND && !strstr(fixed, arl_format(" %s ", arl_text(name)))) {
            arl_call_error(call, "unused argument :%s", arl_text(name));
        }
        if (name != ARL_UNBOUND) {
            arl_warning("attempt to set '%s' ignored", arl_text(name));
        }
    }
}

// A table of two dimensions is written as the matrix that it is.
static ArlTable arg_table(const ArlCall *call) {
    ArlValue x = call->args[X];
    if (arl_dimension_count(x) == 2) {
        x = arl_with_attribute(x, ARL_SYMBOL("class"), ARL_NIL);
    }
    return arl_table_of(arl_as_data_frame(x, "x", (ArlFraming){false, true, ARL_UNBOUND}));
}

// The labels of the rows, or null for none.
static const ArlVector *arg_row_labels(const ArlCall *call, const ArlTable *table) {
    if (arl_type_of(arl_arg_or(call, ROW_NAMES, ARL_TRUE)) != ARL_TYPE_CHARACTER) {
        return arl_arg_flag(call, ROW_NAMES, true)
                   ? arl_coerce(table->row_names, ARL_TYPE_CHARACTER)
                   : NULL;
    }
    if (arl_length(call->args[ROW_NAMES]) != table->row_count) {
        arl_arg_error(call, ROW_NAMES, "a label for each row");
    }
    return arl_view(call->args[ROW_NAMES]);
}

// The option is a flag, or the positions of the columns to quote.
static bool is_quoting(const ArlCall *call, const ArlTable *table, size_t column) {
    if (arl_type_of(arl_arg_or(call, QUOTE, ARL_TRUE)) == ARL_TYPE_LOGICAL) {
        return arl_arg_flag(call, QUOTE, true);
    }
    ArlPositions chosen = arl_resolve_subscript(table->columns, call->args[QUOTE]).positions;
    for (size_t k = 0; k < chosen.count; k++) {
        if ((size_t)chosen.at[k] == column) {
            return true;
        }
    }
    return false;
}

static Column column_at(const ArlCall *call, const ArlTable *table, size_t j) {
    ArlValue values = table->columns->values[j];
    if (arl_type_of(values) == ARL_TYPE_LIST) {
        arl_call_error(call, "the column %s is a list", arl_text(table->names->values[j]));
    }
    bool is_text = arl_type_of(values) == ARL_TYPE_CHARACTER || arl_is_factor(values);
    const ArlVector *texts = arl_as_text(values);
    if (arl_size(texts) != table->row_count) {
        arl_call_error(call, "as.character gave %zu strings for a column of %zu", arl_size(texts),
                       table->row_count);
    }
    return (Column){table->names->values[j], arl_view(values), texts,
                    is_text && is_quoting(call, table, j)};
}

ARL_BUILTIN(write_csv,
            "(write.csv x (file \"\") ... (quote #t) (eol \"\\n\") (na \"NA\") (row.names #t) "
            "(fileEncoding \"\"))",
            0,
            "Write a data frame, a matrix or a vector as comma-separated values under a header, to "
            "a file, a connection or standard output. Strings are in quotes, and numbers have 15 "
            "significant digits at most.\n"
            "@examples (tail (capture.output (write.csv (data.frame :a 1 :b 2) :row.names #f)) 1) "
            "; => \"1,2\"") {
    check_dots(call);
    ArlTable table = arg_table(call);
    bool quotes = arl_arg_or(call, QUOTE, ARL_TRUE) != ARL_FALSE;
    ARL_ARRAY(Column) columns = {0};
    const ArlVector *labels = arg_row_labels(call, &table);
    if (labels) {
        Column column = {arl_string(""), labels, labels, quotes};
        ARL_PUSH(columns, column);
    }
    for (size_t j = 0; j < table.column_count; j++) {
        Column column = column_at(call, &table, j);
        ARL_PUSH(columns, column);
    }
    const char *line_end = arl_arg_text(call, EOL, "\n");
    ArlValue missing = arl_string(arl_arg_text(call, NA, "NA"));
    ArlBuffer out = {0};
    for (int j = 0; j < columns.count; j++) {
        arl_buffer_add(&out, ",", j > 0);
        add_field(&out, columns.items[j].heading, quotes);
    }
    arl_buffer_add_text(&out, line_end);
    for (size_t i = 0; i < table.row_count; i++) {
        for (int j = 0; j < columns.count; j++) {
            const Column *column = &columns.items[j];
            bool is_missing = arl_item_is_na(column->items, i);
            arl_buffer_add(&out, ",", j > 0);
            add_field(&out, is_missing ? missing : column->texts->values[i],
                      column->is_quoted && !is_missing);
        }
        arl_buffer_add_text(&out, line_end);
    }
    const char *encoding = arl_arg_text(call, FILE_ENCODING, "");
    out = encoding[0] != '\0' ? arl_recode(out, "UTF-8", encoding) : out;
    arl_write_to(call, TARGET, &out, false);
    return arl_invisible(ARL_NIL);
}
