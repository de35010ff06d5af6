// libFuzzer's entry point, for every target.

#include "driver.h"
#include "core/process.h"
#include <stdio.h>
#include <stdlib.h>

static FuzzInput current;

void fuzz_fail(const char *problem, const char *detail) {
    (void)fprintf(stderr, "%s: %s\n", problem, detail);
    abort();
}

static void run_current(void) {
    fuzz_one(current);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    current = (FuzzInput){(const char *)bytes, length};
    return arl_main(0, NULL, run_current);
}
