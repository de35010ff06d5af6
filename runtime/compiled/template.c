// Builds one level of a quasiquote. `parts` has a letter for each further argument:
//
//   l  an element written in the template       q  a nested template with nothing unquoted
//   u  an unquoted element                      s  a spliced sequence
//   .  the tail of a dotted template, last      U, S, :  unquoted in the body of a macro
//
// While a macro runs, the cells say where each element came from, which is what hygiene goes by.

#include "arl/code.h"
#include "compiled/listed.h"
#include "core/condition.h"
#include "core/heap.h"
#include "core/syntax.h"
#include <string.h>

typedef struct {
    int kind; // of the cells to make
    ArlValue first;
    ArlCell *last;
} Chain;

static void add(Chain *chain, ArlValue item, ArlOrigin origin) {
    int kind = chain->kind == ARL_CALL_CELL && chain->last ? ARL_LIST_CELL : chain->kind;
    ArlValue cell;
    if (arl_expansion) {
        cell = arl_located_cons(kind, item, ARL_EMPTY, ARL_NIL);
        arl_located(cell)->origin = origin;
        arl_located(cell)->expansion = arl_expansion;
    } else {
        cell = arl_fast_list1(item) - ARL_LIST_CELL + (ArlValue)kind;
    }
    if (chain->last) {
        chain->last->cdr = cell;
    } else {
        chain->first = cell;
    }
    chain->last = ARL_CELL(cell);
}

static void end_with(Chain *chain, ArlValue tail, ArlOrigin origin) {
    if (!chain->last) {
        chain->first = tail;
        return;
    }
    chain->last->cdr = tail;
    if (arl_expansion) {
        ((ArlLocatedCell *)chain->last)->tail_origin = origin;
    }
}

// A copy of a constant template, with every element marked as written there.
static ArlValue stamped(ArlValue form) {
    if (!ARL_IS_CELL(form)) {
        return form;
    }
    arl_check_stack();
    bool is_dotted = arl_is_pair(form);
    Chain chain = {(int)(form & 7), ARL_EMPTY, NULL};
    for (; is_dotted ? arl_is_pair(form) : !arl_is_null(form); form = arl_cdr(form)) {
        add(&chain, stamped(arl_car(form)), ARL_ORIGIN_TEMPLATE);
    }
    if (is_dotted) {
        end_with(&chain, stamped(form), ARL_ORIGIN_TEMPLATE);
    }
    return chain.first;
}

static void splice(Chain *chain, ArlValue sequence, bool is_in_macro) {
    if (!arl_is_list(sequence) &&
        (is_in_macro ? sequence != ARL_NIL : !arl_is_viewable(sequence))) {
        arl_error(",@ takes a list, not %s", arl_describe(sequence));
    }
    ARL_EACH_TAIL(rest, arl_is_list(sequence) ? sequence : arl_as_list(sequence)) {
        add(chain, arl_car(rest), is_in_macro ? ARL_ORIGIN_CALLER : ARL_ORIGIN_UNKNOWN);
    }
}

ArlValue arl_template(const char *parts, ...) {
    int count = (int)strlen(parts);
    ArlValue room[ARL_MOST_LISTED];
    va_list list;
    va_start(list, parts);
    const ArlValue *items = arl_listed_values(&list, count, room);
    va_end(list);
    bool is_dotted = parts[count - 1] == '.' || parts[count - 1] == ':';
    Chain chain = {is_dotted ? ARL_PAIR_CELL : ARL_CALL_CELL, ARL_EMPTY, NULL};
    for (; count > 0; count--, parts++) {
        ArlValue item = *items++;
        switch (*parts) {
        case 'q':
            add(&chain, arl_expansion ? stamped(item) : item, ARL_ORIGIN_TEMPLATE);
            break;
        case 'l':
            add(&chain, item, ARL_ORIGIN_TEMPLATE);
            break;
        case 's':
        case 'S':
            splice(&chain, item, *parts == 'S');
            break;
        case '.':
        case ':':
            end_with(&chain, item, *parts == ':' ? ARL_ORIGIN_CALLER : ARL_ORIGIN_TEMPLATE);
            break;
        default:
            add(&chain, item, *parts == 'U' ? ARL_ORIGIN_CALLER : ARL_ORIGIN_UNKNOWN);
        }
    }
    return chain.first;
}
