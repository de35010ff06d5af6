// Sums up a core form: the names that it mentions, assigns and defines, and its hazards.
//
//   (define f (lambda (k) (set! n (g k)) (assign k 1 :envir table)))
//   =>  mentions g, assign and table; sets n; may define f; may rebind a computed name

#include "core/condition.h"
#include "core/function.h"
#include "engine/journal.h"
#include "engine/planner.h"
#include "expand/resolve.h"

ArlName *arl_plan_name(ArlEnv *env, ArlValue name_text) {
    ArlMap *names = arl_map_get(&arl_planner->names, (uint64_t)env);
    if (names == NULL) {
        names = ARL_NEW(ArlMap);
        arl_map_put(&arl_planner->names, (uint64_t)env, names);
    }
    ArlValue symbol = arl_intern_string(name_text);
    ArlName *name = arl_map_get(names, symbol);
    if (name == NULL) {
        name = ARL_NEW(ArlName);
        name->env = env;
        name->symbol = symbol;
        arl_map_put(names, symbol, name);
    }
    return name;
}

void arl_add_symbol(ArlSymbolSet *set, ArlValue symbol) {
    if (arl_map_get(&set->members, symbol) == NULL) {
        arl_map_put(&set->members, symbol, set);
        arl_list_add(&set->list, symbol);
    }
}

static void add_hazard(ArlHazard hazard) {
    arl_planner->summary->hazards |= 1U << hazard;
}

static const ArlBinding *binding_of(const ArlName *name) {
    return arl_env_find(name->env, arl_symbol(name->symbol)->name);
}

// A library function has the flags of all that it calls, so it rebinds its caller's names only if
// it takes their frame.
static bool holds_rebinder(const ArlBinding *binding) {
    if (!(arl_binding_effects(binding) & ARL_REBINDS)) {
        return false;
    }
    const ArlParameters *parameters = arl_parameters(binding->value);
    bool takes_frame = (ARL_OBJECT(binding->value)->flags & ARL_IS_BUILTIN) != 0;
    for (int i = 0; i < parameters->count; i++) {
        takes_frame |= parameters->items[i].takes_frame;
    }
    return takes_frame;
}

static void add_mention(ArlName *name) {
    ArlSummary *summary = arl_planner->summary;
    if (name->mentioned_by != summary) {
        name->mentioned_by = summary;
        ARL_PUSH(summary->mentions, name);
    }
}

static bool is_qualifier(const ArlBinding *binding) {
    return binding != NULL && binding->value != ARL_UNBOUND &&
           (arl_is_module(binding->value) || arl_is_namespace(binding->value));
}

void arl_summarize_use(ArlUse use, ArlName *name) {
    ArlSummary *summary = arl_planner->summary;
    switch (use) {
    case ARL_USE_VALUE:
        if (holds_rebinder(binding_of(name))) {
            add_hazard(ARL_MAY_REBIND_TOP);
        }
        if (name->latest != NULL && name->latest->kind == ARL_DEFINES_KNOWN &&
            is_qualifier(binding_of(name))) {
            ARL_PUSH(summary->qualifiers, name);
        } else {
            add_mention(name);
        }
        break;
    case ARL_USE_OPERATOR:
        arl_add_symbol(&arl_planner->premises->operators, name->symbol);
        if (!arl_binds_macro(arl_operator_binding(name->symbol, name->env))) {
            add_mention(name);
        }
        break;
    case ARL_USE_SET:
        ARL_PUSH(summary->sets, name);
        break;
    case ARL_USE_DEFINE:
        ARL_PUSH(summary->may_define, name);
        break;
    case ARL_USE_DEFMACRO:
        ARL_PUSH(summary->may_define_macros, name);
        break;
    }
}

// Calls that rebind

static ArlName *name_of_variable(ArlValue symbol) {
    const ArlSymbol *variable = arl_symbol(symbol);
    return arl_plan_name(variable->home != NULL ? variable->home : arl_planner->summary->env,
                         variable->name);
}

// The string for an operand that spells a name out, or ARL_UNBOUND.
static ArlValue spelled_name(ArlValue operand, bool takes_bare_symbol) {
    if (arl_is_form(operand, "quote")) {
        operand = arl_list_ref(operand, 1);
    } else if (arl_is_symbol(operand) && !takes_bare_symbol) {
        return ARL_UNBOUND;
    }
    if (arl_is_symbol(operand)) {
        return arl_symbol(operand)->name;
    }
    return arl_is_string(operand) ? operand : ARL_UNBOUND;
}

static bool has_keyword(ArlValue call, const char *name) {
    ArlValue keyword = arl_keyword(arl_string(name));
    ARL_EACH_TAIL(rest, call) {
        if (arl_is_keyword(arl_car(rest)) && arl_identical(arl_car(rest), keyword)) {
            return true;
        }
    }
    return false;
}

// Without an environment a call acts on its frame, and with one perhaps on the top level as well.
static void add_rebinding(ArlValue name_text, bool is_certain) {
    ArlSummary *summary = arl_planner->summary;
    if (name_text == ARL_UNBOUND) {
        add_hazard(is_certain ? ARL_MAY_REBIND_TOP : ARL_MAY_REBIND);
        return;
    }
    ArlName *here = arl_plan_name(summary->env, name_text);
    if (is_certain) {
        ARL_PUSH(summary->may_define, here);
    } else {
        ArlName *at_top = arl_plan_name(arl_toplevel(), name_text);
        ARL_PUSH(summary->rebinds, here);
        ARL_PUSH(summary->rebinds, at_top);
    }
}

static void add_rebinder_call(ArlValue call, bool is_in_lambda) {
    ArlValue head = arl_car(call);
    if (arl_is_named(head, "doc!")) {
        add_hazard(ARL_MAY_DOCUMENT);
        return;
    }
    bool is_rm = arl_is_named(head, "rm");
    size_t operand_count = arl_list_length(call) - 1;
    bool has_env = is_rm ? has_keyword(call, "envir")
                         : operand_count > (arl_is_named(head, "assign") ? 2U : 1U);
    if (has_keyword(call, "inherits")) {
        add_hazard(ARL_MAY_EXPOSE);
    }
    ARL_EACH_TAIL(rest, arl_cdr(call)) {
        bool is_named = arl_is_keyword(arl_car(rest));
        ArlValue name_text = spelled_name(arl_car(rest), is_rm);
        ArlSummary *summary = arl_planner->summary;
        if (has_env || is_in_lambda || name_text == ARL_UNBOUND) {
            add_rebinding(name_text, !has_env && !is_in_lambda);
        } else {
            ArlName *name = arl_plan_name(summary->env, name_text);
            ARL_PUSH(summary->sets, name);
        }
        if (!is_rm || is_named) {
            break;
        }
    }
}

// (<- x v) and (<- (names x) v) both bind x where they stand.
static void add_arrow(ArlValue call) {
    ArlValue target = arl_list_ref(call, 1);
    while (target != ARL_UNBOUND && arl_is_call(target)) {
        target = arl_list_ref(target, 1);
    }
    if (target != ARL_UNBOUND && spelled_name(target, true) != ARL_UNBOUND) {
        add_rebinding(spelled_name(target, true), true);
    }
}

// Calls that write files

static bool may_write_files(ArlValue call) {
    static const char *const writers[] = {
        "write-file", "write-lines", "append-file", "system-output", "file",        "file.append",
        "file.copy",  "file.create", "file.rename", "file.symlink",  "file.remove", "setwd",
        "sink",       "system",      "system2",     "unlink",        "writeBin",    "writeChar"};
    ArlValue head = arl_car(call);
    if (arl_is_form(head, "module-ref") || arl_is_form(head, "::")) {
        ArlValue member = arl_list_ref(head, 2);
        head = member != ARL_UNBOUND ? member : head;
    }
    for (size_t i = 0; arl_is_symbol(head) && i < sizeof writers / sizeof *writers; i++) {
        if (arl_is_named(head, writers[i])) {
            return true;
        }
    }
    return arl_is_named(head, "writeLines")
               ? arl_list_length(call) > 2
               : arl_is_named(head, "cat") && has_keyword(call, "file");
}

static void add_call(ArlValue call, bool is_in_lambda) {
    ArlValue head = arl_car(call);
    if (may_write_files(call)) {
        add_hazard(ARL_MAY_WRITE_FILES);
    }
    if (arl_is_named(head, "<-")) {
        if (!is_in_lambda) {
            add_arrow(call);
        }
    } else if (arl_is_symbol(head)) {
        if (holds_rebinder(binding_of(name_of_variable(head)))) {
            add_rebinder_call(call, is_in_lambda);
        }
    }
    // Each part of (m/f ...) decides whether it is a macro call.
    for (; arl_is_form(head, "module-ref") && arl_list_length(head) == 3;
         head = arl_list_ref(head, 1)) {
        ARL_EACH_TAIL(rest, arl_cdr(head)) {
            if (arl_is_symbol(arl_car(rest))) {
                arl_add_symbol(&arl_planner->premises->operators,
                               arl_symbol(arl_car(rest))->original);
            }
        }
    }
}

// Qualified names

// The binding that m, m/x or a/b/x names, or null if that is not known yet.
static const ArlBinding *find_qualified(ArlValue form) {
    if (arl_is_symbol(form)) {
        return binding_of(name_of_variable(form));
    }
    if (!arl_is_form(form, "module-ref") || arl_list_length(form) != 3 ||
        !arl_is_symbol(arl_list_ref(form, 2))) {
        return NULL;
    }
    const ArlBinding *owner = find_qualified(arl_list_ref(form, 1));
    return is_qualifier(owner)
               ? arl_module_member(owner->value, arl_symbol(arl_list_ref(form, 2))->name)
               : NULL;
}

// Mentions the member alone of m/x, and the module of a bare m. False for any other form.
static bool add_qualified(ArlValue form) {
    const ArlBinding *binding =
        arl_planner->summary->qualifiers.count > 0 ? find_qualified(form) : NULL;
    if (binding == NULL || (arl_is_symbol(form) && !is_qualifier(binding))) {
        return false;
    }
    add_mention(arl_plan_name(binding->env, binding->name));
    return true;
}

// The whole form

static bool has_c_name(ArlValue v) {
    return arl_is_function(v) && !arl_is_macro(v) && arl_undecorated(v) == v &&
           ARL_FUNCTION(v)->procedure->c_name != NULL;
}

static bool holds_gensym(ArlValue datum) {
    arl_check_stack();
    for (; arl_is_pair(datum) || (arl_is_list(datum) && !arl_is_null(datum));
         datum = arl_cdr(datum)) {
        if (holds_gensym(arl_car(datum))) {
            return true;
        }
    }
    return arl_is_symbol(datum) && (ARL_OBJECT(datum)->flags & ARL_IS_GENSYM);
}

static ArlValue refuse_datum(ArlValue datum) {
    bool is_plain = arl_is_symbol(datum) || arl_is_double(datum) || arl_is_string(datum);
    arl_planner->quotes_gensym |= !is_plain && holds_gensym(datum);
    return is_plain || arl_encode(datum, false) != NULL ? ARL_UNBOUND : datum;
}

static ArlValue scan(ArlValue form, bool is_in_lambda) {
    arl_check_stack();
    if (add_qualified(form)) {
        return ARL_UNBOUND;
    }
    if (arl_is_pair(form)) {
        ArlValue refused = scan(arl_car(form), is_in_lambda);
        return refused != ARL_UNBOUND ? refused : scan(arl_cdr(form), is_in_lambda);
    }
    if (!arl_is_call(form)) {
        return has_c_name(form) ? ARL_UNBOUND : refuse_datum(form);
    }
    if (arl_is_form(form, "quote")) {
        return refuse_datum(form);
    }
    if ((arl_is_form(form, "quasiquote") || arl_is_form(form, "delay")) &&
        refuse_datum(form) != ARL_UNBOUND) {
        return form;
    }
    add_call(form, is_in_lambda);
    is_in_lambda |= arl_is_form(form, "lambda") || arl_is_form(form, "defmacro") ||
                    arl_is_form(form, ".__loop");
    ARL_EACH_TAIL(rest, form) {
        ArlValue refused = scan(arl_car(rest), is_in_lambda);
        if (refused != ARL_UNBOUND) {
            return refused;
        }
    }
    return ARL_UNBOUND;
}

ArlValue arl_summarize_form(ArlValue form) {
    arl_planner->summary->form = form;
    return scan(form, false);
}
