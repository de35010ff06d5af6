// Reading and changing the docs of a value. They are its attribute arl_doc, or failing that come
// from the text that a function was compiled with.

#include "language/doc.h"
#include "core/builtin.h"
#include "core/env.h"
#include "core/unknown.h"
#include <string.h>

static ArlValue attached_docs(ArlValue v) {
    ArlValue docs = arl_attribute(v, ARL_SYMBOL("arl_doc"));
    return arl_is_list(docs) ? docs : ARL_NIL;
}

static bool is_builtin(ArlValue function) {
    return (ARL_OBJECT(arl_undecorated(function))->flags & ARL_IS_BUILTIN) != 0;
}

ArlValue arl_docs(ArlValue v) {
    ArlValue docs = attached_docs(v);
    if (docs != ARL_NIL || !arl_is_function(v)) {
        return docs;
    }
    docs = arl_is_macro(v) ? attached_docs(arl_macro_transformer(v)) : ARL_NIL;
    bool is_annotation = !is_builtin(v);
    return docs != ARL_NIL ? docs : arl_procedure_docs(ARL_FUNCTION(v)->procedure, is_annotation);
}

static bool is_base_function(ArlValue v) {
    return arl_is_function(v) && is_builtin(v) &&
           !(ARL_FUNCTION(v)->procedure->flags & (ARL_CORE | ARL_PRIVATE));
}

// R's functions have help pages, but carry no docs for doc! to add to.
static ArlValue docs_as_value(ArlValue v) {
    return is_base_function(v) ? attached_docs(v) : arl_docs(v);
}

// The position of a field, or the number of fields if it is absent.
static size_t position_of(const ArlVector *docs, const char *name) {
    const ArlVector *names = arl_names(docs);
    size_t i = 0;
    while (i < arl_size(docs) && (names == NULL || strcmp(arl_text(names->values[i]), name) != 0)) {
        i++;
    }
    return i;
}

ArlValue arl_doc_field(ArlValue docs, const char *name) {
    const ArlVector *fields = arl_view(docs);
    size_t position = position_of(fields, name);
    return position < arl_size(fields) ? fields->values[position] : ARL_NIL;
}

// With #nil for a value, the field goes.
static ArlValue with_field(ArlValue docs, ArlValue name, ArlValue value) {
    const ArlVector *fields = arl_view(docs);
    const ArlVector *names = arl_names(fields);
    size_t size = arl_size(fields);
    size_t position = position_of(fields, arl_text(name));
    ArlVector *new_values = arl_new_vector(ARL_TYPE_LIST, size + 1);
    ArlVector *new_names = arl_new_vector(ARL_TYPE_CHARACTER, size + 1);
    size_t count = 0;
    for (size_t i = 0; i <= size; i++) {
        if (i == position && value != ARL_NIL) {
            new_names->values[count] = name;
            new_values->values[count++] = value;
        } else if (i != position && i < size && names != NULL) {
            new_names->values[count] = names->values[i];
            new_values->values[count++] = fields->values[i];
        }
    }
    return count > 0 ? arl_named_list_of(count, new_values->values, new_names->values) : ARL_NIL;
}

static ArlValue docs_asked_for(const ArlCall *call) {
    ArlValue v = call->args[0];
    if (arl_is_symbol(v)) {
        return arl_find_topic(arl_symbol(v)->name, arl_toplevel()).docs;
    }
    return arl_has_arg(call, 1) ? arl_docs(v) : docs_as_value(v);
}

ARL_BUILTIN(doc, "(doc fn (field \"description\"))", ARL_CORE | ARL_PURE | ARL_LOOKS_UP,
            "One field of a value's docs, or with \"all\" the list of them; #nil if absent. For a "
            "symbol or a special form, they are those that help shows at the top level. As in Arl "
            "on R, a base function alone gives #nil: quote its name, or ask for a field.\n"
            "@examples (doc cons \"signature\") ; => \"(cons item lst)\"\n"
            "(list (doc sum) (string? (doc 'sum))) ; => (#nil #t)\n"
            "@seealso doc!, help") {
    const char *field = arl_arg_text(call, 1, "description");
    ArlValue docs = docs_asked_for(call);
    return strcmp(field, "all") == 0 ? docs : arl_doc_field(docs, field);
}

static ArlValue documented_copy(const ArlCall *call, ArlValue v) {
    if (call->dot_count == 0) {
        arl_call_error(call, "expected a description, or fields such as :examples");
    }
    ArlValue docs = docs_as_value(v);
    for (int i = 0; i < call->dot_count; i++) {
        ArlValue name = call->dot_names != NULL ? call->dot_names[i] : ARL_UNBOUND;
        if (name == ARL_UNBOUND && (i > 0 || !arl_is_string(call->dots[i]))) {
            arl_call_error(call, "expected a description or a keyword, not %s",
                           arl_describe(call->dots[i]));
        }
        docs = with_field(docs, name ? name : arl_string("description"), call->dots[i]);
    }
    return arl_with_attribute(v, ARL_SYMBOL("arl_doc"), docs);
}

// The first parameter has a name that no field is a prefix of.
ARL_BUILTIN(set_doc, "(doc! .fn ... (envir (current-env)))", ARL_CORE | ARL_PURE | ARL_REBINDS,
            "Gives the value of a variable a description, or the fields that keywords name. It "
            "stores the documented copy in the variable, and gives it.\n"
            "@signature (doc! fn [description] [:field value]...)\n"
            "@examples (let ((f (lambda () 1))) (doc! f \"One.\") (doc f)) ; => \"One.\"\n"
            "@seealso doc, help") {
    if (arl_is_function(call->args[0])) {
        return arl_invisible(documented_copy(call, call->args[0]));
    }
    ArlValue name = arl_arg_name(call, 0);
    ArlEnv *env = arl_arg_env(call, 1);
    ArlBinding *binding = arl_env_find(env, name);
    if (binding == NULL) {
        arl_unknown_value(env, arl_text(name));
    }
    ArlValue copy = documented_copy(call, arl_binding_read(binding));
    if (binding->env == arl_base_env()) {
        arl_env_define(env, name, copy);
    } else {
        arl_env_set(env, name, copy);
    }
    return arl_invisible(copy);
}

ARL_BUILTIN(document, "(%document value text)", ARL_PRIVATE | ARL_PURE,
            "A function with the docs of an annotation's text; any other value as it is.") {
    ArlValue value = call->args[0];
    if (!arl_is_function(value)) {
        return value;
    }
    ArlValue docs = arl_parse_annotation(arl_arg_text(call, 1, ""));
    return docs != ARL_NIL ? arl_with_attribute(value, ARL_SYMBOL("arl_doc"), docs) : value;
}
