// A text in UTF-8 as a source of characters.

#include "arc/reader.h"

static int32_t peek_text(ArcReader *reader) {
    const char *cursor = reader->at;
    return cursor == reader->end ? ARC_END_OF_INPUT
                                 : (int32_t)arl_arc_next_code(&cursor, reader->end);
}

static void advance_text(ArcReader *reader) {
    arl_arc_next_code(&reader->at, reader->end);
}

ArcReader arl_arc_text_reader(const char *text, size_t length, ArlPosition start) {
    // A copy, since the name may lie in memory that the conses would not keep alive.
    start.file = start.file ? arl_format("%s", start.file) : NULL;
    return (ArcReader){.peek = peek_text,
                       .advance = advance_text,
                       .at = text,
                       .end = length > 0 ? text + length : text,
                       .position = start,
                       .start = start};
}
