#include "base/system/connection.h"

#include "base/system/decoding.h"
#include "base/text/arguments.h"
#include "core/hand_over.h"
#include "core/heap.h"
#include "core/process.h"
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR, FIRST_FILE };

typedef struct {
    const char *path;
    FILE *stream; // null unless it is open; then each use opens the file for itself
    bool is_for_writing;
    const char *encoding; // null if the program has named none
    ArlTextReader reader; // of the open stream
} Connection;

static Connection standard[FIRST_FILE] = {
    {.path = "stdin"},
    {.path = "stdout", .is_for_writing = true},
    {.path = "stderr", .is_for_writing = true},
};

// Null once closed.
static ARL_ARRAY(Connection *) files;

const char *arl_expand_path(const char *path) {
    const char *home = getenv("HOME");
    bool is_at_home = path[0] == '~' && (path[1] == '/' || path[1] == '\0') && home != NULL;
    return is_at_home ? arl_format("%s%s", home, path + 1) : path;
}

static ArlValue connection_value(int number) {
    const char *classes[] = {number < FIRST_FILE ? "terminal" : "file", "connection"};
    return arl_with_attribute(arl_integer(number), ARL_SYMBOL("class"), arl_strings(2, classes));
}

static int connection_number(const ArlCall *call, int index) {
    ArlValue v = call->args[index];
    if (!arl_inherits(v, "connection") || arl_type_of(v) != ARL_TYPE_INTEGER ||
        arl_length(v) != 1) {
        arl_arg_error(call, index, "a connection");
    }
    int32_t number = arl_view(v)->integers[0];
    if (number < 0 || number >= FIRST_FILE + files.count ||
        (number >= FIRST_FILE && files.items[number - FIRST_FILE] == NULL)) {
        arl_call_error(call, "invalid connection: it is closed");
    }
    return number;
}

static Connection *numbered(int number) {
    standard[STANDARD_INPUT].stream = stdin;
    return number < FIRST_FILE ? &standard[number] : files.items[number - FIRST_FILE];
}

static Connection *new_connection(const char *path) {
    Connection *connection = ARL_NEW(Connection);
    connection->path = arl_format("%s", path);
    connection->stream = strcmp(path, "stdin") == 0 ? stdin : NULL;
    return connection;
}

static Connection *arg_connection(const ArlCall *call, int index, int absent) {
    if (!arl_has_arg(call, index)) {
        return numbered(absent);
    }
    if (arl_type_of(call->args[index]) != ARL_TYPE_CHARACTER) {
        return numbered(connection_number(call, index));
    }
    const char *path = arl_arg_text(call, index, "");
    return path[0] == '\0' ? numbered(absent) : new_connection(path);
}

static FILE *open_file(const char *path, char mode) {
    // With e, commands that the program runs do not inherit the file.
    FILE *stream = fopen(arl_expand_path(path), (char[]){mode, 'e', '\0'});
    int cause = errno;
    struct stat status;
    if (stream != NULL && fstat(fileno(stream), &status) == 0 && S_ISDIR(status.st_mode)) {
        (void)fclose(stream);
        stream = NULL;
        cause = EISDIR;
    }
    if (stream == NULL) {
        const char *problem = arl_format("file '%s': %s", path, strerror(cause));
        arl_warning("cannot open %s", problem);
        arl_error("cannot open the connection to %s", problem);
    }
    return stream;
}

static void check_written(const Connection *connection, bool has_succeeded) {
    if (!has_succeeded) {
        arl_error("cannot write to '%s': %s", connection->path, strerror(errno));
    }
}

static void check_writes_utf8(const Connection *connection) {
    if (connection->encoding != NULL) {
        arl_error("cannot write to '%s': the :encoding %s of a connection is for reading only",
                  connection->path, connection->encoding);
    }
}

void arl_write_to(const ArlCall *call, int index, ArlBuffer *text, bool appends) {
    const Connection *connection = arg_connection(call, index, STANDARD_OUTPUT);
    const char *bytes = arl_buffer_text(text);
    check_writes_utf8(connection);
    if (connection == &standard[STANDARD_OUTPUT]) {
        arl_output(bytes, text->length);
    } else if (connection == &standard[STANDARD_ERROR]) {
        arl_output_error(bytes);
    } else if (connection->stream == NULL) {
        // The file may be standard output under another name.
        arl_flush_output();
        FILE *stream = open_file(connection->path, appends ? 'a' : 'w');
        bool is_whole = fwrite(bytes, 1, text->length, stream) == text->length;
        check_written(connection, fclose(stream) == 0 && is_whole);
    } else if (connection->is_for_writing) {
        check_written(connection,
                      fwrite(bytes, 1, text->length, connection->stream) == text->length);
    } else {
        arl_call_error(call, "cannot write to '%s', which is open for reading", connection->path);
    }
}

ArlValue arl_read_lines(const ArlCall *call, int index, size_t limit, bool warns_of_open_line,
                        const char *encoding) {
    Connection *connection = arg_connection(call, index, STANDARD_INPUT);
    if (connection->is_for_writing) {
        arl_call_error(call, "cannot read '%s', which is open for writing", connection->path);
    }
    bool is_open = connection->stream != NULL;
    ArlTextReader fresh = {0};
    // All connections to standard input share their place in it.
    ArlTextReader *reader = connection->stream == stdin ? &standard[STANDARD_INPUT].reader
                            : is_open                   ? &connection->reader
                                                        : &fresh;
    reader->stream = is_open ? connection->stream : open_file(connection->path, 'r');
    reader->path = connection->path;
    reader->encoding = connection->encoding ? connection->encoding : encoding;
    if (connection->stream == stdin) {
        arl_flush_output();
    }
    ArlValue lines = is_open ? arl_next_lines(reader, limit) : arl_last_lines(reader, limit);
    if (reader->has_open_line && warns_of_open_line && connection != &standard[STANDARD_INPUT]) {
        arl_warning("incomplete final line found on '%s'", connection->path);
    }
    return lines;
}

ARL_BUILTIN(
    readLines, "(readLines (con (stdin)) (n -1) (ok #t) (warn #t) (encoding \"UTF-8\"))", 0,
    "The lines of a file, or the next lines of a connection: n of them, or all that are "
    "left. With warn, a last line that has no end gives a warning. The text is UTF-8, "
    "unless a byte-order mark or encoding says otherwise, as \"latin1\", \"windows-1252\" and "
    "\"UTF-16LE\" do.\n"
    "@examples (let ((f (tempfile))) (writeLines \"a\" f) (readLines f)) ; => \"a\"") {
    double count = arl_arg_double(call, 1, -1);
    bool is_limited = count >= 0 && count < ARL_MAX_LENGTH;
    ArlValue lines = arl_read_lines(call, 0, is_limited ? (size_t)count : ARL_MAX_LENGTH,
                                    arl_arg_flag(call, 3, true), arl_arg_text(call, 4, NULL));
    if (!arl_arg_flag(call, 2, true) && is_limited && arl_length(lines) < (size_t)count) {
        arl_call_error(call, "too few lines read: %zu of %.0f", arl_length(lines), count);
    }
    return lines;
}

ARL_BUILTIN(file, "(file description (open \"\") (blocking #t) (encoding \"UTF-8\"))", 0,
            "A connection to a file, or to \"stdin\". Opened with \"r\", \"w\" or \"a\" it reads, "
            "writes or appends, and keeps its place; otherwise each use starts afresh.\n"
            "@examples (close (file (tempfile) \"w\")) ; => #nil") {
    const char *mode = arl_arg_text(call, 1, "");
    if (strchr(mode, '+') != NULL && strchr("rwa", mode[0]) != NULL) {
        return arl_hand_over(call, "the mode \"%s\"", mode);
    }
    Connection *connection = new_connection(arl_arg_text(call, 0, ""));
    const char *encoding = arl_arg_text(call, 3, "");
    connection->encoding = arl_names_utf8(encoding) ? NULL : arl_format("%s", encoding);
    if (mode[0] != '\0' &&
        (strchr("rwa", mode[0]) == NULL || strspn(mode + 1, "tb") != strlen(mode + 1))) {
        arl_arg_error(call, 1, "\"r\", \"w\" or \"a\"");
    }
    if (mode[0] != '\0' && mode[0] != 'r') {
        check_writes_utf8(connection);
    }
    if (mode[0] != '\0' && connection->stream == NULL) {
        connection->stream = open_file(connection->path, mode[0]);
        connection->is_for_writing = mode[0] != 'r';
    }
    ARL_PUSH(files, connection);
    return connection_value(FIRST_FILE + files.count - 1);
}

ARL_BUILTIN(close, "(close con)", 0,
            "Finish with a connection, writing out what it still holds.\n"
            "@examples (close (file (tempfile) \"w\")) ; => #nil") {
    int number = connection_number(call, 0);
    if (number < FIRST_FILE) {
        arl_call_error(call, "cannot close standard connections");
    }
    const Connection *connection = numbered(number);
    files.items[number - FIRST_FILE] = NULL;
    if (connection->stream != NULL && connection->stream != stdin) {
        check_written(connection, fclose(connection->stream) == 0);
    }
    return arl_invisible(ARL_NIL);
}

ARL_BUILTIN(flush, "(flush con)", 0,
            "Write out what a connection still holds.\n"
            "@examples (flush (stdout)) ; => #nil") {
    const Connection *connection = numbered(connection_number(call, 0));
    if (connection->stream == NULL) {
        arl_flush_output();
    } else if (connection->is_for_writing) {
        check_written(connection, fflush(connection->stream) == 0);
    }
    return arl_invisible(ARL_NIL);
}

ARL_BUILTIN(stdin, "(stdin)", ARL_PURE,
            "The connection to standard input.\n"
            "@examples (inherits (stdin) \"connection\") ; => #t") {
    return connection_value(STANDARD_INPUT);
}

ARL_BUILTIN(stdout, "(stdout)", ARL_PURE,
            "The connection to standard output.\n"
            "@examples (capture.output (writeLines \"a\" (stdout))) ; => \"a\"") {
    return connection_value(STANDARD_OUTPUT);
}

ARL_BUILTIN(stderr, "(stderr)", ARL_PURE,
            "The connection to standard error.\n"
            "@examples (inherits (stderr) \"connection\") ; => #t") {
    return connection_value(STANDARD_ERROR);
}
