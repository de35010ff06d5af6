// Primitives. An operand of known type needs no test; for the others there is a fast path for
// doubles beside the general one.
//
//   (+ x 1), x a double   =>  x + 1.0
//   (+ x 1), x anything   =>  ARL_IS_DOUBLE(x) ? ARL_DOUBLE(ARL_DOUBLE_OF(x) + 1.0) : arl_add(x,
//   ...)

#include "emit/emitter.h"
#include <string.h>

typedef struct {
    Emitter *emitter;
    IrNode *node;
    const IrPrimitive *primitive;
    int count;
    Operand *operands;
    IrType type;
    bool is_volatile;
} Use;

static Use use_of(Emitter *emitter, IrNode *node, Operand *operands) {
    Use use = {emitter, node, node->primitive, node->count - arl_first_operand(node), operands,
               0,       false};
    IrType *types = arl_alloc_bytes((size_t)(use.count + 1) * sizeof(IrType));
    for (int i = 0; i < use.count; i++) {
        types[i] = operands[i].type;
        use.is_volatile |= operands[i].is_volatile;
    }
    use.type = arl_primitive_type(use.primitive, use.count, types);
    return use;
}

static const char *value_of(Use *use, int index) {
    Operand *operand = &use->operands[index];
    *operand = arl_emit_atom(use->emitter, *operand);
    return arl_as_value(use->emitter, *operand);
}

static const char *builtin_of(const Use *use) {
    return arl_emit_constant(use->emitter, use->node->value).text;
}

static const char *site_of(const Use *use) {
    return arl_emit_site(use->emitter, use->node->position);
}

static const char *at_site(const Use *use, const char *call) {
    return use->node->position.file ? arl_format("(ARL_AT(%s), %s)", site_of(use), call) : call;
}

static const char *builtin_call(Use *use) {
    const char *list = arl_value_list(use->emitter, use->count, use->operands);
    return at_site(use,
                   arl_format("arl_call_settled(%s, %d%s)", builtin_of(use), use->count, list));
}

// With `doubles`, those stand for the operands.
static const char *placeholder(Use *use, const char **at, const char *const *doubles) {
    char letter = *++*at;
    switch (letter) {
    case '*':
        return arl_format("%s", arl_value_list(use->emitter, use->count, use->operands) + 2);
    case '#':
        return arl_format("%d", use->count);
    case 'b':
        return builtin_of(use);
    case '@':
        return site_of(use);
    case '!':
        return builtin_call(use);
    case 't':
        return arl_c_string(arl_text(use->operands[*++*at - '0'].constant));
    default:
        return doubles ? doubles[letter - '0'] : value_of(use, letter - '0');
    }
}

static const char *fill(Use *use, const char *code, const char *const *doubles) {
    ArlBuffer text = {0};
    for (const char *at = code; *at; at++) {
        if (*at == '$') {
            arl_buffer_add_text(&text, placeholder(use, &at, doubles));
        } else {
            arl_buffer_add_char(&text, *at);
        }
    }
    return arl_buffer_text(&text);
}

// Operands as C doubles, and the test under which they are numbers.
typedef struct {
    const char *doubles[3];
    const char *guard; // null if none is needed
    bool is_possible;
} Numbers;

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

static void add_number(Use *use, Numbers *numbers, int index, bool widens) {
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
    const char *value = value_of(use, index);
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
        add_number(use, &numbers, i,
                   has_double || (last_non_integer >= 0 && i != last_non_integer));
    }
    return numbers;
}

static const char *either(const Numbers *numbers, const char *fast, const char *general) {
    return !numbers->is_possible
               ? general
               : arl_format("(ARL_LIKELY(%s) ? %s : %s)", numbers->guard, fast, general);
}

// An expression with no effect may be left for later, as long as it nests no deeper than TCC can
// go.
static Operand result(const Use *use, const char *text, bool is_double, bool is_pure) {
    enum { LONGEST = 300 };
    Operand operand = {
        .text = text, .type = use->type, .is_double = is_double, .is_volatile = use->is_volatile};
    bool waits = is_pure && (!is_double || strlen(text) <= LONGEST);
    return waits ? operand : arl_emit_hold(use->emitter, operand);
}

static const char *general_call(Use *use) {
    const char *call = fill(use, use->primitive->general, NULL);
    return strcmp(use->primitive->general, "$!") == 0 ? call : at_site(use, call);
}

// Doubles hold any result of two integers that fits an integer. NA and overflow fail the test, and
// so do vectors, for which a number that is too large stands in.
static Operand emit_integer_arithmetic(Use *use) {
    Numbers numbers = {.is_possible = true};
    for (int i = 0; i < use->count; i++) {
        add_number(use, &numbers, i, true);
    }
    const char *text = fill(use, use->primitive->code, numbers.doubles);
    Operand wide = {.text =
                        numbers.guard ? arl_format("%s ? %s : 1e10", numbers.guard, text) : text,
                    .is_double = true};
    const char *name = arl_emit_hold(use->emitter, wide).text;
    return result(use,
                  arl_format("ARL_FITS_INTEGER(%s) ? ARL_INTEGER((int32_t)%s) : %s", name, name,
                             general_call(use)),
                  false, false);
}

static Operand emit_arithmetic(Use *use) {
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
    const char *fast = fill(use, use->primitive->code, numbers.doubles);
    if (!numbers.guard) {
        return result(use, fast, true, !strstr(use->primitive->code, "$@"));
    }
    return result(
        use, either(&numbers, arl_format("ARL_DOUBLE(%s)", arl_c_bare(fast)), general_call(use)),
        false, false);
}

Operand arl_emit_general_arithmetic(Emitter *emitter, IrNode *node, Operand *operands) {
    Use use = use_of(emitter, node, operands);
    return result(&use, general_call(&use), false, false);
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

// The index of an operand that is a constant symbol, or -1.
static int symbol_operand(const Use *use) {
    for (int i = use->count - 1; i >= 0; i--) {
        if (use->operands[i].is_constant && use->operands[i].type == IR_SYMBOL) {
            return i;
        }
    }
    return -1;
}

// Against a constant symbol, another symbol is equal just if it is the same one.
static const char *symbol_test(Use *use, const char *general) {
    int symbol = symbol_operand(use);
    const char *other = value_of(use, 1 - symbol);
    return arl_format("(ARL_IS_SYMBOL(%s) ? ARL_ORIGINAL(%s) == %s : %s)", other, other,
                      value_of(use, symbol), general);
}

static const char *comparison(Use *use, bool is_test) {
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
    const char *general =
        is_test ? arl_format("arl_holds(%s)", general_call(use)) : general_call(use);
    return is_test && c_operator[0] == '=' && symbol_operand(use) >= 0
               ? symbol_test(use, general)
               : either(&numbers, fast, general);
}

static const char *predicate(Use *use) {
    if (use->type != IR_BOOLEAN) {
        return use->type == IR_TRUE ? "1" : "0";
    }
    bool is_case = strcmp(use->primitive->name, "%case-match?") == 0;
    for (int i = 0; i < use->count; i++) {
        value_of(use, i);
    }
    if (use->count == 2 && (is_case || strstr(use->primitive->name, "identical")) &&
        symbol_operand(use) >= 0) {
        return symbol_test(use, is_case ? fill(use, use->primitive->code, NULL) : "0");
    }
    const char *general = fill(use, use->primitive->code, NULL);
    if (is_case && use->operands[1].is_constant && use->operands[1].type == IR_DOUBLE) {
        const char *key = value_of(use, 0);
        return arl_format("(ARL_IS_DOUBLE(%s) ? ARL_DOUBLE_OF(%s) == %s : %s)", key, key,
                          use->operands[1].text, general);
    }
    return general;
}

static Operand emit_element(Use *use) {
    Numbers numbers = {.is_possible = true};
    const char *x = value_of(use, 0);
    add_number(use, &numbers, 1, true);
    const char *rest = arl_format("%s, %s", builtin_of(use), site_of(use));
    const char *index = arl_c_bare(numbers.doubles[1]);
    if (use->type == IR_DOUBLE && !numbers.guard && strcmp(use->primitive->name, "[[") == 0) {
        return result(use, arl_format("arl_fast_double_element(%s, %s, %s)", x, index, rest), true,
                      false);
    }
    const char *name = strcmp(use->primitive->name, "[[") != 0 ? use->primitive->code
                       : use->type == IR_INTEGER               ? "arl_fast_integer_element"
                       : use->type == IR_LOGICAL               ? "arl_fast_logical_element"
                                                               : use->primitive->code;
    const char *fast = arl_format("%s(%s, %s, %s)", name, x, index, rest);
    if (numbers.guard) {
        fast = either(&numbers, fast,
                      arl_format("arl_element_slowly(%s, %s, %s)", x, value_of(use, 1), rest));
    }
    return result(use, fast, false, false);
}

static const char *update_function(IrType vector, IrType item) {
    if (item == IR_DOUBLE) {
        return arl_ir_is(vector, IR_DOUBLES) ? "arl_fast_doubles_update" : "arl_fast_double_update";
    }
    if (item == IR_INTEGER && arl_ir_is(vector, IR_INTEGERS)) {
        return "arl_fast_integers_update";
    }
    return arl_ir_is(item, IR_LOGICAL) && arl_ir_is(vector, IR_LOGICALS)
               ? "arl_fast_logicals_update"
               : "arl_fast_update";
}

static Operand emit_update(Use *use) {
    if (use->primitive->code) {
        return result(use, fill(use, use->primitive->code, NULL), false, false);
    }
    Numbers numbers = {.is_possible = true};
    const char *x = value_of(use, 0);
    add_number(use, &numbers, 1, true);
    const char *item = value_of(use, 2);
    const char *rest = arl_format("%s, %s", builtin_of(use), site_of(use));
    bool is_double = use->operands[2].type == IR_DOUBLE;
    const char *name = update_function(use->operands[0].type, use->operands[2].type);
    const char *fast = arl_format("%s(%s, %s, %s, %s)", name, x, arl_c_bare(numbers.doubles[1]),
                                  is_double ? arl_as_double(use->operands[2]) : item, rest);
    if (numbers.guard) {
        fast = either(
            &numbers, fast,
            arl_format("arl_update_slowly(%s, %s, %s, %s)", x, value_of(use, 1), item, rest));
    }
    return result(use, fast, false, false);
}

static Operand emit_plain(Use *use) {
    const IrPrimitive *primitive = use->primitive;
    if (!primitive->code) {
        const char *parts = arl_value_list(use->emitter, use->count - 1, use->operands + 1);
        const char *call = arl_format("arl_template(%s%s)",
                                      arl_c_string(arl_text(use->operands[0].constant)), parts);
        return result(
            use, strpbrk(arl_text(use->operands[0].constant), "sS") ? at_site(use, call) : call,
            false, false);
    }
    for (int i = 0; i < use->count && strstr(primitive->code, "$!"); i++) {
        value_of(use, i);
    }
    const char *text = fill(use, primitive->code, NULL);
    // The caller settles what may be pending.
    return result(use, text, false, (primitive->flags & IR_PENDS) != 0);
}

static Operand emit_record(Use *use) {
    for (int i = 0; i < use->count; i++) {
        value_of(use, i);
    }
    Operand record = result(
        use, arl_format("arl_fast_record(%s, %d)", value_of(use, 0), use->count - 1), false, false);
    for (int i = 1; i < use->count; i++) {
        arl_emit_line(use->emitter, "ARL_FIELDS(%s)[%d] = %s;", record.text, i - 1,
                      value_of(use, i));
    }
    return record;
}

static Operand shared_if_need_be(const Use *use, Operand operand) {
    if (use->node->access == IR_SHARE) {
        arl_emit_share(use->emitter, operand);
    }
    return operand;
}

static bool takes_field(const Use *use) {
    const char *name = use->primitive->name;
    const Operand *key = &use->operands[1];
    return use->count == 2 && (strcmp(name, "$") == 0 || strcmp(name, "[[") == 0) &&
           key->is_constant && key->type == IR_STRING && arl_text_length(key->constant) > 0 &&
           strcmp(arl_text(key->constant), "NA") != 0;
}

static Operand emit_field(Use *use) {
    Operand field = result(use, fill(use, "arl_find_field($0, $1)", NULL), false, false);
    arl_emit_open(use->emitter, "if (ARL_UNLIKELY(%s == ARL_UNBOUND))", field.text);
    arl_emit_line(use->emitter, "%s = %s;", field.text, builtin_call(use));
    arl_emit_close(use->emitter);
    return field;
}

Operand arl_emit_primitive(Emitter *emitter, IrNode *node, Operand *operands) {
    Use use = use_of(emitter, node, operands);
    if (takes_field(&use)) {
        return emit_field(&use);
    }
    switch (use.primitive->kind) {
    case IR_ARITHMETIC:
        return emit_arithmetic(&use);
    case IR_COMPARISON:
        return result(&use, comparison(&use, false), false, false);
    case IR_PREDICATE:
        return result(&use, arl_format("ARL_BOOL(%s)", predicate(&use)), false, false);
    case IR_NOT:
        return result(&use, arl_format("ARL_BOOL(!%s)", arl_emit_truth(emitter, operands[0])),
                      false, false);
    case IR_RECORD:
        return emit_record(&use);
    case IR_ELEMENT:
        return emit_element(&use);
    case IR_UPDATE:
        return shared_if_need_be(&use, emit_update(&use));
    default:
        return shared_if_need_be(&use, emit_plain(&use));
    }
}

const char *arl_emit_primitive_test(Emitter *emitter, IrNode *node, Operand *operands) {
    Use use = use_of(emitter, node, operands);
    return use.primitive->kind == IR_COMPARISON ? comparison(&use, true) : predicate(&use);
}
