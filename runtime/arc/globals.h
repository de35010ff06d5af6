// Arc's one namespace, and the library that stands behind it.
//
// The namespace starts empty. A name of the library or a primitive enters it when it is first
// looked up, if arl_arc_link_names has run.

#ifndef ARL_ARC_GLOBALS_H
#define ARL_ARC_GLOBALS_H

#include "arc/value.h"
#include "core/env.h"
#include "core/syntax.h"

typedef enum {
    ARC_ENTRY_FUNCTION,
    ARC_ENTRY_MACRO,
    ARC_ENTRY_SHARED // a variable that programs may change, such as templates*
} ArcEntryKind;

typedef struct {
    const char *name;
    ArcEntryKind kind;
    ArlFunction *function;  // or the transformer, or the thunk that gives the first value
    const char *parameters; // as written, for the table sig; or null
} ArcEntry;

// What the build makes of stdlib/arc/, ended by a null name. The first stage links an empty one.
extern const ArcEntry arl_arc_library[];

// Puts another namespace in force, and gives the one that was.
ArlEnv *arl_arc_swap_globals(ArlEnv *globals);
// The value of a global, or ARL_UNBOUND.
ArlValue arl_arc_global(ArlValue symbol);

// What the names mean until the program assigns them, by position from 0 or by name. The function
// is null if there is no such entry.
ArcEntry arl_arc_entry_at(size_t index);
ArcEntry arl_arc_find_entry(ArlValue symbol);
// Makes the first value of a name; ARL_UNBOUND if it has no entry.
ArlValue arl_arc_first_value(ArlValue symbol);
// The hint for a global that is not set, or null. `others` is a list of more names to consider.
const char *arl_arc_hint(ArlValue symbol, ArlValue others);

// What arl_arc_link_names makes known.
typedef struct {
    ArlValue (*first_value)(ArlValue symbol);
    const char *(*hint)(ArlValue symbol, ArlValue others);
} ArcCatalog;

extern const ArcCatalog *arl_arc_catalog;

// While macros run ahead of time, the planner stands in for the namespace.
typedef struct {
    ArlValue (*value_of)(ArlValue symbol); // or ARL_UNBOUND
    ArlValue (*macro_named)(ArlValue symbol);
    bool (*has_atstrings)(void);
} ArcStandIn;

extern const ArcStandIn *arl_arc_stand_in;

// Null unless the compiler is linked. It may give ARL_PENDING.
extern ArlValue (*arl_arc_evaluator)(ArlValue form, ArlPosition position);
// Set by (declare 'atstrings t).
bool arl_arc_has_atstrings(void);
// One step of expansion; ARL_UNBOUND if the form is no macro call.
ArlValue arl_arc_expand_macro(ArlValue form);
// Notes that code compiled at run time may change what a name means to macros.
void arl_arc_note_unplanned_change(ArlValue symbol);

#endif
