// One use of a primitive, with its operands, as the files that emit primitives see it.

#ifndef ARL_EMIT_USE_H
#define ARL_EMIT_USE_H

#include "emit/emitter.h"

typedef struct {
    Emitter *emitter;
    IrNode *node;
    const IrPrimitive *primitive;
    int count;
    Operand *operands;
    IrType type;
    bool is_volatile;
} Use;

// Operands as C doubles, and the test under which they are numbers.
typedef struct {
    const char *doubles[3];
    const char *guard; // null if none is needed
    bool is_possible;
} Numbers;

// use.c
Use arl_use_of(Emitter *emitter, IrNode *node, Operand *operands);
const char *arl_use_value(Use *use, int index);
const char *arl_use_builtin(const Use *use);
const char *arl_use_site(const Use *use);
const char *arl_use_at_site(const Use *use, const char *call);
const char *arl_use_builtin_call(Use *use);
const char *arl_use_fill(Use *use, const char *code, const char *const *doubles);
// An expression with no effect may be left for later, as long as it nests no deeper than TCC can
// go.
Operand arl_use_result(const Use *use, const char *text, bool is_double, bool is_pure);
const char *arl_use_general_call(Use *use);

// numbers.c
void arl_add_number(Use *use, Numbers *numbers, int index, bool widens);
const char *arl_fast_or_general(const Numbers *numbers, const char *fast, const char *general);
Operand arl_emit_arithmetic(Use *use);
// The index of an operand that is a constant symbol, or -1.
int arl_symbol_operand(const Use *use);
// Against a constant symbol, another symbol is equal just if it is the same one.
const char *arl_symbol_test(Use *use, const char *general);
const char *arl_comparison(Use *use, bool is_test);

// c_calls.c
Operand arl_emit_c_call(Use *use);

// indexing.c
Operand arl_emit_element(Use *use);
Operand arl_emit_update(Use *use);
bool arl_takes_field(const Use *use);
Operand arl_emit_field(Use *use);
Operand arl_emit_record(Use *use);

#endif
