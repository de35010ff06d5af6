// The source files that a command is given.

#include "cli/input.h"
#include "core/condition.h"
#include "core/mark.h"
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
    unsigned char start[ARL_LONGEST_MARK + 4] = {0};
    ArlMark mark = arl_find_mark(start, fread(start, 1, sizeof start, file));
    fclose(file);
    const char *expected = mark.unit_size != 2 ? "#!" : mark.is_big_endian ? "\0#\0!" : "#\0!\0";
    return memcmp(start + mark.length, expected, mark.unit_size == 2 ? 4 : 2) == 0;
}

bool arl_take_dialect(ArlWords *words, ArlDialect *dialect) {
    const char *name = arl_take_value(words, NULL, "--dialect");
    if (!name) {
        return false;
    }
    if (strcmp(name, "arl") != 0 && strcmp(name, "arc") != 0) {
        arl_usage_error(words, "--dialect takes arl or arc, not %s", name);
    }
    *dialect = strcmp(name, "arc") == 0 ? ARL_DIALECT_ARC : ARL_DIALECT_ARL;
    return true;
}

ArlInput arl_read_input(const char *path, ArlDialect dialect) {
    const char *extension = strrchr(path, '.');
    bool is_arc = dialect == ARL_DIALECT_BY_NAME ? extension && strcmp(extension, ".arc") == 0
                                                 : dialect == ARL_DIALECT_ARC;
    if (!is_standard_input(path)) {
        return (ArlInput){arl_file_bytes(path), path, path, is_arc};
    }
    ArlInput input = {.name = "<stdin>", .is_arc = is_arc};
    if (!arl_buffer_read(&input.text, stdin)) {
        arl_error("cannot read standard input: %s", strerror(errno));
    }
    return input;
}

ArlSource arl_parse_input(const ArlInput *input) {
    ArlBuffer text = input->text;
    return (ArlSource){arl_read_source(arl_buffer_text(&text), text.length, input->name),
                       input->path, false};
}

typedef struct {
    int count;
    const ArlInput *inputs;
    ArlSources sources;
} Parsing;

static ArlValue parse_each(void *context) {
    Parsing *parsing = context;
    for (int i = 0; i < parsing->count; i++) {
        ArlSource source = arl_parse_input(&parsing->inputs[i]);
        ARL_PUSH(parsing->sources, source);
    }
    return ARL_NIL;
}

ArlSources arl_parse_leading(int count, const ArlInput *inputs) {
    Parsing parsing = {count, inputs, {0}};
    ArlFailure failure;
    arl_attempt(parse_each, &parsing, &failure);
    return parsing.sources;
}

const ArcSource *arl_decode_inputs(int count, const ArlInput *inputs) {
    ArcSource *sources = arl_alloc((size_t)count * sizeof(ArcSource));
    for (int i = 0; i < count; i++) {
        ArlBuffer bytes = inputs[i].text;
        sources[i].name = inputs[i].name;
        sources[i].text = arl_source_text(arl_buffer_text(&bytes), bytes.length, inputs[i].name);
    }
    return sources;
}
