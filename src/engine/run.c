// Runs a program in memory. If it can be planned, it is compiled whole, with its names bound early.
// Otherwise each form is compiled when its turn comes. Planning has no effects, so nothing shows
// which of the two happened.

#include "engine/run.h"
#include "core/condition.h"
#include "core/function.h"
#include "core/process.h"
#include "engine/compile.h"
#include "engine/toplevel.h"

// Printing

static ArlValue formatted(ArlValue value) {
    ArlEnv *display = arl_library_module("display");
    return arl_call1(arl_env_lookup(display, arl_string("format-value")), value);
}

static void print_line(ArlValue text) {
    arl_output(arl_text(text), arl_text_length(text));
    arl_output_text("\n");
}

void arl_print_last_value(ArlValue result) {
    bool is_visible = true;
    ArlValue value = arl_settle_visibly(result, &is_visible);
    if (is_visible && value != ARL_NIL) {
        print_line(formatted(value));
    }
}

void arl_print_repl_value(ArlValue result) {
    ArlValue value = arl_settle(result);
    ArlValue text = value != ARL_NIL ? formatted(value) : arl_string("");
    if (arl_text_length(text) > 0) {
        print_line(text);
    }
}

// Planning

typedef struct {
    int count;
    const ArlSource *sources;
    bool has_prelude;
    ArlMemoryCode code;
    const char *c_source;
} Program;

typedef struct {
    const char *name;
    bool is_called;
    bool is_defined;
} NameSearch;

static void search_code(ArlValue form, NameSearch *search) {
    if (!arl_is_call(form) || arl_is_form(form, "defmacro") || arl_is_form(form, "quote")) {
        return;
    }
    arl_check_stack();
    search->is_called |= arl_is_form(form, search->name);
    search->is_defined |=
        arl_is_form(form, "define") && arl_is_named(arl_car(arl_cdr(form)), search->name);
    ARL_EACH_TAIL(rest, form) {
        search_code(arl_car(rest), search);
    }
}

static bool calls_builtin(const Program *program, const char *name) {
    NameSearch search = {.name = name};
    for (int i = 0; i < program->count; i++) {
        ARL_EACH_TAIL(rest, program->sources[i].forms) {
            search_code(arl_car(rest), &search);
        }
    }
    return search.is_called && !search.is_defined;
}

static ArlValue compile_whole(void *context) {
    Program *program = context;
    // The back end would refuse the plan of such a program.
    if (calls_builtin(program, "eval") || calls_builtin(program, "load")) {
        return ARL_NIL;
    }
    const ArlPlan *plan = arl_plan_program(program->count, program->sources, program->has_prelude);
    if (plan->deferrals.count == 0 && !plan->may_be_stale) {
        program->code = arl_plan_to_memory_code(plan);
    }
    return ARL_NIL;
}

static ArlValue compile_to_c(void *context) {
    Program *program = context;
    const ArlPlan *plan = arl_plan_program(program->count, program->sources, program->has_prelude);
    ArlEmitOptions options = {.source_name = "the inputs of arl", .stands_in_for_arl = true};
    program->c_source = plan->may_be_stale ? NULL : arl_plan_to_c(plan, &options);
    return ARL_NIL;
}

// An error comes again when the forms run one by one, after the effects of those before it.
static void try_to_compile(ArlBody compile, Program *program) {
    arl_link_names(program->has_prelude);
    arl_link_compiler();
    ArlNameCounters start = arl_name_counters;
    ArlFailure failure = {0};
    arl_attempt(compile, program, &failure);
    arl_name_counters = start;
    arl_state.site = NULL;
}

const char *arl_program_to_c(int count, const ArlSource *sources, bool has_prelude) {
    Program program = {.count = count, .sources = sources, .has_prelude = has_prelude};
    try_to_compile(compile_to_c, &program);
    return program.c_source;
}

void arl_run_program(int count, const ArlSource *sources, bool has_prelude) {
    Program program = {.count = count, .sources = sources, .has_prelude = has_prelude};
    try_to_compile(compile_whole, &program);
    if (program.code.source != NULL) {
        arl_load_memory_code (&program.code)();
        return;
    }
    for (int i = 0; i < count; i++) {
        ArlLoading *file = arl_plain_file(sources[i].path);
        arl_print_last_value(
            arl_walk_file(&arl_running_driver, arl_toplevel(), file, sources[i].forms));
    }
}
