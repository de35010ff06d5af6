// Any bytes, as a file, give read.csv a data frame or an error. The frame can be printed and
// written. The first two bytes choose the options, and the rest is the file.

#include "core/builtin.h"
#include "core/process.h"
#include "driver.h"
#include <sys/mman.h>
#include <unistd.h>

enum { OPTION_BYTES = 2 };

static const char *file_holding(const char *bytes, size_t length) {
    static int file = -1;
    file = file < 0 ? memfd_create("csv", 0) : file;
    if (ftruncate(file, 0) != 0 || pwrite(file, bytes, length, 0) != (ssize_t)length) {
        fuzz_fail("cannot write", "the file in memory");
    }
    return arl_format("/dev/fd/%d", file);
}

static ArlValue read_input(void *context) {
    const FuzzInput *input = context;
    const struct {
        const char *name;
        ArlValue value;
    } options[] = {{"header", ARL_FALSE},
                   {"strip.white", ARL_TRUE},
                   {"fill", ARL_FALSE},
                   {"blank.lines.skip", ARL_FALSE},
                   {"stringsAsFactors", ARL_TRUE},
                   {"comment.char", arl_string("#")},
                   {"quote", arl_string("\"'")},
                   {"row.names", arl_double(1)},
                   {"sep", arl_string(input->bytes[1] & 2 ? ";" : "")},
                   {"dec", arl_string(",")},
                   {"skip", arl_double(1)},
                   {"colClasses", arl_string(input->bytes[0] & 1 ? "integer" : "complex")},
                   {"fileEncoding", arl_string(input->bytes[0] & 2 ? "latin1" : "UTF-16LE")},
                   {"check.names", ARL_FALSE}};
    enum { COUNT = sizeof options / sizeof *options };
    ArlValue arguments[1 + COUNT] = {
        arl_string(file_holding(input->bytes + OPTION_BYTES, input->length - OPTION_BYTES))};
    ArlValue names[1 + COUNT] = {ARL_UNBOUND};
    int count = 1;
    for (int i = 0; i < COUNT; i++) {
        if (input->bytes[i / 8] >> (i % 8) & 1) {
            names[count] = arl_string(options[i].name);
            arguments[count++] = options[i].value;
        }
    }
    return arl_apply(ARL_BUILTIN_VALUE(read_csv), count, arguments, names);
}

void fuzz_one(FuzzInput input) {
    ArlFailure failure;
    ArlValue frame =
        input.length < OPTION_BYTES ? ARL_UNBOUND : arl_attempt(read_input, &input, &failure);
    if (frame != ARL_UNBOUND) {
        ArlBuffer output = {0};
        arl_redirect_output(&output);
        arl_call1(ARL_BUILTIN_VALUE(print), frame);
        arl_call1(ARL_BUILTIN_VALUE(write_csv), frame);
        arl_redirect_output(NULL);
    }
}
