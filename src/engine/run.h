// The front half of the compiler as the commands see it: running source forms and whole programs.

#ifndef ARL_ENGINE_RUN_H
#define ARL_ENGINE_RUN_H

#include "engine/plan.h"

// Sets arl_compiler, so that eval, load and macroexpand work. Generated C calls this too.
void arl_link_compiler(void);

// Expands, compiles and runs a top-level form of `env`. The caller has run arl_link_names and
// arl_link_compiler. May give ARL_PENDING.
ArlValue arl_eval(ArlValue form, ArlEnv *env);
// The same for the first form of a list from the reader, which knows where even a symbol stands.
ArlValue arl_eval_first(ArlValue forms, ArlEnv *env);

// Links the names and the compiler, runs the sources in order in the top level, and prints the
// last value of each.
void arl_run_program(int count, const ArlSource *sources, bool has_prelude);
// The C of an executable that does the same in place of this process, or null if the plan fails or
// cannot be trusted.
const char *arl_program_to_c(int count, const ArlSource *sources, bool has_prelude);

// Each takes a result that may be ARL_PENDING, and prints it by the display module's format-value,
// unless it is #nil. The first leaves out an invisible value, and the second an empty text.
void arl_print_last_value(ArlValue result);
void arl_print_repl_value(ArlValue result);

// Adds a folder to search for modules (-I). Those of ARL_PATH come after all that are added.
void arl_add_module_directory(const char *directory);

// The core forms of a plan, one to a line (--emit expanded).
const char *arl_plan_to_expanded_text(const ArlPlan *plan);

#endif
