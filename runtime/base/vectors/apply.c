// Functions that call a function on each item of a vector.

#include "base/vectors/apply.h"
#include "base/dispatch.h"
#include "base/vectors/combine.h"
#include "base/vectors/convert.h"
#include "base/vectors/items.h"
#include "base/vectors/simplify.h"
#include "core/coerce.h"
#include "core/hand_over.h"
#include "core/heap.h"
#include <string.h>

// The arguments of a callback: some that change with each call, then those that stay.
typedef struct {
    int count;
    ArlValue *values;
    ArlValue *names; // null if none is named
} Arguments;

static Arguments new_arguments(size_t count, bool has_names) {
    return (Arguments){(int)count, arl_alloc((count + 1) * sizeof(ArlValue)),
                       has_names ? arl_alloc((count + 1) * sizeof(ArlValue)) : NULL};
}

static void put_dots(Arguments *arguments, int start, const ArlCall *call) {
    for (int i = 0; i < call->dot_count; i++) {
        arguments->values[start + i] = call->dots[i];
        if (call->dot_names) {
            arguments->names[start + i] = call->dot_names[i];
        }
    }
}

// The names of the items; with `use_strings`, strings that have none name themselves.
static const ArlVector *result_names(const ArlVector *items, bool use_strings) {
    const ArlVector *names = arl_names(items);
    return !names && use_strings && arl_vector_type(items) == ARL_TYPE_CHARACTER ? arl_bare(items)
                                                                                 : names;
}

ArlVector *arl_apply_to_each(const ArlCall *call, int function_index, const ArlVector *items) {
    ArlValue function = arl_arg_function(call, function_index);
    Arguments arguments = new_arguments((size_t)call->dot_count + 1, call->dot_names != NULL);
    put_dots(&arguments, 1, call);
    ArlVector *results = arl_new_vector(ARL_TYPE_LIST, arl_size(items));
    for (size_t i = 0; i < arl_size(items); i++) {
        arguments.values[0] = arl_item(items, i);
        results->values[i] = call->dot_count == 0 ? arl_call1(function, arguments.values[0])
                                                  : arl_apply(function, arguments.count,
                                                              arguments.values, arguments.names);
    }
    return results;
}

ARL_BUILTIN(lapply, "(lapply X FUN ...)", ARL_PURE,
            "A list of the results of FUN on each item of X and any further arguments, with the "
            "names of X.\n"
            "@examples (lapply (c 4 9) sqrt) ; => (2 3)") {
    const ArlVector *items = arl_elements(call->args[0]);
    ArlVector *results = arl_apply_to_each(call, 1, items);
    arl_set_names(results, arl_names(items));
    return arl_finish(results);
}

static bool wants_array(const ArlCall *call, int index) {
    return arl_is_string(call->args[index]) && strcmp(arl_text(call->args[index]), "array") == 0;
}

ARL_BUILTIN(sapply, "(sapply X FUN ... (simplify #t) (USE.NAMES #t))", ARL_PURE,
            "Like lapply, but results of one length become a vector or a matrix, and strings "
            "name their own results.\n"
            "@examples (sum (sapply (list 4 9) sqrt)) ; => 5") {
    if (wants_array(call, 2)) {
        return arl_hand_over(call, "a result that is an array");
    }
    const ArlVector *items = arl_elements(call->args[0]);
    ArlVector *results = arl_apply_to_each(call, 1, items);
    arl_set_names(results, result_names(items, arl_arg_flag(call, 3, true)));
    return arl_arg_flag(call, 2, true) ? arl_simplify(results) : arl_finish(results);
}

static const ArlVector *conforming(const ArlCall *call, ArlValue result, size_t position,
                                   const ArlVector *model) {
    ArlType type = arl_type_of(result);
    ArlType wanted = arl_vector_type(model);
    if (arl_length(result) != arl_size(model)) {
        arl_call_error(call, "values must be length %zu, but result %zu is length %zu",
                       arl_size(model), position + 1, arl_length(result));
    }
    if (type != wanted && (type == ARL_TYPE_NULL || type > wanted || wanted > ARL_TYPE_COMPLEX)) {
        arl_call_error(call, "values must be type '%s', but result %zu is type '%s'",
                       arl_type_name(wanted), position + 1, arl_type_name(type));
    }
    return arl_coerce(arl_view(result), wanted);
}

ARL_BUILTIN(vapply, "(vapply X FUN FUN.VALUE ... (USE.NAMES #t))", ARL_PURE,
            "Like sapply, but each result must have the type and length of FUN.VALUE.\n"
            "@examples (sum (vapply (list (c 1 2) 3) length 0L)) ; => 3L") {
    if (!arl_is_vector_type(arl_type_of(call->args[2]))) {
        arl_arg_error(call, 2, "a vector");
    }
    const ArlVector *model = arl_view(call->args[2]);
    const ArlVector *items = arl_elements(call->args[0]);
    const ArlVector *results = arl_apply_to_each(call, 1, items);
    size_t count = arl_size(items);
    ArlVector *all = arl_new_vector(arl_vector_type(model), arl_size(model) * count);
    for (size_t i = 0; i < count; i++) {
        arl_copy_items(all, i * arl_size(model), conforming(call, results->values[i], i, model));
    }
    bool use_names = arl_arg_flag(call, 3, true);
    const ArlVector *names = use_names ? result_names(items, true) : NULL;
    if (arl_size(model) == 1) {
        arl_set_names(all, names);
        return arl_finish(all);
    }
    const ArlVector *row_names = use_names ? arl_names(model) : NULL;
    if (use_names && !row_names && count > 0) {
        row_names = arl_names(arl_view(results->values[0]));
    }
    return arl_as_columns(arl_finish(all), arl_size(model), count, row_names, names);
}

// The longest length, or 0 if any vector is empty.
static size_t recycled_length(const ArlVector *const *vectors, size_t count) {
    size_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        if (arl_size(vectors[i]) == 0) {
            return 0;
        }
        longest = arl_size(vectors[i]) > longest ? arl_size(vectors[i]) : longest;
    }
    for (size_t i = 0; i < count; i++) {
        if (longest % arl_size(vectors[i]) != 0) {
            arl_warning("longer argument not a multiple of length of shorter");
            break;
        }
    }
    return longest;
}

// Calls the first argument on the items of the dots, side by side, and on the constants.
static ArlVector *apply_in_step(const ArlCall *call, const ArlVector *constants, bool use_names) {
    ArlValue function = arl_arg_function(call, 0);
    size_t width = (size_t)call->dot_count;
    const ArlVector *tags = arl_names(constants);
    Arguments arguments = new_arguments(width + arl_size(constants), call->dot_names || tags);
    put_dots(&arguments, 0, call);
    for (size_t i = 0; i < arl_size(constants); i++) {
        arguments.values[width + i] = arl_item(constants, i);
        if (tags && arl_text_length(tags->values[i]) > 0) {
            arguments.names[width + i] = tags->values[i];
        }
    }
    const ArlVector **vectors = arl_alloc((width + 1) * sizeof(const ArlVector *));
    for (size_t j = 0; j < width; j++) {
        vectors[j] = arl_elements(call->dots[j]);
    }
    ArlVector *results = arl_new_vector(ARL_TYPE_LIST, recycled_length(vectors, width));
    size_t *places = arl_alloc((width + 1) * sizeof(size_t));
    for (size_t i = 0; i < arl_size(results); i++) {
        for (size_t j = 0; j < width; j++) {
            arguments.values[j] = arl_item(vectors[j], places[j]);
            places[j] = places[j] + 1 == arl_size(vectors[j]) ? 0 : places[j] + 1;
        }
        results->values[i] =
            arl_apply(function, arguments.count, arguments.values, arguments.names);
    }
    const ArlVector *names = use_names && width > 0 ? result_names(vectors[0], true) : NULL;
    arl_set_names(results, names ? arl_resize(names, arl_size(results)) : NULL);
    return results;
}

ARL_BUILTIN(mapply, "(mapply FUN ... (MoreArgs #nil) (SIMPLIFY #t) (USE.NAMES #t))", ARL_PURE,
            "Like sapply over several vectors side by side, recycled. The elements of MoreArgs go "
            "to every call.\n"
            "@examples (sum (mapply * (c 1 2) (c 3 4))) ; => 11") {
    const ArlVector *constants = arl_has_arg(call, 1) ? arl_arg_view(call, 1) : arl_view(ARL_NIL);
    ArlVector *results = apply_in_step(call, constants, arl_arg_flag(call, 3, true));
    return arl_arg_flag(call, 2, true) ? arl_simplify(results) : arl_finish(results);
}

ARL_BUILTIN(Map, "(Map f ... (MoreArgs #nil) (USE.NAMES #t))", ARL_PURE,
            "A list of the results of f on the items of several vectors side by side.\n"
            "@examples (Map * (c 1 2) (c 3 4)) ; => (3 8)") {
    const ArlVector *constants = arl_has_arg(call, 1) ? arl_arg_view(call, 1) : arl_view(ARL_NIL);
    return arl_finish(apply_in_step(call, constants, arl_arg_flag(call, 2, true)));
}

ARL_BUILTIN(Filter, "(Filter f x)", ARL_PURE,
            "The items of x for which f is true.\n"
            "@examples (Filter is.character (list 1 \"s\")) ; => (\"s\")") {
    ArlValue function = arl_arg_function(call, 0);
    const ArlVector *items = arl_arg_view(call, 1);
    ArlVector *answers = arl_new_vector(ARL_TYPE_LIST, arl_size(items));
    for (size_t i = 0; i < arl_size(items); i++) {
        answers->values[i] = arl_call1(function, arl_item(items, i));
    }
    const ArlVector *mask = arl_view(arl_unlist(answers, (ArlCombining){.recursive = true}));
    return arl_select(items, arl_true_positions(arl_coerce(mask, ARL_TYPE_LOGICAL)));
}

static ArlValue flattened_if_single(const ArlVector *list) {
    for (size_t i = 0; i < arl_size(list); i++) {
        if (arl_length(list->values[i]) != 1) {
            return arl_finish(list);
        }
    }
    return arl_unlist(list, (ArlCombining){.use_names = true});
}

ARL_BUILTIN(Reduce, "(Reduce f x (init #nil) (right #f) (accumulate #f))", ARL_PURE,
            "Fold the items of x with f, from the left or the right, starting from init if it is "
            "given. With accumulate, all the values on the way.\n"
            "@examples (Reduce - (list 1 2) 10) ; => 7") {
    ArlValue function = arl_arg_function(call, 0);
    const ArlVector *items = arl_elements(call->args[1]);
    bool from_right = arl_arg_flag(call, 3, false);
    size_t count = arl_size(items);
    ArlListBuilder steps = {0};
    bool accumulates = arl_arg_flag(call, 4, false);
    ArlValue total = call->args[2];
    for (size_t i = 0; i < count; i++) {
        ArlValue item = arl_item(items, from_right ? count - 1 - i : i);
        if (total == ARL_UNBOUND) {
            total = item;
            continue;
        }
        if (accumulates) {
            arl_list_add(&steps, total);
        }
        total = from_right ? arl_call2(function, item, total) : arl_call2(function, total, item);
    }
    if (!accumulates || count == 0) {
        return total == ARL_UNBOUND ? ARL_NIL : total;
    }
    arl_list_add(&steps, total);
    const ArlVector *all = arl_view(arl_list_finish(&steps));
    return flattened_if_single(from_right ? arl_gather(all, arl_reversed_positions(arl_size(all)))
                                          : all);
}

ARL_BUILTIN(replicate, "(replicate n expr (simplify #t))", ARL_PURE | ARL_LAZY,
            "Evaluate expr n times, and collect the results as sapply does.\n"
            "@examples (replicate 2 \"a\" :simplify #f) ; => (\"a\" \"a\")") {
    ArlValue options[] = {arl_settle(arl_run_lazy(call->args[0])), ARL_UNBOUND,
                          arl_has_arg(call, 2) ? arl_settle(arl_run_lazy(call->args[2]))
                                               : ARL_TRUE};
    ArlCall evaluated = {.builtin = call->builtin, .args = options};
    ArlVector *results = arl_new_vector(ARL_TYPE_LIST, arl_arg_length(&evaluated, 0, 0));
    for (size_t i = 0; i < arl_size(results); i++) {
        results->values[i] = arl_settle(arl_run_lazy(call->args[1]));
    }
    bool simplifies = arl_is_string(options[2]) || arl_arg_flag(&evaluated, 2, true);
    return simplifies ? arl_simplify(results) : arl_finish(results);
}
