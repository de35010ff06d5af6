// Finds out whether a builtin that takes a function or its name may get a name. If so, the program
// must keep its names. Lowering has resolved the ones that are written out; types tell the rest.
//
//   (define each (lambda (xs f) (sapply xs f))) (each v sqrt)  =>  no
//   (sapply v (car (readLines "stdin")))                       =>  yes

#include "ir/lower.h"
#include "opt/passes.h"

typedef struct {
    const IrVersion *version;
    bool may_get_name;
} Search;

static int function_operand(const IrNode *node) {
    return arl_is_builtin(node->value) ? arl_function_parameter(node->value) : -1;
}

static void look_at(IrNode *node, void *context) {
    Search *search = context;
    int operand =
        node->kind == IR_BUILTIN || node->kind == IR_CONSTANT ? function_operand(node) : -1;
    // As a constant, the builtin is a value whose calls are out of sight.
    search->may_get_name |=
        operand >= 0 &&
        (node->kind == IR_CONSTANT || (search->version->node_types[node->kids[operand]->index] &
                                       (IR_STRING | IR_SYMBOL | IR_OTHER)));
}

bool arl_may_call_by_name(const IrUnit *unit) {
    if (!(unit->effects & ARL_CALLS_BY_NAME)) {
        return false;
    }
    Search search = {0};
    IR_EACH(function, unit->functions) {
        IR_EACH(version, (*function)->versions) {
            search.version = *version;
            arl_ir_walk((*function)->body, look_at, &search);
        }
    }
    return search.may_get_name;
}
