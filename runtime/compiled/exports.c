// The way into a module that arl2c --lib has compiled.
//
// It has a top level of its own, and its own registry while it loads. So its names, and those of
// the modules that it imports, meet neither the host's nor another such module's.

#include "arl/generated.h"
#include "arl/hosted.h"
#include "core/condition.h"
#include "core/function.h"
#include "core/heap.h"
#include "core/list.h"
#include "core/module_record.h"
#include "generated/runtime-version.h"
#include "language/loading.h"
#include <limits.h>

struct ArlLoadedModule {
    ArlValue readers; // a list with a thunk for each export, once the top level has run
    ArlFailure failure;
    ARL_ARRAY(ArlEnv *) scopes; // its top level, and then its modules
    ArlRegistry *host_registry;
    const ArlLoading *host_file;
};

typedef struct {
    ArlCompiledModule *module;
    int index;
    int count;
    const ArlRef *arguments;
    size_t more_count;
    const ArlRef *more;
} Use;

static ArlValue prepare(void *context) {
    ((const ArlCompiledModule *)context)->prepare();
    return ARL_NIL;
}

static ArlValue restore_toplevel(void *toplevel) {
    arl_swap_toplevel(toplevel);
    return ARL_NIL;
}

static ArlValue run_top_level(void *context) {
    ArlCompiledModule *module = context;
    ArlEnv *toplevel = arl_new_module();
    arl_add_program_module(toplevel);
    arl_protect(prepare, module, restore_toplevel, arl_swap_toplevel(toplevel));
    return module->run();
}

static ArlValue attempt_top_level(void *context) {
    ArlCompiledModule *module = context;
    return arl_attempt(run_top_level, module, &module->loaded->failure);
}

static ArlValue finish_loading(void *context) {
    struct ArlLoadedModule *loaded = context;
    for (int i = 0; arl_program_module(i) != NULL; i++) {
        // Without a path, it is safe from the host's :reload of the same file.
        arl_module_record(arl_program_module(i))->path = ARL_UNBOUND;
        ARL_PUSH(loaded->scopes, arl_program_module(i));
    }
    arl_swap_registry(loaded->host_registry);
    arl_loading = loaded->host_file;
    return ARL_NIL;
}

static void load(ArlCompiledModule *module) {
    struct ArlLoadedModule *loaded = module->loaded = ARL_NEW(struct ArlLoadedModule);
    loaded->host_file = arl_loading;
    loaded->host_registry = arl_swap_registry(NULL);
    loaded->readers = arl_protect(attempt_top_level, module, finish_loading, loaded);
}

// Dispatch searches the modules of the registry in force, which a restart replaces.
static void offer_methods(const struct ArlLoadedModule *loaded) {
    for (int i = 0; arl_program_module(i) != NULL; i++) {
        if (arl_program_module(i) == loaded->scopes.items[0]) {
            return;
        }
    }
    for (int i = 0; i < loaded->scopes.count; i++) {
        arl_add_program_module(loaded->scopes.items[i]);
    }
}

static ArlValue read_export(ArlCompiledModule *module, int index) {
    if (module->loaded == NULL) {
        load(module);
    }
    const struct ArlLoadedModule *loaded = module->loaded;
    if (loaded->failure.condition != ARL_UNBOUND) {
        arl_state.site = loaded->failure.site;
        arl_raise(loaded->failure.condition);
    }
    if (loaded->readers == ARL_UNBOUND) {
        arl_error("the top level of module '%s' has not run to its end", module->name);
    }
    offer_methods(loaded);
    return arl_call0(arl_list_ref(loaded->readers, (size_t)index));
}

static ArlValue use_export(void *context) {
    const Use *use = context;
    if (use->count == ARL_NO_CALL) {
        return read_export(use->module, use->index);
    }
    if (use->more_count > (use->more != NULL ? (size_t)(INT_MAX - use->count) : 0)) {
        arl_error("%s: `more` cannot hold %zu arguments", use->module->name, use->more_count);
    }
    enum { FEW = 8 };
    ArlValue few[FEW];
    int count = use->count + (int)use->more_count;
    ArlValue *values = count <= FEW ? few : arl_alloc((size_t)count * sizeof(ArlValue));
    for (int i = 0; i < count; i++) {
        values[i] = arl_host_value(i < use->count ? use->arguments[i] : use->more[i - use->count]);
    }
    return arl_apply(read_export(use->module, use->index), count, values, NULL);
}

ArlRef ARL_VERSIONED_USE(ArlCompiledModule *module, int index, int count, const ArlRef *arguments,
                         size_t more_count, const ArlRef *more) {
    return arl_host_run(use_export, &(Use){module, index, count, arguments, more_count, more});
}
