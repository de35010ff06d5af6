// What the files behind arl.h share. An ArlRef holds an ArlValue, or the address of a failure.
//
// Each public function hands a body to arl_host_enter. The body is ordinary runtime code: it
// allocates, and signals errors.

#ifndef ARL_EMBED_EMBED_H
#define ARL_EMBED_EMBED_H

#include "arl/hosted.h"
#include "core/unwind.h"

static inline ArlRef arl_ref(ArlValue value) {
    return (ArlRef){value};
}

// Signals an error if the argument of this name is null.
static inline void arl_require(const void *pointer, const char *function, const char *name) {
    if (!pointer) {
        arl_error("%s: %s must not be null", function, name);
    }
}

// lifetime.c

// As arl_host_run, but it fails if this thread has not started Arl.
ArlRef arl_host_enter(ArlBody body, void *context);

// switch.c: between the host's surroundings and Arl's

// Reserves Arl's stack, and finds that of this thread. False if either fails.
bool arl_prepare_switch(void);
bool arl_is_on_own_stack(void);
// Runs a function, which must return, in Arl's surroundings. False, and it does not run, if the
// caller is on a stack whose extent is unknown.
bool arl_switch_in(void (*function)(void *context), void *context);
// Calls a function of the host's, in the host's locale.
ArlRef arl_call_host(ArlCFunction function, size_t count, const ArlRef *arguments, void *data);

// entry.c

// Runs a body in Arl's surroundings, and stops every jump out of it.
ArlRef arl_run_for_host(ArlBody body, void *context);

// failure.c

// The type in the header of a failure, which no program ever sees.
enum { ARL_TYPE_FAILURE = ARL_FIRST_ARC_TYPE - 1 };

typedef enum { ARL_BY_ERROR, ARL_BY_QUIT, ARL_BY_ESCAPE } ArlFailureCause;

typedef struct {
    ArlObject header;
    ArlFailureCause cause;
    const char *message;
    const char *position; // or null
    ArlValue value;       // the condition if there is one, the status, or what the escape carries
    uint64_t exit_serial; // of the escape's target
} ArlHostFailure;

// A failure that needs no heap.
#define ARL_FIXED_FAILURE(text)                                                                  \
    __extension__({                                                                              \
        static const ArlHostFailure failure_ = {{ARL_TYPE_FAILURE, 0, 0, 0}, .message = (text)}; \
        arl_ref((ArlValue)&failure_);                                                            \
    })

// The failure for the jump that has stopped at an exit.
ArlRef arl_failure_at(const ArlExit *exit);
// What arl_exit does under a host.
_Noreturn void arl_quit_to_host(int status);

// make.c

// The values behind references, and the strings for names, with ARL_UNBOUND for a null or empty
// one. Without names, the second gives null.
const ArlValue *arl_host_values(size_t count, const ArlRef *references, const char *function);
const ArlValue *arl_host_names(size_t count, const char *const *names);

#endif
