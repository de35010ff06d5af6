#include "base/system/connection.h"

#include "base/text/arguments.h"
#include "base/text/utf8.h"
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
    size_t lines_read;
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

void arl_write_to(const ArlCall *call, int index, ArlBuffer *text, bool appends) {
    const Connection *connection = arg_connection(call, index, STANDARD_OUTPUT);
    const char *bytes = arl_buffer_text(text);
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

// Gives whether the line had an end.
static bool read_line(FILE *stream, ArlBuffer *line) {
    line->length = 0;
    for (int byte = getc_unlocked(stream); byte != EOF; byte = getc_unlocked(stream)) {
        if (byte == '\r') {
            byte = getc_unlocked(stream);
            if (byte != '\n') {
                (void)ungetc(byte, stream);
            }
            return true;
        }
        if (byte == '\n') {
            return true;
        }
        arl_buffer_add_char(line, (char)byte);
    }
    return false;
}

typedef struct {
    Connection connection;
    size_t limit;
    bool has_open_line;
} Reading;

static ArlValue line_string(Connection *connection, ArlBuffer *line) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    const char *text = arl_buffer_text(line);
    size_t skipped =
        connection->lines_read++ == 0 && strncmp(text, byte_order_mark, 3) == 0 ? 3 : 0;
    ArlValue string = arl_string_n(text + skipped, line->length - skipped);
    bool has_zero = strlen(text) != line->length;
    if (has_zero || !arl_is_utf8(string)) {
        arl_error("line %zu of '%s' is not UTF-8 text: %s", connection->lines_read,
                  connection->path,
                  has_zero ? "it has a zero byte, as UTF-16 and binary files do"
                           : "it is in another encoding, such as Latin-1");
    }
    return string;
}

static ArlValue read_lines(void *context) {
    Reading *reading = context;
    Connection *connection = &reading->connection;
    ARL_ARRAY(ArlValue) lines = {0};
    ArlBuffer line = {0};
    for (bool has_end = true; has_end && (size_t)lines.count < reading->limit;) {
        has_end = read_line(connection->stream, &line);
        if (has_end || line.length > 0) {
            ArlValue string = line_string(connection, &line);
            ARL_PUSH(lines, string);
            reading->has_open_line = !has_end;
        }
    }
    if (ferror(connection->stream)) {
        arl_error("cannot read '%s': %s", connection->path, strerror(errno));
    }
    clearerr(connection->stream);
    return arl_character_vector((size_t)lines.count, lines.items);
}

static ArlValue close_stream(void *stream) {
    (void)fclose(stream);
    return ARL_NIL;
}

ArlValue arl_read_lines(const ArlCall *call, int index, size_t limit, bool warns_of_open_line) {
    Connection *connection = arg_connection(call, index, STANDARD_INPUT);
    if (connection->is_for_writing) {
        arl_call_error(call, "cannot read '%s', which is open for writing", connection->path);
    }
    Reading reading = {*connection, limit, false};
    ArlValue lines = ARL_NIL;
    if (connection->stream == NULL) {
        FILE *stream = reading.connection.stream = open_file(connection->path, 'r');
        lines = arl_settle(arl_protect(read_lines, &reading, close_stream, stream));
    } else {
        if (connection->stream == stdin) {
            arl_flush_output();
        }
        lines = read_lines(&reading);
        connection->lines_read = reading.connection.lines_read;
    }
    if (reading.has_open_line && warns_of_open_line && connection != &standard[STANDARD_INPUT]) {
        arl_warning("incomplete final line found on '%s'", connection->path);
    }
    return lines;
}

static void check_encoding(const ArlCall *call, int index) {
    static const char *const encodings[] = {"UTF-8",   "UTF-8-BOM",  "utf-8", "utf8",
                                            "unknown", "native.enc", NULL};
    arl_arg_choice(call, index, encodings);
}

ARL_BUILTIN(readLines, "(readLines (con (stdin)) (n -1) (ok #t) (warn #t) (encoding \"UTF-8\"))", 0,
            "The lines of a file, or the next lines of a connection: n of them, or all that are "
            "left. With warn, a last line that has no end gives a warning.\n"
            "@examples (let ((f (tempfile))) (writeLines \"a\" f) (readLines f)) ; => \"a\"") {
    double count = arl_arg_double(call, 1, -1);
    bool is_limited = count >= 0 && count < ARL_MAX_LENGTH;
    check_encoding(call, 4);
    ArlValue lines = arl_read_lines(call, 0, is_limited ? (size_t)count : ARL_MAX_LENGTH,
                                    arl_arg_flag(call, 3, true));
    if (!arl_arg_flag(call, 2, true) && is_limited && arl_length(lines) < (size_t)count) {
        arl_call_error(call, "too few lines read: %zu of %.0f", arl_length(lines), count);
    }
    return lines;
}

ARL_BUILTIN(file, "(file description (open \"\") (blocking #t) (encoding \"UTF-8\"))", 0,
            "A connection to a file, or to \"stdin\". Opened with \"r\", \"w\" or \"a\" it reads, "
            "writes or appends, and keeps its place; otherwise each use starts afresh.\n"
            "@examples (close (file (tempfile) \"w\")) ; => #nil") {
    Connection *connection = new_connection(arl_arg_text(call, 0, ""));
    const char *mode = arl_arg_text(call, 1, "");
    check_encoding(call, 3);
    if (mode[0] != '\0' &&
        (strchr("rwa", mode[0]) == NULL || strspn(mode + 1, "tb") != strlen(mode + 1))) {
        arl_arg_error(call, 1, "\"r\", \"w\" or \"a\"");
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
