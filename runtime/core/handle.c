// What the rest of the runtime asks of a handle, put to the methods of its kind.

#include "core/handle.h"
#include "core/heap.h"

ArlValue arl_new_handle(const ArlHandleKind *kind, uint64_t content) {
    ArlHandle *handle = ARL_NEW(ArlHandle);
    *handle = (ArlHandle){{.type = ARL_TYPE_HANDLE}, kind, content};
    return (ArlValue)handle;
}

const char *arl_handle_class(ArlValue handle) {
    return arl_handle(handle)->kind->class_name(arl_handle(handle)->content);
}

const char *arl_handle_text(ArlValue handle) {
    return arl_handle(handle)->kind->text(arl_handle(handle)->content);
}

bool arl_handles_are_same(ArlValue a, ArlValue b) {
    const ArlHandleKind *kind = arl_handle(a)->kind;
    uint64_t first = arl_handle(a)->content;
    uint64_t second = arl_handle(b)->content;
    return kind == arl_handle(b)->kind &&
           (first == second || (kind->are_same && kind->are_same(first, second)));
}

uint64_t arl_handle_hash(ArlValue handle) {
    const ArlHandle *own = arl_handle(handle);
    return own->kind->hash ? own->kind->hash(own->content) : own->content;
}

ArlValue arl_handle_as_number(ArlValue v) {
    double number = 0;
    bool is_number = arl_is_handle(v) && arl_handle(v)->kind->to_double &&
                     arl_handle(v)->kind->to_double(arl_handle(v)->content, &number);
    return is_number ? arl_double(number) : v;
}
