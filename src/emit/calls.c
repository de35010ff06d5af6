// Calls. One in tail position returns whatever the callee does; any other settles a pending result.

#include "emit/emitter.h"
#include <string.h>

// A call as C, before anything is done with its result.
typedef struct {
    const char *text;
    bool is_double;
    bool may_be_pending;
    bool is_held; // it has been made, and the text is a variable
} Call;

static void emit_site(Emitter *emitter, const IrNode *node) {
    if (node->position.file) {
        arl_emit_line(emitter, "ARL_AT(%s);", arl_emit_site(emitter, node->position));
    }
}

const char *arl_version_call(Emitter *emitter, IrVersion *version, const char *self,
                             const Operand *arguments) {
    int count = version->function->parameters.count;
    ArlBuffer list = {0};
    for (int i = 0; i < count; i++) {
        bool is_double = version->parameter_types[i] == IR_DOUBLE;
        arl_buffer_printf(&list, "%s%s", i ? ", " : "",
                          arl_as_kind(emitter, arguments[i], is_double));
    }
    const char *text = arl_buffer_text(&list);
    if (arl_takes_array(version)) {
        text = arl_value_array(emitter, count, arguments);
    }
    if (arl_takes_self(version)) {
        text = arl_format("ARL_FUNCTION(%s)%s%s", self, count ? ", " : "", text);
    }
    return arl_format("%s(%s)", arl_emit_version_name(emitter, version), text);
}

// Through the code of a closure, on one value for each parameter.
static const char *code_call(Emitter *emitter, const char *function, int count,
                             const Operand *arguments) {
    if (count > ARL_MAX_DIRECT) {
        return arl_format("ARL_CODE(%s, ArlFunction *, const ArlValue *)(ARL_FUNCTION(%s), %s)",
                          function, function, arl_value_array(emitter, count, arguments));
    }
    return arl_format("ARL_CODE%d(%s)(ARL_FUNCTION(%s)%s)", count, function, function,
                      arl_value_list(emitter, count, arguments));
}

static void make_atoms(Emitter *emitter, int count, Operand *operands) {
    for (int i = 0; i < count; i++) {
        operands[i] = arl_emit_atom(emitter, operands[i]);
    }
}

static Call known_call(Emitter *emitter, const IrNode *node, Operand *operands, bool is_tail) {
    const IrFunction *function = arl_callee(node);
    int count = node->count - 1;
    if (!function) {
        emit_site(emitter, node);
        return (Call){.text = code_call(emitter, operands[0].text, count, operands + 1),
                      .may_be_pending = true};
    }
    IrVersion *callee = emitter->version->callees[node->index];
    if (is_tail && function->tail_cycle == emitter->version->function->tail_cycle) {
        make_atoms(emitter, node->count, operands);
        arl_emit_open(emitter, "if (!ARL_IS_SHALLOW())");
        arl_emit_line(emitter, "return arl_resume_later(%s, %d%s);",
                      arl_emit_resume_name(emitter, callee), node->count,
                      arl_value_list(emitter, node->count, operands));
        arl_emit_close(emitter);
    }
    return (Call){.text = arl_version_call(emitter, callee, operands[0].text, operands + 1),
                  .is_double = arl_returns_double(callee),
                  .may_be_pending = function->may_be_pending};
}

static Call unknown_call(Emitter *emitter, const IrNode *node, Operand *operands, bool is_tail) {
    int count = node->count - 1;
    make_atoms(emitter, node->count, operands);
    const char *function = arl_emit_value_atom(emitter, operands[0]);
    emit_site(emitter, node);
    const char *way = is_tail ? "tail_call_slowly" : "call_slowly";
    const char *start = emitter->unit->arc
                            ? arl_format("arl_arc_%s(%s", way, function)
                            : arl_format("arl_%s(%s, %s", way, function,
                                         arl_emit_names(emitter, node->names, count));
    const char *slow =
        arl_format("%s, %d%s)", start, count, arl_value_list(emitter, count, operands + 1));
    if (node->names || node->value || count > ARL_MAX_DIRECT) {
        return (Call){.text = slow, .may_be_pending = true};
    }
    const char *test =
        arl_format("ARL_TAKES(%s, %d)%s", function, count, is_tail ? " && ARL_IS_SHALLOW()" : "");
    return (Call){.text = arl_format("%s ? %s : %s", test,
                                     code_call(emitter, function, count, operands + 1), slow),
                  .may_be_pending = true};
}

static Call builtin_call(Emitter *emitter, const IrNode *node, const Operand *operands) {
    int named_count = arl_parameters(node->value)->count;
    int dot_count = node->count - named_count;
    const char *builtin = arl_emit_constant(emitter, node->value).text;
    emit_site(emitter, node);
    const char *list = arl_value_list(emitter, node->count, operands);
    const char *text =
        node->names || node->count == 0 || node->count > ARL_MOST_LISTED
            ? arl_format("arl_call_builtin(%s, %s, %d, %d%s)", builtin,
                         arl_emit_names(emitter, node->names, dot_count), named_count, dot_count,
                         list)
            : arl_format("ARL_INVOKE(%s, %d, %d%s)", builtin, named_count, dot_count, list);
    return (Call){.text = text, .may_be_pending = arl_may_be_pending(node)};
}

static Call bare_call(Emitter *emitter, IrNode *node, Operand *operands, bool is_tail) {
    switch (node->kind) {
    case IR_KNOWN_CALL:
        return known_call(emitter, node, operands, is_tail);
    case IR_CALL:
        return unknown_call(emitter, node, operands, is_tail);
    case IR_BUILTIN:
        return builtin_call(emitter, node, operands);
    default:
        return (Call){.text = arl_emit_primitive(emitter, node, operands).text,
                      .may_be_pending = true};
    }
}

// What a call leaves behind must be put right once it has returned: the trace, if calls are traced;
// and in the library the site, which belongs to its caller and which a callback changes.
static Call call_of(Emitter *emitter, IrNode *node, Operand *operands, bool is_tail) {
    emitter->position = node->position.file ? node->position : emitter->position;
    Call call = bare_call(emitter, node, operands, is_tail);
    bool runs_code = node->kind != IR_BUILTIN || arl_node_type(emitter, node) == IR_ANY;
    const char *after = NULL;
    if (emitter->with_traces && node->position.file && runs_code) {
        const char *link = arl_emit_local_name(emitter, "trace");
        arl_emit_line(emitter, "ArlTrace %s;", link);
        arl_emit_line(emitter, "ARL_ENTER(%s, %s);", link, arl_emit_site(emitter, node->position));
        after = arl_format("ARL_LEAVE(%s);", link);
    } else if (emitter->unit->kind == IR_UNIT_LIBRARY && node->kind == IR_CALL && !is_tail) {
        const char *site = arl_emit_local_name(emitter, "site");
        arl_emit_line(emitter, "ArlSite %s = arl_state.site;", site);
        after = arl_format("ARL_AT(%s);", site);
    }
    if (after) {
        call.text =
            arl_emit_hold(emitter, (Operand){.text = call.text, .is_double = call.is_double}).text;
        call.is_held = true;
        if (call.may_be_pending && !is_tail) {
            arl_emit_line(emitter, "ARL_SETTLE(%s);", call.text);
            call.may_be_pending = false;
        }
        arl_emit_line(emitter, "%s", after);
    }
    return call;
}

static Operand settled(Emitter *emitter, Call call, IrType type) {
    Operand result = arl_emit_atom(emitter, (Operand){.text = call.text,
                                                      .type = type,
                                                      .is_double = call.is_double,
                                                      .is_atom = call.is_held});
    if (call.may_be_pending) {
        arl_emit_line(emitter, "ARL_SETTLE(%s);", result.text);
    }
    return result;
}

static void emit_call_on(Emitter *emitter, IrNode *node, Operand *operands, Target target) {
    Call call = call_of(emitter, node, operands, target.kind == TO_RETURN);
    IrType type = arl_node_type(emitter, node);
    if (call.may_be_pending && target.kind != TO_RETURN) {
        arl_emit_deliver(emitter, settled(emitter, call, type), target);
    } else if (target.kind == TO_NOWHERE && !call.is_held) {
        arl_emit_line(emitter, "%s;", call.text);
    } else {
        arl_emit_deliver(emitter,
                         (Operand){.text = call.text, .type = type, .is_double = call.is_double},
                         target);
    }
}

// The primitive does the job for as long as the operator is the builtin that it stands for.
static void emit_guarded(Emitter *emitter, IrNode *node, Operand *operands, Target target) {
    make_atoms(emitter, node->count, operands);
    arl_emit_open(emitter, "if (ARL_LIKELY(%s == %s))", operands[0].text,
                  arl_emit_constant(emitter, node->value).text);
    Operand *copies = arl_alloc((size_t)node->count * sizeof(Operand));
    memcpy(copies, operands + 1, (size_t)(node->count - 1) * sizeof(Operand));
    arl_emit_deliver(emitter, arl_emit_primitive(emitter, node, copies), target);
    arl_emit_else(emitter);
    if (node->count > 1 && (node->primitive->flags & IR_BORROWS)) {
        arl_emit_share(emitter, operands[1]);
    }
    emit_call_on(emitter, node, operands, target);
    arl_emit_close(emitter);
}

static bool is_guarded(const IrNode *node) {
    return node->kind == IR_CALL && node->primitive;
}

static Operand value_of_call(Emitter *emitter, IrNode *node, Operand *operands) {
    Operand result =
        settled(emitter, call_of(emitter, node, operands, false), arl_node_type(emitter, node));
    if (node->access == IR_SHARE) {
        arl_emit_share(emitter, result);
    }
    return result;
}

void arl_emit_call(Emitter *emitter, IrNode *node, Target target) {
    Operand *operands = arl_emit_operands(emitter, node);
    if (is_guarded(node)) {
        emit_guarded(emitter, node, operands, target);
    } else if (node->access == IR_SHARE) {
        arl_emit_deliver(emitter, value_of_call(emitter, node, operands), target);
    } else {
        emit_call_on(emitter, node, operands, target);
    }
}

Operand arl_emit_call_value(Emitter *emitter, IrNode *node) {
    Operand *operands = arl_emit_operands(emitter, node);
    if (!is_guarded(node)) {
        return value_of_call(emitter, node, operands);
    }
    Target target = arl_emit_temporary(emitter, IR_ANY);
    emit_guarded(emitter, node, operands, target);
    return (Operand){.text = target.name, .type = IR_ANY, .is_atom = true};
}

// The printer takes the result as it comes, to see whether it is invisible. A program that ends in
// #nil does not link the printer.
void arl_emit_print(Emitter *emitter, IrNode *node) {
    IrNode *step = node->kids[0];
    if (arl_ir_is(arl_node_type(emitter, step), IR_NIL)) {
        arl_emit(emitter, step, (Target){TO_NOWHERE, NULL, false});
        return;
    }
    Call call = known_call(emitter, step, arl_emit_operands(emitter, step), false);
    const char *result =
        arl_as_value(emitter, (Operand){.text = call.text, .is_double = call.is_double});
    arl_emit_line(emitter, "arl_print_result(%s, %s);", result,
                  arl_emit_value(emitter, node->kids[1]).text);
}
