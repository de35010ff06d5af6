// Whole text files in any encoding, and what else io needs that no base function does.

#include "base/system/decoding.h"
#include "language/library/library.h"
#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static _Noreturn void fail(const char *action, const char *path) {
    arl_error("cannot %s '%s': %s", action, path, strerror(errno));
}

ARL_BUILTIN(library_read_lines, "(%read-lines path encoding)", ARL_PRIVATE,
            "The list of the lines of a file, without their ends.") {
    ArlTextReader reader = {.path = arl_arg_text(call, 0, ""),
                            .encoding = arl_arg_text(call, 1, "")};
    reader.stream = fopen(reader.path, "rbe");
    if (!reader.stream) {
        fail("open", reader.path);
    }
    const ArlVector *lines = arl_view(arl_last_lines(&reader, ARL_MAX_LENGTH));
    return arl_list_of(arl_size(lines), lines->values);
}

ARL_BUILTIN(library_write_text, "(%write-text path text encoding append)", ARL_PRIVATE,
            "Replaces a file by a string, or adds the string to its end.") {
    const char *path = arl_arg_text(call, 0, "");
    ArlBuffer text = {0};
    arl_buffer_add_text(&text, arl_arg_text(call, 1, ""));
    text = arl_recode(text, "UTF-8", arl_arg_text(call, 2, ""));
    FILE *file = fopen(path, arl_arg_flag(call, 3, false) ? "ab" : "wb");
    if (!file) {
        fail("open", path);
    }
    bool is_whole = fwrite(arl_buffer_text(&text), 1, text.length, file) == text.length;
    if (fclose(file) != 0 || !is_whole) {
        fail("write", path);
    }
    return ARL_TRUE;
}

ARL_BUILTIN(library_modified_time, "(%file-modified-time path)", ARL_PRIVATE,
            "When a file last changed, in seconds since 1970. An absent file is an error.\n"
            "@examples (> (file-modified-time \".\") 0) ; => #t") {
    const char *path = arl_arg_text(call, 0, "");
    struct stat status;
    if (stat(path, &status) != 0) {
        fail("examine", path);
    }
    return arl_double((double)status.st_mtim.tv_sec + (double)status.st_mtim.tv_nsec / 1e9);
}

static int remove_entry(const char *path, __attribute__((unused)) const struct stat *status,
                        __attribute__((unused)) int kind,
                        __attribute__((unused)) struct FTW *place) {
    return remove(path);
}

// Unlike R's unlink, this takes a * or ? in the path as itself.
ARL_BUILTIN(library_remove_tree, "(%remove-tree path)", ARL_PRIVATE,
            "Removes a directory with all that it holds. Links are removed, not followed.") {
    enum { OPEN_DIRECTORIES = 16 };
    const char *path = arl_arg_text(call, 0, "");
    if (nftw(path, remove_entry, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS) != 0) {
        fail("delete", path);
    }
    return ARL_TRUE;
}

ARL_BUILTIN(library_remove_path, "(%remove-path path)", ARL_PRIVATE,
            "Removes a file or an empty directory, or signals why it cannot.") {
    const char *path = arl_arg_text(call, 0, "");
    if (remove(path) != 0) {
        fail("delete", path);
    }
    return ARL_TRUE;
}
