// Arc's one namespace, and the library that stands behind it.
//
// The namespace starts empty. A name of the library or a primitive enters it when it is first
// looked up, if arl_arc_link_names has run.

#ifndef ARL_ARC_GLOBALS_H
#define ARL_ARC_GLOBALS_H

#include "arc/value.h"
#include "core/env.h"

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

ArlEnv *arl_arc_globals(void);
// Puts another namespace in force, and gives the one that was.
ArlEnv *arl_arc_swap_globals(ArlEnv *globals);
// Without the library, only the primitives exist.
void arl_arc_link_names(bool has_library);
// What a name means until the program assigns it. The function is null if there is nothing.
ArcEntry arl_arc_find_entry(ArlValue symbol);
// The value of a global, or ARL_UNBOUND.
ArlValue arl_arc_global(ArlValue symbol);

// Asked first for the value of an empty binding, if it is set. It may give ARL_UNBOUND.
extern ArlValue (*arl_arc_supplier)(ArlValue symbol);
// Null unless the compiler is linked. It may give ARL_PENDING.
extern ArlValue (*arl_arc_evaluator)(ArlValue form);
// Set by (declare 'atstrings t).
extern bool arl_arc_has_atstrings;
// The number in the last symbol that uniq gave.
extern uint64_t arl_arc_last_unique;

// One step of expansion; ARL_UNBOUND if the form is no macro call.
ArlValue arl_arc_expand_macro(ArlValue form);

#endif
