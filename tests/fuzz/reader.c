// Any bytes, as a source file, give forms or an error with a position. Each form comes back from
// its written text, and from its encoding as a constant.

#include "core/syntax.h"
#include "driver.h"
#include <math.h>
#include <string.h>

static ArlValue read_input(void *context) {
    const FuzzInput *input = context;
    return arl_read_source(input->bytes, input->length, "input");
}

// Numbers are written to 15 digits, so atoms are compared by type and text.
static bool is_same_data(ArlValue a, ArlValue b) {
    while (ARL_IS_CELL(a) && ARL_IS_CELL(b) && arl_type_of(a) == arl_type_of(b)) {
        if (!is_same_data(arl_car(a), arl_car(b))) {
            return false;
        }
        a = arl_cdr(a);
        b = arl_cdr(b);
    }
    return arl_type_of(a) == arl_type_of(b) && strcmp(arl_write(a), arl_write(b)) == 0;
}

// 15 digits round the largest doubles up to Inf, and a complex number has no syntax for that.
static bool has_huge_number(ArlValue v) {
    const double huge = 1.79769313486231e308;
    for (; ARL_IS_CELL(v); v = arl_cdr(v)) {
        if (has_huge_number(arl_car(v))) {
            return true;
        }
    }
    if (arl_type_of(v) == ARL_TYPE_COMPLEX) {
        ArlComplex number = arl_view(v)->complexes[0];
        return fabs(number.real) > huge || fabs(number.imaginary) > huge;
    }
    return arl_is_double(v) && isfinite(arl_double_of(v)) && fabs(arl_double_of(v)) > huge;
}

static void check_form(ArlValue form) {
    const char *text = arl_write(form);
    ArlValue again = arl_read_all(text, strlen(text), "written");
    if (arl_length(again) != 1 || !(is_same_data(form, arl_car(again)) || has_huge_number(form))) {
        fuzz_fail("the written text reads as other data", text);
    }
    if (!is_same_data(form, arl_decode(arl_encode(form, true)))) {
        fuzz_fail("the encoding decodes to other data", text);
    }
}

void fuzz_one(FuzzInput input) {
    ArlFailure failure;
    ArlValue forms = arl_attempt(read_input, &input, &failure);
    if (forms != ARL_UNBOUND) {
        ARL_EACH_TAIL(rest, forms) {
            check_form(arl_car(rest));
        }
    } else if (!failure.site || strncmp(failure.site, "input:", strlen("input:")) != 0) {
        fuzz_fail("the error has no position", arl_condition_text(failure.condition));
    }
}
