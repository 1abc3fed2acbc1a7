/* The transfer curve is that of a pipelined converter: a smooth bow, a sawtooth with one wide or
 * narrow code at each boundary of the first stage, and fine scatter on every threshold. */
#include "model/blocks/adc.h"

#include "model/kernel/options.h"
#include "model/support/noise.h"

#include <math.h>

enum { FIRST_STAGE_SEGMENTS = 16 };

#define NARROWEST_DNL 0.9
/* Leaves room for the slope of the bow, so that the sum stays within the DNL figure. */
#define DNL_MARGIN 0.96

/* The size of the step into a segment. The middle one, the major carry, is the full figure. */
static double boundary_step(const adc_figures *figures, uint64_t stream, uint32_t segment) {
    if (segment == FIRST_STAGE_SEGMENTS / 2) {
        return figures->dnl_lsb * DNL_MARGIN;
    }
    double draw = noise_uniform(stream, segment);
    return draw * (draw > 0 ? figures->dnl_lsb : fmin(figures->dnl_lsb, NARROWEST_DNL)) *
           DNL_MARGIN;
}

/* Stores each threshold's local error. Each step is centred on its boundary, and fades away. */
static void draw_local_errors(float *errors, const adc_figures *figures, uint64_t stream) {
    uint32_t codes = UINT32_C(1) << figures->bits;
    uint32_t span = codes / FIRST_STAGE_SEGMENTS;
    double scatter = fmin(figures->dnl_lsb, NARROWEST_DNL) / 4;
    for (uint32_t segment = 0; segment < FIRST_STAGE_SEGMENTS; segment++) {
        double first = segment == 0 ? 0 : boundary_step(figures, stream, segment) / 2;
        double last = segment == FIRST_STAGE_SEGMENTS - 1
                          ? 0
                          : -boundary_step(figures, stream, segment + 1) / 2;
        for (uint32_t step = 0; step < span; step++) {
            uint32_t code = segment * span + step;
            bool pinned = step == 0 || step == span - 1 || code == 1;
            double fine = pinned ? 0 : scatter * noise_uniform(stream, codes + code);
            errors[code] = (float)(first + (last - first) * step / (span - 1) + fine);
        }
    }
}

static double bow(double even, double odd, uint32_t code, uint32_t codes) {
    double position = 2.0 * code / codes - 1;
    return (1 - position * position) * (even + odd * position);
}

/* The greatest scale of the bow that keeps every threshold within the INL figure. */
static double bow_scale(const float *errors, uint32_t codes, double even, double odd, double inl) {
    double scale = INFINITY;
    for (uint32_t code = 1; code < codes; code++) {
        double shape = bow(even, odd, code, codes);
        double room = inl - (shape > 0 ? errors[code] : -errors[code]);
        if (shape != 0 && room < scale * fabs(shape)) {
            scale = room / fabs(shape);
        }
    }
    return isfinite(scale) && scale > 0 ? scale : 0;
}

static void draw_thresholds(adc *converter, const adc_figures *figures, uint64_t stream) {
    uint32_t codes = converter->top_code + 1;
    float *thresholds = converter->thresholds;
    draw_local_errors(thresholds, figures, noise_stream(stream, "local", 0));
    double even = noise_uniform(stream, 2);
    double odd = 2 * noise_uniform(stream, 3);
    double scale = bow_scale(thresholds, codes, even, odd, figures->inl_lsb);
    thresholds[0] = -INFINITY;
    for (uint32_t code = 1; code < codes; code++) {
        double place = code + (double)thresholds[code] + scale * bow(even, odd, code, codes);
        thresholds[code] = (float)fmax(place, thresholds[code - 1] + (1 - NARROWEST_DNL));
    }
    thresholds[codes] = INFINITY;
}

static void index_thresholds(adc *converter) {
    uint32_t code = 0;
    for (uint32_t whole = 0; whole <= converter->top_code; whole++) {
        while (converter->thresholds[code + 1] <= (float)whole) {
            code++;
        }
        converter->first_code[whole] = (uint16_t)code;
    }
}

void adc_create(afesim_chip *chip, adc *converter, adc_figures figures, int unit) {
    uint32_t codes = UINT32_C(1) << figures.bits;
    *converter = (adc){.top_code = codes - 1, .gain = 1};
    if (chip->ideal) {
        return;
    }
    option_use(chip, OPT_ERROR_MODEL);
    uint64_t stream = noise_stream(chip->seed, "adc", unit);
    converter->gain = 1 + figures.gain_error * noise_uniform(stream, 0);
    converter->zero_lsb = figures.zero_error * codes * noise_uniform(stream, 1);
    converter->thresholds = chip_allocate(chip, codes + 1, sizeof *converter->thresholds);
    converter->first_code = chip_allocate(chip, codes, sizeof *converter->first_code);
    if (converter->thresholds && converter->first_code) {
        draw_thresholds(converter, &figures, stream);
        index_thresholds(converter);
    }
}
