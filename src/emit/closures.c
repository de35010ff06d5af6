// Closures, and the description that all closures of one lambda share.

#include "emit/emitter.h"
#include "opt/simplify.h"

static int arity_of(const IrFunction *function) {
    bool is_direct = !function->formals->has_rest && function->parameters.count <= ARL_MAX_DIRECT;
    return is_direct ? function->parameters.count : ARL_NO_ARITY;
}

static bool is_slot(const IrVariable *variable) {
    const IrNode *definition = variable->definition;
    return definition && definition->kind == IR_PRIMITIVE &&
           definition->primitive == arl_primitive_named("#new-slot", 2);
}

static uint32_t flags_of(const IrFunction *function) {
    uint32_t flags = function->effects | (function->ignores_extra ? ARL_IGNORES_EXTRA : 0);
    IR_EACH(variable, function->captured) {
        flags |= arl_ir_is_boxed(*variable) || is_slot(*variable) ? ARL_STATEFUL : 0;
    }
    return flags;
}

static const char *field(const char *name, const char *text) {
    return text ? arl_format(",\n    .%s = %s", name, arl_c_string(text)) : "";
}

// `c_name` is that of an exported function's closure.
static const char *procedure_of(Emitter *emitter, IrFunction *function, const char *c_name) {
    if (function->c_procedure) {
        return function->c_procedure;
    }
    if (emitter->is_in_memory) {
        ArlProcedure *procedure = ARL_NEW(ArlProcedure);
        *procedure = (ArlProcedure){
            .signature = function->signature, .doc = function->doc, .flags = flags_of(function)};
        function->c_procedure =
            arl_format("(ArlProcedure *)%s", arl_emit_address(emitter, procedure));
        return function->c_procedure;
    }
    const char *name = arl_emit_global_name(emitter, "procedure", function->name);
    const char *source = c_name && arl_is_worth_keeping_source(function) ? function->source : NULL;
    arl_buffer_printf(
        &emitter->data, "static ArlProcedure %s = {.signature = %s, .flags = %u%s%s%s%s};\n", name,
        arl_c_string(function->signature), flags_of(function), field("doc", function->doc),
        field("c_name", c_name), field("module", function->module), field("source", source));
    function->c_procedure = arl_format("&%s", name);
    return function->c_procedure;
}

static const char *code_of(Emitter *emitter, const IrFunction *function) {
    return arl_format("(ArlCode)%s", arl_emit_version_name(emitter, arl_entry_version(function)));
}

static void define_in_memory(Emitter *emitter, IrFunction *function) {
    ArlValue closure = arl_new_closure(NULL, NULL, arity_of(function), 0);
    function->c_closure = arl_emit_address(emitter, (void *)closure);
    const char *procedure = procedure_of(emitter, function, NULL);
    const char *code = code_of(emitter, function);
    arl_buffer_printf(&emitter->set_up, "arl_complete_closure(%s, %s, %s);\n", function->c_closure,
                      procedure, code);
}

const char *arl_emit_static_closure(Emitter *emitter, IrFunction *function) {
    if (function->external) {
        return arl_emit_constant(emitter, function->external).text;
    }
    if (!function->escapes) {
        return "ARL_NIL";
    }
    if (!function->c_closure && emitter->is_in_memory) {
        define_in_memory(emitter, function);
    } else if (!function->c_closure) {
        const char *name =
            function->is_exported
                ? arl_emit_global_name(emitter, "arl_library",
                                       arl_format("%s %s", function->module, function->name))
                : arl_emit_global_name(emitter, "closure", function->name);
        function->c_closure = arl_format("(ArlValue)&%s", name);
        const char *procedure =
            procedure_of(emitter, function, function->is_exported ? name : NULL);
        arl_buffer_printf(&emitter->data,
                          "%sArlFunction %s = {{ARL_TYPE_FUNCTION, %d, 0, 0}, %s, %s};\n",
                          function->is_exported ? "" : "static ", name, arity_of(function),
                          code_of(emitter, function), procedure);
    }
    return function->c_closure;
}

// A function that is only ever called directly needs no code or description in its closure.
static const char *allocation(Emitter *emitter, IrFunction *function) {
    const char *description = function->escapes
                                  ? arl_format("%s, %s", procedure_of(emitter, function, NULL),
                                               code_of(emitter, function))
                                  : "0, 0";
    return arl_format("arl_fast_closure(%s, %d, %d)", description, arity_of(function),
                      function->captured.count);
}

static void fill(Emitter *emitter, const IrFunction *function, const char *closure) {
    for (int i = 0; i < function->captured.count; i++) {
        Operand captured = arl_emit_variable(emitter, function->captured.items[i]);
        arl_emit_line(emitter, "ARL_CAPTURED(%s)[%d] = %s;", closure, i,
                      arl_as_value(emitter, captured));
    }
}

Operand arl_emit_closure(Emitter *emitter, IrFunction *function) {
    if (!function->is_dynamic) {
        return (Operand){.text = arl_emit_static_closure(emitter, function),
                         .type = IR_CLOSURE,
                         .is_atom = true};
    }
    Operand closure =
        arl_emit_hold(emitter, arl_operand(allocation(emitter, function), IR_CLOSURE));
    fill(emitter, function, closure.text);
    return closure;
}

// All are allocated before any is filled, since they may hold each other.
void arl_emit_closures(Emitter *emitter, IrNode *group) {
    const char **closures = arl_alloc((size_t)group->count * sizeof(char *));
    for (int i = 0; i < group->count; i++) {
        IrVariable *variable = group->kids[i]->variable;
        IrFunction *function = group->kids[i]->kids[0]->function;
        if (!function->is_dynamic && arl_ir_is_immutable(variable)) {
            continue;
        }
        const char *text = function->is_dynamic ? allocation(emitter, function)
                                                : arl_emit_static_closure(emitter, function);
        closures[i] = variable->c_name = arl_emit_local_name(emitter, variable->name);
        if (arl_ir_is_boxed(variable)) {
            closures[i] = arl_emit_hold(emitter, arl_operand(text, IR_CLOSURE)).text;
            text = arl_format("arl_fast_box(%s)", closures[i]);
        }
        arl_emit_line(emitter, "ArlValue %s = %s;", variable->c_name, text);
    }
    for (int i = 0; i < group->count; i++) {
        fill(emitter, group->kids[i]->kids[0]->function, closures[i]);
    }
}
