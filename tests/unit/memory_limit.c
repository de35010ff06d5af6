// The limits of control groups, on a folder laid out like the system's.

#include "core/memory_limit.h"
#include "core/buffer.h"
#include <check.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

// In order of creation. One without a text is a folder.
static const struct {
    const char *path;
    const char *text;
} entries[] = {
    {"first", "5:cpu:/other\n4:memory:/job\n0::/\n"},
    {"memory", NULL},
    {"memory/memory.limit_in_bytes", "9223372036854771712\n"},
    {"memory/job", NULL},
    {"memory/job/memory.limit_in_bytes", "1000\n"},
    {"second", "0::/slice/job\n"},
    {"slice", NULL},
    {"slice/memory.max", "2000\n"},
    {"slice/job", NULL},
    {"slice/job/memory.max", "max\n"},
    {"unlimited", "0::/\n"},
};

enum { ENTRY_COUNT = sizeof entries / sizeof *entries };

static void make_entry(const char *path, const char *text) {
    if (!text) {
        ck_assert_int_eq(mkdir(path, S_IRWXU), 0);
        return;
    }
    FILE *file = fopen(path, "w");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static size_t limit_for(const char *root, const char *membership) {
    return arl_control_group_limit(arl_format("%s/%s", root, membership), root);
}

START_TEST(the_least_limit_on_the_way_up_counts) {
    char root[] = P_tmpdir "/arl-groups-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(root));
    for (int i = 0; i < ENTRY_COUNT; i++) {
        make_entry(arl_format("%s/%s", root, entries[i].path), entries[i].text);
    }
    ck_assert_uint_eq(limit_for(root, "first"), 1000);
    ck_assert_uint_eq(limit_for(root, "second"), 2000);
    ck_assert_uint_eq(limit_for(root, "unlimited"), SIZE_MAX);
    ck_assert_uint_eq(limit_for(root, "absent"), SIZE_MAX);
    for (int i = ENTRY_COUNT; i > 0; i--) {
        ck_assert_int_eq(remove(arl_format("%s/%s", root, entries[i - 1].path)), 0);
    }
    ck_assert_int_eq(remove(root), 0);
}
END_TEST

Suite *memory_limit_suite(void) {
    TCase *groups = tcase_create("control groups");
    tcase_add_test(groups, the_least_limit_on_the_way_up_counts);
    Suite *suite = suite_create("memory_limit");
    suite_add_tcase(suite, groups);
    return suite;
}
