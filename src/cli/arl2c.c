// The command `arl2c`: compiles a program to a C file or to an executable, or a module to C.

#include "cli/input.h"
#include "cli/options.h"
#include "cli/products.h"
#include "core/condition.h"
#include "core/env.h"
#include "core/process.h"
#include "core/report.h"
#include "emit/emit.h"
#include "engine/arc/import.h"
#include "engine/arc/run.h"
#include "engine/cc.h"
#include "engine/run.h"
#include "ir/check.h"
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: arl2c [OPTION...] FILE\n"
    "Compile an Arl or Arc program, with the modules that it imports, to C or to an executable.\n"
    "\n"
    "  -o, --output OUT  write to OUT, or with - to standard output; for NAME.arl the\n"
    "                    default is NAME.c, or with --exe NAME, in the current folder\n"
    "      --exe         build an executable with $CC\n"
    "      --static      build an executable that needs no shared library; implies --no-r\n"
    "      --lib         write a module as NAME.c and NAME.h, with a C function for each export\n"
    "      --emit STAGE  print a stage of the compiler: expanded, ir or c\n"
    "      --check       only report errors and warnings, and write nothing\n"
    "      --dialect D   read FILE as arl or arc; by default, arc for NAME.arc\n"
    "  -g                show source lines and calls in errors, and Arl's lines in debuggers\n"
    "  -I DIR            also search DIR for modules\n"
    "  -MD               also write OUT's dependencies for make, with the extension .d\n"
    "      --no-defer    refuse a form that can only be compiled at run time\n"
    "      --no-r        refuse a name that needs R, and build a program that never uses it\n"
    "  -n, --no-stdlib   leave out the prelude, or Arc's library\n"
    "  -h, --help        print this text\n"
    "  -v, --version     print the version\n";

typedef struct {
    ArlWords words;
    const char *input;
    const char *output;
    const char *stage; // null without --emit
    ArlBuildOptions build;
    ArlDialect dialect;
    bool is_executable;
    bool is_library;
    bool is_check;
    bool writes_rules;
    bool has_prelude;
    bool may_defer;
    bool is_without_r;
    bool has_only_files; // after --
} Options;

static bool take_switch(Options *options) {
    ArlWords *words = &options->words;
    if (arl_take_flag(words, NULL, "--exe")) {
        options->is_executable = true;
    } else if (arl_take_flag(words, NULL, "--static")) {
        options->is_executable = options->build.is_static = options->is_without_r = true;
    } else if (arl_take_flag(words, NULL, "--lib")) {
        options->is_library = true;
    } else if (arl_take_flag(words, NULL, "--check")) {
        options->is_check = true;
    } else if (arl_take_flag(words, "-MD", NULL)) {
        options->writes_rules = true;
    } else if (arl_take_flag(words, "-g", NULL)) {
        options->build.has_debug_information = true;
    } else if (arl_take_flag(words, NULL, "--no-defer")) {
        options->may_defer = false;
    } else if (arl_take_flag(words, NULL, "--no-r")) {
        options->is_without_r = true;
    } else if (arl_take_flag(words, "-n", "--no-stdlib")) {
        options->has_prelude = false;
    } else if (arl_take_flag(words, NULL, "--")) {
        options->has_only_files = true;
    } else {
        return arl_take_dialect(words, &options->dialect);
    }
    return true;
}

static bool take_setting(Options *options) {
    const char *output = arl_take_value(&options->words, "-o", "--output");
    if (output) {
        options->output = output;
        return true;
    }
    const char *stage = arl_take_value(&options->words, NULL, "--emit");
    if (stage) {
        if (strcmp(stage, "expanded") != 0 && strcmp(stage, "ir") != 0 && strcmp(stage, "c") != 0) {
            arl_usage_error(&options->words, "--emit takes expanded, ir or c, not %s", stage);
        }
        options->stage = stage;
        return true;
    }
    const char *directory = arl_take_value(&options->words, "-I", NULL);
    if (directory) {
        arl_add_module_directory(directory);
    }
    return directory != NULL;
}

static void set_input(Options *options, const char *path) {
    if (options->input) {
        arl_usage_error(&options->words, "give one file, not both %s and %s", options->input, path);
    }
    options->input = path;
}

static const char *file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static const char *default_output(const Options *options) {
    if (strcmp(options->input, "-") == 0) {
        return options->is_executable ? "a.out" : "-";
    }
    if (options->stage) {
        return "-";
    }
    const char *extension = options->is_executable ? "" : ".c";
    return arl_format("./%s", arl_with_extension(file_name(options->input), extension));
}

static ArlProducts products_of(const Options *options) {
    if (options->is_check) {
        return (ArlProducts){.output = "-"};
    }
    const char *output = options->output ? options->output : default_output(options);
    if (options->writes_rules && strcmp(output, "-") == 0) {
        arl_usage_error(&options->words, "-MD needs an output file; name one with -o");
    }
    bool has_header = options->is_library && !options->stage;
    if (has_header && strcmp(output, "-") == 0) {
        arl_usage_error(&options->words, "--lib writes two files; name the C file with -o");
    }
    return (ArlProducts){.output = output,
                         .header = has_header ? arl_with_extension(output, ".h") : NULL,
                         .rules = options->writes_rules ? arl_with_extension(output, ".d") : NULL,
                         .is_executable = options->is_executable};
}

static Options read_options(void) {
    Options options = {.words = {usage, 1}, .has_prelude = true, .may_defer = true};
    ArlWords *words = &options.words;
    while (arl_peek_word(words)) {
        if (options.has_only_files) {
            set_input(&options, arl_take_word(words));
        } else if (!take_switch(&options) && !take_setting(&options)) {
            set_input(&options, arl_take_operand(words, "arl2c"));
        }
    }
    const char *problem = options.input ? arl_input_problem(options.input) : "no file to compile";
    if (problem) {
        arl_usage_error(words, "%s", problem);
    }
    if (options.is_library && options.is_executable) {
        arl_usage_error(words, "--lib writes C for another program, and cannot go with %s",
                        options.build.is_static ? "--static" : "--exe");
    }
    if (options.stage && options.is_executable) {
        arl_usage_error(words, "--emit prints a stage, and cannot also build an executable");
    }
    return options;
}

static void report_deferrals(ArlDeferrals deferrals, bool may_defer) {
    for (int i = 0; i < deferrals.count; i++) {
        const ArlDeferral *deferral = &deferrals.items[i];
        const char *verdict = may_defer ? "this form is compiled at run time"
                                        : "this form cannot be compiled ahead of time";
        arl_report(may_defer ? ARL_NOTE : ARL_ERROR, arl_site_of(deferral->position),
                   arl_format("%s, because %s", verdict, deferral->reason), NULL);
    }
    if (deferrals.count > 0 && !may_defer) {
        arl_exit(EXIT_FAILURE);
    }
}

// With --check, that is all.
static void report_warnings(ArlWarnings warnings, const Options *options) {
    bool has_failed = false;
    for (int i = 0; i < warnings.count; i++) {
        const ArlWarning *warning = &warnings.items[i];
        ArlSite site = arl_site_of(warning->position);
        if (warning->kind == ARL_NEED_OF_R && options->is_without_r) {
            const char *flag = options->build.is_static ? "--static" : "--no-r";
            arl_report(ARL_ERROR, site, arl_format("%s, which %s rules out", warning->text, flag),
                       warning->hint);
            has_failed = true;
        } else {
            bool is_note = warning->kind != ARL_MISTAKE && !options->is_without_r;
            arl_report(is_note ? ARL_NOTE : ARL_WARNING, site, warning->text, warning->hint);
        }
    }
    if (has_failed || options->is_check) {
        arl_exit(has_failed ? EXIT_FAILURE : EXIT_SUCCESS);
    }
}

static bool wants_stage(const Options *options, const char *stage) {
    return options->stage && strcmp(options->stage, stage) == 0;
}

static ArlEmitOptions emit_options(const Options *options) {
    return (ArlEmitOptions){.source_name = file_name(options->input),
                            .with_lines = options->build.has_debug_information,
                            .is_without_r = options->is_without_r};
}

static const char *compile_arl(const ArlInput *input, const Options *options, const char **header) {
    ArlSource source = arl_parse_input(input);
    source.hides_last_value = options->is_library;
    arl_arc_link_importer();
    ArlPlan *plan = arl_plan_program(1, &source, options->has_prelude);
    report_deferrals(plan->deferrals, options->may_defer);
    ArlEmitOptions settings = emit_options(options);
    if (options->is_library) {
        settings.exports = arl_plan_exports(plan, input->path, input->name);
        arl_check_export_names(settings.exports);
        *header = arl_emit_header(settings.exports, settings.source_name);
    }
    ArlWarnings warnings = arl_check_plan(plan);
    ArlWarnings of_arc = arl_arc_import_warnings(plan);
    IR_EACH(warning, of_arc) {
        ARL_PUSH(warnings, *warning);
    }
    report_warnings(warnings, options);
    return wants_stage(options, "expanded") ? arl_plan_to_expanded_text(plan)
           : wants_stage(options, "ir")     ? arl_plan_to_ir_text(plan)
                                            : arl_plan_to_c(plan, &settings);
}

static const char *compile_arc(const ArlInput *input, const Options *options) {
    if (options->is_library) {
        arl_error("--lib needs a module of Arl, and %s is Arc; import it in one", input->name);
    }
    const ArcPlan *plan = arl_arc_plan(1, arl_decode_inputs(1, input), options->has_prelude, false);
    report_deferrals(plan->deferrals, options->may_defer);
    report_warnings(plan->warnings, options);
    if (wants_stage(options, "expanded")) {
        return arl_arc_expanded_text(plan);
    }
    ArlEmitOptions settings = emit_options(options);
    IrUnit *unit = arl_arc_optimised_program(plan, settings.with_lines);
    return wants_stage(options, "ir") ? arl_ir_text(unit) : arl_emit_program(unit, &settings);
}

static void compile(void) {
    Options options = read_options();
    ArlProducts products = products_of(&options);
    arl_note_sources(options.input);
    arl_check_products(&products);
    ArlInput input = arl_read_input(options.input, options.dialect);
    const char *header = NULL;
    const char *text =
        input.is_arc ? compile_arc(&input, &options) : compile_arl(&input, &options, &header);
    // From here on, an error is not about a place in the program.
    arl_state.site = NULL;
    arl_note_headers();
    arl_check_products(&products);

    ArlBuffer result = {0};
    if (options.is_executable) {
        result = arl_build_executable(text, options.build);
    } else {
        arl_buffer_add_text(&result, text);
    }
    arl_write_products(&products, result, header);
}

int main(int argc, char **argv) {
    return arl_main(argc, argv, compile);
}
