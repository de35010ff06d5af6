// R's conversions between vector types, and numbers as text.

#ifndef ARL_CORE_COERCE_H
#define ARL_CORE_COERCE_H

#include "core/vector.h"

// The items converted, up or down, with the same attributes; the vector itself if it has the type.
// Warns where R does. A list converts if each element is a single item, or to character.
const ArlVector *arl_coerce(const ArlVector *vector, ArlType type);
// as.character of any value, symbols and factors too, without S3 dispatch or attributes.
const ArlVector *arl_as_character(ArlValue v);

// The fewest digits, `digits` at most, that show the number as well as `digits` do; in fixed
// notation unless scientific is narrower. Also "NA", "NaN", "Inf" and "-Inf".
const char *arl_double_text(double number, int digits);
const char *arl_complex_text(ArlComplex number, int digits);
// One string in R's syntax.
const char *arl_deparse(ArlValue v);
// The same for people, as as.character shows an element: no L, one NA, and no attributes but names.
const char *arl_deparse_plainly(ArlValue v);
// The order of strings, which no locale changes: negative, zero or positive.
int arl_collate(ArlValue a, ArlValue b);

#endif
