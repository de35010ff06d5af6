// What defstruct expands to. Each kind of struct has a model: a constant list with its names and
// its class. The structs that the constructor makes share the model's attribute list, so one
// comparison tells both their class and where their fields are.

#include "base/operators.h"
#include "language/library/library.h"

static bool is_made_from(ArlValue v, const ArlVector *model) {
    return ARL_HAS_TYPE(v, ARL_TYPE_LIST) && ARL_VECTOR(v)->attributes == model->attributes;
}

ARL_BUILTIN(library_struct_model, "(%struct-model class fields)", ARL_PRIMITIVE,
            "A struct of a class whose fields, named by a character vector, are all #nil.") {
    const ArlVector *fields = arl_view(call->args[1]);
    ArlVector *model = arl_new_vector(ARL_TYPE_LIST, arl_size(fields));
    arl_set_names(model, arl_size(fields) > 0 ? fields : NULL);
    arl_set_attribute(model, ARL_SYMBOL("class"), call->args[0]);
    return (ArlValue)model;
}

ARL_BUILTIN(library_make_struct, "(%make-struct model ...)", ARL_PRIMITIVE,
            "A struct like the model, with a value for each of its fields.") {
    ArlVector *made = arl_new_unset_vector(ARL_TYPE_LIST, (size_t)call->dot_count);
    for (int i = 0; i < call->dot_count; i++) {
        made->values[i] = call->dots[i];
    }
    made->attributes = ARL_VECTOR(call->args[0])->attributes;
    return (ArlValue)made;
}

ARL_BUILTIN(library_is_struct, "(%struct? obj model)", ARL_PRIMITIVE,
            "Whether obj has the class of the model.") {
    ArlValue v = call->args[0];
    const ArlVector *model = ARL_VECTOR(call->args[1]);
    if (is_made_from(v, model)) {
        return ARL_TRUE;
    }
    ArlValue class_name = arl_find_attribute(model->attributes, ARL_SYMBOL("class"));
    return arl_bool(arl_inherits(v, arl_text(class_name)));
}

ARL_BUILTIN(library_struct_field, "(%struct-field obj model position)", ARL_PRIMITIVE,
            "The element of obj with the name that the model has at a position from 0.") {
    ArlValue v = call->args[0];
    const ArlVector *model = ARL_VECTOR(call->args[1]);
    int32_t position = arl_integer_of(call->args[2]);
    if (is_made_from(v, model) && (size_t)position < arl_size(ARL_VECTOR(v))) {
        return ARL_VECTOR(v)->values[position];
    }
    ArlValue names = arl_stored_names(model);
    return arl_element(v, arl_is_string(names) ? names : ARL_VECTOR(names)->values[position]);
}
