// Count the ways to place size queens: backtracking over short lists.
#include <stdbool.h>
#include <stdio.h>

static volatile long size = 13;

typedef struct Cell {
    long head;
    struct Cell *tail;
} Cell;

// Cells come from an arena that is cut back on backtracking.
static Cell arena[4096], *top = arena;

static Cell *cons(long head, Cell *tail) {
    *top = (Cell){head, tail};
    return top++;
}

static bool safe(long column, Cell *placed) {
    for (long distance = 1; placed; distance++, placed = placed->tail) {
        if (placed->head == column + distance || placed->head == column - distance) {
            return false;
        }
    }
    return true;
}

static Cell *reverse_onto(Cell *items, Cell *tail) {
    for (; items; items = items->tail) {
        tail = cons(items->head, tail);
    }
    return tail;
}

// The free columns are split into those still to try in this row and those already tried.
static long solutions(Cell *untried, Cell *placed) {
    if (!untried) {
        return 1;
    }
    long count = 0;
    for (Cell *tried = NULL; untried; untried = untried->tail) {
        if (safe(untried->head, placed)) {
            Cell *mark = top;
            count += solutions(reverse_onto(tried, untried->tail), cons(untried->head, placed));
            top = mark;
        }
        tried = cons(untried->head, tried);
    }
    return count;
}

int main(void) {
    Cell *columns = NULL;
    for (long column = size - 1; column >= 0; column--) {
        columns = cons(column, columns);
    }
    printf("%ld\n", solutions(columns, NULL));
}
