// Lowers with, within and subset, whose code sees the columns of some data as variables. Which
// names those are is known only at run time, so the code gets a frame that holds them, and each
// name that it mentions tries that frame first.
//
//   (with d (* kg rate))
//   => (declare frame (%data-scope d)) (* (or-unbound (frame-extra frame "kg") kg) ...)

#include "base/frames/scope.h"
#include "core/builtin.h"
#include "ir/lower/lowering.h"
#include <string.h>

enum { MOST_PARAMETERS = 4 };

// Puts the tail of the form that starts with each parameter's operand in `tails`.
static void match_operands(const Lowering *lowering, const ArlParameters *parameters, ArlValue form,
                           ArlValue *tails) {
    Operands operands = arl_lower_operands(form);
    int count = operands.tails.count;
    int *targets = arl_alloc_bytes((size_t)(count + 1) * sizeof(int));
    const char *problem = arl_match_arguments(parameters, count, operands.names.items, targets);
    if (problem) {
        arl_error_at(lowering->at.position, "%s", problem);
    }
    for (int i = 0; i < count; i++) {
        tails[targets[i]] = operands.tails.items[i];
    }
}

static IrNode *call_builtin(Lowering *lowering, ArlValue builtin, int count,
                            IrNode *const *arguments) {
    IrNode *call = arl_lower_call_of(lowering, arl_ir_constant(builtin), count, arguments);
    call->value = builtin;
    return call;
}

// The first form of `tail` in a scope of the data. Sets `frame` to the variable for that scope.
static IrNode *lower_in_data(Lowering *lowering, ArlValue form, ArlValue tail, IrVariable *data,
                             ArlDataView view, IrNodes *statements, IrVariable **frame) {
    // One form may open a scope for each view, so each needs a key of its own.
    ArlValue key = (ArlValue)arl_lower_facts(lowering, form) + view;
    IrNode *parent = arl_lower_facts(lowering, key)->has_frame ? arl_lower_frame(lowering)
                                                               : arl_ir_constant(ARL_NIL);
    IrNode *arguments[] = {arl_ir_read(data), arl_ir_constant(arl_integer((int32_t)view)), parent};
    *frame = arl_ir_variable("columns");
    IrNode *scope = call_builtin(lowering, ARL_BUILTIN_VALUE(data_scope), 3, arguments);
    ARL_PUSH(*statements, arl_ir_declare(*frame, scope));
    return arl_lower_data_scope(lowering, key, *frame, tail);
}

IrNode *arl_lower_data_function(Lowering *lowering, ArlValue builtin, ArlValue form) {
    const ArlParameters *parameters = arl_parameters(builtin);
    ArlValue tails[MOST_PARAMETERS] = {ARL_UNBOUND, ARL_UNBOUND, ARL_UNBOUND, ARL_UNBOUND};
    match_operands(lowering, parameters, form, tails);
    IrNodes statements = {0};
    IrVariable *data = arl_ir_hold(&statements, arl_lower_first(lowering, tails[0]));
    IrVariable *frame = NULL;
    IrNode *arguments[MOST_PARAMETERS] = {arl_ir_read(data)};
    ArlValue *names = arl_alloc(MOST_PARAMETERS * sizeof(ArlValue));
    int count = 1;
    for (int i = 1; i < parameters->count && i < MOST_PARAMETERS; i++) {
        if (tails[i] == ARL_UNBOUND) {
            continue;
        }
        ArlDataView view;
        IrNode *value =
            arl_sees_data(arl_text(parameters->items[i].name), &view)
                ? lower_in_data(lowering, form, tails[i], data, view, &statements, &frame)
                : arl_lower_first(lowering, tails[i]);
        if (strcmp(parameters->function_name, "with") == 0) {
            return arl_ir_after(&statements, value);
        }
        names[count] = parameters->items[i].name;
        arguments[count++] = arl_ir_read(arl_ir_hold(&statements, value));
    }
    if (strcmp(parameters->function_name, "within") == 0) {
        arguments[1] = arl_ir_read(frame);
        return arl_ir_after(&statements,
                            call_builtin(lowering, ARL_BUILTIN_VALUE(data_after), 2, arguments));
    }
    IrNode *call = call_builtin(lowering, builtin, count, arguments);
    call->names = count > 1 ? names : NULL;
    return arl_ir_after(&statements, call);
}
