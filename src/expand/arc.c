// Expands Arc. Macros are global and unhygienic, so the expander needs to know nothing of scopes.

#include "expand/arc.h"
#include "arc/globals.h"
#include "arc/primitive.h"
#include "arc/reader.h"
#include "expand/expand.h"

// Where the form stands, or the nearest around it that was written down.
typedef struct {
    ArlPosition position;
    int macro_depth;
} Place;

static Place moved_to(Place place, ArlPosition position) {
    place.position = position.file ? position : place.position;
    return place;
}

static void add(ArcListBuilder *form, ArlValue item, Place of_item, Place of_form) {
    ArlValue cons = arl_located_cons(ARL_ARC_CELL, item, ARC_NIL, ARC_NIL);
    arl_located(cons)->item_position = of_item.position;
    arl_located(cons)->form_position = of_form.position;
    arl_arc_link(form, cons);
}

static ArcListBuilder begin_form(ArlValue head, Place place) {
    ArcListBuilder form = {0};
    add(&form, head, place, place);
    return form;
}

static ArlValue expand(ArlValue form, Place place);

// Adds the expansion of the first of `forms`.
static void add_first(ArcListBuilder *form, ArlValue forms, Place place) {
    Place of_item = moved_to(place, arl_item_position(forms));
    add(form, expand(arl_arc_car(forms), of_item), of_item, place);
}

static ArlValue finish_with(ArcListBuilder *form, ArlValue forms, Place place) {
    ARC_EACH_TAIL(rest, forms) {
        add_first(form, rest, place);
    }
    return arl_arc_finish(form, ARC_NIL);
}

// The end of a list: nil, or what follows its dot. A cycle is an error.
static ArlValue end_of(ArlValue list, Place place) {
    ArlValue behind = list;
    for (size_t i = 0; arl_arc_is_cons(list); i++) {
        list = arl_arc_cdr(list);
        if (list == behind) {
            arl_error_at(place.position, "this form is circular");
        }
        behind = i % 2 ? arl_arc_cdr(behind) : behind;
    }
    return list;
}

static ArlValue only_operand(ArlValue form, Place place) {
    int count = arl_arc_form_length(form) - 1;
    if (count != 1) {
        arl_error_at(place.position, "%s: expected 1 operand, but got %d",
                     arl_symbol_text(arl_arc_car(form)), count);
    }
    return arl_arc_second(form);
}

// (if test then test then ... [else])
static ArlValue expand_if(ArlValue clauses, Place place) {
    if (arl_arc_cdr(clauses) == ARC_NIL) {
        return expand(arl_arc_car(clauses), moved_to(place, arl_item_position(clauses)));
    }
    arl_check_stack();
    ArcListBuilder form = begin_form(ARL_SYMBOL("if"), place);
    add_first(&form, clauses, place);
    add_first(&form, arl_arc_cdr(clauses), place);
    ArlValue rest = arl_arc_after_second(clauses);
    add(&form, expand_if(rest, place), moved_to(place, arl_item_position(rest)), place);
    return arl_arc_finish(&form, ARC_NIL);
}

// parameters = name | nil | "(" (parameters | "(o" parameters [default] ")")* ["." name] ")"
static ArlValue expand_parameters(ArlValue parameters, Place place) {
    arl_check_stack();
    ArlValue end = end_of(parameters, place);
    if (!arl_arc_is_symbol(end)) {
        arl_error_at(place.position, "fn: a parameter must be a name or a list, not %s",
                     arl_arc_describe(end));
    }
    ArcListBuilder list = {0};
    ARC_EACH_TAIL(rest, parameters) {
        Place of_item = moved_to(place, arl_item_position(rest));
        ArlValue parameter = arl_arc_car(rest);
        if (arl_arc_is_optional(parameter)) {
            ArcListBuilder optional = begin_form(arl_arc_car(parameter), of_item);
            add(&optional, expand_parameters(arl_arc_second(parameter), of_item), of_item, of_item);
            add_first(&optional, arl_arc_after_second(parameter), of_item);
            arl_arc_append(&list, arl_arc_finish(&optional, ARC_NIL));
        } else {
            arl_arc_append(&list, expand_parameters(parameter, of_item));
        }
    }
    return arl_arc_finish(&list, end);
}

// (fn parameters body...)
static ArlValue expand_fn(ArlValue form, Place place) {
    if (arl_arc_cdr(form) == ARC_NIL) {
        arl_error_at(place.position, "fn: expected parameters and a body");
    }
    ArcListBuilder function = begin_form(arl_arc_car(form), place);
    add(&function, expand_parameters(arl_arc_second(form), place), place, place);
    return finish_with(&function, arl_arc_after_second(form), place);
}

// The form after one step, or ARL_UNBOUND if it is no macro call.
static ArlValue expand_macro(ArlValue form, Place *place) {
    ArlSite site = arl_state.site;
    arl_state.site = place->position.file ? arl_site_of(place->position) : site;
    ArlValue expansion = arl_arc_expand_macro(form);
    arl_state.site = site;
    if (expansion != ARL_UNBOUND && ++place->macro_depth > ARL_MAX_MACRO_DEPTH) {
        arl_error_at(place->position, "the expansion does not end: macros are nested %d deep",
                     ARL_MAX_MACRO_DEPTH);
    }
    return expansion;
}

static ArlValue expand_assignment(ArlValue pair, Place place) {
    Place of_name = moved_to(place, arl_item_position(pair));
    ArlValue name = arl_arc_car(pair);
    for (ArlValue next = name; next != ARL_UNBOUND; next = expand_macro(name, &of_name)) {
        name = next;
    }
    if (!arl_is_symbol(name)) {
        arl_error_at(of_name.position, "assign: expected the name of a variable, but got %s",
                     arl_arc_describe(name));
    }
    if (arl_arc_cdr(pair) == ARC_NIL) {
        arl_error_at(of_name.position, "assign: %s has no value after it", arl_arc_describe(name));
    }
    ArcListBuilder form = begin_form(ARL_SYMBOL("assign"), place);
    add(&form, name, of_name, place);
    add_first(&form, arl_arc_cdr(pair), place);
    return arl_arc_finish(&form, ARC_NIL);
}

// (assign name value name value ...)
static ArlValue expand_assign(ArlValue pairs, Place place) {
    if (pairs != ARC_NIL && arl_arc_after_second(pairs) == ARC_NIL) {
        return expand_assignment(pairs, place);
    }
    ArcListBuilder thunk = begin_form(ARL_SYMBOL("fn"), place);
    add(&thunk, ARC_NIL, place, place);
    for (; pairs != ARC_NIL; pairs = arl_arc_after_second(pairs)) {
        add(&thunk, expand_assignment(pairs, place), place, place);
    }
    ArcListBuilder call = begin_form(arl_arc_finish(&thunk, ARC_NIL), place);
    return arl_arc_finish(&call, ARC_NIL);
}

static ArlValue expand_template(ArlValue template, int level, Place place) {
    arl_check_stack();
    end_of(template, place);
    ArcListBuilder list = {0};
    for (; arl_arc_is_cons(template); template = arl_arc_cdr(template)) {
        ArcTemplateKind kind = arl_arc_template_kind(template);
        if (kind == ARC_SPLICE && level == 1 && list.last) {
            arl_error_at(place.position, "quasiquote: ,@ cannot follow a dot");
        }
        level = arl_arc_inner_level(kind, level);
        if (level == 0) {
            place = moved_to(place, arl_form_position(template));
            ArcListBuilder unquote = begin_form(arl_arc_car(template), place);
            return arl_arc_finish(&list, finish_with(&unquote, arl_arc_cdr(template), place));
        }
        arl_arc_append(&list, expand_template(arl_arc_car(template), level, place));
    }
    return arl_arc_finish(&list, template);
}

static ArlValue expand_quotation(ArlValue form, Place place) {
    ArlValue datum = only_operand(form, place);
    if (arl_arc_car(form) == ARL_SYMBOL("quasiquote")) {
        if (arl_arc_template_kind(datum) == ARC_SPLICE) {
            arl_error_at(place.position, "quasiquote: ,@ must stand inside a list");
        }
        datum = expand_template(datum, 1, place);
    }
    ArcListBuilder quotation = begin_form(arl_arc_car(form), place);
    add(&quotation, datum, place, place);
    return arl_arc_finish(&quotation, ARC_NIL);
}

// "a @b c" => (string "a " b " c"), with the pieces as they are.
static ArlValue expand_atstring(ArlValue string, Place place) {
    ArlValue bytes = arl_arc_string_bytes(string);
    const char *end = arl_text(bytes) + arl_text_length(bytes);
    ArcListBuilder call = begin_form(ARL_SYMBOL("string"), place);
    bool has_datum = false;
    ArlBuffer piece = {0};
    for (const char *at = arl_text(bytes); at < end;) {
        if (at[0] != '@' || at[1] == '@') {
            arl_buffer_add_char(&piece, *at);
            at += at[0] == '@' ? 2 : 1;
            continue;
        }
        ArcReader reader = arl_arc_text_reader(at + 1, (size_t)(end - at - 1), (ArlPosition){0});
        arl_state.site = place.position.file ? arl_site_of(place.position) : arl_state.site;
        ArlValue datum = arl_arc_read(&reader);
        if (datum == ARL_UNBOUND) {
            arl_error("expected a datum after the @ in this string; @@ is an at sign");
        }
        add(&call, arl_arc_string(arl_buffer_text(&piece), piece.length), place, place);
        add(&call, expand(datum, place), place, place);
        has_datum = true;
        piece.length = 0;
        at = reader.at;
    }
    ArlValue last = arl_arc_string(arl_buffer_text(&piece), piece.length);
    add(&call, last, place, place);
    return has_datum ? arl_arc_finish(&call, ARC_NIL) : last;
}

static bool has_at_sign(ArlValue string) {
    for (uint32_t i = 0; i < ARL_OBJECT(string)->length; i++) {
        if (((const ArcString *)string)->codes[i] == '@') {
            return true;
        }
    }
    return false;
}

static ArlValue without_special_syntax(ArlValue form, Place place) {
    ArlSite site = arl_state.site;
    while (arl_arc_is_special_syntax(form)) {
        arl_state.site = place.position.file ? arl_site_of(place.position) : site;
        ArlValue rewritten = arl_arc_expand_special_syntax(form);
        if (rewritten == form) {
            break;
        }
        form = rewritten;
    }
    arl_state.site = site;
    return form;
}

// ((compose f g) x) => (f (g x))
static ArlValue composed(ArlValue functions, ArlValue operands) {
    arl_check_stack();
    ArlValue inner = arl_arc_cdr(functions);
    return arl_arc_cons(arl_arc_car(functions),
                        inner == ARC_NIL ? operands : ARC_LIST(composed(inner, operands)));
}

// ((andf f g) x) => ((fn (a) (and (f a) (g a))) x)
static ArlValue conjoined(ArlValue functions, ArlValue operands) {
    ArlValue names = ARC_NIL;
    ARC_EACH_TAIL(rest, operands) {
        names = arl_arc_cons(arl_arc_call(ARC_PRIMITIVE_VALUE(uniq), 0, NULL), names);
    }
    ArcListBuilder calls = {0};
    arl_arc_append(&calls, ARL_SYMBOL("and"));
    ARC_EACH_TAIL(rest, functions) {
        arl_arc_append(&calls, arl_arc_cons(arl_arc_car(rest), names));
    }
    return arl_arc_cons(ARC_LIST(ARL_SYMBOL("fn"), names, arl_arc_finish(&calls, ARC_NIL)),
                        operands);
}

// A call whose operator is one of the three that may hold macros; ARL_UNBOUND for any other.
static ArlValue without_combinator(ArlValue head, ArlValue operands, Place place) {
    if (!arl_arc_is_cons(head) || end_of(head, place) != ARC_NIL || arl_arc_cdr(head) == ARC_NIL) {
        return ARL_UNBOUND;
    }
    ArlValue combinator = arl_arc_car(head);
    if (combinator == ARL_SYMBOL("complement") && arl_arc_form_length(head) == 2) {
        return ARC_LIST(ARL_SYMBOL("no"), arl_arc_cons(arl_arc_second(head), operands));
    }
    return combinator == ARL_SYMBOL("compose") ? composed(arl_arc_cdr(head), operands)
           : combinator == ARL_SYMBOL("andf")  ? conjoined(arl_arc_cdr(head), operands)
                                               : ARL_UNBOUND;
}

static ArlValue expand_call(ArlValue form, Place place) {
    ArlValue head = without_special_syntax(arl_arc_car(form), place);
    ArlValue rewritten = head != arl_arc_car(form)
                             ? arl_arc_cons(head, arl_arc_cdr(form))
                             : without_combinator(head, arl_arc_cdr(form), place);
    rewritten = rewritten != ARL_UNBOUND ? rewritten : expand_macro(form, &place);
    return rewritten != ARL_UNBOUND ? expand(rewritten, place)
                                    : finish_with(&(ArcListBuilder){0}, form, place);
}

static ArlValue expand(ArlValue form, Place place) {
    arl_check_stack();
    form = without_special_syntax(form, place);
    if (arl_arc_is_string(form) && has_at_sign(form) && arl_arc_has_atstrings()) {
        return expand_atstring(form, place);
    }
    if (!arl_arc_is_cons(form)) {
        return form;
    }
    place = moved_to(place, arl_form_position(form));
    if (end_of(form, place) != ARC_NIL) {
        arl_error_at(place.position, "a form to evaluate cannot have a dot: %s",
                     arl_arc_describe(form));
    }
    ArlValue head = arl_arc_car(form);
    if (head == ARL_SYMBOL("quote") || head == ARL_SYMBOL("quasiquote")) {
        return expand_quotation(form, place);
    }
    return head == ARL_SYMBOL("if")       ? expand_if(arl_arc_cdr(form), place)
           : head == ARL_SYMBOL("fn")     ? expand_fn(form, place)
           : head == ARL_SYMBOL("assign") ? expand_assign(arl_arc_cdr(form), place)
                                          : expand_call(form, place);
}

ArlValue arl_arc_expand(ArlValue form, ArlPosition position) {
    return expand(form, (Place){position, 0});
}
