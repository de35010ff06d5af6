// Confirms the moves that ownership.c proposes: a variable gives its vector away only at a read
// after which it is dead. Any other such read shares.
//
//   (declare w ([[<- v 1 0)) (f w)      v moves
//   (declare w ([[<- v 1 0)) (f w v)    v is shared, so the replacement copies

#include "core/condition.h"
#include "opt/passes.h"

// A bit for each variable that may own. Those past the last bit have none, and never move.
typedef uint64_t Live;

static Live live_before(IrNode *node, Live after);

static Live bit_of(const IrVariable *variable) {
    return variable->is_captured ? 0 : variable->live_bit;
}

static void confirm(IrNode *read, Live live) {
    Live bit = bit_of(read->variable);
    if (read->access == IR_MOVE && (!bit || (live & bit))) {
        read->access = IR_SHARE;
    }
}

static const IrNode *direct_read(const IrNode *node) {
    node = node->kind == IR_OR_UNBOUND ? node->kids[0] : node;
    return node->kind == IR_READ ? node : NULL;
}

// An operand that is a bare variable is in use until the node itself runs.
static Live before_operands(IrNode *node, Live after) {
    Live held = 0;
    Live held_twice = 0;
    IR_EACH_KID(kid, node) {
        Live bit = direct_read(*kid) ? bit_of(direct_read(*kid)->variable) : 0;
        held_twice |= held & bit;
        held |= bit;
    }
    Live live = after | held;
    for (int i = node->count - 1; i >= 0; i--) {
        if (node->kids[i]->kind == IR_READ) {
            confirm(node->kids[i], after | held_twice);
            live |= bit_of(node->kids[i]->variable);
        } else if (direct_read(node->kids[i])) {
            confirm(node->kids[i]->kids[0], after | held_twice);
            live |= live_before(node->kids[i]->kids[1], live) |
                    bit_of(node->kids[i]->kids[0]->variable);
        } else {
            live = live_before(node->kids[i], live | held);
        }
    }
    return live;
}

static Live before_loop(IrNode *node, Live after) {
    for (;;) {
        Live live = live_before(node->kids[0], after);
        if (!(live & ~node->label->live)) {
            return live;
        }
        node->label->live |= live;
    }
}

static Live after_jump(const IrLabel *label) {
    Live live = label->live;
    IR_EACH(carrier, label->carriers) {
        live &= ~bit_of(*carrier);
    }
    return live;
}

static Live live_before(IrNode *node, Live after) {
    arl_check_stack();
    switch (node->kind) {
    case IR_READ:
        confirm(node, after);
        return after | bit_of(node->variable);
    case IR_DECLARE:
    case IR_WRITE:
        return before_operands(node, after & ~bit_of(node->variable));
    case IR_IF:
        return live_before(node->kids[0],
                           live_before(node->kids[1], after) | live_before(node->kids[2], after));
    case IR_OR_UNBOUND:
    case IR_OR_FUNCTION:
        return live_before(node->kids[0], after | live_before(node->kids[1], after));
    case IR_SEQUENCE:
        for (int i = node->count - 1; i >= 0; i--) {
            after = live_before(node->kids[i], after);
        }
        return after;
    case IR_LOOP:
        return before_loop(node, after);
    case IR_JUMP:
        return before_operands(node, after_jump(node->label));
    case IR_BLOCK:
        node->label->live = after;
        return live_before(node->kids[0], after);
    case IR_EXIT:
        return live_before(node->kids[0], node->label->live);
    default:
        return before_operands(node, after);
    }
}

void arl_confirm_moves(IrFunction *function) {
    Live next = 1;
    IR_EACH(variable, function->variables) {
        if ((*variable)->is_owning) {
            (*variable)->live_bit = next;
            next <<= 1;
        }
    }
    if (next != 1) {
        live_before(function->body, 0);
    }
}
