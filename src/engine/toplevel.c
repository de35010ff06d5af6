// Walks top-level forms for a driver.
//
//   (begin (import m) (when a b))  =>  load m.arl if need be; link m; run (if a (begin b) #nil)

#include "engine/toplevel.h"
#include "core/advice.h"
#include "core/condition.h"
#include "core/function.h"
#include "core/heap.h"
#include "core/trace.h"
#include "engine/importer.h"
#include "engine/search.h"
#include "expand/expand.h"
#include <string.h>

const ArlImporter *arl_importer;

static void point_at(ArlPosition position) {
    if (position.file != NULL) {
        arl_state.site = arl_site_of(position);
    }
}

static ArlValue walk_source_forms(const ArlWalk *walk, ArlValue forms) {
    ArlValue result = ARL_NIL;
    ARL_EACH_TAIL(rest, forms) {
        arl_settle(result);
        result = walk->driver->source_form(walk, rest);
    }
    return result;
}

// Files

typedef struct {
    ArlWalk walk;
    ArlValue forms;
} FileWalk;

static ArlValue walk_file_forms(void *context) {
    const FileWalk *file = context;
    return walk_source_forms(&file->walk, file->forms);
}

static ArlValue leave_file(void *context) {
    arl_loading = ((const ArlLoading *)context)->outer;
    return ARL_NIL;
}

ArlValue arl_walk_file(const ArlDriver *driver, ArlEnv *env, ArlLoading *file, ArlValue forms) {
    FileWalk walk = {{driver, env, file, 0}, forms};
    file->outer = arl_loading;
    arl_loading = file;
    return arl_protect(walk_file_forms, &walk, leave_file, file);
}

ArlLoading *arl_plain_file(const char *path) {
    ArlLoading *file = ARL_NEW(ArlLoading);
    file->path = path != NULL ? arl_real_path(path) : ARL_UNBOUND;
    return file;
}

ArlValue arl_read_module_file(const ArlLoading *file) {
    return arl_read_file(arl_shown_path(arl_text(file->path)));
}

// (module [name] exports body...)

static ArlValue name_from_file(const ArlLoading *file) {
    if (file != NULL && file->module_name != ARL_UNBOUND) {
        return file->module_name;
    }
    if (file == NULL || file->path == ARL_UNBOUND) {
        arl_error("module: a module that is not in a file needs a name");
    }
    const char *name = strrchr(arl_text(file->path), '/') + 1;
    const char *extension = strrchr(name, '.');
    bool has_extension = extension != NULL && extension != name;
    return has_extension ? arl_string_n(name, (size_t)(extension - name)) : arl_string(name);
}

static ArlValue walk_module(const ArlWalk *walk, ArlValue form) {
    const ArlDriver *driver = walk->driver;
    ArlModuleHeader header = arl_parse_module(form);
    ArlValue name = header.name != ARL_UNBOUND ? header.name : name_from_file(walk->file);
    ArlEnv *module = arl_begin_module(name, walk->file ? walk->file->path : ARL_UNBOUND, NULL);
    if (driver->on_module_begun != NULL) {
        driver->on_module_begun(module);
    }

    ArlWalk inside = {driver, module, walk->file, 0};
    bool is_visible = true;
    ArlValue value = arl_settle_visibly(walk_source_forms(&inside, header.body), &is_visible);
    point_at(header.position);
    driver->finish_module(module, &header, form);
    return is_visible ? value : arl_invisible(value);
}

// Modules of Arc

static bool is_arc_path(ArlValue path) {
    const char *extension = path != ARL_UNBOUND ? strrchr(arl_text(path), '.') : NULL;
    return extension != NULL && strcmp(extension, ".arc") == 0;
}

bool arl_is_arc_import(const ArlLoading *file) {
    return file->path == ARL_UNBOUND || is_arc_path(file->path);
}

// The file's name with its extension, unless a file in another folder has taken that.
static ArlValue name_of_arc_module(const ArlLoading *file) {
    if (file->module_name != ARL_UNBOUND) {
        return file->module_name;
    }
    ArlValue name = arl_string(strrchr(arl_text(file->path), '/') + 1);
    return arl_find_module(name) == NULL ? name : file->path;
}

void arl_walk_arc_import(const ArlDriver *driver, const ArlLoading *file) {
    if (arl_importer == NULL) {
        arl_error("cannot import %s: this executable holds no Arc, since its source imports none",
                  arl_text(file->label));
    }
    ArlValue name = name_of_arc_module(file);
    ArlEnv *module = arl_begin_module(name, file->path, NULL);
    if (driver->on_module_begun != NULL) {
        driver->on_module_begun(module);
    }
    ArlValue exports = arl_as_call(ARL_LIST(ARL_SYMBOL("export-all")));
    driver->define_from_arc(module, file->path);
    ArlValue form = arl_as_call(ARL_LIST(ARL_SYMBOL("module"), name, exports));
    ArlModuleHeader header = arl_parse_module(form);
    driver->finish_module(module, &header, form);
}

// (import target modifier...)

static void describe_cycle(ArlBuffer *text, const ArlLoading *from, const ArlLoading *to) {
    if (from != to) {
        describe_cycle(text, from, to->outer);
    }
    if (to->label != ARL_UNBOUND) {
        arl_buffer_printf(text, "%s -> ", arl_text(to->label));
    }
}

static void refuse_cycle(const ArlLoading *file) {
    for (const ArlLoading *open = arl_loading; open != NULL; open = open->outer) {
        if (open->label != ARL_UNBOUND && arl_string_equal(open->path, file->path)) {
            ArlBuffer links = {0};
            describe_cycle(&links, open, arl_loading);
            arl_error("Circular dependency detected: %s%s", arl_buffer_text(&links),
                      arl_text(file->label));
        }
    }
}

// Runs the file at `path`. `emptied` is the module that this fills again, or null.
static ArlEnv *load_module(const ArlWalk *walk, const ArlImport *import, ArlValue path,
                           ArlEnv *emptied) {
    ArlValue key = import->is_path ? path : import->target;
    ArlLoading *file = ARL_NEW(ArlLoading);
    *file = (ArlLoading){.path = path, .label = key};
    if (path != ARL_UNBOUND) {
        refuse_cycle(file);
    }
    if (emptied != NULL) {
        file->module_name = arl_module_name(emptied);
        arl_empty_module(emptied);
    } else if (!import->is_path) {
        file->module_name = key;
    }
    walk->driver->load(walk, file, key);

    point_at(import->position);
    ArlEnv *module = arl_find_module(key);
    if (module == NULL || !arl_module_is_finished(module)) {
        arl_error("Module '%s' did not register itself", arl_text(import->target));
    }
    return module;
}

static ArlEnv *reload_module(const ArlWalk *walk, const ArlImport *import, ArlEnv *module) {
    const char *target = arl_text(import->target);
    if (module == NULL) {
        arl_error("cannot reload module '%s': it has not been loaded", target);
    }
    if (arl_is_library_module(module)) {
        return module;
    }
    if (arl_module_path(module) == ARL_UNBOUND) {
        arl_error("cannot reload module '%s': it was not loaded from a file", target);
    }
    if (walk->driver->on_reload != NULL) {
        walk->driver->on_reload(module);
    }
    return load_module(walk, import, arl_module_path(module), module);
}

static ArlEnv *provide_module(const ArlWalk *walk, const ArlImport *import) {
    ArlEnv *module = import->is_path ? NULL : arl_find_module(import->target);
    ArlValue path = module == NULL ? arl_find_module_file(import) : ARL_UNBOUND;
    if (path != ARL_UNBOUND) {
        module = arl_find_module(path);
    }
    // A registered module is unfinished if its last reload failed.
    if (import->reloads || (module != NULL && !arl_module_is_finished(module))) {
        return reload_module(walk, import, module);
    }
    if (module != NULL) {
        return module;
    }
    bool is_arc = !import->is_path && strcmp(arl_text(import->target), "arc") == 0;
    if (path == ARL_UNBOUND && !is_arc) {
        if (walk->driver->on_module_missing != NULL) {
            walk->driver->on_module_missing();
        }
        arl_state.site = arl_hinted_site(arl_state.site, arl_module_hint(arl_text(import->target)));
        arl_error("Module not found: %s", arl_text(import->target));
    }
    return load_module(walk, import, path, NULL);
}

static ArlValue referring_all(ArlValue form) {
    ArlValue operands = ARL_LIST(arl_list_ref(form, 1), arl_keyword(arl_string("refer")),
                                 arl_keyword(arl_string("all")));
    return arl_located_cons(ARL_CALL_CELL, arl_car(form), operands, form);
}

// A file of Arc has no module form, so an import that asks for no names gets them all.
static ArlValue walk_import(const ArlWalk *walk, ArlValue form) {
    ArlImport import = arl_parse_import(form);
    ArlEnv *module = provide_module(walk, &import);
    if (import.is_path && is_arc_path(arl_module_path(module)) &&
        arl_list_length(form) == (import.reloads ? 3U : 2U)) {
        form = referring_all(form);
        import = arl_parse_import(form);
    }
    walk->driver->link_import(walk->env, module, &import, form);
    return ARL_NIL;
}

// (begin form...)

static ArlValue walk_begin(const ArlWalk *walk, ArlValue form) {
    ArlWalk inside = *walk;
    if (++inside.begin_depth > ARL_MAX_MACRO_DEPTH) {
        arl_error_at(arl_form_position(form),
                     "the expansion does not end: begins are nested %d deep", ARL_MAX_MACRO_DEPTH);
    }
    ArlValue result = ARL_NIL;
    ARL_EACH_TAIL(rest, arl_cdr(form)) {
        arl_settle(result);
        result = arl_walk_first(&inside, rest);
    }
    return result;
}

ArlValue arl_walk_form(const ArlWalk *walk, ArlValue form, ArlPosition position) {
    const ArlDriver *driver = walk->driver;
    arl_check_stack();
    point_at(position);
    if (!arl_is_call(form) && !arl_is_symbol(form)) {
        return driver->run(walk, form, position);
    }
    form = driver->expand(walk, form, true);
    if (arl_is_form(form, "begin") && !arl_is_null(arl_cdr(form))) {
        return walk_begin(walk, form);
    }
    bool is_module = arl_is_form(form, "module");
    if (is_module || arl_is_form(form, "import")) {
        if (arl_is_guarded()) {
            arl_trip_guard("it evaluates %s", is_module ? "a module" : "an import");
        }
        point_at(position);
        return is_module ? walk_module(walk, form) : walk_import(walk, form);
    }
    ArlValue core_form = driver->expand(walk, form, false);
    point_at(position);
    return driver->run(walk, core_form, position);
}

ArlValue arl_walk_first(const ArlWalk *walk, ArlValue forms) {
    return arl_walk_form(walk, arl_car(forms), arl_item_position(forms));
}
