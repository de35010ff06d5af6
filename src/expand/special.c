// The special forms: which of their parts are code, what they bind, and where they may stand.
//
// Each function adds the operands of one kind of form to its core form.

#include "core/condition.h"
#include "expand/expander.h"

// One special form on its way to a core form.
typedef struct {
    ArlExpander *expander;
    ArlValue form;
    ArlFormPlace place;
    ArlFormBuilder core;
} Special;

static void add_as_written(Special *special, ArlValue element, ArlValue tail) {
    arl_add_element(&special->core, element, tail, special->place);
}

static void add_each(Special *special, ArlValue forms, ArlFormPlace place) {
    ARL_EACH_TAIL(rest, forms) {
        arl_add_expanded(special->expander, &special->core, rest, place);
    }
}

// Only the last of the forms is in tail position.
static void add_sequence(Special *special, ArlValue forms, ArlFormPlace place) {
    bool is_loop_tail = place.is_loop_tail;
    place.is_operator = false;
    ARL_EACH_TAIL(rest, forms) {
        place.is_loop_tail = is_loop_tail && arl_is_null(arl_cdr(rest));
        arl_add_expanded(special->expander, &special->core, rest, place);
    }
}

static ArlFormPlace branch_place(ArlFormPlace place) {
    place.is_statement = place.is_operator = false;
    return place;
}

static void expand_if(Special *special, ArlValue operands) {
    arl_add_expanded(special->expander, &special->core, operands, arl_inner_place(special->place));
    add_each(special, arl_cdr(operands), branch_place(special->place));
}

static void expand_while(Special *special, ArlValue operands) {
    ArlFormPlace place = arl_inner_place(special->place);
    place.in_while = true;
    add_each(special, operands, place);
}

static void expand_delay(Special *special, ArlValue operands) {
    ArlExpander *expander = special->expander;
    ArlFormPlace place = arl_inner_place(special->place);
    place.in_while = false;
    expander->locals.closure_depth++;
    arl_add_expanded(expander, &special->core, operands, place);
    expander->locals.closure_depth--;
    if (!expander->is_lenient) {
        add_as_written(special, arl_plain_symbols(arl_car(operands)), operands);
    }
}

// Templates

typedef struct {
    const Special *special;
    int depth;
    bool may_splice;
} Template;

static ArlValue expand_unquote(const Template *template, ArlValue part, bool is_splice) {
    ArlExpander *expander = template->special->expander;
    ArlFormPlace place = arl_inner_place(template->special->place);
    place.position = arl_position_or(arl_form_position(part), place.position);
    ArlValue head = arl_symbol(arl_car(part))->original;
    if (!expander->is_lenient && arl_count_elements(part) != 2) {
        arl_error_at(place.position, "%s: expected one operand, but got %d", arl_symbol_text(head),
                     arl_count_elements(part) - 1);
    }
    if (!expander->is_lenient && is_splice && !template->may_splice) {
        arl_error_at(place.position, ",@ must stand among the elements of a list");
    }
    ArlFormBuilder core = arl_begin_core_form(head, part, place);
    ARL_EACH_TAIL(rest, arl_cdr(part)) {
        arl_add_expanded(expander, &core, rest, place);
    }
    return core.first;
}

static ArlValue expand_template(void *context, ArlValue part, ArlValue cell, bool is_tail) {
    Template template = *(const Template *)context;
    template.may_splice = cell != ARL_UNBOUND && !is_tail;
    ArlTemplatePart kind = arl_enter_template_part(part, &template.depth);
    if (kind != ARL_PART_CONSTANT) {
        return expand_unquote(&template, part, kind == ARL_PART_SPLICE);
    }
    return arl_is_symbol(part) ? arl_symbol(part)->original
                               : arl_map_form(part, expand_template, &template);
}

static void expand_quasiquote(Special *special, ArlValue operands) {
    Template template = {special, 1, false};
    add_as_written(special, expand_template(&template, arl_car(operands), ARL_UNBOUND, false),
                   operands);
}

// Definitions

static ArlLocal *define_local(Special *special, ArlValue symbol, ArlLocalKind kind) {
    ArlExpander *expander = special->expander;
    ArlFormPlace place = special->place;
    if (!place.in_lambda) {
        ArlUse use = kind == ARL_LOCAL_MACRO ? ARL_USE_DEFMACRO : ARL_USE_DEFINE;
        arl_tell_listener(expander, use, expander->env, symbol);
    }
    ArlLocal *local = arl_add_local(&expander->locals, symbol, kind);
    local->is_in_lambda = place.in_lambda;
    local->is_certain =
        place.in_lambda && (place.is_statement || (local->hidden && local->hidden->is_certain));
    return local;
}

// The value still sees the outer meaning of the names, except in the closures that it makes.
static void expand_define(Special *special, ArlValue operands) {
    ArlLocals *locals = &special->expander->locals;
    ArlValue written = arl_car(operands);
    ArlValue target = arl_is_string(written) ? arl_intern_string(written) : written;
    add_as_written(special, special->expander->is_lenient ? written : target, operands);
    const ArlLocal *mark = locals->newest;
    ARL_EACH_TAIL(rest, arl_bound_symbols(target, special->place.position)) {
        ArlLocal *local = define_local(special, arl_car(rest), ARL_LOCAL_VARIABLE);
        local->closure_depth = locals->closure_depth + 1;
    }
    ArlLocal *defined = locals->newest;
    add_each(special, arl_cdr(operands), arl_inner_place(special->place));
    for (; defined != mark; defined = defined->earlier) {
        defined->closure_depth = 0;
    }
}

static ArlValue expand_assigned(void *expander, ArlValue target, ArlValue cell, bool is_tail) {
    (void)cell, (void)is_tail;
    if (arl_is_symbol(target) && !arl_is_named(target, ".")) {
        return arl_expand_variable(expander, ARL_USE_SET, target);
    }
    return arl_map_form(target, expand_assigned, expander);
}

static void expand_set(Special *special, ArlValue operands) {
    add_as_written(special, expand_assigned(special->expander, arl_car(operands), operands, false),
                   operands);
    add_each(special, arl_cdr(operands), arl_inner_place(special->place));
}

// Scopes

static ArlFormPlace body_place(ArlFormPlace place) {
    place.in_while = place.is_operator = false;
    place.in_lambda = place.is_statement = true;
    return place;
}

static void bind_parameters(Special *special, ArlValue parameters, ArlLocalKind kind) {
    ArlFormals formals = arl_parse_formals(parameters, special->place.position);
    for (int i = 0; i < formals.count; i++) {
        ARL_EACH_TAIL(rest, arl_bound_symbols(formals.items[i].target, special->place.position)) {
            ArlLocal *local = arl_add_local(&special->expander->locals, arl_car(rest), kind);
            local->is_in_lambda = local->is_certain = kind == ARL_LOCAL_VARIABLE;
        }
    }
}

static ArlValue expand_default(void *context, ArlValue parameter, ArlValue cell, bool is_tail) {
    (void)cell, (void)is_tail;
    const Special *special = context;
    int default_index = arl_is_pattern_parameter(parameter) ? 2 : 1;
    if (arl_is_symbol(parameter) || arl_is_null(arl_tail_at(parameter, default_index))) {
        return parameter;
    }
    ArlFormPlace place = arl_inner_place(body_place(special->place));
    ArlFormBuilder core = {.kind = ARL_CALL_CELL};
    for (int i = 0; i < default_index; i++, parameter = arl_cdr(parameter)) {
        arl_form_add(&core, arl_car(parameter), parameter);
    }
    arl_add_expanded(special->expander, &core, parameter, place);
    return core.first;
}

// Adds the parameters and the body of a lambda or a macro.
static void add_procedure(Special *special, ArlValue tail, bool is_macro) {
    ArlLocals *locals = &special->expander->locals;
    const ArlLocal *mark = locals->newest;
    bool is_closure = is_macro || !special->place.is_operator;
    ArlFormPlace place = body_place(special->place);
    place.is_loop_tail &= !is_closure;
    locals->closure_depth += is_closure;
    bind_parameters(special, arl_car(tail), is_macro ? ARL_LOCAL_OUT_OF_REACH : ARL_LOCAL_VARIABLE);
    add_as_written(special, arl_map_form(arl_car(tail), expand_default, special), tail);
    if (is_macro) {
        bind_parameters(special, arl_car(tail), ARL_LOCAL_VARIABLE);
    }
    add_sequence(special, arl_cdr(tail), place);
    locals->closure_depth -= is_closure;
    arl_drop_locals(locals, mark);
}

static void expand_defmacro(Special *special, ArlValue operands) {
    add_as_written(special, arl_car(operands), operands);
    add_procedure(special, arl_cdr(operands), true);
    define_local(special, arl_car(operands), ARL_LOCAL_MACRO)->definition = special->core.first;
}

static void expand_loop(Special *special, ArlValue operands) {
    ArlLocals *locals = &special->expander->locals;
    ArlFormBuilder values = {.kind = ARL_CALL_CELL};
    ARL_EACH_TAIL(rest, arl_element_at(operands, 1)) {
        arl_add_expanded(special->expander, &values, rest, arl_inner_place(special->place));
    }
    add_as_written(special, arl_car(operands), operands);
    add_as_written(special, arl_form_finish(&values, ARL_EMPTY), arl_cdr(operands));
    ArlFormPlace place = body_place(special->place);
    place.in_while = special->place.in_while;
    place.in_loop = place.is_loop_tail = true;
    place.loop_count = arl_count_elements(arl_car(operands));
    const ArlLocal *mark = locals->newest;
    bind_parameters(special, arl_car(operands), ARL_LOCAL_VARIABLE);
    add_sequence(special, arl_tail_at(operands, 2), place);
    arl_drop_locals(locals, mark);
}

// Checks

static void check_recur(ArlValue form, ArlFormPlace place) {
    int count = arl_count_elements(form) - 1;
    if (!place.in_loop) {
        arl_error_at(place.position, "recur must stand in a loop");
    }
    if (!place.is_loop_tail) {
        arl_error_at(place.position,
                     "recur must stand in tail position of its loop, and not inside a lambda");
    }
    if (count != place.loop_count) {
        arl_error_at(place.position,
                     "recur: expected %d argument%s, one for each variable of the loop, but got %d",
                     place.loop_count, place.loop_count == 1 ? "" : "s", count);
    }
}

static void check_place(ArlFormKind kind, ArlValue form, ArlFormPlace place) {
    if (kind == ARL_FORM_RECUR) {
        check_recur(form, place);
    } else if (kind == ARL_FORM_IMPORT || kind == ARL_FORM_MODULE) {
        arl_error_at(place.position,
                     "%s must stand at the top level of a file, a module or an eval",
                     arl_symbol_text(arl_car(form)));
    } else if (kind == ARL_FORM_IMPORT_RUNTIME) {
        arl_error_at(place.position, "import-runtime is reserved; use import");
    }
}

static ArlValue check_shape(void *context) {
    const Special *special = context;
    arl_check_shape(arl_kind_of_head(arl_car(special->form)), special->form,
                    special->place.position);
    return ARL_NIL;
}

static bool is_well_formed(Special *special) {
    ArlFailure failure;
    ArlSite site = arl_state.site;
    bool has_passed = arl_attempt(check_shape, special, &failure) != ARL_UNBOUND;
    arl_state.site = site;
    return has_passed;
}

static void expand_by_kind(Special *special, ArlFormKind kind, ArlValue operands) {
    switch (kind) {
    case ARL_FORM_QUOTE:
        add_as_written(special, arl_plain_symbols(arl_car(operands)), operands);
        break;
    case ARL_FORM_QUASIQUOTE:
        expand_quasiquote(special, operands);
        break;
    case ARL_FORM_IF:
        expand_if(special, operands);
        break;
    case ARL_FORM_BEGIN:
        add_sequence(special, operands, special->place);
        break;
    case ARL_FORM_AND:
    case ARL_FORM_OR:
        add_sequence(special, operands, branch_place(special->place));
        break;
    case ARL_FORM_WHILE:
        expand_while(special, operands);
        break;
    case ARL_FORM_DELAY:
        expand_delay(special, operands);
        break;
    case ARL_FORM_DEFINE:
        expand_define(special, operands);
        break;
    case ARL_FORM_SET:
        expand_set(special, operands);
        break;
    case ARL_FORM_LAMBDA:
        add_procedure(special, operands, false);
        break;
    case ARL_FORM_DEFMACRO:
        expand_defmacro(special, operands);
        break;
    case ARL_FORM_LOOP:
        expand_loop(special, operands);
        break;
    default:
        add_each(special, operands, arl_inner_place(special->place));
    }
}

ArlValue arl_expand_special(ArlExpander *expander, ArlFormKind kind, ArlValue form,
                            ArlFormPlace place) {
    ArlValue head = arl_symbol(arl_car(form))->original;
    Special special = {expander, form, place, arl_begin_core_form(head, form, place)};
    if (!expander->is_lenient) {
        check_place(kind, form, place);
        check_shape(&special);
    } else if (kind == ARL_FORM_IMPORT || kind == ARL_FORM_MODULE || !is_well_formed(&special)) {
        return form;
    }
    expand_by_kind(&special, kind, arl_cdr(form));
    return special.core.first;
}
