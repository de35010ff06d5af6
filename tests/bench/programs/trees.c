// Build and sum many short-lived binary trees beside a long-lived one: allocation and collection.
#include <stdio.h>
#include <stdlib.h>

static volatile long size = 19;

typedef struct Tree {
    long label;
    struct Tree *left, *right;
} Tree;

// Nodes come from an arena that is cut back after each short-lived tree.
static Tree *top;

static Tree *build(long label, long depth) {
    if (depth == 0) {
        return NULL;
    }
    Tree *tree = top++;
    tree->label = label;
    tree->left = build(label + 1, depth - 1);
    tree->right = build(label + 2, depth - 1);
    return tree;
}

static long tree_sum(const Tree *tree) {
    return tree ? tree->label + tree_sum(tree->left) + tree_sum(tree->right) : 0;
}

int main(void) {
    long n = size, total = 0;
    Tree *arena = top = malloc((2L << n) * sizeof *arena);
    Tree *long_lived = build(0, n), *mark = top;
    // Each level has trees a quarter of the size of the last, and four times as many.
    for (long depth = n, copies = 8; depth >= 3; depth -= 2, copies *= 4) {
        for (long label = copies; label > 0; label--) {
            total += tree_sum(build(label, depth));
            top = mark;
        }
    }
    printf("%ld %ld\n", total, tree_sum(long_lived));
    free(arena);
}
