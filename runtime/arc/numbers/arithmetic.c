// The four operations and mod on numbers of any kind. Each tries integers first, and otherwise goes
// to the lowest level of the tower that holds both operands.

#include "arc/numbers/tower.h"

typedef enum { ADD, SUBTRACT, MULTIPLY, DIVIDE } Operation;

static const char *const names[] = {"+", "-", "*", "/"};

ARL_INLINE bool are_integers(ArlValue a, ArlValue b) {
    return arl_arc_is_integer(a) && arl_arc_is_integer(b);
}

ARL_INLINE ArlValue on_doubles(Operation operation, double a, double b) {
    return arl_double(operation == ADD        ? a + b
                      : operation == SUBTRACT ? a - b
                      : operation == MULTIPLY ? a * b
                                              : a / b);
}

static ArlValue on_rationals(Operation operation, ArlValue a, ArlValue b) {
    return operation == ADD        ? arl_arc_rational_add(a, b)
           : operation == SUBTRACT ? arl_arc_rational_subtract(a, b)
           : operation == MULTIPLY ? arl_arc_rational_multiply(a, b)
                                   : arl_arc_rational_divide(a, b);
}

static ArlValue on_complexes(Operation operation, ArlValue a, ArlValue b) {
    return operation == ADD        ? arl_arc_complex_add(a, b)
           : operation == SUBTRACT ? arl_arc_complex_subtract(a, b)
           : operation == MULTIPLY ? arl_arc_complex_multiply(a, b)
                                   : arl_arc_complex_divide(a, b);
}

// One operand is a float. An exact one beyond the range of doubles counts with its true value, as
// the result may well be in range; beside an infinity, a NaN or a zero factor only its sign counts.
static ArlValue on_mixed(Operation operation, ArlValue a, ArlValue b) {
    bool is_a_exact = !ARL_IS_DOUBLE(a);
    ArlValue exact = is_a_exact ? a : b;
    double inexact = ARL_DOUBLE_OF(is_a_exact ? b : a);
    double nearest = arl_arc_to_double(exact);
    if (exact == ARC_ZERO) {
        // An exact 0 has no sign to add to that of a float's zero.
        return arl_double(operation == SUBTRACT && is_a_exact ? -inexact : inexact);
    }
    if (!isnormal(nearest)) {
        if (isfinite(inexact) && (inexact != 0 || operation <= SUBTRACT)) {
            ArlValue value = arl_arc_rational_of(inexact);
            return arl_double(arl_arc_to_double(
                on_rationals(operation, is_a_exact ? a : value, is_a_exact ? value : b)));
        }
        nearest = copysign(1, nearest);
    }
    return is_a_exact ? on_doubles(operation, nearest, inexact)
                      : on_doubles(operation, inexact, nearest);
}

static ArlValue on_any(Operation operation, ArlValue a, ArlValue b) {
    arl_arc_check_number(names[operation], a);
    arl_arc_check_number(names[operation], b);
    if (operation == DIVIDE && b == ARC_ZERO) {
        arl_error("/: division by zero");
    }
    if (operation >= MULTIPLY && (a == ARC_ZERO || b == ARC_ZERO)) {
        return ARC_ZERO;
    }
    if (arl_arc_is_complex(a) || arl_arc_is_complex(b)) {
        return on_complexes(operation, a, b);
    }
    return ARL_IS_DOUBLE(a) || ARL_IS_DOUBLE(b) ? on_mixed(operation, a, b)
                                                : on_rationals(operation, a, b);
}

// A float, or a fixnum that behaves as one beside a float.
ARL_INLINE bool is_plain(ArlValue v) {
    return ARL_IS_DOUBLE(v) || (ARC_IS_FIXNUM(v) && v != ARC_ZERO);
}

ARL_INLINE double plain_double(ArlValue v) {
    return ARL_IS_DOUBLE(v) ? ARL_DOUBLE_OF(v) : (double)ARC_FIXNUM_OF(v);
}

// The operands are not both fixnums other than 0.
ARL_INLINE ArlValue operate(Operation operation, ArlValue a, ArlValue b) {
    return is_plain(a) && is_plain(b) ? on_doubles(operation, plain_double(a), plain_double(b))
                                      : on_any(operation, a, b);
}

ArlValue arl_arc_add(ArlValue a, ArlValue b) {
    return are_integers(a, b) ? arl_arc_integer_add(a, b) : operate(ADD, a, b);
}

ArlValue arl_arc_subtract(ArlValue a, ArlValue b) {
    return are_integers(a, b) ? arl_arc_integer_subtract(a, b) : operate(SUBTRACT, a, b);
}

ArlValue arl_arc_multiply(ArlValue a, ArlValue b) {
    return are_integers(a, b) ? arl_arc_integer_multiply(a, b) : operate(MULTIPLY, a, b);
}

ArlValue arl_arc_divide(ArlValue a, ArlValue b) {
    return are_integers(a, b) && b != ARC_ZERO ? arl_arc_ratio(a, b) : operate(DIVIDE, a, b);
}

ArlValue arl_arc_negate(ArlValue number) {
    return arl_arc_subtract(ARC_ZERO, number);
}

ArlValue arl_arc_quotient(ArlValue a, ArlValue b) {
    if (are_integers(a, b) && b != ARC_ZERO) {
        return arl_arc_integer_quotient(a, b);
    }
    if (arl_arc_is_rational(a) && arl_arc_is_rational(b) && b != ARC_ZERO) {
        return arl_arc_integer_quotient(
            arl_arc_integer_multiply(arl_arc_numerator(a), arl_arc_denominator(b)),
            arl_arc_integer_multiply(arl_arc_numerator(b), arl_arc_denominator(a)));
    }
    return arl_arc_truncate(arl_arc_divide(a, b));
}

static ArlValue whole_operand(ArlValue v) {
    if (arl_arc_is_integer(v)) {
        return v;
    }
    double number = ARL_IS_DOUBLE(v) ? ARL_DOUBLE_OF(v) : NAN;
    if (!isfinite(number) || number != trunc(number)) {
        arl_arc_type_error("mod", "an integer", v);
    }
    return arl_arc_rational_of(number);
}

ArlValue arl_arc_modulo(ArlValue a, ArlValue b) {
    if (are_integers(a, b) && b != ARC_ZERO) {
        return arl_arc_integer_modulo(a, b);
    }
    ArlValue dividend = whole_operand(a);
    ArlValue divisor = whole_operand(b);
    if (divisor == ARC_ZERO) {
        arl_error("mod: division by zero");
    }
    return a == ARC_ZERO ? a
                         : arl_double(arl_arc_to_double(arl_arc_integer_modulo(dividend, divisor)));
}

static ArlValue fold(ArlValue (*step)(ArlValue, ArlValue), ArlValue result, ArlValue operands) {
    ARC_EACH_TAIL(tail, operands) {
        result = step(result, ARL_CELL(tail)->car);
    }
    return result;
}

ARC_PRIMITIVE(subtract, "(- x . ys)", "x less each of ys, or x negated if there are none.",
              ARL_TAKES_REST, ArlValue x, ArlValue ys) {
    return ys == ARC_NIL ? arl_arc_negate(x) : fold(arl_arc_subtract, x, ys);
}

ARC_PRIMITIVE(multiply, "(* . xs)", "The product of xs.", ARL_TAKES_REST, ArlValue xs) {
    return fold(arl_arc_multiply, ARC_ONE, xs);
}

ARC_PRIMITIVE(divide, "(/ x . ys)", "x over each of ys, or 1 over x if there are none.",
              ARL_TAKES_REST, ArlValue x, ArlValue ys) {
    return ys == ARC_NIL ? arl_arc_divide(ARC_ONE, x) : fold(arl_arc_divide, x, ys);
}

ARC_PRIMITIVE(mod, "(mod dividend divisor)", "The remainder that has the sign of the divisor.", 0,
              ArlValue dividend, ArlValue divisor) {
    return arl_arc_modulo(dividend, divisor);
}
