// Statistics of the items of a vector in order.

#ifndef ARL_BASE_NUMBERS_QUANTILES_H
#define ARL_BASE_NUMBERS_QUANTILES_H

#include "core/vector.h"

// The items of an atomic vector in rising order, without NA, NaN or attributes.
const ArlVector *arl_sorted_items(const ArlVector *x);
// Of sorted real numbers, on the straight line between the two nearest. NA if there are none.
double arl_quantile(const ArlVector *sorted, double probability);

#endif
