// Arc's reader: from characters to data. Each function stands under its rule.
//
// One character of lookahead cannot tell a comment from a datum that starts with #, nor a dot from
// a symbol. So the reader takes whatever item comes next, and its caller decides if that may stand
// there.

#include "arc/syntax/scanner.h"
#include "arc/syntax/spelling.h"

// Of source: far beyond any program, and within what every later stage can recurse on. Data is
// limited by the stack alone, as it is in the printer.
enum { MAX_NESTING = 10000 };

// A datum, or else a mark: a closing bracket, a lone dot or ARC_END_OF_INPUT.
typedef struct {
    ArlValue datum; // ARL_UNBOUND for a mark
    int32_t mark;
    ArlPosition position;
} Item;

static void read_item(ArcScanner *scanner, Item *item);

// Conses

static bool reads_source(const ArcScanner *scanner) {
    return scanner->reader->position.file && !scanner->reader->is_data;
}

static void append(const ArcScanner *scanner, ArcListBuilder *list, ArlValue datum,
                   ArlPosition position) {
    if (!reads_source(scanner)) {
        arl_arc_append(list, datum);
        return;
    }
    ArlValue cons = arl_located_cons(ARL_ARC_CELL, datum, ARC_NIL, ARL_UNBOUND);
    arl_located(cons)->item_position = position;
    arl_arc_link(list, cons);
}

static ArlValue finish(const ArcListBuilder *list, ArlValue tail, ArlPosition opening) {
    ArlValue form = arl_arc_finish(list, tail);
    if (arl_located(form)) {
        arl_located(form)->form_position = opening;
    }
    return form;
}

// A form that the reader supplies, with all of it at one position.
static ArlValue implied_form(const ArcScanner *scanner, size_t count, const ArlValue *elements,
                             ArlPosition position) {
    ArcListBuilder list = {0};
    for (size_t i = 0; i < count; i++) {
        append(scanner, &list, elements[i], position);
    }
    return finish(&list, ARC_NIL, position);
}

// Data

static void read_nested_item(ArcScanner *scanner, Item *item, ArlPosition opening) {
    if (++scanner->depth > MAX_NESTING && reads_source(scanner)) {
        arl_error_at(opening, "forms are nested more than %d deep", MAX_NESTING);
    }
    arl_check_stack();
    read_item(scanner, item);
    scanner->depth--;
}

static void read_operand(ArcScanner *scanner, Item *item, const char *prefix, ArlPosition start) {
    read_nested_item(scanner, item, start);
    if (item->datum == ARL_UNBOUND) {
        scanner->is_cut_short = item->mark == ARC_END_OF_INPUT;
        arl_error_at(start, "expected a form after %s", prefix);
    }
}

// prefixed = ("'" | "`" | "," | ",@") datum
static ArlValue read_prefixed(ArcScanner *scanner, const char *prefix, ArlValue head,
                              ArlPosition start) {
    Item operand;
    read_operand(scanner, &operand, prefix, start);
    ArcListBuilder list = {0};
    append(scanner, &list, head, start);
    append(scanner, &list, operand.datum, operand.position);
    return finish(&list, ARC_NIL, start);
}

static _Noreturn void fail_to_close(ArcScanner *scanner, const Item *item, char closer,
                                    ArlPosition opening) {
    char opener = closer == ')' ? '(' : '[';
    if (item->datum != ARL_UNBOUND || item->mark == '.') {
        arl_error_at(item->position, "expected '%c': only one form may follow a dot", closer);
    }
    if (item->mark == ARC_END_OF_INPUT) {
        scanner->is_cut_short = true;
        arl_error_at(opening, "unclosed %s: this '%c' has no '%c'",
                     closer == ')' ? "parenthesis" : "bracket", opener, closer);
    }
    const char *place =
        opening.file ? arl_format(" at line %u, column %u", opening.line, opening.column) : "";
    arl_error_at(item->position, "expected '%c' to close the '%c'%s, but got '%c'", closer, opener,
                 place, item->mark);
}

// elements = {datum} | datum {datum} "." datum
static ArlValue read_elements(ArcScanner *scanner, char closer, ArlPosition opening) {
    ArcListBuilder list = {0};
    ArlValue tail = ARC_NIL;
    Item item;
    for (read_nested_item(scanner, &item, opening); item.datum != ARL_UNBOUND;
         read_nested_item(scanner, &item, opening)) {
        append(scanner, &list, item.datum, item.position);
    }
    if (item.mark == '.') {
        if (!list.last) {
            arl_error_at(item.position, "expected a form before the dot");
        }
        read_operand(scanner, &item, "the dot", item.position);
        tail = item.datum;
        read_nested_item(scanner, &item, opening);
    }
    if (item.mark != closer) {
        fail_to_close(scanner, &item, closer, opening);
    }
    return finish(&list, tail, opening);
}

// function = "[" elements "]"
static ArlValue read_function(ArcScanner *scanner, ArlPosition opening) {
    ArlValue body = read_elements(scanner, ']', opening);
    ArlValue parameters = implied_form(scanner, 1, (ArlValue[]){ARL_SYMBOL("_")}, opening);
    return implied_form(scanner, 3, (ArlValue[]){ARL_SYMBOL("fn"), parameters, body}, opening);
}

// Comments

static void skip_line(ArcScanner *scanner) {
    int32_t code = 0;
    while (code != ARC_END_OF_INPUT && code != '\n' && code != '\r') {
        code = arl_arc_take(scanner);
    }
}

// block comment = "#|" {character | block comment} "|#"
static void skip_block_comment(ArcScanner *scanner, ArlPosition opening) {
    for (size_t depth = 1; depth > 0;) {
        int32_t code =
            arl_arc_take_inside(scanner, opening, "unterminated comment: this '#|' has no '|#'");
        if (code == '|' && arl_arc_take_if(scanner, '#')) {
            depth--;
        } else if (code == '#' && arl_arc_take_if(scanner, '|')) {
            depth++;
        }
    }
}

// Items

// hashed = character | prefixed number | block comment | "#;" datum | "#!" path
// Gives ARL_UNBOUND for a comment.
static ArlValue read_hashed(ArcScanner *scanner, ArlPosition start) {
    if (arl_arc_take_if(scanner, '\\')) {
        return arl_arc_read_character(scanner, start);
    }
    if (arl_arc_take_if(scanner, '|')) {
        skip_block_comment(scanner, start);
    } else if (arl_arc_take_if(scanner, ';')) {
        read_operand(scanner, &(Item){0}, "#;", start);
    } else if (arl_arc_take_if(scanner, '!')) {
        if (!arl_arc_take_if(scanner, '/') && !arl_arc_take_if(scanner, ' ')) {
            arl_error_at(start, "expected the path of an interpreter after #!");
        }
        skip_line(scanner);
    } else {
        return arl_arc_read_prefixed_number(scanner, start);
    }
    return ARL_UNBOUND;
}

// What starts with a delimiter or with #, which has been taken. Gives ARL_UNBOUND for a comment or
// white space.
static ArlValue read_after(ArcScanner *scanner, int32_t first, ArlPosition start) {
    switch (first) {
    case '(':
        return read_elements(scanner, ')', start);
    case '[':
        return read_function(scanner, start);
    case '{':
    case '}':
        arl_error_at(start, "unexpected '%c': braces do not group; a table is (obj key value)",
                     first);
    case '\'':
        return read_prefixed(scanner, "'", ARL_SYMBOL("quote"), start);
    case '`':
        return read_prefixed(scanner, "`", ARL_SYMBOL("quasiquote"), start);
    case ',':
        return arl_arc_take_if(scanner, '@')
                   ? read_prefixed(scanner, ",@", ARL_SYMBOL("unquote-splicing"), start)
                   : read_prefixed(scanner, ",", ARL_SYMBOL("unquote"), start);
    case '"':
        return arl_arc_read_string(scanner, start);
    case '#':
        return read_hashed(scanner, start);
    case ';':
        skip_line(scanner);
        return ARL_UNBOUND;
    default:
        return ARL_UNBOUND;
    }
}

// item = {space | comment} (datum | mark)
// datum = "(" elements ")" | function | prefixed | string | hashed | token
static void read_item(ArcScanner *scanner, Item *item) {
    *item = (Item){.datum = ARL_UNBOUND};
    while (item->datum == ARL_UNBOUND && !item->mark) {
        item->position = scanner->reader->position;
        int32_t first = arl_arc_peek(scanner);
        if (first == ARC_END_OF_INPUT) {
            item->mark = first;
        } else if (first == ')' || first == ']') {
            item->mark = arl_arc_take(scanner);
        } else if (first == '#' || arl_arc_is_delimiter(first)) {
            item->datum = read_after(scanner, arl_arc_take(scanner), item->position);
        } else {
            item->datum = arl_arc_read_token(scanner);
            item->mark = item->datum == ARL_UNBOUND ? '.' : 0;
        }
    }
}

static ArlValue read_top_level(ArcScanner *scanner) {
    Item item;
    read_item(scanner, &item);
    if (item.mark == '.') {
        arl_error_at(item.position, "unexpected '.': a dot belongs inside a list, as in (a . b)");
    }
    if (item.mark == ')' || item.mark == ']') {
        arl_error_at(item.position, "unexpected '%c': no %s is open", item.mark,
                     item.mark == ')' ? "parenthesis" : "bracket");
    }
    scanner->reader->start = item.position;
    return item.datum;
}

ArlValue arl_arc_read(ArcReader *reader) {
    return read_top_level(&(ArcScanner){.reader = reader});
}

static ArlValue read_to_end(void *scanner) {
    while (read_top_level(scanner) != ARL_UNBOUND) {
    }
    return ARC_NIL;
}

bool arl_arc_is_unfinished(const char *text, size_t length) {
    ArcReader reader = arl_arc_text_reader(text, length, (ArlPosition){NULL, 1, 1});
    ArcScanner scanner = {.reader = &reader};
    ArlFailure failure;
    arl_attempt(read_to_end, &scanner, &failure);
    return scanner.is_cut_short;
}
