// All that can be refused is refused before the first file is replaced.

#include "cli/products.h"
#include "cli/make_rules.h"
#include "cli/output.h"
#include "core/condition.h"
#include "core/process.h"
#include "engine/search.h"
#include "ffi/ffi.h"
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static ArlPaths sources;
static bool reads_standard_input;

const char *arl_with_extension(const char *path, const char *extension) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    size_t length = dot && dot != name ? (size_t)(dot - path) : strlen(path);
    return arl_format("%.*s%s", (int)length, path, extension);
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

// The name under which the file is a source, or null.
static const char *find_source(const char *path) {
    for (int i = 0; i < sources.count; i++) {
        if (is_same_file(sources.items[i], path)) {
            return sources.items[i];
        }
    }
    return reads_standard_input && is_same_file("/dev/stdin", path) ? "/dev/stdin" : NULL;
}

static void note_source(const char *real_path) {
    if (!find_source(real_path)) {
        ARL_PUSH(sources, arl_shown_path(real_path));
    }
}

static void note_module(const char *from, const char *target, ArlValue found) {
    (void)from;
    (void)target;
    if (found != ARL_UNBOUND) {
        note_source(arl_text(found));
    }
}

void arl_note_sources(const char *input) {
    reads_standard_input = strcmp(input, "-") == 0;
    if (!reads_standard_input) {
        ARL_PUSH(sources, input);
    }
    arl_on_module_search = note_module;
}

// A header that was found beside an Arl file is named by its real path, in quotes.
void arl_note_headers(void) {
    for (int i = 0; arl_ffi_of_program && i < arl_ffi_of_program->pieces.count; i++) {
        const FfiPiece *piece = &arl_ffi_of_program->pieces.items[i];
        if (piece->kind == FFI_HEADER && strncmp(piece->text, "\"/", 2) == 0) {
            note_source(arl_format("%.*s", (int)strlen(piece->text) - 2, piece->text + 1));
        }
    }
}

static void check_product(const char *path) {
    const char *source = find_source(path);
    if (source) {
        arl_error("the output would overwrite %s; name another with -o", source);
    }
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        arl_error("cannot write %s: %s", path, strerror(EISDIR));
    }
}

static void check_companion(const char *path, const char *output, const char *flag) {
    if (!path) {
        return;
    }
    if (strcmp(path, output) == 0 || is_same_file(path, output)) {
        arl_error("%s writes %s beside the output; name another output with -o", flag, path);
    }
    check_product(path);
}

void arl_check_products(const ArlProducts *products) {
    if (strcmp(products->output, "-") != 0) {
        check_product(products->output);
        check_companion(products->header, products->output, "--lib");
        check_companion(products->rules, products->output, "-MD");
    }
}

static void write_text(const char *path, const char *text) {
    arl_replace_file(path, text, strlen(text), DEFFILEMODE);
}

// The output comes last, so that make never finds it newer than a companion that is out of date.
void arl_write_products(const ArlProducts *products, ArlBuffer output, const char *header) {
    if (products->rules) {
        ArlPaths targets = {0};
        ARL_PUSH(targets, products->output);
        if (products->header) {
            ARL_PUSH(targets, products->header);
        }
        write_text(products->rules, arl_make_rules(targets, sources));
    }
    if (products->header) {
        write_text(products->header, header);
    }
    if (strcmp(products->output, "-") == 0) {
        arl_output(output.bytes, output.length);
    } else {
        arl_replace_file(products->output, output.bytes, output.length,
                         products->is_executable ? ACCESSPERMS : DEFFILEMODE);
    }
}
