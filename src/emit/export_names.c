// The C names of a module's exports. They are public, so each depends on nothing but its own
// spelling and the module's, and two that meet are an error.
//
//   area => geo_area    valid? => geo_valid_p    ->list => geo_to_list    reset! => geo_reset_x

#include "core/condition.h"
#include "emit/emitter.h"
#include <string.h>

static const char *word_for(const char *at) {
    static const struct {
        const char *sign;
        const char *word;
    } words[] = {{"->", "to"}, {"?", "p"},  {"!", "x"},  {"*", "star"},   {"+", "plus"},
                 {"<", "lt"},  {">", "gt"}, {"=", "eq"}, {"%", "percent"}};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (strncmp(at, words[i].sign, strlen(words[i].sign)) == 0) {
            return words[i].word;
        }
    }
    return arl_format("x%02x", (unsigned char)*at);
}

const char *arl_public_name(const char *name) {
    ArlBuffer spelled = {0};
    bool is_after_word = false;
    for (const char *at = name; *at; at++) {
        bool is_arrow = at[0] == '-' && at[1] == '>';
        bool is_separator = !is_arrow && strchr("-_./", *at);
        bool is_word = !is_separator && !arl_is_alphanumeric(*at);
        bool needs_gap = spelled.length > 0 && spelled.bytes[spelled.length - 1] != '_';
        if (is_separator || ((is_word || is_after_word) && needs_gap)) {
            arl_buffer_add_char(&spelled, '_');
        }
        if (is_word) {
            arl_buffer_add_text(&spelled, word_for(at));
        } else if (!is_separator) {
            arl_buffer_add_char(&spelled, *at);
        }
        is_after_word = is_word;
        at += is_arrow;
    }
    return arl_buffer_text(&spelled);
}

const char *arl_export_name(const ArlExports *exports, const ArlExport *export) {
    return arl_format("%s_%s", arl_public_name(exports->module), arl_public_name(export->name));
}

static void check_prefix(const char *module) {
    const char *prefix = arl_format("%s_", arl_public_name(module));
    bool is_of_runtime = strncmp(prefix, "arl_", 4) == 0 || strncmp(prefix, "ARL_", 4) == 0;
    if (is_of_runtime || strchr("0123456789_", prefix[0])) {
        arl_error("the C names of module '%s' would start with %s, which %s; rename the module",
                  module, prefix, is_of_runtime ? "is the runtime's" : "C does not allow");
    }
}

// Of the headers that every user of the module includes.
static bool is_taken_by_c(const char *name) {
    static const char names[] = " size_t ptrdiff_t wchar_t max_align_t intptr_t uintptr_t intmax_t"
                                " uintmax_t static_assert thread_local va_list ";
    return strstr(names, arl_format(" %s ", name)) != NULL;
}

void arl_check_export_names(const ArlExports *exports) {
    check_prefix(exports->module);
    ArlMap owners = {0};
    IR_EACH(export, *exports) {
        if (export->kind == ARL_EXPORTS_MACRO) {
            continue;
        }
        const char *name = arl_export_name(exports, export);
        const ArlExport *earlier = arl_map_get(&owners, arl_intern(name));
        if (earlier) {
            arl_error_at(export->position,
                         "the exports '%s' and '%s' would both be %s in C; rename one",
                         earlier->name, export->name, name);
        }
        if (is_taken_by_c(name)) {
            arl_error_at(export->position, "the export '%s' would be %s, which is C's; rename it",
                         export->name, name);
        }
        arl_map_put(&owners, arl_intern(name), export);
    }
}
