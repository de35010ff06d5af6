#include "rbridge/references.h"
#include "core/heap.h"
#include "rbridge/table.h"
#include <malloc.h>
#include <time.h>

enum {
    // What a held object is taken to cost at least, since R does not say.
    HELD_OBJECT_SIZE = 512,
    // And what R is taken to have allocated each time that it collects.
    R_CYCLE_SIZE = 32 << 20,
    SMALLEST_GROWTH = 32 << 20
};

// R's objects that we hold. Each is in a slot of a list of R's, and has its proxy in the same slot
// of an array that our collector does not scan.

static struct {
    Sexp objects;
    ArlValue *proxies;
    size_t count;
    size_t capacity;
    ArlWeakTable proxy_by_object;
    bool has_new; // since our last collection
} held;

static void release_unmarked(void) {
    size_t kept = 0;
    for (size_t i = 0; i < held.count; i++) {
        Sexp x = arl_r.element(held.objects, (ptrdiff_t)i);
        arl_r.set_element(held.objects, (ptrdiff_t)i, R_NIL);
        if (arl_is_marked((const void *)held.proxies[i])) {
            arl_r.set_element(held.objects, (ptrdiff_t)kept, x);
            held.proxies[kept++] = held.proxies[i];
        } else {
            arl_weak_remove(&held.proxy_by_object, x);
        }
    }
    held.count = kept;
    held.has_new = false;
}

static void enlarge_held(void) {
    size_t capacity = held.capacity ? 2 * held.capacity : 256;
    ArlValue *proxies = arl_alloc_bytes(capacity * sizeof(ArlValue));
    Sexp objects = arl_r.new_vector(R_LIST, (ptrdiff_t)capacity);
    arl_r.preserve(objects);
    for (size_t i = 0; i < held.count; i++) {
        proxies[i] = held.proxies[i];
        arl_r.set_element(objects, (ptrdiff_t)i, arl_r.element(held.objects, (ptrdiff_t)i));
    }
    if (held.objects) {
        arl_r.release(held.objects);
    }
    held.objects = objects;
    held.proxies = proxies;
    held.capacity = capacity;
    arl_after_marking = release_unmarked;
}

// How much more has been taken from malloc, where R gets its vectors. It is slow to ask, but a
// program cannot fill much memory in the time between two questions.
static size_t growth_of_r(void) {
    enum { NANOSECONDS_BETWEEN = 2000000 };
    static int64_t last_time;
    static size_t last_size;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    int64_t time = now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
    if (time - last_time < NANOSECONDS_BETWEEN) {
        return 0;
    }
    struct mallinfo2 use = mallinfo2();
    size_t size = use.uordblks + use.hblkhd;
    size_t growth = size > last_size ? size - last_size : 0;
    last_time = time;
    last_size = size;
    return growth;
}

void arl_r_hold(Sexp x, ArlValue proxy) {
    arl_r.protect(x);
    arl_count_outside_bytes(HELD_OBJECT_SIZE + growth_of_r() +
                            (arl_r.type_of(x) == R_RAW ? (size_t)arl_r.length(x) : 0));
    if (held.count == held.capacity) {
        enlarge_held();
    }
    arl_weak_put(&held.proxy_by_object, x, proxy);
    arl_r.set_element(held.objects, (ptrdiff_t)held.count, x);
    held.proxies[held.count++] = proxy;
    held.has_new = true;
    arl_r.unprotect(1);
}

ArlValue arl_r_proxy_of(Sexp x) {
    return arl_weak_get(&held.proxy_by_object, x);
}

// Our values that R holds, in a ring that our collector reaches.

typedef struct Loan {
    ArlValue value;
    void *note;
    struct Loan *previous;
    struct Loan *next;
} Loan;

static Loan loans = {ARL_UNBOUND, NULL, &loans, &loans};
static ArlWeakTable loan_by_holder;
static ArlWeakTable environment_by_value;

static void end_loan(Sexp holder) {
    Loan *loan = (Loan *)arl_weak_get(&loan_by_holder, holder);
    loan->previous->next = loan->next;
    loan->next->previous = loan->previous;
    arl_weak_remove(&loan_by_holder, holder);
    if (arl_weak_get(&environment_by_value, (const void *)loan->value) == (uint64_t)holder) {
        arl_weak_remove(&environment_by_value, (const void *)loan->value);
    }
    *loan = (Loan){0};
}

void arl_r_lend(ArlValue v, Sexp holder, Sexp companion, void *note) {
    Loan *loan = ARL_NEW(Loan);
    arl_weak_put(&loan_by_holder, holder, (uint64_t)loan);
    *loan = (Loan){v, note, &loans, loans.next};
    loans.next->previous = loan;
    loans.next = loan;
    arl_r.new_weak_reference(holder, companion, end_loan, false);
    if (arl_r.type_of(holder) == R_ENVIRONMENT) {
        arl_weak_put(&environment_by_value, (const void *)v, (uint64_t)holder);
    }
}

ArlValue arl_r_lent_to(Sexp holder) {
    const Loan *loan = (const Loan *)arl_weak_get(&loan_by_holder, holder);
    return loan ? loan->value : ARL_UNBOUND;
}

void *arl_r_note_on(Sexp holder) {
    const Loan *loan = (const Loan *)arl_weak_get(&loan_by_holder, holder);
    return loan ? loan->note : NULL;
}

// R finds a holder dead some time before it ends the loan, and it must not be revived meanwhile.
Sexp arl_r_environment_for(ArlValue v) {
    arl_r.run_finalizers();
    return (Sexp)arl_weak_get(&environment_by_value, (const void *)v);
}

Sexp arl_r_pointer_to(ArlValue v) {
    Sexp pointer = arl_r.protect(arl_r.new_pointer((void *)v, R_NAME("arl"), R_NIL));
    arl_r_lend(v, pointer, R_NIL, NULL);
    return arl_r_unprotected(1, pointer);
}

ArlValue arl_r_pointed_at(Sexp x) {
    bool is_ours = arl_r.type_of(x) == R_POINTER && arl_r.pointer_tag(x) == R_NAME("arl");
    return is_ours ? (ArlValue)arl_r.pointer_address(x) : ARL_UNBOUND;
}

// Keeping in step. A small proxy can hold any amount on the other side, so each collector goes by
// the other's work as well as by its own.

static bool has_r_collected = true;

static void note_collection(Sexp sentinel) {
    (void)sentinel;
    has_r_collected = true;
}

static void follow_r(void) {
    arl_r.run_finalizers();
    if (has_r_collected) {
        has_r_collected = false;
        Sexp sentinel = arl_r.protect(arl_r.new_pointer(NULL, R_NIL, R_NIL));
        arl_r.new_weak_reference(sentinel, R_NIL, note_collection, false);
        arl_r.unprotect(1);
        arl_count_outside_bytes(held.has_new ? R_CYCLE_SIZE : 0);
    }
}

static void lead_r(void) {
    static size_t least_used;
    size_t used = arl_live_bytes();
    least_used = used < least_used ? used : least_used;
    if (used > 2 * least_used + SMALLEST_GROWTH && loans.next != &loans) {
        arl_r.collect();
        arl_r.run_finalizers();
        arl_collect();
        least_used = arl_live_bytes();
    }
}

void arl_r_balance_heaps(void) {
    follow_r();
    lead_r();
}
