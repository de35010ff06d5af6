//   \<[\d[:punct:]]{,3})   =>   \b(?=\w)[\\d\p{P}\p{S}]{0,3}\)

#include "base/text/posix.h"

#include "core/buffer.h"
#include <string.h>

typedef struct {
    const char *cursor;
    ArlBuffer out;
    bool ignores_case;
    int depth;
    bool has_choice;
    bool has_lazy_repeat;
} Translator;

static bool take(Translator *translator, const char *expected, const char *translation) {
    size_t length = strlen(expected);
    if (strncmp(translator->cursor, expected, length) != 0) {
        return false;
    }
    translator->cursor += length;
    arl_buffer_add_text(&translator->out, translation);
    return true;
}

static void copy(Translator *translator, size_t length) {
    arl_buffer_add(&translator->out, translator->cursor, length);
    translator->cursor += length;
}

// After the [. A backslash is an ordinary character here, and so is a leading ].
static void translate_brackets(Translator *translator) {
    take(translator, "^", "^");
    take(translator, "]", "\\]");
    // PCRE2 refuses [:a:] outside brackets, where POSIX reads a set of characters.
    (void)(take(translator, ":", "\\:") || take(translator, ".", "\\.") ||
           take(translator, "=", "\\="));
    while (*translator->cursor != '\0' && !take(translator, "]", "]")) {
        if (take(translator, "[:punct:]", "\\p{P}\\p{S}") || take(translator, "\\", "\\\\")) {
            continue;
        }
        if (translator->ignores_case && (take(translator, "[:upper:]", "\\p{L&}") ||
                                         take(translator, "[:lower:]", "\\p{L&}"))) {
            continue;
        }
        const char *class_end =
            strncmp(translator->cursor, "[:", 2) == 0 ? strstr(translator->cursor + 2, ":]") : NULL;
        if (class_end != NULL) {
            copy(translator, (size_t)(class_end + 2 - translator->cursor));
        } else if (!take(translator, "[", "\\[")) {
            copy(translator, 1);
        }
    }
}

static void translate_escape(Translator *translator) {
    if (take(translator, "\\<", "\\b(?=\\w)") || take(translator, "\\>", "\\b(?<=\\w)")) {
        return;
    }
    const char *quote_end = translator->cursor[1] == 'Q' ? strstr(translator->cursor, "\\E") : NULL;
    copy(translator, quote_end != NULL ? (size_t)(quote_end + 2 - translator->cursor)
                                       : strnlen(translator->cursor, 2));
}

static bool is_one_of(char byte, const char *set) {
    return byte != '\0' && strchr(set, byte) != NULL;
}

// A repeat with nothing before it repeats nothing.
static void skip_idle_repeats(Translator *translator) {
    translator->cursor += strspn(translator->cursor, "*+");
}

static void translate_next(Translator *translator) {
    const char *here = translator->cursor;
    if (here[0] == '\\') {
        translate_escape(translator);
    } else if (take(translator, "[", "[")) {
        translate_brackets(translator);
    } else if (take(translator, "(", "(")) {
        translator->depth++;
        skip_idle_repeats(translator);
    } else if (take(translator, ")", translator->depth > 0 ? ")" : "\\)")) {
        translator->depth -= translator->depth > 0;
        translator->has_choice |= is_one_of(here[1], "*+?{");
    } else if (take(translator, "|", "|")) {
        translator->has_choice = true;
        skip_idle_repeats(translator);
    } else if (!take(translator, "{,", "{0,")) {
        translator->has_lazy_repeat |= is_one_of(here[0], "*+?}") && here[1] == '?';
        copy(translator, 1);
    }
}

ArlTranslation arl_translate_posix(const char *pattern, bool ignores_case) {
    Translator translator = {.cursor = pattern, .ignores_case = ignores_case};
    translator.cursor += strspn(pattern, "*+?");
    while (*translator.cursor != '\0') {
        translate_next(&translator);
    }
    return (ArlTranslation){arl_buffer_text(&translator.out),
                            translator.has_choice && !translator.has_lazy_repeat};
}
