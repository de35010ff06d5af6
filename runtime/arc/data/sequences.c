// Conses, and what lists, strings and tables have in common: a length, and elements to read and
// set.

#include "arc/data/data.h"
#include "arc/number.h"
#include "arc/primitive.h"

static const char *const INDEXABLE = "a list, a string or a table";

ARC_PRIMITIVE(cons, "(cons x xs)", "A new pair.", 0, ArlValue x, ArlValue xs) {
    return arl_arc_cons(x, xs);
}

ARC_PRIMITIVE(car, "(car xs)", "The first of a pair; nil for nil.", 0, ArlValue xs) {
    return arl_arc_car(xs);
}

ARC_PRIMITIVE(cdr, "(cdr xs)", "The rest of a pair; nil for nil.", 0, ArlValue xs) {
    return arl_arc_cdr(xs);
}

// A cycle brings the walk back to a landmark, which moves on at each power of two.
size_t arl_arc_list_length(const char *primitive, ArlValue list) {
    size_t length = 0;
    ArlValue landmark = ARL_UNBOUND;
    ArlValue tail = list;
    for (; ARC_IS_CONS(tail); tail = ARL_CELL(tail)->cdr) {
        if (tail == landmark) {
            arl_error("%s: expected a list that ends, but got a circular one", primitive);
        }
        length++;
        landmark = length & (length - 1) ? landmark : tail;
    }
    if (tail != ARC_NIL) {
        arl_arc_type_error(primitive, length > 0 ? "a list that ends in nil" : "a list", list);
    }
    return length;
}

ARC_PRIMITIVE(len, "(len x)", "The number of elements in a list, a string or a table.", 0,
              ArlValue x) {
    if (arl_arc_is_string(x)) {
        return ARC_FIXNUM(arl_arc_code_count(x));
    }
    if (arl_arc_is_list(x)) {
        return ARC_FIXNUM(arl_arc_list_length("len", x));
    }
    if (arl_arc_has_type(x, ARC_TYPE_TABLE)) {
        return ARC_FIXNUM(arl_arc_table_size(x));
    }
    arl_arc_type_error("len", INDEXABLE, x);
}

static _Noreturn void bad_index(const char *kind, size_t length, ArlValue index) {
    arl_error("index %s is past the end of a %s of %zu", arl_arc_describe(index), kind, length);
}

static void check_index(const char *kind, ArlValue index) {
    if (!arl_arc_is_integer(index) || arl_arc_real_is_less(index, ARC_ZERO)) {
        arl_error("expected an int of 0 or more as the index of a %s, but got %s", kind,
                  arl_arc_describe(index));
    }
}

static inline uint32_t *place_in_string(ArlValue string, ArlValue index) {
    // Any value but a fixnum in range is too large, once it is taken as unsigned.
    if (ARL_UNLIKELY(index - ARC_ZERO >= arl_arc_code_count(string))) {
        check_index("string", index);
        bad_index("string", arl_arc_code_count(string), index);
    }
    return &arl_arc_codes(string)[ARC_FIXNUM_OF(index)];
}

static inline ArlValue *place_in_list(ArlValue list, ArlValue index) {
    if (ARL_UNLIKELY(!ARC_IS_FIXNUM(index) || index < ARC_ZERO)) {
        check_index("list", index);
    }
    ArlValue position = ARC_ZERO;
    ARC_EACH_TAIL(tail, list) {
        if (position++ == index) {
            return &ARL_CELL(tail)->car;
        }
        // Ctrl-C stops a long walk round a circular list.
        arl_check_stack();
    }
    bad_index("list", (size_t)ARC_FIXNUM_OF(position), index);
}

static _Noreturn void bad_call(ArlValue data, int count) {
    if (arl_arc_has_type(data, ARC_TYPE_TABLE)) {
        arl_error("a table takes a key and perhaps a default, but got %d arguments", count);
    }
    if (ARC_IS_CONS(data) || arl_arc_is_string(data)) {
        arl_error("a %s takes one index, but got %d arguments",
                  ARC_IS_CONS(data) ? "list" : "string", count);
    }
    arl_error("cannot call %s: expected a function, %s", arl_arc_describe(data), INDEXABLE);
}

ArlValue arl_arc_call_data(ArlValue data, int count, const ArlValue *arguments) {
    if (arl_arc_has_type(data, ARC_TYPE_TABLE) && (count == 1 || count == 2)) {
        ArlValue value = arl_arc_table_get(data, arguments[0]);
        return value == ARC_NIL && count == 2 ? arguments[1] : value;
    }
    if (arl_arc_is_string(data) && count == 1) {
        return ARC_CHAR(*place_in_string(data, arguments[0]));
    }
    if (ARC_IS_CONS(data) && count == 1) {
        return *place_in_list(data, arguments[0]);
    }
    bad_call(data, count);
}

static void set_character(const char *primitive, ArlValue string, ArlValue index, ArlValue value) {
    if (!ARC_IS_CHAR(value)) {
        arl_arc_type_error(primitive, "a character to put in a string", value);
    }
    *place_in_string(string, index) = ARC_CHAR_OF(value);
}

ARC_PRIMITIVE(scar, "(scar xs value)", "Set the first element of a list or a string.", ARL_MUTATES,
              ArlValue xs, ArlValue value) {
    if (ARC_IS_CONS(xs)) {
        ARL_CELL(xs)->car = value;
    } else if (arl_arc_is_string(xs)) {
        set_character("scar", xs, ARC_ZERO, value);
    } else {
        arl_arc_type_error("scar", "a cons or a string", xs);
    }
    return value;
}

ARC_PRIMITIVE(scdr, "(scdr xs value)", "Set the rest of a pair.", ARL_MUTATES, ArlValue xs,
              ArlValue value) {
    if (!ARC_IS_CONS(xs)) {
        arl_arc_type_error("scdr", "a cons", xs);
    }
    ARL_CELL(xs)->cdr = value;
    return value;
}

ARC_PRIMITIVE(sref, "(sref data value key)", "Set an element of a list, a string or a table.",
              ARL_MUTATES, ArlValue data, ArlValue value, ArlValue key) {
    if (arl_arc_has_type(data, ARC_TYPE_TABLE)) {
        arl_arc_table_set(data, key, value);
    } else if (arl_arc_is_string(data)) {
        set_character("sref", data, key, value);
    } else if (arl_arc_is_list(data)) {
        *place_in_list(data, key) = value;
    } else {
        arl_arc_type_error("sref", INDEXABLE, data);
    }
    return value;
}

static ArlValue entries_of(ArlValue table) {
    ArcListBuilder entries = {0};
    ArlValue key;
    ArlValue value;
    for (size_t position = 0; arl_arc_table_next(table, &position, &key, &value);) {
        arl_arc_append(&entries, ARC_LIST(key, value));
    }
    return arl_arc_finish(&entries, ARC_NIL);
}

ARC_PRIMITIVE(elements, "(%elements x)",
              "A list itself, the characters of a string, or each (key value) of a table.", 0,
              ArlValue x) {
    if (arl_arc_is_list(x)) {
        return x;
    }
    if (arl_arc_is_string(x)) {
        return arl_arc_characters(x);
    }
    if (arl_arc_has_type(x, ARC_TYPE_TABLE)) {
        return entries_of(x);
    }
    arl_error("expected %s to walk, but got %s", INDEXABLE, arl_arc_describe(x));
}
