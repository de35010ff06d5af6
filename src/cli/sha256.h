// SHA-256, as FIPS 180-4 defines it.

#ifndef ARL_CLI_SHA256_H
#define ARL_CLI_SHA256_H

#include <stddef.h>

enum { ARL_DIGEST_LENGTH = 64 };

// The digest in hexadecimal.
const char *arl_sha256(const char *bytes, size_t length);

#endif
