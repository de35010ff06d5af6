// Arc's threads. They take turns on one thread of the system, each on a stack of its own, and one
// gives way to another only in arl_arc_poll and while it waits.

#ifndef ARL_ARC_THREAD_H
#define ARL_ARC_THREAD_H

#include "arc/value.h"

// Of the running thread, and part of each continuation. ARL_UNBOUND stands for the process's own.
typedef struct {
    ArlValue input;
    ArlValue output;
} ArcCurrentPorts;

extern ArcCurrentPorts arl_arc_current_ports;

// Runs other threads until the descriptor has one of poll's `events`, an error or a hang-up. It
// may also return early, and does not return if this thread is killed or broken.
void arl_arc_wait_for(int descriptor, short events);
// Comes before closing a descriptor, and wakes the threads that wait for it.
void arl_arc_stop_waiting_for(int descriptor);
// Likewise runs other threads, for at least this long.
void arl_arc_sleep(double seconds);
// Whether there is a thread that a blocking call would hold up.
bool arl_arc_has_other_threads(void);

#endif
