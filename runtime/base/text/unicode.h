// Display width and case. Only case links utf8proc: the build extracts a small table of widths.

#ifndef ARL_BASE_TEXT_UNICODE_H
#define ARL_BASE_TEXT_UNICODE_H

#include "core/buffer.h"
#include "core/value.h"

typedef enum { ARL_TO_LEFT, ARL_TO_RIGHT, ARL_TO_CENTRE } ArlJustify;

// The columns that a string takes on a terminal.
int arl_display_width(ArlValue string);
// The string, moved by spaces to one side of a field.
void arl_add_justified(ArlBuffer *out, ArlValue string, int width, ArlJustify justify);

// Of any script; the accents that combine with letters count.
bool arl_is_letter(int32_t character);
int32_t arl_in_case(int32_t character, bool is_upper);

#endif
