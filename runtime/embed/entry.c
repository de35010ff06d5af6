// The barrier between Arl and its host. Its exit is a cleanup, so every jump stops there, and it
// has a handler for all errors. Warnings and messages go on to the handlers outside, if any.

#include "core/function.h"
#include "core/heap.h"
#include "core/vector.h"
#include "embed/embed.h"

typedef struct {
    ArlBody body;
    void *context;
    // On the heap, where a continuation of Arc's does not restore it. Null in the outermost entry,
    // since a jump from a later one stops at that one's barrier.
    bool *has_returned;
    ArlRef result;
} Entry;

static ArlValue run_body(void *context) {
    Entry *entry = context;
    if (arl_dynamic.exits->outside.exits) {
        arl_check_stack();
        entry->has_returned = ARL_NEW(bool);
    }
    return arl_share(arl_settle(entry->body(entry->context)));
}

static void run_behind_barrier(void *context) {
    Entry *entry = context;
    ArlSite site = arl_state.site;
    arl_state.site = NULL;
    ArlExit exit = {.is_cleanup = true};
    ArlHandlerFrame handler = {NULL, ARL_NIL, &exit, arl_dynamic.handlers, NULL};
    bool has_jumped;
    ArlValue value = arl_run_with_exit_at_once(&exit, &handler, run_body, entry, &has_jumped);
    arl_state.site = site;
    if (entry->has_returned) {
        if (*entry->has_returned) {
            arl_error("a continuation cannot go back into a C function that has returned");
        }
        *entry->has_returned = true;
    }
    entry->result = has_jumped ? arl_failure_at(&exit) : arl_ref(value);
}

ArlRef arl_run_for_host(ArlBody body, void *context) {
    Entry entry = {.body = body, .context = context};
    return arl_switch_in(run_behind_barrier, &entry)
               ? entry.result
               : ARL_FIXED_FAILURE("Arl cannot be called from a coroutine or a signal stack");
}
