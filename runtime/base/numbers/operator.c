// The common path of all operators on vectors.

#include "base/numbers/operator.h"
#include "base/numbers/classes.h"
#include "core/bridge.h"
#include "core/condition.h"
#include "core/foreign.h"
#include "core/hand_over.h"

// The one place where a class can change what an operator means. To on_vectors, a class is an
// attribute like any other.
ArlValue arl_operate(const ArlOperator *op, ArlValue a, ArlValue b) {
    if (arl_r_is_running && (arl_is_operand_for_r(a, op->name) ||
                             (b != ARL_UNBOUND && arl_is_operand_for_r(b, op->name)))) {
        return arl_operate_in_r(op->name, a, b);
    }
    return arl_has_class(a) || arl_has_class(b) ? arl_operate_on_classes(op, a, b)
                                                : op->on_vectors(op, a, b);
}

static void keep_all_but_shape(ArlVector *result, const ArlVector *operand) {
    if (arl_size(operand) != arl_size(result) || arl_size(result) == 0) {
        return;
    }
    for (const ArlAttribute *each = operand->attributes; each; each = each->next) {
        if (!arl_is_shape_attribute(each->name)) {
            arl_set_attribute(result, each->name, each->value);
        }
    }
}

// Copies an attribute from the first operand that has it and is as long as the result.
static void keep_first(ArlVector *result, ArlValue name, const ArlVector *a, const ArlVector *b) {
    const ArlVector *operands[] = {a, b};
    for (int i = 0; i < 2; i++) {
        ArlValue value = arl_find_attribute(operands[i]->attributes, name);
        if (value != ARL_NIL && arl_size(operands[i]) == arl_size(result)) {
            arl_set_attribute(result, name, value);
            return;
        }
    }
}

static ArlValue dimensions_of(const ArlVector *operand) {
    return arl_find_attribute(operand->attributes, ARL_SYMBOL("dim"));
}

static void keep_shape(ArlVector *result, const ArlVector *a, const ArlVector *b) {
    keep_first(result, ARL_SYMBOL("dim"), a, b);
    bool is_array = dimensions_of(result) != ARL_NIL;
    keep_first(result, is_array ? ARL_SYMBOL("dimnames") : ARL_SYMBOL("names"), a, b);
}

static void check_dimensions(ArlKeptAttributes kept, const ArlVector *a, const ArlVector *b) {
    ArlValue a_dim = dimensions_of(a);
    ArlValue b_dim = dimensions_of(b);
    if (a_dim != ARL_NIL && b_dim != ARL_NIL && !arl_identical(a_dim, b_dim)) {
        arl_error("non-conformable arrays");
    }
    if ((a_dim == ARL_NIL) == (b_dim == ARL_NIL)) {
        return;
    }
    size_t array_length = arl_size(a_dim != ARL_NIL ? a : b);
    size_t vector_length = arl_size(a_dim != ARL_NIL ? b : a);
    if (array_length == 0 || array_length >= vector_length) {
        return;
    }
    if (array_length > 1 || kept == ARL_KEEP_SHAPE) {
        arl_error("dims [product %zu] do not match the length of object [%zu]", array_length,
                  vector_length);
    }
    arl_warning("an array of length 1 is recycled as a plain number");
}

ArlValue arl_run_operator(ArlKernel kernel, ArlKeptAttributes kept, const ArlVector *a,
                          const ArlVector *b) {
    bool has_attributes = a->attributes || b->attributes;
    if (has_attributes) {
        check_dimensions(kept, a, b);
    }
    if (!arl_fits_evenly(arl_size(a), arl_size(b))) {
        arl_warning("longer object length is not a multiple of shorter object length");
    }
    ArlVector *result = arl_recycle(kernel, a, b);
    if (has_attributes) {
        if (kept == ARL_KEEP_ALL) {
            keep_all_but_shape(result, b);
            keep_all_but_shape(result, a);
        }
        keep_shape(result, a, b);
    }
    return arl_finish(result);
}

ArlValue arl_finish_unary(ArlVector *result, const ArlVector *operand) {
    if (arl_vector_type(result) == arl_vector_type(operand)) {
        result->attributes = operand->attributes;
    } else {
        arl_keep_shape(result, operand);
    }
    return arl_finish(result);
}
