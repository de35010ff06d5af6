// The table of primitives.

#include "ir/primitive.h"
#include <string.h>

#define SAFE (IR_TOTAL | IR_FOLDS)
#define TEST (SAFE | IR_BORROWS | IR_ON_LISTS)
#define ARITHMETIC(name, arity, flags, code, general) \
    { name, arity, IR_ARITHMETIC, flags, IR_DOUBLE, code, general, 0 }
#define MATH(name) ARITHMETIC(#name, 1, 0, "arl_checked_math(" #name ", $0, $b, $@)", "$!")
#define COMPARISON(name, operator, general) \
    { name, 2, IR_COMPARISON, IR_FOLDS, IR_LOGICAL, operator, general "($0, $1)", 0 }
#define PREDICATE(name, arity, flags, always, maybe, code) \
    { name, arity, IR_PREDICATE, flags, always, code, NULL, maybe }
#define PLAIN(name, arity, flags, result, code) \
    { name, arity, IR_PLAIN, flags, result, code, NULL, 0 }
#define INDEXING(name, arity, kind, code) \
    { name, arity, kind, IR_BORROWS | IR_ON_LISTS, IR_ANY, code, NULL, 0 }

static const IrPrimitive primitives[] = {
    ARITHMETIC("+", 2, IR_FOLDS | IR_KEEPS_INTEGERS, "($0 + $1)", "arl_add($0, $1)"),
    ARITHMETIC("-", 2, IR_FOLDS | IR_KEEPS_INTEGERS, "($0 - $1)", "arl_subtract($0, $1)"),
    ARITHMETIC("*", 2, IR_FOLDS | IR_KEEPS_INTEGERS, "($0 * $1)", "arl_multiply($0, $1)"),
    ARITHMETIC("/", 2, IR_FOLDS, "($0 / $1)", "arl_divide($0, $1)"),
    ARITHMETIC("-", 1, IR_FOLDS | IR_KEEPS_INTEGERS, "($0 * -1.0)", "$!"),
    ARITHMETIC("%%", 2, IR_KEEPS_INTEGERS, "arl_fast_modulo($0, $1)", "arl_modulo($0, $1)"),
    ARITHMETIC("%/%", 2, IR_KEEPS_INTEGERS, "arl_fast_floor_divide($0, $1)",
               "arl_floor_divide($0, $1)"),
    ARITHMETIC("^", 2, IR_FOLDS, "arl_fast_power($0, $1)", "arl_power($0, $1)"),
    ARITHMETIC("sqrt", 1, 0, "arl_fast_sqrt($0, $b, $@)", "$!"),
    ARITHMETIC("abs", 1, IR_FOLDS | IR_KEEPS_INTEGERS, "arl_fast_abs($0)", "$!"),
    ARITHMETIC("floor", 1, IR_FOLDS, "arl_fast_floor($0)", "$!"),
    ARITHMETIC("ceiling", 1, IR_FOLDS, "arl_fast_ceiling($0)", "$!"),
    ARITHMETIC("min", 2, IR_FOLDS | IR_KEEPS_INTEGERS, "arl_fast_min($0, $1, $b)", "$!"),
    ARITHMETIC("max", 2, IR_FOLDS | IR_KEEPS_INTEGERS, "arl_fast_max($0, $1, $b)", "$!"),
    MATH(exp),
    MATH(log),
    MATH(sin),
    MATH(cos),

    COMPARISON("<", "<", "arl_less"),
    COMPARISON("<=", "<=", "arl_less_equal"),
    COMPARISON(">", ">", "arl_greater"),
    COMPARISON(">=", ">=", "arl_greater_equal"),
    COMPARISON("=", "==", "arl_equal"),
    COMPARISON("==", "==", "arl_equal"),
    COMPARISON("!=", "!=", "arl_not_equal"),

    {"not", 1, IR_NOT, SAFE | IR_BORROWS, IR_BOOLEAN, NULL, NULL, 0},
    PREDICATE("%null?", 1, TEST, IR_NIL, IR_OTHER, "ARL_IS_NULL($0)"),
    PREDICATE("is.null", 1, TEST, IR_NIL, 0, "($0 == ARL_NIL)"),
    PREDICATE("pair?", 1, TEST, 0, IR_OTHER, "ARL_IS_CELL_OF($0, ARL_PAIR_CELL)"),
    PREDICATE("%list?", 1, TEST, 0, IR_OTHER, "arl_fast_is_list($0)"),
    PREDICATE("%number?", 1, TEST, IR_DOUBLES | IR_INTEGERS, IR_OTHER, "arl_fast_is_number($0)"),
    PREDICATE("%string?", 1, TEST, IR_STRING, IR_OTHER, "arl_fast_is_string($0)"),
    PREDICATE("is.character", 1, TEST, IR_STRING, IR_OTHER, "arl_fast_is_string($0)"),
    PREDICATE("%symbol?", 1, TEST, IR_SYMBOL, 0, "ARL_IS_SYMBOL($0)"),
    PREDICATE("is.symbol", 1, TEST, IR_SYMBOL, 0, "ARL_IS_SYMBOL($0)"),
    PREDICATE("%fn?", 1, TEST, IR_CLOSURE, 0, "ARL_IS_FUNCTION($0)"),
    PREDICATE("is.function", 1, TEST, IR_CLOSURE, 0, "ARL_IS_FUNCTION($0)"),
    PREDICATE("%true?", 1, TEST, IR_TRUE, 0, "($0 == ARL_TRUE)"),
    PREDICATE("%identical?", 2, TEST, 0, IR_ANY, "arl_fast_identical($0, $1)"),
    PREDICATE("identical", 2, TEST, 0, IR_ANY, "arl_fast_identical($0, $1)"),
    PREDICATE("%case-match?", 2, IR_FOLDS | IR_BORROWS, 0, IR_ANY, "($! == ARL_TRUE)"),

    PLAIN("car", 1, TEST, IR_ANY, "ARL_CAR($0)"),
    PLAIN("cdr", 1, SAFE | IR_ON_LISTS, IR_ANY, "ARL_CDR($0)"),
    PLAIN("#item", 2, IR_TOTAL | IR_BORROWS | IR_ON_LISTS, IR_ANY,
          "arl_fast_item($0, ARL_INTEGER_OF($1))"),
    PLAIN("#tail", 2, IR_TOTAL | IR_ON_LISTS, IR_ANY, "arl_fast_tail($0, ARL_INTEGER_OF($1))"),
    PLAIN("cons", 2, IR_TOTAL, IR_OTHER, "arl_fast_cons($0, $1)"),
    PLAIN("list", 1, IR_TOTAL, IR_OTHER, "arl_fast_list1($0)"),
    PLAIN("list", 2, IR_TOTAL, IR_OTHER, "arl_fast_list2($*)"),
    PLAIN("list", 3, IR_TOTAL, IR_OTHER, "arl_fast_list3($*)"),
    PLAIN("list", 4, IR_TOTAL, IR_OTHER, "arl_fast_list4($*)"),
    PLAIN("list", IR_ANY_COUNT, IR_TOTAL, IR_OTHER, "arl_make_list($#, $*)"),
    PLAIN("%list-start", 0, IR_TOTAL, IR_OTHER, "arl_fast_list1(ARL_NIL)"),
    PLAIN("%list-add!", 2, 0, IR_OTHER, "arl_fast_list_add($0, $1)"),
    PLAIN("%seq", 1, IR_ON_LISTS, IR_OTHER, "ARL_IS_CELL_OF($0, ARL_LIST_CELL) ? $0 : $!"),
    PLAIN("%names", 1, IR_BORROWS | IR_ON_LISTS, IR_ANY, "ARL_IS_CELL($0) ? ARL_NIL : $!"),
    PLAIN("%named-like", 2, 0, IR_OTHER, "ARL_IS_CELL($1) ? $0 : $!"),
    PLAIN("%items", 1, IR_ON_LISTS | IR_KEEPS_FAMILY, IR_ANY, "ARL_IS_CHAIN($0) ? $0 : $!"),
    PLAIN("%onward", 1, IR_TOTAL | IR_KEEPS_FAMILY, IR_ANY, "ARL_ONWARD($0)"),
    PLAIN("%current", 2, IR_TOTAL | IR_GIVES_ITEM, IR_ANY, "arl_fast_current($0, $1)"),
    PLAIN("%next", 2, IR_TOTAL, IR_INTEGER, "ARL_NEXT($0, $1)"),
    PREDICATE("%more?", 2, IR_TOTAL, 0, IR_ANY, "ARL_HAS_MORE($0, $1)"),
    {"%make-struct", IR_ANY_COUNT, IR_RECORD, IR_TOTAL, IR_OTHER, NULL, NULL, 0},
    PLAIN("%struct-field", 3, IR_BORROWS | IR_ON_LISTS, IR_ANY,
          "ARL_HAS_FIELD($0, $1, $2) ? ARL_VECTOR($0)->values[ARL_INTEGER_OF($2)] : $!"),
    PREDICATE("%struct?", 2, IR_TOTAL | IR_BORROWS | IR_ON_LISTS, 0, IR_OTHER | IR_CLOSURE,
              "(ARL_IS_LIKE($0, $1) || (ARL_IS_OBJECT($0) && $! == ARL_TRUE))"),
    PLAIN("%case-symbol", 1, IR_ON_LISTS, IR_SYMBOL | IR_NIL,
          "ARL_IS_SYMBOL($0) ? ARL_ORIGINAL($0) : $!"),
    PREDICATE("%same?", 2, TEST, 0, IR_ANY, "($0 == $1)"),
    PLAIN("length", 1, IR_BORROWS | IR_ON_LISTS, IR_INTEGER, "arl_fast_length($0, $b, $@)"),
    PLAIN("$", 2, IR_BORROWS | IR_ON_LISTS, IR_ANY, "(ARL_AT_OR_STAY($@), arl_field($0, $1))"),

    INDEXING("[[", 2, IR_ELEMENT, "arl_fast_element"),
    INDEXING("[", 2, IR_ELEMENT, "arl_fast_subset"),
    INDEXING("%nth", 2, IR_ELEMENT, "arl_fast_nth"),
    INDEXING("%list-ref", 2, IR_ELEMENT, "arl_fast_nth"),
    INDEXING("[[<-", 3, IR_UPDATE, NULL),
    INDEXING("[<-", 3, IR_UPDATE, NULL),
    INDEXING("[[", 3, IR_PLAIN, "arl_matrix_element($*, $b, $@)"),
    INDEXING("[", 3, IR_PLAIN, "arl_matrix_element($*, $b, $@)"),
    INDEXING("[[<-", 4, IR_UPDATE, "arl_matrix_update($*, $b, $@)"),
    INDEXING("[<-", 4, IR_UPDATE, "arl_matrix_update($*, $b, $@)"),
    {"c", 2, IR_UPDATE, IR_BORROWS, IR_ANY, "arl_extend_owned($*, $b, $@)", NULL, 0},
    INDEXING("nrow", 1, IR_PLAIN, "$!"),
    INDEXING("ncol", 1, IR_PLAIN, "$!"),

    PREDICATE("#same", 2, IR_TOTAL | IR_BORROWS, 0, IR_ANY | IR_UNBOUND, "($0 == $1)"),
    PREDICATE("#bound", 1, IR_TOTAL | IR_BORROWS, IR_ANY, 0, "($0 != ARL_UNBOUND)"),
    PREDICATE("#not-nil", 1, IR_TOTAL | IR_BORROWS, IR_ANY & ~IR_NIL, 0, "($0 != ARL_NIL)"),
    PLAIN("#value-in-r", 1, 0, IR_ANY, "arl_value_in_r($0, $@)"),
    PLAIN("#function-in-r", 1, 0, IR_CLOSURE, "arl_function_in_r($0, $@)"),
    PLAIN("#missing-value", 1, 0, 0, "arl_missing_value($t0, $@)"),
    PLAIN("#missing-function", 1, 0, 0, "arl_missing_function($t0, $@)"),
    PLAIN("#missing-variable", 1, 0, 0, "arl_missing_variable($t0, $@)"),
    PLAIN("#new-frame", 1, IR_TOTAL, IR_OTHER, "(ArlValue)arl_new_frame((ArlEnv *)$0)"),
    PLAIN("#new-slot", 2, 0, IR_OTHER, "(ArlValue)arl_frame_declare((ArlEnv *)$0, $1)"),
    PLAIN("#slot", 1, IR_TOTAL, IR_ANY | IR_UNBOUND, "ARL_BOX($0)"),
    PLAIN("#set-slot", 2, 0, IR_NIL, "(ARL_BOX($0) = $1, ARL_NIL)"),
    PLAIN("#frame-extra", 2, IR_TOTAL, IR_ANY | IR_UNBOUND, "ARL_FRAME_EXTRA($0, $1)"),
    PLAIN("#own", 2, IR_TOTAL, IR_ANY | IR_UNBOUND, "arl_env_get_own((ArlEnv *)$0, $1)"),
    PLAIN("#set-by-name", 3, 0, IR_NIL,
          "(ARL_AT_OR_STAY($@), arl_env_set((ArlEnv *)$0, $1, $2), ARL_NIL)"),
    PLAIN("#destructure", 3, IR_ON_LISTS, IR_OTHER, "arl_destructure($*, $@)"),
    PLAIN("#template", IR_ANY_COUNT, 0, IR_OTHER, NULL),
    {"#record", IR_ANY_COUNT, IR_RECORD, IR_TOTAL, IR_OTHER, NULL, NULL, 0},
    PLAIN("#promise", 2, IR_TOTAL, IR_OTHER, "arl_make_promise($*)"),
    PLAIN("#lazy", 2, IR_TOTAL, IR_OTHER, "arl_make_lazy_argument($*)"),
    PLAIN("#formula", 2, IR_TOTAL, IR_OTHER, "arl_make_formula($*)"),
    PLAIN("#macro", 3, IR_TOTAL, IR_CLOSURE, "arl_new_macro($0, $1, (ArlEnv *)$2)"),
    PLAIN("#with-escape", 1, IR_PENDS, IR_ANY, "arl_call_with_escape($0)"),
    PLAIN("#with-exits", 2, IR_PENDS, IR_ANY, "arl_call_with_exits($*)"),
    PLAIN("#print", 2, 0, IR_NIL, "(arl_print_result($*), ARL_NIL)"),
};

const IrPrimitive *arl_primitive_named(const char *name, int count) {
    for (size_t i = 0; i < sizeof primitives / sizeof *primitives; i++) {
        const IrPrimitive *primitive = &primitives[i];
        bool takes = primitive->arity == count || (primitive->arity == IR_ANY_COUNT && count > 0);
        if (takes && primitive->name[0] == name[0] && strcmp(primitive->name, name) == 0) {
            return primitive;
        }
    }
    return NULL;
}

bool arl_ir_is_primitive(const IrNode *node, const char *name) {
    return node->kind == IR_PRIMITIVE && strcmp(node->primitive->name, name) == 0;
}

bool arl_ir_is_place(const IrNode *node) {
    return node->kind == IR_READ || node->kind == IR_GLOBAL || node->kind == IR_LOOK_UP ||
           arl_ir_is_primitive(node, "#slot");
}

bool arl_is_builtin(ArlValue v) {
    return v != ARL_UNBOUND && arl_is_function(v) && (ARL_OBJECT(v)->flags & ARL_IS_BUILTIN) &&
           !(ARL_OBJECT(v)->flags & ARL_IS_DECORATED);
}

const char *arl_builtin_name(ArlValue builtin) {
    const char *name = ARL_FUNCTION(builtin)->procedure->signature + 1;
    return arl_format("%.*s", (int)strcspn(name, " )"), name);
}

const IrPrimitive *arl_primitive_for(ArlValue builtin, int count) {
    const IrPrimitive *primitive = arl_primitive_named(arl_builtin_name(builtin), count);
    // R's own == and != differ from Arl's.
    bool is_of_r = !(ARL_FUNCTION(builtin)->procedure->flags & ARL_CORE);
    return primitive && primitive->kind == IR_COMPARISON && is_of_r ? NULL : primitive;
}

IrNode *arl_ir_primitive(const char *name, IrPosition position, int count, IrNode *const *kids) {
    IrNode *node = arl_ir_node(IR_PRIMITIVE, position, count, kids);
    node->primitive = arl_primitive_named(name, count);
    return node;
}
