// What the files of lowering share.
//
// How a scope is lowered depends on what comes later in it: the names that it defines, and whether
// anything asks for its frame or leaves it from inside a thunk. So a unit is lowered in passes.
// Each notes such facts as it meets them, and the pass that learns nothing new stands. The first
// pass notes definitions alone, since what a name means is unsure until they are all known.

#ifndef ARL_IR_LOWER_LOWERING_H
#define ARL_IR_LOWER_LOWERING_H

#include "expand/expand.h"
#include "ir/lower.h"
#include "ir/primitive.h"

// Of the scope or the while loop that one form makes.
typedef struct {
    ARL_ARRAY(ArlValue) defined;
    ARL_ARRAY(ArlValue) methods; // the names with a dot that it binds to lambdas
    bool has_frame;
    bool calls_next_method;
    bool has_exit_actions;
    bool escapes;      // its return or break stands in a thunk
    bool turn_escapes; // its next does
} Facts;

typedef struct {
    ArlValue symbol;
    IrVariable *variable; // in a scope with a frame, it holds the binding
    bool is_defined;      // for sure, at the point that lowering has reached
    bool is_touched;      // code before this point may read or define it
    bool is_declared;
} Local;

// Where return, break or next goes.
typedef struct {
    IrLabel *label;
    IrFunction *function;
    IrFunction *outer_function;
    IrVariable *escape; // the function that leaves from inside a thunk
    bool *needs_escape;
} Exit;

typedef struct Scope {
    struct Scope *parent;
    Facts *facts;
    ARL_ARRAY(Local *) locals;
    IrVariable *frame;
    bool holds_data; // its frame starts with names that only the running program knows
    IrVariable *exit_actions;
    int repeat_depth;          // that of the lowering where the scope starts
    const ArlFormals *formals; // of its lambda, or null; likewise the next two
    const IrVariables *arguments;
    Exit *return_exit;
    const char *function_name; // null unless its lambda is a function of its own
    IrVariable *method_context;
} Scope;

// The pattern of a define whose value is being lowered, and which may be meant as a function.
typedef struct {
    ArlValue target;
    bool has_failed; // the value uses one of its names too early
} OpenPattern;

// What a nested form changes and its parent restores.
typedef struct {
    Scope *scope;
    Scope *lambda_scope; // the innermost that a lambda makes
    IrFunction *function;
    Exit *return_exit;
    Exit *break_exit;
    Exit *next_exit;
    IrLabel *loop;
    IrFunction *loop_function;
    int repeat_depth; // how many loops and lambdas lie around, each of which may run code again
    bool is_in_macro;
    bool is_behind_local;      // a name is being resolved in case its local variable will not do
    bool is_behind_frame;      // what will not do is only a frame that may get the name at run time
    bool is_in_unknown_syntax; // among the operands of an unknown name that is meant as a macro
    OpenPattern *pattern;
    ArlPosition position;
    const char *hint; // for the sites that are made just now
} Context;

typedef struct {
    IrUnit *unit;
    ArlEnv *env;
    Context at;
    bool is_sealed;   // library code: its names mean what they mean now, and it has no positions
    bool is_checking; // for warnings alone
    ArlMap facts;
    ArlMap own_names;     // the bindings that top-level code defines
    ArlMap defined_names; // those among them that this pass has come to
    ArlMap pattern_heads; // from the first name of a top-level pattern to the pattern
    int search_count;     // for the names that unknown ones are near
    ARL_ARRAY(Local *) defined_trail;
    int pass;
    bool has_learned;
    uint32_t effects;
    uint32_t named_effects; // of the functions whose names the program has as text
    bool evaluates_data;    // it mentions do.call, which looks up the symbols among the arguments
} Lowering;

// forms.c
IrNode *arl_lower(Lowering *lowering, ArlValue form);
// The first element of a form's tail, at its own position.
IrNode *arl_lower_first(Lowering *lowering, ArlValue tail);
// Code that may not run: what it defines is not sure afterwards.
IrNode *arl_lower_branch(Lowering *lowering, ArlValue tail);
IrNode *arl_lower_constant(Lowering *lowering, ArlValue value);
IrPosition arl_lower_position(const Lowering *lowering);
void arl_lower_begin_exit(Lowering *lowering, Exit *exit, bool *needs_escape);
IrNode *arl_lower_end_exit(Lowering *lowering, Exit *exit, IrNode *body);
IrNode *arl_lower_leave(Lowering *lowering, Exit *exit, IrNode *value);

// scopes.c
Facts *arl_lower_facts(Lowering *lowering, ArlValue form);
// Notes a fact that depends on what names mean.
void arl_lower_learn(Lowering *lowering, bool *fact);
void arl_lower_mark_defined(Lowering *lowering, Local *local);
void arl_lower_forget_since(Lowering *lowering, int trail_length);
Local *arl_lower_find_local(const Scope *scope, ArlValue symbol);
// Fills in `function` from a lambda, or from a defmacro with `parts` at its parameters.
void arl_lower_function(Lowering *lowering, IrFunction *function, ArlValue form, ArlValue parts);
IrNode *arl_lower_lambda(Lowering *lowering, ArlValue form, const char *name);
// An immediately applied lambda as a scope of the current function; null if the call would fail.
IrNode *arl_lower_applied(Lowering *lowering, ArlValue lambda, const IrNodes *arguments,
                          const ArlValue *names);
// A scope that is no lambda's, with a variable for each of the names.
IrNode *arl_lower_scope(Lowering *lowering, ArlValue form, ArlValue names,
                        const IrVariables *values, ArlValue forms);
// The first form of `tail` in a scope whose frame is made already. `key` stands for its form.
IrNode *arl_lower_data_scope(Lowering *lowering, ArlValue key, IrVariable *frame, ArlValue tail);
// A function of no arguments that runs the first form of `tail` in the current scope.
IrNode *arl_lower_thunk(Lowering *lowering, ArlValue tail);
// The environment of the current scope.
IrNode *arl_lower_frame(Lowering *lowering);

// definitions.c
IrNode *arl_lower_define(Lowering *lowering, ArlValue form);
IrNode *arl_lower_set(Lowering *lowering, ArlValue form);
IrNode *arl_lower_defmacro(Lowering *lowering, ArlValue form);
// The forms of a scope's own body, whose defines can be declarations.
void arl_lower_body(Lowering *lowering, ArlValue forms, IrNodes *statements);
typedef IrNode *(*Binder)(Lowering *lowering, ArlValue symbol, IrNode *value);
// Defines a name for the rest of the scope's own body.
IrNode *arl_lower_declare(Lowering *lowering, ArlValue symbol, IrNode *value);
void arl_lower_bind(Lowering *lowering, ArlValue target, IrNode *value, Binder binder,
                    IrNodes *statements);
// Notes the names of a symbol or pattern as defined by the current scope.
void arl_lower_note_target(Lowering *lowering, ArlValue target);

// names.c, top_level.c and effects.c
ArlEnv *arl_lower_home(const Lowering *lowering, ArlValue symbol);
bool arl_lower_is_sealed_in(const Lowering *lowering, ArlEnv *env);
IrNode *arl_lower_global_node(Lowering *lowering, IrKind kind, ArlEnv *env, ArlValue name,
                              IrNode *value);
IrNode *arl_lower_either(IrNode *first, IrNode *second, bool is_operator);
IrNode *arl_lower_global_reference(Lowering *lowering, ArlValue symbol, bool is_operator);
IrNode *arl_lower_global_assignment(Lowering *lowering, ArlValue symbol, IrNode *value);
IrNode *arl_lower_reference(Lowering *lowering, ArlValue symbol, bool is_operator);
IrNode *arl_lower_assignment(Lowering *lowering, ArlValue symbol, IrNode *value);
IrNode *arl_lower_definition(Lowering *lowering, ArlValue symbol, IrNode *value);
void arl_lower_note_defined(Lowering *lowering, ArlValue symbol);
bool arl_lower_is_own(const Lowering *lowering, ArlEnv *env, ArlValue name);
bool arl_lower_may_be_local(const Lowering *lowering, ArlValue symbol);
// The builtin or library function that a name means unless it is rebound, or ARL_UNBOUND.
ArlValue arl_lower_expected(Lowering *lowering, ArlValue symbol);
// m/name, resolved now; null if it must wait for run time.
IrNode *arl_lower_member(Lowering *lowering, ArlValue form);
IrNode *arl_lower_known_value(Lowering *lowering, ArlValue value);
void arl_lower_note_effects(Lowering *lowering, ArlValue function);

// unknown_names.c
// Notes a name that no scope binds if nothing else does either. Gives the hint for its lookup.
const char *arl_lower_check_name(Lowering *lowering, ArlEnv *env, ArlValue name, IrNameUse use);
// The hint for a define whose value does not fit its pattern.
const char *arl_lower_pattern_hint(Lowering *lowering, ArlValue target, ArlValue value);

// names_of_r.c
// Whether R may have a name that nothing else binds. If it surely does, the program uses R.
bool arl_lower_may_be_of_r(Lowering *lowering, ArlValue name);
// Whether a symbol means a name of R's default packages, and nothing nearer.
bool arl_lower_means_r(Lowering *lowering, ArlValue symbol);
// Notes that the program needs R at this place, for a name or a package.
void arl_lower_note_r(Lowering *lowering, const char *name, IrNameUse use);
// package::name for a name that is not native; null for any other form.
IrNode *arl_lower_member_of_r(Lowering *lowering, ArlValue form);
// Keeps the names of the program if a formula mentions one, since R looks them up.
void arl_lower_note_formula(Lowering *lowering, ArlValue form);

// calls.c
// The operands of a call: the tail of the form that starts with each, and its keyword or
// ARL_UNBOUND.
typedef struct {
    ARL_ARRAY(ArlValue) tails;
    ARL_ARRAY(ArlValue) names;
} Operands;
Operands arl_lower_operands(ArlValue form);
// The targets that arl_match_arguments gives them, or null if they do not match.
const int *arl_lower_match(ArlValue builtin, const Operands *operands);
// In names_of_r.c: turns the bare symbols that library, require and data take as names into
// strings.
void arl_lower_spell_packages(Lowering *lowering, ArlValue head, ArlValue expected,
                              Operands *operands);
IrNode *arl_lower_call(Lowering *lowering, ArlValue form);
IrNode *arl_lower_call_of(Lowering *lowering, IrNode *callee, int count, IrNode *const *arguments);

// syntax_functions.c: null if the builtin is an ordinary one.
IrNode *arl_lower_syntax_function(Lowering *lowering, ArlValue builtin, ArlValue form);
// Whether a bare symbol at this place among the operands is a name and not a variable.
bool arl_takes_name(ArlValue builtin, int index);

// c_forms.c
IrNode *arl_lower_c_declaration(Lowering *lowering, ArlValue builtin, ArlValue form);
IrNode *arl_lower_c_call(Lowering *lowering, ArlValue builtin, ArlValue form);

// data_scopes.c: with, within and subset.
IrNode *arl_lower_data_function(Lowering *lowering, ArlValue builtin, ArlValue form);

// methods.c
// Notes that a scope binds a name to a lambda, which may be a method.
void arl_lower_note_function(Lowering *lowering, Facts *facts, ArlValue symbol);
// Where a generic builtin that is called here should look for methods first; or null.
IrNode *arl_lower_method_scope(Lowering *lowering, ArlValue builtin);
// The declaration that a lambda which calls NextMethod starts with.
IrNode *arl_lower_method_context(Lowering *lowering, Scope *scope);
IrNode *arl_lower_use_method(Lowering *lowering, ArlValue builtin, ArlValue form);
IrNode *arl_lower_next_method(Lowering *lowering, ArlValue builtin, ArlValue form);

// template.c
IrNode *arl_lower_template(Lowering *lowering, ArlValue template);

static inline ArlValue arl_second(ArlValue form) {
    return arl_car(arl_cdr(form));
}

static inline ArlValue arl_after_second(ArlValue form) {
    return arl_cdr(arl_cdr(form));
}

// Whether a form is the special form of this name.
static inline bool arl_is_special(ArlValue form, ArlValue symbol) {
    return arl_is_call(form) && arl_car(form) == symbol;
}

#endif
