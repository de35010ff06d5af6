// The inside of the planner, which must expand each form as if the forms before it had run.
//
//   plan.c     drives the walk over the program, and writes its steps
//   summary.c  sums up what one core form mentions and may change
//   reach.c    follows the summaries to all that may have run so far, and so may have changed
//   force.c    gives a macro the value of a definition, if that cannot have changed
//
// Time counts core forms from 1, and a time of 0 means never.

#ifndef ARL_ENGINE_PLANNER_H
#define ARL_ENGINE_PLANNER_H

#include "core/map.h"
#include "core/module.h"
#include "engine/plan.h"
#include "expand/expand.h"

typedef struct ArlName ArlName;
typedef struct ArlSummary ArlSummary;
typedef ARL_ARRAY(ArlName *) ArlNames;

// What running code may do, beyond assigning the names that it spells out.
typedef enum {
    ARL_MAY_COMPILE,     // run code that the planner has not seen
    ARL_MAY_EXPOSE,      // get hold of the top level or a module
    ARL_MAY_REBIND,      // rebind a computed name, in an environment that it holds
    ARL_MAY_REBIND_TOP,  // likewise in the top level or a module, which it need not hold
    ARL_MAY_DOCUMENT,    // change what doc gives
    ARL_MAY_WRITE_FILES, // change what an import finds
    ARL_HAZARD_COUNT
} ArlHazard;

typedef enum {
    ARL_DEFINES_FUNCTION, // a lambda, which runs nothing
    ARL_DEFINES_VALUE,    // the result of running code
    ARL_DEFINES_KNOWN,    // a macro or a module, which the planner's environment holds
    ARL_DEFINES_UNKNOWN   // whatever a define that may or may not run gives
} ArlDefinitionKind;

typedef struct ArlDefinition {
    ArlDefinitionKind kind;
    ArlName *name;
    ArlSummary *summary;
    ArlValue value;   // ARL_UNBOUND until forced
    bool holds_state; // the value has an environment in it
    struct ArlDefinition *earlier;
} ArlDefinition;

typedef ARL_ARRAY(ArlDefinition *) ArlDefinitions;

// A name as it is used in one environment.
struct ArlName {
    ArlEnv *env;
    ArlValue symbol;
    ArlDefinition *latest;
    int defined_at;   // first, and for certain
    int reached_at;   // first mentioned by code that may run
    int changed_at;   // first assigned by such code
    int rebound_at;   // first named by such code to assign or the like, for some environment
    bool is_assigned; // by any code at all
    bool is_doubtful; // it may or may not be a macro
    const ArlSummary *mentioned_by; // most recently
};

struct ArlSummary {
    ArlEnv *env;
    ArlValue form;
    int time;
    ArlNames mentions;   // apart from the macros that it calls
    ArlNames qualifiers; // the m of each m/x, where m is a known module and x is mentioned
    ArlNames sets;
    ArlNames rebinds;
    ArlNames may_define; // outside any lambda
    ArlNames may_define_macros;
    unsigned hazards; // a bit for each ArlHazard
    bool is_reached;
    bool is_of_arc; // it defines an export of Arc, and mentions no name

    ArlDefinitions definitions;
    ArlDefinitions inputs; // what forcing it read
    int checked_at;        // when a macro was last allowed to depend on it
};

// Distinct symbols, in order.
typedef struct {
    ArlMap members;
    ArlListBuilder list;
} ArlSymbolSet;

// What the expansion of one source form rests on.
typedef struct {
    ArlSymbolSet operators;
    ArlSymbolSet reads;
} ArlPremises;

typedef struct {
    ArlPlan *plan;
    int time;            // of the core form being expanded
    ArlSummary *summary; // likewise
    ArlPremises *premises;
    ArlMap names; // from an environment to a map from a symbol to its ArlName
    ARL_ARRAY(ArlEnv *) modules;
    int hazard_at[ARL_HAZARD_COUNT];
    int opened_at;      // when an import last changed the meaning of a reached name
    bool quotes_gensym; // so the running program must not make the same symbol again

    ArlSummary *forcing; // the definition being evaluated, or null
    ArlNames supplied;   // the postponed names that have a value just now
} ArlPlanner;

// The planner at work. The callbacks of the expander and of the environments carry no context.
extern ArlPlanner *arl_planner;

static inline bool arl_is_before(int event, int time) {
    return event != 0 && event < time;
}

// summary.c

ArlName *arl_plan_name(ArlEnv *env, ArlValue name_text);
void arl_add_symbol(ArlSymbolSet *set, ArlValue symbol);
// Adds a use that the expander reported to the planner's summary.
void arl_summarize_use(ArlUse use, ArlName *name);
// Adds what only the expanded form shows. Gives a constant of it that C cannot hold, or
// ARL_UNBOUND.
ArlValue arl_summarize_form(ArlValue form);

// reach.c

// Records the definitions of a summed-up form, and all that follows from running it.
void arl_take_effect(ArlSummary *summary);
void arl_reach_hazard(ArlHazard hazard);
// Links an import, and records what that changes.
void arl_take_import(ArlEnv *env, ArlEnv *module, const ArlImport *import);
// Takes a name that run-time code alone can have defined as defined.
void arl_assume_defined(ArlName *name);
// Whether code that the planner cannot follow may have run before a time.
bool arl_is_opaque(int time);
bool arl_has_changed(const ArlName *name, int time);

// force.c

void arl_postpone(const ArlName *name);
// Trips the guard unless the name, as an operator, means what the planner's environment says.
void arl_check_operator(ArlName *name);
// Takes back the values given to macros, so that the next read of each is checked again.
void arl_withdraw_values(void);

#endif
