/* A delay that the part itself makes: an option gives it, and a rule holds it to the datasheet. */
#ifndef AFESIM_CHECKS_OWN_DELAY_H
#define AFESIM_CHECKS_OWN_DELAY_H

#include "model/checks/rules.h"
#include "model/kernel/options.h"

RARELY_CALLED afesim_time own_delay_judge(afesim_chip *chip, int option, int rule);

/* A rule is always given the same option. Returns its value, which may also be a count. */
static inline afesim_time own_delay(afesim_chip *chip, int option, int rule) {
    rule_state *state = &chip->rules.rules[rule];
    if (state->own_delay_holds) {
        state->checked++;
        return state->own_delay;
    }
    return own_delay_judge(chip, option, rule);
}

#endif
