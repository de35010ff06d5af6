// Arc's reader, on any source of characters.

#ifndef ARL_ARC_READER_H
#define ARL_ARC_READER_H

#include "arc/value.h"
#include "core/syntax.h"

enum { ARC_END_OF_INPUT = -1 };

// The reader looks at most one character ahead, so a datum leaves what follows it unread.
typedef struct ArcReader {
    int32_t (*peek)(struct ArcReader *reader);
    void (*advance)(struct ArcReader *reader);
    const char *at; // of a reader on text
    const char *end;
    ArlValue port;        // of a reader on a port
    ArlPosition position; // with a file, the conses are located, and errors point into it
    ArlPosition start;    // of the last datum
    bool is_data;         // the conses are plain even so, and may be nested to any depth
} ArcReader;

static inline void arl_arc_move_past(ArlPosition *position, int32_t code) {
    position->line += code == '\n';
    position->column = code == '\n' ? 1 : position->column + 1;
}

// On UTF-8.
ArcReader arl_arc_text_reader(const char *text, size_t length, ArlPosition start);
// The next datum, or ARL_UNBOUND at the end.
ArlValue arl_arc_read(ArcReader *reader);
// Whether a text is well formed so far, but ends inside a datum.
bool arl_arc_is_unfinished(const char *text, size_t length);
// The text of a constant for generated C, which arl_arc_read_once reads.
const char *arl_arc_constant_text(ArlValue constant);

// Special syntax, such as a:b and a.b. The second gives one step of the rewriting.
bool arl_arc_is_special_syntax(ArlValue v);
ArlValue arl_arc_expand_special_syntax(ArlValue symbol);

#endif
