// Whole files: a program, and the code for libtcc.

#include "core/report.h"
#include "emit/emitter.h"
#include "engine/search.h"
#include "generated/runtime-version.h"
#include "opt/passes.h"
#include <stdlib.h>

static void add_section(ArlBuffer *file, ArlBuffer *section) {
    arl_buffer_add(file, arl_buffer_text(section), section->length);
    arl_buffer_add_text(file, section->length ? "\n" : "");
}

void arl_emit_code(ArlBuffer *file, Emitter *emitter) {
    const IrUnit *unit = emitter->unit;
    if (!emitter->is_in_memory && !unit->is_imported) {
        arl_buffer_printf(file, "#include <arl/generated.h>\n%s\n",
                          unit->arc || unit->imports_arc ? "#include <arl/arc.h>\n" : "");
    }
    if (unit->c_code) {
        arl_declare_c_stubs(emitter);
    }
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
    arl_emit_code(&file, &emitter);
    arl_buffer_printf(&file, "ArlValue arl_unit(void) {\n%sreturn %s;\n}\n",
                      arl_buffer_text(&emitter.set_up), call);
    return arl_buffer_text(&file);
}

// Gives the statement that sets the table up.
static const char *add_table(ArlBuffer *file, const char *function, const char *type,
                             const char *name, ArlBuffer *rows) {
    if (rows->length == 0) {
        return "";
    }
    arl_buffer_printf(file, "static const %s %s[] = {\n%s    {0},\n};\n\n", type, name,
                      arl_buffer_text(rows));
    return arl_format("    %s(%s);\n", function, name);
}

static const char *add_constants(ArlBuffer *file, Emitter *emitter, const char *name) {
    return add_table(file, emitter->unit->arc ? "arl_arc_set_up_constants" : "arl_set_up_constants",
                     "ArlConstantEntry", name, &emitter->constant_table);
}

// Gives the name of the function that runs it.
static const char *add_import(ArlBuffer *file, Emitter *host, IrUnit *unit) {
    Emitter emitter = {.unit = unit,
                       .with_lines = host->with_lines,
                       .with_traces = host->with_traces,
                       .global_names = host->global_names};
    const char *call = emit_from_entry(&emitter);
    arl_emit_code(file, &emitter);
    const char *constants =
        add_constants(file, &emitter, arl_emit_global_name(&emitter, "constant", "table"));
    const char *name = arl_emit_global_name(&emitter, "fn", "import");
    arl_buffer_printf(file, "static ArlValue %s(void) {\n%s%s    return %s;\n}\n\n", name,
                      arl_buffer_text(&emitter.set_up), constants, call);
    host->global_names = emitter.global_names;
    return name;
}

// The Arc in an Arl program.
static void add_imports(ArlBuffer *file, Emitter *host) {
    const IrUnit *unit = host->unit;
    arl_buffer_printf(&host->set_up, "    arl_arc_link_names(1);\n%s%s",
                      unit->evaluates_arc ? "    arl_arc_link_compiler();\n" : "",
                      unit->effects & ARL_COMPILES ? "    arl_arc_link_importer();\n" : "");
    IR_EACH(import, unit->imports) {
        arl_buffer_printf(&host->set_up, "    arl_arc_add_import((ArlCode)%s);\n",
                          add_import(file, host, *import));
    }
}

static void add_takeover(ArlBuffer *file, const IrUnit *unit) {
    arl_buffer_add_text(file, "    arl_take_over_command_line();\n");
    ArlSourceStamp source;
    for (int i = 0; (source = arl_source_stamp(i)).file; i++) {
        arl_buffer_printf(file, "    arl_keep_source(%s, %s);\n", arl_c_string(source.file),
                          arl_c_string(source.text));
    }
    for (int i = 0;
         i < arl_module_directories.count && (unit->effects & ARL_COMPILES) && !unit->arc; i++) {
        arl_buffer_printf(file, "    arl_add_module_directory(%s);\n",
                          arl_c_string(arl_module_directories.items[i]));
    }
}

static void add_main(ArlBuffer *file) {
    arl_buffer_add_text(file, ARL_VERSION_ADVICE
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

// The statements that bring in the optional parts of the runtime.
static void add_links(ArlBuffer *file, IrUnit *unit, const ArlEmitOptions *options) {
    if (options->stands_in_for_arl) {
        add_takeover(file, unit);
    }
    if (options->with_lines) {
        add_sources(file);
    }
    if (!options->is_without_r && arl_may_reach_r(unit)) {
        arl_buffer_add_text(file, "    arl_link_r();\n");
    }
    if (arl_ir_keeps_names(unit)) {
        arl_buffer_printf(file, "    %s(%d);\n",
                          unit->arc ? "arl_arc_link_names" : "arl_link_all_names",
                          unit->has_prelude);
    }
    if (unit->effects & ARL_COMPILES) {
        arl_buffer_printf(file, "    %s_link_compiler();\n", unit->arc ? "arl_arc" : "arl");
    }
}

const char *arl_emit_program(IrUnit *unit, const ArlEmitOptions *options) {
    Emitter emitter = {
        .unit = unit, .with_lines = options->with_lines, .with_traces = options->with_lines};
    const ArlExports *exports = options->exports;
    for (int i = 0; exports && i < exports->count; i++) {
        arl_emit_reserve_name(&emitter, arl_export_name(exports, &exports->items[i]));
    }
    const char *call = emit_from_entry(&emitter);
    ArlBuffer file = {0};
    arl_buffer_printf(&file,
                      "// Compiled by arl2c from %s. To build it:\n//\n//   cc -O2 %sFILE.c "
                      "$(pkg-config --cflags --libs arl)\n\n",
                      arl_c_comment(options->source_name), exports ? "HOST.c " : "");
    arl_emit_code(&file, &emitter);
    if (unit->imports_arc) {
        arl_buffer_add_text(&emitter.set_up, exports ? "    arl_arc_forget_imports();\n" : "");
        add_imports(&file, &emitter);
    }
    const char *constants = add_constants(&file, &emitter, "constants");
    const char *bindings = add_table(&file, "arl_set_up_bindings", "ArlBindingEntry", "bindings",
                                     &emitter.binding_table);
    arl_buffer_printf(&file, "static void %s(void) {\n", exports ? "prepare" : "run");
    add_links(&file, unit, options);
    arl_buffer_printf(&file, "%s%s%s", arl_buffer_text(&emitter.set_up), constants, bindings);
    const char *running = arl_format("    ArlValue result = %s;\n    ARL_SETTLE(result);\n", call);
    if (exports) {
        arl_buffer_printf(&file, "}\n\nstatic ArlValue run(void) {\n%s    return result;\n}\n\n",
                          running);
        arl_emit_exports(&file, exports);
    } else {
        arl_buffer_printf(&file, "%s}\n\n", running);
        add_main(&file);
    }
    return arl_with_own_c(unit, arl_buffer_text(&file));
}
