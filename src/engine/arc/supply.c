// Stands in for the namespace while macros run ahead of time. A definition is evaluated when a
// macro first reads it. If the running program might hold something else by then, the guard trips.

#include "arc/number.h"
#include "core/function.h"
#include "engine/arc/compile.h"
#include "engine/arc/planner.h"
#include <string.h>

static const char *text_of(const ArcName *name) {
    return arl_symbol_text(name->symbol);
}

static void note_read(ArcName *name) {
    ArcStep *step = arl_arc_planner->step;
    if (name->read_in != step) {
        name->read_in = step;
        step->reads = arl_arc_cons(name->symbol, step->reads);
    }
}

static ArlValue library_value(ArcName *name) {
    if (name->entry.kind == ARC_ENTRY_SHARED &&
        (name->is_reached || name->symbol != ARL_SYMBOL("setter"))) {
        arl_trip_guard("it reads %s, which the program may change", text_of(name));
    }
    if (name->first_value == ARL_UNBOUND) {
        name->first_value = arl_arc_first_value(name->symbol);
    }
    return name->first_value;
}

// Whether a value has state that its printed form does not show.
static bool hides_state(ArlValue v) {
    arl_check_stack();
    for (; arl_arc_is_cons(v); v = arl_arc_cdr(v)) {
        if (hides_state(arl_arc_car(v))) {
            return true;
        }
    }
    ArlValue key;
    ArlValue item;
    bool hides = false;
    if (arl_arc_has_type(v, ARC_TYPE_TABLE)) {
        for (size_t at = 0; !hides && arl_arc_table_next(v, &at, &key, &item);) {
            hides = hides_state(key) || hides_state(item);
        }
        return hides;
    }
    if (arl_arc_has_type(v, ARC_TYPE_TAGGED)) {
        return hides_state(((const ArcTagged *)v)->rep);
    }
    return arl_is_function(v) ? ARL_OBJECT(v)->length > 0 : arl_arc_unwritable_in(v) != ARL_UNBOUND;
}

static const char *snapshot_of(ArlValue v) {
    bool is_immutable =
        arl_arc_is_symbol(v) || arl_arc_is_number(v) || ARC_IS_CHAR(v) || arl_is_function(v);
    ArlBuffer text = {0};
    arl_arc_print(&text, v, true);
    return is_immutable ? NULL : arl_buffer_text(&text);
}

static void force(const ArcName *name, ArcDefinition *definition) {
    ArcDefinition *outer = arl_arc_planner->forcing;
    uint64_t last_unique = arl_arc_last_unique;
    arl_arc_planner->forcing = definition;
    ArlValue value = arl_settle(arl_arc_run_core_form(definition->form, (ArlPosition){0}));
    arl_arc_planner->forcing = outer;
    if (definition->kind == ARC_DEFINES_VALUE) {
        definition->snapshot = snapshot_of(value);
        if (hides_state(value)) {
            arl_trip_guard("it reads %s, which has state of its own", text_of(name));
        }
        if (arl_arc_last_unique != last_unique) {
            arl_trip_guard("it reads %s, for which uniq will make another symbol", text_of(name));
        }
    }
    definition->value =
        definition->kind == ARC_DEFINES_MACRO ? arl_arc_annotate(ARL_SYMBOL("mac"), value) : value;
}

static void lend(ArcName *name) {
    ArcPlanner *planner = arl_arc_planner;
    bool is_exposed = name->is_reached || name->latest->may_share;
    if (arl_arc_is_opaque() || (is_exposed && (planner->effects & ARL_MUTATES))) {
        arl_trip_guard("it reads %s, whose content the program may change", text_of(name));
    }
    if (planner->forcing) {
        planner->forcing->may_share = true;
    }
    IR_EACH(earlier, planner->lent) {
        if (*earlier == name) {
            return;
        }
    }
    ARL_PUSH(planner->lent, name);
}

static ArlValue value_of(ArlValue symbol) {
    ArcName *name = arl_arc_name(symbol);
    ArcDefinition *definition = name->latest;
    const ArcDefinition *forcing = arl_arc_planner->forcing;
    note_read(name);
    if (name->is_changed || (forcing && definition && definition->time >= forcing->time)) {
        arl_trip_guard("it reads %s, which the program changes", text_of(name));
    }
    if (!definition) {
        return name->entry.function ? library_value(name) : ARL_UNBOUND;
    }
    if (definition->value == ARL_UNBOUND) {
        force(name, definition);
    }
    if (definition->snapshot) {
        lend(name);
    }
    return definition->value;
}

static ArlValue macro_named(ArlValue symbol) {
    ArcName *name = arl_arc_name(symbol);
    const ArcDefinition *definition = name->latest;
    if (definition ? definition->kind == ARC_DEFINES_MACRO : name->entry.kind == ARC_ENTRY_MACRO) {
        return value_of(symbol);
    }
    bool is_computed = name->is_changed || (definition && definition->kind == ARC_DEFINES_VALUE);
    if (is_computed && arl_arc_planner->has_loose_macros && !arl_arc_is_opaque()) {
        arl_trip_guard("the running program may make %s a macro", text_of(name));
    }
    ArcStep *step = arl_arc_planner->step;
    if (name->operator_in != step) {
        name->operator_in = step;
        step->operators = arl_arc_cons(symbol, step->operators);
    }
    return ARL_UNBOUND;
}

static bool has_atstrings(void) {
    ArcName *declare = arl_arc_name(ARL_SYMBOL("declare"));
    note_read(declare);
    if (declare->is_reached) {
        arl_trip_guard("it has a string with an @, and the program may declare atstrings");
    }
    return arl_arc_planner->has_atstrings;
}

const ArcStandIn arl_arc_planning_stand_in = {value_of, macro_named, has_atstrings};

void arl_arc_take_back_values(void) {
    IR_EACH(each, arl_arc_planner->lent) {
        ArcName *name = *each;
        if (strcmp(snapshot_of(name->latest->value), name->latest->snapshot) != 0) {
            arl_trip_guard("it changes the content of %s", text_of(name));
        }
    }
}

void arl_arc_add_setter(ArlValue name, ArlValue lambda) {
    arl_arc_table_set(library_value(arl_arc_name(ARL_SYMBOL("setter"))), name,
                      arl_settle(arl_arc_run_core_form(lambda, (ArlPosition){0})));
}
