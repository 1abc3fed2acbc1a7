/* A steady cycle. While the kernel's clocks repeat exactly and no other logic pin moves, each cycle
 * has the same edges as the last, and so the same times between them. The kernel watches one such
 * cycle, and from then on plays its edges from a list and counts its measurements in place of
 * making them again. The family's wiring runs at every edge as ever. Anything else that could
 * bear on a measurement calls steady_disturb first. */
#ifndef AFESIM_KERNEL_STEADY_H
#define AFESIM_KERNEL_STEADY_H

#include "model/kernel/chip.h"

enum { QUIET_INSTANTS_BEFORE_WATCHING = 64 };

/* Call after an instant of clock edges, once `steady.countdown` has run out. */
OUT_OF_LINE void steady_watch(afesim_chip *chip);
RARELY_CALLED void steady_end(afesim_chip *chip);

/* Afterwards the clocks and the rule engine are as if every instant had been played in full. */
static inline void steady_disturb(afesim_chip *chip) {
    chip->steady.countdown = QUIET_INSTANTS_BEFORE_WATCHING;
    if (chip->steady.length) {
        steady_end(chip);
    }
}

#endif
