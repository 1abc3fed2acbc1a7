/* The queue of things that a part will do later. */
#ifndef AFESIM_KERNEL_EVENTS_H
#define AFESIM_KERNEL_EVENTS_H

#include "model/kernel/chip.h"

typedef enum conversion_state {
    CONVERSION_NONE, /* nothing had been sampled: the pins show X and no sample is delivered */
    CONVERSION_UNKNOWN,
    CONVERSION_KNOWN,
} conversion_state;

typedef struct conversion {
    afesim_time sampled_at;
    uint32_t code;
    uint8_t channel;
    uint8_t state; /* a conversion_state */
    bool is_signed;
} conversion;

typedef struct register_access {
    afesim_logic address;
    afesim_logic data;
} register_access;

/* Sixteen bytes, so that it travels in registers. */
typedef union event_data {
    struct {
        int index;
        afesim_logic level;
    };
    conversion conversion;
    register_access access;
} event_data;

typedef void event_fn(afesim_chip *chip, event_data data);

typedef struct event {
    afesim_time time;
    event_fn *run;
    event_data data;
} event;

/* Events at one time run in the order they were scheduled, before the inputs of that time. A delay
 * of zero runs in this instant, once its logic inputs are handled, and sees the old analog ones. */
void schedule(afesim_chip *chip, afesim_time delay, event_fn *run, event_data data);
/* Drops every pending call of `run`. */
void cancel(afesim_chip *chip, event_fn *run);

static inline afesim_time next_event_time(const afesim_chip *chip) {
    const event_queue *queue = &chip->queue;
    return queue->head < queue->tail ? queue->events[queue->head].time : AFESIM_NEVER;
}

static inline void run_due_events(afesim_chip *chip) {
    while (next_event_time(chip) <= chip->now) {
        event due = chip->queue.events[chip->queue.head++];
        due.run(chip, due.data);
    }
}

#endif
