// Modules at run time: the registry, exports, imports, and the standard library's tables.
// Finding and running a module's file is the compiler's job.

#ifndef ARL_CORE_MODULE_H
#define ARL_CORE_MODULE_H

#include "core/env.h"

// What the build makes of stdlib/: a table for each module, set up at its first use.
typedef enum { ARL_ENTRY_FUNCTION, ARL_ENTRY_MACRO, ARL_ENTRY_CONSTANT } ArlEntryKind;

typedef struct {
    const char *name;
    ArlEntryKind kind;
    ArlFunction *function; // a function, or a macro's transformer
    const char *constant;  // encoded
} ArlLibraryEntry;

typedef struct {
    const char *name;
    bool is_prelude;
    const char *const *exports;     // ended by null
    const ArlLibraryEntry *entries; // all that it defines or imports, ended by a null name
} ArlLibraryModule;

// Ended by a null name. The first-stage compiler links an empty one.
extern const ArlLibraryModule arl_library[];

bool arl_is_module(ArlValue v);
bool arl_is_library_module(const ArlEnv *env);
// An environment for a module that is yet to be run and registered.
ArlEnv *arl_new_module(void);
// By name or real path: registered modules, then the library. Null if there is none.
ArlEnv *arl_find_module(ArlValue key);
ArlEnv *arl_library_module(const char *name);
// A string.
ArlValue arl_module_name(const ArlEnv *module);
// A list of strings.
ArlValue arl_module_exports(const ArlEnv *module);
// The defining binding behind an export, or null.
ArlBinding *arl_module_export(ArlEnv *module, ArlValue name);

#endif
