// Imports Arc into an Arl program that runs form by form.

#include "engine/arc/import.h"
#include "arc/boundary/boundary.h"
#include "arc/reader.h"
#include "base/text/arguments.h"
#include "engine/arc/compile.h"
#include "engine/arc/planner.h"
#include "engine/planner.h"
#include "engine/search.h"
#include "ir/arc/lower.h"
#include "opt/passes.h"
#include <string.h>

ArlValue arl_arc_sorted_names(ArlValue names) {
    ArlVector *sorted = arl_copy_vector(arl_view(names));
    arl_sort_strings(sorted->values, arl_size(sorted));
    return arl_finish(sorted);
}

ArcSource arl_arc_imported_source(ArlValue path) {
    const char *name = arl_shown_path(arl_text(path));
    return (ArcSource){arl_file_text(name), name};
}

ArlArcExports arl_arc_library_exports(void) {
    ArlListBuilder names = {0};
    ArcEntry entry;
    for (size_t i = 0; (entry = arl_arc_entry_at(i)).function; i++) {
        if (entry.kind == ARC_ENTRY_FUNCTION && entry.name[0] != '%') {
            arl_list_add(&names, arl_string(entry.name));
        }
    }
    return (ArlArcExports){arl_list_finish(&names), (ArlValue)&arl_arc_library_export, ARL_UNBOUND};
}

static void run_form(ArlValue form, ArlPosition position, ArlSymbolSet *assigned) {
    IrUnit *unit = arl_arc_lower_form(arl_arc_expand(form, position), position);
    arl_arc_note_changes(unit);
    IR_EACH(global, unit->globals) {
        if ((*global)->writes > 0) {
            arl_add_symbol(assigned, arl_intern_string((*global)->name));
        }
    }
    arl_settle(arl_run_unit(unit));
}

// It is on the heap, so that after a continuation from an earlier form the reading goes on.
typedef struct {
    ArcReader reader;
    ArlSymbolSet assigned;
} Progress;

static ArlArcExports run(ArlValue path) {
    arl_arc_link_names(true);
    arl_arc_link_compiler();
    if (path == ARL_UNBOUND) {
        return arl_arc_library_exports();
    }
    ArcSource source = arl_arc_imported_source(path);
    Progress *progress = ARL_NEW(Progress);
    progress->reader =
        arl_arc_text_reader(source.text, strlen(source.text), (ArlPosition){source.name, 1, 1});
    for (ArlValue form; (form = arl_arc_read(&progress->reader)) != ARL_UNBOUND;) {
        run_form(form, progress->reader.start, &progress->assigned);
    }
    ArlListBuilder names = {0};
    ARL_EACH_TAIL(rest, arl_list_finish(&progress->assigned.list)) {
        if (!arl_arc_is_macro(arl_arc_global(arl_car(rest)))) {
            arl_list_add(&names, arl_symbol(arl_car(rest))->name);
        }
    }
    return (ArlArcExports){arl_arc_sorted_names(arl_list_finish(&names)),
                           (ArlValue)&arl_arc_file_export, ARL_UNBOUND};
}

void arl_arc_link_importer(void) {
    static const ArlImporter importer = {
        .run = run,
        .plan = arl_arc_plan_import,
        .before_macros = arl_arc_before_arl_macros,
        .after_macros = arl_arc_after_arl_macros,
        .stop_planning = arl_arc_stop_planning_imports,
        .compile = arl_arc_compile_imports,
        .add_import = arl_arc_add_import,
    };
    arl_importer = &importer;
}
