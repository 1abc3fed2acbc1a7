/* Mean and spread of the codes of a flat line. */
#ifndef AFESIM_TESTS_VSP3XXX_STATISTICS_H
#define AFESIM_TESTS_VSP3XXX_STATISTICS_H

#include "tests/chips/vsp3xxx/controller.h"

typedef struct line_statistics {
    double mean[COLOURS]; /* by position within the pixel */
    double rms[COLOURS];
} line_statistics;

/* Of the first `count` pixels of the latest line. An unknown code fails the test. */
line_statistics measure_line(const controller *host, int count);
line_statistics scan_flat(controller *host, pixel light, int count);

#endif
