// Finds the file of a module: as written, then with .arl, in the first of these folders to have it.
//
//   for a string alone, that of the file being run; the working directory; each -I; ARL_PATH

#include "engine/search.h"
#include "core/buffer.h"
#include "engine/run.h"
#include "language/loading.h"
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

ArlDirectories arl_module_directories;
void (*arl_on_module_search)(const char *from, const char *target, ArlValue found);

void arl_add_module_directory(const char *directory) {
    ARL_PUSH(arl_module_directories, arl_format("%s", directory));
}

ArlValue arl_real_path(const char *path) {
    char real[PATH_MAX];
    struct stat status;
    if (realpath(path, real) == NULL || stat(real, &status) != 0 || S_ISDIR(status.st_mode)) {
        return ARL_UNBOUND;
    }
    return arl_string(real);
}

// arl2c names an executable after its source, so `stem` may be what `stem.arl` was compiled to.
static bool is_executable_image(ArlValue path) {
    static const char magic[] = "\177ELF";
    char start[sizeof magic] = {0};
    FILE *file = fopen(arl_text(path), "rb");
    if (file == NULL) {
        return false;
    }
    size_t length = fread(start, 1, sizeof magic - 1, file);
    (void)fclose(file);
    return length > 0 && strcmp(start, magic) == 0;
}

static ArlValue find_file(const char *stem) {
    ArlValue path = arl_real_path(stem);
    if (path != ARL_UNBOUND && !is_executable_image(path)) {
        return path;
    }
    return arl_real_path(arl_format("%s.arl", stem));
}

static ArlValue find_in(const char *directory, size_t length, const char *target) {
    return find_file(arl_format("%.*s/%s", (int)length, directory, target));
}

// An executable holds the modules that it imports, and their files need no longer exist.
static ArlValue find_registered(const char *directory, size_t length, const char *target) {
    while (strncmp(target, "./", 2) == 0 || strncmp(target, "../", 3) == 0) {
        const char *slash = target[1] == '.' ? memrchr(directory, '/', length) : NULL;
        length = slash != NULL ? (size_t)(slash - directory) : length;
        target = strchr(target, '/') + 1;
    }
    const char *stem = arl_format("%.*s/%s", (int)length, directory, target);
    ArlValue path = arl_string(stem);
    if (arl_find_module(path) == NULL) {
        path = arl_string(arl_format("%s.arl", stem));
    }
    return arl_find_module(path) != NULL ? path : ARL_UNBOUND;
}

static ArlValue find_beside(const char *file, const char *target) {
    size_t length = (size_t)(strrchr(file, '/') - file);
    ArlValue path = find_in(file, length, target);
    return path != ARL_UNBOUND ? path : find_registered(file, length, target);
}

static ArlValue find_on_search_path(const char *target) {
    ArlValue path = ARL_UNBOUND;
    for (int i = 0; i < arl_module_directories.count && path == ARL_UNBOUND; i++) {
        const char *directory = arl_module_directories.items[i];
        path = find_in(directory, strlen(directory), target);
    }
    const char *rest = getenv("ARL_PATH");
    while (rest != NULL && *rest != '\0' && path == ARL_UNBOUND) {
        size_t length = strcspn(rest, ":");
        if (length > 0) {
            path = find_in(rest, length, target);
        }
        rest += length + (rest[length] == ':');
    }
    return path;
}

ArlValue arl_search_for_module(const char *from, const char *target) {
    if (target[0] == '/') {
        return find_file(target);
    }
    ArlValue path = from != NULL ? find_beside(from, target) : ARL_UNBOUND;
    if (path == ARL_UNBOUND) {
        path = find_file(target);
    }
    return path != ARL_UNBOUND ? path : find_on_search_path(target);
}

ArlValue arl_find_module_file(const ArlImport *import) {
    bool is_beside = import->is_path && arl_loading != NULL && arl_loading->path != ARL_UNBOUND;
    const char *from = is_beside ? arl_text(arl_loading->path) : NULL;
    ArlValue path = arl_search_for_module(from, arl_text(import->target));
    if (arl_on_module_search != NULL) {
        arl_on_module_search(from, arl_text(import->target), path);
    }
    return path;
}

const char *arl_shown_path(const char *path) {
    char directory[PATH_MAX];
    size_t length = getcwd(directory, sizeof directory) != NULL ? strlen(directory) : 0;
    bool is_inside = length > 0 && strncmp(path, directory, length) == 0 && path[length] == '/';
    return is_inside ? arl_format("%s", path + length + 1) : path;
}
