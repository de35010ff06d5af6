// From a value of Arc to one of Arl.

#include "arc/boundary/boundary.h"
#include "arc/number.h"
#include "core/function.h"
#include "core/list.h"
#include <string.h>

// Brent's test for a cycle along a path of conses. It keeps one of them, and takes a new one
// whenever the length of the path has doubled.
typedef struct {
    ArlValue kept;
    size_t length;
} Path;

static bool comes_round(Path *path, ArlValue cons) {
    if (cons == path->kept) {
        return true;
    }
    path->length++;
    path->kept = (path->length & (path->length - 1)) == 0 ? cons : path->kept;
    return false;
}

static bool is_plain_text(ArlValue string) {
    return strlen(arl_text(string)) == arl_text_length(string);
}

// ARL_UNBOUND if Arl has no form for it.
static ArlValue from_atom(ArlValue v) {
    if (ARC_IS_FIXNUM(v)) {
        int64_t number = ARC_FIXNUM_OF(v);
        return number >= -INT32_MAX && number <= INT32_MAX ? arl_integer((int32_t)number)
                                                           : ARL_UNBOUND;
    }
    if (arl_is_double(v) || v == ARC_NIL || v == ARC_T) {
        return v;
    }
    if (arl_is_symbol(v)) {
        ArlValue name = arl_symbol(v)->name;
        return arl_text_length(name) > 0 && is_plain_text(name) ? v : ARL_UNBOUND;
    }
    if (arl_arc_is_string(v)) {
        ArlValue bytes = arl_arc_string_bytes(v);
        return is_plain_text(bytes) ? bytes : ARL_UNBOUND;
    }
    if (arl_arc_has_type(v, ARC_TYPE_COMPLEX) && arl_is_double(((ArcComplex *)v)->real)) {
        const ArcComplex *z = (const ArcComplex *)v;
        return arl_complex((ArlComplex){arl_double_of(z->real), arl_double_of(z->imaginary)});
    }
    if (!arl_is_function(v)) {
        return arl_arc_unseal(v);
    }
    return arl_is_adapter(v) ? arl_arc_adapted(v) : arl_arc_adapt_for_arl(v);
}

// `outer` is the path through the lists that hold this value.
static ArlValue convert(ArlValue v, Path outer) {
    if (!arl_arc_is_cons(v)) {
        ArlValue atom = from_atom(v);
        return atom != ARL_UNBOUND ? atom : arl_arc_new_handle(v);
    }
    arl_check_stack();
    if (comes_round(&outer, v)) {
        return ARL_UNBOUND;
    }
    Path tails = {0};
    ArlValue end = v;
    for (; arl_arc_is_cons(end); end = arl_arc_cdr(end)) {
        if (comes_round(&tails, end)) {
            return ARL_UNBOUND;
        }
    }
    ArlVector *items = arl_new_vector(ARL_TYPE_LIST, tails.length);
    for (size_t i = 0; i < tails.length; i++, v = arl_arc_cdr(v)) {
        items->values[i] = convert(arl_arc_car(v), outer);
        if (items->values[i] == ARL_UNBOUND) {
            return ARL_UNBOUND;
        }
    }
    if (end == ARC_NIL) {
        return arl_finish(items);
    }
    ArlValue pairs = convert(end, outer);
    for (size_t i = tails.length; i > 0; i--) {
        pairs = arl_cons(items->values[i - 1], pairs);
    }
    return pairs;
}

ArlValue arl_arc_try_to_arl(ArlValue v) {
    return convert(v, (Path){0});
}

ArlValue arl_arc_to_arl(ArlValue v) {
    ArlValue converted = arl_arc_try_to_arl(v);
    if (converted == ARL_UNBOUND) {
        arl_error("cannot give a circular list to Arl");
    }
    return converted;
}
