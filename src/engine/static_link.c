// libtcc mentions dlopen, for which a static link against glibc prints a warning, though we never
// give libtcc a library to load. A static link passes --wrap=dlopen, and so gets this one.

#include <stddef.h>

// NOLINTNEXTLINE(bugprone-reserved-identifier): the linker fixes the name.
void *__wrap_dlopen(const char *path, int flags) {
    (void)path;
    (void)flags;
    return NULL;
}
