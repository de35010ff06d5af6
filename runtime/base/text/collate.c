// The order of strings. Each character is one or two letters with an accent and a case; strings are
// compared by their letters, on a tie by their accents, and then by case. Comparison operators
// reach this file, so it has a small table of its own in place of Unicode's.

#include "base/text/utf8.h"
#include "core/coerce.h"
#include <string.h>

typedef struct {
    int32_t rank;
    int accent;
    bool is_upper;
} Letter;

typedef struct {
    const char *cursor;
    Letter second; // the rest of a ligature, if its rank is not 0
} Speller;

static const char ascii_order[] = "\t\n\v\f\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$0123456789"
                                  "abcdefghijklmnopqrstuvwxyz";

// Acute, grave, breve, circumflex, caron, ring, diaeresis, double acute, tilde, dot, cedilla or
// stroke, ogonek, macron; and last the letters of a ligature.
static const char accent_order[] = " '`u^vo:\"~.,;-&";

// The Latin letters from U+00C0 to U+017F: under each, its accent. A space is no such letter.
enum { FIRST_LATIN = 0xC0, LAST_LATIN = 0x17F };
// clang-format off
static const char latin_letters[] =
    "AAAAAAACEEEEIIIIDNOOOOO OUUUUY saaaaaaaceeeeiiiidnooooo ouuuuy y"
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiI   JjKk LlLlLlL"
    "lLlNnNnNn   OoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZz ";
static const char latin_accents[] =
    "`'^~:o&,`'^:`'^:,~`'^~: ,`'^:' &`'^~:o&,`'^:`'^:,~`'^~: ,`'^:' :"
    "--uu;;''^^..vvvv,,--uu..;;vv^^uu..,,^^,,~~--uu;;.   ^^,, '',,vv."
    ".,,'',,vv   --uu\"\"&&'',,vv''^^,,vv,,vv,,~~--uuoo\"\";;^^^^:''..vv ";
// clang-format on

static Letter ascii_letter(int32_t character) {
    static uint8_t ranks[128];
    if (ranks['a'] == 0) {
        for (size_t i = 0; ascii_order[i] != '\0'; i++) {
            ranks[(size_t)ascii_order[i]] = (uint8_t)(i + 1);
        }
    }
    bool is_upper = character >= 'A' && character <= 'Z';
    int rank = ranks[is_upper ? character - 'A' + 'a' : character];
    return (Letter){rank != 0 ? rank : 128 + character, 0, is_upper};
}

static int32_t lower_greek_or_cyrillic(int32_t character) {
    if ((character >= 0x391 && character <= 0x3AB) || (character >= 0x410 && character <= 0x42F)) {
        return character + 0x20;
    }
    return character >= 0x400 && character <= 0x40F ? character + 0x50 : character;
}

static Letter latin_letter(Speller *speller, char base, char accent) {
    Letter letter = ascii_letter(base);
    letter.accent = (int)(strchr(accent_order, accent) - accent_order);
    if (accent == '&') {
        speller->second = letter;
        speller->second.rank = ascii_letter(base == 's' ? 's' : 'e').rank;
    }
    return letter;
}

// Its rank is 0 at the end.
static Letter next_letter(Speller *speller) {
    if (speller->second.rank != 0) {
        Letter second = speller->second;
        speller->second.rank = 0;
        return second;
    }
    unsigned char byte = (unsigned char)*speller->cursor;
    if (byte == 0) {
        return (Letter){0};
    }
    if (byte < 0x80) {
        speller->cursor++;
        return ascii_letter(byte);
    }
    int32_t character = arl_next_character(&speller->cursor);
    int32_t latin = character - FIRST_LATIN;
    if (latin >= 0 && character <= LAST_LATIN && latin_letters[latin] != ' ') {
        return latin_letter(speller, latin_letters[latin], latin_accents[latin]);
    }
    int32_t lower = lower_greek_or_cyrillic(character);
    return (Letter){256 + lower, 0, lower != character};
}

int arl_collate(ArlValue a, ArlValue b) {
    Speller left = {.cursor = arl_text(a)};
    Speller right = {.cursor = arl_text(b)};
    while ((signed char)*left.cursor > 0 && *left.cursor == *right.cursor) {
        left.cursor++;
        right.cursor++;
    }
    int by_accent = 0;
    int by_case = 0;
    for (;;) {
        Letter x = next_letter(&left);
        Letter y = next_letter(&right);
        if (x.rank != y.rank) {
            return x.rank - y.rank;
        }
        if (x.rank == 0) {
            break;
        }
        by_accent = by_accent != 0 ? by_accent : x.accent - y.accent;
        by_case = by_case != 0 ? by_case : x.is_upper - y.is_upper;
    }
    if (by_accent != 0) {
        return by_accent;
    }
    return by_case != 0 ? by_case : strcmp(arl_text(a), arl_text(b));
}
