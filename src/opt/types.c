// Infers types, and specialises each function on the types of its arguments.
//
//   (define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))  (fib 40)
//   => a version of fib from a double to a double, which calls itself
//
// Every type starts empty and only widens, until nothing changes. A variable has one type in each
// version of its function. A version whose numeric parameters are of unknown type also gets a
// refined one, to go to when they turn out to be doubles.

#include "core/condition.h"
#include "opt/passes.h"
#include <string.h>

enum { MAX_VERSIONS = 8, LARGEST_REFINED = 1200 };

typedef struct {
    IrUnit *unit;
    ARL_ARRAY(IrVersion *) queue;
    IrVersion *version;
} Inference;

static void enqueue(Inference *inference, IrVersion *version) {
    if (!version->is_queued) {
        version->is_queued = true;
        ARL_PUSH(inference->queue, version);
    }
}

static IrType read_shared(Inference *inference, IrSharedType *shared) {
    int count = shared->readers.count;
    if (count == 0 || shared->readers.items[count - 1] != inference->version) {
        ARL_PUSH(shared->readers, inference->version);
    }
    return shared->type;
}

static void widen_shared(Inference *inference, IrSharedType *shared, IrType type) {
    if (type & ~shared->type) {
        shared->type |= type;
        IR_EACH(reader, shared->readers) {
            enqueue(inference, *reader);
        }
        shared->readers.count = 0;
    }
}

static bool is_shared_in(const IrVersion *version, const IrVariable *variable) {
    return variable->owner != version->function || arl_ir_is_boxed(variable);
}

IrType arl_variable_type(const IrVersion *version, const IrVariable *variable) {
    return is_shared_in(version, variable) ? variable->shared.type
                                           : version->variable_types[variable->index];
}

static void widen_variable(Inference *inference, IrVariable *variable, IrType type) {
    IrVersion *version = inference->version;
    if (variable->is_captured) {
        widen_shared(inference, &variable->shared, type);
    }
    if (!is_shared_in(version, variable) && (type & ~version->variable_types[variable->index])) {
        // Only a write or a jump can come after a read.
        if (version->variable_types[variable->index] || variable->writes > 0) {
            enqueue(inference, version);
        }
        version->variable_types[variable->index] |= type;
    }
}

static IrType general_type(const IrVariable *parameter) {
    return IR_ANY | (parameter->may_be_unbound ? IR_UNBOUND : 0);
}

// The few types that are worth a version of their own.
static IrType key_type(const IrVariable *parameter, IrType type) {
    static const IrType keys[] = {IR_DOUBLE,  IR_INTEGER,  IR_UNBOUND,
                                  IR_DOUBLES, IR_INTEGERS, IR_NUMBER};
    for (size_t i = 0; i < sizeof keys / sizeof *keys && parameter->reads > 0; i++) {
        if (arl_ir_is(type, keys[i])) {
            return keys[i];
        }
    }
    return (type & IR_LOGICAL_VECTOR) && arl_ir_is(type, IR_LOGICALS) ? IR_LOGICALS
                                                                      : general_type(parameter);
}

static IrVersion *find_version(const IrFunction *function, const IrType *types) {
    IR_EACH(version, function->versions) {
        if (memcmp((*version)->parameter_types, types,
                   (size_t)function->parameters.count * sizeof(IrType)) == 0) {
            return *version;
        }
    }
    return NULL;
}

static IrType *new_types(int count) {
    size_t size = ((size_t)count + 1) * sizeof(IrType);
    return memset(arl_alloc_bytes(size), 0, size);
}

static IrType *general_types(const IrFunction *function) {
    IrType *types = new_types(function->parameters.count);
    for (int i = 0; i < function->parameters.count; i++) {
        types[i] = general_type(function->parameters.items[i]);
    }
    return types;
}

IrVersion *arl_entry_version(const IrFunction *function) {
    return find_version(function, general_types(function));
}

bool arl_returns_double(const IrVersion *version) {
    return version->result.type == IR_DOUBLE && !version->is_entry &&
           !version->function->may_be_pending;
}

static IrVersion *version_for(Inference *inference, IrFunction *function, IrType *types) {
    IrVersion *version = find_version(function, types);
    if (!version && function->versions.count >= MAX_VERSIONS) {
        types = general_types(function);
        version = find_version(function, types);
    }
    if (version) {
        return version;
    }
    version = ARL_NEW(IrVersion);
    *version = (IrVersion){
        .function = function,
        .parameter_types = types,
        .variable_types = new_types(function->variables.count),
        .node_types = new_types(function->node_count),
        .callees = arl_alloc((size_t)function->node_count * sizeof(IrVersion *)),
    };
    ARL_PUSH(function->versions, version);
    version->is_entry = function->escapes && version == arl_entry_version(function);
    enqueue(inference, version);
    return version;
}

static IrType infer(Inference *inference, IrNode *node);

// The types of all kids, or null if one of them never returns.
static IrType *infer_kids(Inference *inference, IrNode *node) {
    IrType *types = new_types(node->count);
    for (int i = 0; i < node->count; i++) {
        types[i] = infer(inference, node->kids[i]);
        if (types[i] == 0) {
            return NULL;
        }
    }
    return types;
}

static IrType infer_known_call(Inference *inference, const IrNode *node, const IrType *kids) {
    IrFunction *function = arl_callee(node);
    if (!function) {
        return IR_ANY;
    }
    IrType *types = new_types(function->parameters.count);
    for (int i = 0; i < function->parameters.count; i++) {
        types[i] = key_type(function->parameters.items[i], kids[i + 1]);
    }
    IrVersion *callee = version_for(inference, function, types);
    inference->version->callees[node->index] = callee;
    return read_shared(inference, &callee->result);
}

static IrType infer_read(Inference *inference, const IrNode *node) {
    IrVariable *variable = node->variable;
    if (arl_ir_known_function(node)) {
        return IR_CLOSURE;
    }
    IrType type = is_shared_in(inference->version, variable)
                      ? read_shared(inference, &variable->shared)
                      : inference->version->variable_types[variable->index];
    return node->is_raw ? type : type & IR_ANY;
}

static IrType infer_global(Inference *inference, const IrNode *node) {
    IrGlobal *global = node->global;
    IrType type = global->is_late ? IR_ANY : read_shared(inference, &global->shared);
    return type | (node->is_raw ? IR_UNBOUND : 0);
}

static IrType infer_choice(Inference *inference, IrNode *node) {
    IrType taken = node->kind == IR_OR_UNBOUND ? IR_ANY : IR_CLOSURE;
    IrType first = infer(inference, node->kids[0]);
    return (first & taken) | (first & ~taken ? infer(inference, node->kids[1]) : 0);
}

static IrType infer_if(Inference *inference, IrNode *node) {
    IrType test = infer(inference, node->kids[0]);
    IrType then = test & ~IR_ALWAYS_FALSY ? infer(inference, node->kids[1]) : 0;
    return then | (test & IR_MAYBE_FALSY ? infer(inference, node->kids[2]) : 0);
}

static IrType infer_block(Inference *inference, IrNode *node) {
    node->label->type = 0;
    IrType type = infer(inference, node->kids[0]);
    return type | node->label->type;
}

// The nodes that evaluate all their kids first.
static IrType infer_strict(Inference *inference, IrNode *node, const IrType *kids) {
    switch (node->kind) {
    case IR_DECLARE:
    case IR_WRITE:
        widen_variable(inference, node->variable,
                       node->count                      ? kids[0]
                       : node->variable->may_be_unbound ? IR_UNBOUND
                                                        : 0);
        return IR_NIL;
    case IR_DEFINE_GLOBAL:
    case IR_SET_GLOBAL:
        widen_shared(inference, &node->global->shared, kids[0]);
        return IR_NIL;
    case IR_JUMP:
        for (int i = 0; i < node->count; i++) {
            widen_variable(inference, node->label->carriers.items[i], kids[i]);
        }
        return 0;
    case IR_EXIT:
        node->label->type |= kids[0];
        return 0;
    case IR_SEQUENCE:
    case IR_LOOP:
    case IR_INVISIBLE:
        return kids[node->count - 1];
    case IR_CLOSURES:
        return IR_NIL;
    case IR_KNOWN_CALL:
        return infer_known_call(inference, node, kids);
    case IR_BUILTIN:
        return arl_builtin_type(node->value, node->count, kids, node->names != NULL);
    case IR_PRIMITIVE:
        return arl_primitive_type(node->primitive, node->count, kids);
    case IR_LOOK_UP_FUNCTION:
        return IR_CLOSURE;
    default:
        return IR_ANY;
    }
}

static IrType infer_kind(Inference *inference, IrNode *node) {
    switch (node->kind) {
    case IR_CONSTANT:
        return arl_ir_type_of(node->value);
    case IR_READ:
        return infer_read(inference, node);
    case IR_GLOBAL:
        return infer_global(inference, node);
    case IR_OR_UNBOUND:
    case IR_OR_FUNCTION:
        return infer_choice(inference, node);
    case IR_IF:
        return infer_if(inference, node);
    case IR_BLOCK:
        return infer_block(inference, node);
    case IR_LAMBDA:
    case IR_FUNCTION:
        if (node->function->escapes && !node->function->external) {
            version_for(inference, node->function, general_types(node->function));
        }
        return IR_CLOSURE;
    default: {
        const IrType *kids = infer_kids(inference, node);
        return kids ? infer_strict(inference, node, kids) : 0;
    }
    }
}

static IrType infer(Inference *inference, IrNode *node) {
    arl_check_stack();
    return inference->version->node_types[node->index] = infer_kind(inference, node);
}

static void count_numeric_work(IrNode *node, void *context) {
    bool is_numeric = node->kind == IR_PRIMITIVE && (node->primitive->kind == IR_ARITHMETIC ||
                                                     node->primitive->kind == IR_COMPARISON);
    *(int *)context += node->kind == IR_LOOP || node->kind == IR_KNOWN_CALL ? 3 : is_numeric;
}

// Scalars are guessed first and vectors after, so that a wrong guess of a vector costs no more.
static bool guess(const IrVersion *version, IrType guessed, IrType *types) {
    bool differs = false;
    for (int i = 0; i < version->function->parameters.count; i++) {
        const IrVariable *parameter = version->function->parameters.items[i];
        bool is_wanted = guessed == IR_DOUBLE
                             ? parameter->wants_double && !parameter->is_polymorphic
                             : parameter->wants_doubles;
        bool is_guessed = is_wanted && version->parameter_types[i] == IR_ANY;
        types[i] = is_guessed ? guessed : version->parameter_types[i];
        differs |= is_guessed;
    }
    return differs;
}

static void refine(Inference *inference, IrVersion *version) {
    IrFunction *function = version->function;
    IrType *types = new_types(function->parameters.count);
    bool differs = guess(version, IR_DOUBLE, types) || guess(version, IR_DOUBLES, types);
    int work = 0;
    if (differs && function->size <= LARGEST_REFINED && function->versions.count < MAX_VERSIONS) {
        arl_ir_walk(function->body, count_numeric_work, &work);
    }
    if (work >= 3) {
        version->refined = version_for(inference, function, types);
    }
}

static void infer_version(Inference *inference, IrVersion *version) {
    IrFunction *function = version->function;
    inference->version = version;
    if (!version->refined) {
        refine(inference, version);
    }
    for (int i = 0; i < function->parameters.count; i++) {
        widen_variable(inference, function->parameters.items[i], version->parameter_types[i]);
    }
    IrType type = infer(inference, function->body);
    widen_shared(inference, &version->result,
                 type | (version->refined ? read_shared(inference, &version->refined->result) : 0));
}

void arl_infer_types(IrUnit *unit) {
    Inference inference = {.unit = unit};
    IR_EACH(function, unit->functions) {
        if ((*function)->is_exported || *function == unit->entry) {
            version_for(&inference, *function, general_types(*function));
        }
    }
    while (inference.queue.count > 0) {
        IrVersion *version = inference.queue.items[--inference.queue.count];
        version->is_queued = false;
        infer_version(&inference, version);
    }
}
