// The text of C: lines, literals and names. Whatever a user wrote passes through here, so that it
// stays text.

#include "core/trace.h"
#include "emit/emitter.h"
#include <string.h>

static void start_line(Emitter *emitter) {
    enum { DEEPEST = 24 };
    if (emitter->with_lines && emitter->position.file) {
        arl_buffer_printf(emitter->out, "#line %u %s\n", emitter->position.line,
                          arl_c_string(emitter->position.file));
    }
    for (int i = 0; i < emitter->depth && i < DEEPEST && !emitter->is_in_memory; i++) {
        arl_buffer_add_text(emitter->out, "    ");
    }
}

void arl_emit_line(Emitter *emitter, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    start_line(emitter);
    arl_buffer_vprintf(emitter->out, format, arguments);
    arl_buffer_add_char(emitter->out, '\n');
    va_end(arguments);
}

void arl_emit_open(Emitter *emitter, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    start_line(emitter);
    arl_buffer_vprintf(emitter->out, format, arguments);
    arl_buffer_add_text(emitter->out, " {\n");
    va_end(arguments);
    emitter->depth++;
}

void arl_emit_else(Emitter *emitter) {
    emitter->depth--;
    arl_emit_open(emitter, "} else");
}

void arl_emit_close(Emitter *emitter) {
    emitter->depth--;
    arl_emit_line(emitter, "}");
}

const char *arl_c_string(const char *text) {
    ArlBuffer literal = {0};
    arl_buffer_add_char(&literal, '"');
    for (const char *at = text; *at; at++) {
        unsigned char byte = (unsigned char)*at;
        bool may_be_trigraph = byte == '?' && at > text && at[-1] == '?';
        if (byte == '"' || byte == '\\' || may_be_trigraph) {
            arl_buffer_printf(&literal, "\\%c", byte);
        } else if (byte == '\n') {
            arl_buffer_add_text(&literal, "\\n");
        } else if (byte < ' ' || byte > '~') {
            arl_buffer_printf(&literal, "\\%03o", byte);
        } else {
            arl_buffer_add_char(&literal, *at);
        }
    }
    arl_buffer_add_char(&literal, '"');
    return arl_buffer_text(&literal);
}

const char *arl_c_comment(const char *text) {
    enum { LONGEST = 72 };
    ArlBuffer comment = {0};
    for (const char *at = text; *at && comment.length < LONGEST; at++) {
        bool is_safe = *at >= ' ' && *at <= '~' && *at != '\\' && !(*at == '?' && at[1] == '?');
        arl_buffer_add_char(&comment, (char)(is_safe ? *at : '.'));
    }
    return arl_buffer_text(&comment);
}

bool arl_is_alphanumeric(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

// Letters and digits, with one underscore for each run of anything else between them.
const char *arl_c_identifier(const char *name) {
    enum { LONGEST = 48 };
    ArlBuffer identifier = {0};
    for (const char *at = name; *at && identifier.length < LONGEST; at++) {
        if (!arl_is_alphanumeric(*at)) {
            continue;
        }
        if (identifier.length > 0 && !arl_is_alphanumeric(at[-1])) {
            arl_buffer_add_char(&identifier, '_');
        }
        arl_buffer_add_char(&identifier, *at);
    }
    return identifier.length > 0 ? arl_buffer_text(&identifier) : "x";
}

// Two names with one hash count as the same, which only costs the second a suffix.
static int *count_of(Names *names, const char *name) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (const char *at = name; *at; at++) {
        hash = (hash ^ (unsigned char)*at) * 0x100000001B3U;
    }
    int *count = arl_map_get(&names->counts, hash | 1);
    if (!count) {
        count = ARL_NEW(int);
        arl_map_put(&names->counts, hash | 1, count);
    }
    return count;
}

static const char *unique(Names *names, const char *name) {
    int *count = count_of(names, name);
    const char *candidate = name;
    while (++*count > 1) {
        candidate = arl_format("%s%s%d", name, name[1] ? "_" : "", *count);
        if (++*count_of(names, candidate) == 1) {
            break;
        }
    }
    return candidate;
}

const char *arl_emit_global_name(Emitter *emitter, const char *prefix, const char *name) {
    return unique(&emitter->global_names, arl_format("%s_%s", prefix, arl_c_identifier(name)));
}

void arl_emit_reserve_name(Emitter *emitter, const char *name) {
    unique(&emitter->global_names, name);
}

// What C, C++, their headers or the emitter may already mean by a name.
static bool is_reserved(const char *name) {
    static const char words[] =
        " alignas alignof asm auto bool break case char const constexpr continue cos default do "
        "double"
        " else enum exp extern false float for goto i386 if inline int linux log long main nullptr"
        " offsetof register restrict return self short signed sin sizeof static static_assert "
        "struct"
        " switch thread_local true typedef typeof typeof_unqual union unix unreachable unsigned "
        "values"
        " void volatile while"
        " and and_eq bitand bitor catch class compl complex concept const_cast consteval constinit"
        " decltype delete dynamic_cast errno explicit export friend imaginary mutable namespace new"
        " noexcept noreturn not not_eq operator or or_eq private protected public reinterpret_cast"
        " requires static_cast stderr stdin stdout template this throw try typeid typename using"
        " virtual xor xor_eq ";
    static const char *const prefixes[] = {"arl_",     "fn_",        "global_", "constant_",
                                           "closure_", "procedure_", "module_"};
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
        if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0) {
            return true;
        }
    }
    size_t length = strlen(name);
    bool is_like_type = length > 2 && strcmp(name + length - 2, "_t") == 0;
    return name[0] < 'a' || is_like_type || (length > 1 && strstr(words, arl_format(" %s ", name)));
}

const char *arl_emit_local_name(Emitter *emitter, const char *name) {
    const char *identifier = arl_c_identifier(name);
    return unique(&emitter->local_names,
                  is_reserved(identifier) ? arl_format("the_%s", identifier) : identifier);
}

const char *arl_emit_site(const Emitter *emitter, IrPosition position) {
    if (!position.file) {
        return "0";
    }
    ArlBuffer site = {0};
    arl_buffer_add_text(&site, arl_site_of(arl_source_position(position)));
    if (emitter->with_traces) {
        for (const IrInlining *at = position.inlining; at && at->call.file;
             at = at->call.inlining) {
            arl_buffer_printf(&site, "%c%s%c%s", ARL_SITE_FIELD, at->function_name, ARL_SITE_FIELD,
                              arl_site_of(arl_source_position(at->call)));
        }
        const IrFunction *function = emitter->version->function;
        arl_buffer_printf(&site, "%c%s", ARL_SITE_FIELD, arl_ir_traced_name(function));
    }
    return arl_c_string(arl_hinted_site(arl_buffer_text(&site), position.hint));
}

const char *arl_c_bare(const char *text) {
    size_t length = strlen(text);
    if (text[0] != '(' || text[1] == '{' || strchr(text, '"')) {
        return text;
    }
    int depth = 0;
    for (size_t i = 0; i + 1 < length; i++) {
        depth += (text[i] == '(') - (text[i] == ')');
        if (depth == 0 || (depth == 1 && text[i] == ',')) {
            return text;
        }
    }
    return arl_format("%.*s", (int)length - 2, text + 1);
}
