// The one R of a process: its start, its end, and the settings that it shares with us.

#ifndef ARL_RBRIDGE_SESSION_H
#define ARL_RBRIDGE_SESSION_H

#include "rbridge/libr.h"

// session.c

// Called from Arl. Gives null, or why there is no R.
const char *arl_r_start(void);
// The environment of the bridge's own R functions.
extern Sexp arl_r_support;
// A C function as .Call and .External2 take it, kept for good.
Sexp arl_r_new_routine(RHook function);
// R sets the locale of the process as it likes, so our code runs under a copy of the earlier one.
void arl_r_use_our_locale(void);
void arl_r_use_locale_of_r(void);

// console.c

void arl_r_write_console(const char *bytes, int length, int is_error);
// For when R has run, and so may have opened a sink.
void arl_r_expect_sink(void);

// settings.c

// Before R runs: flushes our output, and gives R whichever of the random numbers and the options
// have changed.
void arl_r_send_settings(void);
// After it has run: has ours ask R at their next use. This needs no shield.
void arl_r_fetch_settings(void);

#endif
