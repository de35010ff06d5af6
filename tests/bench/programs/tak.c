// Takeuchi's function: nested calls of three arguments, one of them a self tail call.
#include <stdio.h>

static volatile long size = 31;

static long tak(long x, long y, long z) {
    if (y < x) {
        return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
    }
    return z;
}

int main(void) {
    long n = size, total = 0;
    for (long x = 1; x <= n; x++) {
        total += tak(x, 2 * x / 3, x / 3);
    }
    printf("%ld\n", total);
}
