// Our functions in R.
//
//   (lambda (x (by 1) . rest) ...)   =>   function(x, by, ...) .External2(<routine>, <function>)
//
// R matches the arguments, and the routine reads them from the frame. So a call costs R one closure
// and one primitive, and code that looks at the formals finds the real ones.
//
// Even that primitive takes longer than a short function of R's own. So once a lambda of one or two
// required parameters is hot, its closures get a body in byte code, which calls C directly:
//
//   function(x) if (is.null(x <- .Call(<routine>, .function, x))) <aside> else x
//
// .Call cannot return invisibly, so such a result is set aside, and so is NULL.

#include "core/function.h"
#include "core/map.h"
#include "rbridge/control.h"
#include "rbridge/references.h"
#include "rbridge/session.h"
#include "rbridge/values.h"

// The formals for a signature. Like the signature, they are kept for good.
typedef struct {
    Sexp list;
    int call_count; // until it is hot
    Sexp direct_body;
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

static Formals *new_formals(const ArlParameters *parameters) {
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

static Formals *formals_of(const ArlParameters *parameters) {
    static ArlMap known;
    Formals *formals = arl_map_get(&known, (uint64_t)parameters);
    if (!formals) {
        formals = new_formals(parameters);
        arl_map_put(&known, (uint64_t)parameters, formals);
    }
    return formals;
}

// Calls through the frame

enum { FEW_ARGUMENTS = 8 };

typedef struct {
    ArlValue function;
    Sexp frame;
    const Sexp *given; // what the routine was given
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

// Calls from byte code

enum { MOST_DIRECT = 2, CALLS_TO_BE_HOT = 500 };

static struct {
    Sexp keeper; // a cell that holds the result
    bool is_visible;
} aside;

static ArlValue run_directly(void *context) {
    Callback *callback = context;
    callback->count = ARL_OBJECT(callback->function)->arity;
    for (int i = 0; i < callback->count; i++) {
        callback->values[i] = arl_from_r(callback->given[i]);
    }
    callback->result = arl_to_r(arl_r_run_arl(call_function, callback, &callback->is_visible));
    return ARL_NIL;
}

static Sexp call_directly(Sexp pointer, const Sexp *given) {
    ArlValue values[MOST_DIRECT];
    Callback callback = {
        .function = (ArlValue)arl_r.pointer_address(pointer), .given = given, .values = values};
    arl_r_shield(run_directly, &callback, true);
    if (callback.is_visible && callback.result != R_NIL) {
        return callback.result;
    }
    arl_r.set_car(aside.keeper, callback.result);
    aside.is_visible = callback.is_visible;
    return R_NIL;
}

static Sexp call_on_one(Sexp pointer, Sexp first) {
    return call_directly(pointer, &first);
}

static Sexp call_on_two(Sexp pointer, Sexp first, Sexp second) {
    return call_directly(pointer, (Sexp[]){first, second});
}

static Sexp take_aside(Sexp call, Sexp primitive, Sexp arguments, Sexp frame) {
    (void)call, (void)primitive, (void)arguments, (void)frame;
    Sexp result = arl_r.car(aside.keeper);
    arl_r.set_car(aside.keeper, R_NIL);
    *arl_r.is_visible = aside.is_visible;
    return result;
}

static Sexp new_closure(const Formals *formals, Sexp body) {
    Sexp lambda = arl_r.protect(arl_r.call2(R_NAME("function"), formals->list, body));
    return arl_r_unprotected(1, arl_r.eval(lambda, *arl_r.base_env));
}

static Sexp compile_direct_body(const Formals *formals, int count) {
    if (!aside.keeper) {
        aside.keeper = arl_r.cons(R_NIL, R_NIL);
        arl_r.preserve(aside.keeper);
    }
    Sexp direct = arl_r_new_routine(count == 1 ? (RHook)call_on_one : (RHook)call_on_two);
    Sexp taker = arl_r_new_routine((RHook)take_aside);
    Sexp call = arl_r.protect(arl_r.call2(R_NAME(".Call"), direct, R_NAME(".function")));
    Sexp last = arl_r.cdr(arl_r.cdr(call));
    for (int i = 0; i < count; i++) {
        last = arl_r_append(last, formals->symbols[i]);
    }
    Sexp assignment = arl_r.protect(arl_r.call2(R_NAME("<-"), formals->symbols[0], call));
    Sexp test = arl_r.protect(arl_r.call1(R_NAME("is.null"), assignment));
    Sexp taking = arl_r.protect(arl_r.call1(R_NAME(".External2"), taker));
    Sexp body = arl_r.protect(arl_r.call2(R_NAME("if"), test, taking));
    arl_r_append(arl_r.cdr(arl_r.cdr(body)), formals->symbols[0]);
    Sexp closure = arl_r.protect(new_closure(formals, body));
    Sexp request = arl_r.protect(arl_r.call1(R_NAME("compile"), closure));
    Sexp code = arl_r.body(arl_r.eval(request, arl_r_support));
    arl_r.preserve(code);
    return arl_r_unprotected(7, code);
}

static bool has_optional(const ArlParameters *parameters) {
    for (int i = 0; i < parameters->count; i++) {
        if (parameters->items[i].is_optional) {
            return true;
        }
    }
    return false;
}

// R's own compiler changes the body of a running closure in the same way.
static void make_direct_if_hot(Sexp pointer, ArlValue function, Formals *formals) {
    int count = ARL_OBJECT(function)->arity;
    Sexp closure = arl_r.pointer_extra(pointer);
    if (count < 1 || count > MOST_DIRECT || closure == R_NIL ||
        has_optional(arl_parameters(function)) ||
        (!formals->direct_body && ++formals->call_count < CALLS_TO_BE_HOT)) {
        return;
    }
    if (!formals->direct_body) {
        formals->direct_body = compile_direct_body(formals, count);
    }
    Sexp env = arl_r.protect(arl_r.new_env(*arl_r.base_env, false, 0));
    arl_r.define(R_NAME(".function"), pointer, env);
    arl_r.set_closure_env(closure, env);
    arl_r.set_body(closure, formals->direct_body);
    arl_r.set_pointer_extra(pointer, R_NIL);
    arl_r.unprotect(1);
}

// Closures

static ArlValue warm_and_run(void *context) {
    const Callback *callback = context;
    make_direct_if_hot(callback->given[0], callback->function,
                       formals_of(arl_parameters(callback->function)));
    return run_callback(context);
}

static Sexp call_back(Sexp call, Sexp primitive, Sexp arguments, Sexp frame) {
    (void)call, (void)primitive;
    ArlValue values[FEW_ARGUMENTS];
    ArlValue names[FEW_ARGUMENTS];
    Sexp pointer = arl_r.car(arl_r.cdr(arguments));
    Callback callback = {.function = (ArlValue)arl_r.pointer_address(pointer),
                         .frame = frame,
                         .given = &pointer,
                         .values = values,
                         .names = names};
    arl_r_shield(warm_and_run, &callback, true);
    *arl_r.is_visible = callback.is_visible;
    return callback.result;
}

static Sexp routine(void) {
    static Sexp pointer;
    return pointer ? pointer : (pointer = arl_r_new_routine((RHook)call_back));
}

Sexp arl_r_new_callback(ArlValue function) {
    Sexp pointer = arl_r.protect(arl_r_pointer_to(arl_undecorated(function)));
    Sexp body = arl_r.protect(arl_r.call2(R_NAME(".External2"), routine(), pointer));
    Sexp closure = arl_r.protect(new_closure(formals_of(arl_parameters(function)), body));
    arl_r_set_attributes(closure, arl_decorations(function));
    arl_r.set_pointer_extra(pointer, closure);
    return arl_r_unprotected(3, closure);
}

// What a closure calls, if its body is of either kind.
static ArlValue callee_of(Sexp closure) {
    Sexp body = arl_r.body(closure);
    if (arl_r.type_of(body) == R_CALL && arl_r.car(arl_r.cdr(body)) == routine()) {
        return arl_r_pointed_at(arl_r.car(arl_r.cdr(arl_r.cdr(body))));
    }
    ArlValue ours =
        arl_r_pointed_at(arl_r.find_own(arl_r.closure_env(closure), R_NAME(".function")));
    return arl_is_function(ours) && formals_of(arl_parameters(ours))->direct_body == body
               ? ours
               : ARL_UNBOUND;
}

ArlValue arl_r_called_back(Sexp function) {
    ArlValue ours = arl_r.type_of(function) == R_CLOSURE ? callee_of(function) : ARL_UNBOUND;
    // R may have given it defaults, or made it an S4 method.
    bool is_unchanged =
        ours && !arl_r.is_s4(function) &&
        arl_r.identical(arl_r.formals(function), formals_of(arl_parameters(ours))->list, 0);
    return is_unchanged ? ours : ARL_UNBOUND;
}
