#include "ffi/tiny.h"
#include "core/condition.h"
#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// The headers that come with a compiler, and not with the C library.
static const struct {
    const char *name;
    const char *text;
} headers[] = {
    {"stddef.h", "#pragma once\n"
                 "typedef __SIZE_TYPE__ size_t;\n"
                 "typedef __PTRDIFF_TYPE__ ptrdiff_t;\n"
                 "typedef __WCHAR_TYPE__ wchar_t;\n"
                 "typedef struct { long double widest; } max_align_t;\n"
                 "#define NULL ((void *)0)\n"
                 "#define offsetof(type, member) ((size_t)&((type *)0)->member)\n"},
    {"stdarg.h", "#pragma once\n"
                 "typedef __builtin_va_list va_list, __gnuc_va_list;\n"
                 "#define _VA_LIST_DEFINED\n"
                 "#define va_start __builtin_va_start\n#define va_arg __builtin_va_arg\n"
                 "#define va_copy __builtin_va_copy\n#define va_end __builtin_va_end\n"},
    {"stdbool.h", "#define bool _Bool\n#define true 1\n#define false 0\n"},
    {"stdalign.h", "#define alignas _Alignas\n#define alignof _Alignof\n"},
    {"stdnoreturn.h", "#define noreturn _Noreturn\n"},
    {"float.h", "#define FLT_RADIX 2\n#define FLT_MANT_DIG 24\n#define FLT_DIG 6\n"
                "#define FLT_EPSILON 0x1p-23F\n#define FLT_MIN 0x1p-126F\n"
                "#define FLT_MAX 0x1.fffffep127F\n"
                "#define DBL_MANT_DIG 53\n#define DBL_DIG 15\n#define DBL_DECIMAL_DIG 17\n"
                "#define DBL_MIN_EXP (-1021)\n#define DBL_MAX_EXP 1024\n"
                "#define DBL_MIN_10_EXP (-307)\n#define DBL_MAX_10_EXP 308\n"
                "#define DBL_EPSILON 0x1p-52\n#define DBL_MIN 2.2250738585072014e-308\n"
                "#define DBL_MAX 1.7976931348623157e308\n"},
};

enum { HEADER_COUNT = sizeof headers / sizeof *headers };

// libtcc reads headers from files alone.
static const char *write_headers(void) {
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : P_tmpdir;
    const char *folder = mkdtemp((char *)arl_format("%s/arl-XXXXXX", parent));
    if (!folder) {
        arl_error("cannot make a temporary folder in %s: %s", parent, strerror(errno));
    }
    for (int i = 0; i < HEADER_COUNT; i++) {
        FILE *file = fopen(arl_format("%s/%s", folder, headers[i].name), "w");
        if (file) {
            (void)fputs(headers[i].text, file);
            (void)fclose(file);
        }
    }
    return folder;
}

static void remove_headers(const char *folder) {
    for (int i = 0; i < HEADER_COUNT; i++) {
        unlink(arl_format("%s/%s", folder, headers[i].name));
    }
    rmdir(folder);
}

static void note_message(void *messages, const char *message) {
    ARL_PUSH(*(FfiWords *)messages, arl_format("%s", message));
}

TCCState *arl_tiny_compile(const char *text, FfiWords *messages) {
    const char *folder = write_headers();
    TCCState *state = tcc_new();
    tcc_set_error_func(state, messages, note_message);
    tcc_set_options(state, "-nostdlib");
    if (getenv("CPATH")) {
        tcc_add_include_path(state, getenv("CPATH"));
    }
    tcc_add_sysinclude_path(state, folder);
    tcc_set_output_type(state, TCC_OUTPUT_MEMORY);
    int status = tcc_compile_string(state, text);
    remove_headers(folder);
    if (status < 0) {
        tcc_delete(state);
        return NULL;
    }
    return state;
}

// What TCC's code calls for the operations that it does not emit in place.

#define CONVERSION(name, From, To) \
    static To name(From number) {  \
        return (To)number;         \
    }
CONVERSION(unsigned_to_float, uint64_t, float)
CONVERSION(unsigned_to_double, uint64_t, double)
CONVERSION(unsigned_to_extended, uint64_t, long double)
CONVERSION(float_to_unsigned, float, uint64_t)
CONVERSION(double_to_unsigned, double, uint64_t)
CONVERSION(extended_to_unsigned, long double, uint64_t)
CONVERSION(extended_to_signed, long double, int64_t)

static const float negative_float_zero = -0.0F;
static const double negative_double_zero = -0.0;

// A va_list of the x86-64 ABI.
typedef struct {
    unsigned offsets[2]; // among the saved registers: the next integer, and the next double
    char *stack;
    char *registers;
} Arguments;

static void *next_argument(Arguments *arguments, int kind, int size, int alignment) {
    enum { INTEGER, FLOATING, WORD = 8, INTEGERS_END = 48, FLOATING_END = 176 };
    unsigned room = ((unsigned)size + WORD - 1) / WORD * WORD;
    unsigned step = kind == FLOATING ? 2 * WORD : room;
    if (kind <= FLOATING &&
        arguments->offsets[kind] + step <= (kind == INTEGER ? INTEGERS_END : FLOATING_END)) {
        arguments->offsets[kind] += step;
        return arguments->registers + arguments->offsets[kind] - step;
    }
    char *place = arguments->stack + (-(uintptr_t)arguments->stack & (uintptr_t)(alignment - 1));
    arguments->stack = place + room;
    return place;
}

const void *arl_tiny_symbol(const char *name) {
    static const ArlJitSymbol helpers[] = {{"__floatundisf", (const void *)unsigned_to_float},
                                           {"__floatundidf", (const void *)unsigned_to_double},
                                           {"__floatundixf", (const void *)unsigned_to_extended},
                                           {"__fixunssfdi", (const void *)float_to_unsigned},
                                           {"__fixunsdfdi", (const void *)double_to_unsigned},
                                           {"__fixunsxfdi", (const void *)extended_to_unsigned},
                                           {"__fixxfdi", (const void *)extended_to_signed},
                                           {"__mzerosf", &negative_float_zero},
                                           {"__mzerodf", &negative_double_zero},
                                           {"__va_arg", (const void *)next_argument},
                                           {"atexit", (const void *)atexit}};
    for (size_t i = 0; i < sizeof helpers / sizeof *helpers; i++) {
        if (strcmp(helpers[i].name, name) == 0) {
            return helpers[i].address;
        }
    }
    return dlsym(RTLD_DEFAULT, name);
}
