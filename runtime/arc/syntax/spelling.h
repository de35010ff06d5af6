// What the reader and the printer must agree on, for written data to read back.

#ifndef ARL_ARC_SYNTAX_SPELLING_H
#define ARL_ARC_SYNTAX_SPELLING_H

#include "arc/value.h"

enum { ARC_NO_CHARACTER = -1 };

bool arl_arc_is_space(int32_t code);
// Whether it ends a token.
bool arl_arc_is_delimiter(int32_t code);
bool arl_arc_is_control(int32_t code);
bool arl_arc_is_visible(int32_t code);

// "space" for 32, or null; and back, or ARC_NO_CHARACTER.
const char *arl_arc_character_name(int32_t code);
int32_t arl_arc_named_character(const char *name);
// What follows the backslash in a string: 'n' for 10; and back. Both may give ARC_NO_CHARACTER.
int32_t arl_arc_escape_letter(int32_t code);
int32_t arl_arc_escaped_character(int32_t letter);

// As arl_arc_parse_number in base 10, but quick to turn down a name.
ArlValue arl_arc_token_number(const char *text, size_t length, const char **problem);

#endif
