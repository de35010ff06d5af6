// Code as data: cells that remember where they were written. To a program they are ordinary cells.

#ifndef ARL_CORE_SYNTAX_H
#define ARL_CORE_SYNTAX_H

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
    ARL_ORIGIN_CALLER    // unquoted by a template in a macro's body
} ArlOrigin;

typedef struct {
    ArlCell cell;
    ArlPosition item_position; // of the car
    ArlPosition form_position; // in the first cell of a form: of its opening parenthesis
    const char *annotation;    // likewise: the text of the ;;' lines before it, or null
    ArlOrigin origin;
    uint32_t expansion; // the serial number of the macro step that made the cell, or 0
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

// All the forms of a text, as a list of located cells. `file` names it in positions.
ArlValue arl_read_all(const char *text, size_t length, const char *file);
ArlValue arl_read_file(const char *path);
// The text of a value in Arl's syntax, as the builtin write gives it.
const char *arl_write(ArlValue v);

// Constants as printable text, which is how generated C holds them. It keeps all that identical
// sees, and with `with_positions` the positions and annotations too. A stand-in becomes its
// original. The result is null if the value holds a function, an environment or a promise.
const char *arl_encode(ArlValue v, bool with_positions);
ArlValue arl_decode(const char *text);

#endif
