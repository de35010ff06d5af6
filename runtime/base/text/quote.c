#include "base/text/quote.h"

#include "base/text/utf8.h"
#include <string.h>

static void add_escaped(ArlBuffer *buffer, const char **cursor, char quote) {
    static const char controls[] = "\a\b\t\n\v\f\r\\";
    static const char letters[] = "abtnvfr\\";
    const char *start = *cursor;
    int32_t character = arl_next_character(cursor);
    const char *control = strchr(controls, *start);
    if (character == ARL_BAD_CHARACTER) {
        for (; start < *cursor; start++) {
            arl_buffer_printf(buffer, "\\x%02x", (unsigned char)*start);
        }
    } else if (control != NULL || character == quote) {
        arl_buffer_printf(buffer, "\\%c", control != NULL ? letters[control - controls] : quote);
    } else if (character < ' ' || character == 0x7F) {
        arl_buffer_printf(buffer, "\\%03o", (unsigned)character);
    } else if ((character >= 0x80 && character < 0xA0) || character == 0x2028 ||
               character == 0x2029) {
        arl_buffer_printf(buffer, "\\u%04x", (unsigned)character);
    } else {
        arl_buffer_add(buffer, start, (size_t)(*cursor - start));
    }
}

void arl_add_quoted(ArlBuffer *buffer, ArlValue string, char quote) {
    arl_buffer_add(buffer, &quote, quote != 0);
    for (const char *cursor = arl_text(string); *cursor != '\0';) {
        add_escaped(buffer, &cursor, quote);
    }
    arl_buffer_add(buffer, &quote, quote != 0);
}

static bool is_letter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte & 0x80) != 0;
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

bool arl_is_syntactic(const char *name) {
    static const char reserved[] = " if else repeat while function for in next break TRUE FALSE"
                                   " NULL Inf NaN NA NA_integer_ NA_real_ NA_character_"
                                   " NA_complex_ ";
    if (!is_letter(name[0]) && (name[0] != '.' || is_digit(name[1]))) {
        return false;
    }
    for (const char *byte = name; *byte != '\0'; byte++) {
        if (!is_letter(*byte) && !is_digit(*byte) && *byte != '.' && *byte != '_') {
            return false;
        }
    }
    return strstr(reserved, arl_format(" %s ", name)) == NULL;
}

void arl_add_name(ArlBuffer *buffer, ArlValue name, char quote) {
    arl_add_quoted(buffer, name, (char)(arl_is_syntactic(arl_text(name)) ? 0 : quote));
}
