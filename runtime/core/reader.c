// The reader: from text to forms, made of located cells. Each function stands under its rule.

#include "core/atom.h"
#include "core/condition.h"
#include <string.h>

// Far beyond any program, and within what every later stage can recurse on.
enum { MAX_NESTING = 10000 };

typedef struct {
    const char *at;
    const char *end;
    ArlPosition position; // of `at`
    int depth;
    const char *annotation; // for the next form, if that is a list
    bool is_cut_short;      // the error is that the text ended too soon
} Reader;

static ArlValue read_form(Reader *reader);

static bool at_end(const Reader *reader) {
    return reader->at == reader->end;
}

// The byte so far ahead, or zero past the end.
static char peek(const Reader *reader, int offset) {
    if (reader->end - reader->at <= offset) {
        return '\0';
    }
    return reader->at[offset];
}

static char advance(Reader *reader) {
    char byte = *reader->at++;
    if (byte == '\n' || (byte == '\r' && peek(reader, 0) != '\n')) {
        reader->position.line++;
        reader->position.column = 1;
    } else if ((byte & 0xC0) != 0x80) {
        reader->position.column++;
    }
    return byte;
}

static _Noreturn void fail_at_end(Reader *reader, ArlPosition position, const char *message) {
    reader->is_cut_short = true;
    arl_error_at(position, "%s", message);
}

static bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

// A stray @ counts as space.
static bool is_space(char byte) {
    return byte == ' ' || byte == '\t' || byte == '@' || is_line_end(byte);
}

static void skip_line(Reader *reader) {
    while (!at_end(reader) && !is_line_end(*reader->at)) {
        advance(reader);
    }
}

// annotation line = ";;'" [" "] text
static void read_annotation_line(Reader *reader, ArlBuffer *text) {
    const char *start = reader->at + (peek(reader, 3) == ' ' ? 4 : 3);
    skip_line(reader);
    arl_buffer_add(text, start, (size_t)(reader->at - start));
}

// Skips space and comments, and keeps the last run of annotation lines among them.
static void skip_blanks(Reader *reader) {
    ArlBuffer run = {0};
    uint32_t run_line = 0;
    bool starts_line = reader->position.column == 1;
    while (!at_end(reader) && (is_space(*reader->at) || *reader->at == ';')) {
        if (*reader->at != ';') {
            starts_line |= is_line_end(advance(reader));
        } else if (starts_line && peek(reader, 1) == ';' && peek(reader, 2) == '\'') {
            if (run_line && reader->position.line == run_line + 1) {
                arl_buffer_add_char(&run, '\n');
            } else {
                run.length = 0;
            }
            run_line = reader->position.line;
            read_annotation_line(reader, &run);
        } else {
            skip_line(reader);
        }
    }
    reader->annotation = run_line ? arl_format("%s", arl_buffer_text(&run)) : NULL;
}

// Whether a name ends so far ahead: at a delimiter, or at a colon that starts no run of them.
static bool name_ends_at(const Reader *reader, int offset) {
    char byte = peek(reader, offset);
    if (byte == ':') {
        return peek(reader, offset + 1) != ':';
    }
    return byte == '\0' || is_space(byte) || strchr("()'`,;\"", byte);
}

static size_t skip_name(Reader *reader) {
    const char *start = reader->at;
    while (!name_ends_at(reader, 0)) {
        bool is_colon = advance(reader) == ':';
        while (is_colon && peek(reader, 0) == ':') {
            advance(reader);
        }
    }
    return (size_t)(reader->at - start);
}

static ArlValue read_atom(Reader *reader) {
    ArlPosition position = reader->position;
    const char *start = reader->at;
    size_t length = skip_name(reader);
    if (length == 0) {
        arl_error_at(position, "unexpected zero byte");
    }
    return arl_parse_atom(start, length, position);
}

// keyword = ":" name
static ArlValue read_keyword(Reader *reader) {
    ArlPosition position = reader->position;
    advance(reader);
    const char *start = reader->at;
    size_t length = skip_name(reader);
    if (length == 0) {
        arl_error_at(position, "expected the name of a keyword after ':'");
    }
    return arl_keyword(arl_string_n(start, length));
}

// What a backslash and this byte stand for, or zero if they stand for themselves.
static char escaped(char byte) {
    switch (byte) {
    case 'n':
        return '\n';
    case 't':
        return '\t';
    case 'r':
        return '\r';
    case '"':
    case '\\':
        return byte;
    default:
        return '\0';
    }
}

// string = '"' {character | escape} '"'
static ArlValue read_string(Reader *reader) {
    ArlPosition opening = reader->position;
    ArlBuffer text = {0};
    advance(reader);
    while (!at_end(reader)) {
        char byte = advance(reader);
        if (byte == '"') {
            return arl_buffer_string(&text);
        }
        if (byte == '\\' && escaped(peek(reader, 0))) {
            byte = escaped(advance(reader));
        }
        arl_buffer_add_char(&text, byte);
    }
    fail_at_end(reader, opening, "unterminated string: this '\"' is never closed");
}

static void read_element(Reader *reader, ArlFormBuilder *form) {
    ArlPosition position = reader->position;
    arl_form_add(form, read_form(reader), ARL_UNBOUND)->item_position = position;
}

// prefixed = ("'" | "`" | "," | ",@") form
static ArlValue read_prefixed(Reader *reader, const char *prefix, ArlValue head) {
    ArlPosition position = reader->position;
    for (const char *byte = prefix; *byte; byte++) {
        advance(reader);
    }
    skip_blanks(reader);
    if (at_end(reader) || *reader->at == ')') {
        reader->is_cut_short = at_end(reader);
        arl_error_at(position, "expected a form after %s", prefix);
    }
    ArlFormBuilder form = {.kind = ARL_CALL_CELL};
    ArlLocatedCell *first = arl_form_add(&form, head, ARL_UNBOUND);
    first->form_position = first->item_position = position;
    read_element(reader, &form);
    return form.first;
}

// Skips to the next token inside a list, and tells whether it is the closing parenthesis.
static bool at_closing(Reader *reader, ArlPosition opening) {
    skip_blanks(reader);
    if (at_end(reader)) {
        fail_at_end(reader, opening, "unclosed parenthesis: this '(' has no ')'");
    }
    return *reader->at == ')';
}

// dotted tail = "." form
// Gives the elements so far as pairs that end in the form.
static ArlValue read_dotted_tail(Reader *reader, ArlValue elements, ArlPosition opening) {
    ArlPosition dot = reader->position;
    advance(reader);
    if (at_closing(reader, opening)) {
        arl_error_at(dot, "expected a form after the dot");
    }
    ArlValue tail = read_form(reader);
    if (!at_closing(reader, opening)) {
        arl_error_at(reader->position, "expected ')': only one form may follow a dot");
    }
    ArlFormBuilder pairs = {.kind = ARL_PAIR_CELL};
    ARL_EACH_TAIL(rest, elements) {
        arl_form_add(&pairs, arl_car(rest), rest);
    }
    return arl_form_finish(&pairs, tail);
}

// list = "(" {form} ")" | "(" form {form} dotted tail ")"
static ArlValue read_list(Reader *reader) {
    ArlPosition opening = reader->position;
    const char *annotation = reader->annotation;
    ArlFormBuilder form = {.kind = ARL_CALL_CELL};
    advance(reader);
    while (!at_closing(reader, opening)) {
        if (form.first && *reader->at == '.' && name_ends_at(reader, 1)) {
            form.first = read_dotted_tail(reader, form.first, opening);
            break;
        }
        read_element(reader, &form);
    }
    advance(reader);
    ArlLocatedCell *first = arl_located(form.first);
    if (!first) {
        return ARL_EMPTY;
    }
    first->form_position = opening;
    first->annotation = annotation;
    return form.first;
}

// form = list | prefixed | string | keyword | atom
static ArlValue read_by_first_byte(Reader *reader) {
    switch (*reader->at) {
    case '(':
        return read_list(reader);
    case ')':
        arl_error_at(reader->position, "unexpected ')': no parenthesis is open");
    case '\'':
        return read_prefixed(reader, "'", ARL_SYMBOL("quote"));
    case '`':
        return read_prefixed(reader, "`", ARL_SYMBOL("quasiquote"));
    case ',':
        return peek(reader, 1) == '@' ? read_prefixed(reader, ",@", ARL_SYMBOL("unquote-splicing"))
                                      : read_prefixed(reader, ",", ARL_SYMBOL("unquote"));
    case '"':
        return read_string(reader);
    case ':':
        return peek(reader, 1) == ':' ? read_atom(reader) : read_keyword(reader);
    default:
        return read_atom(reader);
    }
}

static ArlValue read_form(Reader *reader) {
    if (reader->depth++ > MAX_NESTING) {
        arl_error_at(reader->position, "forms are nested more than %d deep", MAX_NESTING);
    }
    arl_check_stack();
    ArlValue form = read_by_first_byte(reader);
    reader->depth--;
    return form;
}

// text = {form}
static ArlValue read_text(void *context) {
    Reader *reader = context;
    ArlFormBuilder forms = {.kind = ARL_LIST_CELL};
    for (skip_blanks(reader); !at_end(reader); skip_blanks(reader)) {
        read_element(reader, &forms);
    }
    return arl_form_finish(&forms, ARL_EMPTY);
}

static Reader new_reader(const char *text, size_t length, const char *file) {
    // A copy, since the name may lie inside a string that the cells would not keep alive.
    const char *name = file ? arl_format("%s", file) : NULL;
    return (Reader){.at = text, .end = text + length, .position = {name, 1, 1}};
}

ArlValue arl_read_from_line(const char *text, size_t length, const char *file, uint32_t line) {
    Reader reader = new_reader(text, length, file);
    reader.position.line = line;
    return read_text(&reader);
}

ArlValue arl_read_all(const char *text, size_t length, const char *file) {
    return arl_read_from_line(text, length, file, 1);
}

bool arl_is_unfinished(const char *text, size_t length) {
    Reader reader = new_reader(text, length, NULL);
    ArlFailure failure;
    arl_attempt(read_text, &reader, &failure);
    return reader.is_cut_short;
}
