// Splits delimited text into records and fields. It knows nothing of files, headers or types, and
// takes any bytes.
//
//   a,"b ""c"", d"   =>   two fields:   a   and   b "c", d
//
// Quotes at the start of a field hide separators and line breaks. A quote further in counts only
// if its partner stands in the same field, so that the one in `5" pipe` is a plain character.

#ifndef ARL_BASE_FRAMES_CSV_H
#define ARL_BASE_FRAMES_CSV_H

#include "core/buffer.h"
#include "core/heap.h"

typedef struct {
    const char *quotes; // each of these characters is one
    char separator;     // or 0 for any run of blanks
    char comment;       // starts text to skip, up to the end of the line; or 0
    bool strips_blanks; // around fields, outside quotes
} ArlCsvDialect;

// Lines end in \n.
typedef struct {
    const char *at;
    const char *end;
    size_t line; // of `at`, from 1
    ArlCsvDialect dialect;
    ArlBuffer field; // room to build a field in
} ArlCsvParser;

typedef ARL_ARRAY(ArlValue) ArlCsvFields;

typedef enum {
    ARL_CSV_RECORD,
    ARL_CSV_BLANK_LINE, // a record of no fields
    ARL_CSV_END,
    ARL_CSV_OPEN_QUOTE // the text ends inside the quotes that open on `line`
} ArlCsvOutcome;

// Adds a string to `fields` for each field of the next record.
ArlCsvOutcome arl_parse_csv_record(ArlCsvParser *parser, ArlCsvFields *fields);

#endif
