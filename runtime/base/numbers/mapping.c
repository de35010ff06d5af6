// Applies mathematical functions to vectors.

#include "base/numbers/mapping.h"
#include "base/frames/frame.h"
#include "base/numbers/classes.h"
#include "base/numbers/complexes.h"

static const char NANS_PRODUCED[] = "NaNs produced";

static const ArlVector *numbers_of(const ArlCall *call, ArlValue v) {
    if (!arl_is_number_type(arl_type_of(v)) || arl_inherits(v, "factor")) {
        arl_call_error(call, "non-numeric argument to mathematical function: %s", arl_describe(v));
    }
    return arl_view(v);
}

const ArlVector *arl_arg_numbers(const ArlCall *call, int index) {
    return numbers_of(call, call->args[index]);
}

_Noreturn static void refuse_complex(const ArlCall *call) {
    arl_call_error(call, "not defined for complex numbers");
}

// These two tell whether a number turned into NaN.

static bool map_reals(ArlVector *result, const ArlVector *x, ArlRealFunction *function) {
    bool made_nan = false;
    double *out = result->doubles;
    for (size_t i = 0, count = arl_size(x); i < count; i++) {
        double item = arl_real_item(x, i);
        if (!isnan(item)) {
            item = function(item);
            made_nan |= isnan(item) != 0;
        }
        out[i] = item;
    }
    return made_nan;
}

static bool map_complexes(ArlVector *result, const ArlVector *x, ArlComplexFunction *function) {
    bool made_nan = false;
    for (size_t i = 0; i < arl_size(x); i++) {
        ArlComplex item = x->complexes[i];
        if (arl_is_na_real(item.real) || arl_is_na_real(item.imaginary)) {
            arl_set_na(result, i);
        } else {
            result->complexes[i] = arl_from_native(function(arl_to_native(item)));
            made_nan |= arl_is_nan_complex(result->complexes[i]) && !arl_is_nan_complex(item);
        }
    }
    return made_nan;
}

ArlValue arl_map_vector(const ArlCall *call, ArlRealFunction *on_real,
                        ArlComplexFunction *on_complex) {
    if (arl_is_data_frame(call->args[0])) {
        return arl_call_on_columns(call);
    }
    const ArlVector *x = arl_arg_numbers(call, 0);
    ArlType type = arl_higher_type(arl_vector_type(x), ARL_TYPE_DOUBLE);
    if (type == ARL_TYPE_COMPLEX && !on_complex) {
        refuse_complex(call);
    }
    ArlVector *result = arl_new_unset_vector(type, arl_size(x));
    result->attributes = x->attributes;
    if (type == ARL_TYPE_COMPLEX ? map_complexes(result, x, on_complex)
                                 : map_reals(result, x, on_real)) {
        arl_warning("%s", NANS_PRODUCED);
    }
    return arl_finish(result);
}

ArlValue arl_map_pairs(const ArlCall *call, ArlValue other, ArlLoop *doubles, ArlLoop *complexes) {
    double x = 0;
    double y = 0;
    double z = 0;
    if (arl_read_real(call->args[0], &x) && arl_read_real(other, &y) &&
        !doubles(&z, &x, &y, 1, ARL_NONE_SINGLE)) {
        return arl_double(z);
    }
    if (arl_is_data_frame(call->args[0])) {
        return arl_call_on_columns(call);
    }
    const ArlVector *first = arl_arg_numbers(call, 0);
    const ArlVector *second = numbers_of(call, other);
    ArlKernel kernel = {doubles, ARL_TYPE_DOUBLE, ARL_TYPE_DOUBLE, NANS_PRODUCED};
    if (arl_higher_type(arl_vector_type(first), arl_vector_type(second)) == ARL_TYPE_COMPLEX) {
        if (!complexes) {
            refuse_complex(call);
        }
        kernel = (ArlKernel){complexes, ARL_TYPE_COMPLEX, ARL_TYPE_COMPLEX, NANS_PRODUCED};
    }
    ArlVector *result = arl_recycle(kernel, first, second);
    if (arl_size(first) == arl_size(result)) {
        result->attributes = first->attributes;
    } else if (arl_size(result) > 0) {
        result->attributes = second->attributes;
    }
    return arl_finish(result);
}

ArlValue arl_map_parts(const ArlCall *call, double (*part)(double _Complex)) {
    double real = 0;
    if (arl_read_real(call->args[0], &real)) {
        return arl_double(part(real));
    }
    const ArlVector *z = arl_arg_numbers(call, 0);
    ArlVector *result = arl_new_unset_vector(ARL_TYPE_DOUBLE, arl_size(z));
    bool is_complex = arl_vector_type(z) == ARL_TYPE_COMPLEX;
    for (size_t i = 0; i < arl_size(z); i++) {
        result->doubles[i] =
            part(is_complex ? arl_to_native(z->complexes[i]) : arl_real_item(z, i));
    }
    result->attributes = z->attributes;
    return arl_finish(result);
}
