// Warnings: the mistakes that show in a whole program without running it, and its needs of R.

#ifndef ARL_IR_CHECK_H
#define ARL_IR_CHECK_H

#include "engine/plan.h"

typedef struct {
    ArlPosition position;
    const char *text;
    const char *hint; // or null
    enum {
        ARL_MISTAKE,
        ARL_NEED_OF_R,
        ARL_LIKELY_NEED_OF_R // unless a file that the program loads defines the name
    } kind;
} ArlWarning;

typedef ARL_ARRAY(ArlWarning) ArlWarnings;

// In source order, and each once. A need of R stands at its first place alone.
ArlWarnings arl_warnings_in_order(ArlWarnings all);
// Likewise. Signals the errors that lowering finds.
ArlWarnings arl_check_plan(const ArlPlan *plan);

#endif
