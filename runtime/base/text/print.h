// Values as R's print lays them out.

#ifndef ARL_BASE_TEXT_PRINT_H
#define ARL_BASE_TEXT_PRINT_H

#include "base/text/column.h"

typedef struct {
    ArlBuffer out;
    ArlItemStyle style;
} ArlPrinter;

// Any value, without the program's methods. `path` leads to it from the value being printed, as
// $a[[2]] does, and starts the headings of its parts.
void arl_print_value(ArlPrinter *printer, ArlValue v, const char *path);
// The items of an atomic vector, and its names, in lines of the width that the options give.
void arl_print_items(ArlPrinter *printer, const ArlVector *items);
// A value that has no items: #nil, a symbol, a call, a function or an environment.
const char *arl_one_line_text(ArlValue v);

// Prints a value whose class or dimensions give it a layout of its own; false for any other.
bool arl_print_special(ArlPrinter *printer, ArlValue v);

#endif
