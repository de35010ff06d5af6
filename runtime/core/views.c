// Views: the bindings through which compiled code reads inherited names in one load.
//
// A filled view is listed by the binding that it copies, and a write to that binding empties it. A
// new name or import in an environment that a view has looked through empties all views, since
// each refill costs about what its emptying did.

#include "core/condition.h"
#include "core/env_table.h"
#include "core/function.h"
#include "core/heap.h"
#include "core/unknown.h"

typedef struct ArlViews {
    ArlBinding *view;
    struct ArlViews *next;
} ArlViews;

// The lists keep views, and so their environments, alive. Emptying them all after this many fills
// bounds what short-lived environments leave behind.
enum { MOST_FILLS = 1 << 14 };

static ARL_ARRAY(ArlBinding *) watched;
static int fill_count;

void arl_empty_views_of(ArlBinding *source) {
    for (const ArlViews *entry = source->views; entry != NULL; entry = entry->next) {
        if (entry->view->flags == 0) {
            entry->view->value = ARL_UNBOUND;
        }
    }
    source->views = NULL;
    source->flags &= ~(uint32_t)ARL_BINDING_WATCHED;
}

void arl_empty_all_views(void) {
    for (int i = 0; i < watched.count; i++) {
        arl_empty_views_of(watched.items[i]);
        watched.items[i] = NULL;
    }
    watched.count = 0;
    fill_count = 0;
}

static void fill_view(ArlBinding *view, ArlBinding *source) {
    if (++fill_count > MOST_FILLS) {
        arl_empty_all_views();
    }
    ArlViews *entry = ARL_NEW(ArlViews);
    *entry = (ArlViews){view, source->views};
    if (!(source->flags & ARL_BINDING_WATCHED)) {
        ARL_PUSH(watched, source);
        source->flags |= ARL_BINDING_WATCHED;
    }
    source->views = entry;
    view->value = source->value;
}

// The value that a binding's name has, or ARL_UNBOUND.
static ArlValue resolve(ArlBinding *binding) {
    if (arl_binding_is_defined(binding)) {
        return arl_binding_read(binding);
    }
    ArlSearch search = {.is_for_view = true};
    ArlBinding *source = arl_env_search(binding->env, binding->name, &search);
    if (source == NULL) {
        return ARL_UNBOUND;
    }
    // Supplying a value runs code, which may change what the search saw.
    bool is_stable = !search.is_unstable && !(source->flags & ARL_BINDING_POSTPONED);
    ArlValue value = arl_binding_read(source);
    if (is_stable) {
        fill_view(binding, source);
    }
    return value;
}

ArlValue arl_binding_value(ArlBinding *binding, ArlSite site) {
    ArlValue value = resolve(binding);
    if (value == ARL_UNBOUND) {
        arl_state.site = site != NULL ? site : arl_state.site;
        return arl_value_at_last(binding->env, binding->name);
    }
    return value;
}

ArlValue arl_binding_function(ArlBinding *binding, ArlSite site) {
    ArlValue value = binding->value != ARL_UNBOUND ? binding->value : resolve(binding);
    if (value != ARL_UNBOUND && !arl_is_function(value)) {
        value = arl_env_lookup_function(binding->env, binding->name);
    }
    if (value == ARL_UNBOUND) {
        arl_state.site = site != NULL ? site : arl_state.site;
        return arl_function_at_last(binding->env, binding->name);
    }
    return value;
}

ArlBinding *arl_env_binding(ArlEnv *env, ArlValue name) {
    env->is_held = true;
    ArlBinding *binding = arl_table_get(env, name);
    return binding != NULL ? binding : arl_table_add(env, name, NULL);
}

void arl_env_adopt(ArlEnv *env, ArlBinding *binding, const char *name) {
    env->is_held = true;
    ArlValue key = arl_string(name);
    const ArlBinding *earlier = arl_table_get(env, key);
    if (earlier != NULL) {
        arl_empty_all_views();
        *binding = *earlier;
        arl_table_drop(env, earlier);
    }
    arl_table_add(env, key, binding);
}
