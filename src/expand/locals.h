// The names that the forms around the one being expanded have bound so far.

#ifndef ARL_EXPAND_LOCALS_H
#define ARL_EXPAND_LOCALS_H

#include "core/map.h"
#include "core/value.h"

typedef enum {
    ARL_LOCAL_VARIABLE,
    ARL_LOCAL_MACRO,
    ARL_LOCAL_OUT_OF_REACH // a macro's parameter, as one of its defaults sees it
} ArlLocalKind;

typedef struct ArlLocal {
    ArlValue symbol;
    ArlLocalKind kind;
    bool is_in_lambda;
    bool is_certain;     // it is in a lambda, and has a value wherever it is visible
    int closure_depth;   // it is visible only inside at least this many closures
    ArlValue definition; // of a macro: its core defmacro
    ArlValue macro;      // that compiled, from its first use
    struct ArlLocal *hidden;
    struct ArlLocal *earlier;
} ArlLocal;

// A zeroed one is empty.
typedef struct {
    ArlMap innermost;
    ArlLocal *newest;
    int closure_depth; // the delays and lambdas that are open, but for lambdas applied at once
} ArlLocals;

ArlLocal *arl_add_local(ArlLocals *locals, ArlValue symbol, ArlLocalKind kind);
// Ends the scope of all that were added since `mark` was the newest.
void arl_drop_locals(ArlLocals *locals, const ArlLocal *mark);
// The innermost visible one, or null. Stand-ins match by identity.
ArlLocal *arl_find_local(const ArlLocals *locals, ArlValue symbol);
// Whether any scope so far has had the name, open or not.
bool arl_was_ever_local(const ArlLocals *locals, ArlValue symbol);

#endif
