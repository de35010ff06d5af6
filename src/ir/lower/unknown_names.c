// Finds the names that are sure to be unbound, for warnings, and works out their hints. A hint goes
// into the site of the lookup, so a closed program gives it without a table of names.
//
//   (lambda (total) totl)  =>  (primitive #missing-value "totl"), at a site with "did you mean
//   total?"

#include "core/advice.h"
#include "core/r_names.h"
#include "expand/habits.h"
#include "ir/lower/lowering.h"
#include <string.h>

// A search for the nearest name goes through all that are visible.
enum { MOST_SEARCHES = 200 };

typedef ARL_ARRAY(const char *) Texts;

static Texts near_locals(const Lowering *lowering, const char *name) {
    Texts names = {0};
    for (const Scope *scope = lowering->at.scope; scope; scope = scope->parent) {
        IR_EACH(local, scope->locals) {
            const char *text = arl_symbol_text((*local)->symbol);
            if (arl_is_near(name, text)) {
                ARL_PUSH(names, text);
            }
        }
    }
    return names;
}

// Where a later form may still bind the name, the running program gives the advice, unless that
// takes the locals, which it does not know.
static ArlAdvice advise(Lowering *lowering, ArlEnv *env, const char *name, IrNameUse use) {
    Texts locals = near_locals(lowering, name);
    if ((lowering->unit->is_open && locals.count == 0) || lowering->search_count == MOST_SEARCHES) {
        return (ArlAdvice){0};
    }
    lowering->search_count++;
    ArlAdvice advice = arl_advise(env, name, use == IR_AS_OPERATOR, locals.count, locals.items);
    if (!advice.hint && use == IR_AS_TARGET) {
        advice.hint = arl_format("set! changes a variable; make one with (define %s ...)", name);
    }
    return advice;
}

static bool is_in_pattern(ArlValue pattern, ArlValue name) {
    for (; arl_is_pair(pattern) || (arl_is_list(pattern) && !arl_is_null(pattern));
         pattern = arl_cdr(pattern)) {
        if (is_in_pattern(arl_car(pattern), name)) {
            return true;
        }
    }
    return arl_is_named(pattern, arl_text(name));
}

// Top-level code runs once and in order, so it cannot see a definition that follows it.
static bool is_defined_later(const Lowering *lowering, ArlEnv *env, ArlValue name) {
    return lowering->unit->kind == IR_UNIT_PROGRAM && lowering->at.repeat_depth == 0 &&
           !lowering->at.is_in_macro && arl_lower_is_own(lowering, env, name) &&
           !arl_map_get(&lowering->defined_names, (uint64_t)arl_env_binding(env, name)) &&
           !arl_env_find_inherited(env, name, NULL);
}

static void add_unknown(Lowering *lowering, ArlValue name, IrNameUse use, const char *hint) {
    IrUnknownName unknown = {arl_text(name), use, lowering->at.position, hint,
                             use != IR_AS_TARGET && !lowering->at.is_behind_local &&
                                 arl_is_name_of_r(arl_text(name))};
    if (!lowering->at.is_in_unknown_syntax) {
        ARL_PUSH(lowering->unit->unknown_names, unknown);
    }
}

const char *arl_lower_check_name(Lowering *lowering, ArlEnv *env, ArlValue name, IrNameUse use) {
    lowering->unit->defines_methods |= strcmp(arl_text(name), "set-method!") == 0;
    lowering->unit->loads_files |= strcmp(arl_text(name), "load") == 0;
    if (lowering->at.is_behind_local &&
        !(lowering->at.is_behind_frame && lowering->unit->is_open)) {
        return NULL;
    }
    bool is_early = is_defined_later(lowering, env, name);
    bool is_unbound =
        is_early || (!arl_lower_is_own(lowering, env, name) && !arl_env_find(env, name));
    OpenPattern *pattern = lowering->at.pattern;
    if (pattern && is_in_pattern(pattern->target, name)) {
        const char *hint = arl_definition_hint(pattern->target);
        if (is_unbound && !pattern->has_failed) {
            add_unknown(lowering, name, use, hint);
            pattern->has_failed = true;
        }
        return hint;
    }
    if (!is_unbound) {
        ArlValue target =
            use == IR_AS_OPERATOR && lowering->pattern_heads.count > 0
                ? (ArlValue)arl_map_get(&lowering->pattern_heads, arl_intern_string(name))
                : ARL_UNBOUND;
        return target ? arl_definition_hint(target) : NULL;
    }
    if (lowering->pass == 0) {
        // The definitions are not all known yet.
        lowering->has_learned = true;
        return NULL;
    }
    ArlAdvice advice =
        is_early ? (ArlAdvice){.hint = arl_format("this runs before %s is defined", arl_text(name))}
                 : advise(lowering, env, arl_text(name), use);
    add_unknown(lowering, name, use, advice.hint);
    lowering->at.is_in_unknown_syntax |= use == IR_AS_OPERATOR && advice.is_syntax;
    return advice.hint;
}

const char *arl_lower_pattern_hint(Lowering *lowering, ArlValue target, ArlValue value) {
    bool is_data = arl_is_symbol(value) || arl_is_form(value, "list") || arl_is_form(value, "c") ||
                   arl_is_form(value, "quote");
    const char *hint = is_data ? NULL : arl_definition_hint(target);
    if (hint && !lowering->at.scope) {
        arl_map_put(&lowering->pattern_heads, arl_car(target), (void *)target);
    }
    return hint;
}
