/* The integrator of a black-level loop. Its unit is its owner's: volts ahead of a PGA, or codes.
 * NaN stands for an unknown level, and stays until the level is set again. */
#ifndef AFESIM_BLOCKS_BLACK_LOOP_H
#define AFESIM_BLOCKS_BLACK_LOOP_H

#include <math.h>
#include <stdbool.h>

typedef struct black_loop {
    double level;
    double rate; /* the share of each error that is added; may be changed at any time */
    double lowest;
    double highest;
} black_loop;

/* The rate that takes an error down to `fraction` of itself in `pixels` steps. */
static inline double black_loop_rate(double fraction, double pixels) {
    return -expm1(log(fraction) / pixels);
}

/* Moves the level by `step`, whatever the rate. False if a limit held it back. */
static inline bool black_loop_move(black_loop *loop, double step) {
    double wanted = loop->level + step;
    if (wanted < loop->lowest || wanted > loop->highest) {
        loop->level = wanted < loop->lowest ? loop->lowest : loop->highest;
        return false;
    }
    loop->level = wanted;
    return true;
}

/* Takes in one black pixel. `error` is how far the level is below where that pixel wants it. */
static inline bool black_loop_integrate(black_loop *loop, double error) {
    return black_loop_move(loop, error * loop->rate);
}

#endif
