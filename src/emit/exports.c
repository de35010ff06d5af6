// The C functions of a module's exports, and the header that declares them.
//
//   (define scale (lambda (shape (factor 2)) ...))
//   => ArlRef geo_scale(ArlRef shape, size_t count, const ArlRef *more)

#include "emit/emitter.h"
#include "generated/runtime-version.h"
#include "language/doc.h"
#include <string.h>

// The names of its fixed parameters, each after `before`.
static const char *parameter_list(const ArlExport *export, const char *before) {
    Emitter scope = {0};
    arl_emit_local_name(&scope, "compiled");
    if (export->takes_more) {
        arl_emit_local_name(&scope, "count");
        arl_emit_local_name(&scope, "more");
    }
    ArlBuffer list = {0};
    IR_EACH(parameter, export->parameters) {
        arl_buffer_printf(&list, "%s%s%s", list.length ? ", " : "", before,
                          arl_emit_local_name(&scope, *parameter));
    }
    return arl_buffer_text(&list);
}

static const char *prototype(const ArlExports *exports, const ArlExport *export) {
    const char *list = parameter_list(export, "ArlRef ");
    if (export->takes_more) {
        list = arl_format("%s%ssize_t count, const ArlRef *more", list, *list ? ", " : "");
    }
    return arl_format("ArlRef %s(%s)", arl_export_name(exports, export), *list ? list : "void");
}

static void add_function(ArlBuffer *file, const ArlExports *exports, const ArlExport *export) {
    int count = export->parameters.count;
    const char *fixed = export->kind == ARL_EXPORTS_VALUE ? "ARL_NO_CALL, 0"
                        : count == 0
                            ? "0, 0"
                            : arl_format("%d, (ArlRef[]){%s}", count, parameter_list(export, ""));
    arl_buffer_printf(file,
                      "\n%s {\n    return " ARL_VERSIONED_USE_NAME "(&compiled, %d, %s, %s);\n}\n",
                      prototype(exports, export), export->index, fixed,
                      export->takes_more ? "count, more" : "0, 0");
}

void arl_emit_exports(ArlBuffer *file, const ArlExports *exports) {
    arl_buffer_printf(file,
                      "#include <arl.h>\n\n"
                      "static ArlCompiledModule compiled = {.name = %s, .prepare = prepare, "
                      ".run = run};\n\n" ARL_VERSION_ADVICE "ArlRef " ARL_VERSIONED_USE_NAME
                      "(ArlCompiledModule *module, int index, int count,\n"
                      "    const ArlRef *arguments, size_t more_count, const ArlRef *more);\n",
                      arl_c_string(exports->module));
    IR_EACH(export, *exports) {
        if (export->kind != ARL_EXPORTS_MACRO) {
            add_function(file, exports, export);
        }
    }
}

// The header

// A line that ends in a backslash, or its trigraph, would take the next one into the comment.
static void add_comment_line(ArlBuffer *header, const char *indent, const char *line,
                             size_t length) {
    while (length > 0 && (unsigned char)line[length - 1] <= ' ') {
        length--;
    }
    arl_buffer_printf(header, "//%s", length > 0 ? indent : "");
    for (size_t i = 0; i < length; i++) {
        arl_buffer_add_char(header, (char)((unsigned char)line[i] < ' ' ? ' ' : line[i]));
    }
    bool continues = (length > 0 && line[length - 1] == '\\') ||
                     (length > 2 && strncmp(line + length - 3, "?\?/", 3) == 0);
    arl_buffer_add_text(header, continues ? " .\n" : "\n");
}

static void add_comment(ArlBuffer *header, const char *indent, const char *text) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        add_comment_line(header, indent, text, length);
        text += length + (text[length] == '\n');
    }
}

static void add_docs(ArlBuffer *header, const ArlExport *export) {
    static const struct {
        const char *field;
        const char *title;
    } sections[] = {{"description", NULL},
                    {"arguments", "Parameters:"},
                    {"note", "Note:"},
                    {"examples", "Examples, in Arl:"},
                    {"seealso", "See also:"}};
    add_comment(header, " ",
                export->usage ? export->usage : arl_format("The value of %s.", export->name));
    ArlValue docs = export->doc ? arl_parse_annotation(export->doc) : ARL_NIL;
    for (size_t i = 0; docs != ARL_NIL && i < sizeof sections / sizeof *sections; i++) {
        ArlValue text = arl_doc_field(docs, sections[i].field);
        if (text != ARL_NIL) {
            add_comment(header, " ", sections[i].title ? sections[i].title : "");
            add_comment(header, sections[i].title ? "   " : " ", arl_text(text));
        }
    }
}

static const char header_opening[] =
    "//\n"
    "// Each function gives a value or a failure, as those of <arl.h> do. The first call runs the\n"
    "// module's top level. Optional and rest arguments are the `count` items of `more`.\n\n";

const char *arl_emit_header(const ArlExports *exports, const char *source_name) {
    ArlBuffer header = {0};
    const char *guard = arl_format("ARL_MODULE_%s_H", arl_public_name(exports->module));
    arl_buffer_printf(&header, "// The module %s, compiled by arl2c from %s.\n%s",
                      arl_c_comment(exports->module), arl_c_comment(source_name), header_opening);
    arl_buffer_printf(&header, "#ifndef %s\n#define %s\n\n#include <arl.h>\n\n", guard, guard);
    arl_buffer_add_text(&header, "#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n");
    IR_EACH(export, *exports) {
        if (export->kind == ARL_EXPORTS_MACRO) {
            add_comment(&header, " ",
                        arl_format("%s is a macro, and has no C function.\n", export->name));
        } else {
            add_docs(&header, export);
            arl_buffer_printf(&header, "%s;\n", prototype(exports, export));
        }
        arl_buffer_add_char(&header, '\n');
    }
    arl_buffer_add_text(&header, "#ifdef __cplusplus\n}\n#endif\n\n#endif\n");
    return arl_buffer_text(&header);
}
