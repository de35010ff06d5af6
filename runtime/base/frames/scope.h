// Columns as variables: what with, within and subset do around the code that they are given. The
// compiler calls these through private builtins, and R's evaluator directly.

#ifndef ARL_BASE_FRAMES_SCOPE_H
#define ARL_BASE_FRAMES_SCOPE_H

#include "core/env.h"

typedef enum {
    ARL_SEES_ELEMENTS, // of a list, a data frame or an environment; other data is an error
    ARL_SEES_COLUMNS,  // of a data frame; other data binds nothing
    ARL_SEES_POSITIONS // of the columns of a data frame or a matrix
} ArlDataView;

// A frame that binds the names of the data.
ArlEnv *arl_data_scope(ArlValue data, ArlDataView view, ArlEnv *parent);
// The data with the changes that code has made to its scope. New names come last, newest first.
ArlValue arl_data_after(ArlValue data, ArlEnv *scope);
// How the parameter of this name sees the first argument of with, within or subset. False if it
// is an ordinary parameter.
bool arl_sees_data(const char *parameter, ArlDataView *view);
bool arl_is_data_function(const char *name);

#endif
