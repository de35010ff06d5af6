// The first-stage compiler, which the build runs to turn the standard library into C:
//
//   arl-stage1 -o OUT PRELUDE... -- OTHER...
//   arl-stage1 -o OUT --arc FILE...
//
// It has no library of its own. It runs each file, so that later ones can use its macros, and keeps
// the core forms of each module.

#include "arc/globals.h"
#include "core/condition.h"
#include "core/function.h"
#include "core/process.h"
#include "engine/arc/run.h"
#include "engine/run.h"
#include "engine/toplevel.h"
#include <errno.h>
#include <stdio.h>
#include <string.h>

const ArlLibraryModule arl_library[] = {{0}};
const ArcEntry arl_arc_library[] = {{0}};

static ARL_ARRAY(ArlLibrarySource) modules;
static ArlListBuilder module_forms;
static bool is_in_prelude = true;

static void on_module_begun(ArlEnv *module) {
    arl_make_library_module(module);
    module_forms = (ArlListBuilder){0};
}

static ArlValue run_and_keep(const ArlWalk *walk, ArlValue form, ArlPosition position) {
    if (!arl_is_library_module(walk->env) ||
        !(arl_is_form(form, "define") || arl_is_form(form, "defmacro"))) {
        arl_error_at(position, "the library holds only modules of imports and definitions");
    }
    arl_list_add(&module_forms, form);
    return arl_running_driver.run(walk, form, position);
}

static void finish_module(ArlEnv *module, const ArlModuleHeader *header, ArlValue form) {
    arl_running_driver.finish_module(module, header, form);
    if (is_in_prelude) {
        arl_add_to_prelude(module);
    }
    ArlLibrarySource source = {module, is_in_prelude, arl_list_finish(&module_forms)};
    ARL_PUSH(modules, source);
}

static void refuse_load(__attribute__((unused)) const ArlWalk *walk, ArlLoading *file,
                        __attribute__((unused)) ArlValue key) {
    arl_error("import: '%s' is no earlier module of the library", arl_text(file->label));
}

static void write_atomically(const char *path, const char *text) {
    const char *temporary = arl_format("%s.tmp", path);
    FILE *file = fopen(temporary, "w");
    if (file == NULL) {
        arl_error("cannot write %s: %s", temporary, strerror(errno));
    }
    bool is_written = fputs(text, file) != EOF;
    if (fclose(file) != 0 || !is_written || rename(temporary, path) != 0) {
        const char *cause = strerror(errno);
        (void)remove(temporary);
        arl_error("cannot write %s: %s", path, cause);
    }
}

static void compile_library(void) {
    char **words = arl_command_line.words;
    if (arl_command_line.count < 3 || strcmp(words[1], "-o") != 0) {
        arl_error("usage: arl-stage1 -o OUT PRELUDE... -- OTHER...");
    }
    if (arl_command_line.count > 3 && strcmp(words[3], "--arc") == 0) {
        write_atomically(words[2], arl_arc_library_to_c(arl_command_line.count - 4, words + 4));
        return;
    }
    arl_link_names(true);
    arl_link_compiler();
    ArlDriver driver = arl_running_driver;
    driver.on_module_begun = on_module_begun;
    driver.run = run_and_keep;
    driver.finish_module = finish_module;
    driver.load = refuse_load;

    for (int i = 3; i < arl_command_line.count; i++) {
        if (strcmp(words[i], "--") == 0) {
            is_in_prelude = false;
        } else {
            ArlValue forms = arl_read_file(words[i]);
            arl_settle(arl_walk_file(&driver, arl_toplevel(), arl_plain_file(words[i]), forms));
        }
    }
    arl_state.site = NULL;
    write_atomically(words[2], arl_library_to_c(modules.count, modules.items));
}

int main(int argc, char **argv) {
    return arl_main(argc, argv, compile_library);
}
