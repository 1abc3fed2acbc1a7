/* Finds spread spectrum in MCLK and holds it to its limits. The period has turned once it has come
 * back from an extreme by more than jitter could explain; a smaller swing is not seen. */
#include "chips/vsp561x/wiring.h"

#include <stdlib.h>

enum { CYCLES_TO_LEARN_JITTER = 32, LEAST_SWING_DIVISOR = 500 };
/* The first two extremes may be only where the watch began. */
enum { TURNS_TO_DEPTH = 3 };

#define SLOWEST_MODULATED_PERIOD (200 * AFESIM_NS)

/* A steady ramp has no second difference, so what is left is jitter. */
static void learn_jitter(modulation *spread, afesim_time period) {
    afesim_time step = period - spread->period;
    if (spread->cycles >= 2 && llabs(step - spread->step) > spread->jitter) {
        spread->jitter = llabs(step - spread->step);
    }
    spread->period = period;
    spread->step = step;
}

static void judge_cycle(afesim_chip *chip, const modulation *spread) {
    afesim_time swing = spread->extreme - spread->shortest;
    rule_measure_share(chip, RULE_MOD_DEPTH, (double)swing / (double)spread->extreme,
                       (double)spread->extreme);
    rule_require(chip, RULE_MOD_CLOCK, spread->shortest < SLOWEST_MODULATED_PERIOD,
                 "MCLK is modulated at 5 MHz or less");
    if (spread->turns > TURNS_TO_DEPTH + 1) {
        /* An extreme is placed to one clock, and less well with jitter: that doubt is added. */
        double length = (double)(spread->extreme_at - spread->slowest_at);
        double doubt =
            (double)spread->extreme + length / 2 * (double)spread->jitter / (double)swing;
        rule_measure(chip, RULE_TMOD, round(length + doubt));
    }
}

OUT_OF_LINE static void turn(afesim_chip *chip, modulation *spread) {
    spread->turns += spread->turns <= TURNS_TO_DEPTH + 1;
    if (spread->slowing) {
        if (spread->turns > TURNS_TO_DEPTH) {
            judge_cycle(chip, spread);
        }
        spread->slowest_at = spread->extreme_at;
    } else {
        spread->shortest = spread->extreme;
    }
    spread->slowing = !spread->slowing;
}

void vsp561x_modulation_clock(afesim_chip *chip, afesim_time period) {
    modulation *spread = &copier_of(chip)->clock.spread;
    if ((double)llabs(period - spread->period) >
        option_peek(chip, OPT_LOCK_JUMP) * (double)period) {
        *spread = (modulation){0};
    }
    learn_jitter(spread, period);
    afesim_time retreat = spread->slowing ? spread->extreme - period : period - spread->extreme;
    bool learning = spread->cycles < CYCLES_TO_LEARN_JITTER;
    bool turned =
        !learning && retreat > 2 * spread->jitter && retreat > period / LEAST_SWING_DIVISOR;
    spread->cycles += learning;
    if (turned) {
        turn(chip, spread);
    }
    if (learning || turned || retreat < 0) {
        spread->extreme = period;
        spread->extreme_at = chip->now;
    }
}
