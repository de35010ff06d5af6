// Resolves Arc's names. A global that a whole program never assigns keeps its first meaning, and is
// bound now. Where eval may run, each is read from the namespace.

#include "arc/primitive.h"
#include "ir/arc/lowering.h"

ArcMeaning arl_arc_meaning(ArcLowering *lowering, ArlValue symbol) {
    ArcMeaning *meaning = arl_map_get(&lowering->meanings, symbol);
    if (meaning) {
        return *meaning;
    }
    meaning = ARL_NEW(ArcMeaning);
    arl_map_put(&lowering->meanings, symbol, meaning);
    ArcEntry entry = arl_arc_find_entry(symbol);
    if (entry.function) {
        ArlValue closure = (ArlValue)entry.function;
        *meaning = (ArcMeaning){entry.kind, arl_ir_external(lowering->unit, closure)};
        meaning->function->gives_continuation = closure == ARC_PRIMITIVE_VALUE(ccc);
    }
    return *meaning;
}

IrVariable *arl_arc_find_local(const ArcLowering *lowering, ArlValue symbol) {
    const ArcLocal *local = lowering->locals;
    while (local && local->symbol != symbol) {
        local = local->outer;
    }
    return local ? local->variable : NULL;
}

bool arl_arc_is_fixed(const ArcLowering *lowering, ArlValue symbol) {
    return lowering->is_sealed ||
           (!lowering->unit->is_open && !arl_arc_is_assigned(lowering->plan, symbol));
}

IrNode *arl_arc_global_node(ArcLowering *lowering, IrKind kind, ArlValue symbol, IrNode *value) {
    IrNode *node = arl_ir_node(kind, arl_arc_position(lowering), value ? 1 : 0, &value);
    node->global =
        arl_ir_global(lowering->unit, lowering->unit->toplevel, arl_symbol(symbol)->name);
    node->global->is_late |= arl_ir_keeps_names(lowering->unit);
    return node;
}

static IrNode *raw_global(ArcLowering *lowering, ArlValue symbol) {
    IrNode *node = arl_arc_global_node(lowering, IR_GLOBAL, symbol, NULL);
    node->is_raw = true;
    return node;
}

static IrNode *unset(ArcLowering *lowering, ArlValue symbol) {
    if (lowering->is_sealed) {
        arl_error_at(lowering->position, "the library has no value named %s",
                     arl_symbol_text(symbol));
    }
    enum { MOST_HINTS = 50 };
    IrPosition position = arl_arc_position(lowering);
    if (arl_arc_is_fixed(lowering, symbol) && lowering->hint_count++ < MOST_HINTS) {
        ArlValue others = lowering->plan->assigned_names;
        for (const ArcLocal *local = lowering->locals; local; local = local->outer) {
            others = arl_arc_cons(local->symbol, others);
        }
        position.hint = arl_arc_hint(symbol, others);
    }
    return ARC_NODE("#arc-unset", position, arl_ir_constant(symbol));
}

static IrNode *look_up(const ArcLowering *lowering, ArlValue symbol) {
    return ARC_NODE("#arc-look-up", arl_arc_position(lowering), arl_ir_constant(symbol));
}

static IrNode *first_value(ArcLowering *lowering, ArlValue symbol) {
    ArcMeaning meaning = arl_arc_meaning(lowering, symbol);
    if (!meaning.function || (meaning.kind == ARC_ENTRY_MACRO && lowering->is_sealed)) {
        return unset(lowering, symbol);
    }
    IrNode *function = arl_ir_function_node(IR_FUNCTION, meaning.function);
    return meaning.kind == ARC_ENTRY_FUNCTION ? function
           : meaning.kind == ARC_ENTRY_MACRO
               ? look_up(lowering, symbol)
               : ARC_NODE("#arc-shared", IR_NOWHERE, arl_ir_constant(symbol), function);
}

static bool is_shared(ArcLowering *lowering, ArlValue symbol) {
    return arl_arc_meaning(lowering, symbol).kind == ARC_ENTRY_SHARED;
}

IrNode *arl_arc_lower_reference(ArcLowering *lowering, ArlValue symbol) {
    IrVariable *local = arl_arc_find_local(lowering, symbol);
    if (local || !arl_is_symbol(symbol)) {
        return local ? arl_ir_read(local) : arl_ir_constant(symbol);
    }
    bool is_open = lowering->unit->is_open && !lowering->is_sealed;
    if (!is_open && (arl_arc_is_fixed(lowering, symbol) || is_shared(lowering, symbol))) {
        return first_value(lowering, symbol);
    }
    IrNode *otherwise = is_open ? look_up(lowering, symbol) : first_value(lowering, symbol);
    return IR_NODE(IR_OR_UNBOUND, IR_NOWHERE, raw_global(lowering, symbol), otherwise);
}

IrNode *arl_arc_lower_is_set(ArcLowering *lowering, ArlValue symbol) {
    bool has_meaning = arl_arc_meaning(lowering, symbol).function != NULL;
    return has_meaning || arl_arc_is_fixed(lowering, symbol)
               ? arl_ir_constant(arl_bool(has_meaning))
               : IR_PRIMITIVE_NODE("#bound", IR_NOWHERE, raw_global(lowering, symbol));
}

IrNode *arl_arc_lower_assignment(ArcLowering *lowering, ArlValue symbol, IrNode *value) {
    IrVariable *local = arl_arc_find_local(lowering, symbol);
    if (!local && is_shared(lowering, symbol) &&
        (lowering->is_sealed || !lowering->unit->is_open)) {
        return ARC_NODE("#arc-assign", IR_NOWHERE, arl_ir_constant(symbol), value);
    }
    if (!local && lowering->is_sealed) {
        arl_error_at(lowering->position, "the library cannot assign %s", arl_symbol_text(symbol));
    }
    IrNodes statements = {0};
    IrVariable *held = value->kind == IR_FUNCTION ? NULL : arl_ir_hold(&statements, value);
    IrNode *stored = held ? arl_ir_read(held) : value;
    IrNode *store = local ? arl_ir_write(local, stored)
                          : arl_arc_global_node(lowering, IR_DEFINE_GLOBAL, symbol, stored);
    ARL_PUSH(statements, store);
    return arl_ir_after(&statements, held ? arl_ir_read(held)
                                          : arl_ir_function_node(IR_FUNCTION, value->function));
}
