// Nested arithmetic on operands of unknown type is tested once, as a whole, and boxes only its
// result.
//
//   (+ (* a x) b)  =>  if (a, x and b are doubles) { t = ARL_DOUBLE(a * x + b); } else { the
//   general way }

#include "emit/emitter.h"
#include <string.h>

typedef struct {
    IrNodes leaves;
    Operand *operands;      // of the leaves
    ARL_ARRAY(bool) widens; // for each leaf: it stands beside a double, so it may be an integer
    const char **numbers;
    int next;
    int inner_count; // of the operations that are done so far, in the order of evaluation
    bool is_fit;
} Tree;

static bool is_untyped_arithmetic(const Emitter *emitter, const IrNode *node) {
    return node->kind == IR_PRIMITIVE && node->primitive->kind == IR_ARITHMETIC &&
           arl_node_type(emitter, node) == IR_ANY;
}

// Such a leaf can neither fail nor warn, so it may run before an operation that should come first.
static bool has_no_effect(const Emitter *emitter, const IrNode *node) {
    const IrPrimitive *primitive = node->kind == IR_PRIMITIVE ? node->primitive : NULL;
    bool is_on_doubles = primitive && primitive->kind == IR_ARITHMETIC &&
                         arl_node_type(emitter, node) == IR_DOUBLE &&
                         !strstr(primitive->code, "$@");
    bool is_quiet = node->kind == IR_CONSTANT || node->kind == IR_READ || node->kind == IR_GLOBAL ||
                    is_on_doubles || (primitive && (primitive->flags & IR_TOTAL));
    for (int i = 0; i < node->count && is_quiet; i++) {
        is_quiet = has_no_effect(emitter, node->kids[i]);
    }
    return is_quiet;
}

static void gather(const Emitter *emitter, Tree *tree, IrNode *node, bool widens) {
    enum { MOST_LEAVES = 16 };
    if (tree->leaves.count >= MOST_LEAVES || tree->inner_count + tree->next >= MOST_LEAVES) {
        tree->is_fit = false;
    } else if (is_untyped_arithmetic(emitter, node)) {
        tree->next++;
        for (int i = 0; i < node->count; i++) {
            const IrNode *other = node->kids[node->count - 1 - i];
            bool is_beside_double =
                node->count == 2 && (arl_node_type(emitter, other) == IR_DOUBLE ||
                                     is_untyped_arithmetic(emitter, other));
            gather(emitter, tree, node->kids[i], is_beside_double);
        }
        tree->next--;
        tree->inner_count++;
    } else {
        tree->is_fit &= (arl_node_type(emitter, node) & (widens ? IR_NUMBER : IR_DOUBLE)) &&
                        !node->writes_variable &&
                        (tree->inner_count == 0 || has_no_effect(emitter, node));
        ARL_PUSH(tree->leaves, node);
        ARL_PUSH(tree->widens, widens);
    }
}

static Operand evaluate(Emitter *emitter, Tree *tree, IrNode *node, bool are_doubles) {
    if (!is_untyped_arithmetic(emitter, node)) {
        Operand leaf = tree->operands[tree->next];
        const char *number = tree->numbers[tree->next++];
        return are_doubles && number
                   ? (Operand){.text = number, .type = IR_DOUBLE, .is_double = true}
                   : leaf;
    }
    Operand operands[2];
    for (int i = 0; i < node->count; i++) {
        operands[i] = evaluate(emitter, tree, node->kids[i], are_doubles);
    }
    return are_doubles ? arl_emit_primitive(emitter, node, operands)
                       : arl_emit_general_arithmetic(emitter, node, operands);
}

bool arl_emit_arithmetic_tree(Emitter *emitter, IrNode *node, Operand *result) {
    Tree tree = {.is_fit = true};
    gather(emitter, &tree, node, false);
    if (!tree.is_fit || tree.inner_count < 2) {
        return false;
    }
    ArlBuffer test = {0};
    tree.operands = arl_alloc((size_t)tree.leaves.count * sizeof(Operand));
    tree.numbers = arl_alloc((size_t)tree.leaves.count * sizeof(char *));
    for (int i = 0; i < tree.leaves.count; i++) {
        tree.operands[i] = arl_emit_atom(emitter, arl_emit_value(emitter, tree.leaves.items[i]));
        if (tree.operands[i].type != IR_DOUBLE) {
            const char *is_number =
                arl_number_test(emitter, tree.operands[i], tree.widens.items[i], &tree.numbers[i]);
            arl_buffer_printf(&test, "%s%s", test.length ? " && " : "", is_number);
        }
    }
    Target target = arl_emit_temporary(emitter, IR_ANY);
    arl_emit_open(emitter, "if (ARL_LIKELY(%s))", arl_buffer_text(&test));
    arl_emit_deliver(emitter, evaluate(emitter, &tree, node, true), target);
    arl_emit_else(emitter);
    tree.next = 0;
    arl_emit_deliver(emitter, evaluate(emitter, &tree, node, false), target);
    arl_emit_close(emitter);
    *result = (Operand){.text = target.name, .type = IR_ANY, .is_atom = true};
    return true;
}
