// What the functions that reduce all their arguments to one value share. Each has the signature
// (name ... (na.rm #f)).

#ifndef ARL_BASE_NUMBERS_REDUCTION_H
#define ARL_BASE_NUMBERS_REDUCTION_H

#include "base/numbers/items.h"
#include "core/builtin.h"

// A set of types.
#define ARL_TYPE_BIT(type) (1U << (type))
enum {
    ARL_REAL_TYPES = ARL_TYPE_BIT(ARL_TYPE_NULL) | ARL_TYPE_BIT(ARL_TYPE_LOGICAL) |
                     ARL_TYPE_BIT(ARL_TYPE_INTEGER) | ARL_TYPE_BIT(ARL_TYPE_DOUBLE),
    ARL_NUMBER_TYPES = ARL_REAL_TYPES | ARL_TYPE_BIT(ARL_TYPE_COMPLEX),
    ARL_ORDERED_TYPES = ARL_REAL_TYPES | ARL_TYPE_BIT(ARL_TYPE_CHARACTER)
};

// The highest type among some values, and integer at least. One outside `allowed` is an error.
static inline ArlType arl_reduced_type(const ArlCall *call, int count, const ArlValue *values,
                                       unsigned allowed) {
    ArlType highest = ARL_TYPE_INTEGER;
    for (int i = 0; i < count; i++) {
        ArlType type = arl_is_double(values[i]) ? ARL_TYPE_DOUBLE : arl_type_of(values[i]);
        if (!(allowed & ARL_TYPE_BIT(type))) {
            arl_call_error(call, "invalid 'type' (%s) of argument", arl_type_name(type));
        }
        if (arl_has_type(values[i], ARL_TYPE_INTEGER) && arl_inherits(values[i], "factor")) {
            arl_call_error(call, "not meaningful for factors");
        }
        highest = arl_higher_type(highest, type);
    }
    return highest;
}

#endif
