// Compiles Arc's library, for the first-stage compiler. It runs each definition, so that later ones
// can use its macros, and keeps the core forms.

#include "arc/reader.h"
#include "emit/emit.h"
#include "engine/arc/run.h"
#include "expand/arc.h"
#include "opt/passes.h"
#include <string.h>

typedef struct {
    ARL_ARRAY(ArcExport) exports;
    ArlMap parameters; // by name, as they are written
} Library;

static void add_export(Library *library, ArlValue name, ArlValue value) {
    ArcExport export = {{.name = arl_symbol_text(name)}, value};
    export.entry.parameters = arl_map_get(&library->parameters, name);
    if (arl_arc_transformer_in(value) != ARL_UNBOUND) {
        export.entry.kind = ARC_ENTRY_MACRO;
        export.lambda = arl_arc_transformer_in(value);
    } else if (!arl_arc_is_form(value, ARL_SYMBOL("fn"))) {
        export.entry.kind = ARC_ENTRY_SHARED;
        export.lambda = ARC_LIST(ARL_SYMBOL("fn"), ARC_NIL, value);
    }
    ARL_PUSH(library->exports, export);
}

static void take_piece(Library *library, ArlValue form, ArlPosition position) {
    if (arl_arc_is_form(form, ARL_SYMBOL("%defining"))) {
        ArlBuffer text = {0};
        arl_arc_print(&text, arl_arc_second(arl_arc_third(form)), true);
        arl_map_put(&library->parameters, arl_arc_second(arl_arc_second(form)),
                    (void *)arl_buffer_text(&text));
        return;
    }
    if (!arl_arc_is_form(form, ARL_SYMBOL("assign")) || arl_arc_global(arl_arc_second(form))) {
        arl_error_at(position, "the library holds only definitions, one for each name");
    }
    add_export(library, arl_arc_second(form), arl_arc_third(form));
    arl_settle(arl_arc_run_core_form(form, position));
}

static void take_file(Library *library, const char *path) {
    const char *text = arl_file_text(path);
    ArcReader reader = arl_arc_text_reader(text, strlen(text), (ArlPosition){path, 1, 1});
    for (ArlValue form; (form = arl_arc_read(&reader)) != ARL_UNBOUND;) {
        ArcForms parts = {0};
        arl_arc_flatten(&parts, ARC_LIST(arl_arc_expand(form, reader.start)));
        IR_EACH(part, parts) {
            take_piece(library, arl_arc_car(*part), reader.start);
        }
    }
}

const char *arl_arc_library_to_c(int count, char *const *paths) {
    arl_arc_link_names(false);
    arl_arc_link_compiler();
    Library library = {0};
    for (int i = 0; i < count; i++) {
        take_file(&library, paths[i]);
    }
    arl_state.site = NULL;
    IrUnit *unit = arl_arc_lower_library(library.exports.count, library.exports.items);
    arl_find_early_reads(unit);
    arl_optimise(unit);
    arl_arc_find_effects(unit);
    return arl_emit_arc_library(unit, library.exports.items);
}
