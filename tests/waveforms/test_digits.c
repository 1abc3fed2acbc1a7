/* The fast number writers agree with the C library. */
#include "waveforms/support/digits.h"

#include "model/blocks/noise.h"
#include "tests/support/test.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DRAWS = 100000 };

TEST(integers_match_printf) {
    for (uint64_t draw = 0; draw < DRAWS; draw++) {
        uint64_t value = noise_bits(1, draw) >> draw % 64;
        char text[DIGITS_ROOM];
        char expected[DIGITS_ROOM];
        *digits_of_integer(text, value) = '\0';
        snprintf(expected, sizeof expected, "%llu", (unsigned long long)value);
        if (strcmp(text, expected) != 0) {
            ck_abort_msg("%s is written as %s", expected, text);
        }
    }
}

TEST(reals_read_back_exactly) {
    for (uint64_t draw = 0; draw < DRAWS; draw++) {
        double value = ldexp(noise_uniform(2, draw), (int)(draw % 40) - 12);
        value = draw % 3 ? value : nextafter(round(value * 100) / 100, draw % 2 ? 0 : value);
        char text[DIGITS_ROOM];
        *digits_of_real(text, value) = '\0';
        if (strtod(text, NULL) != value) {
            ck_abort_msg("%.17g is written as %s", value, text);
        }
    }
}

TEST(round_reals_and_bits_look_as_people_write_them) {
    char text[4 * DIGITS_ROOM];
    char *at = text;
    const double values[] = {0, 2.8, -0.3, 100, NAN};
    for (int each = 0; each < LENGTH(values); each++) {
        at = digits_of_real(at, values[each]);
        *at++ = ' ';
    }
    at = digits_of_bits(at, (afesim_logic){0x8001 + 0x0600, 0}, 16);
    *at++ = ' ';
    *digits_of_bits(at, (afesim_logic){0x9, 0x3}, 4) = '\0';
    ck_assert_str_eq(text, "0 2.8 -0.3 100 NaN 1000011000000001 10zx");
}
