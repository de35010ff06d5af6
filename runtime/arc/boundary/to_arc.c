// From a value of Arl to one of Arc.

#include "arc/boundary/boundary.h"
#include "arc/number.h"
#include "core/function.h"
#include "core/list.h"

static ArlValue from_item(const ArlVector *vector, size_t index) {
    if (arl_vector_type(vector) != ARL_TYPE_COMPLEX) {
        return arl_value_to_arc(arl_item(vector, index));
    }
    ArlComplex number = vector->complexes[index];
    return arl_arc_complex(arl_value_to_arc(arl_double(number.real)),
                           arl_value_to_arc(arl_double(number.imaginary)));
}

static ArlValue from_items(const ArlVector *vector) {
    ArcListBuilder list = {0};
    for (size_t i = 0; i < arl_size(vector); i++) {
        arl_arc_append(&list, from_item(vector, i));
    }
    return arl_arc_finish(&list, ARC_NIL);
}

// A chain ends in a list of either form, and pairs in any value.
static ArlValue from_cells(ArlValue cells) {
    ArcListBuilder list = {0};
    for (; ARL_IS_CELL(cells); cells = ARL_CELL(cells)->cdr) {
        arl_arc_append(&list, arl_value_to_arc(ARL_CELL(cells)->car));
    }
    return arl_arc_finish(&list, arl_value_to_arc(cells));
}

static ArlValue from_vector(ArlValue v) {
    if (arl_attribute(v, ARL_SYMBOL("class")) != ARL_NIL) {
        return arl_arc_seal(v);
    }
    const ArlVector *vector = ARL_VECTOR(v);
    bool is_scalar = arl_size(vector) == 1 && arl_is_atomic_type(arl_vector_type(vector));
    return is_scalar ? from_item(vector, 0) : from_items(vector);
}

static ArlValue from_object(ArlValue v) {
    if (arl_is_string(v)) {
        return arl_arc_string(arl_text(v), arl_text_length(v));
    }
    if (arl_is_symbol(v)) {
        return arl_arc_intern(arl_symbol(v)->name);
    }
    if (arl_is_vector_object(v)) {
        return from_vector(v);
    }
    bool is_function = arl_is_function(v) && !arl_is_macro(v);
    ArlValue own = is_function ? arl_arc_adapted(v) : arl_arc_in_handle(v);
    return own != ARL_UNBOUND ? own : is_function ? arl_arc_adapt_for_arc(v) : arl_arc_seal(v);
}

ArlValue arl_value_to_arc(ArlValue v) {
    if (v == ARL_NA || v == ARL_NA_INTEGER || v == arl_na_string() ||
        (arl_is_double(v) && arl_is_na_real(arl_double_of(v)))) {
        arl_error("cannot give NA to Arc, which has no missing values");
    }
    if (arl_is_double(v) || v == ARL_TRUE) {
        return v;
    }
    if (arl_is_integer(v)) {
        return ARC_FIXNUM(arl_integer_of(v));
    }
    arl_check_stack();
    return ARL_IS_CELL(v) ? from_cells(v) : ARL_IS_OBJECT(v) ? from_object(v) : ARC_NIL;
}
