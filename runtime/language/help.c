// Prints the docs of a name.

#include "core/builtin.h"
#include "core/env.h"
#include "core/process.h"
#include "language/doc.h"
#include <string.h>

// Null unless the field is a string.
static const char *text_of(ArlValue docs, const char *field) {
    ArlValue value = arl_doc_field(docs, field);
    return arl_is_string(value) ? arl_text(value) : NULL;
}

static void add_line(ArlBuffer *page, const char *label, const char *text) {
    if (text != NULL) {
        arl_buffer_printf(page, "%s: %s\n", label, text);
    }
}

static void add_section(ArlBuffer *page, const char *heading, const char *text) {
    if (text == NULL) {
        return;
    }
    arl_buffer_printf(page, "\n%s:\n", heading);
    while (*text != '\0') {
        int length = (int)strcspn(text, "\n");
        arl_buffer_printf(page, "  %.*s\n", length, text);
        text += length + (text[length] == '\n');
    }
}

static const char *page_of(const char *topic, ArlValue docs, const char *default_usage) {
    ArlBuffer page = {0};
    const char *usage = text_of(docs, "signature");
    add_line(&page, "Topic", topic);
    add_line(&page, "Usage", usage != NULL ? usage : default_usage);
    add_line(&page, "Description", text_of(docs, "description"));
    add_section(&page, "Arguments", text_of(docs, "arguments"));
    add_section(&page, "Examples", text_of(docs, "examples"));
    add_line(&page, "\nSee also", text_of(docs, "seealso"));
    return arl_buffer_text(&page);
}

// The function's own parameters, under the name by which it was found.
static const char *usage_of(const char *topic, ArlValue v) {
    if (!arl_is_function(v)) {
        return NULL;
    }
    const char *usage = arl_text(arl_usage(ARL_FUNCTION(v)->procedure->signature));
    return arl_format("(%s%s", topic, usage + strcspn(usage, " )"));
}

static const char *help_text(ArlValue name, ArlEnv *env) {
    const char *topic = arl_text(name);
    ArlValue docs = env != arl_base_env() ? arl_special_form_docs(topic) : ARL_NIL;
    if (docs != ARL_NIL) {
        return page_of(topic, docs, NULL);
    }
    ArlValue value = arl_env_lookup(env, name);
    if (value != ARL_UNBOUND && !arl_is_function(value) && arl_docs(value) == ARL_NIL) {
        value = arl_env_lookup_function(env, name);
    }
    if (value == ARL_UNBOUND) {
        return arl_format("No help found for topic: %s\n", topic);
    }
    return page_of(topic, arl_docs(value), usage_of(topic, value));
}

ARL_BUILTIN(help, "(help topic (package #nil) (envir (current-env)))", ARL_CORE | ARL_LOOKS_UP,
            "Prints what is known of a special form, macro or function. With :package, it is R's "
            "function of that name.\n"
            "@signature (help topic [:package name])\n"
            "@seealso doc, doc!") {
    bool is_in_package = arl_arg_or(call, 1, ARL_NIL) != ARL_NIL;
    ArlEnv *env = is_in_package ? arl_base_env() : arl_arg_env(call, 2);
    arl_output_text(help_text(arl_arg_name(call, 0), env));
    return ARL_NIL;
}
