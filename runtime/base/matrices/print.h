// The layout of print for a vector with dimensions.

#ifndef ARL_BASE_MATRICES_PRINT_H
#define ARL_BASE_MATRICES_PRINT_H

#include "base/matrices/matrix.h"
#include "base/text/print.h"
#include "base/text/unicode.h"

// Each column is formatted alone. Numbers go to the right, and strings to the given side.
void arl_print_matrix(ArlPrinter *printer, const ArlMatrix *matrix, ArlJustify strings);
// A vector with dimensions, but not its other attributes.
void arl_print_array(ArlPrinter *printer, const ArlVector *array, ArlJustify strings);

#endif
