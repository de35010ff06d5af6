// Arithmetic and comparison. An operand of known type needs no test; for the others there is a fast
// path for doubles beside the general one.
//
//   (+ x 1), x a double   =>  x + 1.0
//   (+ x 1), x anything   =>  ARL_IS_DOUBLE(x) ? ARL_DOUBLE(ARL_DOUBLE_OF(x) + 1.0) : arl_add(x,
//   ...)

#include "emit/use.h"
#include <string.h>

// TCC would pay for both tests every time, so there an integer goes the general way.
const char *arl_number_test(const Emitter *emitter, Operand atom, bool widens,
                            const char **number) {
    bool may_be_double = (atom.type & IR_DOUBLE) != 0;
    bool takes_integer =
        widens && (atom.type & IR_INTEGER) && !(may_be_double && emitter->is_in_memory);
    *number = arl_format("%s(%s)",
                         !takes_integer  ? "ARL_DOUBLE_OF"
                         : may_be_double ? "ARL_NUMBER_OF"
                                         : "ARL_WIDEN",
                         atom.text);
    if (!may_be_double && !takes_integer) {
        return NULL;
    }
    return arl_format("%s(%s)",
                      !takes_integer  ? "ARL_IS_DOUBLE"
                      : may_be_double ? "ARL_IS_NUMBER"
                                      : "ARL_IS_INTEGER",
                      atom.text);
}

void arl_add_number(Use *use, Numbers *numbers, int index, bool widens) {
    const Operand *operand = &use->operands[index];
    if (operand->type == IR_DOUBLE) {
        numbers->doubles[index] = arl_as_double(*operand);
        return;
    }
    if (widens && operand->is_constant && operand->type == IR_INTEGER &&
        operand->constant != ARL_NA_INTEGER) {
        numbers->doubles[index] =
            arl_emit_constant(use->emitter, arl_double(arl_integer_of(operand->constant))).text;
        return;
    }
    const char *value = arl_use_value(use, index);
    if (widens && arl_ir_is(operand->type, IR_NUMBER)) {
        numbers->doubles[index] =
            arl_format(operand->type == IR_INTEGER ? "ARL_WIDEN(%s)" : "ARL_NUMBER_OF(%s)", value);
        return;
    }
    const char *test = arl_number_test(use->emitter, *operand, widens, &numbers->doubles[index]);
    numbers->is_possible &= test != NULL;
    numbers->guard = numbers->guard ? arl_format("%s && %s", numbers->guard, test ? test : "0")
                     : test         ? test
                                    : "0";
}

static Numbers all_numbers(Use *use) {
    Numbers numbers = {.is_possible = true};
    // Integers may be widened only beside an operand that is, or will be tested to be, a double.
    int last_non_integer = -1;
    bool has_double = !(use->primitive->flags & IR_KEEPS_INTEGERS);
    bool are_numbers = true;
    for (int i = 0; i < use->count; i++) {
        has_double |= !(use->operands[i].type & IR_INTEGER);
        last_non_integer = use->operands[i].type != IR_INTEGER ? i : last_non_integer;
        are_numbers &= arl_ir_is(use->operands[i].type, IR_NUMBER);
    }
    for (int i = 0; i < use->count && !(are_numbers && has_double); i++) {
        use->operands[i] = arl_emit_atom(use->emitter, use->operands[i]);
    }
    for (int i = 0; i < use->count; i++) {
        arl_add_number(use, &numbers, i,
                       has_double || (last_non_integer >= 0 && i != last_non_integer));
    }
    return numbers;
}

const char *arl_fast_or_general(const Numbers *numbers, const char *fast, const char *general) {
    return !numbers->is_possible
               ? general
               : arl_format("(ARL_LIKELY(%s) ? %s : %s)", numbers->guard, fast, general);
}

// Doubles hold any result of two integers that fits an integer. NA and overflow fail the test, and
// so do vectors, for which a number that is too large stands in.
static Operand emit_integer_arithmetic(Use *use) {
    Numbers numbers = {.is_possible = true};
    for (int i = 0; i < use->count; i++) {
        arl_add_number(use, &numbers, i, true);
    }
    const char *text = arl_use_fill(use, use->primitive->code, numbers.doubles);
    Operand wide = {.text =
                        numbers.guard ? arl_format("%s ? %s : 1e10", numbers.guard, text) : text,
                    .is_double = true};
    const char *name = arl_emit_hold(use->emitter, wide).text;
    return arl_use_result(use,
                          arl_format("ARL_FITS_INTEGER(%s) ? ARL_INTEGER((int32_t)%s) : %s", name,
                                     name, arl_use_general_call(use)),
                          false, false);
}

Operand arl_emit_arithmetic(Use *use) {
    // TCC would work out two constants in long double, and so round twice.
    if (use->operands[0].is_constant && use->operands[use->count - 1].is_constant) {
        use->operands[0] = arl_emit_hold(use->emitter, use->operands[0]);
    }
    bool are_integers = (use->primitive->flags & IR_KEEPS_INTEGERS) != 0;
    for (int i = 0; i < use->count; i++) {
        are_integers &= (use->operands[i].type & IR_NUMBER) == IR_INTEGER;
    }
    if (are_integers) {
        return emit_integer_arithmetic(use);
    }
    Numbers numbers = all_numbers(use);
    const char *fast = arl_use_fill(use, use->primitive->code, numbers.doubles);
    if (!numbers.guard) {
        return arl_use_result(use, fast, true, !strstr(use->primitive->code, "$@"));
    }
    return arl_use_result(use,
                          arl_fast_or_general(&numbers,
                                              arl_format("ARL_DOUBLE(%s)", arl_c_bare(fast)),
                                              arl_use_general_call(use)),
                          false, false);
}

Operand arl_emit_general_arithmetic(Emitter *emitter, IrNode *node, Operand *operands) {
    Use use = arl_use_of(emitter, node, operands);
    return arl_use_result(&use, arl_use_general_call(&use), false, false);
}

// NA is true, so the test is that the opposite does not hold.
static const char *comparison_test(const char *c_operator, const char *a, const char *b) {
    static const char *const opposites[][2] = {{"<", ">="}, {"<=", ">"}, {">", "<="}, {">=", "<"}};
    for (int i = 0; i < 4; i++) {
        if (strcmp(c_operator, opposites[i][0]) == 0) {
            return arl_format("!(%s %s %s)", a, opposites[i][1], b);
        }
    }
    return c_operator[0] == '=' ? arl_format("ARL_UNORDERED_OR_EQUAL(%s, %s)", a, b)
                                : arl_format("(%s != %s)", a, b);
}

int arl_symbol_operand(const Use *use) {
    for (int i = use->count - 1; i >= 0; i--) {
        if (use->operands[i].is_constant && use->operands[i].type == IR_SYMBOL) {
            return i;
        }
    }
    return -1;
}

const char *arl_symbol_test(Use *use, const char *general) {
    int symbol = arl_symbol_operand(use);
    const char *other = arl_use_value(use, 1 - symbol);
    return arl_format("(ARL_IS_SYMBOL(%s) ? ARL_ORIGINAL(%s) == %s : %s)", other, other,
                      arl_use_value(use, symbol), general);
}

const char *arl_comparison(Use *use, bool is_test) {
    const char *c_operator = use->primitive->code;
    for (int i = 0; i < 2 && (!is_test || c_operator[0] == '='); i++) {
        use->operands[i] = arl_emit_atom(use->emitter, use->operands[i]);
    }
    Numbers numbers = all_numbers(use);
    const char *a = numbers.doubles[0];
    const char *b = numbers.doubles[1];
    const char *fast = is_test
                           ? comparison_test(c_operator, a, b)
                           : arl_format("ARL_COMPARISON(%s, %s %s %s, %s)", a, a, c_operator, b, b);
    if (!numbers.guard) {
        return fast;
    }
    const char *general = is_test ? arl_format("arl_holds(%s)", arl_use_general_call(use))
                                  : arl_use_general_call(use);
    return is_test && c_operator[0] == '=' && arl_symbol_operand(use) >= 0
               ? arl_symbol_test(use, general)
               : arl_fast_or_general(&numbers, fast, general);
}
