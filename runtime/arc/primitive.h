// How a primitive of Arc is written in C:
//
//   ARC_PRIMITIVE(scar, "(scar xs value)", "Set the car of xs.", ARL_MUTATES, ArlValue xs,
//                 ArlValue value) {
//       ...
//   }
//
// This defines the closure `arl_arc_primitive_scar`, whose code is called like that of any lambda:
// with ARL_UNBOUND for an optional parameter that is left out, and a fresh list for a rest
// parameter. It may give ARL_PENDING by arl_arc_tail_call. The build finds each ARC_PRIMITIVE( that
// starts a line. A name that starts with % is for the library alone.
//
// The flags are those of arl/value.h that planning needs: ARL_MUTATES, ARL_CAPTURES, ARL_SPAWNS,
// ARL_LOOKS_UP and ARL_COMPILES. A signature with a rest parameter also needs ARL_TAKES_REST.

#ifndef ARL_ARC_PRIMITIVE_H
#define ARL_ARC_PRIMITIVE_H

#include "arc/value.h"
#include "core/function.h"

#define ARC_FIRST(first, ...) first
#define ARC_SIXTH(a, b, c, d, e, f, ...) f
#define ARC_SELF(flags, ...) __attribute__((unused)) ArlFunction *self, ##__VA_ARGS__

#define ARC_PRIMITIVE(id, signature_text, doc_text, ...)                                   \
    static ArlValue primitive_##id(ARC_SELF(__VA_ARGS__));                                 \
    static ArlProcedure procedure_##id = {.signature = signature_text,                     \
                                          .doc = doc_text,                                 \
                                          .flags = ARC_FIRST(__VA_ARGS__, 0),              \
                                          .c_name = "arl_arc_primitive_" #id};             \
    ArlFunction arl_arc_primitive_##id = {{ARL_TYPE_FUNCTION,                              \
                                           (ARC_FIRST(__VA_ARGS__, 0)) & ARL_TAKES_REST    \
                                               ? ARL_NO_ARITY                              \
                                               : ARC_SIXTH(__VA_ARGS__, 4, 3, 2, 1, 0, 0), \
                                           0, 0},                                          \
                                          (ArlCode)primitive_##id,                         \
                                          &procedure_##id};                                \
    static ArlValue primitive_##id(ARC_SELF(__VA_ARGS__))

// Another file's primitive as a value.
#define ARC_PRIMITIVE_VALUE(id)                    \
    __extension__({                                \
        extern ArlFunction arl_arc_primitive_##id; \
        (ArlValue) & arl_arc_primitive_##id;       \
    })

// Every primitive, ended by null. To refer to this links them all.
extern ArlFunction *const arl_arc_primitives[];

// "len: expected a list, a string or a table, but got 5"
_Noreturn void arl_arc_type_error(const char *primitive, const char *expected, ArlValue given);

// The message for a wrong number of arguments, or null. With no limit, `most` is negative.
const char *arl_arc_count_problem(const char *name, int fewest, int most, int count);

// Comes before anything that the world outside can see or decide: standard input and output, files,
// clocks, random numbers, threads. A macro that does this cannot run ahead of time.
static inline void arl_arc_note_effect(const char *primitive) {
    if (arl_is_guarded()) {
        arl_trip_guard("it calls %s", primitive);
    }
}

// Calls of a function or of data. The first gives the value, and leaves the site as it was. The
// others may give ARL_PENDING, which the caller returns or settles.
ArlValue arl_arc_call(ArlValue function, int count, const ArlValue *arguments);
ArlValue arl_arc_tail_call(ArlValue function, int count, const ArlValue *arguments);
ArlValue arl_arc_tail_apply(ArlValue function, ArlValue list);
// The ArlBody that calls `(ArlValue)context` on no arguments.
ArlValue arl_arc_thunk_body(void *context);

#endif
