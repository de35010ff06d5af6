// What a fuzz target defines, and what driver.c gives it.

#ifndef ARL_FUZZ_DRIVER_H
#define ARL_FUZZ_DRIVER_H

#include "core/condition.h"

typedef struct {
    const char *bytes;
    size_t length;
} FuzzInput;

// Runs on the stack and the heap that a program has. An error that it lets out is a finding.
void fuzz_one(FuzzInput input);
// Reports a finding, so that libFuzzer saves the input.
_Noreturn void fuzz_fail(const char *problem, const char *detail);

#endif
