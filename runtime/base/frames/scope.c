#include "base/frames/scope.h"
#include "base/frames/frame.h"
#include "base/matrices/matrix.h"
#include "base/operators.h"
#include "base/vectors/extract.h"
#include "base/vectors/subscript.h"
#include "core/builtin.h"
#include <string.h>

bool arl_is_data_function(const char *name) {
    return strcmp(name, "with") == 0 || strcmp(name, "within") == 0 || strcmp(name, "subset") == 0;
}

bool arl_sees_data(const char *parameter, ArlDataView *view) {
    static const char *const parameters[] = {[ARL_SEES_ELEMENTS] = "expr",
                                             [ARL_SEES_COLUMNS] = "subset",
                                             [ARL_SEES_POSITIONS] = "select"};
    for (*view = ARL_SEES_ELEMENTS; *view <= ARL_SEES_POSITIONS; (*view)++) {
        if (strcmp(parameter, parameters[*view]) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_matrix(ArlValue v) {
    return arl_dimension_count(v) == 2;
}

static const ArlVector *visible_names(ArlValue data, ArlDataView view) {
    if (view == ARL_SEES_POSITIONS && is_matrix(data)) {
        return arl_axis_names(arl_view(data), 1);
    }
    if (view != ARL_SEES_ELEMENTS) {
        return arl_is_data_frame(data) ? arl_names(arl_view(data)) : NULL;
    }
    if (arl_is_env(data)) {
        return arl_env_names(arl_env(data));
    }
    if (data != ARL_NIL && arl_type_of(data) != ARL_TYPE_LIST) {
        arl_error("the data must be a data frame, a list or an environment, not %s",
                  arl_describe(data));
    }
    return arl_names(arl_view(data));
}

ArlEnv *arl_data_scope(ArlValue data, ArlDataView view, ArlEnv *parent) {
    const ArlVector *names = visible_names(data, view);
    ArlEnv *scope = arl_new_frame(parent);
    for (size_t i = 0; names && i < arl_size(names); i++) {
        ArlValue name = names->values[i];
        if (arl_text_length(name) > 0 && arl_env_get_own(scope, name) == ARL_UNBOUND) {
            ArlValue position = arl_integer((int32_t)i + 1);
            arl_env_define(scope, name,
                           view == ARL_SEES_POSITIONS
                               ? position
                               : arl_element(data, arl_is_env(data) ? name : position));
        }
    }
    return scope;
}

static ArlValue with_variable(ArlValue data, ArlValue name, ArlValue value) {
    if (value != ARL_NIL || arl_is_data_frame(data)) {
        return arl_with_element(data, name, value);
    }
    return arl_apply(ARL_BUILTIN_VALUE(with_subset), 3, (ArlValue[]){data, name, ARL_LIST(value)},
                     NULL);
}

// Whether hygiene has made the name, as t__h7, for a macro's own variable.
static bool is_of_macro(const char *name) {
    const char *number = strrchr(name, 'h');
    return number && number - name > 2 && strncmp(number - 2, "__", 2) == 0 && number[1] != '\0' &&
           number[1 + strspn(number + 1, "0123456789")] == '\0';
}

ArlValue arl_data_after(ArlValue data, ArlEnv *scope) {
    if (arl_type_of(data) != ARL_TYPE_LIST) {
        arl_error("within: data must be a data frame or a list, not %s", arl_describe(data));
    }
    const ArlVector *before = arl_names(arl_view(data));
    const ArlVector *after = arl_env_names(scope);
    for (size_t i = arl_size(after); i-- > 0;) {
        ArlValue name = after->values[i];
        ArlValue value = arl_env_get_own(scope, name);
        if (!is_of_macro(arl_text(name)) &&
            (value == ARL_NIL || value != arl_element(data, name))) {
            data = with_variable(data, name, value);
        }
    }
    for (size_t i = 0; before && i < arl_size(before); i++) {
        ArlValue name = before->values[i];
        if (arl_text_length(name) > 0 && arl_env_get_own(scope, name) == ARL_UNBOUND) {
            data = arl_with_element(data, name, ARL_NIL);
        }
    }
    return data;
}

ARL_BUILTIN(data_scope, "(%data-scope data view parent)", ARL_PURE | ARL_PRIVATE,
            "A frame that binds the names of the data, under a parent or under none.") {
    ArlEnv *parent = call->args[2] == ARL_NIL ? arl_empty_env() : arl_arg_env(call, 2);
    return (ArlValue)arl_data_scope(call->args[0], (ArlDataView)arl_arg_int(call, 1, 0), parent);
}

ARL_BUILTIN(data_after, "(%data-after data scope)", ARL_PURE | ARL_PRIVATE,
            "The data with the changes that were made to its scope.") {
    return arl_data_after(call->args[0], arl_arg_env(call, 1));
}

ARL_BUILTIN(with, "(with data expr)", ARL_PURE,
            "Runs expr in a scope of its own, where the columns of a data frame, or the named "
            "elements of a list or environment, are variables.\n"
            "@examples (with (list :w 3 :h 4) (* w h)) ; => 12") {
    return call->args[1];
}

ARL_BUILTIN(within, "(within data expr)", ARL_PURE,
            "Runs expr as with does, and gives a copy of the data with the variables that it "
            "binds. New ones come last, the newest first.\n"
            "@examples ($ (within (list :a 1) (<- b (+ a 1))) \"b\") ; => 2") {
    arl_call_error(call, "it must be called by name, to see what expr binds");
}

// The condition with #f for NA.
static ArlValue arg_mask(const ArlCall *call, int index) {
    if (arl_arg_or(call, index, ARL_TRUE) == ARL_TRUE) {
        return ARL_TRUE;
    }
    if (arl_type_of(call->args[index]) != ARL_TYPE_LOGICAL) {
        arl_call_error(call, "'subset' must be logical, not %s", arl_describe(call->args[index]));
    }
    ArlVector *mask = arl_copy_vector(arl_bare(arl_view(call->args[index])));
    for (size_t i = 0; i < arl_size(mask); i++) {
        mask->integers[i] = mask->integers[i] > 0;
    }
    return arl_finish(mask);
}

ARL_BUILTIN(subset_where, "(subset x (subset #t) (select #t) (drop #f))", ARL_PURE,
            "The items or rows of x for which a condition is true, and not NA. The columns of a "
            "data frame are variables in the condition; in select, which picks columns, their "
            "names stand for their positions.\n"
            "@examples ($ (subset (data.frame :n (c 1 5)) (> n 2)) \"n\") ; => 5") {
    ArlValue x = call->args[0];
    ArlValue indices[] = {arg_mask(call, 1), arl_arg_or(call, 2, ARL_TRUE)};
    if (arl_is_data_frame(x)) {
        return arl_frame_subset(x, 2, indices, arl_bool(arl_arg_flag(call, 3, false)));
    }
    if (is_matrix(x)) {
        return arl_subset_by(x, 2, indices, arl_arg_flag(call, 3, false));
    }
    if (arl_has_arg(call, 2)) {
        arl_call_error(call, "the option :select is for data frames and matrices");
    }
    return arl_subset(x, indices[0]);
}
