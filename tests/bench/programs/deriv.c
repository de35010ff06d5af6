// Take the third derivative of size formulas, simplifying on the way: symbols and small lists.
#include <stdbool.h>
#include <stdio.h>

static volatile long size = 350000;

typedef enum { NUMBER, VARIABLE, SUM, PRODUCT, SIN, COS } Kind;
typedef struct Expr {
    Kind kind;
    long value;
    const struct Expr *a, *b;
} Expr;

static const Expr zero = {.kind = NUMBER, .value = 0}, one = {.kind = NUMBER, .value = 1};
static const Expr minus_one = {.kind = NUMBER, .value = -1};
static const Expr x = {.kind = VARIABLE}, y = {.kind = VARIABLE};

// Nodes come from an arena that is emptied after each formula.
static Expr arena[4096], *top;

static const Expr *node(Kind kind, const Expr *a, const Expr *b) {
    *top = (Expr){.kind = kind, .a = a, .b = b};
    return top++;
}

static const Expr *number(long value) {
    *top = (Expr){.kind = NUMBER, .value = value};
    return top++;
}

static bool is(const Expr *e, long n) {
    return e->kind == NUMBER && e->value == n;
}

static const Expr *make_sum(const Expr *a, const Expr *b) {
    if (is(a, 0)) {
        return b;
    }
    if (is(b, 0)) {
        return a;
    }
    if (a->kind == NUMBER && b->kind == NUMBER) {
        return number(a->value + b->value);
    }
    return node(SUM, a, b);
}

static const Expr *make_product(const Expr *a, const Expr *b) {
    if (is(a, 0) || is(b, 0)) {
        return &zero;
    }
    if (is(a, 1)) {
        return b;
    }
    if (is(b, 1)) {
        return a;
    }
    if (a->kind == NUMBER && b->kind == NUMBER) {
        return number(a->value * b->value);
    }
    return node(PRODUCT, a, b);
}

static const Expr *derive(const Expr *e) {
    const Expr *a = e->a, *b = e->b;
    switch (e->kind) {
    case NUMBER:
        return &zero;
    case VARIABLE:
        return e == &x ? &one : &zero;
    case SUM:
        return make_sum(derive(a), derive(b));
    case PRODUCT:
        return make_sum(make_product(derive(a), b), make_product(a, derive(b)));
    case SIN:
        return make_product(derive(a), node(COS, a, NULL));
    default:
        return make_product(make_product(&minus_one, derive(a)), node(SIN, a, NULL));
    }
}

// The sum of a formula's numbers, plus one for each symbol.
static long weight(const Expr *e) {
    if (e->kind == NUMBER) {
        return e->value;
    }
    if (e->kind == VARIABLE) {
        return 1;
    }
    return 1 + weight(e->a) + (e->b ? weight(e->b) : 0);
}

static const Expr *formula(long k) {
    const Expr *linear = node(SUM, node(PRODUCT, number(k), &x), &y);
    const Expr *sine = node(SIN, node(PRODUCT, number(k), &x), NULL);
    const Expr *cosine = node(COS, node(PRODUCT, &x, node(SUM, &x, &y)), NULL);
    return node(SUM, node(PRODUCT, node(PRODUCT, &x, &x), linear), node(PRODUCT, sine, cosine));
}

int main(void) {
    long n = size, total = 0;
    for (long i = 0; i < n; i++) {
        top = arena;
        total += weight(derive(derive(derive(formula(i % 10)))));
    }
    printf("%ld\n", total);
}
