// How a function is written in C. One declaration feeds the compiler, help and the reference:
//
//   ARL_BUILTIN(strrep, "(strrep x times)", ARL_PURE, "Repeat each string of x.") {
//       const ArlVector *x = arl_arg_vector(call, 0, ARL_TYPE_CHARACTER);
//       ...
//   }
//
// This defines `ArlFunction arl_builtin_strrep`. The build finds each ARL_BUILTIN( that starts a
// line, and lists it in the table of all names. core/function.h describes signatures, and
// arl/value.h the flags. The doc string is a description, and may go on with @examples and the
// other tags of an annotation.

#ifndef ARL_CORE_BUILTIN_H
#define ARL_CORE_BUILTIN_H

#include "core/condition.h"
#include "core/function.h"
#include "core/list.h"

typedef struct {
    const ArlFunction *builtin;
    const ArlValue *args; // one for each parameter other than the dots; ARL_UNBOUND if left out
    int dot_count;
    const ArlValue *dots;
    const ArlValue
        *dot_names; // a string or ARL_UNBOUND for each of the dots; null if none is named
} ArlCall;

typedef ArlValue (*ArlBuiltinCode)(const ArlCall *call);

#define ARL_BUILTIN(id, signature_text, effects, doc_text)                                \
    static ArlValue builtin_##id(const ArlCall *call);                                    \
    static ArlProcedure procedure_##id = {.signature = signature_text,                    \
                                          .doc = doc_text,                                \
                                          .flags = (effects),                             \
                                          .c_name = "arl_builtin_" #id};                  \
    ArlFunction arl_builtin_##id = {{ARL_TYPE_FUNCTION, ARL_NO_ARITY, ARL_IS_BUILTIN, 0}, \
                                    (ArlCode)builtin_##id,                                \
                                    &procedure_##id};                                     \
    static ArlValue builtin_##id(__attribute__((unused)) const ArlCall *call)

// Another file's builtin as a value.
#define ARL_BUILTIN_VALUE(id)                \
    __extension__({                          \
        extern ArlFunction arl_builtin_##id; \
        (ArlValue) & arl_builtin_##id;       \
    })

// Runs a builtin on matched arguments: `arguments` holds `named_count` values for its parameters,
// then the dots. Under the guard, one that is not ARL_PURE trips it. May give ARL_PENDING.
ArlValue arl_invoke(const ArlFunction *builtin, const ArlValue *arguments, int named_count,
                    int dot_count, const ArlValue *dot_names);

// Every builtin, ended by null. To refer to this links them all.
extern ArlFunction *const arl_all_builtins[];

// An error that starts with the builtin's name.
_Noreturn void arl_call_error(const ArlCall *call, const char *format, ...) ARL_PRINTF(2);
// "nchar: type must be a string, not a list of 2"
_Noreturn void arl_arg_error(const ArlCall *call, int index, const char *expected);

static inline bool arl_has_arg(const ArlCall *call, int index) {
    return call->args[index] != ARL_UNBOUND;
}
static inline ArlValue arl_arg_or(const ArlCall *call, int index, ArlValue absent) {
    return arl_has_arg(call, index) ? call->args[index] : absent;
}

// Typed getters. Each gives `absent` for an argument left out, and refuses NA and a length but 1.
bool arl_arg_flag(const ArlCall *call, int index, bool absent);
double arl_arg_double(const ArlCall *call, int index, double absent);
int32_t arl_arg_int(const ArlCall *call, int index, int32_t absent);
const char *arl_arg_text(const ArlCall *call, int index, const char *absent);
// The string for a string or a symbol.
ArlValue arl_arg_name(const ArlCall *call, int index);
// Left out, it is the top level: the builtin was called as a value, with no frame to pass.
ArlEnv *arl_arg_env(const ArlCall *call, int index);
// Any vector, list or call as it is, or coerced to a type with its attributes.
const ArlVector *arl_arg_view(const ArlCall *call, int index);
const ArlVector *arl_arg_vector(const ArlCall *call, int index, ArlType type);

// An argument of an ARL_LAZY builtin is unevaluated if the builtin was called by name and the
// argument is no constant. arl_run_lazy evaluates it, again at each use, and may give ARL_PENDING.
ArlValue arl_run_lazy(ArlValue argument);
ArlValue arl_lazy_expression(ArlValue argument);

#endif
