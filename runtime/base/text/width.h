// How many columns text takes on a terminal. To call these links Unicode's tables.

#ifndef ARL_BASE_TEXT_WIDTH_H
#define ARL_BASE_TEXT_WIDTH_H

#include "core/buffer.h"
#include "core/value.h"

typedef enum { ARL_TO_LEFT, ARL_TO_RIGHT, ARL_TO_CENTRE } ArlJustify;

int arl_display_width(ArlValue string);
// The string, moved by spaces to one side of a field.
void arl_add_justified(ArlBuffer *out, ArlValue string, int width, ArlJustify justify);

#endif
