// Operations on the 32 bits of integers. The pattern of NA cannot be an operand, and is NA as a
// result.

#include "base/numbers/recycle.h"
#include "core/builtin.h"
#include "core/coerce.h"

#define BIT_LOOP(name, result) \
    ARL_LOOP(name, int32_t, int32_t, arl_either_is_na(x, y) ? ARL_NA_INT : (result), false)

BIT_LOOP(and_loop, (x & y))
BIT_LOOP(or_loop, x | y)
BIT_LOOP(xor_loop, x ^ y)
BIT_LOOP(left_shift_loop, y<0 || y> 31 ? ARL_NA_INT : (int32_t)((uint32_t)x << y))
BIT_LOOP(right_shift_loop, y<0 || y> 31 ? ARL_NA_INT : (int32_t)((uint32_t)x >> y))

// Whether v is a scalar that converts to an integer with no warning.
static bool read_bits(ArlValue v, int32_t *bits) {
    if (arl_is_double(v) && fabs(arl_double_of(v)) <= INT32_MAX) {
        *bits = (int32_t)arl_double_of(v);
        return true;
    }
    *bits = arl_integer_of(v);
    return arl_is_integer(v);
}

static const ArlVector *bits_of(const ArlCall *call, ArlValue v) {
    ArlType type = arl_type_of(v);
    if (type != ARL_TYPE_INTEGER && type != ARL_TYPE_DOUBLE) {
        arl_call_error(call, "expected integers or doubles, not %s", arl_describe(v));
    }
    return arl_coerce(arl_view(v), ARL_TYPE_INTEGER);
}

static ArlValue apply_to_bits(const ArlCall *call, ArlLoop *loop, ArlValue second) {
    int32_t x = 0;
    int32_t y = 0;
    if (read_bits(call->args[0], &x) && read_bits(second, &y)) {
        int32_t z = 0;
        loop(&z, &x, &y, 1, ARL_NONE_SINGLE);
        return arl_integer(z);
    }
    const ArlVector *a = bits_of(call, call->args[0]);
    const ArlVector *b = bits_of(call, second);
    return arl_finish(
        arl_recycle((ArlKernel){loop, ARL_TYPE_INTEGER, ARL_TYPE_INTEGER, NULL}, a, b));
}

ARL_BUILTIN(bitwAnd, "(bitwAnd a b)", ARL_PURE,
            "The bits that are set in both integers, item by item.\n"
            "@examples (bitwAnd 12L 10L) ; => 8L") {
    return apply_to_bits(call, and_loop, call->args[1]);
}

ARL_BUILTIN(bitwOr, "(bitwOr a b)", ARL_PURE,
            "The bits that are set in either integer, item by item.\n"
            "@examples (bitwOr 12L 10L) ; => 14L") {
    return apply_to_bits(call, or_loop, call->args[1]);
}

ARL_BUILTIN(bitwXor, "(bitwXor a b)", ARL_PURE,
            "The bits that are set in just one of the integers, item by item.\n"
            "@examples (bitwXor 12L 10L) ; => 6L") {
    return apply_to_bits(call, xor_loop, call->args[1]);
}

ARL_BUILTIN(bitwNot, "(bitwNot a)", ARL_PURE,
            "Each integer with all its bits flipped.\n"
            "@examples (bitwNot 0L) ; => -1L") {
    return apply_to_bits(call, xor_loop, arl_integer(-1));
}

ARL_BUILTIN(bitwShiftL, "(bitwShiftL a n)", ARL_PURE,
            "The bits of each integer moved n places up, for n from 0 to 31.\n"
            "@examples (bitwShiftL 1L 10L) ; => 1024L") {
    return apply_to_bits(call, left_shift_loop, call->args[1]);
}

ARL_BUILTIN(bitwShiftR, "(bitwShiftR a n)", ARL_PURE,
            "The bits of each integer moved n places down, for n from 0 to 31. Zeros come in.\n"
            "@examples (bitwShiftR -1L 28L) ; => 15L") {
    return apply_to_bits(call, right_shift_loop, call->args[1]);
}
