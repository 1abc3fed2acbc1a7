/* Which allocations are to fail, counted from 1. With `first` at 0, they are only counted. */
#ifndef AFESIM_TESTS_MEMORY_PLAN_H
#define AFESIM_TESTS_MEMORY_PLAN_H

#include <stdbool.h>
#include <stdint.h>

enum { MOST_PLACES = 8192 };

typedef struct allocation_plan {
    long first;
    bool lasting; /* all after it fail too */
    long count;
} allocation_plan;

/* The first allocation from each chain of calls. The shim notes these in a run that only counts. */
typedef struct allocation_log {
    allocation_plan plan;
    int place_count;
    long firsts[MOST_PLACES];
    uintptr_t hashes[MOST_PLACES];
} allocation_log;

static inline bool allocation_fails(allocation_plan *plan) {
    long number = ++plan->count;
    return number == plan->first || (plan->lasting && number > plan->first);
}

#endif
