// The forms of the module ffi. They are declarations: each adds to the C of the unit when it is
// compiled, whether or not it runs.
//
//   (%c-declare "c-link" "m")               =>  #nil
//   (%c-call "cbrt" '(double) 'double x)    =>  (primitive c:cbrt x)

#include "core/report.h"
#include "ffi/ffi.h"
#include "ir/lower/lowering.h"
#include <stdlib.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define DIGITS "0123456789"

static const FfiType types[] = {
    {"void", NULL, "void", NULL, IR_NIL},
    {"bool", "_Bool", "_Bool", "ARL_BOOL", IR_BOOLEAN},
    {"int", "int", "int", "ARL_INTEGER", IR_INTEGER},
    {"long", "long", "long", "(double)", IR_DOUBLE},
    {"double", "double", "double", "ARL_FROM_C_DOUBLE", IR_DOUBLE},
    {"string", "char *", "const void *", "arl_from_c_string", IR_STRING | IR_NIL},
    {"pointer", "void *", "const void *", "arl_from_c_pointer", IR_OTHER | IR_NIL},
    {"doubles", "double *", NULL, NULL, 0},
    {"ints", "int *", NULL, NULL, 0},
};

static FfiCode *code_of(Lowering *lowering) {
    IrUnit *unit = lowering->unit;
    unit->c_code = unit->c_code ? unit->c_code : ARL_NEW(FfiCode);
    return unit->c_code;
}

static const char *written_text(ArlValue operand, const char *form_name, ArlPosition position) {
    if (!arl_is_string(operand) || operand == arl_na_string()) {
        arl_error_at(position, "%s: expected a string that is written out, got %s", form_name,
                     arl_describe(operand));
    }
    return arl_text(operand);
}

static bool is_name(const char *text, const char *first, const char *others) {
    return *text && strchr(first, *text) && text[strspn(text, others)] == '\0';
}

// Declarations

// A header beside the Arl file gets its whole path, since the C is compiled somewhere else.
static const char *header_name(const char *text, ArlPosition position) {
    size_t length = strlen(text);
    bool is_of_system = length > 2 && text[0] == '<' && text[length - 1] == '>';
    bool is_quoted = length > 2 && text[0] == '"' && text[length - 1] == '"';
    const char *name =
        is_of_system || is_quoted ? arl_format("%.*s", (int)length - 2, text + 1) : text;
    if (!*name || strpbrk(name, "<>\"\n\r")) {
        arl_error_at(position, "c-include: expected a header such as \"<math.h>\", got %s",
                     arl_describe(arl_string(text)));
    }
    if (is_of_system) {
        return text;
    }
    const char *slash = position.file && *name != '/' ? strrchr(position.file, '/') : NULL;
    char *path = realpath(
        slash ? arl_format("%.*s/%s", (int)(slash - position.file), position.file, name) : name,
        NULL);
    const char *header = arl_format("\"%s\"", path && !strpbrk(path, "\"\n\r") ? path : name);
    free(path);
    return header;
}

// The source from the position on, or "".
static const char *source_at(ArlPosition position) {
    ArlSourceStamp source;
    for (int i = 0; position.file && (source = arl_source_stamp(i)).file; i++) {
        if (strcmp(source.file, position.file) == 0) {
            const char *at = source.text;
            for (uint32_t line = 1; *at && line < position.line; at++) {
                line += *at == '\n';
            }
            return at + strnlen(at, position.column - 1);
        }
    }
    return "";
}

// Moves the position to the line on which the string opens. A \n in it starts no line of the
// source.
static void locate_code(FfiPiece *piece) {
    const char *at = source_at(piece->position);
    ArlPosition start = piece->position;
    for (; *at && *at != '"' && *at != ')'; at++) {
        start = *at == '\n' ? (ArlPosition){start.file, start.line + 1, 1} : start;
    }
    if (*at != '"') {
        return;
    }
    int breaks = 0;
    for (at++; *at && *at != '"'; at++) {
        at += *at == '\\' && at[1];
        breaks += *at == '\n';
    }
    for (at = piece->text; *at; at++) {
        breaks -= *at == '\n';
    }
    piece->position = start;
    piece->keeps_lines = breaks == 0;
}

IrNode *arl_lower_c_declaration(Lowering *lowering, ArlValue builtin, ArlValue form) {
    (void)builtin;
    ArlPosition position = lowering->at.position;
    const char *kind = arl_text(arl_second(form));
    FfiPiece piece = {FFI_CODE, written_text(arl_list_ref(form, 2), kind, position), position,
                      false};
    if (strcmp(kind, "c-include") == 0) {
        piece.kind = FFI_HEADER;
        piece.text = header_name(piece.text, position);
    } else if (strcmp(kind, "c-link") == 0) {
        piece.kind = FFI_LIBRARY;
        if (!is_name(piece.text, LETTERS DIGITS, LETTERS DIGITS "+-.")) {
            arl_error_at(position, "c-link: expected the name of a library, such as \"z\", got %s",
                         arl_describe(arl_list_ref(form, 2)));
        }
    } else {
        locate_code(&piece);
    }
    arl_ffi_add_piece(code_of(lowering), piece);
    return IR_NODE(IR_INVISIBLE, IR_NOWHERE, arl_ir_constant(ARL_NIL));
}

// Calls

static const FfiType *type_named(ArlValue name, bool is_result, ArlPosition position) {
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (arl_is_named(name, types[i].name) &&
            (is_result ? types[i].c_result : types[i].c_parameter)) {
            return &types[i];
        }
    }
    arl_error_at(position, "c-function: the type of %s, not %s",
                 is_result
                     ? "a result is void, bool, int, long, double, string or pointer"
                     : "a parameter is bool, int, long, double, string, pointer, doubles or ints",
                 arl_form_text(name));
}

// The function of the unit with this name and these types.
static const FfiFunction *intern_function(FfiCode *code, FfiFunction *function) {
    int namesakes = 0;
    IR_EACH(known, code->functions) {
        if (strcmp((*known)->name, function->name) == 0) {
            function->stub = (*known)->stub;
            if (function->result == (*known)->result &&
                strcmp(arl_ffi_prototype(function), arl_ffi_prototype(*known)) == 0) {
                return *known;
            }
            namesakes++;
        }
    }
    function->stub = namesakes ? arl_format("arl_ffi%d_%s", namesakes + 1, function->name)
                               : arl_format("arl_ffi_%s", function->name);
    ARL_PUSH(code->functions, function);
    return function;
}

IrNode *arl_lower_c_call(Lowering *lowering, ArlValue builtin, ArlValue form) {
    (void)builtin;
    ArlPosition position = lowering->at.position;
    FfiFunction *function = ARL_NEW(FfiFunction);
    function->position = position;
    function->name = written_text(arl_second(form), "c-function", position);
    if (!is_name(function->name, LETTERS, LETTERS DIGITS)) {
        arl_error_at(position, "c-function: expected the name of a C function, got %s",
                     arl_describe(arl_second(form)));
    }
    ARL_EACH_TAIL(rest, arl_second(arl_list_ref(form, 2))) {
        ARL_PUSH(function->parameters, type_named(arl_car(rest), false, position));
    }
    function->result = type_named(arl_second(arl_list_ref(form, 3)), true, position);
    IrNodes arguments = {0};
    ARL_EACH_TAIL(rest, arl_after_second(arl_after_second(form))) {
        ARL_PUSH(arguments, arl_lower_first(lowering, rest));
    }
    IrPrimitive *primitive = ARL_NEW(IrPrimitive);
    *primitive = (IrPrimitive){.name = arl_format("c:%s", function->name),
                               .arity = arguments.count,
                               .kind = IR_C_CALL,
                               .result = function->result->result};
    IrNode *node =
        arl_ir_node(IR_PRIMITIVE, arl_lower_position(lowering), arguments.count, arguments.items);
    node->primitive = primitive;
    node->is_at_declaration = true;
    node->c_function = intern_function(code_of(lowering), function);
    return node;
}
