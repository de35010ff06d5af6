#include "base/text/number.h"

#include "base/system/options.h"
#include "core/heap.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int larger(int a, int b) {
    return a > b ? a : b;
}

ArlNumberStyle arl_number_style(void) {
    return (ArlNumberStyle){.digits = arl_options.digits, .scipen = arl_options.scipen};
}

// A finite number, rounded: 0.0012 has 2 significant digits and the exponent -3.
typedef struct {
    int significant;
    int exponent;
    int whole_digits; // before the point in fixed notation
} Shape;

static bool is_small_whole(double number) {
    return fabs(number) < 1e15 && number == (double)(int64_t)number;
}

static Shape whole_shape(uint64_t magnitude) {
    int zeros = 0;
    for (; magnitude >= 10 && magnitude % 10 == 0; magnitude /= 10) {
        zeros++;
    }
    int significant = 1;
    for (; magnitude >= 10; magnitude /= 10) {
        significant++;
    }
    return (Shape){significant, significant + zeros - 1, significant + zeros};
}

static Shape shape_of(double number, int digits) {
    double magnitude = fabs(number);
    if (is_small_whole(magnitude)) {
        Shape exact = whole_shape((uint64_t)magnitude);
        if (exact.significant <= digits) {
            return exact;
        }
    }
    char text[ARL_MAX_DIGITS + 16];
    (void)snprintf(text, sizeof text, "%#.*e", digits - 1, magnitude);
    Shape shape = {.significant = digits, .exponent = (int)strtol(text + digits + 2, NULL, 10)};
    while (shape.significant > 1 && text[shape.significant] == '0') {
        shape.significant--;
    }
    shape.whole_digits = larger(shape.exponent + 1, 1);
    // 9996 rounds to 1e+04 in three digits, but fixed notation keeps its own four.
    if (shape.significant == 1 && shape.exponent > 0 && shape.exponent <= ARL_MAX_DIGITS &&
        magnitude < strtod(text, NULL) - 0.5 && text[0] == '1') {
        shape.whole_digits--;
    }
    return shape;
}

// What the neediest of some numbers needs. A zeroed one has seen none.
typedef struct {
    int whole_width; // with the sign
    int decimals;
    int significant;
    int word_width; // of NA, NaN and the infinities
    bool has_negative;
    bool has_long_exponent;
} Needs;

static const char *word_for(double number) {
    if (isnan(number)) {
        return arl_is_na_real(number) ? "NA" : "NaN";
    }
    return number > 0 ? "Inf" : "-Inf";
}

static void add_needs(Needs *needs, double number, int digits) {
    if (!isfinite(number)) {
        needs->word_width = larger(needs->word_width, (int)strlen(word_for(number)));
        return;
    }
    Shape shape = shape_of(number, digits);
    needs->whole_width = larger(needs->whole_width, (number < 0) + shape.whole_digits);
    needs->decimals = larger(needs->decimals, shape.significant - shape.exponent - 1);
    needs->significant = larger(needs->significant, shape.significant);
    needs->has_negative |= number < 0;
    needs->has_long_exponent |= abs(shape.exponent) >= 100;
}

static int decimals_width(int decimals) {
    return decimals > 0 ? decimals + 1 : 0;
}

static int fixed_width(const Needs *needs) {
    return needs->whole_width + decimals_width(needs->decimals);
}

static int scientific_width(const Needs *needs) {
    return needs->has_negative + (int)strlen("1e+00") + decimals_width(needs->significant - 1) +
           needs->has_long_exponent;
}

// How much wider fixed notation is than the style lets it be.
static int64_t fixed_excess(const Needs *needs, ArlNumberStyle style) {
    return (int64_t)fixed_width(needs) - scientific_width(needs) - style.scipen;
}

static ArlNumberLayout layout_for(Needs needs, bool is_scientific, ArlNumberStyle style) {
    if (needs.significant == 0) {
        return (ArlNumberLayout){.width = needs.word_width};
    }
    if (is_scientific) {
        return (ArlNumberLayout){larger(scientific_width(&needs), needs.word_width),
                                 needs.significant - 1, true};
    }
    needs.decimals = larger(needs.decimals, style.least_decimals);
    return (ArlNumberLayout){larger(fixed_width(&needs), needs.word_width), needs.decimals, false};
}

ArlNumberLayout arl_number_layout(const double *numbers, size_t count, ArlNumberStyle style) {
    Needs needs = {0};
    for (size_t i = 0; i < count; i++) {
        add_needs(&needs, numbers[i], style.digits);
    }
    return layout_for(needs, fixed_excess(&needs, style) > 0, style);
}

char *arl_whole_text(int64_t number, char *end) {
    uint64_t magnitude = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do {
        *--end = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude > 0);
    if (number < 0) {
        *--end = '-';
    }
    return end;
}

const char *arl_number_in_layout(double number, ArlNumberLayout layout) {
    if (!isfinite(number)) {
        return word_for(number);
    }
    // Adding zero turns -0 into 0.
    return arl_format(layout.is_scientific ? "%.*e" : "%.*f", layout.decimals, number + 0.0);
}

bool arl_reads_as_whole(double number, int digits) {
    if (!is_small_whole(number) || arl_options.scipen < 0) {
        return false;
    }
    if (fabs(number) < 1e5) {
        return true;
    }
    Needs needs = {0};
    add_needs(&needs, number, digits);
    return fixed_excess(&needs, arl_number_style()) <= 0;
}

const char *arl_double_text(double number, int digits) {
    if (arl_reads_as_whole(number, digits)) {
        char room[ARL_WHOLE_TEXT_SIZE] = {0};
        const char *text = arl_whole_text((int64_t)number, room + sizeof room - 1);
        size_t size = (size_t)(room + sizeof room - text);
        return memcpy(arl_alloc_bytes(size), text, size);
    }
    ArlNumberStyle style = {.digits = digits, .scipen = arl_options.scipen};
    return arl_number_in_layout(number, arl_number_layout(&number, 1, style));
}

static bool is_na_complex(ArlComplex number) {
    return arl_is_na_real(number.real) || arl_is_na_real(number.imaginary);
}

static double finite_magnitude(double number) {
    return isfinite(number) ? fabs(number) : 0;
}

// Both parts, rounded at the last significant digit of the larger.
static ArlComplex round_parts(ArlComplex number, int digits) {
    double largest = fmax(finite_magnitude(number.real), finite_magnitude(number.imaginary));
    if (largest == 0) {
        return number;
    }
    long double scale = powl(10, digits - 1 - floor(log10(largest)));
    return (ArlComplex){(double)(nearbyintl(number.real * scale) / scale),
                        (double)(nearbyintl(number.imaginary * scale) / scale)};
}

ArlComplexLayout arl_complex_layout(const ArlComplex *numbers, size_t count, ArlNumberStyle style) {
    Needs real = {0};
    Needs imaginary = {0};
    bool has_real = false;
    bool has_imaginary = false;
    for (size_t i = 0; i < count; i++) {
        if (!is_na_complex(numbers[i])) {
            ArlComplex rounded = round_parts(numbers[i], style.digits);
            add_needs(&real, rounded.real, style.digits);
            add_needs(&imaginary, fabs(rounded.imaginary), style.digits);
            has_real |= finite_magnitude(numbers[i].real) > 0;
            has_imaginary |= finite_magnitude(numbers[i].imaginary) > 0;
        }
    }
    // The parts share a notation, except that a part which is always zero has no say.
    int64_t real_excess = has_real ? fixed_excess(&real, style) : 0;
    int64_t imaginary_excess = has_imaginary ? fixed_excess(&imaginary, style) : 0;
    bool is_tie_scientific = has_real && has_imaginary;
    bool is_scientific = real_excess + imaginary_excess + is_tie_scientific > 0;
    ArlComplexLayout layout = {.real = layout_for(real, is_scientific && has_real, style),
                               .imaginary =
                                   layout_for(imaginary, is_scientific && has_imaginary, style),
                               .digits = style.digits};
    layout.width = layout.real.width + layout.imaginary.width + (int)strlen("+i");
    return layout;
}

const char *arl_complex_in_layout(ArlComplex number, ArlComplexLayout layout) {
    if (is_na_complex(number)) {
        return "NA";
    }
    ArlComplex rounded = round_parts(number, layout.digits);
    double real = rounded.real == 0 ? 0 : number.real;
    double imaginary = rounded.imaginary == 0 ? 0 : fabs(number.imaginary);
    return arl_format("%s%c%*si", arl_number_in_layout(real, layout.real),
                      number.imaginary < 0 ? '-' : '+', layout.imaginary.width,
                      arl_number_in_layout(imaginary, layout.imaginary));
}

const char *arl_complex_text(ArlComplex number, int digits) {
    ArlNumberStyle style = {.digits = digits, .scipen = arl_options.scipen};
    return arl_complex_in_layout(number, arl_complex_layout(&number, 1, style));
}

const char *arl_mark_thousands(const char *number, const char *mark) {
    static const char digits[] = "0123456789";
    ArlBuffer marked = {0};
    size_t prefix = strcspn(number, digits);
    arl_buffer_add(&marked, number, prefix);
    number += prefix;
    for (size_t left = strspn(number, digits); left > 0; left--) {
        arl_buffer_add_char(&marked, *number++);
        if (left > 1 && left % 3 == 1) {
            arl_buffer_add_text(&marked, mark);
        }
    }
    arl_buffer_add_text(&marked, number);
    return arl_buffer_text(&marked);
}
