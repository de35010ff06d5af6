// Code as data: cells that remember where they were written. To a program they are ordinary cells.

#ifndef ARL_CORE_SYNTAX_H
#define ARL_CORE_SYNTAX_H

#include "core/buffer.h"
#include "core/list.h"

// Lines and columns count from 1, columns in characters. With no file, the position is unknown.
typedef struct {
    const char *file;
    uint32_t line;
    uint32_t column;
} ArlPosition;

// How the car of a cell came into the result of a macro.
typedef enum {
    ARL_ORIGIN_UNKNOWN,  // read from source, or unquoted by a template outside a macro's body
    ARL_ORIGIN_TEMPLATE, // written in a template
    ARL_ORIGIN_CALLER,   // unquoted by a template in a macro's body
    ARL_ORIGIN_FREE      // an operator that a macro introduced and did not bind, as hygiene found
} ArlOrigin;

typedef struct {
    ArlCell cell;
    ArlPosition item_position; // of the car
    ArlPosition form_position; // in the first cell of a form: of its opening parenthesis
    const char *annotation;    // likewise: the text of the ;;' lines before it, or null
    ArlOrigin origin : 8;
    ArlOrigin tail_origin : 8; // in the last of a chain of pairs: of what follows the dot
    uint32_t expansion;        // the serial number of the macro step that made the cell, or 0
    ArlValue shortcut;         // an array with the elements of the cdr, or 0; see chain.c
} ArlLocatedCell;

// The extra fields of a value's first cell, or null if it has none.
static inline ArlLocatedCell *arl_located(ArlValue v) {
    return ARL_IS_CELL(v) && (v & ARL_LOCATED) ? (ArlLocatedCell *)ARL_CELL(v) : NULL;
}

// A new located cell of a kind such as ARL_CALL_CELL, with the extra fields of `like` if it has
// any. The cdr of a list cell or call cell is a plain list.
ArlValue arl_located_cons(int kind, ArlValue car, ArlValue cdr, ArlValue like);
// Where a form opens, and where the first element of a form or of its tail stands.
ArlPosition arl_form_position(ArlValue form);
ArlPosition arl_item_position(ArlValue tail);
ArlSite arl_site_of(ArlPosition position);
// Signals an error at a position, or at the current site if that is unknown.
_Noreturn void arl_error_at(ArlPosition position, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Builds a call, a list or pairs from located cells, first to last. `kind` is ARL_CALL_CELL or the
// like, and the rest starts as zero.
typedef struct {
    int kind;
    ArlValue first;
    ArlLocatedCell *last;
} ArlFormBuilder;

// Gives the new cell, which has the extra fields of `like` if that has any.
ArlLocatedCell *arl_form_add(ArlFormBuilder *builder, ArlValue item, ArlValue like);
// `tail` is a plain list, or for pairs what follows the dot. Without cells, it is the result.
ArlValue arl_form_finish(const ArlFormBuilder *builder, ArlValue tail);

// Gives the replacement for an element. `place` is the cell that holds it; for what follows a dot
// it is the last pair, and `is_tail` is set.
typedef ArlValue (*ArlFormMapper)(void *context, ArlValue item, ArlValue place, bool is_tail);
// One level of a call, a list or pairs with the elements replaced, and the cells' extra fields
// kept. The result is `form` itself if nothing changes, as for any other value.
ArlValue arl_map_form(ArlValue form, ArlFormMapper mapper, void *context);
// Whether v is a call whose head has this name.
bool arl_is_form(ArlValue v, const char *name);
// Data with each stand-in in it replaced by its original.
ArlValue arl_plain_symbols(ArlValue datum);

// The serial number of the macro step whose transformer is running, or 0. While it is set,
// templates make located cells that are stamped with it and tell their origin.
extern uint32_t arl_expansion;
// Whether that transformer has called capture. What capture leaves in place of a symbol is a
// stand-in without a home.
extern bool arl_has_captured;

// The last numbers used in made-up names.
typedef struct {
    uint64_t gensym;     // G__7
    uint64_t fresh_name; // t__h7
} ArlNameCounters;

extern ArlNameCounters arl_name_counters;
// Never back, since the host of a compiled module may have made names already.
static inline void arl_advance_counter(uint64_t *counter, double count) {
    *counter = (uint64_t)count > *counter ? (uint64_t)count : *counter;
}

// In the header of a symbol that gensym has given out.
enum { ARL_IS_GENSYM = 0x100 };

// All the forms of a text, as a list of located cells. `file` names it in positions.
ArlValue arl_read_all(const char *text, size_t length, const char *file);
// The same for a text that starts on a later line of its file.
ArlValue arl_read_from_line(const char *text, size_t length, const char *file, uint32_t line);
// The same for the bytes of a file or of standard input: UTF-8, or UTF-16 with a byte order mark,
// with any line ends, and perhaps a #! line. Other encodings and binary data are errors.
ArlValue arl_read_source(const char *bytes, size_t length, const char *file);
// The text that this reads.
const char *arl_source_text(const char *bytes, size_t length, const char *file);
ArlValue arl_read_file(const char *path);
ArlBuffer arl_file_bytes(const char *path);
// For the REPL, whose lines are numbered on from one input to the next. It fills in the
// line and the column of `start`.
const char *arl_more_source_text(const char *bytes, size_t length, ArlPosition *start);
// The decoded text of a source file.
const char *arl_file_text(const char *path);
// Whether a text is well formed so far, but ends inside a form or a string.
bool arl_is_unfinished(const char *text, size_t length);
// The text of a value in Arl's syntax, as the builtin write gives it.
const char *arl_write(ArlValue v);
// The same for people to read: what has no syntax is shown as <function> or the like.
const char *arl_form_text(ArlValue v);
// The same, but with the items of a vector, as (c 1 2).
const char *arl_spelt_out_text(ArlValue v);

// Constants as printable text, which is how generated C holds them. It keeps all that identical
// sees, and with `with_positions` the positions and annotations too. A stand-in becomes its
// original. The result is null if the value holds a function, an environment or a promise.
const char *arl_encode(ArlValue v, bool with_positions);
ArlValue arl_decode(const char *text);

#endif
