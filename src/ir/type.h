// The type of a value as a set of kinds. The empty set is the type of what never returns.

#ifndef ARL_IR_TYPE_H
#define ARL_IR_TYPE_H

#include "core/value.h"

typedef uint32_t IrType;

enum {
    IR_DOUBLE = 1 << 0, // these are scalars, NA included
    IR_INTEGER = 1 << 1,
    IR_TRUE = 1 << 2,
    IR_FALSE = 1 << 3,
    IR_NA = 1 << 4,
    IR_STRING = 1 << 5,
    IR_DOUBLE_VECTOR = 1 << 6, // these have no attributes, and a length other than 1
    IR_INTEGER_VECTOR = 1 << 7,
    IR_LOGICAL_VECTOR = 1 << 8,
    IR_NIL = 1 << 9,
    IR_SYMBOL = 1 << 10,
    IR_CLOSURE = 1 << 11, // any function
    IR_OTHER = 1 << 12,
    IR_UNBOUND = 1 << 13,

    IR_ANY = IR_UNBOUND - 1,
    IR_BOOLEAN = IR_TRUE | IR_FALSE,
    IR_LOGICAL = IR_BOOLEAN | IR_NA,
    IR_NUMBER = IR_DOUBLE | IR_INTEGER,
    IR_DOUBLES = IR_DOUBLE | IR_DOUBLE_VECTOR,
    IR_INTEGERS = IR_INTEGER | IR_INTEGER_VECTOR,
    IR_LOGICALS = IR_LOGICAL | IR_LOGICAL_VECTOR,
    IR_ALWAYS_FALSY = IR_FALSE | IR_NIL,
    IR_MAYBE_FALSY = IR_ALWAYS_FALSY | IR_NUMBER | IR_OTHER,
    IR_MAYBE_OWNED = IR_DOUBLE_VECTOR | IR_INTEGER_VECTOR | IR_LOGICAL_VECTOR | IR_OTHER
};

// Whether every value of the type is one of `kinds`.
static inline bool arl_ir_is(IrType type, IrType kinds) {
    return (type & ~kinds) == 0;
}

IrType arl_ir_type_of(ArlValue constant);

#endif
