// Standard output and standard error. They go through stdio, so that C code around the runtime
// keeps its order with them.

#include "core/interrupt.h"
#include "core/process.h"
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The status that a shell reports for a process which a closed pipe has killed.
enum { CLOSED_PIPE_STATUS = 128 + SIGPIPE };

static ArlBuffer *redirection;

static void do_nothing(int signal_number) {
    (void)signal_number;
}

// With a handler, a closed pipe is a failed write, so the atexit functions still run. Unlike
// ignoring the signal, it does not pass to the commands that the program starts.
void arl_start_output(void) {
    struct sigaction action = {.sa_handler = do_nothing, .sa_flags = SA_RESTART};
    sigaction(SIGPIPE, &action, NULL);
}

static void fail_to_write(void) {
    static bool is_exiting;
    if (errno == EINTR) {
        clearerr(stdout);
        arl_poll_interrupt();
        return;
    }
    if (is_exiting) {
        return;
    }
    is_exiting = true;
    if (errno == EPIPE) {
        exit(CLOSED_PIPE_STATUS);
    }
    fprintf(stderr, "error: cannot write to standard output: %s\n", strerror(errno));
    exit(EXIT_FAILURE);
}

static void write_piece(const char *bytes, size_t length) {
    if (length > 0 && fwrite_unlocked(bytes, 1, length, stdout) != length) {
        fail_to_write();
    }
}

void arl_output(const char *bytes, size_t length) {
    enum { PIECE = 16 << 10 };
    if (redirection) {
        arl_buffer_add(redirection, bytes, length);
        return;
    }
    for (; length > PIECE; bytes += PIECE, length -= PIECE) {
        write_piece(bytes, PIECE);
        arl_poll_interrupt();
    }
    write_piece(bytes, length);
}

void arl_output_text(const char *text) {
    arl_output(text, strlen(text));
}

void arl_flush_output(void) {
    if (fflush(stdout) != 0) {
        fail_to_write();
    }
}

void arl_output_error(const char *text) {
    arl_flush_output();
    fputs(text, stderr);
}

ArlBuffer *arl_redirect_output(ArlBuffer *target) {
    ArlBuffer *earlier = redirection;
    redirection = target;
    return earlier;
}
