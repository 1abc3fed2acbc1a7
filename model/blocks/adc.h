/* An ADC with one device's fixed INL, DNL, gain error and zero error. */
#ifndef AFESIM_BLOCKS_ADC_H
#define AFESIM_BLOCKS_ADC_H

#include "model/kernel/chip.h"

typedef struct adc_figures {
    int bits;          /* 16 at most */
    double inl_lsb;    /* peak, against the line through the end points */
    double dnl_lsb;    /* peak; the negative side stops short of a missing code */
    double gain_error; /* greatest, as a fraction of full scale */
    double zero_error; /* the same */
} adc_figures;

typedef struct adc {
    uint32_t top_code;
    double gain;
    double zero_lsb;
    float *thresholds;    /* where each code begins, in LSB; null in ideal mode */
    uint16_t *first_code; /* the code at each whole LSB, where the search starts */
} adc;

/* Draws converter number `unit` of this chip from its seed. In ideal mode it has no errors. */
void adc_create(afesim_chip *chip, adc *converter, adc_figures figures, int unit);

/* An input that is exactly on a threshold must not lose a code to floating-point rounding. */
#define ROUNDING_GUARD_LSB 1e-7

/* Converts an input given in ideal LSB, with any noise already added. It must not be NaN. */
static inline uint32_t adc_convert(const adc *converter, double input_lsb) {
    double level = input_lsb * converter->gain + converter->zero_lsb + ROUNDING_GUARD_LSB;
    if (level <= 0) {
        return 0;
    }
    uint32_t whole = level < converter->top_code ? (uint32_t)level : converter->top_code;
    if (!converter->thresholds) {
        return whole;
    }
    uint32_t code = converter->first_code[whole];
    /* Noise makes the first step a coin toss, so it is taken without a branch. */
    code += level >= converter->thresholds[code + 1];
    while (level >= converter->thresholds[code + 1]) {
        code++;
    }
    return code;
}

#endif
