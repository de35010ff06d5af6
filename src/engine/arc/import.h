// Arc as Arl imports it. All the files of a program share Arc's one namespace.
//
//   import.c        runs a file when the import comes, form by form
//   import_plan.c   plans it as a part of an Arl program, and compiles it to a unit of its own

#ifndef ARL_ENGINE_ARC_IMPORT_H
#define ARL_ENGINE_ARC_IMPORT_H

#include "engine/arc/plan.h"
#include "engine/importer.h"

// import.c
// A list of strings, in an order that does not depend on how they were found.
ArlValue arl_arc_sorted_names(ArlValue names);
ArcSource arl_arc_imported_source(ArlValue path);
ArlArcExports arl_arc_library_exports(void);

// import_plan.c: these are the parts of ArlImporter.
ArlArcExports arl_arc_plan_import(ArlEnv *module, ArlValue path);
void arl_arc_before_arl_macros(void);
void arl_arc_after_arl_macros(void);
void arl_arc_stop_planning_imports(void);
void arl_arc_compile_imports(const ArlPlan *plan, IrUnit *host);
// Those of the files that a plan imports.
ArlWarnings arl_arc_import_warnings(const ArlPlan *plan);

#endif
