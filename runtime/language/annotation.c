// Parses doc text into fields.
//
//   "@description Area of a square.\n@param w Its width"
//   => (:description "Area of a square." :arguments "w — Its width")

#include "core/buffer.h"
#include "core/list.h"
#include "language/doc.h"
#include <ctype.h>
#include <string.h>

// In the order of the fields.
typedef enum {
    DESCRIPTION,
    SIGNATURE,
    EXAMPLES,
    ASSERT,
    SEEALSO,
    NOTE,
    PARAM,
    INTERNAL,
    NOEVAL,
    NO_FIELD
} Field;

static const char *const tags[NO_FIELD] = {"description", "signature", "examples",
                                           "assert",      "seealso",   "note",
                                           "param",       "internal",  "noeval"};

typedef struct {
    ArlValue values[NO_FIELD];
} Fields;

static const char *skip_spaces(const char *text, const char *end) {
    while (text < end && isspace((unsigned char)*text)) {
        text++;
    }
    return text;
}

static ArlValue trimmed(const char *start, const char *end) {
    start = skip_spaces(start, end);
    while (end > start && isspace((unsigned char)end[-1])) {
        end--;
    }
    return arl_string_n(start, (size_t)(end - start));
}

// The @ of the first tag that opens a line, given the start of a line; or the end of the text.
static const char *next_tag(const char *line) {
    while (*line != '\0') {
        const char *word = line + strspn(line, " \t");
        if (word[0] == '@' && isalpha((unsigned char)word[1])) {
            return word;
        }
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
    return line;
}

static Field field_of(const char *tag, size_t length) {
    Field field = DESCRIPTION;
    while (field < NO_FIELD &&
           (strlen(tags[field]) != length || strncmp(tags[field], tag, length) != 0)) {
        field++;
    }
    return field;
}

static ArlValue argument_line(ArlValue param) {
    const char *name = arl_text(param);
    const char *end = name + arl_text_length(param);
    int length = (int)strcspn(name, " \t\n");
    const char *text = skip_spaces(name + length, end);
    return text < end ? arl_string(arl_format("%.*s — %s", length, name, text)) : param;
}

static void add_field(Fields *fields, Field field, ArlValue text) {
    if (field == INTERNAL || field == NOEVAL) {
        fields->values[field] = ARL_TRUE;
        return;
    }
    if (field == NO_FIELD || arl_text_length(text) == 0) {
        return;
    }
    text = field == PARAM ? argument_line(text) : text;
    ArlValue earlier = fields->values[field];
    if (earlier != ARL_UNBOUND && (field == PARAM || field == EXAMPLES)) {
        text = arl_string(arl_format("%s\n%s", arl_text(earlier), arl_text(text)));
    }
    fields->values[field] = text;
}

static Fields parse_tags(const char *text) {
    Fields fields = {0};
    for (const char *tag = next_tag(text); *tag != '\0';) {
        size_t length = strcspn(tag + 1, " \t\r\n");
        const char *end = next_tag(tag + strcspn(tag, "\n"));
        add_field(&fields, field_of(tag + 1, length), trimmed(tag + 1 + length, end));
        tag = end;
    }
    return fields;
}

static ArlValue docs_of(const Fields *fields) {
    ArlValue values[NO_FIELD];
    ArlValue names[NO_FIELD];
    size_t count = 0;
    for (Field field = DESCRIPTION; field < NO_FIELD; field++) {
        if (fields->values[field] != ARL_UNBOUND) {
            names[count] = arl_string(field == PARAM ? "arguments" : tags[field]);
            values[count++] = fields->values[field];
        }
    }
    return count > 0 ? arl_named_list_of(count, values, names) : ARL_NIL;
}

ArlValue arl_parse_annotation(const char *text) {
    Fields fields = parse_tags(text);
    return docs_of(&fields);
}

ArlValue arl_procedure_docs(const ArlProcedure *procedure, bool is_annotation) {
    if (procedure->doc == NULL) {
        return ARL_NIL;
    }
    Fields fields = parse_tags(procedure->doc);
    if (fields.values[DESCRIPTION] == ARL_UNBOUND && !is_annotation) {
        add_field(&fields, DESCRIPTION, trimmed(procedure->doc, next_tag(procedure->doc)));
    }
    if (fields.values[SIGNATURE] == ARL_UNBOUND) {
        fields.values[SIGNATURE] = arl_usage(procedure->signature);
    }
    return docs_of(&fields);
}

// Copies a string literal, and gives its closing quote.
static const char *copy_literal(ArlBuffer *usage, const char *quote) {
    const char *end = quote + 1;
    while (*end != '"' && end[0] != '\0' && end[1] != '\0') {
        end += *end == '\\' ? 2 : 1;
    }
    end -= *end == '\0';
    arl_buffer_add(usage, quote, (size_t)(end - quote) + 1);
    return end;
}

ArlValue arl_usage(const char *signature) {
    ArlBuffer usage = {0};
    arl_buffer_add_char(&usage, '(');
    const char *next = signature + 1;
    size_t name_length = strcspn(next, " )");
    bool is_private = name_length > 1 && next[0] == '%' && next[name_length - 1] != '%';
    bool has_rest = false;
    int depth = 0;
    for (next += is_private; *next != '\0'; next++) {
        if (*next == '"') {
            next = copy_literal(&usage, next);
        } else if (depth == 0 && strncmp(next, " (.", 3) == 0) {
            next = strchr(next, ')');
        } else if (depth == 0 && strncmp(next, " . ", 3) == 0) {
            arl_buffer_add_char(&usage, ' ');
            has_rest = true;
            next += 2;
        } else if (*next == '(') {
            arl_buffer_add_char(&usage, depth++ == 0 ? '[' : '(');
        } else if (*next == ')' && depth > 0) {
            arl_buffer_add_char(&usage, --depth == 0 ? ']' : ')');
        } else if (*next != ')') {
            arl_buffer_add_char(&usage, *next);
        }
    }
    arl_buffer_add_text(&usage, has_rest ? "...)" : ")");
    return arl_buffer_string(&usage);
}
