// Calls of C functions, and the place of a program's own C in a file. ffi/ffi.h has the scheme.

#include "emit/use.h"
#include "ffi/ffi.h"
#include <string.h>

static const char *argument(Use *use, int index) {
    const FfiFunction *function = use->node->c_function;
    const FfiType *type = function->parameters.items[index];
    Operand operand = use->operands[index];
    if (strcmp(type->name, "double") == 0 && operand.is_double) {
        return arl_c_bare(operand.text);
    }
    const char *value = arl_emit_value_atom(use->emitter, operand);
    const char *checked = arl_format("arl_to_c_%s(%s, \"%s: argument %d\", %s)", type->name, value,
                                     function->name, index + 1, arl_use_site(use));
    if (strcmp(type->name, "double") == 0) {
        checked = arl_format("ARL_IS_DOUBLE(%s) ? ARL_DOUBLE_OF(%s) : %s", value, value, checked);
    } else if (strcmp(type->name, "int") == 0 || strcmp(type->name, "long") == 0) {
        checked =
            arl_format("ARL_IS_C_INT(%s) ? (int)ARL_NUMBER_OF(%s) : %s", value, value, checked);
    }
    const char *name = arl_emit_local_name(use->emitter, "argument");
    arl_emit_line(use->emitter, "%s %s = %s;", type->c_parameter, name, checked);
    return name;
}

Operand arl_emit_c_call(Use *use) {
    const FfiFunction *function = use->node->c_function;
    ArlBuffer list = {0};
    for (int i = 0; i < use->count; i++) {
        arl_buffer_printf(&list, "%s%s", i ? ", " : "", argument(use, i));
    }
    const char *call = arl_format("%s(%s)", function->stub, arl_buffer_text(&list));
    const FfiType *type = function->result;
    if (!type->to_value) {
        arl_emit_line(use->emitter, "%s;", call);
        return arl_emit_constant(use->emitter, ARL_NIL);
    }
    const char *name = arl_emit_local_name(use->emitter, "result");
    arl_emit_line(use->emitter, "%s %s = %s;", type->c_result, name, call);
    return arl_use_result(use, arl_format("%s(%s)", type->to_value, name),
                          type->result == IR_DOUBLE, false);
}

void arl_declare_c_stubs(Emitter *emitter) {
    const FfiCode *code = emitter->unit->c_code;
    IR_EACH(function, code->functions) {
        arl_buffer_printf(&emitter->declarations, "%s%s;\n",
                          emitter->is_in_memory ? "" : "static inline ",
                          arl_ffi_prototype(*function));
    }
    if (!emitter->is_in_memory && (emitter->unit->effects & ARL_COMPILES)) {
        arl_buffer_add_text(&emitter->declarations, "static void arl_share_c(void);\n");
        arl_buffer_add_text(&emitter->set_up, "    arl_share_c();\n");
    }
}

// Lets the C that eval compiles see the program's.
static void add_sharing(ArlBuffer *file, const FfiCode *code) {
    arl_buffer_add_text(file, "static void arl_share_c(void) {\n");
    IR_EACH(piece, code->pieces) {
        arl_buffer_printf(file, "    arl_adopt_c(%d, %s);\n", piece->kind,
                          arl_c_string(piece->text));
    }
    FfiWords names = arl_ffi_defined_names(code);
    IR_EACH(name, names) {
        arl_buffer_printf(file, "    arl_adopt_c_definition(\"%s\", (const void *)&%s);\n", *name,
                          *name);
    }
    arl_buffer_add_text(file, "}\n");
}

// The names at the top level of generated code that the program's C may use too.
static FfiWords contested_names(const char *own_c) {
    static const char *const prefixes[] = {"fn_",      "global_",    "constant_",
                                           "closure_", "procedure_", "module_"};
    FfiWords names = {0};
    ARL_PUSH(names, "run");
    ARL_PUSH(names, "prepare");
    ARL_PUSH(names, "compiled");
    ARL_PUSH(names, "constants");
    ARL_PUSH(names, "bindings");
    FfiWords words = arl_ffi_outer_words(own_c, NULL);
    IR_EACH(word, words) {
        for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
            if (strncmp(*word, prefixes[i], strlen(prefixes[i])) == 0) {
                ARL_PUSH(names, *word);
            }
        }
    }
    return names;
}

static const char strictness[] =
    "#pragma GCC diagnostic error \"-Wimplicit-function-declaration\"\n"
    "#pragma GCC diagnostic error \"-Wint-conversion\"\n";
// A vector must be of the right type. A stub passes a string as `char *`, whatever kind of bytes
// the function takes.
static const char stub_checks[] = "#pragma GCC diagnostic error \"-Wincompatible-pointer-types\"\n"
                                  "#pragma GCC diagnostic ignored \"-Wformat-security\"\n"
                                  "#pragma GCC diagnostic ignored \"-Wpointer-sign\"\n";

const char *arl_with_own_c(const IrUnit *unit, const char *generated) {
    const FfiCode *code = arl_ffi_of_program = unit->c_code;
    if (!code) {
        return generated;
    }
    ArlBuffer file = {0};
    const char *body = strstr(generated, "\n\n") + 1;
    arl_buffer_add(&file, generated, (size_t)(body - generated));
    FfiWords flags = arl_ffi_link_flags(code);
    arl_buffer_add_text(&file, flags.count ? "//\n// Link it with these flags too:" : "");
    IR_EACH(flag, flags) {
        arl_buffer_printf(&file, " %s", arl_c_comment(*flag));
    }
    arl_buffer_add_text(&file, flags.count ? "\n\n" : "\n");
    const char *own_c = arl_ffi_pieces_text(code, false);
    // The first header of the system settles which features all of them have.
    if (strstr(own_c, "#define _GNU_SOURCE")) {
        arl_buffer_add_text(&file,
                            "#define _GNU_SOURCE\n#include <features.h>\n#undef _GNU_SOURCE\n");
    }
    FfiWords names = contested_names(own_c);
    IR_EACH(name, names) {
        arl_buffer_printf(&file, "#define %s arl_own_%s\n", *name, *name);
    }
    arl_buffer_printf(&file, "%s\n// The program's own C.\n\n", body);
    IR_EACH(name, names) {
        arl_buffer_printf(&file, "#undef %s\n", *name);
    }
    arl_ffi_find_undeclared(code);
    arl_buffer_printf(&file, "%s%s%s%s", strictness, own_c, stub_checks,
                      arl_ffi_stubs_text(code, false));
    if (unit->effects & ARL_COMPILES) {
        add_sharing(&file, code);
    }
    return arl_buffer_text(&file);
}
