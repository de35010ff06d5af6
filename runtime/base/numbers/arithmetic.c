// + - * / ^ %% %/%. Each operator is written once for single items; its scalar path, which compiled
// code calls and which allocates nothing, and its loops both use that.

#include "base/numbers/complexes.h"
#include "base/numbers/operator.h"
#include "base/operators.h"
#include "core/builtin.h"
#include <string.h>

static const char INTEGER_OVERFLOW[] = "NAs produced by integer overflow";

// Integers

static inline bool overflowed(int32_t x, int32_t y, int32_t z) {
    return (z == ARL_NA_INT) & (x != ARL_NA_INT) & (y != ARL_NA_INT);
}

// A sum has wrapped if its sign is that of neither term. Staying in 32 bits lets this vectorise.
static inline int32_t add_integers(int32_t x, int32_t y) {
    int32_t z = (int32_t)((uint32_t)x + (uint32_t)y);
    bool has_wrapped = ((x ^ z) & (y ^ z)) < 0;
    return (has_wrapped | arl_either_is_na(x, y)) ? ARL_NA_INT : z;
}

static inline int32_t subtract_integers(int32_t x, int32_t y) {
    return add_integers(x, arl_negate_integer(y));
}

static inline int32_t multiply_integers(int32_t x, int32_t y) {
    int64_t z = (int64_t)x * y;
    return arl_either_is_na(x, y) || z > INT32_MAX || z < -INT32_MAX ? ARL_NA_INT : (int32_t)z;
}

static inline int32_t modulo_integers(int32_t x, int32_t y) {
    if (arl_either_is_na(x, y) || y == 0) {
        return ARL_NA_INT;
    }
    int32_t remainder = x % y;
    return remainder != 0 && (remainder ^ y) < 0 ? remainder + y : remainder;
}

static inline int32_t floor_divide_integers(int32_t x, int32_t y) {
    if (arl_either_is_na(x, y) || y == 0) {
        return ARL_NA_INT;
    }
    return x / y - (x % y != 0 && (x ^ y) < 0);
}

// Vectors

ARL_LOOP(add_integer_loop, int32_t, int32_t, add_integers(x, y), overflowed(x, y, z))
ARL_LOOP(subtract_integer_loop, int32_t, int32_t, subtract_integers(x, y), overflowed(x, y, z))
ARL_LOOP(multiply_integer_loop, int32_t, int32_t, multiply_integers(x, y), overflowed(x, y, z))
ARL_LOOP(modulo_integer_loop, int32_t, int32_t, modulo_integers(x, y), false)
ARL_LOOP(floor_divide_integer_loop, int32_t, int32_t, floor_divide_integers(x, y), false)

ARL_LOOP(add_double_loop, double, double, x + y, false)
ARL_LOOP(subtract_double_loop, double, double, x - y, false)
ARL_LOOP(multiply_double_loop, double, double, (x * y), false)
ARL_LOOP(divide_double_loop, double, double, x / y, false)
ARL_LOOP(modulo_double_loop, double, double, arl_modulo_doubles(x, y), false)
ARL_LOOP(floor_divide_double_loop, double, double, arl_floor_divide_doubles(x, y), false)
ARL_LOOP(power_double_loop, double, double, y == 2 ? x * x : arl_power_doubles(x, y), false)

ARL_LOOP(add_complex_loop, ArlComplex, ArlComplex,
         arl_from_native(arl_to_native(x) + arl_to_native(y)), false)
ARL_LOOP(subtract_complex_loop, ArlComplex, ArlComplex,
         arl_from_native(arl_to_native(x) - arl_to_native(y)), false)
ARL_LOOP(multiply_complex_loop, ArlComplex, ArlComplex, arl_multiply_complex(x, y), false)
ARL_LOOP(divide_complex_loop, ArlComplex, ArlComplex, arl_divide_complex(x, y), false)
ARL_LOOP(power_complex_loop, ArlComplex, ArlComplex, arl_power_complex(x, y), false)

static const ArlVector *binary_operand(const ArlOperator *op, ArlValue v) {
    if (v != ARL_NIL && !arl_is_number_type(arl_type_of(v))) {
        arl_error("non-numeric argument to binary operator: %s got %s", op->name, arl_describe(v));
    }
    return arl_view(v);
}

static ArlValue binary_on_vectors(const ArlOperator *op, ArlValue a, ArlValue b) {
    const ArlVector *left = binary_operand(op, a);
    const ArlVector *right = binary_operand(op, b);
    ArlType type = arl_higher_type(arl_vector_type(left), arl_vector_type(right));
    ArlKernel kernel = {op->doubles, ARL_TYPE_DOUBLE, ARL_TYPE_DOUBLE, NULL};
    if (type == ARL_TYPE_COMPLEX) {
        if (!op->complexes && arl_size(left) > 0 && arl_size(right) > 0) {
            arl_error("%s is not defined for complex numbers", op->name);
        }
        kernel = (ArlKernel){op->complexes, type, type, NULL};
    } else if (type <= ARL_TYPE_INTEGER && op->integers) {
        kernel = (ArlKernel){op->integers, ARL_TYPE_INTEGER, ARL_TYPE_INTEGER, INTEGER_OVERFLOW};
    }
    return arl_run_operator(kernel, ARL_KEEP_ALL, left, right);
}

static const ArlOperator ADD = {
    "+", binary_on_vectors, add_integer_loop, add_double_loop, add_complex_loop, NULL};
static const ArlOperator SUBTRACT = {
    "-", binary_on_vectors, subtract_integer_loop, subtract_double_loop, subtract_complex_loop,
    NULL};
static const ArlOperator MULTIPLY = {
    "*", binary_on_vectors, multiply_integer_loop, multiply_double_loop, multiply_complex_loop,
    NULL};
static const ArlOperator DIVIDE = {"/", binary_on_vectors, .doubles = divide_double_loop,
                                   .complexes = divide_complex_loop};
static const ArlOperator POWER = {"^", binary_on_vectors, .doubles = power_double_loop,
                                  .complexes = power_complex_loop};
static const ArlOperator MODULO = {"%%", binary_on_vectors, .integers = modulo_integer_loop,
                                   .doubles = modulo_double_loop};
static const ArlOperator FLOOR_DIVIDE = {"%/%", binary_on_vectors,
                                         .integers = floor_divide_integer_loop,
                                         .doubles = floor_divide_double_loop};

// A vector of the type that a sign gives to its operand.
static ArlVector *new_signed_vector(const ArlOperator *op, ArlValue v) {
    ArlType type = arl_type_of(v);
    if (!arl_is_number_type(type)) {
        arl_error("invalid argument to unary operator: %s got %s", op->name, arl_describe(v));
    }
    return arl_new_unset_vector(arl_higher_type(type, ARL_TYPE_INTEGER), arl_length(v));
}

ARL_VECTORISED static ArlValue minus_on_vectors(const ArlOperator *op, ArlValue a, ArlValue b) {
    (void)b;
    ArlVector *result = new_signed_vector(op, a);
    const ArlVector *operand = arl_view(a);
    size_t count = arl_size(result);
    if (arl_vector_type(result) == ARL_TYPE_INTEGER) {
        const int32_t *items = operand->integers;
        int32_t *out = result->integers;
        for (size_t i = 0; i < count; i++) {
            out[i] = arl_negate_integer(items[i]);
        }
    } else {
        count *= arl_vector_type(result) == ARL_TYPE_COMPLEX ? 2 : 1;
        const double *items = operand->doubles;
        double *out = result->doubles;
        for (size_t i = 0; i < count; i++) {
            out[i] = -items[i];
        }
    }
    return arl_finish_unary(result, operand);
}

static ArlValue plus_on_vectors(const ArlOperator *op, ArlValue a, ArlValue b) {
    (void)b;
    ArlVector *result = new_signed_vector(op, a);
    const ArlVector *operand = arl_view(a);
    if (arl_size(result) > 0) {
        memcpy(result->data, operand->data,
               arl_size(result) * arl_item_size(arl_vector_type(result)));
    }
    return arl_finish_unary(result, operand);
}

static const ArlOperator MINUS = {.name = "-", .on_vectors = minus_on_vectors};
static const ArlOperator PLUS = {.name = "+", .on_vectors = plus_on_vectors};

// Scalars first

static inline ArlValue checked_integer(int32_t x, int32_t y, int32_t z) {
    if (overflowed(x, y, z)) {
        arl_warning("%s", INTEGER_OVERFLOW);
    }
    return arl_integer(z);
}

// Each returns from the function if a and b are scalars of its kind, which `result` calls x and y.
#define RETURN_IF_INTEGERS(result)                                \
    do {                                                          \
        int32_t x = 0;                                            \
        int32_t y = 0;                                            \
        if (arl_read_integer(a, &x) && arl_read_integer(b, &y)) { \
            return (result);                                      \
        }                                                         \
    } while (0)
#define RETURN_IF_REALS(result)                             \
    do {                                                    \
        double x = 0;                                       \
        double y = 0;                                       \
        if (arl_read_real(a, &x) && arl_read_real(b, &y)) { \
            return arl_double(result);                      \
        }                                                   \
    } while (0)

ArlValue arl_add(ArlValue a, ArlValue b) {
    RETURN_IF_INTEGERS(checked_integer(x, y, add_integers(x, y)));
    RETURN_IF_REALS(x + y);
    return arl_operate(&ADD, a, b);
}

ArlValue arl_subtract(ArlValue a, ArlValue b) {
    RETURN_IF_INTEGERS(checked_integer(x, y, subtract_integers(x, y)));
    RETURN_IF_REALS(x - y);
    return arl_operate(&SUBTRACT, a, b);
}

ArlValue arl_multiply(ArlValue a, ArlValue b) {
    RETURN_IF_INTEGERS(checked_integer(x, y, multiply_integers(x, y)));
    RETURN_IF_REALS(x * y);
    return arl_operate(&MULTIPLY, a, b);
}

ArlValue arl_divide(ArlValue a, ArlValue b) {
    RETURN_IF_REALS(x / y);
    return arl_operate(&DIVIDE, a, b);
}

ArlValue arl_modulo(ArlValue a, ArlValue b) {
    RETURN_IF_INTEGERS(arl_integer(modulo_integers(x, y)));
    RETURN_IF_REALS(arl_modulo_doubles(x, y));
    return arl_operate(&MODULO, a, b);
}

ArlValue arl_floor_divide(ArlValue a, ArlValue b) {
    RETURN_IF_INTEGERS(arl_integer(floor_divide_integers(x, y)));
    RETURN_IF_REALS(arl_floor_divide_doubles(x, y));
    return arl_operate(&FLOOR_DIVIDE, a, b);
}

ArlValue arl_power(ArlValue a, ArlValue b) {
    RETURN_IF_REALS(arl_power_doubles(x, y));
    return arl_operate(&POWER, a, b);
}

static ArlValue negate(ArlValue a) {
    if (arl_is_double(a)) {
        return arl_double(-arl_double_of(a));
    }
    int32_t x = 0;
    if (arl_read_integer(a, &x)) {
        return arl_integer(arl_negate_integer(x));
    }
    return arl_operate(&MINUS, a, ARL_UNBOUND);
}

// Arl's operators

static inline ArlValue fold(const ArlCall *call, ArlValue (*operation)(ArlValue, ArlValue)) {
    if (call->dot_count == 0) {
        arl_call_error(call, "requires at least one argument");
    }
    ArlValue result = call->dots[0];
    for (int i = 1; i < call->dot_count; i++) {
        result = operation(result, call->dots[i]);
    }
    return result;
}

ARL_BUILTIN(add, "(+ ...)", ARL_PURE | ARL_CORE,
            "Add the arguments from left to right, item by item. With none, the result is 0.\n"
            "@examples (+ 1 2 3) ; => 6") {
    return call->dot_count == 0 ? arl_double(0) : fold(call, arl_add);
}

ARL_BUILTIN(subtract, "(- ...)", ARL_PURE | ARL_CORE,
            "Take each later argument from the first, item by item, or negate the only one.\n"
            "@examples (- 10 1 2) ; => 7\n(- 4) ; => -4") {
    return call->dot_count == 1 ? negate(call->dots[0]) : fold(call, arl_subtract);
}

ARL_BUILTIN(multiply, "(* ...)", ARL_PURE | ARL_CORE,
            "Multiply the arguments from left to right, item by item. With none, the result is 1.\n"
            "@examples (* 2 3 4) ; => 24") {
    return call->dot_count == 0 ? arl_double(1) : fold(call, arl_multiply);
}

ARL_BUILTIN(divide, "(/ ...)", ARL_PURE | ARL_CORE,
            "Divide the first argument by each later one, item by item, or 1 by the only one.\n"
            "@examples (/ 60 2 3) ; => 10\n(/ 4) ; => 0.25") {
    return call->dot_count == 1 ? arl_divide(arl_double(1), call->dots[0]) : fold(call, arl_divide);
}

// R's operators

ARL_BUILTIN(base_add, "(+ e1 (e2 #nil))", ARL_PURE,
            "Add two vectors item by item. One alone is returned as numbers.\n"
            "@examples (base::+ 1 2) ; => 3") {
    return arl_has_arg(call, 1) ? arl_add(call->args[0], call->args[1])
                                : arl_operate(&PLUS, call->args[0], ARL_UNBOUND);
}

ARL_BUILTIN(base_subtract, "(- e1 (e2 #nil))", ARL_PURE,
            "Take e2 from e1 item by item, or negate e1.\n"
            "@examples (base::- 5 2) ; => 3") {
    return arl_has_arg(call, 1) ? arl_subtract(call->args[0], call->args[1])
                                : negate(call->args[0]);
}

ARL_BUILTIN(base_multiply, "(* e1 e2)", ARL_PURE,
            "Multiply two vectors item by item.\n"
            "@examples (base::* 2 3) ; => 6") {
    return arl_multiply(call->args[0], call->args[1]);
}

ARL_BUILTIN(base_divide, "(/ e1 e2)", ARL_PURE,
            "Divide e1 by e2 item by item. Integers give a double.\n"
            "@examples (r-call \"/\" (list 7L 2L)) ; => 3.5") {
    return arl_divide(call->args[0], call->args[1]);
}

ARL_BUILTIN(power, "(^ e1 e2)", ARL_PURE,
            "Raise e1 to the power e2, item by item. Integers give a double.\n"
            "@examples (^ 2 10) ; => 1024") {
    return arl_power(call->args[0], call->args[1]);
}

ARL_BUILTIN(modulo, "(%% e1 e2)", ARL_PURE,
            "What is left of e1 after dividing it by e2, item by item. It has the sign of e2.\n"
            "@examples (%% 7 3) ; => 1\n(%% -7 3) ; => 2") {
    return arl_modulo(call->args[0], call->args[1]);
}

ARL_BUILTIN(floor_divide, "(%/% e1 e2)", ARL_PURE,
            "Divide e1 by e2 and round down, item by item.\n"
            "@examples (%/% 7 2) ; => 3\n(%/% -7 2) ; => -4") {
    return arl_floor_divide(call->args[0], call->args[1]);
}
