// A module as C sees it, for arl2c --lib.

#ifndef ARL_ENGINE_EXPORTS_H
#define ARL_ENGINE_EXPORTS_H

#include "engine/plan.h"

typedef enum { ARL_EXPORTS_VALUE, ARL_EXPORTS_FUNCTION, ARL_EXPORTS_MACRO } ArlExportKind;

typedef struct {
    const char *name;
    ArlExportKind kind;
    int index;            // in the value of the plan; a macro has none
    ArlPosition position; // of its definition, if that is known
    const char *doc;      // as in an annotation, or null
    const char *usage;    // of a function: "(scale shape [factor 2])"
    // The names of the required parameters that come first, and whether any others follow.
    ARL_ARRAY(const char *) parameters;
    bool takes_more;
} ArlExport;

typedef struct {
    const char *module;
    ArlExport *items;
    int count;
} ArlExports;

// Finds the module of the plan's source, and makes the value of the plan a list with a thunk for
// each export, which reads it. `path` is the source's, and `name` is what messages call it.
const ArlExports *arl_plan_exports(ArlPlan *plan, const char *path, const char *name);

#endif
