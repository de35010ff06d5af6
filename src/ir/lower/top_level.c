// Resolves the names that no scope binds. In a closed program, which nothing can change from
// outside its text, that is done now. An open one goes through the environment's bindings at run
// time.

#include "core/builtin.h"
#include "core/module.h"
#include "ir/lower/lowering.h"
#include <string.h>

static bool has_c_name(ArlValue value) {
    return value != ARL_UNBOUND && arl_is_function(value) && !arl_is_macro(value) &&
           ARL_FUNCTION(value)->procedure->c_name;
}

IrNode *arl_lower_known_value(Lowering *lowering, ArlValue value) {
    IrUnit *unit = lowering->unit;
    if (unit->kind == IR_UNIT_LIBRARY && arl_is_function(value)) {
        value = arl_undecorated(value);
    }
    IrFunction *function = arl_map_get(&unit->functions_by_closure, value);
    if (!function && has_c_name(value) && !arl_is_builtin(value)) {
        function = arl_ir_external(unit, value);
    }
    return function ? arl_ir_function_node(IR_FUNCTION, function) : arl_ir_constant(value);
}

// Where a symbol that no scope binds is looked up.
ArlEnv *arl_lower_home(const Lowering *lowering, ArlValue symbol) {
    return arl_symbol(symbol)->home ? arl_symbol(symbol)->home : lowering->env;
}

bool arl_lower_is_sealed_in(const Lowering *lowering, ArlEnv *env) {
    return lowering->is_sealed || (env != lowering->env && arl_is_library_module(env));
}

bool arl_lower_is_own(const Lowering *lowering, ArlEnv *env, ArlValue name) {
    return lowering->own_names.count > 0 &&
           arl_map_get(&lowering->own_names, (uint64_t)arl_env_binding(env, name));
}

static bool is_of_program(const Lowering *lowering, ArlEnv *env) {
    return env == lowering->unit->toplevel ||
           (arl_is_module((ArlValue)env) && !arl_is_library_module(env));
}

IrNode *arl_lower_global_node(Lowering *lowering, IrKind kind, ArlEnv *env, ArlValue name,
                              IrNode *value) {
    IrNode *node = arl_ir_node(kind, arl_lower_position(lowering), value ? 1 : 0, &value);
    node->global = arl_ir_global(lowering->unit, env, name);
    return node;
}

static IrNode *look_up(Lowering *lowering, ArlEnv *env, ArlValue name, bool is_operator) {
    IrNode *node = arl_lower_global_node(lowering, is_operator ? IR_LOOK_UP_FUNCTION : IR_LOOK_UP,
                                         env, name, NULL);
    node->global->is_late = true;
    return node;
}

IrNode *arl_lower_either(IrNode *first, IrNode *second, bool is_operator) {
    first->is_raw = true;
    return IR_NODE(is_operator ? IR_OR_FUNCTION : IR_OR_UNBOUND, IR_NOWHERE, first, second);
}

static IrNode *missing(Lowering *lowering, ArlEnv *env, ArlValue name, bool is_operator) {
    bool is_of_r = !lowering->is_sealed && arl_lower_may_be_of_r(lowering, name);
    // set-method! defines names with a dot, unseen.
    bool may_appear = lowering->unit->kind == IR_UNIT_FORM ||
                      (!lowering->is_sealed && strchr(arl_text(name), '.'));
    if (may_appear) {
        return look_up(lowering, env, name, is_operator);
    }
    if (lowering->unit->kind == IR_UNIT_LIBRARY && lowering->pass > 0 &&
        !lowering->at.is_behind_local) {
        arl_error_at(lowering->at.position, "the library has no value named %s here",
                     arl_text(name));
    }
    if (is_of_r) {
        return IR_PRIMITIVE_NODE(is_operator ? "#function-in-r" : "#value-in-r",
                                 arl_lower_position(lowering), arl_ir_constant(name));
    }
    return IR_PRIMITIVE_NODE(is_operator ? "#missing-function" : "#missing-value",
                             arl_lower_position(lowering), arl_ir_constant(name));
}

// A value of the library or the runtime, which the program sees in `env`.
static IrNode *fixed_value(Lowering *lowering, ArlEnv *env, ArlValue name, ArlBinding *binding,
                           bool is_operator) {
    ArlValue value = binding ? arl_binding_read(binding) : ARL_UNBOUND;
    if (value == ARL_UNBOUND || (is_operator && !arl_is_function(value))) {
        return missing(lowering, env, name, is_operator);
    }
    if (arl_is_macro(value) && lowering->is_sealed) {
        return missing(lowering, env, name, is_operator);
    }
    if (arl_is_macro(value)) {
        lowering->effects |= ARL_LOOKS_UP;
        return look_up(lowering, env, name, is_operator);
    }
    arl_lower_note_effects(lowering, value);
    return arl_lower_known_value(lowering, value);
}

static IrNode *closed_reference(Lowering *lowering, ArlEnv *env, ArlValue name, bool is_operator);

static IrNode *inherited_reference(Lowering *lowering, ArlEnv *env, ArlValue name,
                                   bool is_operator) {
    bool is_imported;
    ArlBinding *binding = arl_env_find_inherited(env, name, &is_imported);
    if (!binding || !is_of_program(lowering, binding->env)) {
        return fixed_value(lowering, env, name, binding, is_operator);
    }
    IrNode *imported = closed_reference(lowering, binding->env, binding->name, false);
    if (!is_operator) {
        return imported;
    }
    uint32_t effects = lowering->effects;
    IrNode *behind =
        fixed_value(lowering, env, name, arl_env_find(arl_env_parent(env), name), true);
    lowering->effects = effects;
    return IR_NODE(IR_OR_FUNCTION, IR_NOWHERE, imported, behind);
}

static IrNode *closed_reference(Lowering *lowering, ArlEnv *env, ArlValue name, bool is_operator) {
    if (arl_lower_is_own(lowering, env, name)) {
        IrNode *own = arl_lower_global_node(lowering, IR_GLOBAL, env, name, NULL);
        uint32_t effects = lowering->effects;
        lowering->effects = 0;
        IrNode *inherited = inherited_reference(lowering, env, name, is_operator);
        own->global->hidden_effects = lowering->effects;
        lowering->effects = effects;
        return arl_lower_either(own, inherited, is_operator);
    }
    ArlBinding *binding = arl_env_find_own(env, name);
    if (!is_operator && binding && binding->env == env) {
        // An import has bound it to a module, unless the first pass has yet to meet its define.
        if (lowering->pass == 0) {
            lowering->has_learned = true;
            return arl_ir_constant(ARL_NIL);
        }
        lowering->effects |= ARL_LOOKS_UP;
        return look_up(lowering, env, name, false);
    }
    return inherited_reference(lowering, env, name, is_operator);
}

static ArlValue expected_in(const Lowering *lowering, ArlEnv *env, ArlValue name) {
    ArlBinding *binding = arl_lower_is_own(lowering, env, name) ? NULL : arl_env_find(env, name);
    if (binding && binding->value && !arl_is_function(binding->value) && binding->env == env) {
        binding = arl_env_find(arl_env_parent(env), name);
    }
    // A call that was left unexpanded stands before the import of the library's macro of that name.
    if (binding && binding->value && arl_is_macro(binding->value) &&
        arl_is_library_module(binding->env)) {
        binding = arl_env_find(arl_env_parent(env), name);
    }
    bool is_fixed =
        binding && has_c_name(binding->value) &&
        (lowering->unit->kind == IR_UNIT_FORM || !is_of_program(lowering, binding->env));
    return is_fixed ? binding->value : ARL_UNBOUND;
}

IrNode *arl_lower_global_reference(Lowering *lowering, ArlValue symbol, bool is_operator) {
    ArlEnv *env = arl_lower_home(lowering, symbol);
    ArlValue name = arl_symbol(symbol)->name;
    if (arl_lower_is_sealed_in(lowering, env)) {
        ArlBinding *binding = arl_env_find(env, name);
        if (is_operator && binding && binding->value && !arl_is_function(binding->value)) {
            binding = arl_env_find(arl_env_parent(env), name);
        }
        return fixed_value(lowering, env, name, binding, is_operator);
    }
    if (!lowering->unit->is_open) {
        return closed_reference(lowering, env, name, is_operator);
    }
    ArlValue expected = expected_in(lowering, env, name);
    if (expected != ARL_UNBOUND) {
        arl_lower_note_effects(lowering, expected);
    }
    return look_up(lowering, env, name, is_operator);
}

ArlValue arl_lower_expected(Lowering *lowering, ArlValue symbol) {
    if (arl_lower_may_be_local(lowering, symbol)) {
        return ARL_UNBOUND;
    }
    return expected_in(lowering, arl_lower_home(lowering, symbol), arl_symbol(symbol)->name);
}

// The binding of m/name, or of a/b/name, if no code can make it mean anything else.
static ArlBinding *member_binding(Lowering *lowering, ArlValue form) {
    if (arl_is_symbol(form)) {
        ArlEnv *env = arl_lower_home(lowering, form);
        bool is_variable = arl_lower_may_be_local(lowering, form) ||
                           arl_lower_is_own(lowering, env, arl_symbol(form)->name);
        return is_variable ? NULL : arl_env_find(env, arl_symbol(form)->name);
    }
    if (!arl_is_form(form, "module-ref") || arl_length(form) != 3) {
        return NULL;
    }
    ArlBinding *owner = member_binding(lowering, arl_second(form));
    ArlValue name = arl_car(arl_after_second(form));
    if (!owner || !owner->value || !arl_is_symbol(name) ||
        !(arl_is_module(owner->value) || arl_is_namespace(owner->value))) {
        return NULL;
    }
    return arl_module_member(owner->value, arl_symbol(name)->name);
}

IrNode *arl_lower_member(Lowering *lowering, ArlValue form) {
    ArlBinding *binding = member_binding(lowering, form);
    if (!binding) {
        return NULL;
    }
    bool is_fixed = !is_of_program(lowering, binding->env) && has_c_name(binding->value);
    if (lowering->unit->is_open && !lowering->is_sealed) {
        if (is_fixed) {
            arl_lower_note_effects(lowering, binding->value);
        }
        return NULL;
    }
    if (is_of_program(lowering, binding->env) &&
        arl_lower_is_own(lowering, binding->env, binding->name)) {
        return closed_reference(lowering, binding->env, binding->name, false);
    }
    bool is_of_library = lowering->is_sealed && binding->value && !arl_is_env(binding->value);
    return is_fixed || is_of_library
               ? fixed_value(lowering, binding->env, binding->name, binding, false)
               : NULL;
}

// set! of an imported name defines it in the current scope, unless the top level has its own by
// then.
static IrNode *import_assignment(Lowering *lowering, ArlValue symbol, IrNode *value,
                                 bool may_be_own) {
    ArlEnv *env = arl_lower_home(lowering, symbol);
    ArlValue name = arl_symbol(symbol)->name;
    IrNodes statements = {0};
    IrVariable *held = arl_ir_hold(&statements, value);
    // The definition is not sure to happen, since a variable nearer by may take the value.
    int trail_length = lowering->defined_trail.count;
    IrNode *assignment = arl_lower_definition(lowering, symbol, arl_ir_read(held));
    arl_lower_forget_since(lowering, trail_length);
    if (may_be_own && lowering->at.scope) {
        IrNode *own = lowering->unit->is_open
                          ? IR_PRIMITIVE_NODE("#own", IR_NOWHERE, arl_ir_constant((ArlValue)env),
                                              arl_ir_constant(name))
                          : arl_lower_global_node(lowering, IR_GLOBAL, env, name, NULL);
        own->is_raw = true;
        assignment =
            arl_ir_if(IR_PRIMITIVE_NODE("#bound", IR_NOWHERE, own),
                      arl_lower_global_node(lowering, IR_SET_GLOBAL, env, name, arl_ir_read(held)),
                      assignment);
    }
    return arl_ir_after(&statements, assignment);
}

IrNode *arl_lower_global_assignment(Lowering *lowering, ArlValue symbol, IrNode *value) {
    ArlEnv *env = arl_lower_home(lowering, symbol);
    ArlValue name = arl_symbol(symbol)->name;
    bool is_imported = false;
    ArlBinding *own = arl_env_find_own(env, name);
    bool is_here = arl_lower_is_own(lowering, env, name) || (own && own->env == env);
    ArlBinding *inherited = arl_env_find_inherited(env, name, &is_imported);
    if (is_imported && lowering->pass > 0) {
        return import_assignment(lowering, symbol, value, is_here);
    }
    lowering->has_learned |= is_imported;
    if (!lowering->unit->is_open && !arl_lower_is_own(lowering, env, name)) {
        if (!is_here && (!inherited || inherited->env == arl_base_env())) {
            IrNode *error = IR_PRIMITIVE_NODE("#missing-variable", arl_lower_position(lowering),
                                              arl_ir_constant(name));
            return IR_NODE(IR_SEQUENCE, IR_NOWHERE, value, error);
        }
        lowering->effects |= ARL_EXPOSES;
    }
    return arl_lower_global_node(lowering, IR_SET_GLOBAL, env, name, value);
}
