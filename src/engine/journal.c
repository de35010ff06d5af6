// Keeps the journal, and has the builtins by which a planned program consults it and compiles
// forms.

#include "engine/journal.h"
#include "core/builtin.h"
#include "core/map.h"
#include "engine/toplevel.h"

static struct {
    bool is_kept;
    ArlMap operators; // the symbols that may have become, or ceased to be, a macro
    ArlMap written;   // the symbols that may have been defined or assigned
    bool has_rebound; // any name may have been
} journal;

bool arl_binds_macro(const ArlBinding *binding) {
    return binding != NULL && binding->value != ARL_UNBOUND && arl_is_macro(binding->value);
}

uint32_t arl_binding_effects(const ArlBinding *binding) {
    if (binding == NULL || binding->value == ARL_UNBOUND || !arl_is_function(binding->value) ||
        arl_is_macro(binding->value)) {
        return 0;
    }
    return ARL_FUNCTION(arl_undecorated(binding->value))->procedure->flags;
}

static bool is_standard(const ArlBinding *binding) {
    return binding != NULL &&
           (binding->env == arl_prelude_env() || binding->env == arl_builtins_env() ||
            binding->env == arl_base_env() || arl_is_library_module(binding->env));
}

bool arl_same_meaning(const ArlBinding *a, const ArlBinding *b) {
    return a == b || (is_standard(a) && is_standard(b) && a->value == b->value);
}

// Planned forms run in these environments alone, and inherit from no others that can change.
static bool is_seen_by_plan(ArlEnv *env) {
    return env == arl_toplevel() || env == arl_prelude_env() || env == arl_builtins_env() ||
           arl_is_module((ArlValue)env);
}

static void note(ArlValue name, bool concerns_macro) {
    ArlValue symbol = arl_intern_string(name);
    arl_map_put(&journal.written, symbol, &journal);
    if (concerns_macro) {
        arl_map_put(&journal.operators, symbol, &journal);
    }
}

static void hear(__attribute__((unused)) ArlUseListener *self, ArlUse use, ArlEnv *env,
                 ArlValue symbol) {
    ArlValue name = arl_symbol(symbol)->name;
    const ArlBinding *binding = arl_env_find(env, name);
    if (use == ARL_USE_VALUE || use == ARL_USE_OPERATOR) {
        journal.has_rebound |= (arl_binding_effects(binding) & ARL_REBINDS) != 0;
    } else if (use == ARL_USE_SET || is_seen_by_plan(env)) {
        note(name, use == ARL_USE_DEFMACRO || arl_binds_macro(binding));
    }
}

ArlUseListener *arl_journal_listener(void) {
    static ArlUseListener listener = {hear};
    return journal.is_kept ? &listener : NULL;
}

void arl_journal_import(ArlEnv *env, ArlEnv *module, const ArlImport *import) {
    if (!journal.is_kept || !is_seen_by_plan(env)) {
        return;
    }
    ArlImportedNames names = arl_imported_names(module, import);
    for (int i = 0; i < names.count; i++) {
        const ArlImportedName *item = &names.items[i];
        const ArlBinding *before = arl_env_find(env, item->name);
        if (item->kind == ARL_IMPORTS_EXPORT) {
            const ArlBinding *after = arl_module_export(module, item->export_name);
            if (!arl_same_meaning(before, after)) {
                note(item->name, arl_binds_macro(before) || arl_binds_macro(after));
            }
        } else if (before == NULL || before->value != (ArlValue)module) {
            // The m of (m/f ...) counts as an operator, since f may be a macro.
            note(item->name, true);
        }
    }
}

void arl_journal_reload(ArlEnv *module) {
    ARL_EACH_TAIL(rest, journal.is_kept ? arl_module_exports(module) : ARL_EMPTY) {
        note(arl_car(rest), arl_binds_macro(arl_module_export(module, arl_car(rest))));
    }
}

static bool has_any(const ArlMap *map, ArlValue symbols) {
    ARL_EACH_TAIL(rest, map->count > 0 ? symbols : ARL_EMPTY) {
        if (arl_map_get(map, arl_car(rest)) != NULL) {
            return true;
        }
    }
    return false;
}

ARL_BUILTIN(start_journal, "(%start-journal gensym fresh-name)", ARL_PRIVATE,
            "Start the journal, and skip the fresh names that planning used. Gives #t.") {
    journal.is_kept = true;
    arl_advance_counter(&arl_name_counters.gensym, arl_arg_double(call, 0, 0));
    arl_advance_counter(&arl_name_counters.fresh_name, arl_arg_double(call, 1, 0));
    return ARL_TRUE;
}

ARL_BUILTIN(expansion_holds, "(%expansion-holds? operators reads)", ARL_PRIVATE,
            "Whether a form with these operators, whose macros read these names, expands as "
            "planned.") {
    ArlValue reads = call->args[1];
    return arl_bool(!has_any(&journal.operators, call->args[0]) &&
                    !has_any(&journal.written, reads) &&
                    !(journal.has_rebound && !arl_is_null(reads)));
}

ARL_BUILTIN(run_source, "(%run-source forms env)", ARL_PRIVATE | ARL_COMPILES | ARL_EXPOSES,
            "Expand, compile and run the first of forms, as a form of the running file.") {
    ArlWalk walk = {&arl_running_driver, arl_env(call->args[1]), arl_loading, 0};
    return arl_walk_first(&walk, call->args[0]);
}
