// The general form of `[`, for functions that are defined by it.

#ifndef ARL_BASE_VECTORS_EXTRACT_H
#define ARL_BASE_VECTORS_EXTRACT_H

#include "core/value.h"

// ([ x indices... :drop drop).
ArlValue arl_subset_by(ArlValue x, int count, const ArlValue *indices, bool drop);

#endif
