/* An analog multiplexer that steps through a sequence of channels. */
#ifndef AFESIM_BLOCKS_MUX_H
#define AFESIM_BLOCKS_MUX_H

enum { MUX_MAX_CHANNELS = 4 };

typedef struct mux {
    int sequence[MUX_MAX_CHANNELS];
    int length;
    int position;
} mux;

static inline int mux_channel(const mux *selector) {
    return selector->sequence[selector->position];
}

static inline void mux_step(mux *selector) {
    selector->position = selector->position + 1 < selector->length ? selector->position + 1 : 0;
}

static inline void mux_restart(mux *selector) {
    selector->position = 0;
}

/* `length` channels from `first` on, counting by `stride`. The position is kept if it can be. */
static inline void mux_program(mux *selector, int first, int stride, int length) {
    for (int index = 0; index < length; index++) {
        selector->sequence[index] = first + index * stride;
    }
    selector->length = length;
    selector->position = selector->position < length ? selector->position : 0;
}

#endif
