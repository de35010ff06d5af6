// The back half of the compiler in one call each: core forms to IR, to C, and to running code.

#ifndef ARL_ENGINE_COMPILE_H
#define ARL_ENGINE_COMPILE_H

#include "engine/exports.h"
#include "engine/jit.h"
#include "engine/plan.h"
#include "ir/ir.h"

// ARL_OPTIMISE=0 binds every name late and makes every call a general one.
bool arl_is_unoptimised(void);

// Compiles a core form in memory, with every name bound late, and runs it in `env`. May give
// ARL_PENDING.
ArlValue arl_run_core_form(ArlValue form, ArlEnv *env);
// The same for a form that has been lowered.
ArlValue arl_run_unit(IrUnit *unit);

// A whole program as C for this process. `source` is null for a program that can rebind its names
// in ways that the plan does not show, which must run form by form.
typedef struct ArlMemoryCode {
    const char *source;
    ArlJitSymbols externals;
    const void *roots; // the values that it refers to
    ArlJitHeader *header;
    const struct FfiCode *c_code;
    ARL_ARRAY(struct ArlMemoryCode) imports;
} ArlMemoryCode;

// The unit has been optimised.
ArlMemoryCode arl_unit_to_memory_code(IrUnit *unit);
ArlMemoryCode arl_plan_to_memory_code(const ArlPlan *plan);
// Gives the function that runs it. An error here is a fault of the compiler, or of the program's C.
ArlCode arl_load_memory_code(const ArlMemoryCode *code);

typedef struct {
    const char *source_name;   // for the comment that opens the file
    bool with_lines;           // #line directives
    bool is_without_r;         // it never uses R
    bool stands_in_for_arl;    // it takes over the command line of this process, and each -I
    const ArlExports *exports; // if not null, it has a function for each, and no main
} ArlEmitOptions;

const char *arl_plan_to_c(const ArlPlan *plan, const ArlEmitOptions *options);
const char *arl_plan_to_ir_text(const ArlPlan *plan);

// One module of the standard library, as the first-stage compiler has loaded it.
typedef struct {
    ArlEnv *env;
    bool is_prelude;
    ArlValue forms; // a list of its core forms, each a define or a defmacro
} ArlLibrarySource;

// The C that defines arl_library.
const char *arl_library_to_c(int count, const ArlLibrarySource *modules);

#endif
