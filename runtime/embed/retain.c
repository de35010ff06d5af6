// The values that the host has stored where the collector does not look.

#include "core/heap.h"
#include "core/map.h"
#include "embed/embed.h"

// From a value or a failure to its count. Being a key is what keeps it alive.
static ArlMap counts;

static ArlValue retain(void *context) {
    ArlValue key = ((const ArlRef *)context)->opaque;
    size_t *count = arl_map_get(&counts, key);
    if (!count) {
        count = ARL_NEW(size_t);
        arl_map_put(&counts, key, count);
    }
    ++*count;
    return key;
}

ArlRef arl_retain(ArlRef value) {
    return value.opaque == ARL_UNBOUND ? value : arl_host_enter(retain, &value);
}

static ArlValue release(void *context) {
    const ArlRef *value = context;
    size_t *count = arl_map_get(&counts, value->opaque);
    if (!count) {
        arl_host_value(*value);
        arl_error("arl_release: the value is not retained");
    }
    if (--*count == 0) {
        arl_map_remove(&counts, value->opaque);
    }
    return value->opaque;
}

ArlRef arl_release(ArlRef value) {
    return value.opaque == ARL_UNBOUND ? value : arl_host_enter(release, &value);
}
