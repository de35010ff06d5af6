// Conversions between types. Each `from_` function gives ARL_UNBOUND for a type that it cannot
// make.

#include "arc/data/data.h"
#include "arc/number.h"
#include "arc/primitive.h"
#include "base/text/utf8.h"
#include <math.h>

static ArlValue text_of(ArlValue v) {
    return arl_arc_join_text("coerce", ARC_LIST(v));
}

static ArlValue symbol_of(ArlValue string) {
    return arl_arc_intern(arl_arc_string_bytes(string));
}

static ArlValue nearest_integer(ArlValue number) {
    if (arl_arc_is_integer(number)) {
        return number;
    }
    if (!arl_arc_is_real(number) || (ARL_IS_DOUBLE(number) && !isfinite(ARL_DOUBLE_OF(number)))) {
        arl_arc_type_error("coerce", "a finite real number", number);
    }
    return arl_arc_round(number);
}

static ArlValue character_of(ArlValue number) {
    ArlValue code = nearest_integer(number);
    if (code < ARC_ZERO || code > ARC_FIXNUM(ARL_LAST_CODE_POINT) ||
        !arl_is_code_point((int32_t)ARC_FIXNUM_OF(code))) {
        arl_arc_type_error("coerce", "the code of a Unicode character", number);
    }
    return ARC_CHAR(ARC_FIXNUM_OF(code));
}

static bool is_inexact(ArlValue number) {
    return ARL_IS_DOUBLE(arl_arc_has_type(number, ARC_TYPE_COMPLEX) ? ((ArcComplex *)number)->real
                                                                    : number);
}

static ArlValue digits_of(ArlValue number, ArlValue base) {
    if (base != ARC_FIXNUM(10)) {
        if (base != ARC_FIXNUM(2) && base != ARC_FIXNUM(8) && base != ARC_FIXNUM(16)) {
            arl_arc_type_error("coerce", "a base of 2, 8, 10 or 16", base);
        }
        if (is_inexact(number)) {
            arl_arc_type_error("coerce", "base 10 for a float", base);
        }
    }
    ArlBuffer digits = {0};
    arl_arc_print_number(&digits, number, (int)ARC_FIXNUM_OF(base));
    return arl_arc_string(digits.bytes, digits.length);
}

static ArlValue number_in(ArlValue string, ArlValue base) {
    if (base < ARC_FIXNUM(2) || base > ARC_FIXNUM(16)) {
        arl_arc_type_error("coerce", "a base from 2 to 16", base);
    }
    int radix = (int)ARC_FIXNUM_OF(base);
    ArlValue token = arl_arc_string_bytes(string);
    const char *problem = NULL;
    ArlValue number =
        arl_arc_parse_number(arl_text(token), arl_text_length(token), radix, &problem);
    if (number != ARL_UNBOUND) {
        return number;
    }
    if (problem) {
        arl_error("coerce: cannot make a number of %s: %s", arl_arc_describe(string), problem);
    }
    arl_arc_type_error("coerce", arl_format("a number in base %d", radix), string);
}

static ArlValue from_character(ArlValue character, ArlValue type) {
    if (type == ARL_SYMBOL("int")) {
        return ARC_FIXNUM(ARC_CHAR_OF(character));
    }
    if (type == ARL_SYMBOL("string")) {
        return text_of(character);
    }
    return type == ARL_SYMBOL("sym") ? symbol_of(text_of(character)) : ARL_UNBOUND;
}

static ArlValue from_number(ArlValue number, ArlValue type, ArlValue base) {
    if (type == ARL_SYMBOL("int")) {
        return nearest_integer(number);
    }
    if (type == ARL_SYMBOL("char")) {
        return character_of(number);
    }
    if (type == ARL_SYMBOL("string")) {
        return digits_of(number, base);
    }
    return type == ARL_SYMBOL("num") ? number : ARL_UNBOUND;
}

static ArlValue from_string(ArlValue string, ArlValue type, ArlValue base) {
    if (type == ARL_SYMBOL("sym")) {
        return symbol_of(string);
    }
    if (type == ARL_SYMBOL("cons")) {
        return arl_arc_characters(string);
    }
    if (type == ARL_SYMBOL("int")) {
        return nearest_integer(number_in(string, base));
    }
    return type == ARL_SYMBOL("num") ? number_in(string, base) : ARL_UNBOUND;
}

static ArlValue from_any(ArlValue x, ArlValue type, ArlValue base) {
    if (arl_arc_has_type(x, ARC_TYPE_TAGGED)) {
        return ARL_UNBOUND;
    }
    if (arl_arc_type(x) == type) {
        return x;
    }
    if (ARC_IS_CHAR(x)) {
        return from_character(x, type);
    }
    if (arl_arc_is_number(x)) {
        return from_number(x, type, base);
    }
    if (arl_arc_is_string(x)) {
        return from_string(x, type, base);
    }
    if (ARC_IS_CONS(x) || arl_arc_is_symbol(x)) {
        return type == ARL_SYMBOL("string") ? text_of(x) : ARL_UNBOUND;
    }
    return x;
}

ARC_PRIMITIVE(coerce, "(coerce x type (base 10))", "Convert x to another type.", 0, ArlValue x,
              ArlValue type, ArlValue base) {
    ArlValue result = from_any(x, type, base == ARL_UNBOUND ? ARC_FIXNUM(10) : base);
    if (result == ARL_UNBOUND) {
        arl_error("coerce: cannot convert %s to the type %s", arl_arc_describe(x),
                  arl_arc_describe(type));
    }
    return result;
}
