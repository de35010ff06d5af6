// The writer: the inverse of the reader, with the reader's sugar restored.

#include "core/atom.h"
#include "core/coerce.h"
#include "core/condition.h"
#include "core/handle.h"
#include "core/syntax.h"
#include <math.h>
#include <string.h>

enum { DIGITS = 15 };

typedef struct {
    ArlBuffer text;
    bool is_strict; // a value without syntax is an error
    bool spells_out_vectors;
} Writer;

static void write_value(Writer *writer, ArlValue v);

static void add(Writer *writer, const char *text) {
    arl_buffer_add_text(&writer->text, text);
}

static void write_string(Writer *writer, ArlValue string) {
    static const char special[] = "\n\t\r\"\\";
    static const char letters[] = "ntr\"\\";
    add(writer, "\"");
    for (const char *at = arl_text(string); *at; at++) {
        const char *found = strchr(special, *at);
        if (found) {
            add(writer, "\\");
        }
        arl_buffer_add(&writer->text, found ? letters + (found - special) : at, 1);
    }
    add(writer, "\"");
}

static const char *logical_text(ArlValue v) {
    if (v == ARL_NA) {
        return "NA";
    }
    return v == ARL_TRUE ? "#t" : "#f";
}

static ArlValue read_atom(const char *text) {
    return arl_parse_atom(text, strlen(text), (ArlPosition){0});
}

// R's text rounds both parts at the last digit of the larger. It stands unless that loses more than
// rounding each by itself.
static const char *complex_text(ArlComplex number) {
    const char *joint = arl_complex_text(number, DIGITS);
    if (!isfinite(number.real) || !isfinite(number.imaginary)) {
        return joint;
    }
    const char *apart =
        arl_format("%s%s%si", arl_double_text(number.real, DIGITS), number.imaginary < 0 ? "" : "+",
                   arl_double_text(number.imaginary, DIGITS));
    return arl_identical(read_atom(joint), read_atom(apart)) ? joint : apart;
}

static void write_item(Writer *writer, const ArlVector *vector, size_t index) {
    if (arl_vector_type(vector) == ARL_TYPE_COMPLEX) {
        ArlComplex number = vector->complexes[index];
        bool is_na = arl_is_na_real(number.real) || arl_is_na_real(number.imaginary);
        add(writer, is_na ? "NA_complex_" : complex_text(number));
        return;
    }
    ArlValue item = arl_item(vector, index);
    if (arl_is_logical(item)) {
        add(writer, logical_text(item));
    } else if (arl_is_double(item)) {
        double number = arl_double_of(item);
        add(writer, arl_is_na_real(number) ? "NA_real_" : arl_double_text(number, DIGITS));
    } else if (item == ARL_NA_INTEGER) {
        add(writer, "NA_integer_");
    } else if (arl_is_integer(item)) {
        arl_buffer_printf(&writer->text, "%dL", arl_integer_of(item));
    } else if (item == arl_na_string()) {
        add(writer, "NA_character_");
    } else {
        write_string(writer, item);
    }
}

static void refuse_if_strict(const Writer *writer, ArlValue v) {
    if (writer->is_strict) {
        arl_error("write: %s has no written form", arl_describe(v));
    }
}

static void write_opaque(Writer *writer, ArlValue v, const char *kind) {
    refuse_if_strict(writer, v);
    arl_buffer_printf(&writer->text, "<%s>", kind);
}

static void write_vector(Writer *writer, ArlValue v) {
    const ArlVector *vector = arl_view(v);
    if (arl_size(vector) == 1) {
        write_item(writer, vector, 0);
    } else if (arl_size(vector) > 1 && writer->spells_out_vectors) {
        add(writer, "(c");
        for (size_t i = 0; i < arl_size(vector); i++) {
            add(writer, " ");
            write_item(writer, vector, i);
        }
        add(writer, ")");
    } else {
        const char *type = arl_type_name(arl_vector_type(vector));
        write_opaque(writer, v, arl_format("%s vector of %zu", type, arl_size(vector)));
    }
}

static bool has_length(ArlValue list, int length) {
    for (; length > 0 && !arl_is_null(list); length--) {
        list = arl_cdr(list);
    }
    return length == 0 && arl_is_null(list);
}

static ArlValue second(ArlValue list) {
    return arl_car(arl_cdr(list));
}

// Adds a/b for (module-ref a b) and a::b for (:: a b). False if v is not made of those and symbols.
static bool add_qualified_name(ArlBuffer *text, ArlValue v) {
    if (arl_is_symbol(v)) {
        arl_buffer_add_text(text, arl_symbol_text(v));
        return true;
    }
    bool is_path = arl_is_form(v, "module-ref");
    if (!(is_path || arl_is_form(v, "::") || arl_is_form(v, ":::")) || !has_length(v, 3)) {
        return false;
    }
    arl_check_stack();
    if (!add_qualified_name(text, second(v))) {
        return false;
    }
    arl_buffer_add_text(text, is_path ? "/" : arl_symbol_text(arl_car(v)));
    return add_qualified_name(text, second(arl_cdr(v)));
}

// The qualified name that reads as this call, or null. Not all do: %a/b% is one symbol.
static const char *qualified_name_of(ArlValue call) {
    ArlBuffer text = {0};
    if (!add_qualified_name(&text, call)) {
        return NULL;
    }
    ArlValue again = read_atom(arl_buffer_text(&text));
    return arl_identical(again, arl_plain_symbols(call)) ? arl_buffer_text(&text) : NULL;
}

// The prefix that a call of one operand is written with, or null.
static const char *prefix_of(ArlValue v) {
    static const char *const sugar[][2] = {
        {"quote", "'"}, {"quasiquote", "`"}, {"unquote", ","}, {"unquote-splicing", ",@"}};
    for (size_t i = 0; i < sizeof sugar / sizeof *sugar; i++) {
        if (arl_is_form(v, sugar[i][0]) && has_length(v, 2)) {
            return sugar[i][1];
        }
    }
    return NULL;
}

// Names are written as the keywords that would give them.
static void write_elements(Writer *writer, ArlValue list) {
    const ArlVector *names = arl_attributes(list) ? arl_names(arl_view(list)) : NULL;
    size_t index = 0;
    add(writer, "(");
    ARL_EACH_TAIL(rest, list) {
        add(writer, index > 0 ? " " : "");
        if (names && arl_text_length(names->values[index]) > 0) {
            arl_buffer_printf(&writer->text, ":%s ", arl_text(names->values[index]));
        }
        write_value(writer, arl_car(rest));
        index++;
    }
    add(writer, ")");
}

static void write_list(Writer *writer, ArlValue list) {
    const char *prefix = prefix_of(list);
    const char *name = qualified_name_of(list);
    if (prefix) {
        add(writer, prefix);
        write_value(writer, second(list));
    } else if (name) {
        add(writer, name);
    } else {
        write_elements(writer, list);
    }
}

static void write_pairs(Writer *writer, ArlValue pairs) {
    add(writer, "(");
    for (; arl_is_pair(pairs); pairs = arl_cdr(pairs)) {
        write_value(writer, arl_car(pairs));
        add(writer, " ");
    }
    add(writer, ". ");
    write_value(writer, pairs);
    add(writer, ")");
}

static void write_value(Writer *writer, ArlValue v) {
    arl_check_stack();
    switch (arl_type_of(v)) {
    case ARL_TYPE_NULL:
        add(writer, "#nil");
        break;
    case ARL_TYPE_SYMBOL:
        add(writer, arl_symbol_text(v));
        break;
    case ARL_TYPE_LIST:
    case ARL_TYPE_CALL:
        write_list(writer, v);
        break;
    case ARL_TYPE_PAIR:
        write_pairs(writer, v);
        break;
    case ARL_TYPE_FUNCTION:
        write_opaque(writer, v, "function");
        break;
    case ARL_TYPE_ENVIRONMENT:
        write_opaque(writer, v, "environment");
        break;
    case ARL_TYPE_PROMISE:
        write_opaque(writer, v, "promise");
        break;
    case ARL_TYPE_HANDLE:
        refuse_if_strict(writer, v);
        add(writer, arl_handle_text(v));
        break;
    default:
        if (arl_is_keyword(v)) {
            arl_buffer_printf(&writer->text, ":%s", arl_text(arl_keyword_name(v)));
        } else {
            write_vector(writer, v);
        }
    }
}

static const char *text_of(ArlValue v, Writer writer) {
    write_value(&writer, v);
    return arl_buffer_text(&writer.text);
}

const char *arl_write(ArlValue v) {
    return text_of(v, (Writer){.is_strict = true});
}

const char *arl_form_text(ArlValue v) {
    return text_of(v, (Writer){0});
}

const char *arl_spelt_out_text(ArlValue v) {
    return text_of(v, (Writer){.spells_out_vectors = true});
}
