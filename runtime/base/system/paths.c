// The names of files, and the working folder.

#include "base/system/connection.h"
#include "base/text/arguments.h"
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// The length of the start of a path without the run of slashes, or of other bytes, that ends it.
static size_t without_last(const char *path, size_t length, bool slashes) {
    while (length > 0 && (path[length - 1] == '/') == slashes) {
        length--;
    }
    return length;
}

static ArlValue last_part(ArlValue string, __attribute__((unused)) void *context) {
    const char *path = arl_expand_path(arl_text(string));
    size_t end = without_last(path, strlen(path), true);
    size_t start = without_last(path, end, false);
    return arl_string_n(path + start, end - start);
}

static ArlValue folder_part(ArlValue string, __attribute__((unused)) void *context) {
    const char *path = arl_expand_path(arl_text(string));
    size_t end = without_last(path, strlen(path), true);
    end = without_last(path, without_last(path, end, false), true);
    if (end > 0 || path[0] == '\0') {
        return arl_string_n(path, end);
    }
    return arl_string(path[0] == '/' ? "/" : ".");
}

static ArlValue map_paths(const ArlCall *call, ArlValue (*change)(ArlValue, void *),
                          void *context) {
    const ArlVector *paths = arl_arg_strings(call, 0);
    return arl_map_strings(arl_slice(paths, 0, arl_size(paths)), change, context);
}

ARL_BUILTIN(basename, "(basename path)", ARL_PURE,
            "The last part of each path.\n"
            "@examples (basename \"docs/a.txt\") ; => \"a.txt\"") {
    return map_paths(call, last_part, NULL);
}

ARL_BUILTIN(dirname, "(dirname path)", ARL_PURE,
            "Each path without its last part.\n"
            "@examples (dirname \"docs/a.txt\") ; => \"docs\"") {
    return map_paths(call, folder_part, NULL);
}

static ArlValue real_path(ArlValue string, void *context) {
    ArlValue must_work = *(const ArlValue *)context;
    const char *path = arl_expand_path(arl_text(string));
    char real[PATH_MAX];
    if (realpath(path, real) != NULL) {
        return arl_string(real);
    }
    if (must_work == ARL_TRUE) {
        arl_error("normalizePath: '%s': %s", path, strerror(errno));
    }
    if (must_work == ARL_NA) {
        arl_warning("normalizePath: '%s': %s", path, strerror(errno));
    }
    return arl_string(path);
}

ARL_BUILTIN(normalizePath, "(normalizePath path (winslash \"/\") (mustWork NA))", 0,
            "Each path from the root, with links followed. A path to nothing stays as it is, with "
            "a warning; mustWork makes that an error, or silent.\n"
            "@examples (normalizePath \"/.\") ; => \"/\"") {
    ArlValue must_work = arl_arg_or(call, 2, ARL_NA);
    return map_paths(call, real_path, &must_work);
}

static ArlValue working_folder(void) {
    char path[PATH_MAX];
    return getcwd(path, sizeof path) != NULL ? arl_string(path) : ARL_NIL;
}

ARL_BUILTIN(getwd, "(getwd)", 0,
            "The working folder.\n"
            "@examples (dir.exists (getwd)) ; => #t") {
    return working_folder();
}

ARL_BUILTIN(setwd, "(setwd dir)", 0,
            "Change the working folder, and give the earlier one.\n"
            "@examples (identical (setwd \".\") (getwd)) ; => #t") {
    ArlValue earlier = working_folder();
    const char *path = arl_arg_text(call, 0, "");
    if (chdir(arl_expand_path(path)) != 0) {
        arl_call_error(call, "cannot change working directory to '%s': %s", path, strerror(errno));
    }
    return arl_invisible(earlier);
}
