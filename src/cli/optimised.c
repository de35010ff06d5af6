// The key of a program is a digest of all that is known before it is planned: the runtime, the C
// compiler's command, the settings, and the inputs. What planning then finds goes in the entry's
// manifest, which has a record for each search for a module:
//
//   the file that it started from, what it asked for, and a digest of what it found
//   (the real path, the name that positions show, and the text)
//
// A later run makes the same searches, and takes the entry if they find the same. Every field of a
// key or a manifest ends with a zero byte.

#include "cli/optimised.h"
#include "cli/cache.h"
#include "cli/output.h"
#include "cli/sha256.h"
#include "core/condition.h"
#include "core/process.h"
#include "engine/arc/run.h"
#include "engine/cc.h"
#include "engine/run.h"
#include "engine/search.h"
#include "ffi/ffi.h"
#include "generated/build-digest.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

// Keys

static void add_field(ArlBuffer *fields, const char *text) {
    arl_buffer_add_text(fields, text ? text : "");
    arl_buffer_add_char(fields, '\0');
}

static const char *text_or_null(ArlValue path) {
    return path != ARL_UNBOUND ? arl_text(path) : NULL;
}

static const char *digest_of(ArlBuffer bytes) {
    return arl_sha256(arl_buffer_text(&bytes), bytes.length);
}

static const char *program_key(int count, const ArlInput *inputs, bool has_prelude) {
    ArlBuffer fields = {0};
    add_field(&fields, ARL_BUILD_DIGEST);
    add_field(&fields, getenv("CC"));
    add_field(&fields, getenv("ARL_OPTIMISE"));
    add_field(&fields, getenv("ARL_PATH"));
    add_field(&fields, arl_format("%d %d %d", has_prelude, count, inputs[0].is_arc));
    for (int i = 0; i < count; i++) {
        add_field(&fields, inputs[i].name);
        add_field(&fields, inputs[i].path ? text_or_null(arl_real_path(inputs[i].path)) : NULL);
        add_field(&fields, digest_of(inputs[i].text));
    }
    for (int i = 0; i < arl_module_directories.count; i++) {
        add_field(&fields, arl_module_directories.items[i]);
    }
    return digest_of(fields);
}

// Manifests

static void add_search(ArlBuffer *manifest, const char *from, const char *target, ArlValue found) {
    add_field(manifest, from);
    add_field(manifest, target);
    ArlBuffer finding = {0};
    FILE *file = found != ARL_UNBOUND ? fopen(arl_text(found), "rb") : NULL;
    if (file) {
        add_field(&finding, arl_text(found));
        add_field(&finding, arl_shown_path(arl_text(found)));
        arl_buffer_read(&finding, file);
        (void)fclose(file);
    }
    add_field(manifest, digest_of(finding));
}

static const char *after_field(const char *field, const char *end) {
    const char *zero = memchr(field, '\0', (size_t)(end - field));
    return zero ? zero + 1 : end;
}

static bool still_holds(ArlBytes manifest) {
    if (manifest.length == 0) {
        return true;
    }
    const char *end = manifest.bytes + manifest.length;
    ArlBuffer now = {0};
    for (const char *from = manifest.bytes; from < end && end[-1] == '\0';) {
        const char *target = after_field(from, end);
        if (target == end) {
            return false;
        }
        add_search(&now, from, target, arl_search_for_module(*from ? from : NULL, target));
        from = after_field(after_field(target, end), end);
    }
    return now.length == manifest.length && memcmp(now.bytes, manifest.bytes, now.length) == 0;
}

static ArlBuffer searches;

static void note_search(const char *from, const char *target, ArlValue found) {
    add_search(&searches, from, target, found);
}

// Running

// Where the cache is missing or forbids running programs, a file in memory serves.
static _Noreturn void execute(const ArlCacheEntry *entry) {
    setenv(ARL_FIRST_ARGUMENT, arl_format("%d", arl_command_line.first_for_program), true);
    if (entry->file >= 0) {
        fexecve(entry->file, arl_command_line.words, environ);
    }
    int file = memfd_create("arl", MFD_CLOEXEC);
    int failure = file < 0 ? errno
                           : arl_write_and_close(dup(file), entry->executable.bytes,
                                                 entry->executable.length);
    if (!failure) {
        fexecve(file, arl_command_line.words, environ);
        failure = errno;
    }
    arl_error("cannot run the compiled program: %s", strerror(failure));
}

static void execute_if_cached(const ArlCache *cache, const char *key) {
    ArlCacheEntry entry;
    if (!arl_read_entry(cache, key, &entry)) {
        return;
    }
    if (still_holds(entry.manifest)) {
        execute(&entry);
    }
    arl_close_entry(&entry);
}

// The manifest cannot tell when such a header, or one that it includes, has changed.
static bool has_own_headers(void) {
    return arl_ffi_of_program &&
           strstr(arl_ffi_pieces_text(arl_ffi_of_program, false), "#include \"") != NULL;
}

static _Noreturn void build_and_execute(const ArlCache *cache, const char *key,
                                        const char *c_source) {
    ArlBuffer executable = arl_build_executable(c_source, (ArlBuildOptions){0});
    ArlCacheEntry entry = {
        {executable.bytes, executable.length}, {arl_buffer_text(&searches), searches.length}, -1};
    // A module that changed while it was being read must not be stored under its earlier digest.
    if (still_holds(entry.manifest) && !has_own_headers()) {
        const char *problem = arl_write_entry(cache, key, &entry);
        if (problem) {
            arl_output_error(arl_format("arl: note: the program is not cached: %s\n", problem));
        }
        execute_if_cached(cache, key);
    }
    execute(&entry);
}

static const char *inputs_to_c(int count, const ArlInput *inputs, bool has_prelude) {
    if (inputs[0].is_arc) {
        return arl_arc_program_to_c(count, arl_decode_inputs(count, inputs), has_prelude);
    }
    ArlSources sources = arl_parse_leading(count, inputs);
    return sources.count == count ? arl_program_to_c(count, sources.items, has_prelude) : NULL;
}

void arl_run_optimised(int count, const ArlInput *inputs, bool has_prelude) {
    const char *key = program_key(count, inputs, has_prelude);
    ArlCache cache = arl_open_cache();
    execute_if_cached(&cache, key);

    arl_on_module_search = note_search;
    const char *c_source = inputs_to_c(count, inputs, has_prelude);
    arl_on_module_search = NULL;
    if (c_source) {
        build_and_execute(&cache, key, c_source);
    }
    if (cache.folder >= 0) {
        close(cache.folder);
    }
}
