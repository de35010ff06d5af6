// Ports as objects: the standard and current ones, those on strings, and closing.

#include "arc/io/io.h"
#include "arc/thread.h"
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define STANDARD_PORT(port_type, number, text)                                          \
    {                                                                                   \
        .header = {.type = port_type}, .kind = ARC_PORT_STANDARD, .descriptor = number, \
        .allowance = SIZE_MAX, .name = text                                             \
    }

static ArcPort standard_input = STANDARD_PORT(ARC_TYPE_INPUT, STDIN_FILENO, "stdin");
static ArcPort standard_output = STANDARD_PORT(ARC_TYPE_OUTPUT, STDOUT_FILENO, "stdout");
static ArcPort standard_error = STANDARD_PORT(ARC_TYPE_OUTPUT, STDERR_FILENO, "stderr");

ArcPort *arl_arc_new_port(ArcType type, ArcPortKind kind, int descriptor, const char *name) {
    ArcPort *port = ARL_NEW(ArcPort);
    port->header.type = type;
    port->kind = kind;
    port->descriptor = descriptor;
    port->allowance = kind == ARC_PORT_MEMORY ? 0 : SIZE_MAX;
    port->name = name;
    port->position = (ArlPosition){kind == ARC_PORT_FILE ? name : NULL, 1, 1};
    return port;
}

const char *arl_arc_port_name(ArlValue port) {
    return ((const ArcPort *)port)->name;
}

ArcPort *arl_arc_current_input(void) {
    ArlValue port = arl_arc_current_ports.input;
    return port == ARL_UNBOUND ? &standard_input : (ArcPort *)port;
}

static ArcPort *current_output(void) {
    ArlValue port = arl_arc_current_ports.output;
    return port == ARL_UNBOUND ? &standard_output : (ArcPort *)port;
}

static ArcPort *checked(const char *primitive, ArcType type, ArlValue port) {
    if (!arl_arc_has_type(port, type)) {
        arl_arc_type_error(primitive,
                           type == ARC_TYPE_INPUT    ? "an input port"
                           : type == ARC_TYPE_OUTPUT ? "an output port"
                                                     : "a socket",
                           port);
    }
    return (ArcPort *)port;
}

ArcPort *arl_arc_use_port(const char *primitive, ArcType type, ArlValue port) {
    ArcPort *used = port != ARL_UNBOUND      ? checked(primitive, type, port)
                    : type == ARC_TYPE_INPUT ? arl_arc_current_input()
                                             : current_output();
    if (used->kind != ARC_PORT_MEMORY) {
        arl_arc_note_effect(primitive);
    }
    if (used->is_closed) {
        arl_arc_port_error(primitive, used, EBADF);
    }
    return used;
}

void arl_arc_port_error(const char *primitive, const ArcPort *port, int error) {
    const char *description = arl_arc_describe((ArlValue)port);
    if (error == EBADF) {
        arl_error("%s: %s is closed", primitive, description);
    }
    arl_error("%s: cannot %s %s: %s", primitive,
              port->header.type == ARC_TYPE_OUTPUT ? "write to" : "read from", description,
              strerror(error));
}

const char *arl_arc_system_text(const char *primitive, const char *expected, ArlValue string) {
    if (!arl_arc_is_string(string)) {
        arl_arc_type_error(primitive, expected, string);
    }
    ArlValue bytes = arl_arc_string_bytes(string);
    if (strlen(arl_text(bytes)) != arl_text_length(bytes)) {
        arl_arc_type_error(primitive, arl_format("%s with no #\\nul in it", expected), string);
    }
    return arl_text(bytes);
}

bool arl_arc_is_ready(int descriptor, short events, int milliseconds) {
    struct pollfd request = {.fd = descriptor, .events = events};
    int count;
    do {
        count = poll(&request, 1, milliseconds);
    } while (count < 0 && errno == EINTR);
    return count != 0;
}

// The current ports

ARC_PRIMITIVE(stdin, "(stdin)", "The current input port.", 0) {
    return (ArlValue)arl_arc_current_input();
}

ARC_PRIMITIVE(stdout, "(stdout)", "The current output port.", 0) {
    return (ArlValue)current_output();
}

ARC_PRIMITIVE(stderr, "(stderr)", "The port of standard error.", 0) {
    return (ArlValue)&standard_error;
}

static ArlValue restore_ports(void *earlier) {
    arl_arc_current_ports = *(const ArcCurrentPorts *)earlier;
    return ARC_NIL;
}

typedef struct {
    ArcCurrentPorts ports;
    ArlValue thunk;
} Redirection;

static ArlValue run_redirected(void *context) {
    const Redirection *redirection = context;
    arl_arc_current_ports = redirection->ports;
    return arl_arc_thunk_body((void *)redirection->thunk);
}

static ArlValue call_with_ports(ArlValue input, ArlValue output, ArlValue thunk) {
    ArcCurrentPorts earlier = arl_arc_current_ports;
    Redirection redirection = {{input, output}, thunk};
    return arl_protect(run_redirected, &redirection, restore_ports, &earlier);
}

ARC_PRIMITIVE(call_with_stdin, "(call-w/stdin port thunk)",
              "Call thunk with port as the current input port.", 0, ArlValue port, ArlValue thunk) {
    checked("call-w/stdin", ARC_TYPE_INPUT, port);
    return call_with_ports(port, arl_arc_current_ports.output, thunk);
}

ARC_PRIMITIVE(call_with_stdout, "(call-w/stdout port thunk)",
              "Call thunk with port as the current output port.", 0, ArlValue port,
              ArlValue thunk) {
    checked("call-w/stdout", ARC_TYPE_OUTPUT, port);
    return call_with_ports(arl_arc_current_ports.input, port, thunk);
}

// Ports on strings

ARC_PRIMITIVE(instring, "(instring s)", "An input port on a copy of the string s.", 0,
              ArlValue string) {
    if (!arl_arc_is_string(string)) {
        arl_arc_type_error("instring", "a string", string);
    }
    ArlValue bytes = arl_arc_string_bytes(string);
    ArcPort *port = arl_arc_new_port(ARC_TYPE_INPUT, ARC_PORT_MEMORY, -1, "string");
    arl_buffer_add(&port->held, arl_text(bytes), arl_text_length(bytes));
    return (ArlValue)port;
}

ARC_PRIMITIVE(outstring, "(outstring)", "An output port that collects its text for inside.", 0) {
    return (ArlValue)arl_arc_new_port(ARC_TYPE_OUTPUT, ARC_PORT_MEMORY, -1, "string");
}

ARC_PRIMITIVE(inside, "(inside port)", "The text that a port from outstring has collected.", 0,
              ArlValue port) {
    if (!arl_arc_has_type(port, ARC_TYPE_OUTPUT) || ((ArcPort *)port)->kind != ARC_PORT_MEMORY) {
        arl_arc_type_error("inside", "a port from outstring", port);
    }
    ArlBuffer *text = &((ArcPort *)port)->held;
    return arl_arc_string(arl_buffer_text(text), text->length);
}

// Closing

// To close a connection with input waiting resets it, and the peer may then miss the reply.
static void skip_waiting_input(int descriptor) {
    enum { PIECE = 8 << 10, MOST_PIECES = 1024 };
    char bytes[PIECE];
    for (int i = 0; i < MOST_PIECES && read(descriptor, bytes, PIECE) == PIECE; i++) {
    }
}

// Closes at once. The standard descriptors stay open, so that no file takes their numbers.
static void shut(ArcPort *port) {
    if (port->is_closed) {
        return;
    }
    port->is_closed = true;
    if (port->kind == ARC_PORT_MEMORY) {
        return;
    }
    arl_arc_forget_unsent(port);
    arl_arc_stop_waiting_for(port->descriptor);
    if (port->partner && !port->partner->is_closed) {
        if (port->header.type == ARC_TYPE_OUTPUT) {
            shutdown(port->descriptor, SHUT_WR);
        }
    } else if (port->kind != ARC_PORT_STANDARD) {
        if (port->partner) {
            skip_waiting_input(port->descriptor);
        }
        close(port->descriptor);
    }
}

static ArcPort *closable(const char *primitive, ArlValue v) {
    if (!arl_arc_has_type(v, ARC_TYPE_INPUT) && !arl_arc_has_type(v, ARC_TYPE_OUTPUT) &&
        !arl_arc_has_type(v, ARC_TYPE_SOCKET)) {
        arl_arc_type_error(primitive, "a port or a socket", v);
    }
    ArcPort *port = (ArcPort *)v;
    if (port->kind != ARC_PORT_MEMORY) {
        arl_arc_reach_out(primitive);
    }
    return port;
}

ARC_PRIMITIVE(close, "(close . ports)", "Close ports and sockets, once their output is sent.",
              ARL_TAKES_REST, ArlValue ports) {
    const ArcPort *failed = NULL;
    int failure = 0;
    ARC_EACH_TAIL(tail, ports) {
        ArcPort *port = closable("close", ARL_CELL(tail)->car);
        int error = port->header.type == ARC_TYPE_OUTPUT ? arl_arc_send_held(port) : 0;
        if (error && !port->is_closed && !failed) {
            failed = port;
            failure = error;
        }
        shut(port);
    }
    if (failed) {
        arl_arc_port_error("close", failed, failure);
    }
    return ARC_NIL;
}

ARC_PRIMITIVE(force_close, "(force-close . ports)",
              "Close ports and sockets, and discard their unsent output. Either port of a "
              "connection drops all of it.",
              ARL_TAKES_REST, ArlValue ports) {
    ARC_EACH_TAIL(tail, ports) {
        ArcPort *port = closable("force-close", ARL_CELL(tail)->car);
        shut(port);
        if (port->partner) {
            shut(port->partner);
        }
    }
    return ARC_NIL;
}
