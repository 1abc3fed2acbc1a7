/* The black level over time, and the codes over time for a run that has no picture. */
#ifndef AFESIM_HTML_LEVELS_H
#define AFESIM_HTML_LEVELS_H

#include "stimuli/scenario.h"

typedef struct levels levels;

/* Call before time moves. Null if memory runs out. */
levels *levels_start(scenario *run);
/* Each writes nothing if it has nothing to show. */
void write_black_level(FILE *stream, const levels *seen);
void write_codes_over_time(FILE *stream, const levels *seen);

#endif
