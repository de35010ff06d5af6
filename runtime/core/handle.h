// A handle is a value that belongs to some other world, and has no form in Arl. Programs can hold
// it, print it, compare it and give it back. Its typeof is "externalptr".

#ifndef ARL_CORE_HANDLE_H
#define ARL_CORE_HANDLE_H

#include "core/value.h"

// The methods take the content of a handle.
typedef struct {
    const char *(*class_name)(uint64_t content);
    const char *(*text)(uint64_t content);
    // These two agree. Without them, handles are identical if their contents are one word.
    bool (*are_same)(uint64_t a, uint64_t b);
    uint64_t (*hash)(uint64_t content);
    // False if the content is no real number. It may be null.
    bool (*to_double)(uint64_t content, double *number);
    bool is_of_arc;
    bool is_of_c;     // one of neither is R's, and the base functions leave it to R
    bool is_constant; // no content can change, so a macro may read one ahead of time
} ArlHandleKind;

typedef struct {
    ArlObject header;
    const ArlHandleKind *kind;
    uint64_t content; // the collector follows it if it is a pointer
} ArlHandle;

ArlValue arl_new_handle(const ArlHandleKind *kind, uint64_t content);
static inline bool arl_is_handle(ArlValue v) {
    return arl_has_type(v, ARL_TYPE_HANDLE);
}
static inline const ArlHandle *arl_handle(ArlValue v) {
    return (const ArlHandle *)v;
}

const char *arl_handle_class(ArlValue handle);
const char *arl_handle_text(ArlValue handle);
bool arl_handles_are_same(ArlValue a, ArlValue b);
uint64_t arl_handle_hash(ArlValue handle);
// The double for a handle that holds a real number; any other value as it is.
ArlValue arl_handle_as_number(ArlValue v);

#endif
