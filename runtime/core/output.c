// Standard output and standard error. They go through stdio, so that C code around the runtime
// keeps its order with them.

#include "core/interrupt.h"
#include "core/process.h"
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

// The status that a shell reports for a process which a closed pipe has killed.
enum { CLOSED_PIPE_STATUS = 128 + SIGPIPE };

static ArlBuffer *redirection;
static struct {
    bool (*take)(const char *bytes, size_t length);
    const ArlBuffer *target;
} diversion;

// A timer's handler may flush the stream, unless it has interrupted a use of it.
static volatile sig_atomic_t is_stream_in_use;
static volatile sig_atomic_t is_flush_due;
static volatile sig_atomic_t is_timer_set;
static volatile sig_atomic_t late_error;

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
    if (arl_exit_to_host) {
        arl_error("cannot write to standard output: %s", strerror(errno));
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
    is_stream_in_use = true;
    atomic_signal_fence(memory_order_seq_cst);
    bool has_failed = length > 0 && fwrite_unlocked(bytes, 1, length, stdout) != length;
    atomic_signal_fence(memory_order_seq_cst);
    is_stream_in_use = false;
    if (has_failed) {
        fail_to_write();
    }
}

void arl_output_undiverted(const char *bytes, size_t length) {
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

void arl_output(const char *bytes, size_t length) {
    if (!diversion.take || diversion.target != redirection || !diversion.take(bytes, length)) {
        arl_output_undiverted(bytes, length);
    }
}

void arl_divert_output(bool (*take)(const char *bytes, size_t length)) {
    diversion.take = take;
    diversion.target = redirection;
}

void arl_output_text(const char *text) {
    arl_output(text, strlen(text));
}

void arl_flush_output(void) {
    is_flush_due = false;
    int error = fflush(stdout) != 0 ? errno : late_error;
    if (error) {
        late_error = 0;
        errno = error;
        fail_to_write();
    }
}

// It counts the time that the process computes, so it disturbs no wait.
static void set_timer(void) {
    enum { DELAY_MICROSECONDS = 10000 };
    is_timer_set = true;
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {0, DELAY_MICROSECONDS}}, NULL);
}

static void flush_if_due(int signal_number) {
    (void)signal_number;
    int earlier_errno = errno;
    is_timer_set = false;
    if (is_flush_due && is_stream_in_use) {
        set_timer();
    } else if (is_flush_due && fflush(stdout) != 0) {
        late_error = errno;
    }
    errno = earlier_errno;
}

// A profiler that has the signal keeps it.
static bool claim_timer(void) {
    struct sigaction action;
    if (sigaction(SIGPROF, NULL, &action) != 0 || action.sa_handler != SIG_DFL) {
        return false;
    }
    action = (struct sigaction){.sa_handler = flush_if_due, .sa_flags = SA_RESTART};
    return sigaction(SIGPROF, &action, NULL) == 0;
}

void arl_flush_output_soon(void) {
    static int has_timer = -1;
    if (arl_exit_to_host) {
        arl_flush_output();
        return;
    }
    if (has_timer < 0) {
        has_timer = claim_timer();
    }
    is_flush_due = true;
    if (has_timer && !is_timer_set) {
        set_timer();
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
