// The values that generated C passes as variable arguments.

#ifndef ARL_COMPILED_LISTED_H
#define ARL_COMPILED_LISTED_H

#include "arl/code.h"
#include <stdarg.h>

// `room` is for ARL_MOST_LISTED values.
static inline const ArlValue *arl_listed_values(va_list *list, int count, ArlValue *room) {
    if (count > ARL_MOST_LISTED) {
        return va_arg(*list, const ArlValue *);
    }
    for (int i = 0; i < count; i++) {
        room[i] = va_arg(*list, ArlValue);
    }
    return room;
}

#endif
