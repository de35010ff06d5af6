// The files that one run of arl2c writes, and the sources that they are made from.

#ifndef ARL_CLI_PRODUCTS_H
#define ARL_CLI_PRODUCTS_H

#include "core/buffer.h"

typedef struct {
    const char *output; // "-" for standard output
    const char *header; // null without --lib
    const char *rules;  // null without -MD
    bool is_executable;
} ArlProducts;

// The path with another extension, which is "" or starts with a dot.
const char *arl_with_extension(const char *path, const char *extension);
// Notes the main source, which may be "-", and from now on each file that is imported.
void arl_note_sources(const char *input);
// Notes the headers of its own that the program just compiled includes.
void arl_note_headers(void);
// Signals an error if a product would overwrite another, a folder, or a source noted so far.
void arl_check_products(const ArlProducts *products);
void arl_write_products(const ArlProducts *products, ArlBuffer output, const char *header);

#endif
