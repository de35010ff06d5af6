// Each item becomes one word beside its position: for a number, a word that orders as the number
// does; for a string, the string. Words are dealt into buckets by their leading bits, and strings
// and short runs are merged.

#include "base/vectors/ordering.h"
#include "base/vectors/hashing.h"
#include "core/builtin.h"
#include "core/coerce.h"
#include "core/hand_over.h"
#include "core/heap.h"
#include <math.h>
#include <string.h>

typedef struct {
    uint64_t key;
    int32_t position;
} Entry;

typedef struct {
    int (*compare)(ArlValue a, ArlValue b); // of strings; null if the keys order as words
    int sign;                               // for that comparison
} Comparison;

// Up to this length, insertion is faster than merging.
enum { SHORT_RUN = 8 };
// Up to this length, merging is faster than dealing. More buckets than this crowd the cache.
enum { LONGEST_MERGED = 32, MOST_BUCKETS = 1024 };

static inline bool precedes(Entry a, Entry b, Comparison how) {
    return how.compare ? how.sign * how.compare(a.key, b.key) < 0 : a.key < b.key;
}

static void insertion_sort(Entry *entries, size_t count, Comparison how) {
    for (size_t i = 1; i < count; i++) {
        Entry moved = entries[i];
        size_t place = i;
        for (; place > 0 && precedes(moved, entries[place - 1], how); place--) {
            entries[place] = entries[place - 1];
        }
        entries[place] = moved;
    }
}

// `spare` has room for half of the entries.
static void merge_sort(Entry *entries, size_t count, Entry *spare, Comparison how) {
    if (count <= SHORT_RUN) {
        insertion_sort(entries, count, how);
        return;
    }
    size_t half = count / 2;
    merge_sort(entries, half, spare, how);
    merge_sort(entries + half, count - half, spare, how);
    if (!precedes(entries[half], entries[half - 1], how)) {
        return;
    }
    const Entry *left = memcpy(spare, entries, half * sizeof(Entry));
    const Entry *right = entries + half;
    Entry *next = entries;
    while (left < spare + half && right < entries + count) {
        bool takes_right = precedes(*right, *left, how);
        *next++ = *(takes_right ? right : left);
        right += takes_right;
        left += !takes_right;
    }
    memcpy(next, left, (size_t)(spare + half - left) * sizeof(Entry));
}

// `spare` has room for all of the entries. Each level uses up some bits, which bounds the depth.
static void radix_sort(Entry *entries, size_t count, Entry *spare) {
    if (count <= LONGEST_MERGED) {
        merge_sort(entries, count, spare, (Comparison){0});
        return;
    }
    uint64_t least = entries[0].key;
    uint64_t greatest = least;
    bool is_sorted = true;
    for (size_t i = 1; i < count; i++) {
        is_sorted &= entries[i].key >= greatest;
        least = entries[i].key < least ? entries[i].key : least;
        greatest = entries[i].key > greatest ? entries[i].key : greatest;
    }
    if (is_sorted) {
        return;
    }
    int shift = 0;
    while ((greatest - least) >> shift >= (2 * count < MOST_BUCKETS ? 2 * count : MOST_BUCKETS)) {
        shift++;
    }
    size_t bucket_count = ((greatest - least) >> shift) + 1;
    uint32_t next[MOST_BUCKETS + 1];
    memset(next, 0, (bucket_count + 1) * sizeof *next);
    for (size_t i = 0; i < count; i++) {
        next[((entries[i].key - least) >> shift) + 1]++;
    }
    for (size_t i = 1; i < bucket_count; i++) {
        next[i] += next[i - 1];
    }
    for (size_t i = 0; i < count; i++) {
        spare[next[(entries[i].key - least) >> shift]++] = entries[i];
    }
    for (size_t i = 0, start = 0; i < bucket_count && shift > 0; start = next[i++]) {
        if (next[i] - start > 1) {
            radix_sort(spare + start, next[i] - start, entries);
        }
    }
    memcpy(entries, spare, count * sizeof(Entry));
}

// The bits of positive doubles order as they do, and those of negative ones the other way.
static uint64_t ordered_word(double number) {
    const uint64_t sign_bit = (uint64_t)1 << 63;
    uint64_t bits = (ArlBits){.as_double = number == 0 ? 0 : number}.as_word;
    return bits & sign_bit ? ~bits : bits | sign_bit;
}

static uint64_t key_word(const ArlVector *key, size_t i, bool decreasing) {
    if (arl_vector_type(key) == ARL_TYPE_CHARACTER) {
        return key->values[i];
    }
    if (arl_vector_type(key) == ARL_TYPE_DOUBLE) {
        return ordered_word(decreasing ? -key->doubles[i] : key->doubles[i]);
    }
    return (uint64_t)((int64_t)(decreasing ? -key->integers[i] : key->integers[i]) - INT32_MIN);
}

static inline bool is_missing(const ArlVector *key, size_t i) {
    if (arl_vector_type(key) == ARL_TYPE_DOUBLE) {
        return isnan(key->doubles[i]);
    }
    return arl_vector_type(key) <= ARL_TYPE_INTEGER ? key->integers[i] == ARL_NA_INT
                                                    : arl_item_is_na(key, i);
}

// UTF-8 orders by bytes as it does by code points.
static int compare_code_points(ArlValue a, ArlValue b) {
    return strcmp(arl_text(a), arl_text(b));
}

static const ArlVector *complex_part(const ArlVector *numbers, bool is_real) {
    ArlVector *part = arl_new_vector(ARL_TYPE_DOUBLE, arl_size(numbers));
    for (size_t i = 0; i < arl_size(numbers); i++) {
        double number = is_real ? numbers->complexes[i].real : numbers->complexes[i].imaginary;
        part->doubles[i] = arl_item_is_na(numbers, i) ? arl_na_real() : number;
    }
    return part;
}

void arl_order_by(ArlPositions *positions, const ArlVector *key, ArlOrdering how) {
    if (arl_vector_type(key) == ARL_TYPE_COMPLEX) {
        arl_order_by(positions, complex_part(key, false), how);
        arl_order_by(positions, complex_part(key, true), how);
        return;
    }
    bool has_strings = arl_vector_type(key) == ARL_TYPE_CHARACTER;
    size_t size = (positions->count * 2 + 1) * sizeof(Entry);
    Entry *entries = has_strings ? arl_alloc(size) : arl_alloc_bytes(size);
    size_t count = 0;
    size_t na_count = 0;
    for (size_t i = 0; i < positions->count; i++) {
        int32_t position = positions->at[i];
        if (!is_missing(key, (size_t)position)) {
            entries[count++] = (Entry){key_word(key, (size_t)position, how.decreasing), position};
        } else if (how.na_place != ARL_NA_DROPPED) {
            positions->at[na_count++] = position;
        }
    }
    if (has_strings) {
        Comparison comparison = {how.by_code_point ? compare_code_points : arl_collate,
                                 how.decreasing ? -1 : 1};
        merge_sort(entries, count, entries + count, comparison);
    } else {
        radix_sort(entries, count, entries + count);
    }

    int32_t *sorted = positions->at + na_count;
    if (how.na_place == ARL_NA_LAST) {
        memmove(positions->at + count, positions->at, na_count * sizeof(int32_t));
        sorted = positions->at;
    }
    for (size_t i = 0; i < count; i++) {
        sorted[i] = entries[i].position;
    }
    positions->count = count + na_count;
}

static const ArlVector *sort_key(const ArlCall *call, ArlValue key) {
    if (arl_type_of(key) >= ARL_TYPE_LIST) {
        arl_call_error(call, "'x' must be atomic, not %s", arl_describe(key));
    }
    return arl_view(key);
}

static ArlNaPlace na_place_arg(const ArlCall *call, int index, ArlNaPlace absent) {
    if (!arl_has_arg(call, index)) {
        return absent;
    }
    if (call->args[index] == ARL_NA) {
        return ARL_NA_DROPPED;
    }
    return arl_arg_flag(call, index, true) ? ARL_NA_LAST : ARL_NA_FIRST;
}

static bool is_radix_arg(const ArlCall *call, int index) {
    const char *method = arl_arg_text(call, index, "auto");
    bool is_radix = strcmp(method, "radix") == 0;
    if (!is_radix && strcmp(method, "auto") != 0 && strcmp(method, "shell") != 0 &&
        strcmp(method, "quick") != 0) {
        arl_arg_error(call, index, "\"auto\", \"shell\", \"quick\" or \"radix\"");
    }
    return is_radix;
}

ARL_BUILTIN(sort, "(sort x (decreasing #f) (na.last NA) (method \"auto\"))", ARL_PURE,
            "The items of an atomic vector in order. NA is dropped unless na.last places it. The "
            "method \"radix\" orders strings by code point.\n"
            "@examples (as.list (sort (c 3 1 2))) ; => (1 2 3)") {
    if (call->args[0] == ARL_EMPTY) {
        return ARL_EMPTY;
    }
    const ArlVector *x = sort_key(call, call->args[0]);
    ArlPositions positions = arl_position_range(0, arl_size(x));
    arl_order_by(&positions, x,
                 (ArlOrdering){arl_arg_flag(call, 1, false), is_radix_arg(call, 3),
                               na_place_arg(call, 2, ARL_NA_DROPPED)});
    return arl_select(x, positions);
}

ARL_BUILTIN(order, "(order ... (na.last #t) (decreasing #f) (method \"auto\"))", ARL_PURE,
            "The positions that put the first vector in order, ties being settled by the next "
            "ones and then by position. decreasing may hold a flag for each vector.\n"
            "@examples (as.list (order (c 30 10 20))) ; => (2L 3L 1L)") {
    ArlOrdering how = {false, is_radix_arg(call, 2), na_place_arg(call, 0, ARL_NA_LAST)};
    const ArlVector *decreasing =
        arl_has_arg(call, 1) ? arl_arg_vector(call, 1, ARL_TYPE_LOGICAL) : arl_view(ARL_FALSE);
    size_t length = call->dot_count > 0 ? arl_length(call->dots[0]) : 0;
    ArlPositions positions = arl_position_range(0, length);
    for (int i = call->dot_count - 1; i >= 0; i--) {
        const ArlVector *key = sort_key(call, call->dots[i] == ARL_EMPTY ? ARL_NIL : call->dots[i]);
        if (arl_size(key) != length) {
            arl_call_error(call, "argument lengths differ: %zu and %zu", length, arl_size(key));
        }
        size_t flag = arl_size(decreasing) == 1 ? 0 : (size_t)i;
        if (flag >= arl_size(decreasing) || arl_item_is_na(decreasing, flag)) {
            arl_arg_error(call, 1, "#t or #f, or one of them for each vector");
        }
        how.decreasing = decreasing->integers[flag];
        arl_order_by(&positions, key, how);
    }
    return arl_finish(arl_position_numbers(positions));
}

typedef enum { TIES_AVERAGE, TIES_FIRST, TIES_LAST, TIES_MIN, TIES_MAX } Ties;

static Ties ties_arg(const ArlCall *call, int index) {
    static const char *const names[] = {"average", "first", "last", "min", "max"};
    const char *wanted = arl_arg_text(call, index, "average");
    for (Ties ties = TIES_AVERAGE; ties <= TIES_MAX; ties++) {
        if (strcmp(wanted, names[ties]) == 0) {
            return ties;
        }
    }
    if (strcmp(wanted, "random") == 0) {
        arl_give_up("the :ties.method \"random\"");
    }
    arl_arg_error(call, index, "\"average\", \"first\", \"last\", \"min\" or \"max\"");
}

// The rank of the item at `place` in a run of equal ones from `start` up to `end`.
static double tied_rank(Ties ties, size_t start, size_t place, size_t end) {
    switch (ties) {
    case TIES_FIRST:
        return (double)place + 1;
    case TIES_LAST:
        return (double)(start + end - place);
    case TIES_MIN:
        return (double)start + 1;
    case TIES_MAX:
        return (double)end;
    default:
        return (double)(start + 1 + end) / 2;
    }
}

ARL_BUILTIN(rank, "(rank x (na.last #t) (ties.method \"average\"))", ARL_PURE | ARL_PARTIAL,
            "The place of each item in sorted order. Ties share their \"average\", \"min\" or "
            "\"max\" place, or rank the \"first\" or the \"last\" of them lowest. With na.last "
            "\"keep\", the rank of NA is NA.\n"
            "@examples (as.list (rank (c 10 30 10))) ; => (1.5 3 1.5)") {
    const ArlVector *x = sort_key(call, call->args[0]);
    Ties ties = ties_arg(call, 2);
    bool keeps_na = arl_is_string(call->args[1]) && strcmp(arl_text(call->args[1]), "keep") == 0;
    ArlOrdering how = {.na_place = keeps_na ? ARL_NA_LAST : na_place_arg(call, 1, ARL_NA_LAST)};
    ArlPositions sorted = arl_position_range(0, arl_size(x));
    arl_order_by(&sorted, x, how);

    const int32_t *first = arl_first_occurrences(x).at;
    ArlVector *ranks = arl_new_vector(ARL_TYPE_DOUBLE, arl_size(x));
    ArlVector *is_ranked = arl_new_vector(ARL_TYPE_LOGICAL, arl_size(x));
    for (size_t start = 0, end = 1; start < sorted.count; start = end++) {
        while (end < sorted.count && first[sorted.at[end]] == first[sorted.at[start]] &&
               !arl_item_is_na(x, (size_t)sorted.at[end])) {
            end++;
        }
        for (size_t place = start; place < end; place++) {
            bool stays_na = keeps_na && arl_item_is_na(x, (size_t)sorted.at[place]);
            ranks->doubles[sorted.at[place]] =
                stays_na ? arl_na_real() : tied_rank(ties, start, place, end);
            is_ranked->integers[sorted.at[place]] = true;
        }
    }
    arl_set_names(ranks, arl_names(x));
    return arl_select(arl_coerce(ranks, ties == TIES_AVERAGE ? ARL_TYPE_DOUBLE : ARL_TYPE_INTEGER),
                      arl_true_positions(is_ranked));
}
