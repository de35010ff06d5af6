// Finds an installed R, and loads its library.

#include "rbridge/libr.h"
#include "core/buffer.h"
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

ArlLibR arl_r;

// With `output` as its standard output, and no other stream of ours. False if there is no R.
static bool spawn_home_query(int output, pid_t *child) {
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0) {
        return false;
    }
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    int error = posix_spawnp(child, "R", &actions, NULL, (char *[]){"R", "RHOME", NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error == 0;
}

// What `R RHOME` prints, or null.
static const char *ask_for_home(void) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return NULL;
    }
    pid_t child = 0;
    bool is_running = spawn_home_query(ends[1], &child);
    close(ends[1]);
    ArlBuffer answer = {0};
    char piece[256];
    for (ssize_t size = 0; (size = read(ends[0], piece, sizeof piece)) != 0;) {
        if (size > 0) {
            arl_buffer_add(&answer, piece, (size_t)size);
        } else if (errno != EINTR) {
            break;
        }
    }
    close(ends[0]);
    while (is_running && waitpid(child, NULL, 0) < 0 && errno == EINTR) {
    }
    const char *text = arl_buffer_text(&answer);
    return text[0] == '/' ? arl_format("%.*s", (int)strcspn(text, "\n"), text) : NULL;
}

// A distribution may move these folders out of R's home, and only the front end says where to.
static void export_folders(const char *home) {
    static const char *const variables[] = {"R_SHARE_DIR", "R_INCLUDE_DIR", "R_DOC_DIR"};
    ArlBuffer script = {0};
    FILE *file = fopen(arl_format("%s/bin/R", home), "re");
    if (file) {
        arl_buffer_read(&script, file);
        (void)fclose(file);
    }
    for (size_t i = 0; i < sizeof variables / sizeof *variables; i++) {
        const char *line = strstr(arl_buffer_text(&script), arl_format("\n%s=", variables[i]));
        const char *value = line ? strchr(line, '=') + 1 : "";
        value += *value == '"';
        if (*value == '/') {
            setenv(variables[i], arl_format("%.*s", (int)strcspn(value, "\"\n"), value), true);
        }
    }
    setenv("R_HOME", home, true);
}

// The loader has read LD_LIBRARY_PATH by now, so packages find R's libraries by their being loaded.
static void *open_library(const char *home, const char *name) {
    return dlopen(arl_format("%s/lib/%s", home, name), RTLD_LAZY | RTLD_GLOBAL);
}

static const char *find_symbols(void *library) {
#define ARL_R_SYMBOL(field, name, ...) {#name, offsetof(ArlLibR, field)},
    static const struct {
        const char *name;
        size_t offset;
    } symbols[] = {ARL_R_FUNCTIONS(ARL_R_SYMBOL) ARL_R_VARIABLES(ARL_R_SYMBOL)};
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++) {
        void *address = dlsym(library, symbols[i].name);
        if (!address) {
            return arl_format("this version of R lacks %s", symbols[i].name);
        }
        memcpy((char *)&arl_r + symbols[i].offset, &address, sizeof address);
    }
    return NULL;
}

const char *arl_r_load(void) {
    const char *home = getenv("R_HOME");
    home = home && *home ? arl_format("%s", home) : ask_for_home();
    if (!home) {
        return "R_HOME is not set, and there is no R on the PATH";
    }
    if (access(arl_format("%s/library/base", home), F_OK) != 0) {
        return arl_format("there is no R in %s", home);
    }
    // Only an R with its own linear algebra has the first and the last.
    open_library(home, "libRblas.so");
    void *library = open_library(home, "libR.so");
    if (!library) {
        return arl_format("%s", dlerror());
    }
    open_library(home, "libRlapack.so");
    const char *problem = find_symbols(library);
    if (!problem) {
        export_folders(home);
    }
    return problem;
}
