// Lets (set! v ([[<- v i x)) write in place.
//
// The update marks its result as owned. This pass finds the variables that may hold such a vector,
// and has each of their reads give the ownership up, except a read that only looks inside:
//
//   (set! v ([[<- v i ([[ v j)))  keeps it       (set! w v), (f v), (lambda () v)  share it

#include "core/condition.h"
#include "opt/passes.h"
#include <string.h>

static bool is_slot(const IrNode *node) {
    return node->kind == IR_PRIMITIVE && strcmp(node->primitive->name, "#slot") == 0;
}

static void mark_owners(const IrNode *place) {
    if (place->kind == IR_OR_UNBOUND) {
        mark_owners(place->kids[0]);
        mark_owners(place->kids[1]);
    } else if (place->kind == IR_READ) {
        place->variable->is_owning = true;
    } else if (place->global) {
        place->global->is_owning = true;
    }
}

static void find_owners(IrNode *node, void *context) {
    (void)context;
    node->is_update &= node->primitive && node->primitive->kind == IR_UPDATE;
    if (node->is_update) {
        mark_owners(node->kids[arl_first_operand(node)]);
    }
}

static bool may_own(const IrNode *node) {
    switch (node->kind) {
    case IR_READ:
        return node->variable->is_owning;
    case IR_GLOBAL:
        return node->global->is_owning;
    case IR_LOOK_UP:
        return true;
    default:
        return is_slot(node);
    }
}

// Whether only this function's own writes can reach the place.
static bool is_private(const IrNode *place) {
    return place->kind == IR_READ && !place->variable->is_captured;
}

static void set_access(IrNode *place, IrAccess access) {
    if (place->kind == IR_OR_UNBOUND) {
        set_access(place->kids[0], access);
    } else if (may_own(place)) {
        place->access = access;
    }
}

// The later operands run while the first is held, and may update it through its variable.
static void borrow_first_operand(IrNode *node) {
    int first = arl_first_operand(node);
    IrNode *place = node->kids[first];
    bool is_disturbed = false;
    for (int i = first + 1; i < node->count; i++) {
        is_disturbed |=
            node->kids[i]->writes_variable || (node->kids[i]->makes_call && !is_private(place));
    }
    set_access(place, is_disturbed ? IR_LEND : IR_KEEP);
}

static void annotate(IrNode *node) {
    arl_check_stack();
    node->access = may_own(node) ? IR_SHARE : IR_KEEP;
    node->writes_variable = node->kind == IR_WRITE || node->kind == IR_SET_GLOBAL ||
                            node->kind == IR_DEFINE_GLOBAL || node->is_update;
    node->makes_call = node->kind == IR_CALL || node->kind == IR_KNOWN_CALL ||
                       node->kind == IR_BUILTIN ||
                       (node->primitive && (node->primitive->flags & IR_PENDS));
    IR_EACH_KID(kid, node) {
        annotate(*kid);
        node->writes_variable |= (*kid)->writes_variable;
        node->makes_call |= (*kid)->makes_call;
    }
    bool borrows = node->primitive && (node->primitive->flags & IR_BORROWS) &&
                   (node->primitive->kind != IR_UPDATE || node->is_update);
    if (borrows) {
        borrow_first_operand(node);
    }
}

void arl_track_ownership(IrUnit *unit) {
    IR_EACH(function, unit->functions) {
        arl_ir_walk((*function)->body, find_owners, NULL);
    }
    IR_EACH(function, unit->functions) {
        annotate((*function)->body);
    }
}
