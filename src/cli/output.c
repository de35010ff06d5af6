// The bytes go to a new file in the same folder, which is then renamed.

#include "cli/output.h"
#include "core/condition.h"
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// These give 0, or the number of the error.

int arl_write_and_close(int file, const char *bytes, size_t length) {
    int failure = 0;
    for (size_t done = 0; done < length && !failure;) {
        ssize_t written = write(file, bytes + done, length - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno != EINTR) {
            failure = errno;
        }
    }
    return close(file) != 0 && !failure ? errno : failure;
}

static int write_directly(const char *path, const char *bytes, size_t length) {
    int file = open(path, O_WRONLY | O_CLOEXEC);
    return file < 0 ? errno : arl_write_and_close(file, bytes, length);
}

static int write_and_rename(const char *path, const char *bytes, size_t length, mode_t mode) {
    const char *slash = strrchr(path, '/');
    char *temporary =
        (char *)arl_format("%.*s.arl-XXXXXX", slash ? (int)(slash + 1 - path) : 0, path);
    int file = mkostemp(temporary, O_CLOEXEC);
    if (file < 0) {
        return errno;
    }
    mode_t mask = umask(0);
    umask(mask);
    fchmod(file, mode & ~mask);
    int failure = arl_write_and_close(file, bytes, length);
    if (!failure && rename(temporary, path) != 0) {
        failure = errno;
    }
    if (failure) {
        unlink(temporary);
    }
    return failure;
}

// A signal waits until the new file has its name, or is gone.
static int replace_whole(const char *path, const char *bytes, size_t length, mode_t mode) {
    sigset_t all;
    sigset_t earlier;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &earlier);
    int failure = write_and_rename(path, bytes, length, mode);
    sigprocmask(SIG_SETMASK, &earlier, NULL);
    return failure;
}

void arl_replace_file(const char *path, const char *bytes, size_t length, mode_t mode) {
    struct stat status;
    char target[PATH_MAX];
    int failure = stat(path, &status) == 0 && !S_ISREG(status.st_mode)
                      ? write_directly(path, bytes, length)
                      : replace_whole(realpath(path, target) ? target : path, bytes, length, mode);
    if (failure) {
        arl_error("cannot write %s: %s", path, strerror(failure));
    }
}
