// Finds the library that a c-link names. libNAME.so may be a script for the linker, as libm.so is,
// or may be missing, and then libNAME.so.N serves.

#include "ffi/ffi.h"
#include "ir/ir.h"
#include <dlfcn.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

static const char system_folders[] = "/usr/local/lib:/usr/local/lib/*-linux-gnu:"
                                     "/usr/lib/*-linux-gnu:/usr/lib64:/usr/lib:/lib/*-linux-gnu";

static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value ? value : "";
}

// The paths of libNAME with an ending that matches the pattern.
static FfiWords find_files(const char *name, const char *ending) {
    FfiWords paths = {0};
    const char *folders =
        arl_format("%s:%s:%s", setting("LIBRARY_PATH"), setting("LD_LIBRARY_PATH"), system_folders);
    while (*(folders += strspn(folders, ":"))) {
        int length = (int)strcspn(folders, ":");
        glob_t found;
        if (glob(arl_format("%.*s/lib%s%s", length, folders, name, ending), 0, NULL, &found) == 0) {
            for (size_t i = found.gl_pathc; i > 0; i--) {
                ARL_PUSH(paths, arl_format("%s", found.gl_pathv[i - 1]));
            }
        }
        globfree(&found);
        folders += length;
    }
    return paths;
}

void arl_ffi_open_library(const FfiPiece *library) {
    const char *name = library->text;
    FfiWords paths = find_files(name, ".so");
    FfiWords versions = find_files(name, ".so.[0-9]*");
    IR_EACH(path, versions) {
        ARL_PUSH(paths, *path);
    }
    if (paths.count == 0) {
        ARL_PUSH(paths, arl_format("lib%s.so", name));
    }
    IR_EACH(path, paths) {
        if (dlopen(*path, RTLD_NOW | RTLD_GLOBAL)) {
            return;
        }
    }
    const char *reason = dlerror();
    arl_error_at(library->position, "c-link: cannot load the library %s: %s", name,
                 reason ? reason : "this executable is static");
}

static const char *link_flag(const char *name) {
    FfiWords versions = find_files(name, ".so.[0-9]*");
    if (versions.count == 0 || find_files(name, ".so").count || find_files(name, ".a").count) {
        return arl_format("-l%s", name);
    }
    const char *shortest = versions.items[0];
    IR_EACH(path, versions) {
        shortest = strlen(*path) < strlen(shortest) ? *path : shortest;
    }
    return arl_format("-l:%s", strrchr(shortest, '/') + 1);
}

FfiWords arl_ffi_link_flags(const FfiCode *code) {
    FfiWords flags = {0};
    IR_EACH(piece, code->pieces) {
        if (piece->kind == FFI_LIBRARY) {
            ARL_PUSH(flags, link_flag(piece->text));
        }
    }
    return flags;
}
