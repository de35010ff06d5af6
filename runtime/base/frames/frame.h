// Data frames. To a program one is a named list of columns with the class "data.frame" and the
// attribute row.names, which holds integers or strings. Rows that are numbered from 1 in order
// count as having no names of their own.
//
// The general functions (`[`, dim, rbind, print...) hand a data frame over to those below.

#ifndef ARL_BASE_FRAMES_FRAME_H
#define ARL_BASE_FRAMES_FRAME_H

#include "base/vectors/items.h"

// A data frame taken apart. Each column is a vector or list with an item for each row.
typedef struct {
    const ArlVector *columns;
    const ArlVector *names;
    const ArlVector *row_names;
    size_t row_count;
    size_t column_count;
} ArlTable;

static inline bool arl_is_data_frame(ArlValue v) {
    return arl_has_type(v, ARL_TYPE_LIST) && ARL_VECTOR(v)->attributes &&
           arl_inherits(v, "data.frame");
}

static inline size_t arl_row_count(ArlValue frame) {
    return arl_length(arl_attribute(frame, ARL_SYMBOL("row.names")));
}

// frame.c
// A program can put the class on any list, so this checks that the columns fit the rows.
ArlTable arl_table_of(ArlValue frame);
// A frame with the other attributes of `model`, or with a model of #nil a plain one.
ArlValue arl_new_data_frame(const ArlVector *columns, const ArlVector *names,
                            const ArlVector *row_names, ArlValue model);
// The integers from 1.
const ArlVector *arl_row_numbers(size_t count);
bool arl_are_row_numbers(const ArlVector *row_names);
bool arl_has_repeats(const ArlVector *items);
// Gives each repeat of a name the separator and the lowest number that makes it new.
const ArlVector *arl_unique_names(const ArlVector *names, const char *separator);
// A copy with a program's row names: one for each row, none NA and no two alike; #nil numbers them.
ArlValue arl_with_row_names(ArlValue frame, ArlValue value);
// The value of the attribute row.names, given in full or in R's short form (c NA -count).
ArlValue arl_row_names_attribute(ArlValue value);
// A column of `count` items from a value whose length divides that.
ArlValue arl_recycled_column(ArlValue value, size_t count);

// subset.c
ArlValue arl_frame_rows(ArlValue frame, ArlPositions rows);
ArlValue arl_frame_columns(ArlValue frame, ArlPositions columns);
// `[`. `drop` is #t, #f, or ARL_UNBOUND to drop a single column but not a single row.
ArlValue arl_frame_subset(ArlValue frame, int count, const ArlValue *indices, ArlValue drop);
// `[[` with a row and a column.
ArlValue arl_frame_cell(ArlValue frame, int count, const ArlValue *indices);

// replace.c: `[<-`, and `[[<-` with a column or with a row and a column.
ArlValue arl_frame_with_subset(ArlValue frame, int count, const ArlValue *indices, ArlValue value);
ArlValue arl_frame_with_column(ArlValue frame, ArlValue index, ArlValue value);
ArlValue arl_frame_with_cell(ArlValue frame, int count, const ArlValue *indices, ArlValue value);

// construct.c
typedef struct {
    bool makes_factors; // of strings
    bool checks_names;
    ArlValue row_names; // ARL_UNBOUND to take those of the parts
} ArlFraming;

// The parts side by side, as data.frame puts them. `tags` holds a string or ARL_UNBOUND for each
// part, or is null. `labels` has the name of each part's variable or "", or is #nil.
ArlValue arl_frame_of_parts(size_t count, const ArlValue *parts, const ArlValue *tags,
                            ArlValue labels, ArlFraming how);
// as.data.frame. A single column of a vector gets `name`.
ArlValue arl_as_data_frame(ArlValue v, const char *name, ArlFraming how);
// A copy in which the column of a name or number has become the row names.
ArlValue arl_with_row_names_from(ArlValue frame, ArlValue column);
// Names that R could read as variables, and no two alike.
const ArlVector *arl_syntactic_names(const ArlVector *names);

// stack.c: rbind, with tags as above.
ArlValue arl_stack_frames(size_t count, const ArlValue *parts, const ArlValue *tags);

// cells.c
// The cells as a matrix of their highest type; of strings unless all are numbers or logicals.
ArlValue arl_frame_as_matrix(ArlValue frame);
// is.na, as a matrix.
ArlValue arl_frame_missing_cells(ArlValue frame);
// A list with an element for each row, identical for rows that are alike.
const ArlVector *arl_frame_row_keys(ArlValue frame);

#endif
