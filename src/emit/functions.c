// A C function for each version that is used. Asking for a version's name puts it in the queue.

#include "emit/emitter.h"

bool arl_takes_self(const IrVersion *version) {
    return version->is_entry || version->function->is_dynamic;
}

bool arl_takes_array(const IrVersion *version) {
    return version->function->parameters.count >
           (version->is_entry ? ARL_MAX_DIRECT : ARL_MOST_LISTED);
}

// With `has_names`, the parameters have their C names.
static const char *prototype(const Emitter *emitter, const IrVersion *version, bool has_names) {
    const IrFunction *function = version->function;
    ArlBuffer list = {0};
    if (arl_takes_self(version)) {
        arl_buffer_add_text(&list, has_names ? "ArlFunction *self" : "ArlFunction *");
    }
    for (int i = 0; i < function->parameters.count && !arl_takes_array(version); i++) {
        arl_buffer_printf(&list, "%s%s%s%s", list.length ? ", " : "",
                          version->parameter_types[i] == IR_DOUBLE ? "double" : "ArlValue",
                          has_names ? " " : "",
                          has_names ? function->parameters.items[i]->c_name : "");
    }
    if (arl_takes_array(version)) {
        arl_buffer_printf(&list, "%sconst ArlValue *values", list.length ? ", " : "");
    }
    // The hint lets a C compiler unroll a small function's recursion.
    enum { SMALL = 60 };
    const char *hint =
        function->is_recursive && function->size <= SMALL && !version->is_entry ? "inline " : "";
    // A profiler knows a function only by its symbol.
    hint = emitter->with_lines && function->position.file ? "__attribute__((noinline)) " : hint;
    return arl_format("static %s%s %s(%s)", hint,
                      arl_returns_double(version) ? "double" : "ArlValue", version->c_name,
                      list.length ? arl_buffer_text(&list) : "void");
}

// fn_tak_ddd takes three doubles.
static const char *name_for(Emitter *emitter, const IrVersion *version) {
    ArlBuffer suffix = {0};
    bool is_general = true;
    for (int i = 0; i < version->function->parameters.count; i++) {
        IrType type = version->parameter_types[i];
        is_general &= (type & IR_ANY) == IR_ANY;
        arl_buffer_add_char(&suffix, (char)(type == IR_DOUBLE    ? 'd'
                                            : type == IR_INTEGER ? 'i'
                                                                 : 'x'));
    }
    return arl_emit_global_name(
        emitter, "fn",
        arl_format("%s %s", version->function->name, is_general ? "" : arl_buffer_text(&suffix)));
}

const char *arl_emit_version_name(Emitter *emitter, IrVersion *version) {
    if (!version->c_name) {
        version->c_name = name_for(emitter, version);
        arl_buffer_printf(&emitter->declarations, "%s;\n", prototype(emitter, version, false));
        ARL_PUSH(emitter->queue, version);
    }
    return version->c_name;
}

// The function that arl_resume_later comes back to: the closure is first among the values.
const char *arl_emit_resume_name(Emitter *emitter, IrVersion *version) {
    if (version->c_resume_name) {
        return version->c_resume_name;
    }
    int count = version->function->parameters.count;
    Operand *arguments = arl_alloc((size_t)count * sizeof(Operand));
    for (int i = 0; i < count; i++) {
        arguments[i] = arl_operand(arl_format("values[%d]", i + 1), IR_ANY);
    }
    const char *call = arl_takes_array(version)
                           ? arl_format("%s(%svalues + 1)", arl_emit_version_name(emitter, version),
                                        arl_takes_self(version) ? "ARL_FUNCTION(values[0]), " : "")
                           : arl_version_call(emitter, version, "values[0]", arguments);
    version->c_resume_name =
        arl_emit_global_name(emitter, "fn", arl_format("resume %s", version->function->name));
    arl_buffer_printf(&emitter->functions,
                      "static ArlValue %s(const ArlValue *values) {\n    return %s;\n}\n\n",
                      version->c_resume_name, call);
    return version->c_resume_name;
}

static void emit_refinement(Emitter *emitter, const IrVersion *version, Target target) {
    const IrFunction *function = version->function;
    Operand *arguments = arl_alloc((size_t)function->parameters.count * sizeof(Operand));
    ArlBuffer test = {0};
    for (int i = 0; i < function->parameters.count; i++) {
        arguments[i] = arl_emit_variable(emitter, function->parameters.items[i]);
        if (version->refined->parameter_types[i] != version->parameter_types[i]) {
            arl_buffer_printf(&test, "%sARL_IS_DOUBLE%s(%s)", test.length ? " && " : "",
                              version->refined->parameter_types[i] == IR_DOUBLE ? "" : "S",
                              arguments[i].text);
        }
    }
    arl_emit_open(emitter, "if (ARL_LIKELY(%s))", arl_buffer_text(&test));
    const char *call = arl_version_call(emitter, version->refined, "self", arguments);
    arl_emit_deliver(emitter,
                     (Operand){.text = call, .is_double = arl_returns_double(version->refined)},
                     target);
    arl_emit_close(emitter);
}

static void emit_prologue(Emitter *emitter, const IrVersion *version, Target target) {
    const IrFunction *function = version->function;
    for (int i = 0; i < function->parameters.count && arl_takes_array(version); i++) {
        bool is_double = version->parameter_types[i] == IR_DOUBLE;
        const char *value =
            arl_as_kind(emitter, arl_operand(arl_format("values[%d]", i), IR_ANY), is_double);
        arl_emit_line(emitter, "%s %s = %s;", is_double ? "double" : "ArlValue",
                      function->parameters.items[i]->c_name, value);
    }
    if (version->refined) {
        emit_refinement(emitter, version, target);
    }
    emitter->owes_stack_check = function->checks_stack;
    for (int i = 0; i < function->captured.count; i++) {
        IrVariable *variable = function->captured.items[i];
        bool is_double = arl_is_unboxed(emitter, variable);
        Operand captured = arl_operand(arl_format("ARL_CAPTURED(self)[%d]", i), IR_ANY);
        variable->c_name = arl_emit_local_name(emitter, variable->name);
        arl_emit_line(emitter, "%s %s = %s;", is_double ? "double" : "ArlValue", variable->c_name,
                      arl_as_kind(emitter, captured, is_double));
    }
}

static bool is_deeper_than(IrNode *node, int levels) {
    if (levels == 0) {
        return true;
    }
    IR_EACH_KID(kid, node) {
        if (is_deeper_than(*kid, levels - (node->kind != IR_SEQUENCE))) {
            return true;
        }
    }
    return false;
}

// gcc -O2 takes minutes over a function that is nested a thousand deep.
static const char *attributes_of(const Emitter *emitter, const IrFunction *function) {
    enum { DEEPEST_OPTIMISED = 500 };
    bool is_deep = !emitter->is_in_memory && is_deeper_than(function->body, DEEPEST_OPTIMISED);
    return is_deep ? "ARL_LIGHTLY_OPTIMISED " : "";
}

static void emit_version(Emitter *emitter, IrVersion *version) {
    const IrFunction *function = version->function;
    ArlBuffer text = {0};
    emitter->version = version;
    emitter->out = &text;
    emitter->local_names = (Names){0};
    emitter->position = function->position;
    IR_EACH(parameter, function->parameters) {
        (*parameter)->c_name = arl_emit_local_name(emitter, (*parameter)->name);
    }
    if (!emitter->is_in_memory && !function->is_step) {
        const char *place =
            function->position.file
                ? arl_format(", %s",
                             arl_c_comment(arl_site_of(arl_source_position(function->position))))
                : "";
        arl_buffer_printf(&text, "// %s%s\n", arl_c_comment(function->signature), place);
    }
    Target target = {TO_RETURN, NULL, arl_returns_double(version)};
    arl_emit_open(emitter, "%s%s", attributes_of(emitter, function),
                  prototype(emitter, version, true));
    emit_prologue(emitter, version, target);
    arl_emit(emitter, function->body, target);
    arl_emit_close(emitter);
    if (emitter->with_lines) {
        // Or the C that follows would count as further lines of the source.
        arl_buffer_add_text(&text, "#line 1 \"<generated>\"\n");
    }
    arl_buffer_printf(&emitter->functions, "%s\n", arl_buffer_text(&text));
}

void arl_emit_queued_functions(Emitter *emitter) {
    for (int i = 0; i < emitter->queue.count; i++) {
        emit_version(emitter, emitter->queue.items[i]);
    }
}
