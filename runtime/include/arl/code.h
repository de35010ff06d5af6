// What generated C uses. Nothing here is public: it changes with the compiler.
//
// The operands of a macro are variables or constants. An ARL_INLINE function is defined in
// arl/inline.h for a C compiler that inlines; TCC calls the copy in the runtime.

#ifndef ARL_CODE_H
#define ARL_CODE_H

#include "arl/value.h"

#ifdef __TINYC__
#define ARL_INLINE
#define ARL_FAILS
#define ARL_QUERY
#define ARL_INVOKE(builtin, ...) arl_call_builtin(builtin, ARL_NIL, __VA_ARGS__)
#define ARL_LIKELY(test) (test)
#define ARL_UNLIKELY(test) (test)
#define ARL_MOSTLY(test) (test)
#define ARL_NOT_REACHED()
#define ARL_STACK_POINTER() ((char *)__builtin_frame_address(0))
#define ARL_UNORDERED_OR_EQUAL(a, b) (!((a) < (b)) && !((a) > (b)))
#else
#define ARL_INLINE static inline __attribute__((always_inline))
#define ARL_FAILS __attribute__((noreturn, cold))
#define ARL_QUERY __attribute__((pure))
#define ARL_INVOKE(builtin, named_count, dot_count, ...) \
    arl_invoke(ARL_FUNCTION(builtin), (const ArlValue[]){__VA_ARGS__}, named_count, dot_count, 0)
#define ARL_MOSTLY(test) __builtin_expect(!!(test), 1)
// At the usual odds, a call on a slow path drives the doubles of a loop out of their registers.
#define ARL_LIKELY(test) __builtin_expect_with_probability(!!(test), 1, 0.9999)
#define ARL_UNLIKELY(test) __builtin_expect_with_probability(!!(test), 0, 0.9999)
// Follows a call that never returns, so that endless recursion does not become an endless loop.
#define ARL_NOT_REACHED() __asm__ volatile("")
#define ARL_STACK_POINTER() arl_stack_pointer()
#define ARL_UNORDERED_OR_EQUAL(a, b) (!__builtin_islessgreater(a, b))
#endif

// The top level

void arl_complete_closure(ArlValue closure, ArlProcedure *procedure, ArlCode code);
void arl_print_result(ArlValue result, ArlValue format_value);

// Errors

#define ARL_AT(position) (arl_state.site = (position))
// In the library, which has no sites of its own, the site stays that of the caller.
#define ARL_AT_OR_STAY(position) ((position) ? (void)ARL_AT(position) : (void)0)
#define ARL_ENTER(link, position) \
    ((link).site = (position), (link).outer = arl_state.trace, arl_state.trace = &(link))
#define ARL_LEAVE(link) (arl_state.trace = (link).outer)
// R's value or function of a name, or else the error of the two after these.
ArlValue arl_value_in_r(ArlValue name, ArlSite site);
ArlValue arl_function_in_r(ArlValue name, ArlSite site);
ARL_FAILS ArlValue arl_missing_value(const char *name, ArlSite site);
ARL_FAILS ArlValue arl_missing_function(const char *name, ArlSite site);
ARL_FAILS ArlValue arl_missing_variable(const char *name, ArlSite site);
ARL_FAILS void arl_overflow(ArlSite site);
#define ARL_CHECK_STACK(site)                                        \
    if (ARL_UNLIKELY(ARL_STACK_POINTER() < arl_state.stack_limit)) { \
        arl_overflow(site);                                          \
    }

// Environments

ArlEnv *arl_new_frame(ArlEnv *parent);
ArlBinding *arl_frame_declare(ArlEnv *frame, ArlValue name);
ArlValue arl_frame_find(ArlEnv *frame, ArlValue name);
ArlValue arl_env_get_own(ArlEnv *env, ArlValue name);
void arl_env_set(ArlEnv *env, ArlValue name, ArlValue value);
ArlValue arl_binding_value(ArlBinding *binding, ArlSite site);
ArlValue arl_binding_function(ArlBinding *binding, ArlSite site);
ArlValue arl_binding_peek(ArlBinding *binding);
void arl_binding_define(ArlBinding *binding, ArlValue value);
void arl_binding_set(ArlBinding *binding, ArlValue value, ArlSite site);

#define ARL_BOX(v) (*(ArlValue *)(v))
#define ARL_FRAME_EXTRA(frame, name)                                                      \
    (ARL_OBJECT(frame)->flags & ARL_IS_EXTENDED ? arl_frame_find((ArlEnv *)(frame), name) \
                                                : ARL_UNBOUND)
#define ARL_PEEK(binding) \
    (ARL_LIKELY((binding).value) ? (binding).value : arl_binding_peek(&(binding)))
#define ARL_LOOK_UP(binding, site) \
    (ARL_LIKELY((binding).value) ? (binding).value : arl_binding_value(&(binding), site))
#define ARL_LOOK_UP_FUNCTION(binding, site)                          \
    (ARL_LIKELY((binding).value && ARL_IS_FUNCTION((binding).value)) \
         ? (binding).value                                           \
         : arl_binding_function(&(binding), site))
#define ARL_SET(binding, v, site)                                                   \
    (ARL_LIKELY((binding).flags == ARL_BINDING_OWN) ? (void)((binding).value = (v)) \
                                                    : arl_binding_set(&(binding), v, site))
#define ARL_DEFINE(binding, v)                                                      \
    (ARL_LIKELY((binding).flags == ARL_BINDING_OWN) ? (void)((binding).value = (v)) \
                                                    : arl_binding_define(&(binding), v))

// Past this many values, the variable arguments of a function below are one pointer to them all,
// since TCC takes only so many arguments.
enum { ARL_MOST_LISTED = 64 };

// Calls. `names` is #nil, or a character vector with "" for an argument that has no keyword.

ArlValue arl_run_pending(void);
ArlValue arl_invisible(ArlValue v);
ArlValue arl_call_slowly(ArlValue function, ArlValue names, int count, ...);
ArlValue arl_tail_call_slowly(ArlValue function, ArlValue names, int count, ...);
ArlValue arl_call_builtin(ArlValue builtin, ArlValue dot_names, int named_count, int dot_count,
                          ...);
// Plain arguments to any function, which gives a value and never ARL_PENDING.
ArlValue arl_call_settled(ArlValue function, int count, ...);
// Unwinds the stack, and then has `resume` make a known call on the values given.
ArlValue arl_resume_later(ArlValue (*resume)(const ArlValue *values), int count, ...);

#define ARL_SETTLE(result)                       \
    if (ARL_UNLIKELY((result) == ARL_PENDING)) { \
        (result) = arl_run_pending();            \
    }
#define ARL_IS_FUNCTION(v) ARL_HAS_TYPE(v, ARL_TYPE_FUNCTION)
#define ARL_TAKES(f, count) ARL_LIKELY(ARL_IS_FUNCTION(f) && ARL_OBJECT(f)->arity == (count))
// A tail call is a C call while the stack is shallow. An optimising C compiler makes that a jump,
// so there the stack stays shallow; under TCC it unwinds now and then.
#define ARL_IS_SHALLOW() ARL_LIKELY(ARL_STACK_POINTER() > arl_state.tail_limit)
#define ARL_CODE(f, ...) ((ArlValue(*)(__VA_ARGS__))ARL_FUNCTION(f)->code)
#define ARL_CODE0(f) ARL_CODE(f, ArlFunction *)
#define ARL_CODE1(f) ARL_CODE(f, ArlFunction *, ArlValue)
#define ARL_CODE2(f) ARL_CODE(f, ArlFunction *, ArlValue, ArlValue)
#define ARL_CODE3(f) ARL_CODE(f, ArlFunction *, ArlValue, ArlValue, ArlValue)
#define ARL_CODE4(f) ARL_CODE(f, ArlFunction *, ArlValue, ArlValue, ArlValue, ArlValue)
#define ARL_CODE5(f) ARL_CODE(f, ArlFunction *, ArlValue, ArlValue, ArlValue, ArlValue, ArlValue)
#define ARL_CODE6(f) \
    ARL_CODE(f, ArlFunction *, ArlValue, ArlValue, ArlValue, ArlValue, ArlValue, ArlValue)
#define ARL_CODE7(f) \
    ARL_CODE(f, ArlFunction *, ArlValue, ArlValue, ArlValue, ArlValue, ArlValue, ArlValue, ArlValue)
#define ARL_CODE8(f)                                                                       \
    ARL_CODE(f, ArlFunction *, ArlValue, ArlValue, ArlValue, ArlValue, ArlValue, ArlValue, \
             ArlValue, ArlValue)

// Allocation

ARL_INLINE ArlValue arl_fast_box(ArlValue content);
ARL_INLINE ArlValue arl_fast_closure(ArlProcedure *procedure, ArlCode code, int arity, int count);
ARL_INLINE ArlValue arl_fast_cons(ArlValue item, ArlValue tail);
ARL_INLINE ArlValue arl_fast_list1(ArlValue a);
ARL_INLINE ArlValue arl_fast_list2(ArlValue a, ArlValue b);
ARL_INLINE ArlValue arl_fast_list3(ArlValue a, ArlValue b, ArlValue c);
ARL_INLINE ArlValue arl_fast_list4(ArlValue a, ArlValue b, ArlValue c, ArlValue d);
ARL_INLINE ArlValue arl_fast_list_add(ArlValue last, ArlValue item);
ArlValue arl_make_list(int count, ...);
// A list with the attributes of the model, whose ARL_FIELDS the caller fills in.
ARL_INLINE ArlValue arl_fast_record(ArlValue model, int count);
#define ARL_FIELDS(record) ((ArlValue *)(ARL_VECTOR(record) + 1))
#define ARL_IS_LIKE(v, model) \
    (ARL_HAS_TYPE(v, ARL_TYPE_LIST) && ARL_VECTOR(v)->attributes == ARL_VECTOR(model)->attributes)
#define ARL_HAS_FIELD(v, model, at) \
    ARL_LIKELY(ARL_IS_LIKE(v, model) && (uint32_t)(at) < ARL_OBJECT(v)->length)
ArlValue arl_make_promise(ArlValue expression, ArlValue thunk);
ArlValue arl_make_lazy_argument(ArlValue expression, ArlValue thunk);
ArlValue arl_make_formula(ArlValue form, ArlValue env);
ArlValue arl_new_macro(ArlValue name, ArlValue transformer, ArlEnv *home);
// One level of a quasiquote; runtime/compiled/template.c describes `parts`.
ArlValue arl_template(const char *parts, ...);

// Lists and tests

ARL_QUERY ArlValue arl_car(ArlValue v);
ARL_QUERY ArlValue arl_cdr(ArlValue v);
// What so many cdrs give, and the car of that.
ARL_INLINE ArlValue arl_fast_tail(ArlValue v, int steps);
ARL_INLINE ArlValue arl_fast_item(ArlValue v, int steps);
ArlValue arl_cons(ArlValue item, ArlValue tail);
// A list of the first `count` elements of v, and then of the remainder if the pattern has one.
ArlValue arl_destructure(ArlValue v, ArlValue count, ArlValue has_rest, ArlSite site);
int arl_holds(ArlValue v);
ARL_QUERY int arl_object_is_truthy(ArlValue v);
ARL_INLINE int arl_fast_identical(ArlValue a, ArlValue b);
ARL_INLINE int arl_fast_is_number(ArlValue v);
ARL_INLINE int arl_fast_is_list(ArlValue v);
ARL_INLINE int arl_fast_is_string(ArlValue v);
ARL_INLINE ArlValue arl_fast_length(ArlValue v, ArlValue builtin, ArlSite site);

// Cursors; see runtime/language/library/cursors.c.
ARL_INLINE ArlValue arl_fast_current(ArlValue items, ArlValue at);
#define ARL_HAS_MORE(items, at) \
    (ARL_IS_CELL(items) ||      \
     (uint32_t)(at) < (ARL_IS_OBJECT(items) ? ARL_OBJECT(items)->length : (items) != ARL_EMPTY))
#define ARL_ONWARD(items) (ARL_IS_CELL(items) ? ARL_CELL(items)->cdr : (items))
#define ARL_NEXT(items, at) (ARL_IS_CELL(items) ? ARL_INTEGER(0) : (at) + 1)

#define ARL_CAR(v) (ARL_LIKELY(ARL_IS_CELL(v)) ? ARL_CELL(v)->car : arl_car(v))
#define ARL_CDR(v) (ARL_LIKELY(ARL_IS_CELL(v)) ? ARL_CELL(v)->cdr : arl_cdr(v))
#define ARL_IS_NULL(v)  \
    (!ARL_IS_CELL(v) && \
     (((v) | 8) == ARL_EMPTY || (ARL_HAS_TYPE(v, ARL_TYPE_LIST) && ARL_OBJECT(v)->length == 0)))
#define ARL_IS_SYMBOL(v) ARL_HAS_TYPE(v, ARL_TYPE_SYMBOL)
// The interned symbol behind a symbol, which is the third word of an ArlSymbol.
#define ARL_ORIGINAL(symbol) (((ArlValue *)(symbol))[2])
#define ARL_TRUTHY(v)                                                                   \
    ((v) == ARL_TRUE ||                                                                 \
     ((v) != ARL_FALSE && (v) != ARL_NIL && (v) != ARL_INTEGER_TAG &&                   \
      (ARL_IS_DOUBLE(v) ? ((v)-ARL_DOUBLE_OFFSET) << 1 != 0                             \
                        : !ARL_IS_OBJECT(v) || ARL_OBJECT(v)->type > ARL_TYPE_DOUBLE || \
                              arl_object_is_truthy(v))))

// Numbers

ArlValue arl_add(ArlValue a, ArlValue b);
ArlValue arl_subtract(ArlValue a, ArlValue b);
ArlValue arl_multiply(ArlValue a, ArlValue b);
ArlValue arl_divide(ArlValue a, ArlValue b);
ArlValue arl_modulo(ArlValue a, ArlValue b);
ArlValue arl_floor_divide(ArlValue a, ArlValue b);
ArlValue arl_power(ArlValue a, ArlValue b);
ArlValue arl_less(ArlValue a, ArlValue b);
ArlValue arl_less_equal(ArlValue a, ArlValue b);
ArlValue arl_greater(ArlValue a, ArlValue b);
ArlValue arl_greater_equal(ArlValue a, ArlValue b);
ArlValue arl_equal(ArlValue a, ArlValue b);
ArlValue arl_not_equal(ArlValue a, ArlValue b);
double arl_modulo_doubles(double a, double b);
double arl_floor_divide_doubles(double a, double b);
double arl_power_doubles(double a, double b);
ARL_INLINE double arl_fast_modulo(double a, double b);
ARL_INLINE double arl_fast_floor_divide(double a, double b);
ARL_INLINE double arl_fast_power(double a, double b);
ARL_INLINE double arl_fast_sqrt(double a, ArlValue builtin, ArlSite site);
ARL_INLINE double arl_fast_abs(double a);
ARL_INLINE double arl_fast_floor(double a);
ARL_INLINE double arl_fast_ceiling(double a);
ARL_INLINE double arl_fast_min(double a, double b, ArlValue builtin);
ARL_INLINE double arl_fast_max(double a, double b, ArlValue builtin);
// A builtin of one double, of which libm's `function` gives every result but NaN.
double arl_checked_math(double (*function)(double), double a, ArlValue builtin, ArlSite site);
double exp(double);
double log(double);
double sin(double);
double cos(double);

#define ARL_FITS_INTEGER(number) ARL_LIKELY((number) >= -2147483647.0 && (number) <= 2147483647.0)
#define ARL_IS_DOUBLES(v) (ARL_HAS_TYPE(v, ARL_TYPE_DOUBLE) && !ARL_VECTOR(v)->attributes)
#define ARL_WIDEN(v) ARL_DOUBLE_OF_INT(ARL_INTEGER_OF(v))
#define ARL_IS_NUMBER(v) (ARL_MOSTLY(ARL_IS_DOUBLE(v)) || ARL_IS_INTEGER(v))
#define ARL_NUMBER_OF(v) (ARL_MOSTLY(ARL_IS_DOUBLE(v)) ? ARL_DOUBLE_OF(v) : ARL_WIDEN(v))
#define ARL_DOUBLE_OF_INT(n) \
    (ARL_UNLIKELY((n) == ARL_NA_INT) ? ARL_DOUBLE_OF(ARL_NA_REAL) : (double)(n))
#define ARL_COMPARISON(a, test, b) \
    (ARL_UNLIKELY((a) != (a) || (b) != (b)) ? ARL_NA : ARL_BOOL(test))

// Vectors. A variable that updates its vector in place owns it, and every read that lets the value
// out gives that up. A loan suspends it while other code runs, and holds unless that code shares
// it.

ARL_INLINE ArlValue arl_fast_element(ArlValue x, double index, ArlValue builtin, ArlSite site);
ARL_INLINE ArlValue arl_fast_subset(ArlValue x, double index, ArlValue builtin, ArlSite site);
ARL_INLINE ArlValue arl_fast_nth(ArlValue x, double index, ArlValue builtin, ArlSite site);
ARL_INLINE double arl_fast_double_element(ArlValue x, double index, ArlValue builtin, ArlSite site);
ARL_INLINE ArlValue arl_fast_integer_element(ArlValue x, double index, ArlValue builtin,
                                             ArlSite site);
ARL_INLINE ArlValue arl_fast_logical_element(ArlValue x, double index, ArlValue builtin,
                                             ArlSite site);
ARL_INLINE ArlValue arl_fast_integers_update(ArlValue x, double index, ArlValue item,
                                             ArlValue builtin, ArlSite site);
ARL_INLINE ArlValue arl_fast_logicals_update(ArlValue x, double index, ArlValue item,
                                             ArlValue builtin, ArlSite site);
ARL_INLINE ArlValue arl_fast_update(ArlValue x, double index, ArlValue item, ArlValue builtin,
                                    ArlSite site);
ARL_INLINE ArlValue arl_fast_double_update(ArlValue x, double index, double item, ArlValue builtin,
                                           ArlSite site);
ARL_INLINE ArlValue arl_fast_doubles_update(ArlValue x, double index, double item, ArlValue builtin,
                                            ArlSite site);
ArlValue arl_matrix_element(ArlValue x, ArlValue row, ArlValue column, ArlValue builtin,
                            ArlSite site);
ArlValue arl_matrix_update(ArlValue x, ArlValue row, ArlValue column, ArlValue item,
                           ArlValue builtin, ArlSite site);
ArlValue arl_extend_owned(ArlValue x, ArlValue item, ArlValue builtin, ArlSite site);
ArlValue arl_element_slowly(ArlValue x, ArlValue index, ArlValue builtin, ArlSite site);
ArlValue arl_update_slowly(ArlValue x, ArlValue index, ArlValue item, ArlValue builtin,
                           ArlSite site);
ArlValue arl_element(ArlValue x, ArlValue index);
// The element of a list that has exactly this name, or ARL_UNBOUND.
ARL_QUERY ArlValue arl_find_field(ArlValue x, ArlValue name);
ArlValue arl_field(ArlValue x, ArlValue name);

#define ARL_IS_OWNED(v) (ARL_IS_OBJECT(v) && (ARL_OBJECT(v)->flags & ARL_OWNED))
#define ARL_SHARE(v)                                                                              \
    if (ARL_IS_OBJECT(v) && (v) && ARL_UNLIKELY(ARL_OBJECT(v)->flags & (ARL_OWNED | ARL_LENT))) { \
        ARL_OBJECT(v)->flags &= ~(ARL_OWNED | ARL_LENT);                                          \
    }
#define ARL_LEND(v) (ARL_IS_OWNED(v) ? (ARL_OBJECT(v)->flags ^= ARL_OWNED | ARL_LENT, 1) : 0)
#define ARL_RECLAIM(v, is_lent)                           \
    if ((is_lent) && (ARL_OBJECT(v)->flags & ARL_LENT)) { \
        ARL_OBJECT(v)->flags ^= ARL_OWNED | ARL_LENT;     \
    }

// Calls of C. `argument` names the function and the argument, for an error.

int arl_to_c_bool(ArlValue v, const char *argument, ArlSite site);
int arl_to_c_int(ArlValue v, const char *argument, ArlSite site);
long arl_to_c_long(ArlValue v, const char *argument, ArlSite site);
double arl_to_c_double(ArlValue v, const char *argument, ArlSite site);
char *arl_to_c_string(ArlValue v, const char *argument, ArlSite site);
void *arl_to_c_pointer(ArlValue v, const char *argument, ArlSite site);
double *arl_to_c_doubles(ArlValue v, const char *argument, ArlSite site);
int *arl_to_c_ints(ArlValue v, const char *argument, ArlSite site);
ArlValue arl_from_c_string(const void *text);
ArlValue arl_from_c_pointer(const void *address);
// The usual NaN or NA, since the bits of some others would overflow into another kind of value.
double arl_from_c_nan(double number);
#define ARL_FROM_C_DOUBLE(number) \
    (ARL_LIKELY((number) == (number)) ? (number) : arl_from_c_nan(number))
#define ARL_IS_C_INT(v)                                                                    \
    (ARL_IS_DOUBLE(v)                                                                      \
         ? ARL_FITS_INTEGER(ARL_DOUBLE_OF(v)) && (int)ARL_DOUBLE_OF(v) == ARL_DOUBLE_OF(v) \
         : ARL_IS_INTEGER(v) && (v) != ARL_NA_INTEGER)
// An executable tells the compiler in it about its own C.
void arl_adopt_c(int kind, const char *text);
void arl_adopt_c_definition(const char *name, const void *address);

// Control

ArlValue arl_call_with_escape(ArlValue function);
// Calls `body`, and then, however that ends, each thunk of the list that `exits` gives.
ArlValue arl_call_with_exits(ArlValue body, ArlValue exits);

#ifndef __TINYC__
#include "arl/inline.h"
#endif

#endif
