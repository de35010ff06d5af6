// The C that a program brings along through the module ffi.
//
// Lowering collects it (ir/lower/c_forms.c). Generated code never sees it, and calls a stub for
// each function (emit/c_calls.c), so neither side's names and macros can reach the other:
//
//   (c-function "cbrt" (double) double)  =>  double arl_ffi_cbrt(double x1) { return cbrt(x1); }
//
// In a file, the C and its stubs come last, and the C compiler inlines the stubs. In memory they
// are a unit of their own.

#ifndef ARL_FFI_FFI_H
#define ARL_FFI_FFI_H

#include "core/buffer.h"
#include "core/syntax.h"
#include "engine/jit.h"
#include "ir/type.h"

typedef struct {
    const char *name;
    const char *c_parameter; // null if it cannot be one
    const char *c_result;    // likewise
    const char *to_value;    // the macro or function that takes the result to Arl
    IrType result;
} FfiType;

typedef enum { FFI_HEADER, FFI_LIBRARY, FFI_CODE } FfiKind;

typedef struct {
    FfiKind kind;
    const char *text; // a header has its <> or ""
    ArlPosition position;
    bool keeps_lines; // each of its lines is one of the source
} FfiPiece;

typedef struct FfiFunction {
    const char *name;
    const char *stub;
    ARL_ARRAY(const FfiType *) parameters;
    const FfiType *result;
    ArlPosition position;
    bool is_undeclared; // by the C, so that its types are all that is known of it
} FfiFunction;

typedef struct FfiCode {
    ARL_ARRAY(FfiPiece) pieces;
    ARL_ARRAY(FfiFunction *) functions;
} FfiCode;

typedef ARL_ARRAY(const char *) FfiWords;

// source.c
// Does nothing if the code has the same piece already.
void arl_ffi_add_piece(FfiCode *code, FfiPiece piece);
const char *arl_ffi_prototype(const FfiFunction *function);
// The headers and the code. For memory, the definitions are not static.
const char *arl_ffi_pieces_text(const FfiCode *code, bool is_for_memory);
const char *arl_ffi_stubs_text(const FfiCode *code, bool is_for_memory);
// The file that a name in a #line for memory stands for.
const char *arl_ffi_file_of(const char *name);

// scan.c
// The identifiers that stand outside all braces and brackets. With `unhidden`, also gives the text
// with spaces for each `static` and `inline` among them.
FfiWords arl_ffi_outer_words(const char *text, const char **unhidden);

// libraries.c
void arl_ffi_open_library(const FfiPiece *library);
FfiWords arl_ffi_link_flags(const FfiCode *code);

// load.c. Each error has the position of the form that is at fault.
// Sets `is_undeclared` for each function.
void arl_ffi_find_undeclared(const FfiCode *code);
// Adds the code to that of the process, and its stubs to `stubs`.
void arl_ffi_load(const FfiCode *code, ArlJitSymbols *stubs);
// Signals what is wrong with the code, if libtcc can tell.
void arl_ffi_diagnose(const FfiCode *code);
// The functions and variables that the code defines; none if it cannot be loaded.
FfiWords arl_ffi_defined_names(const FfiCode *code);

// The C of the program that was last emitted as a file, for the build that follows; or null.
extern const FfiCode *arl_ffi_of_program;

#endif
