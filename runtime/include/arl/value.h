// The layout of values, shared by the runtime and by generated C.
//
// A value is one 64-bit word. Plain numbers are doubles, so a double is never allocated: its bits
// are stored plus an offset, which frees the words below the offset for everything else. Pointers
// stay as they are, so that a conservative collector sees them.
//
//   0004 .... .... .... and above   a double: its bits + 2^50
//   0002, 0003 ...                  Arc's fixnums; arl/arc.h has its other values
//   0001 0000 iiii iiii             a 32-bit integer; INT32_MIN is NA
//   0000 pppp pppp ppp(p000)        an object that starts with an ArlObject
//   0000 pppp pppp ppp(lkk1)        a cell: kk is list, call or pair; l marks an ArlLocatedCell
//   0000 0000 0000 00x(x010)        #nil, (), #f, #t, NA
//   0                               no value: an unbound variable or a missing argument
//
// A list has two forms. A chain of cells makes cons, car and cdr cheap; an ArlVector makes length
// and indexing cheap, and can hold attributes. The tail of a list cell or a call cell is a list of
// either form, without attributes.
//
// Values are kept in normal form: a logical, integer, double or string of length 1 without
// attributes is a scalar, never an ArlVector, and an empty list without attributes is ARL_EMPTY.
//
// TCC compiles this file with no system header and inlines nothing, so operations are macros. They
// may evaluate an operand more than once; runtime/core/value.h wraps them for handwritten code.

#ifndef ARL_VALUE_H
#define ARL_VALUE_H

#ifdef __TINYC__
typedef unsigned char uint8_t;
typedef unsigned short uint16_t;
typedef unsigned int uint32_t;
typedef unsigned long uint64_t;
typedef int int32_t;
typedef long int64_t;
typedef unsigned long size_t;
#else
#include <stddef.h>
#include <stdint.h>
#endif

typedef uint64_t ArlValue;

// Where an expression stands, as "file:line:column" and perhaps more (core/trace.h), or null.
typedef const char *ArlSite;

#define ARL_UNBOUND ((ArlValue)0x00)
#define ARL_NIL ((ArlValue)0x02)
#define ARL_EMPTY ((ArlValue)0x0A)
#define ARL_FALSE ((ArlValue)0x12)
#define ARL_TRUE ((ArlValue)0x1A)
#define ARL_NA ((ArlValue)0x22)
// Returned in place of a result that is invisible or still to be computed by a tail call.
#define ARL_PENDING ((ArlValue)0x2A)

#define ARL_DOUBLE_OFFSET 0x0004000000000000UL
#define ARL_INTEGER_TAG 0x0001000000000000UL
#define ARL_HIGH_BITS 0xFFFF000000000000UL
#define ARL_NA_INT (-2147483647 - 1)
#define ARL_NA_INTEGER (ARL_INTEGER_TAG | 0x80000000UL)
// R's NA is the NaN whose low word is 1954.
#define ARL_NA_REAL (0x7FF80000000007A2UL + ARL_DOUBLE_OFFSET)

enum { ARL_LIST_CELL = 1, ARL_CALL_CELL = 3, ARL_PAIR_CELL = 5, ARL_ARC_CELL = 7, ARL_LOCATED = 8 };

// From logical to list, the order is that of R's coercion.
typedef enum {
    ARL_TYPE_NULL,
    ARL_TYPE_LOGICAL,
    ARL_TYPE_INTEGER,
    ARL_TYPE_DOUBLE,
    ARL_TYPE_COMPLEX,
    ARL_TYPE_CHARACTER,
    ARL_TYPE_LIST,
    ARL_TYPE_CALL,
    ARL_TYPE_PAIR,
    ARL_TYPE_SYMBOL,
    ARL_TYPE_FUNCTION,
    ARL_TYPE_ENVIRONMENT,
    ARL_TYPE_PROMISE,
    ARL_TYPE_HANDLE,
    ARL_TYPE_STRING // only in the header of an ArlString; programs see ARL_TYPE_CHARACTER
} ArlType;

enum { ARL_FIRST_ARC_TYPE = 32 };

typedef struct {
    uint8_t type;
    uint8_t arity; // of a function: how many plain arguments its code can be called on directly
    uint16_t flags;
    uint32_t length; // items of a vector, bytes of a string, captured values of a closure
} ArlObject;

enum {
    ARL_OWNED = 1,        // a vector that one variable alone refers to, and may update in place
    ARL_LENT = 256,       // such a vector while other code runs; see ARL_LEND
    ARL_IS_BUILTIN = 2,   // a function whose code takes an ArlCall
    ARL_IS_MACRO = 4,     // a function that stands for a macro
    ARL_IS_DECORATED = 8, // another function with attributes
    ARL_IS_ADAPTER = 512, // a function that stands for its captured value, of the other dialect
    ARL_IS_EXTENDED = 16, // a frame that has bindings or imports which its function did not declare
    ARL_IS_LAZY = 32,     // a promise that stands for an unevaluated argument
    ARL_IS_ASCII = 64,    // a string has this or the next, once it has been looked through
    ARL_IS_NOT_ASCII = 128
};

typedef struct {
    ArlValue car;
    ArlValue cdr;
} ArlCell;

typedef struct {
    double real;
    double imaginary;
} ArlComplex;

// UTF-8 text, with a zero byte after it.
typedef struct {
    ArlObject header;
    uint32_t hash; // 0 until first needed
    char bytes[];
} ArlString;

typedef struct ArlAttribute ArlAttribute;

// Vectors may share a store: a cdr starts further in, and an append claims the room at its end.
typedef struct {
    ArlObject header;
    const ArlAttribute *attributes;
    union {
        void *data;
        int32_t *integers; // logicals too: 0, 1 or ARL_NA_INT
        double *doubles;
        ArlComplex *complexes;
        ArlValue *values; // of a list or call; the scalar strings of a character vector
    };
    struct ArlStore *store;
} ArlVector;

// What a function does beyond computing its result. A library function has the effects of all that
// it calls.
enum {
    ARL_PURE = 1,       // no input, output, clock, random number or change to the process
    ARL_CORE = 2,       // bound in (builtins-env), where base functions are bound in (baseenv)
    ARL_PRIVATE = 4,    // bound where only the standard library sees it
    ARL_LAZY = 8,       // called by name, it gets its arguments unevaluated
    ARL_LOOKS_UP = 16,  // finds bindings by a computed name, so all names must be linked
    ARL_REBINDS = 32,   // changes the environment that it is given, by default the caller's frame
    ARL_EXPOSES = 64,   // hands out an environment of the program, so that any name may change
    ARL_COMPILES = 128, // needs the compiler at run time
    ARL_STATEFUL = 256, // its closures capture more than values: an assigned variable, say
    ARL_CALLS_BY_NAME = 512,    // takes a string for a function; the compiler works this out
    ARL_DEFINES_METHODS = 1024, // may define any name with a dot at the top level
    ARL_PARTIAL = 1 << 16,      // may call arl_give_up; see core/hand_over.h
    ARL_USES_R = 1 << 17,       // of a program: it mentions a name or a package of R's
    // The rest are for Arc.
    ARL_MUTATES = 1 << 11,      // changes a cons, a string or a table
    ARL_CAPTURES = 1 << 12,     // makes a continuation that can be entered again
    ARL_SPAWNS = 1 << 13,       // starts a thread
    ARL_TAKES_REST = 1 << 14,   // a primitive with a rest parameter
    ARL_IGNORES_EXTRA = 1 << 15 // a lambda that takes more arguments than it has parameters
};

typedef void (*ArlCode)(void);

// What all closures of one lambda have in common.
typedef struct {
    const char *signature; // "(name required (optional default) . rest)"; see core/function.h
    const char *doc;       // a description, or the text of an annotation with its @tags; or null
    uint32_t flags;
    const char *c_name; // of a builtin or a library function: the name of its ArlFunction in C
    const char *module; // of a library function: where it is defined
    const char *source; // of a library function worth inlining: its expanded lambda, encoded
    const struct ArlParameters *parameters; // the signature, parsed at first need
} ArlProcedure;

enum { ARL_NO_ARITY = 255, ARL_MAX_DIRECT = 8 };

// The code of a lambda is `ArlValue code(ArlFunction *self, ArlValue p1, ...)`, with one value for
// each parameter: ARL_UNBOUND for an optional one left out, and a list for the rest parameter. Past
// ARL_MAX_DIRECT parameters it is `code(self, const ArlValue *parameters)`. Without a rest
// parameter and within that limit, header.arity is the number of parameters. The code may return
// ARL_PENDING. The captured values follow this struct.
typedef struct {
    ArlObject header;
    ArlCode code;
    ArlProcedure *procedure;
} ArlFunction;

typedef struct ArlEnv ArlEnv;

enum {
    ARL_BINDING_OWN = 1,     // the environment defines the name; otherwise this is a view
    ARL_BINDING_WATCHED = 2, // views hold copies of the value, and are emptied when it changes
    ARL_BINDING_GUARDED = 4  // a change is not a plain store
};

// The place of one name in one environment. Compiled code holds these, so a read is one load. If
// the environment does not define the name, the binding is a view: it caches the inherited value,
// and is emptied whenever that may have changed.
typedef struct ArlBinding {
    ArlValue value; // first, so that a binding can serve as the box of a variable
    uint32_t flags;
    uint32_t position; // in its environment's order of definition
    ArlValue name;     // a string
    ArlEnv *env;
    struct ArlViews *views;
} ArlBinding;

enum { ARL_GRANULE = 16, ARL_SIZE_CLASSES = 9 };

// A call in progress; see core/trace.h.
typedef struct ArlTrace {
    const struct ArlTrace *outer;
    ArlSite site;
} ArlTrace;

// Free memory for objects of one size.
typedef struct {
    char *next;
    char *end;
} ArlRun;

// All that generated code reads and writes in the runtime, together so that one address finds it.
typedef struct {
    ArlRun runs[ARL_SIZE_CLASSES]; // for objects of n granules that may hold pointers
    char *stack_limit;             // a frame below this is an overflow
    char *tail_limit;              // a tail call from below this unwinds first
    char *poll_limit;              // Arc's stack_limit, which moves to ask for a turn of threads
    ArlSite site;                  // the last call in the user's code that could fail
    const ArlTrace *trace;
} ArlState;

extern ArlState arl_state;

// Finds a new run, and takes one object from it.
void *arl_refill(int granules);
#define ARL_TAKE(granules)                                                        \
    (__builtin_expect_with_probability(                                           \
         arl_state.runs[granules].next == arl_state.runs[granules].end, 0, 0.999) \
         ? arl_refill(granules)                                                   \
         : (arl_state.runs[granules].next += (size_t)(granules)*ARL_GRANULE) -    \
               (size_t)(granules)*ARL_GRANULE)

#ifdef __TINYC__
#define ARL_DOUBLE(number)                       \
    ({                                           \
        double bits_ = (number);                 \
        *(ArlValue *)&bits_ + ARL_DOUBLE_OFFSET; \
    })
#define ARL_DOUBLE_OF(v)                        \
    ({                                          \
        ArlValue bits_ = (v)-ARL_DOUBLE_OFFSET; \
        *(double *)&bits_;                      \
    })
#else
typedef union {
    double as_double;
    ArlValue as_word;
} ArlBits;
#define ARL_ASSUME(fact) ((fact) ? (void)0 : __builtin_unreachable())
// Knowing that the result is a double, a C compiler can drop the next test for one.
static inline __attribute__((always_inline)) ArlValue arl_box_double(double number) {
    ArlValue value = ((ArlBits){.as_double = number}).as_word + ARL_DOUBLE_OFFSET;
    ARL_ASSUME(value >= ARL_DOUBLE_OFFSET);
    return value;
}
#define ARL_DOUBLE(number) arl_box_double(number)
// The inverse of ARL_DOUBLE_OF for any value at all.
#define ARL_WORD_OF(bits) (((ArlBits){.as_double = (bits)}).as_word + ARL_DOUBLE_OFFSET)
#define ARL_DOUBLE_OF(v) (((ArlBits){.as_word = (v)-ARL_DOUBLE_OFFSET}).as_double)
#endif
#define ARL_IS_DOUBLE(v) ((v) >= ARL_DOUBLE_OFFSET)

#define ARL_INTEGER(number) (ARL_INTEGER_TAG | (uint32_t)(number))
#define ARL_INTEGER_OF(v) ((int32_t)(uint32_t)(v))
#define ARL_IS_INTEGER(v) ((v) >> 48 == 1)

#define ARL_BOOL(test) ((test) ? ARL_TRUE : ARL_FALSE)

#define ARL_IS_OBJECT(v) (((v) & (ARL_HIGH_BITS | 7)) == 0)
#define ARL_OBJECT(v) ((ArlObject *)(v))
#define ARL_HAS_TYPE(v, wanted) (ARL_IS_OBJECT(v) && ARL_OBJECT(v)->type == (wanted))
#define ARL_VECTOR(v) ((ArlVector *)(v))
#define ARL_FUNCTION(v) ((ArlFunction *)(v))
#define ARL_CAPTURED(function) ((ArlValue *)((ArlFunction *)(function) + 1))

#define ARL_IS_CELL(v) (((v) & (ARL_HIGH_BITS | 1)) == 1)
#define ARL_IS_CELL_OF(v, kind) (((v) & (ARL_HIGH_BITS | 7)) == (kind))
// A list cell or a call cell.
#define ARL_IS_CHAIN(v) (((v) & (ARL_HIGH_BITS | 5)) == 1)
#define ARL_CELL(v) ((ArlCell *)((v) & ~(ArlValue)15))

#endif
