#include "base/vectors/subscript.h"
#include "base/vectors/hashing.h"
#include "core/coerce.h"
#include "core/condition.h"
#include <math.h>
#include <string.h>

const ArlVector *arl_subsettable(ArlValue x) {
    if (!arl_is_viewable(x)) {
        arl_error("object of type '%s' is not subsettable", arl_type_name(arl_type_of(x)));
    }
    return arl_view(x);
}

ArlValue arl_subscript_name(ArlValue index) {
    if (arl_is_string(index)) {
        return index;
    }
    if (arl_is_symbol(index)) {
        return arl_symbol(index)->name;
    }
    return arl_has_type(index, ARL_TYPE_CHARACTER) && arl_size(ARL_VECTOR(index)) == 1
               ? ARL_VECTOR(index)->values[0]
               : ARL_UNBOUND;
}

ArlValue arl_binding_name(ArlValue index) {
    ArlValue name = arl_subscript_name(index);
    if (name == ARL_UNBOUND) {
        arl_error("wrong arguments for subsetting an environment: expected a name, not %s",
                  arl_describe(index));
    }
    return name;
}

// No item answers to "" or NA.
static bool is_usable_name(ArlValue name) {
    return arl_text_length(name) > 0 && name != arl_na_string();
}

static bool starts_with(ArlValue string, ArlValue prefix) {
    return arl_text_length(string) >= arl_text_length(prefix) &&
           arl_text(string)[0] == arl_text(prefix)[0] &&
           memcmp(arl_text(string), arl_text(prefix), arl_text_length(prefix)) == 0 &&
           string != arl_na_string();
}

int32_t arl_find_name(const ArlVector *vector, ArlValue name, bool by_prefix) {
    ArlValue stored = arl_stored_names(vector);
    if (stored == ARL_NIL || !is_usable_name(name)) {
        return ARL_NOWHERE;
    }
    const ArlValue *names = arl_is_string(stored) ? &stored : ARL_VECTOR(stored)->values;
    int32_t longer = ARL_NOWHERE;
    size_t longer_count = 0;
    for (size_t i = 0; i < arl_size(vector); i++) {
        if (names[i] == name || starts_with(names[i], name)) {
            if (arl_text_length(names[i]) == arl_text_length(name)) {
                return (int32_t)i;
            }
            longer = (int32_t)i;
            longer_count++;
        }
    }
    return by_prefix && longer_count == 1 ? longer : ARL_NOWHERE;
}

static ArlSubscript resolve_names(const ArlVector *index, size_t length, const ArlVector *names) {
    ArlSubscript subscript = {.extent = length, .names = index};
    subscript.positions =
        arl_match_items(index, names ? names : arl_new_vector(ARL_TYPE_CHARACTER, 0));
    int32_t *at = subscript.positions.at;
    ArlPositions first = {0};
    for (size_t i = 0; i < arl_size(index); i++) {
        if (!is_usable_name(index->values[i])) {
            at[i] = (int32_t)subscript.extent++;
        } else if (at[i] == ARL_NOWHERE) {
            first = first.at ? first : arl_first_occurrences(index);
            at[i] = (size_t)first.at[i] < i ? at[first.at[i]] : (int32_t)subscript.extent++;
        }
    }
    return subscript;
}

static ArlSubscript resolve_mask(const ArlVector *mask, size_t length) {
    size_t period = arl_size(mask);
    ArlSubscript subscript = {.extent = period > length ? period : length};
    subscript.positions = arl_new_positions(period == 0 ? 0 : subscript.extent);
    size_t count = 0;
    for (size_t i = 0, j = 0; i < subscript.positions.count; i++, j = j + 1 == period ? 0 : j + 1) {
        subscript.positions.at[count] = mask->integers[j] == ARL_NA_INT ? ARL_NOWHERE : (int32_t)i;
        count += mask->integers[j] != 0;
    }
    subscript.positions.count = count;
    return subscript;
}

// A number cut to a whole one, or NA. One too large for any vector is held at the limit.
static int32_t whole_number(const ArlVector *numbers, size_t i) {
    if (arl_vector_type(numbers) != ARL_TYPE_DOUBLE) {
        return numbers->integers[i];
    }
    double number = numbers->doubles[i];
    if (fabs(number) <= ARL_MAX_LENGTH) {
        return (int32_t)number;
    }
    if (!isfinite(number)) {
        return ARL_NA_INT;
    }
    return number < 0 ? -ARL_MAX_LENGTH : ARL_MAX_LENGTH;
}

static ArlSubscript resolve_exclusions(const ArlVector *numbers, size_t length) {
    ArlSubscript subscript = {.positions = arl_position_range(0, length), .extent = length};
    int32_t *at = subscript.positions.at;
    for (size_t i = 0; i < arl_size(numbers); i++) {
        int32_t number = whole_number(numbers, i);
        if (number > 0 || number == ARL_NA_INT) {
            arl_error("only 0's may be mixed with negative subscripts");
        }
        if (number < 0 && (size_t)-number <= length) {
            at[-number - 1] = ARL_NOWHERE;
        }
    }
    subscript.positions.count = 0;
    for (size_t i = 0; i < length; i++) {
        if (at[i] != ARL_NOWHERE) {
            at[subscript.positions.count++] = at[i];
        }
    }
    return subscript;
}

static ArlSubscript resolve_numbers(const ArlVector *numbers, size_t length) {
    ArlSubscript subscript = {.positions = arl_new_positions(arl_size(numbers)), .extent = length};
    size_t count = 0;
    for (size_t i = 0; i < arl_size(numbers); i++) {
        int32_t number = whole_number(numbers, i);
        if (number == ARL_NA_INT) {
            subscript.positions.at[count++] = ARL_NOWHERE;
        } else if (number < 0) {
            return resolve_exclusions(numbers, length);
        } else if (number > 0) {
            subscript.positions.at[count++] = number - 1;
            subscript.extent =
                (size_t)number > subscript.extent ? (size_t)number : subscript.extent;
        }
    }
    subscript.positions.count = count;
    return subscript;
}

static _Noreturn void refuse_subscript(ArlValue index) {
    arl_error("invalid subscript type '%s'", arl_type_name(arl_type_of(index)));
}

static ArlSubscript resolve(ArlValue index, size_t length, const ArlVector *names) {
    switch (arl_type_of(index)) {
    case ARL_TYPE_NULL:
    case ARL_TYPE_INTEGER:
    case ARL_TYPE_DOUBLE:
        return resolve_numbers(arl_view(index), length);
    case ARL_TYPE_LOGICAL:
        return resolve_mask(arl_view(index), length);
    case ARL_TYPE_CHARACTER:
        return resolve_names(arl_view(index), length, names);
    default:
        refuse_subscript(index);
    }
}

// The numbers of rows and of columns, or null for anything but a matrix.
static const int32_t *matrix_shape(const ArlAttribute *attributes) {
    ArlValue dim = arl_find_attribute(attributes, ARL_SYMBOL("dim"));
    return arl_has_type(dim, ARL_TYPE_INTEGER) && arl_size(ARL_VECTOR(dim)) == 2
               ? ARL_VECTOR(dim)->integers
               : NULL;
}

const ArlVector *arl_axis_names(const ArlVector *matrix, size_t axis) {
    ArlValue dimnames = arl_find_attribute(matrix->attributes, ARL_SYMBOL("dimnames"));
    ArlValue names = dimnames == ARL_NIL ? ARL_NIL : arl_view(dimnames)->values[axis];
    return names == ARL_NIL ? NULL : arl_view(names);
}

static ArlPositions resolve_axis(const ArlVector *matrix, size_t axis, ArlValue index) {
    size_t length = (size_t)matrix_shape(matrix->attributes)[axis];
    ArlSubscript subscript = resolve(index, length, arl_axis_names(matrix, axis));
    if (subscript.extent > length) {
        arl_error("subscript out of bounds: the matrix has %zu %s", length,
                  axis == 0 ? "rows" : "columns");
    }
    return subscript.positions;
}

static int32_t cell_position(int32_t row, int32_t column, int32_t row_count) {
    return row == ARL_NOWHERE || column == ARL_NOWHERE ? ARL_NOWHERE : row + column * row_count;
}

// Each row of a two-column subscript names one cell.
static ArlSubscript resolve_coordinates(const ArlVector *matrix, const ArlVector *pairs) {
    size_t count = arl_size(pairs) / 2;
    ArlPositions rows = resolve_axis(matrix, 0, arl_finish(arl_slice(pairs, 0, count)));
    ArlPositions columns = resolve_axis(matrix, 1, arl_finish(arl_slice(pairs, count, count)));
    if (rows.count != count || columns.count != count) {
        arl_error("a matrix subscript must hold positive numbers or names");
    }
    for (size_t i = 0; i < count; i++) {
        rows.at[i] = cell_position(rows.at[i], columns.at[i], matrix_shape(matrix->attributes)[0]);
    }
    return (ArlSubscript){.positions = rows, .extent = arl_size(matrix)};
}

ArlSubscript arl_resolve_subscript(const ArlVector *vector, ArlValue index) {
    ArlType type = arl_type_of(index);
    if (vector->attributes && matrix_shape(vector->attributes) && type != ARL_TYPE_LOGICAL) {
        const int32_t *shape = matrix_shape(arl_attributes(index));
        if (shape && shape[1] == 2) {
            return resolve_coordinates(vector, arl_view(index));
        }
    }
    return resolve(index, arl_size(vector), type == ARL_TYPE_CHARACTER ? arl_names(vector) : NULL);
}

int32_t arl_resolve_single(const ArlVector *vector, ArlValue index) {
    ArlValue name = arl_subscript_name(index);
    if (name != ARL_UNBOUND) {
        return arl_find_name(vector, name, false);
    }
    ArlType type = arl_type_of(index);
    if (type == ARL_TYPE_COMPLEX || type >= ARL_TYPE_LIST) {
        refuse_subscript(index);
    }
    size_t count = arl_length(index);
    if (count == 1) {
        if (arl_size(vector) != 2 &&
            arl_coerce(arl_view(index), ARL_TYPE_DOUBLE)->doubles[0] <= -1) {
            arl_error("invalid negative subscript: it selects one element only out of two");
        }
        ArlPositions positions = resolve_numbers(arl_view(index), arl_size(vector)).positions;
        if (positions.count == 1) {
            return positions.at[0];
        }
        count = positions.count;
    }
    arl_error("attempt to select %s than one element", count == 0 ? "less" : "more");
}

ArlBlock arl_resolve_block(const ArlVector *matrix, int count, const ArlValue *indices) {
    const int32_t *shape = matrix_shape(matrix->attributes);
    if (!shape || count != 2) {
        arl_error("incorrect number of dimensions: %d subscripts for %s", count,
                  shape ? "a matrix" : arl_describe(arl_finish(matrix)));
    }
    ArlPositions rows = resolve_axis(matrix, 0, indices[0]);
    ArlPositions columns = resolve_axis(matrix, 1, indices[1]);
    ArlBlock block = {{rows, columns}, arl_new_positions(rows.count * columns.count)};
    int32_t *cell = block.cells.at;
    for (size_t j = 0; j < columns.count; j++) {
        for (size_t i = 0; i < rows.count; i++) {
            *cell++ = cell_position(rows.at[i], columns.at[j], shape[0]);
        }
    }
    return block;
}

int32_t arl_plain_cell(const ArlVector *matrix, int count, const ArlValue *indices) {
    const int32_t *shape = count == 2 ? matrix_shape(matrix->attributes) : NULL;
    if (!shape) {
        return ARL_NOWHERE;
    }
    int32_t row = arl_plain_position(indices[0]);
    int32_t column = arl_plain_position(indices[1]);
    return row < shape[0] && column < shape[1] ? cell_position(row, column, shape[0]) : ARL_NOWHERE;
}

int32_t arl_resolve_cell(const ArlVector *matrix, int count, const ArlValue *indices) {
    int32_t cell = arl_plain_cell(matrix, count, indices);
    if (cell != ARL_NOWHERE) {
        return cell;
    }
    ArlPositions cells = arl_resolve_block(matrix, count, indices).cells;
    if (cells.count != 1) {
        arl_error("attempt to select %s than one element", cells.count == 0 ? "less" : "more");
    }
    if (cells.at[0] == ARL_NOWHERE) {
        arl_error("subscript out of bounds: NA in a matrix");
    }
    return cells.at[0];
}
