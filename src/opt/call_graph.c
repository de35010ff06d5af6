// Questions about which function leads to which, answered by strongly connected components.

#include "core/condition.h"
#include "opt/passes.h"

typedef struct {
    IrFunctions stack;
    int discovered;
    int components;
} Tarjan;

static void connect(Tarjan *search, IrFunction *function) {
    arl_check_stack();
    function->discovery = function->lowest = ++search->discovered;
    ARL_PUSH(search->stack, function);
    IR_EACH(each, function->neighbours) {
        IrFunction *neighbour = *each;
        if (!neighbour->discovery) {
            connect(search, neighbour);
        }
        if (!neighbour->component && neighbour->lowest < function->lowest) {
            function->lowest = neighbour->lowest;
        }
    }
    if (function->lowest == function->discovery) {
        search->components++;
        while (!function->component) {
            search->stack.items[--search->stack.count]->component = search->components;
        }
    }
}

// `add_edges` sees each node, with the function that it is in.
static void find_components(IrUnit *unit, void (*add_edges)(IrNode *node, void *function)) {
    IR_EACH(function, unit->functions) {
        (*function)->discovery = (*function)->component = (*function)->neighbours.count = 0;
        arl_ir_walk((*function)->body, add_edges, *function);
    }
    Tarjan search = {0};
    IR_EACH(function, unit->functions) {
        if (!(*function)->discovery) {
            connect(&search, *function);
        }
    }
}

static void add_mention(IrNode *node, void *function) {
    IrFunction *mentioned = arl_ir_known_function(node);
    if (mentioned && !mentioned->external) {
        ARL_PUSH(((IrFunction *)function)->neighbours, mentioned);
    }
}

void arl_find_recursion(IrUnit *unit) {
    find_components(unit, add_mention);
    IR_EACH(function, unit->functions) {
        (*function)->is_recursive = false;
        IR_EACH(neighbour, (*function)->neighbours) {
            (*function)->is_recursive |= (*neighbour)->component == (*function)->component;
        }
    }
}

// A library function has the effects of all that it mentions.
void arl_spread_effects(IrUnit *unit) {
    find_components(unit, add_mention);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        IR_EACH(function, unit->functions) {
            IR_EACH(neighbour, (*function)->neighbours) {
                has_changed |= ((*neighbour)->effects & ~(*function)->effects) != 0;
                (*function)->effects |= (*neighbour)->effects;
            }
        }
    }
}

static void add_tail_call(IrNode *node, void *function) {
    if (node->kind == IR_KNOWN_CALL && node->is_tail && arl_callee(node)) {
        ARL_PUSH(((IrFunction *)function)->neighbours, arl_callee(node));
    }
}

void arl_find_tail_cycles(IrUnit *unit) {
    find_components(unit, add_tail_call);
    IR_EACH(function, unit->functions) {
        (*function)->tail_cycle = (*function)->component;
    }
}
