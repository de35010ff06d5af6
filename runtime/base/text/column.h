// The items of an atomic vector in one common format, as print and format show them.

#ifndef ARL_BASE_TEXT_COLUMN_H
#define ARL_BASE_TEXT_COLUMN_H

#include "base/text/number.h"
#include "core/builtin.h"

typedef enum {
    ARL_STRINGS_AS_THEY_ARE, // NA is NA
    ARL_STRINGS_ESCAPED,     // NA is <NA>
    ARL_STRINGS_QUOTED       // escaped too; NA is NA
} ArlStringStyle;

typedef struct {
    ArlNumberStyle numbers;
    ArlStringStyle strings;
} ArlItemStyle;

typedef struct {
    ArlVector *texts; // not padded, and never NA
    int width;        // that they all fit in
} ArlColumn;

ArlColumn arl_column(const ArlVector *items, ArlItemStyle style);
// The style that the options ask for, with the digits of an argument unless that is #nil.
ArlNumberStyle arl_arg_digits(const ArlCall *call, int index);

#endif
