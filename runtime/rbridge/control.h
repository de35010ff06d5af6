// How control passes between Arl and R. Each side leaves frames by longjmp, and must see its own
// frames go, so every change of side is a place where a jump stops and is taken up by the other:
//
//   Arl ... | entry | R ... | shield | Arl ... | entry | R ...
//
// An entry stops R's jumps, and a shield ours. Directly inside a shield, code may use both R's
// interface and our runtime, and either may fail. All else in the bridge runs there, unless it says
// otherwise. Arl's own code runs there through arl_r_run_arl.

#ifndef ARL_RBRIDGE_CONTROL_H
#define ARL_RBRIDGE_CONTROL_H

#include "core/heap.h"
#include "core/unwind.h"
#include "rbridge/libr.h"

typedef struct ArlREntry {
    struct ArlREntry *outer;
    int depth;
    uint64_t serial;
    ArlDynamicState dynamic; // as it was on entry
    ArlBody work;
    void *context;
    bool hears;      // it has handlers for R's conditions
    ArlValue result; // ARL_UNBOUND until the work is done
    bool is_visible;
    ArlValue overflow; // R's error, if one of its stacks ran out
    bool is_escaping;
    ArlJump escape; // ours, which waits while R unwinds
    // For conditions.c.
    ArlValue heard;
    ArlValue relayed;
    Sexp relayed_copy;
    // For environments.c: those that R has been given.
    struct ArlRShared *shared;
} ArlREntry;

// The innermost, or null.
extern ArlREntry *arl_r_entry;

// Whether another of Arc's threads is inside R, so that this one cannot enter.
bool arl_r_is_busy(void);
// From Arl: does some work inside an entry and a shield. It may give ARL_PENDING.
ArlValue arl_r_enter(ArlBody work, void *context);
// The same, but R's conditions go to the handlers that R has already.
ArlValue arl_r_enter_unheard(ArlBody work, void *context);

// From R: runs a body inside a shield. With `relays`, our conditions go to R's handlers before ours
// outside the entry.
void arl_r_shield(ArlBody body, void *context, bool relays);
// Runs Arl's code, with the state that the two sides share brought over and back.
ArlValue arl_r_run_arl(ArlBody body, void *context, bool *is_visible);
// Leaves for the innermost shield that relays, and raises the error in R from there.
_Noreturn void arl_r_raise_from_shield(ArlValue condition);

// The routine that R's function `enter` calls once its handlers are in place.
Sexp arl_r_work(Sexp call, Sexp primitive, Sexp arguments, Sexp frame);

// conditions.c

// The routine that hears R's conditions, and the relay for ours.
Sexp arl_r_hear(Sexp call, Sexp primitive, Sexp arguments, Sexp frame);
bool arl_r_relay(ArlValue condition, ArlOffer kind);

#endif
