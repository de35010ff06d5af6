// rbind of data frames. The first one sets the columns; lists, vectors and matrices add rows too.

#include "base/factors/factor.h"
#include "base/frames/frame.h"
#include "base/matrices/matrix.h"
#include "base/text/arguments.h"
#include "base/vectors/combine.h"
#include "base/vectors/hashing.h"
#include "core/heap.h"

static const ArlFraming plain_framing = {.row_names = ARL_UNBOUND};

// The rows that one argument adds, with its columns in the order of the result.
typedef struct {
    const ArlVector *columns;
    const ArlVector *row_names; // null for a vector
    bool is_frame;
    size_t row_count;
    ArlValue tag;
} Layer;

static const ArlVector *in_order_of(const ArlVector *wanted, const ArlVector *columns,
                                    const ArlVector *names) {
    if (arl_size(columns) != arl_size(wanted)) {
        arl_error("rbind: numbers of columns of arguments do not match: %zu and %zu",
                  arl_size(wanted), arl_size(columns));
    }
    if (!names || arl_identical(arl_finish(names), arl_finish(wanted))) {
        return columns;
    }
    ArlPositions places =
        arl_match_items(arl_unique_names(wanted, "."), arl_unique_names(names, "."));
    for (size_t j = 0; j < places.count; j++) {
        if (places.at[j] == ARL_NOWHERE) {
            arl_error("rbind: names do not match previous names: a part has no column '%s'",
                      arl_text(wanted->values[j]));
        }
    }
    return arl_gather(columns, places);
}

static Layer layer_of_list(const ArlVector *list, const ArlVector *names) {
    size_t row_count = arl_length(list->values[0]);
    for (size_t j = 0; j < arl_size(list); j++) {
        if (!arl_is_vector_type(arl_type_of(list->values[j])) ||
            arl_length(list->values[j]) != row_count) {
            arl_error("rbind: invalid list argument: all variables should have the same length");
        }
    }
    return (Layer){.columns = in_order_of(names, list, arl_names(list)),
                   .row_names = arl_row_numbers(row_count),
                   .row_count = row_count};
}

static Layer layer_of_vector(const ArlVector *items, size_t column_count) {
    if (column_count % arl_size(items) != 0) {
        arl_warning("number of columns of result, %zu, is not a multiple of vector length %zu",
                    column_count, arl_size(items));
    }
    ArlVector *columns = arl_new_vector(ARL_TYPE_LIST, column_count);
    for (size_t j = 0; j < column_count; j++) {
        columns->values[j] = arl_select(items, arl_position_range(j % arl_size(items), 1));
    }
    return (Layer){.columns = columns, .row_count = 1};
}

static Layer layer_of(ArlValue part, const ArlVector *names) {
    if (arl_is_data_frame(part)) {
        ArlTable table = arl_table_of(part);
        return (Layer){.columns = in_order_of(names, table.columns, table.names),
                       .row_names = table.row_names,
                       .is_frame = true,
                       .row_count = table.row_count};
    }
    return arl_type_of(part) == ARL_TYPE_LIST ? layer_of_list(arl_view(part), names)
                                              : layer_of_vector(arl_view(part), arl_size(names));
}

static ArlValue joined(size_t count, const ArlValue *pieces) {
    ArlValue all = arl_combine(count, pieces, NULL, (ArlCombining){0});
    return arl_finish(arl_bare(arl_view(all)));
}

static const ArlVector *distinct_labels(const ArlVector *labels) {
    ArlPositions kept = arl_distinct_positions(labels);
    size_t count = 0;
    for (size_t i = 0; i < kept.count; i++) {
        kept.at[count] = kept.at[i];
        count += !arl_item_is_na(labels, (size_t)kept.at[i]);
    }
    return arl_gather(labels, (ArlPositions){kept.at, count});
}

// The levels of other factors become further levels, and so do the strings of other frames.
static ArlValue joined_factor(size_t count, const Layer *layers, ArlValue *pieces,
                              bool is_ordered) {
    ArlValue *level_sets = arl_alloc(count * sizeof(ArlValue));
    for (size_t k = 0; k < count; k++) {
        level_sets[k] = layers[k].is_frame && arl_type_of(pieces[k]) == ARL_TYPE_CHARACTER
                            ? pieces[k]
                            : arl_attribute(pieces[k], ARL_SYMBOL("levels"));
        pieces[k] = arl_finish(arl_as_text(pieces[k]));
    }
    const ArlVector *levels = distinct_labels(arl_as_character(joined(count, level_sets)));
    const ArlVector *labels = arl_as_character(joined(count, pieces));
    ArlVector *factor = arl_new_factor(arl_new_positions(0), levels, is_ordered);
    ArlVector *codes = arl_encoded(labels, arl_finish(factor));
    codes->attributes = factor->attributes;
    return arl_finish(codes);
}

static ArlValue stacked_column(size_t count, const Layer *layers, size_t column, ArlValue model) {
    ArlValue *pieces = arl_alloc(count * sizeof(ArlValue));
    for (size_t k = 0; k < count; k++) {
        pieces[k] = layers[k].columns->values[column];
    }
    if (arl_is_factor(model)) {
        return joined_factor(count, layers, pieces, arl_inherits(model, "ordered"));
    }
    for (size_t k = 0; k < count; k++) {
        pieces[k] = arl_finish(arl_bare(arl_decoded(arl_view(pieces[k]))));
    }
    ArlVector *all = arl_copy_vector(arl_view(joined(count, pieces)));
    if (arl_vector_type(all) <= ARL_TYPE_DOUBLE) {
        arl_keep_kind(all, arl_view(model));
    }
    return arl_finish(all);
}

static const ArlVector *tagged_row_names(const Layer *layer) {
    if (layer->row_count == 1) {
        return arl_view(layer->tag);
    }
    const ArlVector *own = layer->row_names ? layer->row_names : arl_row_numbers(layer->row_count);
    ArlVector *names = arl_copy_vector(arl_coerce(own, ARL_TYPE_CHARACTER));
    for (size_t i = 0; i < layer->row_count; i++) {
        names->values[i] =
            arl_string(arl_format("%s.%s", arl_text(layer->tag), arl_text(names->values[i])));
    }
    return names;
}

// Numbered rows are numbered on, for as long as all before them are.
static const ArlVector *stacked_row_names(size_t count, const Layer *layers) {
    ArlValue *pieces = arl_alloc(count * sizeof(ArlValue));
    bool is_numbered = true;
    for (size_t k = 0, before = 0; k < count; before += layers[k++].row_count) {
        const ArlVector *names = layers[k].row_names;
        if (layers[k].tag != ARL_UNBOUND && arl_text_length(layers[k].tag) > 0) {
            names = tagged_row_names(&layers[k]);
            is_numbered = false;
        } else if (!names || (is_numbered && arl_are_row_numbers(names))) {
            names = arl_position_numbers(arl_position_range(before, layers[k].row_count));
        } else {
            is_numbered = false;
        }
        pieces[k] = arl_finish(names);
    }
    return arl_unique_names(arl_view(joined(count, pieces)), "");
}

static bool has_no_rows(ArlValue part) {
    return arl_is_data_frame(part) ? arl_table_of(part).row_count == 0
                                   : arl_is_list(part) && arl_length(arl_car(part)) == 0;
}

// The frame whose columns the result has: the first with rows, or else one made of a list or
// vector.
static ArlValue model_among(size_t count, const ArlValue *parts) {
    for (size_t k = 0; k < count; k++) {
        if (arl_is_data_frame(parts[k])) {
            return parts[k];
        }
    }
    const ArlVector *items = arl_coerce(arl_view(parts[0]), ARL_TYPE_LIST);
    return arl_as_data_frame(arl_finish(arl_is_list(parts[0]) ? items : arl_bare(items)), "x",
                             (ArlFraming){false, true, ARL_UNBOUND});
}

ArlValue arl_stack_frames(size_t count, const ArlValue *parts, const ArlValue *tags) {
    ArlValue *kept = arl_alloc((count + 1) * sizeof(ArlValue));
    Layer *layers = arl_alloc((count + 1) * sizeof(Layer));
    size_t kept_count = 0;
    ArlValue empty = ARL_UNBOUND;
    for (size_t k = 0; k < count; k++) {
        ArlValue part = parts[k];
        if (!arl_is_viewable(part)) {
            arl_error("rbind: a data frame cannot hold %s", arl_describe(part));
        }
        if (arl_dimension_count(part) == 2) {
            part = arl_as_data_frame(part, "x", plain_framing);
        }
        if (arl_length(part) > 0 && !has_no_rows(part)) {
            layers[kept_count].tag = tags ? tags[k] : ARL_UNBOUND;
            kept[kept_count++] = part;
        } else if (empty == ARL_UNBOUND && arl_length(part) > 0 && arl_is_data_frame(part)) {
            empty = part;
        }
    }
    if (kept_count == 0) {
        return empty != ARL_UNBOUND ? empty : arl_as_data_frame(ARL_NIL, "x", plain_framing);
    }
    ArlValue model = model_among(kept_count, kept);
    const ArlVector *names = arl_table_of(model).names;
    for (size_t k = 0; k < kept_count; k++) {
        ArlValue tag = layers[k].tag;
        layers[k] = layer_of(kept[k], names);
        layers[k].tag = tag;
    }
    ArlVector *columns = arl_new_vector(ARL_TYPE_LIST, arl_size(names));
    for (size_t j = 0; j < arl_size(names); j++) {
        columns->values[j] = stacked_column(kept_count, layers, j, arl_view(model)->values[j]);
    }
    return arl_new_data_frame(columns, names, stacked_row_names(kept_count, layers), model);
}
