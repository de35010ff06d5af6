// The general layout of print: vectors, lists and attributes. print_special.c has the others.

#include "base/text/print.h"

#include "base/dispatch.h"
#include "base/frames/frame.h"
#include "base/frames/layout.h"
#include "base/matrices/print.h"
#include "base/system/options.h"
#include "base/text/arguments.h"
#include "base/text/quote.h"
#include "base/text/unicode.h"
#include "core/env.h"
#include "core/heap.h"
#include "core/process.h"
#include "core/syntax.h"
#include <string.h>

static size_t fields_per_line(int room, int field_width) {
    return room > field_width ? (size_t)(room / (field_width + 1)) : 1;
}

//  [1] 10 20 30
static void print_numbered(ArlBuffer *out, ArlColumn column, ArlJustify justify) {
    size_t count = arl_size(column.texts);
    int label_width = (int)strlen(arl_format("[%zu]", count));
    size_t per_line = fields_per_line(arl_options.width - label_width, column.width);
    for (size_t i = 0; i < count; i++) {
        if (i % per_line == 0) {
            arl_buffer_printf(out, "%s%*s", i > 0 ? "\n" : "", label_width,
                              arl_format("[%zu]", i + 1));
        }
        arl_buffer_add_char(out, ' ');
        arl_add_justified(out, column.texts->values[i], column.width, justify);
    }
    arl_buffer_add_char(out, '\n');
}

static void print_fields(ArlBuffer *out, const ArlValue *texts, size_t count, int width) {
    for (size_t i = 0; i < count; i++) {
        arl_add_justified(out, texts[i], width, ARL_TO_RIGHT);
        arl_buffer_add_char(out, ' ');
    }
    arl_buffer_add_char(out, '\n');
}

//  a  b
// 10 20
static void print_named(ArlBuffer *out, ArlColumn column, const ArlVector *names) {
    ArlColumn headings = arl_column(names, (ArlItemStyle){.strings = ARL_STRINGS_ESCAPED});
    int width = column.width > headings.width ? column.width : headings.width;
    size_t per_line = fields_per_line(arl_options.width, width);
    for (size_t first = 0; first < arl_size(names); first += per_line) {
        size_t count = arl_size(names) - first < per_line ? arl_size(names) - first : per_line;
        print_fields(out, headings.texts->values + first, count, width);
        print_fields(out, column.texts->values + first, count, width);
    }
}

static void print_empty(ArlPrinter *printer, const ArlVector *vector) {
    arl_buffer_printf(&printer->out, "%s%s\n", arl_names(vector) != NULL ? "named " : "",
                      arl_deparse(arl_finish(arl_new_vector(arl_vector_type(vector), 0))));
}

void arl_print_items(ArlPrinter *printer, const ArlVector *items) {
    if (arl_size(items) == 0) {
        print_empty(printer, items);
    } else if (arl_names(items) != NULL) {
        print_named(&printer->out, arl_column(items, printer->style), arl_names(items));
    } else {
        print_numbered(&printer->out, arl_column(items, printer->style),
                       arl_vector_type(items) == ARL_TYPE_CHARACTER ? ARL_TO_LEFT : ARL_TO_RIGHT);
    }
}

static const char *element_label(const ArlVector *names, size_t index) {
    if (names == NULL || arl_text_length(names->values[index]) == 0) {
        return arl_format("[[%zu]]", index + 1);
    }
    if (names->values[index] == arl_na_string()) {
        return "$<NA>";
    }
    ArlBuffer name = {0};
    arl_add_name(&name, names->values[index], '`');
    return arl_format("$%s", arl_buffer_text(&name));
}

// A long path is cut, as in R, or the output would grow with the square of the depth.
static const char *element_path(const char *path, const ArlVector *names, size_t index) {
    enum { LONGEST = 256 };
    if (strlen(path) > LONGEST) {
        return path;
    }
    const char *label = element_label(names, index);
    size_t punctuation = label[0] == '$' ? strlen("$") : strlen("[[]]");
    bool fits = strlen(path) + strlen(label) - punctuation <= LONGEST;
    return arl_format("%s%s", path, fits ? label : "$...");
}

static void print_part(ArlPrinter *printer, ArlValue part, const char *path) {
    arl_buffer_printf(&printer->out, "%s\n", path);
    arl_print_value(printer, part, path);
}

static void print_elements(ArlPrinter *printer, const ArlVector *list, const char *path) {
    if (arl_size(list) == 0) {
        print_empty(printer, list);
    }
    for (size_t i = 0; i < arl_size(list); i++) {
        print_part(printer, list->values[i], element_path(path, arl_names(list), i));
        arl_buffer_add_char(&printer->out, '\n');
    }
}

static void print_attributes(ArlPrinter *printer, ArlValue v, const char *path) {
    // An attribute's path continues only that of another attribute.
    const char *prefix = path[0] != '\0' && path[strlen(path) - 1] == ')' ? path : "";
    for (const ArlAttribute *a = arl_attributes(v); a != NULL; a = a->next) {
        if (!arl_is_shape_attribute(a->name)) {
            print_part(printer, a->value,
                       arl_format("%sattr(,\"%s\")", prefix, arl_symbol_text(a->name)));
        }
    }
}

const char *arl_one_line_text(ArlValue v) {
    if (arl_is_pair(v)) {
        return arl_form_text(v);
    }
    if (!arl_is_env(v)) {
        return arl_deparse(v);
    }
    // Others show no address, so that a program prints the same on every run.
    return arl_env(v) == arl_global_env()  ? "<environment: R_GlobalEnv>"
           : arl_env(v) == arl_base_env()  ? "<environment: base>"
           : arl_env(v) == arl_empty_env() ? "<environment: R_EmptyEnv>"
                                           : "<environment>";
}

void arl_print_value(ArlPrinter *printer, ArlValue v, const char *path) {
    arl_check_stack();
    if (arl_attributes(v) != NULL && arl_print_special(printer, v)) {
        return;
    }
    ArlType type = arl_type_of(v);
    size_t dimension_count = arl_dimension_count(v);
    if (dimension_count > 1 || (dimension_count == 1 && arl_is_atomic_type(type))) {
        arl_print_array(printer, arl_view(v), ARL_TO_LEFT);
    } else if (arl_is_atomic_type(type)) {
        arl_print_items(printer, arl_view(v));
    } else if (type == ARL_TYPE_LIST) {
        print_elements(printer, arl_view(v), path);
    } else if (type == ARL_TYPE_SYMBOL) {
        arl_add_name(&printer->out, arl_symbol(v)->name, '`');
        arl_buffer_add_char(&printer->out, '\n');
    } else {
        arl_buffer_printf(&printer->out, "%s\n", arl_one_line_text(v));
    }
    print_attributes(printer, v, path);
}

ARL_BUILTIN(print_default, "(print.default x (digits #nil) (quote #t))", ARL_PARTIAL,
            "Write a value as print does when the program has no method for it: numbers with at "
            "most digits significant digits, and strings in quotes or not.\n"
            "@examples (capture.output (print.default \"a\" :quote #f)) ; => \"[1] a\"") {
    ArlPrinter printer = {.style = {arl_arg_digits(call, 1), arl_arg_flag(call, 2, true)
                                                                 ? ARL_STRINGS_QUOTED
                                                                 : ARL_STRINGS_ESCAPED}};
    arl_print_value(&printer, call->args[0], "");
    arl_output(arl_buffer_text(&printer.out), printer.out.length);
    return arl_invisible(call->args[0]);
}

ARL_BUILTIN(print, "(print x ...)", 0,
            "Write a value as R does, and give it back invisibly. A function print.CLASS takes "
            "over for values of that class; the options digits and quote go to print.default.\n"
            "@examples (capture.output (print (c 1 2.5))) ; => \"[1] 1.0 2.5\"") {
    bool is_frame = arl_is_data_frame(call->args[0]);
    return arl_dispatch_or(call, "print",
                           is_frame ? &arl_builtin_print_data_frame : &arl_builtin_print_default);
}

typedef struct {
    const ArlCall *call;
    ArlBuffer *earlier_target;
} Capture;

static ArlValue print_each(void *context) {
    const ArlCall *call = ((const Capture *)context)->call;
    for (int i = 0; i < call->dot_count; i++) {
        bool is_visible = true;
        ArlValue v = arl_settle_visibly(arl_run_lazy(call->dots[i]), &is_visible);
        if (is_visible) {
            arl_call1((ArlValue)&arl_builtin_print, v);
        }
    }
    return ARL_NIL;
}

static ArlValue end_capture(void *context) {
    arl_redirect_output(((const Capture *)context)->earlier_target);
    return ARL_NIL;
}

ARL_BUILTIN(capture_output, "(capture.output ...)", ARL_LAZY,
            "Run each expression and print its value, unless that is invisible. Give the lines "
            "that would have gone to standard output.\n"
            "@examples (capture.output (cat \"hi\")) ; => \"hi\"") {
    arl_refuse_dots(call);
    ArlBuffer *captured = ARL_NEW(ArlBuffer);
    Capture capture = {call, arl_redirect_output(captured)};
    arl_settle(arl_protect(print_each, &capture, end_capture, &capture));
    return arl_lines_of(arl_buffer_text(captured));
}
