// Sameness and order: is, < and >.

#include "arc/data/data.h"
#include "arc/number.h"
#include "arc/primitive.h"
#include "core/function.h"
#include <math.h>

int arl_arc_objects_are_same(ArlValue a, ArlValue b) {
    if (a == b) {
        return true;
    }
    if (!ARL_IS_OBJECT(a | b)) {
        return ARC_ARE_FLOATS(a, b) && isnan(ARL_DOUBLE_OF(a)) && isnan(ARL_DOUBLE_OF(b));
    }
    int type = ARL_OBJECT(a)->type;
    if (type < ARL_FIRST_ARC_TYPE || type != ARL_OBJECT(b)->type) {
        return arl_is_adapter(a) && arl_function_identity(a) == arl_function_identity(b);
    }
    if (type == ARC_TYPE_STRING) {
        return arl_arc_strings_are_same(a, b);
    }
    return arl_arc_is_number(a) && arl_arc_numbers_are_same(a, b);
}

static bool string_is_less(ArlValue a, ArlValue b) {
    size_t a_count = arl_arc_code_count(a);
    size_t b_count = arl_arc_code_count(b);
    for (size_t i = 0; i < a_count && i < b_count; i++) {
        if (arl_arc_codes(a)[i] != arl_arc_codes(b)[i]) {
            return arl_arc_codes(a)[i] < arl_arc_codes(b)[i];
        }
    }
    return a_count < b_count;
}

// The bytes of UTF-8 are in the order of their code points.
static bool name_is_less(ArlValue a, ArlValue b) {
    size_t a_length = arl_text_length(a);
    size_t b_length = arl_text_length(b);
    int order = memcmp(arl_text(a), arl_text(b), a_length < b_length ? a_length : b_length);
    return order != 0 ? order < 0 : a_length < b_length;
}

// The arguments of > arrive swapped, and its message puts them back.
static bool precedes(ArlValue a, ArlValue b, bool is_swapped) {
    if (ARC_ARE_FIXNUMS(a, b) || (ARC_IS_CHAR(a) && ARC_IS_CHAR(b))) {
        return a < b;
    }
    if (arl_arc_is_string(a) && arl_arc_is_string(b)) {
        return string_is_less(a, b);
    }
    if (arl_arc_is_real(a) && arl_arc_is_real(b)) {
        return arl_arc_real_is_less(a, b);
    }
    if (arl_arc_is_symbol(a) && arl_arc_is_symbol(b)) {
        return name_is_less(arl_arc_symbol_name(a), arl_arc_symbol_name(b));
    }
    arl_error("%s: expected two real numbers, strings, symbols or characters, but got %s and %s",
              is_swapped ? ">" : "<", arl_arc_describe(is_swapped ? b : a),
              arl_arc_describe(is_swapped ? a : b));
}

bool arl_arc_is_less(ArlValue a, ArlValue b) {
    return precedes(a, b, false);
}

bool arl_arc_is_greater(ArlValue a, ArlValue b) {
    return precedes(b, a, true);
}

static bool is_same(ArlValue a, ArlValue b) {
    return ARC_IS_SAME(a, b);
}

// The first two are parameters of their own, so that the usual call makes no list.
static inline ArlValue holds_of_neighbours(bool (*relation)(ArlValue, ArlValue), ArlValue a,
                                           ArlValue b, ArlValue more) {
    while (b != ARL_UNBOUND) {
        if (!relation(a, b)) {
            return ARC_NIL;
        }
        a = b;
        b = more != ARC_NIL ? ARL_CELL(more)->car : ARL_UNBOUND;
        more = arl_arc_cdr(more);
    }
    return ARC_T;
}

ARC_PRIMITIVE(is, "(is (a) (b) . more)",
              "Whether all are one object, or equal characters, strings or numbers.",
              ARL_TAKES_REST, ArlValue a, ArlValue b, ArlValue more) {
    return holds_of_neighbours(is_same, a, b, more);
}

ARC_PRIMITIVE(less, "(< (a) (b) . more)",
              "Whether the numbers, strings, symbols or characters rise.", ARL_TAKES_REST,
              ArlValue a, ArlValue b, ArlValue more) {
    return holds_of_neighbours(arl_arc_is_less, a, b, more);
}

ARC_PRIMITIVE(greater, "(> (a) (b) . more)",
              "Whether the numbers, strings, symbols or characters fall.", ARL_TAKES_REST,
              ArlValue a, ArlValue b, ArlValue more) {
    return holds_of_neighbours(arl_arc_is_greater, a, b, more);
}
