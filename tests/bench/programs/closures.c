// Run size map, filter and reduce pipelines over 1000 numbers: closures and higher-order calls.
#include <stdio.h>

static volatile long size = 25000;
enum { COUNT = 1000 };

typedef struct Closure Closure;
struct Closure {
    long (*code)(const Closure *self, long x);
    long a, b;
    const Closure *f, *g;
};

static long call(const Closure *f, long x) {
    return f->code(f, x);
}

static long map(const Closure *f, const long *items, long n, long *result) {
    for (long i = 0; i < n; i++) {
        result[i] = call(f, items[i]);
    }
    return n;
}

static long filter(const Closure *keep, const long *items, long n, long *result) {
    long kept = 0;
    for (long i = 0; i < n; i++) {
        if (call(keep, items[i])) {
            result[kept++] = items[i];
        }
    }
    return kept;
}

static long reduce(long (*f)(long, long), const long *items, long n) {
    long result = items[0];
    for (long i = 1; i < n; i++) {
        result = f(result, items[i]);
    }
    return result;
}

static long affine(const Closure *self, long x) {
    return self->a * x + self->b;
}
static long wrap(const Closure *self, long x) {
    return x % self->a;
}
static long chain(const Closure *self, long x) {
    return call(self->g, call(self->f, x));
}
static long above(const Closure *self, long x) {
    return x > self->a;
}
static long spread(const Closure *self, long x) {
    return x * (x + self->a);
}
static long add(long a, long b) {
    return a + b;
}

static long numbers[COUNT];

static long pipeline(long k) {
    static long scrambled[COUNT], kept[COUNT], products[COUNT];
    Closure scramble = {chain, .f = &(Closure){affine, .a = k + 3, .b = k},
                        .g = &(Closure){wrap, .a = 1009}};
    long n = map(&scramble, numbers, COUNT, scrambled);
    n = filter(&(Closure){above, .a = k % 500}, scrambled, n, kept);
    n = map(&(Closure){spread, .a = k}, kept, n, products);
    return reduce(add, products, n);
}

int main(void) {
    long n = size, total = 0;
    for (long i = 0; i < COUNT; i++) {
        numbers[i] = i;
    }
    for (long k = 0; k < n; k++) {
        total = (total + pipeline(k % 1000)) % 1000000007;
    }
    printf("%ld\n", total);
}
