// Puts replacements in the shapes that ownership.c can do in place.
//
//   (set! g (sequence (declare v g) ([[<- v i x)))  =>  (set! g ([[<- g i x))

#include "opt/simplify.h"

static bool is_replacement(const IrNode *node) {
    return node->kind == IR_PRIMITIVE && node->primitive->kind == IR_UPDATE;
}

// Whether the node only reads: all that it can do besides is fail.
static bool only_reads(const IrNode *node) {
    bool reads = node->kind == IR_CONSTANT || node->kind == IR_READ || node->kind == IR_GLOBAL ||
                 (node->kind == IR_PRIMITIVE &&
                  (node->primitive->kind == IR_ELEMENT || node->primitive->kind == IR_ARITHMETIC));
    for (int i = 0; i < node->count && reads; i++) {
        reads = only_reads(node->kids[i]);
    }
    return reads;
}

// A swap reads the vector again between its two replacements, which would make the first one copy.
IrNode *arl_read_before_replacements(IrNode *node) {
    if (!is_replacement(node) || !is_replacement(node->kids[0]) ||
        node->kids[0]->kids[0]->kind != IR_READ) {
        return NULL;
    }
    IrNode *both[] = {node->kids[0], node};
    for (int i = 0; i < 2; i++) {
        for (int j = 1; j < both[i]->count; j++) {
            if (!only_reads(both[i]->kids[j])) {
                return NULL;
            }
        }
    }
    IrNodes statements = {0};
    for (int i = 0; i < 2; i++) {
        for (int j = 1; j < both[i]->count; j++) {
            if (both[i]->kids[j]->count > 0) {
                IrVariable *held = arl_ir_hold(&statements, both[i]->kids[j]);
                held->is_temporary = false;
                both[i]->kids[j] = arl_ir_read(held);
            }
        }
    }
    return statements.count ? arl_ir_after(&statements, node) : NULL;
}

static bool is_place_of(const IrNode *node, const IrNode *store) {
    return store->global
               ? node->kind == IR_GLOBAL && !node->is_raw && node->global == store->global
               : node->kind == IR_READ && !node->is_raw && node->variable == store->variable;
}

static bool all_only_read(IrNode *const *nodes, int count) {
    for (int i = 0; i < count; i++) {
        if (!only_reads(nodes[i]->kind == IR_DECLARE && nodes[i]->count ? nodes[i]->kids[0]
                                                                        : nodes[i])) {
            return false;
        }
    }
    return true;
}

static void read_place_instead(IrNode *node, void *context) {
    IrVariable *copy = context;
    if (node->kind == IR_READ && node->variable == copy) {
        copy->reads--;
        *node = *copy->definition;
        if (node->variable) {
            node->variable->reads++;
        }
    }
}

// An inlined helper leaves a copy of the place in its parameter. While nothing is written, the
// place itself will do.
void arl_find_update(IrNode *store) {
    IrNode *value = store->kids[0];
    int leading = value->kind == IR_SEQUENCE ? value->count - 1 : 0;
    IrNode *last = leading ? value->kids[leading] : value;
    if (!is_replacement(last) || last->is_update || !all_only_read(value->kids, leading) ||
        !all_only_read(last->kids, last->count)) {
        return;
    }
    for (int i = 0; i < leading; i++) {
        const IrNode *declaration = value->kids[i];
        if (declaration->kind == IR_DECLARE && is_place_of(declaration->kids[0], store) &&
            arl_ir_is_immutable(declaration->variable)) {
            arl_ir_walk(value, read_place_instead, declaration->variable);
        }
    }
    last->is_update = is_place_of(last->kids[0], store);
}
