// One field in the manner of C's printf, for sprintf and formatC. Widths count characters.

#ifndef ARL_BASE_TEXT_DIRECTIVE_H
#define ARL_BASE_TEXT_DIRECTIVE_H

#include "core/buffer.h"
#include "core/value.h"

enum { ARL_WIDEST_FIELD = 1000000 };

typedef struct {
    char flags[8]; // each of "-+ 0#" at most once
    int width;
    int precision; // negative if there is none
    char conversion;
} ArlDirective;

// False if the character is no flag.
bool arl_set_flag(ArlDirective *directive, char flag);
// A negative width pads on the right.
void arl_set_width(ArlDirective *directive, int width);
bool arl_is_whole_conversion(char conversion);

// For a whole conversion, a finite number must fit in an int.
void arl_add_number_field(ArlBuffer *out, ArlDirective directive, double number);
void arl_add_text_field(ArlBuffer *out, ArlDirective directive, ArlValue string);
void arl_add_spaces(ArlBuffer *out, int64_t count);

#endif
