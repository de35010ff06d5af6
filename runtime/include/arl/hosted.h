// How code that a C program calls gets into the runtime. Nothing here is public.

#ifndef ARL_HOSTED_H
#define ARL_HOSTED_H

#include "arl.h"
#include "arl/value.h"

// Runs a body on Arl's stack, after arl_start if need be. Gives its value, or as a failure whatever
// else ends it. The body may give ARL_PENDING.
ArlRef arl_host_run(ArlValue (*body)(void *context), void *context);
// Within such a body, the value behind a reference. A failure ends the body, and is its result.
ArlValue arl_host_value(ArlRef reference);

#endif
