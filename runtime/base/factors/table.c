// A table is an array of counts, of one or two dimensions, with the class "table".

#include "base/factors/groups.h"
#include "base/text/arguments.h"
#include "base/vectors/hashing.h"
#include "core/hand_over.h"

enum { EXCLUDE, USE_NA, DNN, LABELS };

typedef enum { NA_NEVER, NA_IF_ANY, NA_ALWAYS } NaUse;

// For the elements of a list without names: its own label, a dot and a number.
static const ArlVector *numbered_headings(const ArlCall *call, size_t count) {
    const char *label = arl_text(arl_dot_labels(call, LABELS)->values[0]);
    ArlVector *headings = arl_new_vector(ARL_TYPE_CHARACTER, count);
    for (size_t i = 0; i < count; i++) {
        headings->values[i] = arl_string(arl_format("%s.%zu", label, i + 1));
    }
    return headings;
}

// The vectors to count, named for the headings.
static ArlVector *arg_vectors(const ArlCall *call) {
    if (call->dot_count == 1 && arl_type_of(call->dots[0]) == ARL_TYPE_LIST) {
        ArlVector *columns = arl_copy_vector(arl_bare(arl_view(call->dots[0])));
        const ArlVector *names = arl_names(arl_view(call->dots[0]));
        arl_set_names(columns, names ? names : numbered_headings(call, arl_size(columns)));
        return columns;
    }
    ArlVector *vectors = arl_new_vector(ARL_TYPE_LIST, (size_t)call->dot_count);
    for (int i = 0; i < call->dot_count; i++) {
        vectors->values[i] = call->dots[i];
    }
    arl_set_names(vectors, arl_dot_labels(call, LABELS));
    return vectors;
}

static bool has_na(const ArlVector *strings) {
    return arl_match_items(arl_view(arl_na_string()), strings).at[0] != ARL_NOWHERE;
}

// A factor keeps its unused levels, and an item that is excluded is not counted as NA.
static ArlValue counted_factor(ArlValue v, const ArlVector *excluded, NaUse use) {
    ArlValue factor = arl_is_factor(v) ? v : arl_factor_without(v, arl_view(arl_strings(0, NULL)));
    const ArlVector *labels = arl_factor_labels(factor);
    const ArlVector *all = arl_factor_levels(factor);
    bool counts_na = use == NA_ALWAYS || (use == NA_IF_ANY && !has_na(excluded) && has_na(labels));
    if (counts_na && !has_na(all)) {
        all = arl_resize(all, arl_size(all) + 1);
    }
    ArlPositions found = arl_match_items(all, excluded);
    ArlPositions kept = arl_new_positions(arl_size(all));
    kept.count = 0;
    for (size_t i = 0; i < found.count; i++) {
        if (all->values[i] == arl_na_string() ? counts_na : found.at[i] == ARL_NOWHERE) {
            kept.at[kept.count++] = (int32_t)i;
        }
    }
    const ArlVector *levels = arl_gather(all, kept);
    return arl_finish(arl_new_factor(arl_match_items(labels, levels), levels, false));
}

// Without options, only the NaN of numbers calls for more than as.factor does.
static ArlValue plain_factor(ArlValue v) {
    static const char *const not_a_number[] = {"NaN"};
    return arl_type_of(v) == ARL_TYPE_DOUBLE
               ? arl_factor_without(v, arl_resize(arl_view(arl_strings(1, not_a_number)), 2))
               : arl_as_factor(v);
}

static void make_factors(const ArlCall *call, ArlVector *vectors) {
    static const char *const uses[] = {"no", "ifany", "always", NULL};
    NaUse use = (NaUse)arl_arg_choice(call, USE_NA, uses);
    const ArlVector *excluded = arl_as_text(arl_arg_or(call, EXCLUDE, ARL_NIL));
    bool excludes = arl_has_arg(call, EXCLUDE);
    if (excludes && !arl_has_arg(call, USE_NA) && !has_na(excluded)) {
        use = NA_IF_ANY;
    }
    for (size_t i = 0; i < arl_size(vectors); i++) {
        ArlValue v = vectors->values[i];
        vectors->values[i] =
            excludes || use != NA_NEVER ? counted_factor(v, excluded, use) : plain_factor(v);
    }
}

ARL_BUILTIN(table, "(table ... (exclude NA) (useNA \"no\") (dnn names) (.labels #nil))",
            ARL_PURE | ARL_PARTIAL,
            "How often each item of a vector occurs, or each pair of items of two vectors. NA is "
            "counted if useNA is \"ifany\" or \"always\". dnn gives the headings.\n"
            "@examples ([[ (table (c \"a\" \"b\" \"a\")) \"a\") ; => 2L") {
    ArlVector *vectors = arg_vectors(call);
    if (arl_size(vectors) == 0) {
        arl_call_error(call, "nothing to tabulate");
    }
    if (arl_size(vectors) > 2) {
        return arl_hand_over(call, "an array of %zu dimensions", arl_size(vectors));
    }
    size_t length = arl_length(vectors->values[0]);
    if (arl_length(vectors->values[arl_size(vectors) - 1]) != length) {
        arl_call_error(call, "all arguments must have the same length");
    }
    if (arl_has_arg(call, DNN)) {
        const ArlVector *headings = arl_as_text(call->args[DNN]);
        arl_set_names(vectors,
                      call->args[DNN] == ARL_NIL ? NULL : arl_resize(headings, arl_size(vectors)));
    }
    make_factors(call, vectors);
    ArlGrouping grouping = arl_grouping(vectors, length);
    ArlVector *counts = arl_group_sizes(&grouping);
    arl_shape_by_groups(counts, &grouping);
    arl_set_attribute(counts, ARL_SYMBOL("class"), arl_string("table"));
    return arl_finish(counts);
}
