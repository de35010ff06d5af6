// The walk over top-level forms, which is the same whether a program is run or planned. It splits
// `begin`, takes `module` and `import`, and has all else expanded to a core form. What then happens
// to each piece is up to a driver.

#ifndef ARL_ENGINE_TOPLEVEL_H
#define ARL_ENGINE_TOPLEVEL_H

#include "core/module.h"
#include "language/loading.h"

typedef struct ArlDriver ArlDriver;

typedef struct {
    const ArlDriver *driver;
    ArlEnv *env;
    const ArlLoading *file; // whose text holds the form; null for a form given to eval
    int begin_depth;        // how many begins the form stands in
} ArlWalk;

// Here and below, a result may be ARL_PENDING.
struct ArlDriver {
    // Takes the first of `forms`, which stand directly in a file or a module, to arl_walk_first.
    ArlValue (*source_form)(const ArlWalk *walk, ArlValue forms);
    ArlValue (*expand)(const ArlWalk *walk, ArlValue form, bool is_head_only);
    ArlValue (*run)(const ArlWalk *walk, ArlValue core_form, ArlPosition position);
    // Takes the file behind an import to arl_walk_file. `key` will find its module.
    void (*load)(const ArlWalk *walk, ArlLoading *file, ArlValue key);
    // Runs a file of Arc, or for ARL_UNBOUND nothing, and defines what that offers in a module.
    void (*define_from_arc)(ArlEnv *module, ArlValue path);
    // These two do their step, by the function of core/module.h.
    void (*finish_module)(ArlEnv *module, const ArlModuleHeader *header, ArlValue form);
    void (*link_import)(ArlEnv *env, ArlEnv *module, const ArlImport *import, ArlValue form);

    // Notices, each of which may be null.
    void (*on_module_begun)(ArlEnv *module);
    void (*on_module_missing)(void);
    void (*on_reload)(ArlEnv *module);
};

// The driver that runs each form as it comes.
extern const ArlDriver arl_running_driver;

ArlValue arl_walk_form(const ArlWalk *walk, ArlValue form, ArlPosition position);
ArlValue arl_walk_first(const ArlWalk *walk, ArlValue forms);
// Walks the forms of a file, with the file as arl_loading. Gives the last value, or #nil.
ArlValue arl_walk_file(const ArlDriver *driver, ArlEnv *env, ArlLoading *file, ArlValue forms);
// A file that no import asked for. The path may be null.
ArlLoading *arl_plain_file(const char *path);
// The forms of the file behind an import. Their positions name it from the working directory.
ArlValue arl_read_module_file(const ArlLoading *file);
// Whether an import is of Arc: a file, or without a path the module `arc`.
bool arl_is_arc_import(const ArlLoading *file);
// Makes the module for such an import, in place of arl_walk_file.
void arl_walk_arc_import(const ArlDriver *driver, const ArlLoading *file);

#endif
