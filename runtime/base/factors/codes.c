// Between a factor's codes and its labels. Indexing and c reach this file, so it stays small.

#include "base/factors/factor.h"
#include "base/vectors/combine.h"
#include "base/vectors/hashing.h"
#include "core/coerce.h"
#include "core/condition.h"

ArlVector *arl_new_factor(ArlPositions codes, const ArlVector *levels, bool is_ordered) {
    static const char *const classes[] = {"ordered", "factor"};
    ArlVector *factor = arl_position_numbers(codes);
    arl_set_attribute(factor, ARL_SYMBOL("levels"), arl_finish(levels));
    arl_set_attribute(factor, ARL_SYMBOL("class"),
                      is_ordered ? arl_strings(2, classes) : arl_string("factor"));
    return factor;
}

const ArlVector *arl_factor_levels(ArlValue factor) {
    const ArlVector *levels = arl_view(arl_attribute(factor, ARL_SYMBOL("levels")));
    return arl_coerce(arl_bare(levels), ARL_TYPE_CHARACTER);
}

ArlPositions arl_factor_codes(ArlValue factor) {
    const ArlVector *numbers = arl_view(factor);
    size_t level_count = arl_size(arl_factor_levels(factor));
    ArlPositions codes = arl_new_positions(arl_size(numbers));
    for (size_t i = 0; i < codes.count; i++) {
        int32_t number = numbers->integers[i];
        codes.at[i] = number >= 1 && (size_t)number <= level_count ? number - 1 : ARL_NOWHERE;
    }
    return codes;
}

ArlVector *arl_factor_labels(ArlValue factor) {
    return arl_gather(arl_factor_levels(factor), arl_factor_codes(factor));
}

const ArlVector *arl_decoded(const ArlVector *vector) {
    return arl_is_factor((ArlValue)vector) ? arl_factor_labels((ArlValue)vector) : vector;
}

ArlVector *arl_encoded(const ArlVector *items, ArlValue factor) {
    const ArlVector *labels = arl_coerce(arl_decoded(items), ARL_TYPE_CHARACTER);
    ArlPositions codes = arl_match_items(labels, arl_factor_levels(factor));
    for (size_t i = 0; i < codes.count; i++) {
        if (codes.at[i] == ARL_NOWHERE && !arl_item_is_na(labels, i)) {
            arl_warning("invalid factor level, NA generated");
            break;
        }
    }
    return arl_position_numbers(codes);
}

ArlValue arl_without_unused_levels(ArlValue factor) {
    const ArlVector *all = arl_factor_levels(factor);
    ArlPositions codes = arl_factor_codes(factor);
    ArlVector *is_used = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(all));
    for (size_t i = 0; i < codes.count; i++) {
        if (codes.at[i] != ARL_NOWHERE) {
            is_used->integers[codes.at[i]] = true;
        }
    }
    const ArlVector *levels = arl_gather(all, arl_true_positions(is_used));
    ArlVector *result = arl_new_factor(arl_match_items(arl_factor_labels(factor), levels), levels,
                                       arl_inherits(factor, "ordered"));
    arl_set_names(result, arl_names(arl_view(factor)));
    return arl_finish(result);
}

ArlVector *arl_join_factors(size_t count, const ArlValue *factors) {
    ArlVector *level_sets = arl_new_vector(ARL_TYPE_LIST, count);
    size_t length = 0;
    bool is_ordered = true;
    for (size_t i = 0; i < count; i++) {
        level_sets->values[i] = arl_finish(arl_factor_levels(factors[i]));
        length += arl_length(factors[i]);
        is_ordered = is_ordered && arl_inherits(factors[i], "ordered") &&
                     arl_identical(level_sets->values[i], level_sets->values[0]);
    }
    const ArlVector *all = arl_view(arl_unlist(level_sets, (ArlCombining){0}));
    const ArlVector *levels = arl_gather(all, arl_distinct_positions(all));
    const int32_t *new_code = arl_match_items(all, levels).at;
    ArlPositions joined = arl_new_positions(length);
    int32_t *next = joined.at;
    for (size_t i = 0; i < count; i++) {
        ArlPositions codes = arl_factor_codes(factors[i]);
        for (size_t j = 0; j < codes.count; j++) {
            *next++ = codes.at[j] == ARL_NOWHERE ? ARL_NOWHERE : new_code[codes.at[j]];
        }
        new_code += arl_length(level_sets->values[i]);
    }
    return arl_new_factor(joined, levels, is_ordered);
}
