#include "tools/report/html/run/trend.h"

#include <math.h>

static void merge(trend_bucket *into, trend_bucket other) {
    if (into->count == 0) {
        *into = other;
    } else if (other.count > 0) {
        *into = (trend_bucket){into->count + other.count, into->time_sum + other.time_sum,
                               into->sum + other.sum, fmin(into->least, other.least),
                               fmax(into->greatest, other.greatest)};
    }
}

static void widen(trend *course) {
    for (int index = 1; index < TREND_BUCKETS; index++) {
        merge(&course->buckets[index / 2], course->buckets[index]);
        course->buckets[index] = (trend_bucket){0};
    }
    course->shift++;
}

void trend_add(trend *course, afesim_time time, double value) {
    if (isnan(value)) {
        return;
    }
    course->start = course->count++ ? course->start : time;
    afesim_time elapsed = time > course->start ? time - course->start : 0;
    while (elapsed >> course->shift >= TREND_BUCKETS) {
        widen(course);
    }
    merge(&course->buckets[elapsed >> course->shift],
          (trend_bucket){1, (double)time, value, value, value});
}

chart_series trend_series(const trend *course, trend_view view, afesim_time unit, arena *pool) {
    double *x = arena_allocate(pool, 2 * TREND_BUCKETS, sizeof *x);
    double *y = x ? arena_allocate(pool, 2 * TREND_BUCKETS, sizeof *y) : NULL;
    size_t count = 0;
    for (const trend_bucket *each = course->buckets; y && each < course->buckets + TREND_BUCKETS;
         each++) {
        for (int point = 0; each->count > 0 && point <= (view == TREND_EXTREMES); point++) {
            double extreme = point ? each->greatest : each->least;
            x[count] = each->time_sum / each->count / (double)unit;
            y[count++] = view == TREND_MEAN ? each->sum / each->count : extreme;
        }
    }
    return (chart_series){NULL, x, y, count};
}
