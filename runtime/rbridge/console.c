// One standard output for both sides. R's console is ours, so capture.output sees it; and while R
// has a sink, our output goes there.

#include "core/function.h"
#include "core/process.h"
#include "rbridge/control.h"
#include "rbridge/session.h"
#include "rbridge/values.h"

typedef struct {
    const char *bytes;
    int length;
    bool is_error;
} Written;

// As last asked.
static bool has_sink;

static ArlValue write_if_sunk(void *context) {
    const Written *written = context;
    Sexp call = arl_r.protect(arl_r.new_call(R_NAME("sink.number"), R_NIL));
    has_sink = arl_r.as_integer(arl_r.eval(call, *arl_r.base_env)) > 0;
    arl_r.unprotect(1);
    if (has_sink) {
        arl_r.print("%.*s", written->length, written->bytes);
    }
    return ARL_NIL;
}

static bool offer_to_sink(const char *bytes, size_t length) {
    if (arl_r_is_busy() || arl_is_guarded()) {
        return false;
    }
    arl_r_enter(write_if_sunk, &(Written){bytes, (int)length, false});
    if (!has_sink) {
        arl_divert_output(NULL);
    }
    return has_sink;
}

// Asking R takes time, so that waits until there is something to write.
void arl_r_expect_sink(void) {
    if (!has_sink) {
        arl_divert_output(offer_to_sink);
    }
}

// Each line is flushed, since R may start a command next.
static ArlValue write_out(void *context) {
    const Written *written = context;
    if (written->is_error) {
        arl_output_error(arl_format("%.*s", written->length, written->bytes));
    } else if (written->length > 0) {
        arl_output_undiverted(written->bytes, (size_t)written->length);
        if (written->bytes[written->length - 1] == '\n') {
            arl_flush_output();
        }
    }
    return ARL_NIL;
}

void arl_r_write_console(const char *bytes, int length, int is_error) {
    Written written = {bytes, length, is_error != 0};
    if (arl_r_entry) {
        arl_r_shield(write_out, &written, false);
    } else {
        write_out(&written);
    }
}
