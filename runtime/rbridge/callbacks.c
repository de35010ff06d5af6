// Our functions in R.
//
//   (lambda (x (by 1) . rest) ...)   =>   function(x, by, ...) .External2(<routine>, <function>)
//
// R matches the arguments, and the routine reads them from the frame. So a call costs R one closure
// and one primitive, and code that looks at the formals finds the real ones.

#include "core/function.h"
#include "core/map.h"
#include "rbridge/control.h"
#include "rbridge/references.h"
#include "rbridge/session.h"
#include "rbridge/values.h"

// The formals for a signature. Like the signature, they are kept for good.
typedef struct {
    Sexp list;
    Sexp symbols[]; // one for each parameter
} Formals;

// A macro may have given two parameters one name.
static Sexp formal_symbol(const ArlParameters *parameters, int index) {
    ArlValue name = parameters->items[index].name;
    bool is_usable = arl_text_length(name) > 0;
    for (int i = 0; i < index && is_usable; i++) {
        is_usable = !arl_string_equal(parameters->items[i].name, name);
    }
    return arl_r.symbol(is_usable ? arl_text(name) : arl_format("%s.%d", arl_text(name), index));
}

static const Formals *new_formals(const ArlParameters *parameters) {
    Formals *formals = arl_alloc(sizeof(Formals) + (size_t)parameters->count * sizeof(Sexp));
    Sexp head = arl_r.protect(arl_r.cons(R_NIL, R_NIL));
    Sexp last = head;
    for (int i = 0; i <= parameters->count; i++) {
        if (parameters->has_rest && i == parameters->before_rest) {
            last = arl_r_append(last, *arl_r.missing);
            arl_r.set_tag(last, R_NAME("..."));
        }
        if (i < parameters->count) {
            formals->symbols[i] = formal_symbol(parameters, i);
            last = arl_r_append(last, *arl_r.missing);
            arl_r.set_tag(last, formals->symbols[i]);
        }
    }
    formals->list = arl_r.cdr(head);
    arl_r.preserve(head);
    arl_r.unprotect(1);
    return formals;
}

static const Formals *formals_of(const ArlParameters *parameters) {
    static ArlMap known;
    const Formals *formals = arl_map_get(&known, (uint64_t)parameters);
    if (!formals) {
        formals = new_formals(parameters);
        arl_map_put(&known, (uint64_t)parameters, (void *)formals);
    }
    return formals;
}

static Sexp routine(void) {
    static Sexp pointer;
    return pointer ? pointer : (pointer = arl_r.find(R_NAME("callback_routine"), arl_r_support));
}

Sexp arl_r_new_callback(ArlValue function) {
    Sexp formals = formals_of(arl_parameters(function))->list;
    Sexp pointer = arl_r.protect(arl_r_pointer_to(arl_undecorated(function)));
    Sexp body = arl_r.protect(arl_r.call2(R_NAME(".External2"), routine(), pointer));
    Sexp lambda = arl_r.protect(arl_r.call2(R_NAME("function"), formals, body));
    Sexp closure = arl_r.protect(arl_r.eval(lambda, *arl_r.base_env));
    arl_r_set_attributes(closure, arl_decorations(function));
    return arl_r_unprotected(4, closure);
}

ArlValue arl_r_called_back(Sexp function) {
    Sexp body = arl_r.type_of(function) == R_CLOSURE ? arl_r.body(function) : R_NIL;
    if (arl_r.type_of(body) != R_CALL || arl_r.car(arl_r.cdr(body)) != routine()) {
        return ARL_UNBOUND;
    }
    ArlValue ours = arl_r_pointed_at(arl_r.car(arl_r.cdr(arl_r.cdr(body))));
    // R may have given it defaults, or made it an S4 method.
    bool is_unchanged =
        ours && !arl_r.is_s4(function) &&
        arl_r.identical(arl_r.formals(function), formals_of(arl_parameters(ours))->list, 0);
    return is_unchanged ? ours : ARL_UNBOUND;
}

// Calls

enum { FEW_ARGUMENTS = 8 };

typedef struct {
    ArlValue function;
    Sexp frame;
    int count;
    ArlValue *values;
    ArlValue *names;
    bool has_names;
    Sexp result;
    bool is_visible;
} Callback;

static void add_argument(Callback *callback, Sexp stored, ArlValue name) {
    callback->values[callback->count] = arl_from_r(stored);
    callback->names[callback->count++] = name;
    callback->has_names |= name != ARL_UNBOUND;
}

// Arguments go by position up to the first that is left out, since that is the quick way in.
static void read_arguments(Callback *callback, const ArlParameters *parameters, Sexp dots) {
    const Formals *formals = formals_of(parameters);
    for (int i = 0; i < parameters->count; i++) {
        Sexp stored = arl_r.find_own(callback->frame, formals->symbols[i]);
        if (stored != *arl_r.missing && stored != *arl_r.unbound) {
            bool is_in_place = callback->count == i && i < parameters->before_rest;
            add_argument(callback, stored, is_in_place ? ARL_UNBOUND : parameters->items[i].name);
        }
    }
    R_EACH_CELL(cell, dots) {
        Sexp tag = arl_r.tag(cell);
        add_argument(callback, arl_r.car(cell), tag == R_NIL ? ARL_UNBOUND : arl_name_from_r(tag));
    }
}

static ArlValue call_function(void *context) {
    const Callback *callback = context;
    return arl_enter(callback->function, callback->count, callback->values,
                     callback->has_names ? callback->names : NULL);
}

static ArlValue run_callback(void *context) {
    Callback *callback = context;
    const ArlParameters *parameters = arl_parameters(callback->function);
    Sexp dots = parameters->has_rest ? arl_r.find_own(callback->frame, R_NAME("...")) : R_NIL;
    dots = dots != R_NIL && arl_r.type_of(dots) == R_DOTS ? dots : R_NIL;
    size_t most = (size_t)parameters->count + (dots == R_NIL ? 0 : (size_t)arl_r.length(dots));
    if (most > FEW_ARGUMENTS) {
        callback->values = arl_alloc(most * sizeof(ArlValue));
        callback->names = arl_alloc(most * sizeof(ArlValue));
    }
    read_arguments(callback, parameters, dots);
    callback->result = arl_to_r(arl_r_run_arl(call_function, callback, &callback->is_visible));
    return ARL_NIL;
}

Sexp arl_r_call_back(Sexp call, Sexp primitive, Sexp arguments, Sexp frame) {
    (void)call, (void)primitive;
    ArlValue values[FEW_ARGUMENTS];
    ArlValue names[FEW_ARGUMENTS];
    Callback callback = {.function = arl_r_pointed_at(arl_r.car(arl_r.cdr(arguments))),
                         .frame = frame,
                         .values = values,
                         .names = names};
    if (!callback.function) {
        arl_r.error("an Arl function cannot be called after R has saved it");
        return R_NIL;
    }
    arl_r_shield(run_callback, &callback, true);
    *arl_r.is_visible = callback.is_visible;
    return callback.result;
}
