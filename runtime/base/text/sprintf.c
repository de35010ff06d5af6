// sprintf. A directive is %[argument$][flags][width][.precision]conversion, where the width and the
// precision may be * or *argument$. The C library only ever sees directives that are built here.

#include "base/text/arguments.h"
#include "base/text/directive.h"
#include "core/handle.h"
#include "core/heap.h"
#include <math.h>
#include <string.h>

typedef struct {
    const ArlVector *items;
    const ArlVector *texts; // made at first need
    bool is_used;
} Argument;

typedef struct {
    const ArlCall *call;
    Argument *arguments;
    size_t row;
    int next_argument;
    const char *cursor;
    ArlBuffer out;
} Printer;

static int read_count(Printer *printer) {
    int count = 0;
    for (; *printer->cursor >= '0' && *printer->cursor <= '9'; printer->cursor++) {
        count = count * 10 + (*printer->cursor - '0');
        if (count > ARL_WIDEST_FIELD) {
            arl_call_error(printer->call, "a width or precision is over %d", ARL_WIDEST_FIELD);
        }
    }
    return count;
}

// The n of "n$", or 0 if that is not what follows.
static int read_position(Printer *printer) {
    const char *start = printer->cursor;
    int position = read_count(printer);
    bool is_position = position > 0 && *printer->cursor == '$';
    printer->cursor = is_position ? printer->cursor + 1 : start;
    return is_position ? position : 0;
}

static Argument *take_argument(Printer *printer, int position) {
    int index = position > 0 ? position - 1 : printer->next_argument++;
    if (index >= printer->call->dot_count) {
        arl_call_error(printer->call, "too few arguments");
    }
    printer->arguments[index].is_used = true;
    return &printer->arguments[index];
}

static int read_size(Printer *printer) {
    if (*printer->cursor != '*') {
        return read_count(printer);
    }
    printer->cursor++;
    const ArlVector *sizes = take_argument(printer, read_position(printer))->items;
    int32_t size = arl_coerce(sizes, ARL_TYPE_INTEGER)->integers[printer->row % arl_size(sizes)];
    if (size < -ARL_WIDEST_FIELD || size > ARL_WIDEST_FIELD) {
        arl_call_error(printer->call, "the argument for * must be a number up to %d",
                       ARL_WIDEST_FIELD);
    }
    return size;
}

static ArlDirective read_directive(Printer *printer) {
    ArlDirective directive = {.precision = -1};
    while (arl_set_flag(&directive, *printer->cursor)) {
        printer->cursor++;
    }
    arl_set_width(&directive, read_size(printer));
    if (*printer->cursor == '.') {
        printer->cursor++;
        directive.precision = read_size(printer);
    }
    directive.conversion = *printer->cursor;
    printer->cursor += directive.conversion != '\0';
    return directive;
}

static bool fits_integer(double number) {
    return arl_is_na_real(number) || (fabs(number) <= INT32_MAX && number == trunc(number));
}

// Gives advice if the item does not suit the directive, and otherwise null.
static const char *add_number(ArlBuffer *out, ArlDirective directive, const ArlVector *items,
                              size_t index) {
    double number = 0;
    switch (arl_vector_type(items)) {
    case ARL_TYPE_LOGICAL:
    case ARL_TYPE_INTEGER:
        number = arl_item_is_na(items, index) ? arl_na_real() : items->integers[index];
        break;
    case ARL_TYPE_DOUBLE:
        number = items->doubles[index];
        break;
    case ARL_TYPE_CHARACTER:
        return "use format %s for character objects";
    default:
        return "use format %s for an unsupported type";
    }
    if (arl_is_whole_conversion(directive.conversion) && !fits_integer(number)) {
        return "use format %f, %e, %g or %a for numeric objects";
    }
    arl_add_number_field(out, directive, number);
    return NULL;
}

static void add_directive(Printer *printer) {
    const char *start = printer->cursor++;
    int position = read_position(printer);
    ArlDirective directive = read_directive(printer);
    int length = (int)(printer->cursor - start);
    if (directive.conversion == '\0' || strchr("sdioxXfeEgGaA", directive.conversion) == NULL) {
        arl_call_error(printer->call, "unrecognised format specification '%.*s'", length, start);
    }
    Argument *argument = take_argument(printer, position);
    if (directive.conversion == 's') {
        if (argument->texts == NULL) {
            argument->texts = arl_as_text(printer->call->dots[argument - printer->arguments]);
        }
        size_t count = arl_size(argument->texts);
        ArlValue text = count > 0 ? argument->texts->values[printer->row % count] : arl_string("");
        arl_add_text_field(&printer->out, directive, text);
        return;
    }
    const char *advice = add_number(&printer->out, directive, argument->items,
                                    printer->row % arl_size(argument->items));
    if (advice != NULL) {
        arl_call_error(printer->call, "invalid format '%.*s'; %s", length, start, advice);
    }
}

static ArlValue print_row(Printer *printer, ArlValue format) {
    printer->out.length = 0;
    printer->next_argument = 0;
    printer->cursor = arl_text(format);
    for (;;) {
        const char *percent = strchrnul(printer->cursor, '%');
        arl_buffer_add(&printer->out, printer->cursor, (size_t)(percent - printer->cursor));
        printer->cursor = percent;
        if (*percent == '\0') {
            return arl_buffer_string(&printer->out);
        }
        if (percent[1] == '%') {
            arl_buffer_add_char(&printer->out, '%');
            printer->cursor += 2;
        } else {
            add_directive(printer);
        }
    }
}

static void warn_of_unused(const Printer *printer, ArlValue format) {
    int unused = 0;
    for (int i = 0; i < printer->call->dot_count; i++) {
        unused += !printer->arguments[i].is_used;
    }
    if (unused > 0) {
        arl_warning("%s not used by format '%s'", unused == 1 ? "one argument" : "arguments",
                    arl_text(format));
    }
}

ARL_BUILTIN(
    sprintf, "(sprintf fmt ...)", ARL_PURE,
    "Fill in a template as C does, item by item: %s for any value, %d %i %o %x %X for whole "
    "numbers, and %f %e %E %g %G for others. Each takes flags, a width and a precision; * "
    "reads one from the arguments, and %2$s picks an argument.\n"
    "@examples (sprintf \"%s has %d\" \"box\" 3) ; => \"box has 3\"\n"
    "(sprintf \"%6.2f\" pi) ; => \"  3.14\"") {
    const ArlVector *formats = arl_arg_strings(call, 0);
    Printer printer = {call, .arguments = arl_alloc(sizeof(Argument) * (call->dot_count + 1UL))};
    size_t rows = arl_size(formats);
    for (int i = 0; i < call->dot_count; i++) {
        ArlValue v = call->dots[i];
        bool is_text = arl_is_symbol(v) || arl_is_handle(v);
        if (!arl_is_viewable(v) && !is_text) {
            arl_call_error(call, "unsupported type: cannot format %s", arl_describe(v));
        }
        printer.arguments[i].items = is_text ? arl_as_character(v) : arl_view(v);
        rows = arl_recycled_size(rows, arl_size(printer.arguments[i].items));
    }
    ArlVector *result = arl_new_vector(ARL_TYPE_CHARACTER, rows);
    for (; printer.row < rows; printer.row++) {
        result->values[printer.row] =
            print_row(&printer, formats->values[printer.row % arl_size(formats)]);
    }
    if (rows > 0) {
        warn_of_unused(&printer, formats->values[0]);
    }
    return arl_finish(result);
}
