/* A delay that the part itself makes: an option gives it, and a rule holds it to the datasheet. */
#ifndef AFESIM_CHECKS_OWN_DELAY_H
#define AFESIM_CHECKS_OWN_DELAY_H

#include "model/checks/rules.h"
#include "model/kernel/options.h"

static inline afesim_time own_delay(afesim_chip *chip, int option, int rule) {
    rule_measure(chip, rule, option_use(chip, option));
    return option_time(chip, option);
}

#endif
