// What can be asked of any value: its type, truth and length, and words for it in a message.

#include "core/buffer.h"
#include "core/env.h"
#include "core/function.h"
#include "core/handle.h"
#include "core/list.h"
#include <math.h>

ArlType arl_type_of(ArlValue v) {
    if (arl_is_double(v)) {
        return ARL_TYPE_DOUBLE;
    }
    if (arl_is_integer(v)) {
        return ARL_TYPE_INTEGER;
    }
    if (ARL_IS_CELL(v)) {
        if (ARL_IS_CELL_OF(v, ARL_LIST_CELL)) {
            return ARL_TYPE_LIST;
        }
        return arl_is_pair(v) ? ARL_TYPE_PAIR : ARL_TYPE_CALL;
    }
    if (v == ARL_NIL || v == ARL_UNBOUND) {
        return ARL_TYPE_NULL;
    }
    if (ARL_IS_OBJECT(v)) {
        return arl_is_string(v) ? ARL_TYPE_CHARACTER : (ArlType)ARL_OBJECT(v)->type;
    }
    return v == ARL_EMPTY ? ARL_TYPE_LIST : ARL_TYPE_LOGICAL;
}

const char *arl_type_name(ArlType type) {
    static const char *const names[] = {
        [ARL_TYPE_NULL] = "NULL",           [ARL_TYPE_LOGICAL] = "logical",
        [ARL_TYPE_INTEGER] = "integer",     [ARL_TYPE_DOUBLE] = "double",
        [ARL_TYPE_COMPLEX] = "complex",     [ARL_TYPE_CHARACTER] = "character",
        [ARL_TYPE_LIST] = "list",           [ARL_TYPE_CALL] = "language",
        [ARL_TYPE_PAIR] = "environment",    [ARL_TYPE_SYMBOL] = "symbol",
        [ARL_TYPE_FUNCTION] = "closure",    [ARL_TYPE_ENVIRONMENT] = "environment",
        [ARL_TYPE_PROMISE] = "environment", [ARL_TYPE_HANDLE] = "externalptr",
        [ARL_TYPE_STRING] = "character"};
    return names[type];
}

static const char *describe_double(double number) {
    if (isnan(number)) {
        return arl_is_na_real(number) ? "NA" : "NaN";
    }
    if (isinf(number)) {
        return number > 0 ? "Inf" : "-Inf";
    }
    return arl_format("the number %.15g", number);
}

static const char *describe_string(ArlValue string) {
    enum { MOST_BYTES_SHOWN = 40 };
    if (string == arl_na_string()) {
        return "NA";
    }
    const char *text = arl_text(string);
    if (arl_text_length(string) <= MOST_BYTES_SHOWN) {
        return arl_format("the string \"%s\"", text);
    }
    int shown = MOST_BYTES_SHOWN;
    while (shown > 0 && ((uint8_t)text[shown] & 0xC0) == 0x80) {
        shown--;
    }
    return arl_format("the string \"%.*s...\"", shown, text);
}

static const char *describe_atomic(ArlValue v) {
    if (arl_is_double(v)) {
        return describe_double(arl_double_of(v));
    }
    if (v == ARL_NA || v == ARL_NA_INTEGER) {
        return "NA";
    }
    if (arl_is_integer(v)) {
        return arl_format("the integer %d", arl_integer_of(v));
    }
    if (arl_is_logical(v)) {
        return v == ARL_TRUE ? "#t" : "#f";
    }
    if (arl_is_string(v)) {
        return describe_string(v);
    }
    if (arl_is_keyword(v)) {
        return arl_format("the keyword :%s", arl_text(arl_keyword_name(v)));
    }
    ArlType type = arl_type_of(v);
    return arl_format("%s %s vector of %zu", type == ARL_TYPE_INTEGER ? "an" : "a",
                      arl_type_name(type), arl_size(ARL_VECTOR(v)));
}

const char *arl_describe(ArlValue v) {
    switch (arl_type_of(v)) {
    case ARL_TYPE_NULL:
        return v == ARL_NIL ? "#nil" : "nothing";
    case ARL_TYPE_LIST:
        return arl_is_null(v) ? "an empty list" : arl_format("a list of %zu", arl_list_length(v));
    case ARL_TYPE_CALL:
        return "a call";
    case ARL_TYPE_PAIR:
        return "a pair";
    case ARL_TYPE_SYMBOL:
        return arl_format("the symbol %s", arl_symbol_text(v));
    case ARL_TYPE_FUNCTION:
        return arl_is_macro(v) ? "a macro" : "a function";
    case ARL_TYPE_ENVIRONMENT:
        return "an environment";
    case ARL_TYPE_PROMISE:
        return "a promise";
    case ARL_TYPE_HANDLE:
        return arl_format("a handle of class %s", arl_handle_class(v));
    default:
        return describe_atomic(v);
    }
}

bool arl_is_truthy(ArlValue v) {
    if (arl_is_double(v)) {
        return arl_double_of(v) != 0;
    }
    if (!ARL_IS_OBJECT(v)) {
        return v != ARL_FALSE && v != ARL_NIL && v != arl_integer(0);
    }
    switch (ARL_OBJECT(v)->length == 1 ? ARL_OBJECT(v)->type : ARL_TYPE_NULL) {
    case ARL_TYPE_LOGICAL:
    case ARL_TYPE_INTEGER:
        return ARL_VECTOR(v)->integers[0] != 0;
    case ARL_TYPE_DOUBLE:
        return ARL_VECTOR(v)->doubles[0] != 0;
    default:
        return true;
    }
}

size_t arl_length(ArlValue v) {
    if (arl_is_vector_object(v)) {
        return arl_size(ARL_VECTOR(v));
    }
    switch (arl_type_of(v)) {
    case ARL_TYPE_NULL:
        return 0;
    case ARL_TYPE_LIST:
    case ARL_TYPE_CALL:
        return arl_list_length(v);
    case ARL_TYPE_PAIR:
        return 2;
    case ARL_TYPE_ENVIRONMENT:
        return arl_env_size(arl_env(v));
    default:
        return 1;
    }
}
