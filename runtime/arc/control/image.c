// Pieces are cut at fixed addresses, so two images of much the same stack have pieces in common.
// Comparing those is several times as quick as copying them, and takes no memory.

#include "arc/control/image.h"
#include "core/heap.h"
#include "core/sanitizer.h"
#include "core/stack.h"
#include <string.h>

enum { LONGEST_PIECE = 512 - sizeof(ArcImage) };

static char *start_of(const ArcImage *image) {
    return image ? image->start : arl_stack_top(arl_stack);
}

static size_t size_of(const ArcImage *piece) {
    return (size_t)(start_of(piece->outer) - piece->start);
}

// The longest part of `similar` that matches the stack and ends in `unchanged`, or else that.
static const ArcImage *shared_part(const char *start, const ArcImage *unchanged,
                                   const ArcImage *similar) {
    const ArcImage *shared = NULL;
    const char *end = start_of(unchanged);
    for (; similar && similar->start < end; similar = similar->outer) {
        if (similar->start < start || start_of(similar->outer) > end ||
            memcmp(similar->start, similar->bytes, size_of(similar)) != 0) {
            shared = NULL;
        } else if (!shared) {
            shared = similar;
        }
    }
    return shared && similar == unchanged ? shared : unchanged;
}

const ArcImage *arl_arc_take_image(char *start, const ArcImage *unchanged,
                                   const ArcImage *similar) {
    ARL_PERMIT(start, (size_t)(start_of(unchanged) - start));
    const ArcImage *image = shared_part(start, unchanged, similar);
    for (char *end = start_of(image); end > start; end = image->start) {
        size_t size = ((uintptr_t)end - 1) % LONGEST_PIECE + 1;
        size = size < (size_t)(end - start) ? size : (size_t)(end - start);
        ArcImage *piece = arl_alloc(sizeof(ArcImage) + size);
        piece->start = end - size;
        piece->outer = image;
        // Knowing a bound on the size, gcc would make a memcpy into a slow string instruction.
        memmove(piece->bytes, piece->start, size);
        image = piece;
    }
    return image;
}

void arl_arc_restore_image(const ArcImage *image, const ArcImage *unchanged) {
    for (; image != unchanged; image = image->outer) {
        memcpy(image->start, image->bytes, size_of(image));
    }
}

const ArcImage *arl_arc_piece_at(const ArcImage *image, const void *address) {
    while (start_of(image->outer) <= (const char *)address) {
        image = image->outer;
    }
    return image;
}

uint64_t arl_arc_word_in_image(const ArcImage *image, const void *address) {
    const ArcImage *piece = arl_arc_piece_at(image, address);
    uint64_t word;
    memcpy(&word, piece->bytes + ((const char *)address - piece->start), sizeof word);
    return word;
}
