// Reads a token as a number. It is scanned to its end before anything is computed, since 1/0 is an
// error where 1/0x is a symbol. Letters may be in either case.

#include "arc/numbers/tower.h"
#include <stdlib.h>

enum { MOST_EXACT_EXPONENT = 1000000 };

typedef enum { AS_WRITTEN, EXACT, INEXACT } Exactness;

typedef struct {
    const char *at;
    const char *end;
    int base;
    Exactness exactness;
    const char *problem;
} Scanner;

typedef struct {
    const char *start;
    size_t count;
} Digits;

// A real as it is written. A zeroed one is an exact 0.
typedef struct {
    bool has_sign;
    bool is_negative;
    bool is_float;
    double special; // an infinity or NaN, or else 0
    Digits whole;
    Digits fraction;
    Digits denominator;
    int64_t exponent;
} Numeral;

// Scanning

static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static int digit_value(char c) {
    int letter = lower(c);
    return c >= '0' && c <= '9' ? c - '0' : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : 16;
}

static bool accept(Scanner *scanner, const char *word) {
    const char *at = scanner->at;
    for (; *word; word++, at++) {
        if (at == scanner->end || lower(*at) != *word) {
            return false;
        }
    }
    scanner->at = at;
    return true;
}

static bool scan_digits(Scanner *scanner, Digits *digits) {
    digits->start = scanner->at;
    while (scanner->at < scanner->end && digit_value(*scanner->at) < scanner->base) {
        scanner->at++;
    }
    digits->count = (size_t)(scanner->at - digits->start);
    return digits->count > 0;
}

// prefixes = at most one of #x #o #b #d, and at most one of #e #i
static bool scan_prefixes(Scanner *scanner) {
    bool has_base = false;
    while (accept(scanner, "#")) {
        int base = accept(scanner, "x")   ? 16
                   : accept(scanner, "d") ? 10
                   : accept(scanner, "o") ? 8
                   : accept(scanner, "b") ? 2
                                          : 0;
        if (base && !has_base) {
            scanner->base = base;
            has_base = true;
        } else if (!base && scanner->exactness == AS_WRITTEN && accept(scanner, "e")) {
            scanner->exactness = EXACT;
        } else if (!base && scanner->exactness == AS_WRITTEN && accept(scanner, "i")) {
            scanner->exactness = INEXACT;
        } else {
            return false;
        }
    }
    return true;
}

// exponent = [sign] digits
static bool scan_exponent(Scanner *scanner, int64_t *exponent) {
    const int64_t beyond_any_use = (int64_t)1 << 48;
    bool is_negative = !accept(scanner, "+") && accept(scanner, "-");
    Digits digits;
    scan_digits(scanner, &digits);
    for (size_t i = 0; i < digits.count && *exponent < beyond_any_use; i++) {
        *exponent = *exponent * scanner->base + digit_value(digits.start[i]);
    }
    *exponent = is_negative ? -*exponent : *exponent;
    return digits.count > 0;
}

// real = sign ("inf.0" | "nan.0")
//      | [sign] (digits ["/" digits] | digits "." [digits] | "." digits) ["e" exponent]
// The sign alone counts as 1 before an "i".
static bool scan_real(Scanner *scanner, Numeral *numeral) {
    numeral->is_negative = accept(scanner, "-");
    numeral->has_sign = numeral->is_negative || accept(scanner, "+");
    if (numeral->has_sign) {
        numeral->special = accept(scanner, "inf.0") ? INFINITY : accept(scanner, "nan.0") ? NAN : 0;
        if (numeral->special != 0) {
            numeral->is_float = true;
            return true;
        }
        if (scanner->at < scanner->end && lower(*scanner->at) == 'i') {
            numeral->whole = (Digits){"1", 1};
            return true;
        }
    }
    bool is_valid = scan_digits(scanner, &numeral->whole);
    if (accept(scanner, ".")) {
        numeral->is_float = true;
        is_valid |= scan_digits(scanner, &numeral->fraction);
    } else if (accept(scanner, "/")) {
        is_valid &= scan_digits(scanner, &numeral->denominator);
    }
    if (is_valid && accept(scanner, "e")) {
        numeral->is_float = true;
        return scan_exponent(scanner, &numeral->exponent);
    }
    return is_valid;
}

// number = prefixes (real | [real] real "i"), where the real before "i" has a sign
static bool scan_number(Scanner *scanner, Numeral *real, Numeral *imaginary) {
    if (!scan_prefixes(scanner) || !scan_real(scanner, real)) {
        return false;
    }
    if (scanner->at == scanner->end) {
        return true;
    }
    if (accept(scanner, "i")) {
        *imaginary = *real;
        *real = (Numeral){0};
    } else if (!scan_real(scanner, imaginary) || !accept(scanner, "i")) {
        return false;
    }
    return imaginary->has_sign && scanner->at == scanner->end;
}

// Values

// Of one run of digits followed by another.
static ArlValue integer_of(Digits first, Digits second, int base) {
    enum { WORD_DIGITS = 15 };
    size_t count = first.count + second.count;
    unsigned char few[WORD_DIGITS];
    unsigned char *values = count <= WORD_DIGITS ? few : arl_alloc_bytes(count);
    int64_t word = 0;
    for (size_t i = 0; i < count; i++) {
        values[i] =
            digit_value(*(i < first.count ? first.start + i : second.start + (i - first.count)));
        word = i < WORD_DIGITS ? word * base + values[i] : word;
    }
    if (count <= WORD_DIGITS) {
        return arl_arc_integer(word);
    }
    ArcBignum *bignum = arl_arc_new_bignum((mp_size_t)(count / 16 + 2));
    return arl_arc_finish_bignum(bignum, mpn_set_str(bignum->limbs, values, count, base), false);
}

static ArlValue times_power(ArlValue n, int base, int64_t exponent) {
    return exponent > 0
               ? arl_arc_integer_multiply(n, arl_arc_integer_power(ARC_FIXNUM(base), exponent))
               : n;
}

static double inexact_magnitude(ArlValue top, ArlValue bottom, int base, int64_t exponent) {
    enum { BEYOND_DOUBLES = 1100 }; // as a power of 2
    double size = (double)(arl_arc_bit_length(top) - arl_arc_bit_length(bottom)) +
                  (double)exponent * log2(base);
    if (top == ARC_ZERO || fabs(size) > BEYOND_DOUBLES) {
        return top == ARC_ZERO || size < 0 ? 0 : INFINITY;
    }
    return arl_arc_quotient_to_double(times_power(top, base, exponent),
                                      times_power(bottom, base, -exponent));
}

static ArlValue fail(Scanner *scanner, const char *problem) {
    scanner->problem = problem;
    return ARC_ZERO;
}

static ArlValue value_of(Scanner *scanner, const Numeral *numeral, bool is_exact) {
    if (numeral->special != 0) {
        return is_exact ? fail(scanner, "an infinity or NaN has no exact value")
                        : arl_double(numeral->is_negative ? -numeral->special : numeral->special);
    }
    int base = scanner->base;
    int64_t exponent = numeral->exponent - (int64_t)numeral->fraction.count;
    ArlValue top = integer_of(numeral->whole, numeral->fraction, base);
    ArlValue bottom =
        numeral->denominator.count ? integer_of(numeral->denominator, (Digits){0}, base) : ARC_ONE;
    if (bottom == ARC_ZERO) {
        return fail(scanner, "division by zero");
    }
    if (is_exact && llabs(numeral->exponent) > MOST_EXACT_EXPONENT) {
        return fail(scanner, "the exponent is too large for an exact number");
    }
    ArlValue magnitude = is_exact ? arl_arc_ratio(times_power(top, base, exponent),
                                                  times_power(bottom, base, -exponent))
                                  : arl_double(inexact_magnitude(top, bottom, base, exponent));
    return numeral->is_negative ? arl_arc_negate(magnitude) : magnitude;
}

ArlValue arl_arc_parse_number(const char *text, size_t length, int base, const char **problem) {
    Scanner scanner = {.at = text, .end = text + length, .base = base};
    Numeral real = {0};
    Numeral imaginary = {0};
    if (!scan_number(&scanner, &real, &imaginary)) {
        return ARL_UNBOUND;
    }
    bool is_exact = scanner.exactness == AS_WRITTEN ? !real.is_float && !imaginary.is_float
                                                    : scanner.exactness == EXACT;
    ArlValue number = value_of(&scanner, &real, is_exact);
    if (imaginary.has_sign) {
        number = arl_arc_complex(number, value_of(&scanner, &imaginary, is_exact));
    }
    if (scanner.problem && problem) {
        *problem = scanner.problem;
    }
    return scanner.problem ? ARL_UNBOUND : number;
}
