#include "base/text/arguments.h"

#include "base/dispatch.h"
#include "base/system/calendar.h"
#include "core/heap.h"
#include <stdlib.h>
#include <string.h>

const ArlVector *arl_as_text(ArlValue v) {
    if (arl_attribute(v, ARL_SYMBOL("class")) == ARL_NIL) {
        return arl_as_character(v);
    }
    ArlValue method = arl_find_method("as.character", v);
    if (method != ARL_UNBOUND) {
        return arl_as_character(arl_call1(method, v));
    }
    return arl_is_moment(v) ? arl_moment_texts(v, "", NULL) : arl_as_character(v);
}

const ArlVector *arl_arg_as_text(const ArlCall *call, int index) {
    ArlValue v = call->args[index];
    return arl_type_of(v) == ARL_TYPE_CHARACTER ? arl_view(v) : arl_as_text(v);
}

const ArlVector *arl_arg_strings(const ArlCall *call, int index) {
    if (arl_type_of(call->args[index]) != ARL_TYPE_CHARACTER) {
        arl_arg_error(call, index, "a character vector");
    }
    return arl_view(call->args[index]);
}

int arl_arg_choice(const ArlCall *call, int index, const char *const *choices) {
    const char *given = arl_arg_text(call, index, choices[0]);
    for (int i = 0; choices[i] != NULL; i++) {
        if (given[0] != '\0' && strncmp(choices[i], given, strlen(given)) == 0) {
            return i;
        }
    }
    ArlBuffer expected = {0};
    for (int i = 0; choices[i] != NULL; i++) {
        const char *before = i == 0 ? "" : choices[i + 1] == NULL ? " or " : ", ";
        arl_buffer_printf(&expected, "%s\"%s\"", before, choices[i]);
    }
    arl_arg_error(call, index, arl_buffer_text(&expected));
}

ArlVector *arl_new_shaped_like(ArlType type, const ArlVector *model) {
    ArlVector *result = arl_new_vector(type, arl_size(model));
    for (const ArlAttribute *a = model->attributes; a != NULL; a = a->next) {
        if (a->name == ARL_SYMBOL("names") || a->name == ARL_SYMBOL("dim") ||
            a->name == ARL_SYMBOL("dimnames")) {
            arl_set_attribute(result, a->name, a->value);
        }
    }
    return result;
}

ArlValue arl_map_strings(const ArlVector *x, ArlValue (*change)(ArlValue string, void *context),
                         void *context) {
    if (arl_size(x) == 1 && x->attributes == NULL && x->values[0] != arl_na_string()) {
        return change(x->values[0], context);
    }
    ArlVector *result = arl_copy_vector(x);
    for (size_t i = 0; i < arl_size(x); i++) {
        if (x->values[i] != arl_na_string()) {
            result->values[i] = change(x->values[i], context);
        }
    }
    return arl_finish(result);
}

ArlValue arl_character_vector(size_t count, const ArlValue *strings) {
    ArlVector *result = arl_new_vector(ARL_TYPE_CHARACTER, count);
    for (size_t i = 0; i < count; i++) {
        result->values[i] = strings[i];
    }
    return arl_finish(result);
}

void arl_refuse_dots(const ArlCall *call) {
    for (int i = 0; i < call->dot_count; i++) {
        if (call->dot_names != NULL && call->dot_names[i] != ARL_UNBOUND) {
            arl_call_error(call, "the option %s is not supported", arl_text(call->dot_names[i]));
        }
    }
}

ArlVector *arl_dot_labels(const ArlCall *call, int labels_index) {
    const ArlVector *variables = arl_as_character(arl_arg_or(call, labels_index, ARL_NIL));
    ArlVector *labels = arl_new_vector(ARL_TYPE_CHARACTER, (size_t)call->dot_count);
    for (size_t i = 0; i < arl_size(labels); i++) {
        if (call->dot_names != NULL && call->dot_names[i] != ARL_UNBOUND) {
            labels->values[i] = call->dot_names[i];
        } else if (i < arl_size(variables)) {
            labels->values[i] = variables->values[i];
        }
    }
    return labels;
}

ArlValue arl_lines_of(const char *text) {
    ARL_ARRAY(ArlValue) lines = {0};
    while (*text != '\0') {
        const char *end = strchrnul(text, '\n');
        ArlValue line = arl_string_n(text, (size_t)(end - text));
        ARL_PUSH(lines, line);
        text = end + (*end != '\0');
    }
    return arl_character_vector((size_t)lines.count, lines.items);
}

static int compare_strings(const void *a, const void *b) {
    return arl_collate(*(const ArlValue *)a, *(const ArlValue *)b);
}

void arl_sort_strings(ArlValue *strings, size_t count) {
    if (count > 1) {
        qsort(strings, count, sizeof *strings, compare_strings);
    }
}
