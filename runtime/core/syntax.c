// Located cells, and the building and rebuilding of forms from them.

#include "core/syntax.h"
#include "core/condition.h"
#include "core/heap.h"

uint32_t arl_expansion;
bool arl_has_captured;
ArlNameCounters arl_name_counters;

ArlValue arl_located_cons(int kind, ArlValue car, ArlValue cdr, ArlValue like) {
    ArlLocatedCell *cell = ARL_NEW(ArlLocatedCell);
    const ArlLocatedCell *model = arl_located(like);
    if (model) {
        *cell = *model;
    }
    cell->cell = (ArlCell){car, cdr};
    cell->shortcut = 0;
    return (ArlValue)cell | (ArlValue)kind | ARL_LOCATED;
}

ArlPosition arl_form_position(ArlValue form) {
    const ArlLocatedCell *cell = arl_located(form);
    if (!cell) {
        return (ArlPosition){0};
    }
    // A form that a macro made from the tail of another has no parenthesis of its own.
    return cell->form_position.file ? cell->form_position : cell->item_position;
}

ArlPosition arl_item_position(ArlValue tail) {
    const ArlLocatedCell *cell = arl_located(tail);
    return cell ? cell->item_position : (ArlPosition){0};
}

ArlSite arl_site_of(ArlPosition position) {
    if (!position.file) {
        return NULL;
    }
    return arl_format("%s:%u:%u", position.file, position.line, position.column);
}

void arl_error_at(ArlPosition position, const char *format, ...) {
    ArlBuffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    arl_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    if (position.file) {
        arl_state.site = arl_site_of(position);
    }
    arl_error("%s", arl_buffer_text(&message));
}

ArlLocatedCell *arl_form_add(ArlFormBuilder *builder, ArlValue item, ArlValue like) {
    int kind = builder->last && builder->kind == ARL_CALL_CELL ? ARL_LIST_CELL : builder->kind;
    ArlValue cell = arl_located_cons(kind, item, ARL_EMPTY, like);
    if (builder->last) {
        builder->last->cell.cdr = cell;
    } else {
        builder->first = cell;
    }
    builder->last = (ArlLocatedCell *)ARL_CELL(cell);
    return builder->last;
}

ArlValue arl_form_finish(const ArlFormBuilder *builder, ArlValue tail) {
    if (!builder->last) {
        return tail;
    }
    builder->last->cell.cdr = tail;
    return builder->first;
}

static bool has_element(int kind, ArlValue rest) {
    return kind == ARL_PAIR_CELL ? arl_is_pair(rest) : !arl_is_null(rest);
}

static void copy_elements(ArlFormBuilder *builder, ArlValue form, size_t count) {
    for (; count > 0; count--, form = arl_cdr(form)) {
        arl_form_add(builder, arl_car(form), form);
    }
}

ArlValue arl_map_form(ArlValue form, ArlFormMapper mapper, void *context) {
    if (!arl_is_pair(form) && !arl_is_list(form)) {
        return form;
    }
    arl_check_stack();
    int list_kind = arl_is_call(form) ? ARL_CALL_CELL : ARL_LIST_CELL;
    ArlFormBuilder copy = {.kind = arl_is_pair(form) ? ARL_PAIR_CELL : list_kind};
    ArlValue rest = form;
    ArlValue last = form;
    size_t count = 0;
    for (; has_element(copy.kind, rest); last = rest, rest = arl_cdr(rest), count++) {
        ArlValue item = arl_car(rest);
        ArlValue replacement = mapper(context, item, rest, false);
        if (replacement != item && !copy.last) {
            copy_elements(&copy, form, count);
        }
        if (replacement != item || copy.last) {
            arl_form_add(&copy, replacement, rest);
        }
    }
    if (copy.kind == ARL_PAIR_CELL) {
        ArlValue tail = mapper(context, rest, last, true);
        if (tail != rest && !copy.last) {
            copy_elements(&copy, form, count);
        }
        return copy.last ? arl_form_finish(&copy, tail) : form;
    }
    if (!copy.last) {
        return form;
    }
    const ArlAttribute *attributes = arl_attributes(form);
    return attributes ? arl_with_attributes(copy.first, attributes) : copy.first;
}

bool arl_is_form(ArlValue v, const char *name) {
    return arl_is_call(v) && arl_is_named(arl_car(v), name);
}

static ArlValue plain_element(void *context, ArlValue item, ArlValue place, bool is_tail) {
    (void)context, (void)place, (void)is_tail;
    return arl_plain_symbols(item);
}

ArlValue arl_plain_symbols(ArlValue datum) {
    if (arl_is_symbol(datum)) {
        return arl_symbol(datum)->original;
    }
    return arl_map_form(datum, plain_element, NULL);
}
