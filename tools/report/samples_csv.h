/* Streams one CSV row for each conversion that the chip delivers. */
#ifndef AFESIM_REPORT_SAMPLES_CSV_H
#define AFESIM_REPORT_SAMPLES_CSV_H

#include "stimuli/scenario.h"

bool samples_csv_start(scenario *run, FILE *stream);

#endif
