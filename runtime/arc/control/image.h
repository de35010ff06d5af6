// Copies of the stack in use, on the heap. An image is a list of pieces, from the innermost frame
// to the top of the stack, so images share their outer parts.

#ifndef ARL_ARC_CONTROL_IMAGE_H
#define ARL_ARC_CONTROL_IMAGE_H

#include <stdint.h>

typedef struct ArcImage {
    char *start; // the piece ends where the next starts
    const struct ArcImage *outer;
    char bytes[];
} ArcImage;

// The stack from `start` up. `unchanged` is an image that is known to match it, and `similar` one
// that may in part; either can be null.
const ArcImage *arl_arc_take_image(char *start, const ArcImage *unchanged, const ArcImage *similar);
// Writes back the pieces before `unchanged`. The caller's frame must be below them all.
void arl_arc_restore_image(const ArcImage *image, const ArcImage *unchanged);
// The part of an image from the piece that holds an address, and the word that was there.
const ArcImage *arl_arc_piece_at(const ArcImage *image, const void *address);
uint64_t arl_arc_word_in_image(const ArcImage *image, const void *address);

#endif
