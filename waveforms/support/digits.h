/* Numbers as text, for files with millions of them, where printf would take most of the time.
 * Each function returns the end of its text, adds no NUL, and may scribble up to DIGITS_ROOM. */
#ifndef AFESIM_SUPPORT_DIGITS_H
#define AFESIM_SUPPORT_DIGITS_H

#include <afesim/afesim.h>

enum { DIGITS_ROOM = 48 };

char *digits_of_integer(char *at, uint64_t value);
/* Reads back as the very same double. NaN is "NaN". */
char *digits_of_real(char *at, double value);
/* 0, 1, z and x, highest bit first. */
char *digits_of_bits(char *at, afesim_logic level, int width);

#endif
