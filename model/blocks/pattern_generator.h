/* A pulse that is set by pixel and line numbers. A base wave is two toggle points, and each region
 * of lines selects any set of waves. The output keeps its level from one point to the next, across
 * the end of a line too. It is high before the first region. */
#ifndef AFESIM_BLOCKS_PATTERN_GENERATOR_H
#define AFESIM_BLOCKS_PATTERN_GENERATOR_H

#include <stdbool.h>
#include <stdint.h>

enum { PATTERN_MAX_WAVES = 8, PATTERN_MAX_REGIONS = 6, PATTERN_NO_PIXEL = INT32_MAX };

typedef struct toggle_point {
    int pixel;
    bool level;
} toggle_point;

typedef struct pattern_region {
    int first_line;
    uint32_t waves; /* a bit for each */
} pattern_region;

/* The owner fills in the points and the regions. Of two at one place, the later one wins. */
typedef struct pattern_generator {
    toggle_point points[2 * PATTERN_MAX_WAVES];
    pattern_region regions[PATTERN_MAX_REGIONS];
    int region_count;

    uint32_t waves; /* of the region in force */
    toggle_point next;
    bool level;
} pattern_generator;

/* Call when a line begins or the tables change, with the next pixel that will be stepped to. */
void pattern_seek(pattern_generator *generator, int line, int pixel);
void pattern_toggle(pattern_generator *generator);

/* Returns whether a toggle point was passed. */
static inline bool pattern_step(pattern_generator *generator, int pixel) {
    bool due = pixel == generator->next.pixel;
    if (due) {
        pattern_toggle(generator);
    }
    return due;
}

#endif
