// A plan as text, for --emit expanded: its core forms, and its modules and imports as written.

#include "core/builtin.h"
#include "engine/run.h"

static void write_form(ArlBuffer *out, ArlValue form);

static void write_items(ArlBuffer *out, ArlValue form) {
    ARL_EACH_TAIL(rest, form) {
        arl_buffer_add_text(out, rest == form ? "" : " ");
        write_form(out, arl_car(rest));
    }
}

// A macro can embed constants that have no written form.
static void write_form(ArlBuffer *out, ArlValue form) {
    arl_check_stack();
    bool is_vector = ARL_IS_OBJECT(form) && arl_is_atomic_type((ArlType)ARL_OBJECT(form)->type);
    if (arl_is_function(form)) {
        arl_buffer_printf(out, "#<function %s>", arl_parameters(form)->function_name);
    } else if (is_vector && arl_length(form) != 1) {
        arl_buffer_add_text(out, "#(");
        write_items(out, arl_as_list(form));
        arl_buffer_add_char(out, ')');
    } else if (!arl_is_list(form) || arl_is_null(form)) {
        arl_buffer_add_text(out, arl_write(form));
    } else {
        static const char *const prefixes[][2] = {
            {"quote", "'"}, {"quasiquote", "`"}, {"unquote", ","}, {"unquote-splicing", ",@"}};
        for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
            if (arl_is_named(arl_car(form), prefixes[i][0]) && arl_list_length(form) == 2) {
                arl_buffer_add_text(out, prefixes[i][1]);
                write_form(out, arl_list_ref(form, 1));
                return;
            }
        }
        arl_buffer_add_char(out, '(');
        write_items(out, form);
        arl_buffer_add_char(out, ')');
    }
}

static void write_line(ArlBuffer *out, int depth, ArlValue form, const char *comment) {
    arl_buffer_printf(out, "%*s", 2 * depth, "");
    write_form(out, form);
    arl_buffer_printf(out, "%s\n", comment);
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
        } else if (step->kind == ARL_STEP_RUN) {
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
