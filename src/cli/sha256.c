// It is our own because loading a library of ciphers takes longer than a whole cached start.

#include "cli/sha256.h"
#include "core/buffer.h"
#include <string.h>

enum { BLOCK_SIZE = 64, ROUNDS = 64, STATE_WORDS = 8, LENGTH_SIZE = 8 };

// The first 32 bits of the fractions of the cube roots of the first primes.
static const uint32_t round_constants[ROUNDS] = {
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};

static uint32_t rotated(uint32_t word, int count) {
    return word >> count | word << (32 - count);
}

static void make_schedule(uint32_t words[ROUNDS], const unsigned char *block) {
    for (int i = 0; i < 16; i++, block += 4) {
        words[i] = (uint32_t)block[0] << 24 | block[1] << 16 | block[2] << 8 | block[3];
    }
    for (int i = 16; i < ROUNDS; i++) {
        uint32_t early = words[i - 15];
        uint32_t late = words[i - 2];
        words[i] = words[i - 16] + (rotated(early, 7) ^ rotated(early, 18) ^ early >> 3) +
                   words[i - 7] + (rotated(late, 17) ^ rotated(late, 19) ^ late >> 10);
    }
}

static void add_block(uint32_t state[STATE_WORDS], const unsigned char *block) {
    uint32_t words[ROUNDS];
    make_schedule(words, block);
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
    for (int i = 0; i < ROUNDS; i++) {
        uint32_t first = h + (rotated(e, 6) ^ rotated(e, 11) ^ rotated(e, 25)) +
                         ((e & f) ^ (~e & g)) + round_constants[i] + words[i];
        uint32_t second =
            (rotated(a, 2) ^ rotated(a, 13) ^ rotated(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
        h = g, g = f, f = e, e = d + first;
        d = c, c = b, b = a, a = first + second;
    }
    const uint32_t result[STATE_WORDS] = {a, b, c, d, e, f, g, h};
    for (int i = 0; i < STATE_WORDS; i++) {
        state[i] += result[i];
    }
}

const char *arl_sha256(const char *bytes, size_t length) {
    // Likewise of their square roots.
    uint32_t state[STATE_WORDS] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
                                   0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};
    size_t rest = length % BLOCK_SIZE;
    for (size_t done = 0; done < length - rest; done += BLOCK_SIZE) {
        add_block(state, (const unsigned char *)bytes + done);
    }

    // The message ends with a one, zeros, and its length in bits.
    unsigned char ending[2 * BLOCK_SIZE] = {0};
    memcpy(ending, bytes + length - rest, rest);
    ending[rest] = 0x80;
    size_t size = rest < BLOCK_SIZE - LENGTH_SIZE ? BLOCK_SIZE : 2 * BLOCK_SIZE;
    for (int i = 0; i < LENGTH_SIZE; i++) {
        ending[size - 1 - i] = (unsigned char)((uint64_t)length * 8 >> 8 * i);
    }
    for (size_t done = 0; done < size; done += BLOCK_SIZE) {
        add_block(state, ending + done);
    }

    ArlBuffer digest = {0};
    for (int i = 0; i < STATE_WORDS; i++) {
        arl_buffer_printf(&digest, "%08x", state[i]);
    }
    return arl_buffer_text(&digest);
}
