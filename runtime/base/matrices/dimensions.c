// Reading and setting the dimensions of a value, and their names.

#include "base/frames/frame.h"
#include "base/matrices/matrix.h"
#include "base/vectors/attributes.h"
#include "core/coerce.h"

// Every function here reads and writes through these three, so a class with a shape of its own
// parts ways in them.

static ArlValue dim_of(ArlValue x) {
    if (arl_is_data_frame(x)) {
        ArlVector *dim = arl_new_vector(ARL_TYPE_INTEGER, 2);
        dim->integers[ARL_ROWS] = (int32_t)arl_row_count(x);
        dim->integers[ARL_COLUMNS] = (int32_t)arl_length(x);
        return arl_finish(dim);
    }
    return arl_attribute(x, ARL_SYMBOL("dim"));
}

static ArlValue dimnames_of(ArlValue x) {
    if (arl_is_data_frame(x)) {
        ArlTable table = arl_table_of(x);
        return ARL_LIST(arl_finish(arl_coerce(table.row_names, ARL_TYPE_CHARACTER)),
                        arl_finish(table.names));
    }
    return arl_attribute(x, ARL_SYMBOL("dimnames"));
}

static ArlValue with_axis_names(const ArlCall *call, ArlValue x, size_t axis, ArlValue names) {
    if (arl_is_data_frame(x)) {
        return axis == ARL_ROWS ? arl_with_row_names(x, names)
                                : arl_with_checked_attribute(x, ARL_SYMBOL("names"), names);
    }
    size_t count = arl_dimension_count(x);
    if (names == ARL_NIL && dimnames_of(x) == ARL_NIL) {
        return x;
    }
    if (axis >= count) {
        arl_call_error(call, "attempt to set '%s' on an object with %s dimensions",
                       axis == ARL_ROWS ? "rownames" : "colnames",
                       axis == ARL_ROWS ? "no" : "less than two");
    }
    ArlVector *dimnames = dimnames_of(x) == ARL_NIL ? arl_new_vector(ARL_TYPE_LIST, count)
                                                    : arl_copy_vector(arl_view(dimnames_of(x)));
    dimnames->values[axis] = names;
    return arl_with_checked_attribute(x, ARL_SYMBOL("dimnames"), arl_finish(dimnames));
}

static ArlValue extent(ArlValue x, size_t axis) {
    ArlValue dim = dim_of(x);
    if (dim == ARL_NIL) {
        return ARL_NIL;
    }
    return axis < arl_length(dim) ? arl_item(arl_view(dim), axis) : ARL_NA_INTEGER;
}

static ArlValue axis_names(const ArlCall *call, size_t axis) {
    if (axis == ARL_COLUMNS && arl_is_data_frame(call->args[0])) {
        return arl_attribute(call->args[0], ARL_SYMBOL("names"));
    }
    ArlValue dimnames = dimnames_of(call->args[0]);
    if (dimnames != ARL_NIL && axis >= arl_length(dimnames)) {
        arl_call_error(call, "subscript out of bounds: the array has one dimension");
    }
    return dimnames == ARL_NIL ? ARL_NIL : arl_view(dimnames)->values[axis];
}

ARL_BUILTIN(dim, "(dim x)", ARL_PURE,
            "The numbers of rows and of columns of a matrix or data frame; #nil for a vector.\n"
            "@examples (as.list (dim (matrix 0 2 3))) ; => (2L 3L)") {
    return dim_of(call->args[0]);
}

ARL_BUILTIN(with_dim, "(dim<- x value)", ARL_PURE,
            "A copy of x with these dimensions and no names; #nil makes it a plain vector.\n"
            "@examples (ncol (dim<- (seq_len 6) (c 2 3))) ; => 3L") {
    ArlValue x = arl_with_checked_attribute(call->args[0], ARL_SYMBOL("names"), ARL_NIL);
    return arl_with_checked_attribute(x, ARL_SYMBOL("dim"), call->args[1]);
}

ARL_BUILTIN(nrow, "(nrow x)", ARL_PURE,
            "The number of rows of a matrix or data frame; #nil for a vector.\n"
            "@examples (nrow (matrix 0 2 3)) ; => 2L") {
    return extent(call->args[0], ARL_ROWS);
}

ARL_BUILTIN(ncol, "(ncol x)", ARL_PURE,
            "The number of columns of a matrix or data frame; #nil for a vector.\n"
            "@examples (ncol (matrix 0 2 3)) ; => 3L") {
    return extent(call->args[0], ARL_COLUMNS);
}

ARL_BUILTIN(dimnames, "(dimnames x)", ARL_PURE,
            "A list of the names of the rows and of the columns, or #nil if neither has any.\n"
            "@examples (dimnames (cbind :a 1)) ; => (#nil \"a\")") {
    return dimnames_of(call->args[0]);
}

ARL_BUILTIN(rownames, "(rownames x)", ARL_PURE,
            "The names of the rows of x, or #nil.\n@examples (rownames (rbind :a 1)) ; => \"a\"") {
    return axis_names(call, ARL_ROWS);
}

ARL_BUILTIN(colnames, "(colnames x)", ARL_PURE,
            "The names of the columns of x, or #nil.\n"
            "@examples (colnames (cbind :a 1)) ; => \"a\"") {
    return axis_names(call, ARL_COLUMNS);
}

ARL_BUILTIN(with_rownames, "(rownames<- x value)", ARL_PURE,
            "A copy of x with these names for its rows; #nil removes them.\n"
            "@examples (rownames (rownames<- (matrix 1) \"a\")) ; => \"a\"") {
    return with_axis_names(call, call->args[0], ARL_ROWS, call->args[1]);
}

ARL_BUILTIN(with_colnames, "(colnames<- x value)", ARL_PURE,
            "A copy of x with these names for its columns; #nil removes them.\n"
            "@examples (colnames (colnames<- (matrix 1) \"a\")) ; => \"a\"") {
    return with_axis_names(call, call->args[0], ARL_COLUMNS, call->args[1]);
}
