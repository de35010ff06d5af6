#include "base/frames/csv.h"
#include "base/text/arguments.h"
#include <string.h>

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

static bool is_quote(const ArlCsvParser *parser, char byte) {
    for (const char *quote = parser->dialect.quotes; *quote != '\0'; quote++) {
        if (*quote == byte) {
            return true;
        }
    }
    return false;
}

static bool ends_record(const ArlCsvParser *parser, const char *at) {
    return at == parser->end || *at == '\n' ||
           (*at == parser->dialect.comment && parser->dialect.comment != 0);
}

static bool ends_field(const ArlCsvParser *parser, const char *at) {
    char separator = parser->dialect.separator;
    return ends_record(parser, at) || (separator != 0 ? *at == separator : is_blank(*at));
}

static void skip_blanks(ArlCsvParser *parser) {
    while (parser->at < parser->end && is_blank(*parser->at) &&
           *parser->at != parser->dialect.separator) {
        parser->at++;
    }
}

// Whether the quote at the cursor is closed before its field would end.
static bool closes_in_field(const ArlCsvParser *parser) {
    bool is_open = true;
    for (const char *at = parser->at + 1; !ends_field(parser, at); at++) {
        is_open ^= *at == *parser->at;
        if (!is_open && (at + 1 == parser->end || at[1] != *parser->at)) {
            return true;
        }
    }
    return false;
}

// quoted: QUOTE (character | QUOTE QUOTE)* QUOTE
static bool take_quoted(ArlCsvParser *parser) {
    char quote = *parser->at;
    size_t line = parser->line;
    for (const char *at = parser->at + 1; at < parser->end; at++) {
        if (*at == quote && (++at == parser->end || *at != quote)) {
            parser->at = at;
            parser->line = line;
            return true;
        }
        line += *at == '\n';
        arl_buffer_add_char(&parser->field, *at);
    }
    return false;
}

// field: (quoted | character)*
static bool take_field(ArlCsvParser *parser) {
    ArlBuffer *field = &parser->field;
    size_t solid_length = 0; // without the blanks at its end
    bool has_begun = false;
    bool has_plain_quotes = false;
    field->length = 0;
    if (parser->dialect.strips_blanks) {
        skip_blanks(parser);
    }
    while (!ends_field(parser, parser->at)) {
        char byte = *parser->at;
        bool may_open = !has_plain_quotes && is_quote(parser, byte);
        if (may_open && (!has_begun || closes_in_field(parser))) {
            if (!take_quoted(parser)) {
                return false;
            }
        } else {
            has_plain_quotes |= may_open;
            arl_buffer_add_char(field, *parser->at++);
        }
        if (!is_blank(byte)) {
            solid_length = field->length;
            has_begun = true;
        }
    }
    field->length = parser->dialect.strips_blanks ? solid_length : field->length;
    return true;
}

static void leave_line(ArlCsvParser *parser) {
    const char *newline = memchr(parser->at, '\n', (size_t)(parser->end - parser->at));
    parser->at = newline ? newline + 1 : parser->end;
    parser->line++;
}

// record: field (SEPARATOR field)* COMMENT? NEWLINE
ArlCsvOutcome arl_parse_csv_record(ArlCsvParser *parser, ArlCsvFields *fields) {
    if (parser->at == parser->end) {
        return ARL_CSV_END;
    }
    bool splits_at_blanks = parser->dialect.separator == 0;
    if (splits_at_blanks || parser->dialect.strips_blanks) {
        skip_blanks(parser);
    }
    bool is_blank_line = ends_record(parser, parser->at);
    for (bool has_more = !is_blank_line; has_more;) {
        if (!take_field(parser)) {
            return ARL_CSV_OPEN_QUOTE;
        }
        ArlValue field = arl_string_part(arl_buffer_text(&parser->field), parser->field.length);
        ARL_PUSH(*fields, field);
        if (splits_at_blanks) {
            skip_blanks(parser);
        }
        has_more = !ends_record(parser, parser->at);
        parser->at += has_more && !splits_at_blanks;
    }
    leave_line(parser);
    return is_blank_line ? ARL_CSV_BLANK_LINE : ARL_CSV_RECORD;
}
