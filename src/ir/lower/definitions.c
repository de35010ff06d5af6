// Lowers define, set! and defmacro, with their patterns.
//
// A define that stands in a scope's own body, before any use of its name, declares an ordinary
// variable. Any other assigns to one that the scope declares at its start, unbound.

#include "core/builtin.h"
#include "ir/lower/lowering.h"

void arl_lower_note_target(Lowering *lowering, ArlValue target) {
    if (arl_is_symbol(target)) {
        arl_lower_note_defined(lowering, target);
        return;
    }
    ArlPattern pattern = arl_parse_pattern(target, lowering->at.position);
    for (int i = 0; i < pattern.count; i++) {
        arl_lower_note_target(lowering, pattern.parts[i]);
    }
    if (pattern.rest != ARL_UNBOUND) {
        arl_lower_note_target(lowering, pattern.rest);
    }
}

void arl_lower_bind(Lowering *lowering, ArlValue target, IrNode *value, Binder binder,
                    IrNodes *statements) {
    if (arl_is_symbol(target)) {
        IrNode *binding = binder(lowering, target, value);
        ARL_PUSH(*statements, binding);
        return;
    }
    ArlPattern pattern = arl_parse_pattern(target, lowering->at.position);
    bool has_rest = pattern.rest != ARL_UNBOUND;
    IrNode *parts = IR_PRIMITIVE_NODE("#destructure", arl_lower_position(lowering), value,
                                      arl_ir_constant(arl_integer(pattern.count)),
                                      arl_ir_constant(arl_bool(has_rest)));
    for (int i = 0; i < pattern.count + has_rest; i++) {
        IrVariable *rest = arl_ir_hold(statements, parts);
        IrNode *part = IR_PRIMITIVE_NODE("car", IR_NOWHERE, arl_ir_read(rest));
        arl_lower_bind(lowering, i < pattern.count ? pattern.parts[i] : pattern.rest, part, binder,
                       statements);
        parts = IR_PRIMITIVE_NODE("cdr", IR_NOWHERE, arl_ir_read(rest));
    }
    ARL_PUSH(*statements, parts);
}

// The local that a define of this name would be the first mention of, or null.
static Local *untouched_local(Lowering *lowering, ArlValue symbol) {
    Scope *scope = lowering->at.scope;
    if (!scope || scope->frame || !arl_is_symbol(symbol)) {
        return NULL;
    }
    arl_lower_note_defined(lowering, symbol);
    Local *local = arl_lower_find_local(scope, symbol);
    return local->is_touched ? NULL : local;
}

IrNode *arl_lower_declare(Lowering *lowering, ArlValue symbol, IrNode *value) {
    Local *local = untouched_local(lowering, symbol);
    if (!local) {
        return arl_lower_definition(lowering, symbol, value);
    }
    local->is_declared = true;
    arl_lower_mark_defined(lowering, local);
    return arl_ir_declare(local->variable, value);
}

static bool is_lambda(ArlValue form) {
    return arl_is_special(form, ARL_SYMBOL("lambda"));
}

// Whether two references to a name try the same place first.
static bool starts_alike(const IrNode *a, const IrNode *b) {
    if (a->kind != b->kind || a->variable != b->variable || a->global != b->global) {
        return false;
    }
    return a->count == 0 || starts_alike(a->kids[0], b->kids[0]);
}

// Marks (set! v (f v ...)), in which f may update v in place; but not if v has come to mean another
// variable since it was read, as an imported name does when it is assigned.
static void mark_update(Lowering *lowering, IrNode *value, ArlValue target, ArlValue value_form) {
    value->is_update = value->kind == IR_CALL && value->count > 1 && arl_is_symbol(target) &&
                       arl_second(value_form) == target &&
                       starts_alike(value->kids[1], arl_lower_reference(lowering, target, false));
}

static IrNode *lower_value(Lowering *lowering, ArlValue form) {
    ArlValue target = arl_second(form);
    ArlValue value_form = arl_car(arl_after_second(form));
    const char *doc = arl_is_symbol(target) ? arl_definition_doc(form) : NULL;
    if (arl_is_symbol(target) && is_lambda(value_form)) {
        IrNode *lambda = arl_lower_lambda(lowering, value_form, arl_symbol_text(target));
        lambda->function->doc = doc;
        if (lowering->at.scope) {
            arl_lower_note_function(lowering, lowering->at.scope->facts, target);
        }
        return lambda;
    }
    IrNode *value = arl_lower_first(lowering, arl_after_second(form));
    if (doc && value->kind != IR_LAMBDA &&
        !(value->kind == IR_CONSTANT && !arl_is_function(value->value))) {
        IrNode *document =
            arl_ir_constant(arl_env_get_own(arl_private_env(), arl_string("%document")));
        return arl_lower_call_of(lowering, document, 2,
                                 (IrNode *[]){value, arl_ir_constant(arl_string(doc))});
    }
    return value;
}

// Adds the statements of a define, and gives its value.
static IrNode *lower_define(Lowering *lowering, ArlValue form, Binder binder, IrNodes *statements) {
    ArlValue target = arl_second(form);
    arl_lower_note_target(lowering, target);
    OpenPattern *outer_pattern = lowering->at.pattern;
    OpenPattern pattern = {.target = target};
    lowering->at.pattern = arl_is_symbol(target) ? outer_pattern : &pattern;
    IrNode *value = lower_value(lowering, form);
    lowering->at.pattern = outer_pattern;
    if (arl_is_symbol(target) && lowering->at.scope) {
        arl_lower_bind(lowering, target, value, binder, statements);
        return IR_NODE(IR_INVISIBLE, IR_NOWHERE, arl_lower_reference(lowering, target, false));
    }
    if (value->kind == IR_LAMBDA && !lowering->at.scope && lowering->at.repeat_depth == 0) {
        value->kind = IR_FUNCTION;
        value->function->is_top_level = true;
    }
    IrVariable *held = arl_ir_hold(statements, value);
    lowering->at.hint = arl_lower_pattern_hint(lowering, target, arl_car(arl_after_second(form)));
    arl_lower_bind(lowering, target, arl_ir_read(held), binder, statements);
    lowering->at.hint = NULL;
    return IR_NODE(IR_INVISIBLE, IR_NOWHERE, arl_ir_read(held));
}

IrNode *arl_lower_define(Lowering *lowering, ArlValue form) {
    IrNodes statements = {0};
    return arl_ir_after(&statements,
                        lower_define(lowering, form, arl_lower_definition, &statements));
}

IrNode *arl_lower_set(Lowering *lowering, ArlValue form) {
    ArlValue target = arl_second(form);
    IrNodes statements = {0};
    IrNode *value = arl_lower_first(lowering, arl_after_second(form));
    arl_lower_bind(lowering, target, value, arl_lower_assignment, &statements);
    mark_update(lowering, value, target, arl_car(arl_after_second(form)));
    return arl_ir_after(&statements, arl_ir_constant(ARL_NIL));
}

// The transformer is compiled only if something at run time can expand the macro. It sees the
// top level and no local variable, as it did when it ran ahead of time.
IrNode *arl_lower_defmacro(Lowering *lowering, ArlValue form) {
    ArlValue name = arl_second(form);
    const IrUnit *unit = lowering->unit;
    const Scope *scope = lowering->at.scope;
    IrFunction *transformer =
        arl_ir_new_function(arl_symbol_text(name), "(macro)", arl_lower_position(lowering));
    transformer->doc = arl_definition_doc(form);
    transformer->body = arl_ir_constant(ARL_NIL);
    if (unit->kind == IR_UNIT_FORM || lowering->is_checking ||
        ((unit->effects & ARL_COMPILES) && (!scope || scope->frame))) {
        Context outer = lowering->at;
        lowering->at = (Context){.is_in_macro = true, .position = outer.position};
        uint32_t effects = lowering->effects;
        arl_lower_function(lowering, transformer, form, arl_after_second(form));
        lowering->effects = lowering->is_checking ? effects : lowering->effects;
        lowering->at = outer;
    }
    IrNode *macro = IR_PRIMITIVE_NODE(
        "#macro", IR_NOWHERE, arl_ir_constant(arl_symbol(name)->original),
        arl_ir_function_node(IR_LAMBDA, transformer), arl_ir_constant((ArlValue)lowering->env));
    return IR_NODE(IR_SEQUENCE, IR_NOWHERE, arl_lower_definition(lowering, name, macro),
                   arl_ir_constant(ARL_NIL));
}

static bool defines_fresh_lambda(Lowering *lowering, ArlValue form) {
    return arl_is_special(form, ARL_SYMBOL("define")) &&
           is_lambda(arl_car(arl_after_second(form))) &&
           untouched_local(lowering, arl_second(form));
}

// No code runs within a run of lambda definitions, so each lambda can count on all of them.
static ArlValue lower_closures(Lowering *lowering, ArlValue forms, IrNodes *statements) {
    ArlValue end = forms;
    int count = 0;
    for (; !arl_is_null(end) && defines_fresh_lambda(lowering, arl_car(end)); end = arl_cdr(end)) {
        Local *local = arl_lower_find_local(lowering->at.scope, arl_second(arl_car(end)));
        local->is_declared = true;
        arl_lower_mark_defined(lowering, local);
        count++;
    }
    IrNodes declarations = {0};
    IrVariable *last = NULL;
    for (; count > 0; count--, forms = arl_cdr(forms)) {
        ArlPosition position = arl_form_position(arl_car(forms));
        lowering->at.position = position.file ? position : lowering->at.position;
        last = arl_lower_find_local(lowering->at.scope, arl_second(arl_car(forms)))->variable;
        IrNode *declaration = arl_ir_declare(last, lower_value(lowering, arl_car(forms)));
        ARL_PUSH(declarations, declaration);
    }
    ARL_PUSH(*statements,
             arl_ir_node(IR_CLOSURES, IR_NOWHERE, declarations.count, declarations.items));
    ARL_PUSH(*statements, IR_NODE(IR_INVISIBLE, IR_NOWHERE, arl_ir_read(last)));
    return end;
}

void arl_lower_body(Lowering *lowering, ArlValue forms, IrNodes *statements) {
    ArlPosition outer = lowering->at.position;
    if (arl_is_null(forms)) {
        ARL_PUSH(*statements, arl_ir_constant(ARL_NIL));
    }
    while (!arl_is_null(forms)) {
        ArlValue form = arl_car(forms);
        if (defines_fresh_lambda(lowering, form)) {
            forms = lower_closures(lowering, forms, statements);
            continue;
        }
        ArlPosition position = arl_form_position(form);
        lowering->at.position = position.file ? position : outer;
        if (arl_is_special(form, ARL_SYMBOL("begin"))) {
            arl_lower_body(lowering, arl_cdr(form), statements);
        } else {
            IrNode *value = arl_is_special(form, ARL_SYMBOL("define"))
                                ? lower_define(lowering, form, arl_lower_declare, statements)
                                : arl_lower_first(lowering, forms);
            ARL_PUSH(*statements, value);
        }
        forms = arl_cdr(forms);
    }
    lowering->at.position = outer;
}
