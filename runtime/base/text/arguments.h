// What the string functions share: arguments as text, and results shaped like an argument.

#ifndef ARL_BASE_TEXT_ARGUMENTS_H
#define ARL_BASE_TEXT_ARGUMENTS_H

#include "core/builtin.h"
#include "core/coerce.h"

// as.character with its methods: a factor gives its labels, and a time or a date its text.
const ArlVector *arl_as_text(ArlValue v);
// A character vector as it is, with its attributes; anything else through arl_as_text.
const ArlVector *arl_arg_as_text(const ArlCall *call, int index);
// Refuses what is not a character vector.
const ArlVector *arl_arg_strings(const ArlCall *call, int index);
// The position of a string argument, or of the choice that it begins, among choices ended by null.
// Left out, it is 0.
int arl_arg_choice(const ArlCall *call, int index, const char *const *choices);
// An error that names the first keyword among the dots, if there is one.
void arl_refuse_dots(const ArlCall *call);
// For each of the dots its keyword, or else the variable that the compiler found there and put in
// the argument .labels, or else "".
ArlVector *arl_dot_labels(const ArlCall *call, int labels_index);

// The length that two recycled operands give.
static inline size_t arl_recycled_size(size_t a, size_t b) {
    return a == 0 || b == 0 ? 0 : a > b ? a : b;
}
// A new vector as long as `model`, with its names, dim and dimnames.
ArlVector *arl_new_shaped_like(ArlType type, const ArlVector *model);
// The strings that a function makes of those of x, with all its attributes. NA stays.
ArlValue arl_map_strings(const ArlVector *x, ArlValue (*change)(ArlValue string, void *context),
                         void *context);
// The strings as one, with a separator between them. NA is "NA".
ArlValue arl_join(const ArlVector *strings, const char *separator);
// arl_string_n, except that a single ASCII character is not allocated again.
ArlValue arl_string_part(const char *bytes, size_t length);
// The characters from one position to another, both counted from 1. NA if any operand is.
ArlValue arl_substring(ArlValue string, int32_t first, int32_t last);
ArlValue arl_character_vector(size_t count, const ArlValue *strings);
// A string for each line of some text, without the newlines.
ArlValue arl_lines_of(const char *text);
void arl_sort_strings(ArlValue *strings, size_t count);

#endif
