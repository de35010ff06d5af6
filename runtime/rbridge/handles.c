// R's objects that have no form in Arl. The methods of a handle are called from Arl.

#include "core/function.h"
#include "core/handle.h"
#include "rbridge/control.h"
#include "rbridge/references.h"
#include "rbridge/session.h"
#include "rbridge/values.h"

typedef struct {
    Sexp object;
    const char *class_name;
    uint64_t hash;
    ArlValue handle; // which holds the object, and so must live while its content is in use
} Content;

static const char *class_name(uint64_t content) {
    return ((const Content *)content)->class_name;
}

static ArlValue print_to_string(void *context) {
    const Content *content = context;
    Sexp quoted = arl_r.protect(arl_r.call1(R_NAME("quote"), content->object));
    Sexp call = arl_r.protect(arl_r.call1(R_NAME("printed"), quoted));
    ArlValue text = arl_r_evaluate(call, arl_r_support);
    arl_r.unprotect(2);
    return text;
}

static const char *text(uint64_t content) {
    return arl_text(arl_settle(arl_r_enter(print_to_string, (void *)content)));
}

static ArlValue compare(void *context) {
    enum { AS_IDENTICAL_DOES = 16 };
    const Content *const *both = context;
    return arl_bool(arl_r.identical(both[0]->object, both[1]->object, AS_IDENTICAL_DOES));
}

static uint64_t hash(uint64_t content) {
    return ((const Content *)content)->hash;
}

static bool are_same(uint64_t a, uint64_t b) {
    const Content *both[] = {(const Content *)a, (const Content *)b};
    return hash(a) == hash(b) && arl_r_enter(compare, both) == ARL_TRUE;
}

static const ArlHandleKind kind = {
    .class_name = class_name, .text = text, .are_same = are_same, .hash = hash};

static const char *first_class(Sexp x) {
    Sexp classes = arl_r.attribute(x, R_NAME("class"));
    return arl_r.type_of(classes) == R_CHARACTER && arl_r.length(classes) > 0
               ? arl_text(arl_chars_from_r(arl_r.chars_at(classes, 0)))
               : arl_r.type_name(arl_r.type_of(x));
}

ArlValue arl_r_new_handle(Sexp x) {
    ArlValue handle = arl_r_proxy_of(x);
    if (handle) {
        return handle;
    }
    RType type = arl_r.type_of(x);
    Content *content = ARL_NEW(Content);
    content->object = x;
    content->class_name = first_class(x);
    content->hash = type == R_ENVIRONMENT ? (uint64_t)x : (uint64_t)arl_r.length(x) << 8 | type;
    content->handle = arl_new_handle(&kind, (uint64_t)content);
    arl_r_hold(x, content->handle);
    return content->handle;
}

Sexp arl_r_handled(ArlValue v) {
    bool is_from_r = arl_is_handle(v) && arl_handle(v)->kind == &kind;
    return is_from_r ? ((const Content *)arl_handle(v)->content)->object : NULL;
}
