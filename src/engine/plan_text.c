// A plan as text, for --emit expanded: its core forms, and its modules and imports as written.

#include "core/builtin.h"
#include "engine/run.h"

static void write_line(ArlBuffer *out, int depth, ArlValue form, const char *comment) {
    arl_buffer_printf(out, "%*s%s%s\n", 2 * depth, "", arl_form_text(form), comment);
}

static ArlValue quoted_operand(ArlValue call, size_t index) {
    return arl_list_ref(arl_list_ref(call, index), 1);
}

static void write_module_start(ArlBuffer *out, int depth, const ArlEnv *module) {
    arl_buffer_printf(out, "%*s(module %s (export", 2 * depth, "",
                      arl_text(arl_module_name(module)));
    ARL_EACH_TAIL(rest, arl_module_exports(module)) {
        arl_buffer_printf(out, " %s", arl_text(arl_car(rest)));
    }
    arl_buffer_add_text(out, ")\n");
}

static void write_steps(ArlBuffer *out, int depth, const ArlStep *step) {
    for (; step != NULL; step = step->next) {
        ArlValue head = arl_is_call(step->form) ? arl_car(step->form) : ARL_NIL;
        if (head == ARL_BUILTIN_VALUE(begin_module)) {
            write_module_start(out, depth++, step->env);
        } else if (head == ARL_BUILTIN_VALUE(finish_module)) {
            arl_buffer_printf(out, "%*s)\n", 2 * --depth, "");
        } else if (head == ARL_BUILTIN_VALUE(link_import)) {
            write_line(out, depth, quoted_operand(step->form, 3), "");
        } else if (head == ARL_BUILTIN_VALUE(run_source)) {
            write_line(out, depth, arl_car(quoted_operand(step->form, 1)), " ; deferred");
        } else if (step->kind == ARL_STEP_RUN && head != ARL_BUILTIN_VALUE(skip_gensyms)) {
            write_line(out, depth, step->form, "");
        } else {
            write_steps(out, depth, step->body);
        }
    }
}

const char *arl_plan_to_expanded_text(const ArlPlan *plan) {
    ArlBuffer out = {0};
    write_steps(&out, 0, plan->steps);
    return arl_buffer_text(&out);
}
