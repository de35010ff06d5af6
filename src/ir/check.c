// Checks the IR as lowering leaves it, so that dead code counts too.
//
//   (define f (lambda (a) a)) (f 1 2)  =>  f: unused argument: it takes 1, and was given 2
//
// It warns only of what must fail if it runs.

#include "ir/check.h"
#include "core/condition.h"
#include "core/unknown.h"
#include "ir/lower.h"
#include <stdlib.h>
#include <string.h>

// What is stored to a variable or a global.
typedef struct {
    const IrNode *value;
    int count;
} Stores;

typedef struct {
    const IrUnit *unit;
    ArlMap stores;
    ArlMap visited; // the functions
    ARL_ARRAY(const IrNode *) calls;
    ArlWarnings warnings;
} Checker;

static void add_store(Checker *checker, const void *place, const IrNode *value) {
    Stores *stores = arl_map_get(&checker->stores, (uint64_t)place);
    if (!stores) {
        stores = ARL_NEW(Stores);
        arl_map_put(&checker->stores, (uint64_t)place, stores);
    }
    *stores = (Stores){value, stores->count + 1};
}

static void collect(Checker *checker, const IrNode *node) {
    arl_check_stack();
    if ((node->kind == IR_DECLARE && node->count > 0) || node->kind == IR_WRITE) {
        add_store(checker, node->variable, node->kids[0]);
    } else if (node->kind == IR_DEFINE_GLOBAL || node->kind == IR_SET_GLOBAL) {
        add_store(checker, node->global, node->kids[0]);
    } else if (node->kind == IR_CALL && node->position.file) {
        ARL_PUSH(checker->calls, node);
    }
    IrFunction *function = node->function;
    if (function && function->body && !arl_map_get(&checker->visited, (uint64_t)function)) {
        arl_map_put(&checker->visited, (uint64_t)function, function);
        collect(checker, function->body);
    }
    IR_EACH_KID(kid, node) {
        collect(checker, *kid);
    }
}

static const IrNode *only_value(const Checker *checker, const void *place) {
    const Stores *stores = arl_map_get(&checker->stores, (uint64_t)place);
    return stores && stores->count == 1 ? stores->value : NULL;
}

static const ArlParameters *library_parameters(const Checker *checker, ArlValue value) {
    // A file that the program loads may define the name anew.
    bool is_known = value && arl_is_function(value) && !arl_is_macro(value) &&
                    !(checker->unit->effects & ARL_COMPILES);
    return is_known ? arl_parameters(value) : NULL;
}

// The parameters of the one function that a node can give, or null. Aliases may form a cycle.
static const ArlParameters *parameters_of(const Checker *checker, const IrNode *node) {
    enum { MOST_STEPS = 32 };
    for (int step = 0; node && step < MOST_STEPS; step++) {
        switch (node->kind) {
        case IR_CONSTANT:
            return library_parameters(checker, node->value);
        case IR_FUNCTION:
        case IR_LAMBDA:
            return node->function->external ? library_parameters(checker, node->function->external)
                                            : node->function->formals;
        case IR_READ:
            node = node->variable->is_carrier ? NULL : only_value(checker, node->variable);
            break;
        case IR_GLOBAL:
            node = only_value(checker, node->global);
            break;
        case IR_OR_UNBOUND:
        case IR_OR_FUNCTION:
            node = node->kids[0];
            break;
        default:
            return NULL;
        }
    }
    return NULL;
}

static const char *mismatch(const ArlParameters *parameters, const IrNode *call) {
    int *targets = arl_alloc_bytes((size_t)call->count * sizeof(int));
    return arl_match_arguments(parameters, call->count - 1, call->names, targets);
}

// Until the program has defined a name, a call of it goes to the function that it hides.
static bool may_mean_hidden(const Checker *checker, const IrNode *call) {
    const IrNode *callee = call->kids[0];
    const ArlParameters *hidden =
        callee->kind == IR_OR_FUNCTION ? parameters_of(checker, callee->kids[1]) : NULL;
    return hidden && !mismatch(hidden, call);
}

static const char *usage_hint(const ArlParameters *parameters) {
    ArlBuffer text = {0};
    arl_buffer_printf(&text, "it is called as (%s", arl_shown_name(parameters));
    for (int i = 0; i <= parameters->count; i++) {
        arl_buffer_add_text(&text,
                            parameters->has_rest && i == parameters->before_rest ? " ..." : "");
        if (i < parameters->count) {
            const ArlParameter *parameter = &parameters->items[i];
            arl_buffer_printf(&text, parameter->is_optional ? " [%s]" : " %s",
                              arl_text(parameter->name));
        }
    }
    arl_buffer_add_char(&text, ')');
    return arl_buffer_text(&text);
}

// The keyword for which a native function hands the call over to R, or null.
static const char *option_of_r(const ArlParameters *parameters, const IrNode *call) {
    ArlValue native = arl_env_get_own(arl_base_env(), arl_string(parameters->function_name));
    bool is_native = arl_is_function(native) && arl_parameters(native) == parameters;
    return is_native ? arl_option_of_r(parameters, call->count - 1, call->names) : NULL;
}

static void check_call(Checker *checker, const IrNode *call) {
    const ArlParameters *parameters = parameters_of(checker, call->kids[0]);
    const char *problem = parameters ? mismatch(parameters, call) : NULL;
    if (!problem || may_mean_hidden(checker, call)) {
        return;
    }
    ArlWarning warning = {arl_source_position(call->position), problem, usage_hint(parameters),
                          ARL_MISTAKE};
    const char *option = option_of_r(parameters, call);
    if (option) {
        warning = (ArlWarning){
            warning.position,
            arl_format("%s: the option :%s needs R", parameters->function_name, option), NULL,
            ARL_NEED_OF_R};
    }
    ARL_PUSH(checker->warnings, warning);
}

static void note_need_of_r(Checker *checker, const IrUnknownName *unknown) {
    bool is_package = unknown->use == IR_AS_PACKAGE;
    const char *text = is_package ? arl_format("the package '%s' needs R", unknown->name)
                                  : arl_format("'%s' is not native, and needs R", unknown->name);
    bool is_sure = is_package || strstr(unknown->name, "::") || !checker->unit->loads_files;
    ArlWarning warning = {unknown->position, text, unknown->hint,
                          is_sure ? ARL_NEED_OF_R : ARL_LIKELY_NEED_OF_R};
    ARL_PUSH(checker->warnings, warning);
}

// Whether only the running program can know all its names.
static bool may_gain_names(const IrUnit *unit) {
    IR_EACH(unknown, unit->unknown_names) {
        const char *colon = strrchr(unknown->name, ':');
        if (unknown->is_of_r && (unknown->use == IR_AS_PACKAGE ||
                                 arl_adds_names_to_r(colon ? colon + 1 : unknown->name))) {
            return true;
        }
    }
    return arl_ir_should_open(unit);
}

static void check_name(Checker *checker, const IrUnknownName *unknown) {
    const char *name = unknown->name;
    if (!unknown->position.file || (checker->unit->defines_methods && strchr(name, '.'))) {
        return;
    }
    const char *text = unknown->use == IR_AS_TARGET
                           ? arl_format("set!: there is no variable '%s' to assign to", name)
                       : unknown->use == IR_AS_VALUE
                           ? arl_format("object '%s' not found", name)
                           : arl_format("could not find function \"%s\"", name);
    ArlWarning warning = {unknown->position, text, unknown->hint, ARL_MISTAKE};
    ARL_PUSH(checker->warnings, warning);
}

static int compare_numbers(uint32_t a, uint32_t b) {
    return (a > b) - (a < b);
}

static int compare_warnings(const void *first, const void *second) {
    const ArlWarning *a = first;
    const ArlWarning *b = second;
    int order = strcmp(a->position.file, b->position.file);
    order = order ? order : compare_numbers(a->position.line, b->position.line);
    order = order ? order : compare_numbers(a->position.column, b->position.column);
    return order ? order : strcmp(a->text, b->text);
}

static bool repeats_need(const ArlWarnings *earlier, const ArlWarning *warning) {
    for (int i = 0; warning->kind != ARL_MISTAKE && i < earlier->count; i++) {
        if (strcmp(earlier->items[i].text, warning->text) == 0) {
            return true;
        }
    }
    return false;
}

ArlWarnings arl_warnings_in_order(ArlWarnings all) {
    ArlWarnings distinct = {0};
    if (all.count > 0) {
        qsort(all.items, (size_t)all.count, sizeof *all.items, compare_warnings);
    }
    for (int i = 0; i < all.count; i++) {
        if ((i == 0 || compare_warnings(&all.items[i - 1], &all.items[i]) != 0) &&
            !repeats_need(&distinct, &all.items[i])) {
            ARL_PUSH(distinct, all.items[i]);
        }
    }
    return distinct;
}

ArlWarnings arl_check_plan(const ArlPlan *plan) {
    ArlRegistry *registry = arl_swap_registry(plan->registry);
    const IrUnit *unit = arl_lower_plan_to_check(plan);
    arl_swap_registry(registry);
    Checker checker = {.unit = unit};
    collect(&checker, unit->entry->body);
    IR_EACH(call, checker.calls) {
        check_call(&checker, *call);
    }
    bool knows_all_names = !may_gain_names(unit);
    IR_EACH(unknown, unit->unknown_names) {
        if (unknown->is_of_r && unknown->position.file) {
            note_need_of_r(&checker, unknown);
        } else if (knows_all_names) {
            check_name(&checker, unknown);
        }
    }
    return arl_warnings_in_order(checker.warnings);
}
