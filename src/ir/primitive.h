// Primitives: the operations that are emitted in place. Most stand for a builtin on a certain
// number of plain arguments; the ones whose names start with # are the compiler's own.

#ifndef ARL_IR_PRIMITIVE_H
#define ARL_IR_PRIMITIVE_H

#include "ir/ir.h"

typedef enum {
    IR_PLAIN,     // `code` gives the value
    IR_PREDICATE, // `code` is a C condition
    IR_RECORD,    // a list like the first operand, of the others
    IR_NOT,
    IR_C_CALL,     // of the `c_function` of its node
    IR_ARITHMETIC, // `code` gives a double from doubles; `general` takes any operands
    IR_COMPARISON, // `code` is C's operator
    IR_ELEMENT,    // a vector and a position
    IR_UPDATE      // a vector, a position and an item
} IrPrimitiveClass;

enum {
    IR_REPEATABLE = 256,   // all that it may do besides giving a value is to fail
    IR_KEEPS_FAMILY = 64,  // of a plain vector, it gives one of the same type
    IR_GIVES_ITEM = 128,   // or else one of its items
    IR_TOTAL = 1,          // cannot fail and has no effect, so it goes if its value is not used
    IR_FOLDS = 2,          // on constants, the compiler may call the builtin
    IR_BORROWS = 4,        // does not let its first operand out
    IR_PENDS = 8,          // may give ARL_PENDING, and runs other code
    IR_ON_LISTS = 16,      // its first operand is unlikely to be a number
    IR_KEEPS_INTEGERS = 32 // of arithmetic: integers give an integer
};

enum { IR_ANY_COUNT = -1 };

// In `code` and `general`, $0 to $9 are the operands, $* all of them and $# their number; $t0 is
// the text of a constant string, $b the builtin, $@ the site, and $! a plain call of the builtin.
struct IrPrimitive {
    const char *name;
    int arity;
    IrPrimitiveClass kind;
    unsigned flags;
    IrType result; // of a predicate: the types that it holds for
    const char *code;
    const char *general;
    IrType maybe; // of a predicate: the types of which it holds for some values
};

// The primitive for a builtin on `count` plain arguments, or null.
const IrPrimitive *arl_primitive_for(ArlValue builtin, int count);
// One of the compiler's own, or the first with a builtin's name.
const IrPrimitive *arl_primitive_named(const char *name, int count);
IrNode *arl_ir_primitive(const char *name, IrPosition position, int count, IrNode *const *kids);
#define IR_PRIMITIVE_NODE(name, position, ...)                                                    \
    arl_ir_primitive(name, position, (int)(sizeof((IrNode *[]){__VA_ARGS__}) / sizeof(IrNode *)), \
                     (IrNode *[]){__VA_ARGS__})

bool arl_ir_is_primitive(const IrNode *node, const char *name);
bool arl_is_builtin(ArlValue v);
// As declared, with the % of a private one.
const char *arl_builtin_name(ArlValue builtin);

IrType arl_primitive_type(const IrPrimitive *primitive, int count, const IrType *operands);
// The result of a builtin on its parameters and dots.
IrType arl_builtin_type(ArlValue builtin, int count, const IrType *operands, bool has_names);
bool arl_builtin_may_be_pending(ArlValue builtin);

#endif
