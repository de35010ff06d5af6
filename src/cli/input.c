// The source files that a command is given.

#include "cli/input.h"
#include "core/condition.h"
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_input(const char *path) {
    return strcmp(path, "-") == 0;
}

const char *arl_input_problem(const char *path) {
    if (is_standard_input(path)) {
        return NULL;
    }
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0) {
        return errno == ENOENT ? arl_format("File not found: %s", path)
                               : arl_format("cannot read %s: %s", path, strerror(errno));
    }
    return S_ISDIR(status.st_mode) ? arl_format("cannot read %s: it is a folder", path) : NULL;
}

bool arl_is_script(const char *path) {
    // Looking into a pipe would take its first bytes away.
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file) {
        return false;
    }
    char start[2];
    bool is_script = fread(start, sizeof start, 1, file) == 1 && memcmp(start, "#!", 2) == 0;
    fclose(file);
    return is_script;
}

ArlInput arl_read_input(const char *path) {
    if (!is_standard_input(path)) {
        return (ArlInput){arl_file_bytes(path), path, path};
    }
    ArlInput input = {.name = "<stdin>"};
    if (!arl_buffer_read(&input.text, stdin)) {
        arl_error("cannot read standard input: %s", strerror(errno));
    }
    return input;
}

const ArlSource *arl_parse_inputs(int count, const ArlInput *inputs) {
    ARL_ARRAY(ArlSource) sources = {0};
    for (int i = 0; i < count; i++) {
        ArlBuffer text = inputs[i].text;
        ArlValue forms = arl_read_source(arl_buffer_text(&text), text.length, inputs[i].name);
        ARL_PUSH(sources, ((ArlSource){forms, inputs[i].path}));
    }
    return sources.items;
}
