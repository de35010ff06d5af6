// Connections. To a program one is an integer of class "connection": 0, 1 and 2 are the standard
// streams, and a number is never given out twice. Wherever a connection is taken, so is a path.

#ifndef ARL_BASE_SYSTEM_CONNECTION_H
#define ARL_BASE_SYSTEM_CONNECTION_H

#include "core/builtin.h"

// Writes to the connection or the file that an argument gives. Left out or "", it is standard
// output. A file that is not open is replaced, unless `appends`.
void arl_write_to(const ArlCall *call, int index, ArlBuffer *text, bool appends);

// The next lines, `limit` at most, of the connection or file that an argument gives; left out, of
// standard input. decoding.h says how they are read; `encoding` may be null, and the connection's
// own goes before it.
ArlValue arl_read_lines(const ArlCall *call, int index, size_t limit, bool warns_of_open_line,
                        const char *encoding);

// A path with a leading ~ as the home folder.
const char *arl_expand_path(const char *path);

#endif
