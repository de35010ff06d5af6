// Values in R's syntax: (* (+ a b) (f "s")) is (a + b) * f("s").

#include "base/text/number.h"
#include "base/text/quote.h"
#include "core/builtin.h"
#include "core/handle.h"
#include <string.h>

typedef struct {
    ArlBuffer text;
    bool quotes_symbols; // with backticks; R does so only if the whole value is a call
    bool is_plain;
} Deparser;

static void add_value(Deparser *out, ArlValue v);

static void add(Deparser *out, const char *text) {
    arl_buffer_add_text(&out->text, text);
}

// Vectors

typedef struct {
    const char *empty;
    const char *missing;
} TypeWords;

static const TypeWords type_words[] = {
    [ARL_TYPE_LOGICAL] = {"logical(0)", "NA"},
    [ARL_TYPE_INTEGER] = {"integer(0)", "NA_integer_"},
    [ARL_TYPE_DOUBLE] = {"numeric(0)", "NA_real_"},
    [ARL_TYPE_COMPLEX] = {"complex(0)", "NA_complex_"},
    [ARL_TYPE_CHARACTER] = {"character(0)", "NA_character_"},
};

// NaN is not missing.
static bool is_missing(const ArlVector *vector, size_t index) {
    switch (arl_vector_type(vector)) {
    case ARL_TYPE_DOUBLE:
        return arl_is_na_real(vector->doubles[index]);
    case ARL_TYPE_COMPLEX:
        return arl_is_na_real(vector->complexes[index].real) ||
               arl_is_na_real(vector->complexes[index].imaginary);
    default:
        return arl_is_atomic_type(arl_vector_type(vector)) && arl_item_is_na(vector, index);
    }
}

static void add_item(Deparser *out, const ArlVector *vector, size_t index) {
    switch (arl_vector_type(vector)) {
    case ARL_TYPE_LOGICAL:
        add(out, vector->integers[index] ? "TRUE" : "FALSE");
        break;
    case ARL_TYPE_INTEGER:
        arl_buffer_printf(&out->text, out->is_plain ? "%d" : "%dL", vector->integers[index]);
        break;
    case ARL_TYPE_DOUBLE:
        add(out, arl_double_text(vector->doubles[index], ARL_FULL_DIGITS));
        break;
    case ARL_TYPE_COMPLEX:
        add(out, arl_complex_text(vector->complexes[index], ARL_FULL_DIGITS));
        break;
    case ARL_TYPE_CHARACTER:
        arl_add_quoted(&out->text, vector->values[index], '"');
        break;
    default:
        add_value(out, vector->values[index]);
    }
}

// The items from `first` on, with commas between them.
static void add_items(Deparser *out, const ArlVector *vector, size_t first,
                      const ArlVector *names) {
    // A plain NA will do if another item shows the type.
    bool shows_type = out->is_plain;
    for (size_t i = first; i < arl_size(vector) && !shows_type; i++) {
        shows_type = !is_missing(vector, i);
    }
    for (size_t i = first; i < arl_size(vector); i++) {
        add(out, i > first ? ", " : "");
        if (names != NULL && arl_text_length(names->values[i]) > 0) {
            arl_add_name(&out->text, names->values[i], out->quotes_symbols ? '`' : '"');
            add(out, " = ");
        }
        if (is_missing(vector, i)) {
            add(out, shows_type ? "NA" : type_words[arl_vector_type(vector)].missing);
        } else {
            add_item(out, vector, i);
        }
    }
}

static bool is_range(const ArlVector *vector) {
    size_t count = arl_size(vector);
    if (arl_vector_type(vector) != ARL_TYPE_INTEGER || count < 2) {
        return false;
    }
    const int32_t *items = vector->integers;
    int64_t step = items[1] > items[0] ? 1 : -1;
    for (size_t i = 0; i < count; i++) {
        if (items[i] == ARL_NA_INT || items[i] != items[0] + step * (int64_t)i) {
            return false;
        }
    }
    return true;
}

// The names, if they can all be written as name = item.
static const ArlVector *inline_names(const ArlVector *vector) {
    const ArlVector *names = is_range(vector) ? NULL : arl_names(vector);
    bool has_name = false;
    for (size_t i = 0; names != NULL && i < arl_size(names); i++) {
        if (names->values[i] == arl_na_string()) {
            return NULL;
        }
        has_name |= arl_text_length(names->values[i]) > 0;
    }
    return has_name ? names : NULL;
}

static void add_vector(Deparser *out, const ArlVector *vector, const ArlVector *names) {
    size_t count = arl_size(vector);
    bool is_list = arl_vector_type(vector) == ARL_TYPE_LIST;
    if (count == 0 && !is_list) {
        add(out, type_words[arl_vector_type(vector)].empty);
    } else if (is_range(vector)) {
        arl_buffer_printf(&out->text, "%d:%d", vector->integers[0], vector->integers[count - 1]);
    } else if (count == 1 && !is_list && names == NULL) {
        add_items(out, vector, 0, NULL);
    } else {
        add(out, is_list ? "list(" : "c(");
        add_items(out, vector, 0, names);
        add(out, ")");
    }
}

static void add_structure(Deparser *out, const ArlVector *vector) {
    const ArlVector *names = inline_names(vector);
    const ArlAttribute *first = vector->attributes;
    bool is_bare = out->is_plain || first == NULL || (names != NULL && first->next == NULL);
    add(out, is_bare ? "" : "structure(");
    add_vector(out, vector, names);
    for (const ArlAttribute *attribute = first; attribute && !is_bare;
         attribute = attribute->next) {
        if (names == NULL || attribute->name != ARL_SYMBOL("names")) {
            add(out, ", ");
            arl_add_name(&out->text, arl_symbol(attribute->name)->name, '"');
            add(out, " = ");
            add_value(out, attribute->value);
        }
    }
    add(out, is_bare ? "" : ")");
}

// Calls

enum { LOOSEST = 1, TIGHTEST = 20 };

typedef enum { LEFT_FIRST, RIGHT_FIRST, NEITHER_FIRST } Associativity;

typedef struct {
    const char *name;
    int operand_count;
    int precedence;
    Associativity associativity;
    bool is_spaced;
} Operator;

static const Operator operators[] = {
    {"=", 2, 2, RIGHT_FIRST, true},    {"<-", 2, 3, RIGHT_FIRST, true},
    {"<<-", 2, 3, RIGHT_FIRST, true},  {"~", 2, 4, LEFT_FIRST, true},
    {"~", 1, 4, RIGHT_FIRST, false},   {"||", 2, 5, LEFT_FIRST, true},
    {"|", 2, 5, LEFT_FIRST, true},     {"&&", 2, 6, LEFT_FIRST, true},
    {"&", 2, 6, LEFT_FIRST, true},     {"!", 1, 7, RIGHT_FIRST, false},
    {"==", 2, 8, NEITHER_FIRST, true}, {"!=", 2, 8, NEITHER_FIRST, true},
    {"<", 2, 8, NEITHER_FIRST, true},  {"<=", 2, 8, NEITHER_FIRST, true},
    {">", 2, 8, NEITHER_FIRST, true},  {">=", 2, 8, NEITHER_FIRST, true},
    {"+", 2, 9, LEFT_FIRST, true},     {"-", 2, 9, LEFT_FIRST, true},
    {"*", 2, 10, LEFT_FIRST, true},    {"/", 2, 10, LEFT_FIRST, false},
    {"%%", 2, 11, LEFT_FIRST, false},  {"%/%", 2, 11, LEFT_FIRST, false},
    {":", 2, 12, LEFT_FIRST, false},   {"+", 1, 13, RIGHT_FIRST, false},
    {"-", 1, 13, RIGHT_FIRST, false},  {"^", 2, 14, RIGHT_FIRST, false},
    {"$", 2, 15, LEFT_FIRST, false},   {"@", 2, 15, LEFT_FIRST, false},
    {"::", 2, 16, LEFT_FIRST, false},  {":::", 2, 16, LEFT_FIRST, false},
};

// How a call is written if it is one of an operator; otherwise the name is null.
static Operator operator_of(const ArlVector *form) {
    int operand_count = (int)arl_size(form) - 1;
    if (operand_count < 1 || !arl_is_symbol(form->values[0])) {
        return (Operator){.precedence = TIGHTEST};
    }
    const char *name = arl_symbol_text(form->values[0]);
    for (size_t i = 0; i < sizeof operators / sizeof *operators; i++) {
        if (operators[i].operand_count == operand_count && strcmp(operators[i].name, name) == 0) {
            return operators[i];
        }
    }
    if (operand_count == 2 && name[0] == '%' && strchr(name + 1, '%') == name + strlen(name) - 1) {
        return (Operator){name, 2, 11, LEFT_FIRST, true};
    }
    return (Operator){.precedence = TIGHTEST};
}

static bool is_if(const ArlVector *form) {
    return (arl_size(form) == 3 || arl_size(form) == 4) && arl_is_named(form->values[0], "if");
}

// An operand, in parentheses if it binds less tightly than `least`. A prefix form needs none on
// the right of an operator.
static void add_operand(Deparser *out, ArlValue operand, int least, bool is_on_right) {
    bool is_loose = false;
    if (arl_is_call(operand)) {
        const ArlVector *form = arl_view(operand);
        Operator inner =
            is_if(form) ? (Operator){"if", 1, LOOSEST, RIGHT_FIRST, false} : operator_of(form);
        is_loose = inner.precedence < least && !(is_on_right && inner.operand_count == 1);
    }
    add(out, is_loose ? "(" : "");
    add_value(out, operand);
    add(out, is_loose ? ")" : "");
}

static void add_operation(Deparser *out, Operator op, const ArlValue *operands) {
    if (op.operand_count == 2) {
        add_operand(out, *operands++, op.precedence + (op.associativity != LEFT_FIRST), false);
    }
    arl_buffer_printf(&out->text, op.is_spaced ? " %s " : "%s", op.name);
    if (strcmp(op.name, "$") == 0 && arl_is_string(*operands)) {
        arl_add_name(&out->text, *operands, '"');
    } else {
        add_operand(out, *operands, op.precedence + (op.associativity != RIGHT_FIRST), true);
    }
}

static void add_if(Deparser *out, const ArlVector *form) {
    static const char *const words[] = {"if (", ") ", " else "};
    for (size_t i = 1; i < arl_size(form); i++) {
        add(out, words[i - 1]);
        add_value(out, form->values[i]);
    }
}

// The element at `head`, then the later ones in brackets.
static void add_application(Deparser *out, const ArlVector *form, size_t head, const char *open,
                            const char *close) {
    enum { AS_TIGHT_AS_FIELD = 15 };
    add_operand(out, form->values[head], AS_TIGHT_AS_FIELD, false);
    add(out, open);
    add_items(out, form, head + 1, arl_names(form));
    add(out, close);
}

static void add_call(Deparser *out, const ArlVector *form) {
    Operator op = operator_of(form);
    size_t count = arl_size(form);
    if (count == 0) {
        add(out, "list()");
    } else if (op.name != NULL) {
        add_operation(out, op, form->values + 1);
    } else if (is_if(form)) {
        add_if(out, form);
    } else if (count == 2 && arl_is_named(form->values[0], "(")) {
        add(out, "(");
        add_value(out, form->values[1]);
        add(out, ")");
    } else if (count > 1 && arl_is_named(form->values[0], "[")) {
        add_application(out, form, 1, "[", "]");
    } else if (count > 1 && arl_is_named(form->values[0], "[[")) {
        add_application(out, form, 1, "[[", "]]");
    } else {
        add_application(out, form, 0, "(", ")");
    }
}

static void add_value(Deparser *out, ArlValue v) {
    arl_check_stack();
    switch (arl_type_of(v)) {
    case ARL_TYPE_NULL:
        add(out, "NULL");
        break;
    case ARL_TYPE_SYMBOL:
        if (out->quotes_symbols) {
            arl_add_name(&out->text, arl_symbol(v)->name, '`');
        } else {
            add(out, arl_symbol_text(v));
        }
        break;
    case ARL_TYPE_CALL:
        add_call(out, arl_view(v));
        break;
    case ARL_TYPE_FUNCTION:
        add(out, "<function>");
        break;
    case ARL_TYPE_PAIR:
    case ARL_TYPE_ENVIRONMENT:
    case ARL_TYPE_PROMISE:
        add(out, "<environment>");
        break;
    case ARL_TYPE_HANDLE:
        add(out, arl_handle_text(v));
        break;
    default:
        add_structure(out, arl_view(v));
    }
}

const char *arl_deparse(ArlValue v) {
    Deparser out = {.quotes_symbols = arl_is_call(v)};
    add_value(&out, v);
    return arl_buffer_text(&out.text);
}

const char *arl_deparse_plainly(ArlValue v) {
    Deparser out = {.quotes_symbols = arl_is_call(v), .is_plain = true};
    add_value(&out, v);
    return arl_buffer_text(&out.text);
}

ARL_BUILTIN(deparse, "(deparse expr (width.cutoff 60))", ARL_PURE,
            "A value as one string in R's syntax, however long it is.\n"
            "@examples (deparse (c 1.5 2)) ; => \"c(1.5, 2)\"\n"
            "(deparse '(* (+ a b) 2)) ; => \"(a + b) * 2\"") {
    return arl_string(arl_deparse(call->args[0]));
}
