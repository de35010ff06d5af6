// Making, testing and removing files and folders.

#include "base/system/connection.h"
#include "base/text/arguments.h"
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// NA is a path to nothing.
static const char *path_of(ArlValue string) {
    return string == arl_na_string() ? "" : arl_expand_path(arl_text(string));
}

static const ArlVector *paths_in_dots(const ArlCall *call) {
    const ArlVector *paths = arl_new_vector(ARL_TYPE_CHARACTER, 0);
    arl_refuse_dots(call);
    for (int i = 0; i < call->dot_count; i++) {
        if (arl_type_of(call->dots[i]) != ARL_TYPE_CHARACTER) {
            arl_call_error(call, "a path must be a string, not %s", arl_describe(call->dots[i]));
        }
        const ArlVector *more = arl_view(call->dots[i]);
        ArlVector *longer = arl_extend(paths, arl_size(more));
        for (size_t j = 0; j < arl_size(more); j++) {
            longer->values[arl_size(paths) + j] = more->values[j];
        }
        paths = longer;
    }
    return paths;
}

// Whether an action succeeds for each path. A failure warns, if there is a verb to name it by.
static ArlValue try_each(const ArlVector *paths, bool (*action)(const char *path),
                         const char *verb) {
    ArlVector *result = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(paths));
    for (size_t i = 0; i < arl_size(paths); i++) {
        result->integers[i] = action(path_of(paths->values[i]));
        if (!result->integers[i] && verb != NULL) {
            arl_warning("cannot %s file '%s', reason '%s'", verb, arl_text(paths->values[i]),
                        strerror(errno));
        }
    }
    return arl_finish(result);
}

static bool exists(const char *path) {
    return access(path, F_OK) == 0;
}

static bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool create_file(const char *path) {
    int file = creat(path, 0666);
    return file >= 0 && close(file) == 0;
}

static bool remove_file(const char *path) {
    return remove(path) == 0;
}

ARL_BUILTIN(file_exists, "(file.exists ...)", 0,
            "Whether there is a file or folder at each path.\n"
            "@examples (file.exists (tempfile)) ; => #f") {
    return try_each(paths_in_dots(call), exists, NULL);
}

ARL_BUILTIN(dir_exists, "(dir.exists paths)", 0,
            "Whether there is a folder at each path.\n"
            "@examples (dir.exists (tempdir)) ; => #t") {
    return try_each(arl_arg_strings(call, 0), is_folder, NULL);
}

ARL_BUILTIN(file_create, "(file.create ... (showWarnings #t))", 0,
            "Make an empty file at each path, emptying one that is there.\n"
            "@examples (file.create (tempfile)) ; => #t") {
    return try_each(paths_in_dots(call), create_file,
                    arl_arg_flag(call, 0, true) ? "create" : NULL);
}

ARL_BUILTIN(file_remove, "(file.remove ...)", 0,
            "Remove each file or empty folder, and say whether that worked.\n"
            "@examples (let ((f (tempfile))) (file.create f) (file.remove f)) ; => #t") {
    return try_each(paths_in_dots(call), remove_file, "remove");
}

ARL_BUILTIN(file_size, "(file.size ...)", 0,
            "The bytes in each file, or NA if it is not there.\n"
            "@examples (let ((f (tempfile))) (writeLines \"ab\" f) (file.size f)) ; => 3") {
    const ArlVector *paths = paths_in_dots(call);
    ArlVector *sizes = arl_new_vector(ARL_TYPE_DOUBLE, arl_size(paths));
    for (size_t i = 0; i < arl_size(paths); i++) {
        struct stat status;
        bool is_there = stat(path_of(paths->values[i]), &status) == 0;
        sizes->doubles[i] = is_there ? (double)status.st_size : arl_na_real();
    }
    return arl_finish(sizes);
}

ARL_BUILTIN(file_rename, "(file.rename from to)", 0,
            "Move each file to a new path, and say whether that worked.\n"
            "@examples (let ((f (tempfile))) (file.create f) (file.rename f (tempfile))) ; => #t") {
    const ArlVector *from = arl_arg_strings(call, 0);
    const ArlVector *to = arl_arg_strings(call, 1);
    if (arl_size(from) != arl_size(to)) {
        arl_call_error(call, "'from' and 'to' are of different lengths");
    }
    ArlVector *result = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(from));
    for (size_t i = 0; i < arl_size(from); i++) {
        result->integers[i] = rename(path_of(from->values[i]), path_of(to->values[i])) == 0;
        if (!result->integers[i]) {
            arl_warning("cannot rename file '%s' to '%s', reason '%s'", arl_text(from->values[i]),
                        arl_text(to->values[i]), strerror(errno));
        }
    }
    return arl_finish(result);
}

static bool copy_bytes(int source, int target) {
    char block[1 << 16];
    ssize_t length = 0;
    while ((length = read(source, block, sizeof block)) > 0) {
        if (write(target, block, (size_t)length) != length) {
            return false;
        }
    }
    return length == 0;
}

static bool copy_file(const char *from, const char *to, bool overwrites) {
    struct stat original;
    struct stat existing;
    if (stat(from, &original) != 0 || S_ISDIR(original.st_mode)) {
        return false;
    }
    if (overwrites && stat(to, &existing) == 0 && existing.st_dev == original.st_dev &&
        existing.st_ino == original.st_ino) {
        arl_error("file.copy: '%s' and '%s' are the same file", from, to);
    }
    int source = open(from, O_RDONLY);
    if (source < 0) {
        return false;
    }
    int target =
        open(to, O_WRONLY | O_CREAT | (overwrites ? O_TRUNC : O_EXCL), original.st_mode & 0777);
    bool is_copied = target >= 0 && copy_bytes(source, target);
    close(source);
    return target >= 0 && close(target) == 0 && is_copied;
}

ARL_BUILTIN(file_copy, "(file.copy from to (overwrite #f))", 0,
            "Copy each file to a path or into a folder, and say whether that worked. A file that "
            "is there stays, unless overwrite is true.\n"
            "@examples (let ((f (tempfile))) (file.create f) (file.copy f (tempfile))) ; => #t") {
    const ArlVector *from = arl_arg_strings(call, 0);
    const ArlVector *to = arl_arg_strings(call, 1);
    bool is_into_folder = arl_size(to) == 1 && is_folder(path_of(to->values[0]));
    if (arl_size(from) > arl_size(to) && !is_into_folder) {
        arl_call_error(call, "more 'from' files than 'to' files");
    }
    size_t count = arl_recycled_size(arl_size(from), arl_size(to));
    ArlVector *result = arl_new_vector(ARL_TYPE_LOGICAL, count);
    for (size_t i = 0; i < count; i++) {
        const char *source = path_of(from->values[i % arl_size(from)]);
        const char *target = path_of(to->values[i % arl_size(to)]);
        target = is_into_folder ? arl_format("%s/%s", target, basename(source)) : target;
        result->integers[i] = copy_file(source, target, arl_arg_flag(call, 2, false));
    }
    return arl_finish(result);
}

ARL_BUILTIN(dir_create, "(dir.create path (showWarnings #t) (recursive #f))", 0,
            "Make a folder, and with recursive those above it. Say whether it is new.\n"
            "@examples (dir.create (tempfile)) ; => #t") {
    const char *path = arl_expand_path(arl_arg_text(call, 0, ""));
    for (size_t i = 1; arl_arg_flag(call, 2, false) && i < strlen(path); i++) {
        if (path[i] == '/' && path[i + strspn(path + i, "/")] != '\0') {
            mkdir(arl_format("%.*s", (int)i, path), 0777);
        }
    }
    bool is_made = mkdir(path, 0777) == 0;
    int cause = errno;
    if (!is_made && arl_arg_flag(call, 1, true)) {
        arl_warning("%s", cause == EEXIST ? arl_format("'%s' already exists", path)
                                          : arl_format("cannot create dir '%s', reason '%s'", path,
                                                       strerror(cause)));
    }
    return arl_invisible(arl_bool(is_made));
}

static int remove_entry(const char *path, __attribute__((unused)) const struct stat *status,
                        __attribute__((unused)) int kind,
                        __attribute__((unused)) struct FTW *place) {
    return remove(path);
}

// Links are removed, never followed.
static bool remove_tree(const char *path) {
    enum { OPEN_FOLDERS = 16 };
    return nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0;
}

static bool remove_matches(const char *pattern, bool is_recursive) {
    glob_t found;
    bool has_succeeded = true;
    if (glob(pattern, GLOB_NOCHECK, NULL, &found) != 0) {
        return false;
    }
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        // A wildcard such as .* matches these too.
        if (strcmp(basename(path), ".") != 0 && strcmp(basename(path), "..") != 0) {
            has_succeeded &=
                (is_recursive ? remove_tree(path) : unlink(path) == 0) || errno == ENOENT;
        }
    }
    globfree(&found);
    return has_succeeded;
}

ARL_BUILTIN(unlink, "(unlink x (recursive #f) (force #f))", 0,
            "Remove the files at some paths, which may hold wildcards; with recursive, folders "
            "too. Give 0, or 1 if any remains.\n"
            "@examples (unlink (tempfile)) ; => 0L") {
    const ArlVector *paths = arl_arg_as_text(call, 0);
    bool is_recursive = arl_arg_flag(call, 1, false);
    bool has_failed = false;
    for (size_t i = 0; i < arl_size(paths); i++) {
        has_failed |= !remove_matches(path_of(paths->values[i]), is_recursive);
    }
    return arl_invisible(arl_integer(has_failed));
}

static char temporary_folder[PATH_MAX];

static void remove_temporary_folder(void) {
    remove_tree(temporary_folder);
}

static ArlValue temporary_folder_path(void) {
    if (temporary_folder[0] == '\0') {
        const char *parent = getenv("TMPDIR");
        parent = parent != NULL && is_folder(parent) ? parent : P_tmpdir;
        char *path = (char *)arl_format("%s/arl-XXXXXX", parent);
        if (mkdtemp(path) == NULL || realpath(path, temporary_folder) == NULL) {
            temporary_folder[0] = '\0';
            arl_error("cannot make a temporary folder in '%s': %s", parent, strerror(errno));
        }
        (void)atexit(remove_temporary_folder);
    }
    return arl_string(temporary_folder);
}

ARL_BUILTIN(tempdir, "(tempdir)", 0,
            "A folder of the program's own, which is removed when the program ends.\n"
            "@examples (dir.exists (tempdir)) ; => #t") {
    return temporary_folder_path();
}

static const char *recycled_text(const ArlVector *strings, size_t index) {
    return arl_text(strings->values[index % arl_size(strings)]);
}

ARL_BUILTIN(tempfile, "(tempfile (pattern \"file\") (tmpdir (tempdir)) (fileext \"\"))", 0,
            "A path that no file has yet, with a name between pattern and fileext.\n"
            "@examples (endsWith (tempfile :fileext \".csv\") \".csv\") ; => #t") {
    static unsigned serial;
    const ArlVector *starts =
        arl_has_arg(call, 0) ? arl_arg_strings(call, 0) : arl_view(arl_string("file"));
    const ArlVector *folders =
        arl_has_arg(call, 1) ? arl_arg_strings(call, 1) : arl_view(temporary_folder_path());
    const ArlVector *ends =
        arl_has_arg(call, 2) ? arl_arg_strings(call, 2) : arl_view(arl_string(""));
    size_t count =
        arl_recycled_size(arl_size(starts), arl_recycled_size(arl_size(folders), arl_size(ends)));
    ArlVector *paths = arl_new_vector(ARL_TYPE_CHARACTER, count);
    for (size_t i = 0; i < count; i++) {
        do {
            paths->values[i] = arl_string(arl_format("%s/%s%x%06x%s", recycled_text(folders, i),
                                                     recycled_text(starts, i), (unsigned)getpid(),
                                                     serial++, recycled_text(ends, i)));
        } while (exists(path_of(paths->values[i])));
    }
    return arl_finish(paths);
}
