// What the files of this folder share: the layout of a port, and the steps of using one.
//
// A port holds bytes: for input, those that have arrived and are unread; for output, those that
// are written and unsent. Another thread may use or close it during any wait, so the whole state of
// a transfer is in the port, and is looked at afresh after each wait.

#ifndef ARL_ARC_IO_IO_H
#define ARL_ARC_IO_IO_H

#include "arc/port.h"
#include "arc/primitive.h"
#include "core/process.h"
#include "core/syntax.h"

typedef enum {
    ARC_PORT_MEMORY,  // all of its bytes are held
    ARC_PORT_FILE,    // a regular file, which is always ready
    ARC_PORT_DEVICE,  // any other file, such as a named pipe
    ARC_PORT_SOCKET,  // a listener, or one direction of a connection
    ARC_PORT_STANDARD // one of the three that the process is born with
} ArcPortKind;

typedef struct ArcPort {
    ArlObject header; // ARC_TYPE_INPUT, ARC_TYPE_OUTPUT or ARC_TYPE_SOCKET
    ArcPortKind kind;
    int descriptor;
    bool is_closed;
    bool has_peeked_end; // a terminal signals its end just once
    bool is_stalled;     // the other side is not taking what is being sent
    int unsent_place;    // from 1, among the ports that must be flushed at exit; or 0
    ArlBuffer held;
    size_t next;             // the first held byte that is still to be read or sent
    size_t allowance;        // how many more bytes may arrive
    const char *name;        // of a connection, the peer's address
    ArlPosition position;    // of the next character, for errors in a file
    struct ArcPort *partner; // the other direction of a connection, on the same descriptor
} ArcPort;

ArcPort *arl_arc_new_port(ArcType type, ArcPortKind kind, int descriptor, const char *name);
ArcPort *arl_arc_current_input(void);
// An argument as an open port of this type. One that is left out stands for the current port.
ArcPort *arl_arc_use_port(const char *primitive, ArcType type, ArlValue port);
// Signals an error number, of which EBADF stands for a port that is closed.
_Noreturn void arl_arc_port_error(const char *primitive, const ArcPort *port, int error);

void arl_arc_put_bytes(const char *primitive, ArcPort *port, const char *bytes, size_t length);
// Sends what an output port holds, waiting if need be. Gives 0 or an error number.
int arl_arc_send_held(ArcPort *port);
// The port's bytes need not be sent at exit.
void arl_arc_forget_unsent(ArcPort *port);

// A string as the system takes it. `expected` is for the error: "a path".
const char *arl_arc_system_text(const char *primitive, const char *expected, ArlValue string);
// Whether the descriptor has one of poll's `events`, an error or a hang-up, within the time.
bool arl_arc_is_ready(int descriptor, short events, int milliseconds);

// Standard output is flushed late, but before any other dealing with the world, which could show
// the difference.
static inline void arl_arc_reach_out(const char *primitive) {
    arl_arc_note_effect(primitive);
    arl_flush_output();
}

#endif
