// Where the file of a module is.

#ifndef ARL_ENGINE_SEARCH_H
#define ARL_ENGINE_SEARCH_H

#include "core/module.h"

// The real path of a file as a string, or ARL_UNBOUND if there is none, or a folder instead.
ArlValue arl_real_path(const char *path);
// The same for the file that an import asks for.
ArlValue arl_find_module_file(const ArlImport *import);

#endif
