// Subscripts of a data frame's rows and columns, for reading and for replacing alike.

#ifndef ARL_BASE_FRAMES_AXES_H
#define ARL_BASE_FRAMES_AXES_H

#include "base/vectors/subscript.h"

// As arl_resolve_subscript. Arl writes #t for R's empty subscript, so that takes all of even an
// empty axis.
ArlSubscript arl_resolve_along(const ArlVector *names, ArlValue index);
// An error unless there are two subscripts.
void arl_expect_row_and_column(int count);

#endif
