// Operators and mathematical functions on data frames, column by column.

#include "base/frames/frame.h"
#include "base/numbers/classes.h"
#include "base/vectors/combine.h"
#include "base/vectors/simplify.h"
#include "core/coerce.h"
#include "core/heap.h"
#include <string.h>

// What an operand has for one column of a frame. A list gives each column an element, and a vector
// is recycled down the columns.
static ArlValue share_of(ArlValue operand, const ArlTable *table, size_t column) {
    if (!arl_is_vector_object(operand) && !(operand != ARL_UNBOUND && arl_is_list(operand))) {
        return operand;
    }
    const ArlVector *items = arl_view(operand);
    if (arl_vector_type(items) == ARL_TYPE_LIST && arl_size(items) > 0) {
        return items->values[column % arl_size(items)];
    }
    if (arl_size(items) <= 1) {
        return operand;
    }
    ArlPositions cells = arl_new_positions(table->row_count);
    for (size_t row = 0; row < cells.count; row++) {
        cells.at[row] = (int32_t)((column * table->row_count + row) % arl_size(items));
    }
    ArlVector *share = arl_gather(items, cells);
    arl_keep_kind(share, items);
    return arl_finish(share);
}

static void check_fit(const ArlOperator *op, const ArlTable *table, ArlValue operand) {
    if (arl_is_data_frame(operand)) {
        ArlTable other = arl_table_of(operand);
        if (other.row_count != table->row_count || other.column_count != table->column_count) {
            arl_error("‘%s’ only defined for equally-sized data frames", op->name);
        }
    } else if (operand != ARL_UNBOUND && arl_is_list(operand) && arl_length(operand) != 1 &&
               arl_length(operand) != table->column_count) {
        arl_error("%s: a list of %zu does not fit a data frame of %zu columns", op->name,
                  arl_length(operand), table->column_count);
    }
}

ArlValue arl_operate_on_frames(const ArlOperator *op, ArlValue a, ArlValue b) {
    arl_check_stack();
    ArlTable table = arl_table_of(arl_is_data_frame(a) ? a : b);
    check_fit(op, &table, a);
    check_fit(op, &table, b);
    ArlVector *columns = arl_new_vector(ARL_TYPE_LIST, table.column_count);
    for (size_t i = 0; i < table.column_count; i++) {
        columns->values[i] = arl_operate(op, share_of(a, &table, i), share_of(b, &table, i));
        if (arl_length(columns->values[i]) != table.row_count) {
            arl_error("%s: the other operand does not fit a data frame of %zu rows", op->name,
                      table.row_count);
        }
    }
    if (arl_is_arithmetic(op)) {
        return arl_new_data_frame(columns, table.names, table.row_names, ARL_NIL);
    }
    ArlValue answers = table.column_count > 0 ? arl_unlist(columns, (ArlCombining){0})
                                              : arl_finish(arl_new_vector(ARL_TYPE_LOGICAL, 0));
    const ArlVector *row_names =
        arl_are_row_numbers(table.row_names) ? NULL : arl_as_character(arl_finish(table.row_names));
    return arl_as_columns(answers, table.row_count, table.column_count, row_names, table.names);
}

ArlValue arl_call_on_columns(const ArlCall *call) {
    arl_check_stack();
    int count = arl_parameters((ArlValue)call->builtin)->count;
    ArlValue *arguments = arl_alloc((size_t)count * sizeof *arguments);
    memcpy(arguments, call->args, (size_t)count * sizeof *arguments);
    ArlVector *frame = arl_copy_vector(arl_view(call->args[0]));
    for (size_t i = 0; i < arl_size(frame); i++) {
        arguments[0] = frame->values[i];
        frame->values[i] = arl_settle(arl_invoke(call->builtin, arguments, count, 0, NULL));
    }
    return arl_finish(frame);
}
