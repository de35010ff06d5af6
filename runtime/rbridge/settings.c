// The state that both sides have a copy of: random numbers and options. A copy is made only when
// its source has changed, so a call that touches neither pays for a few comparisons.

#include "base/numbers/random.h"
#include "base/system/options.h"
#include "core/process.h"
#include "rbridge/session.h"
#include "rbridge/values.h"
#include <stdio_ext.h>
#include <string.h>

// .Random.seed holds the kinds of generator, how many words are used, and the words.
enum { SEED_KINDS, SEED_USED, SEED_WORDS, SEED_LENGTH = SEED_WORDS + ARL_RANDOM_WORDS };
enum { DEFAULT_KINDS = 10403 };

// The two streams, as they were when last level. R makes a new vector for each change, as long as
// the old one is referred to.
static struct {
    Sexp keeper; // a cell that holds the seed
    Sexp seed;
    uint64_t version;
    int unused_count;
} level;

static void note_level(Sexp seed, const ArlRandomStream *stream) {
    arl_r.set_car(level.keeper, seed);
    level.seed = seed;
    level.version = stream->version;
    level.unused_count = stream->unused_count;
}

static void send_random_numbers(void) {
    const ArlRandomStream *stream = arl_random_stream();
    if (!level.keeper) {
        level.keeper = arl_r.cons(R_NIL, R_NIL);
        arl_r.preserve(level.keeper);
    }
    if (stream->version == level.version && stream->unused_count == level.unused_count) {
        return;
    }
    Sexp seed = arl_r.new_vector(R_INTEGER, SEED_LENGTH);
    note_level(seed, stream);
    int *items = arl_r.data(seed);
    items[SEED_KINDS] = DEFAULT_KINDS;
    items[SEED_USED] = ARL_RANDOM_WORDS - stream->unused_count;
    memcpy(items + SEED_WORDS, stream->words, sizeof stream->words);
    arl_r.define(R_NAME(".Random.seed"), seed, R_GLOBAL);
}

// This cannot fail, so it needs no entry.
static void fetch_random_numbers(void) {
    arl_random_stream()->catch_up = NULL;
    Sexp seed = arl_r.find_own(R_GLOBAL, R_NAME(".Random.seed"));
    if (seed == level.seed || !level.keeper) {
        return;
    }
    ArlRandomStream *stream = arl_random_stream();
    ptrdiff_t length = arl_r.type_of(seed) == R_INTEGER ? arl_r.length(seed) : 0;
    const int *items = length > 0 ? arl_r.data_if_stored(seed) : NULL;
    if (items) {
        stream->is_left_to_r = items[SEED_KINDS] != DEFAULT_KINDS;
    }
    if (items && length == SEED_LENGTH && items[SEED_USED] >= 0 &&
        items[SEED_USED] <= ARL_RANDOM_WORDS) {
        memcpy(stream->words, items + SEED_WORDS, sizeof stream->words);
        stream->unused_count = ARL_RANDOM_WORDS - items[SEED_USED];
        stream->is_seeded = true;
    }
    note_level(seed, stream);
}

// An option that is taken away gets the value that R had for it.
static void send_options(void) {
    static unsigned version;
    if (version == arl_options.version) {
        return;
    }
    ArlValue changed = arl_options_set_since(version);
    version = arl_options.version;
    Sexp call = arl_r.protect(arl_r.call1(R_NAME("set_options"), arl_to_r(changed)));
    arl_r.eval(call, arl_r_support);
    arl_r.unprotect(1);
}

void arl_r_send_settings(void) {
    if (__fpending(stdout) > 0) {
        arl_flush_output();
    }
    send_random_numbers();
    send_options();
}

void arl_r_fetch_settings(void) {
    arl_random_stream()->catch_up = fetch_random_numbers;
    arl_r_expect_sink();
}
