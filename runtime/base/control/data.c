// The constants of the base environment.

#include "core/env_table.h"
#include "core/list.h"
#include <float.h>
#include <math.h>

enum { LETTER_COUNT = 26, MONTH_COUNT = 12 };

static ArlValue alphabet(char first) {
    ArlVector *letters = arl_new_vector(ARL_TYPE_CHARACTER, LETTER_COUNT);
    for (int i = 0; i < LETTER_COUNT; i++) {
        char letter = (char)(first + i);
        letters->values[i] = arl_string_n(&letter, 1);
    }
    return arl_finish(letters);
}

static ArlValue months(bool are_abbreviated) {
    static const char *const names[MONTH_COUNT] = {"January",   "February", "March",    "April",
                                                   "May",       "June",     "July",     "August",
                                                   "September", "October",  "November", "December"};
    ArlVector *result = arl_new_vector(ARL_TYPE_CHARACTER, MONTH_COUNT);
    for (int i = 0; i < MONTH_COUNT; i++) {
        result->values[i] = are_abbreviated ? arl_string_n(names[i], 3) : arl_string(names[i]);
    }
    return arl_finish(result);
}

static ArlValue machine(void) {
    const ArlValue names[] = {arl_string("double.eps"),    arl_string("double.neg.eps"),
                              arl_string("double.xmin"),   arl_string("double.xmax"),
                              arl_string("double.digits"), arl_string("integer.max")};
    const ArlValue values[] = {arl_double(DBL_EPSILON),   arl_double(DBL_EPSILON / 2),
                               arl_double(DBL_MIN),       arl_double(DBL_MAX),
                               arl_integer(DBL_MANT_DIG), arl_integer(INT32_MAX)};
    return arl_named_list_of(sizeof values / sizeof values[0], values, names);
}

void arl_define_base_data(ArlEnv *base) {
    arl_env_install(base, arl_string("pi"), arl_double(M_PI));
    arl_env_install(base, arl_string("T"), ARL_TRUE);
    arl_env_install(base, arl_string("F"), ARL_FALSE);
    arl_env_install(base, arl_string("letters"), alphabet('a'));
    arl_env_install(base, arl_string("LETTERS"), alphabet('A'));
    arl_env_install(base, arl_string("month.name"), months(false));
    arl_env_install(base, arl_string("month.abb"), months(true));
    arl_env_install(base, arl_string(".Machine"), machine());
    arl_env_install(base, arl_string(".GlobalEnv"), (ArlValue)arl_global_env());
}
