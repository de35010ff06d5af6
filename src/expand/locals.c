// Each symbol has a slot that holds its innermost local, so a lookup takes constant time.

#include "expand/locals.h"
#include "core/heap.h"

typedef struct {
    ArlLocal *local;
} Slot;

ArlLocal *arl_add_local(ArlLocals *locals, ArlValue symbol, ArlLocalKind kind) {
    Slot *slot = arl_map_get(&locals->innermost, symbol);
    if (!slot) {
        slot = ARL_NEW(Slot);
        arl_map_put(&locals->innermost, symbol, slot);
    }
    ArlLocal *local = ARL_NEW(ArlLocal);
    *local = (ArlLocal){
        .symbol = symbol, .kind = kind, .hidden = slot->local, .earlier = locals->newest};
    slot->local = locals->newest = local;
    return local;
}

void arl_drop_locals(ArlLocals *locals, const ArlLocal *mark) {
    for (; locals->newest != mark; locals->newest = locals->newest->earlier) {
        Slot *slot = arl_map_get(&locals->innermost, locals->newest->symbol);
        slot->local = locals->newest->hidden;
    }
}

ArlLocal *arl_find_local(const ArlLocals *locals, ArlValue symbol) {
    const Slot *slot = arl_map_get(&locals->innermost, symbol);
    ArlLocal *local = slot ? slot->local : NULL;
    while (local && local->closure_depth > locals->closure_depth) {
        local = local->hidden;
    }
    return local;
}

bool arl_was_ever_local(const ArlLocals *locals, ArlValue symbol) {
    return arl_map_get(&locals->innermost, symbol) != NULL;
}
