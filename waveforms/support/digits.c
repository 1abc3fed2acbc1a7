#include "waveforms/support/digits.h"

#include "waveforms/support/phrase.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define EIGHT_DIGITS UINT64_C(100000000)
#define EACH_BYTE UINT64_C(0x0101010101010101)

__extension__ typedef unsigned __int128 wide;

/* Stores eight letters, of which the first is the lowest byte. */
static void store(char *at, uint64_t letters) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    letters = __builtin_bswap64(letters);
#endif
    memcpy(at, &letters, sizeof letters);
}

/* A digit in each byte. Every step halves the groups, dividing all of them in one multiplication.
 */
static uint64_t spread_digits(uint64_t value) {
    uint64_t fours = value / 10000 | value % 10000 << 32;
    uint64_t hundreds = fours * 10486 >> 20 & UINT64_C(0x0000007F0000007F);
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = twos * 103 >> 10 & UINT64_C(0x000F000F000F000F);
    return tens | (twos - 10 * tens) << 8;
}

static char *eight_digits(char *at, uint64_t value) {
    store(at, spread_digits(value) + '0' * EACH_BYTE);
    return at + 8;
}

static char *leading_digits(char *at, uint64_t value) {
    uint64_t digits = spread_digits(value);
    int zeros = value ? __builtin_ctzll(digits) / 8 : 7;
    store(at, (digits + '0' * EACH_BYTE) >> 8 * zeros);
    return at + 8 - zeros;
}

char *digits_of_integer(char *at, uint64_t value) {
    if (value < EIGHT_DIGITS) {
        return leading_digits(at, value);
    }
    uint64_t high = value / EIGHT_DIGITS;
    at = high < EIGHT_DIGITS
             ? leading_digits(at, high)
             : eight_digits(leading_digits(at, high / EIGHT_DIGITS), high % EIGHT_DIGITS);
    return eight_digits(at, value % EIGHT_DIGITS);
}

static char *without_trailing_zeros(char *end) {
    while (end[-1] == '0') {
        end--;
    }
    return end - (end[-1] == '.');
}

/* From 1/16 up, 19 decimals are at least the 17 digits that tell any two doubles apart. */
static char *nineteen_decimals(char *at, double size) {
    uint64_t whole = (uint64_t)(int64_t)size;
    uint64_t fraction = (uint64_t)(int64_t)((size - (double)whole) * 0x1p62);
    uint64_t decimals = (uint64_t)((wide)fraction * UINT64_C(10000000000000000000) >> 62);
    at = leading_digits(at, whole);
    *at = '.';
    at = eight_digits(at + 1, decimals / (EIGHT_DIGITS * 1000));
    at = eight_digits(at, decimals / 1000 % EIGHT_DIGITS);
    return without_trailing_zeros(eight_digits(at, decimals % 1000 * 100000) - 5);
}

char *digits_of_real(char *at, double value) {
    double size = fabs(value);
    if (!(size < 1e7)) {
        return stpcpy(at, isnan(value) ? "NaN" : phrase_number(value, DBL_DECIMAL_DIG).text);
    }
    *at = '-';
    at += value < 0;
    /* Division rounds as reading does, so this finds the values that are short in decimal. */
    int64_t scaled = (int64_t)(size * 1e8 + 0.5);
    if ((double)scaled / 1e8 == size) {
        at = leading_digits(at, (uint64_t)scaled / EIGHT_DIGITS);
        *at = '.';
        return without_trailing_zeros(eight_digits(at + 1, (uint64_t)scaled % EIGHT_DIGITS));
    }
    return size >= 0x1p-4 ? nineteen_decimals(at, size)
                          : stpcpy(at, phrase_number(size, DBL_DECIMAL_DIG).text);
}

char *digits_of_bits(char *at, afesim_logic level, int width) {
    if (level.unknown || width % 8) {
        for (int bit = width - 1; bit >= 0; bit--) {
            *at++ = "01zx"[(level.value >> bit & 1) + 2 * (level.unknown >> bit & 1)];
        }
        return at;
    }
    for (int lsb = width - 8; lsb >= 0; lsb -= 8, at += 8) {
        uint64_t bits = (level.value >> lsb & 0xFF) * UINT64_C(0x8040201008040201) >> 7 & EACH_BYTE;
        store(at, bits + '0' * EACH_BYTE);
    }
    return at;
}
