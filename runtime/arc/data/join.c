// The primitive +, which joins text, appends lists or adds, as its first argument says.

#include "arc/data/data.h"
#include "arc/number.h"
#include "arc/primitive.h"

// Text is gathered on the stack while it is this short.
enum { SHORT_TEXT = 128 };

typedef struct {
    const char *primitive;
    uint32_t *codes;
    size_t count;
    size_t capacity;
} Text;

// Room for `extra` more characters at the end, which the caller fills.
static uint32_t *extend(Text *text, size_t extra) {
    size_t count = text->count + extra;
    if (count > text->capacity) {
        text->capacity = count + count / 2;
        text->codes = memcpy(arl_alloc_bytes(text->capacity * sizeof(uint32_t)), text->codes,
                             text->count * sizeof(uint32_t));
    }
    text->count = count;
    return text->codes + count - extra;
}

static void add_string(Text *text, ArlValue string) {
    size_t count = arl_arc_code_count(string);
    memcpy(extend(text, count), arl_arc_codes(string), count * sizeof(uint32_t));
}

static void add_number(Text *text, ArlValue number) {
    ArlBuffer digits = {0};
    arl_arc_print_number(&digits, number, 10);
    uint32_t *codes = extend(text, digits.length);
    for (size_t i = 0; i < digits.length; i++) {
        codes[i] = (unsigned char)digits.bytes[i];
    }
}

static void add_atom(Text *text, ArlValue v) {
    if (ARC_IS_CHAR(v)) {
        *extend(text, 1) = ARC_CHAR_OF(v);
    } else if (arl_arc_is_string(v)) {
        add_string(text, v);
    } else if (arl_arc_is_number(v)) {
        add_number(text, v);
    } else if (arl_arc_is_symbol(v)) {
        ArlValue name = arl_arc_symbol_name(v);
        add_string(text, arl_arc_string(arl_text(name), arl_text_length(name)));
    } else {
        arl_arc_type_error(text->primitive, "a value that can be made a string", v);
    }
}

static void add_list(Text *text, ArlValue list) {
    arl_check_stack();
    arl_arc_list_length(text->primitive, list);
    ARC_EACH_TAIL(tail, list) {
        ArlValue item = ARL_CELL(tail)->car;
        if (arl_arc_is_list(item)) {
            add_list(text, item);
        } else {
            add_atom(text, item);
        }
    }
}

ArlValue arl_arc_join_text(const char *primitive, ArlValue items) {
    uint32_t short_text[SHORT_TEXT];
    Text text = {primitive, short_text, 0, SHORT_TEXT};
    add_list(&text, items);
    ArcString *string = arl_arc_new_string(text.count);
    memcpy(string->codes, text.codes, text.count * sizeof(uint32_t));
    return (ArlValue)string;
}

static ArlValue join_two_strings(ArlValue a, ArlValue b) {
    size_t a_count = arl_arc_code_count(a);
    size_t b_count = arl_arc_code_count(b);
    ArcString *string = arl_arc_new_string(a_count + b_count);
    memcpy(string->codes, arl_arc_codes(a), a_count * sizeof(uint32_t));
    memcpy(string->codes + a_count, arl_arc_codes(b), b_count * sizeof(uint32_t));
    return (ArlValue)string;
}

static ArlValue append_lists(ArlValue lists) {
    ArcListBuilder result = {0};
    ARC_EACH_TAIL(rest, lists) {
        arl_arc_list_length("+", ARL_CELL(rest)->car);
        ARC_EACH_TAIL(tail, ARL_CELL(rest)->car) {
            arl_arc_append(&result, ARL_CELL(tail)->car);
        }
    }
    return arl_arc_finish(&result, ARC_NIL);
}

// Of one argument or more.
static ArlValue plus(ArlValue args) {
    ArlValue first = ARL_CELL(args)->car;
    if (arl_arc_is_string(first) || ARC_IS_CHAR(first)) {
        return arl_arc_join_text("+", args);
    }
    if (arl_arc_is_list(first)) {
        return append_lists(args);
    }
    if (!arl_arc_is_number(first)) {
        arl_arc_type_error("+", "a number, a string, a character or a list", first);
    }
    ArlValue sum = first;
    ARC_EACH_TAIL(tail, ARL_CELL(args)->cdr) {
        sum = arl_arc_add(sum, ARL_CELL(tail)->car);
    }
    return sum;
}

ArlValue arl_arc_plus(ArlValue a, ArlValue b) {
    if (arl_arc_is_number(a)) {
        return arl_arc_add(a, b);
    }
    if (arl_arc_is_string(a) && arl_arc_is_string(b)) {
        return join_two_strings(a, b);
    }
    return plus(ARC_LIST(a, b));
}

ARC_PRIMITIVE(plus, "(+ (a) (b) . more)", "Add numbers, append lists, or join text to a string.",
              ARL_TAKES_REST, ArlValue a, ArlValue b, ArlValue more) {
    if (b == ARL_UNBOUND) {
        return a == ARL_UNBOUND ? ARC_ZERO : plus(ARC_LIST(a));
    }
    return more == ARC_NIL ? arl_arc_plus(a, b) : plus(arl_arc_cons(a, arl_arc_cons(b, more)));
}
