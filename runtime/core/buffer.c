// Text that grows. Once a buffer has bytes, it has room for a zero after its text.

#include "core/buffer.h"
#include "core/condition.h"
#include "core/heap.h"
#include <stdio.h>
#include <string.h>

enum { SMALLEST_CAPACITY = 64 };

static void reserve(ArlBuffer *buffer, size_t extra) {
    size_t needed = buffer->length + extra + 1;
    if (buffer->bytes && needed <= buffer->capacity) {
        return;
    }
    size_t capacity = buffer->capacity ? buffer->capacity * 2 : SMALLEST_CAPACITY;
    if (capacity < needed) {
        capacity = needed;
    }
    char *bytes = arl_alloc_bytes(capacity);
    if (buffer->bytes) {
        memcpy(bytes, buffer->bytes, buffer->length);
    }
    buffer->bytes = bytes;
    buffer->capacity = capacity;
}

void arl_buffer_add(ArlBuffer *buffer, const char *bytes, size_t length) {
    if (length > 0) {
        reserve(buffer, length);
        memcpy(buffer->bytes + buffer->length, bytes, length);
        buffer->length += length;
    }
}

void arl_buffer_add_text(ArlBuffer *buffer, const char *text) {
    arl_buffer_add(buffer, text, strlen(text));
}

void arl_buffer_add_char(ArlBuffer *buffer, char byte) {
    reserve(buffer, 1);
    buffer->bytes[buffer->length++] = byte;
}

void arl_buffer_vprintf(ArlBuffer *buffer, const char *format, va_list arguments) {
    reserve(buffer, 0);
    size_t room = buffer->capacity - buffer->length;
    va_list first_try;
    va_copy(first_try, arguments);
    int length = vsnprintf(buffer->bytes + buffer->length, room, format, first_try);
    va_end(first_try);
    if (length < 0) {
        arl_error("the formatted text is too long");
    }
    if ((size_t)length >= room) {
        reserve(buffer, (size_t)length);
        vsnprintf(buffer->bytes + buffer->length, (size_t)length + 1, format, arguments);
    }
    buffer->length += (size_t)length;
}

void arl_buffer_printf(ArlBuffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    arl_buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

bool arl_buffer_read(ArlBuffer *buffer, FILE *stream) {
    while (!feof(stream) && !ferror(stream)) {
        reserve(buffer, BUFSIZ);
        size_t room = buffer->capacity - buffer->length - 1;
        buffer->length += fread(buffer->bytes + buffer->length, 1, room, stream);
    }
    return !ferror(stream);
}

const char *arl_buffer_text(ArlBuffer *buffer) {
    if (!buffer->bytes) {
        return "";
    }
    buffer->bytes[buffer->length] = '\0';
    return buffer->bytes;
}

ArlValue arl_buffer_string(const ArlBuffer *buffer) {
    return arl_string_n(buffer->bytes, buffer->length);
}

const char *arl_vformat(const char *format, va_list arguments) {
    ArlBuffer buffer = {0};
    arl_buffer_vprintf(&buffer, format, arguments);
    return arl_buffer_text(&buffer);
}

const char *arl_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arl_vformat(format, arguments);
    va_end(arguments);
    return text;
}
