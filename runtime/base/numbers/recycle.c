// Feeds loops. Operands that a loop can read as they are go to it whole; any other goes through a
// buffer on the stack, a block at a time, so that no widened or repeated copy is ever allocated.

#include "base/numbers/recycle.h"
#include "core/condition.h"
#include <string.h>

enum { BLOCK_LENGTH = 256 };

typedef struct {
    const ArlVector *vector;
    ArlType type; // that the loop reads
    union {
        double doubles[BLOCK_LENGTH];
        ArlComplex complexes[BLOCK_LENGTH];
        char bytes[BLOCK_LENGTH * sizeof(ArlComplex)];
    } buffer;
} Feed;

static bool needs_widening(const Feed *feed) {
    return feed->type > ARL_TYPE_INTEGER && feed->type != arl_vector_type(feed->vector);
}

ARL_VECTORISED static void widen_integers(double *restrict out, const int32_t *restrict items,
                                          size_t count) {
    int has_na = 0;
    for (size_t i = 0; i < count; i++) {
        out[i] = items[i];
        has_na |= items[i] == ARL_NA_INT;
    }
    for (size_t i = 0; has_na && i < count; i++) {
        out[i] = arl_widen_integer(items[i]);
    }
}

static void buffer_items(Feed *feed, size_t to, size_t from, size_t count) {
    const ArlVector *vector = feed->vector;
    if (!needs_widening(feed)) {
        size_t size = arl_item_size(feed->type);
        memcpy(feed->buffer.bytes + to * size, (const char *)vector->data + from * size,
               count * size);
    } else if (feed->type == ARL_TYPE_DOUBLE) {
        widen_integers(feed->buffer.doubles + to, vector->integers + from, count);
    } else {
        for (size_t i = 0; i < count; i++) {
            feed->buffer.complexes[to + i] = arl_complex_item(vector, from + i);
        }
    }
}

// The items that go with `count` items of the result from `start`, or the only item.
static const void *next_items(Feed *feed, size_t start, size_t count) {
    size_t length = arl_size(feed->vector);
    size_t size = arl_item_size(feed->type);
    size_t from = start % length;
    count = length == 1 ? 1 : count;
    if (from + count <= length && !needs_widening(feed)) {
        return (const char *)feed->vector->data + from * size;
    }
    size_t filled = 0;
    for (size_t round = count < length ? count : length; filled < round; from = 0) {
        size_t run = length - from < round - filled ? length - from : round - filled;
        buffer_items(feed, filled, from, run);
        filled += run;
    }
    // The buffer holds one whole round of a short operand, and doubles from there.
    while (filled < count) {
        size_t run = filled < count - filled ? filled : count - filled;
        memcpy(feed->buffer.bytes + filled * size, feed->buffer.bytes, run * size);
        filled += run;
    }
    return feed->buffer.bytes;
}

static bool needs_blocks(const Feed *feed, size_t result_length) {
    size_t length = arl_size(feed->vector);
    return length > 1 && (length < result_length || needs_widening(feed));
}

ArlVector *arl_recycle(ArlKernel kernel, const ArlVector *a, const ArlVector *b) {
    if (arl_size(a) == 0 || arl_size(b) == 0) {
        return arl_new_vector(kernel.result_type, 0);
    }
    size_t length = arl_size(a) > arl_size(b) ? arl_size(a) : arl_size(b);
    ArlVector *result = arl_new_unset_vector(kernel.result_type, length);
    ArlLoopShape shape = arl_size(b) == 1   ? ARL_RIGHT_SINGLE
                         : arl_size(a) == 1 ? ARL_LEFT_SINGLE
                                            : ARL_NONE_SINGLE;
    // An initialiser would clear the buffers, which costs more than a short operation does.
    Feed left;
    Feed right;
    left.vector = a;
    right.vector = b;
    left.type = right.type = kernel.operand_type;

    bool is_blocked = needs_blocks(&left, length) || needs_blocks(&right, length);
    size_t step = is_blocked ? BLOCK_LENGTH : length;
    size_t size = arl_item_size(kernel.result_type);
    bool is_suspect = false;
    for (size_t start = 0; start < length; start += step) {
        size_t count = length - start < step ? length - start : step;
        is_suspect |=
            kernel.loop((char *)result->data + start * size, next_items(&left, start, count),
                        next_items(&right, start, count), count, shape);
    }
    if (is_suspect) {
        arl_warning("%s", kernel.warning);
    }
    return result;
}
