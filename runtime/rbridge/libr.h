// The part of R's C interface that the bridge uses. It is declared here and found with dlsym, so
// that the build needs neither R nor its headers. `arl_r.eval` is Rf_eval, and so on.

#ifndef ARL_RBRIDGE_LIBR_H
#define ARL_RBRIDGE_LIBR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef struct RObject *Sexp;

typedef enum {
    R_NULL = 0,
    R_SYMBOL = 1,
    R_PAIRLIST = 2,
    R_CLOSURE = 3,
    R_ENVIRONMENT = 4,
    R_PROMISE = 5,
    R_CALL = 6,
    R_SPECIAL = 7,
    R_BUILTIN = 8,
    R_LOGICAL = 10,
    R_INTEGER = 13,
    R_DOUBLE = 14,
    R_COMPLEX = 15,
    R_CHARACTER = 16,
    R_DOTS = 17,
    R_LIST = 19,
    R_POINTER = 22,
    R_RAW = 24
} RType;

enum { R_UTF8 = 1, R_LATIN1 = 2 };

// What .External2 calls. The first of the arguments is the routine itself.
typedef Sexp (*RRoutine)(Sexp call, Sexp primitive, Sexp arguments, Sexp frame);

// clang-format off
#define ARL_R_FUNCTIONS(F) \
    F(initialize, Rf_initialize_R, int, (int, char **)) \
    F(set_up, setup_Rmainloop, void, (void)) \
    F(run_exit_finalizers, R_RunExitFinalizers, void, (void)) \
    F(close_devices, Rf_KillAllDevices, void, (void)) \
    F(remove_temporary_folder, R_CleanTempDir, void, (void)) \
    F(eval, Rf_eval, Sexp, (Sexp, Sexp)) \
    F(eval_text, R_ParseEvalString, Sexp, (const char *, Sexp)) \
    F(run_at_top_level, R_ToplevelExec, int, (void (*)(void *), void *)) \
    F(error, Rf_error, void, (const char *, ...)) \
    F(print, Rprintf, void, (const char *, ...)) \
    F(unwind_protect, R_UnwindProtect, Sexp, \
      (Sexp (*)(void *), void *, void (*)(void *, int), void *, Sexp)) \
    F(new_unwind_token, R_MakeUnwindCont, Sexp, (void)) \
    F(continue_unwind, R_ContinueUnwind, void, (Sexp)) \
    F(jump_to_top_level, Rf_jump_to_toplevel, void, (void)) \
    F(protect, Rf_protect, Sexp, (Sexp)) \
    F(unprotect, Rf_unprotect, void, (int)) \
    F(preserve, R_PreserveObject, void, (Sexp)) \
    F(release, R_ReleaseObject, void, (Sexp)) \
    F(collect, R_gc, void, (void)) \
    F(run_finalizers, R_RunPendingFinalizers, void, (void)) \
    F(new_weak_reference, R_MakeWeakRefC, Sexp, (Sexp, Sexp, void (*)(Sexp), int)) \
    F(type_of, TYPEOF, RType, (Sexp)) \
    F(type_name, Rf_type2char, const char *, (RType)) \
    F(is_s4, Rf_isS4, int, (Sexp)) \
    F(inherits, Rf_inherits, int, (Sexp, const char *)) \
    F(identical, R_compute_identical, int, (Sexp, Sexp, int)) \
    F(length, Rf_xlength, ptrdiff_t, (Sexp)) \
    F(shallow_copy, Rf_shallow_duplicate, Sexp, (Sexp)) \
    F(attributes, ATTRIB, Sexp, (Sexp)) \
    F(attribute, Rf_getAttrib, Sexp, (Sexp, Sexp)) \
    F(set_attribute, Rf_setAttrib, Sexp, (Sexp, Sexp, Sexp)) \
    F(new_vector, Rf_allocVector, Sexp, (RType, ptrdiff_t)) \
    F(logical, Rf_ScalarLogical, Sexp, (int)) \
    F(integer, Rf_ScalarInteger, Sexp, (int)) \
    F(real, Rf_ScalarReal, Sexp, (double)) \
    F(string, Rf_ScalarString, Sexp, (Sexp)) \
    F(as_integer, Rf_asInteger, int, (Sexp)) \
    F(data, DATAPTR, void *, (Sexp)) \
    F(data_if_stored, DATAPTR_OR_NULL, const void *, (Sexp)) \
    F(read_integers, INTEGER_GET_REGION, ptrdiff_t, (Sexp, ptrdiff_t, ptrdiff_t, int *)) \
    F(read_doubles, REAL_GET_REGION, ptrdiff_t, (Sexp, ptrdiff_t, ptrdiff_t, double *)) \
    F(element, VECTOR_ELT, Sexp, (Sexp, ptrdiff_t)) \
    F(set_element, SET_VECTOR_ELT, Sexp, (Sexp, ptrdiff_t, Sexp)) \
    F(chars_at, STRING_ELT, Sexp, (Sexp, ptrdiff_t)) \
    F(set_chars_at, SET_STRING_ELT, void, (Sexp, ptrdiff_t, Sexp)) \
    F(new_chars, Rf_mkCharLenCE, Sexp, (const char *, int, int)) \
    F(text, R_CHAR, const char *, (Sexp)) \
    F(encoding, Rf_getCharCE, int, (Sexp)) \
    F(text_as_utf8, Rf_translateCharUTF8, const char *, (Sexp)) \
    F(symbol, Rf_install, Sexp, (const char *)) \
    F(symbol_chars, PRINTNAME, Sexp, (Sexp)) \
    F(cons, Rf_cons, Sexp, (Sexp, Sexp)) \
    F(new_call, Rf_lcons, Sexp, (Sexp, Sexp)) \
    F(call1, Rf_lang2, Sexp, (Sexp, Sexp)) \
    F(call2, Rf_lang3, Sexp, (Sexp, Sexp, Sexp)) \
    F(car, CAR, Sexp, (Sexp)) \
    F(cdr, CDR, Sexp, (Sexp)) \
    F(tag, TAG, Sexp, (Sexp)) \
    F(set_car, SETCAR, Sexp, (Sexp, Sexp)) \
    F(set_cdr, SETCDR, Sexp, (Sexp, Sexp)) \
    F(set_tag, SET_TAG, void, (Sexp, Sexp)) \
    F(closure_env, CLOENV, Sexp, (Sexp)) \
    F(formals, FORMALS, Sexp, (Sexp)) \
    F(body, BODY, Sexp, (Sexp)) \
    F(set_body, SET_BODY, void, (Sexp, Sexp)) \
    F(set_closure_env, SET_CLOENV, void, (Sexp, Sexp)) \
    F(new_env, R_NewEnv, Sexp, (Sexp, int, int)) \
    F(find, Rf_findVar, Sexp, (Sexp, Sexp)) \
    F(find_own, Rf_findVarInFrame, Sexp, (Sexp, Sexp)) \
    F(has_own, R_existsVarInFrame, int, (Sexp, Sexp)) \
    F(own_names, R_lsInternal3, Sexp, (Sexp, int, int)) \
    F(define, Rf_defineVar, void, (Sexp, Sexp, Sexp)) \
    F(undefine, R_removeVarFromFrame, void, (Sexp, Sexp)) \
    F(define_active, R_MakeActiveBinding, void, (Sexp, Sexp, Sexp)) \
    F(is_active, R_BindingIsActive, int, (Sexp, Sexp)) \
    F(option, Rf_GetOption1, Sexp, (Sexp)) \
    F(new_pointer, R_MakeExternalPtr, Sexp, (void *, Sexp, Sexp)) \
    F(new_routine, R_MakeExternalPtrFn, Sexp, (RHook, Sexp, Sexp)) \
    F(pointer_address, R_ExternalPtrAddr, void *, (Sexp)) \
    F(pointer_tag, R_ExternalPtrTag, Sexp, (Sexp)) \
    F(set_pointer_extra, R_SetExternalPtrProtected, void, (Sexp, Sexp)) \
    F(pointer_extra, R_ExternalPtrProtected, Sexp, (Sexp))

#define ARL_R_VARIABLES(V) \
    V(nil, R_NilValue, Sexp) \
    V(unbound, R_UnboundValue, Sexp) \
    V(missing, R_MissingArg, Sexp) \
    V(na_chars, R_NaString, Sexp) \
    V(global_env, R_GlobalEnv, Sexp) \
    V(base_env, R_BaseEnv, Sexp) \
    V(empty_env, R_EmptyEnv, Sexp) \
    V(is_visible, R_Visible, int) \
    V(is_interactive, R_Interactive, int) \
    V(handles_signals, R_SignalHandlers, int) \
    V(stack_start, R_CStackStart, uintptr_t) \
    V(stack_limit, R_CStackLimit, uintptr_t) \
    V(output_file, R_Outputfile, FILE *) \
    V(console_file, R_Consolefile, FILE *) \
    V(plain_writer, ptr_R_WriteConsole, RHook) \
    V(writer, ptr_R_WriteConsoleEx, RWriter) \
    V(event_hook, ptr_R_ProcessEvents, RHook)
// clang-format on

typedef void (*RHook)(void);
typedef void (*RWriter)(const char *bytes, int length, int is_error);

typedef struct {
#define ARL_R_FUNCTION(field, name, Result, parameters) Result(*field) parameters;
#define ARL_R_VARIABLE(field, name, Type) Type *field;
    ARL_R_FUNCTIONS(ARL_R_FUNCTION)
    ARL_R_VARIABLES(ARL_R_VARIABLE)
#undef ARL_R_FUNCTION
#undef ARL_R_VARIABLE
} ArlLibR;

extern ArlLibR arl_r;

// Finds and loads libR, and sets the variables of the environment that R's front end would. Gives
// null, or why it could not.
const char *arl_r_load(void);

#define R_NIL (*arl_r.nil)
#define R_GLOBAL (*arl_r.global_env)

// R's symbol for a string literal, which R never frees.
#define R_NAME(name)                                        \
    __extension__({                                         \
        static Sexp symbol_;                                \
        symbol_ ? symbol_ : (symbol_ = arl_r.symbol(name)); \
    })

// Runs the next statement with `cell` at each cell of a pairlist or call.
#define R_EACH_CELL(cell, list) for (Sexp cell = (list); cell != R_NIL; cell = arl_r.cdr(cell))

static inline bool arl_r_is_function(Sexp x) {
    RType type = arl_r.type_of(x);
    return type == R_CLOSURE || type == R_BUILTIN || type == R_SPECIAL;
}

// The value of a variable as R stores it, which may be a promise.
static inline Sexp arl_r_forced(Sexp x) {
    return arl_r.type_of(x) == R_PROMISE ? arl_r.eval(x, R_GLOBAL) : x;
}

// Adds a cell after the last one of a protected pairlist or call, and gives it.
static inline Sexp arl_r_append(Sexp last, Sexp item) {
    return arl_r.set_cdr(last, arl_r.cons(item, R_NIL));
}

// Gives x, which is safe until R next allocates.
static inline Sexp arl_r_unprotected(int count, Sexp x) {
    arl_r.unprotect(count);
    return x;
}

#endif
