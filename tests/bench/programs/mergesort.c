// Merge sort 20 random lists of size numbers: cons, car and cdr on long lists.
#include <stdio.h>
#include <stdlib.h>

static volatile long size = 120000;
enum { ROUNDS = 20 };

typedef struct Cell {
    long head;
    struct Cell *tail;
} Cell;

// Cells come from an arena that is cut back at each merge.
static Cell *top;

static Cell *cons(long head, Cell *tail) {
    *top = (Cell){head, tail};
    return top++;
}

static long seed = 42;
static Cell *random_list(long n) {
    Cell *items = NULL;
    for (long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        items = cons(seed % 1000000, items);
    }
    return items;
}

static Cell *merge_lists(Cell *a, Cell *b) {
    Cell start = {0}, *last = &start;
    while (a || b) {
        if (!a || (b && b->head < a->head)) {
            last = last->tail = cons(b->head, NULL);
            b = b->tail;
        } else {
            last = last->tail = cons(a->head, NULL);
            a = a->tail;
        }
    }
    return start.tail;
}

// Deal the items into two piles, sort each, and merge them over the space that the piles took.
static Cell *merge_sort(Cell *items) {
    if (!items) {
        return NULL;
    }
    if (!items->tail) {
        return cons(items->head, NULL);
    }
    Cell *piles = top, *a = NULL, *b = NULL;
    for (; items; items = items->tail) {
        Cell *dealt = cons(items->head, b);
        b = a;
        a = dealt;
    }
    a = merge_sort(a);
    b = merge_sort(b);
    top = piles;
    return merge_lists(a, b);
}

int main(void) {
    long n = size, total = 0;
    Cell *arena = malloc((5 * n + 64) * sizeof *arena);
    for (int k = 0; k < ROUNDS; k++) {
        top = arena;
        for (Cell *items = merge_sort(random_list(n)); items; items = items->tail) {
            total = (total * 31 + items->head) % 1000000007;
        }
    }
    printf("%ld\n", total);
    free(arena);
}
