// Whole text files in any encoding, and what else io needs that no base function does.

#include "language/library/library.h"
#include <errno.h>
#include <ftw.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static _Noreturn void fail(const char *action, const char *path) {
    arl_error("cannot %s '%s': %s", action, path, strerror(errno));
}

static ArlBuffer recode(ArlBuffer text, const char *from, const char *to) {
    if (strcasecmp(from, to) == 0) {
        return text;
    }
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        arl_error("there is no conversion from the encoding %s to %s", from, to);
    }
    ArlBuffer result = {0};
    bool is_valid = true;
    while (is_valid && text.length > 0) {
        char chunk[BUFSIZ];
        char *end = chunk;
        size_t room = sizeof chunk;
        is_valid = iconv(converter, &text.bytes, &text.length, &end, &room) != (size_t)-1 ||
                   errno == E2BIG;
        arl_buffer_add(&result, chunk, (size_t)(end - chunk));
    }
    iconv_close(converter);
    if (!is_valid) {
        arl_error("the text cannot be converted from %s to %s", from, to);
    }
    return result;
}

static ArlBuffer read_bytes(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail("open", path);
    }
    ArlBuffer bytes = {0};
    char chunk[BUFSIZ];
    size_t count = sizeof chunk;
    while (count == sizeof chunk) {
        count = fread(chunk, 1, sizeof chunk, file);
        arl_buffer_add(&bytes, chunk, count);
    }
    bool has_failed = ferror(file);
    if (fclose(file) != 0 || has_failed) {
        fail("read", path);
    }
    return bytes;
}

ARL_BUILTIN(library_read_lines, "(%read-lines path encoding)", ARL_PRIVATE,
            "The list of the lines of a file, without their LF or CRLF.") {
    ArlBuffer text =
        recode(read_bytes(arl_arg_text(call, 0, "")), arl_arg_text(call, 1, ""), "UTF-8");
    const char *line = arl_buffer_text(&text);
    const char *end = line + text.length;
    ArlListBuilder lines = {0};
    while (line < end) {
        const char *newline = memchr(line, '\n', (size_t)(end - line));
        size_t length = (size_t)((newline ? newline : end) - line);
        size_t kept = length > 0 && line[length - 1] == '\r' ? length - 1 : length;
        arl_list_add(&lines, arl_string_n(line, strnlen(line, kept)));
        line += length + 1;
    }
    return arl_list_finish(&lines);
}

ARL_BUILTIN(library_write_text, "(%write-text path text encoding append)", ARL_PRIVATE,
            "Replaces a file by a string, or adds the string to its end.") {
    const char *path = arl_arg_text(call, 0, "");
    ArlBuffer text = {0};
    arl_buffer_add_text(&text, arl_arg_text(call, 1, ""));
    text = recode(text, "UTF-8", arl_arg_text(call, 2, ""));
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
