// A position belongs to a cell, so a symbol that a macro takes out of its operands loses it.
//
//   (let ((a total)) (f a))  =>  ((lambda (a) (f a)) total), with a and total placed again
//
// The forms that came through whole are left alone. In the rest, each symbol is matched with its
// occurrences in the operands that the macro took apart, the first with the first.

#include "expand/positions.h"
#include "core/condition.h"
#include "core/heap.h"
#include "core/map.h"

// The new cells that hold one symbol.
typedef struct {
    ARL_ARRAY(ArlLocatedCell *) cells;
    int placed_count;
} Uses;

typedef struct {
    const ArlMacroStep *step;
    ArlMap uses; // by symbol
    ArlMap kept; // the cells of whole forms, and the positions of symbols that still have theirs
} Pass;

static bool is_chain(ArlValue v) {
    return ARL_IS_CELL(v) && !arl_is_pair(v);
}

// No address of a cell is odd.
static uint64_t position_key(ArlPosition position) {
    return (uint64_t)position.line << 32 | (uint64_t)position.column << 1 | 1;
}

static bool is_older(const Pass *pass, ArlValue form) {
    const ArlLocatedCell *first = arl_located(form);
    return first && first->expansion != pass->step->serial &&
           (first->item_position.file || first->expansion != 0);
}

static void note_symbol(Pass *pass, ArlLocatedCell *cell) {
    if (cell->item_position.file) {
        arl_map_put(&pass->kept, position_key(cell->item_position), pass);
    } else if (cell->origin != ARL_ORIGIN_TEMPLATE && cell->origin != ARL_ORIGIN_FREE) {
        Uses *uses = arl_map_get(&pass->uses, cell->cell.car);
        if (!uses) {
            uses = ARL_NEW(Uses);
            arl_map_put(&pass->uses, cell->cell.car, uses);
        }
        ARL_PUSH(uses->cells, cell);
    }
}

// The new part of a form, in located cells that later steps know as older.
static ArlValue rebuild(Pass *pass, ArlValue form) {
    if (!is_chain(form) || arl_is_form(form, "quote")) {
        return form;
    }
    if (is_older(pass, form)) {
        arl_map_put(&pass->kept, (uint64_t)ARL_CELL(form), pass);
        return form;
    }
    arl_check_stack();
    ArlFormBuilder copy = {.kind = arl_is_call(form) ? ARL_CALL_CELL : ARL_LIST_CELL};
    ARL_EACH_TAIL(rest, form) {
        ArlLocatedCell *cell = arl_form_add(&copy, rebuild(pass, arl_car(rest)), rest);
        cell->expansion = pass->step->serial;
        if (arl_is_symbol(cell->cell.car)) {
            note_symbol(pass, cell);
        }
    }
    return copy.first;
}

// A call that is built around one of the caller's operators stands where that did, as do the steps
// of ->.
static void place_cell(ArlLocatedCell *cell, const ArlLocatedCell *source) {
    cell->item_position = source->item_position;
    if (cell->form_position.file) {
        cell->form_position =
            source->form_position.file ? source->form_position : source->item_position;
    }
}

// A use beyond the occurrences stays at the position of the form around it.
static void place_symbol(Pass *pass, const ArlLocatedCell *source) {
    Uses *uses = arl_map_get(&pass->uses, source->cell.car);
    if (uses && source->item_position.file && uses->placed_count < uses->cells.count &&
        !arl_map_get(&pass->kept, position_key(source->item_position))) {
        place_cell(uses->cells.items[uses->placed_count++], source);
    }
}

static void place_from(Pass *pass, ArlValue operands) {
    arl_check_stack();
    ARL_EACH_TAIL(rest, operands) {
        ArlValue item = arl_car(rest);
        if (arl_is_symbol(item) && arl_located(rest)) {
            place_symbol(pass, arl_located(rest));
        } else if (is_chain(item) && !arl_map_get(&pass->kept, (uint64_t)ARL_CELL(item))) {
            place_from(pass, item);
        }
    }
}

ArlValue arl_restore_positions(ArlValue result, const ArlMacroStep *step) {
    if (!step->position.file) {
        return result;
    }
    Pass pass = {.step = step};
    result = rebuild(&pass, result);
    if (pass.uses.count > 0) {
        place_from(&pass, step->operands);
    }
    return result;
}
