// The one stream of random numbers, which is R's default one bit for bit.

#ifndef ARL_BASE_NUMBERS_RANDOM_H
#define ARL_BASE_NUMBERS_RANDOM_H

#include <stdint.h>

// Above 0 and below 1.
double arl_random_uniform(void);
// From 0 to below `limit`, which is from 1 to 2^52.
int64_t arl_random_index(int64_t limit);

#endif
