// Writing to ports. Each primitive adds its whole text to what the port holds before anything can
// wait, so the texts of two threads never mix.

#include "arc/io/io.h"
#include "arc/thread.h"
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { MOST_HELD = 8000, LARGEST_KEPT_BUFFER = 64 << 10, PATIENCE_AT_EXIT = 5000 };

bool arl_arc_flushes_explicitly;

static ARL_ARRAY(ArcPort *) unsent;

// Sends what the descriptor takes without waiting. Gives 0 if that is all, or an error number.
static int send_some(ArcPort *port) {
    while (port->next < port->held.length) {
        const char *bytes = port->held.bytes + port->next;
        size_t length = port->held.length - port->next;
        ssize_t count = port->kind == ARC_PORT_SOCKET
                            ? send(port->descriptor, bytes, length, MSG_NOSIGNAL)
                            : write(port->descriptor, bytes, length);
        if (count < 0 && errno != EINTR) {
            return errno;
        }
        port->next += count < 0 ? 0 : (size_t)count;
    }
    return 0;
}

// No thread runs any more. One that was waiting to send does not hold up the end of the program.
static void send_at_exit(void) {
    for (int i = 0; i < unsent.count; i++) {
        ArcPort *port = unsent.items[i];
        int error = send_some(port);
        while (error == EAGAIN && !port->is_stalled &&
               arl_arc_is_ready(port->descriptor, POLLOUT, PATIENCE_AT_EXIT)) {
            error = send_some(port);
        }
        if (error && port->kind != ARC_PORT_SOCKET && !port->is_stalled) {
            fprintf(stderr, "error: cannot write to %s: %s\n", port->name, strerror(error));
        }
    }
}

static void remember_unsent(ArcPort *port) {
    if (port->unsent_place) {
        return;
    }
    if (!unsent.items) {
        atexit(send_at_exit);
    }
    ARL_PUSH(unsent, port);
    port->unsent_place = unsent.count;
}

void arl_arc_forget_unsent(ArcPort *port) {
    if (port->unsent_place) {
        ArcPort *last = unsent.items[--unsent.count];
        unsent.items[port->unsent_place - 1] = last;
        unsent.items[unsent.count] = NULL;
        last->unsent_place = port->unsent_place;
        port->unsent_place = 0;
    }
}

static void empty(ArcPort *port) {
    port->next = port->held.length = 0;
    if (port->held.capacity > LARGEST_KEPT_BUFFER) {
        port->held = (ArlBuffer){0};
    }
}

int arl_arc_send_held(ArcPort *port) {
    if (port->kind == ARC_PORT_MEMORY) {
        return 0;
    }
    arl_flush_output();
    int error = 0;
    while (port->kind != ARC_PORT_STANDARD && port->next < port->held.length) {
        if (port->is_closed) {
            return EBADF;
        }
        error = send_some(port);
        if (error != EAGAIN) {
            break;
        }
        port->is_stalled = true;
        remember_unsent(port);
        arl_arc_wait_for(port->descriptor, POLLOUT);
        error = 0;
    }
    port->is_stalled = false;
    arl_arc_forget_unsent(port);
    empty(port);
    return error;
}

static void flush(const char *primitive, ArcPort *port) {
    int error = arl_arc_send_held(port);
    if (error) {
        arl_arc_port_error(primitive, port, error);
    }
}

static bool is_on_terminal(void) {
    static int answer = -1;
    if (answer < 0) {
        answer = isatty(STDOUT_FILENO);
    }
    return answer;
}

// The standard ports hold nothing between calls, and so keep their order with Arl's output.
static void hand_to_process(ArcPort *port, bool wants_flush) {
    const char *bytes = port->held.bytes;
    size_t length = port->held.length;
    empty(port);
    if (port->descriptor == STDOUT_FILENO) {
        arl_output(bytes, length);
        if (wants_flush && is_on_terminal()) {
            arl_flush_output();
        } else if (wants_flush) {
            arl_flush_output_soon();
        }
    } else if (length > 0) {
        arl_flush_output();
        fwrite(bytes, 1, length, stderr);
    }
}

// Comes after adding to what a port holds.
static void pass_on(const char *primitive, ArcPort *port, bool wants_flush) {
    if (port->kind == ARC_PORT_MEMORY) {
        return;
    }
    wants_flush = wants_flush && !arl_arc_flushes_explicitly;
    if (port->kind == ARC_PORT_STANDARD) {
        hand_to_process(port, wants_flush);
    } else if (wants_flush || port->held.length >= MOST_HELD) {
        flush(primitive, port);
    } else {
        remember_unsent(port);
    }
}

void arl_arc_put_bytes(const char *primitive, ArcPort *port, const char *bytes, size_t length) {
    if (port->is_closed) {
        arl_arc_port_error(primitive, port, EBADF);
    }
    arl_buffer_add(&port->held, bytes, length);
    pass_on(primitive, port, true);
}

static ArlValue print(const char *primitive, ArlValue v, ArlValue target, bool is_readable) {
    ArcPort *port = arl_arc_use_port(primitive, ARC_TYPE_OUTPUT, target);
    if (v != ARL_UNBOUND) {
        // The port takes nothing from a print that fails.
        ArlBuffer text = port->held;
        arl_arc_print(&text, v, is_readable);
        port->held = text;
    }
    pass_on(primitive, port, true);
    return ARC_NIL;
}

ARC_PRIMITIVE(disp, "(disp (x \"\") (port (stdout)))",
              "Print x with its strings, characters and symbols bare.", 0, ArlValue v,
              ArlValue port) {
    return print("disp", v, port, false);
}

ARC_PRIMITIVE(write, "(write (x \"\") (port (stdout)))", "Print x so that it can be read back.", 0,
              ArlValue v, ArlValue port) {
    return print("write", v, port, true);
}

ARC_PRIMITIVE(writec, "(writec c (port (stdout)))", "Write the character c in UTF-8, and give it.",
              0, ArlValue character, ArlValue target) {
    if (!ARC_IS_CHAR(character)) {
        arl_arc_type_error("writec", "a character", character);
    }
    ArcPort *port = arl_arc_use_port("writec", ARC_TYPE_OUTPUT, target);
    arl_arc_add_utf8(&port->held, ARC_CHAR_OF(character));
    // Whoever waits for a line gets it, however the line is ended.
    pass_on("writec", port, character == ARC_CHAR('\n'));
    return character;
}

ARC_PRIMITIVE(writeb, "(writeb byte (port (stdout)))", "Write a byte, and give it.", 0,
              ArlValue byte, ArlValue target) {
    if (byte < ARC_FIXNUM(0) || byte > ARC_FIXNUM(UINT8_MAX)) {
        arl_arc_type_error("writeb", "an int from 0 to 255", byte);
    }
    ArcPort *port = arl_arc_use_port("writeb", ARC_TYPE_OUTPUT, target);
    arl_buffer_add_char(&port->held, (char)ARC_FIXNUM_OF(byte));
    pass_on("writeb", port, false);
    return byte;
}

ARC_PRIMITIVE(flushout, "(flushout)", "Send what the current output port holds.", 0) {
    flush("flushout", arl_arc_use_port("flushout", ARC_TYPE_OUTPUT, ARL_UNBOUND));
    return ARC_T;
}
