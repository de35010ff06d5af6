// What a file that arl2c writes includes: arl/code.h, and the means to start a program.

#ifndef ARL_GENERATED_H
#define ARL_GENERATED_H

// The emitter leaves out the branches that types rule out, and ends no path that cannot end. What
// that leaves unused or unset is no fault; nor is a recursion that only an error ends.
#pragma GCC diagnostic ignored "-Wpragmas"
#ifdef __clang__
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang fp contract(off)
#endif
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wreturn-type"
#pragma GCC diagnostic ignored "-Wself-assign"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wunused-but-set-parameter"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"

#include "arl/code.h"

// Each table ends with a null.
typedef struct ArlConstantEntry {
    ArlValue *constant;
    const char *encoded;
} ArlConstantEntry;

typedef struct {
    ArlBinding *binding;
    const ArlValue *env;
    const char *name;
} ArlBindingEntry;

// A module of arl2c --lib. `run` gives a list with a thunk for each export, which reads it.
typedef struct {
    const char *name;
    void (*prepare)(void);
    ArlValue (*run)(void);
    struct ArlLoadedModule *loaded; // null until its first use
} ArlCompiledModule;

// In place of a count of arguments, to get the export itself.
enum { ARL_NO_CALL = -1 };

void arl_take_over_command_line(void);
void arl_add_module_directory(const char *directory);
void arl_link_all_names(int with_prelude);
void arl_link_compiler(void);
void arl_link_r(void);
void arl_keep_source(const char *file, const char *text);
void arl_locate_source(const char *file, const char *path, uint32_t checksum);
void arl_set_up_constants(const ArlConstantEntry *entries);
void arl_set_up_bindings(const ArlBindingEntry *entries);
ArlEnv *arl_toplevel(void);
ArlEnv *arl_new_module(void);
ArlEnv *arl_library_module(const char *name);
ArlBinding *arl_binding_named(ArlEnv *env, const char *name);

ArlValue arl_decode_once(ArlValue *constant, const char *text);
#define ARL_CONSTANT(constant, text) \
    (ARL_LIKELY(constant) ? (constant) : arl_decode_once(&(constant), text))

#if defined(__GNUC__) && !defined(__clang__)
#define ARL_LIGHTLY_OPTIMISED __attribute__((optimize("Og")))
#else
#define ARL_LIGHTLY_OPTIMISED
#endif

#endif
