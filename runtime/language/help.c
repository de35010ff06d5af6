// Prints the docs of a name.

#include "core/builtin.h"
#include "core/env.h"
#include "core/module.h"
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

// The library module that exports a name, or null.
static ArlEnv *exporter_of(ArlValue name) {
    for (const ArlLibraryModule *table = arl_library; table->name != NULL; table++) {
        for (const char *const *export = table->exports; *export != NULL; export ++) {
            if (strcmp(*export, arl_text(name)) == 0) {
                return arl_library_module(table->name);
            }
        }
    }
    return NULL;
}

ArlTopic arl_find_topic(ArlValue name, ArlEnv *env) {
    bool is_of_r = env == arl_base_env();
    ArlTopic topic = {is_of_r ? ARL_NIL : arl_special_form_docs(arl_text(name)), ARL_UNBOUND, NULL};
    if (topic.docs != ARL_NIL) {
        return topic;
    }
    ArlBinding *binding = arl_env_find(env, name);
    topic.value = binding != NULL ? arl_binding_read(binding) : ARL_UNBOUND;
    if (binding != NULL && !arl_is_function(topic.value) && arl_docs(topic.value) == ARL_NIL) {
        topic.docs = binding->env == arl_base_env() ? arl_constant_docs(arl_text(name)) : ARL_NIL;
        topic.value = arl_env_lookup_function(env, name);
    }
    if (topic.value == ARL_UNBOUND && topic.docs == ARL_NIL && !is_of_r) {
        topic.module = exporter_of(name);
        topic.value = topic.module != NULL ? arl_env_lookup(topic.module, name) : ARL_UNBOUND;
    }
    topic.docs = topic.value != ARL_UNBOUND ? arl_docs(topic.value) : topic.docs;
    return topic;
}

static const char *help_text(ArlValue name, ArlEnv *env) {
    const char *text = arl_text(name);
    ArlTopic topic = arl_find_topic(name, env);
    if (topic.value == ARL_UNBOUND && topic.docs == ARL_NIL) {
        return arl_format("No help found for topic: %s\n", text);
    }
    const char *page = page_of(text, topic.docs, usage_of(text, topic.value));
    if (topic.module == NULL) {
        return page;
    }
    const char *module = arl_text(arl_module_name(topic.module));
    return arl_format("%s\nModule: %s, as in (import %s :refer (%s))\n", page, module, module,
                      text);
}

ARL_BUILTIN(help, "(help topic (package #nil) (envir (current-env)))", ARL_CORE | ARL_LOOKS_UP,
            "Prints what is known of a special form, macro, function or constant, even one that a "
            "library module has yet to be imported for. With :package, it is R's "
            "function of that name.\n"
            "@signature (help topic [:package name])\n"
            "@examples ([[ (capture.output (help cons)) 2) ; => \"Usage: (cons item lst)\"\n"
            "@seealso doc, doc!") {
    bool is_in_package = arl_arg_or(call, 1, ARL_NIL) != ARL_NIL;
    ArlEnv *env = is_in_package ? arl_base_env() : arl_arg_env(call, 2);
    arl_output_text(help_text(arl_arg_name(call, 0), env));
    return ARL_NIL;
}
