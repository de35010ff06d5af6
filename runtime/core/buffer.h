// Text that grows, on the collected heap. A zeroed buffer is empty.

#ifndef ARL_CORE_BUFFER_H
#define ARL_CORE_BUFFER_H

#include "arl/value.h"
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

#define ARL_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} ArlBuffer;

void arl_buffer_add(ArlBuffer *buffer, const char *bytes, size_t length);
void arl_buffer_add_text(ArlBuffer *buffer, const char *text);
void arl_buffer_add_char(ArlBuffer *buffer, char byte);
void arl_buffer_printf(ArlBuffer *buffer, const char *format, ...) ARL_PRINTF(2);
void arl_buffer_vprintf(ArlBuffer *buffer, const char *format, va_list arguments);
// Adds the rest of a stream. False if reading fails, with errno set.
bool arl_buffer_read(ArlBuffer *buffer, FILE *stream);
// The text so far, zero-terminated and never null; valid until the buffer next grows.
const char *arl_buffer_text(ArlBuffer *buffer);
ArlValue arl_buffer_string(const ArlBuffer *buffer);

// sprintf into fresh collected memory.
const char *arl_format(const char *format, ...) ARL_PRINTF(1);
const char *arl_vformat(const char *format, va_list arguments);

#endif
