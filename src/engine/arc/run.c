// Runs an Arc program in memory: compiled whole if it can do without the compiler, and otherwise
// form by form. Planning has no effects, so nothing shows which of the two happened.

#include "engine/arc/run.h"
#include "arc/reader.h"
#include "emit/emit.h"
#include <string.h>

typedef struct {
    int count;
    const ArcSource *sources;
    bool has_library;
    ArlMemoryCode code;
    const char *c_source;
} Program;

static ArlValue compile_whole(void *context) {
    Program *program = context;
    const ArcPlan *plan =
        arl_arc_plan(program->count, program->sources, program->has_library, true);
    IrUnit *unit = plan ? arl_arc_optimised_program(plan, false) : NULL;
    if (unit && !unit->is_open) {
        program->code = arl_unit_to_memory_code(unit);
    }
    return ARC_NIL;
}

static ArlValue compile_to_c(void *context) {
    Program *program = context;
    const ArcPlan *plan =
        arl_arc_plan(program->count, program->sources, program->has_library, false);
    ArlEmitOptions options = {.source_name = "the inputs of arl", .stands_in_for_arl = true};
    program->c_source = arl_emit_program(arl_arc_optimised_program(plan, false), &options);
    return ARC_NIL;
}

// An error comes again when the forms run one by one, after the effects of those before it.
static Program tried(ArlBody compile, int count, const ArcSource *sources, bool has_library) {
    Program program = {.count = count, .sources = sources, .has_library = has_library};
    ArlFailure failure;
    arl_attempt(compile, &program, &failure);
    arl_state.site = NULL;
    return program;
}

const char *arl_arc_program_to_c(int count, const ArcSource *sources, bool has_library) {
    return tried(compile_to_c, count, sources, has_library).c_source;
}

// It is on the heap, so that after a continuation from an earlier form the reading goes on.
typedef struct {
    int started; // of the sources
    ArcReader reader;
} Progress;

static void run_forms(int count, const ArcSource *sources) {
    Progress *progress = ARL_NEW(Progress);
    progress->reader = arl_arc_text_reader("", 0, (ArlPosition){0});
    for (;;) {
        ArlValue form = arl_arc_read(&progress->reader);
        if (form != ARL_UNBOUND) {
            arl_settle(arl_arc_eval(form, progress->reader.start));
        } else if (progress->started < count) {
            const ArcSource *next = &sources[progress->started++];
            progress->reader = arl_arc_text_reader(next->text, strlen(next->text),
                                                   (ArlPosition){next->name, 1, 1});
        } else {
            return;
        }
    }
}

void arl_arc_run_program(int count, const ArcSource *sources, bool has_library) {
    Program program = tried(compile_whole, count, sources, has_library);
    if (program.code.source && !arl_is_unoptimised()) {
        arl_settle(((ArlValue(*)(void))arl_load_memory_code(&program.code))());
    } else {
        run_forms(count, sources);
    }
}

const char *arl_arc_expanded_text(const ArcPlan *plan) {
    ArlBuffer text = {0};
    IR_EACH(step, plan->steps) {
        if ((*step)->is_deferred) {
            arl_buffer_add_text(&text, "; compiled at run time:");
            arl_buffer_add(&text, (*step)->text, (*step)->text_length);
            arl_buffer_add_char(&text, '\n');
        }
        IR_EACH(piece, (*step)->pieces) {
            arl_arc_print(&text, piece->form, true);
            arl_buffer_add_char(&text, '\n');
        }
    }
    return arl_buffer_text(&text);
}
