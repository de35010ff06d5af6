// What the files of the emitter share.
//
// A node is emitted for a target (a variable, a return, or nowhere), or as an operand: statements
// that compute it, and then an expression that has no effect. A value whose type is double alone is
// a C double, and any other is an ArlValue.

#ifndef ARL_EMIT_EMITTER_H
#define ARL_EMIT_EMITTER_H

#include "arl/code.h"
#include "emit/emit.h"
#include "opt/passes.h"

typedef struct {
    const char *text;
    IrType type;
    bool is_double;   // in C
    bool is_atom;     // a variable or a constant
    bool is_volatile; // it reads a variable that may be assigned
    bool is_constant;
    ArlValue constant;
} Operand;

typedef enum { TO_NOWHERE, TO_VARIABLE, TO_RETURN } TargetKind;

typedef struct {
    TargetKind kind;
    const char *name;
    bool is_double;
} Target;

// clang takes 256 levels of brackets, which a long cond would pass.
enum { ARL_DEEPEST_BLOCK = 48 };

// The C names that are taken.
typedef struct {
    ArlMap counts; // by the hash of the name
} Names;

typedef struct {
    IrUnit *unit;
    bool is_in_memory;
    bool with_lines;
    bool with_traces; // for the chain of calls in an error
    ArlJitSymbols *externals;

    ArlBuffer declarations; // of functions and of what other files define
    ArlBuffer data;
    ArlBuffer functions;
    ArlBuffer set_up; // statements that run before the program
    Names global_names;
    ArlBuffer constant_table;
    ArlBuffer binding_table;
    ArlMap constants;
    ArlMap running_envs;
    ARL_ARRAY(IrVersion *) queue;
    ARL_ARRAY(const void *) kept; // what code in memory refers to

    // Of the function being emitted.
    IrVersion *version;
    ArlBuffer *out;
    int depth;
    Names local_names;
    IrLabel *innermost_loop;
    bool owes_stack_check; // no path to here has made it
    IrPosition position;
} Emitter;

// text.c
void arl_emit_line(Emitter *emitter, const char *format, ...) ARL_PRINTF(2);
// Each writes a line and changes the depth: "head {", "} else {" and "}".
void arl_emit_open(Emitter *emitter, const char *format, ...) ARL_PRINTF(2);
void arl_emit_else(Emitter *emitter);
void arl_emit_close(Emitter *emitter);
const char *arl_c_string(const char *text);
// Text that cannot end or continue a // comment.
const char *arl_c_comment(const char *text);
bool arl_is_alphanumeric(char c);
const char *arl_c_identifier(const char *name);
// Keeps arl_emit_global_name from giving this one.
void arl_emit_reserve_name(Emitter *emitter, const char *name);
const char *arl_emit_global_name(Emitter *emitter, const char *prefix, const char *name);
const char *arl_emit_local_name(Emitter *emitter, const char *name);
const char *arl_emit_site(const Emitter *emitter, IrPosition position);
// The text without parentheses that enclose all of it.
const char *arl_c_bare(const char *text);

// units.c: all that has been emitted, behind the headers that it needs.
void arl_emit_code(ArlBuffer *file, Emitter *emitter);

// c_calls.c
void arl_declare_c_stubs(Emitter *emitter);
// A generated file, which opens with a comment, together with the unit's own C if it has any.
const char *arl_with_own_c(const IrUnit *unit, const char *generated);

// operands.c
Operand arl_operand(const char *text, IrType type);
const char *arl_as_value(const Emitter *emitter, Operand operand);
const char *arl_as_double(Operand operand);
const char *arl_as_kind(const Emitter *emitter, Operand operand, bool is_double);
// Evaluates the expression now, into a new variable.
Operand arl_emit_hold(Emitter *emitter, Operand operand);
Operand arl_emit_atom(Emitter *emitter, Operand operand);
// As an ArlValue that a macro may evaluate twice.
const char *arl_emit_value_atom(Emitter *emitter, Operand operand);
Operand *arl_emit_operands(Emitter *emitter, IrNode *node);
// Declares an array of them, and gives its name.
const char *arl_value_array(Emitter *emitter, int count, const Operand *operands);
// As variable arguments: ", a, b".
const char *arl_value_list(Emitter *emitter, int count, const Operand *operands);
void arl_emit_deliver(Emitter *emitter, Operand operand, Target target);
Target arl_emit_temporary(Emitter *emitter, IrType type);

// constants.c
Operand arl_emit_constant(Emitter *emitter, ArlValue value);
// The names of arguments as arl_call_slowly takes them.
const char *arl_emit_names(Emitter *emitter, const ArlValue *names, int count);
// An lvalue.
const char *arl_emit_binding(Emitter *emitter, IrGlobal *global);
const char *arl_emit_address(Emitter *emitter, const void *object);

// statements.c
void arl_emit(Emitter *emitter, IrNode *node, Target target);
Operand arl_emit_value(Emitter *emitter, IrNode *node);
// Comes before the code of any node.
void arl_begin_node(Emitter *emitter, const IrNode *node, bool is_returned);
// Emits all but the last kid, and gives that; or null if it is never reached.
IrNode *arl_emit_leading(Emitter *emitter, IrNode *sequence);

// tests.c
// A C condition, to be used at once.
const char *arl_emit_test(Emitter *emitter, IrNode *node);
const char *arl_emit_truth(Emitter *emitter, Operand operand);

// variables.c
Operand arl_emit_read(Emitter *emitter, IrNode *node);
Operand arl_emit_choice(Emitter *emitter, IrNode *node);
void arl_emit_store(Emitter *emitter, IrNode *node);
void arl_emit_share(Emitter *emitter, Operand operand);
bool arl_is_unboxed(const Emitter *emitter, const IrVariable *variable);
Operand arl_emit_variable(Emitter *emitter, IrVariable *variable);

// functions.c
const char *arl_emit_version_name(Emitter *emitter, IrVersion *version);
const char *arl_emit_resume_name(Emitter *emitter, IrVersion *version);
void arl_emit_queued_functions(Emitter *emitter);
bool arl_takes_array(const IrVersion *version);
bool arl_takes_self(const IrVersion *version);

// closures.c
// The closure of a function that captures nothing.
const char *arl_emit_static_closure(Emitter *emitter, IrFunction *function);
Operand arl_emit_closure(Emitter *emitter, IrFunction *function);
void arl_emit_closures(Emitter *emitter, IrNode *group);

// calls.c
void arl_emit_call(Emitter *emitter, IrNode *node, Target target);
Operand arl_emit_call_value(Emitter *emitter, IrNode *node);
const char *arl_version_call(Emitter *emitter, IrVersion *version, const char *self,
                             const Operand *arguments);

// primitives.c: `operands` are those of the primitive, without a guarded call's operator.
Operand arl_emit_primitive(Emitter *emitter, IrNode *node, Operand *operands);
const char *arl_emit_primitive_test(Emitter *emitter, IrNode *node, Operand *operands);
// The test under which an atom is a number, and that number as a C double; null if it cannot be
// one.
const char *arl_number_test(const Emitter *emitter, Operand atom, bool widens, const char **number);
Operand arl_emit_general_arithmetic(Emitter *emitter, IrNode *node, Operand *operands);
void arl_emit_print(Emitter *emitter, IrNode *node);

// arithmetic_trees.c: false, with nothing emitted, if the node is no such tree.
bool arl_emit_arithmetic_tree(Emitter *emitter, IrNode *node, Operand *result);

static inline bool arl_may_be_truthy(IrType type) {
    return (type & ~IR_ALWAYS_FALSY) != 0;
}

static inline bool arl_is_undecided(IrType type) {
    return arl_may_be_truthy(type) && (type & IR_MAYBE_FALSY);
}

static inline IrType arl_node_type(const Emitter *emitter, const IrNode *node) {
    return emitter->version->node_types[node->index];
}

// export_names.c and exports.c
const char *arl_public_name(const char *name);
const char *arl_export_name(const ArlExports *exports, const ArlExport *export);
// They follow the functions `prepare` and `run`.
void arl_emit_exports(ArlBuffer *file, const ArlExports *exports);

#define ARL_VERSION_ADVICE \
    "// If the linker misses this function, the runtime is of another version: run arl2c again.\n"

#endif
