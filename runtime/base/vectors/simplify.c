#include "base/vectors/simplify.h"
#include "base/factors/factor.h"
#include "base/matrices/matrix.h"
#include "base/vectors/combine.h"
#include "base/vectors/items.h"
#include "core/list.h"

ArlValue arl_as_columns(ArlValue items, size_t row_count, size_t column_count,
                        const ArlVector *row_names, const ArlVector *column_names) {
    const ArlVector *cells = arl_decoded(arl_view(items));
    return arl_finish_matrix(arl_slice(cells, 0, arl_size(cells)),
                             (ArlAxis){.count = row_count, .names = row_names},
                             (ArlAxis){.count = column_count, .names = column_names});
}

ArlValue arl_simplify(const ArlVector *results) {
    size_t count = arl_size(results);
    size_t length = count > 0 ? arl_length(results->values[0]) : 0;
    for (size_t i = 1; i < count && length > 0; i++) {
        length = arl_length(results->values[i]) == length ? length : 0;
    }
    if (length == 0) {
        return arl_finish(results);
    }
    ArlValue items = arl_unlist(results, (ArlCombining){.use_names = length == 1});
    // Calls and environments have a length, but do not come apart.
    if (arl_length(items) != length * count) {
        return arl_finish(results);
    }
    if (length == 1) {
        return items;
    }
    return arl_as_columns(items, length, count, arl_names(arl_view(results->values[0])),
                          arl_names(results));
}
