/* Numbers from text, for files with millions of them, where the C library would take most of the
 * time. These take eight letters at a time, so they may read seven past the end of a number. */
#ifndef AFESIM_CAPTURE_NUMERALS_H
#define AFESIM_CAPTURE_NUMERALS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define EACH_LETTER UINT64_C(0x0101010101010101)

/* The first is the lowest byte. */
static inline uint64_t eight_letters(const char *at) {
    uint64_t letters;
    memcpy(&letters, at, sizeof letters);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    letters = __builtin_bswap64(letters);
#endif
    return letters;
}

/* From a digit in each byte. Every step joins all the pairs of neighbours in one multiplication. */
static inline uint64_t join_digits(uint64_t digits) {
    uint64_t twos = digits * (1 + (10 << 8)) >> 8 & UINT64_C(0x00FF00FF00FF00FF);
    uint64_t fours = twos * (1 + (100 << 16)) >> 16 & UINT64_C(0x0000FFFF0000FFFF);
    return fours * (1 + (UINT64_C(10000) << 32)) >> 32;
}

/* Returns the end of the decimal digits. With more than 19 of them, `value` may wrap. */
static inline const char *read_digits(const char *at, uint64_t *value) {
    static const uint32_t tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000};
    for (uint64_t sum = 0;; at += 8) {
        uint64_t digits = eight_letters(at) ^ '0' * EACH_LETTER;
        uint64_t others = ((digits + (0x80 - 10) * EACH_LETTER) | digits) & 0x80 * EACH_LETTER;
        if (others) {
            unsigned count = (unsigned)__builtin_ctzll(others) / 8;
            *value = sum * tens[count] + join_digits(digits << (56 - 8 * count) << 8);
            return at + count;
        }
        sum = sum * 100000000 + join_digits(digits);
    }
}

/* False unless all of the letters are 0 or 1. `value` gets the last 64 of them. */
static inline bool read_binary(const char *at, const char *end, uint64_t *value) {
    size_t odd = (size_t)(end - at - 1) % 8 + 1;
    uint64_t bits = (eight_letters(at) ^ '0' * EACH_LETTER) << (64 - 8 * odd);
    uint64_t sum = 0;
    for (at += odd; !(bits & ~EACH_LETTER); at += 8) {
        sum = sum << 8 | bits * UINT64_C(0x8040201008040201) >> 56;
        if (at == end) {
            *value = sum;
            return true;
        }
        bits = eight_letters(at) ^ '0' * EACH_LETTER;
    }
    return false;
}

/* Gives just what strtod does, as only a correctly rounded value replays exactly. False unless the
 * number stops at `end`. */
bool read_real(const char *at, const char *end, double *value);

#endif
