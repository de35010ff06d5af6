// The history file is read again for each change, so that several REPLs can add to it.

#include "cli/history.h"
#include "cli/output.h"
#include "core/condition.h"
#include "core/heap.h"
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef ARL_ARRAY(const char *) Lines;

// From the opening quote of a string to the closing one, or to the last byte if it has none.
static const char *add_string(ArlBuffer *line, const char *text) {
    arl_buffer_add_char(line, '"');
    for (bool is_escaped = false; text[1];) {
        char byte = *++text;
        if (byte == '\n') {
            // A backslash before a line break stands for itself, and must go on doing so.
            arl_buffer_add_text(line, is_escaped ? "\\\\n" : "\\n");
        } else {
            arl_buffer_add_char(line, byte);
        }
        if (byte == '"' && !is_escaped) {
            break;
        }
        is_escaped = byte == '\\' && !is_escaped;
    }
    return text;
}

static void trim_end(ArlBuffer *line) {
    while (line->length > 0 && isspace((unsigned char)line->bytes[line->length - 1])) {
        line->length--;
    }
}

const char *arl_history_line(const char *input) {
    ArlBuffer line = {0};
    for (const char *text = input + strspn(input, " \t\n"); *text; text++) {
        size_t to_line_end = *text == ';' ? strcspn(text, "\n") : 0;
        if (*text == '"') {
            text = add_string(&line, text);
        } else if (to_line_end > 0) {
            // Only the last line can keep its comment.
            bool is_last = text[to_line_end + strspn(text + to_line_end, " \t\n")] == '\0';
            arl_buffer_add(&line, text, is_last ? to_line_end : 0);
            text += to_line_end - 1;
        } else if (*text == '\n') {
            text += strspn(text, " \t\n") - 1;
            trim_end(&line);
            arl_buffer_add_text(&line, line.length > 0 ? " " : "");
        } else {
            arl_buffer_add_char(&line, *text);
        }
    }
    trim_end(&line);
    return arl_buffer_text(&line);
}

// Null if the user has no home.
static const char *history_path(void) {
    const char *data = getenv("XDG_DATA_HOME");
    if (data && *data) {
        return arl_format("%s/R/arl/arl_history", data);
    }
    const char *home = getenv("HOME");
    return home && *home ? arl_format("%s/.local/share/R/arl/arl_history", home) : NULL;
}

static Lines read_lines(const char *path) {
    Lines lines = {0};
    FILE *file = path ? fopen(path, "r") : NULL;
    if (!file) {
        return lines;
    }
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, file) > 0) {
        ARL_PUSH(lines, arl_format("%.*s", (int)strcspn(line, "\r\n"), line));
    }
    free(line);
    fclose(file);
    return lines;
}

void arl_load_history(void (*add)(const char *line)) {
    Lines lines = read_lines(history_path());
    for (int i = 0; i < lines.count; i++) {
        add(lines.items[i]);
    }
}

static void make_folders_for(const char *path) {
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        mkdir(arl_format("%.*s", (int)(slash - path), path), S_IRWXU);
    }
}

static ArlValue append_line(void *line) {
    const char *path = history_path();
    Lines lines = read_lines(path);
    if (!path || (lines.count > 0 && strcmp(lines.items[lines.count - 1], line) == 0)) {
        return ARL_NIL;
    }
    ARL_PUSH(lines, line);
    ArlBuffer text = {0};
    int first = lines.count > ARL_HISTORY_SIZE ? lines.count - ARL_HISTORY_SIZE : 0;
    for (int i = first; i < lines.count; i++) {
        arl_buffer_printf(&text, "%s\n", lines.items[i]);
    }
    make_folders_for(path);
    arl_replace_file(path, text.bytes, text.length, S_IRUSR | S_IWUSR);
    return ARL_NIL;
}

void arl_save_history(const char *line) {
    ArlFailure ignored;
    arl_attempt(append_line, (void *)line, &ignored);
}
