// Runs the system's C compiler in a private temporary folder, against libarl.

#include "engine/cc.h"
#include "core/condition.h"
#include "core/heap.h"
#include "core/process.h"
#include "ffi/ffi.h"
#include "generated/toolchain.h"
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef ARL_ARRAY(const char *) Command;

typedef struct {
    const char *include_folder;
    const char *archive;
} Runtime;

typedef struct {
    const char *c_source;
    ArlBuildOptions options;
    const char *folder;
    sigset_t signal_mask; // from before the build
    ArlBuffer executable;
} Build;

static const char *own_folder(void) {
    char path[PATH_MAX];
    char *slash = realpath("/proc/self/exe", path) ? strrchr(path, '/') : NULL;
    return slash ? arl_format("%.*s", (int)(slash - path), path) : ARL_BINDIR;
}

// In the build folder, in an installed tree wherever it has moved, or where configure was told.
static Runtime find_runtime(void) {
    const char *here = own_folder();
    const Runtime places[] = {
        {arl_format("%s/include", here), arl_format("%s/libarl.a", here)},
        {arl_format("%s/../include", here), arl_format("%s/../lib/libarl.a", here)},
        {ARL_INCLUDEDIR, ARL_LIBDIR "/libarl.a"}};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        if (access(places[i].archive, R_OK) == 0 &&
            access(arl_format("%s/arl/code.h", places[i].include_folder), R_OK) == 0) {
            return places[i];
        }
    }
    arl_error("cannot find libarl.a and arl/code.h, either beside this command or in %s and %s",
              ARL_LIBDIR, ARL_INCLUDEDIR);
}

static void add_words(Command *command, const char *words) {
    static const char spaces[] = " \t\n";
    for (words += strspn(words, spaces); *words; words += strspn(words, spaces)) {
        int length = (int)strcspn(words, spaces);
        ARL_PUSH(*command, arl_format("%.*s", length, words));
        words += length;
    }
}

static Command compiler_command(const char *source, const char *output, ArlBuildOptions options) {
    Command command = {0};
    const char *compiler = getenv("CC");
    add_words(&command, compiler ? compiler : "");
    if (command.count == 0) {
        add_words(&command, "cc");
    }
    add_words(&command, "-O2 " ARL_PROGRAM_CFLAGS);
    add_words(&command, options.has_debug_information ? "-g" : "-Wl,--strip-debug");
    Runtime runtime = find_runtime();
    const char *paths[] = {"-I", runtime.include_folder, "-o", output, source, runtime.archive};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        ARL_PUSH(command, paths[i]);
    }
    FfiWords libraries =
        arl_ffi_of_program ? arl_ffi_link_flags(arl_ffi_of_program) : (FfiWords){0};
    for (int i = 0; i < libraries.count; i++) {
        ARL_PUSH(command, libraries.items[i]);
    }
    add_words(&command, ARL_PROGRAM_LIBS);
    add_words(&command, options.is_static ? "-static " ARL_STATIC_LDFLAGS : "");
    ARL_PUSH(command, NULL);
    return command;
}

// Those that would end the process, and the news that the compiler has ended.
static sigset_t awaited_signals(void) {
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ};
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        struct sigaction action;
        if (sigaction(endings[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            sigaddset(&signals, endings[i]);
        }
    }
    return signals;
}

// Gives the compiler's status. A signal stops the compiler and its helpers, and is raised again, to
// act once the folder is gone.
static int wait_for(pid_t child) {
    sigset_t signals = awaited_signals();
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        int signal_number = sigtimedwait(&signals, NULL, &(struct timespec){.tv_sec = 1});
        if (signal_number > 0 && signal_number != SIGCHLD) {
            kill(-child, SIGKILL);
            waitpid(child, &status, 0);
            (void)raise(signal_number);
            break;
        }
    }
    return status;
}

// Ours, except that the compiler's own temporary files go in the private folder.
static char *const *compiler_environment(const char *folder) {
    Command settings = {0};
    for (char **setting = environ; *setting; setting++) {
        if (strncmp(*setting, "TMPDIR=", strlen("TMPDIR=")) != 0) {
            ARL_PUSH(settings, *setting);
        }
    }
    ARL_PUSH(settings, arl_format("TMPDIR=%s", folder));
    ARL_PUSH(settings, NULL);
    return (char *const *)settings.items;
}

static void run_command(const Command *command, const Build *build) {
    const char *name = command->items[0];
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    // In a process group of its own, it must still be able to write to the terminal.
    sigset_t signal_mask = build->signal_mask;
    sigaddset(&signal_mask, SIGTTOU);
    posix_spawnattr_setsigmask(&attributes, &signal_mask);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);
    // The standard input and output of `arl -O` are the program's alone.
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (fcntl(STDERR_FILENO, F_GETFD) == 0) {
        posix_spawn_file_actions_adddup2(&streams, STDERR_FILENO, STDOUT_FILENO);
    }
    pid_t child;
    int failure = posix_spawnp(&child, name, &streams, &attributes, (char *const *)command->items,
                               compiler_environment(build->folder));
    posix_spawn_file_actions_destroy(&streams);
    posix_spawnattr_destroy(&attributes);
    if (failure) {
        arl_error("cannot run the C compiler %s: %s; set CC to name one", name, strerror(failure));
    }
    int status = wait_for(child);
    if (WIFSIGNALED(status)) {
        arl_error("the C compiler %s was stopped: %s", name, strsignal(WTERMSIG(status)));
    }
    if (WEXITSTATUS(status) != 0) {
        // The linker knows no line for a missing library or symbol.
        if (arl_ffi_of_program) {
            arl_ffi_diagnose(arl_ffi_of_program);
        }
        arl_error("the C compiler %s failed with status %d", name, WEXITSTATUS(status));
    }
}

static void write_source(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    bool is_written = file && fputs(text, file) >= 0;
    if (!file || fclose(file) != 0 || !is_written) {
        arl_error("cannot write %s: %s", path, strerror(errno));
    }
}

static ArlValue compile_in_folder(void *context) {
    Build *build = context;
    const char *source = arl_format("%s/program.c", build->folder);
    const char *output = arl_format("%s/program", build->folder);
    write_source(source, build->c_source);
    Command command = compiler_command(source, output, build->options);
    arl_flush_output();
    run_command(&command, build);

    FILE *file = fopen(output, "rb");
    bool is_read = file && arl_buffer_read(&build->executable, file);
    if (!file || fclose(file) != 0 || !is_read) {
        arl_error("cannot read what the C compiler wrote: %s", strerror(errno));
    }
    return ARL_NIL;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    remove(path);
    return 0;
}

static ArlValue clean_up(void *context) {
    const Build *build = context;
    if (build->folder) {
        nftw(build->folder, remove_entry, 1, FTW_DEPTH | FTW_PHYS);
    }
    sigprocmask(SIG_SETMASK, &build->signal_mask, NULL);
    return ARL_NIL;
}

static ArlValue build_in_new_folder(void *context) {
    Build *build = context;
    const char *parent = getenv("TMPDIR");
    if (!parent || !*parent) {
        parent = P_tmpdir;
    }
    // The compiler would take a path that starts with a dash for an option.
    build->folder =
        mkdtemp((char *)arl_format("%s%s/arl2c-XXXXXX", *parent == '/' ? "" : "./", parent));
    if (!build->folder) {
        arl_error("cannot make a temporary folder in %s: %s", parent, strerror(errno));
    }
    return compile_in_folder(build);
}

static ArlValue build_and_clean_up(void *build) {
    return arl_protect(build_in_new_folder, build, clean_up, build);
}

ArlBuffer arl_build_executable(const char *c_source, ArlBuildOptions options) {
    Build build = {.c_source = c_source, .options = options};
    sigset_t signals = awaited_signals();
    sigprocmask(SIG_BLOCK, &signals, &build.signal_mask);
    // The error waits for the clean-up, where a signal that caused it ends the process quietly.
    ArlFailure failure;
    arl_attempt(build_and_clean_up, &build, &failure);
    if (failure.condition != ARL_UNBOUND) {
        arl_state.site = failure.site;
        arl_raise(failure.condition);
    }
    return build.executable;
}
