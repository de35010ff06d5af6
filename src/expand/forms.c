// The table of special forms, and the checks of their shapes.

#include "expand/forms.h"
#include "core/condition.h"
#include "core/map.h"
#include "core/trace.h"
#include "expand/expand.h"
#include "expand/habits.h"
#include <limits.h>
#include <string.h>

enum { ANY = INT_MAX };

typedef struct {
    const char *name;
    int least; // operands
    int most;
    const char *usage;
} Shape;

static const Shape shapes[ARL_FORM_KINDS] = {
    [ARL_FORM_QUOTE] = {"quote", 1, 1, "(quote datum)"},
    [ARL_FORM_QUASIQUOTE] = {"quasiquote", 1, 1, "(quasiquote template)"},
    [ARL_FORM_IF] = {"if", 2, 3, "(if test then [else])"},
    [ARL_FORM_BEGIN] = {"begin", 0, ANY, NULL},
    [ARL_FORM_AND] = {"and", 0, ANY, NULL},
    [ARL_FORM_OR] = {"or", 0, ANY, NULL},
    [ARL_FORM_WHILE] = {"while", 2, ANY, "(while test body...)"},
    [ARL_FORM_DELAY] = {"delay", 1, 1, "(delay expression)"},
    [ARL_FORM_DEFINE] = {"define", 2, 2, "(define name value)"},
    [ARL_FORM_SET] = {"set!", 2, 2, "(set! name value)"},
    [ARL_FORM_LAMBDA] = {"lambda", 2, ANY, "(lambda (parameter...) body...)"},
    [ARL_FORM_DEFMACRO] = {"defmacro", 3, ANY, "(defmacro name (parameter...) body...)"},
    [ARL_FORM_LOOP] = {".__loop", 3, ANY, "(.__loop (name...) (value...) body...)"},
    [ARL_FORM_RECUR] = {".__recur", 0, ANY, NULL},
    [ARL_FORM_MODULE] = {"module", 0, ANY, NULL},
    [ARL_FORM_IMPORT] = {"import", 0, ANY, NULL},
    [ARL_FORM_IMPORT_RUNTIME] = {"import-runtime", 0, ANY, NULL},
    [ARL_FORM_BREAK] = {"break", 0, 0, "(break)"},
    [ARL_FORM_NEXT] = {"next", 0, 0, "(next)"},
    [ARL_FORM_RETURN] = {"return", 0, 1, "(return [value])"},
};

ArlFormKind arl_kind_of_head(ArlValue head) {
    static ArlMap by_symbol;
    if (by_symbol.count == 0) {
        for (int kind = ARL_FORM_CALL + 1; kind < ARL_FORM_KINDS; kind++) {
            arl_map_put(&by_symbol, arl_intern(shapes[kind].name), (void *)&shapes[kind]);
        }
    }
    const Shape *shape =
        arl_is_symbol(head) ? arl_map_get(&by_symbol, arl_symbol(head)->original) : NULL;
    return shape ? (ArlFormKind)(shape - shapes) : ARL_FORM_CALL;
}

static _Noreturn void refuse(ArlValue form, ArlPosition position, const char *text) {
    if (position.file) {
        arl_state.site = arl_hinted_site(arl_site_of(position), arl_form_hint(form));
    }
    arl_error("%s", text);
}

static void check_target(ArlFormKind kind, ArlValue target, ArlPosition position) {
    bool is_define = kind == ARL_FORM_DEFINE;
    if (is_define && arl_is_string(target) && arl_text_length(target) > 0) {
        target = arl_intern_string(target);
    }
    if (!arl_is_symbol(target) && !arl_is_list(target) && !arl_is_pair(target)) {
        arl_error_at(position, "%s: expected a name or a pattern, but got %s", shapes[kind].name,
                     arl_form_text(target));
    }
    ARL_EACH_TAIL(rest, arl_bound_symbols(target, position)) {
        const char *name = arl_symbol_text(arl_car(rest));
        if (is_define && strncmp(name, ".__", 3) == 0) {
            arl_error_at(position, "define: '%s' is reserved, like all names that start with .__",
                         name);
        }
    }
}

static void check_loop(ArlValue names, ArlValue values, ArlPosition position) {
    bool is_valid = arl_is_list(names) && arl_is_list(values) &&
                    arl_count_elements(names) == arl_count_elements(values);
    ARL_EACH_TAIL(rest, is_valid ? names : ARL_EMPTY) {
        is_valid &= arl_is_symbol(arl_car(rest));
    }
    if (!is_valid) {
        arl_error_at(position, ".__loop: expected a list of names and a list of as many values");
    }
}

static void check_count(ArlFormKind kind, ArlValue form, ArlPosition position) {
    const Shape *shape = &shapes[kind];
    int count = arl_count_elements(form) - 1;
    if (count >= shape->least && count <= shape->most) {
        return;
    }
    refuse(form, position,
           arl_format("%s: expected %s, but got %d operand%s", shape->name, shape->usage, count,
                      count == 1 ? "" : "s"));
}

void arl_check_shape(ArlFormKind kind, ArlValue form, ArlPosition position) {
    check_count(kind, form, position);
    ArlValue first = arl_element_at(form, 1);
    ArlPosition first_position = arl_element_position(arl_cdr(form), position);
    if (kind == ARL_FORM_DEFINE || kind == ARL_FORM_SET) {
        check_target(kind, first, first_position);
    } else if (kind == ARL_FORM_LAMBDA) {
        if (arl_is_symbol(first)) {
            refuse(form, first_position,
                   arl_format("expected a list of parameters, but got %s", arl_form_text(first)));
        }
        arl_parse_formals(first, first_position);
    } else if (kind == ARL_FORM_DEFMACRO) {
        if (!arl_is_symbol(first)) {
            refuse(form, first_position,
                   arl_format("defmacro: expected a name, but got %s", arl_form_text(first)));
        }
        ArlValue parameters = arl_tail_at(form, 2);
        arl_parse_formals(arl_car(parameters), arl_element_position(parameters, position));
    } else if (kind == ARL_FORM_LOOP) {
        check_loop(first, arl_element_at(form, 2), position);
    }
}

int arl_count_elements(ArlValue list) {
    int count = 0;
    ARL_EACH_TAIL(rest, list) {
        count++;
    }
    return count;
}

ArlValue arl_tail_at(ArlValue list, int index) {
    for (; index > 0; index--) {
        list = arl_cdr(list);
    }
    return list;
}

ArlPosition arl_element_position(ArlValue tail, ArlPosition fallback) {
    ArlPosition own = arl_form_position(arl_car(tail));
    return arl_position_or(own, arl_position_or(arl_item_position(tail), fallback));
}

ArlValue arl_call_as_written(ArlValue call) {
    if (ARL_IS_CELL(call)) {
        return call;
    }
    const ArlVector *items = arl_view(call);
    const ArlVector *names = arl_names(items);
    ArlFormBuilder written = {.kind = ARL_CALL_CELL};
    for (size_t i = 0; i < arl_size(items); i++) {
        if (i > 0 && names && arl_text_length(names->values[i]) > 0) {
            arl_form_add(&written, arl_keyword(names->values[i]), ARL_UNBOUND);
        }
        arl_form_add(&written, items->values[i], ARL_UNBOUND);
    }
    return written.first;
}

int arl_first_name_index(ArlValue call) {
    if (arl_is_form(call, "::") || arl_is_form(call, ":::")) {
        return 1;
    }
    return arl_is_form(call, "module-ref") ? 2 : ANY;
}

ArlTemplatePart arl_enter_template_part(ArlValue part, int *depth) {
    bool is_splice = arl_is_form(part, "unquote-splicing");
    if (arl_is_form(part, "quasiquote")) {
        ++*depth;
    } else if ((is_splice || arl_is_form(part, "unquote")) && --*depth == 0) {
        return is_splice ? ARL_PART_SPLICE : ARL_PART_UNQUOTE;
    }
    return ARL_PART_CONSTANT;
}
