// What R's operators share: the way in for operands that are not plain scalars, and the rules for
// the attributes of a result.

#ifndef ARL_BASE_NUMBERS_OPERATOR_H
#define ARL_BASE_NUMBERS_OPERATOR_H

#include "base/numbers/recycle.h"
#include <string.h>

typedef struct ArlOperator ArlOperator;

struct ArlOperator {
    const char *name;
    // The operation with no regard to class. For a unary operator, b is ARL_UNBOUND.
    ArlValue (*on_vectors)(const ArlOperator *self, ArlValue a, ArlValue b);
    // A loop for each type of operand, or null if the operator has none.
    ArlLoop *integers;
    ArlLoop *doubles;
    ArlLoop *complexes;
    ArlLoop *strings;
};

static inline bool arl_is_arithmetic(const ArlOperator *op) {
    return strchr("+-*/^%", op->name[0]) != NULL;
}
static inline bool arl_is_comparison(const ArlOperator *op) {
    return op->strings != NULL;
}
// A comparison other than == and !=.
static inline bool arl_is_ordering(const ArlOperator *op) {
    return arl_is_comparison(op) && op->complexes == NULL;
}

// Every arithmetic, comparison and logical operator comes here with all but plain scalars.
ArlValue arl_operate(const ArlOperator *op, ArlValue a, ArlValue b);

typedef enum {
    ARL_KEEP_SHAPE, // names, dim and dimnames
    ARL_KEEP_ALL
} ArlKeptAttributes;

// The kernel's result on recycled operands, with their attributes; those of a come first. Warns of
// lengths that do not fit, and refuses arrays that do not.
ArlValue arl_run_operator(ArlKernel kernel, ArlKeptAttributes kept, const ArlVector *a,
                          const ArlVector *b);
// Gives the result of a unary operator the attributes of its operand: all if the type is the same,
// and otherwise its shape.
ArlValue arl_finish_unary(ArlVector *result, const ArlVector *operand);

#endif
