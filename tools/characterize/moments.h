/* A running mean and variance, by Welford's method. */
#ifndef AFESIM_CHARACTERIZE_MOMENTS_H
#define AFESIM_CHARACTERIZE_MOMENTS_H

#include <math.h>

typedef struct estimate {
    double value;
    double uncertainty;
} estimate;

typedef struct moments {
    double count;
    double mean;
    double squares;
} moments;

static inline void moments_add(moments *sums, double value) {
    double distance = value - sums->mean;
    sums->mean += distance / ++sums->count;
    sums->squares += distance * (value - sums->mean);
}

static inline double moments_variance(moments sums) {
    return sums.squares / (sums.count - 1);
}

/* Two standard errors of the mean. */
static inline double moments_uncertainty(moments sums) {
    return 2 * sqrt(moments_variance(sums) / sums.count);
}

static inline double decibels(double ratio) {
    return 20 * log10(ratio);
}

#endif
