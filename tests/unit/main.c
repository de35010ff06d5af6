// Runs every suite, on the stack and the heap that a program has.

#include "core/process.h"
#include <check.h>
#include <stdlib.h>

#define SUITE(name) Suite *name##_suite(void);
#include "generated/suites.h"
#undef SUITE

static void run_suites(void) {
    SRunner *runner = srunner_create(NULL);
#define SUITE(name) srunner_add_suite(runner, name##_suite());
#include "generated/suites.h"
#undef SUITE
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    int passed = srunner_ntests_run(runner) - failed;
    srunner_free(runner);
    arl_output_text(arl_format("units: %d passed, %d failed\n", passed, failed));
    arl_exit(failed == 0 && passed > 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}

int main(int argc, char **argv) {
    // The limit is there to end a test that hangs, and must not judge a busy machine.
    setenv("CK_DEFAULT_TIMEOUT", "120", 0);
    return arl_main(argc, argv, run_suites);
}
