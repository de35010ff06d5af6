// The one stream of random numbers, which is R's default one bit for bit.

#ifndef ARL_BASE_NUMBERS_RANDOM_H
#define ARL_BASE_NUMBERS_RANDOM_H

#include "core/builtin.h"

enum { ARL_RANDOM_WORDS = 624 };

typedef struct {
    uint32_t words[ARL_RANDOM_WORDS];
    int unused_count; // of the words, at their end
    bool is_seeded;
    bool is_left_to_r; // which has been told to use other generators
    // Set while R may have drawn since. It brings the stream up to date.
    void (*catch_up)(void);
    uint64_t version; // of the words
} ArlRandomStream;

// The bridge keeps this level with R's .Random.seed.
ArlRandomStream *arl_random_stream(void);

// A builtin that draws or seeds calls this first. It gives R's result if the stream is left to R,
// or else ARL_UNBOUND.
ArlValue arl_random_by_r(const ArlCall *call);

// Above 0 and below 1.
double arl_random_uniform(void);
// From 0 to below `limit`, which is from 1 to 2^52.
int64_t arl_random_index(int64_t limit);

#endif
