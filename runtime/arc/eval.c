// The primitives that reach the namespace, its macros and the compiler.

#include "arc/globals.h"
#include "arc/port.h"
#include "arc/primitive.h"
#include <inttypes.h>

ArlValue (*arl_arc_evaluator)(ArlValue form, ArlPosition position);

static bool has_atstrings;

bool arl_arc_has_atstrings(void) {
    return arl_arc_stand_in ? arl_arc_stand_in->has_atstrings() : has_atstrings;
}

ArlValue arl_arc_expand_macro(ArlValue form) {
    ArlValue head = arl_arc_is_cons(form) ? arl_arc_car(form) : ARC_NIL;
    if (!arl_is_symbol(head)) {
        return ARL_UNBOUND;
    }
    ArlValue macro = arl_arc_stand_in ? arl_arc_stand_in->macro_named(head) : arl_arc_global(head);
    if (!arl_arc_is_macro(macro)) {
        return ARL_UNBOUND;
    }
    ArlSite site = arl_state.site;
    ArlValue expansion =
        arl_settle(arl_arc_tail_apply(((ArcTagged *)macro)->rep, arl_arc_cdr(form)));
    arl_state.site = site;
    return expansion;
}

ARC_PRIMITIVE(macex1, "(macex1 form)", "Expand a macro call once.", ARL_LOOKS_UP, ArlValue form) {
    ArlValue expansion = arl_arc_expand_macro(form);
    return expansion != ARL_UNBOUND ? expansion : form;
}

ARC_PRIMITIVE(macex, "(macex form)", "Expand the outermost call until it is no macro call.",
              ARL_LOOKS_UP, ArlValue form) {
    enum { MOST_STEPS = 1000000 };
    for (int step = 0; step < MOST_STEPS; step++) {
        ArlValue expansion = arl_arc_expand_macro(form);
        if (expansion == ARL_UNBOUND) {
            return form;
        }
        form = expansion;
    }
    arl_error("macex: the expansion does not end after %d steps", MOST_STEPS);
}

ARC_PRIMITIVE(eval, "(eval form)", "Compile and run a form at global scope.", ARL_COMPILES,
              ArlValue form) {
    if (!arl_arc_evaluator) {
        arl_error("eval: this executable has no compiler, since the program never names eval");
    }
    return arl_arc_evaluator(form, (ArlPosition){0});
}

ARC_PRIMITIVE(bound, "(bound name)", "Whether the global of this name is set.", ARL_LOOKS_UP,
              ArlValue name) {
    if (!arl_arc_is_symbol(name)) {
        arl_arc_type_error("bound", "a symbol", name);
    }
    return arl_arc_bool(arl_arc_global(name) != ARL_UNBOUND);
}

ARC_PRIMITIVE(defining, "(%defining name (parameters nil))",
              "Warn if name is set, and store any parameters in sig.", ARL_LOOKS_UP, ArlValue name,
              ArlValue parameters) {
    ArlValue sig = parameters != ARL_UNBOUND ? arl_arc_global(ARL_SYMBOL("sig")) : ARC_NIL;
    if (arl_arc_has_type(sig, ARC_TYPE_TABLE)) {
        arl_arc_table_set(sig, name, parameters);
    }
    bool is_set = arl_is_symbol(name) && arl_arc_global(name) != ARL_UNBOUND;
    return is_set ? arl_arc_warn_of_redefinition(name) : ARC_NIL;
}

ARC_PRIMITIVE(declare, "(declare key value)",
              "Set an option: explicit-flush or atstrings. Gives the value.", 0, ArlValue key,
              ArlValue value) {
    arl_arc_note_effect("declare");
    if (key == ARL_SYMBOL("atstrings")) {
        has_atstrings = value != ARC_NIL;
    } else if (key == ARL_SYMBOL("explicit-flush")) {
        arl_arc_flushes_explicitly = value != ARC_NIL;
    }
    return value;
}

ARC_PRIMITIVE(uniq, "(uniq)", "A symbol that no earlier call has given.", 0) {
    return arl_intern(arl_format("gs%" PRIu64, ++arl_arc_last_unique));
}
