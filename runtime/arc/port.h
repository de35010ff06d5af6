// Arc's ports, as the rest of the runtime sees them.

#ifndef ARL_ARC_PORT_H
#define ARL_ARC_PORT_H

#include "arc/value.h"

// What the printer shows of a port or a socket: a path, "string", "stdout".
const char *arl_arc_port_name(ArlValue port);
// Set by (declare 'explicit-flush t).
extern bool arl_arc_flushes_explicitly;

#endif
