#include "model/blocks/noise_source.h"

#include "model/support/noise.h"

void noise_source_refill(noise_source *source) {
    uint64_t stream = source->stream;
    uint64_t first = source->drawn;
    for (uint64_t index = 0; index < NOISE_BATCH; index++) {
        source->batch[index] = noise_gaussian(stream, first + index);
    }
}

void noise_source_start(const afesim_chip *chip, noise_source *source, int channel) {
    source->stream = noise_stream(chip->seed, "noise", channel);
    source->drawn = 0;
    noise_source_refill(source);
}
