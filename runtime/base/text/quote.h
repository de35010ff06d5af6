// Strings and names as R writes them.

#ifndef ARL_BASE_TEXT_QUOTE_H
#define ARL_BASE_TEXT_QUOTE_H

#include "core/buffer.h"
#include "core/value.h"

// The string with escapes for what does not print, between quotes unless `quote` is 0.
void arl_add_quoted(ArlBuffer *buffer, ArlValue string, char quote);
// Whether R could read the name as a variable.
bool arl_is_syntactic(const char *name);
// A name as it is if R could read it, and otherwise between the quotes.
void arl_add_name(ArlBuffer *buffer, ArlValue name, char quote);

#endif
