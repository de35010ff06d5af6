#include "core/foreign.h"
#include "base/dispatch.h"
#include "core/handle.h"
#include "core/r_names.h"
#include <string.h>

// How much of a value a function looks at.
typedef enum {
    NOTHING,    // it takes any value alike, or it works on the program's own scopes
    ATTRIBUTES, // it knows no classes
    PARTS,      // it reads or replaces a part, and knows times
    ITEMS,
    ELEMENTS // also the items of each element of a list
} Sight;

static Sight listed_sight(const char *name) {
    if (arl_is_among_words(name,
                           "list identity invisible identical isTRUE isFALSE is.null "
                           "is.function is.character is.symbol is.name switch && || <- ~ local "
                           "return eval do.call match.fun with within options getOption stop "
                           "warning message signalCondition invokeRestart errorCondition "
                           "warningCondition simpleCondition simpleError simpleWarning "
                           "simpleMessage conditionMessage conditionCall")) {
        return NOTHING;
    }
    if (arl_is_among_words(name,
                           "class class<- unclass inherits typeof attr attr<- attributes "
                           "structure is.list is.environment is.call is.data.frame is.factor "
                           "assign get get0 mget exists ls rm list2env new.env environment")) {
        return ATTRIBUTES;
    }
    if (arl_is_among_words(name, "[ [[ $ [[<- $<- length names names<- dim nrow ncol seq_along")) {
        return PARTS;
    }
    return arl_is_among_words(name, "print format unlist write.csv") ? ELEMENTS : ITEMS;
}

// The names are those of builtins, which keep their addresses.
static Sight sight_of(const char *name) {
    enum { CACHE_SIZE = 61 };
    static struct {
        const char *name;
        Sight sight;
    } cache[CACHE_SIZE];
    size_t slot = (uintptr_t)name % CACHE_SIZE;
    if (cache[slot].name != name) {
        cache[slot].name = name;
        cache[slot].sight = listed_sight(name);
    }
    return cache[slot].sight;
}

bool arl_is_handle_of_r(ArlValue v) {
    return arl_is_handle(v) && !arl_handle(v)->kind->is_of_arc && !arl_handle(v)->kind->is_of_c;
}

static size_t dimension_count(ArlValue v) {
    return arl_length(arl_attribute(v, ARL_SYMBOL("dim")));
}

static bool is_native_class(const char *name, bool knows_times) {
    return arl_is_among_words(name, "factor ordered data.frame table summaryDefault proc_time "
                                    "condition error warning message connection arl_keyword") ||
           (knows_times && arl_is_among_words(name, "Date POSIXct POSIXt difftime"));
}

static bool has_own_method(ArlValue v) {
    return arl_find_method("print", v) || arl_find_method("format", v) ||
           arl_find_method("toString", v) || arl_find_method("as.character", v);
}

// Most of R's functions are no generics, but call some. A class that says how it is indexed, turned
// into text or computed with is taken to matter to them all, unless the program has such a method.
static bool has_class_for_r(ArlValue v, const char *generic, Sight sight, bool is_nested) {
    ArlValue classes = arl_attribute(v, ARL_SYMBOL("class"));
    if (arl_type_of(classes) != ARL_TYPE_CHARACTER) {
        return false;
    }
    const ArlVector *names = arl_view(classes);
    for (size_t i = 0; i < arl_size(names); i++) {
        ArlValue name = names->values[i];
        if (is_native_class(arl_text(name), sight == PARTS || is_nested)) {
            continue;
        }
        if (arl_r_has_method(generic, name)) {
            return is_nested || sight != PARTS || !has_own_method(v);
        }
        if (sight != PARTS && (arl_r_has_method("[", name) || arl_r_has_method("Ops", name) ||
                               arl_r_has_method("as.character", name))) {
            return !has_own_method(v);
        }
    }
    return false;
}

static bool is_s4(ArlValue v) {
    return arl_attribute(arl_attribute(v, ARL_SYMBOL("class")), ARL_SYMBOL("package")) != ARL_NIL;
}

// Only R has these, whatever function gets them.
static bool is_shape_for_r(ArlValue v) {
    return arl_is_handle_of_r(v) ||
           (arl_attributes(v) != NULL &&
            (dimension_count(v) > 2 || is_s4(v) ||
             arl_attribute(v, ARL_SYMBOL("conn_id")) != ARL_NIL ||
             (arl_type_of(v) == ARL_TYPE_CHARACTER && arl_inherits(v, "table"))));
}

static bool has_element_for_r(ArlValue v, const char *name, Sight sight) {
    bool is_frame = arl_inherits(v, "data.frame");
    bool is_searched = is_frame ? sight != PARTS || strcmp(name, "[") == 0 : sight == ELEMENTS;
    if (!is_searched || arl_type_of(v) != ARL_TYPE_LIST) {
        return false;
    }
    arl_check_stack();
    const ArlVector *elements = arl_view(v);
    for (size_t i = 0; i < arl_size(elements); i++) {
        ArlValue element = elements->values[i];
        if (is_shape_for_r(element) || (is_frame && dimension_count(element) > 1) ||
            has_class_for_r(element, name, sight, true) ||
            has_element_for_r(element, name, sight)) {
            return true;
        }
    }
    return false;
}

static bool is_for_r(ArlValue v, const char *name, Sight sight) {
    if (sight <= ATTRIBUTES) {
        return sight == ATTRIBUTES && arl_is_handle_of_r(v);
    }
    return is_shape_for_r(v) || has_class_for_r(v, name, sight, false) ||
           has_element_for_r(v, name, sight);
}

bool arl_is_value_for_r(ArlValue v, const char *name) {
    return is_for_r(v, name, sight_of(name));
}

bool arl_is_operand_for_r(ArlValue v, const char *operator_name) {
    return arl_is_handle_of_r(v) || has_class_for_r(v, operator_name, ITEMS, false);
}

static bool is_unusual(ArlValue v) {
    return v != ARL_UNBOUND && (arl_is_handle(v) || arl_is_list(v) || arl_attributes(v) != NULL);
}

bool arl_has_unusual_argument(const ArlCall *call) {
    for (int i = 0; i < call->dot_count; i++) {
        if (is_unusual(call->dots[i])) {
            return true;
        }
    }
    for (int i = arl_parameters((ArlValue)call->builtin)->count - 1; i >= 0; i--) {
        if (is_unusual(call->args[i])) {
            return true;
        }
    }
    return false;
}

// Whether a function only stores the argument of this parameter, or passes it on.
static bool is_carried(const char *name, const ArlParameter *parameter) {
    return strcmp(name, "[<-") != 0 &&
           arl_is_among_words(arl_text(parameter->name), "value init ifnotfound MoreArgs FUN f");
}

static bool carries_dots(const ArlCall *call, const char *name) {
    return arl_is_among_words(name, "lapply sapply vapply apply tapply outer") ||
           (strcmp(name, "[<-") == 0 && arl_is_list(call->args[0]));
}

bool arl_is_call_for_r(const ArlCall *call, const char *name, bool is_default_method) {
    const ArlParameters *parameters = arl_parameters((ArlValue)call->builtin);
    Sight sight = sight_of(name);
    if (sight == NOTHING || is_default_method) {
        return is_default_method && is_shape_for_r(call->args[0]);
    }
    for (int i = 0; i < parameters->count; i++) {
        if (is_unusual(call->args[i]) && is_for_r(call->args[i], name, sight) &&
            !is_carried(name, &parameters->items[i])) {
            return true;
        }
    }
    for (int i = 0; i < call->dot_count && sight >= ITEMS; i++) {
        if (is_unusual(call->dots[i]) && is_for_r(call->dots[i], name, sight)) {
            return !carries_dots(call, name);
        }
    }
    return false;
}
