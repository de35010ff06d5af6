// Arc's printer, for write, disp and messages.

#include "arc/number.h"
#include "arc/port.h"
#include "arc/syntax/spelling.h"
#include "base/text/utf8.h"
#include "core/function.h"
#include <string.h>

enum { LONGEST_DESCRIPTION = 200 };

typedef struct {
    ArlBuffer *text;
    bool is_readable;
    size_t limit; // it stops soon after the text has this length; SIZE_MAX for never
} Printer;

// The way from the root down to a value, by cars and cdrs alike. An endless one repeats itself, so
// it meets a landmark that moves at each power of two (Brent's method).
typedef struct {
    ArlValue landmark;
    size_t steps;
} Trail;

static void print_value(const Printer *printer, ArlValue v, Trail trail);

static bool is_full(const Printer *printer) {
    return printer->text->length > printer->limit;
}

static Trail step_to(const Printer *printer, Trail trail, ArlValue v) {
    if (v == trail.landmark && printer->limit == SIZE_MAX) {
        arl_error("cannot print a value that contains itself: %s", arl_arc_describe(v));
    }
    return (Trail){trail.steps & (trail.steps + 1) ? trail.landmark : v, trail.steps + 1};
}

// Atoms

static void write_code(ArlBuffer *text, uint32_t code) {
    arl_buffer_printf(text, code > 0xFFFF ? "\\U%08X" : "\\u%04X", code);
}

static void write_character(ArlBuffer *text, uint32_t code) {
    const char *name = arl_arc_character_name((int32_t)code);
    arl_buffer_add_char(text, '#');
    if (name) {
        arl_buffer_printf(text, "\\%s", name);
    } else if (arl_arc_is_visible((int32_t)code)) {
        arl_buffer_add_char(text, '\\');
        arl_arc_add_utf8(text, code);
    } else {
        write_code(text, code);
    }
}

static void write_in_string(ArlBuffer *text, uint32_t code) {
    if (!arl_arc_is_control((int32_t)code) && code != '"' && code != '\\') {
        arl_arc_add_utf8(text, code);
        return;
    }
    int32_t letter = arl_arc_escape_letter((int32_t)code);
    if (letter == ARC_NO_CHARACTER) {
        write_code(text, code);
    } else {
        arl_buffer_add(text, (char[]){'\\', (char)letter}, 2);
    }
}

static void print_string(const Printer *printer, const ArcString *string) {
    void (*add)(ArlBuffer *, uint32_t) = printer->is_readable ? write_in_string : arl_arc_add_utf8;
    const char *quote = printer->is_readable ? "\"" : "";
    arl_buffer_add_text(printer->text, quote);
    for (size_t i = 0; i < string->header.length && !is_full(printer); i++) {
        add(printer->text, string->codes[i]);
    }
    arl_buffer_add_text(printer->text, quote);
}

static bool is_special_in_symbol(int32_t code) {
    return code == '|' || code == '\\' || arl_arc_is_delimiter(code);
}

static bool reads_as_itself(const char *name, size_t length) {
    if (length == 0 || *name == '#' || (length == 1 && *name == '.')) {
        return false;
    }
    for (const char *at = name; at < name + length;) {
        if (is_special_in_symbol((int32_t)arl_arc_next_code(&at, name + length))) {
            return false;
        }
    }
    const char *problem = NULL;
    return arl_arc_token_number(name, length, &problem) == ARL_UNBOUND && !problem;
}

static void write_with_backslashes(ArlBuffer *text, const char *name, size_t length) {
    for (const char *at = name; at < name + length;) {
        bool is_first = at == name;
        int32_t code = (int32_t)arl_arc_next_code(&at, name + length);
        if (is_special_in_symbol(code) || (is_first && code == '#')) {
            arl_buffer_add_char(text, '\\');
        }
        arl_arc_add_utf8(text, (uint32_t)code);
    }
}

static void print_symbol(const Printer *printer, ArlValue symbol) {
    ArlValue string = arl_arc_symbol_name(symbol);
    const char *name = arl_text(string);
    size_t length = arl_text_length(string);
    if (!printer->is_readable || reads_as_itself(name, length)) {
        arl_buffer_add(printer->text, name, length);
    } else if (memchr(name, '|', length)) {
        write_with_backslashes(printer->text, name, length);
    } else {
        arl_buffer_add_char(printer->text, '|');
        arl_buffer_add(printer->text, name, length);
        arl_buffer_add_char(printer->text, '|');
    }
}

static const char *opaque_text(ArlValue v) {
    if (arl_is_function(v)) {
        const char *name = arl_parameters(v)->function_name;
        return strcmp(name, "fn") == 0 ? "#<procedure>" : arl_format("#<procedure: %s>", name);
    }
    switch (v != ARL_UNBOUND && ARL_IS_OBJECT(v) ? ARL_OBJECT(v)->type : 0) {
    case ARC_TYPE_INPUT:
        return arl_format("#<input-port:%s>", arl_arc_port_name(v));
    case ARC_TYPE_OUTPUT:
        return arl_format("#<output-port:%s>", arl_arc_port_name(v));
    case ARC_TYPE_SOCKET:
        return arl_format("#<socket:%s>", arl_arc_port_name(v));
    case ARC_TYPE_THREAD:
        return "#<thread>";
    case ARC_TYPE_EXCEPTION:
        return "#<exception>";
    default:
        return "#<foreign>";
    }
}

static void print_atom(const Printer *printer, ArlValue v) {
    if (arl_arc_is_number(v)) {
        arl_arc_print_number(printer->text, v, 10);
    } else if (arl_arc_is_string(v)) {
        print_string(printer, (const ArcString *)v);
    } else if (arl_arc_is_symbol(v)) {
        print_symbol(printer, v);
    } else if (ARC_IS_CHAR(v)) {
        (printer->is_readable ? write_character : arl_arc_add_utf8)(printer->text, ARC_CHAR_OF(v));
    } else {
        arl_buffer_add_text(printer->text, opaque_text(v));
    }
}

// Values that hold others

static void print_list(const Printer *printer, ArlValue list, Trail trail) {
    for (char before = '('; ARC_IS_CONS(list) && !is_full(printer); before = ' ') {
        trail = step_to(printer, trail, list);
        arl_buffer_add_char(printer->text, before);
        print_value(printer, ARL_CELL(list)->car, trail);
        list = ARL_CELL(list)->cdr;
    }
    if (list != ARC_NIL) {
        arl_buffer_add_text(printer->text, " . ");
        print_value(printer, list, trail);
    }
    arl_buffer_add_char(printer->text, ')');
}

static void print_table(const Printer *printer, ArlValue table, Trail trail) {
    arl_buffer_add_text(printer->text, "#hash(");
    size_t position = 0;
    ArlValue key;
    ArlValue value;
    for (const char *before = "(";
         !is_full(printer) && arl_arc_table_next(table, &position, &key, &value); before = " (") {
        arl_buffer_add_text(printer->text, before);
        print_value(printer, key, trail);
        arl_buffer_add_text(printer->text, " . ");
        print_value(printer, value, trail);
        arl_buffer_add_char(printer->text, ')');
    }
    arl_buffer_add_char(printer->text, ')');
}

static void print_tagged(const Printer *printer, const ArcTagged *tagged, Trail trail) {
    arl_buffer_add_text(printer->text, "#(tagged ");
    print_value(printer, tagged->type, trail);
    arl_buffer_add_char(printer->text, ' ');
    print_value(printer, tagged->rep, trail);
    arl_buffer_add_char(printer->text, ')');
}

static void print_value(const Printer *printer, ArlValue v, Trail trail) {
    if (is_full(printer)) {
        return;
    }
    arl_check_stack();
    if (ARC_IS_CONS(v)) {
        print_list(printer, v, trail);
    } else if (arl_arc_has_type(v, ARC_TYPE_TABLE)) {
        print_table(printer, v, step_to(printer, trail, v));
    } else if (arl_arc_has_type(v, ARC_TYPE_TAGGED)) {
        print_tagged(printer, (const ArcTagged *)v, trail);
    } else {
        print_atom(printer, v);
    }
}

void arl_arc_print(ArlBuffer *text, ArlValue v, bool is_readable) {
    print_value(&(Printer){text, is_readable, SIZE_MAX}, v, (Trail){ARL_UNBOUND, 0});
}

const char *arl_arc_describe(ArlValue v) {
    ArlBuffer text = {0};
    print_value(&(Printer){&text, true, LONGEST_DESCRIPTION}, v, (Trail){ARL_UNBOUND, 0});
    if (text.length > LONGEST_DESCRIPTION) {
        text.length = LONGEST_DESCRIPTION;
        while (text.length > 0 && arl_is_continuation(text.bytes[text.length])) {
            text.length--;
        }
        arl_buffer_add_text(&text, "...");
    }
    return arl_buffer_text(&text);
}
