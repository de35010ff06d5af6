// Finding the parts of a macro's operands.

#include "expand/operands.h"
#include "core/list.h"

// A cell is the same one whether it is seen as a call or as a list.
static uint64_t key_of(ArlValue part) {
    return ARL_IS_CELL(part) ? (uint64_t)ARL_CELL(part) : part;
}

static bool add_if_new(ArlOperandSet *set, ArlValue part) {
    bool is_new = !arl_map_get(&set->seen, key_of(part));
    if (is_new) {
        arl_map_put(&set->seen, key_of(part), (void *)part);
    }
    return is_new;
}

static void add_element(ArlOperandSet *set, ArlValue element) {
    if (arl_is_symbol(element)) {
        add_if_new(set, element);
    } else if ((arl_is_list(element) || arl_is_pair(element)) && add_if_new(set, element)) {
        ARL_PUSH(set->queue, element);
    }
}

static void scan(ArlOperandSet *set, ArlValue sequence) {
    if (arl_is_pair(sequence)) {
        add_element(set, arl_car(sequence));
        add_element(set, arl_cdr(sequence));
        return;
    }
    ARL_EACH_TAIL(rest, sequence) {
        add_if_new(set, rest);
        add_element(set, arl_car(rest));
    }
}

ArlOperandSet arl_operand_set(ArlValue operands) {
    ArlOperandSet set = {0};
    ARL_PUSH(set.queue, operands);
    return set;
}

bool arl_is_in_operands(ArlOperandSet *set, ArlValue part) {
    while (!arl_map_get(&set->seen, key_of(part))) {
        if (set->scanned == set->queue.count) {
            return false;
        }
        scan(set, set->queue.items[set->scanned++]);
    }
    return true;
}
