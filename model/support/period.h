/* A period that keeps the part of a femtosecond which would otherwise add up to a drift. */
#ifndef AFESIM_SUPPORT_PERIOD_H
#define AFESIM_SUPPORT_PERIOD_H

#include <afesim/afesim.h>

typedef struct period {
    afesim_time whole;
    double fraction;
} period;

static inline afesim_time period_times(period cycle, int64_t count) {
    if (cycle.fraction == 0) {
        return cycle.whole * count;
    }
    double extra = cycle.fraction * (double)count;
    return cycle.whole * count + (afesim_time)(extra < 0 ? extra - 0.5 : extra + 0.5);
}

static inline double period_length(period cycle) {
    return (double)cycle.whole + cycle.fraction;
}

#endif
