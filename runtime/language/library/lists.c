// Lists for the library: walking any seq, building from the front, names, and positions.

#include "language/library/library.h"
#include <math.h>

static ArlValue new_cell(ArlValue item) {
    return arl_cons(item, ARL_EMPTY);
}

ARL_BUILTIN(library_list_start, "(%list-start)", ARL_PRIMITIVE,
            "A fresh cell to build a list on. Its cdr is the list so far.") {
    return new_cell(ARL_NIL);
}

ARL_BUILTIN(library_list_add, "(%list-add! last item)", ARL_PRIMITIVE,
            "Hangs a new cell on the last one of a list being built, and gives the new one.") {
    ArlValue cell = new_cell(call->args[1]);
    ARL_CELL(call->args[0])->cdr = cell;
    return cell;
}

static bool is_chain(ArlValue v) {
    return v == ARL_EMPTY || (ARL_IS_CELL(v) && !arl_is_pair(v));
}

static const ArlVector *view_of_seq(ArlValue seq) {
    return arl_view(arl_is_viewable(seq) && !arl_is_keyword(seq) ? seq : arl_as_list(seq));
}

ARL_BUILTIN(library_seq, "(%seq x)", ARL_PRIMITIVE,
            "The elements of any seq, without names, in the form that car and cdr walk fastest.") {
    if (is_chain(call->args[0])) {
        return call->args[0];
    }
    const ArlVector *items = view_of_seq(call->args[0]);
    ArlListBuilder chain = {0};
    for (size_t i = 0; i < arl_size(items); i++) {
        arl_list_add(&chain, arl_item(items, i));
    }
    return arl_list_finish(&chain);
}

static const ArlVector *names_of(ArlValue seq) {
    return arl_attributes(seq) && arl_is_viewable(seq) ? arl_names(arl_view(seq)) : NULL;
}

// Names that are too many are cut, and too few are padded with "".
static ArlValue with_names(ArlValue list, const ArlVector *names) {
    if (!names || list == ARL_EMPTY) {
        return list;
    }
    ArlVector *fitted = arl_new_vector(ARL_TYPE_CHARACTER, arl_list_length(list));
    for (size_t i = 0; i < arl_size(fitted) && i < arl_size(names); i++) {
        fitted->values[i] = arl_item(names, i);
    }
    return arl_with_attribute(list, ARL_SYMBOL("names"), arl_finish(fitted));
}

ARL_BUILTIN(library_names, "(%names x)", ARL_PRIMITIVE,
            "The names of the elements of a seq, or #nil if they have none.") {
    const ArlVector *names = names_of(call->args[0]);
    return names ? arl_finish(names) : ARL_NIL;
}

ARL_BUILTIN(library_with_names, "(%with-names lst names)", ARL_PRIMITIVE,
            "A list named by a seq of strings.") {
    return with_names(call->args[0], view_of_seq(call->args[1]));
}

ARL_BUILTIN(library_named_like, "(%named-like lst model)", ARL_PRIMITIVE,
            "A list with the names that the seq model has at the same positions.") {
    return is_chain(call->args[1]) ? call->args[0]
                                   : with_names(call->args[0], names_of(call->args[1]));
}

// The elements of a seq as a list with no attribute but names.
static ArlValue plain_list(ArlValue seq) {
    ArlValue list = arl_as_list(seq);
    const ArlAttribute *first = arl_attributes(list);
    if (!first || (first->name == ARL_SYMBOL("names") && !first->next)) {
        return list;
    }
    return with_names(arl_with_attributes(list, NULL), names_of(list));
}

static ArlValue append_with_names(const ArlCall *call) {
    size_t total = 0;
    for (int i = 0; i < call->dot_count; i++) {
        total += arl_size(view_of_seq(call->dots[i]));
    }
    ArlVector *result = arl_new_vector(ARL_TYPE_LIST, total);
    ArlVector *result_names = arl_new_vector(ARL_TYPE_CHARACTER, total);
    size_t filled = 0;
    for (int i = 0; i < call->dot_count; i++) {
        const ArlVector *items = view_of_seq(call->dots[i]);
        const ArlVector *names = arl_names(items);
        for (size_t j = 0; j < arl_size(items); j++, filled++) {
            result->values[filled] = arl_item(items, j);
            if (names) {
                result_names->values[filled] = names->values[j];
            }
        }
    }
    return with_names(arl_finish(result), result_names);
}

ARL_BUILTIN(library_append, "(%append ...)", ARL_PRIMITIVE,
            "The elements of all the seqs in one list, with their names.\n"
            "@signature (append lists...)\n"
            "@examples (append '(1 2) '(3) 4) ; => (1 2 3 4)") {
    ArlValue result = ARL_EMPTY;
    for (int i = 0; i < call->dot_count; i++) {
        if (names_of(call->dots[i])) {
            return append_with_names(call);
        }
        ArlValue list = plain_list(call->dots[i]);
        result = result == ARL_EMPTY ? list : arl_list_append(result, list);
    }
    return result;
}

// A position as a whole number, which may be out of any range.
static double position_argument(const ArlCall *call, int index) {
    double position = trunc(arl_arg_double(call, index, 0));
    if (isnan(position)) {
        arl_arg_error(call, index, "a number");
    }
    return position;
}

static ArlValue element_at(const ArlCall *call) {
    ArlValue seq = call->args[0];
    double position = position_argument(call, 1);
    if (position < 0) {
        arl_call_error(call, "index %.0f is negative", position);
    }
    size_t index = (size_t)fmin(position, ARL_MAX_LENGTH);
    ArlValue item = is_chain(seq) ? arl_list_ref(seq, index) : ARL_UNBOUND;
    if (item != ARL_UNBOUND) {
        return item;
    }
    const ArlVector *items = view_of_seq(seq);
    if (index >= arl_size(items)) {
        arl_call_error(call, "index %.0f is past the end of a list of %zu", position,
                       arl_size(items));
    }
    return arl_item(items, index);
}

ARL_BUILTIN(library_nth, "(%nth lst n)", ARL_PRIMITIVE,
            "The element at position n, counted from 0. A position outside the seq is an error.\n"
            "@examples (nth '(a b c) 1) ; => b") {
    return element_at(call);
}

ARL_BUILTIN(library_list_ref, "(%list-ref lst index)", ARL_PRIMITIVE,
            "The element at an index counted from 0, as nth gives it.\n"
            "@examples (list-ref '(a b c) 2) ; => c") {
    return element_at(call);
}

ARL_BUILTIN(library_last, "(%last lst)", ARL_PRIMITIVE,
            "The last element of a seq, or #nil if it is empty.\n"
            "@examples (last '(a b c)) ; => c") {
    ArlValue seq = call->args[0];
    if (is_chain(seq)) {
        return seq == ARL_EMPTY ? ARL_NIL : arl_list_ref(seq, arl_list_length(seq) - 1);
    }
    const ArlVector *items = view_of_seq(seq);
    return arl_size(items) ? arl_item(items, arl_size(items) - 1) : ARL_NIL;
}

ARL_BUILTIN(library_list_tail, "(%list-tail lst k)", ARL_PRIMITIVE,
            "What follows the first k elements of a seq, with its names.\n"
            "@examples (list-tail '(a b c) 2) ; => (c)") {
    size_t count = (size_t)fmin(fmax(position_argument(call, 1), 0), ARL_MAX_LENGTH);
    ArlValue list = plain_list(call->args[0]);
    for (; count > 0 && ARL_IS_CELL(list); count--) {
        list = ARL_CELL(list)->cdr;
    }
    if (count == 0) {
        return list;
    }
    const ArlVector *items = arl_view(list);
    if (count >= arl_size(items)) {
        return ARL_EMPTY;
    }
    const ArlVector *names = arl_names(items);
    ArlVector *tail = arl_slice(items, count, arl_size(items) - count);
    arl_set_names(tail, names ? arl_slice(names, count, arl_size(tail)) : NULL);
    return arl_finish(tail);
}

ARL_BUILTIN(library_call, "(%call lst)", ARL_PRIMITIVE,
            "The elements of a seq as a call, which eval can run.\n"
            "@examples (eval (call (list '+ 1 2))) ; => 3") {
    if (arl_is_call(call->args[0])) {
        return call->args[0];
    }
    ArlValue list = plain_list(call->args[0]);
    if (list == ARL_EMPTY) {
        arl_call_error(call, "a call needs one element at least");
    }
    return arl_as_call(list);
}
