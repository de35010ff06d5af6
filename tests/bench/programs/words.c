// Make size words out of random syllables and count them: string building and a dict.
#include <stdio.h>
#include <string.h>

static volatile long size = 3000000;

static const char *const syllables[] = {"a",   "be", "cho", "di", "en", "fu",
                                        "gra", "hi", "is",  "jo", "ka", "lum"};

static long seed = 42;
static long random_below(long n) {
    seed = seed * 48271 % 2147483647;
    return seed % n;
}

// Open addressing, with room for all 22620 possible words.
enum { SLOTS = 1 << 16, WORD_SIZE = 16 };
typedef struct {
    char word[WORD_SIZE];
    long count;
} Entry;
static Entry table[SLOTS];

static Entry *find_or_add(const char *word) {
    unsigned hash = 0;
    for (const char *p = word; *p; p++) {
        hash = hash * 131 + *p;
    }
    for (;; hash++) {
        Entry *entry = &table[hash % SLOTS];
        if (!entry->word[0]) {
            strcpy(entry->word, word);
        }
        if (strcmp(entry->word, word) == 0) {
            return entry;
        }
    }
}

int main(void) {
    for (long i = size; i > 0; i--) {
        char word[WORD_SIZE], *end = word;
        for (long parts = random_below(4) + 1; parts > 0; parts--) {
            end = stpcpy(end, syllables[random_below(12)]);
        }
        find_or_add(word)->count++;
    }
    long distinct = 0, score = 0;
    for (const Entry *entry = table; entry < table + SLOTS; entry++) {
        distinct += entry->count > 0;
        score += entry->count * entry->count * (long)strlen(entry->word);
    }
    printf("%ld %ld\n", distinct, score);
}
