// The intermediate representation: a tree for each function, over variables that are resolved.
//
//   (lambda (n) (define m (- n 1)) (f m))
//   => (lambda (n) (sequence (declare m (primitive - n 1)) (call (global f) m)))
//
// Lowering makes it from core forms, the passes of src/opt rewrite and annotate it, and src/emit
// turns it into C. A node's kids are evaluated in order, unless its kind says otherwise.

#ifndef ARL_IR_IR_H
#define ARL_IR_IR_H

#include "core/buffer.h"
#include "core/env.h"
#include "core/function.h"
#include "core/heap.h"
#include "core/map.h"
#include "core/syntax.h"
#include "ir/type.h"

typedef struct IrNode IrNode;
typedef struct IrFunction IrFunction;
typedef struct IrVersion IrVersion;
typedef struct IrPrimitive IrPrimitive;

// A position in the source, and the calls that were inlined to bring that code here.
typedef struct {
    const char *file; // null if unknown
    uint32_t line;
    uint32_t column;
    const struct IrInlining *inlining;
    const char *hint; // for an error that arises here, or null
} IrPosition;

typedef struct IrInlining {
    const char *function_name;
    IrPosition call;
} IrInlining;

static inline ArlPosition arl_source_position(IrPosition position) {
    return (ArlPosition){position.file, position.line, position.column};
}

// A type that several functions depend on, and the versions to infer again when it widens.
typedef struct {
    IrType type;
    ARL_ARRAY(IrVersion *) readers;
} IrSharedType;

typedef struct IrVariable {
    const char *name;
    bool is_temporary;
    bool is_carrier;     // of a loop: each jump binds it afresh, so its first value tells nothing
    bool may_be_unbound; // an optional parameter, or a variable that a define may not have reached

    // From the census. A parameter is never written.
    IrFunction *owner;
    IrNode *definition; // the value that it is declared with, or null
    int reads;
    int writes;

    bool is_captured;
    bool is_owning;  // may hold a vector that nothing else refers to
    bool is_let_out; // some read does more than look inside its value
    int unseen_reads;
    uint64_t live_bit;
    bool wants_double;
    bool wants_doubles;  // arithmetic uses its elements
    bool is_accumulator; // a loop assigns the result of arithmetic to it
    bool is_polymorphic; // is tested for its type, or used as a list
    int index;           // among the variables of its owner
    IrSharedType shared; // as the closures that capture it see it

    struct IrVariable *copy; // while its function is being cloned
    const char *c_name;      // while a function that uses it is being emitted
} IrVariable;

typedef ARL_ARRAY(IrVariable *) IrVariables;
typedef ARL_ARRAY(IrFunction *) IrFunctions;

// A name in a top-level environment.
typedef struct {
    ArlEnv *env;
    ArlValue name;
    bool is_late; // code that this unit does not hold may define or assign it

    int reads;
    int writes;
    IrNode *definition;  // a constant or a function, if that is its only value ever
    bool is_defined;     // so far, in the walk of opt/globals.c
    bool may_be_defined; // likewise
    bool is_used;        // likewise
    bool is_read_early;  // a read may come before its definition
    IrFunctions unreached;
    uint32_t hidden_effects; // of the function that its name means until it is defined
    bool is_owning;
    IrSharedType shared;

    const char *c_name;
} IrGlobal;

// The target of a jump or an exit.
typedef struct IrLabel {
    IrVariables carriers;
    int uses;
    struct IrLabel *copy;
    IrType type;      // of a block's exits
    bool is_tail;     // of a block: whether it is in tail position
    bool is_consumed; // of a block: whether its value may stay owned
    uint64_t live;    // the variables in use after a jump or an exit
    void *target;     // the emitter's
} IrLabel;

typedef enum {
    IR_CONSTANT, // `value`, which is ARL_UNBOUND for an argument left out
    IR_READ,     // `variable`; ARL_UNBOUND if it has no value yet
    IR_DECLARE,  // `variable`, fresh for the rest of the sequence, with the value of a kid if any
    IR_WRITE,    // `variable` = the kid
    IR_GLOBAL,   // the own value of `global`, or ARL_UNBOUND
    IR_LOOK_UP,  // the value of `global` or what it inherits, or an error
    IR_LOOK_UP_FUNCTION, // the same for an operator
    IR_PEEK,             // the same, but ARL_UNBOUND where that is an error
    IR_DEFINE_GLOBAL,    // `global` = the kid
    IR_SET_GLOBAL,       // the same, as set! does it
    IR_OR_UNBOUND,       // the first kid, or if that is ARL_UNBOUND the second
    IR_OR_FUNCTION,      // the first kid, or if that is no function the second
    IR_IF,               // test, then, else
    IR_SEQUENCE,         // the value of the last kid
    IR_LOOP,             // the kid, which may jump to `label`; the carriers are declared before
    IR_JUMP,       // binds the carriers of `label` to the kids, from tail position in the loop
    IR_BLOCK,      // the kid, which may exit to `label`
    IR_EXIT,       // leaves the block of `label` with the value of the kid
    IR_INVISIBLE,  // the kid, which is not printed as a last value
    IR_LAMBDA,     // a closure of `function`
    IR_CLOSURES,   // declarations of lambdas that may refer to each other
    IR_FUNCTION,   // the one closure of the top-level or library `function`
    IR_CALL,       // the first kid on the others, with keywords in `names`; see `value`
    IR_KNOWN_CALL, // the same, for a known function and one argument for each parameter
    IR_BUILTIN,    // the builtin `value` on its parameters and then the dots, named in `names`
    IR_PRIMITIVE   // `primitive`; `value` is the builtin that it stands for, if any
} IrKind;

// What a node does about a value that may be owned.
typedef enum {
    IR_KEEP,  // nothing: there is no such vector, or it does not get out
    IR_MOVE,  // nothing either: this is its last use
    IR_SHARE, // gives up the ownership
    IR_LEND   // suspends it until the node that takes the value is done with its operands
} IrAccess;

struct IrNode {
    IrKind kind;
    int count;
    IrNode **kids;
    IrPosition position; // unknown in the library, whose errors belong to its caller

    // In an IR_CALL, the builtin that the operator is expected to be; if so, `primitive` does the
    // job.
    ArlValue value;
    ArlValue *names; // a string or ARL_UNBOUND for each argument; null if there are no keywords
    IrVariable *variable;
    IrGlobal *global;
    IrLabel *label;
    IrFunction *function;
    const IrPrimitive *primitive;
    const struct FfiFunction *c_function; // of a primitive that calls C

    bool is_in_group; // a declaration among IR_CLOSURES
    bool is_raw;      // a read that may give ARL_UNBOUND
    bool is_update;   // a call whose result is stored to the name that its first operand reads
    bool is_tail;
    bool is_at_declaration;     // a call of C that still has the position of its c-function
    bool writes_variable;       // it, or a node below it
    bool needs_stack;           // likewise: makes a call that keeps this frame
    bool updates_private_place; // likewise
    bool updates_shared_place;  // likewise: a global, a slot or a boxed variable
    IrAccess access;
    int index; // among the nodes of its function
};

typedef ARL_ARRAY(IrNode *) IrNodes;

struct IrFunction {
    const char *name;
    const char *signature;
    const ArlParameters *formals;
    const char *doc;
    IrPosition position;
    IrVariables parameters;  // with the rest parameter last
    IrNode *body;            // null for a library function that is only called
    ArlValue external;       // the closure of a library function that is compiled already
    bool is_step;            // top-level code, run once
    bool is_part;            // a thunk of the function whose name it has
    bool is_top_level;       // has one closure, which IR_FUNCTION refers to
    bool ignores_extra;      // arguments, as some of Arc's do
    bool gives_continuation; // it is ccc
    bool is_exported;        // from the library that is being compiled
    const char *module;      // of an exported function; likewise `source` and `effects`
    const char *source;
    uint32_t effects;

    int size;  // in nodes
    int visit; // the walk that came here last
    bool is_simplified;
    bool is_being_simplified;
    bool is_recursive;
    bool has_loop;
    struct IrFunction *peeled; // its base cases, and a call of it for the rest
    bool is_reached;           // in the walk of opt/globals.c
    IrFunctions neighbours;    // in the graph that opt/call_graph.c is working on
    int discovery;
    int lowest;
    int component;

    IrVariable *self; // the variable that holds its closure, if it is never assigned
    IrVariables captured;
    bool is_dynamic; // it captures something; otherwise one static closure serves
    IrVariables variables;
    int node_count;
    bool escapes; // may be called through its closure
    bool may_be_pending;
    bool checks_stack;
    bool returns_owned;
    bool updates_shared_place;
    int tail_cycle; // the same for functions that may reach each other by tail calls alone
    ARL_ARRAY(IrVersion *) versions;

    const char *c_name;
    const char *c_procedure;
    const char *c_closure;
};

// A function, specialised on the types of its arguments.
struct IrVersion {
    IrFunction *function;
    IrType *parameter_types;
    IrType *variable_types;
    IrType *node_types;
    IrVersion **callees; // for each known call, by the index of its node
    IrVersion *refined;  // where to go if the numeric arguments turn out to be doubles
    IrSharedType result;
    bool is_entry; // the code of the function's closures
    bool is_queued;
    const char *c_name;
    const char *c_resume_name;
};

typedef enum {
    IR_UNIT_FORM,    // one form, compiled in the environment that it runs in
    IR_UNIT_PROGRAM, // all of a plan
    IR_UNIT_LIBRARY
} IrUnitKind;

typedef enum { IR_AS_VALUE, IR_AS_OPERATOR, IR_AS_TARGET, IR_AS_PACKAGE } IrNameUse;

// The use of a name that nothing in the unit binds.
typedef struct {
    const char *name;
    IrNameUse use;
    ArlPosition position;
    const char *hint;
    bool is_of_r;
} IrUnknownName;

typedef struct IrUnit IrUnit;

// What the passes and the emitter ask of Arc's front end. They go through these, so that an Arl
// program with the compiler in it links nothing of Arc.
typedef struct {
    IrNode *(*list_of)(int count, IrNode *const *items);
    IrNode *(*fold)(IrNode *node); // a primitive or a known call made simpler, or null
    void (*lower_external)(IrUnit *unit, IrFunction *function);
    const char *(*written)(ArlValue constant);
    struct ArlJitHeader *jit_header;
} IrArc;

struct IrUnit {
    IrUnitKind kind;
    const IrArc *arc; // null if it is Arl
    bool is_open;     // any name may be rebound while it runs, so all are bound late
    uint32_t effects; // of all the builtins and library functions that it mentions
    bool has_prelude;
    bool is_unoptimised; // every call is a general one, as a reference for testing the passes
    bool keeps_calls;    // the program's functions are not inlined, for the sake of debuggers
    ArlEnv *toplevel;
    IrFunction *entry;
    IrFunctions exports;   // of the library
    IrFunctions functions; // from the census: all that can be reached
    ARL_ARRAY(IrGlobal *) globals;
    ArlMap globals_by_binding;
    ArlMap functions_by_closure;
    bool has_hidden_calls; // a function of the program may be called by its name alone
    bool defines_methods;  // it mentions set-method!, which binds names with a dot
    bool loads_files;      // it mentions load, which may bind any name
    ARL_ARRAY(IrUnknownName) unknown_names;
    struct FfiCode *c_code; // null unless it uses the module ffi
    int visit;

    bool is_imported;            // a file of Arc in an Arl program
    ARL_ARRAY(IrUnit *) imports; // those files, in the order that they are numbered
    bool imports_arc;            // a file, or the module arc
    bool evaluates_arc;          // which may call Arc's eval
};

// Whether it looks names up, so that its environments must be complete at run time.
static inline bool arl_ir_keeps_names(const IrUnit *unit) {
    return unit->is_open || (unit->effects & ARL_LOOKS_UP);
}

// Whether a continuation may bring its frames back, so that assigned variables must be boxed.
static inline bool arl_ir_is_reentrant(const IrUnit *unit) {
    return (unit->effects & ARL_CAPTURES) != 0;
}
// Whether its loops and calls must give other threads a turn.
static inline bool arl_ir_polls(const IrUnit *unit) {
    return (unit->effects & ARL_SPAWNS) != 0;
}

IrNode *arl_ir_node(IrKind kind, IrPosition position, int count, IrNode *const *kids);
#define IR_NODE(kind, position, ...)                                                         \
    arl_ir_node(kind, position, (int)(sizeof((IrNode *[]){__VA_ARGS__}) / sizeof(IrNode *)), \
                (IrNode *[]){__VA_ARGS__})
#define IR_NOWHERE ((IrPosition){0})

IrNode *arl_ir_constant(ArlValue value);
IrVariable *arl_ir_variable(const char *name);
IrNode *arl_ir_read(IrVariable *variable);
IrNode *arl_ir_declare(IrVariable *variable, IrNode *value_or_null);
IrNode *arl_ir_write(IrVariable *variable, IrNode *value);
IrNode *arl_ir_if(IrNode *test, IrNode *then, IrNode *otherwise);
IrNode *arl_ir_sequence(const IrNodes *nodes);
IrNode *arl_ir_labelled(IrKind kind, IrLabel *label, int count, IrNode *const *kids);
IrNode *arl_ir_function_node(IrKind kind, IrFunction *function);
// Adds a declaration of a temporary with this value, and gives the temporary.
IrVariable *arl_ir_hold(IrNodes *statements, IrNode *value);
// The statements and then the node.
IrNode *arl_ir_after(IrNodes *statements, IrNode *node);

IrFunction *arl_ir_new_function(const char *name, const char *signature, IrPosition position);
// Top-level code as a function, and a call of that.
IrFunction *arl_ir_step(const char *name, IrNode *body);
IrNode *arl_ir_call_of_step(IrNode *body);
// A sequence of top-level statements, however many.
IrNode *arl_ir_steps(IrNodes statements);
// The function for a closure that is compiled already, and has a name in C.
IrFunction *arl_ir_external(IrUnit *unit, ArlValue closure);
// Its name in a chain of calls; see core/trace.h.
const char *arl_ir_traced_name(const IrFunction *function);
IrGlobal *arl_ir_global(IrUnit *unit, ArlEnv *env, ArlValue name);
// The function that a node is sure to give, or null.
IrFunction *arl_ir_known_function(const IrNode *node);
// Whether a variable keeps the value that it is declared with.
static inline bool arl_ir_is_immutable(const IrVariable *variable) {
    return variable->writes == 0;
}
static inline bool arl_ir_is_boxed(const IrVariable *variable) {
    return variable->is_captured && variable->writes > 0;
}

// Whether the node reads a variable, a global or the slot of a frame.
bool arl_ir_is_place(const IrNode *node);

#define IR_EACH_KID(kid, node) \
    for (IrNode **kid = (node)->kids; kid < (node)->kids + (node)->count; kid++)
#define IR_EACH(item, array)                               \
    for (__typeof__(*(array).items) *item = (array).items; \
         item && item < (array).items + (array).count; item++)

const char *arl_ir_text(const IrUnit *unit);

#endif
