// Starting and stopping, and the rule that one thread uses Arl in between. The heap outlives a
// stop, since compiled modules and the library keep values in static data.

#include "config.h"
#include "core/module.h"
#include "core/process.h"
#include "embed/embed.h"
#include <stdatomic.h>

static atomic_bool is_started;
static _Thread_local bool is_started_here;

const char *arl_version(void) {
    return PACKAGE_VERSION;
}

static ArlRef other_thread_failure(void) {
    return ARL_FIXED_FAILURE("Arl was started by another thread, which alone can use it");
}

ArlRef arl_host_enter(ArlBody body, void *context) {
    if (is_started_here) {
        return arl_run_for_host(body, context);
    }
    return is_started ? other_thread_failure()
                      : ARL_FIXED_FAILURE("Arl is not running: call arl_start first");
}

static ArlValue prepare(__attribute__((unused)) void *context) {
    arl_prepare_conditions();
    return ARL_NIL;
}

ArlRef arl_start(void) {
    if (is_started_here) {
        return arl_nil();
    }
    if (atomic_exchange(&is_started, true)) {
        return other_thread_failure();
    }
    bool has_started = arl_prepare_switch() && !arl_failed(arl_run_for_host(prepare, NULL));
    is_started = is_started_here = has_started;
    return has_started ? arl_nil() : ARL_FIXED_FAILURE("cannot set up Arl's stack and heap");
}

ArlRef arl_host_run(ArlBody body, void *context) {
    ArlRef start = arl_start();
    return arl_failed(start) ? start : arl_run_for_host(body, context);
}

static ArlValue forget_and_flush(__attribute__((unused)) void *context) {
    arl_swap_toplevel(arl_new_env(arl_prelude_env()));
    arl_swap_registry(NULL);
    arl_flush_output();
    return ARL_NIL;
}

ArlRef arl_stop(void) {
    if (is_started_here && arl_is_on_own_stack()) {
        return ARL_FIXED_FAILURE("arl_stop: cannot stop inside a function that Arl has called");
    }
    ArlRef result = arl_host_enter(forget_and_flush, NULL);
    if (is_started_here) {
        is_started = is_started_here = false;
    }
    return result;
}
