// Whole files: a program, the code for libtcc, and the standard library.

#include "core/module.h"
#include "core/report.h"
#include "emit/emitter.h"
#include "engine/search.h"
#include "generated/runtime-version.h"
#include <stdlib.h>

static const char preamble[] = "#include <arl/generated.h>\n\n";

static void add_section(ArlBuffer *file, ArlBuffer *section) {
    arl_buffer_add(file, arl_buffer_text(section), section->length);
    arl_buffer_add_text(file, section->length ? "\n" : "");
}

static void add_code(ArlBuffer *file, Emitter *emitter) {
    add_section(file, &emitter->declarations);
    add_section(file, &emitter->data);
    arl_buffer_add(file, arl_buffer_text(&emitter->functions), emitter->functions.length);
}

// Gives the call that runs the unit.
static const char *emit_from_entry(Emitter *emitter) {
    const char *call =
        arl_version_call(emitter, arl_entry_version(emitter->unit->entry), "0", NULL);
    arl_emit_queued_functions(emitter);
    return call;
}

const char *arl_emit_in_memory(IrUnit *unit, ArlJitSymbols *externals, const void **roots) {
    Emitter emitter = {
        .unit = unit, .is_in_memory = true, .with_traces = true, .externals = externals};
    const char *call = emit_from_entry(&emitter);
    *roots = emitter.kept.items;
    if (unit->kind != IR_UNIT_FORM || emitter.queue.count > 1) {
        arl_keep(*roots);
    }
    ArlBuffer file = {0};
    add_code(&file, &emitter);
    arl_buffer_printf(&file, "ArlValue arl_unit(void) {\n%sreturn %s;\n}\n",
                      arl_buffer_text(&emitter.set_up), call);
    return arl_buffer_text(&file);
}

static const char *add_table(ArlBuffer *file, const char *type, const char *name, ArlBuffer *rows) {
    if (rows->length == 0) {
        return "";
    }
    arl_buffer_printf(file, "static const %s %s[] = {\n%s    {0},\n};\n\n", type, name,
                      arl_buffer_text(rows));
    return arl_format("    arl_set_up_%s(%s);\n", name, name);
}

static void add_takeover(ArlBuffer *file, const IrUnit *unit) {
    arl_buffer_add_text(file, "    arl_take_over_command_line();\n");
    ArlSourceStamp source;
    for (int i = 0; (source = arl_source_stamp(i)).file; i++) {
        arl_buffer_printf(file, "    arl_keep_source(%s, %s);\n", arl_c_string(source.file),
                          arl_c_string(source.text));
    }
    for (int i = 0; i < arl_module_directories.count && (unit->effects & ARL_COMPILES); i++) {
        arl_buffer_printf(file, "    arl_add_module_directory(%s);\n",
                          arl_c_string(arl_module_directories.items[i]));
    }
}

static void add_main(ArlBuffer *file) {
    arl_buffer_add_text(file, "// If the linker misses this function, the runtime is of another "
                              "version: run arl2c again.\n"
                              "int " ARL_VERSIONED_MAIN_NAME
                              "(int argc, char **argv, void (*program)(void));\n\n"
                              "int main(int argc, char **argv) {\n"
                              "    return " ARL_VERSIONED_MAIN_NAME "(argc, argv, run);\n}\n");
}

// Tells the program where its sources are, so that an error can quote them.
static void add_sources(ArlBuffer *file) {
    ArlSourceStamp stamp;
    for (int i = 0; (stamp = arl_source_stamp(i)).file; i++) {
        char *path = realpath(stamp.file, NULL);
        if (path) {
            arl_buffer_printf(file, "    arl_locate_source(%s, %s, %uU);\n",
                              arl_c_string(stamp.file), arl_c_string(path), stamp.checksum);
        }
        free(path);
    }
}

const char *arl_emit_program(IrUnit *unit, const ArlEmitOptions *options) {
    Emitter emitter = {
        .unit = unit, .with_lines = options->with_lines, .with_traces = options->with_lines};
    const char *call = emit_from_entry(&emitter);
    ArlBuffer file = {0};
    arl_buffer_printf(&file,
                      "// Compiled by arl2c from %s. To build it:\n//\n//   cc -O2 FILE.c "
                      "$(pkg-config --cflags --libs arl)\n\n%s",
                      arl_c_comment(options->source_name), preamble);
    add_code(&file, &emitter);
    const char *constants =
        add_table(&file, "ArlConstantEntry", "constants", &emitter.constant_table);
    const char *bindings = add_table(&file, "ArlBindingEntry", "bindings", &emitter.binding_table);
    arl_buffer_add_text(&file, "static void run(void) {\n");
    if (options->stands_in_for_arl) {
        add_takeover(&file, unit);
    }
    if (options->with_lines) {
        add_sources(&file);
    }
    if (arl_ir_keeps_names(unit)) {
        arl_buffer_printf(&file, "    arl_link_all_names(%d);\n", unit->has_prelude);
    }
    if (unit->effects & ARL_COMPILES) {
        arl_buffer_add_text(&file, "    arl_link_compiler();\n");
    }
    arl_buffer_printf(&file, "%s%s%s    ArlValue result = %s;\n    ARL_SETTLE(result);\n}\n\n",
                      arl_buffer_text(&emitter.set_up), constants, bindings, call);
    add_main(&file);
    return arl_buffer_text(&file);
}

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
    arl_buffer_printf(
        &file, "// The standard library, compiled from stdlib/.\n\n#include \"core/module.h\"\n%s",
        preamble);
    add_code(&file, &emitter);
    arl_buffer_printf(&file, "%sconst ArlLibraryModule arl_library[] = {\n%s    {0},\n};\n",
                      arl_buffer_text(&tables), arl_buffer_text(&index));
    return arl_buffer_text(&file);
}
