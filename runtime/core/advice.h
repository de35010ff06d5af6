// What to tell someone who has used a name that nothing binds: how Arl says what another Lisp means
// by it, the import that provides it, or the name that it is nearest to.

#ifndef ARL_CORE_ADVICE_H
#define ARL_CORE_ADVICE_H

#include "core/env.h"

typedef struct {
    const char *hint; // null if there is nothing to say
    bool is_syntax;   // what was meant is a macro or a special form, so its operands are no code
} ArlAdvice;

// `locals` are the names of the variables in scope, innermost first.
ArlAdvice arl_advise(ArlEnv *env, const char *name, bool is_operator, int local_count,
                     const char *const *locals);
// The hints for an export and for a module that are not there; or null.
const char *arl_export_hint(ArlEnv *module, const char *name);
const char *arl_module_hint(const char *name);
// Whether one name could be a slip for the other.
bool arl_is_near(const char *name, const char *other);
// The hint for a name that only another language's habit explains, or null.
const char *arl_habit_hint(const char *name);

#endif
