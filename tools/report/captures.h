/* The summary's account of the captures that drove a run. */
#ifndef AFESIM_REPORT_CAPTURES_H
#define AFESIM_REPORT_CAPTURES_H

#include "stimuli/scenario.h"

/* The readers' warnings, and the outputs that are not the model's. */
void print_capture_findings(const scenario *run, FILE *stream);
/* How each was read, what was bound, and what was left idle. */
void print_captures(scenario *run, FILE *stream);

#endif
