// Names, classes and other attributes.

#include "base/vectors/attributes.h"
#include "base/frames/frame.h"
#include "base/vectors/convert.h"
#include "base/vectors/hashing.h"
#include "base/vectors/subscript.h"
#include "core/coerce.h"
#include "core/env.h"
#include <string.h>

static ArlValue checked_names(ArlValue x, ArlValue value) {
    if (!arl_is_viewable(x)) {
        arl_error("names() applied to a non-vector: %s", arl_describe(x));
    }
    const ArlVector *names = arl_as_character(value);
    size_t length = arl_length(x);
    if (arl_size(names) > length) {
        arl_error("'names' attribute [%zu] must be the same length as the vector [%zu]",
                  arl_size(names), length);
    }
    return arl_finish(arl_size(names) < length ? arl_resize(names, length) : names);
}

static ArlValue checked_dim(ArlValue x, ArlValue value) {
    if (!arl_is_vector_type(arl_type_of(x)) || !arl_is_atomic_type(arl_type_of(value)) ||
        arl_length(value) == 0) {
        arl_error("%s cannot be the dimensions of %s", arl_describe(value), arl_describe(x));
    }
    const ArlVector *dim = arl_coerce(arl_bare(arl_view(value)), ARL_TYPE_INTEGER);
    double product = 1;
    for (size_t i = 0; i < arl_size(dim); i++) {
        if (dim->integers[i] < 0) {
            arl_error("the dims contain missing or negative values");
        }
        product *= dim->integers[i];
    }
    if (product != (double)arl_length(x)) {
        arl_error("dims [product %.0f] do not match the length of object [%zu]", product,
                  arl_length(x));
    }
    return arl_finish(dim);
}

static ArlValue checked_dimnames(ArlValue x, ArlValue value) {
    const ArlVector *dim = arl_view(arl_attribute(x, ARL_SYMBOL("dim")));
    if (arl_size(dim) == 0) {
        arl_error("'dimnames' applied to non-array");
    }
    if (arl_type_of(value) != ARL_TYPE_LIST || arl_length(value) > arl_size(dim)) {
        arl_error("'dimnames' must be a list of %zu, not %s", arl_size(dim), arl_describe(value));
    }
    ArlVector *axes = arl_resize(arl_view(value), arl_size(dim));
    for (size_t axis = 0; axis < arl_size(axes); axis++) {
        const ArlVector *names = arl_as_character(axes->values[axis]);
        if (arl_size(names) != 0 && arl_size(names) != (size_t)dim->integers[axis]) {
            arl_error("length of 'dimnames' [%zu] not equal to array extent", axis + 1);
        }
        axes->values[axis] = arl_size(names) == 0 ? ARL_NIL : arl_finish(names);
    }
    return arl_length(value) > 0 ? arl_finish(axes) : ARL_NIL;
}

static ArlValue checked_class(ArlValue value) {
    if (arl_type_of(value) != ARL_TYPE_CHARACTER) {
        arl_error("attempt to set invalid 'class' attribute: %s", arl_describe(value));
    }
    return arl_length(value) == 0 ? ARL_NIL : value;
}

// The names of an array of one dimension are those of that dimension.
static ArlValue with_axis_names(ArlValue x, ArlValue value) {
    ArlValue dimnames = value == ARL_NIL ? ARL_EMPTY : ARL_LIST(checked_names(x, value));
    return arl_with_attribute(x, ARL_SYMBOL("dimnames"), checked_dimnames(x, dimnames));
}

ArlValue arl_with_checked_attribute(ArlValue x, ArlValue name, ArlValue value) {
    if (name == ARL_SYMBOL("dim")) {
        x = arl_with_checked_attribute(x, ARL_SYMBOL("dimnames"), ARL_NIL);
    }
    if (name == ARL_SYMBOL("names") && arl_is_integer(arl_attribute(x, ARL_SYMBOL("dim")))) {
        return with_axis_names(x, value);
    }
    if (value == ARL_NIL) {
        return arl_attribute(x, name) == ARL_NIL ? x : arl_with_attribute(x, name, ARL_NIL);
    }
    if (x == ARL_NIL) {
        arl_error("attempt to set an attribute on NULL");
    }
    if (name == ARL_SYMBOL("names")) {
        value = checked_names(x, value);
    } else if (name == ARL_SYMBOL("dim")) {
        value = checked_dim(x, value);
    } else if (name == ARL_SYMBOL("dimnames")) {
        value = checked_dimnames(x, value);
    } else if (name == ARL_SYMBOL("class")) {
        value = checked_class(value);
    } else if (name == ARL_SYMBOL("row.names")) {
        value = arl_row_names_attribute(value);
    }
    return arl_with_attribute(x, name, value);
}

ARL_BUILTIN(names, "(names x)", ARL_PURE,
            "The names of the items of x, or #nil if it has none; or those that an environment "
            "binds.\n"
            "@examples (names (list :a 1)) ; => \"a\"") {
    ArlValue x = call->args[0];
    if (arl_is_env(x)) {
        return arl_finish(arl_env_names(arl_env(x)));
    }
    const ArlVector *names = arl_stored_vector(x) ? arl_names(ARL_VECTOR(x)) : NULL;
    return names ? arl_finish(names) : ARL_NIL;
}

ARL_BUILTIN(with_names, "(names<- x value)", ARL_PURE,
            "A copy of x with these names, padded with NA; #nil removes them.\n"
            "@examples (names (names<- 1 \"a\")) ; => \"a\"") {
    return arl_with_checked_attribute(call->args[0], ARL_SYMBOL("names"), call->args[1]);
}

ARL_BUILTIN(setNames, "(setNames (object nm) (nm #nil))", ARL_PURE,
            "A copy of object with the names nm. Given only nm, its items name themselves.\n"
            "@examples ($ (setNames (list 1) \"a\") \"a\") ; => 1") {
    if (!arl_has_arg(call, 1)) {
        arl_call_error(call, "argument \"nm\" is missing");
    }
    return arl_with_checked_attribute(arl_arg_or(call, 0, call->args[1]), ARL_SYMBOL("names"),
                                      call->args[1]);
}

ARL_BUILTIN(unname, "(unname obj)", ARL_PURE,
            "A copy of obj without the names of its items, rows or columns.\n"
            "@examples (unname (c :a 1)) ; => 1") {
    ArlValue x = arl_with_checked_attribute(call->args[0], ARL_SYMBOL("names"), ARL_NIL);
    return arl_with_checked_attribute(x, ARL_SYMBOL("dimnames"), ARL_NIL);
}

ARL_BUILTIN(class, "(class x)", ARL_PURE,
            "The class attribute of x, or else the class that its type implies.\n"
            "@examples (class 1) ; => \"numeric\"") {
    return arl_class(call->args[0]);
}

ARL_BUILTIN(
    with_class, "(class<- x value)", ARL_PURE,
    "A copy of x of this class. #nil removes the class, and the name of a type converts x.\n"
    "@examples (class (class<- (list) \"point\")) ; => \"point\"") {
    ArlValue x = call->args[0];
    ArlValue value = call->args[1];
    if (!arl_is_string(value)) {
        return arl_with_checked_attribute(x, ARL_SYMBOL("class"), value);
    }
    const char *name = arl_text(value);
    ArlType type = arl_type_of_mode(name);
    bool is_implied = (strcmp(name, "function") == 0 && arl_is_function(x)) ||
                      (strcmp(name, "numeric") == 0 && arl_type_of(x) == ARL_TYPE_INTEGER);
    if (type != ARL_TYPE_NULL && !is_implied) {
        x = arl_finish(arl_coerce(arl_arg_view(call, 0), type));
        is_implied = true;
    }
    return arl_with_checked_attribute(x, ARL_SYMBOL("class"), is_implied ? ARL_NIL : value);
}

ARL_BUILTIN(unclass, "(unclass x)", ARL_PURE,
            "A copy of x without its class attribute.\n"
            "@examples (unclass (structure 1 :class \"k\")) ; => 1") {
    ArlValue x = call->args[0];
    if (arl_is_env(x) && arl_attribute(x, ARL_SYMBOL("class")) != ARL_NIL) {
        arl_call_error(call, "cannot unclass an environment");
    }
    return arl_with_checked_attribute(x, ARL_SYMBOL("class"), ARL_NIL);
}

ARL_BUILTIN(inherits, "(inherits x what (which #f))", ARL_PURE,
            "Whether the class of x holds one of the names in what; or with which, where each "
            "stands in it.\n"
            "@examples (inherits (structure 1 :class (c \"a\" \"b\")) \"b\") ; => #t") {
    ArlValue x = call->args[0];
    ArlValue what = call->args[1];
    bool tells_which = arl_arg_flag(call, 2, false);
    if (arl_is_string(what) && !tells_which && arl_attribute(x, ARL_SYMBOL("class")) != ARL_NIL) {
        return arl_bool(arl_inherits(x, arl_text(what)));
    }
    if (arl_type_of(what) != ARL_TYPE_CHARACTER) {
        arl_arg_error(call, 1, "a character vector");
    }
    ArlPositions found = arl_match_items(arl_view(what), arl_view(arl_class(x)));
    ArlVector *places = arl_new_vector(ARL_TYPE_INTEGER, found.count);
    bool has_any = false;
    for (size_t i = 0; i < found.count; i++) {
        places->integers[i] = found.at[i] + 1;
        has_any |= found.at[i] != ARL_NOWHERE;
    }
    return tells_which ? arl_finish(places) : arl_bool(has_any);
}

static ArlValue attribute_of_tag(ArlValue tag) {
    static const char *const old_spellings[][2] = {
        {".Names", "names"}, {".Dim", "dim"}, {".Dimnames", "dimnames"}, {".Label", "levels"}};
    for (size_t i = 0; i < sizeof old_spellings / sizeof *old_spellings; i++) {
        if (strcmp(arl_text(tag), old_spellings[i][0]) == 0) {
            return arl_intern(old_spellings[i][1]);
        }
    }
    return arl_intern_string(tag);
}

ARL_BUILTIN(structure, "(structure .Data ...)", ARL_PURE,
            "A copy of a value with the attributes that the keywords name.\n"
            "@examples (attr (structure 1 :unit \"kg\") \"unit\") ; => \"kg\"") {
    ArlValue x = call->args[0] == ARL_NIL && call->dot_count > 0 ? ARL_EMPTY : call->args[0];
    // The dimensions go first, since their names depend on them.
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < call->dot_count; i++) {
            if (!call->dot_names || call->dot_names[i] == ARL_UNBOUND) {
                arl_call_error(call, "attributes must be named");
            }
            ArlValue name = attribute_of_tag(call->dot_names[i]);
            if ((name == ARL_SYMBOL("dim")) == (pass == 0)) {
                x = arl_with_checked_attribute(x, name, call->dots[i]);
            }
        }
    }
    return x;
}

static ArlValue attribute_name(const ArlCall *call, int index) {
    ArlValue name = arl_subscript_name(call->args[index]);
    if (name == ARL_UNBOUND || arl_is_symbol(call->args[index])) {
        arl_arg_error(call, index, "a string");
    }
    return name;
}

ARL_BUILTIN(attr, "(attr x which (exact #f))", ARL_PURE,
            "One attribute of x, or #nil. Unless exact, an unambiguous prefix will do.\n"
            "@examples (attr (c :a 1) \"names\") ; => \"a\"") {
    ArlValue wanted = attribute_name(call, 1);
    ArlValue longer = ARL_NIL;
    int longer_count = 0;
    for (const ArlAttribute *each = arl_attributes(call->args[0]); each; each = each->next) {
        const char *name = arl_symbol_text(each->name);
        if (strncmp(name, arl_text(wanted), arl_text_length(wanted)) == 0) {
            if (name[arl_text_length(wanted)] == '\0') {
                return each->value;
            }
            longer = each->value;
            longer_count++;
        }
    }
    return longer_count == 1 && !arl_arg_flag(call, 2, false) ? longer : ARL_NIL;
}

ARL_BUILTIN(with_attr, "(attr<- x which value)", ARL_PURE,
            "A copy of x with one attribute set, or removed if value is #nil.\n"
            "@examples (attr (attr<- 1 \"note\" \"hi\") \"note\") ; => \"hi\"") {
    return arl_with_checked_attribute(call->args[0], arl_intern_string(attribute_name(call, 1)),
                                      call->args[2]);
}

ARL_BUILTIN(attributes, "(attributes x)", ARL_PURE,
            "All attributes of x as a named list, the names first; or #nil.\n"
            "@examples (names (attributes (structure 1 :unit \"kg\"))) ; => \"unit\"") {
    ArlListBuilder values = {0};
    ArlListBuilder names = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (const ArlAttribute *each = arl_attributes(call->args[0]); each; each = each->next) {
            if ((each->name == ARL_SYMBOL("names")) == (pass == 0)) {
                arl_list_add(&values, each->value);
                arl_list_add(&names, arl_symbol(each->name)->name);
            }
        }
    }
    return values.last ? arl_with_checked_attribute(arl_list_finish(&values), ARL_SYMBOL("names"),
                                                    arl_list_finish(&names))
                       : ARL_NIL;
}
