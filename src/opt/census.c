// Lists the functions that can be reached, and counts the uses of each variable, global and label.

#include "core/condition.h"
#include "opt/passes.h"

typedef struct {
    IrUnit *unit; // null when counting one function alone
    IrFunction *function;
} Census;

void arl_ir_walk(IrNode *node, void (*visit)(IrNode *node, void *context), void *context) {
    arl_check_stack();
    visit(node, context);
    IR_EACH_KID(kid, node) {
        arl_ir_walk(*kid, visit, context);
    }
}

static void introduce(IrVariable *variable, IrFunction *owner, IrNode *definition) {
    variable->owner = owner;
    variable->definition = definition;
    variable->reads = variable->writes = 0;
}

static void enlist(IrUnit *unit, IrFunction *function) {
    if (unit && !function->external && function->visit != unit->visit) {
        function->visit = unit->visit;
        ARL_PUSH(unit->functions, function);
    }
}

static void count_function(IrUnit *unit, IrFunction *function);

static void count_node(IrNode *node, void *context) {
    Census *census = context;
    census->function->size++;
    switch (node->kind) {
    case IR_CLOSURES:
        IR_EACH_KID(kid, node) {
            introduce((*kid)->variable, census->function, (*kid)->kids[0]);
            (*kid)->is_in_group = true;
        }
        break;
    case IR_DECLARE:
        if (!node->is_in_group) {
            introduce(node->variable, census->function, node->count ? node->kids[0] : NULL);
        }
        break;
    case IR_READ:
        node->variable->reads++;
        break;
    case IR_WRITE:
        node->variable->writes++;
        break;
    case IR_GLOBAL:
    case IR_LOOK_UP:
    case IR_LOOK_UP_FUNCTION:
    case IR_PEEK:
        node->global->reads++;
        break;
    case IR_DEFINE_GLOBAL:
    case IR_SET_GLOBAL:
        node->global->writes++;
        break;
    case IR_LOOP:
    case IR_BLOCK:
        census->function->has_loop |= node->kind == IR_LOOP;
        node->label->uses = 0;
        break;
    case IR_JUMP:
    case IR_EXIT:
        node->label->uses++;
        break;
    case IR_LAMBDA:
        enlist(census->unit, node->function);
        count_function(census->unit, node->function);
        census->function->size += node->function->size;
        break;
    case IR_FUNCTION:
        enlist(census->unit, node->function);
        break;
    default:
        break;
    }
}

static void count_function(IrUnit *unit, IrFunction *function) {
    function->size = 0;
    IR_EACH(parameter, function->parameters) {
        introduce(*parameter, function, NULL);
    }
    arl_ir_walk(function->body, count_node, &(Census){unit, function});
}

void arl_count_function(IrFunction *function) {
    count_function(NULL, function);
}

void arl_take_census(IrUnit *unit) {
    unit->visit++;
    unit->functions.count = 0;
    IR_EACH(global, unit->globals) {
        (*global)->reads = (*global)->writes = 0;
    }
    if (unit->entry) {
        enlist(unit, unit->entry);
    }
    IR_EACH(function, unit->exports) {
        enlist(unit, *function);
    }
    for (int i = 0; i < unit->functions.count; i++) {
        if (unit->functions.items[i]->is_top_level) {
            count_function(unit, unit->functions.items[i]);
        }
    }
}
