// Constants as printable ASCII, which needs few escapes in a C string. decode.c reads it back.
//
//   (f :n 1.5 2L 'it%27s')   a call, with a symbol, a keyword, a double, an integer and a string
//   [a b]  {a b c}           a list, and the pairs (a b . c)
//   #t #f #n #s              true, false, #nil and NA_character_
//   #w22                     any other immediate value, as its word in hexadecimal
//   #v3[1 2]                 an atomic vector of this ArlType; a complex item is two doubles
//   #a[names 'x'] 1          attributes, and the value that has them
//   $1+                      a symbol that would otherwise start like one of these
//
// In any text, %XX stands for a byte. With positions, these may come before an element:
//
//   ^'file'                  the file of the positions from here on
//   @3,14                    the line and column of the element; line 0 means unknown
//   &3,13                    those of the parenthesis, where they are not those of the whole list
//   ;'text'                  the list's annotation

#include "core/buffer.h"
#include "core/condition.h"
#include "core/syntax.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    ArlBuffer text;
    bool with_positions;
    bool has_failed;
    const char *file;
} Encoder;

static void encode(Encoder *encoder, ArlValue v, ArlPosition position);

static void add(Encoder *encoder, const char *text) {
    arl_buffer_add_text(&encoder->text, text);
}

static void encode_bytes(Encoder *encoder, const char *bytes, size_t length, const char *enders) {
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        if (byte < ' ' || byte > '~' || strchr("%\"\\", byte) || strchr(enders, byte)) {
            arl_buffer_printf(&encoder->text, "%%%02X", byte);
        } else {
            arl_buffer_add_char(&encoder->text, bytes[i]);
        }
    }
}

static void encode_text(Encoder *encoder, const char *prefix, const char *bytes, size_t length) {
    add(encoder, prefix);
    add(encoder, "'");
    encode_bytes(encoder, bytes, length, "'");
    add(encoder, "'");
}

static void encode_name(Encoder *encoder, const char *prefix, ArlValue name) {
    add(encoder, prefix);
    encode_bytes(encoder, arl_text(name), arl_text_length(name), " )]}");
}

static void encode_symbol(Encoder *encoder, ArlValue symbol) {
    const char *text = arl_symbol_text(symbol);
    const char *first = text + (text[0] == '-' && text[1] >= '0' && text[1] <= '9');
    bool is_ambiguous = strchr("0123456789([{#':$^@&;", *first) != NULL;
    encode_name(encoder, is_ambiguous ? "$" : "", arl_symbol(symbol)->name);
}

static void encode_word(Encoder *encoder, ArlValue v) {
    arl_buffer_printf(&encoder->text, "#w%llx", (unsigned long long)v);
}

static void encode_double(Encoder *encoder, double number) {
    if (!isfinite(number)) {
        encode_word(encoder, arl_double(number));
        return;
    }
    const char *text = arl_format("%.15g", number);
    add(encoder, strtod(text, NULL) == number ? text : arl_format("%.17g", number));
}

static void encode_scalar(Encoder *encoder, ArlValue v) {
    if (arl_is_double(v)) {
        encode_double(encoder, arl_double_of(v));
    } else if (arl_is_integer(v)) {
        arl_buffer_printf(&encoder->text, "%dL", arl_integer_of(v));
    } else if (v == ARL_TRUE || v == ARL_FALSE) {
        add(encoder, v == ARL_TRUE ? "#t" : "#f");
    } else if (v == ARL_NIL) {
        add(encoder, "#n");
    } else if (v == arl_na_string()) {
        add(encoder, "#s");
    } else if (arl_is_string(v)) {
        encode_text(encoder, "", arl_text(v), arl_text_length(v));
    } else {
        encode_word(encoder, v);
    }
}

static void encode_vector(Encoder *encoder, const ArlVector *vector) {
    arl_buffer_printf(&encoder->text, "#v%d[", arl_vector_type(vector));
    for (size_t i = 0; i < arl_size(vector); i++) {
        add(encoder, i > 0 ? " " : "");
        if (arl_vector_type(vector) == ARL_TYPE_COMPLEX) {
            encode_double(encoder, vector->complexes[i].real);
            add(encoder, " ");
            encode_double(encoder, vector->complexes[i].imaginary);
        } else {
            encode_scalar(encoder, arl_item(vector, i));
        }
    }
    add(encoder, "]");
}

static bool same_file(const char *a, const char *b) {
    return a == b || (a && b && strcmp(a, b) == 0);
}

// Encodes a position unless it is the one that the decoder assumes.
static void encode_position(Encoder *encoder, char mark, ArlPosition position,
                            ArlPosition assumed) {
    if (!position.file) {
        position = (ArlPosition){0};
    }
    if (same_file(position.file, assumed.file) &&
        (!position.file || (position.line == assumed.line && position.column == assumed.column))) {
        return;
    }
    if (position.file && !same_file(position.file, encoder->file)) {
        encoder->file = position.file;
        encode_text(encoder, "^", position.file, strlen(position.file));
    }
    arl_buffer_printf(&encoder->text, "%c%u,%u ", mark, position.line, position.column);
}

static void encode_element(Encoder *encoder, ArlValue place, ArlPosition list_position) {
    static const ArlLocatedCell nowhere;
    const ArlLocatedCell *cell = encoder->with_positions ? arl_located(place) : NULL;
    cell = cell ? cell : &nowhere;
    encode_position(encoder, '&', cell->form_position, list_position);
    if (cell->annotation) {
        encode_text(encoder, ";", cell->annotation, strlen(cell->annotation));
    }
    encode_position(encoder, '@', cell->item_position, (ArlPosition){0});
    encode(encoder, arl_car(place), cell->item_position);
}

static void encode_list(Encoder *encoder, ArlValue list, ArlPosition position) {
    add(encoder, arl_is_call(list) ? "(" : "[");
    ARL_EACH_TAIL(rest, list) {
        add(encoder, rest != list ? " " : "");
        encode_element(encoder, rest, rest == list ? position : (ArlPosition){0});
    }
    add(encoder, arl_is_call(list) ? ")" : "]");
}

static void encode_pairs(Encoder *encoder, ArlValue pairs, ArlPosition position) {
    add(encoder, "{");
    for (; arl_is_pair(pairs); pairs = arl_cdr(pairs)) {
        encode_element(encoder, pairs, position);
        add(encoder, " ");
        position = (ArlPosition){0};
    }
    encode(encoder, pairs, position);
    add(encoder, "}");
}

static void encode_attributes(Encoder *encoder, const ArlAttribute *attribute) {
    add(encoder, "#a[");
    for (; attribute; attribute = attribute->next) {
        encode_symbol(encoder, attribute->name);
        add(encoder, " ");
        encode(encoder, attribute->value, (ArlPosition){0});
        add(encoder, attribute->next ? " " : "] ");
    }
}

static bool is_plain_keyword(ArlValue v) {
    return arl_is_keyword(v) && arl_keyword_name(v) != arl_na_string() &&
           !arl_attributes(v)->next && arl_is_string(arl_attributes(v)->value);
}

// `position` is where the value stands as an element.
static void encode(Encoder *encoder, ArlValue v, ArlPosition position) {
    arl_check_stack();
    ArlType type = arl_type_of(v);
    if (type == ARL_TYPE_FUNCTION || type == ARL_TYPE_ENVIRONMENT || type == ARL_TYPE_PROMISE ||
        type == ARL_TYPE_HANDLE) {
        encoder->has_failed = true;
    } else if (type == ARL_TYPE_SYMBOL) {
        encode_symbol(encoder, v);
    } else if (type == ARL_TYPE_PAIR) {
        encode_pairs(encoder, v, position);
    } else if (is_plain_keyword(v)) {
        encode_name(encoder, ":", arl_keyword_name(v));
    } else {
        if (arl_attributes(v)) {
            encode_attributes(encoder, arl_attributes(v));
        }
        if (arl_is_list(v)) {
            encode_list(encoder, v, position);
        } else if (ARL_IS_OBJECT(v) && !arl_is_string(v)) {
            encode_vector(encoder, ARL_VECTOR(v));
        } else {
            encode_scalar(encoder, v);
        }
    }
}

const char *arl_encode(ArlValue v, bool with_positions) {
    Encoder encoder = {.with_positions = with_positions};
    encode(&encoder, v, (ArlPosition){0});
    return encoder.has_failed ? NULL : arl_buffer_text(&encoder.text);
}
