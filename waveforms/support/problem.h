/* The first thing that went wrong, worded for the user. Later ones are usually its echoes. */
#ifndef AFESIM_SUPPORT_PROBLEM_H
#define AFESIM_SUPPORT_PROBLEM_H

#include "model/support/attributes.h"

#include <stdbool.h>

enum { PROBLEM_SIZE = 2048 };

typedef struct problem {
    bool raised;
    char text[PROBLEM_SIZE];
} problem;

/* Always returns false, so that a caller can return it. */
PRINTF_LIKE(2) bool problem_raise(problem *why, const char *format, ...);

#endif
