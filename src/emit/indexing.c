// Elements of vectors and lists: reading them, replacing them, and making a list with names.

#include "emit/use.h"
#include <string.h>

Operand arl_emit_element(Use *use) {
    Numbers numbers = {.is_possible = true};
    const char *x = arl_use_value(use, 0);
    arl_add_number(use, &numbers, 1, true);
    const char *rest = arl_format("%s, %s", arl_use_builtin(use), arl_use_site(use));
    const char *index = arl_c_bare(numbers.doubles[1]);
    if (use->type == IR_DOUBLE && !numbers.guard && strcmp(use->primitive->name, "[[") == 0) {
        return arl_use_result(
            use, arl_format("arl_fast_double_element(%s, %s, %s)", x, index, rest), true, false);
    }
    const char *name = strcmp(use->primitive->name, "[[") != 0 ? use->primitive->code
                       : use->type == IR_INTEGER               ? "arl_fast_integer_element"
                       : use->type == IR_LOGICAL               ? "arl_fast_logical_element"
                                                               : use->primitive->code;
    const char *fast = arl_format("%s(%s, %s, %s)", name, x, index, rest);
    if (numbers.guard) {
        fast = arl_fast_or_general(
            &numbers, fast,
            arl_format("arl_element_slowly(%s, %s, %s)", x, arl_use_value(use, 1), rest));
    }
    return arl_use_result(use, fast, false, false);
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

Operand arl_emit_update(Use *use) {
    if (use->primitive->code) {
        return arl_use_result(use, arl_use_fill(use, use->primitive->code, NULL), false, false);
    }
    Numbers numbers = {.is_possible = true};
    const char *x = arl_use_value(use, 0);
    arl_add_number(use, &numbers, 1, true);
    const char *item = arl_use_value(use, 2);
    const char *rest = arl_format("%s, %s", arl_use_builtin(use), arl_use_site(use));
    bool is_double = use->operands[2].type == IR_DOUBLE;
    const char *name = update_function(use->operands[0].type, use->operands[2].type);
    const char *fast = arl_format("%s(%s, %s, %s, %s)", name, x, arl_c_bare(numbers.doubles[1]),
                                  is_double ? arl_as_double(use->operands[2]) : item, rest);
    if (numbers.guard) {
        fast = arl_fast_or_general(
            &numbers, fast,
            arl_format("arl_update_slowly(%s, %s, %s, %s)", x, arl_use_value(use, 1), item, rest));
    }
    return arl_use_result(use, fast, false, false);
}

bool arl_takes_field(const Use *use) {
    const char *name = use->primitive->name;
    const Operand *key = &use->operands[1];
    return use->count == 2 && (strcmp(name, "$") == 0 || strcmp(name, "[[") == 0) &&
           key->is_constant && key->type == IR_STRING && arl_text_length(key->constant) > 0 &&
           strcmp(arl_text(key->constant), "NA") != 0;
}

Operand arl_emit_field(Use *use) {
    Operand field =
        arl_use_result(use, arl_use_fill(use, "arl_find_field($0, $1)", NULL), false, false);
    arl_emit_open(use->emitter, "if (ARL_UNLIKELY(%s == ARL_UNBOUND))", field.text);
    arl_emit_line(use->emitter, "%s = %s;", field.text, arl_use_builtin_call(use));
    arl_emit_close(use->emitter);
    return field;
}

Operand arl_emit_record(Use *use) {
    for (int i = 0; i < use->count; i++) {
        arl_use_value(use, i);
    }
    Operand record = arl_use_result(
        use, arl_format("arl_fast_record(%s, %d)", arl_use_value(use, 0), use->count - 1), false,
        false);
    for (int i = 1; i < use->count; i++) {
        arl_emit_line(use->emitter, "ARL_FIELDS(%s)[%d] = %s;", record.text, i - 1,
                      arl_use_value(use, i));
    }
    return record;
}
