// Files and folders.

#include "arc/io/io.h"
#include "arc/thread.h"
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *path_argument(const char *primitive, ArlValue path) {
    arl_arc_reach_out(primitive);
    return arl_arc_system_text(primitive, "a path", path);
}

static _Noreturn void fail(const char *primitive, const char *action, const char *path, int error) {
    arl_error("%s: cannot %s \"%s\": %s", primitive, action, path, strerror(error));
}

// The type bits of what a path leads to, or 0 if there is nothing.
static mode_t file_type(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_mode & S_IFMT : 0;
}

static ArlValue open_port(const char *primitive, ArcType type, const char *path, int flags) {
    const double pause = 0.005;
    ArcPort *port = arl_arc_new_port(type, ARC_PORT_FILE, -1, path);
    while ((port->descriptor = open(path, flags | O_CLOEXEC | O_NONBLOCK | O_NOCTTY, 0666)) < 0) {
        int error = errno;
        bool awaits_reader = error == ENXIO && file_type(path) == S_IFIFO;
        if (!awaits_reader && error != EINTR) {
            fail(primitive, "open", path, error);
        }
        arl_arc_sleep(pause);
    }
    struct stat status = {0};
    fstat(port->descriptor, &status);
    if (S_ISDIR(status.st_mode)) {
        close(port->descriptor);
        fail(primitive, "open", path, EISDIR);
    }
    port->kind = S_ISREG(status.st_mode) ? ARC_PORT_FILE : ARC_PORT_DEVICE;
    return (ArlValue)port;
}

// Text and binary files are alike on this system.
static bool is_plain_mode(ArlValue mode) {
    return mode == ARL_UNBOUND || mode == ARC_NIL || mode == ARL_SYMBOL("binary") ||
           mode == ARL_SYMBOL("text");
}

ARC_PRIMITIVE(infile, "(infile path (mode 'binary))", "An input port on a file.", 0, ArlValue path,
              ArlValue mode) {
    if (!is_plain_mode(mode)) {
        arl_arc_type_error("infile", "the mode binary or text", mode);
    }
    return open_port("infile", ARC_TYPE_INPUT, path_argument("infile", path), O_RDONLY);
}

ARC_PRIMITIVE(outfile, "(outfile path (mode nil))",
              "An output port on a file, which is emptied unless mode is append.", 0, ArlValue path,
              ArlValue mode) {
    bool appends = mode == ARL_SYMBOL("append");
    if (!appends && !is_plain_mode(mode)) {
        arl_arc_type_error("outfile", "the mode append, or none", mode);
    }
    return open_port("outfile", ARC_TYPE_OUTPUT, path_argument("outfile", path),
                     O_WRONLY | O_CREAT | (appends ? O_APPEND : O_TRUNC));
}

ARC_PRIMITIVE(file_exists, "(file-exists path)", "The path if it leads to a file, or else nil.", 0,
              ArlValue path) {
    mode_t type = file_type(path_argument("file-exists", path));
    return type != 0 && type != S_IFDIR ? path : ARC_NIL;
}

ARC_PRIMITIVE(dir_exists, "(dir-exists path)", "The path if it leads to a folder, or else nil.", 0,
              ArlValue path) {
    return file_type(path_argument("dir-exists", path)) == S_IFDIR ? path : ARC_NIL;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

ARC_PRIMITIVE(dir, "(dir path)", "The names in a folder.", 0, ArlValue path) {
    const char *text = path_argument("dir", path);
    DIR *folder = opendir(text);
    if (!folder) {
        fail("dir", "list", text, errno);
    }
    ARL_ARRAY(const char *) names = {0};
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            ARL_PUSH(names, arl_text(arl_string(entry->d_name)));
        }
    }
    closedir(folder);
    if (names.count > 1) {
        qsort(names.items, (size_t)names.count, sizeof *names.items, compare_names);
    }
    ArcListBuilder list = {0};
    for (int i = 0; i < names.count; i++) {
        arl_arc_append(&list, arl_arc_string(names.items[i], strlen(names.items[i])));
    }
    return arl_arc_finish(&list, ARC_NIL);
}

ARC_PRIMITIVE(mvfile, "(mvfile from to)", "Rename a file, replacing any that has the new name.", 0,
              ArlValue from, ArlValue to) {
    const char *source = path_argument("mvfile", from);
    const char *target = path_argument("mvfile", to);
    if (rename(source, target) != 0) {
        arl_error("mvfile: cannot move \"%s\" to \"%s\": %s", source, target, strerror(errno));
    }
    return ARC_NIL;
}

ARC_PRIMITIVE(rmfile, "(rmfile path)", "Remove a file.", 0, ArlValue path) {
    const char *text = path_argument("rmfile", path);
    if (unlink(text) != 0) {
        fail("rmfile", "remove", text, errno);
    }
    return ARC_NIL;
}
