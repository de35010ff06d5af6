// Parameter lists and patterns.
//
//   parameters = "(" {parameter} ["." (name | "(" "pattern" pattern ")")] ")"
//   parameter  = name | "(" name default ")" | "(" "pattern" pattern [default] ")"
//   pattern    = name | "(" {pattern} ["." pattern] ")"

#include "core/condition.h"
#include "core/heap.h"
#include "expand/expand.h"
#include "expand/forms.h"

static bool is_sequence(ArlValue v) {
    return arl_is_list(v) || arl_is_pair(v);
}

// The elements before a dot, and what follows it. The reader makes pairs of (a . b), but in (. b)
// and in a list that a macro has joined, the dot is an element.
static ArlPattern split_at_dot(ArlValue sequence, ArlPosition position) {
    ARL_ARRAY(ArlValue) parts = {0};
    ArlValue rest = ARL_UNBOUND;
    if (arl_is_pair(sequence)) {
        for (rest = sequence; arl_is_pair(rest); rest = arl_cdr(rest)) {
            ARL_PUSH(parts, arl_car(rest));
        }
        return (ArlPattern){parts.count, parts.items, rest};
    }
    ARL_EACH_TAIL(tail, sequence) {
        if (arl_is_named(arl_car(tail), ".")) {
            if (arl_count_elements(tail) != 2) {
                arl_error_at(position, "expected one name after the dot in %s",
                             arl_form_text(sequence));
            }
            rest = arl_element_at(tail, 1);
            break;
        }
        ARL_PUSH(parts, arl_car(tail));
    }
    return (ArlPattern){parts.count, parts.items, rest};
}

static bool may_be_pattern(ArlValue v) {
    return arl_is_symbol(v) || is_sequence(v);
}

static void check_part(ArlValue part, ArlPosition position) {
    if (!may_be_pattern(part)) {
        arl_error_at(position, "expected a name or a list in a pattern, but got %s",
                     arl_form_text(part));
    }
}

ArlPattern arl_parse_pattern(ArlValue pattern, ArlPosition position) {
    position = arl_position_or(arl_form_position(pattern), position);
    if (!is_sequence(pattern)) {
        arl_error_at(position, "expected a pattern, but got %s", arl_form_text(pattern));
    }
    ArlPattern parsed = split_at_dot(pattern, position);
    for (int i = 0; i < parsed.count; i++) {
        check_part(parsed.parts[i], position);
    }
    if (parsed.rest != ARL_UNBOUND) {
        check_part(parsed.rest, position);
    }
    return parsed;
}

static void add_symbols(ArlListBuilder *symbols, ArlValue target, ArlPosition position) {
    if (arl_is_symbol(target)) {
        arl_list_add(symbols, target);
        return;
    }
    arl_check_stack();
    ArlPattern parsed = arl_parse_pattern(target, position);
    for (int i = 0; i < parsed.count; i++) {
        add_symbols(symbols, parsed.parts[i], position);
    }
    if (parsed.rest != ARL_UNBOUND) {
        add_symbols(symbols, parsed.rest, position);
    }
}

ArlValue arl_bound_symbols(ArlValue target, ArlPosition position) {
    ArlListBuilder symbols = {0};
    add_symbols(&symbols, target, position);
    return arl_list_finish(&symbols);
}

// So (pattern "[a-z]") is an optional parameter of that name.
bool arl_is_pattern_parameter(ArlValue parameter) {
    ArlValue head = arl_is_list(parameter) ? arl_car(parameter) : ARL_NIL;
    return (arl_is_named(head, "pattern") || arl_is_named(head, "destructure")) &&
           may_be_pattern(arl_element_at(parameter, 1));
}

static ArlFormal parse_parameter(ArlValue parameter, ArlPosition position) {
    if (arl_is_symbol(parameter)) {
        return (ArlFormal){parameter, false, ARL_UNBOUND};
    }
    position = arl_position_or(arl_form_position(parameter), position);
    int count = arl_is_list(parameter) ? arl_count_elements(parameter) : 0;
    if (arl_is_pattern_parameter(parameter) && count <= 3) {
        ArlValue pattern = arl_element_at(parameter, 1);
        arl_bound_symbols(pattern, position);
        return (ArlFormal){pattern, true, count == 3 ? arl_element_at(parameter, 2) : ARL_UNBOUND};
    }
    if (count != 2 || !arl_is_symbol(arl_car(parameter))) {
        arl_error_at(
            position,
            "expected a parameter, which is name, (name default) or (pattern p [default]), "
            "but got %s",
            arl_form_text(parameter));
    }
    return (ArlFormal){arl_car(parameter), false, arl_element_at(parameter, 1)};
}

static ArlFormal parse_rest_parameter(ArlValue parameter, ArlPosition position) {
    bool is_pattern = arl_is_pattern_parameter(parameter) && arl_count_elements(parameter) == 2;
    if (!is_pattern && !arl_is_symbol(parameter)) {
        arl_error_at(position, "expected a name or (pattern p) after the dot, but got %s",
                     arl_form_text(parameter));
    }
    return parse_parameter(parameter, position);
}

ArlFormals arl_parse_formals(ArlValue parameters, ArlPosition position) {
    position = arl_position_or(arl_form_position(parameters), position);
    if (!is_sequence(parameters) && parameters != ARL_NIL) {
        arl_error_at(position, "expected a list of parameters, but got %s",
                     arl_form_text(parameters));
    }
    ArlPattern parsed = split_at_dot(parameters, position);
    ArlFormals formals = {.has_rest = parsed.rest != ARL_UNBOUND};
    formals.count = parsed.count + formals.has_rest;
    formals.items = arl_alloc(sizeof(ArlFormal) * (size_t)(parsed.count + 1));
    for (int i = 0; i < parsed.count; i++) {
        formals.items[i] = parse_parameter(parsed.parts[i], position);
    }
    if (formals.has_rest) {
        formals.items[parsed.count] = parse_rest_parameter(parsed.rest, position);
    }
    return formals;
}
