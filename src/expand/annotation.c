// The doc text of a definition, from its annotation.
//
//   ;;' @description Pads a string.
//   (define padded (lambda (text (width 8) . more) ...))
//   => "@description Pads a string.\n@signature (padded text [width 8] more...)"

#include "core/buffer.h"
#include "expand/expand.h"
#include "expand/forms.h"
#include <string.h>

// The first tag that starts a line and begins with `prefix`, or null.
static const char *find_tag(const char *text, const char *prefix) {
    while (*text) {
        text += strspn(text, " \t\n");
        if (strncmp(text, prefix, strlen(prefix)) == 0) {
            return text;
        }
        text += strcspn(text, "\n");
    }
    return NULL;
}

const char *arl_formals_usage(const char *name, ArlFormals formals) {
    ArlBuffer usage = {0};
    arl_buffer_printf(&usage, "(%s", name);
    for (int i = 0; i < formals.count; i++) {
        const char *target = arl_form_text(formals.items[i].target);
        ArlValue default_value = formals.items[i].default_value;
        if (default_value != ARL_UNBOUND) {
            arl_buffer_printf(&usage, " [%s %s]", target, arl_form_text(default_value));
        } else {
            bool is_rest = formals.has_rest && i == formals.count - 1;
            arl_buffer_printf(&usage, " %s%s", target, is_rest ? "..." : "");
        }
    }
    arl_buffer_add_char(&usage, ')');
    return arl_buffer_text(&usage);
}

// The parameters of the lambda or macro that a form defines, or ARL_UNBOUND.
static ArlValue parameters_of(ArlValue form) {
    ArlValue third = arl_element_at(form, 2);
    if (arl_is_form(form, "defmacro")) {
        return third;
    }
    return arl_is_form(third, "lambda") ? arl_element_at(third, 1) : ARL_UNBOUND;
}

const char *arl_definition_doc(ArlValue form) {
    const ArlLocatedCell *cell = arl_located(form);
    // Text before the first tag documents nothing.
    const char *tags = cell && cell->annotation ? find_tag(cell->annotation, "@") : NULL;
    ArlValue name = arl_element_at(form, 1);
    if (!tags || !arl_is_symbol(name)) {
        return NULL;
    }
    ArlBuffer doc = {0};
    arl_buffer_add_text(&doc, tags);
    ArlValue parameters = parameters_of(form);
    if (parameters != ARL_UNBOUND && !find_tag(tags, "@signature")) {
        ArlFormals formals = arl_parse_formals(parameters, arl_form_position(form));
        arl_buffer_printf(&doc, "\n@signature %s",
                          arl_formals_usage(arl_symbol_text(name), formals));
    }
    return arl_buffer_text(&doc);
}
