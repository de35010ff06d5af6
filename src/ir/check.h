// Warnings: the mistakes that show in a whole program without running it.

#ifndef ARL_IR_CHECK_H
#define ARL_IR_CHECK_H

#include "engine/plan.h"

typedef struct {
    ArlPosition position;
    const char *text;
    const char *hint; // or null
} ArlWarning;

typedef ARL_ARRAY(ArlWarning) ArlWarnings;

// In source order, and each once.
ArlWarnings arl_warnings_in_order(ArlWarnings all);
// Likewise. Signals the errors that lowering finds.
ArlWarnings arl_check_plan(const ArlPlan *plan);

#endif
