// Runs the back half of the compiler: lowering, the passes, and the emitter.

#include "engine/compile.h"
#include "core/env_table.h"
#include "core/unwind.h"
#include "emit/emit.h"
#include "engine/importer.h"
#include "engine/jit.h"
#include "ffi/ffi.h"
#include "ir/lower.h"
#include "opt/passes.h"
#include <stdlib.h>
#include <string.h>

typedef ArlValue (*UnitCode)(void);

bool arl_is_unoptimised(void) {
    const char *setting = getenv("ARL_OPTIMISE");
    return setting && strcmp(setting, "0") == 0;
}

static void optimise(IrUnit *unit) {
    unit->is_unoptimised = arl_is_unoptimised();
    arl_optimise(unit);
}

ArlMemoryCode arl_unit_to_memory_code(IrUnit *unit) {
    ArlMemoryCode code = {.header = unit->arc ? unit->arc->jit_header : NULL,
                          .c_code = unit->c_code};
    code.source = arl_emit_in_memory(unit, &code.externals, &code.roots);
    IR_EACH(import, unit->imports) {
        ArlMemoryCode imported = arl_unit_to_memory_code(*import);
        ARL_PUSH(code.imports, imported);
    }
    return code;
}

ArlCode arl_load_memory_code(const ArlMemoryCode *code) {
    IR_EACH(import, code->imports) {
        arl_importer->add_import(arl_load_memory_code(import));
    }
    ArlJitSymbols externals = code->externals;
    if (code->c_code) {
        arl_ffi_load(code->c_code, &externals);
    }
    return arl_jit_compile(code->source, "arl_unit", &externals, code->header);
}

// A filled view keeps its environment alive, and with it the data of a frame that has called eval.
static void release_earlier_frames(void) {
    enum { INTERVAL = 4 << 20 };
    static size_t last_release;
    if (arl_allocated_bytes() - last_release > INTERVAL) {
        last_release = arl_allocated_bytes();
        arl_empty_all_views();
    }
}

ArlValue arl_run_unit(IrUnit *unit) {
    // Each level is compiled, so the stack alone would take minutes to stop an endless recursion.
    enum { MOST_RUNNING_UNITS = 10000 };
    if (arl_dynamic.running_units >= MOST_RUNNING_UNITS) {
        arl_error("the recursion is too deep: eval and load are nested %d deep",
                  MOST_RUNNING_UNITS);
    }
    arl_find_early_reads(unit);
    optimise(unit);
    ArlMemoryCode code = arl_unit_to_memory_code(unit);
    UnitCode run = (UnitCode)arl_load_memory_code(&code);
    arl_dynamic.running_units++;
    ArlValue result = run();
    arl_dynamic.running_units--;
    __asm__ volatile("" : : "m"(code.roots)); // holds them until here
    return arl_continue_unit(result);
}

ArlValue arl_run_core_form(ArlValue form, ArlEnv *env) {
    release_earlier_frames();
    return arl_run_unit(arl_lower_form(form, env));
}

// What a program can do shows only in compiling it, and decides how it must be lowered.
static IrUnit *lower_with_effects(const ArlPlan *plan, bool may_open, bool keeps_calls) {
    for (uint32_t assumed = arl_is_unoptimised() ? ARL_EXPOSES : 0;;) {
        IrUnit *unit = arl_lower_plan(plan, assumed);
        arl_find_early_reads(unit);
        if (arl_ir_should_open(unit) && !may_open) {
            return NULL;
        }
        if (((unit->effects & ~assumed) &
             (ARL_LOOKS_UP | ARL_EXPOSES | ARL_COMPILES | ARL_DEFINES_METHODS | ARL_USES_R)) == 0) {
            unit->keeps_calls = keeps_calls;
            optimise(unit);
            if (arl_ir_keeps_names(unit) || !arl_may_call_by_name(unit)) {
                return unit;
            }
            unit->effects |= ARL_LOOKS_UP;
        }
        assumed = unit->effects;
    }
}

// A name like a/b/x leads to its module through the plan's registry.
static IrUnit *optimised_program(const ArlPlan *plan, bool may_open, bool keeps_calls) {
    ArlRegistry *registry = arl_swap_registry(plan->registry);
    IrUnit *unit = lower_with_effects(plan, may_open, keeps_calls);
    arl_swap_registry(registry);
    if (unit && plan->imports) {
        arl_importer->compile(plan, unit);
    }
    return unit;
}

ArlMemoryCode arl_plan_to_memory_code(const ArlPlan *plan) {
    IrUnit *unit = optimised_program(plan, false, false);
    return unit ? arl_unit_to_memory_code(unit) : (ArlMemoryCode){0};
}

const char *arl_plan_to_c(const ArlPlan *plan, const ArlEmitOptions *options) {
    return arl_emit_program(optimised_program(plan, true, options->with_lines), options);
}

const char *arl_plan_to_ir_text(const ArlPlan *plan) {
    const IrUnit *unit = optimised_program(plan, true, false);
    const char *text = arl_ir_text(unit);
    IR_EACH(import, unit->imports) {
        text = arl_format("%s\n%s", text, arl_ir_text(*import));
    }
    return text;
}

const char *arl_library_to_c(int count, const ArlLibrarySource *modules) {
    IrUnit *unit = arl_lower_library(count, modules);
    arl_find_early_reads(unit);
    arl_optimise(unit);
    return arl_emit_library(unit, count, modules);
}
