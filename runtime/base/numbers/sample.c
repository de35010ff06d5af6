// sample and sample.int. Each method draws from the stream as R's does, and is chosen where R
// chooses it, so that a seed gives the same sample.

#include "base/numbers/durations.h"
#include "base/numbers/items.h"
#include "base/numbers/random.h"
#include "base/operators.h"
#include "core/builtin.h"
#include "core/heap.h"
#include <string.h>

enum { POPULATION, SIZE, REPLACE, PROB };

// Equal chances

static void set_pick(ArlVector *picks, size_t at, int64_t index) {
    if (arl_vector_type(picks) == ARL_TYPE_INTEGER) {
        picks->integers[at] = (int32_t)index + 1;
    } else {
        picks->doubles[at] = (double)index + 1;
    }
}

static void pick_freely(ArlVector *picks, int64_t population) {
    for (size_t i = 0; i < arl_size(picks); i++) {
        set_pick(picks, i, arl_random_index(population));
    }
}

static void pick_from_pool(ArlVector *picks, int64_t population) {
    ArlPositions pool = arl_position_range(0, (size_t)population);
    for (size_t i = 0; i < arl_size(picks); i++) {
        int64_t place = arl_random_index((int64_t)pool.count);
        set_pick(picks, i, pool.at[place]);
        pool.at[place] = pool.at[--pool.count];
    }
}

// For a few out of very many: draws again after a repeat. Random indices are their own hashes.
static void pick_unseen(ArlVector *picks, int64_t population) {
    size_t slot_count = 2 * arl_size(picks) + 1;
    int64_t *seen = arl_alloc_bytes(slot_count * sizeof *seen);
    memset(seen, ARL_NOWHERE, slot_count * sizeof *seen);
    for (size_t count = 0; count < arl_size(picks);) {
        int64_t index = arl_random_index(population);
        size_t slot = (size_t)index % slot_count;
        while (seen[slot] != ARL_NOWHERE && seen[slot] != index) {
            slot = (slot + 1) % slot_count;
        }
        if (seen[slot] != index) {
            seen[slot] = index;
            set_pick(picks, count++, index);
        }
    }
}

// Weighted chances

typedef struct {
    double chance;
    int32_t number; // of the item, from 1
} Entry;

typedef struct {
    Entry *entries;
    size_t count;
} Lottery;

static void sift_down(Entry *heap, size_t count, size_t at, Entry entry) {
    for (size_t child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1].chance < heap[child].chance;
        if (entry.chance <= heap[child].chance) {
            break;
        }
        heap[at] = heap[child];
    }
    heap[at] = entry;
}

// A heapsort, because that leaves equal chances in the order that R has them in.
static void sort_downward(Lottery lottery) {
    Entry *heap = lottery.entries;
    for (size_t at = lottery.count / 2; at-- > 0;) {
        sift_down(heap, lottery.count, at, heap[at]);
    }
    for (size_t count = lottery.count - 1; count > 0; count--) {
        Entry displaced = heap[count];
        heap[count] = heap[0];
        sift_down(heap, count, 0, displaced);
    }
}

static void pick_by_running_total(ArlVector *picks, Lottery lottery, bool replaces) {
    sort_downward(lottery);
    Entry *entries = lottery.entries;
    double remaining = 1;
    for (size_t i = 0; i < arl_size(picks); i++) {
        double target = remaining * arl_random_uniform();
        size_t at = 0;
        double total = entries[0].chance;
        while (total < target && at + 1 < lottery.count) {
            total += entries[++at].chance;
        }
        picks->integers[i] = entries[at].number;
        if (!replaces) {
            remaining -= entries[at].chance;
            memmove(entries + at, entries + at + 1, (--lottery.count - at) * sizeof *entries);
        }
    }
}

// Walker's alias method. Each item has a slot of width 1. One that is too light to fill its slot
// gives the rest to a heavy one, whose number it then holds.
static void share_slots(Lottery lottery) {
    Entry *slots = lottery.entries;
    int32_t *queue = arl_new_positions(lottery.count).at; // the light, and then the heavy
    size_t heavy = lottery.count;
    for (size_t i = 0, light = 0; i < lottery.count; i++) {
        slots[i].chance *= (double)lottery.count;
        queue[slots[i].chance < 1 ? light++ : --heavy] = (int32_t)i;
    }
    for (size_t light = 0; light < heavy && heavy < lottery.count; light++) {
        Entry *giver = &slots[queue[light]];
        Entry *taker = &slots[queue[heavy]];
        giver->number = queue[heavy] + 1;
        taker->chance += giver->chance - 1;
        heavy += taker->chance < 1;
    }
}

static void pick_by_alias(ArlVector *picks, Lottery lottery) {
    share_slots(lottery);
    for (size_t i = 0; i < arl_size(picks); i++) {
        int32_t at = (int32_t)arl_random_index((int64_t)lottery.count);
        Entry slot = lottery.entries[at];
        picks->integers[i] = arl_random_uniform() < slot.chance ? at + 1 : slot.number;
    }
}

static Lottery arg_lottery(const ArlCall *call, int64_t population, size_t fewest_possible) {
    const ArlVector *weights = arl_arg_vector(call, PROB, ARL_TYPE_DOUBLE);
    size_t count = arl_size(weights);
    if ((int64_t)count != population) {
        arl_call_error(call, "incorrect number of probabilities: %zu for %lld items", count,
                       (long long)population);
    }
    double total = 0;
    size_t possible_count = 0;
    for (size_t i = 0; i < count; i++) {
        double weight = weights->doubles[i];
        if (!isfinite(weight) || weight < 0) {
            arl_call_error(call, weight < 0 ? "negative probability" : "NA in probability vector");
        }
        total += weight;
        possible_count += weight > 0;
    }
    if (possible_count == 0 || possible_count < fewest_possible) {
        arl_call_error(call, "too few positive probabilities");
    }
    Lottery lottery = {arl_alloc_bytes(count * sizeof(Entry)), count};
    for (size_t i = 0; i < count; i++) {
        lottery.entries[i] = (Entry){weights->doubles[i] / total, (int32_t)i + 1};
    }
    return lottery;
}

static void pick_by_weight(ArlVector *picks, Lottery lottery, bool replaces) {
    enum { MOST_TO_SEARCH = 200 };
    size_t likely_count = 0;
    for (size_t i = 0; i < lottery.count; i++) {
        likely_count += lottery.entries[i].chance * (double)lottery.count > 0.1;
    }
    if (replaces && likely_count > MOST_TO_SEARCH) {
        pick_by_alias(picks, lottery);
    } else {
        pick_by_running_total(picks, lottery, replaces);
    }
}

// The builtins

static ArlValue sample_numbers(const ArlCall *call, double limit) {
    enum { LARGEST_POOL = 10000000 };
    double size = arl_arg_double(call, SIZE, limit);
    bool replaces = arl_arg_flag(call, REPLACE, false);
    if (!(limit >= 0 && limit <= 4.5e15) || (limit < 1 && size >= 1)) {
        arl_call_error(call, "invalid first argument: cannot draw from %s",
                       arl_describe(call->args[POPULATION]));
    }
    if (!(size >= 0 && size <= ARL_MAX_LENGTH)) {
        arl_call_error(call, "invalid 'size' argument: it must be a count");
    }
    int64_t population = (int64_t)limit;
    size_t count = (size_t)size;
    if (!replaces && (int64_t)count > population) {
        arl_call_error(call,
                       "cannot take a sample larger than the population when 'replace = FALSE'");
    }
    ArlVector *picks =
        arl_new_unset_vector(population > INT32_MAX ? ARL_TYPE_DOUBLE : ARL_TYPE_INTEGER, count);
    if (arl_arg_or(call, PROB, ARL_NIL) != ARL_NIL) {
        pick_by_weight(picks, arg_lottery(call, population, replaces ? 0 : count), replaces);
    } else if (replaces || count < 2) {
        pick_freely(picks, population);
    } else if (population > INT32_MAX || (population > LARGEST_POOL && size <= limit / 2)) {
        pick_unseen(picks, population);
    } else {
        pick_from_pool(picks, population);
    }
    return arl_finish(picks);
}

// The numbers from 1 that a call asks for. One of them allocates nothing.
static inline ArlValue draw_numbers(const ArlCall *call, double limit) {
    const ArlValue *args = call->args;
    if ((args[SIZE] == arl_double(1) || args[SIZE] == arl_integer(1)) && limit >= 1 &&
        limit <= INT32_MAX && !arl_has_arg(call, PROB) &&
        (!arl_has_arg(call, REPLACE) || args[REPLACE] == ARL_TRUE || args[REPLACE] == ARL_FALSE)) {
        return arl_integer((int32_t)arl_random_index((int64_t)limit) + 1);
    }
    return sample_numbers(call, limit);
}

ARL_BUILTIN(sample_int, "(sample.int n (size n) (replace #f) (prob #nil))", 0,
            "size random whole numbers from 1 to n, all different unless replace is true. prob "
            "gives each a weight.\n"
            "@examples (begin (set.seed 3) (sample.int 50 1)) ; => 5L") {
    ArlValue by_r = arl_random_by_r(call);
    if (by_r != ARL_UNBOUND) {
        return by_r;
    }
    ArlValue n = call->args[POPULATION];
    return draw_numbers(call,
                        arl_is_double(n) ? arl_double_of(n) : arl_arg_double(call, POPULATION, 0));
}

// The one number that x holds, or NaN.
static inline double lone_number(ArlValue x) {
    if (arl_is_double(x) || arl_is_integer(x)) {
        return arl_is_double(x) ? arl_double_of(x) : arl_widen_integer(arl_integer_of(x));
    }
    bool is_number = arl_has_type(x, ARL_TYPE_DOUBLE) || arl_has_type(x, ARL_TYPE_INTEGER);
    if (!is_number || arl_length(x) != 1 || arl_inherits(x, "factor") || arl_is_temporal(x)) {
        return NAN;
    }
    return arl_real_item(arl_view(x), 0);
}

ARL_BUILTIN(sample, "(sample x (size (length x)) (replace #f) (prob #nil))", 0,
            "size items of x in random order, each at most once unless replace is true. prob gives "
            "each a weight. A single number from 1 up stands for the whole numbers up to it.\n"
            "@examples (length (sample letters 3)) ; => 3L\n"
            "(sample (c \"a\" \"b\") 1 :prob (c 0 1)) ; => \"b\"") {
    ArlValue by_r = arl_random_by_r(call);
    if (by_r != ARL_UNBOUND) {
        return by_r;
    }
    ArlValue x = call->args[POPULATION];
    double limit = lone_number(x);
    if (limit >= 1 && isfinite(limit)) {
        return draw_numbers(call, limit);
    }
    return arl_subset(x, draw_numbers(call, (double)arl_length(x)));
}
