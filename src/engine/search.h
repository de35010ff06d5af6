// Where the file of a module is.

#ifndef ARL_ENGINE_SEARCH_H
#define ARL_ENGINE_SEARCH_H

#include "core/heap.h"
#include "core/module.h"

// Those of -I.
typedef ARL_ARRAY(const char *) ArlDirectories;
extern ArlDirectories arl_module_directories;

// The real path of a file as a string, or ARL_UNBOUND if there is none, or a folder instead.
ArlValue arl_real_path(const char *path);
// The same for the file that an import asks for.
ArlValue arl_find_module_file(const ArlImport *import);
// The search that this makes. `from` is the real path of the file to look beside, or null.
ArlValue arl_search_for_module(const char *from, const char *target);
// If set, it is told of each search that an import makes.
extern void (*arl_on_module_search)(const char *from, const char *target, ArlValue found);
// The name that positions show for a module's real path.
const char *arl_shown_path(const char *path);

#endif
