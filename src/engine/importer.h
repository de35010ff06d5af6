// What Arl's engine asks of Arc's, to import a file of Arc or the module `arc`. It goes through
// these pointers, so that a program which imports no Arc links none.

#ifndef ARL_ENGINE_IMPORTER_H
#define ARL_ENGINE_IMPORTER_H

#include "engine/plan.h"
#include "ir/ir.h"

typedef struct {
    ArlValue names;    // a list of strings
    ArlValue value_of; // a function from one of them to its value, with a name in C
    ArlValue start;    // in a plan, the core form that runs the file; or ARL_UNBOUND
} ArlArcExports;

// A path is a real one, or ARL_UNBOUND for the module `arc`.
typedef struct {
    ArlArcExports (*run)(ArlValue path);
    // From the first of these until `stop_planning`, Arc's planner stands in for its namespace.
    ArlArcExports (*plan)(ArlEnv *module, ArlValue path);
    // These two go around each expansion of Arl, under the guard.
    void (*before_macros)(void);
    void (*after_macros)(void);
    void (*stop_planning)(void);
    // Gives the optimised unit of a plan its imports.
    void (*compile)(const ArlPlan *plan, IrUnit *unit);
    // Takes the code of the next of those, in memory.
    void (*add_import)(ArlCode code);
} ArlImporter;

// Null unless arl_arc_link_importer has run.
extern const ArlImporter *arl_importer;

#endif
