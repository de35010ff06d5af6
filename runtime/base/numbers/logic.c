// & | ! xor: the logic of three values, where NA is an answer that is not known.

#include "base/numbers/operator.h"
#include "core/builtin.h"
#include "core/coerce.h"

// These take any integer but 0 and NA as true, so integer operands need no conversion.

static inline int32_t both(int32_t x, int32_t y) {
    int32_t unless_false = arl_either_is_na(x, y) ? ARL_NA_INT : 1;
    return ((x == 0) | (y == 0)) ? 0 : unless_false;
}

static inline int32_t opposite(int32_t x) {
    return x == ARL_NA_INT ? ARL_NA_INT : x == 0;
}

static inline int32_t either(int32_t x, int32_t y) {
    int32_t unless_true = (x | y) == 0 ? 0 : ARL_NA_INT;
    return ((x | y) & INT32_MAX) != 0 ? 1 : unless_true;
}

static inline int32_t just_one(int32_t x, int32_t y) {
    int32_t differ = (x == 0) ^ (y == 0);
    return arl_either_is_na(x, y) ? ARL_NA_INT : differ;
}

ARL_LOOP(and_loop, int32_t, int32_t, both(x, y), false)
ARL_LOOP(or_loop, int32_t, int32_t, either(x, y), false)
ARL_LOOP(xor_loop, int32_t, int32_t, just_one(x, y), false)

static const ArlVector *truths_of(const ArlOperator *op, ArlValue v) {
    ArlType type = arl_type_of(v);
    if (type > ARL_TYPE_COMPLEX) {
        arl_error("operations are possible only for numeric, logical or complex types: %s got %s",
                  op->name, arl_describe(v));
    }
    return type <= ARL_TYPE_INTEGER ? arl_view(v) : arl_coerce(arl_view(v), ARL_TYPE_LOGICAL);
}

static ArlValue binary_on_vectors(const ArlOperator *op, ArlValue a, ArlValue b) {
    const ArlVector *left = truths_of(op, a);
    const ArlVector *right = truths_of(op, b);
    ArlKernel kernel = {op->integers, ARL_TYPE_INTEGER, ARL_TYPE_LOGICAL, NULL};
    return arl_run_operator(kernel, ARL_KEEP_SHAPE, left, right);
}

ARL_VECTORISED static ArlValue not_on_vectors(const ArlOperator *op, ArlValue a, ArlValue b) {
    (void)b;
    size_t count = arl_length(a);
    ArlType type = arl_type_of(a);
    bool is_empty_vector = count == 0 && (type == ARL_TYPE_CHARACTER || type == ARL_TYPE_LIST);
    if (!arl_is_number_type(type) && !is_empty_vector) {
        arl_error("invalid argument type: ! got %s", arl_describe(a));
    }
    ArlVector *result = arl_new_unset_vector(ARL_TYPE_LOGICAL, count);
    if (count > 0) {
        const int32_t *truths = truths_of(op, a)->integers;
        int32_t *out = result->integers;
        for (size_t i = 0; i < count; i++) {
            out[i] = opposite(truths[i]);
        }
    }
    return arl_finish_unary(result, arl_view(a));
}

static const ArlOperator AND = {"&", binary_on_vectors, .integers = and_loop};
static const ArlOperator OR = {"|", binary_on_vectors, .integers = or_loop};
static const ArlOperator XOR = {"xor", binary_on_vectors, .integers = xor_loop};
static const ArlOperator NOT = {.name = "!", .on_vectors = not_on_vectors};

static inline ArlValue connect(const ArlCall *call, const ArlOperator *op,
                               int32_t (*on_items)(int32_t, int32_t)) {
    int32_t x = 0;
    int32_t y = 0;
    if (arl_read_integer(call->args[0], &x) && arl_read_integer(call->args[1], &y)) {
        return arl_logical(on_items(x, y));
    }
    return arl_operate(op, call->args[0], call->args[1]);
}

ARL_BUILTIN(
    logical_and, "(& e1 e2)", ARL_PURE,
    "Whether e1 and e2 are both true, item by item. NA gives NA unless the other is false.\n"
    "@examples (& #t NA) ; => NA\n(& #f NA) ; => #f") {
    return connect(call, &AND, both);
}

ARL_BUILTIN(logical_or, "(| e1 e2)", ARL_PURE,
            "Whether e1 or e2 is true, item by item. NA gives NA unless the other is true.\n"
            "@examples (| #t NA) ; => #t\n(| #f NA) ; => NA") {
    return connect(call, &OR, either);
}

ARL_BUILTIN(base_xor, "(xor x y)", ARL_PURE,
            "Whether just one of x and y is true, item by item.\n"
            "@examples (base::xor #t #f) ; => #t") {
    return connect(call, &XOR, just_one);
}

ARL_BUILTIN(logical_not, "(! x)", ARL_PURE,
            "Whether each item of x is false or zero. NA stays NA.\n"
            "@examples (! 0) ; => #t\n(! NA) ; => NA") {
    int32_t x = 0;
    if (arl_read_integer(call->args[0], &x)) {
        return arl_logical(opposite(x));
    }
    return arl_operate(&NOT, call->args[0], ARL_UNBOUND);
}
