// Attributes, and the two that the runtime itself reads: names and class.

#include "core/condition.h"
#include "core/env.h"
#include "core/function.h"
#include "core/handle.h"
#include "core/heap.h"
#include <string.h>

const ArlAttribute *arl_attributes(ArlValue v) {
    if (!ARL_IS_OBJECT(v) || v == ARL_UNBOUND) {
        return NULL;
    }
    if (arl_is_vector_object(v)) {
        return ARL_VECTOR(v)->attributes;
    }
    if (arl_is_function(v)) {
        return arl_decorations(v);
    }
    return arl_is_env(v) ? *arl_env_attributes(arl_env(v)) : NULL;
}

ArlValue arl_with_attributes(ArlValue v, const ArlAttribute *attributes) {
    if (attributes == arl_attributes(v)) {
        return v;
    }
    if (arl_is_function(v)) {
        return arl_decorate(v, attributes);
    }
    if (arl_is_env(v)) {
        *arl_env_attributes(arl_env(v)) = attributes;
        return v;
    }
    if (!arl_is_viewable(v)) {
        arl_error("cannot set an attribute on %s", arl_describe(v));
    }
    const ArlVector *items = arl_view(v == ARL_NIL ? ARL_EMPTY : v);
    ArlVector *copy = arl_slice(items, 0, arl_size(items));
    copy->attributes = attributes;
    return arl_finish(copy);
}

ArlValue arl_find_attribute(const ArlAttribute *attributes, ArlValue name) {
    for (; attributes; attributes = attributes->next) {
        if (attributes->name == arl_symbol(name)->original) {
            return attributes->value;
        }
    }
    return ARL_NIL;
}

ArlValue arl_attribute(ArlValue v, ArlValue name) {
    return arl_find_attribute(arl_attributes(v), name);
}

static ArlAttribute *new_attribute(ArlValue name, ArlValue value, const ArlAttribute *next) {
    ArlAttribute *attribute = ARL_NEW(ArlAttribute);
    *attribute = (ArlAttribute){name, value, next};
    return attribute;
}

// Copies the attributes before the one that changes, and shares those after it.
static const ArlAttribute *updated(const ArlAttribute *attributes, ArlValue name, ArlValue value) {
    if (arl_find_attribute(attributes, name) == value) {
        return attributes;
    }
    name = arl_symbol(name)->original;
    const ArlAttribute *result = NULL;
    const ArlAttribute **link = &result;
    for (; attributes && attributes->name != name; attributes = attributes->next) {
        ArlAttribute *copy = new_attribute(attributes->name, attributes->value, NULL);
        *link = copy;
        link = &copy->next;
    }
    const ArlAttribute *after = attributes ? attributes->next : NULL;
    *link = value == ARL_NIL ? after : new_attribute(name, arl_normal_form(value), after);
    return result;
}

ArlValue arl_with_attribute(ArlValue v, ArlValue name, ArlValue value) {
    return arl_with_attributes(v, updated(arl_attributes(v), name, value));
}

void arl_set_attribute(ArlVector *fresh, ArlValue name, ArlValue value) {
    fresh->attributes = updated(fresh->attributes, name, value);
}

ArlValue arl_stored_names(const ArlVector *vector) {
    ArlValue names = arl_find_attribute(vector->attributes, ARL_SYMBOL("names"));
    if (names != ARL_NIL) {
        return names;
    }
    ArlValue dimnames = arl_find_attribute(vector->attributes, ARL_SYMBOL("dimnames"));
    return dimnames != ARL_NIL && arl_length(dimnames) == 1 ? arl_view(dimnames)->values[0]
                                                            : ARL_NIL;
}

const ArlVector *arl_names(const ArlVector *vector) {
    if (!vector->attributes) {
        return NULL;
    }
    ArlValue names = arl_stored_names(vector);
    return arl_type_of(names) == ARL_TYPE_CHARACTER ? arl_view(names) : NULL;
}

void arl_set_names(ArlVector *fresh, const ArlVector *names_or_null) {
    if (names_or_null || fresh->attributes) {
        arl_set_attribute(fresh, ARL_SYMBOL("names"),
                          names_or_null ? arl_finish(names_or_null) : ARL_NIL);
    }
}

static const char *implicit_class(ArlType type) {
    switch (type) {
    case ARL_TYPE_DOUBLE:
        return "numeric";
    case ARL_TYPE_CALL:
        return "call";
    case ARL_TYPE_PAIR:
        return "ArlCons";
    case ARL_TYPE_SYMBOL:
        return "name";
    case ARL_TYPE_FUNCTION:
        return "function";
    case ARL_TYPE_PROMISE:
        return "ArlPromise";
    default:
        return arl_type_name(type);
    }
}

ArlValue arl_class(ArlValue v) {
    ArlValue classes = arl_attribute(v, ARL_SYMBOL("class"));
    if (classes != ARL_NIL) {
        return classes;
    }
    if (arl_is_handle(v)) {
        return arl_string(arl_handle_class(v));
    }
    ArlValue dimensions = arl_attribute(v, ARL_SYMBOL("dim"));
    if (dimensions == ARL_NIL) {
        return arl_string(implicit_class(arl_type_of(v)));
    }
    static const char *const matrix[] = {"matrix", "array"};
    return arl_length(dimensions) == 2 ? arl_strings(2, matrix) : arl_string("array");
}

bool arl_inherits(ArlValue v, const char *class_name) {
    const ArlAttribute *attributes = arl_attributes(v);
    if (!attributes) {
        return arl_is_handle(v) && strcmp(arl_handle_class(v), class_name) == 0;
    }
    ArlValue classes = arl_find_attribute(attributes, ARL_SYMBOL("class"));
    if (arl_is_string(classes)) {
        return strcmp(arl_text(classes), class_name) == 0;
    }
    if (arl_has_type(classes, ARL_TYPE_CHARACTER)) {
        for (size_t i = 0; i < arl_size(ARL_VECTOR(classes)); i++) {
            if (strcmp(arl_text(ARL_VECTOR(classes)->values[i]), class_name) == 0) {
                return true;
            }
        }
    }
    return false;
}
