// What the runtime asks of the bridge to R. It goes through a pointer, so that a program which is
// built without R links none of runtime/rbridge.

#ifndef ARL_CORE_BRIDGE_H
#define ARL_CORE_BRIDGE_H

#include "core/value.h"

typedef struct {
    // Starts R if it is not running yet. Gives null, or why there is none. The others need R
    // running.
    const char *(*start)(void);
    // What a name means in R's global environment, attached packages included; or ARL_UNBOUND.
    ArlValue (*look_up)(const char *name, bool wants_function);
    // package::name, or with `reaches_inside` package:::name. R's error if there is none.
    ArlValue (*member)(const char *package, const char *name, bool reaches_inside);
    // Calls R's function of this name. `names` is as for arl_apply. It may give ARL_PENDING.
    ArlValue (*call)(const char *name, int count, const ArlValue *arguments, const ArlValue *names);
    // Has R evaluate a form, which sees the variables of `env`. It may give ARL_PENDING.
    ArlValue (*evaluate)(ArlValue form, ArlEnv *env);
    // Whether R has an S3 method for one of the classes of a value, or an S4 class of that name.
    bool (*has_method)(const char *generic, ArlValue object);
} ArlBridge;

// Null unless arl_link_r has run.
extern const ArlBridge *arl_bridge;
extern bool arl_r_is_running;

void arl_link_r(void);

#endif
