// Arl for a C or C++ program. libarl(3) is the manual; build with `pkg-config --cflags --libs arl`.
//
//     arl_start();
//     double sum;
//     ArlRef result = arl_get_double(arl_eval_text("(+ 1 2)"), &sum);
//     if (arl_failed(result)) {
//         fprintf(stderr, "%s: %s\n", arl_failure_position(result), arl_failure_message(result));
//     }
//     arl_stop();
//
// No function here ends the process or jumps through its caller. What goes wrong comes back as a
// failure, and a function that is given a failure gives it back, so one test serves for a chain of
// calls. All calls must come from the thread that called arl_start. Text is UTF-8, and is copied.

#ifndef ARL_H
#define ARL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// A value or a failure; a zeroed one is a failure. It lives, with any pointer that was got from it,
// while it is in a local or static variable. One that is stored elsewhere needs arl_retain.
typedef struct {
    uint64_t opaque;
} ArlRef;

// Starting and stopping

// Such as "1.0.0".
const char *arl_version(void);
// Gives #nil, and does nothing if Arl runs already.
ArlRef arl_start(void);
// Flushes standard output and forgets the top level, so that the next start has a fresh one.
ArlRef arl_stop(void);

// Failures

bool arl_failed(ArlRef result);
// Both give "" for a value. A position is "file:line:column", or "" if there is none.
const char *arl_failure_message(ArlRef result);
const char *arl_failure_position(ArlRef result);
// Whether the failure is a call of quit. If so, its status is stored, unless the pointer is null.
bool arl_failure_is_quit(ArlRef result, int *status);
// A failure, which a C function returns to signal an error.
ArlRef arl_fail(const char *message);

// Code. Only these functions link the compiler into the program.

// These evaluate at the top level, and give the value of the last form.
ArlRef arl_eval_text(const char *text);
ArlRef arl_eval_file(const char *path);
ArlRef arl_eval_form(ArlRef form);
// A list of the forms in the text.
ArlRef arl_read(const char *text);
// The form with all its macros expanded.
ArlRef arl_expand_form(ArlRef form);
// A string: the C that the text compiles to as a program of its own, which does not run.
ArlRef arl_show_c(const char *text);
// The value of a name at the top level, which may be one of the library's.
ArlRef arl_lookup(const char *name);
// One more folder in which import looks for modules.
ArlRef arl_add_import_path(const char *folder);

// Definitions and calls

// It gives a value, or a failure that Arl signals as an error. It may call Arl in turn.
typedef ArlRef (*ArlCFunction)(size_t count, const ArlRef *arguments, void *data);
#define ARL_ANY_COUNT (-1)

// Binds a name at the top level, and gives the value.
ArlRef arl_define(const char *name, ArlRef value);
// Binds a name to what arl_from_function makes.
ArlRef arl_define_function(const char *name, int count, ArlCFunction function, void *data);
ArlRef arl_call(ArlRef function, size_t count, const ArlRef *arguments);
// An argument whose name is not null is passed by keyword.
ArlRef arl_call_named(ArlRef function, size_t count, const ArlRef *arguments,
                      const char *const *names);

// Making values. The first four need no start.

ArlRef arl_nil(void);
ArlRef arl_from_bool(bool truth);
ArlRef arl_from_int(int number);
ArlRef arl_from_double(double number);
ArlRef arl_from_string(const char *text);
ArlRef arl_from_symbol(const char *name);
ArlRef arl_from_ints(size_t count, const int *numbers);
ArlRef arl_from_doubles(size_t count, const double *numbers);
ArlRef arl_from_strings(size_t count, const char *const *texts);
// `names` may be null, and so may each name.
ArlRef arl_from_list(size_t count, const ArlRef *items, const char *const *names);
// A function of `count` arguments, or of ARL_ANY_COUNT. The name is for messages.
ArlRef arl_from_function(const char *name, int count, ArlCFunction function, void *data);

// Inspecting values

// A number or a string is a vector of length 1. Later releases may tell more kinds from OTHER.
typedef enum {
    ARL_KIND_FAILURE = 0,
    ARL_KIND_NIL = 1,
    ARL_KIND_BOOL = 2,
    ARL_KIND_INT = 3,
    ARL_KIND_DOUBLE = 4,
    ARL_KIND_STRING = 5,
    ARL_KIND_SYMBOL = 6,
    ARL_KIND_LIST = 7, // a form too
    ARL_KIND_FUNCTION = 8,
    ARL_KIND_OTHER = 9
} ArlKind;

ArlKind arl_kind(ArlRef value);

// These store through their pointers and give the value back. After a failure they store zero.
ArlRef arl_get_bool(ArlRef value, bool *truth);
ArlRef arl_get_int(ArlRef value, int *number);
ArlRef arl_get_double(ArlRef value, double *number);
// The text of a string, or the name of a symbol.
ArlRef arl_get_string(ArlRef value, const char **text);
ArlRef arl_get_length(ArlRef value, size_t *length);
// The same, but the result is the value as a vector of that type, and the numbers belong to it.
ArlRef arl_get_ints(ArlRef value, size_t *count, const int **numbers);
ArlRef arl_get_doubles(ArlRef value, size_t *count, const double **numbers);

// Of a list or a vector: an item by its index from 0, its name or "", and an item by its name.
ArlRef arl_item_at(ArlRef value, size_t index);
ArlRef arl_name_at(ArlRef value, size_t index);
ArlRef arl_item_named(ArlRef value, const char *name);
// A string: the value in Arl's syntax, for people to read.
ArlRef arl_show(ArlRef value);

// Keeping values

// A value lives, wherever it is stored, until it is released as often as it was retained. Both
// give it back.
ArlRef arl_retain(ArlRef value);
ArlRef arl_release(ArlRef value);

#ifdef __cplusplus
}
#endif

#endif
