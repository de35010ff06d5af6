// Writes numbers as the reader accepts them, whatever the locale.

#include "arc/numbers/tower.h"
#include <float.h>
#include <inttypes.h>
#include <stdlib.h>

static void print_word(ArlBuffer *text, uint64_t word, int base) {
    char digits[64];
    size_t start = sizeof digits;
    do {
        digits[--start] = "0123456789abcdef"[base == 10 ? word % 10 : word % base];
        word = base == 10 ? word / 10 : word / base;
    } while (word > 0);
    arl_buffer_add(text, digits + start, sizeof digits - start);
}

static void print_integer(ArlBuffer *text, ArlValue integer, int base) {
    const ArcLimbs *view = ARC_LIMBS(integer);
    if (view->size <= 1) {
        arl_buffer_add(text, "-", view->is_negative);
        print_word(text, view->limbs[0], base);
        return;
    }
    mpz_srcptr number = ARC_MPZ(view);
    char *digits = arl_alloc_bytes(mpz_sizeinbase(number, base) + 2);
    arl_arc_check_bits((double)arl_arc_bit_length(integer));
    arl_buffer_add_text(text, mpz_get_str(digits, base, number));
}

// digits times 10 to the exponent.
typedef struct {
    uint64_t digits;
    int exponent;
} Decimal;

enum { DECIMAL_TEXT = 48 };

static Decimal rounded_decimal(double magnitude, int count) {
    char text[DECIMAL_TEXT];
    (void)snprintf(text, sizeof text, "%.*e", count - 1, magnitude);
    uint64_t digits = 0;
    const char *at = text;
    for (; *at != 'e'; at++) {
        digits = *at >= '0' && *at <= '9' ? digits * 10 + (*at - '0') : digits;
    }
    return (Decimal){digits, (int)strtol(at + 1, NULL, 10) - (count - 1)};
}

static bool reads_as(Decimal decimal, double magnitude) {
    char text[DECIMAL_TEXT];
    (void)snprintf(text, sizeof text, "%" PRIu64 "e%d", decimal.digits, decimal.exponent);
    return strtod(text, NULL) == magnitude;
}

// The fewest digits that read back the same, perhaps with zeros after them. Any DBL_DIG digits
// survive as a normal double, so the search can start there.
static Decimal shortest_decimal(double magnitude) {
    int exponent;
    // The gap above a power of 2 is twice that below, so the decimal above may do where the nearest
    // does not.
    bool is_power_of_two = frexp(magnitude, &exponent) == 0.5;
    for (int count = isnormal(magnitude) ? DBL_DIG : 1; count < DBL_DECIMAL_DIG; count++) {
        Decimal decimal = rounded_decimal(magnitude, count);
        if (reads_as(decimal, magnitude)) {
            return decimal;
        }
        decimal.digits++;
        if (is_power_of_two && reads_as(decimal, magnitude)) {
            return decimal;
        }
    }
    return rounded_decimal(magnitude, DBL_DECIMAL_DIG);
}

static void print_magnitude(ArlBuffer *text, double magnitude) {
    enum { LEAST_POSITIONAL = -4, MOST_POSITIONAL = 13, MOST_PADDING = 3 };
    static const char zeros[] = "0000000000000";
    Decimal decimal = shortest_decimal(magnitude);
    for (; decimal.digits > 0 && decimal.digits % 10 == 0; decimal.digits /= 10) {
        decimal.exponent++;
    }
    char digits[DECIMAL_TEXT];
    int count = snprintf(digits, sizeof digits, "%" PRIu64, decimal.digits);
    int first = decimal.exponent + count - 1; // the power of ten of the first digit
    if (first < LEAST_POSITIONAL || (first > MOST_POSITIONAL && decimal.exponent > MOST_PADDING)) {
        arl_buffer_printf(text, "%c%s%se%+d", digits[0], count > 1 ? "." : "", digits + 1, first);
    } else if (decimal.exponent >= 0) {
        arl_buffer_printf(text, "%s%.*s.0", digits, decimal.exponent, zeros);
    } else if (first >= 0) {
        arl_buffer_printf(text, "%.*s.%s", first + 1, digits, digits + first + 1);
    } else {
        arl_buffer_printf(text, "0.%.*s%s", -first - 1, zeros, digits);
    }
}

static void print_float(ArlBuffer *text, double number, const char *plus) {
    if (!isfinite(number)) {
        arl_buffer_add_text(text, isnan(number) ? "+nan.0" : number > 0 ? "+inf.0" : "-inf.0");
        return;
    }
    arl_buffer_add_text(text, signbit(number) ? "-" : plus);
    print_magnitude(text, fabs(number));
}

// `plus` goes before a real that has no sign of its own.
static void print_real(ArlBuffer *text, ArlValue real, int base, const char *plus) {
    if (ARL_IS_DOUBLE(real)) {
        print_float(text, ARL_DOUBLE_OF(real), plus);
        return;
    }
    arl_buffer_add_text(text, arl_arc_rational_is_negative(real) ? "" : plus);
    print_integer(text, arl_arc_numerator(real), base);
    if (arl_arc_is_ratio(real)) {
        arl_buffer_add_char(text, '/');
        print_integer(text, arl_arc_denominator(real), base);
    }
}

void arl_arc_print_number(ArlBuffer *text, ArlValue number, int base) {
    if (base != 10 && arl_arc_is_inexact(number)) {
        arl_error("coerce: a float can be written in base 10 only, not in base %d", base);
    }
    print_real(text, arl_arc_real_part(number), base, "");
    if (arl_arc_is_complex(number)) {
        print_real(text, arl_arc_imaginary_part(number), base, "+");
        arl_buffer_add_char(text, 'i');
    }
}
