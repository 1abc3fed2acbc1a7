/* A sorted array: few events are pending at once, and a new one usually belongs at the end. */
#include "model/kernel/events.h"

#include <stdlib.h>
#include <string.h>

enum { INITIAL_CAPACITY = 256 };

static bool make_room(event_queue *queue) {
    size_t pending = queue->tail - queue->head;
    if (pending >= queue->capacity / 2) {
        size_t capacity = queue->capacity ? queue->capacity * 2 : INITIAL_CAPACITY;
        event *events = realloc(queue->events, capacity * sizeof *events);
        if (!events) {
            return false;
        }
        queue->events = events;
        queue->capacity = capacity;
    }
    memmove(queue->events, queue->events + queue->head, pending * sizeof *queue->events);
    queue->head = 0;
    queue->tail = pending;
    return true;
}

void schedule(afesim_chip *chip, afesim_time delay, event_fn *run, event_data data) {
    event_queue *queue = &chip->queue;
    if (queue->tail == queue->capacity && !make_room(queue)) {
        chip->out_of_memory = true;
        return;
    }
    afesim_time time = chip->now + (delay > 0 ? delay : 0);
    size_t slot = queue->tail++;
    for (; slot > queue->head && queue->events[slot - 1].time > time; slot--) {
        queue->events[slot] = queue->events[slot - 1];
    }
    queue->events[slot] = (event){time, run, data};
}

void cancel(afesim_chip *chip, event_fn *run) {
    event_queue *queue = &chip->queue;
    size_t kept = queue->head;
    for (size_t slot = queue->head; slot < queue->tail; slot++) {
        if (queue->events[slot].run != run) {
            queue->events[kept++] = queue->events[slot];
        }
    }
    queue->tail = kept;
}
