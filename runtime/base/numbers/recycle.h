// Work on two vectors item by item. An operation supplies a loop over plain C arrays of one type;
// arl_recycle repeats the shorter operand and widens the narrower one, so no loop deals with
// either.

#ifndef ARL_BASE_NUMBERS_RECYCLE_H
#define ARL_BASE_NUMBERS_RECYCLE_H

#include "base/numbers/items.h"

// At -O2, gcc vectorises only loops whose count it knows, unless it is told to weigh the cost.
#if defined(__GNUC__) && !defined(__clang__)
#define ARL_VECTORISED __attribute__((optimize("vect-cost-model=dynamic")))
#else
#define ARL_VECTORISED
#endif

typedef enum { ARL_NONE_SINGLE, ARL_LEFT_SINGLE, ARL_RIGHT_SINGLE } ArlLoopShape;

// Computes `count` items, and tells whether any of them deserves a warning.
typedef bool ArlLoop(void *out, const void *left, const void *right, size_t count,
                     ArlLoopShape shape);

// Defines an ArlLoop. `result` is an expression in the items x and y, and `is_suspect` one in x, y
// and that result, z. Written with & and | in place of && and ||, both vectorise.
#define ARL_LOOP(name, In, Out, result, is_suspect)                                \
    ARL_VECTORISED static bool name(void *restrict out, const void *restrict left, \
                                    const void *restrict right, size_t count,      \
                                    ArlLoopShape shape) {                          \
        int suspects = 0;                                                          \
        if (shape == ARL_LEFT_SINGLE) {                                            \
            ARL_LOOP_OF_STRIDES(0, 1, In, Out, result, is_suspect)                 \
        } else if (shape == ARL_RIGHT_SINGLE) {                                    \
            ARL_LOOP_OF_STRIDES(1, 0, In, Out, result, is_suspect)                 \
        } else {                                                                   \
            ARL_LOOP_OF_STRIDES(1, 1, In, Out, result, is_suspect)                 \
        }                                                                          \
        return suspects != 0;                                                      \
    }
#define ARL_LOOP_OF_STRIDES(left_stride, right_stride, In, Out, result, is_suspect) \
    for (size_t i = 0; i < count; i++) {                                            \
        const In x = ((const In *)left)[i * (left_stride)];                         \
        const In y = ((const In *)right)[i * (right_stride)];                       \
        const Out z = (result);                                                     \
        ((Out *)out)[i] = z;                                                        \
        suspects |= (is_suspect);                                                   \
    }

// A loop with the types that it reads and writes.
typedef struct {
    ArlLoop *loop;
    ArlType operand_type;
    ArlType result_type;
    const char *warning; // signalled once if any item is suspect
} ArlKernel;

// A new vector without attributes, as long as the longer operand, or empty if either is. Each
// operand has the kernel's type, or holds numbers of a lower one.
ArlVector *arl_recycle(ArlKernel kernel, const ArlVector *a, const ArlVector *b);

// Whether the shorter of two lengths goes into the longer a whole number of times.
static inline bool arl_fits_evenly(size_t a, size_t b) {
    return a == b || a <= 1 || b <= 1 || (a > b ? a % b : b % a) == 0;
}

#endif
