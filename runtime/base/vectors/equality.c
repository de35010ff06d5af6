// Comparing whole values, exactly or within a tolerance.

#include "base/vectors/items.h"
#include "core/builtin.h"
#include "core/coerce.h"
#include <math.h>

ARL_BUILTIN(identical, "(identical x y)", ARL_PURE,
            "Whether two values have the same type, items and attributes. Functions and "
            "environments must be the same object.\n"
            "@examples (identical 1 1L) ; => #f") {
    return arl_bool(arl_identical(call->args[0], call->args[1]));
}

typedef struct {
    double tolerance;
    bool checks_attributes;
    ArlListBuilder differences; // strings
} Comparison;

static void report(Comparison *comparison, const char *place, const char *difference) {
    arl_list_add(&comparison->differences, arl_string(arl_format("%s%s", place, difference)));
}

static bool is_number_type(ArlType type) {
    return type >= ARL_TYPE_INTEGER && type <= ARL_TYPE_COMPLEX;
}

// The mean difference over the items that differ, relative to their mean size in the target unless
// that is tiny or infinite. Null if it is within the tolerance.
static const char *numeric_difference(const ArlVector *target, const ArlVector *current,
                                      double tolerance) {
    double difference = 0;
    double size = 0;
    double count = 0;
    for (size_t i = 0; i < arl_size(target); i++) {
        if (arl_item_is_na(target, i) != arl_item_is_na(current, i)) {
            return arl_format("'is.NA' value mismatch at position %zu", i + 1);
        }
        ArlComplex a = target->complexes[i];
        ArlComplex b = current->complexes[i];
        if (!arl_item_is_na(target, i) && (a.real != b.real || a.imaginary != b.imaginary)) {
            difference += hypot(a.real - b.real, a.imaginary - b.imaginary);
            size += hypot(a.real, a.imaginary);
            count++;
        }
    }
    if (count == 0) {
        return NULL;
    }
    bool is_relative = isfinite(size) && size / count > tolerance;
    difference /= is_relative ? size : count;
    return difference <= tolerance
               ? NULL
               : arl_format("Mean %s difference: %s", is_relative ? "relative" : "absolute",
                            arl_double_text(difference, 7));
}

static void compare(Comparison *comparison, const char *place, ArlValue target, ArlValue current);

static void compare_attributes(Comparison *comparison, const char *place, ArlValue target,
                               ArlValue current) {
    for (const ArlAttribute *each = arl_attributes(target); each; each = each->next) {
        compare(comparison, arl_format("%sAttribute %s: ", place, arl_symbol_text(each->name)),
                each->value, arl_attribute(current, each->name));
    }
    for (const ArlAttribute *each = arl_attributes(current); each; each = each->next) {
        if (arl_attribute(target, each->name) == ARL_NIL) {
            report(comparison, place,
                   arl_format("Only current has the attribute %s", arl_symbol_text(each->name)));
        }
    }
}

static void compare_items(Comparison *comparison, const char *place, const ArlVector *target,
                          const ArlVector *current) {
    const char *difference = NULL;
    if (is_number_type(arl_vector_type(target))) {
        difference =
            numeric_difference(arl_coerce(target, ARL_TYPE_COMPLEX),
                               arl_coerce(current, ARL_TYPE_COMPLEX), comparison->tolerance);
    } else if (arl_vector_type(target) >= ARL_TYPE_LIST) {
        for (size_t i = 0; i < arl_size(target); i++) {
            compare(comparison, arl_format("%sComponent %zu: ", place, i + 1), target->values[i],
                    current->values[i]);
        }
    } else if (!arl_identical(arl_finish(arl_bare(target)), arl_finish(arl_bare(current)))) {
        difference = "Some items differ";
    }
    if (difference) {
        report(comparison, place, difference);
    }
}

static void compare(Comparison *comparison, const char *place, ArlValue target, ArlValue current) {
    arl_check_stack();
    if (arl_identical(target, current)) {
        return;
    }
    ArlType type = arl_type_of(target);
    ArlType other = arl_type_of(current);
    if (!arl_is_viewable(target) ||
        (type != other && !(is_number_type(type) && is_number_type(other)))) {
        report(
            comparison, place,
            arl_format("target is %s, current is %s", arl_describe(target), arl_describe(current)));
    } else if (arl_length(target) != arl_length(current)) {
        report(comparison, place,
               arl_format("%s (%zu, %zu) differ",
                          is_number_type(type) ? "Numeric: lengths" : "Lengths", arl_length(target),
                          arl_length(current)));
    } else {
        if (comparison->checks_attributes) {
            compare_attributes(comparison, place, target, current);
        }
        compare_items(comparison, place, arl_view(target), arl_view(current));
    }
}

ARL_BUILTIN(all_equal, "(all.equal target current (tolerance 1.5e-8) (check.attributes #t))",
            ARL_PURE,
            "#t if two values are equal but for small differences between numbers; otherwise "
            "strings that say how they differ.\n"
            "@examples (all.equal 1 1.1) ; => \"Mean relative difference: 0.1\"") {
    Comparison comparison = {arl_arg_double(call, 2, 1.5e-8), arl_arg_flag(call, 3, true), {0}};
    compare(&comparison, "", call->args[0], call->args[1]);
    return comparison.differences.last
               ? arl_finish(arl_as_character(arl_list_finish(&comparison.differences)))
               : ARL_TRUE;
}
