/* Short texts returned by value, so that they can be built inside a printf call. */
#ifndef AFESIM_SUPPORT_PHRASE_H
#define AFESIM_SUPPORT_PHRASE_H

#include "waveforms/support/problem.h"

#include <afesim/afesim.h>

typedef struct phrase {
    char text[400];
} phrase;

PRINTF_LIKE(1) phrase phrase_of(const char *format, ...);
PRINTF_LIKE(2) void phrase_add(phrase *to, const char *format, ...);

/* With a decimal point, whatever the locale. */
phrase phrase_number(double value, int digits);
/* A count of `unit`s with no digit lost, such as 119999.5 for picoseconds. */
phrase phrase_fixed(afesim_time time, afesim_time unit);
/* In the largest unit that fits, with no digit lost: "19.999999 ns". */
phrase phrase_time(afesim_time time);
/* To six digits, with its unit: "125 ns", "-300 mV", "1.5 %". */
phrase phrase_quantity(double value, afesim_unit unit);
/* A number, or bits such as 0b10xz where any is unknown. */
phrase phrase_logic(afesim_logic level, int width);
phrase phrase_option(const afesim_option *option, double value);

#endif
