// Modules at run time: the registry, exports, imports, and the standard library's tables.
// Finding and running a module's file is the compiler's job.

#ifndef ARL_CORE_MODULE_H
#define ARL_CORE_MODULE_H

#include "core/env.h"
#include "core/syntax.h"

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
// The modules that the program has begun, by position from 0; null past the last.
ArlEnv *arl_program_module(int index);
void arl_add_program_module(ArlEnv *module);
// The real path of its file as a string, or ARL_UNBOUND.
ArlValue arl_module_path(const ArlEnv *module);
// Whether v is a namespace node, such as the `a` of (import a/b/c).
bool arl_is_namespace(ArlValue v);
// What m/name reaches in a module or a namespace node: the defining binding, or null.
ArlBinding *arl_module_member(ArlValue owner, ArlValue name);

// Defining a module: parse its header, begin it, run its body in it, and finish it. Names and paths
// are strings, and errors in a form are reported at its position.
typedef struct {
    ArlValue name;    // ARL_UNBOUND if it has none
    ArlValue exports; // a list of strings
    bool exports_all;
    bool re_exports;
    ArlValue body; // the tail of the form after the exports
    ArlPosition position;
} ArlModuleHeader;

ArlModuleHeader arl_parse_module(ArlValue form);
// Whether export-all takes a name.
bool arl_is_public_name(ArlValue name);
// Gives the environment for the body: the emptied module of this name if there is one, else
// `fresh`, which comes from arl_new_module or is null for a new one. Any other module of the name
// is an error. `path` may be ARL_UNBOUND. A module whose body fails is simply never finished.
ArlEnv *arl_begin_module(ArlValue name, ArlValue path, ArlEnv *fresh);
// Checks the exports, locks the module against assign, and registers it. Of several modules in one
// file, the path finds the one named like the file, or else the last.
void arl_finish_module(ArlEnv *module, const ArlModuleHeader *header);
// For :reload. Empties every module of this one's file, ready to be begun again; they stay
// registered. It is an error if the module has no file.
void arl_empty_module(ArlEnv *module);
// False from arl_new_module or arl_empty_module until arl_finish_module.
bool arl_module_is_finished(const ArlEnv *module);

// Importing: parse the form, find or load the module, and link it.
typedef struct {
    ArlValue target; // a module's name, "a/b/c" too, or a path as written
    bool is_path;
    ArlValue alias;    // or ARL_UNBOUND
    bool refers_all;   // also by :rename alone
    ArlValue referred; // a list of strings
    ArlValue renames;  // a list of lists (old new) of strings
    bool reloads;
    ArlPosition position;
} ArlImport;

ArlImport arl_parse_import(ArlValue form);
// Binds and refers all that the import asks for, or signals an error and changes nothing.
void arl_link_import(ArlEnv *env, ArlEnv *module, const ArlImport *import);

typedef enum {
    ARL_IMPORTS_EXPORT,   // referred: the importer's own definitions win
    ARL_IMPORTS_MODULE,   // defined in the importer, as the module itself
    ARL_IMPORTS_NAMESPACE // defined in the importer, as a namespace node
} ArlImportKind;

typedef struct {
    ArlImportKind kind;
    ArlValue name;        // in the importer
    ArlValue export_name; // in the module, for ARL_IMPORTS_EXPORT
} ArlImportedName;

typedef struct {
    int count;
    const ArlImportedName *items;
} ArlImportedNames;

// The names that arl_link_import would make visible. It signals the same errors.
ArlImportedNames arl_imported_names(ArlEnv *module, const ArlImport *import);

// Puts another registry in force, or with null an empty one, and gives the one that was. The
// library's modules are found through every registry.
typedef struct ArlRegistry ArlRegistry;
ArlRegistry *arl_swap_registry(ArlRegistry *replacement);

// For the first-stage compiler. The first comes before the module's body runs, and lets it see the
// private builtins. The second comes after it is finished; the prelude gets its exports.
void arl_make_library_module(ArlEnv *module);
void arl_add_to_prelude(ArlEnv *module);

#endif
