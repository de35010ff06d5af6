// Where values pass between Arl and Arc, by the rules of docs/arc-from-arl.md. Neither dialect ever
// sees a value of the other: data is copied, a function gets an adapter, and the rest is wrapped.

#ifndef ARL_ARC_BOUNDARY_H
#define ARL_ARC_BOUNDARY_H

#include "arc/value.h"

ArlValue arl_value_to_arc(ArlValue v);
// ARL_UNBOUND for a list that is circular.
ArlValue arl_arc_try_to_arl(ArlValue v);
// The same, but that is an error.
ArlValue arl_arc_to_arl(ArlValue v);

// Each wrapping has its inverse, which gives ARL_UNBOUND for anything that it did not make.

// A function of Arc as one of Arl, and the other way round.
ArlValue arl_arc_adapt_for_arl(ArlValue function);
ArlValue arl_arc_adapt_for_arc(ArlValue function);
ArlValue arl_arc_adapted(ArlValue adapter);
// Any value of Arc as a handle.
ArlValue arl_arc_new_handle(ArlValue v);
ArlValue arl_arc_in_handle(ArlValue handle);
// Any value of Arl as a tagged value of the type arl.
ArlValue arl_arc_seal(ArlValue v);
ArlValue arl_arc_unseal(ArlValue v);

// Functions for the steps of an Arl program. They are no builtins, since the table of those would
// link Arc into every program that looks a name up.
extern ArlFunction arl_arc_run_import;     // (number), counted from 0 by arl_arc_add_import
extern ArlFunction arl_arc_file_export;    // (name)
extern ArlFunction arl_arc_library_export; // (name)

#endif
