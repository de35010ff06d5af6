// < <= > >= == != as R has them, and Arl's chains of them. Scalars, symbols and keywords are
// compared without allocating; all else is brought to one type and goes through a loop.

#include "base/numbers/operator.h"
#include "base/operators.h"
#include "core/builtin.h"
#include "core/coerce.h"
#include <string.h>

// A comparison is the set of the outcomes that make it true.
typedef enum { BELOW = 1, SAME = 2, ABOVE = 4, DIFFERENT = BELOW | ABOVE } Outcomes;

// Single items

static inline bool is_ordering(Outcomes wanted) {
    return wanted != SAME && wanted != DIFFERENT;
}

#define HOLDS(wanted, x, y)                    \
    ((wanted) == BELOW            ? (x) < (y)  \
     : (wanted) == (BELOW | SAME) ? (x) <= (y) \
     : (wanted) == ABOVE          ? (x) > (y)  \
     : (wanted) == (ABOVE | SAME) ? (x) >= (y) \
     : (wanted) == SAME           ? (x) == (y) \
                                  : (x) != (y))

static inline int32_t compare_integers(Outcomes wanted, int32_t x, int32_t y) {
    int32_t holds = HOLDS(wanted, x, y);
    return arl_either_is_na(x, y) ? ARL_NA_INT : holds;
}

// The answer is put together as a double, since SSE2 can narrow those but not the masks of
// comparisons.
static inline int32_t compare_doubles(Outcomes wanted, double x, double y) {
    double holds = (wanted == DIFFERENT ? islessgreater(x, y) : HOLDS(wanted, x, y)) ? 1.0 : 0.0;
    double missing = isunordered(x, y) ? (double)ARL_NA_INT : 0.0;
    return (int32_t)(holds + missing);
}

static inline int32_t compare_complexes(Outcomes wanted, ArlComplex x, ArlComplex y) {
    if (arl_is_nan_complex(x) || arl_is_nan_complex(y)) {
        return ARL_NA_INT;
    }
    return (x.real == y.real && x.imaginary == y.imaginary) == (wanted == SAME);
}

static inline int32_t compare_strings(Outcomes wanted, ArlValue x, ArlValue y) {
    ArlValue na = arl_na_string();
    if (x == na || y == na) {
        return ARL_NA_INT;
    }
    int order = x == y ? 0 : is_ordering(wanted) ? arl_collate(x, y) : !arl_string_equal(x, y);
    return HOLDS(wanted, order, 0);
}

// Vectors

static const ArlVector *operand_of(const ArlOperator *op, ArlValue v) {
    if (arl_is_symbol(v)) {
        return arl_view(arl_symbol(v)->name);
    }
    if (arl_is_call(v)) {
        return arl_view(arl_string(arl_deparse(v)));
    }
    if (!arl_is_viewable(v)) {
        arl_error("comparison (%s) is possible only for atomic and list types, not for %s",
                  op->name, arl_describe(v));
    }
    return arl_view(v);
}

// A list takes the type of the other operand, and numbers beside strings become strings.
static const ArlVector *convert(const ArlVector *operand, ArlType type) {
    bool is_list = arl_vector_type(operand) == ARL_TYPE_LIST;
    return is_list || type == ARL_TYPE_CHARACTER ? arl_coerce(operand, type) : operand;
}

static ArlLoop *loop_for(const ArlOperator *op, ArlType type) {
    switch (type) {
    case ARL_TYPE_LOGICAL:
    case ARL_TYPE_INTEGER:
        return op->integers;
    case ARL_TYPE_DOUBLE:
        return op->doubles;
    case ARL_TYPE_COMPLEX:
        return op->complexes;
    case ARL_TYPE_CHARACTER:
        return op->strings;
    default:
        return NULL;
    }
}

static ArlValue compare_vectors(const ArlOperator *op, ArlValue a, ArlValue b) {
    const ArlVector *left = operand_of(op, a);
    const ArlVector *right = operand_of(op, b);
    ArlType left_type = arl_vector_type(left);
    ArlType right_type = arl_vector_type(right);
    ArlType type = left_type == ARL_TYPE_LIST    ? right_type
                   : right_type == ARL_TYPE_LIST ? left_type
                                                 : arl_higher_type(left_type, right_type);
    ArlKernel kernel = {loop_for(op, type), type, ARL_TYPE_LOGICAL, NULL};
    if (arl_size(left) == 0 || arl_size(right) == 0) {
        return arl_run_operator(kernel, ARL_KEEP_SHAPE, left, right);
    }
    if (!kernel.loop) {
        arl_error("invalid comparison: %s is not defined for %s", op->name,
                  type == ARL_TYPE_COMPLEX ? "complex numbers" : "two lists");
    }
    return arl_run_operator(kernel, ARL_KEEP_SHAPE, convert(left, type), convert(right, type));
}

#define COMPARISON(id, name, wanted, complex_loop)                                          \
    ARL_LOOP(id##_integers, int32_t, int32_t, compare_integers(wanted, x, y), false)        \
    ARL_LOOP(id##_doubles, double, int32_t, compare_doubles(wanted, x, y), false)           \
    ARL_LOOP(id##_strings, ArlValue, int32_t, compare_strings(wanted, x, y), false)         \
    static const ArlOperator id##_operator = {name,         compare_vectors, id##_integers, \
                                              id##_doubles, complex_loop,    id##_strings};

ARL_LOOP(equal_complexes, ArlComplex, int32_t, compare_complexes(SAME, x, y), false)
ARL_LOOP(not_equal_complexes, ArlComplex, int32_t, compare_complexes(DIFFERENT, x, y), false)

COMPARISON(less, "<", BELOW, NULL)
COMPARISON(less_equal, "<=", BELOW | SAME, NULL)
COMPARISON(greater, ">", ABOVE, NULL)
COMPARISON(greater_equal, ">=", ABOVE | SAME, NULL)
COMPARISON(equal, "==", SAME, equal_complexes)
COMPARISON(not_equal, "!=", DIFFERENT, not_equal_complexes)

// Scalars first

// The string that a string, symbol or keyword is compared as; otherwise ARL_UNBOUND.
static inline ArlValue compared_text(ArlValue v) {
    if (!ARL_IS_OBJECT(v)) {
        return ARL_UNBOUND;
    }
    switch (ARL_OBJECT(v)->type) {
    case ARL_TYPE_STRING:
        return v;
    case ARL_TYPE_SYMBOL:
        return arl_symbol(v)->name;
    case ARL_TYPE_CHARACTER: {
        const ArlAttribute *attributes = ARL_VECTOR(v)->attributes;
        bool is_bare_keyword = attributes && !attributes->next && arl_is_keyword(v);
        return is_bare_keyword ? arl_keyword_name(v) : ARL_UNBOUND;
    }
    default:
        return ARL_UNBOUND;
    }
}

// Whether a scalar number plainly differs from a string, so that it need not be written out: the
// string starts as no number, NA, NaN, Inf, TRUE or FALSE does.
static bool cannot_spell(ArlValue number, ArlValue text) {
    double real = 0;
    return text != ARL_UNBOUND && arl_read_real(number, &real) && !isnan(real) &&
           !strchr("-0123456789NITF", arl_text(text)[0]);
}

__attribute__((always_inline)) static inline ArlValue
compare(const ArlOperator *op, Outcomes wanted, ArlValue a, ArlValue b) {
    double x = 0;
    double y = 0;
    if (arl_read_real(a, &x) && arl_read_real(b, &y)) {
        return isunordered(x, y) ? ARL_NA : arl_bool(HOLDS(wanted, x, y));
    }
    ArlValue a_text = compared_text(a);
    ArlValue b_text = compared_text(b);
    if (a_text != ARL_UNBOUND && b_text != ARL_UNBOUND) {
        return arl_logical(compare_strings(wanted, a_text, b_text));
    }
    if (!is_ordering(wanted) && (cannot_spell(a, b_text) || cannot_spell(b, a_text))) {
        return arl_bool(wanted == DIFFERENT);
    }
    return arl_operate(op, a, b);
}

ArlValue arl_less(ArlValue a, ArlValue b) {
    return compare(&less_operator, BELOW, a, b);
}

ArlValue arl_less_equal(ArlValue a, ArlValue b) {
    return compare(&less_equal_operator, BELOW | SAME, a, b);
}

ArlValue arl_greater(ArlValue a, ArlValue b) {
    return compare(&greater_operator, ABOVE, a, b);
}

ArlValue arl_greater_equal(ArlValue a, ArlValue b) {
    return compare(&greater_equal_operator, ABOVE | SAME, a, b);
}

// The value of a comparison without its attributes, or ARL_UNBOUND unless it has length 1.
static inline ArlValue single_answer(ArlValue answers) {
    if (arl_is_logical(answers)) {
        return answers;
    }
    return arl_length(answers) == 1 ? arl_item(arl_view(answers), 0) : ARL_UNBOUND;
}

ArlValue arl_equal(ArlValue a, ArlValue b) {
    if (a == ARL_NIL || b == ARL_NIL) {
        return arl_bool(a == b);
    }
    if (arl_is_symbol(a) && arl_is_symbol(b)) {
        return arl_bool(arl_symbol(a)->original == arl_symbol(b)->original);
    }
    ArlValue answer = single_answer(compare(&equal_operator, SAME, a, b));
    if (answer == ARL_UNBOUND) {
        arl_error("= compares single values, not %s and %s; equal? compares whole ones",
                  arl_describe(a), arl_describe(b));
    }
    return answer;
}

ArlValue arl_not_equal(ArlValue a, ArlValue b) {
    if (a == ARL_NIL || b == ARL_NIL) {
        return arl_bool(a != b);
    }
    return compare(&not_equal_operator, DIFFERENT, a, b);
}

// Arl's operators

static inline ArlValue chain_of_order(const ArlCall *call, ArlValue (*step)(ArlValue, ArlValue)) {
    if (call->dot_count == 2) {
        return step(call->dots[0], call->dots[1]);
    }
    for (int i = 1; i < call->dot_count; i++) {
        if (single_answer(step(call->dots[i - 1], call->dots[i])) != ARL_TRUE) {
            return ARL_FALSE;
        }
    }
    return ARL_TRUE;
}

static ArlValue chain_of_equality(const ArlCall *call) {
    ArlValue result = ARL_TRUE;
    for (int i = 1; i < call->dot_count && result != ARL_FALSE; i++) {
        ArlValue step = arl_equal(call->dots[i - 1], call->dots[i]);
        result = step == ARL_TRUE ? result : step;
    }
    return result;
}

ARL_BUILTIN(less, "(< ...)", ARL_PURE | ARL_CORE,
            "Whether each argument is below the next. Just two are compared item by item.\n"
            "@examples (< 1 2 3) ; => #t\n(< \"pear\" \"apple\") ; => #f") {
    return chain_of_order(call, arl_less);
}

ARL_BUILTIN(less_equal, "(<= ...)", ARL_PURE | ARL_CORE,
            "Whether no argument is above the next. Just two are compared item by item.\n"
            "@examples (<= 1 2 2) ; => #t") {
    return chain_of_order(call, arl_less_equal);
}

ARL_BUILTIN(greater, "(> ...)", ARL_PURE | ARL_CORE,
            "Whether each argument is above the next. Just two are compared item by item.\n"
            "@examples (> 3 2 2) ; => #f") {
    return chain_of_order(call, arl_greater);
}

ARL_BUILTIN(greater_equal, "(>= ...)", ARL_PURE | ARL_CORE,
            "Whether no argument is below the next. Just two are compared item by item.\n"
            "@examples (>= 3 2 2) ; => #t") {
    return chain_of_order(call, arl_greater_equal);
}

ARL_BUILTIN(equal, "(= ...)", ARL_PURE | ARL_CORE,
            "Whether single values are all equal, once brought to one type. #nil equals only #nil, "
            "and a missing value gives NA.\n"
            "@examples (= 2 2L 2) ; => #t\n(= 'a \"a\") ; => #t\n"
            "@seealso equal?, identical?") {
    return chain_of_equality(call);
}

ARL_BUILTIN(equal_equal, "(== ...)", ARL_PURE | ARL_CORE,
            "Another name for =. To compare vectors item by item, use base::==.\n"
            "@examples (== 2 2 3) ; => #f") {
    return chain_of_equality(call);
}

ARL_BUILTIN(not_equal, "(!= a b)", ARL_PURE | ARL_CORE,
            "Whether a and b differ, item by item. #nil differs from all but #nil.\n"
            "@examples (!= 1 2) ; => #t\n(!= #nil 0) ; => #t") {
    return arl_not_equal(call->args[0], call->args[1]);
}

// R's operators

ARL_BUILTIN(base_less, "(< e1 e2)", ARL_PURE,
            "Whether e1 is below e2, item by item.\n"
            "@examples (base::< 1 2) ; => #t") {
    return arl_less(call->args[0], call->args[1]);
}

ARL_BUILTIN(base_less_equal, "(<= e1 e2)", ARL_PURE,
            "Whether e1 is at most e2, item by item.\n"
            "@examples (base::<= 2 2) ; => #t") {
    return arl_less_equal(call->args[0], call->args[1]);
}

ARL_BUILTIN(base_greater, "(> e1 e2)", ARL_PURE,
            "Whether e1 is above e2, item by item.\n"
            "@examples (base::> 1 2) ; => #f") {
    return arl_greater(call->args[0], call->args[1]);
}

ARL_BUILTIN(base_greater_equal, "(>= e1 e2)", ARL_PURE,
            "Whether e1 is at least e2, item by item.\n"
            "@examples (base::>= 2 2) ; => #t") {
    return arl_greater_equal(call->args[0], call->args[1]);
}

ARL_BUILTIN(base_equal_equal, "(== e1 e2)", ARL_PURE,
            "Whether e1 equals e2, item by item, once both are brought to one type.\n"
            "@examples (sum (base::== (c 1 2 1) 1)) ; => 2L") {
    return compare(&equal_operator, SAME, call->args[0], call->args[1]);
}

ARL_BUILTIN(base_not_equal, "(!= e1 e2)", ARL_PURE,
            "Whether e1 differs from e2, item by item, once both are brought to one type.\n"
            "@examples (base::!= 1 \"1\") ; => #f") {
    return compare(&not_equal_operator, DIFFERENT, call->args[0], call->args[1]);
}
