// Sums up a core form: the globals that it mentions and assigns.

#include "arc/number.h"
#include "core/function.h"
#include "engine/arc/planner.h"

ArcName *arl_arc_name(ArlValue symbol) {
    ArlMap *names = &arl_arc_planner->plan->names;
    ArcName *name = arl_map_get(names, symbol);
    if (!name) {
        name = ARL_NEW(ArcName);
        *name = (ArcName){.symbol = symbol, .entry = arl_arc_find_entry(symbol)};
        arl_map_put(names, symbol, name);
        ARL_PUSH(arl_arc_planner->names, name);
    }
    return name;
}

static int assignments_of(const ArcPlan *plan, ArlValue symbol) {
    const ArcName *name = arl_map_get(&plan->names, symbol);
    return name ? name->assignments : 0;
}

bool arl_arc_is_assigned(const ArcPlan *plan, ArlValue symbol) {
    return assignments_of(plan, symbol) > 0;
}

bool arl_arc_is_assigned_once(const ArcPlan *plan, ArlValue symbol) {
    return assignments_of(plan, symbol) == 1;
}

bool arl_arc_calls_primitive(ArlValue form, const char *name) {
    return arl_arc_is_cons(form) && arl_is_named(arl_arc_car(form), name) &&
           !arl_arc_is_assigned(arl_arc_planner->plan, arl_arc_car(form));
}

void arl_arc_count_assignment(ArcName *name) {
    ArcPlan *plan = arl_arc_planner->plan;
    if (name->assignments++ == 0) {
        plan->assigned_names = arl_arc_cons(name->symbol, plan->assigned_names);
    }
}

typedef struct {
    ArcSummary *summary;
    ArlValue locals; // a list
} Walk;

static void walk_first(Walk walk, ArlValue forms);

static bool is_global(Walk walk, ArlValue v) {
    ARC_EACH_TAIL(rest, walk.locals) {
        if (arl_arc_car(rest) == v) {
            return false;
        }
    }
    return arl_is_symbol(v);
}

static void walk_all(Walk walk, ArlValue forms) {
    ARC_EACH_TAIL(rest, forms) {
        walk_first(walk, rest);
    }
}

// Gives the walk inside them.
static Walk walk_parameters(Walk walk, ArlValue parameters) {
    arl_check_stack();
    for (; arl_arc_is_cons(parameters); parameters = arl_arc_cdr(parameters)) {
        ArlValue parameter = arl_arc_car(parameters);
        if (arl_arc_is_optional(parameter)) {
            walk_first(walk, arl_arc_after_second(parameter));
            parameter = arl_arc_second(parameter);
        }
        walk = walk_parameters(walk, parameter);
    }
    walk.locals = parameters != ARC_NIL ? arl_arc_cons(parameters, walk.locals) : walk.locals;
    return walk;
}

static void walk_template(Walk walk, ArlValue template, int level) {
    arl_check_stack();
    ARC_EACH_TAIL(rest, template) {
        level = arl_arc_inner_level(arl_arc_template_kind(rest), level);
        if (level == 0) {
            walk_first(walk, arl_arc_cdr(rest));
            return;
        }
        walk_template(walk, arl_arc_car(rest), level);
    }
}

static void mention(Walk walk, ArlValue symbol, ArlPosition position, int operand_count) {
    ArcMention use = {arl_arc_name(symbol), position, operand_count};
    ARL_PUSH(walk.summary->mentions, use);
}

// With a name written out, these primitives do none of what planning must beware of.
static bool is_harmless(Walk walk, ArlValue call) {
    ArlValue name = arl_arc_quoted_name(arl_arc_second(call));
    if (name == ARL_UNBOUND) {
        return false;
    }
    if (arl_arc_calls_primitive(call, "bound") || arl_arc_calls_primitive(call, "%defining")) {
        ArcName *tested = arl_arc_name(name);
        ARL_PUSH(walk.summary->tested, tested);
        return true;
    }
    return (arl_arc_calls_primitive(call, "annotate") && name != ARL_SYMBOL("mac")) ||
           (arl_arc_calls_primitive(call, "declare") && name != ARL_SYMBOL("atstrings"));
}

static void walk_call(Walk walk, ArlValue call) {
    if (!is_global(walk, arl_arc_car(call))) {
        walk_first(walk, call);
    } else if (!is_harmless(walk, call)) {
        mention(walk, arl_arc_car(call), arl_form_position(call), arl_arc_form_length(call) - 1);
    }
    walk_all(walk, arl_arc_cdr(call));
}

static void walk_first(Walk walk, ArlValue forms) {
    arl_check_stack();
    ArlValue form = arl_arc_car(forms);
    if (!arl_arc_is_cons(form)) {
        if (is_global(walk, form)) {
            mention(walk, form, arl_item_position(forms), ARC_NO_CALL);
        }
        return;
    }
    ArlValue head = arl_arc_car(form);
    if (head == ARL_SYMBOL("assign")) {
        if (is_global(walk, arl_arc_second(form))) {
            ArcName *name = arl_arc_name(arl_arc_second(form));
            arl_arc_count_assignment(name);
            ARL_PUSH(walk.summary->assigned, name);
        }
        walk_first(walk, arl_arc_after_second(form));
    } else if (head == ARL_SYMBOL("fn")) {
        walk_all(walk_parameters(walk, arl_arc_second(form)), arl_arc_after_second(form));
    } else if (head == ARL_SYMBOL("quasiquote")) {
        walk_template(walk, arl_arc_second(form), 1);
    } else if (head == ARL_SYMBOL("if")) {
        walk_all(walk, arl_arc_cdr(form));
    } else if (head != ARL_SYMBOL("quote")) {
        walk_call(walk, form);
    }
}

ArcSummary *arl_arc_summarize(ArlValue forms) {
    ArcSummary *summary = ARL_NEW(ArcSummary);
    ARL_PUSH(arl_arc_planner->summaries, summary);
    walk_first((Walk){summary, ARC_NIL}, forms);
    return summary;
}

// A form that uses up the allowance is taken to be circular.
static ArlValue find_unwritable(ArlValue v, size_t *allowance) {
    arl_check_stack();
    for (; arl_arc_is_cons(v); v = arl_arc_cdr(v)) {
        ArlValue found = --*allowance > 0 ? find_unwritable(arl_arc_car(v), allowance) : v;
        if (found != ARL_UNBOUND) {
            return found;
        }
    }
    bool is_writable =
        arl_arc_is_symbol(v) || ARC_IS_CHAR(v) || arl_arc_is_string(v) || arl_arc_is_number(v);
    return is_writable ? ARL_UNBOUND : v;
}

ArlValue arl_arc_unwritable_in(ArlValue form) {
    return find_unwritable(form, &(size_t){100000000});
}
