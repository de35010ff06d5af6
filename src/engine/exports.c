// Describes the exports of a planned module, and adds the step that hands them to C.
//
//   (module geo (export area unit) ...)  =>  ...; run (list (lambda () area) (lambda () unit))
//
// To the passes these are ordinary uses, so the program stays closed.

#include "engine/exports.h"
#include "core/builtin.h"
#include "core/condition.h"
#include "core/map.h"
#include "engine/journal.h"
#include "engine/search.h"
#include "expand/expand.h"
#include "expand/forms.h"
#include "language/doc.h"

// The one that an import of the file would give. Standard input has no path, and gives its last.
static ArlEnv *find_module(const ArlPlan *plan, const char *path) {
    ArlRegistry *registry = arl_swap_registry(plan->registry);
    ArlValue real_path = path ? arl_real_path(path) : ARL_UNBOUND;
    ArlEnv *module = real_path != ARL_UNBOUND ? arl_find_module(real_path) : NULL;
    for (int i = 0; real_path == ARL_UNBOUND && arl_program_module(i); i++) {
        ArlEnv *begun = arl_program_module(i);
        if (arl_module_path(begun) == ARL_UNBOUND && arl_module_is_finished(begun)) {
            module = begun;
        }
    }
    arl_swap_registry(registry);
    return module;
}

// The form of a step; as it was written, if it is deferred.
static ArlValue form_of(const ArlStep *step) {
    bool is_deferred =
        arl_is_call(step->form) && arl_car(step->form) == ARL_BUILTIN_VALUE(run_source);
    return is_deferred ? arl_car(arl_element_at(arl_element_at(step->form, 1), 1)) : step->form;
}

// The last top-level define of a binding, or ARL_UNBOUND.
static ArlValue find_definition(const ArlStep *step, const ArlBinding *binding) {
    ArlValue last = ARL_UNBOUND;
    for (; step; step = step->next) {
        ArlValue form = step->kind == ARL_STEP_RUN ? form_of(step) : ARL_NIL;
        bool is_here = step->env == binding->env && arl_is_form(form, "define") &&
                       arl_is_named(arl_element_at(form, 1), arl_text(binding->name));
        ArlValue found = is_here ? form : find_definition(step->body, binding);
        last = found != ARL_UNBOUND ? found : last;
    }
    return last;
}

typedef struct {
    ArlEnv *module;
    bool exports_all;
    ArlListBuilder names;
    ArlMap members;
} Deferred;

static void find_deferred(const ArlStep *step, Deferred *deferred) {
    for (; step; step = step->next) {
        find_deferred(step->body, deferred);
        if (step->env != deferred->module || !arl_is_call(step->form)) {
            continue;
        }
        if (arl_car(step->form) == ARL_BUILTIN_VALUE(finish_module)) {
            ArlValue header = arl_element_at(arl_element_at(step->form, 2), 1);
            deferred->exports_all = arl_parse_module(header).exports_all;
        }
        ArlValue form = form_of(step);
        ArlValue target = arl_is_form(form, "define") ? arl_element_at(form, 1) : ARL_NIL;
        if (arl_is_symbol(target) && arl_is_public_name(arl_symbol(target)->name) &&
            !arl_module_export(step->env, arl_symbol(target)->name) &&
            !arl_map_get(&deferred->members, target)) {
            arl_map_put(&deferred->members, target, deferred);
            arl_list_add(&deferred->names, arl_symbol(target)->name);
        }
    }
}

// The planner's export-all lacks the names that deferred forms define.
static ArlValue exported_names(const ArlPlan *plan, ArlEnv *module) {
    Deferred deferred = {.module = module};
    find_deferred(plan->steps, &deferred);
    ArlValue names = arl_module_exports(module);
    return deferred.exports_all ? arl_list_append(names, arl_list_finish(&deferred.names)) : names;
}

// The form that gives the value of a begin, or of a let, which is an applied lambda.
static ArlValue result_form(ArlValue form) {
    while (arl_is_form(form, "begin") ||
           (arl_is_call(form) && arl_is_form(arl_car(form), "lambda"))) {
        ArlValue body = arl_is_form(form, "begin") ? form : arl_car(form);
        form = arl_list_ref(body, arl_list_length(body) - 1);
    }
    return form;
}

static void describe_lambda(ArlExport *export, ArlValue lambda) {
    ArlFormals formals = arl_parse_formals(arl_element_at(lambda, 1), export->position);
    export->kind = ARL_EXPORTS_FUNCTION;
    export->usage = arl_formals_usage(export->name, formals);
    for (int i = 0; i < formals.count && !export->takes_more; i++) {
        const ArlFormal *formal = &formals.items[i];
        export->takes_more =
            formal->default_value != ARL_UNBOUND || (formals.has_rest && i == formals.count - 1);
        if (!export->takes_more) {
            ARL_PUSH(export->parameters, arl_form_text(formal->target));
        }
    }
}

static void describe_library_function(ArlExport *export, ArlValue function) {
    const ArlParameters *parameters = arl_parameters(function);
    export->kind = ARL_EXPORTS_FUNCTION;
    export->usage =
        arl_text(arl_usage(ARL_FUNCTION(arl_undecorated(function))->procedure->signature));
    for (int i = 0; i < parameters->before_rest && !parameters->items[i].is_optional; i++) {
        ARL_PUSH(export->parameters, arl_text(parameters->items[i].name));
    }
    export->takes_more = parameters->has_rest || export->parameters.count < parameters->count;
}

// The binding that (define a b) or (define a m/b) reads, or null.
static const ArlBinding *aliased_binding(ArlEnv *env, ArlValue form) {
    if (arl_is_symbol(form)) {
        const ArlSymbol *symbol = arl_symbol(form);
        return arl_env_find(symbol->home ? symbol->home : env, symbol->name);
    }
    if (!arl_is_form(form, "module-ref") || !arl_is_symbol(arl_element_at(form, 2))) {
        return NULL;
    }
    const ArlBinding *owner = aliased_binding(env, arl_element_at(form, 1));
    return owner && owner->value != ARL_UNBOUND
               ? arl_module_member(owner->value, arl_symbol(arl_element_at(form, 2))->name)
               : NULL;
}

static void describe(ArlExport *export, const ArlPlan *plan, const ArlBinding *binding) {
    enum { MOST_ALIASES = 32 }; // they may form a ring
    for (int i = 0; binding && i < MOST_ALIASES; i++) {
        ArlValue definition = find_definition(plan->steps, binding);
        if (definition == ARL_UNBOUND) {
            if (binding->value != ARL_UNBOUND && arl_is_function(binding->value) &&
                !arl_is_macro(binding->value)) {
                describe_library_function(export, binding->value);
            }
            return;
        }
        export->position = i == 0 ? arl_form_position(definition) : export->position;
        export->doc = export->doc ? export->doc : arl_definition_doc(definition);
        ArlValue value = arl_element_at(definition, 2);
        if (arl_is_form(result_form(value), "lambda")) {
            describe_lambda(export, result_form(value));
            return;
        }
        binding = aliased_binding(binding->env, value);
    }
}

static void add_last_step(ArlPlan *plan, ArlEnv *env, ArlValue form) {
    ArlStep **end = &plan->steps;
    while (*end) {
        end = &(*end)->next;
    }
    *end = ARL_NEW(ArlStep);
    **end = (ArlStep){.kind = ARL_STEP_RUN, .env = env, .form = form, .otherwise = ARL_NIL};
}

const ArlExports *arl_plan_exports(ArlPlan *plan, const char *path, const char *name) {
    arl_state.site = NULL;
    ArlEnv *module = find_module(plan, path);
    if (!module) {
        arl_error("--lib needs a (module ...) form, and %s has none", name);
    }
    ArlValue names = exported_names(plan, module);
    ArlExports *exports = ARL_NEW(ArlExports);
    exports->module = arl_text(arl_module_name(module));
    exports->items = arl_alloc((arl_list_length(names) + 1) * sizeof(ArlExport));
    ARL_ARRAY(ArlValue) call = {0};
    ARL_PUSH(call, ARL_BUILTIN_VALUE(list));
    ARL_EACH_TAIL(rest, names) {
        ArlExport *export = &exports->items[exports->count++];
        *export = (ArlExport){.name = arl_text(arl_car(rest)), .index = call.count - 1};
        const ArlBinding *binding = arl_module_export(module, arl_car(rest));
        if (arl_binds_macro(binding)) {
            export->kind = ARL_EXPORTS_MACRO;
            continue;
        }
        describe(export, plan, binding ? binding : arl_env_binding(module, arl_car(rest)));
        ArlValue variable = arl_intern_string(arl_car(rest));
        ARL_PUSH(call, arl_as_call(ARL_LIST(ARL_SYMBOL("lambda"), ARL_EMPTY, variable)));
    }
    add_last_step(plan, module, arl_as_call(arl_list_of((size_t)call.count, call.items)));
    return exports;
}
