// The host's data from values.

#include "core/syntax.h"
#include "embed/embed.h"
#include <limits.h>
#include <math.h>
#include <string.h>

ArlKind arl_kind(ArlRef value) {
    static const ArlKind kinds[] = {
        [ARL_TYPE_NULL] = ARL_KIND_NIL,         [ARL_TYPE_LOGICAL] = ARL_KIND_BOOL,
        [ARL_TYPE_INTEGER] = ARL_KIND_INT,      [ARL_TYPE_DOUBLE] = ARL_KIND_DOUBLE,
        [ARL_TYPE_CHARACTER] = ARL_KIND_STRING, [ARL_TYPE_LIST] = ARL_KIND_LIST,
        [ARL_TYPE_CALL] = ARL_KIND_LIST,        [ARL_TYPE_SYMBOL] = ARL_KIND_SYMBOL,
        [ARL_TYPE_FUNCTION] = ARL_KIND_FUNCTION};
    if (arl_failed(value)) {
        return ARL_KIND_FAILURE;
    }
    size_t type = arl_type_of(value.opaque);
    return type < sizeof kinds / sizeof *kinds && kinds[type] ? kinds[type] : ARL_KIND_OTHER;
}

typedef struct {
    const char *function;
    ArlRef value;
    void *target;
    size_t index;
    const char *name;
} Query;

static _Noreturn void refuse(const Query *query, const char *expected, ArlValue found) {
    arl_error("%s: expected %s, not %s", query->function, expected, arl_describe(found));
}

// The value of a query that stores its answer.
static ArlValue subject(const Query *query) {
    ArlValue value = arl_host_value(query->value);
    arl_require(query->target, query->function, "the place for the result");
    return value;
}

// Zeroes the target first, for the case of a failure.
static ArlRef ask(ArlBody body, const char *function, ArlRef value, void *target, size_t size) {
    if (target) {
        memset(target, 0, size);
    }
    return arl_failed(value) ? value
                             : arl_host_enter(body, &(Query){function, value, target, 0, NULL});
}

// Single items

// The item of an atomic vector of length 1, whatever its attributes; any other value as it is.
static ArlValue only_item(ArlValue v) {
    bool is_single = arl_is_vector_object(v) && arl_size(ARL_VECTOR(v)) == 1 &&
                     arl_is_atomic_type(arl_vector_type(ARL_VECTOR(v)));
    return is_single ? arl_item(ARL_VECTOR(v), 0) : v;
}

static double double_of(const Query *query, ArlValue v) {
    if (arl_is_integer(v)) {
        return v == ARL_NA_INTEGER ? arl_na_real() : arl_integer_of(v);
    }
    if (!arl_is_double(v)) {
        refuse(query, "a number", v);
    }
    return arl_double_of(v);
}

static int int_of(const Query *query, ArlValue v) {
    double number = double_of(query, v);
    if (!(fabs(number) <= INT_MAX) || number != (int)number) {
        refuse(query, "a whole number that fits an int", v);
    }
    return (int)number;
}

static ArlValue get_bool(void *context) {
    const Query *query = context;
    ArlValue item = only_item(subject(query));
    if (item != ARL_TRUE && item != ARL_FALSE) {
        refuse(query, "#t or #f", item);
    }
    *(bool *)query->target = item == ARL_TRUE;
    return query->value.opaque;
}

ArlRef arl_get_bool(ArlRef value, bool *truth) {
    return ask(get_bool, __func__, value, truth, sizeof *truth);
}

static ArlValue get_int(void *context) {
    const Query *query = context;
    int number = int_of(query, only_item(subject(query)));
    *(int *)query->target = number;
    return query->value.opaque;
}

ArlRef arl_get_int(ArlRef value, int *number) {
    return ask(get_int, __func__, value, number, sizeof *number);
}

static ArlValue get_double(void *context) {
    const Query *query = context;
    double number = double_of(query, only_item(subject(query)));
    *(double *)query->target = number;
    return query->value.opaque;
}

ArlRef arl_get_double(ArlRef value, double *number) {
    return ask(get_double, __func__, value, number, sizeof *number);
}

static ArlValue get_string(void *context) {
    const Query *query = context;
    ArlValue item = only_item(subject(query));
    item = arl_is_symbol(item) ? arl_symbol(item)->name : item;
    if (!arl_is_string(item) || item == arl_na_string()) {
        refuse(query, "a string or a symbol", item);
    }
    *(const char **)query->target = arl_text(item);
    return query->value.opaque;
}

ArlRef arl_get_string(ArlRef value, const char **text) {
    return ask(get_string, __func__, value, (void *)text, sizeof *text);
}

static ArlValue get_length(void *context) {
    const Query *query = context;
    size_t length = arl_length(subject(query));
    *(size_t *)query->target = length;
    return query->value.opaque;
}

ArlRef arl_get_length(ArlRef value, size_t *length) {
    return ask(get_length, __func__, value, length, sizeof *length);
}

// Arrays of numbers

static ArlValue sequence(const Query *query) {
    ArlValue value = arl_host_value(query->value);
    if (!arl_is_viewable(value)) {
        refuse(query, "a list or a vector", value);
    }
    return value;
}

// The vector is not put in normal form, so that the host's reference keeps even a single number.
static ArlValue as_numbers(const Query *query, ArlType type) {
    subject(query);
    const ArlVector *items = arl_view(sequence(query));
    if (arl_vector_type(items) == type) {
        return (ArlValue)items;
    }
    ArlVector *numbers = arl_new_vector(type, arl_size(items));
    for (size_t i = 0; i < arl_size(items); i++) {
        ArlValue item = only_item(arl_item(items, i));
        if (type == ARL_TYPE_DOUBLE) {
            numbers->doubles[i] = double_of(query, item);
        } else {
            numbers->integers[i] = isnan(double_of(query, item)) ? ARL_NA_INT : int_of(query, item);
        }
    }
    return (ArlValue)numbers;
}

static ArlValue as_ints(void *query) {
    return as_numbers(query, ARL_TYPE_INTEGER);
}

static ArlValue as_doubles(void *query) {
    return as_numbers(query, ARL_TYPE_DOUBLE);
}

static ArlRef get_numbers(ArlBody convert, const char *function, ArlRef value, size_t *count,
                          const void **numbers) {
    if (numbers) {
        *numbers = NULL;
    }
    ArlRef result = ask(convert, function, value, numbers ? count : NULL, sizeof *count);
    if (count && numbers && !arl_failed(result)) {
        *count = arl_size(ARL_VECTOR(result.opaque));
        *numbers = ARL_VECTOR(result.opaque)->data;
    }
    return result;
}

ArlRef arl_get_ints(ArlRef value, size_t *count, const int **numbers) {
    return get_numbers(as_ints, __func__, value, count, (const void **)numbers);
}

ArlRef arl_get_doubles(ArlRef value, size_t *count, const double **numbers) {
    return get_numbers(as_doubles, __func__, value, count, (const void **)numbers);
}

// Parts

static ArlValue indexed_sequence(const Query *query) {
    ArlValue value = sequence(query);
    if (query->index >= arl_length(value)) {
        arl_error("%s: index %zu is past the end of %s", query->function, query->index,
                  arl_describe(value));
    }
    return value;
}

static ArlValue item_at(void *context) {
    const Query *query = context;
    ArlValue value = indexed_sequence(query);
    return arl_is_list(value) ? arl_list_ref(value, query->index)
                              : arl_item(arl_view(value), query->index);
}

ArlRef arl_item_at(ArlRef value, size_t index) {
    return arl_host_enter(item_at, &(Query){__func__, value, .index = index});
}

// Only a vector object has names.
static const ArlVector *names_of(ArlValue value) {
    return arl_is_vector_object(value) ? arl_names(ARL_VECTOR(value)) : NULL;
}

static ArlValue name_at(void *context) {
    const Query *query = context;
    const ArlVector *names = names_of(indexed_sequence(query));
    return names ? names->values[query->index] : arl_string("");
}

ArlRef arl_name_at(ArlRef value, size_t index) {
    return arl_host_enter(name_at, &(Query){__func__, value, .index = index});
}

static ArlValue item_named(void *context) {
    const Query *query = context;
    ArlValue value = sequence(query);
    arl_require(query->name, query->function, "the name");
    const ArlVector *names = names_of(value);
    for (size_t i = 0; names && i < arl_size(names); i++) {
        if (strcmp(arl_text(names->values[i]), query->name) == 0) {
            return arl_item(ARL_VECTOR(value), i);
        }
    }
    arl_error("%s: nothing is named '%s' in %s", query->function, query->name, arl_describe(value));
}

ArlRef arl_item_named(ArlRef value, const char *name) {
    return arl_host_enter(item_named, &(Query){__func__, value, .name = name});
}

static ArlValue show(void *value) {
    return arl_string(arl_spelt_out_text(arl_host_value(*(const ArlRef *)value)));
}

ArlRef arl_show(ArlRef value) {
    return arl_host_enter(show, &value);
}
