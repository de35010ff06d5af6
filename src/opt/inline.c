// Replaces a known call by a copy of the function's body, if that is small, or is used nowhere
// else, or is handed a function that can then be inlined in turn.
//
//   (known-call square (f))  =>  (declare x (f)) (primitive * x x)
//
// The library's functions keep their source for this.

#include "core/condition.h"
#include "ir/lower.h"
#include "opt/simplify.h"
#include <string.h>

// In nodes.
enum { SMALL = 30, WITH_FUNCTION = 200, LARGEST_CALLER = 1500, DEEPEST = 12 };

typedef struct {
    IrPosition position;  // for the nodes that have none
    IrInlining *inlining; // of the call; null inside a lambda, which has a frame of its own
    IrVariables variables;
} Cloner;

static IrVariable *clone_variable(Cloner *cloner, IrVariable *variable) {
    IrVariable *copy = ARL_NEW(IrVariable);
    *copy = (IrVariable){.name = variable->name,
                         .is_temporary = variable->is_temporary,
                         .is_carrier = variable->is_carrier,
                         .may_be_unbound = variable->may_be_unbound};
    variable->copy = copy;
    ARL_PUSH(cloner->variables, variable);
    return copy;
}

static void clone_label(IrLabel *label) {
    label->copy = ARL_NEW(IrLabel);
    IR_EACH(carrier, label->carriers) {
        ARL_PUSH(label->copy->carriers, (*carrier)->copy);
    }
}

static const IrInlining *inlined_again(const IrInlining *earlier, const IrInlining *latest) {
    if (!earlier) {
        return latest;
    }
    IrInlining *copy = ARL_NEW(IrInlining);
    *copy = *earlier;
    copy->call.inlining = inlined_again(earlier->call.inlining, latest);
    return copy;
}

static IrPosition clone_position(const Cloner *cloner, IrPosition position) {
    if (!position.file) {
        position = cloner->position;
        position.inlining = cloner->inlining ? position.inlining : NULL;
    } else if (cloner->inlining) {
        position.inlining = inlined_again(position.inlining, cloner->inlining);
    }
    return position;
}

static IrNode *clone(Cloner *cloner, const IrNode *node);

static IrFunction *clone_function(Cloner *cloner, const IrFunction *function) {
    IrFunction *copy = ARL_NEW(IrFunction);
    *copy = (IrFunction){.name = function->name,
                         .signature = function->signature,
                         .formals = function->formals,
                         .doc = function->doc,
                         .position = function->position,
                         .ignores_extra = function->ignores_extra,
                         .size = function->size,
                         .is_recursive = function->is_recursive};
    IR_EACH(parameter, function->parameters) {
        ARL_PUSH(copy->parameters, clone_variable(cloner, *parameter));
    }
    IrInlining *inlining = cloner->inlining;
    cloner->inlining = NULL;
    copy->body = clone(cloner, function->body);
    cloner->inlining = inlining;
    return copy;
}

static void introduce_copies(Cloner *cloner, const IrNode *node) {
    if (node->kind == IR_CLOSURES) {
        IR_EACH_KID(kid, node) {
            clone_variable(cloner, (*kid)->variable);
        }
    } else if (node->kind == IR_DECLARE && !node->variable->copy) {
        clone_variable(cloner, node->variable);
    } else if (node->kind == IR_LOOP || node->kind == IR_BLOCK) {
        clone_label(node->label);
    }
}

static IrNode *clone(Cloner *cloner, const IrNode *node) {
    arl_check_stack();
    introduce_copies(cloner, node);
    IrNode *copy = ARL_NEW(IrNode);
    *copy = *node;
    copy->position = clone_position(cloner, node->position);
    copy->kids = arl_alloc((size_t)node->count * sizeof(IrNode *));
    for (int i = 0; i < node->count; i++) {
        copy->kids[i] = clone(cloner, node->kids[i]);
    }
    if (node->variable) {
        copy->variable = node->variable->copy ? node->variable->copy : node->variable;
        copy->variable->reads += node->kind == IR_READ;
        copy->variable->writes += node->kind == IR_WRITE;
    }
    if (node->kind == IR_DECLARE && node->count) {
        copy->variable->definition = copy->kids[0];
    }
    if (node->label) {
        copy->label = node->label->copy;
        copy->label->uses += node->kind == IR_JUMP || node->kind == IR_EXIT;
    }
    if (node->kind == IR_LAMBDA) {
        copy->function = clone_function(cloner, node->function);
    }
    return copy;
}

static void finish(const Cloner *cloner) {
    IR_EACH(variable, cloner->variables) {
        (*variable)->copy = NULL;
    }
}

IrFunction *arl_clone_function(const IrFunction *function) {
    Cloner cloner = {0};
    IrFunction *copy = clone_function(&cloner, function);
    finish(&cloner);
    return copy;
}

// The items of a rest list get variables of their own, so that the list can be folded away.
static IrNode *with_atomic_items(IrNodes *statements, IrNode *argument) {
    if (argument->kind == IR_PRIMITIVE && strcmp(argument->primitive->name, "list") == 0) {
        IR_EACH_KID(item, argument) {
            *item = arl_is_atom(*item) ? *item : arl_ir_read(arl_ir_hold(statements, *item));
        }
    }
    return argument;
}

// Whether it is the lambda of a c-function, and not one that calls such a lambda.
static bool is_c_function(const IrFunction *function) {
    return function->body && function->body->is_at_declaration;
}

IrNode *arl_expand_call(const IrNode *call, const IrFunction *function) {
    Cloner cloner = {.position = call->position, .inlining = ARL_NEW(IrInlining)};
    *cloner.inlining = (IrInlining){arl_ir_traced_name(function), call->position};
    IrNodes statements = {0};
    for (int i = 0; i < function->parameters.count; i++) {
        IrVariable *parameter = clone_variable(&cloner, function->parameters.items[i]);
        parameter->is_temporary = true;
        IrNode *declaration =
            arl_ir_declare(parameter, with_atomic_items(&statements, call->kids[i + 1]));
        ARL_PUSH(statements, declaration);
    }
    IrNode *body = clone(&cloner, function->body);
    // As with a builtin, a wrong argument to a c-function is the fault of the call.
    if (is_c_function(function)) {
        body->position = call->position;
        body->is_at_declaration = false;
    }
    finish(&cloner);
    arl_forget(call->kids[0]);
    return arl_ir_after(&statements, body);
}

static IrNode *expand(Simplifier *simplifier, const IrNode *call, const IrFunction *function,
                      Purpose purpose) {
    IrNode *expansion = arl_expand_call(call, function);
    // The arguments are simplified already.
    IrNode **body =
        function->parameters.count > 0 ? &expansion->kids[expansion->count - 1] : &expansion;
    simplifier->function->size += function->size;
    simplifier->has_changed = true;
    simplifier->inline_depth++;
    *body = arl_simplify_node(simplifier, *body, purpose);
    simplifier->inline_depth--;
    return expansion;
}

static void make_inner_loops(IrNode *node, void *context) {
    if (node->kind == IR_LAMBDA) {
        arl_ir_walk(node->function->body, make_inner_loops, context);
        arl_make_loops(node->function);
        node->function->is_simplified = false;
    }
}

static void load_from_library(Simplifier *simplifier, IrFunction *function) {
    arl_lower_external(simplifier->unit, function);
    if (!function->body) {
        return;
    }
    // The rounds that the unit's own functions go through, in short.
    for (int round = 0; round < 3; round++) {
        arl_count_function(function);
        function->is_simplified = false;
        arl_simplify_function(&(Simplifier){.unit = simplifier->unit, .inlines = round > 0},
                              function);
        arl_count_function(function);
        arl_ir_walk(function->body, make_inner_loops, NULL);
        arl_make_loops(function);
    }
    arl_count_function(function);
}

static bool passes_function(const IrNode *call) {
    for (int i = 1; i < call->count; i++) {
        const IrNode *argument = call->kids[i];
        if (arl_ir_known_function(argument) ||
            (argument->kind == IR_CONSTANT && arl_is_builtin(argument->value))) {
            return true;
        }
    }
    return false;
}

static bool is_only_use(const IrNode *callee, const IrFunction *function) {
    return !function->is_top_level && (callee->kind == IR_LAMBDA || callee->variable->reads == 1);
}

bool arl_is_worth_keeping_source(const IrFunction *function) {
    return !function->is_recursive && function->size <= WITH_FUNCTION;
}

IrNode *arl_inline_call(Simplifier *simplifier, IrNode *call, Purpose purpose) {
    IrFunction *function = arl_ir_known_function(call->kids[0]);
    if (function->gives_continuation) {
        return arl_simplify_escape(simplifier, call);
    }
    IrNode *folded = simplifier->unit->arc ? simplifier->unit->arc->fold(call) : NULL;
    if (folded) {
        simplifier->has_changed = true;
        return folded;
    }
    if (simplifier->inlines && is_c_function(function)) {
        return expand(simplifier, call, function, purpose);
    }
    bool runs_once =
        simplifier->function->is_step && simplifier->loop_depth == 0 && function->is_top_level;
    if (!simplifier->inlines || function->is_step || function->is_being_simplified ||
        simplifier->inline_depth >= DEEPEST ||
        (simplifier->unit->keeps_calls && !function->external) ||
        (runs_once && !passes_function(call))) {
        return call;
    }
    if (function->external && !function->body) {
        load_from_library(simplifier, function);
    }
    bool is_only = is_only_use(call->kids[0], function);
    // A function with a loop gains more from testing the types of its arguments on entry.
    int limit = passes_function(call) ? WITH_FUNCTION : function->has_loop ? 0 : SMALL;
    if (!function->body || (!is_only && (function->is_recursive || function->size > limit ||
                                         simplifier->function->size > LARGEST_CALLER))) {
        return call;
    }
    if (function->is_top_level && !function->is_simplified) {
        arl_simplify_function(simplifier, function);
        arl_count_function(function);
    }
    return is_only || function->size <= limit ? expand(simplifier, call, function, purpose) : call;
}
