// The driver that plans a program: it writes down the steps that running each form would take.
//
//   (import m) (twice (f))  =>  load { link begin m; run ...; link finish m }; link import m;
//                               checked { run (begin (f) (f)) }
//
// Macros run under the guard. When it trips, the source form is deferred: its one step compiles it
// at run time.

#include "core/builtin.h"
#include "engine/importer.h"
#include "engine/planner.h"
#include "engine/run.h"
#include "engine/toplevel.h"

ArlPlanner *arl_planner;

typedef struct {
    ArlStep *first;
    ArlStep *last;
} Steps;

static Steps steps;                 // of the innermost source form or file
static const char *deferral_reason; // while an error unwinds to the source form

// Steps

static void append_step(ArlStep *step) {
    *(steps.last != NULL ? &steps.last->next : &steps.first) = step;
    steps.last = step;
}

static ArlStep *add_step(ArlStepKind kind, ArlEnv *env, ArlValue form) {
    ArlStep *step = ARL_NEW(ArlStep);
    *step = (ArlStep){.kind = kind, .env = env, .form = form, .otherwise = ARL_NIL};
    append_step(step);
    return step;
}

// Starts a new list of steps, and gives the one before for end_steps to go back to.
static Steps begin_steps(void) {
    Steps outer = steps;
    steps = (Steps){0};
    return outer;
}

static Steps end_steps(Steps outer) {
    Steps inner = steps;
    steps = outer;
    return inner;
}

static void append_steps(Steps more) {
    if (more.first != NULL) {
        append_step(more.first);
        steps.last = more.last;
    }
}

#define BUILTIN_CALL(id, ...) arl_as_call(ARL_LIST(ARL_BUILTIN_VALUE(id), __VA_ARGS__))

static ArlValue quoted(ArlValue datum) {
    return arl_as_call(ARL_LIST(ARL_SYMBOL("quote"), datum));
}

static ArlValue or_nil(ArlValue v) {
    return v != ARL_UNBOUND ? v : ARL_NIL;
}

// Expanding

static void start_summary(ArlEnv *env) {
    ArlSummary *summary = ARL_NEW(ArlSummary);
    summary->env = env;
    summary->time = ++arl_planner->time;
    arl_planner->summary = summary;
}

static _Noreturn void defer(const char *reason) {
    deferral_reason = reason;
    arl_error("%s", reason);
}

static void hear(__attribute__((unused)) ArlUseListener *self, ArlUse use, ArlEnv *env,
                 ArlValue symbol) {
    ArlName *name = arl_plan_name(env, arl_symbol(symbol)->name);
    if (use == ARL_USE_OPERATOR) {
        arl_check_operator(name);
    }
    arl_summarize_use(use, name);
}

typedef struct {
    ArlEnv *env;
    ArlValue form;
    bool is_head_only;
} Expansion;

static ArlValue expand_guarded(void *context) {
    static ArlUseListener listener = {hear};
    Expansion *expansion = context;
    bool may_call_arc = arl_planner->plan->imports != NULL;
    if (may_call_arc) {
        arl_importer->before_macros();
    }
    expansion->form = (expansion->is_head_only ? arl_expand_head : arl_expand)(
        expansion->form, expansion->env, &listener);
    if (may_call_arc) {
        arl_importer->after_macros();
    }
    return ARL_NIL;
}

static void stop_supplying(void) {
    arl_planner->forcing = NULL;
    arl_withdraw_values();
}

static ArlValue expand(const ArlWalk *walk, ArlValue form, bool is_head_only) {
    Expansion expansion = {walk->env, form, is_head_only};
    if (is_head_only) {
        start_summary(walk->env);
    }
    const char *reason = arl_guard(expand_guarded, &expansion);
    stop_supplying();
    if (reason != NULL) {
        defer(reason);
    }
    return expansion.form;
}

// A variable has no position of its own, so a `begin` holds one for it.
static ArlValue with_position(ArlValue symbol, ArlPosition position) {
    ArlValue operands = arl_located_cons(ARL_LIST_CELL, symbol, ARL_EMPTY, ARL_NIL);
    ArlValue form = arl_located_cons(ARL_CALL_CELL, ARL_SYMBOL("begin"), operands, ARL_NIL);
    arl_located(operands)->item_position = position;
    arl_located(form)->form_position = position;
    return form;
}

static ArlValue run(const ArlWalk *walk, ArlValue form, ArlPosition position) {
    if (!arl_is_call(form) && !arl_is_symbol(form)) {
        start_summary(walk->env);
    }
    ArlValue refused = arl_summarize_form(form);
    if (refused != ARL_UNBOUND) {
        defer(arl_format("its expansion holds %s, which exists only while the program runs",
                         arl_describe(refused)));
    }
    arl_take_effect(arl_planner->summary);
    add_step(ARL_STEP_RUN, walk->env, arl_is_symbol(form) ? with_position(form, position) : form);
    return ARL_NIL;
}

// Source forms

typedef struct {
    const ArlWalk *walk;
    ArlValue forms;
} SourceForm;

static ArlValue walk_source_form(void *context) {
    const SourceForm *source = context;
    return arl_walk_first(source->walk, source->forms);
}

static ArlValue compiling_call(const SourceForm *source) {
    ArlValue alone =
        arl_located_cons(ARL_LIST_CELL, arl_car(source->forms), ARL_EMPTY, source->forms);
    return BUILTIN_CALL(run_source, quoted(alone), (ArlValue)source->walk->env);
}

static void add_expansion(const SourceForm *source, Steps body, const ArlPremises *premises) {
    ArlValue operators = arl_list_finish(&premises->operators.list);
    if (arl_is_null(operators)) {
        append_steps(body);
        return;
    }
    ArlValue check = BUILTIN_CALL(expansion_holds, quoted(operators),
                                  quoted(arl_list_finish(&premises->reads.list)));
    ArlStep *step = add_step(ARL_STEP_CHECKED, source->walk->env, check);
    step->body = body.first;
    step->otherwise = compiling_call(source);
}

// A file that the form started by loading stays in the plan, so that it need not exist at run time.
static void add_deferral(const SourceForm *source, Steps abandoned, const char *reason) {
    if (abandoned.first != NULL && abandoned.first->kind == ARL_STEP_LOAD) {
        abandoned.first->next = NULL;
        append_step(abandoned.first);
    }
    ArlDeferral deferral = {arl_item_position(source->forms), reason};
    ARL_PUSH(arl_planner->plan->deferrals, deferral);
    add_step(ARL_STEP_RUN, source->walk->env, compiling_call(source));
    arl_reach_hazard(ARL_MAY_COMPILE);
}

// An error is certain only if the planner has seen all that came before it.
static const char *reason_for_deferring(const ArlFailure *failure) {
    const char *reason = deferral_reason;
    deferral_reason = NULL;
    if (reason != NULL) {
        return reason;
    }
    if (!arl_is_opaque(arl_planner->time)) {
        arl_state.site = failure->site;
        arl_raise(failure->condition);
    }
    return arl_format("it may need what only the running program defines (%s)",
                      arl_condition_text(failure->condition));
}

static ArlValue source_form(const ArlWalk *walk, ArlValue forms) {
    SourceForm source = {walk, forms};
    ArlPremises *outer_premises = arl_planner->premises;
    ArlPremises *premises = ARL_NEW(ArlPremises);
    arl_planner->premises = premises;
    Steps outer = begin_steps();
    ArlFailure failure = {0};
    arl_attempt(walk_source_form, &source, &failure);
    Steps body = end_steps(outer);
    arl_planner->premises = outer_premises;

    if (failure.condition == ARL_UNBOUND) {
        add_expansion(&source, body, premises);
    } else {
        stop_supplying();
        start_summary(walk->env);
        add_deferral(&source, body, reason_for_deferring(&failure));
    }
    return ARL_NIL;
}

// Files and modules

static void plan_file(const ArlDriver *driver, ArlLoading *file, ArlValue forms) {
    ArlEnv *env = arl_toplevel();
    add_step(ARL_STEP_LINK, env,
             BUILTIN_CALL(enter_file, or_nil(file->path), or_nil(file->label),
                          or_nil(file->module_name)));
    arl_walk_file(driver, env, file, forms);
    add_step(ARL_STEP_LINK, env, arl_as_call(ARL_LIST(ARL_BUILTIN_VALUE(leave_file))));
}

static bool may_have_written_files(void) {
    return arl_planner->hazard_at[ARL_MAY_WRITE_FILES] != 0;
}

static void load(const ArlWalk *walk, ArlLoading *file, ArlValue key) {
    arl_planner->plan->may_be_stale |= may_have_written_files();
    Steps outer = begin_steps();
    if (arl_is_arc_import(file)) {
        arl_walk_arc_import(walk->driver, file);
    } else {
        plan_file(walk->driver, file, arl_read_module_file(file));
    }
    Steps body = end_steps(outer);
    add_step(ARL_STEP_LOAD, walk->env, BUILTIN_CALL(is_module_missing, key))->body = body.first;
}

static void define_from_arc(ArlEnv *module, ArlValue path) {
    ArlArcExports exports = arl_importer->plan(module, path);
    if (exports.start != ARL_UNBOUND) {
        add_step(ARL_STEP_RUN, module, exports.start);
    }
    ARL_EACH_TAIL(rest, exports.names) {
        ArlValue value = arl_as_call(ARL_LIST(exports.value_of, arl_car(rest)));
        ArlValue form =
            arl_as_call(ARL_LIST(ARL_SYMBOL("define"), arl_intern_string(arl_car(rest)), value));
        start_summary(module);
        arl_planner->summary->form = form;
        arl_planner->summary->is_of_arc = true;
        arl_take_effect(arl_planner->summary);
        add_step(ARL_STEP_OFFER, module, form);
    }
}

static void on_module_begun(ArlEnv *module) {
    arl_env_freeze(module, true);
    ARL_PUSH(arl_planner->modules, module);
    add_step(ARL_STEP_LINK, module,
             BUILTIN_CALL(begin_module, (ArlValue)module, arl_module_name(module),
                          or_nil(arl_module_path(module))));
}

// The first `count` elements of a form, where they stood.
static ArlValue leading_part(int kind, ArlValue form, size_t count) {
    if (count == 0) {
        return ARL_EMPTY;
    }
    ArlValue rest = leading_part(ARL_LIST_CELL, arl_cdr(form), count - 1);
    return arl_located_cons(kind, arl_car(form), rest, form);
}

static void finish_module(ArlEnv *module, const ArlModuleHeader *header, ArlValue form) {
    start_summary(module);
    ARL_EACH_TAIL(rest, arl_is_opaque(arl_planner->time) ? header->exports : ARL_EMPTY) {
        if (arl_env_find(module, arl_car(rest)) == NULL) {
            arl_assume_defined(arl_plan_name(module, arl_car(rest)));
        }
    }
    arl_finish_module(module, header);
    size_t count = arl_list_length(form) - arl_list_length(header->body);
    add_step(ARL_STEP_LINK, module,
             BUILTIN_CALL(finish_module, (ArlValue)module,
                          quoted(leading_part(ARL_CALL_CELL, form, count))));
}

static void link_import(ArlEnv *env, ArlEnv *module, const ArlImport *import, ArlValue form) {
    start_summary(env);
    arl_take_import(env, module, import);
    ArlValue key = import->is_path ? arl_module_path(module) : arl_module_name(module);
    add_step(ARL_STEP_LINK, env, BUILTIN_CALL(link_import, (ArlValue)env, key, quoted(form)));
}

static void on_module_missing(void) {
    if (may_have_written_files()) {
        defer("it imports a file that the program may write");
    }
}

static void on_reload(__attribute__((unused)) ArlEnv *module) {
    defer("it reloads a module");
}

static const ArlDriver planning_driver = {
    .source_form = source_form,
    .expand = expand,
    .run = run,
    .load = load,
    .define_from_arc = define_from_arc,
    .finish_module = finish_module,
    .link_import = link_import,
    .on_module_begun = on_module_begun,
    .on_module_missing = on_module_missing,
    .on_reload = on_reload,
};

// Programs

// These follow the last form of a module or a file, whose value is the one to print.
static bool is_closing(const ArlStep *step) {
    ArlValue head = step->kind == ARL_STEP_LINK ? arl_car(step->form) : ARL_NIL;
    return head == ARL_BUILTIN_VALUE(finish_module) || head == ARL_BUILTIN_VALUE(leave_file);
}

static bool ends_by_closing(const ArlStep *step) {
    while (step != NULL && step->next != NULL) {
        step = step->next;
    }
    return step != NULL && is_closing(step);
}

static void print_last_value(ArlStep *first) {
    ArlStep *last = NULL;
    for (ArlStep *step = first; step != NULL; step = step->next) {
        last = is_closing(step) ? last : step;
    }
    if (last == NULL || last->kind == ARL_STEP_LINK) {
        return;
    }
    if (last->kind == ARL_STEP_CHECKED && ends_by_closing(last->body)) {
        print_last_value(last->body);
        return;
    }
    ArlStep *body = ARL_NEW(ArlStep);
    *body = *last;
    body->next = NULL;
    *last = (ArlStep){ARL_STEP_PRINT, body->env, ARL_NIL, ARL_NIL, body, last->next};
}

typedef struct {
    int count;
    const ArlSource *sources;
    ArlEnv *real_toplevel;
    ArlRegistry *real_registry;
} Program;

static ArlValue plan_sources(void *context) {
    const Program *program = context;
    steps = (Steps){0};
    ArlStep *start = add_step(ARL_STEP_CHECKED, arl_toplevel(), ARL_NIL);
    for (int i = 0; i < program->count; i++) {
        const ArlSource *source = &program->sources[i];
        ArlStep *before = steps.last;
        plan_file(&planning_driver, arl_plain_file(source->path), source->forms);
        print_last_value(source->hides_last_value ? NULL : before->next);
    }
    start->form = BUILTIN_CALL(start_journal, arl_double((double)arl_name_counters.gensym),
                               arl_double((double)arl_name_counters.fresh_name));
    arl_planner->plan->steps = start;
    if (arl_planner->quotes_gensym) {
        steps = (Steps){0};
        ArlValue skip = BUILTIN_CALL(skip_gensyms, arl_double((double)arl_name_counters.gensym));
        add_step(ARL_STEP_RUN, arl_toplevel(), skip)->next = start;
        arl_planner->plan->steps = steps.first;
    }
    return ARL_NIL;
}

static ArlValue stop_planning(void *context) {
    const Program *program = context;
    if (arl_planner->plan->imports != NULL) {
        arl_importer->stop_planning();
    }
    arl_swap_toplevel(program->real_toplevel);
    arl_planner->plan->registry = arl_swap_registry(program->real_registry);
    arl_planner = NULL;
    steps = (Steps){0};
    return ARL_NIL;
}

ArlPlan *arl_plan_program(int count, const ArlSource *sources, bool has_prelude) {
    arl_link_names(has_prelude);
    arl_link_compiler();
    ArlPlan *plan = ARL_NEW(ArlPlan);
    plan->toplevel = arl_new_env(arl_prelude_env());
    plan->has_prelude = has_prelude;
    arl_env_freeze(plan->toplevel, true);
    arl_planner = ARL_NEW(ArlPlanner);
    arl_planner->plan = plan;

    Program program = {count, sources, arl_swap_toplevel(plan->toplevel), arl_swap_registry(NULL)};
    arl_protect(plan_sources, &program, stop_planning, &program);
    return plan;
}
