// A matrix prints in blocks of as many columns as fit a line, each with the labels of the rows:
//
//         size          <- the title of the columns, if the axes have titles
//   kind   S  M
//     cat  1 10

#include "base/matrices/print.h"
#include "base/factors/factor.h"
#include "base/system/options.h"
#include "core/coerce.h"
#include "core/hand_over.h"
#include "core/heap.h"
#include <string.h>

enum { LABEL_INDENT = 2 }; // of the labels of the rows under their title, at least

typedef struct {
    ArlValue label;
    const ArlVector *texts;
    int width;
} Column;

static int greater(int a, int b) {
    return a > b ? a : b;
}

static ArlColumn name_texts(const ArlVector *names) {
    return arl_column(names, (ArlItemStyle){.strings = ARL_STRINGS_ESCAPED});
}

// The labels of the rows, padded to one width that also holds their title.
static ArlColumn row_labels(ArlAxis rows) {
    ArlColumn labels = {arl_new_vector(ARL_TYPE_CHARACTER, rows.count),
                        (int)strlen(arl_format("[%zu,]", rows.count + 1))};
    if (rows.names) {
        labels = name_texts(rows.names);
    }
    int indent = rows.title == ARL_UNBOUND
                     ? 0
                     : greater(LABEL_INDENT, arl_display_width(rows.title) - labels.width);
    for (size_t i = 0; i < rows.count; i++) {
        ArlBuffer label = {0};
        arl_buffer_printf(&label, "%*s", indent, "");
        if (rows.names) {
            arl_add_justified(&label, labels.texts->values[i], labels.width, ARL_TO_LEFT);
        } else {
            arl_buffer_printf(&label, "%*s", labels.width, arl_format("[%zu,]", i + 1));
        }
        labels.texts->values[i] = arl_buffer_string(&label);
    }
    labels.width += indent;
    return labels;
}

// An element of a list in a few words, unless it is a single item.
static ArlValue cell_text(ArlValue v, ArlItemStyle style) {
    ArlType type = arl_type_of(v);
    if (type == ARL_TYPE_NULL || type > ARL_TYPE_LIST) {
        return arl_string(type == ARL_TYPE_NULL   ? "NULL"
                          : type == ARL_TYPE_CALL ? "expression"
                                                  : "?");
    }
    if (type != ARL_TYPE_LIST && arl_length(v) == 1) {
        if (type == ARL_TYPE_CHARACTER && arl_item_is_na(arl_view(v), 0)) {
            v = arl_string("NA");
        }
        style.strings = arl_is_factor(v) ? ARL_STRINGS_AS_THEY_ARE : style.strings;
        return arl_column(arl_decoded(arl_view(v)), style).texts->values[0];
    }
    const char *kind = arl_is_factor(v)                ? "factor"
                       : arl_inherits(v, "data.frame") ? "data.frame"
                       : type == ARL_TYPE_DOUBLE       ? "numeric"
                                                       : arl_type_name(type);
    return arl_string(arl_format("%s,%zu", kind, arl_length(v)));
}

static ArlColumn item_texts(const ArlVector *items, ArlItemStyle style) {
    if (arl_vector_type(items) != ARL_TYPE_LIST) {
        return arl_column(items, style);
    }
    ArlVector *texts = arl_new_vector(ARL_TYPE_CHARACTER, arl_size(items));
    for (size_t i = 0; i < arl_size(items); i++) {
        texts->values[i] = cell_text(items->values[i], style);
    }
    return arl_column(texts, (ArlItemStyle){0});
}

static Column *columns_of(const ArlMatrix *matrix, ArlItemStyle style) {
    size_t rows = matrix->axes[ARL_ROWS].count;
    ArlAxis axis = matrix->axes[ARL_COLUMNS];
    const ArlVector *names = axis.names ? name_texts(axis.names).texts : NULL;
    Column *columns = arl_alloc((axis.count + 1) * sizeof *columns);
    for (size_t j = 0; j < axis.count; j++) {
        ArlValue label = names ? names->values[j] : arl_string(arl_format("[,%zu]", j + 1));
        ArlColumn items = item_texts(arl_slice(matrix->items, j * rows, rows), style);
        columns[j] = (Column){label, items.texts, greater(items.width, arl_display_width(label))};
    }
    return columns;
}

static void print_block(ArlBuffer *out, const ArlMatrix *matrix, ArlColumn labels,
                        const Column *columns, size_t count, ArlJustify justify) {
    ArlValue corner = matrix->axes[ARL_ROWS].title;
    ArlValue heading = matrix->axes[ARL_COLUMNS].title;
    if (heading != ARL_UNBOUND) {
        arl_buffer_printf(out, "%*s%s\n", labels.width, "", arl_text(heading));
    }
    arl_add_justified(out, corner == ARL_UNBOUND ? arl_string("") : corner, labels.width,
                      ARL_TO_LEFT);
    for (size_t j = 0; j < count; j++) {
        arl_buffer_add_char(out, ' ');
        arl_add_justified(out, columns[j].label, columns[j].width, justify);
    }
    for (size_t i = 0; i < arl_size(labels.texts); i++) {
        arl_buffer_printf(out, "\n%s", arl_text(labels.texts->values[i]));
        for (size_t j = 0; j < count; j++) {
            arl_buffer_add_char(out, ' ');
            arl_add_justified(out, columns[j].texts->values[i], columns[j].width, justify);
        }
    }
    arl_buffer_add_char(out, '\n');
}

void arl_print_matrix(ArlPrinter *printer, const ArlMatrix *matrix, ArlJustify strings) {
    size_t column_count = matrix->axes[ARL_COLUMNS].count;
    if (column_count == 0 && matrix->axes[ARL_ROWS].count == 0) {
        arl_buffer_add_text(&printer->out, "<0 x 0 matrix>\n");
        return;
    }
    ArlJustify justify =
        arl_vector_type(matrix->items) >= ARL_TYPE_CHARACTER ? strings : ARL_TO_RIGHT;
    ArlColumn labels = row_labels(matrix->axes[ARL_ROWS]);
    const Column *columns = columns_of(matrix, printer->style);
    size_t first = 0;
    do {
        size_t end = first;
        for (int width = labels.width; end < column_count; end++) {
            width += 1 + columns[end].width;
            if (width >= arl_options.width && end > first) {
                break;
            }
        }
        print_block(&printer->out, matrix, labels, columns + first, end - first, justify);
        first = end;
    } while (first < column_count);
}

void arl_print_array(ArlPrinter *printer, const ArlVector *array, ArlJustify strings) {
    size_t dimension_count = arl_dimension_count((ArlValue)array);
    if (dimension_count > 2) {
        arl_give_up("an array of %zu dimensions", dimension_count);
    }
    ArlMatrix matrix = arl_matrix_of(array);
    if (dimension_count == 2) {
        arl_print_matrix(printer, &matrix, strings);
        return;
    }
    ArlAxis axis = matrix.axes[ARL_ROWS];
    if (axis.names && axis.title != ARL_UNBOUND) {
        arl_buffer_printf(&printer->out, "%s\n", arl_text(axis.title));
    }
    arl_print_items(printer, array);
}
