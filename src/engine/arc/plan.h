// A whole Arc program, expanded ahead of time without running its effects.

#ifndef ARL_ENGINE_ARC_PLAN_H
#define ARL_ENGINE_ARC_PLAN_H

#include "core/map.h"
#include "engine/plan.h"
#include "ir/check.h"

// One input of a program.
typedef struct {
    const char *text; // decoded
    const char *name; // as positions show it
} ArcSource;

// A program that keeps its names runs every piece as it stands.
typedef enum {
    ARC_PIECE_CODE,
    ARC_PIECE_DEFINITION, // assigns a function or a macro to `name`, and does no more
    ARC_PIECE_DEFINING,   // (%defining 'name ...), where the name is not set yet
    ARC_PIECE_REDEFINING  // the same, where it is
} ArcPieceKind;

// A core form at top level.
typedef struct {
    ArcPieceKind kind;
    ArlValue form;
    ArlPosition position;
    ArlValue name;
} ArcPiece;

// One source form.
typedef struct {
    ARL_ARRAY(ArcPiece) pieces;
    bool is_deferred;
    // After eval may have run, the pieces hold only if none of the operators has become a macro,
    // and nothing that the macros read has changed. Both are lists of symbols.
    bool is_checked;
    ArlValue operators;
    ArlValue reads;
    const char *text;
    size_t text_length;
    ArlPosition text_position;
} ArcStep;

typedef struct {
    const char *name;
    bool has_library;
    ARL_ARRAY(ArcStep *) steps;
    ArlDeferrals deferrals;
    ArlWarnings warnings;
    bool compiles; // a step is deferred or checked
    uint64_t last_unique;
    ArlMap names;
    ArlValue assigned_names; // a list
} ArcPlan;

// Signals the program's errors of reading and expansion. With `must_be_closed`, it gives null as
// soon as it sees that the program needs the compiler.
ArcPlan *arl_arc_plan(int count, const ArcSource *sources, bool has_library, bool must_be_closed);

bool arl_arc_is_assigned(const ArcPlan *plan, ArlValue symbol);
bool arl_arc_is_assigned_once(const ArcPlan *plan, ArlValue symbol);
// Whether code that may run mentions the name.
bool arl_arc_is_reached(const ArcPlan *plan, ArlValue symbol);

#endif
