// Reading bytes, characters and data from ports.

#include "arc/io/io.h"
#include "arc/reader.h"
#include "arc/thread.h"
#include "base/text/utf8.h"
#include "core/interrupt.h"
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { CAPACITY = 8 << 10 };

// Moves the unread bytes, at most a part of one character, to the front. Gives the room after them.
static size_t make_room(ArcPort *port) {
    ArlBuffer *held = &port->held;
    if (!held->bytes) {
        *held = (ArlBuffer){.bytes = arl_alloc_bytes(CAPACITY), .capacity = CAPACITY};
    }
    held->length -= port->next;
    memmove(held->bytes, held->bytes + port->next, held->length);
    port->next = 0;
    size_t room = held->capacity - held->length;
    return room < port->allowance ? room : port->allowance;
}

// False at the end of the input. Otherwise there may be more bytes, and the caller looks again.
static bool receive(const char *primitive, ArcPort *port) {
    if (port->allowance == 0 || port->has_peeked_end) {
        return false;
    }
    arl_poll_interrupt();
    arl_flush_output();
    // Standard input is shared with other processes, so it must stay blocking.
    if (port->kind != ARC_PORT_FILE && !arl_arc_is_ready(port->descriptor, POLLIN, 0)) {
        arl_arc_wait_for(port->descriptor, POLLIN);
        if (port->is_closed) {
            arl_arc_port_error(primitive, port, EBADF);
        }
        return true;
    }
    size_t room = make_room(port);
    ssize_t count = read(port->descriptor, port->held.bytes + port->held.length, room);
    if (count < 0 && errno != EINTR && errno != EAGAIN) {
        arl_arc_port_error(primitive, port, errno);
    }
    if (count > 0) {
        port->held.length += (size_t)count;
        port->allowance -= (size_t)count;
    }
    port->has_peeked_end = count == 0 && port->kind == ARC_PORT_STANDARD;
    return count != 0;
}

typedef struct {
    int32_t code;
    int size; // in bytes
} Character;

// Whether bytes that have yet to come could decide what the next character is.
static bool awaits_bytes(const ArcPort *port) {
    size_t count = port->held.length - port->next;
    if (count == 0) {
        return true;
    }
    const char *bytes = port->held.bytes + port->next;
    uint8_t first = (uint8_t)bytes[0];
    size_t size = first < 0xC2 || first > 0xF4 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    return count < size && (count == 1 || arl_is_continuation(bytes[count - 1]));
}

static Character peek_slowly(const char *primitive, ArcPort *port) {
    while (awaits_bytes(port) && receive(primitive, port)) {
    }
    if (port->next == port->held.length) {
        return (Character){ARC_END_OF_INPUT, 0};
    }
    const char *start = port->held.bytes + port->next;
    const char *cursor = start;
    uint32_t code = arl_arc_next_code(&cursor, port->held.bytes + port->held.length);
    return (Character){(int32_t)code, (int)(cursor - start)};
}

static inline Character peek(const char *primitive, ArcPort *port) {
    if (port->next < port->held.length && (uint8_t)port->held.bytes[port->next] < 0x80) {
        return (Character){port->held.bytes[port->next], 1};
    }
    return peek_slowly(primitive, port);
}

// A terminal can be read again after its end.
static ArlValue take_end(ArcPort *port, ArlValue result) {
    port->has_peeked_end = false;
    return result;
}

ARC_PRIMITIVE(readb, "(readb (port (stdin)))", "The next byte of port, or nil at its end.", 0,
              ArlValue source) {
    ArcPort *port = arl_arc_use_port("readb", ARC_TYPE_INPUT, source);
    while (port->next == port->held.length) {
        if (!receive("readb", port)) {
            return take_end(port, ARC_NIL);
        }
    }
    uint8_t byte = (uint8_t)port->held.bytes[port->next++];
    arl_arc_move_past(&port->position, byte);
    return ARC_FIXNUM(byte);
}

static Character take(const char *primitive, ArcPort *port) {
    Character character = peek(primitive, port);
    port->next += (size_t)character.size;
    arl_arc_move_past(&port->position, character.code);
    return character;
}

ARC_PRIMITIVE(readc, "(readc (port (stdin)))", "The next character of port, or nil at its end.", 0,
              ArlValue source) {
    ArcPort *port = arl_arc_use_port("readc", ARC_TYPE_INPUT, source);
    Character character = take("readc", port);
    return character.size > 0 ? ARC_CHAR(character.code) : take_end(port, ARC_NIL);
}

ARC_PRIMITIVE(peekc, "(peekc (port (stdin)))",
              "The next character of port, which stays unread, or nil at its end.", 0,
              ArlValue source) {
    source = source == ARC_NIL ? ARL_UNBOUND : source;
    Character character = peek("peekc", arl_arc_use_port("peekc", ARC_TYPE_INPUT, source));
    return character.size > 0 ? ARC_CHAR(character.code) : ARC_NIL;
}

static int32_t peek_for_reader(ArcReader *reader) {
    return peek("sread", (ArcPort *)reader->port).code;
}

static void advance_for_reader(ArcReader *reader) {
    take("sread", (ArcPort *)reader->port);
}

static ArlValue read_datum(ArlValue source, ArlValue eof, bool is_data) {
    ArcPort *port = arl_arc_use_port("sread", ARC_TYPE_INPUT, source);
    ArcReader reader = {.peek = peek_for_reader,
                        .advance = advance_for_reader,
                        .port = source,
                        .position = port->position,
                        .is_data = is_data};
    ArlValue datum = arl_arc_read(&reader);
    return datum == ARL_UNBOUND ? take_end(port, eof) : datum;
}

ARC_PRIMITIVE(sread, "(sread port eof)", "The next datum of port, or eof at its end.", 0,
              ArlValue source, ArlValue eof) {
    return read_datum(source, eof, true);
}

ARC_PRIMITIVE(read_source, "(%read-source port eof)",
              "As sread, but errors in the code point into the file.", 0, ArlValue source,
              ArlValue eof) {
    return read_datum(source, eof, false);
}
