// Renames what a macro binds, and ties the free names of a module's macro to that module.
//
//   (defmacro twice (e) `(let ((t ,e)) (helper t t)))
//   (twice (f t))  =>  (let ((t__h1 (f t))) (helper t__h1 t__h1)), with a stand-in for helper
//
// Templates stamp their cells, so the cell that holds an element tells whose it is. An element
// without a stamp is the caller's if it occurs in the operands. The pass skips the caller's parts,
// which keeps nested uses linear, unless capture has left something in them.

#include "expand/hygiene.h"
#include "core/condition.h"
#include "core/module.h"
#include "expand/forms.h"
#include "expand/operands.h"
#include "expand/resolve.h"
#include <limits.h>

typedef enum {
    OWNER_UNKNOWN, // the operands decide, if it comes to matter
    OWNER_MACRO,
    OWNER_CALLER,
    // In a library macro's template that was itself unquoted. Like the caller's names these are not
    // renamed, but the free ones keep their library meaning.
    OWNER_LIBRARY
} Owner;

typedef struct {
    ArlValue value;
    Owner owner;
} Element;

enum { HIDDEN = INT_MAX };

typedef struct Renaming {
    ArlValue symbol;
    ArlValue replacement;
    int lambda_depth; // it applies only inside at least this many lambdas
    struct Renaming *earlier;
} Renaming;

typedef struct {
    const ArlMacroStep *step;
    bool is_library;
    ArlOperandSet operands;
    Renaming *newest;
    Renaming *outside_scope; // the newest when the innermost lambda or let began
    int lambda_depth;
    int template_depth;
} Pass;

typedef ArlValue (*Visit)(Pass *pass, Element element);

static ArlValue visit_expression(Pass *pass, Element element);

// Whose things are

static bool is_stamped(const Pass *pass, ArlValue cell) {
    return arl_located(cell) && arl_located(cell)->expansion == pass->step->serial;
}

static bool is_unquoted(Owner owner) {
    return owner == OWNER_CALLER || owner == OWNER_LIBRARY;
}

static Element unstamped_element(Pass *pass, ArlValue value) {
    bool is_operand = arl_located(value) && !is_stamped(pass, value) &&
                      arl_is_in_operands(&pass->operands, value);
    return (Element){value, is_operand ? OWNER_CALLER : OWNER_UNKNOWN};
}

static Element element_in(Pass *pass, Owner parent, ArlValue place, bool is_tail) {
    ArlValue value = is_tail ? arl_cdr(place) : arl_car(place);
    ArlOrigin origin = ARL_ORIGIN_UNKNOWN;
    if (is_stamped(pass, place)) {
        origin = is_tail ? arl_located(place)->tail_origin : arl_located(place)->origin;
    }
    if (origin == ARL_ORIGIN_TEMPLATE && !is_unquoted(parent)) {
        return (Element){value, OWNER_MACRO};
    }
    if (origin == ARL_ORIGIN_TEMPLATE && pass->is_library) {
        return (Element){value, OWNER_LIBRARY};
    }
    if (origin == ARL_ORIGIN_CALLER || is_unquoted(parent)) {
        return (Element){value, OWNER_CALLER};
    }
    return unstamped_element(pass, value);
}

static bool is_captured(ArlValue symbol) {
    return arl_symbol(symbol)->original != symbol && !arl_symbol(symbol)->home;
}

static ArlValue uncaptured(ArlValue symbol) {
    return is_captured(symbol) ? arl_symbol(symbol)->original : symbol;
}

// A gensym needs no fresh name, and renaming it would part it from the uses that were unquoted.
static bool is_introduced(Pass *pass, Element symbol) {
    if (is_captured(symbol.value)) {
        return true;
    }
    if (symbol.owner != OWNER_UNKNOWN) {
        return symbol.owner != OWNER_CALLER;
    }
    return !(ARL_OBJECT(symbol.value)->flags & ARL_IS_GENSYM) &&
           !arl_is_in_operands(&pass->operands, symbol.value);
}

static bool may_hold_introduced(const Pass *pass, Element element) {
    return element.owner != OWNER_CALLER || pass->step->has_captured ||
           (pass->is_library && is_stamped(pass, element.value));
}

// Walking

typedef struct {
    Pass *pass;
    Owner owner;
    const Visit *visits;
} Walk;

static ArlValue visit_next(void *context, ArlValue item, ArlValue place, bool is_tail) {
    (void)item;
    Walk *walk = context;
    Visit visit = walk->visits[1] ? *walk->visits++ : *walk->visits;
    return visit(walk->pass, element_in(walk->pass, walk->owner, place, is_tail));
}

static ArlValue walk(Pass *pass, Element sequence, const Visit *visits) {
    if (!may_hold_introduced(pass, sequence)) {
        return sequence.value;
    }
    return arl_map_form(sequence.value, visit_next, &(Walk){pass, sequence.owner, visits});
}

// Rebuilds a sequence with one visit for each element in turn. The last serves for all the rest.
#define WALK(pass, sequence, ...) walk(pass, sequence, (const Visit[]){__VA_ARGS__, NULL})

static ArlValue keep(Pass *pass, Element element) {
    (void)pass;
    return arl_is_symbol(element.value) ? uncaptured(element.value) : element.value;
}

// Uses

static const Renaming *find_renaming(const Pass *pass, ArlValue symbol) {
    const Renaming *renaming = pass->newest;
    while (renaming &&
           (renaming->symbol != symbol || renaming->lambda_depth > pass->lambda_depth)) {
        renaming = renaming->earlier;
    }
    return renaming;
}

static bool belongs_to_home(const Pass *pass, ArlValue symbol) {
    ArlEnv *home = pass->step->home;
    ArlValue name = arl_symbol(symbol)->name;
    if (!home || arl_symbol(symbol)->home) {
        return false;
    }
    if (pass->is_library) {
        return arl_kind_of_head(symbol) == ARL_FORM_CALL && !arl_is_named(symbol, "else") &&
               arl_env_find(home, name);
    }
    return arl_is_module((ArlValue)home) && arl_env_find_here(home, name);
}

static ArlValue visit_variable(Pass *pass, Element element) {
    if (element.owner == OWNER_CALLER && !is_captured(element.value)) {
        return element.value;
    }
    ArlValue symbol = uncaptured(element.value);
    const Renaming *renaming = find_renaming(pass, symbol);
    if ((!renaming && !belongs_to_home(pass, symbol)) || !is_introduced(pass, element)) {
        return symbol;
    }
    return renaming ? renaming->replacement : arl_stand_in_for(symbol, pass->step->home);
}

static ArlValue visit_each(Pass *pass, Element sequence) {
    return WALK(pass, sequence, visit_expression);
}

static ArlValue visit_assigned(Pass *pass, Element target) {
    return arl_is_symbol(target.value) ? visit_variable(pass, target)
                                       : WALK(pass, target, visit_assigned);
}

static ArlValue visit_name(Pass *pass, Element element) {
    return arl_is_symbol(element.value) ? keep(pass, element) : visit_expression(pass, element);
}

static ArlValue visit_template(Pass *pass, Element part) {
    int outer_depth = pass->template_depth;
    ArlValue result =
        arl_enter_template_part(part.value, &pass->template_depth) == ARL_PART_CONSTANT
            ? WALK(pass, part, visit_template)
            : WALK(pass, part, keep, visit_expression);
    pass->template_depth = outer_depth;
    return result;
}

// Binders

static ArlValue fresh_name(ArlValue symbol) {
    unsigned long long number = ++arl_name_counters.fresh_name;
    return arl_intern(arl_format("%s__h%llu", arl_symbol_text(symbol), number));
}

// Binding a name twice in one scope makes one variable.
static ArlValue bind_symbol(Pass *pass, Element element, bool is_renamed) {
    if (!arl_is_symbol(element.value) || arl_is_named(element.value, ".") ||
        !is_introduced(pass, element)) {
        return element.value;
    }
    ArlValue symbol = uncaptured(element.value);
    for (const Renaming *old = pass->newest; old != pass->outside_scope; old = old->earlier) {
        if (old->symbol == symbol) {
            return old->replacement;
        }
    }
    Renaming *renaming = ARL_NEW(Renaming);
    is_renamed &= element.owner != OWNER_LIBRARY;
    *renaming = (Renaming){symbol, is_renamed ? fresh_name(symbol) : symbol, 0, pass->newest};
    pass->newest = renaming;
    return renaming->replacement;
}

static ArlValue bind_pattern(Pass *pass, Element target) {
    return arl_is_symbol(target.value) ? bind_symbol(pass, target, true)
                                       : WALK(pass, target, bind_pattern);
}

static ArlValue bind_as_written(Pass *pass, Element target) {
    return arl_is_symbol(target.value) ? bind_symbol(pass, target, false)
                                       : WALK(pass, target, bind_as_written);
}

// Sets where the renamings that are newer than `mark` apply.
static void limit_renamings(Pass *pass, const Renaming *mark, int lambda_depth) {
    for (Renaming *renaming = pass->newest; renaming != mark; renaming = renaming->earlier) {
        renaming->lambda_depth = lambda_depth;
    }
}

static ArlValue bind_limited(Pass *pass, Element target, int lambda_depth) {
    const Renaming *mark = pass->newest;
    ArlValue result = bind_pattern(pass, target);
    limit_renamings(pass, mark, lambda_depth);
    return result;
}

static ArlValue bind_hidden(Pass *pass, Element target) {
    return bind_limited(pass, target, HIDDEN);
}

static ArlValue bind_for_lambdas(Pass *pass, Element target) {
    return bind_limited(pass, target, pass->lambda_depth + 1);
}

// Parameters. All are bound before any default is visited, since a default sees the later ones too.

static ArlValue bind_parameter(Pass *pass, Element parameter) {
    if (arl_is_symbol(parameter.value)) {
        return bind_pattern(pass, parameter);
    }
    return arl_is_pattern_parameter(parameter.value)
               ? WALK(pass, parameter, keep, bind_pattern, keep)
               : WALK(pass, parameter, bind_as_written, keep);
}

static ArlValue bind_macro_parameter(Pass *pass, Element parameter) {
    if (arl_is_symbol(parameter.value)) {
        return bind_as_written(pass, parameter);
    }
    return arl_is_pattern_parameter(parameter.value)
               ? WALK(pass, parameter, keep, bind_as_written, keep)
               : WALK(pass, parameter, bind_as_written, keep);
}

static ArlValue visit_parameter(Pass *pass, Element parameter) {
    if (arl_is_symbol(parameter.value)) {
        return bind_pattern(pass, parameter);
    }
    return arl_is_pattern_parameter(parameter.value)
               ? WALK(pass, parameter, keep, bind_pattern, visit_expression)
               : WALK(pass, parameter, bind_pattern, visit_expression);
}

static ArlValue visit_parameters(Pass *pass, Element parameters) {
    WALK(pass, parameters, bind_parameter);
    return WALK(pass, parameters, visit_parameter);
}

static ArlValue visit_macro_parameters(Pass *pass, Element parameters) {
    WALK(pass, parameters, bind_macro_parameter);
    return WALK(pass, parameters, visit_parameter);
}

// The bindings of let and its kin

static ArlValue visit_binding(Pass *pass, Element binding) {
    return WALK(pass, binding, bind_hidden, visit_expression);
}

static ArlValue visit_sequential_binding(Pass *pass, Element binding) {
    const Renaming *mark = pass->newest;
    ArlValue result = visit_binding(pass, binding);
    limit_renamings(pass, mark, 0);
    return result;
}

static ArlValue bind_binding(Pass *pass, Element binding) {
    return WALK(pass, binding, bind_pattern, keep);
}

static ArlValue reveal_scope(Pass *pass, ArlValue result) {
    limit_renamings(pass, pass->outside_scope, 0);
    return result;
}

static ArlValue visit_parallel_bindings(Pass *pass, Element bindings) {
    return reveal_scope(pass, WALK(pass, bindings, visit_binding));
}

static ArlValue visit_sequential_bindings(Pass *pass, Element bindings) {
    return WALK(pass, bindings, visit_sequential_binding);
}

static ArlValue visit_recursive_bindings(Pass *pass, Element bindings) {
    WALK(pass, bindings, bind_binding);
    return WALK(pass, bindings, visit_binding);
}

static ArlValue visit_loop_values(Pass *pass, Element values) {
    return reveal_scope(pass, visit_each(pass, values));
}

// Forms

static bool names_macro(ArlValue symbol, ArlEnv *env) {
    return env && arl_macro_in(arl_operator_binding(symbol, env)) != ARL_UNBOUND;
}

// Whether a head is a symbol that the macro introduced and did not bind.
static bool is_free_operator(Pass *pass, Element head) {
    return arl_is_symbol(head.value) && !find_renaming(pass, head.value) &&
           (head.owner == OWNER_MACRO ||
            (head.owner == OWNER_UNKNOWN && names_macro(head.value, pass->step->home) &&
             is_introduced(pass, head)));
}

// A name that is a macro where it was written stays one, whatever the caller has defined.
static ArlValue visit_operator(Pass *pass, Element head) {
    const ArlMacroStep *step = pass->step;
    ArlValue result = visit_expression(pass, head);
    bool is_lost = result == head.value && step->home != step->env &&
                   is_free_operator(pass, head) && names_macro(result, step->home) &&
                   !names_macro(result, step->env);
    return is_lost ? arl_stand_in_for(result, step->home) : result;
}

static ArlValue walk_scope(Pass *pass, Element form, bool is_lambda, const Visit *visits) {
    Renaming *outside_scope = pass->outside_scope;
    pass->outside_scope = pass->newest;
    pass->lambda_depth += is_lambda;
    ArlValue result = walk(pass, form, visits);
    pass->lambda_depth -= is_lambda;
    pass->newest = pass->outside_scope;
    pass->outside_scope = outside_scope;
    return result;
}

// WALK for a form that opens a scope, and ends in a body.
#define WALK_SCOPE(pass, form, is_lambda, ...) \
    walk_scope(pass, form, is_lambda, (const Visit[]){__VA_ARGS__, visit_expression, NULL})

static ArlValue visit_call(Pass *pass, Element form) {
    if (arl_is_form(form.value, "let")) {
        return WALK_SCOPE(pass, form, false, visit_operator, visit_parallel_bindings);
    }
    if (arl_is_form(form.value, "let*")) {
        return WALK_SCOPE(pass, form, false, visit_operator, visit_sequential_bindings);
    }
    if (arl_is_form(form.value, "letrec")) {
        return WALK_SCOPE(pass, form, false, visit_operator, visit_recursive_bindings);
    }
    switch (arl_first_name_index(form.value)) {
    case 1:
        return WALK(pass, form, visit_operator, visit_name);
    case 2:
        return WALK(pass, form, visit_operator, visit_expression, visit_name);
    default:
        return WALK(pass, form, visit_operator, visit_expression);
    }
}

static ArlValue visit_define(Pass *pass, Element form) {
    const Renaming *mark = pass->newest;
    ArlValue result = WALK(pass, form, keep, bind_for_lambdas, visit_expression);
    limit_renamings(pass, mark, 0);
    return result;
}

static ArlValue visit_delay(Pass *pass, Element form) {
    pass->lambda_depth++;
    ArlValue result = WALK(pass, form, keep, visit_expression);
    pass->lambda_depth--;
    return result;
}

static ArlValue visit_defmacro(Pass *pass, Element form) {
    bind_symbol(pass, element_in(pass, form.owner, arl_cdr(form.value), false), false);
    return WALK_SCOPE(pass, form, true, keep, visit_expression, visit_macro_parameters);
}

static ArlValue visit_form(Pass *pass, Element form) {
    ArlFormKind kind = arl_kind_of_head(arl_car(form.value));
    switch (kind) {
    case ARL_FORM_QUOTE:
    case ARL_FORM_MODULE:
    case ARL_FORM_IMPORT:
        return form.value;
    case ARL_FORM_QUASIQUOTE:
        return visit_template(pass, form);
    case ARL_FORM_DELAY:
        return visit_delay(pass, form);
    case ARL_FORM_DEFINE:
        return visit_define(pass, form);
    case ARL_FORM_SET:
        return WALK(pass, form, keep, visit_assigned, visit_expression);
    case ARL_FORM_LAMBDA:
        return WALK_SCOPE(pass, form, true, keep, visit_parameters);
    case ARL_FORM_DEFMACRO:
        return visit_defmacro(pass, form);
    case ARL_FORM_LOOP:
        return WALK_SCOPE(pass, form, false, keep, bind_hidden, visit_loop_values);
    default:
        return arl_is_always_special(kind) ? WALK(pass, form, keep, visit_expression)
                                           : visit_call(pass, form);
    }
}

// Pairs are constants to the expander, but another macro may take them for parameters or patterns.
static ArlValue visit_expression(Pass *pass, Element element) {
    if (arl_is_symbol(element.value)) {
        return visit_variable(pass, element);
    }
    if (arl_is_pair(element.value)) {
        return visit_each(pass, element);
    }
    if (!arl_is_call(element.value) || !may_hold_introduced(pass, element)) {
        return element.value;
    }
    element.value = arl_call_as_written(element.value);
    bool is_free = is_free_operator(pass, element_in(pass, element.owner, element.value, false));
    ArlValue visited = visit_form(pass, element);
    ArlValue result = arl_located_cons(ARL_CALL_CELL, arl_car(visited), arl_cdr(visited), visited);
    ArlLocatedCell *first = (ArlLocatedCell *)ARL_CELL(result);
    first->form_position = arl_position_or(arl_form_position(visited), pass->step->position);
    first->origin = is_free ? ARL_ORIGIN_FREE : first->origin;
    return result;
}

ArlValue arl_make_hygienic(ArlValue result, const ArlMacroStep *step) {
    Pass pass = {.step = step,
                 .is_library = step->home && arl_is_library_module(step->home),
                 .operands = arl_operand_set(step->operands)};
    return visit_expression(&pass, unstamped_element(&pass, result));
}
