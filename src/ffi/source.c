// A program's C as text, with a #line for each part that leads back to the Arl.

#include "emit/emitter.h"
#include "ffi/ffi.h"
#include <stdlib.h>
#include <string.h>

// libtcc shortens a long name of a file, so it gets a number in its place.
static FfiWords files;

static const char *number_of_file(const char *file) {
    int index = 0;
    while (index < files.count && strcmp(files.items[index], file) != 0) {
        index++;
    }
    if (index == files.count) {
        ARL_PUSH(files, file);
    }
    return arl_format("@%d", index);
}

const char *arl_ffi_file_of(const char *name) {
    long index = strtol(name + 1, NULL, 10);
    return index >= 0 && index < files.count ? files.items[index] : NULL;
}

static const char *line_mark(ArlPosition position, bool is_for_memory) {
    if (!position.file) {
        return "#line 1 \"c-code\"\n";
    }
    return arl_format("#line %u %s\n", position.line,
                      arl_c_string(is_for_memory ? number_of_file(position.file) : position.file));
}

void arl_ffi_add_piece(FfiCode *code, FfiPiece piece) {
    IR_EACH(known, code->pieces) {
        if (known->kind == piece.kind && strcmp(known->text, piece.text) == 0) {
            return;
        }
    }
    ARL_PUSH(code->pieces, piece);
}

static void add_code(ArlBuffer *text, const FfiPiece *piece, int number, bool is_for_memory) {
    const char *mark = line_mark(piece->position, is_for_memory);
    const char *code = piece->text;
    if (is_for_memory) {
        arl_ffi_outer_words(code, &code);
    }
    arl_buffer_add_text(text, mark);
    for (const char *at = code; *at; at++) {
        arl_buffer_add_char(text, *at);
        if (*at == '\n' && !piece->keeps_lines && (at == code || at[-1] != '\\')) {
            arl_buffer_add_text(text, mark);
        }
    }
    // An unfinished definition fails here, and not in the next piece.
    ArlPosition end = piece->position;
    for (const char *at = code; *at && piece->keeps_lines; at++) {
        end.line += *at == '\n';
    }
    arl_buffer_printf(text, "\n%sstatic void arl_end_of_c_code_%d(void) {}\n",
                      line_mark(end, is_for_memory), number);
}

const char *arl_ffi_pieces_text(const FfiCode *code, bool is_for_memory) {
    ArlBuffer text = {0};
    IR_EACH(piece, code->pieces) {
        if (piece->kind == FFI_HEADER) {
            arl_buffer_printf(&text, "%s#include %s\n", line_mark(piece->position, is_for_memory),
                              piece->text);
        } else if (piece->kind == FFI_CODE) {
            add_code(&text, piece, (int)(piece - code->pieces.items), is_for_memory);
        }
    }
    return arl_buffer_text(&text);
}

static const char *declaration(const char *type, const char *name) {
    return arl_format("%s%s%s", type, strchr(type, '*') ? "" : " ", name);
}

static const char *signature(const FfiFunction *function, const char *name) {
    ArlBuffer list = {0};
    for (int i = 0; i < function->parameters.count; i++) {
        const char *type = function->parameters.items[i]->c_parameter;
        arl_buffer_printf(&list, "%s%s", i ? ", " : "",
                          declaration(type, arl_format("arl_%d", i + 1)));
    }
    return arl_format("%s(%s)", declaration(function->result->c_result, name),
                      list.length ? arl_buffer_text(&list) : "void");
}

const char *arl_ffi_prototype(const FfiFunction *function) {
    return signature(function, function->stub);
}

static void add_stub(ArlBuffer *text, const FfiFunction *function, bool is_for_memory) {
    const char *callee = function->name;
    arl_buffer_add_text(text, line_mark(function->position, is_for_memory));
    // Under a name of its own, it cannot disagree with another declaration or a builtin.
    if (function->is_undeclared) {
        callee = arl_format("c_%s", function->stub);
        arl_buffer_printf(text, "%s __asm__(\"%s\"); ", signature(function, callee),
                          function->name);
    }
    // Being `used`, it shows a missing symbol even if nothing calls it.
    arl_buffer_printf(
        text, "%s%s { %s%s(", is_for_memory ? "" : "__attribute__((used)) static inline ",
        arl_ffi_prototype(function), function->result->c_parameter ? "return " : "(void)", callee);
    for (int i = 0; i < function->parameters.count; i++) {
        arl_buffer_printf(text, "%sarl_%d", i ? ", " : "", i + 1);
    }
    arl_buffer_add_text(text, "); }\n");
}

const char *arl_ffi_stubs_text(const FfiCode *code, bool is_for_memory) {
    ArlBuffer text = {0};
    IR_EACH(function, code->functions) {
        add_stub(&text, *function, is_for_memory);
    }
    return arl_buffer_text(&text);
}
