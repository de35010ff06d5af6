// Follows a program without running it. A form that only defines a lambda or a macro runs nothing.
// Any other is reached, and so is the definition of each name that reached code mentions. Whatever
// reached code may assign has changed from then on, since a closure may assign it again at any
// time.
//
//   (define n 0) (define bump (lambda () (set! n 1)))   n is still 0
//   (map bump xs)                                       bump is reached, and n has changed
//
// Each name and each form is reached once, so the work is linear.

#include "core/function.h"
#include "engine/compile.h"
#include "engine/journal.h"
#include "engine/planner.h"

static void happen(int *event) {
    if (*event == 0) {
        *event = arl_planner->time;
    }
}

void arl_reach_hazard(ArlHazard hazard) {
    happen(&arl_planner->hazard_at[hazard]);
}

static bool has_hazard(ArlHazard hazard, int time) {
    return arl_is_before(arl_planner->hazard_at[hazard], time);
}

bool arl_is_opaque(int time) {
    return has_hazard(ARL_MAY_COMPILE, time) || has_hazard(ARL_MAY_EXPOSE, time);
}

bool arl_has_changed(const ArlName *name, int time) {
    if (arl_is_before(name->changed_at, time)) {
        return true;
    }
    bool is_own = name->latest != NULL && name->latest->kind != ARL_DEFINES_KNOWN;
    if (is_own && has_hazard(ARL_MAY_REBIND_TOP, time)) {
        return true;
    }
    return arl_is_opaque(time) && (name->is_assigned || arl_is_before(name->rebound_at, time) ||
                                   (is_own && has_hazard(ARL_MAY_REBIND, time)));
}

static ArlValue text_of(const ArlName *name) {
    return arl_symbol(name->symbol)->name;
}

static bool is_planned(const ArlEnv *env) {
    return env == arl_planner->plan->toplevel ||
           (arl_is_module((ArlValue)env) && !arl_is_library_module(env));
}

// Reaching. The names in `pending` are marked already, and still have to be followed.

static void add_name(ArlNames *pending, ArlName *name) {
    if (name->reached_at == 0) {
        name->reached_at = arl_planner->time;
        ARL_PUSH(*pending, name);
    }
}

static void change(ArlName *name) {
    happen(&name->changed_at);
    bool is_imported = false;
    const ArlBinding *outer =
        name->defined_at ? NULL : arl_env_find_inherited(name->env, text_of(name), &is_imported);
    if (outer != NULL && !is_imported) {
        happen(&arl_plan_name(outer->env, outer->name)->changed_at);
    }
}

static void add_summary(ArlNames *pending, ArlSummary *summary) {
    if (summary->is_reached) {
        return;
    }
    summary->is_reached = true;
    for (int i = 0; i < summary->mentions.count; i++) {
        add_name(pending, summary->mentions.items[i]);
    }
    for (int i = 0; i < summary->sets.count; i++) {
        change(summary->sets.items[i]);
    }
    for (int i = 0; i < summary->rebinds.count; i++) {
        happen(&summary->rebinds.items[i]->rebound_at);
    }
    for (int hazard = 0; hazard < ARL_HAZARD_COUNT; hazard++) {
        if (summary->hazards & (1U << hazard)) {
            arl_reach_hazard((ArlHazard)hazard);
        }
    }
}

static void add_members(ArlNames *pending, ArlValue owner);

static void add_binding(ArlNames *pending, const ArlBinding *binding) {
    if (binding != NULL && is_planned(binding->env)) {
        add_name(pending, arl_plan_name(binding->env, binding->name));
        return;
    }
    if (binding != NULL && binding->value != ARL_UNBOUND) {
        add_members(pending, binding->value);
    }
    if (arl_binding_effects(binding) & ARL_COMPILES) {
        arl_reach_hazard(ARL_MAY_COMPILE);
    }
    if (arl_binding_effects(binding) & (ARL_EXPOSES | ARL_DEFINES_METHODS)) {
        arl_reach_hazard(ARL_MAY_EXPOSE);
    }
}

// Whoever holds a module reaches all its exports, and a namespace node leads to any module.
static void add_members(ArlNames *pending, ArlValue owner) {
    if (arl_is_namespace(owner)) {
        for (int i = 0; i < arl_planner->modules.count; i++) {
            add_members(pending, (ArlValue)arl_planner->modules.items[i]);
        }
    } else if (arl_is_module(owner) && is_planned(arl_env(owner))) {
        ARL_EACH_TAIL(rest, arl_module_exports(arl_env(owner))) {
            add_binding(pending, arl_module_export(arl_env(owner), arl_car(rest)));
        }
    }
}

static void add_definition(ArlNames *pending, const ArlDefinition *definition) {
    if (definition->kind == ARL_DEFINES_FUNCTION) {
        add_summary(pending, definition->summary);
    } else if (definition->kind == ARL_DEFINES_KNOWN) {
        add_members(pending, definition->value);
    }
}

static void follow(ArlNames *pending) {
    while (pending->count > 0) {
        const ArlName *name = pending->items[--pending->count];
        const ArlDefinition *definition = name->latest;
        while (definition != NULL && definition->kind == ARL_DEFINES_UNKNOWN) {
            definition = definition->earlier;
        }
        if (definition != NULL) {
            add_definition(pending, definition);
        }
        if (!is_planned(name->env)) {
            add_binding(pending, arl_env_find(name->env, text_of(name)));
        } else if (definition == NULL || definition->kind != ARL_DEFINES_FUNCTION) {
            // A call skips a value that is no function.
            add_binding(pending, arl_env_find_inherited(name->env, text_of(name), NULL));
        }
    }
}

// Defining

static void open_plan(void) {
    arl_planner->plan->is_open = true;
    arl_planner->opened_at = arl_planner->time;
}

static bool is_alias(const ArlDefinition *definition) {
    return definition != NULL && definition->kind == ARL_DEFINES_KNOWN &&
           arl_is_env(definition->value);
}

static void define(ArlName *name, ArlDefinitionKind kind, ArlSummary *summary, ArlValue value) {
    ArlDefinition *definition = ARL_NEW(ArlDefinition);
    *definition = (ArlDefinition){kind, name, summary, value, .earlier = name->latest};
    if (name->latest != NULL && (is_alias(definition) || is_alias(name->latest))) {
        // Earlier code with this name as a qualifier may now reach anything in its value.
        happen(&name->reached_at);
        open_plan();
    }
    name->latest = definition;
    ARL_PUSH(summary->definitions, definition);
    if (kind == ARL_DEFINES_UNKNOWN) {
        name->is_doubtful |= arl_binds_macro(arl_env_find(name->env, text_of(name)));
    } else {
        name->is_doubtful = false;
        happen(&name->defined_at);
    }
    if (kind != ARL_DEFINES_KNOWN) {
        arl_postpone(name);
    }
    if (name->reached_at != 0) {
        ArlNames pending = {0};
        add_definition(&pending, definition);
        follow(&pending);
    }
}

void arl_assume_defined(ArlName *name) {
    define(name, ARL_DEFINES_UNKNOWN, arl_planner->summary, ARL_UNBOUND);
}

static void define_target(ArlSummary *summary, ArlValue target, ArlDefinitionKind kind) {
    if (arl_is_symbol(target) || arl_is_string(target)) {
        ArlValue text = arl_is_symbol(target) ? arl_symbol(target)->name : target;
        define(arl_plan_name(summary->env, text), kind, summary, ARL_UNBOUND);
        return;
    }
    ArlPattern pattern = arl_parse_pattern(target, arl_form_position(summary->form));
    for (int i = 0; i < pattern.count; i++) {
        define_target(summary, pattern.parts[i], kind);
    }
    if (pattern.rest != ARL_UNBOUND) {
        define_target(summary, pattern.rest, kind);
    }
}

static bool names_macro(const ArlSummary *summary, ArlValue form) {
    return arl_is_symbol(form) &&
           arl_binds_macro(arl_env_find(summary->env, arl_symbol(form)->name));
}

static void take_define(ArlSummary *summary, ArlDefinitionKind kind) {
    bool copies_macro = names_macro(summary, arl_list_ref(summary->form, 2));
    define_target(summary, arl_list_ref(summary->form, 1), kind);
    for (int i = 0; i < summary->definitions.count; i++) {
        summary->definitions.items[i]->name->is_doubtful = copies_macro;
    }
}

static void take_defmacro(ArlSummary *summary) {
    ArlValue text = arl_symbol(arl_list_ref(summary->form, 1))->name;
    arl_settle(arl_run_core_form(summary->form, summary->env));
    define(arl_plan_name(summary->env, text), ARL_DEFINES_KNOWN, summary,
           arl_env_get_own(summary->env, text));
}

static void take_possible_definitions(ArlSummary *summary, const ArlNames *names, bool are_macros) {
    for (int i = 0; i < names->count; i++) {
        ArlName *name = names->items[i];
        if (name->latest == NULL || name->latest->summary != summary) {
            define(name, ARL_DEFINES_UNKNOWN, summary, ARL_UNBOUND);
        }
        name->is_doubtful |= are_macros && name->latest->kind != ARL_DEFINES_KNOWN;
    }
}

static bool defines_function(ArlValue form) {
    if (!arl_is_form(form, "define")) {
        return false;
    }
    ArlValue target = arl_list_ref(form, 1);
    return (arl_is_symbol(target) || arl_is_string(target)) &&
           arl_is_form(arl_list_ref(form, 2), "lambda");
}

void arl_take_effect(ArlSummary *summary) {
    for (int i = 0; i < summary->sets.count; i++) {
        summary->sets.items[i]->is_assigned = true;
    }
    if (arl_is_form(summary->form, "defmacro")) {
        take_defmacro(summary);
        return;
    }
    if (defines_function(summary->form)) {
        take_define(summary, ARL_DEFINES_FUNCTION);
        return;
    }
    ArlNames pending = {0};
    add_summary(&pending, summary);
    follow(&pending);
    if (arl_is_form(summary->form, "define")) {
        take_define(summary, ARL_DEFINES_VALUE);
    }
    take_possible_definitions(summary, &summary->may_define, false);
    take_possible_definitions(summary, &summary->may_define_macros, true);
}

// Importing

// Whether reached code may have looked past the name's own definitions.
static bool was_inherited(const ArlName *name) {
    return name->reached_at != 0 && !arl_is_before(name->defined_at, name->reached_at);
}

static void take_referral(ArlName *name, const ArlBinding *export) {
    const ArlBinding *before = arl_env_find_inherited(name->env, text_of(name), NULL);
    bool is_same = before == export || (arl_same_meaning(before, export) &&
                                        !arl_plan_name(before->env, before->name)->changed_at);
    if (was_inherited(name) && !is_same) {
        open_plan();
        ArlNames pending = {0};
        add_binding(&pending, export);
        follow(&pending);
    }
}

static void take_alias(ArlName *name) {
    ArlValue value = arl_env_get_own(name->env, text_of(name));
    if (is_alias(name->latest) && name->latest->value == value) {
        return;
    }
    if (name->reached_at != 0) {
        open_plan();
    }
    define(name, ARL_DEFINES_KNOWN, arl_planner->summary, value);
}

void arl_take_import(ArlEnv *env, ArlEnv *module, const ArlImport *import) {
    ArlImportedNames names = arl_imported_names(module, import);
    for (int i = 0; i < names.count; i++) {
        if (names.items[i].kind == ARL_IMPORTS_EXPORT) {
            take_referral(arl_plan_name(env, names.items[i].name),
                          arl_module_export(module, names.items[i].export_name));
        }
    }
    arl_link_import(env, module, import);
    for (int i = 0; i < names.count; i++) {
        if (names.items[i].kind != ARL_IMPORTS_EXPORT) {
            take_alias(arl_plan_name(env, names.items[i].name));
        }
    }
}
