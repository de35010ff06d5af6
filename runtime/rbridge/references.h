// What each side holds of the other. Neither collector can see the other's heap, so each has a
// table of roots, which the other clears as the holders die. A cycle through both heaps stays.

#ifndef ARL_RBRIDGE_REFERENCES_H
#define ARL_RBRIDGE_REFERENCES_H

#include "core/value.h"
#include "rbridge/libr.h"

// Keeps x for as long as `proxy` lives, an object on our heap that stands for it.
void arl_r_hold(Sexp x, ArlValue proxy);
// The proxy that holds x, or ARL_UNBOUND.
ArlValue arl_r_proxy_of(Sexp x);

// Keeps v for as long as `holder` lives, an environment or an external pointer that stands for it.
// `companion`, which is R's, and `note`, which is on our heap or null, live as long too.
void arl_r_lend(ArlValue v, Sexp holder, Sexp companion, void *note);
// What was lent to `holder`, or ARL_UNBOUND; and the note, or null.
ArlValue arl_r_lent_to(Sexp holder);
void *arl_r_note_on(Sexp holder);
// The living environment to which v was lent, or null.
Sexp arl_r_environment_for(ArlValue v);
// A new external pointer to which v is lent. To R, all those for one value are identical.
Sexp arl_r_pointer_to(ArlValue v);
// The value behind such a pointer, or ARL_UNBOUND for anything else, such as a saved copy of one.
ArlValue arl_r_pointed_at(Sexp x);

// Has either side collect, if the other has grown by memory which that may free.
void arl_r_balance_heaps(void);

#endif
