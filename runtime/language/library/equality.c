// The part of equal? that looks at one level of two values. Searches such as member call it for
// each element, so it allocates nothing for values without a class.

#include "base/operators.h"
#include "language/library/library.h"
#include <string.h>

ARL_BUILTIN(library_identical, "(%identical? a b)", ARL_PRIMITIVE,
            "Whether a and b have the same type, contents and attributes. "
            "An environment is identical? only to itself.\n"
            "@examples (identical? (list 1 'a) (list 1 'a)) ; => #t\n"
            "(identical? 1 1L) ; => #f") {
    return arl_bool(arl_identical(call->args[0], call->args[1]));
}

static const char *first_class(ArlValue v) {
    return arl_text(arl_view(arl_class(v))->values[0]);
}

static const char *s3_type(ArlValue v) {
    static const char *const implicit[ARL_TYPE_STRING] = {
        [ARL_TYPE_NULL] = "NULL",         [ARL_TYPE_LOGICAL] = "logical",
        [ARL_TYPE_INTEGER] = "integer",   [ARL_TYPE_DOUBLE] = "numeric",
        [ARL_TYPE_COMPLEX] = "complex",   [ARL_TYPE_CHARACTER] = "character",
        [ARL_TYPE_LIST] = "list",         [ARL_TYPE_CALL] = "call",
        [ARL_TYPE_PAIR] = "ArlCons",      [ARL_TYPE_SYMBOL] = "name",
        [ARL_TYPE_FUNCTION] = "function", [ARL_TYPE_ENVIRONMENT] = "environment"};
    const char *name = arl_attributes(v) ? NULL : implicit[arl_type_of(v)];
    return name ? name : first_class(v);
}

static bool is_number_type(const char *type) {
    return strcmp(type, "numeric") == 0 || strcmp(type, "integer") == 0;
}

static bool is_container_type(const char *type) {
    return strcmp(type, "list") == 0 || strcmp(type, "call") == 0 ||
           strcmp(type, "environment") == 0 || strcmp(type, "function") == 0;
}

static bool types_match(const char *a, const char *b) {
    return a == b || strcmp(a, b) == 0 || (is_number_type(a) && is_number_type(b)) ||
           (is_container_type(a) && is_container_type(b));
}

ARL_BUILTIN(library_s3_type, "(%s3-type obj)", ARL_PRIMITIVE,
            "The first class of a value, which methods are chosen by.\n"
            "@examples (s3-type 2.5) ; => \"numeric\"") {
    return arl_string(s3_type(call->args[0]));
}

ARL_BUILTIN(library_types_match, "(%types-match? a b)", ARL_PRIMITIVE,
            "Whether two values have one s3-type, or are both numbers or both containers.") {
    return arl_bool(types_match(s3_type(call->args[0]), s3_type(call->args[1])));
}

// Whether the top level itself defines equal?.TYPE for a value without attributes. One with
// attributes may have any class, so the answer for it is always yes.
static bool may_have_method(ArlValue v) {
    static const ArlBinding *bindings[ARL_TYPE_STRING];
    if (arl_attributes(v)) {
        return true;
    }
    const ArlBinding **binding = &bindings[arl_type_of(v)];
    if (!*binding) {
        *binding = arl_env_binding(arl_toplevel(), arl_string(arl_format("equal?.%s", s3_type(v))));
    }
    return ((*binding)->flags & ARL_BINDING_OWN) != 0;
}

static bool items_equal(ArlValue a, ArlValue b) {
    if (!arl_is_atomic_type(arl_type_of(a)) || !arl_is_atomic_type(arl_type_of(b)) ||
        arl_length(a) != arl_length(b)) {
        return false;
    }
    ArlValue differences = arl_not_equal(a, b);
    if (arl_is_logical(differences)) {
        return differences == ARL_FALSE;
    }
    const ArlVector *items = arl_view(differences);
    for (size_t i = 0; i < arl_size(items); i++) {
        if (items->integers[i] != 0) {
            return false;
        }
    }
    return true;
}

static ArlValue compare_contents(ArlValue a, ArlValue b, bool is_strict) {
    if (arl_is_list(a) || arl_is_pair(a) || arl_is_env(a)) {
        return ARL_SYMBOL("parts");
    }
    return arl_bool(arl_identical(a, b) || (!is_strict && items_equal(a, b)));
}

ARL_BUILTIN(library_compare, "(%compare a b strict)", ARL_PRIMITIVE,
            "#t or #f if that settles equal?. Otherwise the symbol method if a may have one, "
            "or parts if the two are to be compared part by part.") {
    ArlValue a = call->args[0];
    ArlValue b = call->args[1];
    if (a == b) {
        return ARL_TRUE;
    }
    if (!types_match(s3_type(a), s3_type(b))) {
        return ARL_FALSE;
    }
    if (may_have_method(a)) {
        return arl_identical(a, b) ? ARL_TRUE : ARL_SYMBOL("method");
    }
    return compare_contents(a, b, arl_is_truthy(call->args[2]));
}

ARL_BUILTIN(library_items_equal, "(%items-equal? a b)", ARL_PRIMITIVE,
            "Whether two atomic vectors have one length, and == holds at each position.") {
    return arl_bool(items_equal(call->args[0], call->args[1]));
}

static ArlValue symbol_as_string(ArlValue v) {
    return arl_is_symbol(v) ? arl_symbol(v)->name : v;
}

ARL_BUILTIN(library_loosely_equal, "(%loosely-equal? a b)", ARL_PRIMITIVE,
            "As %items-equal?, with a symbol as its name. Other values must be identical?.") {
    ArlValue a = symbol_as_string(call->args[0]);
    ArlValue b = symbol_as_string(call->args[1]);
    return arl_bool(arl_is_atomic_type(arl_type_of(a)) ? items_equal(a, b) : arl_identical(a, b));
}
