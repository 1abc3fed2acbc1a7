/* The scene beside what the receiver made of it: the latest frame, averaged down to a fixed size.
 */
#ifndef AFESIM_HTML_PICTURES_H
#define AFESIM_HTML_PICTURES_H

#include "stimuli/scenario.h"

typedef struct pictures pictures;

/* Call before the run begins. Null if it has no scan with active pixels, or memory runs out. */
pictures *pictures_start(scenario *run);
void write_pictures(FILE *stream, const pictures *seen);

#endif
