// The files that are being run, innermost first. A string import starts from the first one's
// folder, and an import of a file that is already among them is a cycle.

#ifndef ARL_LANGUAGE_LOADING_H
#define ARL_LANGUAGE_LOADING_H

#include "core/value.h"

// Each value is a string, or ARL_UNBOUND.
typedef struct ArlLoading {
    ArlValue path;        // the real path; none for standard input and the like
    ArlValue label;       // what a cycle report calls it; none unless an import runs it
    ArlValue module_name; // for a nameless module; none if the file's name serves
    const struct ArlLoading *outer;
} ArlLoading;

// Null while no file is running.
extern const ArlLoading *arl_loading;

#endif
