// The types that primitives and builtins give.

#include "ir/primitive.h"
#include <string.h>

static IrType union_of(int count, const IrType *types) {
    IrType all = 0;
    for (int i = 0; i < count; i++) {
        all |= types[i];
    }
    return all;
}

static IrType arithmetic_type(const IrPrimitive *primitive, int count, const IrType *operands) {
    IrType all = union_of(count, operands);
    if (!arl_ir_is(all, IR_DOUBLES | IR_INTEGERS)) {
        return IR_ANY;
    }
    bool may_be_integer = (primitive->flags & IR_KEEPS_INTEGERS) != 0;
    for (int i = 0; i < count; i++) {
        may_be_integer = may_be_integer && (operands[i] & IR_INTEGERS);
    }
    IrType result = may_be_integer ? IR_INTEGERS : 0;
    if (!may_be_integer || (all & IR_DOUBLES)) {
        result |= IR_DOUBLES;
    }
    // The min of two empty integer vectors is a double.
    return arl_ir_is(all, IR_NUMBER) ? result & IR_NUMBER : result | IR_DOUBLE;
}

// The plain atomic family that holds all of a type, or 0.
static IrType family_of(IrType type) {
    static const IrType families[] = {IR_DOUBLES, IR_INTEGERS, IR_LOGICALS};
    for (int i = 0; i < 3; i++) {
        if (arl_ir_is(type, families[i])) {
            return families[i];
        }
    }
    return 0;
}

// The same, or both numeric families.
static IrType families_of(IrType type) {
    IrType family = family_of(type);
    return family || !arl_ir_is(type, IR_DOUBLES | IR_INTEGERS) ? family : IR_DOUBLES | IR_INTEGERS;
}

static IrType scalars_of(IrType family) {
    return family & (IR_NUMBER | IR_LOGICAL);
}

static IrType element_type(const IrPrimitive *primitive, const IrType *operands) {
    IrType families = families_of(operands[0]);
    if (!families || !arl_ir_is(operands[1], IR_DOUBLES | IR_INTEGERS)) {
        return IR_ANY;
    }
    return strcmp(primitive->name, "[") == 0 ? families : scalars_of(families);
}

static IrType update_type(int count, const IrType *operands) {
    if (count != 3) {
        return count == 2 && family_of(operands[0] | operands[1]) ? family_of(operands[0]) : IR_ANY;
    }
    IrType family = family_of(operands[0]);
    IrType fitting = family == IR_DOUBLES ? IR_DOUBLES | IR_INTEGERS : family;
    bool stays = family && arl_ir_is(operands[1], IR_DOUBLES | IR_INTEGERS) &&
                 arl_ir_is(operands[2], fitting);
    return stays ? family : IR_ANY;
}

IrType arl_primitive_type(const IrPrimitive *primitive, int count, const IrType *operands) {
    for (int i = 0; i < count; i++) {
        if (operands[i] == 0) {
            return 0;
        }
    }
    switch (primitive->kind) {
    case IR_PREDICATE:
        return (operands[0] & (primitive->result | primitive->maybe) ? IR_TRUE : 0) |
               (operands[0] & ~primitive->result ? IR_FALSE : 0);
    case IR_NOT:
        return (operands[0] & IR_MAYBE_FALSY ? IR_TRUE : 0) |
               (operands[0] & ~IR_ALWAYS_FALSY ? IR_FALSE : 0);
    case IR_ARITHMETIC:
        return arithmetic_type(primitive, count, operands);
    case IR_COMPARISON:
        return arl_ir_is(union_of(count, operands), IR_NUMBER | IR_LOGICAL | IR_STRING) ? IR_LOGICAL
                                                                                        : IR_ANY;
    case IR_ELEMENT:
        return element_type(primitive, operands);
    case IR_UPDATE:
        return update_type(count, operands);
    default:
        break;
    }
    IrType family =
        primitive->flags & (IR_KEEPS_FAMILY | IR_GIVES_ITEM) ? families_of(operands[0]) : 0;
    return !family                            ? primitive->result
           : primitive->flags & IR_GIVES_ITEM ? scalars_of(family)
                                              : family;
}

// Builtins that dispatch no method and, but for cat, are never pending.
static const struct {
    const char *name;
    IrType type;
} fixed_types[] = {
    {"stop", 0},
    {"%error", 0},
    {"cat", IR_NIL},
    {"numeric", IR_DOUBLES},
    {"double", IR_DOUBLES},
    {"as.numeric", IR_DOUBLES},
    {"as.double", IR_DOUBLES},
    {"runif", IR_DOUBLES},
    {"rnorm", IR_DOUBLES},
    {"integer", IR_INTEGERS},
    {"as.integer", IR_INTEGERS},
    {"seq_len", IR_INTEGERS},
    {"seq_along", IR_INTEGERS},
    {"utf8ToInt", IR_INTEGERS},
    {"logical", IR_LOGICALS},
    {"paste", IR_STRING | IR_OTHER},
    {"paste0", IR_STRING | IR_OTHER},
    {"sprintf", IR_STRING | IR_OTHER},
    {"isTRUE", IR_BOOLEAN},
    {"is.numeric", IR_BOOLEAN},
    {"is.list", IR_BOOLEAN},
};

IrType arl_builtin_type(ArlValue builtin, int count, const IrType *operands, bool has_names) {
    const char *name = arl_builtin_name(builtin);
    for (size_t i = 0; i < sizeof fixed_types / sizeof *fixed_types; i++) {
        if (strcmp(name, fixed_types[i].name) == 0) {
            return fixed_types[i].type;
        }
    }
    IrType given = union_of(count, operands) & IR_ANY;
    if (count == 0 || has_names) {
        return IR_ANY;
    }
    int named_count = arl_parameters(builtin)->count;
    bool has_only_dots =
        count > named_count && union_of(named_count, operands) == (named_count ? IR_UNBOUND : 0);
    if (strcmp(name, "c") == 0 && has_only_dots && family_of(given)) {
        return family_of(given);
    }
    if (strcmp(name, "sum") == 0 && has_only_dots && arl_ir_is(given, IR_DOUBLES)) {
        return IR_DOUBLE;
    }
    if (strcmp(name, "seq") == 0 && arl_ir_is(given, IR_NUMBER)) {
        return IR_DOUBLES | IR_INTEGERS;
    }
    if (strcmp(name, "rep") == 0 && family_of(operands[0])) {
        return family_of(operands[0]);
    }
    return IR_ANY;
}

// The #nil of cat is invisible, so that capture.output does not print it.
bool arl_builtin_may_be_pending(ArlValue builtin) {
    IrType type = arl_builtin_type(builtin, 0, NULL, true);
    return type == IR_ANY || type == IR_NIL;
}
