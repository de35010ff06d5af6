// The libraries of both dialects as files: their functions, and the tables that find them by name.

#include "core/module.h"
#include "emit/emitter.h"

typedef struct {
    Emitter *emitter;
    ArlEnv *env;
    ArlMap seen;
    ArlBuffer rows;
} Entries;

static const char *library_function(Emitter *emitter, ArlValue closure) {
    closure = arl_undecorated(closure);
    IrFunction *function = arl_map_get(&emitter->unit->functions_by_closure, closure);
    const char *value = function ? arl_emit_static_closure(emitter, function)
                                 : arl_emit_constant(emitter, closure).text;
    return value + sizeof "(ArlValue)" - 1;
}

static void add_entry(Entries *entries, ArlValue name) {
    uint64_t key = arl_intern_string(name);
    const ArlBinding *binding = arl_env_find_here(entries->env, name);
    if (!binding || arl_is_env(binding->value) || arl_map_get(&entries->seen, key)) {
        return;
    }
    arl_map_put(&entries->seen, key, entries);
    ArlValue value = binding->value;
    arl_buffer_printf(&entries->rows, "    {%s, ", arl_c_string(arl_text(name)));
    if (!arl_is_function(value)) {
        arl_buffer_printf(&entries->rows, "ARL_ENTRY_CONSTANT, NULL, %s},\n",
                          arl_c_string(arl_encode(value, false)));
        return;
    }
    bool is_macro = arl_is_macro(value);
    const char *function =
        library_function(entries->emitter, is_macro ? arl_macro_transformer(value) : value);
    arl_buffer_printf(&entries->rows, "%s, %s, NULL},\n",
                      is_macro ? "ARL_ENTRY_MACRO" : "ARL_ENTRY_FUNCTION", function);
}

// A module's table has what it defines, and of its imports those that it mentions.
static ArlValue add_mentioned(void *entries, ArlValue form, ArlValue place, bool is_tail) {
    (void)place;
    (void)is_tail;
    if (arl_is_symbol(form)) {
        add_entry(entries, arl_symbol(form)->name);
    }
    return arl_map_form(form, add_mentioned, entries);
}

static void add_module(Emitter *emitter, const ArlLibrarySource *module, ArlBuffer *tables,
                       ArlBuffer *index) {
    const char *name = arl_text(arl_module_name(module->env));
    const char *c_name = arl_emit_global_name(emitter, "module", name);
    Entries entries = {.emitter = emitter, .env = module->env};
    arl_buffer_printf(tables, "static const char *const %s_exports[] = {\n", c_name);
    ARL_EACH_TAIL(rest, arl_module_exports(module->env)) {
        add_entry(&entries, arl_car(rest));
        arl_buffer_printf(tables, "    %s,\n", arl_c_string(arl_text(arl_car(rest))));
    }
    add_mentioned(&entries, module->forms, ARL_NIL, false);
    arl_buffer_printf(tables,
                      "    NULL,\n};\n\nstatic const ArlLibraryEntry %s[] = {\n%s    {0},\n};\n\n",
                      c_name, arl_buffer_text(&entries.rows));
    arl_buffer_printf(index, "    {%s, %s, %s_exports, %s},\n", arl_c_string(name),
                      module->is_prelude ? "true" : "false", c_name, c_name);
}

const char *arl_emit_library(IrUnit *unit, int count, const ArlLibrarySource *modules) {
    Emitter emitter = {.unit = unit};
    ArlBuffer tables = {0};
    ArlBuffer index = {0};
    for (int i = 0; i < count; i++) {
        add_module(&emitter, &modules[i], &tables, &index);
    }
    arl_emit_queued_functions(&emitter);
    ArlBuffer file = {0};
    arl_buffer_add_text(
        &file, "// The standard library, compiled from stdlib/.\n\n#include \"core/module.h\"\n");
    arl_emit_code(&file, &emitter);
    arl_buffer_printf(&file, "%sconst ArlLibraryModule arl_library[] = {\n%s    {0},\n};\n",
                      arl_buffer_text(&tables), arl_buffer_text(&index));
    return arl_buffer_text(&file);
}

const char *arl_emit_arc_library(IrUnit *unit, const ArcExport *exports) {
    static const char *const kinds[] = {"FUNCTION", "MACRO", "SHARED"};
    Emitter emitter = {.unit = unit};
    ArlBuffer rows = {0};
    for (int i = 0; i < unit->exports.count; i++) {
        const ArcEntry *entry = &exports[i].entry;
        const char *closure = arl_emit_static_closure(&emitter, unit->exports.items[i]);
        arl_buffer_printf(&rows, "    {%s, ARC_ENTRY_%s, %s, %s},\n", arl_c_string(entry->name),
                          kinds[entry->kind], closure + sizeof "(ArlValue)" - 1,
                          entry->parameters ? arl_c_string(entry->parameters) : "NULL");
    }
    arl_emit_queued_functions(&emitter);
    ArlBuffer file = {0};
    arl_buffer_add_text(
        &file, "// Arc's library, compiled from stdlib/arc/.\n\n#include \"arc/globals.h\"\n");
    arl_emit_code(&file, &emitter);
    arl_buffer_printf(&file, "const ArcEntry arl_arc_library[] = {\n%s    {0},\n};\n",
                      arl_buffer_text(&rows));
    return arl_buffer_text(&file);
}
