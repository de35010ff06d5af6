// Lowers whole units: one form, the plan of a program, or the standard library.

#include "core/builtin.h"
#include "core/module.h"
#include "ir/lower/lowering.h"

typedef void (*Pass)(Lowering *lowering, const void *input);

static void lower_until_settled(Lowering *lowering, Pass pass, const void *input) {
    do {
        lowering->has_learned = false;
        lowering->effects = lowering->named_effects = 0;
        lowering->defined_names = (ArlMap){0};
        lowering->unit->unknown_names.count = lowering->search_count = 0;
        pass(lowering, input);
        lowering->pass++;
    } while (lowering->has_learned);
    lowering->unit->effects |= lowering->effects;
    if ((lowering->unit->effects & ARL_LOOKS_UP) || lowering->evaluates_data) {
        lowering->unit->effects |= lowering->named_effects;
    }
}

static IrNode *lower_top_level(Lowering *lowering, ArlValue form, ArlEnv *env) {
    lowering->env = env;
    lowering->at = (Context){0};
    // A form's own facts may be those of its lambda or its loop.
    Facts *facts = arl_lower_facts(lowering, form + 1);
    Exit exit;
    arl_lower_begin_exit(lowering, &exit, &facts->escapes);
    lowering->at.return_exit = &exit;
    IrNode *node = arl_lower_end_exit(lowering, &exit, arl_lower(lowering, form));
    lowering->at.return_exit = NULL;
    return node;
}

static void lower_form_pass(Lowering *lowering, const void *form) {
    lowering->unit->entry =
        arl_ir_step("form", lower_top_level(lowering, (ArlValue)form, lowering->unit->toplevel));
}

IrUnit *arl_lower_form(ArlValue form, ArlEnv *env) {
    IrUnit *unit = ARL_NEW(IrUnit);
    *unit = (IrUnit){.kind = IR_UNIT_FORM, .is_open = true, .toplevel = env};
    lower_until_settled(&(Lowering){.unit = unit}, lower_form_pass, (const void *)form);
    return unit;
}

static IrNode *lower_steps(Lowering *lowering, const ArlStep *steps);

// Bookkeeping is no part of what the program does, so it has no say in the program's effects.
static IrNode *lower_bookkeeping(Lowering *lowering, ArlValue form, ArlEnv *env) {
    uint32_t effects = lowering->effects;
    uint32_t named_effects = lowering->named_effects;
    IrNode *node = lower_top_level(lowering, form, env);
    lowering->effects = effects;
    lowering->named_effects = named_effects;
    return node;
}

static IrNode *lower_print(Lowering *lowering, const ArlStep *step) {
    IrNode *value = arl_ir_call_of_step(lower_steps(lowering, step->body));
    ArlValue format = arl_env_lookup(arl_library_module("display"), arl_string("format-value"));
    return IR_PRIMITIVE_NODE("#print", IR_NOWHERE, value, arl_lower_known_value(lowering, format));
}

// A program that keeps no names registers no module, but dispatch must still find their methods.
static IrNode *lower_unlinked(Lowering *lowering, const ArlStep *step) {
    if (arl_car(step->form) != ARL_BUILTIN_VALUE(begin_module)) {
        return arl_ir_constant(ARL_NIL);
    }
    IrNode *module = arl_ir_constant((ArlValue)step->env);
    return arl_lower_call_of(lowering, arl_ir_constant(ARL_BUILTIN_VALUE(offer_methods)), 1,
                             &module);
}

// Each use makes the global, and is met before this in the present pass or the one before.
static IrNode *lower_offer(Lowering *lowering, const ArlStep *step) {
    ArlValue symbol = arl_second(step->form);
    ArlBinding *binding = arl_env_binding(step->env, arl_symbol(symbol)->name);
    if (arl_ir_keeps_names(lowering->unit) ||
        arl_map_get(&lowering->unit->globals_by_binding, (uint64_t)binding)) {
        return lower_top_level(lowering, step->form, step->env);
    }
    lowering->env = step->env;
    lowering->at = (Context){0};
    arl_lower_note_defined(lowering, symbol);
    return NULL;
}

// Null if the program can do without it.
static IrNode *lower_step(Lowering *lowering, const ArlStep *step) {
    const IrUnit *unit = lowering->unit;
    IrNode *nil = arl_ir_constant(ARL_NIL);
    bool is_tested = step->kind == ARL_STEP_CHECKED ? (unit->effects & ARL_COMPILES) != 0
                                                    : arl_ir_keeps_names(unit);
    switch (step->kind) {
    case ARL_STEP_RUN:
        return lower_top_level(lowering, step->form, step->env);
    case ARL_STEP_LINK:
        return is_tested ? IR_NODE(IR_SEQUENCE, IR_NOWHERE,
                                   lower_bookkeeping(lowering, step->form, step->env), nil)
                         : lower_unlinked(lowering, step);
    case ARL_STEP_OFFER:
        return lower_offer(lowering, step);
    case ARL_STEP_PRINT:
        return lower_print(lowering, step);
    default:
        break;
    }
    IrNode *body = lower_steps(lowering, step->body);
    if (!is_tested || (step->kind == ARL_STEP_LOAD && !unit->is_open)) {
        return body;
    }
    IrNode *test = lower_bookkeeping(lowering, step->form, step->env);
    return arl_ir_if(test, body,
                     step->kind == ARL_STEP_LOAD
                         ? nil
                         : lower_bookkeeping(lowering, step->otherwise, step->env));
}

static IrNode *lower_steps(Lowering *lowering, const ArlStep *steps) {
    IrNodes statements = {0};
    for (const ArlStep *step = steps; step; step = step->next) {
        IrNode *statement = lower_step(lowering, step);
        if (statement) {
            ARL_PUSH(statements, statement);
        }
    }
    return arl_ir_steps(statements);
}

static void lower_plan_pass(Lowering *lowering, const void *plan) {
    lowering->unit->entry =
        arl_ir_step("program", lower_steps(lowering, ((const ArlPlan *)plan)->steps));
}

bool arl_ir_should_open(const IrUnit *unit) {
    return (unit->effects & (ARL_EXPOSES | ARL_COMPILES)) != 0;
}

static IrUnit *lower_plan(const ArlPlan *plan, uint32_t effects, bool is_checking) {
    IrUnit *unit = ARL_NEW(IrUnit);
    *unit = (IrUnit){.kind = IR_UNIT_PROGRAM,
                     .effects = effects | (plan->is_open ? ARL_EXPOSES : 0),
                     .has_prelude = plan->has_prelude,
                     .toplevel = plan->toplevel};
    unit->is_open = arl_ir_should_open(unit);
    lower_until_settled(&(Lowering){.unit = unit, .is_checking = is_checking}, lower_plan_pass,
                        plan);
    return unit;
}

IrUnit *arl_lower_plan(const ArlPlan *plan, uint32_t effects) {
    return lower_plan(plan, effects, false);
}

IrUnit *arl_lower_plan_to_check(const ArlPlan *plan) {
    return lower_plan(plan, 0, true);
}

typedef struct {
    IrFunction *function;
    ArlEnv *env;
    ArlValue form; // a lambda or a defmacro
} SealedFunction;

static void lower_sealed_pass(Lowering *lowering, const void *input) {
    const SealedFunction *sealed = input;
    bool is_macro = arl_is_special(sealed->form, ARL_SYMBOL("defmacro"));
    lowering->env = sealed->env;
    lowering->at = (Context){.is_in_macro = is_macro, .position = arl_form_position(sealed->form)};
    arl_lower_function(lowering, sealed->function, sealed->form,
                       is_macro ? arl_after_second(sealed->form) : arl_cdr(sealed->form));
}

static void lower_sealed(IrUnit *unit, const SealedFunction *sealed) {
    uint32_t effects = unit->effects;
    Lowering lowering = {.unit = unit, .is_sealed = true};
    lower_until_settled(&lowering, lower_sealed_pass, sealed);
    sealed->function->effects = lowering.effects;
    unit->effects = effects;
}

void arl_lower_external(IrUnit *unit, IrFunction *function) {
    const ArlProcedure *procedure = ARL_FUNCTION(function->external)->procedure;
    if (unit->arc) {
        unit->arc->lower_external(unit, function);
    } else if (procedure->source && !function->body) {
        lower_sealed(unit, &(SealedFunction){function, arl_library_module(procedure->module),
                                             arl_decode(procedure->source)});
    }
}

// Encoding would lose where a stand-in belongs, so this spells it out. A template or a
// qualified name makes a function unfit to keep its source.
static ArlValue spell_out(void *is_unfit, ArlValue form, ArlValue place, bool is_tail) {
    (void)place;
    (void)is_tail;
    *(bool *)is_unfit |= arl_is_form(form, "quasiquote") || arl_is_form(form, "module-ref");
    if (arl_is_symbol(form) && arl_symbol(form)->home) {
        return arl_as_call(ARL_LIST(ARL_SYMBOL(".__library"),
                                    arl_module_name(arl_symbol(form)->home),
                                    arl_symbol(form)->original));
    }
    return arl_is_special(form, ARL_SYMBOL("quote")) ? form
                                                     : arl_map_form(form, spell_out, is_unfit);
}

static SealedFunction declare_export(IrUnit *unit, ArlEnv *env, ArlValue definition) {
    bool is_macro = arl_is_special(definition, ARL_SYMBOL("defmacro"));
    ArlValue form = is_macro ? definition : arl_car(arl_after_second(definition));
    if (!is_macro && !arl_is_special(form, ARL_SYMBOL("lambda"))) {
        return (SealedFunction){0};
    }
    ArlValue name = arl_symbol(arl_second(definition))->name;
    IrFunction *function = arl_ir_new_function(arl_text(name), "(lambda)", IR_NOWHERE);
    function->is_top_level = function->is_exported = true;
    function->doc = arl_definition_doc(definition);
    function->module = arl_text(arl_module_name(env));
    bool is_unfit = is_macro;
    ArlValue source = spell_out(&is_unfit, form, ARL_NIL, false);
    function->source = is_unfit ? NULL : arl_encode(source, false);
    ArlValue closure = arl_env_get_own(env, name);
    arl_map_put(&unit->functions_by_closure,
                arl_undecorated(is_macro ? arl_macro_transformer(closure) : closure), function);
    ARL_PUSH(unit->exports, function);
    return (SealedFunction){function, env, form};
}

IrUnit *arl_lower_library(int count, const ArlLibrarySource *modules) {
    IrUnit *unit = ARL_NEW(IrUnit);
    unit->kind = IR_UNIT_LIBRARY;
    ARL_ARRAY(SealedFunction) functions = {0};
    for (int i = 0; i < count; i++) {
        ARL_EACH_TAIL(rest, modules[i].forms) {
            SealedFunction sealed = declare_export(unit, modules[i].env, arl_car(rest));
            if (sealed.function) {
                ARL_PUSH(functions, sealed);
            }
        }
    }
    IR_EACH(sealed, functions) {
        lower_sealed(unit, sealed);
    }
    return unit;
}
