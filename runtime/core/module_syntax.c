// Checks the header of a `module` form and the whole of an `import` form.

#include "core/buffer.h"
#include "core/module.h"
#include <string.h>

static bool is_keyword_named(ArlValue v, const char *name) {
    return arl_is_keyword(v) && strcmp(arl_text(arl_keyword_name(v)), name) == 0;
}

// name = symbol | (module-ref name symbol)
// The second is how a/b reads. Gives ARL_UNBOUND for anything else.
static ArlValue hierarchical_name(ArlValue form) {
    const char *suffix = "";
    while (arl_is_call(form) && arl_list_length(form) == 3 &&
           arl_is_named(arl_car(form), "module-ref") && arl_is_symbol(arl_list_ref(form, 2))) {
        suffix = arl_format("/%s%s", arl_symbol_text(arl_list_ref(form, 2)), suffix);
        form = arl_list_ref(form, 1);
    }
    if (!arl_is_symbol(form)) {
        return ARL_UNBOUND;
    }
    return arl_string(arl_format("%s%s", arl_symbol_text(form), suffix));
}

// A list of symbols as a list of strings. `role` starts the message of an error.
static ArlValue names_of(ArlValue symbols, const char *role, ArlPosition position) {
    if (!arl_is_list(symbols)) {
        arl_error_at(position, "%s takes a list of names, not %s", role, arl_describe(symbols));
    }
    ArlListBuilder names = {0};
    ARL_EACH_TAIL(rest, symbols) {
        ArlValue symbol = arl_car(rest);
        if (!arl_is_symbol(symbol)) {
            arl_error_at(position, "%s takes symbols, not %s", role, arl_describe(symbol));
        }
        arl_list_add(&names, arl_symbol(symbol)->name);
    }
    return arl_list_finish(&names);
}

static bool is_export_clause(ArlValue form) {
    return arl_is_call(form) &&
           (arl_is_named(arl_car(form), "export") || arl_is_named(arl_car(form), "export-all"));
}

// exports = (export symbol...) | (export-all [:re-export])
static void parse_exports(ArlModuleHeader *header, ArlValue clause) {
    if (!is_export_clause(clause)) {
        arl_error_at(header->position,
                     "module: expected (export name...) or (export-all) before the body");
    }
    ArlValue operands = arl_cdr(clause);
    if (arl_is_named(arl_car(clause), "export")) {
        header->exports = names_of(operands, "module: export", header->position);
        return;
    }
    header->exports_all = true;
    header->re_exports = is_keyword_named(arl_car(operands), "re-export");
    if (arl_list_length(operands) != (header->re_exports ? 1 : 0)) {
        arl_error_at(header->position, "module: export-all takes only :re-export");
    }
}

// module = (module [name | string] exports form...)
ArlModuleHeader arl_parse_module(ArlValue form) {
    ArlModuleHeader header = {.exports = ARL_EMPTY, .position = arl_form_position(form)};
    ArlValue rest = arl_cdr(form);
    if (!arl_is_null(rest) && !is_export_clause(arl_car(rest))) {
        ArlValue name = arl_car(rest);
        header.name = arl_is_string(name) ? name : hierarchical_name(name);
        if (header.name == ARL_UNBOUND || arl_text_length(header.name) == 0) {
            arl_error_at(header.position, "module: the name must be a symbol or a string, not %s",
                         arl_describe(name));
        }
        rest = arl_cdr(rest);
    }
    parse_exports(&header, arl_car(rest));
    header.body = arl_cdr(rest);
    return header;
}

// renames = ((symbol symbol)...)
static ArlValue parse_renames(ArlValue renames, ArlPosition position) {
    const char *problem = "import: :rename takes a list of (old new) pairs of names";
    if (!arl_is_list(renames)) {
        arl_error_at(position, "%s", problem);
    }
    ArlListBuilder pairs = {0};
    ARL_EACH_TAIL(rest, renames) {
        if (!arl_is_list(arl_car(rest)) || arl_list_length(arl_car(rest)) != 2) {
            arl_error_at(position, "%s", problem);
        }
        arl_list_add(&pairs, names_of(arl_car(rest), "import: :rename", position));
    }
    return arl_list_finish(&pairs);
}

typedef enum { AS, REFER, RENAME, RELOAD, MODIFIER_COUNT } Modifier;

static const char *const modifier_names[MODIFIER_COUNT] = {"as", "refer", "rename", "reload"};

static Modifier modifier_of(ArlValue v, ArlPosition position) {
    for (int i = 0; i < MODIFIER_COUNT; i++) {
        if (is_keyword_named(v, modifier_names[i])) {
            return (Modifier)i;
        }
    }
    arl_error_at(position, "import: expected :as, :refer, :rename or :reload, not %s",
                 arl_is_keyword(v) ? arl_format(":%s", arl_text(arl_keyword_name(v)))
                                   : arl_describe(v));
}

// modifier = :as form | :refer form | :rename form | :reload
static void collect_modifiers(ArlValue modifiers, ArlValue *operands, ArlPosition position) {
    ARL_EACH_TAIL(rest, modifiers) {
        Modifier modifier = modifier_of(arl_car(rest), position);
        if (operands[modifier] != ARL_UNBOUND) {
            arl_error_at(position, "import: :%s is given twice", modifier_names[modifier]);
        }
        if (modifier != RELOAD) {
            rest = arl_cdr(rest);
        }
        if (arl_is_null(rest)) {
            arl_error_at(position, "import: :%s needs a value after it", modifier_names[modifier]);
        }
        operands[modifier] = arl_car(rest);
    }
}

// import = (import (name | string) modifier...)
ArlImport arl_parse_import(ArlValue form) {
    ArlPosition position = arl_form_position(form);
    ArlImport import = {.referred = ARL_EMPTY, .renames = ARL_EMPTY, .position = position};
    ArlValue target = arl_car(arl_cdr(form));
    import.is_path = arl_is_string(target);
    import.target = import.is_path ? target : hierarchical_name(target);
    if (import.target == ARL_UNBOUND) {
        arl_error_at(position, "import: expected a module's name or a path, not %s",
                     arl_describe(target));
    }

    ArlValue operands[MODIFIER_COUNT] = {0};
    collect_modifiers(arl_cdr(arl_cdr(form)), operands, position);
    if (operands[AS] != ARL_UNBOUND) {
        if (!arl_is_symbol(operands[AS])) {
            arl_error_at(position, "import: :as takes a symbol, not %s",
                         arl_describe(operands[AS]));
        }
        import.alias = arl_symbol(operands[AS])->name;
    }
    if (operands[RENAME] != ARL_UNBOUND) {
        import.renames = parse_renames(operands[RENAME], position);
    }
    if (operands[REFER] == ARL_UNBOUND) {
        import.refers_all = operands[RENAME] != ARL_UNBOUND;
    } else if (is_keyword_named(operands[REFER], "all")) {
        import.refers_all = true;
    } else {
        import.referred = names_of(operands[REFER], "import: :refer", position);
    }
    import.reloads = operands[RELOAD] != ARL_UNBOUND;
    return import;
}
