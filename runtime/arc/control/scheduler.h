// The parts of the scheduler.

#ifndef ARL_ARC_CONTROL_SCHEDULER_H
#define ARL_ARC_CONTROL_SCHEDULER_H

#include "arc/control/control.h"

// scheduler.c: whose turn it is

// Gives a new thread its turns, after those that are ready now.
void arl_arc_admit(ArcThread *thread);
// Makes a thread ready, whatever it waits for.
void arl_arc_wake(ArcThread *thread);
// Ends a thread where it stands. It does not return for the running one.
void arl_arc_end(ArcThread *thread);
// Unwinds the running thread if it has been broken or interrupted.
void arl_arc_heed_break(void);

// events.c: the threads that wait for a time or for a descriptor

void arl_arc_add_sleeper(ArcThread *thread, double seconds);
void arl_arc_remove_sleeper(const ArcThread *thread);
void arl_arc_add_watcher(ArcThread *thread, int descriptor, short events);
void arl_arc_remove_watcher(const ArcThread *thread);
void arl_arc_wake_sleepers(void);
// With `may_block`, this first waits for a descriptor, the earliest sleeper's time, or a signal.
void arl_arc_wake_watchers(bool may_block);

// stacks.c: the stacks of threads, and going from one to another

// An error if there is no room.
void arl_arc_give_stack(ArcThread *thread);
void arl_arc_take_back_stack(ArcThread *thread);
// Returns when some thread switches back. A thread that has not started calls its thunk.
void arl_arc_switch_to(ArcThread *next);

#endif
