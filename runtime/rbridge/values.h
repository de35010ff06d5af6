// How values cross. Data is copied. The rest gets a stand-in, which goes back as its original:
//
//   Arl                    R
//   function          ->   closure with the same formals          callbacks.c
//   environment       ->   environment that is kept level         environments.c
//   pair              ->   environment of class ArlCons           to_r.c
//   promise, handle   ->   external pointer                       to_r.c
//   function          <-   function                               calls.c
//   handle            <-   raw vector, S4 object, environment...  handles.c
//
// All of this runs inside a shield (control.h). A Sexp that is given must be protected, and one
// that is returned is not.

#ifndef ARL_RBRIDGE_VALUES_H
#define ARL_RBRIDGE_VALUES_H

#include "core/vector.h"
#include "rbridge/libr.h"

// to_r.c
Sexp arl_to_r(ArlValue v);
// For a form that R is to evaluate: its keywords become the names of arguments.
Sexp arl_form_to_r(ArlValue form);
// For a name, which is a string.
Sexp arl_name_to_r(ArlValue name);
void arl_r_set_attributes(Sexp fresh, const ArlAttribute *attributes);

// from_r.c
ArlValue arl_from_r(Sexp x);
// The string for an item of a character vector, and for the name of a symbol.
ArlValue arl_chars_from_r(Sexp chars);
ArlValue arl_name_from_r(Sexp symbol);
const ArlAttribute *arl_attributes_from_r(Sexp x);

// handles.c
ArlValue arl_r_new_handle(Sexp x);
// The object behind a handle of R's, or null for any other value.
Sexp arl_r_handled(ArlValue v);

// callbacks.c
Sexp arl_r_new_callback(ArlValue function);
// The function behind a callback, without attributes, or ARL_UNBOUND for any other of R's.
ArlValue arl_r_called_back(Sexp function);

// calls.c
// `name` is the symbol under which it was found, or null.
ArlValue arl_r_import_function(Sexp function, Sexp name);
// R's function behind one of ours, with the attributes that ours has now; or null.
Sexp arl_r_imported(ArlValue function);
// The value of a variable of R's. Given as an argument, it will go by that name.
ArlValue arl_r_import_variable(Sexp value, Sexp name);
// These may give ARL_PENDING. `names` is as for arl_apply.
ArlValue arl_r_apply(Sexp function, Sexp name, int count, const ArlValue *arguments,
                     const ArlValue *names);
ArlValue arl_r_evaluate(Sexp form, Sexp env);

// environments.c
Sexp arl_env_to_r(ArlEnv *env);
// The same environment of R's, but only with what the form mentions.
Sexp arl_scope_to_r(ArlEnv *env, ArlValue form);
// As arl_scope_to_r, and what R assigns there comes back.
Sexp arl_workspace_to_r(ArlEnv *env, ArlValue form);
// Ours that an environment of R's stands for, or null.
ArlEnv *arl_env_from_r(Sexp env);
// Bring level the environments that have crossed in the innermost entry.
void arl_r_send_environments(void);
void arl_r_fetch_environments(void);

#endif
