// Lowers S3 dispatch. UseMethod and NextMethod get the arguments of the lambda around them, as
// base/control/methods.c describes.
//
//   (lambda (x (n 1) . more) (UseMethod "f"))
//   => (return (%use-method "f" scope #nil (c :x #f :n #t) more absent x (or-unbound n absent)))
//
// A scope that binds methods hands out its frame to the calls that may need them.

#include "core/builtin.h"
#include "core/module.h"
#include "ir/lower/lowering.h"
#include <string.h>

void arl_lower_note_function(Lowering *lowering, Facts *facts, ArlValue symbol) {
    if (!arl_is_symbol(symbol) || !strchr(arl_symbol_text(symbol), '.')) {
        return;
    }
    IR_EACH(known, facts->methods) {
        if (*known == symbol) {
            return;
        }
    }
    ARL_PUSH(facts->methods, symbol);
    lowering->has_learned = true;
}

// With null for the generic, any will do.
static bool is_method_of(const char *name, const char *generic) {
    return !generic || (!strncmp(name, generic, strlen(generic)) && name[strlen(generic)] == '.');
}

static bool has_method(const Facts *facts, const char *generic) {
    IR_EACH(symbol, facts->methods) {
        if (is_method_of(arl_symbol_text(*symbol), generic)) {
            return true;
        }
    }
    return false;
}

static bool has_local_method(const Lowering *lowering, const char *generic) {
    for (const Scope *scope = lowering->at.scope; scope; scope = scope->parent) {
        if (has_method(scope->facts, generic)) {
            return true;
        }
    }
    return false;
}

static IrNode *scope_for(Lowering *lowering, const char *generic) {
    return has_local_method(lowering, generic) ? arl_lower_frame(lowering)
                                               : arl_ir_constant((ArlValue)lowering->env);
}

IrNode *arl_lower_method_scope(Lowering *lowering, ArlValue builtin) {
    static const char *const generics[] = {"print",        "format",  "toString",
                                           "as.character", "summary", "length"};
    const char *name = arl_parameters(builtin)->function_name;
    for (size_t i = 0; !lowering->is_sealed && i < sizeof generics / sizeof *generics; i++) {
        if (strcmp(name, generics[i]) != 0) {
            continue;
        }
        // Dispatch reaches every module anyway. Only their order is at stake, which is not worth
        // the speed of length or as.character.
        const IrUnit *unit = lowering->unit;
        bool wants_env =
            lowering->env != (unit->kind == IR_UNIT_FORM ? arl_toplevel() : unit->toplevel) &&
            strcmp(name, "length") != 0 && strcmp(name, "as.character") != 0;
        return wants_env || has_local_method(lowering, name) ? scope_for(lowering, name) : NULL;
    }
    return NULL;
}

// The lambda that let or try-catch makes is passed over, unless there is no other.
static Scope *dispatching_scope(const Lowering *lowering) {
    for (Scope *scope = lowering->at.scope; scope; scope = scope->parent) {
        if (scope->function_name && scope->formals->count > 0) {
            return scope;
        }
    }
    return lowering->at.lambda_scope;
}

static IrNode *absent(void) {
    return arl_ir_constant(ARL_SYMBOL(".__absent"));
}

static int plain_count(const Scope *scope) {
    return scope->formals->count - scope->formals->has_rest;
}

static IrNode *argument_at(const Scope *scope, int index) {
    IrNode *read = arl_ir_read(scope->arguments->items[index]);
    read->is_raw = scope->arguments->items[index]->may_be_unbound;
    return read->is_raw ? IR_NODE(IR_OR_UNBOUND, IR_NOWHERE, read, absent()) : read;
}

static IrNode *rest_of(const Scope *scope) {
    return scope->formals->has_rest ? argument_at(scope, plain_count(scope))
                                    : arl_ir_constant(ARL_EMPTY);
}

static IrNode *formals_of(const Scope *scope) {
    size_t count = (size_t)plain_count(scope);
    ArlVector *formals = arl_new_vector(ARL_TYPE_LOGICAL, count);
    ArlVector *names = arl_new_vector(ARL_TYPE_CHARACTER, count);
    for (size_t i = 0; i < count; i++) {
        formals->integers[i] = scope->formals->items[i].default_value != ARL_UNBOUND;
        names->values[i] = arl_string(scope->arguments->items[i]->name);
    }
    arl_set_names(formals, count > 0 ? names : NULL);
    return arl_ir_constant(arl_finish(formals));
}

static IrNode *call_with_arguments(Lowering *lowering, ArlValue builtin, IrNodes *operands,
                                   const Scope *scope, int count) {
    for (int i = 0; i < count; i++) {
        IrNode *argument = argument_at(scope, i);
        ARL_PUSH(*operands, argument);
    }
    return arl_lower_call_of(lowering, arl_ir_constant(builtin), operands->count, operands->items);
}

IrNode *arl_lower_method_context(Lowering *lowering, Scope *scope) {
    IrNodes operands = {0};
    ARL_PUSH(operands,
             arl_ir_constant(arl_string(scope->function_name ? scope->function_name : "")));
    ARL_PUSH(operands, rest_of(scope));
    scope->method_context = arl_ir_variable("method_context");
    return arl_ir_declare(scope->method_context,
                          call_with_arguments(lowering, ARL_BUILTIN_VALUE(method_context),
                                              &operands, scope, plain_count(scope) > 0));
}

// R's function for a generic, or for the shortest part of a method's name that ends before a dot.
static ArlValue builtin_for(const char *name, bool is_method) {
    for (const char *end = name + 1; name[0] && end[-1]; end++) {
        ArlValue value =
            *end == (is_method ? '.' : '\0')
                ? arl_env_get_own(arl_base_env(), arl_string_n(name, (size_t)(end - name)))
                : ARL_UNBOUND;
        if (arl_is_builtin(value)) {
            return value;
        }
    }
    return ARL_NIL;
}

// The operands of UseMethod or NextMethod.
typedef struct {
    const char *generic_text; // if it is written out
    IrNode *generic;
    IrNode *object;
    IrNode *extras; // a call of list
} Written;

static bool lower_written(Lowering *lowering, ArlValue builtin, ArlValue form, Written *written) {
    Operands operands = arl_lower_operands(form);
    const int *targets = arl_lower_match(builtin, &operands);
    *written = (Written){.generic = arl_ir_constant(ARL_NIL), .object = absent()};
    IrNodes extras = {0};
    ArlValue *names = arl_alloc((size_t)(operands.tails.count + 1) * sizeof(ArlValue));
    for (int i = 0; targets && i < operands.tails.count; i++) {
        ArlValue operand = arl_car(operands.tails.items[i]);
        IrNode *value = arl_is_string(operand) ? arl_ir_constant(operand)
                                               : arl_lower_first(lowering, operands.tails.items[i]);
        if (targets[i] == ARL_TO_REST) {
            names[extras.count] = operands.names.items[i];
            ARL_PUSH(extras, value);
        } else if (targets[i] == 0) {
            written->generic = value;
            written->generic_text = arl_is_string(operand) ? arl_text(operand) : NULL;
        } else {
            written->object = value;
        }
    }
    written->extras = arl_lower_call_of(lowering, arl_ir_constant(ARL_BUILTIN_VALUE(list)),
                                        extras.count, extras.items);
    written->extras->names = extras.count > 0 ? names : NULL;
    return targets != NULL;
}

static IrNodes leading_operands(Lowering *lowering, const Scope *scope, const Written *written,
                                ArlValue fallback) {
    IrNodes operands = {0};
    IrNode *where = scope_for(lowering, written->generic_text);
    ARL_PUSH(operands, written->generic);
    ARL_PUSH(operands, where);
    IrNode *last_resort = arl_lower_constant(lowering, fallback);
    ARL_PUSH(operands, last_resort);
    ARL_PUSH(operands, formals_of(scope));
    ARL_PUSH(operands, rest_of(scope));
    return operands;
}

IrNode *arl_lower_use_method(Lowering *lowering, ArlValue builtin, ArlValue form) {
    const Scope *scope = dispatching_scope(lowering);
    Written written;
    if (!scope || !lower_written(lowering, builtin, form, &written)) {
        return NULL;
    }
    const char *generic = written.generic_text;
    IrNodes operands = leading_operands(lowering, scope, &written,
                                        generic ? builtin_for(generic, false) : ARL_NIL);
    ARL_PUSH(operands, written.object);
    return arl_lower_leave(lowering, scope->return_exit,
                           call_with_arguments(lowering, ARL_BUILTIN_VALUE(use_method), &operands,
                                               scope, plain_count(scope)));
}

IrNode *arl_lower_next_method(Lowering *lowering, ArlValue builtin, ArlValue form) {
    Scope *scope = dispatching_scope(lowering);
    Written written;
    if (!scope || !lower_written(lowering, builtin, form, &written)) {
        return NULL;
    }
    arl_lower_learn(lowering, &scope->facts->calls_next_method);
    const char *name = scope->function_name ? scope->function_name : "";
    const char *generic = written.generic_text;
    IrNodes operands = leading_operands(lowering, scope, &written,
                                        builtin_for(generic ? generic : name, !generic));
    ARL_PUSH(operands,
             scope->method_context ? arl_ir_read(scope->method_context) : arl_ir_constant(ARL_NIL));
    ARL_PUSH(operands, written.extras);
    ARL_PUSH(operands, arl_ir_constant(arl_string(name)));
    return call_with_arguments(lowering, ARL_BUILTIN_VALUE(next_method), &operands, scope,
                               plain_count(scope));
}
