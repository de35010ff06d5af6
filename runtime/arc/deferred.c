// For an executable that can compile. Once eval may have run, each top-level form first checks that
// it would still be expanded as it was ahead of time, and is compiled from its text if not.

#include "arc/globals.h"
#include "arc/primitive.h"
#include "arc/reader.h"
#include "core/map.h"

static ArlMap unplanned_changes;

void arl_arc_note_unplanned_change(ArlValue symbol) {
    arl_map_put(&unplanned_changes, symbol, &unplanned_changes);
}

ARC_PRIMITIVE(expansion_holds, "(%expansion-holds operators reads)",
              "Whether no operator is a macro, and no name that macros read has changed.",
              ARL_COMPILES, ArlValue operators, ArlValue reads) {
    ARC_EACH_TAIL(rest, reads) {
        if (arl_map_get(&unplanned_changes, arl_arc_car(rest))) {
            return ARC_NIL;
        }
    }
    ARC_EACH_TAIL(rest, operators) {
        ArlValue name = arl_arc_car(rest);
        if (!arl_arc_is_symbol(name) || arl_arc_is_macro(arl_arc_global(name))) {
            return ARC_NIL;
        }
    }
    return ARC_T;
}

ARC_PRIMITIVE(run_source, "(%run-source text file line column)",
              "Compile and run the form that stands at a place in a file.", ARL_COMPILES,
              ArlValue text, ArlValue file, ArlValue line, ArlValue column) {
    if (!arl_arc_is_string(text) || !arl_arc_is_string(file) || !ARC_ARE_FIXNUMS(line, column)) {
        arl_arc_type_error("run-source", "a text and its place",
                           ARC_LIST(text, file, line, column));
    }
    ArlValue bytes = arl_arc_string_bytes(text);
    ArlPosition start = {arl_text(arl_arc_string_bytes(file)), (uint32_t)ARC_FIXNUM_OF(line),
                         (uint32_t)ARC_FIXNUM_OF(column)};
    ArcReader reader = arl_arc_text_reader(arl_text(bytes), arl_text_length(bytes), start);
    ArlValue form = arl_arc_read(&reader);
    return form != ARL_UNBOUND ? arl_arc_evaluator(form, reader.start) : ARC_NIL;
}
