// An element by a name that the compiler knows: ($ p "x").

#include "arl/code.h"
#include "core/vector.h"

// Names are short, and most differ in length or in their first byte.
static bool is_same_name(ArlValue a, ArlValue b) {
    size_t length = arl_text_length(a);
    if (a == b || length != arl_text_length(b)) {
        return a == b;
    }
    size_t i = 0;
    while (i < length && arl_text(a)[i] == arl_text(b)[i]) {
        i++;
    }
    return i == length;
}

ArlValue arl_find_field(ArlValue x, ArlValue name) {
    const ArlAttribute *attribute =
        arl_has_type(x, ARL_TYPE_LIST) ? ARL_VECTOR(x)->attributes : NULL;
    while (attribute && attribute->name != ARL_SYMBOL("names")) {
        attribute = attribute->next;
    }
    if (!attribute || !arl_has_type(attribute->value, ARL_TYPE_CHARACTER)) {
        return ARL_UNBOUND;
    }
    const ArlVector *names = ARL_VECTOR(attribute->value);
    for (size_t i = 0; i < arl_size(names); i++) {
        if (is_same_name(names->values[i], name)) {
            return ARL_VECTOR(x)->values[i];
        }
    }
    return ARL_UNBOUND;
}
