// The inside of Arc's planner, which must expand each form as if the forms before it had run.
//
//   plan.c      takes the forms in turn, and writes the steps
//   summary.c   sums up what one core form mentions and assigns
//   reach.c     follows the summaries to all that may have run so far
//   supply.c    gives a macro the value of a global, if that cannot have changed
//   warnings.c  finds the mistakes that show without running anything

#ifndef ARL_ENGINE_ARC_PLANNER_H
#define ARL_ENGINE_ARC_PLANNER_H

#include "arc/globals.h"
#include "engine/arc/plan.h"
#include "expand/arc.h"

typedef struct ArcName ArcName;

enum { ARC_NO_CALL = -1 };

typedef struct {
    ArcName *name;
    ArlPosition position;
    int operand_count; // or ARC_NO_CALL
} ArcMention;

typedef struct {
    ARL_ARRAY(ArcMention) mentions;
    ARL_ARRAY(ArcName *) tested; // by bound or %defining
    ARL_ARRAY(ArcName *) assigned;
    bool is_reached;
} ArcSummary;

typedef enum { ARC_DEFINES_FUNCTION, ARC_DEFINES_MACRO, ARC_DEFINES_VALUE } ArcDefinitionKind;

// An assignment at top level.
typedef struct ArcDefinition {
    ArcDefinitionKind kind;
    int time;      // counts the definitions
    ArlValue form; // of the function, the transformer or the value
    ArcSummary *summary;
    ArlValue value;       // ARL_UNBOUND until a macro needs it
    const char *snapshot; // of a value that can be changed: how it printed at first
    bool may_share;       // it may hold parts of another such value
    struct ArcDefinition *earlier;
} ArcDefinition;

struct ArcName {
    ArlValue symbol;
    ArcEntry entry;
    ArlValue first_value; // that of the entry, once a macro has needed it
    ArcDefinition *latest;
    int assignments;            // in all the program so far
    bool is_reached;            // code that may have run mentions it
    bool is_changed;            // such code assigns it, other than by a definition
    const ArcStep *operator_in; // the last step with this among its operators; likewise its reads
    const ArcStep *read_in;
};

typedef struct {
    ArcPlan *plan;
    ArcStep *step;
    int time;
    ARL_ARRAY(ArcName *) names;
    ARL_ARRAY(ArcSummary *) summaries;
    uint32_t effects;      // of the code that may have run
    bool has_loose_macros; // such code makes a macro, or takes one as a value
    bool has_atstrings;
    ArcDefinition *forcing;    // the one whose value is being computed, or null
    ARL_ARRAY(ArcName *) lent; // the values that can be changed, which this step's macros have read
} ArcPlanner;

// The planner at work. The callbacks of the namespace carry no context.
extern ArcPlanner *arl_arc_planner;

// Whether code that the planner has not seen may have run.
static inline bool arl_arc_is_opaque(void) {
    return (arl_arc_planner->effects & ARL_COMPILES) != 0;
}

// What the planner stands in for while it is at work.
typedef struct {
    ArlEnv *globals;
    uint64_t last_unique;
} ArcSuspended;

// plan.c: the parts of arl_arc_plan.
ArcPlan *arl_arc_start_planning(const char *name, bool has_library, ArcSuspended *outside);
void arl_arc_plan_source(const ArcSource *source);
void arl_arc_stop_planning(const ArcSuspended *outside);

// summary.c
ArcName *arl_arc_name(ArlValue symbol);
// Whether a form calls the primitive of this name, which the program has left alone.
bool arl_arc_calls_primitive(ArlValue form, const char *name);
void arl_arc_count_assignment(ArcName *name);
// Of the first of `forms`.
ArcSummary *arl_arc_summarize(ArlValue forms);
// A constant in a form that generated C cannot hold, or ARL_UNBOUND.
ArlValue arl_arc_unwritable_in(ArlValue form);

// reach.c
void arl_arc_reach(ArcSummary *summary);
void arl_arc_reach_effects(uint32_t effects);
void arl_arc_define(ArcName *name, ArcDefinitionKind kind, ArlValue forms);

// supply.c
extern const ArcStandIn arl_arc_planning_stand_in;
// Trips the guard if the macros of this step have changed what they read.
void arl_arc_take_back_values(void);
// Does now what (sref setter lambda 'name) will do.
void arl_arc_add_setter(ArlValue name, ArlValue lambda);

// warnings.c
ArlWarnings arl_arc_warnings(void);

#endif
