// Walking any seq without copying it. A cursor is two values: the items, and a position that counts
// only while they are a vector or an array. The compiler emits all of these in place.
//
//   (.__loop (items at) ((%items seq) 0L)
//     (when (%more? items at) (f (%current items at)) (.__recur (%onward items) (%next items at))))

#include "arl/code.h"
#include "language/library/library.h"

ARL_BUILTIN(library_items, "(%items x)", ARL_PRIMITIVE, "A seq in a form that a cursor can walk.") {
    ArlValue seq = call->args[0];
    bool is_vector = arl_is_vector_object(seq) && !arl_is_keyword(seq);
    bool is_number = arl_is_double(seq) || arl_is_integer(seq) || arl_is_logical(seq);
    return is_vector || is_number ? seq : arl_as_list(seq);
}

ARL_BUILTIN(library_has_more, "(%more? items at)", ARL_PRIMITIVE,
            "Whether the cursor is at an element.") {
    return arl_bool(ARL_HAS_MORE(call->args[0], call->args[1]));
}

ARL_BUILTIN(library_current, "(%current items at)", ARL_PRIMITIVE, "The element at the cursor.") {
    return arl_fast_current(call->args[0], call->args[1]);
}

ARL_BUILTIN(library_onward, "(%onward items)", ARL_PRIMITIVE, "The items of the next cursor.") {
    return ARL_ONWARD(call->args[0]);
}

ARL_BUILTIN(library_next, "(%next items at)", ARL_PRIMITIVE, "The position of the next cursor.") {
    return ARL_NEXT(call->args[0], call->args[1]);
}
