#include "base/vectors/simplify.h"
#include "base/vectors/attributes.h"
#include "base/vectors/combine.h"
#include "base/vectors/items.h"
#include "core/list.h"

static ArlValue names_or_nil(const ArlVector *names) {
    return names ? arl_finish(names) : ARL_NIL;
}

ArlValue arl_as_columns(ArlValue items, size_t row_count, size_t column_count,
                        const ArlVector *row_names, const ArlVector *column_names) {
    ArlValue dim = ARL_LIST(arl_double((double)row_count), arl_double((double)column_count));
    ArlValue matrix = arl_with_checked_attribute(items, ARL_SYMBOL("dim"),
                                                 arl_unlist(arl_view(dim), (ArlCombining){0}));
    return arl_with_checked_attribute(
        matrix, ARL_SYMBOL("dimnames"),
        ARL_LIST(names_or_nil(row_names), names_or_nil(column_names)));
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
