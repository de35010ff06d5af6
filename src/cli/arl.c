// The command `arl`: runs files, an expression or standard input in memory, or starts the REPL.

#include "arl/arc.h"
#include "cli/input.h"
#include "cli/optimised.h"
#include "cli/options.h"
#include "cli/repl.h"
#include "core/bridge.h"
#include "core/process.h"
#include "engine/arc/run.h"
#include "engine/run.h"
#include <unistd.h>

static const char usage[] =
    "Usage: arl [OPTION...] [FILE... | -e EXPR] [--args ARGUMENT...]\n"
    "Run Arl or Arc programs. With no FILE or EXPR, run standard input, or on a terminal the "
    "REPL.\n"
    "\n"
    "      --dialect D   read the inputs as arl or arc; by default, arc for NAME.arc\n"
    "  -e, --eval EXPR   run the forms in EXPR\n"
    "  -f, --file FILE   run FILE; the same as FILE alone\n"
    "  -I DIR            also search DIR for modules\n"
    "  -n, --no-stdlib   leave out the prelude, or Arc's library\n"
    "  -O                build with the C compiler, keep the result in a cache, and run it\n"
    "  -q, --quiet       start the REPL without its banner\n"
    "      --args        give the words after this to the program\n"
    "  -h, --help        print this text\n"
    "  -v, --version     print the version\n";

typedef struct {
    ArlWords words;
    ARL_ARRAY(const char *) files;
    const char *expression;
    ArlDialect dialect;
    bool has_prelude;
    bool is_optimised;
    bool is_quiet;
    bool has_only_files; // after --
    bool is_at_program_arguments;
} Options;

static void add_file(Options *options, const char *path) {
    ARL_PUSH(options->files, path);
    if (arl_is_script(path)) {
        options->is_at_program_arguments = true;
        arl_take_flag(&options->words, NULL, "--args");
    }
}

static bool take_switch(Options *options) {
    ArlWords *words = &options->words;
    if (arl_take_flag(words, "-q", "--quiet")) {
        options->is_quiet = true;
    } else if (arl_take_flag(words, "-n", "--no-stdlib")) {
        options->has_prelude = false;
    } else if (arl_take_flag(words, "-O", NULL)) {
        options->is_optimised = true;
    } else if (arl_take_flag(words, NULL, "--args")) {
        options->is_at_program_arguments = true;
    } else if (arl_take_flag(words, NULL, "--")) {
        options->has_only_files = true;
    } else {
        return arl_take_dialect(words, &options->dialect);
    }
    return true;
}

static void take_option_or_file(Options *options) {
    ArlWords *words = &options->words;
    const char *expression = arl_take_value(words, "-e", "--eval");
    if (expression) {
        if (options->expression) {
            arl_usage_error(words, "only one -e can be given");
        }
        options->expression = expression;
        return;
    }
    const char *directory = arl_take_value(words, "-I", NULL);
    if (directory) {
        arl_add_module_directory(directory);
        return;
    }
    const char *file = arl_take_value(words, "-f", "--file");
    add_file(options, file ? file : arl_take_operand(words, "arl"));
}

static Options read_options(void) {
    Options options = {.words = {usage, 1}, .has_prelude = true};
    while (arl_peek_word(&options.words) && !options.is_at_program_arguments) {
        if (options.has_only_files) {
            add_file(&options, arl_take_word(&options.words));
        } else if (!take_switch(&options)) {
            take_option_or_file(&options);
        }
    }
    arl_command_line.first_for_program = options.words.next;
    if (options.expression && options.files.count > 0) {
        arl_usage_error(&options.words, "give either -e or files, not both");
    }
    for (int i = 0; i < options.files.count; i++) {
        const char *problem = arl_input_problem(options.files.items[i]);
        if (problem) {
            arl_usage_error(&options.words, "%s", problem);
        }
    }
    return options;
}

// A read error comes after the inputs before it have run.
static void run_inputs(int count, const ArlInput *inputs, const Options *options) {
    for (int i = 1; i < count; i++) {
        if (inputs[i].is_arc != inputs[0].is_arc) {
            arl_usage_error(&options->words,
                            "%s and %s are in different dialects; Arl can import Arc",
                            inputs[0].name, inputs[i].name);
        }
    }
    if (options->is_optimised) {
        arl_run_optimised(count, inputs, options->has_prelude);
    }
    if (inputs[0].is_arc) {
        arl_arc_run_program(count, arl_decode_inputs(count, inputs), options->has_prelude);
        return;
    }
    ArlSources sources = arl_parse_leading(count, inputs);
    if (sources.count > 0) {
        arl_run_program(sources.count, sources.items, options->has_prelude);
    }
    if (sources.count < count) {
        arl_parse_input(&inputs[sources.count]);
    }
}

static void run(void) {
    Options options = read_options();
    arl_arc_link_importer();
    arl_link_r();
    ARL_ARRAY(ArlInput) inputs = {0};
    for (int i = 0; i < options.files.count; i++) {
        ARL_PUSH(inputs, arl_read_input(options.files.items[i], options.dialect));
    }
    bool is_arc = options.dialect == ARL_DIALECT_ARC;
    if (options.expression) {
        ARL_PUSH(inputs, ((ArlInput){.name = "<cli>", .is_arc = is_arc}));
        arl_buffer_add_text(&inputs.items[0].text, options.expression);
    }
    if (inputs.count == 0 && !isatty(STDIN_FILENO)) {
        ARL_PUSH(inputs, arl_read_input("-", options.dialect));
    }
    if (inputs.count > 0) {
        run_inputs(inputs.count, inputs.items, &options);
        return;
    }
    if (options.is_optimised) {
        arl_usage_error(&options.words, "-O needs a program to compile");
    }
    arl_run_repl(is_arc, options.has_prelude, options.is_quiet);
}

int main(int argc, char **argv) {
    return arl_main(argc, argv, run);
}
