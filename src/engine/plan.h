// A whole program, expanded ahead of time without running its effects.
//
// The plan's environments belong to the planner. They hold the program's macros, imports and
// postponed definitions, and tell the compiler what each name means; at run time fresh ones take
// their places. Bookkeeping is expressed as core forms whose operators are private builtins and
// whose operands are constants, those environments among them.

#ifndef ARL_ENGINE_PLAN_H
#define ARL_ENGINE_PLAN_H

#include "core/heap.h"
#include "core/module.h"
#include "core/syntax.h"

typedef enum {
    ARL_STEP_RUN,     // runs `form`; a deferred form is a call of a builtin that compiles it
    ARL_STEP_LINK,    // runs `form` if the program looks names up at run time; its value is #nil
    ARL_STEP_OFFER,   // runs `form`, a define without effects, if anything may read its name
    ARL_STEP_LOAD,    // runs `body`, the file behind an import; if names are looked up, only when
                      // `form` says that the module is not there yet
    ARL_STEP_CHECKED, // runs `body`, the expansion of one source form; if the program has the
                      // compiler, only when `form` says that it still holds, and else `otherwise`
    ARL_STEP_PRINT    // runs `body`, and prints its value as the last value of a file
} ArlStepKind;

// The value of a list of steps is that of the last, or #nil if there is none.
typedef struct ArlStep {
    ArlStepKind kind;
    ArlEnv *env;
    ArlValue form;
    ArlValue otherwise;
    struct ArlStep *body;
    struct ArlStep *next;
} ArlStep;

typedef struct {
    ArlPosition position;
    const char *reason;
} ArlDeferral;

typedef ARL_ARRAY(ArlDeferral) ArlDeferrals;

typedef struct {
    ArlStep *steps;
    ArlEnv *toplevel;
    bool has_prelude;
    bool is_open;      // an import changes the meaning of a name that code before it may have used
    bool may_be_stale; // the program may write a file before it imports one
    ArlRegistry *registry; // of the plan's modules, for arl_swap_registry
    ArlDeferrals deferrals;
    struct ArcImports *imports; // null unless it imports Arc
} ArlPlan;

// One input of a program: its forms, and the file that string imports start from, or null.
typedef struct {
    ArlValue forms;
    const char *path;
    bool hides_last_value;
} ArlSource;

// Signals the program's expansion errors.
ArlPlan *arl_plan_program(int count, const ArlSource *sources, bool has_prelude);

#endif
