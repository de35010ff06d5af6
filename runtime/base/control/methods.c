// UseMethod and NextMethod, which pass on the arguments of the lambda that they stand in.
//
// The compiler describes those arguments in three parts: `formals`, a logical vector that names
// the parameters and tells which are optional; a value for each among the dots, with the symbol
// .__absent for one that was left out; and the list `rest`.

#include "base/dispatch.h"
#include "core/coerce.h"
#include "core/env.h"
#include "core/heap.h"
#include <string.h>

enum { INTERNAL = ARL_PRIVATE | ARL_PURE };

// The parameters of %use-method and %next-method.
enum { GENERIC, SCOPE, BUILTIN, FORMALS, REST, OBJECT };
enum { CONTEXT = OBJECT, EXTRAS, NAME };

static bool is_absent(ArlValue v) {
    return v == ARL_SYMBOL(".__absent");
}

static void add_argument(ArlArguments *arguments, ArlValue name, ArlValue value) {
    arguments->names[arguments->count] = name;
    arguments->values[arguments->count++] = value;
}

// With `replaces`, a named element takes the place of an argument of that name.
static void add_elements(ArlArguments *arguments, ArlValue list, bool replaces) {
    const ArlVector *elements = arl_view(list);
    const ArlVector *names = arl_names(elements);
    for (size_t i = 0; i < arl_size(elements); i++) {
        ArlValue name = names && arl_text_length(names->values[i]) ? names->values[i] : ARL_UNBOUND;
        int place = replaces && name ? 0 : arguments->count;
        while (place < arguments->count &&
               !(arguments->names[place] && arl_string_equal(arguments->names[place], name))) {
            place++;
        }
        arguments->count += place == arguments->count;
        arguments->names[place] = name;
        arguments->values[place] = elements->values[i];
    }
}

// How the caller wrote an argument is not known. It stays in its place if the method has a
// parameter there for it, or if it is required and the method has no parameter of its name.
static bool keeps_place(const ArlParameters *target, int place, ArlValue name, bool is_optional,
                        const ArlVector *formal_names) {
    int position = place == 0 ? 0 : arl_parameter_position(target, name);
    if (position >= 0 || !is_optional) {
        return position < 0 || position == place;
    }
    for (size_t i = 0; place < target->before_rest && i < arl_size(formal_names); i++) {
        if (arl_string_equal(formal_names->values[i], target->items[place].name)) {
            return false;
        }
    }
    return place < target->before_rest;
}

static ArlArguments arguments_for(const ArlCall *call, ArlValue function, ArlValue extras) {
    const ArlVector *formals = arl_view(call->args[FORMALS]);
    const ArlVector *names = arl_names(formals);
    size_t most = arl_size(formals) + arl_length(call->args[REST]) + arl_length(extras);
    ArlValue *values = arl_alloc(2 * (most + 1) * sizeof(ArlValue));
    ArlArguments arguments = {0, values, values + most + 1};
    int formal_count = 0;
    for (int i = 0; i < call->dot_count; i++) {
        if (!is_absent(call->dots[i])) {
            add_argument(&arguments, names->values[i], call->dots[i]);
            formal_count++;
        }
    }
    add_elements(&arguments, call->args[REST], false);
    add_elements(&arguments, extras, true);

    bool is_builtin = (ARL_OBJECT(arl_undecorated(function))->flags & ARL_IS_BUILTIN) != 0;
    for (int i = 0; i < formal_count && !is_absent(call->dots[i]); i++) {
        bool is_pattern = strcmp(arl_text(names->values[i]), ".pattern") == 0;
        if (!is_pattern && i > 0 &&
            (is_builtin || !keeps_place(arl_parameters(function), i, names->values[i],
                                        formals->integers[i], names))) {
            break;
        }
        arguments.names[i] = ARL_UNBOUND;
    }
    return arguments;
}

static ArlValue call_method(const ArlCall *call, ArlValue method, ArlValue extras) {
    if (call->dot_count == 1 && call->args[REST] == ARL_EMPTY && extras == ARL_EMPTY &&
        !is_absent(call->dots[0])) {
        return arl_tail_call(method, 1, call->dots, NULL);
    }
    ArlArguments arguments = arguments_for(call, method, extras);
    bool has_names = false;
    for (int i = 0; i < arguments.count; i++) {
        has_names |= arguments.names[i] != ARL_UNBOUND;
    }
    return arl_tail_call(method, arguments.count, arguments.values,
                         has_names ? arguments.names : NULL);
}

static ArlValue call_next(const ArlCall *call, ArlMethodSearch *search, const char *generic,
                          ArlValue extras) {
    ArlValue method = arl_next_method(search, generic);
    if (method != ARL_UNBOUND) {
        return call_method(call, method, extras);
    }
    if (search->builtin == ARL_NIL) {
        arl_error("no applicable method for '%s' applied to an object of class %s", generic,
                  arl_deparse(search->classes));
    }
    return arl_call_without_dispatch(search->builtin, arguments_for(call, search->builtin, extras),
                                     arl_stored_names(arl_view(call->args[FORMALS])));
}

static ArlValue first_argument(const ArlCall *call, ArlValue rest) {
    return call->dot_count > 0 && !is_absent(call->dots[0]) ? call->dots[0] : arl_car(rest);
}

static const char *generic_name(const char *who, ArlValue generic) {
    if (!arl_is_string(generic)) {
        arl_error("%s: generic must be a string, not %s", who, arl_describe(generic));
    }
    return arl_text(generic);
}

ARL_BUILTIN(use_method, "(%use-method generic scope builtin formals rest object ...)", INTERNAL,
            "UseMethod, with the arguments of its lambda.") {
    ArlValue object = call->args[OBJECT];
    object = is_absent(object) ? first_argument(call, call->args[REST]) : object;
    ArlMethodSearch search = {.object = first_argument(call, call->args[REST]),
                              .classes = arl_dispatch_classes(object),
                              .scope = arl_env(call->args[SCOPE]),
                              .builtin = call->args[BUILTIN]};
    return call_next(call, &search, generic_name("UseMethod", call->args[GENERIC]), ARL_EMPTY);
}

// The elements of a context.
enum { ITS_GENERIC, ITS_CLASSES, ITS_NEXT, ITS_SCOPE, ITS_BUILTIN };

ARL_BUILTIN(method_context, "(%method-context name rest ...)", INTERNAL,
            "On entry to a lambda of this name and first argument: how far the dispatch that "
            "called it has come, or #nil if it was called directly.") {
    const ArlMethodSearch *search = arl_latest_search();
    if (search->method == ARL_UNBOUND || search->object != first_argument(call, call->args[1]) ||
        strcmp(arl_parameters(search->method)->function_name, arl_text(call->args[0])) != 0) {
        return ARL_NIL;
    }
    return ARL_LIST(arl_string_n(arl_text(search->method_name), search->generic_length),
                    search->classes, arl_integer(search->next),
                    search->scope ? (ArlValue)search->scope : ARL_NIL, search->builtin);
}

// The length of `name` without a final .suffix; 0 if it has no such end.
static size_t length_before(const char *name, const char *suffix) {
    size_t length = strlen(name);
    size_t tail = strlen(suffix) + 1;
    return length > tail && name[length - tail] == '.' && !strcmp(name + length - tail + 1, suffix)
               ? length - tail
               : 0;
}

// A method that was called directly has only its name to go by. Gives the generic.
static const char *place_by_name(ArlMethodSearch *search, const char *name) {
    const ArlVector *classes = arl_view(search->classes);
    for (size_t i = 0; i <= arl_size(classes); i++) {
        size_t length =
            length_before(name, i < arl_size(classes) ? arl_text(classes->values[i]) : "default");
        if (length > 0) {
            search->next = (int32_t)i + 1;
            return arl_format("%.*s", (int)length, name);
        }
    }
    if (search->builtin != ARL_NIL) {
        return arl_parameters(search->builtin)->function_name;
    }
    return strchr(name, '.') ? arl_format("%.*s", (int)strcspn(name, "."), name) : NULL;
}

ARL_BUILTIN(next_method,
            "(%next-method generic scope builtin formals rest context extras name ...)", INTERNAL,
            "NextMethod, with the arguments of its lambda, and further ones in the list extras.") {
    ArlValue context = call->args[CONTEXT];
    ArlMethodSearch search = {.object = first_argument(call, call->args[REST]),
                              .scope = arl_env(call->args[SCOPE]),
                              .builtin = call->args[BUILTIN]};
    if (context != ARL_NIL) {
        ArlValue scope = arl_list_ref(context, ITS_SCOPE);
        ArlValue builtin = arl_list_ref(context, ITS_BUILTIN);
        search.classes = arl_list_ref(context, ITS_CLASSES);
        search.next = arl_integer_of(arl_list_ref(context, ITS_NEXT));
        search.scope = scope != ARL_NIL ? arl_env(scope) : search.scope;
        search.builtin = builtin != ARL_NIL ? builtin : search.builtin;
    } else {
        search.classes = arl_dispatch_classes(search.object);
    }
    const char *generic = context != ARL_NIL ? arl_text(arl_list_ref(context, ITS_GENERIC))
                                             : place_by_name(&search, arl_text(call->args[NAME]));
    if (context == ARL_NIL && call->args[GENERIC] != ARL_NIL) {
        generic = generic_name("NextMethod", call->args[GENERIC]);
    }
    if (generic == NULL) {
        arl_error("NextMethod: it was not called from a method");
    }
    if (search.builtin != ARL_NIL &&
        strcmp(arl_parameters(search.builtin)->function_name, generic) != 0) {
        search.builtin = ARL_NIL;
    }
    return call_next(call, &search, generic, call->args[EXTRAS]);
}

ARL_BUILTIN(UseMethod, "(UseMethod generic (object x))", ARL_PURE,
            "Calls the function GENERIC.CLASS for the first class of the enclosing lambda's first "
            "argument that has one, or else GENERIC.default. The method gets that lambda's "
            "arguments, and its result is returned from the lambda.\n"
            "@examples (let ((kind.numeric (lambda (x) 'number))) "
            "((lambda (x) (UseMethod \"kind\")) 1L)) ; => number\n"
            "@seealso NextMethod, class") {
    arl_call_error(call, "it must be called by name, inside a lambda");
}

ARL_BUILTIN(NextMethod, "(NextMethod (generic #nil) (object #nil) ...)", ARL_PURE,
            "In a method, calls the one for the next class on the arguments that this one got, "
            "and on any further ones. R's own function comes last.\n"
            "@examples (let ((toString.tag (lambda (x . more) (paste0 \"#\" (NextMethod))))) "
            "(toString (structure 7 :class \"tag\"))) ; => \"#7\"\n"
            "@seealso UseMethod") {
    arl_call_error(call, "it must be called by name, inside a lambda");
}
