// var, sd and cor. A vector is one variable, and a matrix or a data frame has one in each column.
// Sums are kept in extended precision.

#include "base/frames/frame.h"
#include "base/numbers/items.h"
#include "base/text/arguments.h"
#include "base/vectors/simplify.h"
#include "base/vectors/subscript.h"
#include "core/hand_over.h"
#include "core/heap.h"

// What becomes of the rows that hold an NA, in the order of the choices of :use.
typedef enum { SPREAD_NA, REFUSE_NA, NEED_COMPLETE, COMPLETE_ROWS, COMPLETE_PAIRS } Use;
typedef enum { COVARIANCE, CORRELATION, RANK_CORRELATION } Measure;

typedef struct {
    const ArlVector **columns; // of doubles
    size_t count;
    size_t row_count;
    const ArlVector *names; // or null
    bool is_table;          // a matrix or a data frame
} Variables;

typedef struct {
    Measure measure;
    Use use;
    bool met_constant; // which has no correlation
} Study;

// Two variables

static double centre_of(const ArlVector *x) {
    return arl_double_of(arl_call1(ARL_BUILTIN_VALUE(mean), arl_finish(x)));
}

static long double covariance(const ArlVector *x, const ArlVector *y) {
    long double x_centre = centre_of(x);
    long double y_centre = x == y ? x_centre : centre_of(y);
    long double total = 0;
    for (size_t i = 0; i < arl_size(x); i++) {
        total += (x->doubles[i] - x_centre) * (y->doubles[i] - y_centre);
    }
    return total / (long double)(arl_size(x) - 1);
}

static double correlation(Study *study, const ArlVector *x, const ArlVector *y) {
    double x_deviation = (double)sqrtl(covariance(x, x));
    double y_deviation = (double)sqrtl(covariance(y, y));
    if (x_deviation == 0 || y_deviation == 0) {
        study->met_constant = true;
        return arl_na_real();
    }
    double ratio = (double)covariance(x, y) / (x_deviation * y_deviation);
    return ratio > 1 ? 1 : ratio < -1 ? -1 : ratio;
}

static const ArlVector *ranks_of(const ArlVector *x) {
    return arl_coerce(arl_view(arl_call1(ARL_BUILTIN_VALUE(rank), arl_finish(x))), ARL_TYPE_DOUBLE);
}

// Those of some rows that are known in x.
static ArlPositions known_rows(ArlPositions rows, const ArlVector *x) {
    size_t kept = 0;
    for (size_t i = 0; i < rows.count; i++) {
        rows.at[kept] = rows.at[i];
        kept += !isnan(x->doubles[rows.at[i]]);
    }
    return (ArlPositions){rows.at, kept};
}

static bool has_na(const ArlVector *x) {
    for (size_t i = 0; i < arl_size(x); i++) {
        if (isnan(x->doubles[i])) {
            return true;
        }
    }
    return false;
}

static double measure_pair(Study *study, const ArlVector *x, const ArlVector *y) {
    if (has_na(x) || (y != x && has_na(y))) {
        if (study->use != COMPLETE_PAIRS) {
            return arl_na_real();
        }
        ArlPositions rows = known_rows(known_rows(arl_position_range(0, arl_size(x)), x), y);
        x = arl_gather(x, rows);
        y = arl_gather(y, rows);
    }
    if (arl_size(x) < 2) {
        return arl_na_real();
    }
    if (study->measure == RANK_CORRELATION) {
        return correlation(study, ranks_of(x), ranks_of(y));
    }
    return study->measure == CORRELATION ? correlation(study, x, y) : (double)covariance(x, y);
}

// Tables of variables

static const ArlVector *numbers_of(const ArlCall *call, ArlValue v, Measure measure) {
    ArlType highest = measure == COVARIANCE ? ARL_TYPE_CHARACTER : ARL_TYPE_DOUBLE;
    if (arl_type_of(v) > highest || arl_inherits(v, "factor")) {
        arl_call_error(call, "the data must be numeric, not %s", arl_describe(v));
    }
    return arl_bare(arl_coerce(arl_view(v), ARL_TYPE_DOUBLE));
}

static Variables arg_variables(const ArlCall *call, int index, Measure measure) {
    ArlValue v = call->args[index];
    v = arl_is_data_frame(v) ? arl_frame_as_matrix(v) : v;
    const ArlVector *cells = numbers_of(call, v, measure);
    const ArlVector *extents = arl_view(arl_attribute(v, ARL_SYMBOL("dim")));
    Variables all = {.count = 1, .row_count = arl_size(cells)};
    if (arl_size(extents) == 2) {
        all = (Variables){NULL, (size_t)extents->integers[1], (size_t)extents->integers[0],
                          arl_axis_names(arl_view(v), 1), true};
    }
    all.columns = (const ArlVector **)arl_alloc((all.count + 1) * sizeof(ArlVector *));
    for (size_t i = 0; i < all.count; i++) {
        all.columns[i] = arl_slice(cells, i * all.row_count, all.row_count);
    }
    return all;
}

static void keep_complete_rows(const ArlCall *call, Use use, Variables x, Variables y) {
    ArlPositions rows = arl_position_range(0, x.row_count);
    for (size_t i = 0; i < x.count + y.count; i++) {
        rows = known_rows(rows, i < x.count ? x.columns[i] : y.columns[i - x.count]);
    }
    if (use == REFUSE_NA && rows.count < x.row_count) {
        arl_call_error(call, "missing observations in cov/cor");
    }
    if (use == NEED_COMPLETE && rows.count == 0) {
        arl_call_error(call, "no complete element pairs");
    }
    for (size_t i = 0; i < x.count; i++) {
        x.columns[i] = arl_gather(x.columns[i], rows);
    }
    for (size_t i = 0; y.columns != x.columns && i < y.count; i++) {
        y.columns[i] = arl_gather(y.columns[i], rows);
    }
}

// For a builtin (name x (y #nil) ...): each variable of x against each of y, or else of x.
static ArlValue measure_all(const ArlCall *call, Study study) {
    bool has_y = arl_arg_or(call, 1, ARL_NIL) != ARL_NIL;
    Variables x = arg_variables(call, 0, study.measure);
    Variables y = has_y ? arg_variables(call, 1, study.measure) : x;
    if (x.row_count != y.row_count) {
        arl_call_error(call, "incompatible dimensions: %zu and %zu rows", x.row_count, y.row_count);
    }
    if (study.measure != COVARIANCE && !has_y && !x.is_table) {
        arl_call_error(call, "supply both 'x' and 'y' or a matrix-like 'x'");
    }
    if (study.use != SPREAD_NA && study.use != COMPLETE_PAIRS) {
        keep_complete_rows(call, study.use, x, y);
    }
    bool has_unit_diagonal = study.measure != COVARIANCE && !has_y && study.use != COMPLETE_PAIRS;
    ArlVector *result = arl_new_vector(ARL_TYPE_DOUBLE, x.count * y.count);
    for (size_t i = 0; i < arl_size(result); i++) {
        const ArlVector *left = x.columns[i % x.count];
        const ArlVector *right = y.columns[i / x.count];
        bool is_one = has_unit_diagonal && left == right && arl_size(left) > 1;
        result->doubles[i] = is_one ? 1 : measure_pair(&study, left, right);
    }
    if (study.met_constant) {
        arl_warning("the standard deviation is zero");
    }
    return x.is_table || y.is_table
               ? arl_as_columns(arl_finish(result), x.count, y.count, x.names, y.names)
               : arl_finish(result);
}

static Use arg_use(const ArlCall *call, int index) {
    static const char *const uses[] = {
        "everything", "all.obs", "complete.obs", "na.or.complete", "pairwise.complete.obs", NULL};
    return (Use)arl_arg_choice(call, index, uses);
}

ARL_BUILTIN(var, "(var x (y #nil) (na.rm #f) (use \"everything\"))", ARL_PURE,
            "The variance of a sample, with n - 1 as the divisor, or the covariance of two. The "
            "columns of a matrix or a data frame give a matrix. na.rm leaves out the rows with an "
            "NA, and use is as for cor.\n"
            "@examples (var (c 2 4 6)) ; => 4") {
    if (call->args[0] == ARL_NIL) {
        arl_arg_error(call, 0, "numbers");
    }
    bool skips_na = arl_arg_flag(call, 2, false) && !arl_has_arg(call, 3);
    return measure_all(call,
                       (Study){COVARIANCE, skips_na ? COMPLETE_ROWS : arg_use(call, 3), false});
}

ARL_BUILTIN(sd, "(sd x (na.rm #f))", ARL_PURE,
            "The standard deviation of a sample: the square root of its variance. na.rm leaves out "
            "NA and NaN.\n"
            "@examples (sd (c 2 4 6)) ; => 2") {
    const ArlVector *x = numbers_of(call, call->args[0], COVARIANCE);
    Study study = {COVARIANCE, arl_arg_flag(call, 1, false) ? COMPLETE_PAIRS : SPREAD_NA, false};
    double variance = measure_pair(&study, x, x);
    return arl_double(isnan(variance) ? variance : sqrt(variance));
}

ARL_BUILTIN(cor, "(cor x (y #nil) (use \"everything\") (method \"pearson\"))", ARL_PURE,
            "The correlation of two vectors, or a matrix of those of the columns of matrices or "
            "data frames. use \"complete.obs\" leaves out each row with an NA, and "
            "\"pairwise.complete.obs\" does so for each pair alone. method \"spearman\" correlates "
            "ranks.\n"
            "@examples (cor (c 1 2 3) (c 6 4 2)) ; => -1") {
    enum { PEARSON, SPEARMAN, KENDALL };
    static const char *const methods[] = {"pearson", "spearman", "kendall", NULL};
    int method = arl_arg_choice(call, 3, methods);
    if (method == KENDALL) {
        return arl_hand_over(call, "the :method \"kendall\"");
    }
    Measure measure = method == SPEARMAN ? RANK_CORRELATION : CORRELATION;
    return measure_all(call, (Study){measure, arg_use(call, 2), false});
}
