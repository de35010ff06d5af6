// Numbers as text. A layout is chosen once for some numbers, and then each is written in it.

#ifndef ARL_BASE_TEXT_NUMBER_H
#define ARL_BASE_TEXT_NUMBER_H

#include "core/buffer.h"
#include "core/coerce.h"

enum {
    ARL_FULL_DIGITS = 15, // of as.character, paste and deparse
    ARL_MAX_DIGITS = 22,
    ARL_WHOLE_TEXT_SIZE = 24
};

typedef struct {
    int digits;         // significant digits at most
    int scipen;         // how much wider than scientific notation fixed may be
    int least_decimals; // in fixed notation
} ArlNumberStyle;

typedef struct {
    int width;
    int decimals;
    bool is_scientific;
} ArlNumberLayout;

typedef struct {
    ArlNumberLayout real;
    ArlNumberLayout imaginary; // without its sign
    int width;
    int digits;
} ArlComplexLayout;

// The style that the options ask for.
ArlNumberStyle arl_number_style(void);

ArlNumberLayout arl_number_layout(const double *numbers, size_t count, ArlNumberStyle style);
ArlComplexLayout arl_complex_layout(const ArlComplex *numbers, size_t count, ArlNumberStyle style);
// Neither pads on the left.
const char *arl_number_in_layout(double number, ArlNumberLayout layout);
const char *arl_complex_in_layout(ArlComplex number, ArlComplexLayout layout);

// Writes a whole number so that it ends at `end`, and gives its start.
char *arl_whole_text(int64_t number, char *end);
// Whether a double on its own, allowed so many digits, reads the same as arl_whole_text of it.
bool arl_reads_as_whole(double number, int digits);
// Puts a mark between the thousands of the first run of digits.
const char *arl_mark_thousands(const char *number, const char *mark);

#endif
