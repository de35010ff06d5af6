// cat and writeLines: text as it is, to standard output, a file or a connection.

#include "base/system/connection.h"
#include "base/system/options.h"
#include "base/text/arguments.h"
#include "base/text/number.h"
#include "base/text/utf8.h"
#include "core/hand_over.h"
#include "core/handle.h"
#include <string.h>

enum { CAT_FILE, CAT_SEP, CAT_FILL, CAT_LABELS, CAT_APPEND };

typedef struct {
    ArlBuffer text;
    const ArlVector *separators;
    size_t separator_count; // written so far
    size_t line_width;      // 0 unless lines are filled
    size_t column;
} Cat;

static const char *item_text(const ArlVector *items, size_t index) {
    switch (arl_vector_type(items)) {
    case ARL_TYPE_CHARACTER:
        return arl_text(items->values[index]);
    case ARL_TYPE_DOUBLE:
        return arl_double_text(items->doubles[index], arl_options.digits);
    case ARL_TYPE_COMPLEX:
        return arl_complex_text(items->complexes[index], arl_options.digits);
    default:
        return arl_text(arl_as_character(arl_item(items, index))->values[0]);
    }
}

static const char *next_separator(const Cat *cat) {
    size_t count = arl_size(cat->separators);
    return count == 0 ? "" : arl_text(cat->separators->values[cat->separator_count % count]);
}

static void add_separator(Cat *cat) {
    arl_buffer_add_text(&cat->text, next_separator(cat));
    cat->separator_count++;
}

static size_t width_of(const char *text) {
    return arl_count_characters(text, strlen(text));
}

static void add_word(Cat *cat, const char *word) {
    if (cat->line_width > 0) {
        size_t width = width_of(word) + width_of(next_separator(cat));
        if (cat->column > 0 && cat->column + width > cat->line_width) {
            arl_buffer_add_char(&cat->text, '\n');
            cat->column = 0;
        }
        cat->column += width;
    }
    arl_buffer_add_text(&cat->text, word);
}

static void add_argument(Cat *cat, const ArlCall *call, int index) {
    ArlValue v = call->dots[index];
    ArlType type = arl_type_of(v);
    if (type == ARL_TYPE_NULL) {
        return;
    }
    if (index > 0) {
        add_separator(cat);
    }
    if (arl_is_string(v) || type == ARL_TYPE_SYMBOL) {
        add_word(cat, type == ARL_TYPE_SYMBOL ? arl_symbol_text(v) : arl_text(v));
        return;
    }
    if (type == ARL_TYPE_HANDLE) {
        add_word(cat, arl_handle_text(v));
        return;
    }
    if (!arl_is_atomic_type(type) && !arl_is_null(v)) {
        arl_error("argument %d (type '%s') cannot be handled by 'cat'", index + 1,
                  arl_type_name(type));
    }
    const ArlVector *items = arl_view(v);
    for (size_t i = 0; i < arl_size(items); i++) {
        if (i > 0) {
            add_separator(cat);
        }
        add_word(cat, item_text(items, i));
    }
}

static size_t fill_width(const ArlCall *call) {
    if (arl_is_logical(arl_arg_or(call, CAT_FILL, ARL_FALSE))) {
        return arl_arg_flag(call, CAT_FILL, false) ? (size_t)arl_options.width : 0;
    }
    int32_t width = arl_arg_int(call, CAT_FILL, 0);
    return width > 0 ? (size_t)width : 0;
}

static bool ends_its_line(const Cat *cat) {
    for (size_t i = 0; i < arl_size(cat->separators); i++) {
        if (strchr(arl_text(cat->separators->values[i]), '\n') != NULL) {
            return true;
        }
    }
    return cat->line_width > 0;
}

ARL_BUILTIN(cat, "(cat ... (file \"\") (sep \" \") (fill #f) (labels #nil) (append #f))", 0,
            "Write the items of the arguments as plain text with sep between them, to standard "
            "output or to a file or connection. The text ends with a newline if sep holds one, or "
            "if fill asks for lines of a limited width.\n"
            "@examples (capture.output (cat \"pi is\" pi)) ; => \"pi is 3.141593\"") {
    static const ArlVector *space;
    if (space == NULL) {
        space = arl_view(arl_string(" "));
    }
    if (arl_has_arg(call, CAT_LABELS)) {
        return arl_hand_over(call, "the option :labels");
    }
    Cat cat = {.separators = arl_has_arg(call, CAT_SEP) ? arl_arg_strings(call, CAT_SEP) : space,
               .line_width = fill_width(call)};
    for (int i = 0; i < call->dot_count; i++) {
        add_argument(&cat, call, i);
    }
    if (ends_its_line(&cat)) {
        arl_buffer_add_char(&cat.text, '\n');
    }
    arl_write_to(call, CAT_FILE, &cat.text, arl_arg_flag(call, CAT_APPEND, false));
    return arl_invisible(ARL_NIL);
}

ARL_BUILTIN(writeLines, "(writeLines text (con (stdout)) (sep \"\\n\") (useBytes #f))", 0,
            "Write each string and then sep, to standard output or to a file or connection.\n"
            "@examples (capture.output (writeLines \"one\")) ; => \"one\"") {
    const ArlVector *lines = arl_arg_strings(call, 0);
    const char *ending = arl_arg_text(call, 2, "\n");
    ArlBuffer text = {0};
    for (size_t i = 0; i < arl_size(lines); i++) {
        arl_buffer_add(&text, arl_text(lines->values[i]), arl_text_length(lines->values[i]));
        arl_buffer_add_text(&text, ending);
    }
    arl_write_to(call, 1, &text, false);
    return arl_invisible(ARL_NIL);
}
