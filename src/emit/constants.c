// Constants and globals. Code in memory has their addresses. A program has a static variable for
// each, filled at start-up; the library fills one at its first use, so that it needs no start-up.

#include "arl/arc.h"
#include "core/condition.h"
#include "core/module.h"
#include "emit/emitter.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *arl_emit_address(Emitter *emitter, const void *object) {
    ARL_PUSH(emitter->kept, object);
    return arl_format("0x%" PRIx64 "UL", (uint64_t)object);
}

static const char *double_literal(ArlValue value) {
    double number = arl_double_of(value);
    if (!isfinite(number) || (number == 0 && signbit(number))) {
        return arl_format("ARL_DOUBLE_OF(0x%" PRIX64 "UL)", value);
    }
    const char *text = NULL;
    for (int digits = 15; !text || strtod(text, NULL) != number; digits++) {
        text = arl_format("%.*g", digits, number);
    }
    return arl_format(number < 0 ? "(%s%s)" : "%s%s", text, strpbrk(text, ".e") ? "" : ".0");
}

static const char *immediate_text(ArlValue value) {
    switch (value) {
    case ARL_UNBOUND:
        return "ARL_UNBOUND";
    case ARL_NIL:
        return "ARL_NIL";
    case ARL_EMPTY:
        return "ARL_EMPTY";
    case ARL_TRUE:
        return "ARL_TRUE";
    case ARL_FALSE:
        return "ARL_FALSE";
    case ARL_NA:
        return "ARL_NA";
    case ARL_NA_INTEGER:
        return "ARL_NA_INTEGER";
    default:
        break;
    }
    return arl_is_integer(value)  ? arl_format("ARL_INTEGER(%d)", arl_integer_of(value))
           : ARC_IS_FIXNUM(value) ? arl_format("ARC_FIXNUM(%" PRId64 ")", ARC_FIXNUM_OF(value))
           : ARC_IS_CHAR(value)   ? arl_format("ARC_CHAR(%u)", ARC_CHAR_OF(value))
                                  : NULL;
}

static bool is_of_plan(const Emitter *emitter, ArlEnv *env) {
    return emitter->unit->kind == IR_UNIT_PROGRAM && !emitter->unit->arc &&
           (env == emitter->unit->toplevel ||
            (arl_is_module((ArlValue)env) && !arl_is_library_module(env)));
}

// The environment that takes the place of the plan's when code runs in this process.
static ArlEnv *running_env(Emitter *emitter, ArlEnv *env) {
    if (!is_of_plan(emitter, env)) {
        return env;
    }
    ArlEnv *running = arl_map_get(&emitter->running_envs, (uint64_t)env);
    if (!running) {
        running = env == emitter->unit->toplevel ? arl_toplevel() : arl_new_module();
        arl_map_put(&emitter->running_envs, (uint64_t)env, running);
    }
    return running;
}

static const char *env_variable(Emitter *emitter, ArlEnv *env) {
    if (arl_is_library_module(env)) {
        return arl_format("(ArlValue)arl_library_module(%s)",
                          arl_c_string(arl_text(arl_module_name(env))));
    }
    if (!is_of_plan(emitter, env) && !emitter->unit->arc) {
        arl_error_at(arl_source_position(emitter->position),
                     "an environment cannot be a constant of a compiled program");
    }
    bool is_toplevel = env == emitter->unit->toplevel;
    const char *source = emitter->unit->arc ? "arl_arc_globals"
                         : is_toplevel      ? "arl_toplevel"
                                            : "arl_new_module";
    const char *name = arl_emit_global_name(
        emitter, "module", is_toplevel ? "top level" : arl_text(arl_module_name(env)));
    arl_buffer_printf(&emitter->data, "static ArlValue %s;\n", name);
    arl_buffer_printf(&emitter->set_up, "    %s = (ArlValue)%s();\n", name, source);
    return name;
}

static const char *external_function(Emitter *emitter, ArlValue function) {
    const char *name = arl_is_macro(function) ? NULL : ARL_FUNCTION(function)->procedure->c_name;
    if (!name) {
        arl_error_at(arl_source_position(emitter->position),
                     "a closure cannot be a constant of a compiled program");
    }
    arl_buffer_printf(&emitter->declarations, "extern ArlFunction %s;\n", name);
    return arl_format("(ArlValue)&%s", name);
}

static const char *data_variable(Emitter *emitter, ArlValue value, const char *encoded) {
    const char *hint = arl_is_symbol(value)   ? arl_symbol_text(value)
                       : arl_is_string(value) ? arl_text(value)
                                              : "data";
    const char *name = arl_emit_global_name(emitter, "constant", arl_format("%.20s", hint));
    arl_buffer_printf(&emitter->data, "static ArlValue %s; // %s\n", name,
                      arl_c_comment(emitter->unit->arc ? encoded : arl_form_text(value)));
    if (emitter->unit->kind == IR_UNIT_LIBRARY) {
        return arl_format("%s_CONSTANT(%s, %s)", emitter->unit->arc ? "ARC" : "ARL", name,
                          arl_c_string(encoded));
    }
    arl_buffer_printf(&emitter->constant_table, "    {&%s, %s},\n", name, arl_c_string(encoded));
    return name;
}

static const char *object_text(Emitter *emitter, ArlValue value) {
    uint64_t key = value;
    const char *encoded = NULL;
    bool is_data = !arl_is_env(value) && !arl_is_function(value);
    if (is_data && emitter->unit->arc) {
        // Arc's data can be changed, so two that look alike stay two.
        encoded = emitter->unit->arc->written(value);
    } else if (is_data) {
        // Positions matter only in what may be compiled at run time, or is the form of an import.
        encoded = arl_encode(value, arl_ir_keeps_names(emitter->unit) && arl_is_list(value));
        if (!encoded) {
            arl_error_at(arl_source_position(emitter->position),
                         "%s cannot be a constant of a compiled program", arl_describe(value));
        }
        key = arl_intern(encoded);
    }
    const char *text = arl_map_get(&emitter->constants, key);
    if (!text) {
        text = encoded             ? data_variable(emitter, value, encoded)
               : arl_is_env(value) ? env_variable(emitter, arl_env(value))
                                   : external_function(emitter, value);
        arl_map_put(&emitter->constants, key, (void *)text);
    }
    return text;
}

Operand arl_emit_constant(Emitter *emitter, ArlValue value) {
    Operand operand = {.type = arl_ir_type_of(value),
                       .is_double = arl_is_double(value),
                       .is_atom = true,
                       .is_constant = true,
                       .constant = value};
    operand.text = operand.is_double ? double_literal(value) : immediate_text(value);
    if (operand.text) {
        return operand;
    }
    if (emitter->is_in_memory) {
        operand.text = arl_emit_address(emitter, arl_is_env(value)
                                                     ? (void *)running_env(emitter, arl_env(value))
                                                     : (void *)value);
    } else {
        operand.text = object_text(emitter, value);
        operand.is_atom = emitter->unit->kind != IR_UNIT_LIBRARY || arl_is_function(value);
    }
    return operand;
}

const char *arl_emit_names(Emitter *emitter, const ArlValue *names, int count) {
    if (!names) {
        return "ARL_NIL";
    }
    ArlVector *vector = arl_new_vector(ARL_TYPE_CHARACTER, (size_t)count);
    for (int i = 0; i < count; i++) {
        if (names[i]) {
            vector->values[i] = names[i];
        }
    }
    return arl_emit_constant(emitter, arl_finish(vector)).text;
}

const char *arl_emit_binding(Emitter *emitter, IrGlobal *global) {
    if (global->c_name) {
        return global->c_name;
    }
    if (emitter->is_in_memory) {
        ArlBinding *binding = arl_env_binding(running_env(emitter, global->env), global->name);
        global->c_name = arl_format("global_%d", emitter->externals->count);
        ARL_PUSH(emitter->kept, binding);
        ARL_PUSH(*emitter->externals, ((ArlJitSymbol){global->c_name, binding}));
        arl_buffer_printf(&emitter->declarations, "extern ArlBinding %s;\n", global->c_name);
        return global->c_name;
    }
    const char *env = arl_emit_constant(emitter, (ArlValue)global->env).text;
    const char *name = arl_emit_global_name(emitter, "global", arl_text(global->name));
    const char *text = arl_c_string(arl_text(global->name));
    if (arl_is_library_module(global->env) || emitter->unit->is_imported) {
        // The module has made its own bindings, or other units have the same ones.
        arl_buffer_printf(&emitter->data, "static ArlBinding *%s;\n", name);
        arl_buffer_printf(&emitter->set_up, "    %s = arl_binding_named((ArlEnv *)%s, %s);\n", name,
                          env, text);
        global->c_name = arl_format("(*%s)", name);
        return global->c_name;
    }
    arl_buffer_printf(&emitter->data, "static ArlBinding %s;\n", name);
    if (arl_is_seen_by_name(emitter->unit, global) || global->is_read_early) {
        arl_buffer_printf(&emitter->binding_table, "    {&%s, &%s, %s},\n", name, env, text);
    }
    global->c_name = name;
    return name;
}
