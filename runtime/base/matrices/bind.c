// cbind and rbind. Both add lines along one axis: columns or rows. All lines have one length, that
// of the other axis, which is called `across` here.

#include "base/frames/frame.h"
#include "base/matrices/matrix.h"
#include "base/text/arguments.h"
#include "core/heap.h"
#include <string.h>

enum { DEPARSE_LEVEL, LABELS };

typedef struct {
    const ArlCall *call;
    int axis;
    const ArlVector *labels; // for each of the dots
    ArlType type;
    ArlAxis across;
    size_t line_count;
    bool skips_empty; // a vector without items adds a line only if all lines are empty
} Binding;

static const char *across_word(const Binding *binding) {
    return binding->axis == ARL_COLUMNS ? "rows" : "columns";
}

static bool is_matrix(ArlValue v) {
    return arl_dimension_count(v) == 2;
}

// An argument as a matrix. A vector is one line, which its label names, or no line.
static ArlMatrix part_at(const Binding *binding, int index) {
    ArlValue v = binding->call->dots[index];
    const ArlVector *items = arl_view(v);
    if (is_matrix(v)) {
        return arl_matrix_of(items);
    }
    ArlValue label = binding->labels->values[index];
    ArlMatrix part = {.items = items};
    part.axes[!binding->axis] = (ArlAxis){.count = arl_size(items), .names = arl_names(items)};
    if (arl_size(items) > 0 || !binding->skips_empty) {
        part.axes[binding->axis] =
            (ArlAxis){.count = 1, .names = arl_text_length(label) > 0 ? arl_view(label) : NULL};
    }
    return part;
}

// Matrices decide the length of a line, and without them the longest vector does.
static void measure(Binding *binding) {
    const ArlCall *call = binding->call;
    bool has_matrix = false;
    for (int i = 0; i < call->dot_count; i++) {
        if (arl_type_of(call->dots[i]) > ARL_TYPE_LIST) {
            arl_call_error(call, "cannot create a matrix from %s", arl_describe(call->dots[i]));
        }
        binding->type = arl_higher_type(binding->type, arl_type_of(call->dots[i]));
        size_t length = part_at(binding, i).axes[!binding->axis].count;
        binding->skips_empty = binding->skips_empty || length > 0;
        if (is_matrix(call->dots[i])) {
            if (has_matrix && length != binding->across.count) {
                arl_call_error(call, "number of %s of matrices must match (see arg %d)",
                               across_word(binding), i + 1);
            }
            has_matrix = true;
            binding->across.count = length;
        } else if (!has_matrix && length > binding->across.count) {
            binding->across.count = length;
        }
    }
    for (int i = 0; i < call->dot_count; i++) {
        binding->line_count += part_at(binding, i).axes[binding->axis].count;
    }
}

static void copy_lines(const Binding *binding, ArlVector *cells, size_t first_line,
                       const ArlVector *items, size_t count) {
    size_t length = binding->across.count;
    if (binding->axis == ARL_COLUMNS && arl_size(items) == count * length) {
        arl_copy_items(cells, first_line * length, items);
        return;
    }
    size_t step = binding->axis == ARL_COLUMNS ? 1 : binding->line_count;
    size_t start = binding->axis == ARL_COLUMNS ? first_line * length : first_line;
    for (size_t place = 0; place < length && count > 0; place++) {
        size_t from = place * count % arl_size(items);
        arl_copy_run(cells, start + place * step, items, from, count);
    }
}

static ArlValue bind_matrix(Binding *binding) {
    ArlAxis along = {.count = binding->line_count};
    ArlVector *cells = arl_new_vector(binding->type, arl_cell_count(along, binding->across));
    ArlVector *line_names = arl_new_vector(ARL_TYPE_CHARACTER, along.count);
    size_t line = 0;
    for (int i = 0; i < binding->call->dot_count; i++) {
        ArlMatrix part = part_at(binding, i);
        ArlAxis lines = part.axes[binding->axis];
        ArlAxis across = part.axes[!binding->axis];
        if (across.count > 0 &&
            (across.count > binding->across.count || binding->across.count % across.count != 0)) {
            arl_warning("number of %s of result is not a multiple of vector length (arg %d)",
                        across_word(binding), i + 1);
        }
        if (!binding->across.names && across.count == binding->across.count) {
            binding->across.names = across.names;
        }
        if (lines.names) {
            arl_copy_items(line_names, line, lines.names);
            along.names = line_names;
        }
        copy_lines(binding, cells, line, arl_coerce(part.items, binding->type), lines.count);
        line += lines.count;
    }
    return binding->axis == ARL_ROWS ? arl_finish_matrix(cells, along, binding->across)
                                     : arl_finish_matrix(cells, binding->across, along);
}

static const ArlVector *arg_labels(const ArlCall *call) {
    int32_t level = arl_arg_int(call, DEPARSE_LEVEL, 1);
    if (level != 0 && level != 1) {
        arl_arg_error(call, DEPARSE_LEVEL, "0 or 1");
    }
    ArlCall labelled = *call;
    labelled.args = (ArlValue[]){ARL_UNBOUND, level == 0 ? ARL_UNBOUND : call->args[LABELS]};
    return arl_dot_labels(&labelled, LABELS);
}

static ArlValue bind_frames(const ArlCall *call, int axis) {
    ArlValue *parts = arl_alloc((size_t)call->dot_count * sizeof(ArlValue));
    ArlValue *tags = arl_alloc((size_t)call->dot_count * sizeof(ArlValue));
    ArlVector *labels = arl_copy_vector(arg_labels(call));
    ArlFraming how = {.checks_names = false, .row_names = ARL_UNBOUND};
    size_t count = 0;
    for (int i = 0; i < call->dot_count; i++) {
        ArlValue tag = call->dot_names ? call->dot_names[i] : ARL_UNBOUND;
        const char *name = tag == ARL_UNBOUND ? "" : arl_text(tag);
        // The options of R's methods come among the dots.
        if (strcmp(name, "stringsAsFactors") == 0) {
            how.makes_factors = arl_is_truthy(call->dots[i]);
        } else if (strcmp(name, "row.names") == 0 && axis == ARL_COLUMNS) {
            how.row_names = call->dots[i];
        } else if (strcmp(name, "make.row.names") == 0 && axis == ARL_ROWS) {
            how.row_names = arl_is_truthy(call->dots[i]) ? ARL_UNBOUND : ARL_NIL;
        } else {
            labels->values[count] = labels->values[i];
            tags[count] = tag;
            parts[count++] = call->dots[i];
        }
    }
    if (axis == ARL_COLUMNS) {
        return arl_frame_of_parts(count, parts, tags, arl_finish(labels), how);
    }
    ArlValue frame = arl_stack_frames(count, parts, tags);
    return how.row_names == ARL_NIL ? arl_with_row_names(frame, ARL_NIL) : frame;
}

static ArlValue bind(const ArlCall *call, int axis) {
    for (int i = 0; i < call->dot_count; i++) {
        if (arl_is_data_frame(call->dots[i])) {
            return bind_frames(call, axis);
        }
    }
    Binding binding = {.call = call, .axis = axis, .labels = arg_labels(call)};
    measure(&binding);
    return binding.type == ARL_TYPE_NULL ? ARL_NIL : bind_matrix(&binding);
}

ARL_BUILTIN(cbind, "(cbind ... (deparse.level 1) (.labels #nil))", ARL_PURE | ARL_PARTIAL,
            "Join vectors, matrices or data frames side by side. Vectors are recycled, and a "
            "keyword or a bare variable names a column.\n"
            "@examples (ncol (cbind (c 1 2) (c 3 4) 0)) ; => 3L") {
    return bind(call, ARL_COLUMNS);
}

ARL_BUILTIN(rbind, "(rbind ... (deparse.level 1) (.labels #nil))", ARL_PURE | ARL_PARTIAL,
            "Join vectors, matrices or data frames one under another. Vectors are recycled, and a "
            "keyword or a bare variable names a row.\n"
            "@examples (nrow (rbind (c 1 2) (c 3 4) 0)) ; => 3L") {
    return bind(call, ARL_ROWS);
}
