// The primitives and the library by name. A program that refers to this links them all.

#include "arc/globals.h"
#include "arc/primitive.h"
#include "base/text/utf8.h"
#include "core/advice.h"
#include <string.h>

static bool is_library_linked;

static size_t library_size(void) {
    static size_t size;
    while (arl_arc_library[size].name) {
        size++;
    }
    return is_library_linked ? size : 0;
}

ARC_PRIMITIVE(signatures, "(%signatures)", "A table of the parameters of the library's names.",
              ARL_LOOKS_UP) {
    ArlValue table = arl_arc_new_table();
    for (size_t i = 0; i < library_size(); i++) {
        const ArcEntry *entry = &arl_arc_library[i];
        ArlValue parameters;
        if (entry->parameters && entry->name[0] != '%') {
            arl_arc_table_set(table, arl_intern(entry->name),
                              arl_arc_read_once(&parameters, entry->parameters));
        }
    }
    return table;
}

static const ArcEntry sig = {"sig", ARC_ENTRY_SHARED, &arl_arc_primitive_signatures, NULL};

static ArcEntry primitive_entry(ArlFunction *primitive) {
    const char *name = primitive->procedure->signature + 1;
    return (ArcEntry){arl_format("%.*s", (int)strcspn(name, " )"), name), ARC_ENTRY_FUNCTION,
                      primitive, NULL};
}

ArcEntry arl_arc_entry_at(size_t index) {
    if (index <= library_size()) {
        return index < library_size() ? arl_arc_library[index] : sig;
    }
    ArlFunction *primitive = arl_arc_primitives[index - library_size() - 1];
    return primitive ? primitive_entry(primitive) : (ArcEntry){0};
}

ArcEntry arl_arc_find_entry(ArlValue symbol) {
    const char *name = arl_text(arl_arc_symbol_name(symbol));
    size_t length = arl_text_length(arl_arc_symbol_name(symbol));
    if (strcspn(name, " )") != length) {
        return (ArcEntry){0};
    }
    for (ArlFunction *const *primitive = arl_arc_primitives; *primitive; primitive++) {
        const char *call = (*primitive)->procedure->signature + 1;
        if (call[0] == name[0] && strncmp(call, name, length) == 0 && strchr(" )", call[length])) {
            return primitive_entry(*primitive);
        }
    }
    for (size_t i = library_size(); i > 0; i--) {
        const ArcEntry *entry = &arl_arc_library[i - 1];
        if (entry->name[0] == name[0] && strcmp(entry->name, name) == 0) {
            return *entry;
        }
    }
    return strcmp(name, sig.name) == 0 ? sig : (ArcEntry){0};
}

ArlValue arl_arc_first_value(ArlValue symbol) {
    ArcEntry entry = arl_arc_find_entry(symbol);
    ArlValue function = (ArlValue)entry.function;
    if (!function || entry.kind == ARC_ENTRY_FUNCTION) {
        return function;
    }
    return entry.kind == ARC_ENTRY_MACRO ? arl_arc_annotate(ARL_SYMBOL("mac"), function)
                                         : arl_arc_call(function, 0, NULL);
}

static const char *habit_hint(const char *name) {
    static const char *const habits[][2] = {
        {" define defun defn ", "a function is (def name (parameter...) body...)"},
        {" lambda λ ", "a function is (fn (parameter...) body...)"},
        {" defmacro define-syntax ", "a macro is (mac name (parameter...) body...)"},
        {" set! setq setf ", "assign with (= place value)"},
        {" begin progn ", "a sequence is (do form...)"},
        {" cond else ", "if takes any number of tests: (if test then test then else)"},
        {" == eq eq? equal equal? ", "compare with is, or iso for lists"},
        {" not null? ", "write no"},
        {" display print println ", "print with pr or prn"},
        {" quote quasiquote if fn assign ", "this is a special form, and has no value"},
        {" unquote unquote-splicing ", "a comma unquotes, and only inside a backquote"},
    };
    for (size_t i = 0; i < sizeof habits / sizeof *habits; i++) {
        if (strstr(habits[i][0], arl_format(" %s ", name))) {
            return habits[i][1];
        }
    }
    // Curly quotes and dashes are the same slip in both dialects.
    return arl_is_ascii(arl_string(name)) ? NULL : arl_habit_hint(name);
}

const char *arl_arc_hint(ArlValue symbol, ArlValue others) {
    const char *name = arl_text(arl_arc_symbol_name(symbol));
    const char *nearest = NULL;
    const ArlVector *assigned = arl_env_names(arl_arc_globals());
    ARC_EACH_TAIL(rest, others) {
        const char *other = arl_text(arl_arc_symbol_name(arl_arc_car(rest)));
        nearest = !nearest && arl_is_near(name, other) ? other : nearest;
    }
    for (size_t i = 0; i < arl_size(assigned) && !nearest; i++) {
        nearest =
            arl_is_near(name, arl_text(assigned->values[i])) ? arl_text(assigned->values[i]) : NULL;
    }
    ArcEntry entry;
    for (size_t i = 0; !nearest && (entry = arl_arc_entry_at(i)).function; i++) {
        nearest = entry.name[0] != '%' && arl_is_near(name, entry.name) ? entry.name : NULL;
    }
    const char *habit = habit_hint(name);
    return habit ? habit : nearest ? arl_format("did you mean %s?", nearest) : NULL;
}

void arl_arc_link_names(int has_library) {
    static const ArcCatalog catalog = {arl_arc_first_value, arl_arc_hint};
    arl_arc_catalog = &catalog;
    is_library_linked = has_library;
}
