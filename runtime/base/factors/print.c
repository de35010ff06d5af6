#include "base/factors/print.h"
#include "base/factors/factor.h"
#include "base/matrices/print.h"
#include "base/system/options.h"
#include <string.h>

// How many levels fit on a line beside the words around them; 1 at least, if there is any.
static size_t fitting_count(const ArlVector *levels, const char *separator) {
    int room = arl_options.width - (int)strlen("nn Levels: ... ");
    for (size_t i = 0; i < arl_size(levels); i++) {
        room -= arl_display_width(levels->values[i]) + (int)strlen(separator);
        if (room < 0) {
            return i > 0 ? i : 1;
        }
    }
    return arl_size(levels);
}

// Levels: a b c
// 26 Levels: a b c ... z
static void print_levels(ArlBuffer *out, ArlValue factor) {
    const char *separator = arl_inherits(factor, "ordered") ? " < " : " ";
    const ArlVector *levels =
        arl_column(arl_factor_levels(factor), (ArlItemStyle){.strings = ARL_STRINGS_ESCAPED}).texts;
    size_t count = arl_size(levels);
    size_t fitting = fitting_count(levels, separator);
    bool is_cut = fitting < count;
    bool shows_last = is_cut && fitting > 1;
    arl_buffer_printf(out, "%sLevels: ", is_cut ? arl_format("%zu ", count) : "");
    for (size_t i = 0; i + shows_last < fitting; i++) {
        arl_buffer_printf(out, "%s%s", i > 0 ? separator : "", arl_text(levels->values[i]));
    }
    if (is_cut) {
        arl_buffer_printf(out, "%s...", separator);
    }
    if (shows_last) {
        arl_buffer_printf(out, "%s%s", separator, arl_text(levels->values[count - 1]));
    }
    arl_buffer_add_char(out, '\n');
}

void arl_print_factor(ArlPrinter *printer, ArlValue v) {
    if (!arl_is_factor(v)) {
        arl_error("print: a factor must hold integers, not %s", arl_describe(v));
    }
    ArlVector *labels = arl_factor_labels(v);
    arl_keep_shape(labels, arl_view(v));
    ArlItemStyle style = printer->style;
    printer->style.strings = ARL_STRINGS_ESCAPED;
    if (arl_size(labels) == 0) {
        arl_buffer_printf(&printer->out, "%s(0)\n",
                          arl_inherits(v, "ordered") ? "ordered" : "factor");
    } else {
        arl_print_value(printer, arl_finish(labels), "");
    }
    printer->style = style;
    print_levels(&printer->out, v);
}

// Unlike those of a matrix, all cells share one format, and NA is blank.
static ArlVector *cell_texts(const ArlVector *cells, ArlItemStyle style) {
    ArlColumn column = arl_column(cells, (ArlItemStyle){.numbers = style.numbers});
    bool are_strings = arl_vector_type(cells) == ARL_TYPE_CHARACTER;
    for (size_t i = 0; i < arl_size(cells); i++) {
        ArlBuffer text = {0};
        if (!arl_item_is_na(cells, i)) {
            arl_add_justified(&text, column.texts->values[i], are_strings ? 0 : column.width,
                              ARL_TO_RIGHT);
        }
        column.texts->values[i] = arl_buffer_string(&text);
    }
    arl_keep_shape(column.texts, cells);
    return column.texts;
}

void arl_print_table(ArlPrinter *printer, ArlValue v) {
    ArlType type = arl_type_of(v);
    if (!arl_is_atomic_type(type)) {
        arl_error("print: a table must hold numbers or strings, not %s", arl_describe(v));
    }
    const ArlVector *dim = arl_view(arl_attribute(v, ARL_SYMBOL("dim")));
    if (arl_length(v) == 0 && arl_size(dim) > 0) {
        for (size_t axis = 0; axis < arl_size(dim); axis++) {
            arl_buffer_printf(&printer->out, "%s %d", axis == 0 ? "< table of extent" : " x",
                              dim->integers[axis]);
        }
        arl_buffer_add_text(&printer->out, " >\n");
        return;
    }
    ArlItemStyle style = printer->style;
    printer->style.strings = ARL_STRINGS_ESCAPED;
    bool is_number = type != ARL_TYPE_LOGICAL && type != ARL_TYPE_CHARACTER;
    arl_print_array(printer, cell_texts(arl_view(v), style),
                    is_number ? ARL_TO_RIGHT : ARL_TO_LEFT);
    printer->style = style;
}
