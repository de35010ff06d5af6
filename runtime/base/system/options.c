#include "base/system/options.h"

#include "base/text/number.h"
#include "core/builtin.h"
#include "core/heap.h"
#include <string.h>

ArlOptions arl_options = {.digits = 7, .scipen = 0, .width = 80};

typedef struct {
    ArlValue name;
    ArlValue value; // #nil if it is not set
    unsigned version;
} Option;

// In the order of their names.
static ARL_ARRAY(Option) options;

static Option *option_named(ArlValue name) {
    int place = 0;
    while (place < options.count && arl_collate(options.items[place].name, name) < 0) {
        place++;
    }
    if (place == options.count || !arl_string_equal(options.items[place].name, name)) {
        Option unset = {name, ARL_NIL, 0};
        ARL_PUSH(options, unset);
        memmove(options.items + place + 1, options.items + place,
                (size_t)(options.count - 1 - place) * sizeof(Option));
        options.items[place] = unset;
    }
    return &options.items[place];
}

static void set_up_options(void) {
    if (options.count == 0) {
        option_named(arl_string("digits"))->value = arl_integer(arl_options.digits);
        option_named(arl_string("scipen"))->value = arl_double(arl_options.scipen);
        option_named(arl_string("warn"))->value = arl_integer(0);
        option_named(arl_string("width"))->value = arl_integer(arl_options.width);
    }
}

static int whole_option(ArlValue name, ArlValue value, int least, int most) {
    int32_t number = ARL_NA_INT;
    if (arl_is_atomic_type(arl_type_of(value)) && arl_length(value) == 1) {
        number = arl_coerce(arl_view(value), ARL_TYPE_INTEGER)->integers[0];
    }
    if (number < least || number > most) {
        arl_error("options: %s must be a number from %d to %d, not %s", arl_text(name), least, most,
                  arl_describe(value));
    }
    return number;
}

// Gives the earlier value.
static ArlValue set_option(ArlValue name, ArlValue value) {
    if (strcmp(arl_text(name), "digits") == 0) {
        arl_options.digits = whole_option(name, value, 1, ARL_MAX_DIGITS);
        value = arl_integer(arl_options.digits);
    } else if (strcmp(arl_text(name), "width") == 0) {
        arl_options.width = whole_option(name, value, 10, 10000);
        value = arl_integer(arl_options.width);
    } else if (strcmp(arl_text(name), "scipen") == 0) {
        arl_options.scipen =
            value == ARL_NIL ? 0 : whole_option(name, value, -INT32_MAX, INT32_MAX);
    }
    Option *option = option_named(name);
    ArlValue earlier = option->value;
    option->value = value;
    option->version = ++arl_options.version;
    return earlier;
}

// Those set after a version; or without one, all that have a value.
static ArlValue list_options(const unsigned *version) {
    ArlValue *names = arl_alloc((size_t)options.count * sizeof *names);
    ArlValue *values = arl_alloc((size_t)options.count * sizeof *values);
    size_t count = 0;
    for (int i = 0; i < options.count; i++) {
        if (version ? options.items[i].version > *version : options.items[i].value != ARL_NIL) {
            names[count] = options.items[i].name;
            values[count++] = options.items[i].value;
        }
    }
    return arl_named_list_of(count, values, names);
}

ArlValue arl_options_set_since(unsigned version) {
    return list_options(&version);
}

ARL_BUILTIN(options, "(options ...)", 0,
            "Set the options given by keyword or in a named list, and give a list of their earlier "
            "values. A string reads one, and no argument reads all. The options digits, scipen and "
            "width change how values are written.\n"
            "@examples (options \"digits\") ; => (:digits 7L)") {
    set_up_options();
    if (call->dot_count == 0) {
        return list_options(NULL);
    }
    ArlValue given = arl_named_list_of((size_t)call->dot_count, call->dots, call->dot_names);
    if (call->dot_count == 1 && arl_names(arl_view(given)) == NULL &&
        (arl_is_list(call->dots[0]) || call->dots[0] == ARL_NIL)) {
        given = call->dots[0];
    }
    const ArlVector *values = arl_view(given);
    const ArlVector *keys = arl_names(values);
    ArlVector *names = arl_new_vector(ARL_TYPE_CHARACTER, arl_size(values));
    ArlVector *earlier = arl_new_vector(ARL_TYPE_LIST, arl_size(values));
    bool has_set = false;
    for (size_t i = 0; i < arl_size(values); i++) {
        ArlValue value = values->values[i];
        bool sets = keys != NULL && arl_text_length(keys->values[i]) > 0;
        if (!sets && !arl_is_string(value)) {
            arl_call_error(call, "expected a keyword or a name, not %s", arl_describe(value));
        }
        names->values[i] = sets ? keys->values[i] : value;
        earlier->values[i] = sets ? set_option(keys->values[i], value) : option_named(value)->value;
        has_set |= sets;
    }
    arl_set_names(earlier, arl_size(names) > 0 ? names : NULL);
    return has_set ? arl_invisible(arl_finish(earlier)) : arl_finish(earlier);
}

ARL_BUILTIN(getOption, "(getOption x (default #nil))", 0,
            "The value of an option, or default if it is not set.\n"
            "@examples (getOption \"digits\") ; => 7L") {
    set_up_options();
    ArlValue value = option_named(arl_string(arl_arg_text(call, 0, "")))->value;
    return value != ARL_NIL ? value : arl_arg_or(call, 1, ARL_NIL);
}
