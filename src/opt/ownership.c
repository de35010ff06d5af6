// Lets a replacement write in place when nothing else can see the vector.
//
// A replacement marks its result as owned, which means that just one reference to it exists. This
// pass keeps that true. A value is either moved on toward another replacement, or borrowed by
// something that only looks inside, or else shared, which clears the mark.
//
//   (set! v ([[<- v i ([[ v j)))    moves v, which is dead afterwards, and borrows it
//   (recur (swap v i j))            moves v in and out of swap
//   (set! w v), (lambda () v)       share it
//
// liveness.c finds the last uses of variables. A global or a boxed variable is moved only in
// (set! v (replace v ...)), where it cannot be seen half done.

#include "core/condition.h"
#include "opt/passes.h"

// What the parent of a node does with its value.
typedef enum { ESCAPES, IS_BORROWED, IS_CONSUMED } Fate;

typedef struct {
    IrFunction *function;
    bool has_changed;
} Tracker;

static bool is_replacement(const IrNode *node) {
    return node->primitive && node->primitive->kind == IR_UPDATE;
}

static void set_flag(Tracker *tracker, bool *flag) {
    tracker->has_changed |= !*flag;
    *flag = true;
}

static bool is_private(const IrNode *place) {
    return place->kind == IR_READ && !place->variable->is_captured;
}

static bool is_borrower(const IrVariable *variable) {
    return !variable->is_let_out && !variable->is_captured && !variable->is_carrier &&
           arl_ir_is_immutable(variable);
}

static Fate fate_in(const IrVariable *variable) {
    return variable->is_owning ? IS_CONSUMED : is_borrower(variable) ? IS_BORROWED : ESCAPES;
}

static Fate fate_of_operand(const IrNode *node, int index) {
    const IrNode *kid = node->kids[index];
    if (node->primitive && index == arl_first_operand(node) &&
        (node->primitive->flags & IR_BORROWS)) {
        return is_replacement(node) ? IS_CONSUMED : IS_BORROWED;
    }
    if (arl_ir_is_primitive(node, "#set-slot") && index == 1) {
        return kid->is_update || (kid->kind == IR_READ && kid->variable->is_temporary) ? IS_CONSUMED
                                                                                       : ESCAPES;
    }
    switch (node->kind) {
    case IR_DECLARE:
    case IR_WRITE:
        return fate_in(node->variable);
    case IR_SET_GLOBAL:
        return node->global->is_owning ? IS_CONSUMED : ESCAPES;
    case IR_JUMP:
        return fate_in(node->label->carriers.items[index]);
    case IR_KNOWN_CALL:
        return index > 0 && arl_callee(node)
                   ? fate_in(arl_callee(node)->parameters.items[index - 1])
                   : ESCAPES;
    default:
        return ESCAPES;
    }
}

// Only a place itself is borrowed, and not one that a branch gives.
static Fate fate_of_kid(const IrNode *node, int index, Fate own) {
    Fate passed = own == IS_CONSUMED ? IS_CONSUMED : ESCAPES;
    switch (node->kind) {
    case IR_IF:
        return index == 0 ? ESCAPES : passed;
    case IR_SEQUENCE:
        return index == node->count - 1 ? passed : ESCAPES;
    case IR_BLOCK:
        node->label->is_consumed = own == IS_CONSUMED;
        return passed;
    case IR_LOOP:
        return passed;
    case IR_EXIT:
        return node->label->is_consumed ? IS_CONSUMED : ESCAPES;
    case IR_OR_UNBOUND:
        return index == 0 ? own : ESCAPES;
    default:
        return fate_of_operand(node, index);
    }
}

static void mark_owners(Tracker *tracker, const IrNode *place) {
    if (place->kind == IR_OR_UNBOUND) {
        mark_owners(tracker, place->kids[0]);
    } else if (place->kind == IR_READ) {
        set_flag(tracker, &place->variable->is_owning);
    } else if (place->global) {
        set_flag(tracker, &place->global->is_owning);
    }
}

static const IrNode *place_in(const IrNode *node) {
    return node->kind == IR_OR_UNBOUND ? place_in(node->kids[0]) : node;
}

static bool runs_unknown_code(const IrNode *node) {
    return !(node->kind == IR_KNOWN_CALL && arl_callee(node)) && node->kind != IR_INVISIBLE &&
           arl_may_be_pending(node);
}

static bool updates_shared_place(const IrNode *node) {
    if (node->kind == IR_KNOWN_CALL && arl_callee(node)) {
        return arl_callee(node)->updates_shared_place;
    }
    return runs_unknown_code(node) ||
           (node->is_update && !is_private(place_in(node->kids[arl_first_operand(node)])));
}

// Works back from the replacements to all that feeds them.
static void discover(Tracker *tracker, IrNode *node, Fate fate) {
    arl_check_stack();
    node->is_update &= is_replacement(node);
    if (node->is_update && arl_ir_is_place(place_in(node->kids[arl_first_operand(node)]))) {
        mark_owners(tracker, node->kids[arl_first_operand(node)]);
    }
    if (node->kind == IR_READ && fate != IS_BORROWED) {
        set_flag(tracker, &node->variable->is_let_out);
    }
    if (fate == IS_CONSUMED && is_private(node)) {
        set_flag(tracker, &node->variable->is_owning);
    }
    IrFunction *callee = node->kind == IR_KNOWN_CALL ? arl_callee(node) : NULL;
    if (fate == IS_CONSUMED && callee && !callee->escapes && !callee->may_be_pending) {
        set_flag(tracker, &callee->returns_owned);
    }
    if (updates_shared_place(node)) {
        set_flag(tracker, &tracker->function->updates_shared_place);
    }
    for (int i = 0; i < node->count; i++) {
        Fate of_kid = fate_of_kid(node, i, fate);
        // A copy of a borrower would outlive the watch that is kept on the borrower.
        if (node->kind == IR_DECLARE && node->kids[i]->kind == IR_READ) {
            set_flag(tracker, &node->kids[i]->variable->is_let_out);
        }
        discover(tracker, node->kids[i], of_kid);
    }
}

static bool may_own(const IrNode *node) {
    switch (node->kind) {
    case IR_READ:
        return node->variable->is_owning;
    case IR_GLOBAL:
        return node->global->is_owning;
    case IR_KNOWN_CALL:
        return arl_callee(node) && arl_callee(node)->returns_owned;
    default:
        return node->kind == IR_LOOK_UP || is_replacement(node) ||
               arl_ir_is_primitive(node, "#slot");
    }
}

static bool has_owning_parameter(const IrFunction *function) {
    IR_EACH(parameter, function->parameters) {
        if ((*parameter)->is_owning) {
            return true;
        }
    }
    return false;
}

// What moves to such a place can be updated by any function from then on.
static bool stores_to_shared_owner(const IrNode *node) {
    if (node->kind == IR_DECLARE || node->kind == IR_WRITE) {
        return node->variable->is_captured && node->variable->is_owning;
    }
    return (node->kind == IR_SET_GLOBAL && node->global->is_owning) ||
           arl_ir_is_primitive(node, "#set-slot");
}

static void summarise(IrNode *node) {
    const IrFunction *callee = node->kind == IR_KNOWN_CALL ? arl_callee(node) : NULL;
    node->writes_variable = node->kind == IR_WRITE;
    node->updates_private_place = is_replacement(node) || stores_to_shared_owner(node) ||
                                  (callee && has_owning_parameter(callee));
    node->updates_shared_place = updates_shared_place(node);
    IR_EACH_KID(kid, node) {
        node->writes_variable |= (*kid)->writes_variable;
        node->updates_private_place |= (*kid)->updates_private_place;
        node->updates_shared_place |= (*kid)->updates_shared_place;
    }
}

static bool writes(const IrNode *node, const IrVariable *variable) {
    bool found = node->kind == IR_WRITE && node->variable == variable;
    for (int i = 0; i < node->count && node->writes_variable && !found; i++) {
        found = writes(node->kids[i], variable);
    }
    return found;
}

// The later operands run while this one is held, and may update it through its variable.
static void settle_operand(const IrNode *node, int index, Fate fate) {
    IrNode *place = (IrNode *)place_in(node->kids[index]);
    if (!arl_ir_is_place(place) || !may_own(place) || node->kind == IR_DECLARE || fate == ESCAPES) {
        return;
    }
    bool is_disturbed = false;
    for (int i = index + 1; i < node->count; i++) {
        is_disturbed |= is_private(place) ? writes(node->kids[i], place->variable)
                                          : node->kids[i]->updates_shared_place;
    }
    // Any builtin may run a method or the handler of a warning, and a loan costs little.
    for (int i = index + 1; i < node->count && node->primitive && !is_private(place); i++) {
        is_disturbed |= node->kids[i]->needs_stack;
    }
    if (!is_private(place) && node->kind == IR_KNOWN_CALL) {
        is_disturbed |= arl_callee(node)->updates_shared_place;
    }
    if (is_private(place) && fate == IS_CONSUMED) {
        place->access = is_disturbed ? IR_SHARE : IR_MOVE;
    } else if (fate == IS_BORROWED || node->is_update) {
        place->access = !is_disturbed ? IR_KEEP : node->primitive ? IR_LEND : IR_SHARE;
    }
}

static void count_read(IrNode *node, void *variable) {
    ((IrVariable *)variable)->unseen_reads -= node->kind == IR_READ && node->variable == variable;
}

// A variable that only looks inside what it is declared with leaves that owned, if nothing is
// updated while the variable is in use.
static void settle_borrower(const IrNode *sequence, int index) {
    IrVariable *borrower = sequence->kids[index]->variable;
    IrNode *place = (IrNode *)place_in(sequence->kids[index]->kids[0]);
    if (!arl_ir_is_place(place) || !may_own(place)) {
        return;
    }
    borrower->unseen_reads = borrower->reads;
    for (int i = index + 1; i < sequence->count && borrower->unseen_reads > 0; i++) {
        const IrNode *statement = sequence->kids[i];
        if (statement->updates_private_place ||
            (!is_private(place) && statement->updates_shared_place)) {
            return;
        }
        arl_ir_walk(sequence->kids[i], count_read, borrower);
    }
    place->access = borrower->unseen_reads == 0 ? IR_KEEP : IR_SHARE;
}

static bool takes_operands(const IrNode *node) {
    return node->primitive || node->kind == IR_KNOWN_CALL || node->kind == IR_JUMP;
}

static void annotate(IrNode *node, Fate fate) {
    arl_check_stack();
    node->access = IR_KEEP;
    if (may_own(node) && (fate != IS_CONSUMED || arl_ir_is_place(node))) {
        node->access = fate == IS_CONSUMED && is_private(node) ? IR_MOVE : IR_SHARE;
    }
    for (int i = 0; i < node->count; i++) {
        annotate(node->kids[i], fate_of_kid(node, i, fate));
    }
    summarise(node);
    for (int i = 0; i < node->count; i++) {
        const IrNode *kid = node->kids[i];
        if (takes_operands(node)) {
            settle_operand(node, i, fate_of_operand(node, i));
        } else if (node->kind == IR_SEQUENCE && kid->kind == IR_DECLARE && kid->count &&
                   fate_in(kid->variable) == IS_BORROWED) {
            settle_borrower(node, i);
        }
    }
}

static Fate fate_of_result(const IrFunction *function) {
    return function->returns_owned ? IS_CONSUMED : ESCAPES;
}

// Facts flow both to callers and to callees, so each round goes through the functions both ways.
void arl_track_ownership(IrUnit *unit) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (int i = 0; i < 2 * unit->functions.count; i++) {
            int index = i < unit->functions.count ? unit->functions.count - 1 - i
                                                  : i - unit->functions.count;
            IrFunction *function = unit->functions.items[index];
            Tracker tracker = {function, true};
            while (tracker.has_changed) {
                tracker.has_changed = false;
                discover(&tracker, function->body, fate_of_result(function));
                has_changed |= tracker.has_changed;
            }
        }
    }
    IR_EACH(function, unit->functions) {
        annotate((*function)->body, fate_of_result(*function));
        arl_confirm_moves(*function);
    }
}
