// The functions of arl.h that need the compiler or the table of all names. They stand apart from
// runtime/embed, so that a host which calls none of them links neither.

#include "embed/embed.h"
#include "arl/arc.h"
#include "core/bridge.h"
#include "core/compiler.h"
#include "engine/compile.h"
#include "engine/run.h"
#include "engine/toplevel.h"
#include "expand/expand.h"
#include <string.h>

static const char text_name[] = "<text>";

typedef struct {
    ArlValue (*action)(const char *text);
    const char *function;
    const char *text;
} TextTask;

static void link_everything(void) {
    arl_link_names(true);
    arl_link_compiler();
    arl_arc_link_importer();
    arl_link_r();
}

static ArlValue run_text_task(void *context) {
    const TextTask *task = context;
    arl_require(task->text, task->function, "the argument");
    link_everything();
    return task->action(task->text);
}

static ArlValue read_text(const char *text) {
    return arl_read_source(text, strlen(text), text_name);
}

ArlRef arl_read(const char *text) {
    return arl_host_enter(run_text_task, &(TextTask){read_text, __func__, text});
}

static ArlValue eval_text(const char *text) {
    ArlValue forms = read_text(text);
    return arl_walk_file(&arl_running_driver, arl_toplevel(), arl_plain_file(NULL), forms);
}

ArlRef arl_eval_text(const char *text) {
    return arl_host_enter(run_text_task, &(TextTask){eval_text, __func__, text});
}

static ArlValue eval_file(const char *path) {
    // Positions refer to the name.
    return arl_compiler->load(arl_format("%s", path), arl_toplevel());
}

ArlRef arl_eval_file(const char *path) {
    return arl_host_enter(run_text_task, &(TextTask){eval_file, __func__, path});
}

static ArlValue look_up(const char *name) {
    return arl_eval(arl_intern(name), arl_toplevel());
}

ArlRef arl_lookup(const char *name) {
    return arl_host_enter(run_text_task, &(TextTask){look_up, __func__, name});
}

static ArlValue add_import_path(const char *folder) {
    arl_add_module_directory(arl_format("%s", folder));
    return ARL_NIL;
}

ArlRef arl_add_import_path(const char *folder) {
    return arl_host_enter(run_text_task, &(TextTask){add_import_path, __func__, folder});
}

static ArlValue show_c(const char *text) {
    const ArlPlan *plan = arl_plan_program(1, &(ArlSource){.forms = read_text(text)}, true);
    return arl_string(arl_plan_to_c(plan, &(ArlEmitOptions){.source_name = text_name}));
}

ArlRef arl_show_c(const char *text) {
    return arl_host_enter(run_text_task, &(TextTask){show_c, __func__, text});
}

static ArlValue eval_form(void *form) {
    link_everything();
    return arl_eval(arl_host_value(*(const ArlRef *)form), arl_toplevel());
}

ArlRef arl_eval_form(ArlRef form) {
    return arl_host_enter(eval_form, &form);
}

static ArlValue expand_form(void *form) {
    link_everything();
    return arl_macroexpand(arl_host_value(*(const ArlRef *)form), arl_toplevel(), -1);
}

ArlRef arl_expand_form(ArlRef form) {
    return arl_host_enter(expand_form, &form);
}
