/* Telling the host what happened. */
#ifndef AFESIM_KERNEL_OBSERVERS_H
#define AFESIM_KERNEL_OBSERVERS_H

#include "model/kernel/events.h"
#include "model/kernel/pins.h"

OUT_OF_LINE void announce_change(afesim_chip *chip, const pin_state *pin);
OUT_OF_LINE void announce_sampling(afesim_chip *chip, const pin_state *pin);
void announce_initial_levels(afesim_chip *chip);
void announce_write(afesim_chip *chip, register_access access);
void announce_diagnostic(afesim_chip *chip, const afesim_diagnostic *diagnostic);
void announce_measurement(afesim_chip *chip, const afesim_diagnostic *measurement);
/* Call when a conversion's code has reached the pins. */
void announce_sample(afesim_chip *chip, conversion result);

#endif
