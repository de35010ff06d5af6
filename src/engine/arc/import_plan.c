// Plans the Arc that an Arl program imports. Its files are planned as one Arc program, in the order
// of their imports, and each is then compiled to a unit that keeps its names in the namespace.
//
//   (import "fib.arc")  =>  (%run-import 0L) (define fib (%file-export "fib"))

#include "arc/boundary/boundary.h"
#include "arc/reader.h"
#include "engine/arc/import.h"
#include "engine/arc/planner.h"
#include "engine/planner.h"
#include "ir/arc/lower.h"
#include "opt/passes.h"

typedef struct {
    const char *name;
    ArlEnv *module;
    int first_step;
    int step_count;
} File;

// A function of the module `arc` that planning must beware of.
typedef struct {
    const ArlName *name;
    uint32_t effects;
} Hazard;

typedef struct ArcImports {
    ArcPlan *plan;
    ArcSuspended outside;
    ARL_ARRAY(File) files;
    ARL_ARRAY(Hazard) hazards;
    bool host_compiles;
    bool evaluates; // Arc's own eval may run
} ArcImports;

static ArcImports *imports_in_force(void) {
    ArlPlan *plan = arl_planner->plan;
    if (!plan->imports) {
        plan->imports = ARL_NEW(ArcImports);
        plan->imports->plan = arl_arc_start_planning("", true, &plan->imports->outside);
    }
    return plan->imports;
}

// Tells Arc's planner what the Arl code that may have run so far can have done.
static void catch_up(ArcImports *imports) {
    IR_EACH(hazard, imports->hazards) {
        arl_arc_reach_effects(hazard->name->reached_at ? hazard->effects : 0);
    }
    imports->evaluates |= arl_arc_is_opaque() && !imports->host_compiles;
}

static ArlArcExports plan_library(ArcImports *imports, ArlEnv *module) {
    ArcEntry entry;
    for (size_t i = 0; (entry = arl_arc_entry_at(i)).function; i++) {
        uint32_t effects = entry.function->procedure->flags & (ARC_ANY_EFFECT | ARL_MUTATES);
        if (effects) {
            Hazard hazard = {arl_plan_name(module, arl_string(entry.name)), effects};
            ARL_PUSH(imports->hazards, hazard);
        }
    }
    return arl_arc_library_exports();
}

// Files

// All that shows of a deferred form is the name that it starts by defining.
static void count_deferred_definition(const ArcStep *step) {
    ArcReader reader = arl_arc_text_reader(step->text, step->text_length, step->text_position);
    ArlValue form = arl_arc_read(&reader);
    bool defines =
        arl_arc_is_form(form, ARL_SYMBOL("def")) || arl_arc_is_form(form, ARL_SYMBOL("defmemo")) ||
        arl_arc_is_form(form, ARL_SYMBOL("assign")) || arl_arc_is_form(form, ARL_SYMBOL("="));
    ArlValue name = defines && arl_arc_is_cons(arl_arc_cdr(form)) ? arl_arc_second(form) : ARC_NIL;
    if (arl_is_symbol(name) && !arl_arc_is_special_syntax(name)) {
        arl_arc_count_assignment(arl_arc_name(name));
    }
}

static File plan_file(ArcPlan *plan, ArlEnv *module, ArlValue path) {
    ArcSource source = arl_arc_imported_source(path);
    File file = {source.name, module, plan->steps.count, 0};
    int known_deferrals = plan->deferrals.count;
    arl_arc_plan_source(&source);
    file.step_count = plan->steps.count - file.first_step;
    for (int i = file.first_step; i < plan->steps.count; i++) {
        if (plan->steps.items[i]->is_deferred) {
            count_deferred_definition(plan->steps.items[i]);
        }
    }
    for (int i = known_deferrals; i < plan->deferrals.count; i++) {
        ARL_PUSH(arl_planner->plan->deferrals, plan->deferrals.items[i]);
    }
    return file;
}

// Arc's planner knows only the latest value of a name. An earlier export has another, and the
// values that Arl has computed so far may rest on that.
static void note_redefinition(const ArcImports *imports, const ArcName *name) {
    arl_planner->opened_at = arl_planner->time;
    IR_EACH(file, imports->files) {
        ArlName *export = arl_plan_name(file->module, arl_symbol(name->symbol)->name);
        if (export->latest && !export->changed_at) {
            export->changed_at = arl_planner->time;
        }
    }
}

// Arl may call any of them from now on. `before` has the names as they were before the file.
static ArlValue take_exports(const ArcImports *imports, const ArcName *before, int count_before) {
    ArlListBuilder names = {0};
    ArcSummary *uses = ARL_NEW(ArcSummary);
    for (int i = 0; i < arl_arc_planner->names.count; i++) {
        ArcName *name = arl_arc_planner->names.items[i];
        if (name->assignments == (i < count_before ? before[i].assignments : 0)) {
            continue;
        }
        if (i < count_before && before[i].is_reached) {
            note_redefinition(imports, name);
        }
        if (!name->latest || name->latest->kind != ARC_DEFINES_MACRO) {
            arl_list_add(&names, arl_symbol(name->symbol)->name);
            ARL_PUSH(uses->tested, name);
        }
    }
    arl_arc_reach(uses);
    return arl_arc_sorted_names(arl_list_finish(&names));
}

ArlArcExports arl_arc_plan_import(ArlEnv *module, ArlValue path) {
    ArcImports *imports = imports_in_force();
    if (path == ARL_UNBOUND) {
        return plan_library(imports, module);
    }
    catch_up(imports);
    if (arl_planner->hazard_at[ARL_MAY_COMPILE]) {
        imports->host_compiles = true;
        arl_arc_reach_effects(ARL_COMPILES);
    }
    ARL_ARRAY(ArcName) before = {0};
    IR_EACH(name, arl_arc_planner->names) {
        ARL_PUSH(before, **name);
    }
    File file = plan_file(imports->plan, module, path);
    ArlValue start = ARL_LIST((ArlValue)&arl_arc_run_import, arl_integer(imports->files.count));
    ARL_PUSH(imports->files, file);
    return (ArlArcExports){take_exports(imports, before.items, before.count),
                           (ArlValue)&arl_arc_file_export, arl_as_call(start)};
}

// Arl's macros, which may call Arc

void arl_arc_before_arl_macros(void) {
    catch_up(arl_planner->plan->imports);
    arl_arc_planner->forcing = NULL;
    arl_arc_planner->lent.count = 0;
    arl_arc_planner->step = ARL_NEW(ArcStep);
    arl_arc_planner->step->operators = arl_arc_planner->step->reads = ARC_NIL;
}

void arl_arc_after_arl_macros(void) {
    ArlValue reads = arl_arc_planner->step->reads;
    if (arl_planner->plan->imports->evaluates && reads != ARC_NIL) {
        arl_trip_guard("it reads %s, which Arc's eval may change",
                       arl_arc_describe(arl_arc_car(reads)));
    }
    arl_arc_take_back_values();
}

void arl_arc_stop_planning_imports(void) {
    ArcImports *imports = arl_planner->plan->imports;
    catch_up(imports);
    imports->plan->last_unique = arl_arc_last_unique;
    if (!arl_arc_is_opaque() && !arl_planner->hazard_at[ARL_MAY_COMPILE]) {
        imports->plan->warnings = arl_arc_warnings();
    }
    arl_arc_stop_planning(&imports->outside);
}

ArlWarnings arl_arc_import_warnings(const ArlPlan *plan) {
    return plan->imports ? plan->imports->plan->warnings : (ArlWarnings){0};
}

// Compiling

// A function that is the only value of its name is bound early in its own file.
static void bind_own_functions(const ArcPlan *plan, IrUnit *unit) {
    arl_take_census(unit);
    IR_EACH(global, unit->globals) {
        const ArcName *name = arl_map_get(&plan->names, arl_intern_string((*global)->name));
        if (name && (*global)->writes == 1 && name->assignments == 1 && !name->entry.function &&
            name->latest && name->latest->kind == ARC_DEFINES_FUNCTION) {
            (*global)->is_late = false;
        }
    }
}

static IrUnit *compile_file(const ArcImports *imports, const File *file, uint32_t effects,
                            bool keeps_calls) {
    ArcPlan part = *imports->plan;
    part.name = file->name;
    part.steps.items = file->step_count > 0 ? part.steps.items + file->first_step : NULL;
    part.steps.count = file->step_count;
    // The symbols that planning made are skipped once, before any file runs.
    part.last_unique = file == imports->files.items ? part.last_unique : 0;
    IrUnit *unit = arl_arc_lower_plan(&part, effects);
    unit->is_imported = true;
    unit->keeps_calls = keeps_calls;
    if (!unit->is_open) {
        bind_own_functions(&part, unit);
    }
    arl_find_early_reads(unit);
    arl_optimise(unit);
    return unit;
}

// Gives the effects that the files turn out to have.
static uint32_t compile_files(const ArcImports *imports, IrUnit *host, uint32_t assumed) {
    uint32_t found = 0;
    host->imports.count = 0;
    IR_EACH(file, imports->files) {
        IrUnit *unit = compile_file(imports, file, assumed, host->keeps_calls);
        found |= arl_arc_find_effects(unit);
        ARL_PUSH(host->imports, unit);
    }
    return found & ARC_ANY_EFFECT;
}

// A method can run though the planner has not reached it.
static bool names_eval(const ArcImports *imports, const IrUnit *host) {
    IR_EACH(hazard, imports->hazards) {
        const ArlName *name = hazard->name;
        const ArlBinding *binding = arl_env_binding(name->env, arl_symbol(name->symbol)->name);
        const IrGlobal *global = arl_map_get(&host->globals_by_binding, (uint64_t)binding);
        bool is_named = host->is_open ? name->mentioned_by != NULL : global && global->reads > 0;
        if (is_named && (hazard->effects & ARL_COMPILES)) {
            return true;
        }
    }
    return false;
}

void arl_arc_compile_imports(const ArlPlan *plan, IrUnit *host) {
    const ArcImports *imports = plan->imports;
    bool compiles = imports->evaluates || imports->plan->compiles || names_eval(imports, host) ||
                    (host->effects & ARL_COMPILES);
    uint32_t assumed = compiles ? ARC_ANY_EFFECT : ARL_LOOKS_UP;
    // Arl may find ccc and new-thread by their names.
    if (imports->hazards.count > 0) {
        assumed |= ARL_CAPTURES | ARL_SPAWNS;
    }
    for (uint32_t found; (found = compile_files(imports, host, assumed)) & ~assumed;) {
        assumed |= found & ARL_COMPILES ? ARC_ANY_EFFECT : found;
    }
    host->imports_arc = true;
    host->evaluates_arc = (assumed & ARL_COMPILES) != 0;
}
