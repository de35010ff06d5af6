// Builds constants from the text that encode.c describes. Every executable holds this, so it stays
// small. The text comes from the compiler, and is not checked.

#include "core/condition.h"
#include "core/heap.h"
#include "core/syntax.h"
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *at;
    const char *file;
} Decoder;

static ArlValue decode(Decoder *decoder, ArlPosition position);

static bool skip(Decoder *decoder, char wanted) {
    while (*decoder->at == ' ') {
        decoder->at++;
    }
    bool is_there = *decoder->at == wanted;
    decoder->at += is_there;
    return is_there;
}

static uint64_t decode_digits(Decoder *decoder, int base) {
    char *end = NULL;
    uint64_t number = strtoull(decoder->at, &end, base);
    decoder->at = end;
    return number;
}

static int hex_digit(char digit) {
    return digit <= '9' ? digit - '0' : digit - 'A' + 10;
}

static ArlValue decode_bytes(Decoder *decoder, const char *enders) {
    const char *end = decoder->at + strcspn(decoder->at, enders);
    size_t length = 0;
    for (const char *at = decoder->at; at < end; at += *at == '%' ? 3 : 1) {
        length++;
    }
    ArlString *string = arl_new_string(length);
    for (size_t i = 0; i < length; i++) {
        const char *at = decoder->at;
        string->bytes[i] = (char)(*at == '%' ? hex_digit(at[1]) * 16 + hex_digit(at[2]) : *at);
        decoder->at += *at == '%' ? 3 : 1;
    }
    return (ArlValue)string;
}

static ArlValue decode_name(Decoder *decoder) {
    return decode_bytes(decoder, " )]}");
}

static ArlValue decode_string(Decoder *decoder) {
    skip(decoder, '\'');
    ArlValue string = decode_bytes(decoder, "'");
    decoder->at++;
    return string;
}

// A copy, since a pointer into a string does not keep it alive.
static const char *decode_text(Decoder *decoder) {
    return arl_format("%s", arl_text(decode_string(decoder)));
}

static ArlValue decode_number(Decoder *decoder) {
    char *end = NULL;
    double number = strtod(decoder->at, &end);
    decoder->at = end + (*end == 'L');
    return *end == 'L' ? arl_integer((int32_t)number) : arl_double(number);
}

static ArlPosition decode_position(Decoder *decoder) {
    uint32_t line = (uint32_t)decode_digits(decoder, 10);
    decoder->at++;
    uint32_t column = (uint32_t)decode_digits(decoder, 10);
    return (ArlPosition){line ? decoder->file : NULL, line, column};
}

static void decode_marks(Decoder *decoder, ArlLocatedCell *cell) {
    for (;;) {
        if (skip(decoder, '^')) {
            decoder->file = decode_text(decoder);
        } else if (skip(decoder, '@')) {
            cell->item_position = decode_position(decoder);
        } else if (skip(decoder, '&')) {
            cell->form_position = decode_position(decoder);
        } else if (skip(decoder, ';')) {
            cell->annotation = decode_text(decoder);
        } else {
            return;
        }
    }
}

static ArlValue new_cell(int kind, const ArlLocatedCell *model) {
    bool is_located = model->item_position.file || model->form_position.file || model->annotation;
    size_t size = is_located ? sizeof(ArlLocatedCell) : sizeof(ArlCell);
    void *cell = memcpy(arl_alloc(size), model, size);
    return (ArlValue)cell | (ArlValue)kind | (is_located ? ARL_LOCATED : 0);
}

static ArlValue decode_cells(Decoder *decoder, int kind, char closer, ArlPosition position) {
    ArlValue result = ARL_EMPTY;
    ArlValue *link = &result;
    while (!skip(decoder, closer)) {
        ArlLocatedCell model = {.cell.cdr = ARL_EMPTY, .form_position = position};
        decode_marks(decoder, &model);
        model.cell.car = decode(decoder, model.item_position);
        if (kind == ARL_PAIR_CELL && skip(decoder, closer)) {
            *link = model.cell.car;
            break;
        }
        *link = new_cell(kind, &model);
        link = &ARL_CELL(*link)->cdr;
        kind = kind == ARL_CALL_CELL ? ARL_LIST_CELL : kind;
        position = (ArlPosition){0};
    }
    return result;
}

static ArlValue decode_vector(Decoder *decoder) {
    ArlType type = (ArlType)decode_digits(decoder, 10);
    ArlValue items = decode(decoder, (ArlPosition){0});
    size_t count = 0;
    for (ArlValue rest = items; ARL_IS_CELL(rest); rest = ARL_CELL(rest)->cdr) {
        count++;
    }
    ArlVector *vector = arl_new_vector(type, type == ARL_TYPE_COMPLEX ? count / 2 : count);
    for (size_t i = 0; ARL_IS_CELL(items); i++, items = ARL_CELL(items)->cdr) {
        if (type == ARL_TYPE_COMPLEX) {
            vector->doubles[i] = arl_double_of(ARL_CELL(items)->car);
        } else {
            arl_set_item(vector, i, ARL_CELL(items)->car);
        }
    }
    return arl_finish(vector);
}

static const ArlAttribute *decode_attributes(Decoder *decoder) {
    const ArlAttribute *first = NULL;
    const ArlAttribute **link = &first;
    skip(decoder, '[');
    while (!skip(decoder, ']')) {
        ArlAttribute *attribute = ARL_NEW(ArlAttribute);
        attribute->name = decode(decoder, (ArlPosition){0});
        attribute->value = decode(decoder, (ArlPosition){0});
        *link = attribute;
        link = &attribute->next;
    }
    return first;
}

static ArlValue decode_after_hash(Decoder *decoder, ArlPosition position) {
    switch (*decoder->at++) {
    case 't':
        return ARL_TRUE;
    case 'f':
        return ARL_FALSE;
    case 'n':
        return ARL_NIL;
    case 's':
        return arl_na_string();
    case 'w':
        return decode_digits(decoder, 16);
    case 'v':
        return decode_vector(decoder);
    default: {
        const ArlAttribute *attributes = decode_attributes(decoder);
        return arl_with_attributes(decode(decoder, position), attributes);
    }
    }
}

// `position` is where the value stands as an element.
static ArlValue decode(Decoder *decoder, ArlPosition position) {
    arl_check_stack();
    if (skip(decoder, '(')) {
        return decode_cells(decoder, ARL_CALL_CELL, ')', position);
    }
    if (skip(decoder, '[')) {
        return decode_cells(decoder, ARL_LIST_CELL, ']', position);
    }
    if (skip(decoder, '{')) {
        return decode_cells(decoder, ARL_PAIR_CELL, '}', position);
    }
    if (skip(decoder, '#')) {
        return decode_after_hash(decoder, position);
    }
    if (skip(decoder, ':')) {
        return arl_keyword(decode_name(decoder));
    }
    if (*decoder->at == '\'') {
        return decode_string(decoder);
    }
    char first = decoder->at[*decoder->at == '-'];
    if (first >= '0' && first <= '9') {
        return decode_number(decoder);
    }
    skip(decoder, '$');
    return arl_intern_string(decode_name(decoder));
}

ArlValue arl_decode(const char *text) {
    Decoder decoder = {.at = text};
    return decode(&decoder, (ArlPosition){0});
}
