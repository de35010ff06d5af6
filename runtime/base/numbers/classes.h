// What the operators and the functions of numbers make of factors, times and data frames. Any other
// class, such as that of a table, is an attribute like the rest.

#ifndef ARL_BASE_NUMBERS_CLASSES_H
#define ARL_BASE_NUMBERS_CLASSES_H

#include "base/numbers/operator.h"
#include "core/builtin.h"

static inline bool arl_has_class(ArlValue v) {
    return arl_is_vector_object(v) && ARL_VECTOR(v)->attributes &&
           arl_find_attribute(ARL_VECTOR(v)->attributes, ARL_SYMBOL("class")) != ARL_NIL;
}

// arl_operate, for operands of which one has a class.
ArlValue arl_operate_on_classes(const ArlOperator *op, ArlValue a, ArlValue b);

typedef ArlValue ArlReduction(const ArlCall *call);
typedef enum {
    ARL_MULTIPLYING, // takes the columns of data frames
    ARL_ADDING,      // difftimes too
    ARL_COMPARING,   // times, dates and ordered factors too
    ARL_BY_PLACE     // all those but data frames
} ArlReductionKind;

ArlValue arl_reduce_classes(const ArlCall *call, ArlReduction *plain, ArlReductionKind kind);
// Runs a function of the dots that knows no classes. As in R, the first argument's class decides.
static inline ArlValue arl_reduce(const ArlCall *call, ArlReduction *plain, ArlReductionKind kind) {
    bool has_class = call->dot_count > 0 && arl_has_class(call->dots[0]);
    return has_class ? arl_reduce_classes(call, plain, kind) : plain(call);
}

// Numbers that were worked out from those of `model`, as times, dates or levels if those are.
ArlValue arl_of_kind(ArlValue numbers, ArlValue model);
_Noreturn void arl_refuse_class(const ArlCall *call, ArlValue v);

// columns.c
// Arithmetic gives a data frame, and comparison and logic a matrix.
ArlValue arl_operate_on_frames(const ArlOperator *op, ArlValue a, ArlValue b);
// Calls a builtin without dots again for each column of its first argument, a data frame.
ArlValue arl_call_on_columns(const ArlCall *call);

#endif
