// Values from the host's data.

#include "core/heap.h"
#include "core/list.h"
#include "embed/embed.h"
#include <math.h>

ArlRef arl_nil(void) {
    return arl_ref(ARL_NIL);
}

ArlRef arl_from_bool(bool truth) {
    return arl_ref(arl_bool(truth));
}

ArlRef arl_from_int(int number) {
    return arl_ref(arl_integer(number));
}

// Some NaNs have bits that, with the offset of doubles, would be those of a pointer.
static double plain_double(double number) {
    if (!isnan(number)) {
        return number;
    }
    return arl_is_na_real(number) ? arl_na_real() : NAN;
}

ArlRef arl_from_double(double number) {
    return arl_ref(arl_double(plain_double(number)));
}

static ArlValue make_string(void *text) {
    arl_require(text, "arl_from_string", "the text");
    return arl_string(text);
}

ArlRef arl_from_string(const char *text) {
    return arl_host_enter(make_string, (void *)text);
}

static ArlValue make_symbol(void *name) {
    arl_require(name, "arl_from_symbol", "the name");
    return arl_intern(name);
}

ArlRef arl_from_symbol(const char *name) {
    return arl_host_enter(make_symbol, (void *)name);
}

// Vectors and lists

static void check_array(size_t count, const void *items, const char *function) {
    if (count > ARL_MAX_LENGTH) {
        arl_error("%s: a count of %zu is more than the limit of %d", function, count,
                  ARL_MAX_LENGTH);
    }
    if (count > 0) {
        arl_require(items, function, "the array");
    }
}

const ArlValue *arl_host_values(size_t count, const ArlRef *references, const char *function) {
    check_array(count, references, function);
    ArlValue *values = arl_alloc(count * sizeof(ArlValue));
    for (size_t i = 0; i < count; i++) {
        values[i] = arl_host_value(references[i]);
    }
    return values;
}

const ArlValue *arl_host_names(size_t count, const char *const *names) {
    ArlValue *strings = NULL;
    for (size_t i = 0; names && i < count; i++) {
        if (names[i] && names[i][0]) {
            strings = strings ? strings : arl_alloc(count * sizeof(ArlValue));
            strings[i] = arl_string(names[i]);
        }
    }
    return strings;
}

typedef struct {
    const char *function;
    ArlType type;
    size_t count;
    const void *items;
    const char *const *names;
} Array;

static ArlValue item_of(const Array *array, size_t index) {
    if (array->type == ARL_TYPE_INTEGER) {
        return arl_integer(((const int *)array->items)[index]);
    }
    if (array->type == ARL_TYPE_DOUBLE) {
        return arl_double(plain_double(((const double *)array->items)[index]));
    }
    const char *text = ((const char *const *)array->items)[index];
    return text ? arl_string(text) : arl_na_string();
}

static ArlValue make_vector(void *context) {
    const Array *array = context;
    check_array(array->count, array->items, array->function);
    ArlVector *vector = arl_new_vector(array->type, array->count);
    for (size_t i = 0; i < array->count; i++) {
        arl_set_item(vector, i, item_of(array, i));
    }
    return arl_finish(vector);
}

ArlRef arl_from_ints(size_t count, const int *numbers) {
    return arl_host_enter(make_vector, &(Array){__func__, ARL_TYPE_INTEGER, count, numbers, NULL});
}

ArlRef arl_from_doubles(size_t count, const double *numbers) {
    return arl_host_enter(make_vector, &(Array){__func__, ARL_TYPE_DOUBLE, count, numbers, NULL});
}

ArlRef arl_from_strings(size_t count, const char *const *texts) {
    return arl_host_enter(make_vector, &(Array){__func__, ARL_TYPE_CHARACTER, count, texts, NULL});
}

static ArlValue make_list(void *context) {
    const Array *array = context;
    const ArlValue *items = arl_host_values(array->count, array->items, array->function);
    return arl_named_list_of(array->count, items, arl_host_names(array->count, array->names));
}

ArlRef arl_from_list(size_t count, const ArlRef *items, const char *const *names) {
    return arl_host_enter(make_list, &(Array){__func__, ARL_TYPE_LIST, count, items, names});
}
