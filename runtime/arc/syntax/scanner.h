// The state of one read, which reader.c shares with atoms.c. Other threads may run, and read, in
// any peek, so all of it lives on the stack.

#ifndef ARL_ARC_SYNTAX_SCANNER_H
#define ARL_ARC_SYNTAX_SCANNER_H

#include "arc/reader.h"

typedef struct {
    ArcReader *reader;
    ArlBuffer text; // of the atom that is being read
    int depth;
    bool is_cut_short; // the error is that the input ended too soon
} ArcScanner;

static inline int32_t arl_arc_peek(ArcScanner *scanner) {
    return scanner->reader->peek(scanner->reader);
}

// The next character, or ARC_END_OF_INPUT.
static inline int32_t arl_arc_take(ArcScanner *scanner) {
    ArcReader *reader = scanner->reader;
    int32_t code = reader->peek(reader);
    if (code != ARC_END_OF_INPUT) {
        reader->advance(reader);
        arl_arc_move_past(&reader->position, code);
    }
    return code;
}

static inline bool arl_arc_take_if(ArcScanner *scanner, int32_t code) {
    return arl_arc_peek(scanner) == code && arl_arc_take(scanner) == code;
}

// The next character. At the end of the input it signals the message, at `opening`.
static inline int32_t arl_arc_take_inside(ArcScanner *scanner, ArlPosition opening,
                                          const char *message) {
    int32_t code = arl_arc_take(scanner);
    if (code == ARC_END_OF_INPUT) {
        scanner->is_cut_short = true;
        arl_error_at(opening, "%s", message);
    }
    return code;
}

// Each of these starts after the characters that announce it, which stood at `start`.
ArlValue arl_arc_read_string(ArcScanner *scanner, ArlPosition start);
ArlValue arl_arc_read_character(ArcScanner *scanner, ArlPosition start);
ArlValue arl_arc_read_prefixed_number(ArcScanner *scanner, ArlPosition start);
// A number or a symbol; ARL_UNBOUND for a lone dot.
ArlValue arl_arc_read_token(ArcScanner *scanner);

#endif
