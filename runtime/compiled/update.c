// Indexing and replacement past the inline fast paths.
//
// A replacement whose result goes back to the variable that it read gives a vector marked
// ARL_OWNED. The first one copies; while the mark lasts, the next ones write in place.

#include "arl/code.h"
#include "core/builtin.h"
#include <string.h>

static ArlValue widened(ArlValue index) {
    return arl_is_integer(index) ? arl_double(ARL_WIDEN(index)) : index;
}

// Tells [[ and [[<- from [, [<- and nth.
static bool takes_elements(ArlValue builtin) {
    return strncmp(ARL_FUNCTION(builtin)->procedure->signature, "([[", 3) == 0;
}

ArlValue arl_element_slowly(ArlValue x, ArlValue index, ArlValue builtin, ArlSite site) {
    ARL_AT_OR_STAY(site);
    if (takes_elements(builtin)) {
        return arl_share(arl_element(x, index));
    }
    // A subset may be x itself, or share its store.
    return arl_call_settled(builtin, 2, arl_share(x), index);
}

// Whether storing the item leaves the vector's type and length as they are.
static bool fits(ArlType type, ArlValue item, ArlValue builtin) {
    switch (type) {
    case ARL_TYPE_LOGICAL:
        return arl_is_logical(item);
    case ARL_TYPE_INTEGER:
        return arl_is_integer(item);
    case ARL_TYPE_DOUBLE:
        return arl_is_double(item);
    case ARL_TYPE_CHARACTER:
        return arl_is_string(item);
    case ARL_TYPE_LIST:
        return takes_elements(builtin) ? item != ARL_NIL
                                       : arl_is_double(item) || arl_is_integer(item) ||
                                             arl_is_logical(item) || arl_is_string(item);
    default:
        return false;
    }
}

ArlValue arl_update_slowly(ArlValue x, ArlValue index, ArlValue item, ArlValue builtin,
                           ArlSite site) {
    ArlType type = arl_type_of(x);
    ArlValue position = widened(index);
    ArlValue stored = type == ARL_TYPE_DOUBLE ? widened(item) : item;
    bool is_owned = ARL_IS_OWNED(x);
    if (arl_is_double(position) && fits(type, stored, builtin) &&
        (is_owned || arl_attribute(x, ARL_SYMBOL("class")) == ARL_NIL)) {
        uint64_t offset = arl_offset(arl_double_of(position));
        size_t length = arl_length(x);
        bool appends = is_owned && offset == length && !ARL_VECTOR(x)->attributes;
        if (length > 1 && (offset < length || appends)) {
            ArlVector *vector = appends    ? arl_extend(ARL_VECTOR(x), 1)
                                : is_owned ? ARL_VECTOR(x)
                                           : arl_copy_vector(arl_view(x));
            arl_set_item(vector, offset, stored);
            vector->header.flags |= ARL_OWNED;
            return (ArlValue)vector;
        }
    }
    return ARL_FALL_BACK(builtin, site, 3, arl_share(x), index, item);
}
