// Strings, and the symbols and keywords that are made of them.

#include "core/condition.h"
#include "core/heap.h"
#include "core/vector.h"
#include <string.h>

// A string in static data.
typedef union {
    ArlValue alignment;
    ArlString string;
    struct {
        ArlObject header;
        uint32_t hash;
        char bytes[4];
    } parts;
} ShortString;

static ShortString na_string = {.parts = {{.type = ARL_TYPE_STRING, .length = 2}, 0, "NA"}};
static ShortString empty_string = {.parts = {{.type = ARL_TYPE_STRING}, 0, ""}};

ArlValue arl_na_string(void) {
    return (ArlValue)&na_string.string;
}

ArlString *arl_new_string(size_t length) {
    if (length > ARL_MAX_LENGTH) {
        arl_error("a string can hold at most %d bytes, not %zu", ARL_MAX_LENGTH, length);
    }
    ArlString *string = arl_alloc_bytes(sizeof(ArlString) + length + 1);
    string->header = (ArlObject){.type = ARL_TYPE_STRING, .length = (uint32_t)length};
    string->hash = 0;
    string->bytes[length] = '\0';
    return string;
}

ArlValue arl_string_n(const char *bytes, size_t length) {
    if (length == 0) {
        return (ArlValue)&empty_string.string;
    }
    ArlString *string = arl_new_string(length);
    memcpy(string->bytes, bytes, length);
    return (ArlValue)string;
}

ArlValue arl_string(const char *text) {
    return arl_string_n(text, strlen(text));
}

// FNV-1a, with the high bits folded into the low ones that tables use. Never 0.
static inline uint64_t load(const char *bytes, size_t size) {
    uint64_t word = 0;
    memcpy(&word, bytes, size);
    return word;
}

static inline uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ (hash >> 32);
}

// A word at a time. The last word may overlap the one before, so a short text needs no loop.
static uint32_t hash_bytes(const char *bytes, size_t length) {
    uint64_t hash = length * 0xD6E8FEB86659FD93U;
    uint64_t last = 0;
    if (length >= 8) {
        for (size_t i = 0; i + 8 < length; i += 8) {
            hash = mix(hash, load(bytes + i, 8));
        }
        last = load(bytes + length - 8, 8);
    } else if (length >= 4) {
        last = load(bytes, 4) << 32 | load(bytes + length - 4, 4);
    } else if (length > 0) {
        last =
            load(bytes, 1) << 16 | load(bytes + length / 2, 1) << 8 | load(bytes + length - 1, 1);
    }
    uint32_t folded = (uint32_t)mix(mix(hash, last), 0);
    return folded ? folded : 1;
}

uint32_t arl_string_hash(ArlValue string) {
    ArlString *object = (ArlString *)string;
    if (object->hash == 0) {
        object->hash = hash_bytes(object->bytes, object->header.length);
    }
    return object->hash;
}

static bool has_bytes(ArlValue string, const char *bytes, size_t length) {
    return arl_text_length(string) == length && memcmp(arl_text(string), bytes, length) == 0;
}

bool arl_string_equal(ArlValue a, ArlValue b) {
    return a == b || (has_bytes(a, arl_text(b), arl_text_length(b)) && a != arl_na_string() &&
                      b != arl_na_string());
}

// Open addressing, at most half full.
typedef struct {
    ArlValue *slots;
    size_t count;
    size_t capacity;
} SymbolTable;

static SymbolTable symbols;

// The slot of the symbol of this name, or the empty one where it belongs.
static ArlValue *find_slot(const SymbolTable *table, const char *name, size_t length) {
    size_t mask = table->capacity - 1;
    size_t index = hash_bytes(name, length) & mask;
    while (table->slots[index] && !has_bytes(arl_symbol(table->slots[index])->name, name, length)) {
        index = (index + 1) & mask;
    }
    return &table->slots[index];
}

static void enlarge_symbol_table(void) {
    size_t capacity = symbols.capacity ? symbols.capacity * 2 : 256;
    SymbolTable larger = {arl_alloc(capacity * sizeof(ArlValue)), symbols.count, capacity};
    for (size_t i = 0; i < symbols.capacity; i++) {
        if (symbols.slots[i]) {
            ArlValue name = arl_symbol(symbols.slots[i])->name;
            *find_slot(&larger, arl_text(name), arl_text_length(name)) = symbols.slots[i];
        }
    }
    symbols = larger;
}

static ArlValue intern(const char *name, size_t length) {
    if (symbols.count * 2 >= symbols.capacity) {
        enlarge_symbol_table();
    }
    ArlValue *slot = find_slot(&symbols, name, length);
    if (!*slot) {
        ArlSymbol *symbol = ARL_NEW(ArlSymbol);
        symbol->header.type = ARL_TYPE_SYMBOL;
        symbol->name = arl_string_n(name, length);
        symbol->original = (ArlValue)symbol;
        *slot = (ArlValue)symbol;
        symbols.count++;
    }
    return *slot;
}

ArlValue arl_intern(const char *name) {
    return intern(name, strlen(name));
}

ArlValue arl_intern_string(ArlValue name) {
    return intern(arl_text(name), arl_text_length(name));
}

ArlValue arl_new_stand_in(ArlValue symbol, ArlEnv *home) {
    ArlSymbol *stand_in = ARL_NEW(ArlSymbol);
    *stand_in = *arl_symbol(symbol);
    stand_in->home = home;
    return (ArlValue)stand_in;
}

bool arl_is_named(ArlValue v, const char *name) {
    return arl_is_symbol(v) && strcmp(arl_symbol_text(v), name) == 0;
}

ArlValue arl_keyword(ArlValue name) {
    static ArlAttribute keyword_class;
    if (!keyword_class.value) {
        keyword_class.name = ARL_SYMBOL("class");
        keyword_class.value = arl_string("arl_keyword");
    }
    return arl_with_attributes(name, &keyword_class);
}

bool arl_is_keyword(ArlValue v) {
    return arl_has_type(v, ARL_TYPE_CHARACTER) && arl_size(ARL_VECTOR(v)) == 1 &&
           arl_inherits(v, "arl_keyword");
}

ArlValue arl_keyword_name(ArlValue keyword) {
    return ARL_VECTOR(keyword)->values[0];
}
