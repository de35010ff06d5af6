// Options are read by hand, since getopt cannot stop at a file that starts with #!.

#include "cli/options.h"
#include "config.h"
#include "core/process.h"
#include <stdlib.h>
#include <string.h>

const char *arl_peek_word(const ArlWords *words) {
    return words->next < arl_command_line.count ? arl_command_line.words[words->next] : NULL;
}

const char *arl_take_word(ArlWords *words) {
    const char *word = arl_peek_word(words);
    words->next += word != NULL;
    return word;
}

// What follows the prefix in the word, or null.
static const char *after(const char *word, const char *prefix) {
    return word && prefix && strncmp(word, prefix, strlen(prefix)) == 0 ? word + strlen(prefix)
                                                                        : NULL;
}

static bool is_word(const char *word, const char *expected) {
    return word && expected && strcmp(word, expected) == 0;
}

bool arl_take_flag(ArlWords *words, const char *short_name, const char *long_name) {
    const char *word = arl_peek_word(words);
    bool is_present = is_word(word, short_name) || is_word(word, long_name);
    words->next += is_present;
    return is_present;
}

const char *arl_take_value(ArlWords *words, const char *short_name, const char *long_name) {
    const char *word = arl_peek_word(words);
    if (arl_take_flag(words, short_name, long_name)) {
        if (!arl_peek_word(words)) {
            arl_usage_error(words, "%s needs a value", word);
        }
        return arl_take_word(words);
    }
    const char *value = after(word, short_name);
    if (!value) {
        value = after(after(word, long_name), "=");
    }
    words->next += value != NULL;
    return value;
}

const char *arl_take_operand(ArlWords *words, const char *command) {
    if (arl_take_flag(words, "-h", "--help")) {
        arl_output_text(words->usage);
        arl_exit(EXIT_SUCCESS);
    }
    if (arl_take_flag(words, "-v", "--version")) {
        arl_output_text(arl_format("%s %s\n", command, PACKAGE_VERSION));
        arl_exit(EXIT_SUCCESS);
    }
    const char *word = arl_take_word(words);
    if (word && word[0] == '-' && word[1] != '\0') {
        arl_usage_error(words, "unknown option %s", word);
    }
    return word;
}

void arl_usage_error(const ArlWords *words, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arl_vformat(format, arguments);
    va_end(arguments);
    arl_output_error(arl_format("Error: %s\n", text));
    arl_output_text(words->usage);
    arl_exit(EXIT_FAILURE);
}
