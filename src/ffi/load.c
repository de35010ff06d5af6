// Loads a program's C into this process.
//
// The C comes a form at a time, and each part must see all that came before. So each load compiles
// the whole text again, with nothing static at its top level. What an earlier load defined is weak
// in this one, and yields to the earlier address: there is one of each function and variable.

#include "arl/code.h"
#include "config.h"
#include "core/condition.h"
#include "ffi/tiny.h"
#include "ir/ir.h"
#include <stdlib.h>
#include <string.h>

const FfiCode *arl_ffi_of_program;

static FfiCode loaded;
static ArlJitSymbols definitions;

void arl_adopt_c(int kind, const char *text) {
    arl_ffi_add_piece(&loaded, (FfiPiece){.kind = (FfiKind)kind, .text = text});
}

void arl_adopt_c_definition(const char *name, const void *address) {
    ARL_PUSH(definitions, ((ArlJitSymbol){name, address}));
}

// Errors

static ArlPosition last_position(const FfiCode *code) {
    return code->pieces.count ? code->pieces.items[code->pieces.count - 1].position
                              : code->functions.items[0]->position;
}

// The form that stands on a line, so that the error has a column.
static ArlPosition position_at(const FfiCode *code, const char *file, uint32_t line) {
    ArlPosition position = {file, line, 1};
    IR_EACH(piece, code->pieces) {
        bool is_there = piece->position.line == line && piece->position.file &&
                        strcmp(piece->position.file, file) == 0;
        position = is_there ? piece->position : position;
    }
    return position;
}

// A message is "@FILE:LINE: error: text", or for a header "In file included from @FILE:LINE:\n...".
static _Noreturn void fail_with(const FfiCode *code, const char *message) {
    static const char included[] = "In file included from ";
    const char *mark = message + (strstr(message, included) == message ? strlen(included) : 0);
    const char *file = *mark == '@' ? arl_ffi_file_of(mark) : NULL;
    ArlPosition position = last_position(code);
    if (file) {
        char *end = NULL;
        position = position_at(code, file, (uint32_t)strtol(strchr(mark, ':') + 1, &end, 10));
        const char *last_line = strrchr(end, '\n');
        message = last_line ? last_line + 1 : strchr(end + 2, ' ') + 1;
    }
    bool is_unfinished = strstr(message, "local functions") != NULL;
    arl_error_at(position, "in C: %s", is_unfinished ? "expected a } before this" : message);
}

static bool is_about_stub(const FfiCode *code, const char *message) {
    IR_EACH(function, code->functions) {
        if (*message == '@' &&
            strtol(strchr(message, ':') + 1, NULL, 10) == (*function)->position.line) {
            return true;
        }
    }
    return false;
}

// As in an executable, these warnings count as errors.
static void fail_on_errors(const FfiCode *code, const FfiWords *messages) {
    IR_EACH(message, *messages) {
        if (!strstr(*message, "warning: ") || strstr(*message, "without a cast") ||
            strstr(*message, "implicit declaration") ||
            (strstr(*message, "incompatible pointer") && is_about_stub(code, *message))) {
            fail_with(code, *message);
        }
    }
}

static _Noreturn void fail_on_symbol(const FfiCode *code, const char *name) {
    ArlPosition position = last_position(code);
    IR_EACH(function, code->functions) {
        position = strcmp((*function)->name, name) == 0 ? (*function)->position : position;
    }
    IR_EACH(piece, code->pieces) {
        position =
            piece->kind == FFI_CODE && strstr(piece->text, name) ? piece->position : position;
    }
    arl_error_at(position, "in C: undefined symbol %s; is a c-link or a c-code missing?", name);
}

// Compiling

static bool compiles(const char *text) {
    FfiWords messages = {0};
    TCCState *state = arl_tiny_compile(text, &messages);
    if (state) {
        tcc_delete(state);
    }
    return state != NULL;
}

// C that only the system's compiler can read is taken to declare every function.
void arl_ffi_find_undeclared(const FfiCode *code) {
    const char *text = arl_ffi_pieces_text(code, true);
    bool is_readable = code->functions.count > 0 && compiles(text);
    IR_EACH(function, code->functions) {
        const char *name = (*function)->name;
        (*function)->is_undeclared =
            is_readable &&
            !compiles(
                arl_format("%s#ifndef %s\nint arl_size = sizeof &%s;\n#endif\n", text, name, name));
    }
}

static int relocate(TCCState *state) {
#ifdef HAVE_TCC_RELOCATE_ONE_ARG
    return tcc_relocate(state);
#else
    return tcc_relocate(state, TCC_RELOCATE_AUTO);
#endif
}

// Adds the address of each symbol that the messages call undefined.
static void resolve(const FfiCode *code, const FfiWords *messages, ArlJitSymbols *symbols) {
    static const char undefined[] = "undefined symbol '";
    IR_EACH(message, *messages) {
        const char *start = strstr(*message, undefined);
        if (!start) {
            fail_with(code, *message);
        }
        start += strlen(undefined);
        const char *name = arl_format("%.*s", (int)strcspn(start, "'"), start);
        const void *address = arl_tiny_symbol(name);
        if (!address) {
            fail_on_symbol(code, name);
        }
        ARL_PUSH(*symbols, ((ArlJitSymbol){name, address}));
    }
}

// Only a link that fails tells which symbols the code needs, so it may take two.
static TCCState *compile_and_link(const FfiCode *code, const char *text) {
    ArlJitSymbols symbols = {0};
    IR_EACH(definition, definitions) {
        text = arl_format("%s__asm__(\".weak %s\");\n", text, definition->name);
        ARL_PUSH(symbols, *definition);
    }
    for (int attempt = 0; attempt < 2; attempt++) {
        FfiWords messages = {0};
        TCCState *state = arl_tiny_compile(text, &messages);
        fail_on_errors(code, &messages);
        messages.count = 0;
        IR_EACH(symbol, symbols) {
            tcc_add_symbol(state, symbol->name, symbol->address);
        }
        if (relocate(state) >= 0) {
            return state;
        }
        tcc_delete(state);
        resolve(code, &messages, &symbols);
    }
    fail_with(code, "cannot load the compiled code");
}

static void note_definitions(TCCState *state, const char *text) {
    FfiWords words = arl_ffi_outer_words(text, NULL);
    IR_EACH(word, words) {
        const void *address = tcc_get_symbol(state, *word);
        bool is_new = address && address != arl_tiny_symbol(*word);
        IR_EACH(known, definitions) {
            is_new &= strcmp(known->name, *word) != 0;
        }
        if (is_new) {
            arl_adopt_c_definition(*word, address);
        }
    }
}

void arl_ffi_load(const FfiCode *code, ArlJitSymbols *stubs) {
    if (arl_is_guarded()) {
        arl_trip_guard("it calls C");
    }
    FfiCode all = {0};
    IR_EACH(piece, loaded.pieces) {
        ARL_PUSH(all.pieces, *piece);
    }
    IR_EACH(piece, code->pieces) {
        arl_ffi_add_piece(&all, *piece);
    }
    IR_EACH(piece, all.pieces) {
        if (piece->kind == FFI_LIBRARY) {
            arl_ffi_open_library(piece);
        }
    }
    all.functions = code->functions;
    arl_ffi_find_undeclared(&all);
    TCCState *state = compile_and_link(
        code, arl_format("%s%s", arl_ffi_pieces_text(&all, true), arl_ffi_stubs_text(&all, true)));
    loaded.pieces = all.pieces;
    IR_EACH(piece, code->pieces) {
        if (piece->kind == FFI_CODE) {
            note_definitions(state, piece->text);
        }
    }
    IR_EACH(function, code->functions) {
        const char *name = (*function)->stub;
        ARL_PUSH(*stubs, ((ArlJitSymbol){name, tcc_get_symbol(state, name)}));
    }
}

void arl_ffi_diagnose(const FfiCode *code) {
    arl_ffi_load(code, &(ArlJitSymbols){0});
}

static ArlValue try_to_load(void *code) {
    arl_ffi_diagnose(code);
    return ARL_NIL;
}

FfiWords arl_ffi_defined_names(const FfiCode *code) {
    ArlFailure failure = {0};
    arl_attempt(try_to_load, (void *)code, &failure);
    FfiWords names = {0};
    IR_EACH(definition, definitions) {
        ARL_PUSH(names, definition->name);
    }
    return names;
}
