// Commands of the shell. One reads the current input port and writes to a port: directly where the
// port is a file or one of the process's own, and otherwise through a pipe that this thread drains.

#include "arc/control/control.h"
#include "arc/io/io.h"
#include "core/interrupt.h"
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NONE = -1 };

typedef struct {
    const char *primitive;
    const char *text;
    ArcPort *target;
    const ArcThread *thread;
    int pipe;
    pid_t child; // 0 before its start and once it is reaped
} Command;

// Those with a child or a pipe. A thread that is killed or broken leaves its own behind.
static ARL_ARRAY(Command *) running;

static ArlValue close_pipe(void *context) {
    Command *command = context;
    if (command->pipe != NONE) {
        close(command->pipe);
        command->pipe = NONE;
    }
    return ARC_NIL;
}

static void reap_finished(void) {
    int kept = 0;
    for (int i = 0; i < running.count; i++) {
        Command *command = running.items[i];
        running.items[i] = NULL;
        if (command->thread->state == ARC_DEAD) {
            close_pipe(command);
        }
        if (command->child && waitpid(command->child, NULL, WNOHANG) != 0) {
            command->child = 0;
        }
        if (command->child || command->pipe != NONE) {
            running.items[kept++] = command;
        }
    }
    running.count = kept;
}

static _Noreturn void fail(const Command *command, int error) {
    arl_error("%s: cannot run \"%s\": %s", command->primitive, command->text, strerror(error));
}

// A new descriptor on the unread part of a port, which stays unread; or NONE. A command gets no
// input from a connection or a device.
static int copy_of_input(const ArcPort *port) {
    size_t unread = port->held.length - port->next;
    if (port->is_closed) {
        return NONE;
    }
    if (port->kind == ARC_PORT_STANDARD) {
        return fcntl(port->descriptor, F_DUPFD_CLOEXEC, 0);
    }
    if (port->kind == ARC_PORT_FILE) {
        int copy = open(arl_format("/proc/self/fd/%d", port->descriptor), O_RDONLY | O_CLOEXEC);
        if (copy != NONE) {
            lseek(copy, lseek(port->descriptor, 0, SEEK_CUR) - (off_t)unread, SEEK_SET);
        }
        return copy;
    }
    int copy = port->kind == ARC_PORT_MEMORY && unread ? memfd_create("input", MFD_CLOEXEC) : NONE;
    if (copy != NONE && pwrite(copy, port->held.bytes + port->next, unread, 0) < 0) {
        close(copy);
        return NONE;
    }
    return copy;
}

// Gives 0 or an error number.
static int spawn(Command *command, int output) {
    int input = copy_of_input(arl_arc_current_input());
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    if (input == NONE) {
        posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    } else {
        posix_spawn_file_actions_adddup2(&streams, input, STDIN_FILENO);
    }
    posix_spawn_file_actions_adddup2(&streams, output, STDOUT_FILENO);
    char *words[] = {"sh", "-c", "--", (char *)command->text, NULL};
    int error = posix_spawn(&command->child, "/bin/sh", &streams, NULL, words, environ);
    posix_spawn_file_actions_destroy(&streams);
    if (input != NONE) {
        close(input);
    }
    if (!error) {
        ARL_PUSH(running, command);
    }
    return error;
}

static bool is_shareable(const ArcPort *port) {
    ArlBuffer *capture = arl_redirect_output(NULL);
    arl_redirect_output(capture);
    return port->kind == ARC_PORT_FILE || (port->kind == ARC_PORT_STANDARD && !capture);
}

static void start(Command *command) {
    int error;
    if (is_shareable(command->target)) {
        error = spawn(command, command->target->descriptor);
    } else {
        int ends[2];
        if (pipe2(ends, O_CLOEXEC) != 0) {
            fail(command, errno);
        }
        command->pipe = ends[0];
        fcntl(command->pipe, F_SETFL, O_NONBLOCK);
        error = spawn(command, ends[1]);
        close(ends[1]);
    }
    if (error) {
        fail(command, error);
    }
}

static void drain(const Command *command) {
    enum { PIECE = 16 << 10 };
    char bytes[PIECE];
    for (ssize_t count; (count = read(command->pipe, bytes, PIECE)) != 0;) {
        if (count > 0) {
            arl_arc_put_bytes(command->primitive, command->target, bytes, (size_t)count);
        } else if (errno != EAGAIN && errno != EINTR) {
            fail(command, errno);
        }
        arl_arc_wait_for(command->pipe, POLLIN);
    }
}

static void await_end(const Command *command) {
    const double longest_pause = 0.02;
    double pause = 0.0005;
    for (reap_finished(); command->child; reap_finished()) {
        if (arl_arc_has_other_threads()) {
            arl_arc_sleep(pause);
            pause = pause < longest_pause ? pause * 2 : pause;
        } else {
            siginfo_t ending;
            waitid(P_PID, (id_t)command->child, &ending, WEXITED | WNOWAIT);
            arl_poll_interrupt();
        }
    }
}

static ArlValue run_to_end(void *context) {
    Command *command = context;
    start(command);
    if (command->pipe != NONE) {
        drain(command);
        close_pipe(command);
    }
    await_end(command);
    return ARC_NIL;
}

static void run(const char *primitive, ArlValue text, ArcPort *target) {
    arl_arc_reach_out(primitive);
    Command *command = ARL_NEW(Command);
    *command = (Command){.primitive = primitive,
                         .text = arl_arc_system_text(primitive, "a command", text),
                         .target = target,
                         .thread = arl_arc_running,
                         .pipe = NONE};
    arl_protect(run_to_end, command, close_pipe, command);
}

ARC_PRIMITIVE(system, "(system command)",
              "Run a command of the shell to its end. It prints to the current output port.", 0,
              ArlValue command) {
    ArcPort *target = arl_arc_use_port("system", ARC_TYPE_OUTPUT, ARL_UNBOUND);
    int error = arl_arc_send_held(target);
    if (error) {
        arl_arc_port_error("system", target, error);
    }
    run("system", command, target);
    return ARC_NIL;
}

ARC_PRIMITIVE(pipe_from, "(pipe-from command)",
              "Run a command of the shell to its end, and give an input port on what it printed.",
              0, ArlValue command) {
    ArcPort *printed = arl_arc_new_port(ARC_TYPE_OUTPUT, ARC_PORT_MEMORY, NONE, "pipe");
    run("pipe-from", command, printed);
    printed->header.type = ARC_TYPE_INPUT;
    return (ArlValue)printed;
}
