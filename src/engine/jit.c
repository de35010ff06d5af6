// Each unit is compiled by a fresh TCC state, which is deleted once the code is in our own arena.

#include "engine/jit.h"
#include "arl/code.h"
#include "config.h"
#include "core/condition.h"
#include "core/heap.h"
#include <libtcc.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "generated/jit-header.h"

// TCC calls the functions for aggregates.
static const ArlJitSymbol helpers[] = {{"memset", (const void *)memset},
                                       {"memmove", (const void *)memmove},
                                       {"memcpy", (const void *)memcpy}};

// What a unit uses. Parsing the whole of the headers would be most of the work for a small one.

static bool is_in_name(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           (byte >= '0' && byte <= '9') || byte == '_';
}

// The slot holds the position of the name plus 1, or 0.
static uint16_t *slot_of(ArlJitHeader *header, const char *name, size_t length) {
    uint32_t hash = 0;
    for (size_t i = 0; i < length; i++) {
        hash = hash * 31 + (unsigned char)name[i];
    }
    for (;; hash++) {
        uint16_t *slot = &header->slots[hash % ARL_JIT_SLOT_COUNT];
        const char *held = *slot ? header->names[*slot - 1].name : NULL;
        if (!held || (strncmp(held, name, length) == 0 && held[length] == '\0')) {
            return slot;
        }
    }
}

static void index_names(ArlJitHeader *header) {
    if (header->slots) {
        return;
    }
    size_t size = ARL_JIT_SLOT_COUNT * sizeof *header->slots;
    header->slots = memset(arl_alloc_bytes(size), 0, size);
    for (int i = 0; i < header->name_count; i++) {
        const char *name = header->names[i].name;
        *slot_of(header, name, strlen(name)) = (uint16_t)(i + 1);
    }
}

static void mark_used(ArlJitHeader *header, bool *is_used, const char *text) {
    while (*text) {
        size_t length = 0;
        while (is_in_name(text[length])) {
            length++;
        }
        int position = length > 0 ? *slot_of(header, text, length) : 0;
        int found = position ? header->names[position - 1].declaration : -1;
        if (found >= 0 && !is_used[found]) {
            is_used[found] = true;
            mark_used(header, is_used, header->declarations[found].text);
        }
        text += length > 0 ? length : 1;
    }
}

// Writes the declarations that the source needs, and gives the addresses behind them.
static ArlJitSymbols declare_used(ArlJitHeader *header, ArlBuffer *text, const char *source) {
    bool *is_used = arl_alloc((size_t)header->declaration_count);
    index_names(header);
    mark_used(header, is_used, source);
    for (int i = 0; i < header->declaration_count; i++) {
        if (is_used[i]) {
            arl_buffer_add_text(text, header->declarations[i].text);
        }
    }
    ArlJitSymbols symbols = {0};
    for (int i = 0; i < header->name_count; i++) {
        int at = header->names[i].declaration;
        if (is_used[at] && header->declarations[at].address) {
            ARL_PUSH(symbols,
                     ((ArlJitSymbol){header->names[i].name, header->declarations[at].address}));
        }
    }
    return symbols;
}

// Compiling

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

// TCC takes two large blocks for each unit, which malloc would get from the kernel every time.
static void keep_freed_memory(void) {
    static bool is_done;
    if (!is_done) {
        is_done = true;
        mallopt(M_MMAP_THRESHOLD, 1 << 20);
        mallopt(M_TRIM_THRESHOLD, 8 << 20);
        mallopt(M_TOP_PAD, 2 << 20);
    }
}

ArlCode arl_jit_compile(const char *source, const char *entry, const ArlJitSymbols *externals,
                        ArlJitHeader *header) {
    ArlBuffer text = {0};
    ArlJitSymbols symbols = declare_used(header ? header : &jit_header, &text, source);
    arl_buffer_add_text(&text, source);
    ArlBuffer messages = {0};
    keep_freed_memory();
    TCCState *state = tcc_new();
    tcc_set_error_func(state, &messages, note_error);
    tcc_set_options(state, "-nostdlib -nostdinc -w");
    tcc_set_output_type(state, TCC_OUTPUT_MEMORY);
    if (tcc_compile_string(state, arl_buffer_text(&text)) < 0) {
        tcc_delete(state);
        arl_error("the C compiler refused the generated code:%s", arl_buffer_text(&messages));
    }
    add_symbols(state, symbols.items, (size_t)symbols.count);
    add_symbols(state, helpers, sizeof helpers / sizeof *helpers);
    add_symbols(state, externals->items, (size_t)externals->count);
    ArlCode code = link_and_release(state, entry);
    if (!code) {
        arl_error("cannot load the compiled code:%s", arl_buffer_text(&messages));
    }
    return code;
}
