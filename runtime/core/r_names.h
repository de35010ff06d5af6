// The names that mean something of R's. Those of its default packages are known without it, so that
// a slip of the pen starts nothing. Any other is asked for only while R runs.

#ifndef ARL_CORE_R_NAMES_H
#define ARL_CORE_R_NAMES_H

#include "core/function.h"

// Whether a word is one of some that spaces part.
bool arl_is_among_words(const char *word, const char *words);

// Whether one of R's default packages has the name.
bool arl_is_name_of_r(const char *name);
// Whether it is that of a function which stands for R's syntax, such as `for`. No lookup gives one.
bool arl_is_syntax_of_r(const char *name);
// Whether it is a type of vector that R alone has.
bool arl_is_mode_of_r(const char *mode);
bool arl_is_default_package(const char *package);
// Whether it is a function of R's that makes new names visible, as library and source do.
bool arl_adds_names_to_r(const char *name);
// A keyword among `names` that a native function lacks and R's function of that name has, or null.
const char *arl_option_of_r(const ArlParameters *native, int count, const ArlValue *names);

// Starts R if it can. Under the guard it trips it.
bool arl_has_r(void);
// Starts R, or signals "`what` needs R" and why there is none. Under the guard it trips it.
void arl_require_r(const char *what);

// After a failed lookup from `env`: R's value of the name, or ARL_UNBOUND if it has none or the
// lookup did not get as far as the base environment. It requires R for a name that is known.
ArlValue arl_value_of_r(const ArlEnv *env, ArlValue name, bool wants_function);
// Whether that would find something. For a name that is known, this does not start R.
bool arl_exists_in_r(const ArlEnv *env, ArlValue name);
// package::name or package:::name, for a name that is not native.
ArlValue arl_member_of_r(const char *package, ArlValue name, bool reaches_inside);
// Whether R, which runs, has a method of a generic for a class.
bool arl_r_has_method(const char *generic, ArlValue class_name);
// For when names may have come to mean something else.
void arl_forget_names_of_r(void);

#endif
