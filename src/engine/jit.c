// Each unit is compiled by a fresh TCC state, which is deleted once the code is in our own arena.

#include "engine/jit.h"
#include "arl/code.h"
#include "config.h"
#include "core/condition.h"
#include "core/heap.h"
#include <libtcc.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

// From arl/value.h and arl/code.h: `header_text` is their text without comments, and `symbols` has
// the functions that they declare.
#include "generated/jit-header.h"

// TCC calls the functions for aggregates.
static const ArlJitSymbol helpers[] = {{"arl_state", &arl_state},
                                       {"memset", (const void *)memset},
                                       {"memmove", (const void *)memmove},
                                       {"memcpy", (const void *)memcpy}};

static void note_error(void *messages, const char *message) {
    if (!strstr(message, "warning:")) {
        arl_buffer_printf(messages, "\n%s", message);
    }
}

static void add_symbols(TCCState *state, const ArlJitSymbol *table, size_t count) {
    for (size_t i = 0; i < count; i++) {
        tcc_add_symbol(state, table[i].name, table[i].address);
    }
}

#ifndef HAVE_TCC_RELOCATE_ONE_ARG
static void *code_room(size_t size) {
    enum { CHUNK = 1 << 20, ALIGNMENT = 64 };
    static char *next;
    static size_t left;
    size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (size > left) {
        size_t wanted = size > CHUNK ? size : CHUNK;
        void *chunk = mmap(NULL, wanted, PROT_READ | PROT_WRITE | PROT_EXEC,
                           MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (chunk == MAP_FAILED) {
            return NULL;
        }
        next = chunk;
        left = wanted;
    }
    next += size;
    left -= size;
    return next - size;
}

static ArlCode link_and_release(TCCState *state, const char *entry) {
    int size = tcc_relocate(state, NULL);
    void *room = size < 0 ? NULL : code_room((size_t)size);
    ArlCode code =
        room && tcc_relocate(state, room) >= 0 ? (ArlCode)tcc_get_symbol(state, entry) : NULL;
    tcc_delete(state);
    return code;
}
#else
// This libtcc keeps the code in its state.
static ArlCode link_and_release(TCCState *state, const char *entry) {
    return tcc_relocate(state) >= 0 ? (ArlCode)tcc_get_symbol(state, entry) : NULL;
}
#endif

ArlCode arl_jit_compile(const char *source, const char *entry, const ArlJitSymbols *externals) {
    ArlBuffer text = {0};
    arl_buffer_add(&text, header_text, sizeof header_text - 1);
    arl_buffer_add_text(&text, source);
    ArlBuffer messages = {0};
    TCCState *state = tcc_new();
    tcc_set_error_func(state, &messages, note_error);
    tcc_set_options(state, "-nostdlib -nostdinc -w");
    tcc_set_output_type(state, TCC_OUTPUT_MEMORY);
    if (tcc_compile_string(state, arl_buffer_text(&text)) < 0) {
        tcc_delete(state);
        arl_error("the C compiler refused the generated code:%s", arl_buffer_text(&messages));
    }
    add_symbols(state, symbols, sizeof symbols / sizeof *symbols);
    add_symbols(state, helpers, sizeof helpers / sizeof *helpers);
    add_symbols(state, externals->items, (size_t)externals->count);
    ArlCode code = link_and_release(state, entry);
    if (!code) {
        arl_error("cannot load the compiled code:%s", arl_buffer_text(&messages));
    }
    return code;
}
