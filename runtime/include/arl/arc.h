// Arc's values, and what the C that is generated from Arc uses beyond arl/code.h.
//
// Arc shares floats, symbols and closures with Arl. The symbols nil and t are the words of #nil and
// #t. Its other values fill the gaps in the layout of arl/value.h:
//
//   0002, 0003 ...                  a fixnum: an integer of 49 bits, plus ARC_ZERO
//   0000 pppp pppp ppp(l111)        a cons; l marks an ArlLocatedCell, as the reader makes them
//   0000 0000 cccc cc06             a character
//   0000 pppp pppp ppp(p000)        an object whose header has an ArcType
//
// The operands of a macro are variables or constants. The site of a slow path is null in the
// library, whose errors belong to its caller.

#ifndef ARL_ARC_H
#define ARL_ARC_H

#include "arl/code.h"

typedef enum {
    ARC_TYPE_BIGNUM = ARL_FIRST_ARC_TYPE,
    ARC_TYPE_RATIO,
    ARC_TYPE_COMPLEX,
    ARC_TYPE_STRING,
    ARC_TYPE_TABLE,
    ARC_TYPE_TAGGED,
    ARC_TYPE_INPUT,
    ARC_TYPE_OUTPUT,
    ARC_TYPE_SOCKET,
    ARC_TYPE_THREAD,
    ARC_TYPE_EXCEPTION
} ArcType;

#define ARC_NIL ARL_NIL
#define ARC_T ARL_TRUE

#define ARC_ZERO 0x0003000000000000UL
#define ARC_FIXNUM(number) (ARC_ZERO + (ArlValue)(number))
#define ARC_FIXNUM_OF(v) ((int64_t)((v)-ARC_ZERO))
#define ARC_IS_FIXNUM(v) ((v) >> 49 == 1)
#define ARC_ARE_FIXNUMS(a, b) (ARC_IS_FIXNUM(a) && ARC_IS_FIXNUM(b))

#define ARC_CHAR(code) ((ArlValue)(code) << 8 | 6)
#define ARC_CHAR_OF(v) ((uint32_t)((v) >> 8))
#define ARC_IS_CHAR(v) (((v) & (ARL_HIGH_BITS | 7)) == 6)

#define ARC_IS_CONS(v) ARL_IS_CELL_OF(v, ARL_ARC_CELL)
#define ARC_IS_TAGGED(v, type) (ARL_HAS_TYPE(v, ARC_TYPE_TAGGED) && arl_arc_type(v) == (type))

// Lists

ArlValue arl_arc_take_slowly(ArlValue v, int is_car, ArlSite site);
#define ARC_CAR(v, site)                           \
    (ARL_MOSTLY(ARC_IS_CONS(v)) ? ARL_CELL(v)->car \
     : (v) == ARC_NIL           ? ARC_NIL          \
                                : arl_arc_take_slowly(v, 1, site))
#define ARC_CDR(v, site)                           \
    (ARL_MOSTLY(ARC_IS_CONS(v)) ? ARL_CELL(v)->cdr \
     : (v) == ARC_NIL           ? ARC_NIL          \
                                : arl_arc_take_slowly(v, 0, site))
ARL_INLINE ArlValue arl_arc_fast_cons(ArlValue car, ArlValue cdr);
// A copy of the list, with `tail` in place of its end.
ArlValue arl_arc_splice(ArlValue list, ArlValue tail, ArlSite site);

// Numbers. Each slow path is its primitive on two arguments.

ArlValue arl_arc_add_slowly(ArlValue a, ArlValue b, ArlSite site);
ArlValue arl_arc_subtract_slowly(ArlValue a, ArlValue b, ArlSite site);
ArlValue arl_arc_multiply_slowly(ArlValue a, ArlValue b, ArlSite site);
ArlValue arl_arc_divide_slowly(ArlValue a, ArlValue b, ArlSite site);
ArlValue arl_arc_modulo_slowly(ArlValue a, ArlValue b, ArlSite site);
// (trunc (/ a b))
ArlValue arl_arc_quotient_slowly(ArlValue a, ArlValue b, ArlSite site);
int arl_arc_less_slowly(ArlValue a, ArlValue b, ArlSite site);
int arl_arc_greater_slowly(ArlValue a, ArlValue b, ArlSite site);
ARL_QUERY int arl_arc_objects_are_same(ArlValue a, ArlValue b);
ARL_INLINE ArlValue arl_arc_fast_add(ArlValue a, ArlValue b, ArlSite site);
ARL_INLINE ArlValue arl_arc_fast_subtract(ArlValue a, ArlValue b, ArlSite site);
ARL_INLINE ArlValue arl_arc_fast_multiply(ArlValue a, ArlValue b, ArlSite site);
ARL_INLINE ArlValue arl_arc_fast_divide(ArlValue a, ArlValue b, ArlSite site);
ARL_INLINE ArlValue arl_arc_fast_modulo(ArlValue a, ArlValue b, ArlSite site);
ARL_INLINE ArlValue arl_arc_fast_product_modulo(ArlValue a, ArlValue b, ArlValue m, ArlSite site);
ARL_INLINE ArlValue arl_arc_fast_quotient(ArlValue a, ArlValue b, ArlSite site);
ARL_INLINE ArlValue arl_arc_fast_negate(ArlValue a, ArlSite site);
ARL_INLINE int arl_arc_fast_less(ArlValue a, ArlValue b, ArlSite site);
ARL_INLINE int arl_arc_fast_greater(ArlValue a, ArlValue b, ArlSite site);

// Only strings, exact numbers and NaNs are the same without being the same word.
#define ARC_MAY_BE_SAME(a, b)                                          \
    (ARL_IS_OBJECT((a) | (b)) ? ARL_OBJECT(a)->type != ARL_TYPE_SYMBOL \
                              : ARL_IS_DOUBLE(a) && ARL_IS_DOUBLE(b))
#define ARC_IS_SAME(a, b) ((a) == (b) || (ARC_MAY_BE_SAME(a, b) && arl_arc_objects_are_same(a, b)))

#ifdef __TINYC__
#define ARC_ADD(a, b, site)                                                              \
    (ARC_ARE_FIXNUMS(a, b) && ARC_IS_FIXNUM((a) + ((b)-ARC_ZERO)) ? (a) + ((b)-ARC_ZERO) \
                                                                  : arl_arc_fast_add(a, b, site))
#define ARC_SUBTRACT(a, b, site)                                  \
    (ARC_ARE_FIXNUMS(a, b) && ARC_IS_FIXNUM((a) - ((b)-ARC_ZERO)) \
         ? (a) - ((b)-ARC_ZERO)                                   \
         : arl_arc_fast_subtract(a, b, site))
#define ARC_LESS(a, b, site) (ARC_ARE_FIXNUMS(a, b) ? (a) < (b) : arl_arc_fast_less(a, b, site))
#define ARC_GREATER(a, b, site) \
    (ARC_ARE_FIXNUMS(a, b) ? (a) > (b) : arl_arc_fast_greater(a, b, site))
#else
#define ARC_ADD arl_arc_fast_add
#define ARC_SUBTRACT arl_arc_fast_subtract
#define ARC_LESS arl_arc_fast_less
#define ARC_GREATER arl_arc_fast_greater
#endif

// Calls

ArlValue arl_arc_call_slowly(ArlValue function, int count, ...);
ArlValue arl_arc_tail_call_slowly(ArlValue function, int count, ...);
// Signals an overflow of the stack or an interrupt, or lets another thread run.
void arl_arc_poll(ArlSite site);
#define ARC_POLL(site)                                                                  \
    if (ARL_UNLIKELY(ARL_STACK_POINTER() < *(char *volatile *)&arl_state.poll_limit)) { \
        arl_arc_poll(site);                                                             \
    }

// Globals and constants

// The value of a global whose binding is empty so far, or an error.
ArlValue arl_arc_look_up(ArlValue symbol, ArlSite site);
ARL_FAILS ArlValue arl_arc_unset(ArlValue symbol, ArlSite site);
// A global that the library shares with the program. The thunk gives its first value.
ArlValue arl_arc_shared(ArlValue symbol, ArlValue thunk);
ArlValue arl_arc_assign(ArlValue symbol, ArlValue value);
ArlValue arl_arc_warn_of_redefinition(ArlValue symbol);
ArlValue arl_arc_copy_string(ArlValue string);
ArlValue arl_arc_type(ArlValue v);
// The number in the last symbol that uniq gave.
extern uint64_t arl_arc_last_unique;

#ifndef __TINYC__
// For the start of a program. A constant is given as the text that write prints.
struct ArlConstantEntry;
void arl_arc_set_up_constants(const struct ArlConstantEntry *entries);
ArlValue arl_arc_read_once(ArlValue *constant, const char *text);
#define ARC_CONSTANT(constant, text) \
    (ARL_LIKELY(constant) ? (constant) : arl_arc_read_once(&(constant), text))
ArlEnv *arl_arc_globals(void);
// Without the library, only the primitives exist.
void arl_arc_link_names(int has_library);
void arl_arc_link_compiler(void);
// For an Arl program. The first lets it import Arc at run time, and the second takes the
// `ArlValue (void)` that runs the next of the files which it holds.
void arl_arc_link_importer(void);
void arl_arc_add_import(ArlCode code);
// Each module of arl2c --lib numbers its own from 0.
void arl_arc_forget_imports(void);

#include "arl/fast_arc.h"
#endif

#endif
