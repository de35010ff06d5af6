// What sapply and its kin make of a list of results.

#ifndef ARL_BASE_VECTORS_SIMPLIFY_H
#define ARL_BASE_VECTORS_SIMPLIFY_H

#include "core/vector.h"

// A vector if each result is one item, a matrix with a column for each if they have one greater
// length, and otherwise the list.
ArlValue arl_simplify(const ArlVector *results);
// The items as a matrix. Either vector of names may be null.
ArlValue arl_as_columns(ArlValue items, size_t row_count, size_t column_count,
                        const ArlVector *row_names, const ArlVector *column_names);

#endif
