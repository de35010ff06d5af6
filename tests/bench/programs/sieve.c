// The sieve of Eratosthenes up to 1, 2, ... 700 times size: vector update.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static volatile long size = 300;
enum { ROUNDS = 700 };

static long count_primes(long n) {
    bool *composite = calloc(n + 1, sizeof *composite);
    long found = 0;
    for (long i = 2; i <= n; i++) {
        if (composite[i]) {
            continue;
        }
        found++;
        for (long j = i * i; j <= n; j += i) {
            composite[j] = true;
        }
    }
    free(composite);
    return found;
}

int main(void) {
    long total = 0;
    for (long k = 1; k <= ROUNDS; k++) {
        total += count_primes(k * size);
    }
    printf("%ld\n", total);
}
