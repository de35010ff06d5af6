// The fields of a column of delimited text, as values of one type.

#ifndef ARL_BASE_FRAMES_FIELDS_H
#define ARL_BASE_FRAMES_FIELDS_H

#include "core/vector.h"

// The strings as logicals, integers, doubles or complex numbers, with NA for a blank one. If one
// does not spell such a value, gives null and sets `misfit` to its position.
const ArlVector *arl_parse_fields(const ArlVector *fields, ArlType type, char decimal_mark,
                                  size_t *misfit);
// The same in the lowest type that fits them all, or else the strings.
const ArlVector *arl_guess_fields(const ArlVector *fields, char decimal_mark);

#endif
