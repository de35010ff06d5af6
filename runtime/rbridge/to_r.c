// Our values as R's.

#include "base/frames/frame.h"
#include "core/condition.h"
#include "core/env.h"
#include "core/function.h"
#include "core/list.h"
#include "rbridge/references.h"
#include "rbridge/values.h"
#include <string.h>

static Sexp chars_to_r(ArlValue string) {
    return string == arl_na_string()
               ? *arl_r.na_chars
               : arl_r.new_chars(arl_text(string), (int)arl_text_length(string), R_UTF8);
}

// The symbol without a name is R's empty argument.
Sexp arl_name_to_r(ArlValue name) {
    return arl_text_length(name) == 0 ? *arl_r.missing : arl_r.symbol(arl_text(name));
}

// Attributes

// R tells rows that are merely numbered by their being stored as (NA, -count).
static Sexp row_names_to_r(ArlValue names) {
    if (arl_type_of(names) != ARL_TYPE_INTEGER || arl_length(names) == 0 ||
        !arl_are_row_numbers(arl_view(names))) {
        return arl_to_r(names);
    }
    Sexp compact = arl_r.new_vector(R_INTEGER, 2);
    int *items = arl_r.data(compact);
    items[0] = ARL_NA_INT;
    items[1] = -(int)arl_length(names);
    return compact;
}

static void set_attribute(Sexp fresh, ArlValue name, Sexp value) {
    arl_r.protect(value);
    arl_r.set_attribute(fresh, arl_name_to_r(arl_symbol(name)->name), value);
    arl_r.unprotect(1);
}

// R checks each attribute, which it relies on later. It takes dimnames only after dim.
static void set_attributes(Sexp fresh, const ArlAttribute *attributes, ArlValue left_out) {
    for (const ArlAttribute *each = attributes; each; each = each->next) {
        if (each->name == ARL_SYMBOL("dimnames") &&
            arl_find_attribute(each, ARL_SYMBOL("dim")) != ARL_NIL) {
            left_out = ARL_SYMBOL("dim");
            set_attribute(fresh, left_out, arl_to_r(arl_find_attribute(each, left_out)));
        }
        if (each->name == ARL_SYMBOL("row.names")) {
            set_attribute(fresh, each->name, row_names_to_r(each->value));
        } else if (each->name != left_out) {
            set_attribute(fresh, each->name, arl_to_r(each->value));
        }
    }
}

void arl_r_set_attributes(Sexp fresh, const ArlAttribute *attributes) {
    set_attributes(fresh, attributes, ARL_UNBOUND);
}

// Vectors

static Sexp vector_to_r(const ArlVector *vector) {
    static const RType types[] = {
        [ARL_TYPE_LOGICAL] = R_LOGICAL,     [ARL_TYPE_INTEGER] = R_INTEGER,
        [ARL_TYPE_DOUBLE] = R_DOUBLE,       [ARL_TYPE_COMPLEX] = R_COMPLEX,
        [ARL_TYPE_CHARACTER] = R_CHARACTER, [ARL_TYPE_LIST] = R_LIST};
    ArlType type = arl_vector_type(vector);
    ptrdiff_t length = (ptrdiff_t)arl_size(vector);
    Sexp x = arl_r.protect(arl_r.new_vector(types[type], length));
    if (type == ARL_TYPE_LIST) {
        for (ptrdiff_t i = 0; i < length; i++) {
            arl_r.set_element(x, i, arl_to_r(vector->values[i]));
        }
    } else if (type == ARL_TYPE_CHARACTER) {
        for (ptrdiff_t i = 0; i < length; i++) {
            arl_r.set_chars_at(x, i, chars_to_r(vector->values[i]));
        }
    } else if (length > 0) {
        memcpy(arl_r.data(x), vector->data, (size_t)length * arl_item_size(type));
    }
    arl_r_set_attributes(x, vector->attributes);
    return arl_r_unprotected(1, x);
}

// Calls

static Sexp cells_to_r(const ArlVector *parts, bool is_form) {
    Sexp (*convert)(ArlValue) = is_form ? arl_form_to_r : arl_to_r;
    const ArlVector *names = arl_names(parts);
    Sexp call = arl_r.protect(arl_r.new_call(convert(parts->values[0]), R_NIL));
    Sexp last = call;
    for (size_t i = 0; i < arl_size(parts); i++) {
        ArlValue name = names && i < arl_size(names) ? names->values[i] : ARL_UNBOUND;
        name = name && arl_text_length(name) > 0 ? name : ARL_UNBOUND;
        if (is_form && !name && i > 0 && i + 1 < arl_size(parts) &&
            arl_is_keyword(parts->values[i])) {
            name = arl_keyword_name(parts->values[i++]);
        }
        last = i > 0 ? arl_r_append(last, convert(parts->values[i])) : last;
        if (name) {
            arl_r.set_tag(last, arl_name_to_r(name));
        }
    }
    return arl_r_unprotected(1, call);
}

static Sexp call_to_r(ArlValue v, bool is_form) {
    const ArlVector *parts = arl_view(v);
    ArlValue scope = arl_attribute(v, ARL_SYMBOL(".Environment"));
    Sexp call = arl_r.protect(cells_to_r(parts, is_form || scope != ARL_NIL));
    for (const ArlAttribute *each = parts->attributes; each; each = each->next) {
        if (each->name == ARL_SYMBOL(".Environment") && arl_is_env(scope)) {
            set_attribute(call, each->name, arl_scope_to_r(arl_env(scope), v));
        } else if (each->name != ARL_SYMBOL("names")) {
            set_attribute(call, each->name, arl_to_r(each->value));
        }
    }
    return arl_r_unprotected(1, call);
}

Sexp arl_form_to_r(ArlValue form) {
    arl_check_stack();
    return arl_is_call(form) ? call_to_r(form, !arl_is_named(arl_car(form), "quote"))
                             : arl_to_r(form);
}

// What R has no type for

static void define_part(Sexp pair, const char *name, ArlValue part) {
    Sexp value = arl_r.protect(arl_to_r(part));
    arl_r.define(arl_r.symbol(name), value, pair);
    arl_r.unprotect(1);
}

static Sexp pair_to_r(ArlValue v) {
    Sexp pair = arl_r_environment_for(v);
    if (pair) {
        return pair;
    }
    pair = arl_r.protect(arl_r.new_env(*arl_r.empty_env, false, 0));
    define_part(pair, "car", arl_car(v));
    define_part(pair, "cdr", arl_cdr(v));
    set_attribute(pair, ARL_SYMBOL("class"), arl_to_r(arl_class(v)));
    arl_r_lend(v, pair, R_NIL, NULL);
    return arl_r_unprotected(1, pair);
}

static Sexp opaque_to_r(ArlValue v) {
    Sexp pointer = arl_r.protect(arl_r_pointer_to(v));
    set_attribute(pointer, ARL_SYMBOL("class"), arl_to_r(arl_class(v)));
    return arl_r_unprotected(1, pointer);
}

Sexp arl_to_r(ArlValue v) {
    if (arl_is_double(v)) {
        return arl_r.real(arl_double_of(v));
    }
    if (arl_is_integer(v)) {
        return arl_r.integer(arl_integer_of(v));
    }
    if (arl_is_logical(v)) {
        return arl_r.logical(arl_logical_of(v));
    }
    if (arl_is_string(v)) {
        return arl_r.string(chars_to_r(v));
    }
    arl_check_stack();
    Sexp original = NULL;
    switch (arl_type_of(v)) {
    case ARL_TYPE_NULL:
        return R_NIL;
    case ARL_TYPE_CALL:
        return call_to_r(v, false);
    case ARL_TYPE_PAIR:
        return pair_to_r(v);
    case ARL_TYPE_SYMBOL:
        return arl_name_to_r(arl_symbol(v)->name);
    case ARL_TYPE_FUNCTION:
        original = arl_r_imported(v);
        return original ? original : arl_r_new_callback(v);
    case ARL_TYPE_ENVIRONMENT:
        return arl_env_to_r(arl_env(v));
    case ARL_TYPE_PROMISE:
    case ARL_TYPE_HANDLE:
        original = arl_r_handled(v);
        return original ? original : opaque_to_r(v);
    default:
        return vector_to_r(arl_view(v));
    }
}
