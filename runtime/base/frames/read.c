// read.csv: from records of fields to named columns of values.

#include "base/factors/factor.h"
#include "base/frames/csv.h"
#include "base/frames/fields.h"
#include "base/frames/frame.h"
#include "base/system/connection.h"
#include "base/system/decoding.h"
#include "base/text/arguments.h"
#include "base/vectors/convert.h"
#include "base/vectors/subscript.h"
#include "core/hand_over.h"
#include <string.h>

enum {
    SOURCE,
    HEADER,
    SEP,
    QUOTE,
    DEC,
    FILL,
    COMMENT_CHAR,
    ROW_NAMES,
    COL_NAMES,
    NA_STRINGS,
    COL_CLASSES,
    NROWS,
    SKIP,
    CHECK_NAMES,
    STRIP_WHITE,
    BLANK_LINES_SKIP,
    STRINGS_AS_FACTORS,
    AS_IS,
    FILE_ENCODING,
    ENCODING,
    TEXT
};

typedef struct {
    int first; // among the fields of all records
    int count;
    size_t line;
} Record;

typedef struct {
    const ArlCall *call;
    const char *source; // for messages
    ArlCsvParser parser;
    ArlCsvFields headings;
    ArlCsvFields fields;
    ARL_ARRAY(Record) records;
} Reading;

static _Noreturn void fail_at(const Reading *reading, size_t line, const char *problem) {
    arl_call_error(reading->call, "line %zu of %s %s", line, reading->source, problem);
}

static char arg_byte(const ArlCall *call, int index, const char *absent) {
    const char *text = arl_arg_text(call, index, absent);
    if (strlen(text) > 1) {
        arl_arg_error(call, index, "one ASCII character");
    }
    return text[0];
}

static ArlValue with_line_ends(const ArlVector *lines) {
    ArlBuffer text = {0};
    for (size_t i = 0; i < arl_size(lines); i++) {
        arl_buffer_add(&text, arl_text(lines->values[i]), arl_text_length(lines->values[i]));
        arl_buffer_add_char(&text, '\n');
    }
    return arl_buffer_string(&text);
}

static ArlValue source_text(Reading *reading) {
    const ArlCall *call = reading->call;
    if (!arl_has_arg(call, SOURCE)) {
        if (!arl_has_arg(call, TEXT)) {
            arl_call_error(call, "expected a file, or the option :text");
        }
        reading->source = "the text";
        return arl_plain_text(with_line_ends(arl_arg_strings(call, TEXT)));
    }
    const char *encoding = arl_arg_text(call, FILE_ENCODING, "");
    encoding = encoding[0] != '\0' ? encoding : arl_arg_text(call, ENCODING, "");
    bool is_path = arl_is_string(call->args[SOURCE]);
    reading->source = is_path ? arl_format("'%s'", arl_text(call->args[SOURCE])) : "the connection";
    return with_line_ends(arl_view(arl_read_lines(call, SOURCE, ARL_MAX_LENGTH, false, encoding)));
}

static void start_parser(Reading *reading, ArlValue text) {
    const ArlCall *call = reading->call;
    ArlCsvParser *parser = &reading->parser;
    *parser = (ArlCsvParser){.at = arl_text(text),
                             .end = arl_text(text) + arl_text_length(text),
                             .line = 1,
                             .dialect = {.separator = arg_byte(call, SEP, ","),
                                         .quotes = arl_arg_text(call, QUOTE, "\""),
                                         .comment = arg_byte(call, COMMENT_CHAR, "")}};
    for (int32_t left = arl_arg_int(call, SKIP, 0); left > 0 && parser->at < parser->end; left--) {
        parser->at += strcspn(parser->at, "\n");
        parser->at += parser->at < parser->end;
        parser->line++;
    }
}

// False at the end of the text.
static bool next_record(Reading *reading, ArlCsvFields *fields, bool skips_blank_lines,
                        Record *record) {
    ArlCsvOutcome outcome;
    do {
        *record = (Record){.first = fields->count, .line = reading->parser.line};
        outcome = arl_parse_csv_record(&reading->parser, fields);
    } while (outcome == ARL_CSV_BLANK_LINE && skips_blank_lines);
    if (outcome == ARL_CSV_OPEN_QUOTE) {
        fail_at(reading, reading->parser.line, "opens a quote that is never closed");
    }
    record->count = fields->count - record->first;
    return outcome != ARL_CSV_END;
}

static void read_records(Reading *reading) {
    const ArlCall *call = reading->call;
    Record record;
    if (arl_arg_flag(call, HEADER, true)) {
        reading->parser.dialect.strips_blanks = true;
        next_record(reading, &reading->headings, true, &record);
    }
    reading->parser.dialect.strips_blanks = arl_arg_flag(call, STRIP_WHITE, false);
    bool skips_blank_lines = arl_arg_flag(call, BLANK_LINES_SKIP, true);
    double limit = arl_arg_double(call, NROWS, -1);
    while ((limit < 1 || reading->records.count < limit) &&
           next_record(reading, &reading->fields, skips_blank_lines, &record)) {
        ARL_PUSH(reading->records, record);
    }
    if (reading->headings.count == 0 && reading->records.count == 0) {
        arl_call_error(call, "no lines available in input: %s is empty", reading->source);
    }
}

// Whether each record starts with a field that has no heading, which is how R writes row names.
static bool has_row_labels(const Reading *reading) {
    bool has_labels = reading->headings.count > 0 && reading->records.count > 0;
    for (int i = 0; has_labels && i < reading->records.count; i++) {
        has_labels = reading->records.items[i].count == reading->headings.count + 1;
    }
    return has_labels;
}

// A short record is filled, if that is allowed. A long one would put values in the wrong columns.
static int checked_width(const Reading *reading) {
    int width = reading->headings.count + has_row_labels(reading);
    for (int i = 0; reading->headings.count == 0 && i < reading->records.count; i++) {
        width = reading->records.items[i].count > width ? reading->records.items[i].count : width;
    }
    bool fills = arl_arg_flag(reading->call, FILL, true);
    for (int i = 0; i < reading->records.count; i++) {
        Record record = reading->records.items[i];
        if (record.count > width) {
            fail_at(reading, record.line,
                    arl_format("has more columns than column names, %d for %d: quote a field that "
                               "holds the separator, or give another :sep, or :skip a title",
                               record.count, width));
        }
        if (record.count < width && !fills) {
            fail_at(reading, record.line, arl_format("did not have %d elements", width));
        }
    }
    return width;
}

static const ArlVector *column_names(const Reading *reading, int width) {
    const ArlCall *call = reading->call;
    int unnamed = has_row_labels(reading);
    ArlVector *names = arl_new_vector(ARL_TYPE_CHARACTER, (size_t)width);
    for (int j = 0; j < width; j++) {
        names->values[j] = j < unnamed                   ? arl_string("row.names")
                           : reading->headings.count > 0 ? reading->headings.items[j - unnamed]
                                                         : arl_string(arl_format("V%d", j + 1));
    }
    if (arl_has_arg(call, COL_NAMES)) {
        const ArlVector *given = arl_arg_as_text(call, COL_NAMES);
        if (arl_size(given) != (size_t)(width - unnamed)) {
            arl_arg_error(call, COL_NAMES, arl_format("%d names", width - unnamed));
        }
        arl_copy_items(names, (size_t)unnamed, given);
    }
    return arl_arg_flag(call, CHECK_NAMES, true) ? arl_syntactic_names(names) : names;
}

// For each column the class that the program asks for, or NA.
static const ArlVector *column_classes(const ArlCall *call, const ArlVector *names) {
    ArlValue given = arl_arg_or(call, COL_CLASSES, ARL_NIL);
    const ArlVector *classes = arl_as_character(given);
    const ArlVector *tags = arl_names(arl_view(given));
    ArlPositions places = arl_new_positions(arl_size(names));
    size_t found = 0;
    for (size_t j = 0; j < places.count; j++) {
        places.at[j] = tags ? arl_find_name(arl_view(given), names->values[j], false)
                       : arl_size(classes) > 0 ? (int32_t)(j % arl_size(classes))
                                               : ARL_NOWHERE;
        found += places.at[j] != ARL_NOWHERE;
    }
    if (tags && found < arl_size(tags)) {
        arl_warning("not all columns named in 'colClasses' exist");
    }
    return arl_gather(classes, places);
}

static const ArlVector *column_fields(const Reading *reading, int column) {
    const ArlVector *marks =
        arl_as_character(arl_arg_or(reading->call, NA_STRINGS, arl_string("NA")));
    ArlVector *fields = arl_new_vector(ARL_TYPE_CHARACTER, (size_t)reading->records.count);
    for (int i = 0; i < reading->records.count; i++) {
        Record record = reading->records.items[i];
        if (column < record.count) {
            fields->values[i] = reading->fields.items[record.first + column];
        }
        for (size_t k = 0; k < arl_size(marks); k++) {
            if (strcmp(arl_text(fields->values[i]), arl_text(marks->values[k])) == 0) {
                fields->values[i] = arl_na_string();
            }
        }
    }
    return fields;
}

// Where the type is given, blanks around a value do not count.
static const ArlVector *trimmed(const ArlVector *fields) {
    return arl_view(arl_call1(ARL_BUILTIN_VALUE(trimws), arl_finish(fields)));
}

static ArlValue column_values(const Reading *reading, const ArlVector *fields, ArlValue class_name,
                              ArlValue name) {
    const ArlCall *call = reading->call;
    char decimal_mark = arg_byte(call, DEC, ".");
    if (class_name == arl_na_string()) {
        ArlValue values = arl_finish(arl_guess_fields(fields, decimal_mark));
        bool as_is = arl_arg_flag(call, AS_IS, !arl_arg_flag(call, STRINGS_AS_FACTORS, false));
        return as_is || arl_type_of(values) != ARL_TYPE_CHARACTER ? values : arl_as_factor(values);
    }
    if (strcmp(arl_text(class_name), "factor") == 0) {
        return arl_as_factor(arl_finish(fields));
    }
    ArlType type = arl_type_of_mode(arl_text(class_name));
    if (!arl_is_atomic_type(type)) {
        arl_give_up("the class \"%s\" in :colClasses", arl_text(class_name));
    }
    if (type == ARL_TYPE_CHARACTER || reading->records.count == 0) {
        return arl_finish(arl_coerce(fields, type));
    }
    size_t misfit = 0;
    const ArlVector *values = arl_parse_fields(trimmed(fields), type, decimal_mark, &misfit);
    if (!values) {
        fail_at(reading, reading->records.items[misfit].line,
                arl_format("has '%s' in the column %s, whose class is %s",
                           arl_text(fields->values[misfit]), arl_text(name), arl_text(class_name)));
    }
    return arl_finish(values);
}

static ArlValue frame_of_records(const Reading *reading) {
    int width = checked_width(reading);
    const ArlVector *names = column_names(reading, width);
    const ArlVector *classes = column_classes(reading->call, names);
    bool has_labels = has_row_labels(reading);
    ArlVector *columns = arl_new_vector(ARL_TYPE_LIST, (size_t)width);
    ArlPositions kept = arl_new_positions((size_t)width);
    kept.count = 0;
    for (int j = 0; j < width; j++) {
        ArlValue class_name = j == 0 && has_labels ? arl_string("character") : classes->values[j];
        if (strcmp(arl_text(class_name), "NULL") != 0) {
            columns->values[j] =
                column_values(reading, column_fields(reading, j), class_name, names->values[j]);
            kept.at[kept.count++] = j;
        }
    }
    ArlValue frame = arl_new_data_frame(arl_gather(columns, kept), arl_gather(names, kept),
                                        arl_row_numbers((size_t)reading->records.count), ARL_NIL);
    ArlValue row_names =
        arl_arg_or(reading->call, ROW_NAMES, has_labels ? arl_integer(1) : ARL_NIL);
    return arl_length(row_names) == 1 ? arl_with_row_names_from(frame, row_names)
                                      : arl_with_row_names(frame, row_names);
}

ARL_BUILTIN(read_csv,
            "(read.csv (file \"\") (header #t) (sep \",\") (quote \"\\\"\") (dec \".\") (fill #t) "
            "(comment.char \"\") (row.names #nil) (col.names #nil) (na.strings \"NA\") "
            "(colClasses NA) (nrows -1) (skip 0) (check.names #t) (strip.white #f) "
            "(blank.lines.skip #t) (stringsAsFactors #f) (as.is #t) (fileEncoding \"\") "
            "(encoding \"UTF-8\") (text #nil))",
            ARL_PARTIAL,
            "A data frame from comma-separated values in a file, a connection or text. A column "
            "is logical, integer, double or complex if all its fields are, unless colClasses says "
            "what it is. Short rows are filled; one longer than the header is an error, except "
            "that one more field in every row is its name. The file is read as by readLines.\n"
            "@examples ($ (read.csv :text \"a,b\\n1,\\\"x,y\\\"\") \"b\") ; => \"x,y\"") {
    Reading reading = {.call = call};
    start_parser(&reading, source_text(&reading));
    read_records(&reading);
    return frame_of_records(&reading);
}
