// What the fast paths of arl/arc.h leave to the runtime.

#include "arc/number.h"
#include "arc/primitive.h"

void arl_arc_type_error(const char *primitive, const char *expected, ArlValue given) {
    arl_error("%s: expected %s, but got %s", primitive, expected, arl_arc_describe(given));
}

ArlValue arl_arc_take_slowly(ArlValue v, int is_car, ArlSite site) {
    ARL_AT_OR_STAY(site);
    arl_error("Can't take %s of %s", is_car ? "car" : "cdr", arl_arc_describe(v));
}

ArlValue arl_arc_splice(ArlValue list, ArlValue tail, ArlSite site) {
    ArcListBuilder copy = {0};
    ArlValue rest = list;
    for (; ARC_IS_CONS(rest); rest = ARL_CELL(rest)->cdr) {
        arl_arc_append(&copy, ARL_CELL(rest)->car);
    }
    // At the end of a template, what ends the list ends the result.
    if (rest != ARC_NIL && tail != ARC_NIL) {
        ARL_AT_OR_STAY(site);
        arl_arc_type_error("unquote-splicing", "a proper list", list);
    }
    return arl_arc_finish(&copy, rest != ARC_NIL ? rest : tail);
}

#define SLOW_PATH(Result, name, general)                                   \
    Result arl_arc_##name##_slowly(ArlValue a, ArlValue b, ArlSite site) { \
        ARL_AT_OR_STAY(site);                                              \
        return general(a, b);                                              \
    }

SLOW_PATH(ArlValue, add, arl_arc_plus)
SLOW_PATH(ArlValue, subtract, arl_arc_subtract)
SLOW_PATH(ArlValue, multiply, arl_arc_multiply)
SLOW_PATH(ArlValue, divide, arl_arc_divide)
SLOW_PATH(ArlValue, modulo, arl_arc_modulo)
SLOW_PATH(ArlValue, quotient, arl_arc_quotient)
SLOW_PATH(int, less, arl_arc_is_less)
SLOW_PATH(int, greater, arl_arc_is_greater)
