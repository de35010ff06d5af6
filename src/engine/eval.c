// The driver that runs each top-level form before the next is expanded: eval, load and the REPL.

#include "core/compiler.h"
#include "core/condition.h"
#include "core/function.h"
#include "core/unknown.h"
#include "engine/compile.h"
#include "engine/importer.h"
#include "engine/journal.h"
#include "engine/run.h"
#include "engine/toplevel.h"

static ArlValue expand(const ArlWalk *walk, ArlValue form, bool is_head_only) {
    return is_head_only ? arl_expand_head(form, walk->env, NULL)
                        : arl_expand(form, walk->env, arl_journal_listener());
}

static ArlValue read_variable(ArlValue symbol, ArlEnv *env) {
    const ArlSymbol *variable = arl_symbol(symbol);
    ArlValue value = arl_env_lookup(variable->home != NULL ? variable->home : env, variable->name);
    return value != ARL_UNBOUND ? value : arl_value_at_last(env, variable->name);
}

static ArlValue run(const ArlWalk *walk, ArlValue form,
                    __attribute__((unused)) ArlPosition position) {
    if (arl_is_symbol(form)) {
        return read_variable(form, walk->env);
    }
    return arl_is_call(form) ? arl_run_core_form(form, walk->env) : form;
}

static void load_module(const ArlWalk *walk, ArlLoading *file,
                        __attribute__((unused)) ArlValue key) {
    if (arl_is_arc_import(file)) {
        arl_walk_arc_import(walk->driver, file);
    } else {
        arl_settle(arl_walk_file(walk->driver, arl_toplevel(), file, arl_read_module_file(file)));
    }
}

static void define_from_arc(ArlEnv *module, ArlValue path) {
    ArlArcExports exports = arl_importer->run(path);
    ARL_EACH_TAIL(rest, exports.names) {
        arl_env_define(module, arl_car(rest), arl_call1(exports.value_of, arl_car(rest)));
    }
}

static void finish_module(ArlEnv *module, const ArlModuleHeader *header,
                          __attribute__((unused)) ArlValue form) {
    arl_finish_module(module, header);
}

static void link_import(ArlEnv *env, ArlEnv *module, const ArlImport *import,
                        __attribute__((unused)) ArlValue form) {
    arl_journal_import(env, module, import);
    arl_link_import(env, module, import);
}

const ArlDriver arl_running_driver = {
    .source_form = arl_walk_first,
    .expand = expand,
    .run = run,
    .load = load_module,
    .define_from_arc = define_from_arc,
    .finish_module = finish_module,
    .link_import = link_import,
    .on_reload = arl_journal_reload,
};

ArlValue arl_eval(ArlValue form, ArlEnv *env) {
    ArlWalk walk = {&arl_running_driver, env, NULL, 0};
    return arl_walk_form(&walk, form, arl_form_position(form));
}

ArlValue arl_eval_first(ArlValue forms, ArlEnv *env) {
    ArlWalk walk = {&arl_running_driver, env, NULL, 0};
    return arl_walk_first(&walk, forms);
}

static ArlValue load(const char *path, ArlEnv *env) {
    ArlValue forms = arl_read_file(path);
    return arl_walk_file(&arl_running_driver, env, arl_plain_file(path), forms);
}

void arl_link_compiler(void) {
    static const ArlCompiler compiler = {arl_eval, load, arl_macroexpand};
    arl_compiler = &compiler;
}
