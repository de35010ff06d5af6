// Ctrl-C, for the REPL. It stops the running code, passes every handler by, and runs the cleanups.

#ifndef ARL_CORE_INTERRUPT_H
#define ARL_CORE_INTERRUPT_H

#include "core/condition.h"

// From now on SIGINT stops the body of arl_run_interruptibly, and outside one does nothing. A
// system call that it cuts short fails with EINTR.
void arl_catch_interrupts(void);
// False if the body was interrupted. These do not nest.
bool arl_run_interruptibly(ArlBody body, void *context);
// Does not return if an interrupt is waiting. Each check of the stack does this too.
void arl_poll_interrupt(void);
bool arl_is_interrupt_waiting(void);
// Does what an interrupt does. Outside arl_run_interruptibly, it ends the thread or the process.
_Noreturn void arl_break(void);

#endif
