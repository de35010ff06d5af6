// Arc as the commands see it.

#ifndef ARL_ENGINE_ARC_RUN_H
#define ARL_ENGINE_ARC_RUN_H

#include "engine/arc/compile.h"

void arl_arc_run_program(int count, const ArcSource *sources, bool has_library);
// The C of an executable that runs them in place of this process, or null if the plan fails.
const char *arl_arc_program_to_c(int count, const ArcSource *sources, bool has_library);
// The core forms of a plan, one to a line (--emit expanded).
const char *arl_arc_expanded_text(const ArcPlan *plan);
// Runs the files of the library, and gives the C that defines arl_arc_library.
const char *arl_arc_library_to_c(int count, char *const *paths);

#endif
