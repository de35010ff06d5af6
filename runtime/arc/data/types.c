// The type of a value, and the tagged values that make new types.

#include "arc/primitive.h"

static ArlValue type_of_object(ArlValue v) {
    switch (ARL_OBJECT(v)->type) {
    case ARL_TYPE_SYMBOL:
        return ARL_SYMBOL("sym");
    case ARL_TYPE_FUNCTION:
        return ARL_SYMBOL("fn");
    case ARC_TYPE_BIGNUM:
        return ARL_SYMBOL("int");
    case ARC_TYPE_RATIO:
    case ARC_TYPE_COMPLEX:
        return ARL_SYMBOL("num");
    case ARC_TYPE_STRING:
        return ARL_SYMBOL("string");
    case ARC_TYPE_TABLE:
        return ARL_SYMBOL("table");
    case ARC_TYPE_TAGGED:
        return ((ArcTagged *)v)->type;
    case ARC_TYPE_INPUT:
        return ARL_SYMBOL("input");
    case ARC_TYPE_OUTPUT:
        return ARL_SYMBOL("output");
    case ARC_TYPE_SOCKET:
        return ARL_SYMBOL("socket");
    case ARC_TYPE_THREAD:
        return ARL_SYMBOL("thread");
    case ARC_TYPE_EXCEPTION:
        return ARL_SYMBOL("exception");
    default:
        arl_error("type: expected a value of Arc, but got one of Arl");
    }
}

ArlValue arl_arc_type(ArlValue v) {
    if (ARC_IS_CONS(v)) {
        return ARL_SYMBOL("cons");
    }
    if (ARL_IS_OBJECT(v)) {
        return type_of_object(v);
    }
    if (ARC_IS_FIXNUM(v)) {
        return ARL_SYMBOL("int");
    }
    if (ARL_IS_DOUBLE(v)) {
        return ARL_SYMBOL("num");
    }
    return ARC_IS_CHAR(v) ? ARL_SYMBOL("char") : ARL_SYMBOL("sym");
}

ArlValue arl_arc_annotate(ArlValue type, ArlValue rep) {
    ArlValue present_type = arl_arc_type(rep);
    if (ARC_IS_SAME(type, present_type)) {
        return rep;
    }
    ArcTagged *tagged = ARL_NEW(ArcTagged);
    *tagged = (ArcTagged){{.type = ARC_TYPE_TAGGED}, type, rep};
    return (ArlValue)tagged;
}

ARC_PRIMITIVE(type, "(type x)", "The symbol for the type of x, or its tag.", 0, ArlValue x) {
    return arl_arc_type(x);
}

ARC_PRIMITIVE(annotate, "(annotate type x)", "Tag x with a type, unless it has that type already.",
              0, ArlValue type, ArlValue x) {
    return arl_arc_annotate(type, x);
}

ARC_PRIMITIVE(rep, "(rep x)", "What is inside a tagged value; any other value itself.", 0,
              ArlValue x) {
    return arl_arc_has_type(x, ARC_TYPE_TAGGED) ? ((ArcTagged *)x)->rep : x;
}
