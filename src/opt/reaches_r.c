// Finds out whether a program could come to need R, and so must link the bridge. Any base function
// that is left as a call or a value might hand over, or make a value that an operator hands over.
//
//   (cat (fib 30))         =>  no
//   (+ (Sys.Date) 1)       =>  yes

#include "base/dispatch.h"
#include "core/hand_over.h"
#include "ir/primitive.h"
#include "opt/passes.h"

// cat makes no value, and leaves only its option :labels to R.
static bool is_plain_cat(const IrNode *node) {
    if (node->kind != IR_BUILTIN || node->value != ARL_BUILTIN_VALUE(cat)) {
        return false;
    }
    const IrNode *labels =
        node->kids[arl_parameter_position(arl_parameters(node->value), arl_string("labels"))];
    return labels->kind == IR_CONSTANT && labels->value == ARL_UNBOUND;
}

static bool reaches(const IrVersion *version, const IrNode *node) {
    arl_check_stack();
    // A last value that is sure to be #nil does not get to the printer.
    if (arl_ir_is_primitive(node, "#print") &&
        arl_ir_is(version->node_types[node->kids[0]->index], IR_NIL)) {
        return false;
    }
    bool is_of_base = (node->kind == IR_BUILTIN || node->kind == IR_CONSTANT) &&
                      arl_is_builtin(node->value) && arl_stands_for_r(ARL_FUNCTION(node->value));
    if ((is_of_base && !is_plain_cat(node)) ||
        (node->kind == IR_FUNCTION && node->function->external)) {
        return true;
    }
    IR_EACH_KID(kid, node) {
        if (reaches(version, *kid)) {
            return true;
        }
    }
    return false;
}

bool arl_may_reach_r(const IrUnit *unit) {
    if (unit->arc) {
        return false;
    }
    IR_EACH(function, unit->functions) {
        IR_EACH(version, (*function)->versions) {
            if (reaches(*version, (*function)->body)) {
                return true;
            }
        }
    }
    return arl_ir_keeps_names(unit) || (unit->effects & ARL_USES_R);
}
