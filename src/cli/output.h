// Writing a file so that nobody sees a part of it.

#ifndef ARL_CLI_OUTPUT_H
#define ARL_CLI_OUTPUT_H

#include <stddef.h>
#include <sys/types.h>

// Signals an error if it fails, and then an earlier file is as it was. `mode` is cut by the umask.
// A symbolic link is followed, and a device or a pipe is written to directly.
void arl_replace_file(const char *path, const char *bytes, size_t length, mode_t mode);
// Gives 0, or the number of the error.
int arl_write_and_close(int file, const char *bytes, size_t length);

#endif
