/* The first thing that went wrong, worded for the user. Later ones are usually its echoes. */
#ifndef AFESIM_SUPPORT_PROBLEM_H
#define AFESIM_SUPPORT_PROBLEM_H

#include <stdbool.h>

#define FORMAT_CHECKED(format_index)                                                               \
    __attribute__((format(printf, format_index, (format_index) + 1)))

enum { PROBLEM_SIZE = 2048 };

typedef struct problem {
    bool raised;
    char text[PROBLEM_SIZE];
} problem;

/* Always returns false, so that a caller can return it. */
FORMAT_CHECKED(2) bool problem_raise(problem *why, const char *format, ...);

#endif
