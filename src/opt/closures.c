// Decides what each closure holds: the variables that its body uses and does not declare, flat.
//
//   (lambda (a) (declare f (lambda () 1)) (lambda (x) (f (+ a x))))
//
// The last lambda captures a. It need not capture f, which captures nothing and so has one static
// closure. A variable that is both captured and assigned lives in a box. This pass also numbers
// each function's nodes and variables, and finds the functions that are used as values.

#include "core/condition.h"
#include "opt/passes.h"

static void add_free(IrFunction *function, IrVariable *variable) {
    if (variable->owner == function) {
        return;
    }
    IR_EACH(known, function->captured) {
        if (*known == variable) {
            return;
        }
    }
    ARL_PUSH(function->captured, variable);
}

static void number_variable(IrFunction *function, IrVariable *variable) {
    variable->index = function->variables.count;
    ARL_PUSH(function->variables, variable);
}

static void scan_function(IrFunction *function);

static void scan(IrFunction *function, IrNode *node, bool is_used_as_value) {
    arl_check_stack();
    node->index = function->node_count++;
    IrFunction *known = arl_ir_known_function(node);
    if (known && is_used_as_value) {
        known->escapes = true;
    }
    bool names_function = false;
    if (node->kind == IR_DECLARE) {
        number_variable(function, node->variable);
        names_function = node->count && node->kids[0]->kind == IR_LAMBDA &&
                         arl_ir_is_immutable(node->variable) && !node->variable->is_carrier;
        if (names_function) {
            node->kids[0]->function->self = node->variable;
        }
    } else if (node->variable) {
        add_free(function, node->variable);
    } else if (node->kind == IR_LAMBDA) {
        scan_function(node->function);
        IR_EACH(variable, node->function->captured) {
            add_free(function, *variable);
        }
    }
    for (int i = 0; i < node->count; i++) {
        scan(function, node->kids[i], !names_function && !(node->kind == IR_KNOWN_CALL && i == 0));
    }
}

static void scan_function(IrFunction *function) {
    IR_EACH(parameter, function->parameters) {
        number_variable(function, *parameter);
    }
    scan(function, function->body, true);
}

static IrFunction *function_in(const IrVariable *variable) {
    return arl_ir_known_function(&(IrNode){.kind = IR_READ, .variable = (IrVariable *)variable});
}

static bool needs_capture(const IrFunction *function, const IrVariable *variable) {
    const IrFunction *held = function_in(variable);
    return variable != function->self && (!held || held->is_dynamic);
}

// Functions that hold only each other are all static, so each is taken to be until shown otherwise.
static void find_dynamic_functions(IrUnit *unit) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        IR_EACH(function, unit->functions) {
            IR_EACH(variable, (*function)->captured) {
                if (!(*function)->is_dynamic && needs_capture(*function, *variable)) {
                    (*function)->is_dynamic = has_changed = true;
                }
            }
        }
    }
}

void arl_convert_closures(IrUnit *unit) {
    IR_EACH(function, unit->functions) {
        (*function)->escapes |= (*function)->is_exported || *function == unit->entry;
        if ((*function)->is_top_level) {
            scan_function(*function);
        }
    }
    find_dynamic_functions(unit);
    IR_EACH(each, unit->functions) {
        IrFunction *function = *each;
        int kept = 0;
        IR_EACH(variable, function->captured) {
            if (needs_capture(function, *variable)) {
                (*variable)->is_captured = true;
                function->captured.items[kept++] = *variable;
            }
        }
        function->captured.count = kept;
        // A continuation copies frames, and all the copies must share a variable.
        IR_EACH(variable, function->variables) {
            (*variable)->is_captured |= arl_ir_is_reentrant(unit) && (*variable)->writes > 0;
        }
    }
}
