// Text files as people save them, read as lines of UTF-8. Everything that reads a program's text
// files comes through here.
//
// A line ends in LF, CRLF or CR, and the last needs no end. The encoding is the one that a
// byte-order mark gives, or else the one that the program names, or else UTF-8. Text that is not in
// it is an error that gives the line: nothing is guessed.

#ifndef ARL_BASE_SYSTEM_DECODING_H
#define ARL_BASE_SYSTEM_DECODING_H

#include "core/buffer.h"
#include "core/mark.h"

// The caller sets the first three, and zeroes the rest.
typedef struct {
    FILE *stream;
    const char *path;     // for messages
    const char *encoding; // null or "" if the program names none
    size_t lines_read;
    bool has_open_line; // the last line read had no end
    bool has_started;
    bool is_after_return;
    ArlMark form;
    unsigned char ahead[ARL_LONGEST_MARK]; // read in the search for a mark
    size_t ahead_start;
    size_t ahead_end;
} ArlTextReader;

// The next lines, `limit` at most, as a character vector. Reads nothing past the last of them.
ArlValue arl_next_lines(ArlTextReader *reader, size_t limit);
// The same, and closes the stream however that ends.
ArlValue arl_last_lines(ArlTextReader *reader, size_t limit);

// Whether a name stands for UTF-8, which is also the native encoding.
bool arl_names_utf8(const char *encoding);
// A string as if it had been read from a file: with LF for each line end, and no byte-order mark.
ArlValue arl_plain_text(ArlValue string);
// The text in another of the system's encodings, or an error.
ArlBuffer arl_recode(ArlBuffer text, const char *from, const char *to);

#endif
