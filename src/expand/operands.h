// The set of all parts of a macro's operands. It is filled breadth first, and only as far as a
// question needs, since the usual answer is near the top and most steps ask nothing.

#ifndef ARL_EXPAND_OPERANDS_H
#define ARL_EXPAND_OPERANDS_H

#include "core/heap.h"
#include "core/map.h"
#include "core/value.h"

typedef struct {
    ArlMap seen;
    ARL_ARRAY(ArlValue) queue;
    int scanned; // of the queue
} ArlOperandSet;

ArlOperandSet arl_operand_set(ArlValue operands);
// `part` is a symbol or a cell.
bool arl_is_in_operands(ArlOperandSet *set, ArlValue part);

#endif
